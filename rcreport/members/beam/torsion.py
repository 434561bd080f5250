"""Torsion along a beam, in short cells, each under the greatest T, V and shifted M that reach it.

Cells of half a span with the same stirrups share one angle, for the static combinations and again
for the seismic ones, whose shear is that of capacity design where it is greater.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from rcreport.mechanics.curves import Peak
from rcreport.members.beam.capacity import SpanShear
from rcreport.members.beam.critical import all_zones, hinged_spans
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.stretches import Region, ReinforcedBeam, Stretch, located
from rcreport.members.beam.torques import Twisting
from rcreport.model.beam import Support
from rcreport.model.section import Face, Layer
from rcreport.ntc import beams, ductile_beams
from rcreport.ntc import torsion as code
from rcreport.sections import layers, torsion
from rcreport.sections.torsion import Tube, share
from rcreport.trace import Check, Step, Trace

_CELL = 125.0
_NOTHING = 1.0  # N·mm


def _web_steel(member: ReinforcedBeam) -> layers.LayerSteel | None:
    if (bars := member.beam.web_bars) is None:
        return None
    layer = Layer("parete", member.beam.source, bars, noun="barre di")
    return member.once("walls", lambda: layers.trace_steel(member.trace.scope("torsione"), layer))


def _web_rows(member: ReinforcedBeam) -> int:
    return len(member.beam.web_bars.diameters) // 2 if member.beam.web_bars else 0


def tube_of(member: ReinforcedBeam, stretch: Stretch) -> Tube:
    section, steel = stretch.section, _web_steel(member)
    return member.once(("tube", section), lambda: Tube(section, [steel.area] if steel else []))


def capacity_shears(member: ReinforcedBeam, hinges: Hinges) -> dict[int, SpanShear]:
    """By span."""
    spans = hinged_spans(member.beam) if member.analysis.gravity else []
    return {span: SpanShear.of(member, hinges, span) for span in spans}


class TwistedStretch:
    """`is_steep` where CD"A" holds the struts at 45°."""

    def __init__(
        self,
        member: ReinforcedBeam,
        stretch: Stretch,
        ends: tuple[float, float],
        group: Twisting,
        hinged: SpanShear | None,
    ) -> None:
        self.member, self.stretch, self.group = member, stretch, group
        self.start, self.end = start, end = ends
        self.tube, self.peak = tube_of(member, stretch), group.peak(start, end)[0]
        self.outline = stretch.section.body.outline
        sides = [stretch.section.side(face) for face in Face]
        self.side = min(sides, key=lambda side: (side.A_s.value <= 0, side.d.value))
        self.shear = group.forces.shear(start, end)
        force, self.hinged, self.is_steep = self.shear[0].value, None, False
        if hinged and group.is_seismic:
            first = min(max(start, hinged.start), hinged.end - 1)
            last = max(min(end, hinged.end), hinged.start + 1)
            value, sense, peak = hinged.greatest(first, last)
            if value > force:
                force, self.hinged = value, (hinged, sense, peak)
            self.is_steep = not member.beam.is_medium_class and any(
                a < last - 0.01 and first + 0.01 < b for a, b in all_zones(member.beam)
            )
        self.web = torsion.WebDemand(self.tube, self.peak.value, force, self.side.d.value)
        self.shares = {face: self._anchored(face) for face in Face}
        self.areas = {
            face: sum(
                k * p.steel.area.value for k, p in zip(own, self.tube.chords[face], strict=True)
            )
            for face, own in self.shares.items()
        }
        self.held, self.l_bd = self._web_anchored()
        self.resisting = {face: member.bending(stretch, face).M_Rd for face in Face}

    def _is_tip(self, node: int) -> bool:
        return self.member.beam.supports.value[node] is Support.FREE

    def _past(self, node: int) -> float:
        """How far from an end its bars first work: at the support's face, or h/2 from a tip."""
        width = self.member.layout.support_width(node) or (self._is_tip(node) and self.tube.h)
        return width.value / 2 if width else 0.0

    def _anchored(self, face: Face) -> list[float]:
        """The share of f_yd that each bar of a face has taken up, from a known support or a tip."""
        layout, node = self.member.layout, self.stretch.span + self.stretch.half
        start, end, length = self.start, self.end, self.member.beam.length
        if is_tip := self._is_tip(node):
            start, end = max(start, self._past(node)), min(end, length - self._past(node))
        return [
            layout.anchored_share(run, start, end, is_tip)
            if node in run.stops and (is_tip or layout.support_width(node))
            else 1.0
            for run in map(layout.run_of, self.tube.chords[face])
        ]

    def _web_anchored(self) -> tuple[float, Step | None]:
        """The same for web bars, which are straight and stop at the axes of the beam's ends."""
        layout, beam, h = self.member.layout, self.member.beam, self.tube.h.value
        reaches = [
            max(distance, self._past(node))
            for node, distance in ((0, self.start), (len(beam.spans), beam.length - self.end))
            if self._past(node)
        ]
        if not (reaches and (steel := _web_steel(self.member))):
            return 1.0, None
        poor = layout.anchorage.is_poor(h / (max(_web_rows(self.member), 1) + 1), h)
        l_bd = layout.anchorage.length(max(steel.diameters, key=lambda step: step.value), poor)
        return min(min(reaches) / l_bd.value, 1.0), l_bd

    def moment(self, face: Face, angle: float) -> Peak | None:
        """Shifted for this angle. None if it does not stretch the face, or finds no bars there."""
        member = self.member
        shift = beams.SHIFT.value(d=self.stretch.section.side(face).d.value, cot_theta=angle)
        left, right = member.analysis.window(self.start, self.end, shift)
        if face is Face.BOTTOM and member.beam.is_overhang(self.stretch.span):
            first, last = member.beam.axes[self.stretch.span : self.stretch.span + 2]
            left, right = max(left, first), min(right, last)
        peak = self.group.forces.curve("M", face.sign).peak(left, right)
        return peak if peak.value > member.negligible and self.resisting[face].value > 0 else None

    def chord(self, face: Face, angle: float) -> float:
        peak = self.moment(face, angle)
        bent = peak.value / self.resisting[face].value if peak else 0.0
        needed = bent * self.tube.areas[face].value
        needed += self.tube.chord_share(self.peak.value, angle, bent, self.held)
        return share(needed, self.areas[face])

    def bars(self, angle: float) -> float:
        return max(self.chord(Face.BOTTOM, angle), self.chord(Face.TOP, angle))

    def hoops(self, angle: float) -> float:
        assert self.stretch.links
        return self.web.hoops(angle, self.stretch.links)

    def traced_shear(self, t: Trace) -> Step:
        if self.hinged:
            return self.hinged[0].traced(t, *self.hinged[1:])
        return self.group.forces.traced(t, "V", self.shear[1], self.shear[0])[0]

    def check_chord(self, t: Trace, face: Face, angle: Step) -> Check:
        tube, (torque, case) = self.tube, self.group.traced(t, self.start, self.end)
        area, bent = tube.areas[face], None
        if peak := self.moment(face, angle.value):
            shift = t.apply(beams.SHIFT, d=self.stretch.section.side(face).d, cot_theta=angle)
            moment = self.group.forces.traced(t, "M", face.sign, peak)[0]
            bent = t.apply(code.BENT, M_Ed=moment, M_Rd=self.resisting[face])
            bent.note = f"momento traslato di {shift.value:.0f} mm"
        held = None
        if self.l_bd and self.held < 1:
            held = t.result(self.held, "k_p", "", "Quota ancorata, barre di parete", [self.l_bd])
        own = [tube.traced_share(t, torque, angle, bent, held)]
        formula = code.STRETCHED if bent else code.UNBENT
        needed = t.apply(formula, eta_M=bent or [], A_s=area, A=own)
        if min(self.shares[face], default=1) < 1:
            shares = [
                t.result(k, f"k_{p.name}", "", f"Quota ancorata, {p.title}", [run.l_bd or tube.h])
                for k, p in zip(self.shares[face], tube.chords[face], strict=True)
                for run in [self.member.layout.run_of(p)]
            ]
            area = t.apply(code.ANCHORED, k=shares, A=[p.steel.area for p in tube.chords[face]])
        return torsion.check_chord(t, face, needed, area, case)


def cells_of(member: ReinforcedBeam, hinges: Hinges) -> Iterator[TwistedStretch]:
    """Those that twist."""
    hinged = capacity_shears(member, hinges)
    edges = sorted(z for zone in all_zones(member.beam) for z in zone)
    for stretch in member.stretches:
        inner = [z for z in edges if stretch.start + 1 < z < stretch.end - 1]
        for start, end in pairwise([stretch.start, *dict.fromkeys(inner), stretch.end]):
            places = np.linspace(start, end, math.ceil((end - start) / _CELL) + 1).tolist()
            for ends in pairwise(places):
                for group in member.analysis.twisting:
                    if group.peak(*ends)[0].value > _NOTHING:
                        yield TwistedStretch(member, stretch, ends, group, hinged.get(stretch.span))


def sorted_into(
    cells: Iterable[TwistedStretch], key: Callable[[TwistedStretch], Hashable]
) -> list[list[TwistedStretch]]:
    found: dict[Hashable, list[TwistedStretch]] = {}
    for cell in cells:
        found.setdefault(key(cell), []).append(cell)
    return list(found.values())


def _panel(cell: TwistedStretch) -> Hashable:
    return cell.stretch.web_panel, cell.group.is_seismic, cell.is_steep


class Torsion:
    """`checks` holds, for each half span, the worst cell of each rule."""

    def __init__(self, member: ReinforcedBeam, hinges: Hinges) -> None:
        self.member, self.checks = member, list[Check]()
        cells = list(cells_of(member, hinges))
        closed = [cell for cell in cells if torsion.is_closed(cell.stretch.links)]
        self.angles = {_panel(same[0]): self._angle(same) for same in sorted_into(closed, _panel)}
        for same in sorted_into(cells, lambda cell: (cell.stretch.span, cell.stretch.half)):
            self._half(same)
        if tubes := list(dict.fromkeys(cell.tube for cell in cells)):
            t, rows = member.trace.scope("torsione"), _web_rows(member)
            torsion.check_corners(t, tubes)
            torsion.declare_gaps(t, [(cell.tube, cell.peak.value) for cell in cells], rows)
            torsion.declare_pitch(t, [(c.outline, c.peak.value, c.stretch.links) for c in cells])

    def _angle(self, cells: list[TwistedStretch]) -> float:
        if cells[0].is_steep:
            return torsion.STEEPEST
        if self.member.cot_theta:
            return self.member.cot_theta.value
        # Both vary with the angle alike in every cell, so the worst cell is always the same one.
        hoops = max(cells, key=lambda cell: cell.hoops(1)).hoops
        struts = max(cells, key=lambda cell: cell.web.struts(1)).web.struts
        return torsion.common_angle(hoops, struts, lambda a: max(cell.bars(a) for cell in cells))

    def _traced_angle(self, t: Trace, cell: TwistedStretch) -> Step:
        if cell.is_steep:
            title = 'Bielle a 45° nelle zone dissipative in CD"A"'
            return t.lookup(1, "cot_theta", "", title, ductile_beams.CAPACITY_SHEAR.clause)
        return self.member.cot_theta or torsion.trace_angle(t, self.angles[_panel(cell)])

    def _half(self, cells: list[TwistedStretch]) -> None:
        member, first = self.member, cells[0].stretch
        span, node = first.span_region, member.beam.axis_name(first.span + first.half)
        region = Region(span.key + node, f"{span.name}, lato {node}")
        scope = member.trace.scope(region.key).scope("torsione")
        closed = [cell for cell in cells if _panel(cell) in self.angles]
        if bare := [cell for cell in cells if cell not in closed]:
            cell, t = max(bare, key=lambda each: each.peak.value), scope.scope("aperta")
            check = torsion.check_open(t, *cell.group.traced(t, cell.start, cell.end))
            self.checks.append(located(check, region, cell.peak.z))
        if not closed:
            return

        def worst(use: Callable[[TwistedStretch, float], float]) -> TwistedStretch:
            return max(closed, key=lambda cell: round(use(cell, self.angles[_panel(cell)]), 9))

        webs = worst(TwistedStretch.hoops), worst(lambda cell, angle: cell.web.struts(angle))
        for number, cell in enumerate(dict.fromkeys(webs), 1):
            t, links = scope.scope(f"anima{number}"), cell.stretch.links
            assert links
            torque, case = cell.group.traced(t, cell.start, cell.end)
            forces = torque, cell.traced_shear(t), member.axial(cell.stretch)
            angle = self._traced_angle(t, cell)
            for check in torsion.check_web(t, cell.tube, links, cell.side, forces, angle, case):
                self.checks.append(located(check, region, cell.peak.z))
        for face in (Face.BOTTOM, Face.TOP):
            cell, t = worst(partial(_chord_use, face)), scope.scope(str(face))
            check = cell.check_chord(t, face, self._traced_angle(t, cell))
            own = region._replace(name=f"{region.name}, lembo {face.adjective}")
            self.checks.append(located(check, own, (cell.start + cell.end) / 2))


def _chord_use(face: Face, cell: TwistedStretch, angle: float) -> float:
    return cell.chord(face, angle)
