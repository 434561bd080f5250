"""The ultimate state of a convex section whose neutral axis may be inclined.

Coordinates are about the centroid, y upwards. The angle, in degrees, is that of the normal to the
neutral axis, towards the compressed side: 0 compresses the top (M_x > 0), 90 the right (M_y > 0).
The section must be symmetric about both axes, or be bent about an axis of symmetry.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcreport.mechanics.curves import Array
from rcreport.mechanics.ultimate import Laws, StrainPlanes, find_zero

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2
_CIRCLE_SIDES = 120


class Trial(NamedTuple):
    angle: float
    x: float
    M_x: float
    M_y: float


class StressResultant(NamedTuple):
    force: float
    M_x: float
    M_y: float


def rectangle(b: float, h: float) -> list[tuple[float, float]]:
    return [(-b / 2, -h / 2), (b / 2, -h / 2), (b / 2, h / 2), (-b / 2, h / 2)]


def circle(diameter: float) -> list[tuple[float, float]]:
    """A polygon inscribed in the circle, whose area falls short by less than 0.05%."""
    angles = (2 * math.pi * i / _CIRCLE_SIDES for i in range(_CIRCLE_SIDES))
    return [(diameter / 2 * math.cos(a), diameter / 2 * math.sin(a)) for a in angles]


class Inclined:
    """The section seen along one neutral axis: u runs along it, depth away from the apex."""

    def __init__(self, points: Array, bars: Array, laws: Laws, angle: float) -> None:
        self.laws, self.bars = laws, bars
        self.sine, self.cosine = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        height = points @ [self.sine, self.cosine]
        self.apex = float(height.max())
        depth, u = self.apex - height, points @ [self.cosine, -self.sine]
        drop = np.roll(depth, -1) - depth
        slanted = np.abs(drop) > 1e-9
        self._start, self._end, self._u = depth[slanted], np.roll(depth, -1)[slanted], u[slanted]
        self._slope = (np.roll(u, -1) - u)[slanted] / drop[slanted]
        self._depths = self.apex - bars[:, :2] @ [self.sine, self.cosine]
        self.planes = StrainPlanes(laws, float(depth.max()), float(self._depths.max()))

    def concrete(self, x: float, top: float = 0.0, bottom: float = math.inf) -> StressResultant:
        """The stresses between two depths, integrated round the boundary by Green's theorem."""
        laws, curvature = self.laws, self.planes.curvature(x)
        plateau = x - laws.eps_peak / curvature
        limits = np.clip([-math.inf, plateau, x], top, bottom)[:, None]
        start, end = (np.clip(ends, limits[:-1], limits[1:]) for ends in (self._start, self._end))
        depth = start[..., None] + (end - start)[..., None] * _NODES
        u = self._u[:, None] + self._slope[:, None] * (depth - self._start[:, None])
        rise = np.clip(curvature * (x - depth) / laws.eps_peak, 0, 1)
        parts = (
            laws.f_cd * (1 - (1 - rise) ** laws.exponent) * u * (start - end)[..., None] * _WEIGHTS
        )
        force = float(parts.sum())
        across, along = (
            force * self.apex - float((parts * depth).sum()),
            float((parts * u).sum()) / 2,
        )
        return StressResultant(
            force,
            across * self.cosine - along * self.sine,
            across * self.sine + along * self.cosine,
        )

    def area(self, top: float, bottom: float) -> float:
        start, end = np.clip(self._start, top, bottom), np.clip(self._end, top, bottom)
        return float((self._u + self._slope * ((start + end) / 2 - self._start)) @ (start - end))

    def forces(self, x: float) -> StressResultant:
        laws, concrete = self.laws, self.concrete(x)
        stress = np.clip(
            laws.E_s * self.planes.curvature(x) * (x - self._depths), -laws.f_yd, laws.f_yd
        )
        steel = stress * self.bars[:, 2]
        about_y, about_x = (steel @ self.bars[:, :2]).tolist()
        return StressResultant(
            concrete.force + float(steel.sum()), concrete.M_x + about_x, concrete.M_y + about_y
        )


class InclinedSolver:
    """`points` run anticlockwise; `bars` are (x, y, area).

    A stress block is not used: it does not hold where the width shrinks towards the apex.
    """

    def __init__(
        self,
        points: Sequence[tuple[float, float]],
        bars: Sequence[tuple[float, float, float]],
        laws: Laws,
    ) -> None:
        self.points, self.bars, self.laws = (
            np.array(points),
            np.array(bars),
            replace(laws, block=None),
        )
        x, y = self.points.T
        area, steel = (
            float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2,
            float(self.bars[:, 2].sum()),
        )
        self.least_force = -steel * laws.f_yd
        self.greatest_force = area * laws.f_cd + steel * min(laws.f_yd, laws.E_s * laws.eps_c2)

    def inclined(self, angle: float) -> Inclined:
        return Inclined(self.points, self.bars, self.laws, angle)

    def at_angle(self, axial: float, angle: float) -> Trial:
        """The neutral axis at this angle that carries `axial`."""
        section = self.inclined(angle)
        h = section.planes.h

        def stretch(t: float) -> float:
            """x runs over all its range as t runs from −1 (or 0, with no steel limit) to 1."""
            return h * t / (1 - abs(t))

        low = (-1.0 if self.laws.eps_su else 0.0, self.least_force - axial)
        found = find_zero(
            lambda t: section.forces(stretch(t)).force - axial,
            low,
            (1.0, self.greatest_force - axial),
            1e-8 * self.greatest_force,
        )
        return Trial(angle, stretch(found), *section.forces(stretch(found))[1:])

    def towards(self, axial: float, moment_x: float, moment_y: float) -> list[Trial]:
        """The trials that turn the neutral axis until the resisting moment is parallel to (M_x, M_y) ≥ 0."""
        wanted = math.degrees(math.atan2(moment_y, moment_x))
        log: list[Trial] = []

        def deviation(angle: float) -> float:
            log.append(self.at_angle(axial, angle))
            return math.degrees(math.atan2(log[-1].M_y, log[-1].M_x)) - wanted

        find_zero(deviation, (0.0, -wanted), (90.0, 90 - wanted), 1e-4)
        return log

    def contour(self, axial: float, count: int = 12) -> list[tuple[float, float]]:
        """The whole (M_x, M_y) boundary at `axial`, mirrored from its first quadrant."""
        quarter = [self.at_angle(axial, 90 * i / count)[2:] for i in range(count + 1)]
        half = quarter + [(-x, y) for x, y in reversed(quarter)]
        return half + [(x, -y) for x, y in reversed(half)]
