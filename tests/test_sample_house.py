"""The house that the README shows and `make demo` builds."""

from collections import Counter
from functools import cache

from pages import report_of, tables_in, words
from support import PROJECTS, SAMPLE, example, near

import rcreport

HOUSE = PROJECTS / f"{SAMPLE}.yaml"


@cache
def report():
    return "".join(report_of(example(SAMPLE)))


def test_the_house_is_read_with_no_warning():
    assert rcreport.load(HOUSE).warnings == ()


def test_the_house_passes_every_check_that_is_run():
    result = example(SAMPLE)
    assert result.passed
    # Eleven nodes and seven lines on each of three floors; a foundation beam under each line.
    kinds = Counter(element.kind for element in result.elements)
    assert (kinds["pilastro"], kinds["trave"], kinds["trave_di_fondazione"]) == (33, 21, 7)
    assert kinds["travetto"] and kinds["soletta"]
    skipped = {c.rule.name for element in result.elements for c in element.checks if not c.inputs}
    assert skipped == {"tamponature", "diaframmi"}


def test_every_rule_of_detailing_that_is_checked_has_a_row():
    (rows,) = tables_in(report(), "Dettagli costruttivi: per ogni regola")
    members = [element for element in example(SAMPLE).elements if element.owner]
    titles = {c.title for e in members for c in e.checks if c.inputs and c.rule.detailing}
    assert "Rapporto meccanico delle staffe" in titles
    assert {row[1] for row in rows} == titles


def test_the_report_states_what_loads_and_restrains_the_members():
    text = words(report())
    for wanted in (
        "0,3 del momento di incastro perfetto",
        "ringhiera, sul balcone",
        "Hk = 2 kN/m sull'interasse di 50 cm, a 1,34 m dall'intradosso",
        "= 14,75 kN/m",  # 25·(0.9·0.35 + 0.5·0.55), a foundation beam
        "= 8,82 kN/m",  # 18·(0.4·0.85 + 0.5·0.3), the soil on it
        "campata 1 (sbalzo) di 1,4 m",
        "per travetti e solette di un edificio conta solo la massa",
        "la freccia sotto tramezzi in muratura",
    ):
        assert wanted in text
    (rows,) = tables_in(report(), "Verifiche più gravose di R1")
    assert {row[2] for row in rows if "lato" in row[2]} <= {f"campata 1, lato {n}" for n in "23"}


def test_the_balconys_joists_take_the_push_on_the_parapet():
    (joist,) = (element for element in example(SAMPLE).elements if element.id == "E.S1")
    at_tip = joist.analysis.envelopes.curve("M", -1).peak(0, 1e-3)
    assert at_tip.value == near(1.5 * 2 * 500 * (1100 + 240))
