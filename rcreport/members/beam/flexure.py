"""Bending along a beam: the shifted envelope against the resisting moments of the bars that count."""

from __future__ import annotations

import math
from typing import NamedTuple

from rcreport.mechanics.curves import LEFT, RIGHT, Interval, Peak, merged
from rcreport.mechanics.ultimate import Solution
from rcreport.members.beam.estimates import note_estimate
from rcreport.members.beam.stretches import (
    Region,
    ReinforcedBeam,
    Shortfall,
    Stretch,
    governing,
    located,
    ratio,
)
from rcreport.model.section import Face
from rcreport.ntc import beams as code
from rcreport.sections import bending, restraint
from rcreport.sections.layers import Placed
from rcreport.trace import Check, Step, Table
from rcreport.trace.numbers import quantity

_AS_CRITICAL = 0.9  # of the utilisation at the greatest moment


class BentStretch(NamedTuple):
    """One sign of moment in one stretch; `peak` is the greatest that the shift brings into it.

    `idle` are the compressed bars that the resistance leaves out, as `Member.idle` gives them.
    """

    stretch: Stretch
    face: Face
    region: Region
    resistance: bending.BendingResistance
    shift: Step
    peak: Peak
    idle: dict[Placed, float]

    @property
    def z(self) -> float:
        return self.stretch.nearest(self.peak.z)

    @property
    def ratio(self) -> float:
        return ratio(max(self.peak.value, 0.0), self.resistance.M_Rd.value)

    @property
    def why_idle(self) -> str:
        """Which compressed bars do not count, and why."""
        causes: dict[str, list[str]] = {}
        for layer in self.idle:
            held = restraint.is_held(layer, self.stretch.links)
            cause = "un ancoraggio sufficiente" if held else "staffe entro 15 diametri"
            causes.setdefault(cause, []).append(layer.name)
        return "; ".join(
            f"le barre compresse di pos. {', '.join(names)} non contano, perché prive di {cause}"
            for cause, names in causes.items()
        )

    @property
    def rank(self) -> tuple[float, float]:
        return self.ratio, -abs(self.z - self.peak.z)


class BendingVerdict(NamedTuple):
    entry: BentStretch
    check: Check


class _Hinge(NamedTuple):
    """An entry's own greatest moment, unshifted, the share of M_Rd that it uses, and its x/d."""

    entry: BentStretch
    peak: Peak
    use: float
    depth: Step


class Flexure:
    """`entries` covers every stretch and both signs; `loaded` are those with some demand.

    `wanting` are those that fail, in bending or in x/d, for want of their idle bars.
    """

    def __init__(self, member: ReinforcedBeam) -> None:
        self.member = member
        self.entries = [
            BentStretch(
                stretch,
                face,
                member.bending_region(stretch, face),
                member.bending(stretch, face),
                member.shift(stretch, face),
                member.shifted_peak(stretch, face),
                member.idle(stretch, face),
            )
            for stretch in member.stretches
            for face in (Face.BOTTOM, Face.TOP)
        ]
        self.loaded = [entry for entry in self.entries if entry.peak.value > member.negligible]
        self.wanting = [
            entry
            for entry in self.loaded
            if entry.idle
            and entry.ratio > 1 + 1e-9
            and self._whole(entry).moment >= entry.peak.value
        ]
        self.shortfalls = [found for face in Face for found in self._shortfalls(face)]
        judged = [
            e
            for e in self.entries
            if e.peak.value > member.least_stretching(e.stretch, e.resistance.N)
        ]
        worst = governing(judged, lambda entry: entry.region, lambda entry: entry.rank)
        self.verdicts = [self._verdict(entry) for entry in sorted(worst, key=lambda entry: entry.z)]
        self.table = self._table()
        if member.analysis.continuous:
            self._ductility()

    @property
    def at_peaks(self) -> list[BentStretch]:
        """Where each region's moment is greatest, if that is not where it governs."""
        greatest = governing(
            self.loaded, lambda e: e.region, lambda e: (round(e.peak.value), e.rank)
        )
        return [entry for entry in greatest if all(entry is not v.entry for v in self.verdicts)]

    def _whole(self, entry: BentStretch) -> Solution:
        """The state that the section would have if all its bars counted."""
        return entry.stretch.section.side(entry.face).solver.solve(entry.resistance.N.value)

    def bends(self, entry: BentStretch, z: float) -> bool:
        """Whether the unshifted moment has the entry's sign at an end of its stretch."""
        side = RIGHT if z == entry.stretch.start else LEFT
        moment = self.member.envelopes.curve("M", entry.face.sign).at(z, side)
        return moment > self.member.negligible

    def exceeding(self, entry: BentStretch, level: float = 0.0) -> list[Interval]:
        """Where, in the entry's stretch, the shifted moment passes `level`."""
        member, stretch, shift = self.member, entry.stretch, entry.shift.value
        window = member.window(stretch, entry.face, stretch.start, stretch.end)
        found = member.envelopes.curve("M", entry.face.sign).above(
            max(level, member.negligible), *window
        )
        return [(max(a - shift, stretch.start), min(b + shift, stretch.end)) for a, b in found]

    def _shortfalls(self, face: Face) -> list[Shortfall]:
        pieces = [
            (*ends, entry)
            for entry in self.loaded
            if entry.face is face and entry.ratio > 1 + 1e-9
            for ends in self.exceeding(entry, entry.resistance.M_Rd.value)
        ]
        found = []
        for start, end in merged((a, b) for a, b, _ in pieces):
            inside = [entry for a, b, entry in pieces if start <= a and b <= end]
            area = quantity(10 * math.ceil(max(map(self._missing_area, inside)) / 10), "mm2")
            advice = (
                f"al lembo {face.adjective} mancano circa {area} di barre, ancorate oltre il tratto"
            )
            if any(entry.resistance.state and entry.resistance.state.field > 3 for entry in inside):
                advice = (
                    "l'acciaio non si snerva: serve una sezione più alta, o più armatura compressa"
                )
            if missed := next((entry for entry in inside if entry in self.wanting), None):
                advice += f"; {missed.why_idle}"
            found.append(
                Shortfall("Flessione", start, end, max(e.ratio for e in inside), advice, face)
            )
        return found

    def _missing_area(self, entry: BentStretch) -> float:
        """The lacking moment over a lever arm that shortens as the compressed zone grows."""
        resistance, f_yd = entry.resistance, self.member.materials.f_yd.value
        depth = resistance.side.d.value
        arm = (
            min(depth - resistance.state.x.value, 0.9 * depth) if resistance.state else 0.8 * depth
        )
        return (entry.peak.value - resistance.M_Rd.value) / (max(arm, 0.4 * depth) * f_yd)

    def _verdict(self, entry: BentStretch) -> BendingVerdict:
        member, region = self.member, entry.region
        t = member.trace.scope(region.key)
        if entry.peak.value > member.negligible:
            moment, case = member.envelopes.traced(t, "M", entry.face.sign, entry.peak)
        else:
            moment, case = t.lookup(0, "M_Ed", "kNm", "Nessun momento di questo segno", ""), "SLU"
        check = located(bending.check(t, entry.resistance, moment, case), region, entry.z)
        own = [e.stretch for e in self.loaded if e.region == region]
        failing = [
            str(found)
            for found in self.shortfalls
            if found.face is entry.face
            and any(s.start < found.end and found.start < s.end for s in own)
        ]
        check.note = "; ".join(failing) if check.failed and failing else check.note
        note_estimate(check, member.beam, "M", entry.face.sign, entry.peak)
        return BendingVerdict(entry, check)

    def _table(self) -> Step:
        names = self.member.layout.names
        columns = (
            ("z_a", "m"),
            ("z_b", "m"),
            ("sezione", ""),
            ("a_1", "mm"),
            ("M_Ed", "kNm"),
            ("M_Rd", "kNm"),
        )
        rows: list[list[float | str]] = [
            [
                e.stretch.start,
                e.stretch.end,
                names[e.stretch.section],
                e.shift.value,
                e.face.sign * e.peak.value,
                e.face.sign * e.resistance.M_Rd.value,
            ]
            for e in self.loaded
        ]
        used = dict.fromkeys(step for e in self.loaded for step in (e.shift, e.resistance.M_Rd))
        inputs = [self.member.envelopes.loading.basis, *used]
        return self.member.trace.table(
            Table(columns, rows), "tratti_M", "Flessione, tratto per tratto", inputs
        )

    def _ductility(self) -> None:
        """x/d wherever a hinge may form first.

        In each span and over each support, that is where the moment is greatest and wherever else
        the resistance is about as fully used.
        """
        member, rule = self.member, code.DUCTILITY
        value = code.DEPTH_RATIO_LIMIT[member.materials.high_strength]
        limit = member.trace.lookup(
            value, "x_su_d,lim", "", "Limite per le travi continue", rule.clause
        )
        hinges = [
            _Hinge(entry, peak, peak.value / entry.resistance.M_Rd.value, state.depth_ratio)
            for entry in self.loaded
            for stretch, state in [(entry.stretch, entry.resistance.state)]
            for peak in [
                member.envelopes.curve("M", entry.face.sign).peak(stretch.start, stretch.end)
            ]
            if state and peak.value > member.negligible and entry.resistance.M_Rd.value > 0
        ]
        peaks = governing(hinges, lambda h: h.entry.region, lambda h: (round(h.peak.value), -h.use))
        least = {hinge.entry.region: _AS_CRITICAL * hinge.use for hinge in peaks}
        critical = [hinge for hinge in hinges if hinge.use >= least[hinge.entry.region]]
        for entry, _, _, depth in critical:
            deepest = value * entry.resistance.side.d.value
            if entry.idle and depth.value > value and self._whole(entry).x <= deepest:
                self.wanting.append(entry)
        for entry, peak, _, depth in governing(
            critical, lambda h: h.entry.region, lambda h: (round(h.depth.value, 9), h.peak.value)
        ):
            check = member.trace.scope(entry.region.key).check(rule, depth, limit, case="SLU")
            if located(check, entry.region, peak.z).failed:
                check.note = "; ".join(filter(None, [self._deeper(entry), entry.why_idle]))

    def _deeper(self, entry: BentStretch) -> str:
        if not self.member.beam.is_joist:
            return "aggiungere armatura compressa, o aumentare la sezione"
        in_rib = entry.face is Face.TOP and entry.stretch.section.body.flanges
        return "allungare la fascia piena, o alzare il solaio" if in_rib else "alzare il solaio"
