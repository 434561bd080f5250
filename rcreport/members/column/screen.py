"""Many sets of forces on one column at once, untraced, to find those that are worth tracing.

Each function gives measures that grow with the utilisation of a rule. A set is traced if it is the
worst by some measure, or passes 1: the verdicts come from the traced checks alone.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from rcreport.mechanics import batch
from rcreport.mechanics.curves import Array
from rcreport.members.column.strength import Buckling, Strength
from rcreport.model.section import Face
from rcreport.ntc import columns as code
from rcreport.ntc import shear

_NOTHING = 1e-9


def _share(demand: Array, capacity: Array | float) -> Array:
    found: Array = np.abs(demand) / np.maximum(capacity, _NOTHING)
    return found


def _moments(
    buckling: Buckling, axial: Array, moment: Array, limit: Array
) -> tuple[Array, Array, NDArray[np.bool_]]:
    """The moment to be checked, the same without its imperfection, and where the column is slender."""
    given = {"M": moment, "N_Ed": axial, "e_min": buckling.eccentricity.value}
    slender = buckling.slenderness.value > limit
    design, bare = code.WITH_ECCENTRICITY.values(**given), np.abs(moment)
    if slender.any():
        left = np.maximum(1 - axial / buckling.critical.value, _NOTHING)
        first = code.FIRST_ORDER.values(l_0=buckling.length.value, **given)
        design, bare = np.where(slender, first / left, design), np.where(slender, bare / left, bare)
    return design, bare, slender


def _slenderness_limit(strength: Strength, axial: Array) -> Array:
    shaft = strength.shaft
    nu = code.NU.values(N_Ed=axial, A_c=shaft.concrete.A_c.value, f_cd=shaft.materials.f_cd.value)
    limit: Array = code.LAMBDA_LIMIT.values(nu=np.maximum(nu, _NOTHING))
    return limit


def stocky(strength: Strength, forces: Array) -> list[Array]:
    """The slenderness over its limit, in the sets that keep within it."""
    greatest = max(buckling.slenderness.value for buckling in strength.buckling)
    shares = greatest / _slenderness_limit(strength, forces[:, 0])
    return [shares * (shares <= 1)]


def bending(strength: Strength, forces: Array) -> list[Array]:
    """`forces` has a row for each set: N, M_x, M_y, V_y and V_x."""
    shaft, axial = strength.shaft, forces[:, 0]
    limit = _slenderness_limit(strength, axial)
    if not shaft.concrete.bodies:
        design = _moments(strength.buckling[0], axial, np.hypot(forces[:, 1], forces[:, 2]), limit)[
            0
        ]
        resisted = np.min([batch.at_angle(solver, axial, 0) for solver in shaft.solvers], axis=0)
        return [_share(design, resisted)]
    (x, bare_x, slender_x), (y, bare_y, slender_y) = (
        _moments(buckling, axial, forces[:, 1 + axis], limit)
        for axis, buckling in enumerate(strength.buckling)
    )
    alone = [
        _share(moment, batch.uniaxial(direction.section.side(Face.BOTTOM).solver, axial))
        for moment, direction in zip((x, y), shaft.directions, strict=True)
        if direction.section
    ]
    bent = forces[:, 1:3].T != 0
    about_y = np.where(bent[0] == bent[1], alone[1] > alone[0], bent[1])
    is_main, is_raised = np.array([~about_y, about_y]), np.array([x, y]) > np.abs(forces[:, 1:3].T)
    main = (np.array(alone) * (is_main & (is_raised | ~bent.all(axis=0)))).max(axis=0)
    other = (np.array(alone) * (~is_main & is_raised)).max(axis=0)
    pairs = [(np.where(slender_x, x, bare_x), bare_y)]
    pairs += [(bare_x, np.where(slender_y, y, bare_y))] if slender_y.any() else []
    together = [_share(np.hypot(*p), batch.inclined(shaft.solvers[0], axial, *p)) for p in pairs]
    return [np.max(together, axis=0), main, other]


def web(strength: Strength, forces: Array) -> list[Array]:
    """The greater shear, both together, and the tension that they add to a stretched column."""
    shaft, axial, m = strength.shaft, forces[:, 0], strength.materials
    shears = [forces[:, 3], forces[:, 4]] if shaft.concrete.bodies else [np.hypot(*forces[:, 3:].T)]
    stress = {"sigma_cp": axial / shaft.concrete.A_c.value, "f_cd": m.f_cd.value}
    alpha_c = np.choose(
        shear.axial_branch(stress["sigma_cp"], m.f_cd.value),
        [np.broadcast_to(formula.values(**stress), axial.shape) for formula in shear.ALPHA_C],
    )
    shares, pull = [], -axial
    for demand, (links, sizes) in zip(shears, shaft.webs, strict=True):
        steps = sizes | {"A_sw": links.area, "s": links.pitch, "alpha": links.angle}
        given: dict[str, Array | float] = {name: step.value for name, step in steps.items()}
        given |= {
            "f_cd": m.f_cd.value,
            "f_yd": m.f_yd.value,
            "alpha_c": np.maximum(alpha_c, _NOTHING),
        }
        best = shear.COT_THETA.values(r_w=shear.STRENGTH_RATIO.values(**given))
        given["cot_theta"] = strength.cot_theta.value if strength.cot_theta else best
        resisted = np.minimum(shear.V_RSD.values(**given), shear.V_RCD.values(**given))
        shares.append(_share(demand, resisted))
        pull = pull + np.abs(demand) * given["cot_theta"]
    stretched = _share(pull, shaft.axial_resistance(-1).value) * (axial < 0)
    return [np.max(shares, axis=0), np.linalg.norm(shares, axis=0), stretched]


def stresses(strength: Strength, forces: Array) -> list[Array]:
    """Of the concrete, of the steel, and of the steel where all is stretched; each over its greatest."""
    shaft, solver = strength.shaft, strength.shaft.solvers[0]
    loads = np.column_stack([forces[:, 0], np.abs(forces[:, 2]), np.abs(forces[:, 1])])
    if not shaft.concrete.bodies:
        loads[:, 1], loads[:, 2] = 0.0, -np.hypot(forces[:, 1], forces[:, 2])
    ratio = shaft.column.settings.options.modular_ratio.value
    planes = batch.stress_planes(solver.points, solver.bars, ratio, loads)
    concrete = (planes[:, :1] + planes[:, 1:] @ solver.points.T).max(axis=1)
    steel = -(planes[:, :1] + planes[:, 1:] @ solver.bars[:, :2].T).min(axis=1)
    found = [concrete, steel, steel * (concrete <= 0)]
    return [each / max(each.max(), _NOTHING) for each in found]


def worth_tracing(measures: list[Array]) -> list[int]:
    """The worst first. A set that passes 1 may still hold, by a rule that the measure leaves out."""
    found: dict[int, float] = {}
    for measure in measures:
        within = np.where(measure <= 1, measure, 0.0)
        for index in [*np.flatnonzero(measure > 1).tolist(), int(within.argmax())]:
            if measure[index] > 0:
                found[index] = max(found.get(index, 0.0), float(measure[index]))
    return sorted(found, key=lambda index: -found[index])
