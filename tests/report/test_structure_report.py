"""A structure's report stays short however many its members, and its references lead somewhere."""

import re
from functools import cache

import pytest
from pages import report_of, tables_in, words
from support import example, frame, load, text_of

import rcreport

LOADS = [{"tipo": "G1", "q": "12 kN/m"}, {"tipo": "Q", "categoria": "A", "q": "4 kN/m"}]
LARGE = {"campate": ["5 m"] * 3, "piani": ["3 m"] * 4}
WEAK = {"sezione": "40x40 cm", "barre": "4Ø20", "staffe": "Ø8/40 cm"}


@cache
def written(name):
    if name == "telaio":
        return example(name), report_of(example(name))
    element = {
        "large": frame(**LARGE, carichi=[*LOADS, {"tipo": "G2", "q": "2 kN/m", "piani": 4}]),
        "weak": frame(campate=["5 m"] * 2, piani=["3 m"] * 2, pilastri=WEAK),
        "brief": frame(carichi=LOADS),
    }[name]
    level = "sintetico" if name == "brief" else "standard"
    result = rcreport.check(load(text_of(element, dettaglio=level)))
    return result, report_of(result)


@pytest.mark.parametrize("name", ["telaio", "large", "weak", "brief"])
def test_every_printed_reference_is_in_the_delivered_trace(name):
    result, (_, _, *parts) = written(name)
    references = result.references
    printed = set(re.findall(r"\b4:\d+\b", words("".join(parts))))
    missing = printed - {references[step] for step in result.recorded}
    assert len(printed) > 20
    assert [step.id for step, reference in references.items() if reference in missing] == []


def test_the_summary_has_a_row_for_each_kind_of_member():
    result, parts = written("large")
    (rows,) = tables_in(parts[0], "Riepilogo")
    assert [row[0] for row in rows] == ["F: 4 travi", "F: 16 pilastri"]
    for row, kind in zip(rows, ("trave", "pilastro"), strict=True):
        _, title, member = max(
            (c.severity, c.title, e.name)
            for e in result.elements
            for c in e.checks
            if e.kind == kind and not (c.rule.detailing or c.rule.service)
        )
        # The frame is symmetric, so the governing column may be either of a pair.
        assert row[2].startswith(title) and row[2].endswith(f"{member[-1]})")


def test_a_rule_that_many_members_fail_is_listed_once():
    _, parts = written("weak")
    (rows,) = tables_in(parts[0], "Verifiche non soddisfatte")
    columns = [row for row in rows if row[0].startswith("F.P")]
    assert len({row[1] for row in columns}) == len(columns)
    assert any("la più gravosa di 6 aste" in row[2] for row in columns)
    assert "F: 6 pilastri" in words(parts[0].partition("<table")[0])


def test_the_conclusions_compare_one_beam_and_one_column():
    (rows,) = tables_in("".join(written("telaio")[1]), "Confronti con calcoli")
    assert [row[0][:4] for row in rows if "." in row[0]] == ["F1.T", "F1.P"]


def test_long_controls_go_to_the_annex_and_alike_floors_print_once():
    _, parts = written("large")
    chapter, annex = parts[2], parts[-2]
    for caption in ("applicano a ogni nodo", "Lunghezze libere nel piano"):
        assert not tables_in(chapter, caption)
        assert [len(rows) for rows in tables_in(annex, caption)] == [16]
    assert len(tables_in(chapter, "Carichi su")) == 2
    assert tables_in(chapter, "travi F.T1, F.T2 e F.T3") and tables_in(chapter, "trave F.T4")


def test_worked_details_are_grouped_by_member():
    details = written("telaio")[1][2].rpartition("Dettagli costruttivi</h2>")[2]
    members = re.findall("<h4>(.*?)</h4>", details)
    assert len(members) == len(set(members)) > 1
