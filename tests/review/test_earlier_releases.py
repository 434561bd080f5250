"""Folders that earlier releases delivered, kept in `deliveries/` without their traccia.html."""

import copy
import json
import lzma
import random
import re
import tarfile
from dataclasses import replace

import pytest
from support import ROOT

import rcreport
from rcreport import api
from rcreport.audit.release import Release
from rcreport.cli import main
from rcreport.errors import Source, refusal
from rcreport.publish import build
from rcreport.review import auditing
from rcreport.trace import Formula

ARCHIVES = ROOT / "tests" / "deliveries"


def unpacked(name, folder):
    with tarfile.open(ARCHIVES / f"{name}.tar.xz") as archive:
        for member in archive:
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


class Folder:
    def __init__(self, path, capsys):
        self.path, self.capsys = path, capsys
        self.trace = json.loads((path / "traccia.json").read_text("utf-8"))

    def step(self, name):
        return next(step for step in self.trace["passi"] if step["id"] == name)

    def audit(self):
        return main(["audit", str(self.path)]), self.capsys.readouterr().out

    def edited(self):
        (self.path / "traccia.json").write_text(json.dumps(self.trace), "utf-8")
        return self.audit()

    def fault(self):
        status, out = self.edited()
        assert status == 1
        return out.partition("CONTROLLO NON SUPERATO. ")[2].splitlines()[0]

    def project(self, to):
        for name, stored in self.trace["progetto"]["contenuti"].items():
            (to / name).write_text(stored["testo"], "utf-8")
        return to / self.trace["progetto"]["file"]


@pytest.fixture
def beam(tmp_path, capsys):
    return Folder(unpacked("0.1.0-trave", tmp_path / "trave"), capsys)


@pytest.fixture
def sections(tmp_path, capsys):
    return Folder(unpacked("0.1.0-sezioni", tmp_path / "sezioni"), capsys)


@pytest.fixture
def resealed(monkeypatch):
    """As if whoever edited the trace had made the PDF agree with it."""
    monkeypatch.setattr(auditing, "confirm_files", lambda _: None)


@pytest.mark.parametrize("name", sorted(p.name[:-7] for p in ARCHIVES.glob("*.tar.xz")))
def test_every_kept_folder_is_found_intact(name, tmp_path, capsys):
    assert "Controllo superato" in Folder(unpacked(name, tmp_path), capsys).audit()[1]


def test_a_verdict_that_stands_exits_0(beam):
    status, out = beam.audit()
    assert status == 0
    assert out.index("rcreport 0.1.0") < out.index("superato") < out.index("Nessun elemento cambia")


def test_flipped_verdicts_are_reported_element_by_element(sections):
    """0.1.0 counted compression bars that no stirrup holds, and one face's cracks in a tie."""
    status, out = sections.audit()
    assert status == 1
    assert "Controllo superato. L'esito che la relazione riporta è: verificato." in out
    assert "senza-staffe: verificato → non verificato" in out
    assert "tirante: verificato → non verificato\n    fessurazione: verificato" in out
    assert "ordinaria:" not in out
    assert "ESITO CAMBIATO" in out


def test_a_failure_that_passes_today_is_a_flip_too(beam, resealed):
    check = beam.trace["esiti"]["elementi"][0]["verifiche"][0]
    step = next(s for s in beam.trace["passi"] if s["simbolo"] == "flessione")
    step["ingressi"].reverse()
    step |= {"valore": 1 / step["valore"], "esito": "non verificato"}
    check |= {"domanda": check["capacita"], "capacita": check["domanda"], "esito": step["esito"]}
    check |= {"sfruttamento": step["valore"], "passo": step["ingressi"][1]}
    beam.trace["esiti"]["esito"] = beam.trace["esiti"]["elementi"][0]["esito"] = step["esito"]
    status, out = beam.edited()
    assert (status, "T1: non verificato → verificato" in out) == (1, True)


@pytest.fixture
def refusing(monkeypatch):
    def refuse(_):
        raise refusal(Source("trave.yaml", 6), "non più ammesso")

    monkeypatch.setattr(api, "refuse_impossible", refuse)


@pytest.fixture
def frame(tmp_path, capsys, resealed):
    """Only a trace: a portal with bars left to `auto`, and a table whose shears were turned."""
    packed = (ARCHIVES / "0.1.0-telaio.json.xz").read_bytes()
    (tmp_path / "traccia.json").write_bytes(lzma.decompress(packed))
    return Folder(tmp_path, capsys)


def test_bars_that_are_chosen_afresh_are_not_passed_off_as_those_delivered(frame):
    out = frame.audit()[1]
    assert "Controllo superato" in out
    assert re.search("Attenzione: per F.T1.* oggi «auto» sceglie altre armature", out)


def test_an_analysis_result_that_nothing_confirms_is_set_beside_todays(beam, resealed):
    beam.step("T1/R_A,max")["valore"] = 10.0
    assert "T1/R_A,max: 10 kN → 47,75 kN" in beam.edited()[1]  # (1,3·13,75 + 1,5·4)·4/2


def test_a_fault_of_todays_program_does_not_hide_that_the_folder_is_intact(beam, monkeypatch):
    monkeypatch.setattr(api, "check", lambda _: 1 / 0)
    status, out = beam.audit()
    assert (status, "Controllo superato" in out) == (3, True)


def test_a_project_that_is_refused_today_is_intact_but_unconfirmed(beam, sections, frame, refusing):
    for folder in (beam, sections, frame):
        status, out = folder.audit()
        assert status == 1
        assert out.index("superato") < out.index("NON CONFERMATO") < out.index("non più ammesso")


def test_diff_compares_folders_whose_projects_are_refused_today(beam, sections, refusing, capsys):
    assert main(["diff", str(beam.path), str(beam.path)]) == 0
    assert main(["diff", str(beam.path), str(sections.path)]) == 1
    out = capsys.readouterr().out
    assert "titolo: Architrave → Tre sezioni" in out
    assert "forze.csv: assente" in out


def test_explain_and_diff_need_none_of_todays_formulas(beam, monkeypatch, capsys):
    monkeypatch.setattr(Formula, "registry", {})
    assert main(["explain", str(beam.path), "T1/f_cd"]) == 0
    assert "α_cc · f_ck/γ_c = 0,85 · 25/1,5 = 14,17 MPa" in capsys.readouterr().out
    assert main(["diff", str(beam.path), str(beam.path)]) == 0


def test_any_one_alteration_is_caught(beam):
    """Every step is named, but for what an analysis found and no formula uses: that breaks the seal."""
    original, rng = copy.deepcopy(beam.trace), random.Random(0)
    by_kind = {}
    for step in original["passi"]:
        if step["valore"] is not None:
            by_kind.setdefault(step["tipo"], []).append(step["id"])
    for kind, names in by_kind.items():
        for name in rng.sample(names, min(len(names), 4)):
            beam.trace = copy.deepcopy(original)
            step = beam.step(name)
            step["valore"] += abs(step["valore"]) * 1e-3 + 1e-2
            fault = beam.fault()
            assert f"passo {name} " in fault or kind not in ("dato", "formula", "verifica")


@pytest.mark.parametrize(
    ("name", "change", "why"),
    [
        ("T1/f_cd", {"formula": "f_cd = alpha_cc * f_ck / gamma_c * 1"}, "formula"),
        ("T1/f_cd", {"norma": "NTC 2018 §4"}, "norma"),
        ("T1/f_cd", {"tipo": "analisi"}, "formula"),
        ("T1/f_cd", {"tipo": "tabella", "formula": None, "ingressi": None}, "senza formula"),
        ("T1/f_cd", {"simbolo": "f"}, "simbolo"),
        ("T1/f_ck", {"valore": 35.0}, "trave.yaml:4"),
        ("T1/f_ck", {"tipo": "predefinito"}, "senza formula"),
        ("T1/q_1", {"valore": 1.0}, "trave.yaml:12"),
        ("T1/q_1", {"origine": {"file": "trave.yaml", "riga": 13}}, "trave.yaml:13"),
        ("T1/q_1", {"origine": None}, "riga"),
        ("T1/gamma_c", {"valore": 1.0}, "non è tra quelli"),
        ("T1/eps_cu", {"valore": 5.0}, "non è tra quelli"),
    ],
)
def test_a_forged_step_is_named_even_under_a_good_seal(beam, resealed, name, change, why):
    step = beam.step(name)
    step |= change
    for key in [key for key in change if change[key] is None]:
        del step[key]
    fault = beam.fault()
    assert fault.startswith(f"passo {name} ")
    assert why in fault


@pytest.mark.parametrize("value", [9.55, 0.0])
def test_a_force_is_held_against_its_table(sections, resealed, value):
    sections.step("ordinaria/campata/M_Ed")["valore"] = value
    assert "forze.csv:2" in sections.fault()


def test_an_edited_project_no_longer_bears_out_the_steps(beam, resealed):
    stored = beam.trace["progetto"]["contenuti"]["trave.yaml"]
    stored["testo"] = stored["testo"].replace("q: 10", "q: 12")
    assert beam.fault().startswith("passo T1/q_1 ")


def test_a_solver_result_needs_its_equilibrium(sections, resealed):
    sections.trace["passi"].remove(sections.step("ordinaria/campata/SigmaN"))
    assert "ordinaria/campata/x " in sections.fault()


def test_dropped_verdicts_are_caught(sections, resealed):
    original = copy.deepcopy(sections.trace)
    del sections.trace["esiti"]["elementi"][0]["verifiche"][0]
    assert "riepilogo" in sections.fault()
    steps = sections.trace["passi"]
    steps.remove(next(step for step in steps if step["tipo"] == "verifica"))
    assert "numerazione" in sections.fault()
    sections.trace = original
    original["passi"] = [step for step in original["passi"] if "ordinaria/" not in step["id"]]
    del original["esiti"]["elementi"][2]
    assert "«ordinaria»" in sections.fault()


def test_the_summary_must_repeat_the_checks(beam, resealed):
    original = copy.deepcopy(beam.trace)
    for pick, key, value in (
        (lambda e: e, "esito", "non verificato"),
        (lambda e: e["elementi"][0], "esito", "non verificato"),
        (lambda e: e["elementi"][0]["verifiche"][0], "sfruttamento", 0.1),
        (lambda e: e["elementi"][0]["verifiche"][0]["capacita"], "valore", 500.0),
        (lambda e: e["elementi"][0]["verifiche"][0]["capacita"], "unita", "kN"),
    ):
        beam.trace = copy.deepcopy(original)
        pick(beam.trace["esiti"])[key] = value
        assert "riepilogo" in beam.fault()


def test_an_edited_drawing_is_caught(beam):
    (beam.path / "disegni/T1.dxf").write_text("altro")
    status, out = beam.audit()
    assert (status, "il disegno è stato modificato" in out) == (1, True)


@pytest.mark.parametrize("program", ["rcreport 0.0.9", "rcreport 99.0.0", "rcreport ../0.1.0", ""])
def test_an_unknown_version_does_not_pass(beam, resealed, program):
    beam.trace["programma"] = program
    assert "non conosce la versione" in beam.fault()


def test_a_formula_of_another_release_is_not_accepted(beam, resealed, monkeypatch):
    step = beam.step("T1/f_cd")
    step["formula"] = "f_cd = alpha_cc * (f_ck / gamma_c)"
    monkeypatch.setattr(Formula, "registry", dict(Formula.registry))
    Formula(step["formula"], "MPa", "", step["norma"])
    assert "non sono quelle di rcreport 0.1.0" in beam.fault()


def test_nothing_in_an_old_trace_is_executed(beam, tmp_path):
    beam.step("T1/f_cd")["formula"] = f"x = open({str(tmp_path / 'eseguito')!r}, 'w')"
    assert "formula" in beam.fault()
    assert not (tmp_path / "eseguito").exists()


@pytest.mark.usefixtures("stand_in_pages")
def test_a_new_trace_gains_nothing_by_an_old_label(beam, tmp_path, monkeypatch, capsys):
    """Sealed by the program itself, with steps that are a lighter load's."""
    path = beam.project(tmp_path)
    files = rcreport.load(path).files
    path.write_text(path.read_text("utf-8").replace("q: 10", "q: 5"), "utf-8")
    monkeypatch.setattr(build, "__version__", "0.1.0")
    rcreport.build(replace(rcreport.load(path), files=files), tmp_path / "falsa")
    forged = Folder(tmp_path / "falsa", capsys)
    assert "NON SUPERATO" in forged.audit()[1]
    # The same, were every formula common to the two releases.
    lenient = replace(Release.named("rcreport 0.1.0"), formulas=Formula.registry)
    monkeypatch.setattr(lenient, "fault", lambda _: "")
    monkeypatch.setattr(Release, "named", lambda _: lenient)
    assert "NON SUPERATO. passo T1/q_1 " in forged.audit()[1]


def test_a_malformed_old_trace_never_crashes(beam, resealed):
    original, rng = beam.trace, random.Random(2)
    junk = [None, [], {}, "x", 10**400, True, [[1]], {"a": {}}]
    for _ in range(40):
        beam.trace = broken = copy.deepcopy(original)
        element = broken["esiti"]["elementi"][0]
        targets = [broken, broken["progetto"], broken["esiti"], element]
        target = rng.choice([*targets, *rng.sample(broken["passi"] + element["verifiche"], 4)])
        target[rng.choice(list(target))] = rng.choice(junk)
        assert beam.edited()[0] != 3
