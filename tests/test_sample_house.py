"""The house that the README shows and `make demo` builds."""

from collections import Counter

from support import PROJECTS

import rcreport

HOUSE = PROJECTS / "casa" / "casa.yaml"


def test_the_house_is_read_with_no_warning():
    assert rcreport.load(HOUSE).warnings == ()


def test_the_house_passes_every_check_that_is_run():
    result = rcreport.check(rcreport.load(HOUSE))
    assert result.passed
    # Eleven nodes and seven lines on each of three floors; a foundation beam under each line.
    kinds = Counter(element.kind for element in result.elements)
    assert (kinds["pilastro"], kinds["trave"], kinds["trave_di_fondazione"]) == (33, 21, 7)
    assert kinds["travetto"] and kinds["soletta"]
    skipped = {c.rule.name for element in result.elements for c in element.checks if not c.inputs}
    assert skipped == {"tamponature", "diaframmi"}
