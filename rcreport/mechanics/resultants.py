"""The forces of many ultimate strain planes at once: the array forms of the solvers' `forces`.

A plane is given by its reach t in (−1, 1), which puts the neutral axis at h·t/(1 − |t|).
States run along the last axis, where numpy's loops are long.
"""

from __future__ import annotations

import numpy as np

from rcreport.mechanics import biaxial, ultimate
from rcreport.mechanics.curves import Array

# Three points are exact up to a parabola; other curves take the six of `biaxial`.
_GAUSS = {count: np.polynomial.legendre.leggauss(count) for count in (3, 6)}


def _plane(
    laws: ultimate.Laws, h: Array | float, deepest: Array | float, reach: Array
) -> tuple[Array, Array]:
    """The neutral axis and the curvature, as in `ultimate.StrainPlanes`."""
    x = h * reach / (1 - np.abs(reach))
    radius = np.where(x <= h, x / laws.eps_cu, (x - h) / laws.eps_c2 + h / laws.eps_cu)
    if laws.eps_su is not None:
        balanced = deepest * laws.eps_cu / (laws.eps_cu + laws.eps_su)
        radius = np.where(x < balanced, (deepest - x) / laws.eps_su, radius)
    return x, 1 / radius


def _within(values: Array, low: Array | float, high: Array | float) -> Array:
    """np.clip, at a fraction of its cost a call."""
    return np.minimum(np.maximum(values, low), high)


def banded(solver: ultimate.Solver, reach: Array) -> Array:
    """The rows N and M."""
    laws = solver.laws
    x, curvature = _plane(laws, solver.h, solver.planes.deepest, reach)
    start, end, width = np.array(solver.bands, dtype=float).T
    top, bottom = start[:, None], end[:, None]
    depths, areas = np.array(solver.layers, dtype=float).T
    if laws.block:
        stop = _within(laws.block[0] * x, top, bottom)
        force, moment = (laws.block[1] * (stop**n - top**n) / n for n in (1, 2))
    else:
        zone, n = laws.eps_peak / curvature, laws.exponent
        plateau, stop = x - zone, _within(x, top, bottom)
        u_a, u_b = (_within((depth - plateau) / zone, 0, 1) for depth in (top, stop))
        power_a, power_b = u_a ** (n + 1), u_b ** (n + 1)
        lack = zone * (power_b - power_a) / (n + 1)
        lack_moment = plateau * lack + zone**2 * (power_b * u_b - power_a * u_a) / (n + 2)
        force = laws.f_cd * (stop - top - lack)
        moment = laws.f_cd * ((stop**2 - top**2) / 2 - lack_moment)
    stress = _within(laws.E_s * curvature * (x - depths[:, None]), -laws.f_yd, laws.f_yd)
    axial = width @ force + areas @ stress
    return np.array([axial, axial * solver.centroid - width @ moment - (areas * depths) @ stress])


class Squared:
    """A convex section whose angles and moments are read as if its width and height were 1.

    A slender column is then as easy to search as a square. Angles are in radians, and the true
    moments are those found times `arms`. The integration keeps the true shape, as `biaxial` does.
    """

    def __init__(self, solver: biaxial.InclinedSolver) -> None:
        size = np.ptp(solver.points, axis=0)
        self.laws, self.arms = solver.laws, size[::-1]
        self._ring = np.vstack([solver.points, solver.points[:1]])
        self._places, self._areas = solver.bars[:, :2], solver.bars[:, 2]
        nodes, weights = _GAUSS[3 if self.laws.exponent in (1, 2) else 6]
        self._rule = [*zip(((nodes + 1) / 2).tolist(), (weights / 2).tolist(), strict=True)]

    def angle(self, sine: Array | float, cosine: Array | float) -> Array:
        """The angle here of a neutral axis whose true angle has this sine and cosine."""
        return np.atleast_1d(np.arctan2(sine * self.arms[1], cosine * self.arms[0]))

    def forces(self, angle: Array, reach: Array) -> Array:
        """The rows N, M_x and M_y, for one angle or for an angle a state."""
        laws, normal = self.laws, np.array([np.sin(angle), np.cos(angle)]) * self.arms[:, None]
        normal /= np.hypot(*normal)
        sine, cosine = normal
        height, u = self._ring @ normal, self._ring @ np.array([cosine, -sine])
        apex = height.max(axis=0)
        depth, depths = apex - height, apex - self._places @ normal
        x, curvature = _plane(laws, depth.max(axis=0), depths.max(axis=0), reach)
        force, first, along = self._concrete(depth, u, x, laws.eps_peak / curvature)
        across = force * apex - first
        stress = _within(laws.E_s * curvature * (x - depths), -laws.f_yd, laws.f_yd)
        about_y, about_x = (self._places.T * self._areas) @ stress
        return np.array(
            [
                force + self._areas @ stress,
                (across * cosine - along * sine + about_x) / self.arms[0],
                (across * sine + along * cosine + about_y) / self.arms[1],
            ]
        )

    def _concrete(self, depth: Array, u: Array, x: Array, zone: Array) -> Array:
        """The force, and its moments in depth and in u, by Green's theorem round the boundary."""
        drop = depth[1:] - depth[:-1]
        slope = (u[1:] - u[:-1]) / np.where(np.abs(drop) > 1e-9, drop, np.inf)
        plateau = x - zone

        def edges(cut: Array) -> tuple[Array, Array, Array, Array]:
            """The middle of each edge's part between the cut depths, and its two extents."""
            middle, length = (cut[1:] + cut[:-1]) / 2, cut[1:] - cut[:-1]
            return middle, u[:-1] + slope * (middle - depth[:-1]), length, slope * length

        def integrals(cut: Array, mean: Array, odd: Array, even: Array) -> Array:
            middle, offset, length, run = edges(cut)
            force, skew = offset * mean + run * odd, offset * odd + run * even
            parts = force, middle * force + length * skew, (offset * force + run * skew) / 2
            return np.array([np.einsum("es,es->s", part, length) for part in parts])

        # Each edge needs only the means of σ, σ·s and σ·s², with s from −1/2 to 1/2 along it.
        curved = _within(depth, plateau, x)
        fall = (curved - plateau) / zone
        mean, odd, even = np.ones_like(fall[1:]), np.zeros_like(fall[1:]), np.array(1 / 12)
        for node, weight in self._rule:
            lack = (fall[:-1] * (1 - node) + fall[1:] * node) ** self.laws.exponent * weight
            mean -= lack
            odd -= lack * (node - 0.5)
            even = even - lack * (node - 0.5) ** 2
        flat = integrals(np.minimum(depth, plateau), *np.array([1, 0, 1 / 12]))
        found: Array = -self.laws.f_cd * (flat + integrals(curved, mean, odd, even))
        return found
