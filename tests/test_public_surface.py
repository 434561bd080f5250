"""What a program written against 0.1.0 imports and calls."""

from support import PROJECTS

import rcreport
from rcreport.checks.results import ElementResult
from rcreport.checks.summary import Result, Verdicts


def test_results_keep_their_classes_and_attributes():
    result = rcreport.check(rcreport.load(PROJECTS / "d-sezione.yaml"))
    assert isinstance(result, Result) and isinstance(result, Verdicts)
    (element,) = result.elements
    assert isinstance(element, ElementResult) and element.kind == "sezione"
    assert result.references[element.checks[0]].startswith("4:")
