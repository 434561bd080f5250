"""The torque along a beam: from a table of forces, or from loads off its axis.

Every support holds the beam against twist, so a span shares a torque between its ends as a simple
span shares a force.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import Case, Combination, Envelopes, Loading, Pair, Rules
from rcreport.actions.loads import Applied
from rcreport.mechanics.curves import SAME_PLACE, Array, Effects, Peak, with_knots
from rcreport.mechanics.frame import Concentrated, Distributed
from rcreport.members.beam.bare import BareBeam
from rcreport.model.beam import Beam, Support
from rcreport.model.section import State
from rcreport.ntc.torsion import TORSION
from rcreport.sections import torsion
from rcreport.trace import Formula, Step, Table, Trace

OFF_AXIS = Formula("m_t = q * e", "kNm/m", "Coppia torcente per metro")
POINT_OFF_AXIS = Formula("C_t = F * e", "kNm", "Coppia torcente")
_COLUMNS = (("caso", ""), ("campata", ""), ("T_sx", "kNm"), ("T_dx", "kNm"))
Couples = Mapping[tuple[Case, int], Sequence[Distributed | Concentrated]]  # by case and span


class Twisting(NamedTuple):
    """The static combinations, or the seismic ones. The torque is the "M" of `torques`."""

    torques: Envelopes
    forces: Envelopes
    is_seismic: bool

    def peak(self, start: float, end: float) -> tuple[Peak, int]:
        return max((self.torques.curve("M", sign).peak(start, end), sign) for sign in (1, -1))

    def traced(self, t: Trace, start: float, end: float) -> tuple[Step, str]:
        peak, sign = self.peak(start, end)
        loading, effect = self.torques.loading, self.torques.effects["M"].at(peak.z, peak.side)
        pattern, _ = loading.greatest(State.ULTIMATE, sign * effect)
        step = loading.traced(t, pattern, "M", effect, "T_Ed")
        step.title = torsion.TITLE
        return step, loading.name(pattern)


def _only(envelopes: Envelopes, combinations: list[Combination]) -> Envelopes:
    loading = replace(envelopes.loading, combinations={State.ULTIMATE: combinations})
    return Envelopes(loading, envelopes.effects)


def _grouped(torques: Envelopes, forces: Envelopes, seismic: Envelopes | None) -> list[Twisting]:
    quakes = seismic.loading.combinations[State.ULTIMATE] if seismic else []
    static = [c for c in forces.loading.combinations[State.ULTIMATE] if c not in quakes]
    groups = (static, _only(forces, static) if quakes else forces), (quakes, seismic)
    return [
        Twisting(_only(torques, [replace(c, scheme="") for c in own]), others, own is quakes)
        for own, others in groups
        if own and others
    ]


def _along(
    beam: Beam, span: int, parts: Sequence[Distributed | Concentrated], knots: Array
) -> Array:
    """The torque's coefficients on each segment."""
    left, right = beam.axes[span : span + 2]
    found, total, moment = np.zeros((len(knots) - 1, 4)), 0.0, 0.0
    starts, middles = knots[:-1] - left, (knots[:-1] + knots[1:]) / 2 - left
    for part in parts:
        if isinstance(part, Concentrated):
            found[middles > part.z, 0] -= part.force
            total, moment = total + part.force, moment + part.force * part.z
            continue
        length, q = part.end - part.start, part.q_start
        run = np.clip(starts - part.start, 0, length)
        under = (part.start < middles) & (middles < part.end)
        found[:, 0] -= q * run + part.slope * run**2 / 2
        found[under, 1] -= q + part.slope * run[under]
        found[under, 2] -= part.slope / 2
        force = (q + part.q_end) * length / 2
        total += force
        moment += force * part.start + (q + 2 * part.q_end) * length**2 / 6
    if beam.supports.value[span] is not Support.FREE:
        found[:, 0] += total - moment / (right - left) * (not beam.is_overhang(span))
    found[(middles < 0) | (middles > right - left)] = 0.0
    return found


def from_couples(
    concrete: BareBeam,
    couples: Couples,
    steps: Sequence[Step],
    forces: Envelopes,
    seismic: Envelopes | None,
) -> list[Twisting]:
    """`steps` are what the couples come from."""
    beam = concrete.beam
    places = [
        beam.axes[span] + z
        for (_, span), parts in couples.items()
        for part in parts
        for z in ((part.z,) if isinstance(part, Concentrated) else (part.start, part.end))
    ]
    knots = with_knots(np.array(beam.axes), np.array(places))
    effects = Effects(
        knots, np.array([_along(beam, span, parts, knots) for (_, span), parts in couples.items()])
    )
    rows: list[list[float | str]] = [
        [
            case.action,
            str(beam.span_number(span)),
            *(float(effects.at(beam.axes[span + end], 1 - 2 * end)[index]) for end in (0, 1)),
        ]
        for index, (case, span) in enumerate(couples)
    ]
    title = "Momenti torcenti alle estremità delle campate, non fattorizzati"
    basis = concrete.trace.table(
        Table(_COLUMNS, rows), "torcenti", title, [*steps, *concrete.lengths]
    )
    loading = Loading([case for case, _ in couples], {}, basis)
    return _grouped(Envelopes(loading, {"M": effects}), forces, seismic)


def _parts(
    beam: Beam, load: Applied, arm: float
) -> Iterator[tuple[int, Distributed | Concentrated]]:
    """A force on a support twists no span; one on a free tip does."""
    for span, part in load.by_span(beam.axes):
        if isinstance(part, Concentrated):
            yield span, Concentrated(part.z, part.force * arm)
        else:
            yield span, Distributed(part.start, part.end, part.q_start * arm, part.q_end * arm)
    for end, span in ((0, 0), (-1, len(beam.spans) - 1)):
        is_tip = beam.supports.value[end] is Support.FREE
        if is_tip and load.end is None and load.start.value == beam.axes[end]:
            yield span, Concentrated(beam.axes[end] - beam.axes[span], load.size.value * arm)


def from_loads(
    concrete: BareBeam, loads: Sequence[Applied], rules: Rules, forces: Envelopes
) -> list[Twisting]:
    """Couples of opposite sense are cases of their own, so that one never hides the other."""
    beam, t, steps = concrete.beam, concrete.trace, []
    couples: dict[tuple[Case, int, bool], list[Distributed | Concentrated]] = defaultdict(list)
    for number, given in enumerate(beam.loads, 1):
        if given.eccentricity is None:
            continue
        arm = t.input(given.eccentricity, f"e_{number}", "m", f"Eccentricità del carico {number}")
        own = [load for load in loads if load.number.partition(".")[0] == str(number)]
        formula, size = OFF_AXIS if own[0].end else POINT_OFF_AXIS, own[0].size
        symbol, title = f"{formula.symbol},{number}", f"{formula.title}, carico {number}"
        steps += [t.apply(formula, symbol, title, q=size, F=size, e=arm)]
        for load in own if arm.value else ():
            steps += load.steps
            sense = arm.value * (size.value + (load.size_at_end or size).value) > 0
            if not (parts := list(_parts(beam, load, arm.value))):
                reason = f"la coppia del carico {number} cade su un appoggio, che deve portarla"
                t.scope(f"carico{number}").not_run(TORSION, reason, case="SLU")
            for span, part in parts:
                case = Case(load.action.name, str(beam.span_number(span)))
                couples[case, span, sense].append(part)
    if not couples:
        return []
    apart = {
        (case._replace(place=case.place + " (coppie opposte)" * (not sense and both)), span): parts
        for (case, span, sense), parts in couples.items()
        for both in [(case, span, not sense) in couples]
    }
    seismic = None
    if beam.is_dissipative:
        factors = {a.name: rules.psi.get(a.name, [rules.one])[-1] for a in rules.actions}
        pairs = {name: Pair(factor, factor) for name, factor in factors.items()}
        seismic = _only(forces, [Combination(State.ULTIMATE, "SLV", pairs, is_patterned=False)])
    return from_couples(concrete, apart, list(dict.fromkeys(steps)), forces, seismic)


def from_table(concrete: BareBeam, forces: Envelopes, seismic: Envelopes | None) -> list[Twisting]:
    """Between two rows the torque is the greater of theirs, since a couple may act anywhere."""
    beam, t = concrete.beam, concrete.trace
    if not any(row.forces.Mt for row in beam.stations):
        return []
    inputs, tables = [], defaultdict[tuple[str, str], list[tuple[float, float]]](list)
    for number, (z, row, bound, _) in enumerate(beam.stations, 1):
        if row.Mt:
            scope = t.case(row.name).scope(f"torcente{number}")
            inputs.append(scope.input(row.Mt, "M_t", "kNm", "Momento torcente"))
        if row.state is State.ULTIMATE:
            tables[row.name, bound].append((z.value, abs(row.Mt.value) if row.Mt else 0.0))
    knots = with_knots(np.array(beam.axes), np.array([row.z.value for row in beam.stations]))
    middles = (knots[:-1] + knots[1:]) / 2
    sizes = defaultdict[str, Array](lambda: np.zeros(len(middles)))
    for (name, _), rows in tables.items():
        for (start, first), (end, last) in pairwise(rows):
            inside = (start - SAME_PLACE < middles) & (middles < end)
            sizes[name] = np.maximum(sizes[name], inside * max(first, last))
    greatest = np.max([0 * middles, *sizes.values()], axis=0).tolist()
    outlines = (beam.spans[beam.span_at(z)].outline for z in middles.tolist())
    if all(map(torsion.is_slight, greatest, outlines)):
        if max(greatest):
            torsion.declare_slight(t, max(greatest))
        weakest = min((span.outline for span in beam.spans), key=lambda o: o.web.value * o.h.value)
        torsion.declare_in_service(t, [row.forces for row in beam.stations], weakest)
        return []
    listed: list[list[float | str]] = [
        [name, *row] for (name, _), rows in tables.items() for row, _ in groupby(rows)
    ]
    table = Table((("caso", ""), ("z", "m"), ("T", "kNm")), listed)
    basis = t.table(table, "torcenti", "Momenti torcenti assegnati, in valore assoluto", inputs)
    cases = {
        Case(next(iter(c.factors))): sizes[c.name]
        for c in forces.loading.combinations[State.ULTIMATE]
    }
    coefficients = np.zeros((len(cases), len(middles), 4))
    coefficients[..., 0] = list(cases.values())
    torques = Envelopes(Loading(list(cases), {}, basis), {"M": Effects(knots, coefficients)})
    return _grouped(torques, forces, seismic)
