"""A foundation beam under its own loads.

Each point load, and each span of a distributed one, takes its low or its high factor by itself. The
patterns are those that are worst somewhere while all is in contact; each is then solved with uplift.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from rcreport.actions.combinations import Case, Loading, Pattern, Rules
from rcreport.actions.loads import PERMANENT, Applied, LoadList
from rcreport.mechanics.curves import LEFT, RIGHT, Array
from rcreport.mechanics.frame import Concentrated, Distributed
from rcreport.mechanics.winkler import Bed, Bedded, Couple, Load, Reach, Strip
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.load_cases import OPPOSED
from rcreport.members.ground_beam.bedding import Bedding, Situation, own_weights, trace_balance
from rcreport.members.soil import Ground
from rcreport.model.beam import Beam
from rcreport.model.ground_beam import GroundBeam
from rcreport.model.loads import Point
from rcreport.trace import Trace
from rcreport.trace.numbers import quantity

_OWN = Case(PERMANENT.name, "nei pesi della fondazione")
_SLIGHT = 1e-3  # of the greatest effect at a place: below this a case does not tell patterns apart
_PLACES = 8  # in each span


def _at(beam: Beam, z: float) -> str:
    return beam.axis_name(beam.axes.index(z)) if z in beam.axes else f"z = {quantity(z, 'm')}"


def _pushes(t: Trace, beam: GroundBeam) -> list[Applied]:
    found = []
    for number, load in enumerate(beam.pushes, 1):
        assert isinstance(load.size, Point)
        size = t.input(load.size.force, f"H_{number}", "kN", f"Forza orizzontale {number}")
        z = t.input(load.size.z, f"z_h,{number}", "m", f"Posizione della forza {number}")
        found.append(Applied(t, str(number), load.name, load.action, size, z))
    return found


def _parts(beam: Beam, load: Applied) -> Iterator[tuple[str, Load]]:
    z, size = load.start.value, load.size.value
    if load.end is None:
        name = _at(beam, z)
        if load.size.unit == "kNm":
            yield f"nel momento in {name}", Couple(z, size)
        else:
            yield f"in {name}", Concentrated(z, size)
        return
    for span, part in load.by_span(beam.axes):
        assert isinstance(part, Distributed)
        start = beam.axes[span]
        yield str(span + 1), part._replace(start=start + part.start, end=start + part.end)


def _cases(beam: Beam, loads: Sequence[Applied]) -> dict[Case, list[Load]]:
    cases: dict[Case, list[Load]] = defaultdict(list)
    for load in loads:
        negative = load.size.value + (load.size_at_end or load.size).value < 0
        for place, part in _parts(beam, load):
            cases[Case(load.action.name, place + OPPOSED * negative)].append(part)
    return cases


def _by_span(beam: Beam, sizes: Sequence[float]) -> list[Load]:
    return [Distributed(*ends, q, q) for ends, q in zip(pairwise(beam.axes), sizes, strict=True)]


def _resultant(loads: Sequence[Load]) -> float:
    spread = [x for x in loads if isinstance(x, Distributed)]
    return sum(x.force for x in loads if isinstance(x, Concentrated)) + sum(
        (x.q_start + x.q_end) * (x.end - x.start) / 2 for x in spread
    )


def _adding(beam: Beam, loads: Sequence[Applied], each: Bedded) -> list[list[bool]]:
    """For each pattern, the cases that take their high factor."""
    places = [z for ends in pairwise(beam.axes) for z in np.linspace(*ends, _PLACES + 1).tolist()]
    places += [load.start.value for load in loads if load.end is None]
    curves = each.moments, each.moments.slope()
    effects = [curve.at(z, side) for curve in curves for z in places for side in (LEFT, RIGHT)]
    telling = np.vstack([effects, each.pressures.T, np.ones(len(each.pressures))])[:, :-1]
    floor = _SLIGHT * np.abs(telling).max(axis=1, keepdims=True) + 1e-9 * np.abs(telling).max()
    floor[len(effects) :] = 0.0
    found: list[list[bool]] = np.unique([*(telling > floor), *(-telling > floor)], axis=0).tolist()
    return found


def _situations(loading: Loading, patterns: list[list[bool]]) -> tuple[list[Situation], Array]:
    found: dict[tuple[object, ...], tuple[Situation, Array]] = {}
    for state, listed in loading.combinations.items():
        for combination, (low, high) in zip(listed, loading.arrays[state], strict=True):
            for adds in patterns:
                factors = np.where(adds, high, low)
                if factors.any() and (key := (state, *factors.tolist())) not in found:
                    name = loading.name(Pattern(combination, adds))
                    found[key] = Situation(name, state), factors
    situations, rows = zip(*found.values(), strict=True)
    return list(situations), np.array(rows)


def analyse(bare: BareBeam, beam: GroundBeam) -> tuple[Bedding, Analysis]:
    t, ground = bare.trace, Ground(bare.trace, beam.soil)
    listed, weights = LoadList(t, lambda: bare.spacing), own_weights(bare, ground)
    for index, load in enumerate(beam.loads, 1):
        listed.add(index, load)
    loads, pushes = listed.applied, _pushes(t, beam)
    cases, actions = _cases(beam, loads), [load.action for load in (*loads, *pushes)]
    pushed: dict[Case, float] = defaultdict(float)
    for push in pushes:
        force, z = push.size.value, push.start.value
        case = Case(push.action.name, f"nella spinta in {_at(beam, z)}{OPPOSED * (force < 0)}")
        cases[case].append(Couple(z, force * beam.spans[0].outline.h.value))
        pushed[case] += force
    if beam.self_weight.value:
        cases[_OWN] = _by_span(beam, [sum(step.value for step in span) for span in weights])
        actions.append(PERMANENT)
    water = ground.pore_pressure
    lift = [-water.value * span.outline.width if water else 0.0 for span in beam.spans]
    loaded = [*cases.values(), _by_span(beam, lift)]
    reaches = [
        Reach(end, bare.materials.E_cm.value * span.outline.inertia, span.outline.width)
        for span, end in zip(beam.spans, beam.axes[1:], strict=True)
    ]
    assert ground.k
    bed = Bed([Strip(reaches)], ground.k.value, [[each] for each in loaded])
    rules = Rules(t, beam.settings.options, actions)
    sideways = np.array([pushed[case] for case in cases])
    patterns = _adding(beam, [*loads, *pushes], bed.influences()[0])
    patterns += [(sign * sideways > 0).tolist() for sign in (1, -1)]
    situations, factors = _situations(Loading(list(cases), rules.combinations, rules.one), patterns)
    along = np.abs(factors @ sideways)
    factors = np.hstack([factors, np.ones((len(factors), 1))])
    (solved,), balanced = bed.solve(factors)
    situations = [s._replace(is_balanced=b) for s, b in zip(situations, balanced, strict=True)]
    inputs = [
        ground.k,
        *filter(None, [water]),
        *(step for x in (*loads, *pushes) for step in x.steps),
    ]
    inputs += [step for pair in rules.gamma.values() for step in pair if step]
    inputs += [step for psi in rules.psi.values() for step in psi]
    thrusts = np.outer(along / np.maximum(solved.forces, 1.0), [1.0, 0.0])
    bedding = Bedding(bare, ground, situations, solved, weights, inputs, thrusts, pushes)
    totals = factors @ [_resultant(each) for each in loaded]
    balance = trace_balance(t.scope("equilibrio"), situations, totals, solved.forces, bedding.basis)
    return bedding, replace(bedding.analysis(), loads=loads, rules=rules, balance=[balance])
