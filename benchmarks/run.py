"""Benchmarks, each comparing its two sides in one run: `python benchmarks/run.py [NAME ...]`.

Memory is read from getrusage, so this runs on Linux and macOS only.
"""

import compileall
import contextlib
import math
import os
import pickle
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
import zlib
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import projects

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))
FIRST_RELEASE = "836cf2e"  # 0.1.0
RCREPORT = [sys.executable, "-m", "rcreport"]


def timed(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def command(*arguments, source=ROOT):
    """Seconds for the whole process, and the peak megabytes of it or of any of its workers."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [*RCREPORT, *arguments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": str(source)},
    )
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1), arguments  # 1: some check fails
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def written(text, name="p.yaml"):
    Path(name).write_text(text, "utf-8")
    return name


def warm_check(text):
    """The best of three, after the imports and the first use of each formula."""
    import rcreport

    name = written(text)
    return min(timed(lambda: rcreport.check(rcreport.load(name))) for _ in range(4))


def sections():
    import oracle

    data = projects.section_data()
    ours, _ = command("check", written(projects.sections(data)), "--json")

    def theirs():
        for b, h, bar, forces in data:
            area, inset = math.pi * bar**2 / 4, 45 + bar / 2
            layers = [(inset, 3 * area), (h - inset, 4 * area)]
            calculator = oracle.banded([(0, h, b)], layers, 25, integrator="fiber")
            for axial, moment in forces:
                calculator.calculate_bending_strength(0 if moment >= 0 else math.pi, -axial * 1e3)

    other = timed(theirs)
    print(
        f"100 x 50 sections: {ours:.2f} s, structuralcodes {other:.1f} s, {other / ours:.1f} times as fast"
    )


def states():
    import numpy as np

    from rcreport.mechanics import batch, biaxial, ultimate

    laws = ultimate.Laws(0.85 * 25 / 1.5, 0.002, 2, 0.002, 0.0035, 450 / 1.15, 200000)
    bars = [(x, y, 314) for x in (-105, 0, 105) for y in (-205, 0, 205) if x or y]
    solver, rng = (
        biaxial.InclinedSolver(biaxial.rectangle(300, 500), bars, laws),
        np.random.default_rng(0),
    )
    axial = rng.uniform(solver.least_force, solver.greatest_force, 5000)
    demands = np.array([axial, *rng.random((2, 5000))])
    scalar = timed(lambda: [solver.towards(*state) for state in demands.T[:200].tolist()]) / 200
    for size in (50, 400, 5000):
        batches = np.split(demands[:, : 5000 // size * size], 5000 // size, axis=1)
        each = np.mean([timed(lambda b=b: batch.inclined(solver, *b)) for b in batches]) / size
        print(
            f"{size} states together: {each * 1e3:.3f} ms each, "
            f"{scalar / each:.0f} times as fast as {scalar * 1e3:.1f} ms one by one"
        )


def spans():
    times = {n: warm_check(projects.HEAD + projects.beam("T", [5] * n, 12)) for n in (15, 30, 60)}
    whole, _ = command("check", written(projects.HEAD + projects.beam("T", [5] * 30, 12)), "--json")
    growth = ", ".join(f"{n} to {2 * n} spans x{times[2 * n] / times[n]:.1f}" for n in (15, 30))
    print(f"30 spans: {times[30]:.2f} s, {whole:.1f} s as a process; {growth}")


def design():
    auto, given = (
        warm_check(projects.HEAD + projects.beam("T", [5, 6, 4.5], 18, a)) for a in (True, False)
    )
    print(f"three spans designed: {auto:.2f} s, {auto / given:.1f} times a check of given bars")


def frame():
    seconds, megabytes = command("check", written(projects.frame(5, 6)), "--json")
    print(f"5 x 6 frame designed and checked: {seconds:.1f} s, {megabytes:.0f} MB")


def plain_pass(name):
    """One WeasyPrint pass over the report's HTML as a single document, its figures drawn beforehand."""
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    import rcreport
    from rcreport.publish.dossier import compile_dossiers
    from rcreport.report.document import Document
    from rcreport.report.figures.svg import to_svg
    from rcreport.report.layout import font_file
    from rcreport.report.templating import Templates

    project = rcreport.load(name)
    dossiers = [
        compile_dossiers(e, n, "", Templates())[0] for n, e in enumerate(project.elements, 4)
    ]
    document = Document(project, [each.contribution for each in dossiers])
    chapters = [pickle.loads(zlib.decompress(o.packed)) for each in dossiers for o in each.chapter]
    html = ""
    for number, part in enumerate([*document.opening(None), *chapters, *document.closing()]):
        for index, scene in enumerate(part.scenes):
            Path(f"{number}-{index}.svg").write_bytes(to_svg(scene))
        body = re.sub(r"figura:(\d+)", rf"{number}-\1.svg", part.html.partition("<body>")[2])
        html += f'<div class="new-page">{body.partition("</body>")[0]}</div>'
    css = re.sub(r"carattere:([\w-]+)", lambda found: font_file(found[1]).as_uri(), part.css)
    page = weasyprint.HTML(string=f"<style>{css}</style>{html}", base_url=f"{Path.cwd()}/")
    return timed(lambda: page.write_pdf(font_config=FontConfiguration()))


def under_watch(name):
    process = subprocess.Popen(
        [*RCREPORT, "watch", name], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    )

    def until_built():
        assert any(line.startswith("In attesa") for line in process.stdout)

    try:
        for extra in (2, 3):  # the first save warms the workers up
            until_built()
            written(projects.beams(40, extra))
        return timed(until_built)
    finally:
        process.terminate()
        process.wait()


def build():
    import pikepdf

    name = written(projects.beams(40))
    first, megabytes = command("build", name)
    with pikepdf.open("output/p/relazione.pdf") as pdf:
        pages, size = len(pdf.pages), os.path.getsize("output/p/relazione.pdf") / 1e6
    print(f"40 beams: {first:.0f} s, {megabytes:.0f} MB a process, {pages} pages in {size:.1f} MB")
    again, _ = command("build", written(projects.beams(40, 1)))
    print(f"one load changed: {again:.1f} s, {again / first:.3f} of the first build")
    watched = under_watch(name)
    print(f"under watch: {watched:.1f} s, {watched / first:.3f} of the first build")
    plain = plain_pass(name)
    own = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    # A shared machine's speed drifts, so the plain pass is held against a build on each side of it.
    shutil.rmtree(os.environ["RCREPORT_CACHE"])
    second, _ = command("build", name)
    ratio = (first + second) / 2 / plain
    print(f"one plain pass: {plain:.0f} s and {own:.0f} MB; a first build again: {second:.0f} s")
    print(f"a first build is {ratio:.2f} of the plain pass")


def scaling():
    few, many = (command("build", written(projects.beams(n)), "--no-cache") for n in (40, 400))
    print(f"400 beams: {many[0]:.0f} s, {many[1]:.0f} MB; {many[0] / few[0]:.1f} times 40 beams")


class Built(NamedTuple):
    seconds: float
    megabytes: float
    pages: int
    trace_bytes: int


def built(text, output, source=ROOT):
    import pikepdf

    seconds, megabytes = command("build", written(text), "-o", output, source=source)
    with pikepdf.open(Path(output, "relazione.pdf")) as pdf:
        return Built(
            seconds, megabytes, len(pdf.pages), Path(output, "traccia.json").stat().st_size
        )


def compiled(source):
    """As an installation leaves it, so that no timed process compiles the package."""
    assert compileall.compile_dir(source / "rcreport", quiet=1)
    return source


def frame_in_first_release(bays, storeys):
    folder = Path("0.1.0").resolve()
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    found = built(projects.frame(bays, storeys), "old", compiled(folder))
    assert "rcreport 0.1.0" in Path("old/traccia.json").read_text("utf-8")[:1000]
    return found


def frame_report(bays=4, storeys=4):
    old, new = frame_in_first_release(bays, storeys), built(projects.frame(bays, storeys), "new")
    print(f"{bays} x {storeys} frame: {new.pages} pages, against {old.pages} in 0.1.0")
    print(f"build: {new.seconds:.1f} s, {new.seconds / old.seconds:.2f} of {old.seconds:.1f} s")
    print(
        f"trace: {new.trace_bytes / 1e6:.1f} MB, "
        f"{new.trace_bytes / old.trace_bytes:.2f} of {old.trace_bytes / 1e6:.1f} MB"
    )


def building(bays=4, storeys=4):
    old, first = frame_in_first_release(bays, storeys), built(projects.building(), "new")
    print(
        f"reference building: {first.seconds:.1f} s, {first.megabytes:.0f} MB a process, "
        f"{first.pages} pages; {first.seconds / old.seconds:.2f} of the {old.seconds:.1f} s "
        f"that 0.1.0 takes over the {bays} x {storeys} frame"
    )
    again = built(projects.building("Seconda stesura"), "new").seconds
    print(f"its description changed: {again:.1f} s, {again / first.seconds:.2f} of the first build")


def building_scaling(bays_x=10, bays_y=9):
    few, _ = command("check", written(projects.building()), "--json")
    many, megabytes = command("check", written(projects.wider_building(bays_x, bays_y)), "--json")
    print(
        f"{bays_x} x {bays_y} bays checked: {many:.0f} s, {megabytes:.0f} MB; "
        f"{many / few:.1f} times the reference building's {few:.1f} s"
    )


def in_scratch_folder(benchmark):
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        os.environ["RCREPORT_CACHE"] = str(Path(folder, "cache"))
        benchmark()


if __name__ == "__main__":
    calculating = sections, states, spans, design, frame, building_scaling
    everything = {f.__name__: f for f in (*calculating, build, scaling, frame_report, building)}
    compiled(ROOT)
    for chosen in sys.argv[1:] or everything:
        # A command inherits its parent's peak memory, so each benchmark starts from a new process.
        run = get_context("spawn").Process(target=in_scratch_folder, args=[everything[chosen]])
        run.start()
        run.join()
        if run.exitcode:
            sys.exit(run.exitcode)
