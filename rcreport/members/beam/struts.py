"""`cot_theta: auto` along a beam.

The angle of greatest shear resistance also shifts the moments farthest and pulls hardest on the end
supports. Where that fails the bars, steeper struts are tried, as far as the stirrups allow. Every
other check only gains from a steeper strut, so if any angle passes, the steepest one does.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.capacity import SpanShear
from rcreport.members.beam.critical import hinged_spans, pieces
from rcreport.members.beam.ends import Ends
from rcreport.members.beam.flexure import Flexure
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.layout import Layout
from rcreport.members.beam.rules import check_least_steel
from rcreport.members.beam.stretches import Angles, ReinforcedBeam, Stretch
from rcreport.model.beam import Beam
from rcreport.ntc import beams, bending, bond, detailing
from rcreport.sections import shear

_DEPENDENT = (bending.BENDING, beams.END_STEEL, bond.ANCHORAGE, detailing.LEAST_STEEL)


def _tried(beam: Beam, analysis: Analysis, angles: Angles) -> tuple[ReinforcedBeam, int]:
    """The beam on a scratch trace, and how many checks that depend on the angle fail."""
    member = ReinforcedBeam(Layout(BareBeam(beam), beam), analysis, angles)
    flexure = Flexure(member)
    Ends(member, flexure)
    check_least_steel(member, flexure)
    return member, sum(check.failed and check.rule in _DEPENDENT for check in member.trace.checks)


def _shears(member: ReinforcedBeam) -> Iterator[tuple[Stretch, float]]:
    """Those of the analysis, then those of the capacity design."""
    for stretch in member.stretches:
        yield stretch, member.envelopes.shear(stretch.start, stretch.end)[0].value
    for span in hinged_spans(member.beam) if member.analysis.gravity else ():
        hinges = member.once("hinges", lambda: Hinges(member.layout, member.analysis.axial))
        demand = SpanShear(member, hinges, span)
        for piece in pieces(member, span):
            yield piece.stretch, demand.greatest(piece.start, piece.end)[0]


def _steepest(member: ReinforcedBeam) -> Angles:
    found: Angles = {}
    for stretch, demand in _shears(member):
        for face in stretch.faces:
            web = member.truss(stretch, stretch.section.side(face))
            if stretch.links and web.cot_theta:
                least = shear.least_angle(web, stretch.links, demand)
                found[stretch.web_panel] = max(found.get(stretch.web_panel, 0.0), least)
    return found


def chosen_angles(beam: Beam, analysis: Analysis) -> Angles:
    """None if the optimal ones will do; else the steepest, rounded to a tenth where that passes."""
    if not beam.zones or beam.settings.options.cot_theta.value is not None:
        return {}
    member, fewest = _tried(beam, analysis, {})
    if not fewest:
        return {}
    best: Angles = {}
    exact = _steepest(member)
    rounded = {panel: math.ceil(10 * angle - 1e-9) / 10 for panel, angle in exact.items()}
    for angles in (rounded, exact)[: 1 + (rounded != exact)]:
        if fewest and (failures := _tried(beam, analysis, angles)[1]) < fewest:
            best, fewest = angles, failures
    return best
