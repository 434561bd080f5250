"""Columns that a building's frame model does not describe well."""

import pytest
from corpus_foundations import building, top
from support import checks, load, refusal, run, text_of


def with_column(bx, by, **narrowed):
    element = building(None, piani=["3 m", "3 m"])
    element["pilastri"].append({"nodi": "A1", "sezione": {"bx": bx, "by": by}, **narrowed})
    return element


def test_a_section_of_more_than_four_to_one_is_refused_as_a_wall():
    assert load(text_of(with_column("30 cm", "120 cm"), **top())).elements
    for sides in (("30 cm", "125 cm"), ("125 cm", "30 cm")):
        (problem,) = refusal(text_of(with_column(*sides), **top()))
        assert "è una parete (§7.4.4.5)" in problem.message


@pytest.mark.parametrize(("side", "is_declared"), [("50 cm", False), ("55 cm", True)])
def test_bars_that_fall_outside_the_column_beneath_are_declared(side, is_declared):
    # With 35 mm of cover the upper stirrups span 43 or 48 cm, over a column of 45.
    found = run(with_column(side, "45 cm", piani=2), **top())
    named = [m.name for m in found.members if checks(m, "barre_pilastro_superiore")]
    assert named == ["PA1.1"] * is_declared
