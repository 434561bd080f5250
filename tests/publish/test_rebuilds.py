"""The same input gives the same bytes, however it is built; and outputs are always a whole set."""

import os
import queue
import random
import signal
import subprocess
import sys
import threading

import pikepdf
import pytest
from support import beam, load, section, text_of

import rcreport
from rcreport import api, files
from rcreport.cli import main
from rcreport.publish import cache, dossier

COMMAND = [sys.executable, "-m", "rcreport"]


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }


def small(*elements, **keys):
    return text_of(*elements, dettaglio="sintetico", **keys)


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    """An empty one."""
    monkeypatch.setenv("RCREPORT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_outputs_are_identical_in_parallel_and_in_another_process(tmp_path, own_cache):
    path = tmp_path / "p.yaml"
    path.write_text(small(section(), beam(barre="auto", staffe="auto")), "utf-8")
    assert main(["build", str(path), "-o", str(tmp_path / "a"), "--no-cache", "--pdfa", "3b"]) == 0
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    subprocess.run(
        [*COMMAND, "build", "p.yaml", "-o", "b", "-j", "2", "--pdfa", "3b"],
        cwd=tmp_path,
        env=environment,
        check=True,
    )
    assert set(contents(tmp_path / "a")) == {
        "relazione.pdf",
        "traccia.json",
        "traccia.html",
        "disegni/T.dxf",
    }
    assert contents(tmp_path / "a") == contents(tmp_path / "b")


def test_a_script_with_no_main_guard_can_build_in_parallel(tmp_path, own_cache):
    (tmp_path / "p.yaml").write_text(small(section()), "utf-8")
    (tmp_path / "s.py").write_text(
        "import rcreport\nprint(rcreport.build(rcreport.load('p.yaml'), 'o').passed)\n"
    )
    done = subprocess.run(
        [sys.executable, "s.py"],
        cwd=tmp_path,
        env=os.environ | {"RCREPORT_JOBS": "2"},
        capture_output=True,
        text=True,
    )
    assert (done.stdout, done.stderr) == ("True\n", "")


@pytest.mark.usefixtures("stand_in_pages")
def test_after_random_edits_a_cached_build_equals_a_clean_one(tmp_path, own_cache):
    rng, elements, top = random.Random(3), [section(), beam(id="A"), section(id="Z")], {}
    edits = [
        lambda: elements[1].update(carichi=[{"tipo": "SLU", "q": f"{rng.randrange(10, 90)} kN/m"}]),
        lambda: elements.insert(0, section(id=f"N{len(elements)}")),
        lambda: top.update(concrete="C35/45", heading={"revisione": "B"}),
        lambda: elements[-1].update(note="Una *nota*."),
        lambda: elements.remove(next(e for e in elements if e["id"] == "A")),
    ]
    rcreport.build(load(small(*elements)), tmp_path / "cached")
    for step, edit in enumerate([edits[0], *rng.sample(edits[1:], 4)]):
        edit()
        project = load(small(*elements, **top))
        rcreport.build(project, tmp_path / "cached")
        api.build_with(project, tmp_path / str(step), cached=False)
        assert contents(tmp_path / "cached") == contents(tmp_path / str(step))


@pytest.mark.usefixtures("stand_in_pages")
def test_only_the_changed_element_is_worked_again(tmp_path, own_cache, monkeypatch):
    rcreport.build(load(small(section(), section(id="Z"))), tmp_path / "o")
    calls, real = [], dossier.check_element
    monkeypatch.setattr(
        dossier, "check_element", lambda element: calls.append(element.id) or real(element)
    )
    rcreport.build(
        load(small(section({"M": "90 kNm", "V": "5 kN"}), section(id="Z"))), tmp_path / "o"
    )
    assert calls == ["S"]


def test_a_changed_style_or_image_is_not_served_from_the_cache(tmp_path, own_cache):
    from test_handing_in import png

    text, found = small(section(note="![x](a.png)"), heading={"modelli": "m"}), []
    for style, mode in ((b"", "RGB"), (b"h1 { color: red }", "RGB"), (b"", "RGBA")):
        rcreport.build(load(text, **{"m/stile_css": style, "a_png": png(mode)}), tmp_path / "o")

        with pikepdf.open(tmp_path / "o/relazione.pdf") as pdf:
            page = next(page for page in pdf.pages if page.get_images())
            found.append(
                (
                    page.Contents[-1].read_bytes(),
                    [image.read_raw_bytes() for image in page.get_images().values()],
                )
            )
    assert found[0][0] != found[1][0]
    assert found[0][1] != found[2][1]


def test_a_damaged_cache_is_rebuilt_and_the_cache_is_bounded(tmp_path, own_cache, monkeypatch):
    project = load(small(section()))
    rcreport.build(project, tmp_path / "a")
    entries = sorted(own_cache.iterdir())
    for index, path in enumerate(entries):
        data = path.read_bytes()
        path.write_bytes(
            [b"", data[:-9], data[:99] + b"?" + data[100:], entries[-1].read_bytes()][index % 4]
        )
    monkeypatch.setattr(cache, "MOST_BYTES", 50_000)
    rcreport.build(project, tmp_path / "b")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    assert 0 < sum(path.stat().st_size for path in own_cache.iterdir()) <= 50_000


def test_ctrl_c_waits_for_the_set_to_be_whole(tmp_path, monkeypatch):
    real = os.replace

    def interrupted(*paths):
        signal.raise_signal(signal.SIGINT)
        real(*paths)

    monkeypatch.setattr(files.os, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        files.replace_files(tmp_path, {"a": b"1", "b": b"2"})
    assert contents(tmp_path) == {"a": b"1", "b": b"2"}


def test_two_builds_at_once_leave_one_whole_set(tmp_path):
    builds = []
    for name, element in (("a", beam(id="A")), ("b", beam(id="B"))):
        (tmp_path / f"{name}.yaml").write_text(small(element), "utf-8")
        builds.append(
            subprocess.Popen([*COMMAND, "build", f"{name}.yaml", "-o", "o"], cwd=tmp_path)
        )
    assert [build.wait() for build in builds] == [0, 0]
    assert main(["audit", str(tmp_path / "o")]) == 0
    assert len(contents(tmp_path / "o")) == 4


@pytest.mark.usefixtures("stand_in_pages")
def test_an_edited_drawing_is_not_removed(tmp_path):
    rcreport.build(load(small(beam(id="A"))), tmp_path)
    (tmp_path / "disegni/A.dxf").write_text("modificato")
    rcreport.build(load(small(section())), tmp_path)
    assert (tmp_path / "disegni/A.dxf").read_text() == "modificato"


def test_watch_follows_included_files_and_survives_a_bad_save(tmp_path):
    (tmp_path / "p.yaml").write_text(small(section(sollecitazioni="f.csv")), "utf-8")
    process = subprocess.Popen(
        [*COMMAND, "watch", "p.yaml", "-o", "o"],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    lines = queue.Queue()
    threading.Thread(
        target=lambda: [lines.put(line) for line in process.stdout], daemon=True
    ).start()

    def until_waiting():
        return "".join(
            iter(lambda: lines.get(timeout=300), "In attesa di modifiche; Ctrl-C per uscire.\n")
        )

    try:
        assert "non esiste" in until_waiting()
        (tmp_path / "f.csv").write_text("M [kNm]\n80\n")
        assert "Esito: verificato" in until_waiting()
        good = contents(tmp_path / "o")
        (tmp_path / "f.csv").write_text("M [kNm]\nottanta\n")
        assert "f.csv:2" in until_waiting()
        assert contents(tmp_path / "o") == good
        (tmp_path / "f.csv").write_text("M [kNm]\n800\n")
        assert "Esito: non verificato" in until_waiting()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    finally:
        process.kill()
