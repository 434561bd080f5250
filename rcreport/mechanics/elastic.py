"""Linear stresses in a section whose concrete carries no tension. Compression is positive."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from rcreport.mechanics.curves import Array
from rcreport.mechanics.ultimate import Solver, find_zero


def _per_unit_slope(section: Solver, ratio: float, x: float) -> tuple[float, float]:
    """N and M for a stress of (x − depth) in the concrete, and `ratio` times that in the steel."""
    force = about_axis = 0.0
    for start, end, width in section.bands:
        near, far = max(x - start, 0.0), max(x - end, 0.0)
        force += width * (near**2 - far**2) / 2
        about_axis += width * (near**3 - far**3) / 3
    for depth, area in section.layers:
        force += ratio * area * (x - depth)
        about_axis += ratio * area * (x - depth) ** 2
    return force, about_axis + force * (section.centroid - x)


def bending_axis(section: Solver, ratio: float) -> float:
    """The neutral axis under a moment alone."""
    ends = [(x, _per_unit_slope(section, ratio, x)[0]) for x in (0.0, section.h)]
    return find_zero(
        lambda x: _per_unit_slope(section, ratio, x)[0], ends[0], ends[1], 1e-11 * ends[1][1]
    )


def neutral_axis(section: Solver, ratio: float, axial: float, moment: float) -> float | None:
    """Its depth, or ±inf where the whole section is compressed or stretched.

    None if the face that depths are measured from is not the more compressed one.
    """
    h, free = section.h, bending_axis(section, ratio)
    if axial == 0:
        return free if moment >= 0 else None
    sign = math.copysign(1, axial)

    def lean(force: float, couple: float) -> float:
        """The angle of (N, M) from the N axis, on the demand's side."""
        return math.atan2(couple, sign * force * h)

    def beyond(x: float) -> float:
        return lean(*_per_unit_slope(section, ratio, x)) - lean(axial, moment)

    edge = h if axial > 0 else 0.0
    if (at_edge := beyond(edge)) < 0:
        return find_zero(beyond, (edge, at_edge), (free, beyond(free)), 1e-11)
    parts = [(ratio * area, depth) for depth, area in section.layers]
    parts += [
        (width * (end - start), (start + end) / 2)
        for start, end, width in section.bands
        if axial > 0
    ]
    middle = sum(area * depth for area, depth in parts) / sum(area for area, _ in parts)
    leaning = moment + axial * (middle - section.centroid) >= -1e-9 * abs(axial) * h
    return sign * math.inf if leaning else None


def _compressed(points: Array, plane: Array) -> Array:
    """The part of a convex polygon where the stress is positive."""
    stress, kept = plane[0] + points @ plane[1:], []
    for i, j in pairwise([*range(len(points)), 0]):
        kept += [points[i]] * bool(stress[i] > 0)
        if (stress[i] > 0) != (stress[j] > 0):
            kept.append(points[i] + (points[j] - points[i]) * stress[i] / (stress[i] - stress[j]))
    return np.array(kept).reshape(-1, 2)


def _moments(points: Array) -> Array:
    """The integrals of (1, x, y) times itself over a polygon, by triangles from the origin."""
    a, b = (np.column_stack([np.ones(len(p)), p]) for p in (points, np.roll(points, -1, axis=0)))
    origin, areas = np.array([1.0, 0, 0]), (a[:, 1] * b[:, 2] - a[:, 2] * b[:, 1]) / 2
    middles = np.stack([a + b, a + origin, b + origin]) / 2
    found: Array = np.einsum("t,mti,mtj->ij", areas / 3, middles, middles)
    return found


def stress_plane(
    points: Array, bars: Array, ratio: float, forces: Sequence[float]
) -> tuple[list[float], float]:
    """(σ_0, slope along x, slope along y) for `forces` (N, M_y, M_x), and the concrete's force.

    Newton's method: the section that reacts to one plane gives the next.
    """
    places = np.column_stack([np.ones(len(bars)), bars[:, :2]])
    steel, concrete = ratio * (places.T * bars[:, 2]) @ places, _moments(points)
    plane = np.zeros(3)
    for _ in range(100):
        previous, plane = (
            plane,
            np.linalg.solve(steel + concrete + 1e-9 * np.eye(3), np.array(forces)),
        )
        concrete = _moments(_compressed(points, plane))
        if np.abs((plane - previous) * [1, 1e3, 1e3]).max() < 1e-9 * max(1.0, abs(plane[0])):
            return plane.round(12).tolist(), float(concrete[0] @ plane)
    raise ArithmeticError("the stress plane did not converge")
