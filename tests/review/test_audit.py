import copy
import json
import random
import shutil

import corpus
import pikepdf
import pytest
from support import EXAMPLES, PROJECTS

from rcreport.audit.replay import Mismatch, Replay
from rcreport.cli import main
from rcreport.trace.record import record


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built("d-trave"), tmp_path / "consegna")


def trace_in(folder):
    return json.loads((folder / "traccia.json").read_text("utf-8"))


def audited(folder, trace, capsys):
    (folder / "traccia.json").write_text(json.dumps(trace), "utf-8")
    return main(["audit", str(folder)]), capsys.readouterr().out


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_passes_its_audit(built, name, capsys):
    assert main(["audit", str(built(name))]) == 0
    assert "non può provare" in capsys.readouterr().out


def test_every_kind_of_step_replays():
    replayed = 0
    for element in corpus.elements():
        if (
            "." not in element.id and element.kind != "telaio"
        ):  # a frame's steps span several elements
            own = element.trace.steps.values()
            taken = [parent for step in own for parent in step.inputs]
            if any(parent.id.startswith("sito/") for parent in taken):
                continue  # as do those of an element that draws on the site
            replay = Replay()
            replay.run(json.loads(json.dumps([record(step, "") for step in own])))
            replayed += replay.counts["formule"]
    assert replayed > 10_000


def altered(step, rng):
    step = copy.deepcopy(step)
    field = rng.choice(
        [
            key
            for key in ("valore", "formula", "esito", "tabella", "unita", "norma")
            if step.get(key) is not None
        ]
    )
    if field == "valore":
        step[field] += abs(step[field]) * 1e-4 + 1e-3
    elif field == "tabella":
        row = rng.choice(step[field]["righe"])
        row[next(i for i, cell in enumerate(row) if not isinstance(cell, str))] += 1
    elif field == "esito":
        step[field] = "non verificato" if step[field] == "verificato" else "verificato"
    else:
        step[field] = "cm" if field == "unita" else step[field] + " * 1"
    return step


def test_any_one_alteration_fails_and_is_named(folder, capsys):
    trace, rng = trace_in(folder), random.Random(0)
    by_kind = {}
    for index, step in enumerate(trace["passi"]):
        by_kind.setdefault((step["tipo"], "tabella" in step), []).append(index)
    for index in [
        i for places in by_kind.values() for i in rng.sample(places, min(len(places), 9))
    ]:
        steps = list(trace["passi"])
        steps[index] = altered(steps[index], rng)
        status, out = audited(folder, trace | {"passi": steps}, capsys)
        assert status == 1
        assert f"NON SUPERATO. passo {steps[index]['id']} " in out


@pytest.mark.usefixtures("stand_in_pages")
def test_a_consistent_forgery_is_caught_by_recomputing(folder, tmp_path, capsys):
    """The steps of a lighter load, each right in itself, under the project that was delivered."""
    lighter = tmp_path / "d-trave.yaml"
    lighter.write_text(
        (PROJECTS / "d-trave.yaml").read_text("utf-8").replace("q: 20", "q: 10"), "utf-8"
    )
    main(["build", str(lighter), "-o", str(tmp_path / "altro")])
    status, out = audited(
        folder, trace_in(folder) | {"passi": trace_in(tmp_path / "altro")["passi"]}, capsys
    )
    assert (status, "passo D/q_2 " in out) == (1, True)
    shutil.copy(tmp_path / "altro/traccia.json", folder)
    assert main(["audit", str(folder)]) == 1
    assert "impronta sul frontespizio" in capsys.readouterr().out


def test_a_wrong_solver_result_fails_equilibrium_without_recomputing():
    from support import run, section

    steps = list(run(section()).trace.steps.values())
    for step in steps:
        if step.id == "S/C1/x":
            step.value *= 1.01
        elif step.bound:
            step.value = step.bound.evaluate([parent.value for parent in step.inputs])
    with pytest.raises(Mismatch, match=r"S/C1/SigmaN.*equilibrio"):
        Replay().run(record(step, "") for step in steps)


def test_nothing_in_a_trace_is_executed(folder, tmp_path, capsys):
    trace, mark = trace_in(folder), tmp_path / "eseguito"
    next(step for step in trace["passi"] if "formula" in step)["formula"] = (
        f"x = open({str(mark)!r}, 'w')"
    )
    assert audited(folder, trace, capsys)[0] == 1
    assert not mark.exists()


def test_a_malformed_trace_never_crashes(folder, capsys):
    trace, rng = trace_in(folder), random.Random(1)
    junk = [None, [], {}, "x", 10**400, True, [[1]], {"a": {}}]
    for _ in range(60):
        broken = copy.deepcopy(trace)
        target = rng.choice(
            [broken, broken["progetto"], broken["esiti"], rng.choice(broken["passi"])]
        )
        target[rng.choice(list(target))] = rng.choice(junk)
        assert audited(folder, broken, capsys)[0] in (1, 2)
    (folder / "traccia.json").write_text("[" * 100_000)
    assert main(["audit", str(folder)]) == 2


def test_an_edited_or_missing_pdf_fails(folder, capsys):
    with pikepdf.open(folder / "relazione.pdf", allow_overwriting_input=True) as pdf:
        pdf.pages[2].contents_add(b"1 g 0 0 600 800 re f")
        pdf.save()
    assert main(["audit", str(folder)]) == 1
    (folder / "relazione.pdf").unlink()
    assert main(["audit", str(folder)]) == 1
    out = capsys.readouterr().out
    assert "modificate" in out
    assert "manca" in out
