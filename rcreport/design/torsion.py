"""What torsion adds to a beam's design: moments that stand for its bars, web bars, closer stirrups."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import Envelopes
from rcreport.mechanics.curves import Curve, on_knots, with_knots
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.stretches import ReinforcedBeam
from rcreport.members.beam.torsion import TwistedStretch, cells_of, sorted_into
from rcreport.model.beam import Beam
from rcreport.model.section import State, bar_area
from rcreport.ntc import torsion as code
from rcreport.sections.torsion import (
    FLATTEST,
    STEEPEST,
    greatest_pitch,
    is_marked,
    last_angle,
    share,
)

_TO_THE_BARS = 18.0  # from the outside of the stirrups to the centre of the bars, likely
_SLACK = 0.99


class _Likely(NamedTuple):
    """A span's tube before its bars are known."""

    area: float
    midline: float
    arm: float

    @classmethod
    def of(cls, beam: Beam, span: int) -> _Likely:
        b, h = (side.value for o in [beam.spans[span].outline] for side in (o.web, o.h))
        edge = beam.cover.value + _TO_THE_BARS + (beam.inset.value if beam.inset else 0.0)
        sizes = {"b": b, "h": h, "t": max(b * h / (2 * (b + h)), 2 * edge)}
        return cls(
            max(code.CORE.value(**sizes), 1.0), abs(code.MIDLINE.value(**sizes)), 0.9 * (h - edge)
        )


def _flows(
    beam: Beam, analysis: Analysis, span: int, ends: tuple[float, float]
) -> tuple[float, float]:
    """The greatest shear flows, of torsion in a wall and of shear in the web."""
    tube = _Likely.of(beam, span)
    torque = max(group.peak(*ends)[0].value for group in analysis.twisting)
    return torque / (2 * tube.area), analysis.envelopes.shear(*ends)[0].value / tube.arm


def _angle(concrete: BareBeam, analysis: Analysis, span: int) -> float:
    """The one of least steel, or as flat as the user's stirrups need."""
    beam = concrete.beam
    if given := beam.settings.options.cot_theta.value:
        return given
    start, end = beam.axes[span : span + 2]
    twist, shear = _flows(beam, analysis, span, (start, end))
    angles = [math.sqrt(1 + share(shear / 2, twist))] if beam.zones is None else []
    for stirrups, a, b in beam.zones or ():
        if a < end and start < b:
            twist, shear = _flows(beam, analysis, span, (max(a, start), min(b, end)))
            leg = bar_area(stirrups.diameter.value) * concrete.materials.f_yd.value
            angles.append(1.05 * (twist + shear / stirrups.legs.value) * stirrups.pitch.value / leg)
    return min(max([STEEPEST, *angles]), FLATTEST)


def likely_pitch(
    concrete: BareBeam, analysis: Analysis, span: int, diameter: float, legs: int
) -> float:
    """To rank the sizes of stirrups by."""
    if not analysis.twisting:
        return math.inf
    beam = concrete.beam
    twist, shear = _flows(beam, analysis, span, (beam.axes[span], beam.axes[span + 1]))
    leg = bar_area(diameter) * concrete.materials.f_yd.value * _angle(concrete, analysis, span)
    return leg / (twist + shear / legs) if twist > 0 else math.inf


def _sum(one: Curve, other: Curve) -> Curve:
    knots = with_knots(one.knots, other.knots)
    first, second = (on_knots(c.knots, c.coefficients, knots) for c in (one, other))
    return Curve(knots, first + second)


def with_equivalent_moments(concrete: BareBeam, analysis: Analysis) -> Analysis:
    """Each face's ultimate moment, raised by the one that needs its half of the torsion's bars."""
    if not analysis.twisting:
        return analysis
    beam, found = concrete.beam, {sign: list[Curve]() for sign in (1, -1)}
    tubes = [_Likely.of(beam, span) for span in range(len(beam.spans))]
    factors = [
        _angle(concrete, analysis, span) * tube.midline * tube.arm / (4 * tube.area)
        for span, tube in enumerate(tubes)
    ]
    for group in analysis.twisting:
        size = group.torques.curve("M", 1).maximum(group.torques.curve("M", -1))
        scale = [factors[beam.span_at((a + b) / 2)] for a, b in pairwise(size.knots.tolist())]
        added = Curve(size.knots, size.coefficients * np.array(scale)[:, None])
        for sign, curves in found.items():
            curves += [added, _sum(group.forces.curve("M", sign), added)]
    raised = {
        (State.ULTIMATE, "M", sign): reduce(Curve.maximum, curves) for sign, curves in found.items()
    }
    envelopes = Envelopes(analysis.envelopes.loading, analysis.envelopes.effects, raised)
    return replace(analysis, envelopes=envelopes)


def web_rows(beam: Beam, analysis: Analysis) -> int:
    """Enough to keep the bars within 350 mm down the sides of the spans that really twist."""
    depths = [
        span.outline.h.value - 2 * (beam.cover.value + 10)
        for span, ends in zip(beam.spans, pairwise(beam.axes), strict=True)
        if any(is_marked(g.peak(*ends)[0].value, span.outline) for g in analysis.twisting)
    ]
    return math.ceil(max(depths, default=1.0) / code.BAR_SPACING) - 1


def _widest(cell: TwistedStretch) -> float:
    return greatest_pitch(cell.outline) if is_marked(cell.peak.value, cell.outline) else math.inf


class TorsionPitch:
    """The pitch that torsion leaves, at the flattest angle that the struts and the bars allow."""

    def __init__(self, member: ReinforcedBeam, hinges: Hinges) -> None:
        self.cells: list[tuple[TwistedStretch, float]] = []
        cells = cells_of(member, hinges) if member.analysis.twisting else iter(())
        for same in sorted_into(
            cells, lambda c: (c.stretch.span, c.stretch.half, c.group.is_seismic, c.is_steep)
        ):
            angle = STEEPEST if same[0].is_steep else self._flattest(member, same)
            self.cells += [(cell, angle) for cell in same]

    @staticmethod
    def _flattest(member: ReinforcedBeam, cells: list[TwistedStretch]) -> float:
        if member.cot_theta:
            return member.cot_theta.value
        struts = max(cells, key=lambda cell: cell.web.struts(1)).web.struts
        sound = [cell for cell in cells if cell.bars(STEEPEST) <= 1]
        tight = [cell for cell in sound if cell.bars(FLATTEST) > _SLACK]
        return last_angle(lambda a: struts(a) <= _SLACK and all(c.bars(a) <= _SLACK for c in tight))

    def pitch(self, diameter: float, legs: int, start: float, end: float) -> float:
        return min(
            (
                min(_SLACK * cell.web.pitch(angle, diameter, legs), _widest(cell))
                for cell, angle in self.cells
                if cell.start < end - 0.01 and start + 0.01 < cell.end
            ),
            default=math.inf,
        )
