"""How the page is set: decimals in tables and prose, references, and how full the pages are."""

import math
import re

import pytest
from pdfs import breaks, filled, pages_of, text_in
from support import EXAMPLES, example

from rcreport.report import cells
from rcreport.trace import numbers


def column(head, *entries):
    return [str(row[0].text) for row in cells.grid([head], [[entry] for entry in entries]).rows]


@pytest.mark.parametrize(
    ("head", "entries", "printed"),
    [
        ("$M$ [kNm]", [11.02e6, 7.967e6, 0.06756e6], ["11,02", "7,97", "0,07"]),
        ("$M$ [kNm]", [31.87e6, 1.8e-5, -2e-6], ["31,87", "0,00", "0,00"]),
        ("$N$ [kN]", [1246.04e3, 466.31e3], ["1246,0", "466,3"]),
        ("$d$ [mm]", [36.0, 464.0], ["36", "464"]),
        ("$A$ [mm2]", [763.41, 1017.88], ["763,4", "1017,9"]),
        ("$w_k$ [mm]", [0.1834, 0.3], ["0,183", "0,300"]),
        ("$z$ [m]", [0.0, 595.8, 8000.0], ["0,00", "0,60", "8,00"]),
        ("$eps$ [‰]", [0.0010543, -0.034821], ["1,054", "−34,821"]),
        ("$delta_I$ [mm]", [1.5091, 0.719], ["1,509", "0,719"]),
        ("n. []", [1, 12], ["1", "12"]),
        ("D/C []", [0.949, 1.0, 1.0004, math.nan], ["0,95", "1,00", "1,01", "—"]),
    ],
)
def test_a_column_has_one_number_of_decimals(head, entries, printed):
    assert column(head, *entries) == printed


@pytest.mark.parametrize(
    ("value", "unit", "printed"),
    [
        (595.8, "m", "0,60 m"),
        (36.0, "mm", "36 mm"),
        (296.14, "mm", "296 mm"),
        (12.34, "mm", "12,3 mm"),
        (4.125, "kN/m", "4,13 kN/m"),
        (0.1834, "mm", "0,183 mm"),
        (62e6, "kNm", "62,0 kNm"),
        (0.264e6, "kNm", "0,26 kNm"),
        (1e-6, "kN", "0,0 kN"),
    ],
)
def test_a_quantity_in_prose_has_the_decimals_of_its_unit(value, unit, printed):
    assert numbers.measure(value, unit) == printed.replace(" ", "\u00a0")


def test_a_demand_is_printed_without_its_sign_under_a_head_on_the_same_side():
    checks = example("b-sezioni").elements[0].checks
    hogging = next(c for c in checks if c.inputs and c.demand.unit == "kNm")
    table = cells.grid(["Domanda D", "Capacità C"], [[hogging.demand, hogging.capacity]])
    assert hogging.demand.value < 0
    assert [cell.text.split() for cell in table.rows[0]] == [["200,0", "kNm"], ["249,6", "kNm"]]
    assert {cell.kind for cell in (*table.heads, *table.rows[0])} == {"num"}


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_page_is_half_empty_unless_a_chapter_ends_or_the_paper_turns(built, name):
    folder = built(name)
    last = breaks(folder)
    assert [i + 1 for i, share in enumerate(filled(folder)) if share < 0.5 and i not in last] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_signature_follows_the_judgement_on_its_page(built, name):
    (page,) = (page for page in pages_of(built(name)) if "timbro e firma" in page)
    assert "Giudizio motivato di accettabilità" in page or "Tabella" in page


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_noise_is_printed_and_no_reference_runs_on_from_a_value(built, name):
    text = text_in(built(name))
    assert re.findall(r"\b0,0{8}\d+", text) == []
    assert re.findall(r"= \S+(?: \S+)? \d+:\d+[.;] ", text) == []


def test_an_ordinary_word_is_not_broken_in_a_narrow_column(built):
    assert "appogg io" not in text_in(built("a-travetto"))
