"""The longitudinal bars of one face: where each is needed, where it is cut, where it is lapped."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcreport.design import catalogue
from rcreport.design.catalogue import STEP, down, up
from rcreport.design.hooks import is_unmeasured
from rcreport.design.ladder import Bench, Rung
from rcreport.mechanics.curves import LEFT, RIGHT, Interval, merged
from rcreport.model.beam import Support
from rcreport.model.section import Face, State, bar_area
from rcreport.ntc import beams, bond
from rcreport.ntc.detailing import A_S_MIN_ON_SOIL
from rcreport.ntc.shear import COT_THETA_RANGE
from rcreport.results.schedule import CENTIMETRE, STOCK_LENGTH
from rcreport.sections.anchorage import Anchorage
from rcreport.trace import Trace

_SHORTEST_BREAK = 1000.0  # two like bars nearer than this become one
_SHORTEST_PIECE = 3000.0  # of a lapped bar
_SHORTEST_SAVING = 300.0  # a bar that would stop nearer than this to an end runs on to it
_OF_A_PULL = 0.55  # what each face of a foundation takes of its axial tension
_SLICES = 4  # of an anchorage length


class Need(NamedTuple):
    """At least this many `bars` must count from `start` to `end`."""

    bars: int
    start: float
    end: float


@dataclass(frozen=True)
class Cut:
    """Bars as they are cut, but for the hooks, which the check of the ends settles."""

    face: Face
    diameter: float
    count: int
    row: int
    start: float
    end: float

    @property
    def weight(self) -> float:
        return self.count * catalogue.weight(self.diameter, self.end - self.start)


def _most(needs: list[Need]) -> int:
    return max((need.bars for need in needs), default=0)


class Planner:
    """`through` bars run the whole length, one in each corner of the stirrups.

    `hangers` are the bars that each face needs where the stirrups have more legs than that.
    `margin` scales the moments that bars are sized for, to stiffen a beam that deflects too much.
    Curtailed bars run on for `longer` more, where a web with no stirrups needs them for its shear.
    """

    def __init__(
        self,
        bench: Bench,
        through: dict[Face, int],
        margin: float,
        longer: float,
        hangers: list[Need],
    ) -> None:
        self.longer, self.hangers = longer, hangers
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

    def _rungs(self, face: Face, diameter: float, z: float, doubly: bool) -> Iterator[Rung]:
        compressed = max(self.through[face.opposite], 1) if doubly else 0
        body = self.bench.concrete.body_at(z)
        return self.bench.rungs(body, face, diameter, self.through[face], compressed)

    def needs(
        self, face: Face, diameter: float, doubly: bool, guessing: bool = True
    ) -> tuple[list[Need], list[Need]] | None:
        """The bars needed at `face`, and in compression at the other; None if they cannot be had.

        While `guessing`, a support of unknown width has none and the hooks alone anchor the bars,
        which is worth more bars but no further row. Otherwise that anchorage is left open.
        """
        bench = self.bench
        if bench.per_row(face, diameter) < max(self.through[face], 1):
            return None
        own: list[Need] = []
        opposite: list[Need] = []
        places = {*self.beam.axes, *(z for band in self.beam.bands() for z in band)}
        for start, end in pairwise(sorted(places)):
            middle = (start + end) / 2
            rungs = self._rungs(face, diameter, middle, doubly)
            depth = bench.concrete.body_at(middle).h.value
            rung = Rung(0, 0, depth, dict.fromkeys(self.envelopes.states, 0.0))
            if self.beam.is_foundation:
                least = A_S_MIN_ON_SOIL.value(A_c=bench.concrete.body_at(middle).A_c.value)
                pulled = -bench.analysis.axial.value / bench.materials.f_yd.value
                least = max(least, _OF_A_PULL * self.margin * pulled)
                own.append(Need(math.ceil(least / bar_area(diameter)), start, end))
            while lacking := self._lacking(face, rung, start, end):
                if (stronger := next(rungs, None)) is None:
                    return None
                rung = stronger
                own += [Need(rung.bars, *ends) for ends in lacking]
                opposite += [Need(rung.compressed, *ends) for ends in lacking]
        per_row = bench.per_row(face, diameter)
        in_these_rows = up(max(_most(own), 1), per_row)
        for node, side in self._ends(face):
            is_open = is_unmeasured(self.beam, node)
            found = self._at_end(face, diameter, node, side, doubly, guessing or not is_open)
            if found is None or (is_open and guessing and _most(found[0]) > in_these_rows):
                return None
            own, opposite = own + found[0], opposite + found[1]
        return (own, opposite) if _most(own) <= bench.most_rows * per_row else None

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

    def _ends(self, face: Face) -> list[tuple[int, int]]:
        """Each axis where the bars of a face stop, with the side on which they lie."""
        stops = self.beam.bar_stops(face)
        return [(node, RIGHT) for node in stops[:-1]] + [(node, LEFT) for node in stops[1:]]

    def _at_end(
        self, face: Face, diameter: float, node: int, side: int, doubly: bool, anchored: bool
    ) -> tuple[list[Need], list[Need]] | None:
        """Bars enough for an end support's shear, and stressed so little that a hook anchors them."""
        beam, z = self.beam, self.beam.axes[node]
        own, opposite = [], []

        def usable(bars: int, distance: float) -> float:
            return self._usable(face, diameter, bars, node, distance) if anchored else 1.0

        span = node if side == RIGHT else node - 1
        if face is Face.BOTTOM and z in (0, beam.length) and not beam.is_overhang(span):
            tie = self._tie(z, side) / bar_area(diameter)
            counts = range(1, self.bench.most_rows * self.bench.per_row(face, diameter) + 1)
            if (bars := next((n for n in counts if n * usable(n, 0) >= tie), None)) is None:
                return None
            own.append(Need(bars, *sorted((z, z + side * STEP))))
        reach = min(self._anchorage(face, diameter, 1)[0], beam.spans[span].length.value)
        curve = self.envelopes.curve("M", face.sign)
        for near, far in pairwise(np.linspace(0, reach, _SLICES + 1).tolist()):
            start, end = sorted((z + side * near, z + side * far))
            for rung in self._rungs(face, diameter, (start + end) / 2, doubly):
                window = self.bench.analysis.window(start, end, self._shift(rung.depth))
                share, moment = usable(rung.bars, near), curve.peak(*window).value
                if share >= 1 or moment <= self.negligible:
                    break
                if moment <= share * rung.moments[State.ULTIMATE]:
                    own.append(Need(rung.bars, start, end))
                    opposite.append(Need(rung.compressed, start, end))
                    break
            else:
                if curve.peak(start, end).value > self.negligible:
                    return None
        return own, opposite

    def _tie(self, z: float, side: int) -> float:
        """The bottom steel that an end support's shear asks for."""
        return beams.A_END.value(
            V_Ed=max(self.envelopes.curve("V", sign).at(z, side) for sign in (1, -1)),
            cot_theta=1.0 if self.beam.zones == () else self.cot_theta,
            f_yd=self.bench.materials.f_yd.value,
        )

    def _half_width(self, node: int) -> float:
        beam = self.beam
        if not beam.support_widths or beam.supports.value[node] is Support.FREE:
            return 0.0
        return beam.support_widths[node].value / 2

    def _beyond(self, diameter: float, row: int, node: int) -> float:
        """The most bar that fits past the axis where it stops: across the support, then a hook."""
        straight = max(self._half_width(node) - self.beam.cover.value, 0.0)
        return straight + self.bench.hook_room(diameter, row)

    def _usable(self, face: Face, diameter: float, bars: int, node: int, distance: float) -> float:
        """The share of their strength that bars can have taken up at `distance` from an end."""
        beam, row = self.beam, self.bench.row_of(face, diameter, bars)
        bonded = self._beyond(diameter, row, node) + max(distance, self._half_width(node))
        if (
            not distance
            and beam.supports.value[node] is not Support.FREE
            and bonded < bond.HOOKED_END.value(u=0, l_bd=0, s=0, phi=diameter)
        ):
            return 0.0
        return min((bonded - CENTIMETRE) / self._anchorage(face, diameter, row)[0], 1.0)

    def _anchorage(self, face: Face, diameter: float, row: int) -> tuple[float, float]:
        """Anchorage and lap lengths, in the worst bond that the row meets in any span."""
        inset = self.bench.inset(diameter, row)
        depths = {span.outline.h.value for span in self.beam.spans}
        poor = any(
            self.anchorage.is_poor(inset if face is Face.TOP else h - inset, h) for h in depths
        )
        length = self.anchorage.length(Trace("prova").lookup(diameter, "phi", "mm", "", ""), poor)
        return length.value, self.anchorage.lap(length).value

    def cuts(self, face: Face, diameter: float, needs: list[Need]) -> list[Cut]:
        """The positions that meet `needs`, none longer than the stock."""
        found, needs = [], needs + self.hangers
        for first, last in pairwise(self.beam.bar_stops(face)):
            whole = Cut(face, diameter, 1, 1, self.beam.axes[first], self.beam.axes[last])
            inside = [need for need in needs if need.start < whole.end and need.end > whole.start]
            lay = self._at_a_pitch if self.bench.is_slab else self._one_by_one
            found += [piece for cut in lay(whole, inside) for piece in self._lapped(cut)]
        return found

    def _one_by_one(self, whole: Cut, needs: list[Need]) -> list[Cut]:
        """From the first bar; each joins the one before it where that wastes little."""
        positions: list[Cut] = []
        previous: list[int] = []
        through = self.through[whole.face]
        per_row = self.bench.per_row(whole.face, whole.diameter)
        if per_row > 2:  # in a wide row, a lone inner bar has no stirrup leg to be tied to
            needs = [
                n._replace(bars=n.bars + 1) if n.bars > 1 and n.bars % per_row == 1 else n
                for n in needs
            ]
        for bar in range(1, max(through, _most(needs)) + 1):
            single = replace(whole, row=self.bench.row_of(whole.face, whole.diameter, bar))
            pieces = [single] if bar <= through else self._anchored(single, needs, bar)
            previous = [
                self._join(
                    positions, [i for i in previous if self._may_join(positions[i], p, pieces)], p
                )
                for p in pieces
            ]
        return positions

    def _may_join(self, position: Cut, piece: Cut, pieces: list[Cut]) -> bool:
        """Whether one of a bar's `pieces` may be lengthened to be cut like `position`.

        Not over another of them, which would double the bar there.
        """
        return not any(
            other is not piece and other.start < position.end and position.start < other.end
            for other in pieces
        )

    def _at_a_pitch(self, whole: Cut, needs: list[Need]) -> list[Cut]:
        """A slab's bars are evenly spaced: all of one length, or every other one shorter."""
        through, fewest, found = self.through[whole.face], self.bench.fewest, []
        for piece in [whole] if through else self._anchored(whole, needs, 1):
            own = [need for need in needs if need.start < piece.end and need.end > piece.start]
            count = max(_most(own), through, fewest)
            ways = [[replace(piece, count=count)]]
            half = max(math.ceil(count / 2), through, fewest)
            if half < count and 2 * half <= self.bench.per_row(whole.face, whole.diameter):
                between = self._anchored(whole, own, half + 1)
                ways.append([replace(cut, count=half) for cut in (piece, *between)])
            found += min(
                ways, key=lambda cuts: sum(c.weight + catalogue.POSITION_COST / 2 for c in cuts)
            )
        return found

    def _anchored(self, whole: Cut, needs: list[Need], bar: int) -> list[Cut]:
        """The pieces of one bar. One with no room to end straight runs on into the support."""
        length = self._anchorage(whole.face, whole.diameter, whole.row)[0] + self.longer
        wanted = [(need.start, need.end) for need in needs if need.bars >= bar]

        if whole.face is Face.BOTTOM and not self.beam.is_joist:
            wanted = self._without_stubs(whole, merged(wanted), length)

        def saved(room: float, z: float) -> float:
            """With no support to run on into, any saving also spares a hook."""
            is_bare = is_unmeasured(self.beam, self.beam.axes.index(z))
            least = up(self.beam.cover.value + 1) if is_bare else _SHORTEST_SAVING
            return down(room - length) if room - length >= least else 0.0

        return [
            replace(
                whole,
                start=whole.start + saved(first - whole.start, whole.start),
                end=whole.end - saved(whole.end - last, whole.end),
            )
            for first, last in merged(wanted, 2 * length + _SHORTEST_BREAK)
        ]

    def _without_stubs(self, whole: Cut, wanted: list[Interval], length: float) -> list[Interval]:
        """A bar that an end support wants runs on from the span, if it is wanted there too."""
        span_at, joins = self.beam.span_at, []
        for (a, b), (c, d) in pairwise(wanted):
            is_stub = b <= whole.start + length or c >= whole.end - length
            if is_stub and span_at(b) == span_at(c):
                joins.append((a, d))
        return wanted + joins

    def _laid(self, cut: Cut) -> float:
        """The weight of one of a position's bars, with a short hook at each end of the beam."""
        hooks = catalogue.SHORTEST_HOOK * ((cut.start == 0) + (cut.end == self.beam.length))
        return catalogue.weight(cut.diameter, cut.end - cut.start + hooks)

    def _join(self, positions: list[Cut], previous: list[int], piece: Cut) -> int:
        for index in previous:
            other = positions[index]
            covers = (
                other.row == piece.row and other.start <= piece.start and piece.end <= other.end
            )
            if covers and self._laid(other) - self._laid(piece) <= catalogue.POSITION_COST:
                positions[index] = replace(other, count=other.count + 1)
                return index
        positions.append(piece)
        return len(positions) - 1

    def _trespass(self, start: float, end: float) -> float:
        """How much of a lap lies where none should."""
        return 0.0

    def _lapped(self, cut: Cut) -> list[Cut]:
        """A bar longer than the stock is lapped where its face is least stretched."""
        lap = up(self._anchorage(cut.face, cut.diameter, cut.row)[1])
        stops = {self.beam.axes[node]: node for node in self.beam.bar_stops(cut.face)}
        extra = [
            up(self._beyond(cut.diameter, cut.row, stops[z]), CENTIMETRE) if z in stops else 0.0
            for z in (cut.start, cut.end)
        ]
        if cut.end - cut.start + sum(extra) <= STOCK_LENGTH:
            return [cut]
        farthest = min(
            cut.start + STOCK_LENGTH - extra[0], cut.end + lap - max(_SHORTEST_PIECE, 2.5 * lap)
        )
        nearest = min(cut.start + max(_SHORTEST_PIECE, 2.5 * lap), farthest)
        curve = self.envelopes.curve("M", cut.face.sign)
        greatest = max(curve.peak(cut.start, cut.end).value, 1.0)

        def stress(end: float) -> tuple[float, float, float]:
            share = max(round(curve.peak(end - lap, end).value / greatest, 1), 0)
            return self._trespass(end - lap, end), share, -end

        end = min(np.arange(down(farthest), nearest - STEP, -2 * STEP).tolist(), key=stress)
        return [replace(cut, end=end), *self._lapped(replace(cut, start=end - lap))]
