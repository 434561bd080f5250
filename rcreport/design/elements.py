"""Takes each element of a project through design, where it asks for it, to the checks of its kind."""

from __future__ import annotations

from rcreport.checks import section
from rcreport.checks.beam.analysis import analyse
from rcreport.checks.beam.concrete import Concrete
from rcreport.checks.beam.layout import Layout
from rcreport.checks.results import ElementResult
from rcreport.design.beam import design_beam
from rcreport.model.beam import Beam
from rcreport.model.project import Element


def refuse_impossible(element: Element) -> None:
    """Raise InputError if the element's bars cannot be where it says."""
    if isinstance(element, Beam):
        Layout(Concrete(element), element)
    else:
        section.lay_out(element)


def check_element(element: Element) -> list[ElementResult]:
    if isinstance(element, Beam):
        concrete = Concrete(element)
        return [design_beam(concrete, analyse(concrete))]
    return [section.check_section(element)]
