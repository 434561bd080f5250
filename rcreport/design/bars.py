"""The longitudinal bars of one face: where each is needed, where it is cut, where it is lapped."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcreport.checks.anchorage import Anchorage
from rcreport.checks.schedule import STOCK_LENGTH
from rcreport.design import catalogue
from rcreport.design.catalogue import STEP, down, up
from rcreport.design.ladder import Bench, Rung
from rcreport.mechanics.curves import LEFT, RIGHT, Interval, merged
from rcreport.model.section import Face, bar_area
from rcreport.ntc import beams
from rcreport.ntc.detailing import least_gap
from rcreport.ntc.shear import COT_THETA_RANGE
from rcreport.trace import Trace

_SHORTEST_BREAK = 500.0  # two like bars nearer than this become one
_SHORTEST_PIECE = 3000.0  # of a lapped bar


class Need(NamedTuple):
    """At least this many `bars` must count from `start` to `end`."""

    bars: int
    start: float
    end: float


@dataclass(frozen=True)
class Cut:
    """Bars as they are cut. A hook of None is yet to be settled by the check of the end."""

    face: Face
    diameter: float
    count: int
    row: int
    start: float
    end: float
    hooks: tuple[float | None, float | None] = (None, None)

    @property
    def weight(self) -> float:
        length = self.end - self.start + sum(hook or 0 for hook in self.hooks)
        return self.count * catalogue.weight(self.diameter, length)


class Planner:
    """`through` bars run the whole length, one in each corner of the stirrups.

    `margin` scales the moments that bars are sized for, to stiffen a beam that deflects too much.
    """

    def __init__(self, bench: Bench, through: dict[Face, int], margin: float) -> None:
        self.bench, self.through, self.margin = bench, through, margin
        self.beam, self.envelopes = bench.beam, bench.analysis.envelopes
        self.anchorage = Anchorage(Trace("prova"), bench.materials)
        self.cot_theta = self.beam.settings.options.cot_theta.value or COT_THETA_RANGE[1]
        greatest = (
            self.envelopes.curve("M", sign).peak(0, self.beam.length).value for sign in (1, -1)
        )
        self.negligible = 1e-6 * max(1.0, *greatest)

    def _shift(self, depth: float) -> float:
        """Never less than the check will use. With no stirrups it is d, which [4.1.23] asks of A_sl."""
        return (
            depth if self.beam.zones == () else beams.SHIFT.value(d=depth, cot_theta=self.cot_theta)
        )

    def needs(
        self, face: Face, diameter: float, doubly: bool
    ) -> tuple[list[Need], list[Need]] | None:
        """The bars needed at `face`, and in compression at the other; None if they cannot be had."""
        bench, through = self.bench, self.through[face]
        if bench.per_row(face, diameter) < max(through, 1):
            return None
        own, opposite = self._at_end_supports(diameter) if face is Face.BOTTOM else [], []
        places = {*self.beam.axes, *(z for band in self.beam.bands() for z in band)}
        for start, end in pairwise(sorted(places)):
            body = bench.concrete.body_at((start + end) / 2)
            compressed = max(self.through[face.opposite], 1) if doubly else 0
            rungs = bench.rungs(body, face, diameter, through, compressed)
            rung = Rung(0, 0, body.h.value, dict.fromkeys(self.envelopes.states, 0.0))
            while lacking := self._lacking(face, rung, start, end):
                if (stronger := next(rungs, None)) is None:
                    return None
                rung = stronger
                own += [Need(rung.bars, *ends) for ends in lacking]
                opposite += [Need(rung.compressed, *ends) for ends in lacking]
        if max((need.bars for need in own), default=0) > bench.most_rows * bench.per_row(
            face, diameter
        ):
            return None
        return own, opposite

    def _lacking(self, face: Face, rung: Rung, start: float, end: float) -> list[Interval]:
        """Where, between two abscissae, the shifted moments pass what the rung carries."""
        shift = self._shift(rung.depth)
        window = self.bench.analysis.window(start, end, shift)
        return merged(
            (max(a - shift, start), min(b + shift, end))
            for state, moment in rung.moments.items()
            for a, b in self.envelopes.curve("M", face.sign, state).above(
                max(moment / self.margin, self.negligible), *window
            )
        )

    def _at_end_supports(self, diameter: float) -> list[Need]:
        beam, found = self.beam, []
        angle = 1.0 if beam.zones == () else self.cot_theta
        for span, z, side in ((0, 0.0, RIGHT), (len(beam.spans) - 1, beam.length, LEFT)):
            if not beam.is_overhang(span):
                shear = max(self.envelopes.curve("V", sign).at(z, side) for sign in (1, -1))
                area = beams.A_END.value(
                    V_Ed=shear, cot_theta=angle, f_yd=self.bench.materials.f_yd.value
                )
                found.append(
                    Need(int(up(area / bar_area(diameter), 1)), *sorted((z, z + side * STEP)))
                )
        return found

    def _anchorage(self, face: Face, diameter: float, row: int) -> tuple[float, float]:
        """Anchorage and lap lengths, in the worst bond that the row meets in any span."""
        gap = least_gap(diameter, self.bench.materials.d_g.value)
        inset = self.bench.cover.value + diameter / 2 + (row - 1) * (diameter + gap)
        depths = {span.outline.h.value for span in self.beam.spans}
        poor = any(
            self.anchorage.is_poor(inset if face is Face.TOP else h - inset, h) for h in depths
        )
        length = self.anchorage.length(Trace("prova").lookup(diameter, "phi", "mm", "", ""), poor)
        return length.value, self.anchorage.lap(length).value

    def cuts(self, face: Face, diameter: float, needs: list[Need]) -> list[Cut]:
        """Bar by bar from the first; a bar joins the one before it where that wastes little."""
        per_row, found = self.bench.per_row(face, diameter), []
        for left, right in pairwise(self.beam.axes[node] for node in self.beam.bar_stops(face)):
            inside = [need for need in needs if need.start < right and need.end > left]
            positions: list[Cut] = []
            previous: list[int] = []
            for bar in range(1, max([self.through[face], *(need.bars for need in inside)]) + 1):
                whole = Cut(face, diameter, 1, (bar - 1) // per_row + 1, left, right)
                wanted = [(need.start, need.end) for need in inside if need.bars >= bar]
                pieces = [whole] if bar <= self.through[face] else self._anchored(whole, wanted)
                previous = [self._join(positions, previous, piece) for piece in pieces]
            found += [piece for cut in positions for piece in self._lapped(cut, (left, right))]
        return found

    def _anchored(self, whole: Cut, wanted: list[Interval]) -> list[Cut]:
        """A bar with no room to end straight stops just short of the end, with a hook."""
        length, _ = self._anchorage(whole.face, whole.diameter, whole.row)
        pieces, least = [], up(self.beam.cover.value + 1)
        for first, last in merged(wanted, 2 * length + _SHORTEST_BREAK):
            ends: list[float] = []
            hooks: list[float | None] = []
            for room, limit, sense in (
                (first - whole.start, whole.start, 1),
                (whole.end - last, whole.end, -1),
            ):
                inset = max(down(room - length), least) if room >= length / 2 + least else 0.0
                missing = length - (room - inset)
                ends.append(limit + sense * inset)
                hooks.append(
                    max(up(missing), catalogue.SHORTEST_HOOK) if inset and missing > 0 else None
                )
            pieces.append(replace(whole, start=ends[0], end=ends[1], hooks=(hooks[0], hooks[1])))
        return pieces

    @staticmethod
    def _join(positions: list[Cut], previous: list[int], piece: Cut) -> int:
        for index in previous:
            other = positions[index]
            covers = (
                other.row == piece.row and other.start <= piece.start and piece.end <= other.end
            )
            if covers and other.weight / other.count - piece.weight <= catalogue.POSITION_COST:
                positions[index] = replace(other, count=other.count + 1)
                return index
        positions.append(piece)
        return len(positions) - 1

    def _beyond(self, face: Face, z: float, anchorage: float) -> float:
        """The most that a bar can turn out to need past the axis where it stops."""
        beam, reach = (
            self.beam,
            anchorage + self._shift(max(s.outline.h.value for s in self.beam.spans)),
        )
        straight = beam.support_widths[beam.axes.index(z)].value / 2 if beam.support_widths else 0.0
        stretched = (
            self.envelopes.curve("M", face.sign).peak(z - reach, z + reach).value > self.negligible
        )
        if face is Face.TOP and not stretched:
            return straight
        depth = min(span.outline.h.value for span in beam.spans) - 2 * self.bench.cover.value
        return (
            straight
            + catalogue.hook(
                max(anchorage - straight + beam.cover.value * bool(straight), 1), depth
            )
            + STEP * bool(straight)
        )

    def _lapped(self, cut: Cut, stops: Interval) -> list[Cut]:
        """A bar longer than the stock is lapped where its face is least stretched."""
        length, lap = self._anchorage(cut.face, cut.diameter, cut.row)
        lap = up(lap)
        extra = [
            self._beyond(cut.face, z, length) if z in stops else hook or 0
            for z, hook in zip((cut.start, cut.end), cut.hooks, strict=True)
        ]
        if cut.end - cut.start + sum(extra) <= STOCK_LENGTH:
            return [cut]
        farthest = min(
            cut.start + STOCK_LENGTH - extra[0], cut.end + lap - max(_SHORTEST_PIECE, 2.5 * lap)
        )
        nearest = min(cut.start + max(_SHORTEST_PIECE, 2.5 * lap), farthest)
        curve = self.envelopes.curve("M", cut.face.sign)
        greatest = max(curve.peak(cut.start, cut.end).value, 1.0)

        def stress(end: float) -> tuple[float, float]:
            return max(round(curve.peak(end - lap, end).value / greatest, 1), 0), -end

        end = min(np.arange(down(farthest), nearest - STEP, -2 * STEP).tolist(), key=stress)
        rest = replace(cut, start=end - lap, hooks=(None, cut.hooks[1]))
        return [replace(cut, end=end, hooks=(cut.hooks[0], None)), *self._lapped(rest, stops)]
