"""A rigid rectangle on soil that takes no tension: a plane of pressure, cut off at zero.

A plane is (p_0, k_x, k_y) along the last axis, with x and y from the rectangle's centre.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_ITERATIONS, _TOLERANCE = 100, 1e-10
_AT_THE_START = np.outer([1.0, 0, 0, 1], [0, 1, 0])  # where x_a enters a strip's corners
_NEXT = [1, 2, 3, 0]


def _moments(plane: Array, x_a: float | Array, x_b: float, half: float) -> Array:
    """∫ z·zᵀ, with z = (1, x, y), over the pressed part of x_a ≤ x ≤ x_b, |y| ≤ half.

    Each edge is cut to its pressed part and makes a triangle with a point of the neutral axis.
    """
    a = np.array([[1, 0, -half], [1, x_b, -half], [1, x_b, half], [1, 0, half]])
    a = a + np.multiply.outer(x_a, _AT_THE_START)
    b, p_a = a[..., _NEXT, :], (a @ plane[..., None])[..., 0]
    p_b = p_a[..., _NEXT]
    crosses = (p_a > 0) != (p_b > 0)
    cut = a + (np.where(crosses, p_a, 0) / np.where(crosses, p_a - p_b, 1))[..., None] * (b - a)
    start, end = np.where(p_a[..., None] > 0, a, cut), np.where(p_b[..., None] > 0, b, cut)
    apex = np.take_along_axis(cut, crosses.argmax(-1)[..., None, None], -2)
    u, v = start - apex, end - apex
    weight = (u[..., 1] * v[..., 2] - u[..., 2] * v[..., 1]) / 24
    z = np.concatenate([start, end, apex + 0 * start, start + end + apex], -2)
    found: Array = np.swapaxes(z * np.tile(weight, 4)[..., None], -1, -2) @ z
    return found


def resultants(plane: Array, x_a: float | Array, x_b: float, width: float) -> Array:
    """The force on the strip x_a ≤ x ≤ x_b, then its products with x and with y."""
    found: Array = (_moments(plane, x_a, x_b, width / 2) @ plane[..., None])[..., 0]
    return found


def pressed_share(plane: Array, b_x: float, b_y: float) -> Array:
    return _moments(plane, -b_x / 2, b_x / 2, b_y / 2)[..., 0, 0] / (b_x * b_y)


def solve(V: Any, M_along_x: Any, M_along_y: Any, b_x: float, b_y: float) -> Array:
    """The plane whose resultant is V > 0, at M/V from the centre and within the base.

    Newton's method on a unit square: each step solves the part that the last one left pressed.
    """
    load = np.stack(np.broadcast_arrays(1.0, M_along_x / V / b_x, M_along_y / V / b_y), -1)
    plane = load * [1, 12, 12]
    for _ in range(_ITERATIONS):
        matrix = _moments(plane, -0.5, 0.5, 0.5)
        if np.all(np.abs((matrix @ plane[..., None])[..., 0] - load) < _TOLERANCE):
            found: Array = plane * np.asarray(V)[..., None] / (b_x * b_y) / [1, b_x, b_y]
            return found
        plane = np.linalg.solve(matrix, load[..., None])[..., 0]
    raise ArithmeticError("the contact pressures did not converge")


def outline(plane: Array, b_x: float, b_y: float, above: float = 0.0) -> list[tuple[float, float]]:
    """The part of the base where the pressure is over `above`."""
    corners = np.array([[1, -1, -1], [1, 1, -1], [1, 1, 1], [1, -1, 1]]) * [1, b_x / 2, b_y / 2]
    points = []
    for a, b in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        p_a, p_b = plane @ a - above, plane @ b - above
        points += [a] if p_a > 0 else []
        points += [a + p_a / (p_a - p_b) * (b - a)] if (p_a > 0) != (p_b > 0) else []
    return [(float(x), float(y)) for _, x, y in points]
