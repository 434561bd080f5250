"""The forces in a lone beam: from its loads, or from a table made by another program."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import (
    Case,
    Combination,
    Envelopes,
    Loading,
    Pair,
    Rules,
    in_schemes,
)
from rcreport.actions.loads import Applied, LoadList
from rcreport.mechanics import frame
from rcreport.mechanics.curves import Array, Curve
from rcreport.mechanics.tabulated import Row, interpolated
from rcreport.members.beam import torques
from rcreport.members.beam.bare import BareBeam
from rcreport.model.beam import Beam, Support, support_name
from rcreport.model.loads import EndMoment, Nature
from rcreport.model.section import State
from rcreport.ntc.actions import COMBINATIONS
from rcreport.trace import Formula, Rule, Step, Table, Trace
from rcreport.trace.steps import ALL

FORCE_BALANCE = Formula(
    "SigmaF = sum(R) - sum(F)", "kN", "Equilibrio alla traslazione", residual=True
)
MOMENT_BALANCE = Formula(
    "SigmaM = sum(R * z) + sum(C) - sum(M_0)",
    "kNm",
    "Equilibrio alla rotazione in A",
    residual=True,
)
ABSCISSA = Formula("z = z_0 + L", "m", "Ascissa")
BETWEEN_ROWS = Rule("sollecitazioni_intermedie", "Sollecitazioni tra le righe", "")
SPAN_PATTERNS = Rule("disposizione_carichi", "Carichi variabili campata per campata", "")
PARTLY_FIXED = "semincastro"
OPPOSED = " (carichi negativi)"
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


def analyse(concrete: BareBeam) -> Analysis:
    beam, t = concrete.beam, concrete.trace
    supports = beam.supports.value
    restraints = sum({Support.PIN: 1, Support.FIXED: 2, Support.FREE: 0}[s] for s in supports)
    ends_held = beam.end_fixity or any(isinstance(load.size, EndMoment) for load in beam.loads)
    ends_held = ends_held or any(
        row.forces.M.value and supports[0 if row.z.value == 0 else -1] is Support.PIN
        for row in beam.stations
        if row.z.value in (0, beam.length)
    )
    joints = [z for z, support in zip(beam.axes, supports, strict=True) if support is Support.FIXED]
    axial = dict.fromkeys(
        State, t.lookup(0, "N_Ed", "kN", "Sforzo normale, nullo in una trave", "")
    )
    if beam.stations:
        envelopes = _from_table(concrete)
        seismic = _seismic_part(beam, envelopes)
        return Analysis(
            envelopes,
            axial,
            restraints > 2 or bool(ends_held),
            joints,
            seismic=seismic,
            twisting=torques.from_table(concrete, envelopes, seismic),
            gravity=_seismic_shears(beam),
        )
    solved = _Solved(concrete)
    reactions = solved.reactions()
    return Analysis(
        solved.envelopes,
        axial,
        restraints > 2 or bool(ends_held),
        joints,
        solved.loads,
        solved.rules,
        reactions,
        balance(t, solved.loads, reactions),
        solved.deformed(),
        twisting=torques.from_loads(concrete, solved.loads, solved.rules, solved.envelopes),
        gravity=[solved.seismic_gravity()] if beam.is_dissipative else [],
    )


def _seismic_part(beam: Beam, envelopes: Envelopes) -> Envelopes | None:
    names = {row.forces.name for row in beam.stations if row.forces.is_seismic}
    own = [c for c in envelopes.loading.combinations[State.ULTIMATE] if c.name in names]
    loading = replace(envelopes.loading, combinations={State.ULTIMATE: own})
    return Envelopes(loading, envelopes.effects) if own else None


def _seismic_shears(beam: Beam) -> list[Curve]:
    """Each seismic table's rows, joined by straight lines: an earthquake only adds a constant."""
    tables: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    for z, forces, bound, _ in beam.stations:
        if forces.is_seismic and forces.V:
            tables[forces.name, bound].append((z.value, forces.V.value))
    found = []
    for rows in tables.values():
        lines = [(a, b) for a, b in pairwise(rows) if b[0] > a[0]]
        knots = np.array([*(a[0] for a, _ in lines), lines[-1][1][0]])
        slopes = [[a[1], (b[1] - a[1]) / (b[0] - a[0]), 0, 0] for a, b in lines]
        found.append(Curve(knots, np.array(slopes)))
    return found


def _from_table(concrete: BareBeam) -> Envelopes:
    t = concrete.trace
    tables: dict[tuple[str, State], tuple[list[Row], list[Row]]] = defaultdict(lambda: ([], []))
    inputs = []
    for z, forces, bound, _ in concrete.beam.stations:
        rows = tables[forces.name, forces.state][bound == "min"]
        scope = t.case(forces.name).scope(f"{forces.state}{bound}{len(rows) + 1}")
        assert forces.V
        given = (
            (z, "z", "m", "Ascissa"),
            (forces.M, "M", "kNm", "Momento"),
            (forces.V, "V", "kN", "Taglio"),
        )
        inputs += [scope.input(*entry) for entry in given]
        rows.append((z.value, forces.M.value, forces.V.value))
    columns = (("caso", ""), ("stato", ""), ("z", "m"), ("M", "kNm"), ("V", "kN"))
    table = Table(
        columns, [[*key, *row] for key, (high, low) in tables.items() for row in high + low]
    )
    basis = t.table(table, "analisi", "Sollecitazioni assegnate", inputs)
    one = t.lookup(1, "gamma_1", "", "Coefficiente unitario", COMBINATIONS)
    moments, shears, origins = interpolated(list(tables.values()), concrete.beam.axes)
    _declare_bare_spans(concrete, [rows for rows, least in tables.values() if not least])
    if unsplit := concrete.beam.stations[0].unsplit:
        reason = (
            f"ciascuno di questi casi agisce su più campate insieme: {', '.join(unsplit)}; "
            "caricandone solo alcune i momenti possono essere maggiori"
        )
        t.not_run(SPAN_PATTERNS, reason, case=ALL)
    cases, keys = [Case(f"tabella {i}") for i in range(len(origins))], list(tables)
    combinations: dict[State, list[Combination]] = {}
    for case, (name, state) in zip(cases, (keys[i] for i in origins), strict=True):
        combinations.setdefault(state, []).append(
            Combination(state, name, {case.action: Pair(one, one)})
        )
    return Envelopes(Loading(cases, combinations, basis), {"M": moments, "V": shears})


def _declare_bare_spans(concrete: BareBeam, tables: Iterable[Sequence[Row]]) -> None:
    """With rows at its ends alone, a span's load may as well be one force at its middle."""
    beam = concrete.beam
    ends = {(a[0], b[0]) for rows in tables for a, b in pairwise(rows) if abs(a[2] - b[2]) > 100}
    for span, axes in enumerate(pairwise(beam.axes)):
        if axes in ends:
            number = beam.span_number(span)
            reason = (
                f"la tabella non ha righe dentro la campata {number}: un carico centrato su di essa "
                "è preso come uniforme, e uno concentrato darebbe un momento maggiore"
            )
            concrete.trace.scope(f"campata{number}").not_run(BETWEEN_ROWS, reason, case="SLU")


def trace_loads(concrete: BareBeam) -> list[Applied]:
    listed = LoadList(concrete.trace, lambda: concrete.spacing)
    if concrete.beam.self_weight.value:
        concrete.add_self_weight(listed)
    for index, load in enumerate(concrete.beam.loads, 1):
        listed.add(index, load)
    return listed.applied


def load_cases(
    beam: Beam, loads: Sequence[Applied], nodes: Sequence[int], members: Sequence[int]
) -> dict[Case, frame.LoadCase]:
    """Each action on each span on its own. A force on an inner axis belongs half to each side.

    Loads that oppose each other there are cases of their own, so that one never hides the other.
    """
    found: dict[tuple[Case, bool], frame.LoadCase] = defaultdict(frame.LoadCase)

    def case(load: Applied, place: str) -> frame.LoadCase:
        negative = load.size.value + (load.size_at_end or load.size).value < 0
        varies = load.action.nature is not Nature.FACTORED
        return found[Case(load.action.name, place), negative and varies]

    for load in loads:
        size = load.size.value
        if load.end is None and load.start.value in beam.axes:
            node = beam.axes.index(load.start.value)
            spans = [span for span in (node, node + 1) if 1 <= span <= len(beam.spans)]
            if load.size.unit == "kNm":  # it comes from beyond the beam, so it varies on its own
                place = f"all'estremo {beam.axis_name(node)}"
                case(load, place).nodes.append((nodes[node], (0.0, 0.0, size if node else -size)))
                continue
            for span in spans:
                forces = (0.0, -size / len(spans), 0.0)
                case(load, str(beam.span_number(span - 1))).nodes.append((nodes[node], forces))
        for span, part in load.by_span(beam.axes):
            case(load, str(beam.span_number(span))).members.append((members[span], part))
    cases = {
        key._replace(place=key.place + OPPOSED * (negative and (key, False) in found)): loaded
        for (key, negative), loaded in found.items()
    }
    return dict(
        sorted(cases.items(), key=lambda item: (item[0].action, len(item[0].place), item[0].place))
    )


class _Solved:
    def __init__(self, concrete: BareBeam) -> None:
        self.concrete, self.beam, self.trace = concrete, concrete.beam, concrete.trace
        beam, t = self.beam, self.trace
        self.loads = trace_loads(concrete)
        self.rules = Rules(t, beam.settings.options, [load.action for load in self.loads])
        loaded = load_cases(beam, self.loads, range(len(beam.axes)), range(len(beam.spans)))
        cases, schemes = list(loaded), [""]
        inputs = [*concrete.geometry, *(step for load in self.loads for step in load.steps)]
        self.solution = self._solve(beam.supports.value, list(loaded.values()))
        if beam.end_fixity:
            inputs.append(t.input(beam.end_fixity, "k_i", "", "Grado di incastro delle estremità"))
            self.solution = self._with_partial_fixity(beam.end_fixity.value)
            cases += [case._replace(scheme=PARTLY_FIXED) for case in loaded]
            schemes.append(PARTLY_FIXED)
        members = range(len(beam.spans))
        table = end_forces(cases, self.solution, members)
        basis = t.table(table, "analisi", "Analisi elastica dei casi di carico elementari", inputs)
        self.loading = Loading(cases, in_schemes(self.rules.combinations, schemes), basis)
        moments = self.solution.moments(members)
        self.envelopes = Envelopes(self.loading, {"M": moments, "V": moments.slope()})
        self.unfactored = np.array([float(not case.scheme) for case in cases])

    def _solve(
        self, supports: Sequence[Support], cases: Sequence[frame.LoadCase]
    ) -> frame.FrameSolution:
        nodes = [
            frame.Node(z, 0.0, (True, support is not Support.FREE, support is Support.FIXED))
            for z, support in zip(self.beam.axes, supports, strict=True)
        ]
        members = [
            frame.Member(i, i + 1, span.outline.area, span.outline.inertia)
            for i, span in enumerate(self.beam.spans)
        ]
        return frame.solve(nodes, members, self.concrete.materials.E_cm.value, cases)

    def _with_partial_fixity(self, degree: float) -> frame.FrameSolution:
        """The pinned cases, then the same again with a share of the fixed-end solution."""
        pinned, supports = self.solution, list(self.beam.supports.value)
        for end in (0, -1):
            supports[end] = Support.FIXED if supports[end] is Support.PIN else supports[end]
        fixed = self._solve(supports, pinned.cases)

        def both(free: Array, held: Array) -> Array:
            return np.concatenate([free, free + degree * (held - free)])

        return frame.FrameSolution(
            [*pinned.cases] * 2,
            pinned.lengths,
            both(pinned.ends, fixed.ends),
            both(pinned.displacements, fixed.displacements),
            both(pinned.reactions, fixed.reactions),
        )

    def reactions(self) -> list[Reaction]:
        t, basis, found = self.trace, [self.loading.basis], []
        z = t.lookup(0, "z_A", "m", "Origine delle ascisse", "")
        for node, support in enumerate(self.beam.supports.value):
            name = support_name(node)
            if node:
                z = t.apply(
                    ABSCISSA,
                    f"z_{name}",
                    f"Ascissa di {name}",
                    z_0=z,
                    L=self.concrete.lengths[node - 1],
                )
            if support is Support.FREE:
                continue
            _, forces, couples = self.solution.reactions[:, node].T
            title = f"Reazione in {name}"
            force = t.result(self.unfactored @ forces, f"R_{name}", "kN", title, basis)
            couple = None
            if support is Support.FIXED:
                title_of_couple = f"Coppia in {name}, antioraria"
                couple = t.result(
                    self.unfactored @ couples, f"C_{name}", "kNm", title_of_couple, basis
                )
            least, greatest = (
                t.result(
                    sign * self.loading.greatest(State.ULTIMATE, sign * forces)[1],
                    f"R_{name},{end}",
                    "kN",
                    f"{title}, SLU",
                    basis,
                )
                for sign, end in ((-1, "min"), (1, "max"))
            )
            found.append(Reaction(name, z, force, couple, least, greatest))
        return found

    def seismic_gravity(self) -> Curve:
        """The shear under [2.5.7]. A load that is already factored stays whole."""
        psi = self.rules.psi
        factors = [psi[c.action][2].value if c.action in psi else 1.0 for c in self.loading.cases]
        return self.envelopes.effects["V"].combined(self.unfactored * factors)

    def deformed(self) -> Step:
        moment = self.envelopes.effects["M"].combined(self.unfactored)
        drops = (-self.unfactored @ self.solution.displacements[:, :, 1]).tolist()
        modulus = self.concrete.materials.E_cm
        rows = [
            point
            for span, ends, moved in zip(
                self.beam.spans, pairwise(self.beam.axes), pairwise(drops), strict=True
            )
            for point in frame.elastic_line(
                moment, *ends, modulus.value * span.outline.inertia, moved
            )
        ]
        table = Table((("z", "m"), ("v", "mm")), rows)
        return self.trace.table(
            table, "deformata", "Deformata elastica", [self.loading.basis, modulus]
        )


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
