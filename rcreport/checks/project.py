"""Sends each element of a project to the checks of its kind."""

from __future__ import annotations

from rcreport.checks import section
from rcreport.checks.results import ElementResult
from rcreport.model.project import Element


def refuse_impossible(element: Element) -> None:
    """Raise InputError if the element's bars cannot be where it says."""
    section.lay_out(element)


def check_element(element: Element) -> list[ElementResult]:
    return [section.check_section(element)]
