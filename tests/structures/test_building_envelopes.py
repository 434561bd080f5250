"""What a building's members are checked for is the worst that any pattern and any signs give."""

import random
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import product

import building_oracle as oracle
import numpy as np
import pytest
from building_support import (
    BEAM_UNITS,
    COLUMN_UNITS,
    analysed,
    assert_close,
    our_beams,
    our_columns,
    post_of,
    span_of,
    their_beams,
    their_columns,
)

from rcreport.design import catalogue
from rcreport.members.beam.bare import BareBeam
from rcreport.members.column import screen
from rcreport.members.column.result import conclude
from rcreport.members.column.service import check_service
from rcreport.members.column.shaft import BareColumn, ReinforcedColumn
from rcreport.members.column.strength import Loaded, Strength
from rcreport.model.column import Cage
from rcreport.model.section import State
from rcreport.ntc import columns as code
from rcreport.sections.materials import Materials
from rcreport.sections.service import Service
from rcreport.structures.building import girders, posts
from rcreport.trace import Datum, Trace

FORCES = (("N_Ed", "kN"), ("M_x", "kNm"), ("M_y", "kNm"), ("V_y", "kN"), ("V_x", "kN"))
# A pattern comes under one of these or another, as its moments pass the least eccentricity.
BENDING = {rule.name for rule in (code.UNIAXIAL, code.OTHER_AXIS, code.BIAXIAL)}
GAMMA = {"G1": (1, 1.3), "G2": (0.8, 1.5)}
PSI_0 = {"A": 0.7, "C": 0.7, "H": 0, "vento": 0.6}
SLENDER = {
    "swaying": oracle.regular([6, 5], [5.5], [5, 3.6, 3.6], (0.3, 0.3), q=3),
    # Its middle column is slender under some patterns and not under others.
    "at the limit": oracle.regular([6, 6], [6, 6], [4.5, 3.5], (0.35,), q=3, hazard=0.3),
}


@cache
def pair(seed, detail="normale"):
    """In even seeds the earthquake is so slight that gravity and wind govern."""
    plain = SLENDER.get(seed) or replace(oracle.random_building(seed), hazard=(0.07, 1)[seed % 2])
    top = {"opzioni": {"dettaglio": detail}} if detail == "completo" else None
    return plain, analysed(plain, top=top)


def beam_analyses(analysis):
    return [
        girders.beam_analysis(analysis, index, direct, BareBeam(girder.beam))
        for index, (girder, direct) in enumerate(
            zip(analysis.building.girders, girders.direct_loads(analysis), strict=True)
        )
    ]


lengths_in = cache(posts.effective_lengths)


def demands_of(analysis, index):
    return posts.column_demands(analysis, index, lengths_in(analysis.skeleton)[index])


def every_case(analysis):
    """The end forces of each bay's own cases, none summed, and the factors of each combination."""
    statics = analysis.statics
    cases = [case._replace(scheme=name) for name in statics.schemes for case in statics.cases]
    factors = {s: [c.arrays(cases) for c in listed] for s, listed in statics.combinations.items()}
    return np.concatenate(statics.ends), factors


def greatest(effect, factors):
    return max(np.where(effect > 0, high, low) @ effect for low, high in factors)


def at_ends(beam, span, envelopes):
    """(case, 4): V and M at a span's start, then at its end."""
    places = product(((beam.axes[span], 1), (beam.axes[span + 1], -1)), "VM")
    return np.array([envelopes.effects[name].at(*place) for place, name in places]).T


@pytest.mark.parametrize("seed", [2, 5, 9])
def test_summing_far_cases_leaves_a_beams_envelope_as_it_was(seed):
    analysis = pair(seed)[1]
    ends, factors = every_case(analysis)
    for girder, bars, found in zip(
        analysis.building.girders, analysis.skeleton.spans, beam_analyses(analysis), strict=True
    ):
        for (span, bar), (state, exact) in product(enumerate(bars), factors.items()):
            own = found.envelopes.loading.arrays[state][: len(exact)]
            summed, whole = at_ends(girder.beam, span, found.envelopes), ends[:, bar, [1, 2, 4, 5]]
            ours, theirs = (
                np.array([[greatest(sign * e, f) for e in each.T] for sign in (1, -1)]) / BEAM_UNITS
                for each, f in ((summed, own), (whole, exact))
            )
            assert ours == pytest.approx(theirs, abs=1e-3 * np.abs(theirs).max())


@pytest.mark.parametrize("seed", ["swaying", 2])
def test_no_pattern_in_a_nonlinear_analysis_passes_the_envelopes(seed):
    plain, analysis = pair(seed)
    model, rng, statics = oracle.Model(plain), random.Random(0), analysis.statics
    ends, factors = every_case(analysis)
    ultimate, bounds = factors[State.ULTIMATE], []
    for ours in (our_columns, our_beams):
        effects = ours(analysis, plain, ends)
        flat = effects.reshape(len(effects), -1).T
        found = [[sign * greatest(sign * e, ultimate) for e in flat] for sign in (-1, 1)]
        bounds.append(np.reshape(found, (2, *effects.shape[1:])))
    model.build(second_order=True, modulus=1e3 * statics.modulus.value)
    reached = 0
    for trial in range(24):
        axis, sign = trial % 2, (-1) ** (trial // 2)
        lead = "vento" if trial < 4 else rng.choice(list(PSI_0))
        shares = {kind: 1.5 * (1 if kind == lead else psi) for kind, psi in PSI_0.items()}
        picks = defaultdict(lambda heavy=trial < 8: heavy or rng.random() < 0.5)

        def factor(piece, picks=picks, shares=shares):
            key = piece.kind, piece.floor, piece.bay
            return (GAMMA.get(piece.kind) or (0, shares[piece.kind]))[
                picks[key] if piece.bay else 1
            ]

        forces = shares["vento"] * model.wind(axis)
        for piece in model.pieces:
            forces[piece.floor - 1, axis] += bool(piece.floor) * factor(piece) * piece.weight / 200
        solution = model.solve(factor, sign * forces)
        moments = their_columns(solution)[..., 1:3], their_beams(plain)(solution)[:, 1::2]
        for theirs, (low, high) in zip(
            moments, (bounds[0][..., 1:3], bounds[1][..., 1::2]), strict=True
        ):
            size = np.maximum(-low, high)
            assert (np.maximum(theirs - high, low - theirs) <= 0.01 * size + 0.1).all()
            reached = max(reached, np.abs(theirs).max() / size.max())
    assert reached > 0.85


@pytest.mark.parametrize("seed", ["swaying", 1, 7])
def test_seismic_forces_with_their_signs_the_thirty_percent_rule_and_theta(seed):
    plain, analysis = pair(seed)
    model = oracle.Model(plain)
    gravity = model.build().solve(lambda piece: oracle.PSI_2[piece.kind])
    thetas = [model.vibrate().theta(axis).max() for axis in (0, 1)]
    assert seed != "swaying" or 0.1 < max(thetas) < 0.2
    amplified = [1 / (1 - theta) if theta > 0.1 else 1 for theta in thetas]

    sizes = model.seismic(their_columns, "SLV", plain.q, amplified=amplified)
    for node, rest, size in zip(plain.columns, their_columns(gravity), sizes, strict=True):
        listed = demands_of(analysis, post_of(analysis, node)).candidates.listed
        weight = 25 * oracle.area_and_inertias(plain.columns[node])[0] * plain.heights[node[2] - 1]
        rest[:, 0] += weight / 2, -weight / 2
        for end in (0, 1):
            ours = np.array([c.forces for c in listed if c.is_seismic and c.end == end])
            ours /= COLUMN_UNITS
            assert_close(np.abs(ours).max(axis=0), np.abs(rest[end]) + size[end])
            assert ours[:, 0].min() == pytest.approx(rest[end, 0] - size[end, 0], abs=0.05)

    beams, read = beam_analyses(analysis), their_beams(plain)
    for row, span in enumerate(plain.beams):
        girder, own = span_of(analysis, span)
        length, start = plain.length(span), analysis.building.girders[girder].beam.axes[own]
        faces = [plain.columns[n][span[0] % len(plain.columns[n])] / 2 for n in oracle.ends(span)]
        for z in faces[0], length - faces[1]:
            shear, moment = read(gravity)[row, :2]
            moment += shear * z - model.moment_of_loads(span, z)
            size = model.seismic(
                lambda s, row=row, z=z: read(s)[row, :2] @ [z, 1],
                "SLV",
                plain.q,
                amplified=amplified,
            )
            envelopes = beams[girder].seismic
            effect = envelopes.effects["M"].at(start + 1e3 * z, 1)
            ours = [
                envelopes.loading.greatest(State.ULTIMATE, s * effect)[1] / 1e6 for s in (1, -1)
            ]
            assert ours == pytest.approx([size + moment, size - moment], abs=0.005 * size)


def checked(analysis, index):
    demands = demands_of(analysis, index)
    size, column = catalogue.designed(16), demands.column
    cage = Cage(size, 8) if column.shaft.is_circular else Cage(size, 3, 3, 0, 0)
    return conclude(demands, replace(column, cage=cage, stirrups=catalogue.stirrups(8, 120, 2)))


def utilisations(checks, bending=()):
    found = defaultdict(float)
    for check in checks:
        name = "bending" if check.rule.name in bending else check.rule.name
        found[name] = max(found[name], check.value or 0)
    return found


def worst_sets(analysis, index, strength, rng):
    """Of the corners of all the patterns, found from random directions, and of all seismic signs."""
    ends, factors = every_case(analysis)
    effects = posts.column_forces(ends[:, analysis.skeleton.uprights[index]]).swapaxes(0, 1)
    shaft = strength.shaft.column.shaft
    aims = rng.normal(size=(300, 5)) * [0.2, 1 / shaft.h.value, 1 / shaft.b.value, 0, 0]
    aims = np.vstack([aims, rng.normal(size=(60, 5)) * [0.1, 0, 0, 1, 1]])
    for state, listed in factors.items():
        sets = [np.where(aims @ e.T > 0, high, low) @ e for e in effects for low, high in listed]
        if state is State.ULTIMATE:
            own = demands_of(analysis, index).candidates
            for combination, effect in product(analysis.seismic.combinations, own.effects):
                low, high = np.array(combination.arrays(own.loading.cases)) @ effect
                sets.append(np.array(list(product(*zip(low, high, strict=True)))))
        sets = np.unique(np.vstack(sets).round(3), axis=0)
        measures = (
            [*screen.bending(strength, sets), *screen.web(strength, sets), sets[:, 0], -sets[:, 0]]
            if state is State.ULTIMATE
            else screen.stresses(strength, sets)
        )
        rows = {*(m.argmax() for m in measures), *rng.choice(len(sets), 2)}
        yield from ((state, sets[row].tolist()) for row in rows)


@pytest.mark.parametrize(
    ("seed", "index"),
    [(2, 1), (5, 25), (7, 2), (8, 3), (8, 23), (9, 17), (10, 16), (12, 5), ("at the limit", 4)],
)
def test_a_columns_utilisations_are_within_one_percent_of_the_worst_pattern(seed, index):
    analysis, t = pair(seed)[1], Trace("P")
    result = checked(analysis, index)
    column = result.column
    shaft = ReinforcedColumn(BareColumn(column, t), Materials(t, column.settings), column)
    strength = Strength(shaft, result.demands.lengths)
    service = Service(t, shaft.materials, shaft.concrete.h)
    sets = worst_sets(analysis, index, strength, np.random.default_rng(index))
    for number, (state, values) in enumerate(sets):
        scope = t.combination(f"c{number}", state)
        n, m_x, m_y, *shears = (
            scope.input(Datum(v), *about, "") for v, about in zip(values, FORCES, strict=True)
        )
        forces = Loaded(f"c{number}", state, n, (m_x, m_y), tuple(shears))
        if state is State.ULTIMATE:
            strength.check(forces)
        else:
            check_service(shaft, service, forces)
    reported, worst = utilisations(result.checks, BENDING), utilisations(t.checks, BENDING)
    assert {"bending", "taglio", "tensione_calcestruzzo"} <= set(worst)
    worst.pop(code.SLENDERNESS.name, None)  # it cannot fail: past 1 the moments are amplified
    for rule, value in worst.items():
        assert reported[rule] >= 0.99 * value - 1e-3, rule


@pytest.mark.parametrize(("seed", "index"), [(2, 1), (7, 17), (10, 16), ("at the limit", 4)])
def test_the_screen_finds_what_tracing_every_set_finds(seed, index):
    screened, full = (checked(pair(seed, *level)[1], index) for level in ((), ("completo",)))
    assert len(full.combinations) > len(screened.combinations)
    assert utilisations(screened.checks) == pytest.approx(utilisations(full.checks), rel=1e-6)
