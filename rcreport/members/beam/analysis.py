"""What an analysis hands to a beam's checks, whoever made it, and the proof of its equilibrium."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rcreport.actions.combinations import (
    Case,
    Envelopes,
    Rules,
)
from rcreport.actions.loads import Applied
from rcreport.mechanics import frame
from rcreport.mechanics.curves import Curve
from rcreport.members.beam import torques
from rcreport.model.section import State
from rcreport.trace import Formula, Step, Table, Trace

FORCE_BALANCE = Formula(
    "SigmaF = sum(R) - sum(F)", "kN", "Equilibrio alla traslazione", residual=True
)
MOMENT_BALANCE = Formula(
    "SigmaM = sum(R * z) + sum(C) - sum(M_0)",
    "kNm",
    "Equilibrio alla rotazione in A",
    residual=True,
)
_END_COLUMNS = (
    ("caso", ""),
    ("campata", ""),
    ("M_sx", "kNm"),
    ("V_sx", "kN"),
    ("M_dx", "kNm"),
    ("V_dx", "kN"),
)


class Reaction(NamedTuple):
    """Under all the loads unfactored, and the least and greatest at the ultimate state."""

    name: str
    z: Step
    force: Step
    couple: Step | None
    least: Step
    greatest: Step


class Bearing(NamedTuple):
    """The column at a node: its side across the beam, and its least ν_d in an earthquake."""

    across: Step
    nu: Step


@dataclass(eq=False)
class Analysis:
    """`axials` are the forces that go with every moment, by state; `joints` are where M may jump.

    `thrusts` are compressions under which the service stresses must hold as well.
    `seismic` holds the seismic combinations alone, which are among the ultimate ones too.
    `elastic_ratio` scales their earthquake to the non-dissipative one, where that caps the demand.
    `gravity` are shears under the loads of [2.5.7], each right but for a constant along a span.
    """

    envelopes: Envelopes
    axials: Mapping[State, Step]
    continuous: bool
    joints: list[float]
    loads: list[Applied] = field(default_factory=list)
    rules: Rules | None = None
    reactions: list[Reaction] = field(default_factory=list)
    balance: list[Step] = field(default_factory=list)
    deformed: Step | None = None
    in_frame: str = ""
    thrusts: Mapping[State, Step] = field(default_factory=dict)
    seismic: Envelopes | None = None
    elastic_ratio: Step | None = None
    gravity: Sequence[Curve] = ()
    columns: Sequence[Bearing] = ()
    twisting: Sequence[torques.Twisting] = ()

    def in_service(self, state: State) -> list[Step]:
        return [step for step in (self.axials[state], self.thrusts.get(state)) if step]

    @property
    def axial(self) -> Step:
        return self.axials[State.ULTIMATE]

    def window(self, start: float, end: float, shift: float) -> tuple[float, float]:
        """A stretch widened by the shift, but not past a joint."""
        left = max([start - shift, *(z for z in self.joints if z <= start)])
        return left, min([end + shift, *(z for z in self.joints if z >= end)])


def end_forces(
    cases: Sequence[Case], solution: frame.FrameSolution, members: Sequence[int]
) -> Table:
    """What the analysis found, case by case: all else follows from this by statics."""
    rows: list[list[float | str]] = [
        [" ".join(filter(None, case)), str(span), *ends[[2, 1, 5, 4]].tolist()]
        for case, forces in zip(cases, solution.ends, strict=True)
        for span, ends in enumerate(forces[list(members)], 1)
        if ends.any()
    ]
    return Table(_END_COLUMNS, rows)


def require_balance(residuals: Sequence[Step]) -> None:
    for step in residuals:
        assert step.bound
        if not abs(step.value) <= 1e-6 * step.bound.scale([s.value for s in step.inputs]) + 1e-3:
            raise ArithmeticError(f"the analysis is not in equilibrium: {step}")


def balance(t: Trace, loads: Sequence[Applied], reactions: Sequence[Reaction]) -> list[Step]:
    forces = [reaction.force for reaction in reactions]
    residuals = [
        t.apply(
            FORCE_BALANCE, R=forces, F=[force for load in loads if (force := load.resultant[0])]
        ),
        t.apply(
            MOMENT_BALANCE,
            R=forces,
            z=[reaction.z for reaction in reactions],
            C=[reaction.couple for reaction in reactions if reaction.couple],
            M_0=[load.resultant[1] for load in loads],
        ),
    ]
    require_balance(residuals)
    return residuals
