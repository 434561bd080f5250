"""A structure's members are delivered with their governing cases; the others are rows of tables."""

import json
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from support import frame, section, text_of

import rcreport
from rcreport.audit.agreement import confirm_outline, confirm_solvers, confirm_verdicts
from rcreport.audit.replay import Mismatch, Replay
from rcreport.cli import main
from rcreport.errors import InputError
from rcreport.kinds.frame import FrameKind
from rcreport.model.settings import Detail
from rcreport.review.explaining import explain
from rcreport.review.revision import Revision

LOADS = [{"tipo": "G1", "q": "8 kN/m"}, {"tipo": "Q", "categoria": "A", "q": "4 kN/m"}]
TABLE = "F.PA1/@altri casi/flessione"


@pytest.fixture(scope="module")
def delivery(tmp_path_factory):
    folder = tmp_path_factory.mktemp("telaio")
    (folder / "p.yaml").write_text(text_of(frame(carichi=LOADS), section()), "utf-8")
    assert rcreport.build(rcreport.load(folder / "p.yaml"), folder).passed
    return folder


@pytest.fixture
def trace(delivery):
    return json.loads((delivery / "traccia.json").read_text("utf-8"))


def step_in(trace, name):
    return next(step for step in trace["passi"] if step["id"] == name)


def rows_in(trace):
    return step_in(trace, TABLE)["tabella"]["righe"]


def written(trace, folder):
    (folder / "traccia.json").write_text(json.dumps(trace), "utf-8")
    return folder


def test_every_step_of_the_json_resolves_and_says_if_it_was_omitted(delivery, trace):
    revision, recorded = Revision(delivery), {step["id"] for step in trace["passi"]}
    names = {c["passo"] for e in trace["esiti"]["elementi"] for c in e["verifiche"]}
    assert names - recorded
    for name in names:
        lines = explain(revision, name)
        assert (lines[0], "ricalcolato" in lines[1]) == (name, name not in recorded)


def test_an_omitted_reference_explains_as_it_does_from_the_project(delivery, trace):
    used = {step["rif"] for step in trace["passi"]}
    gap = next(f"4:{n}" for n in range(1, 9999) if f"4:{n}" not in used)
    name, remark, *tree = explain(Revision(delivery), gap)
    assert "ricalcolato" in remark
    assert [name, *tree] == explain(Revision(delivery / "p.yaml"), gap)


def test_a_table_opens_and_names_steps_that_explain(delivery, trace):
    revision = Revision(delivery)
    lines, rows = explain(revision, TABLE), rows_in(trace)
    assert lines == explain(Revision(delivery / "p.yaml"), TABLE)
    assert "D [kNm]" in lines[-len(rows) - 1]
    for line, (name, _, demand, *_) in zip(lines[-len(rows) :], rows, strict=True):
        shown = float(line.split()[0].replace(",", ".").replace("−", "-"))
        assert shown == pytest.approx(demand, rel=1e-4)
        assert f"F.PA1/{name}" in line
        assert "verificato" in explain(revision, f"F.PA1/{name}")[2]


def test_a_recalculation_is_not_passed_off_as_the_delivery(trace, tmp_path):
    name = f"F.PA1/{rows_in(trace)[0][0]}"
    stored = trace["progetto"]["contenuti"]["p.yaml"]
    stored["testo"] = stored["testo"].replace("q: 8 ", "q: 9 ")
    assert "ATTENZIONE" in explain(Revision(written(trace, tmp_path)), name)[2]
    with pytest.raises(InputError, match="solo la versione che l'ha scritta"):
        explain(Revision(written(trace | {"programma": "rcreport 9.0.0"}, tmp_path)), name)


@pytest.mark.parametrize("place", ["", "p.yaml"])
def test_a_step_traced_only_at_completo_is_found_without_references(delivery, place, monkeypatch):
    calculate = FrameKind.calculate

    def sparing(self, element):
        result = calculate(self, element)
        member = result.members[-1]
        if member.materials.settings.options.detail.value is Detail.FULL:
            member.trace.case("altra").result(7000, "N", "kN", "Sforzo", member.checks[0].inputs)
        return result

    monkeypatch.setattr(FrameKind, "calculate", sparing)
    revision = Revision(delivery / place)
    text = "\n".join(explain(revision, "F.PB1/altra/N"))
    assert "dettaglio: completo" in text
    assert "N = 7" in text
    assert not re.search(r"\[\d*:?\d*\]", text)
    with pytest.raises(InputError, match=r"forse intendevi F\.PB1/altra/N"):
        explain(revision, "F.PB1/altr/N")


def test_audit_recomputes_the_tables(delivery, trace, tmp_path, capsys):
    assert main(["audit", str(delivery)]) == 0
    assert "righe di tabella e ricalcolati" in capsys.readouterr().out
    rows_in(trace)[-1][3] *= 1.001
    assert main(["audit", str(written(trace, tmp_path))]) == 1
    assert f"NON SUPERATO. passo {TABLE} " in capsys.readouterr().out


@pytest.mark.parametrize("command", [["audit"], ["explain", TABLE]])
def test_a_process_that_has_calculated_nothing_knows_every_formula(delivery, command):
    line = [sys.executable, "-m", "rcreport", command[0], delivery, *command[1:]]
    assert subprocess.run(line, capture_output=True).returncode == 0


def without_recomputing(trace):
    """What a later release can confirm, but for the catalogue's lists."""
    replay = Replay()
    replay.run(trace["passi"], confirm=False)
    replay.release = replace(replay.release, balanced={"x"})
    confirm_solvers(replay)
    confirm_outline(replay, ["F", "S"])
    confirm_verdicts(replay, trace["esiti"])
    return replay


def test_a_later_release_accepts_the_omissions(trace):
    listed = sum(len(element["verifiche"]) for element in trace["esiti"]["elementi"])
    recorded = sum(step["tipo"] == "verifica" for step in trace["passi"])
    assert without_recomputing(trace).counts["omessi"] == listed - recorded > 0


def test_steps_of_no_element_may_have_a_chapter_of_their_own(trace):
    site = step_in(trace, "S/f_ck") | {"id": "@luogo/f_ck", "rif": "1:1"}
    trace["passi"].insert(0, site)
    without_recomputing(trace)
    site["rif"] = "5:1"
    with pytest.raises(Mismatch, match="ripete un capitolo"):
        without_recomputing(trace)


@pytest.mark.parametrize(
    "name",
    ["F/inviluppo", "F.PA1/copriferro", "F.PA1/@altri casi/passi_omessi", TABLE, "S/copriferro"],
)
def test_a_dropped_step_does_not_hide_in_a_gap(trace, name):
    trace["passi"].remove(step_in(trace, name))
    with pytest.raises(Mismatch, match="numerazione"):
        without_recomputing(trace)


@pytest.mark.parametrize(
    ("ratio", "why"), [(1.2, "non è soddisfatto"), (0.999, "più gravoso"), (1e-3, "riepilogo")]
)
def test_a_row_must_pass_be_milder_and_agree_with_the_summary(trace, ratio, why):
    row = rows_in(trace)[0]
    row[2], row[4] = ratio * row[3], ratio
    with pytest.raises(Mismatch, match=f"{TABLE}.*{why}"):
        without_recomputing(trace)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda table: table["righe"].pop(),
        lambda table: table["righe"].append(table["righe"][0]),
        lambda table: table["righe"][0].pop(),
        lambda table: table["righe"][0].__setitem__(2, "molto"),
        lambda table: table["righe"][0].__setitem__(3, None),
        lambda table: table["righe"][0].__setitem__(4, 1e-3),
        lambda table: table["colonne"].reverse(),
        lambda table: table["colonne"][2].update(unita="kN"),
    ],
)
def test_a_spoilt_table_is_a_mismatch(trace, spoil):
    spoil(step_in(trace, TABLE)["tabella"])
    with pytest.raises(Mismatch):
        without_recomputing(trace)
