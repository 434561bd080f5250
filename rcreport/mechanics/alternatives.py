"""The envelope of combinations that were each solved by themselves, and cannot be superposed."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from rcreport.mechanics.curves import Array, Curve, Effects, on_knots, with_knots

_ROUNDS = 4
_TO_CONTROLS = np.array([[3, 3, 3, 3], [0, 1, 2, 3], [0, 0, 1, 3], [0, 0, 0, 3]]) / 3
_FROM_CONTROLS = np.linalg.inv(_TO_CONTROLS)


def _powers(knots: Array) -> Array:
    powers: Array = np.diff(knots)[:, None] ** np.arange(4)
    return powers


def _controls(knots: Array, coefficients: Array) -> tuple[Array, Array]:
    """Bézier's points of each cubic, on knots added where the greatest curve changes."""
    for last in range(_ROUNDS, -1, -1):
        controls = (coefficients * _powers(knots)) @ _TO_CONTROLS
        segments = np.arange(len(knots) - 1)
        left, right = (controls[controls[..., end].argmax(axis=0), segments] for end in (0, 3))
        ahead, behind = left[:, 0] - right[:, 0], right[:, 3] - left[:, 3]
        crossed = np.minimum(ahead, behind) > 1e-5 * np.abs(controls).max()
        if not (last and crossed.any()):
            break
        shares = ahead[crossed] / (ahead + behind)[crossed]
        finer = with_knots(knots, knots[:-1][crossed] + shares * np.diff(knots)[crossed])
        knots, coefficients = finer, on_knots(knots, coefficients, finer)
    return knots, controls


class Alternatives(Effects):
    """Each combination is one case, whole. The envelope is never below any, and exact at its knots."""

    def envelope(self, combinations: Iterable[tuple[Array, Array]], sign: int) -> Curve:
        cases = [int(high.argmax()) for _, high in combinations]
        knots, controls = _controls(self.knots, sign * self.coefficients[cases])
        return Curve(knots, controls.max(axis=0) @ _FROM_CONTROLS / _powers(knots))

    def governing(self, cases: list[int]) -> set[int]:
        """Those that are the greatest or the least somewhere."""
        found = (_controls(self.knots, sign * self.coefficients[cases])[1] for sign in (1, -1))
        return {cases[i] for controls in found for i in np.unique(controls.argmax(axis=0))}
