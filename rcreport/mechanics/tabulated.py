"""What M and V can be between the rows of a table of forces.

Two rows give the load between them, from the fall in V, and its centroid, from the rise in M. They
do not say how it is spread. A span is taken to carry a uniform load as heavy as that of its
lightest interval. Any further load may lie anywhere that keeps its centroid, so it is bounded
from both sides.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from rcreport.mechanics.curves import SAME_PLACE, Effects, on_knots, with_knots

Row = tuple[float, float, float]  # z, M, V
_ROUNDING = 0.005  # of a span's greatest shear


class _Piece(NamedTuple):
    """Cubics in the distance from the end of the piece before."""

    end: float
    moment: tuple[float, float, float, float]
    shear: tuple[float, float, float, float]


class _Interval:
    def __init__(self, first: Row, second: Row) -> None:
        (self.start, self.m_a, self.v_a), (self.end, self.m_b, self.v_b) = first, second
        self.length = self.end - self.start
        self.chord = (self.m_b - self.m_a) / self.length
        self.density = (self.v_a - self.v_b) / self.length
        self.skew = self.chord - (self.v_a + self.v_b) / 2  # zero under a uniform load

    def smooth(self, lift: float = 0.0) -> _Piece:
        """The cubic M with the rows' slopes, and a linear V raised by `lift`."""
        bends = (
            (3 * self.chord - 2 * self.v_a - self.v_b) / self.length,
            -2 * self.skew / self.length**2,
        )
        shear = self.v_a + lift, -self.density, 0.0, 0.0
        return _Piece(self.end, (self.m_a, self.v_a, *bends), shear)

    def bounds(self, uniform: float, noise: float) -> tuple[list[_Piece], list[_Piece]]:
        """Two readings, between which M and V lie."""
        length = self.length
        if abs(self.skew) <= noise and abs(self.density - uniform) * length <= 2 * noise:
            return [self.smooth()], [self.smooth()]
        for q in (uniform, 0.0):
            force = (self.density - q) * length
            if force * self.density > 0 and abs(self.skew) <= abs(force) / 2 + noise:
                share = min(max(0.5 + self.skew / force, 0.0), 1.0)
                return self._concentrated(q, force, share * length)
        # The loads act both ways. V must at least average the slope of M.
        straight = self.smooth(self.skew)._replace(moment=(self.m_a, self.chord, 0.0, 0.0))
        return [self.smooth()], [straight]

    def _concentrated(self, q: float, force: float, at: float) -> tuple[list[_Piece], list[_Piece]]:
        """A further `force`, whose centroid is `at` from the first row, beside the uniform `q`.

        M is farthest from its chord with all of it at the centroid, and nearest with all of it at
        the rows. The share of it within a distance t is between (t − at)/L and 1 + (t − at)/L.
        """
        length, split, rate = self.length, self.start + at, -q - force / self.length
        before, slope = self.v_a - q * at, self.chord + q * length / 2
        # The shear just past the first row that makes M meet the second, whatever the rounding.
        v_0 = slope + force * (1 - at / length)
        peak = self.m_a + v_0 * at - q * at**2 / 2
        late = [
            _Piece(split, (self.m_a, v_0, -q / 2, 0.0), (self.v_a, -q, 0.0, 0.0)),
            _Piece(self.end, (peak, v_0 - q * at - force, -q / 2, 0.0), (before, rate, 0.0, 0.0)),
        ]
        level = self.m_a + slope * at - q * at**2 / 2
        first = self.v_a - force * (1 - at / length)
        early = [
            _Piece(split, (self.m_a, slope, -q / 2, 0.0), (first, rate, 0.0, 0.0)),
            _Piece(self.end, (level, slope - q * at, -q / 2, 0.0), (before - force, -q, 0.0, 0.0)),
        ]
        kept = slice(int(at <= 10 * SAME_PLACE), 1 + int(at < length - 10 * SAME_PLACE))
        last = [
            [*pieces[kept][:-1], pieces[kept][-1]._replace(end=self.end)]
            for pieces in (late, early)
        ]
        return last[0], last[1]


def _readings(table: Sequence[Row], axes: Sequence[float]) -> list[list[_Piece]]:
    intervals = [_Interval(a, b) for a, b in pairwise(table) if b[0] - a[0] > SAME_PLACE]
    late: list[_Piece] = []
    early: list[_Piece] = []
    for _, same in groupby(intervals, key=lambda each: bisect_right(axes, each.start + SAME_PLACE)):
        span = list(same)
        noise = _ROUNDING * max(abs(v) for each in span for v in (each.v_a, each.v_b))
        lightest = min(span, key=lambda each: abs(each.density))
        uniform = lightest.density if abs(lightest.skew) <= noise else 0.0
        for interval in span:
            one, other = interval.bounds(uniform, noise)
            late += one
            early += other
    return [late] if late == early else [late, early]


def _bound(own: Sequence[Row], other: Sequence[Row], sign: int) -> list[_Piece]:
    """An envelope's greatest values if `sign` is 1, its least if −1; `other` are the opposite ones.

    Where the loads between two rows act one way, V lies between its values there, and M between
    its chord and its two steepest tangents.
    """
    pieces = []
    for (a, b), (c, d) in zip(pairwise(own), pairwise(other), strict=True):
        if (length := b[0] - a[0]) <= SAME_PLACE:
            continue
        shear = (sign * max(sign * a[2], sign * b[2]), 0.0, 0.0, 0.0)
        chord, leaving, arriving = (b[1] - a[1]) / length, a[2], d[2]
        noise = _ROUNDING * max(abs(row[2]) for row in (a, b, c, d))
        bulges = max(sign * (a[2] - b[2]), sign * (c[2] - d[2])) > noise
        at = length * (chord - arriving) / (leaving - arriving) if leaving != arriving else 0.0
        if bulges and sign * (leaving - arriving) > 0 and 1 < at < length - 1:
            pieces.append(_Piece(a[0] + at, (a[1], leaving, 0.0, 0.0), shear))
            pieces.append(_Piece(b[0], (a[1] + leaving * at, arriving, 0.0, 0.0), shear))
        else:
            pieces.append(_Piece(b[0], (a[1], chord, 0.0, 0.0), shear))
    return pieces


def interpolated(
    tables: Sequence[tuple[Sequence[Row], Sequence[Row]]], axes: Sequence[float]
) -> tuple[Effects, Effects, list[int]]:
    """M and V of each reading of each table as load cases, and the table of each case.

    A table is its rows and, if those are an envelope's greatest values, the least ones. It has a
    row at each of `axes`; a repeated z is a jump.
    """
    cases = [
        (index, pieces)
        for index, (rows, least) in enumerate(tables)
        for pieces in (
            [_bound(rows, least, 1), _bound(least, rows, -1)] if least else _readings(rows, axes)
        )
    ]
    ends = np.array([piece.end for _, pieces in cases for piece in pieces])
    knots = with_knots(np.array([axes[0], axes[-1]]), ends)
    moments, shears = [], []
    for _, pieces in cases:
        own = np.array([axes[0], *(piece.end for piece in pieces)])
        moments.append(on_knots(own, np.array([piece.moment for piece in pieces]), knots))
        shears.append(on_knots(own, np.array([piece.shear for piece in pieces]), knots))
    origins = [index for index, _ in cases]
    return Effects(knots, np.array(moments)), Effects(knots, np.array(shears)), origins
