"""A footing as a rigid body on its soil: bearing, sliding and overturning."""

from __future__ import annotations

import numpy as np

from rcreport.members.calculators import Array, Arrays, Traced, Value, utilisation
from rcreport.members.footing.body import AXES, Body
from rcreport.members.footing.loading import Cases, LoadedFooting
from rcreport.members.footing.overhang import Compared
from rcreport.ntc import footings as code
from rcreport.trace import Check


def _overturning(f: Arrays, body: Body, loaded: LoadedFooting, i: int, seismic: Value) -> Compared:
    """About an edge of the base."""
    gamma = f.pick(seismic, lambda: body.unfactored, lambda: body.steadying)
    given = {"N": loaded.N, "gamma_G": gamma, "G": body.G, "b": body.b[i]}
    if not body.U:
        return loaded.M[i], f(code.STEADYING_MOMENT, **given)
    water = f.pick(seismic, lambda: body.unfactored, lambda: body.unsettling)
    return loaded.M[i], f(code.STEADYING_IN_WATER, gamma_U=water, U=body.U, **given)


def soil_ratios(cases: Cases) -> Array:
    """Rows of bearing, sliding, and overturning along X and along Y; zero in service."""
    body = cases.body
    found = [*body.ground.utilisations(body.b[0], body.b[1], cases.all.base)]
    found += [
        utilisation(*_overturning(Arrays(), body, cases.all, i, cases.seismic)) for i in (0, 1)
    ]
    return np.where(cases.ultimate, found, 0.0)


def is_stable(cases: Cases) -> bool:
    return bool(cases.all.stands.all() and soil_ratios(cases).max() <= 1)


def check_stability(cases: Cases, ratios: Array) -> dict[Check, int]:
    """Each check that was run, with its case."""
    body, found = cases.body, {}
    for verify, own in ((body.ground.bearing, ratios[0]), (body.ground.sliding, ratios[1])):
        for case in cases.governing(own, cases.ultimate):
            name, seismic, base = cases.name(case), bool(cases.seismic[case]), cases.one(case).base
            checks = verify(
                cases.scope(case), body.b[0], body.b[1], base, seismic=seismic, case=name
            )
            if not checks[0].inputs:
                break
            for check in checks:
                check.place = f"{name}, {check.place}" if checks[1:] else ""
                found[check] = case
    for i, axis in enumerate(AXES):
        for case in cases.governing(ratios[2 + i], cases.ultimate):
            t, name = cases.scope(case).scope(f"ribaltamento_{axis}"), cases.name(case)
            compared = _overturning(Traced(t), body, cases.one(case), i, cases.seismic[case])
            check = t.check(code.OVERTURNING, *compared, case=name)
            check.place, found[check] = f"{name}, lungo {axis.upper()}", case
    beyond = utilisation(cases.all.least_load, cases.all.on_soil)
    for case in cases.governing(beyond, ~cases.all.stands):
        loaded, name = cases.one(case), cases.name(case)
        found[
            cases.scope(case).check(code.CONTACT, loaded.least_load, loaded.on_soil, case=name)
        ] = case
    return found
