"""The bars of a beam that resists earthquakes: one diameter, laid out for the rules of §7.4.6."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from rcreport.design import catalogue
from rcreport.design.bars import Cut, Need, Planner
from rcreport.design.catalogue import down, up
from rcreport.design.hooks import is_unmeasured
from rcreport.design.ladder import Bench
from rcreport.mechanics.curves import Interval, merged
from rcreport.members.beam.critical import all_zones, critical_zones, hinged_spans
from rcreport.model.beam import Support
from rcreport.model.section import Face, bar_area
from rcreport.ntc import bond
from rcreport.ntc import ductile_beams as code
from rcreport.results.schedule import CENTIMETRE
from rcreport.trace import Trace

_PREFERRED = (16.0, 20.0, 14.0, 24.0)  # few sizes for a whole building
_ROUNDS = 4  # of balancing one face against the other


class BarPlan(NamedTuple):
    """`strain` is the worst use of the rules that tie the bars' size to the columns'."""

    planner: DuctilePlanner
    cuts: list[Cut]
    strain: float

    @property
    def rows(self) -> int:
        return max(cut.row for cut in self.cuts)


def _bars_at(cuts: list[Cut], face: Face, z: float) -> int:
    return sum(cut.count for cut in cuts if cut.face is face and cut.start < z < cut.end)


class DuctilePlanner(Planner):
    """No bar ends, and none is lapped, within a joint and the critical zones beside it.

    With `uneven`, an inner joint gets more top bars where [7.4.27] then allows their size.
    """

    def __init__(
        self,
        bench: Bench,
        diameter: float,
        hangers: list[Need],
        margin: float,
        uneven: bool = False,
    ) -> None:
        self.diameter, self.uneven, beam = diameter, uneven, bench.beam
        legs, spans = min((need.bars for need in hangers), default=0), hinged_spans(beam)
        least = code.RHO_MIN.value(f_yk=bench.materials.f_yk.value)
        gross = max((self._gross(bench, span) for span in spans), default=0.0)
        through = max(legs, code.THROUGH_COUNT, math.ceil(least * gross))
        more = [need for need in hangers if need.bars > through]
        super().__init__(bench, dict.fromkeys(Face, through), margin, 0.0, more)
        self.zones = all_zones(beam)
        self.reserved: list[Interval] = merged(
            ends
            for span in spans
            for left, right in [critical_zones(beam, span)]
            for ends in ((beam.axes[span], left[1]), (right[0], beam.axes[span + 1]))
        )

    def _gross(self, bench: Bench, span: int) -> float:
        """b·h, in bars."""
        outline = bench.beam.spans[span].outline
        return outline.web.value * outline.h.value / bar_area(self.diameter)

    def _clear_of_joints(self, whole: Cut, z: float, end: int) -> float:
        """A bar that enters a joint goes through it, and through the critical zone beyond."""
        beam, outward = self.beam, 2 * end - 1
        spans = hinged_spans(beam)
        for node in sorted({span + side for span in spans for side in (0, 1)})[::outward]:
            axis, beyond = beam.axes[node], node - 1 + end
            if outward * (z - axis) <= -self._half_width(node):
                break
            if beyond in spans:
                zone = critical_zones(beam, beyond)[1 - end]
                z = max(z, up(zone[1])) if end else min(z, down(zone[0]))
            elif outward * (z - axis) <= self._half_width(node):
                z = whole.end if end else whole.start
        return min(max(z, whole.start), whole.end)

    def _anchored(self, whole: Cut, needs: list[Need], bar: int) -> list[Cut]:
        ends = (
            (self._clear_of_joints(whole, cut.start, 0), self._clear_of_joints(whole, cut.end, 1))
            for cut in super()._anchored(whole, needs, bar)
        )
        return [replace(whole, start=start, end=end) for start, end in merged(ends)]

    def _may_join(self, position: Cut, piece: Cut, pieces: list[Cut]) -> bool:
        """Nor if it would strengthen a hinge that does not need it."""
        faces = [z for span in hinged_spans(self.beam) for z in self.beam.clear_span(span)]
        return super()._may_join(position, piece, pieces) and all(
            piece.start < z < piece.end for z in faces if position.start < z < position.end
        )

    def _trespass(self, start: float, end: float) -> float:
        return sum(max(min(end, b) - max(start, a), 0.0) for a, b in self.reserved)

    def _unlapped(self, face: Face, needs: list[Need]) -> list[Cut]:
        found = []
        for first, last in pairwise(self.beam.bar_stops(face)):
            whole = Cut(face, self.diameter, 1, 1, self.beam.axes[first], self.beam.axes[last])
            inside = [
                n for n in needs + self.hangers if n.start < whole.end and n.end > whole.start
            ]
            found += self._one_by_one(whole, inside)
        return found

    def _balancing(self, cuts: list[Cut]) -> Iterator[tuple[Face, Need]]:
        """What the bars of each face ask of the other, and the top ones at a joint of their span."""
        beam, spare = (
            self.beam,
            code.RHO_MAX.value(rho_comp=0, f_yk=self.bench.materials.f_yk.value),
        )
        for span in hinged_spans(beam):
            left, right = beam.clear_span(span)
            most = max(_bars_at(cuts, Face.TOP, z) for z in (left + 1, right - 1))
            yield Face.TOP, Need(math.ceil(most / 4), left, right)
            ends = {z for cut in cuts for z in (cut.start, cut.end)}.union(*self.zones)
            for start, end in pairwise(sorted(z for z in ends if left <= z <= right)):
                z = (start + end) / 2
                is_critical = any(a < z < b for a, b in self.zones)
                for face in Face:
                    if (
                        is_critical
                        or self.envelopes.curve("M", face.sign).peak(start, end).value > 0
                    ):
                        pulled = _bars_at(cuts, face, z)
                        share = code.LEAST_COMPRESSED[is_critical].value(rho=pulled)
                        excess = pulled - spare * self._gross(self.bench, span)
                        yield face.opposite, Need(math.ceil(max(share, excess)), start, end)

    def _unbalancing(self, cuts: list[Cut]) -> Iterator[tuple[Face, Need]]:
        spans = hinged_spans(self.beam)
        for node in (span for span in spans if self.uneven and span - 1 in spans):
            z, half = self.beam.axes[node], self._half_width(node) + 1
            low = max(_bars_at(cuts, Face.BOTTOM, z + side * half) for side in (-1, 1))
            counts = range(low, 2 * low + 1)
            if bars := next((n for n in counts if self._slip(node, low / n) <= 1), None):
                yield Face.TOP, Need(bars, z - half, z + half)

    def plan(self, doubly: bool) -> BarPlan | None:
        needs: dict[Face, list[Need]] = {face: [] for face in Face}
        is_open = any(is_unmeasured(self.beam, node) for node in self.beam.bar_stops(Face.BOTTOM))
        for face in Face:
            if not (found := self.needs(face, self.diameter, doubly, guessing=not is_open)):
                return None
            needs[face] += found[0]
            needs[face.opposite] += found[1]
        for _ in range(_ROUNDS):
            cuts = [cut for face in Face for cut in self._unlapped(face, needs[face])]
            asked = [
                (face, need)
                for face, need in (*self._balancing(cuts), *self._unbalancing(cuts))
                if need.bars > self.through[face] and need not in needs[face]
            ]
            if not asked:
                break
            for face, need in asked:
                needs[face].append(need)
        if any(cut.row > self.bench.most_rows for cut in cuts):
            return None
        return BarPlan(
            self, [piece for cut in cuts for piece in self._lapped(cut)], self._strain(cuts)
        )

    def _joint_length(self, node: int) -> float:
        """The hook that a bar needs in a joint where it stops."""
        m, options = self.bench.materials, self.beam.settings.options
        size = Trace("prova").lookup(self.diameter, "phi", "mm", "", "")
        l_bd = self.anchorage.length(size, options.bond.value == "scarsa").value
        needed = code.JOINT_LENGTH.value(
            alpha_1=code.BENT, l_bd=l_bd, f_yk=m.f_yk.value, f_yd=m.f_yd.value
        )
        return needed - max(self._straight(node) - 6 * self.diameter, 0.0)

    def _straight(self, node: int) -> float:
        return max(2 * self._half_width(node) - self.beam.cover.value, 0.0)

    def hook(self, cut: Cut, node: int) -> float:
        """Enough for the bar's whole strength, with a centimetre in hand, as far as there is room."""
        wanted = self._anchorage(cut.face, cut.diameter, cut.row)[0] - self._straight(node)
        if self.beam.is_dissipative and self.beam.supports.value[node] is not Support.FREE:
            wanted = max(wanted, self._joint_length(node))
        wanted = max(wanted, 2 * bond.LEAST_HOOK * cut.diameter) + CENTIMETRE
        return catalogue.hook(wanted, self.bench.hook_room(cut.diameter, cut.row))

    def _slip(self, node: int, balance: float) -> float:
        """The use of [7.4.27]. `balance` is the lesser face's steel over the greater; 0 at an end."""
        m, columns, medium = (
            self.bench.materials,
            self.bench.analysis.columns,
            self.beam.is_medium_class,
        )
        alpha = code.INNER_JOINT.value(
            f_ctm=m.f_ctm.value,
            f_yd=m.f_yd.value,
            gamma_Rd=code.BOND_OVERSTRENGTH[medium],
            nu_d=columns[node].nu.value if columns else 0.0,
            k_D=code.BOND_DUCTILITY[medium],
            r_s=balance,
        )
        return self.diameter / max(alpha * 2 * self._half_width(node), 1e-9)

    def _strain(self, cuts: list[Cut]) -> float:
        beam, spans, found = self.beam, hinged_spans(self.beam), [0.0]
        for node in {span + end for span in spans for end in (0, 1)}:
            if not (half := self._half_width(node)):
                continue
            z = beam.axes[node]
            faces = [z + side * (half + 1) for side, n in ((-1, node - 1), (1, node)) if n in spans]
            counts = [sorted(_bars_at(cuts, face, at) for face in Face) for at in faces]
            balance = max(low / high for low, high in counts) if faces[1:] else 0.0
            found.append(self._slip(node, balance))
            found += [
                self._joint_length(node) / max(self.bench.hook_room(cut.diameter, cut.row), 1.0)
                for cut in cuts
                if z in (cut.start, cut.end)
            ]
        return max(found)


def _diameters(bench: Bench) -> list[float]:
    sizes = catalogue.diameters(bench.beam.settings, _PREFERRED)
    allowed = [d for d in sizes if d >= code.THROUGH_SIZE or not bench.beam.is_dissipative]
    ranks = {size: rank for rank, size in enumerate(_PREFERRED)}
    return sorted(allowed or sizes, key=lambda size: (ranks.get(size, len(ranks)), size))


def best_plan(bench: Bench, hangers: list[Need], margin: float) -> BarPlan | None:
    """The first size that suits the columns in one row; else in the fewest; else the least unsuited."""
    found: list[BarPlan] = []
    for doubly in (False, True):
        too_thick = math.inf
        for diameter in _diameters(bench):
            if diameter > too_thick:
                continue
            if plan := DuctilePlanner(bench, diameter, hangers, margin).plan(doubly):
                if plan.strain <= 1 and plan.rows == 1:
                    return plan
                too_thick = diameter if plan.strain > 1 else too_thick
                found.append(plan)
        if any(plan.strain <= 1 for plan in found):
            break
    best = min(found, key=lambda plan: (max(plan.strain, 1), plan.rows), default=None)
    if best and best.strain > 1:
        uneven = DuctilePlanner(bench, best.planner.diameter, hangers, margin, True).plan(False)
        if uneven and uneven.strain <= 1:
            return uneven
    return best
