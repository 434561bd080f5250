"""A formula over thousands of steps, as the steel of a large building is."""

import re

from rcreport.results.schedule import TOTAL_WEIGHT
from rcreport.trace import Datum, Trace
from rcreport.trace.notation import Notation


def test_a_sum_of_thousands_is_worked_and_printed_whole():
    t = Trace("E")
    weights = [t.input(Datum(float(n)), f"P_{n}", "kg", "Peso") for n in range(1, 2001)]
    total = t.apply(TOTAL_WEIGHT, P=weights)
    assert total.value == 2000 * 2001 / 2
    numbers = Notation().write(total).parts[2].text
    assert [int(n) for n in re.findall(r"\d+", numbers)] == list(range(1, 2001))
