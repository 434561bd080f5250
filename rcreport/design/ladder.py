"""What one face of a section can carry with one, two, three... bars of a diameter, in real rows."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from rcreport.design.catalogue import down
from rcreport.design.torsion import with_equivalent_moments
from rcreport.mechanics.ultimate import find_zero
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.sizing import depth_limit
from rcreport.model.section import Bars, Face, Layer, State
from rcreport.ntc.detailing import BAR_PITCH_AT_PEAK, least_gap
from rcreport.sections import detailing, layers
from rcreport.sections.gross import GrossSection
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.sections.service import Service
from rcreport.trace import Step, Trace

_MOST_ROWS = 3
_UNDER_THE_TOPPING = 10.0  # of concrete between a bar and the blocks
_GREATEST_SHARE = 0.04
_MOST_IN_A_RIB = 4
_CLOSEST_IN_A_SLAB = 70.0


class Rung(NamedTuple):
    """`compressed` bars of the same diameter are needed at the other face; `moments` is by state."""

    bars: int
    compressed: int
    depth: float
    moments: dict[State, float]


class Bench:
    """Trial sections of a beam, traced into a scratch trace that is thrown away."""

    def __init__(self, concrete: BareBeam, analysis: Analysis, stirrup: float) -> None:
        self.concrete, self.beam = concrete, concrete.beam
        self.analysis = with_equivalent_moments(concrete, analysis)
        self.materials = concrete.materials
        self.cover = Trace("prova").lookup(self.beam.cover.value + stirrup, "c_l", "mm", "", "")
        inset = self.beam.inset.value if self.beam.inset else 0.0
        self.face_cover = Trace("prova").lookup(self.cover.value + inset, "c_v", "mm", "", "")
        self.limit = depth_limit(self.materials, analysis.continuous)
        self.service = Service(Trace("prova"), self.materials, concrete.bodies[0].h)
        self.most_rows = 1 if self.beam.is_joist else _MOST_ROWS
        self.is_slab = self.beam.is_joist and not any(body.flanges for body in concrete.distinct)
        self._per_row: dict[tuple[Face, float], int] = {}
        self._rungs: dict[object, Rung | None] = {}

    def _side_cover(self, diameter: float) -> Step:
        if not self.beam.has_blocks:
            return self.cover
        return Trace("prova").input(self.beam.cover_to_blocks(diameter), "c_b", "mm", "")

    def per_row(self, face: Face, diameter: float) -> int:
        if (face, diameter) not in self._per_row:
            self._per_row[face, diameter] = self._fitting(face, diameter)
        return self._per_row[face, diameter]

    def _fitting(self, face: Face, diameter: float) -> int:
        """How many bars fit in a row of every span. A joist's top bars may spread in the topping."""
        gap = least_gap(diameter, self.materials.d_g.value)
        depth = self.cover.value + diameter + _UNDER_THE_TOPPING
        widths = [
            body.width_between(0, depth).value
            if self.beam.is_joist and face is Face.TOP
            else body.b_w.value
            for body in self.concrete.distinct
        ]
        fitting = int(
            (min(widths) - 2 * self._side_cover(diameter).value + gap + 1e-6) // (diameter + gap)
        )
        if self.is_slab:
            return min(fitting, max(int(min(widths) // _CLOSEST_IN_A_SLAB), 2))
        return min(fitting, _MOST_IN_A_RIB) if self.beam.is_joist else fitting

    @cached_property
    def fewest(self) -> int:
        """In a stretched face. A slab's keep the pitch that EC2 9.3.1.1(3) asks at peak moments."""
        if not self.beam.is_joist:
            return 1
        return max(
            math.ceil(body.b_w.value / BAR_PITCH_AT_PEAK.value(h=body.h.value) - 1e-9)
            for body in self.concrete.distinct
        )

    def row_of(self, face: Face, diameter: float, bar: int) -> int:
        return (bar - 1) // self.per_row(face, diameter) + 1

    def inset(self, diameter: float, row: int) -> float:
        """From a face to the centres of a row."""
        gap = least_gap(diameter, self.materials.d_g.value)
        return self.face_cover.value + diameter / 2 + (row - 1) * (diameter + gap)

    def hook_room(self, diameter: float, row: int) -> float:
        """The longest hook, in whole centimetres, that a row has room for in every span."""
        depth = min(body.h.value for body in self.concrete.distinct)
        return down(depth - self.cover.value - self.inset(diameter, row), 10)

    def _side(
        self, body: GrossSection, face: Face, diameter: float, counts: tuple[int, int]
    ) -> Side | None:
        t, steels = Trace("prova"), []
        for where, count in zip((face, face.opposite), counts, strict=True):
            per_row = self.per_row(where, diameter)
            for row, first in enumerate(range(0, count, per_row), 1):
                bars = Bars(((min(per_row, count - first), diameter),))
                steels.append(
                    layers.trace_steel(
                        t, Layer(f"{where}{row}", self.beam.source, bars, None, where, row)
                    )
                )
        placed = layers.place(t, body, steels, self.face_cover, self.materials.d_g)
        middle = body.h.value / 2
        # Each face keeps to its own half, so that the two can be planned apart.
        if any(
            p.steel.layer.face and p.steel.layer.face.sign * (p.y.value - middle) < diameter / 2
            for p in placed
        ):
            return None
        return CrossSection(t, self.materials, body, placed, self._side_cover(diameter)).side(face)

    def _rung(
        self, body: GrossSection, face: Face, diameter: float, counts: tuple[int, int]
    ) -> Rung | None:
        side = self._side(body, face, diameter, counts)
        axial = self.analysis.axial.value
        if side is None or side.A_s.value > _GREATEST_SHARE * body.A_c.value:
            return None
        least, area = detailing.least_steel(side)
        if area.value < least.value or axial <= side.solver.least_force:
            return Rung(*counts, side.d.value, {State.ULTIMATE: 0.0})
        solution = side.solver.solve(axial)
        if solution.x > self.limit * side.d.value:
            return None
        if self.analysis.seismic and self.beam.ductility and not self.beam.is_dissipative:
            solution = side.solver.with_laws(self.materials.at_first_yield().laws).solve(axial)
        states = (state for state in self.analysis.envelopes.states if state is not State.ULTIMATE)
        moments = {state: self._in_service(side, state, solution.moment) for state in states}
        return Rung(
            *counts,
            side.d.value,
            {State.ULTIMATE: solution.moment} | {s: m for s, m in moments.items() if m is not None},
        )

    def _in_service(self, side: Side, state: State, ultimate: float) -> float | None:
        """The moment that stresses and cracks allow; None if they allow all that can occur."""
        sign, axials = side.stretched.sign, self.analysis.in_service(state)
        greatest = min(
            self.analysis.envelopes.curve("M", sign, state).peak(0, self.beam.length).value,
            ultimate,
        )

        def excess(moment: float) -> float:
            trials = (self.service.trial(side.section, state, n, sign * moment) for n in axials)
            return min(max(share for trial in trials for share in trial.values()), 1e3) - 0.995

        if greatest <= 0 or (over := excess(greatest)) <= 0:
            return None
        under = excess(0.0) if axials[0].value else -0.995
        return find_zero(excess, (0.0, under), (greatest, over), 0.004) if under < 0 else 0.0

    def rungs(
        self, body: GrossSection, face: Face, diameter: float, first: int, compressed: int
    ) -> Iterator[Rung]:
        """Ever stronger, from `first` bars. With `compressed` bars to start from, more may be added."""
        most, most_compressed = (
            self.most_rows * self.per_row(f, diameter) for f in (face, face.opposite)
        )
        count = max(first, self.fewest)
        while count <= most and compressed <= most_compressed:
            key = body, face, diameter, (count, compressed)
            if key not in self._rungs:
                self._rungs[key] = self._rung(*key)
            rung = self._rungs[key]
            if rung:
                yield rung
            elif not compressed:
                return
            if compressed and (rung is None or count == most):
                compressed += 1
            else:
                count += 1
