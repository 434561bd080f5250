"""The P-Δ analysis of a whole frame, and the load cases that its members are checked for.

The geometric stiffness is that of the heaviest vertical loads, whatever the pattern, so cases still
add up. A lighter pattern lies between this solution and that of the first order: the ultimate
combinations take both, each with the lean either way. Service combinations take neither.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import Case, Loading, Pair, in_schemes, mark
from rcreport.mechanics.curves import Array
from rcreport.mechanics.frame import FrameSolution, LoadCase
from rcreport.model.frame import Base
from rcreport.model.section import State
from rcreport.ntc import actions
from rcreport.ntc import sway as code
from rcreport.structures.frame.analysis import FrameAnalysis
from rcreport.structures.stability import SECOND_ORDER, Stability
from rcreport.trace import Step, Trace

LEAN = Case("fuori piombo")
_NOTHING = 1e-3  # N


class DriftingPart(NamedTuple):
    """Columns that drift together: those of a storey, or one on a roller.

    `force` is the lean's: on the floor above, or the other way on the roller.
    """

    name: str
    trace: Trace
    members: list[int]
    height: Step
    load: Step
    force: Step


class Drift(NamedTuple):
    """A part's drift under the lean, and the critical factor that follows from it by hand."""

    part: DriftingPart
    first: Step
    estimate: Step
    second: Step | None
    ratio: Step | None


class Sway:
    """`factor` is None where no load compresses a column, and the first order is all there is.

    A braced frame has no `parts` and no lean, but its compressed columns restrain the beams less.
    `loading` and `solution` hold the frame's own cases, then those that the sway adds.
    """

    def __init__(self, frame: FrameAnalysis) -> None:
        self.frame, self.trace = frame, frame.trace.scope("secondo_ordine")
        self.loading, self.solution = frame.loading, frame.solution
        self.factor: Step | None = None
        self.amplification: Step | None = None
        self.light_load: Step | None = None
        self.floor_loads: list[Step] = []
        self.drifts: list[Drift] = []
        bases = zip(frame.storey_members[0], frame.frame.bases.value, strict=True)
        self.rollers = [member for member, base in bases if base is Base.ROLLER]
        self._lean = LoadCase()
        self.parts = ([] if frame.frame.braced.value else self._storeys()) + self._on_rollers()
        if self.parts or self._downward().any():
            self._analyse()

    @property
    def is_stable(self) -> bool:
        return self.factor is None or self.factor.value >= code.LEAST_FACTOR

    @property
    def is_slight(self) -> bool:
        """Whether §4.1.1.4 would let the effects be ignored."""
        return self.amplification is not None and self.amplification.value < code.NEGLIGIBLE

    def fail_if_unstable(self, t: Trace) -> None:
        """No member of such a frame holds, whatever its own checks say."""
        if self.factor and not self.is_stable:
            advice = ", o controventare il telaio" * (not self.frame.frame.braced.value)
            Stability(self.factor, self.least).check(t, advice)

    def _unfavourable(self) -> dict[str, Step]:
        rules = self.frame.rules
        return {
            action.name: (pair.high if (pair := rules.gamma.get(action.nature)) else None)
            or rules.one
            for action in rules.actions
        }

    def _downward(self) -> Array:
        """The load of each case on each floor, with the columns under it; none if it is upward."""
        feet = self.frame.solution.ends[:, self.frame.storey_members, 0].sum(axis=2)
        loads = -np.diff(feet, append=0.0)
        return np.where(loads > _NOTHING, loads, 0.0)

    def _storeys(self) -> list[DriftingPart]:
        frame, downward, factors = self.frame, self._downward(), self._unfavourable()
        of_case = np.array([case.action for case in frame.loading.cases])
        scopes = [self.trace.scope(f"piano{n}") for n in range(1, len(frame.columns) + 1)]
        for floor, t in enumerate(scopes):
            loads = {
                name: t.result(
                    total, f"F_{mark(name)}", "kN", f"Carico di {name}", [frame.loading.basis]
                )
                for name in factors
                if (total := downward[of_case == name, floor].sum())
            }
            given = {"gamma": [factors[name] for name in loads], "F": list(loads.values())}
            title = f"{code.FLOOR_LOAD.title} {floor + 1}"
            self.floor_loads.append(t.apply(code.FLOOR_LOAD, f"F_d,{floor + 1}", title, **given))
        parts = []
        for floor, t in enumerate(scopes):
            if not any(load.value for load in self.floor_loads[floor:]):
                break
            load = t.apply(code.STOREY_LOAD, f"P_{floor + 1}", F_d=self.floor_loads[floor:])
            force = t.apply(code.LEAN_FORCE, f"H_{floor + 1}", F_d=self.floor_loads[floor])
            self._lean.nodes += frame.shared(floor, force.value)
            held = [member for member in frame.storey_members[floor] if member not in self.rollers]
            height = frame.columns[floor][0].height
            parts.append(DriftingPart(str(floor + 1), t, held, height, load, force))
        return parts

    def _on_rollers(self) -> list[DriftingPart]:
        """The foot slides even in a braced frame, and no support takes the thrust of its lean."""
        frame, parts = self.frame, []
        for member in self.rollers:
            greatest = self.loading.greatest(State.ULTIMATE, self.solution.ends[:, member, 0])[1]
            if greatest <= _NOTHING:
                continue
            name = frame.names[member]
            t = self.trace.scope(name)
            title = f"Massimo sforzo normale di {name}"
            load = t.result(greatest, f"P_{name}", "kN", title, [frame.loading.basis])
            force = t.apply(code.LEAN_FORCE, f"H_{name}", F_d=load)
            foot = frame.members[member].start
            self._lean.nodes.append((foot, (-force.value, 0.0, 0.0)))
            parts.append(DriftingPart(name, t, [member], frame.columns[0][0].height, load, force))
        return parts

    def _compressions(self) -> dict[int, float]:
        """Under every downward load at its unfavourable factor, at mid-height.

        A roller's load trades with that of the columns beside it, so each part has its own greatest.
        """
        frame, factors = self.frame, self._unfavourable()
        heaviest = self._downward().any(axis=1) * np.array(
            [factors[case.action].value for case in frame.loading.cases]
        )
        usual = heaviest @ frame.solution.ends[:, :, [0, 3]].mean(axis=2)
        forces = {member: float(usual[member]) for row in frame.storey_members for member in row}
        forces |= {member: max(forces[member], 0.0) for member in self.rollers}
        by_case = self.solution.ends[:, :, [0, 3]].mean(axis=2)
        for part in self.parts:
            greatest = self.loading.greatest(State.ULTIMATE, by_case[:, part.members].sum(axis=1))
            lacking = max(greatest[1] - sum(forces[member] for member in part.members), 0.0)
            for member in part.members:
                forces[member] += lacking / len(part.members)
        return forces

    def _creep(self) -> Step:
        """The greatest of any member."""
        frame = self.frame
        sections = [(body.A_c, body.perimeter) for beam in frame.beams for body in beam.distinct]
        sections += [(column.A_c, column.perimeter) for row in frame.columns for column in row]
        return frame.materials.creep(*min(sections, key=lambda s: s[0].value / s[1].value))

    def _combine(self, solution: FrameSolution, schemes: list[str], basis: Step) -> None:
        """`solution` holds the frame's cases and the lean, once for each scheme."""
        own = self.frame.loading
        ultimate = [
            replace(combination, factors={**combination.factors, LEAN.action: self._either_way})
            for combination in own.combinations[State.ULTIMATE]
        ]
        listed = [*own.cases, *([LEAN] if self.parts else [])]
        cases = [case._replace(scheme=name) for name in schemes for case in listed]
        combinations = {**own.combinations, **in_schemes({State.ULTIMATE: ultimate}, schemes)}
        self.loading, self.solution = Loading(cases, combinations, basis), solution

    def _analyse(self) -> None:
        frame, t, structure = self.frame, self.trace, self.frame.structure
        one, basis = frame.rules.one, frame.loading.basis
        self._either_way = Pair(t.apply(actions.REVERSED, "gamma_1,inv", gamma_Q=one), one)
        self.modulus = t.apply(code.MODULUS, E_cm=frame.materials.E_cm, varphi=self._creep())
        modulus = self.modulus.value
        first = frame.solution
        if self.parts:
            first = first.followed_by(structure.solve(modulus, [self._lean]))
        self._combine(first, [""], basis)
        # Sway overturns the frame further, which moves load on and off the rollers: solve again.
        for _ in range(3 if self.rollers else 1):
            compressions = self._compressions()
            factor = structure.critical_factor(modulus, compressions)
            if factor < code.LEAST_FACTOR:
                self._combine(first, [""], basis)
                break
            second = structure.solve(modulus, first.cases, compressions)
            self._combine(first.followed_by(second), ["", SECOND_ORDER], basis)
        inputs = [basis, self.modulus, *(part.load for part in self.parts)]
        self.factor, self.least = Stability.of(t, factor, inputs)
        self._record([*inputs, *(part.force for part in self.parts)])
        self.drifts = [self._drift(part) for part in self.parts]
        if self.is_stable and math.isfinite(factor):
            self.amplification = t.apply(code.AMPLIFICATION, alpha_cr=self.factor)
        if not frame.frame.braced.value and set(frame.frame.bases.value) == {Base.FIXED}:
            self.light_load = self._light_load()

    def _record(self, inputs: list[Step]) -> None:
        own = len(self.frame.loading.cases)
        table = self.frame.end_forces(self.loading.cases[own:], self.solution.ends[own:])
        subjects = ["del fuori piombo"] * bool(self.parts) + ["del secondo ordine"] * self.is_stable
        title = f"Analisi {' e '.join(subjects)}".strip()
        self.loading = replace(
            self.loading, basis=self.trace.table(table, "analisi", title, inputs)
        )

    def _drift(self, part: DriftingPart) -> Drift:
        t = part.trace

        def drift(scheme: str, symbol: str, order: str) -> Step:
            case = self.loading.cases.index(LEAN._replace(scheme=scheme))
            moved = self.solution.displacements[case, :, 0]
            ends = [self.frame.members[member] for member in part.members]
            mean = float(np.mean([moved[each.end] - moved[each.start] for each in ends]))
            title = f"Spostamento relativo per il fuori piombo, al {order} ordine"
            return t.result(abs(mean), symbol, "mm", title, [self.loading.basis])

        first = drift("", "delta_I", "primo")
        estimate = t.apply(code.ESTIMATE, h=part.height, delta=first)
        second = drift(SECOND_ORDER, "delta_II", "secondo") if self.is_stable else None
        ratio = second and t.apply(code.DRIFT_RATIO, delta_II=second, delta_I=first)
        return Drift(part, first, estimate, second, ratio)

    def _light_load(self) -> Step:
        """[4.1.43], the columns of the weakest storey being the cantilevers that it assumes."""
        frame, t = self.frame, self.trace
        inertias = [[column.inertias[0] for column in row] for row in frame.columns]
        heights = [row[0].height for row in frame.columns]
        return t.apply(
            code.LIGHT_LOAD,
            n=t.result(len(heights), "n", "", "Numero di piani", heights),
            E_cm=frame.materials.E_cm,
            I_c=min(inertias, key=lambda row: sum(step.value for step in row)),
            h=heights,
        )
