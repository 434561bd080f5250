"""A dissipative beam's critical zones, and the pieces into which they cut its clear spans."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.mechanics.curves import Interval
from rcreport.members.beam.layout import cuts
from rcreport.members.beam.stretches import ReinforcedBeam, Stretch
from rcreport.model.beam import Beam
from rcreport.model.section import Face
from rcreport.ntc import ductile_beams as code
from rcreport.sections.reinforced import Side


class UniformPiece(NamedTuple):
    """Within it neither the bars that are there, nor those that count, nor the stirrups change."""

    start: float
    end: float
    stretch: Stretch
    is_critical: bool

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


def hinged_spans(beam: Beam) -> list[int]:
    """Those that dissipate, which an overhang does not."""
    spans = range(len(beam.spans)) if beam.is_dissipative else ()
    return [span for span in spans if not beam.is_overhang(span)]


def critical_length(beam: Beam, span: int) -> float:
    return code.CRITICAL_LENGTH[beam.is_medium_class].value(h=beam.spans[span].outline.h.value)


def critical_zones(beam: Beam, span: int) -> tuple[Interval, Interval]:
    """From each face. In a short span they overlap."""
    (left, right), length = beam.clear_span(span), critical_length(beam, span)
    return (left, min(left + length, right)), (max(right - length, left), right)


def all_zones(beam: Beam) -> list[Interval]:
    return [zone for span in hinged_spans(beam) for zone in critical_zones(beam, span)]


def pieces(member: ReinforcedBeam, span: int) -> list[UniformPiece]:
    zones = critical_zones(member.beam, span)
    own = [stretch for stretch in member.stretches if stretch.span == span]
    places = [*zones[0], *zones[1], *member.layout.changes("present"), *(s.start for s in own)]
    return [
        UniformPiece(a, b, next(s for s in own if z <= s.end), any(c < z < d for c, d in zones))
        for a, b in cuts(places, member.beam.length)
        if zones[0][0] < (z := (a + b) / 2) < zones[1][1]
    ]


def weaker_side(stretch: Stretch) -> Side:
    """An earthquake may stretch either face: the one with no bars, or with the lesser depth."""
    sides = (stretch.section.side(face) for face in Face)
    return min(sides, key=lambda side: (side.A_s.value > 0, side.d.value))
