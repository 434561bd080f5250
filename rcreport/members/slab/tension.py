"""The axial force of a flight, N = V·tan α, which pulls where the flight hangs from its upper end.

Each stretch of bars takes its greatest tension together with its greatest moment or shear. The
compression at the lower end would help, and is left out.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from rcreport.mechanics.curves import Peak
from rcreport.members.beam.stretches import Region, Stretch, located, ratio
from rcreport.members.beam.verification import Verification
from rcreport.members.slab.strip import BareSlab
from rcreport.ntc import slabs as code
from rcreport.sections import bending
from rcreport.trace import Check, Step, Trace


class Pulled(NamedTuple):
    axial: Step
    check: Check


class Tension:
    """Of one sloping stretch of the slab."""

    def __init__(self, concrete: BareSlab, verification: Verification, index: int) -> None:
        self.concrete, self.member = concrete, verification.member
        self.slope, self.ends = concrete.slopes[index], concrete.slab.developed[index : index + 2]
        self.sign = -1 if self.slope.value > 0 else 1  # of the shear that goes with tension
        self.region = Region(f"rampa{index + 1}", f"rampa, tratto {index + 1}")
        self.verdicts = [*self._bending(verification), *self._shear(verification)]

    def _within(self, stretch: Stretch) -> tuple[float, float]:
        return max(stretch.start, self.ends[0]), min(stretch.end, self.ends[1])

    def _shear_in(self, stretch: Stretch) -> Peak | None:
        start, end = self._within(stretch)
        if end - start < 1:
            return None
        peak = self.member.envelopes.curve("V", self.sign).peak(start, end)
        return peak if peak.value > 1 else None

    def _pull(self, peak: Peak) -> float:
        return peak.value * abs(math.tan(math.radians(self.slope.value)))

    def _traced(self, t: Trace, peak: Peak) -> tuple[Step, Step, str]:
        shear, case = self.member.envelopes.traced(t, "V", self.sign, peak)
        return shear, t.apply(code.PULL, V=shear, alpha=self.slope), case

    def _bending(self, verification: Verification) -> Iterator[Pulled]:
        found = []
        for entry in verification.flexure.loaded:
            side = entry.resistance.side
            if entry.resistance.state and (shear := self._shear_in(entry.stretch)):
                peak = self.member.shifted_peak(
                    entry.stretch, entry.face, self._within(entry.stretch)
                )
                force = -self._pull(shear)
                moment = side.solver.solve(force).moment if force > side.solver.least_force else 0.0
                if peak.value > self.member.negligible:
                    found.append((ratio(peak.value, moment), entry, peak, shear))
        if not found:
            return
        _, entry, peak, shear = max(found, key=lambda item: item[0])
        t = self.member.trace.scope(self.region.key).scope("flessione")
        axial = self._traced(t, shear)[1]
        demand, case = self.member.envelopes.traced(t, "M", entry.face.sign, peak)
        resistance = bending.resist(t, entry.resistance.side, axial)
        check = t.check(code.PULLED_BENDING, demand, resistance.M_Rd, case=case)
        z = min(max(entry.stretch.nearest(peak.z), self.ends[0]), self.ends[1])
        yield Pulled(axial, located(check, self.region, z))

    def _shear(self, verification: Verification) -> Iterator[Pulled]:
        body, found = self.concrete.body, []
        for entry in verification.web.entries:
            if shear := self._shear_in(entry.stretch):
                sides = map(entry.stretch.section.side, entry.stretch.faces)
                depth = max((side.d for side in sides), key=lambda step: step.value)
                given = {"V_Rd": entry.resistance.V_Rd, "A_c": body.A_c, "b": body.b_w, "d": depth}
                plain = {name: step.value for name, step in given.items()}
                left = code.V_RD_PULLED.value(N_Ed=self._pull(shear), **plain)
                found.append((ratio(shear.value, left), shear, given))
        if not found:
            return
        _, peak, given = max(found, key=lambda item: item[0])
        t = self.member.trace.scope(self.region.key).scope("taglio")
        demand, axial, case = self._traced(t, peak)
        capacity = t.apply(code.V_RD_PULLED, N_Ed=axial, **given)
        check = t.check(code.PULLED_SHEAR, demand, capacity, case=case)
        yield Pulled(axial, located(check, self.region, peak.z))
