"""The sets of forces on a footing, and the pressures that each raises under it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from rcreport.mechanics import contact
from rcreport.members.calculators import Array, Arrays, Traced, Value, bare
from rcreport.members.footing.body import AXES, Body
from rcreport.members.soil import BaseLoads
from rcreport.model.footing import Footing
from rcreport.model.section import State
from rcreport.ntc import footings as code
from rcreport.trace import Datum, Formula, Kind, Step, Trace

FORCES = (
    ("N_Ed", "kN", "Sforzo normale"),
    ("M_x", "kNm", "Momento attorno a X"),
    ("M_y", "kNm", "Momento attorno a Y"),
    ("V_x", "kN", "Taglio lungo X"),
    ("V_y", "kN", "Taglio lungo Y"),
)
_FEW = 20  # rows that are all traced


class ForceSets(NamedTuple):
    """Rows of N, Mx, My, Vx, Vy in N and mm: what the column puts on the footing, at its foot.

    N is positive downwards. If `signed`, the others follow the axes and the right hand, with Z upwards;
    if not, each shear is taken to add to its moment. `traced` records a row's five steps in the scope
    it is given, and is called at most once a row: for those that govern, or for all if `in_full`.
    A name is used once within a state.
    """

    names: Sequence[str]
    forces: Array
    states: Sequence[State]
    seismic: Sequence[bool]
    traced: Callable[[Trace, int], Sequence[Step]]
    signed: bool = True
    in_full: bool = False


def stated_forces(footing: Footing) -> ForceSets:
    """Those of `sollecitazioni`, whose signs follow no known convention."""
    zero, planes = Datum(0.0), [row.plane for row in footing.forces]
    data = [(r.plane.N, r.plane.M, r.M_y, r.V_x or zero, r.plane.V or zero) for r in footing.forces]
    return ForceSets(
        [plane.name for plane in planes],
        np.array([[datum.value for datum in row] for row in data]),
        [plane.state for plane in planes],
        [plane.is_seismic for plane in planes],
        lambda t, i: [t.input(datum, *about) for datum, about in zip(data[i], FORCES, strict=True)],
        signed=False,
        in_full=len(data) <= _FEW,
    )


class LoadedFooting:
    """One set of forces with the weights at one factor, or arrays of them.

    Lists are by the axis along which they act: `M[0]`, about Y, moves the resultant along X. The
    footing is symmetric, so the resultant is put where x and y are positive.
    """

    def __init__(
        self, f: Arrays, body: Body, forces: Sequence[Value], gamma: Value, signed: bool
    ) -> None:
        self.f, self.body = f, body
        self.N, M_x, M_y, *self.H = forces
        self.column_moments = M_x, M_y
        self.V = f(code.VERTICAL, N=self.N, gamma_G=gamma, G=body.G)
        self.M = [
            f(by_sign if signed else code.MOMENT_WORST, f"M_b,{about}", M=M, V=V, h=body.h)
            for by_sign, about, M, V in zip(
                code.MOMENT_SIGNED, "yx", (M_y, M_x), self.H, strict=True
            )
        ]

    @property
    def base(self) -> BaseLoads:
        return BaseLoads(self.V, self.H[0], self.H[1], self.M[0], self.M[1])

    @cached_property
    def on_soil(self) -> Value:
        return self.f(code.BUOYED, V=self.V, U=self.body.U) if self.body.U else self.V

    @cached_property
    def least_load(self) -> Value:
        b_x, b_y = self.body.b
        return self.f(code.LEAST_LOAD, M_y=self.M[0], M_x=self.M[1], b_x=b_x, b_y=b_y)

    @cached_property
    def stands(self) -> Any:
        """Whether pressures can balance it."""
        return bare(self.on_soil) > bare(self.least_load)

    @cached_property
    def all_pressed(self) -> Any:
        shares = sum(bare(M) / b.value for M, b in zip(self.M, self.body.b, strict=True))
        return 6 * shares <= bare(self.on_soil)

    @cached_property
    def weights(self) -> Value:
        return self.f(code.SPREAD_WEIGHT, V=self.on_soil, N=self.N, A=self.body.A)

    @cached_property
    def solved(self) -> Array:
        """The plane of the pressures in numbers; a meaningless one where it does not stand."""
        V = np.where(self.stands, bare(self.on_soil), 1.0)
        along_x, along_y = (np.where(self.stands, bare(M), 0.0) for M in self.M)
        return contact.solve(V, along_x, along_y, self.body.b[0].value, self.body.b[1].value)

    @cached_property
    def plane(self) -> list[Value]:
        """p_0, k_x and k_y."""
        f, b, V = self.f, self.body.b, self.on_soil
        if not isinstance(f, Traced):
            return list(self.solved.T)

        def slope(i: int) -> Value:
            return f(code.SLOPE, f"k_{AXES[i]}", M=self.M[i], b=b[i], b_t=b[1 - i])

        if self.all_pressed:
            return [f(code.MEAN, V=V, A=self.body.A), slope(0), slope(1)]
        if all(M.value for M in self.M):
            about = [("p_0", "kPa", code.MEAN.title)]
            about += [(f"k_{axis}", "kN/m3", code.SLOPE.title) for axis in AXES]
            return [
                f.trace.result(value, *each, [V, *self.M, *b], kind=Kind.ITERATION)
                for value, each in zip(self.solved, about, strict=True)
            ]
        i = int(not self.M[0].value)
        length = f(code.CONTACT_LENGTH, b=b[i], M=self.M[i], V=V)
        k = f(code.SLOPE_LIFTED, f"k_{AXES[i]}", V=V, b_t=b[1 - i], l_r=length)
        slopes = [slope(0), k] if i else [k, slope(1)]
        return [f(code.CENTRE_LIFTED, k=k, l_r=length, b=b[i]), *slopes]

    @cached_property
    def peak(self) -> Value:
        (p_0, k_x, k_y), (b_x, b_y) = self.plane, self.body.b
        return self.f(code.PEAK, p_0=p_0, k_x=k_x, k_y=k_y, b_x=b_x, b_y=b_y)

    @cached_property
    def reactions(self) -> Array:
        """What the pressures add up to: V, and the two of `M`."""
        b_x, b_y = (side.value for side in self.body.b)
        return contact.resultants(self.solved, -b_x / 2, b_x / 2, b_y)

    @cached_property
    def residuals(self) -> list[Step]:
        """They confirm a plane that was found by iteration."""
        if self.plane[0].kind is not Kind.ITERATION:
            return []
        f, (R, *moments) = self.f, self.reactions
        R = f.found(R, "R", "kN", "Risultante delle pressioni", *self.plane)
        found = [f(code.FORCE_BALANCE, R=R, V=self.on_soil)]
        for about, value, M in zip("yx", moments, self.M, strict=True):
            M_R = f.found(value, f"M_R,{about}", "kNm", "Momento delle pressioni", *self.plane)
            found.append(f(code.MOMENT_BALANCE, f"SigmaM_{about}", M_R=M_R, M=M))
        return found

    def thrust(self, f: Arrays, i: int, length: Value, formula: Formula) -> Value:
        """The force on the last `length` along axis `i`, or its moment about where that starts."""
        b, b_t = self.body.b[i], self.body.b[1 - i]

        def integrated() -> Value:
            plane = self.solved[..., [0, 1 + i, 2 - i]] * [
                1,
                -1 if formula is code.FAR_MOMENT else 1,
                1,
            ]
            start = b.value / 2 - bare(length)
            found = contact.resultants(plane, start, b.value / 2, b_t.value)
            value = (
                found[..., 0] if formula is code.THRUST else found[..., 1] - start * found[..., 0]
            )
            title = f"{formula.title}, sull'area reagente"
            return f.found(value, formula.symbol, formula.unit, title, *self.plane, length, b, b_t)

        given = {"b": b, "b_t": b_t, "l": length, "p_0": self.plane[0], "k": self.plane[1 + i]}
        return f.pick(self.all_pressed, lambda: f(formula, **given), integrated)


class Cases:
    """Every set of forces, a static ultimate one twice: with favourable and unfavourable weights."""

    def __init__(self, body: Body, sets: ForceSets) -> None:
        self.body, self.sets = body, sets
        self.factors: list[Step] = []
        rows = []
        for row, (state, seismic) in enumerate(zip(sets.states, sets.seismic, strict=True)):
            static = state is State.ULTIMATE and not seismic
            own = [body.unfavourable, body.favourable] if static else [body.unfactored]
            self.factors += own
            rows += [row] * len(own)
        self.rows = np.array(rows)
        self.states = np.array([str(state) for state in sets.states])[self.rows]
        self.seismic = np.array(sets.seismic, bool)[self.rows]
        self.ultimate = self.states == State.ULTIMATE.value
        gamma = np.array([factor.value for factor in self.factors])
        self.all = LoadedFooting(Arrays(), body, list(sets.forces[self.rows].T), gamma, sets.signed)
        self.traced: dict[int, LoadedFooting] = {}
        self._forces: dict[int, Sequence[Step]] = {}

    def name(self, case: int) -> str:
        return self.sets.names[int(self.rows[case])]

    def scope(self, case: int) -> Trace:
        t = self.body.trace.combination(self.name(case), self.states[case])
        return t.scope("pesi_minimi") if self.factors[case] is self.body.favourable else t

    def one(self, case: int) -> LoadedFooting:
        """Traced."""
        if case not in self.traced:
            row = int(self.rows[case])
            if row not in self._forces:
                t = self.body.trace.combination(self.name(case), self.states[case])
                self._forces[row] = self.sets.traced(t, row)
            f, factor = Traced(self.scope(case)), self.factors[case]
            self.traced[case] = LoadedFooting(
                f, self.body, self._forces[row], factor, self.sets.signed
            )
        return self.traced[case]

    def governing(self, ratios: Array, among: Any) -> list[int]:
        """The worst case of each row if all are traced, or else of each limit state."""
        groups: dict[object, int] = {}
        for case in map(int, np.flatnonzero(among)):
            key = self.rows[case] if self.sets.in_full else (self.states[case], self.seismic[case])
            if ratios[case] > ratios[groups.setdefault(key, case)] * (1 + 1e-12):
                groups[key] = case
        return list(groups.values())
