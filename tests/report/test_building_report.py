"""A building's chapter can be followed with a calculator, and says only what is true of it."""

import math
import re
from functools import cache

import pytest
from pages import report_of, tables_in, words
from support import example, load, section, text_of

import rcreport
from rcreport.audit.agreement import confirm_verdicts
from rcreport.audit.replay import Mismatch, Replay
from rcreport.kinds import kind_named
from rcreport.report.figures import plans
from rcreport.trace.record import record

HAZARD = {"ag": "0.15 g", "F0": 2.4, "Tc": "0.3 s"}
SITE = {
    "suolo": "A",
    "topografia": "T1",
    "pericolosita": dict.fromkeys(("SLO", "SLD", "SLV", "SLC"), HAZARD),
}
LOADS = [{"tipo": "G1", "q": "4 kN/m2"}, {"tipo": "Q", "categoria": "A"}]
HUT = {
    "id": "E",
    "tipo": "edificio",
    "campate_x": ["4 m"],
    "campate_y": ["4 m"],
    "piani": ["3 m"],
    "copriferro": "35 mm",
    "pilastri": [{"sezione": {"bx": "40 cm", "by": "40 cm"}, "barre": "auto", "staffe": "auto"}],
    "travi": [{"sezione": {"b": "30 cm", "h": "50 cm"}, "barre": "auto", "staffe": "auto"}],
    "solai": [{"orditura": "y", "carichi": LOADS}],
    "sisma": {"duttilita": "non dissipativa"},
}
SET_BACK = HUT | {
    "campate_x": ["4 m", "3 m"],
    "piani": ["3 m", "3 m"],
    "solai": [
        *HUT["solai"],
        {"campi": ["B1"], "piani": 1, "vuoto": True},
        {"campi": ["B1"], "piani": 2, "assente": True},
    ],
    "carichi": [{"tipo": "G2", "F": "10 kN", "nodi": ["A1"]}],
    "sisma": {"duttilita": "B", "analisi": "statica", "regolare_in_altezza": True, "q": 6},
    "dettaglio": ["PA1.1", "T1.1"],
}


@cache
def written(name):
    if name == "edificio":
        result = example(name)
    else:
        use = {"classe_uso": "III" if name == "set back" else "II"}
        elements = [SET_BACK, section()] if name == "set back" else [HUT]
        level = "standard" if name == "set back" else name
        result = rcreport.check(load(text_of(*elements, heading=use, sito=SITE, dettaglio=level)))
    return result, report_of(result)


def numbers(rows, column):
    return [float(re.sub(r"\s", "", r[column]).replace(",", ".").replace("−", "-")) for r in rows]


@pytest.mark.parametrize("name", ["edificio", "set back", "sintetico", "completo"])
def test_every_printed_reference_is_in_the_delivered_trace(name):
    result, (_, _, *parts) = written(name)
    printed = set(re.findall(r"\b5:\d+\b", words("".join(parts))))
    assert len(printed) > 20
    references = result.references
    missing = printed - {references[step] for step in result.recorded}
    assert [step.id for step, reference in references.items() if reference in missing] == []


def test_the_printed_tables_give_the_printed_base_shear():
    chapter = written("edificio")[1][2]
    (modes,) = tables_in(chapter, "Tagli alla base dei modi")
    periods, ordinates, masses = (numbers(modes, column) for column in (2, 3, 4))
    shears = [m * S * 9.81 for m, S in zip(masses, ordinates, strict=True)]

    def rho(b):
        return 0.02 * b**1.5 / ((1 + b) * ((1 - b) ** 2 + 0.01 * b))

    pairs = list(zip(periods, shears, strict=True))
    by_hand = math.sqrt(sum(rho(T / U) * V * W for T, V in pairs for U, W in pairs))
    assert numbers(tables_in(chapter, "Tagli alla base")[-1], 4)[0] == pytest.approx(by_hand, 2e-3)
    assert sum(masses) == pytest.approx(sum(numbers(tables_in(chapter, "Masse,")[0], 3)), 1e-3)


def test_a_statement_against_the_criteria_leads_the_chapter():
    lead = words(written("set back")[1][2]).partition("Tabella")[0]
    assert "dichiara l'edificio regolare in altezza, in contrasto con i criteri" in lead
    assert "dichiara" not in words(written("edificio")[1][2]).partition("Tabella")[0]


def test_the_summary_says_which_elements_have_no_seismic_design():
    alone, mixed = (words(written(name)[1][0]) for name in ("edificio", "set back"))
    assert "L'azione sismica è considerata per tutti gli elementi; per travetti e solette" in alone
    assert "L'azione sismica è considerata per E." in mixed
    assert "L'azione sismica e le regole" not in alone
    assert f"non sono verificate per {section()['id']}." in mixed


def test_the_summary_holds_the_verdicts_of_the_whole():
    (rows,) = tables_in(written("set back")[1][0], "Verifiche d'insieme")
    verdicts = {row[1]: row[-1] for row in rows}
    assert verdicts["Fattore di comportamento"] == "non verificato"
    assert "Spostamento di interpiano" in verdicts


def test_a_member_in_full_has_both_moments_and_no_drawings():
    (column,) = (part for part in written("set back")[1] if "Pilastro E.PA1.1</h1>" in part)
    assert "dell'edificio E" in words(column) and "disegni" not in column
    assert "<sub>y</sub>" in column.partition("Sollecitazioni e momenti")[2].partition("<tbody>")[0]


def test_columns_of_different_heights_are_all_drawn():
    building = written("set back")[0].elements[0]
    drawn = repr(kind_named("edificio").sheets(building, paged=False))
    assert all(column.name in drawn for column in building.columns)
    assert [plan.floors for plan in plans.of_floors(building)] == [[1], [2]]


@cache
def replayed():
    result, replay = written("sintetico")[0], Replay()
    references = result.references
    omitted = {step for element in result.elements for step in element.omitted}
    replay.run([record(step, references[step], omitted) for step in result.recorded])
    return replay


@pytest.mark.parametrize("change", ["none", "dropped", "lowered", "repeated"])
def test_audit_takes_a_members_governing_checks_and_no_fewer(change):
    verdicts = written("sintetico")[0].as_dict()
    *others, last = verdicts["elementi"]
    first, *rest = last["verifiche"]
    listed = {
        "none": [first, *rest],
        "dropped": rest,
        "lowered": [first | {"sfruttamento": first["sfruttamento"] / 2}, *rest],
        "repeated": [first, *rest, first],
    }[change]
    verdicts["elementi"] = [*others, last | {"verifiche": listed}]
    if change == "none":
        confirm_verdicts(replayed(), verdicts)
        assert replayed().counts["abbreviati"]
    else:
        with pytest.raises(Mismatch):
            confirm_verdicts(replayed(), verdicts)


def test_a_column_worked_in_full_shows_its_capacity_design_and_its_joint():
    text = words("".join(written("set back")[1][2:]))
    own = text.partition("Regole sismiche, CD «B»")[2]
    for phrase in (
        "Momenti resistenti al nodo A1.1",
        "Alla base sviluppa tutto il suo momento",
        "Non è interamente confinato",
        "Confinamento per la duttilità alla base",
        "zona critica in testa",
    ):
        assert phrase in own


def test_what_is_left_out_of_ductile_beams_is_said_only_where_there_are_some():
    for name, is_said in (("set back", True), ("standard", False)):
        assert ("Per le travi dissipative" in words(" ".join(written(name)[1]))) == is_said
