"""Takes each element of a project through design, where it asks for it, to the checks of its kind."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from rcreport.design.beam import design_beam
from rcreport.design.catalogue import stirrups
from rcreport.design.column import design_column
from rcreport.members import section
from rcreport.members.beam.analysis import analyse
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.layout import Layout
from rcreport.members.column.result import Demands, conclude
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.model.beam import Beam
from rcreport.model.column import Column
from rcreport.model.frame import Frame
from rcreport.model.project import Element
from rcreport.results.element import ElementResult
from rcreport.sections.shear import refuse_crowded
from rcreport.spec.fields import collected
from rcreport.structures.frame.calculation import design_frame


def refuse_impossible(element: Element) -> None:
    """Raise InputError if the element's bars cannot be where it says."""
    if isinstance(element, Frame):
        collected(element.members, refuse_impossible)
    elif isinstance(element, Beam):
        for zone in element.zones or ():
            webs = (
                span.outline.web.value
                for span, (start, end) in zip(element.spans, pairwise(element.axes), strict=True)
                if start < zone.end and zone.start < end
            )
            refuse_crowded(zone.stirrups, min(webs) - 2 * element.cover.value)
        if element.bars:
            Layout(BareBeam(element), element)
    elif isinstance(element, Column):
        if element.cage:
            bare = replace(element, forces=(), stirrups=element.stirrups or stirrups(0, 100, 2))
            demands = Demands(bare)
            ReinforcedColumn(demands.concrete, demands.materials, bare)
    else:
        if element.stirrups:
            cover = element.cover.value if element.cover else 0.0
            refuse_crowded(element.stirrups, element.outline.web.value - 2 * cover)
        section.lay_out(element)


def check_element(element: Element) -> list[ElementResult]:
    """One result, or a frame's followed by those of its members."""
    if isinstance(element, Frame):
        frame = design_frame(element)
        return [frame, *frame.members]
    if isinstance(element, Beam):
        concrete = BareBeam(element)
        return [design_beam(concrete, analyse(concrete))]
    if isinstance(element, Column):
        demands = Demands(element)
        return [conclude(demands, design_column(demands))]
    return [section.check_section(element)]
