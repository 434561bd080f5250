"""Stirrups for a beam whose bars are known: a size, then a few zones at round pitches."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from rcreport.design import catalogue, torsion
from rcreport.design.catalogue import PITCHES
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.capacity import SpanShear
from rcreport.members.beam.critical import hinged_spans, pieces, weaker_side
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.layout import Layout
from rcreport.members.beam.stretches import ReinforcedBeam
from rcreport.model.beam import Beam, Span, Zone
from rcreport.model.section import bar_area
from rcreport.ntc import detailing
from rcreport.ntc.ductile_beams import HOOP_PITCH_MAX
from rcreport.sections import shear

_CELL = 100.0  # zones start and end on this grid, counted from the nearer support
_SHORTEST_ZONE = 600.0
_MOST_ZONES = 5  # in a span
_SPARE_STIRRUPS = 2.5  # worth adding to have one zone less
_COMFORTABLE = 100.0  # below this pitch a larger stirrup is preferred
_NARROWEST_LEG_SPACING = 60.0
_WEB_OF_A_HOOP = 500.0
_CLOSE_PITCHES = (45.0, 40.0, 35.0, 30.0)  # only where d/4 asks for them, in a shallow beam


class Size(NamedTuple):
    """`legs` are those of the narrowest span."""

    diameter: float
    legs: int

    @property
    def area(self) -> float:
        return self.legs * bar_area(self.diameter)


def _greatest_pitch(
    concrete: BareBeam, size: Size, demand: float, depth: float, web: float, is_steep: bool = False
) -> float:
    """By strength and by the least amounts; 0 if the struts fail."""
    m = concrete.materials
    angle = 1.0 if is_steep else concrete.beam.settings.options.cot_theta.value
    strengths = {"alpha_c": 1.0, "f_cd": m.f_cd.value, "f_yd": m.f_yd.value}
    pitch = shear.greatest_pitch(demand, size.area, 90, angle, d=depth, b_w=web, **strengths)
    return min(
        pitch or 0.0,
        size.area / detailing.A_ST_MIN.value(b_w=web),
        detailing.PITCH_MAX.value(d=depth),
    )


def _usual_legs(web: float) -> int:
    """One hoop for each half metre of width, as sites bend them."""
    return 2 * math.ceil(web / _WEB_OF_A_HOOP - 1e-9)


def in_span(beam: Beam, size: Size, span: Span) -> Size:
    """A wider span has more hoops."""
    narrowest = min(other.outline.web.value for other in beam.spans)
    more = _usual_legs(span.outline.web.value) - _usual_legs(narrowest)
    return size._replace(legs=size.legs + more)


def _likely_depth(beam: Beam, span: Span, diameter: float) -> float:
    return max(span.outline.h.value - beam.cover.value - diameter - 10, span.outline.h.value / 2)


def sizes(concrete: BareBeam, analysis: Analysis) -> list[Size]:
    """The sizes worth trying, in order: the lightest that keeps a comfortable pitch comes first."""
    beam = concrete.beam
    web = min(span.outline.web.value for span in beam.spans)
    fewest = _usual_legs(web)
    most = max(fewest, int((web - 2 * beam.cover.value) // _NARROWEST_LEG_SPACING) + 1)
    options = [
        Size(diameter, legs)
        for diameter in catalogue.stirrup_diameters(beam.settings)
        for legs in sorted({fewest, min(fewest + 2, most)})
    ]
    rank = {}
    for size in options:
        shares = []
        for index, (span, ends) in enumerate(zip(beam.spans, pairwise(beam.axes), strict=True)):
            demand = analysis.envelopes.shear(*ends)[0].value
            depth = _likely_depth(beam, span, size.diameter)
            own = in_span(beam, size, span)
            shares.append(torsion.likely_pitch(concrete, analysis, index, *own))
            shares.append(_greatest_pitch(concrete, own, demand, depth, span.outline.web.value))
        if min(shares) >= PITCHES[-1]:
            rank[size] = (
                -min(catalogue.down(min(shares), 25), _COMFORTABLE),
                size.area * (1 + size.legs / 4),
            )
    return sorted(rank, key=lambda size: rank[size])


def uniform(beam: Beam, size: Size) -> tuple[Zone, ...]:
    """Stand-in stirrups of the right size, which is all that the bars' depths depend on."""
    return tuple(
        Zone(catalogue.stirrups(size.diameter, PITCHES[-1], in_span(beam, size, span).legs), *ends)
        for span, ends in zip(beam.spans, pairwise(beam.axes), strict=True)
    )


class _Ductile:
    """What §7.4 asks of the stirrups of one span."""

    def __init__(self, member: ReinforcedBeam, hinges: Hinges, span: int) -> None:
        self.member, self.pieces = member, pieces(member, span)
        self.demand = SpanShear.of(member, hinges, span) if member.analysis.gravity else None

    def pitches(self, size: Size, start: float, end: float) -> tuple[float, float]:
        """For the capacity shear, and for confinement. Within a joint, those of its face."""
        layout, medium = self.member.layout, self.member.beam.is_medium_class
        first, last = self.pieces[0].start, self.pieces[-1].end
        start, end = min(max(start, first), last - 1), max(min(end, last), first + 1)
        strong = confining = math.inf
        for piece in (p for p in self.pieces if p.start < end and start < p.end):
            side = weaker_side(piece.stretch)
            depth, web = side.d.value, side.section.body.b_w.value
            if self.demand:
                force = self.demand.greatest(max(start, piece.start), min(end, piece.end))[0]
                is_steep = piece.is_critical and not medium
                strong = min(
                    strong, _greatest_pitch(layout.concrete, size, force, depth, web, is_steep)
                )
            if piece.is_critical:
                runs = layout.runs_at(piece.middle, "present")
                bar = min((d.value for run in runs for d in run.steel.diameters), default=math.inf)
                limit = HOOP_PITCH_MAX[medium].value(d=depth, phi_st=size.diameter, phi_l=bar)
                confining = min(confining, limit)
        return strong, confining


def zones(beam: Beam, analysis: Analysis, size: Size, widest: float) -> tuple[Zone, ...] | None:
    """None if somewhere no pitch of this size is enough."""
    trial = replace(beam, zones=uniform(beam, size))
    concrete = BareBeam(trial)
    member = ReinforcedBeam(Layout(concrete, trial), analysis)
    hinges = Hinges(member.layout, analysis.axial)
    twisted = torsion.TorsionPitch(member, hinges)
    found: list[tuple[float, float, float, int]] = []
    for index, (start, end) in enumerate(pairwise(beam.axes)):
        stretches = [s for s in member.stretches if s.span == index]
        reach = [_CELL * i for i in range(int((end - start) / 2 / _CELL - 0.25) + 1)]
        ductile = _Ductile(member, hinges, index) if index in hinged_spans(beam) else None
        cells = []
        for a, b in pairwise([start + z for z in reach] + [end - z for z in reversed(reach)]):
            here = [s for s in stretches if s.start < b and a < s.end]
            depth = min(s.section.side(face).d.value for s in here for face in s.faces)
            held = size._replace(legs=min(int(s.links.legs.value) for s in here if s.links))
            demand, web = (
                analysis.envelopes.shear(a, b)[0].value,
                beam.spans[index].outline.web.value,
            )
            greatest = min(_greatest_pitch(concrete, held, demand, depth, web), widest)
            greatest = min(greatest, twisted.pitch(*held, a, b))
            strong, confining = ductile.pitches(held, a, b) if ductile else (math.inf, math.inf)
            if min(greatest, strong) < min(PITCHES[-1], confining):
                return None
            greatest = max(min(greatest, strong, confining), _CLOSE_PITCHES[-1])
            cells.append((a, b, next(p for p in PITCHES + _CLOSE_PITCHES if p <= greatest)))
        legs = in_span(beam, size, beam.spans[index]).legs
        found += [(*zone, legs) for zone in _simplified(_joined(_lengthened(cells)))]
    laid: list[Zone] = []
    for a, b, pitch, legs in found:
        links = catalogue.stirrups(size.diameter, pitch, legs)
        start = laid.pop().start if laid and laid[-1].stirrups.sizes == links.sizes else a
        laid.append(Zone(links, start, b))
    return tuple(laid)


def _joined(cells: list[tuple[float, float, float]]) -> list[tuple[float, float, float]]:
    runs = [list(same) for _, same in groupby(cells, key=lambda cell: cell[2])]
    return [(run[0][0], run[-1][1], run[0][2]) for run in runs]


def _lengthened(cells: list[tuple[float, float, float]]) -> list[tuple[float, float, float]]:
    """A pitch needed anywhere near a support holds over at least the shortest zone from it."""
    count = min(int(_SHORTEST_ZONE / _CELL), len(cells))
    pitches = [pitch for _, _, pitch in cells]
    pitches[:count] = [min(pitches[:count])] * count
    pitches[-count:] = [min(pitches[-count:])] * count
    return [(a, b, pitch) for (a, b, _), pitch in zip(cells, pitches, strict=True)]


def _simplified(found: list[tuple[float, float, float]]) -> list[tuple[float, float, float]]:
    """Give a zone its denser neighbour's pitch, cheapest first, while there are too many or too short."""
    while len(found) > 1:
        changes = []
        for pair in pairwise(range(len(found))):
            dense, sparse = sorted(pair, key=lambda i: found[i][2])
            a, b, pitch = found[sparse]
            added = (b - a) * (1 / found[dense][2] - 1 / pitch)
            if added <= _SPARE_STIRRUPS or b - a < _SHORTEST_ZONE or len(found) > _MOST_ZONES:
                changes.append((added, sparse, (a, b, found[dense][2])))
        if not changes:
            break
        _, index, zone = min(changes)
        found = _joined([*found[:index], zone, *found[index + 1 :]])
    return found
