"""The load pattern that is worst for a column's own resistance.

It need not give the greatest N or the greatest M. The (N, M) pairs that the patterns can reach
fill a convex polygon, and each of its corners is tried.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import Combination, Loading, Pattern
from rcreport.mechanics.curves import Array
from rcreport.members.column.strength import Loaded, Strength
from rcreport.model.section import Face, State
from rcreport.ntc import columns as code
from rcreport.trace import Step, Trace

_LEVELS = 9  # of N, between which the resisting moments are interpolated to rank the corners


class End(NamedTuple):
    """N, M and V at one end of a frame's column, for each elementary case."""

    name: str
    loading: Loading
    effects: dict[str, Array]
    out_of_plane: Step

    def loaded(self, trace: Trace, pattern: Pattern, aim: str) -> Loaded:
        combination = pattern.combination
        name = f"{combination.name.replace(',', '').replace(' principale', '')}, {self.name}, {aim}"
        t = trace.combination(name, combination.state)
        axial, moment, shear = (
            self.loading.traced(t, pattern, quantity, self.effects[quantity], symbol)
            for quantity, symbol in (("N", "N_Ed"), ("M", "M_x"), ("V", "V_y"))
        )
        return Loaded(
            name,
            combination.state,
            axial,
            (moment, self.out_of_plane),
            (shear, None),
            self.loading.name(pattern),
        )

    def corners(self) -> Iterator[tuple[Combination, Array, Array, Array]]:
        """For each ultimate combination: which cases are high at each corner, and its N and M."""
        axial, moment = self.effects["N"], self.effects["M"]
        slopes = np.arctan2(
            moment / (np.abs(moment).max() or 1), axial / (np.abs(axial).max() or 1)
        )
        combinations = self.loading.combinations[State.ULTIMATE]
        for combination, (least, greatest) in zip(
            combinations, self.loading.arrays[State.ULTIMATE], strict=True
        ):
            varying = np.append(slopes[least != greatest], 0.0)
            turns = np.sort(
                np.concatenate([varying + math.pi / 2, varying - math.pi / 2]) % (2 * math.pi)
            )
            between = (turns + np.append(turns[1:], turns[0] + 2 * math.pi)) / 2
            high = np.cos(between[:, None] - slopes) > 0
            factors = np.where(high, greatest, least)
            yield combination, high, factors @ axial, factors @ moment


def _shares(strength: Strength, axial: Array, moment: Array) -> Array:
    """An estimate of the utilisation: in the plane, or by [4.1.19] where the column is slender across it."""
    shaft, m = strength.shaft, strength.materials
    solvers = [d.section.side(Face.BOTTOM).solver for d in shaft.directions if d.section]
    least, greatest = (
        0.999 * force for force in (shaft.solvers[0].least_force, shaft.solvers[0].greatest_force)
    )
    levels = np.unique(np.clip(np.linspace(axial.min(), axial.max(), _LEVELS), least, greatest))
    curves = [[s.solve(n).moment for n in levels.tolist()] for s in solvers] or [
        [shaft.solvers[0].at_angle(n, 0).M_x for n in levels.tolist()]
    ]
    resisting = [np.interp(axial, levels, curve).tolist() for curve in curves]
    found = []
    for force, couple, *resisted in zip(axial.tolist(), moment.tolist(), *resisting, strict=True):
        nu = force / (shaft.concrete.A_c.value * m.f_cd.value)
        limit = code.LAMBDA_LIMIT.value(nu=nu) if force > 0 else math.inf
        share = strength.buckling[0].estimate(force, couple, limit) / resisted[0]
        if resisted[1:] and strength.buckling[1].slenderness.value > limit:
            alpha, across = (
                code.EXPONENT.value(nu=nu),
                strength.buckling[1].estimate(force, 0.0, limit) / resisted[1],
            )
            bare = (
                strength.buckling[0].estimate(force, couple, limit, imperfect=False) / resisted[0]
            )
            share = max(share, (min(bare, 1e9) ** alpha + min(across, 1e9) ** alpha) ** (1 / alpha))
        found.append(share)
    return np.array(found)


def worst_patterns(strength: Strength, ends: list[End]) -> list[Loaded]:
    """For each end, traced into the column's own trace."""
    found = []
    for end in ends:
        corners = list(end.corners())
        axial, moment = (np.concatenate([corner[i] for corner in corners]) for i in (2, 3))
        patterns = [(combination, row) for combination, high, _, _ in corners for row in high]
        combination, high = patterns[int(_shares(strength, axial, moment).argmax())]
        pattern = Pattern(combination, high.tolist())
        found.append(end.loaded(strength.shaft.trace, pattern, "più gravosa"))
    return found
