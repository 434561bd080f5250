"""Takes any element, and each member of a structure, to its own kind."""

from __future__ import annotations

from collections.abc import Iterator

from rcreport.errors import Problem
from rcreport.kinds import kind_named
from rcreport.model.element import Element
from rcreport.results.condensed import condense
from rcreport.results.element import ElementResult
from rcreport.spec import plausibility
from rcreport.spec.fields import collected


def refuse_impossible(element: Element) -> None:
    collected(element.members, refuse_impossible)
    kind_named(element.kind).refuse_impossible(element)


def doubts(element: Element) -> Iterator[Problem]:
    yield from plausibility.of_settings(element.settings)
    yield from kind_named(element.kind).doubts(element)
    for member in element.members:
        yield from doubts(member)


def check_element(element: Element) -> list[ElementResult]:
    """Its result, followed by those of its members."""
    result: ElementResult = kind_named(element.kind).calculate(element)
    for member in result.members:
        member.owner = result.id
    condense(result, element.in_full)
    return [result, *result.members]
