"""Piecewise cubics along a member. Peaks and crossings are solved for, never sampled."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Interval = tuple[float, float]
SAME_PLACE = 1e-4  # mm
LEFT, RIGHT = -1, 1


class Peak(NamedTuple):
    """`side` tells on which side of `z` the value holds, where the curve jumps."""

    value: float
    z: float
    side: int


def _roots(knots: Array, coefficients: Array) -> Array:
    """Where any of the curves, shaped (curves, segments, 4), is zero."""
    from scipy.interpolate import PPoly

    powers = np.ascontiguousarray(coefficients.transpose(2, 1, 0)[::-1], dtype=float)
    polynomial = PPoly.construct_fast(powers, np.ascontiguousarray(knots, dtype=float))
    found: Array = np.concatenate(polynomial.roots(discontinuity=False, extrapolate=False))
    return found[np.isfinite(found)]


def _among(knots: list[float], extra: list[float]) -> list[float]:
    """As lists, which for a few places are several times quicker than arrays."""
    found = knots.copy()
    for before, z in pairwise([-math.inf, *sorted(extra)]):
        after = min(max(bisect_left(knots, z), 1), len(knots) - 1)
        if min(z - before, z - knots[after - 1], knots[after] - z) > SAME_PLACE:
            found.append(z)
    return sorted(found)


def with_knots(knots: Array, extra: Array) -> Array:
    """`knots`, and those of `extra` that are not already there."""
    return np.array(_among(knots.tolist(), extra.tolist()), dtype=float)


def _shifted(coefficients: Array, t: Array) -> Array:
    """The same cubics, each in the distance from `t`."""
    a, b, c, d = np.moveaxis(coefficients, -1, 0)
    shifted = [a + t * (b + t * (c + t * d)), b + t * (2 * c + 3 * d * t), c + 3 * d * t, d]
    return np.stack(shifted, axis=-1)


def on_knots(knots: Array, coefficients: Array, finer: Array) -> Array:
    """The same curves written on finer knots."""
    segment = np.clip(np.searchsorted(knots, (finer[:-1] + finer[1:]) / 2) - 1, 0, len(knots) - 2)
    return _shifted(coefficients[..., segment, :], finer[:-1] - knots[segment])


def _value(coefficients: Array, t: Array | float) -> Array:
    a, b, c, d = np.moveaxis(coefficients, -1, 0)
    value: Array = a + t * (b + t * (c + t * d))
    return value


def _slope(coefficients: Array) -> Array:
    return np.roll(coefficients * np.arange(4), -1, axis=-1)


def _segment(knots: Sequence[float], z: float, side: int) -> int:
    return min(max(bisect_right(knots, z + side * SAME_PLACE) - 1, 0), len(knots) - 2)


def merged(intervals: Iterable[Interval], gap: float = SAME_PLACE) -> list[Interval]:
    """The union of intervals, joining those less than `gap` apart."""
    found: list[Interval] = []
    for start, end in sorted(intervals):
        if found and start <= found[-1][1] + gap:
            found[-1] = (found[-1][0], max(end, found[-1][1]))
        else:
            found.append((start, end))
    return found


class Curve:
    """On each segment, a cubic in the distance from its first knot; it may jump at a knot."""

    def __init__(self, knots: Array, coefficients: Array) -> None:
        self.knots, self.coefficients = knots, coefficients
        self._above: dict[tuple[float, float, float], list[Interval]] = {}

    @cached_property
    def _knots(self) -> list[float]:
        return list(self.knots.tolist())

    @cached_property
    def _rows(self) -> list[list[float]]:
        return list(self.coefficients.tolist())

    def at(self, z: float, side: int = RIGHT) -> float:
        index = _segment(self._knots, z, side)
        (a, b, c, d), t = self._rows[index], z - self._knots[index]
        return a + t * (b + t * (c + t * d))

    def around(self, z: float) -> float:
        """The greater of the values just before and just after `z`."""
        return max(self.at(z, LEFT), self.at(z, RIGHT))

    @cached_property
    def _candidates(self) -> tuple[list[float], list[Peak]]:
        flat = _roots(self.knots, _slope(self.coefficients)[None])
        places = with_knots(self.knots, flat)
        index = np.searchsorted(
            self.knots, places + SAME_PLACE * np.array([[LEFT], [RIGHT]]), "right"
        )
        index = np.clip(index - 1, 0, len(self.knots) - 2)
        left, right = _value(self.coefficients[index], places - self.knots[index])
        found = np.maximum(left, right), places, np.where(right >= left, RIGHT, LEFT)
        return places.tolist(), list(map(Peak, *(each.tolist() for each in found)))

    def peak(self, start: float, end: float) -> Peak:
        """The greatest value strictly between two abscissae, their limits from inside included."""
        start, end = max(start, self._knots[0]), min(end, self._knots[-1])
        places, peaks = self._candidates
        inside = peaks[
            bisect_right(places, start + SAME_PLACE) : bisect_left(places, end - SAME_PLACE)
        ]
        return max(Peak(self.at(start), start, RIGHT), Peak(self.at(end, LEFT), end, LEFT), *inside)

    def above(self, level: float, start: float, end: float) -> list[Interval]:
        """The stretches between two abscissae where the curve exceeds `level`."""
        key = level, start, end  # a designer asks again for each layout that it tries
        if key not in self._above:
            self._above[key] = self._exceeding(*key)
        return list(self._above[key])

    def _exceeding(self, level: float, start: float, end: float) -> list[Interval]:
        start, end = max(start, self._knots[0]), min(end, self._knots[-1])
        if self.peak(start, end).value <= level:
            return []
        first, last = _segment(self._knots, start, RIGHT), _segment(self._knots, end, LEFT) + 1
        lowered = self.coefficients[None, first:last] - [level, 0, 0, 0]
        crossings = _roots(self.knots[first : last + 1], lowered).tolist()
        places = _among(self._knots[first : last + 1], crossings)
        cuts = [start, *(z for z in places if start < z < end), end]
        return merged((a, b) for a, b in pairwise(cuts) if self.at((a + b) / 2) > level)

    def mean(self, start: float, end: float) -> float:
        """Between two abscissae, by Simpson's rule, which is exact for each cubic."""
        cuts = [start, *(z for z in self._knots if start < z < end), end]
        return sum(
            (b - a) * (self.at(a) + 4 * self.at((a + b) / 2) + self.at(b, LEFT)) / 6
            for a, b in pairwise(cuts)
        ) / (end - start)

    def scaled(self, factor: float, offset: float) -> Curve:
        return Curve(self.knots, factor * self.coefficients + np.array([offset, 0, 0, 0]))

    def maximum(self, other: Curve) -> Curve:
        knots = with_knots(self.knots, np.setdiff1d(other.knots, self.knots, assume_unique=True))

        def both() -> list[Array]:
            return [on_knots(curve.knots, curve.coefficients, knots) for curve in (self, other)]

        knots = with_knots(knots, _roots(knots, np.subtract(*both())[None]))
        mine, theirs = both()
        higher = _value(mine - theirs, np.diff(knots) / 2) >= 0
        return Curve(knots, np.where(higher[:, None], mine, theirs))


class Effects:
    """One quantity along a member under each of many load cases, on shared knots."""

    def __init__(self, knots: Array, coefficients: Array) -> None:
        self.knots, self.coefficients = knots, coefficients

    def slope(self) -> Effects:
        return Effects(self.knots, _slope(self.coefficients))

    def at(self, z: float, side: int) -> Array:
        index = _segment(self.knots.tolist(), z, side)
        return _value(self.coefficients[:, index], z - float(self.knots[index]))

    def along(self, places: Array) -> Array:
        """Every case's value at every place, shaped (cases, places)."""
        index = np.clip(np.searchsorted(self.knots, places) - 1, 0, len(self.knots) - 2)
        return _value(self.coefficients[:, index], places - self.knots[index])

    def combined(self, factors: Array) -> Curve:
        return Curve(self.knots, np.tensordot(factors, self.coefficients, 1))

    @cached_property
    def _signed(self) -> tuple[Array, list[NDArray[np.bool_]]]:
        """Knots between which no case changes sign; and for each of our segments, where each is positive."""
        knots = with_knots(self.knots, _roots(self.knots, self.coefficients))
        middles = (knots[:-1] + knots[1:]) / 2
        parts = np.split(middles, np.searchsorted(middles, self.knots[1:-1]))
        return knots, [
            np.vander(places - self.knots[index], 4, increasing=True)
            @ self.coefficients[:, index].T
            > 0
            for index, places in enumerate(parts)
        ]

    def envelope(self, combinations: Iterable[tuple[Array, Array]], sign: int) -> Curve:
        """The greatest of `sign` times the quantity, each case taking its low or its high factor.

        Superposition makes this exact: a case takes its high factor wherever it adds. Only the sums
        are written on the finer knots, since a building's beam has hundreds of cases, each with its own.
        """
        knots, positive = self._signed
        low, high = sign * np.array(list(combinations)).transpose(1, 2, 0)[..., None]
        if sign < 0:
            low, high = high, low
        sums = []
        for index, above in enumerate(positive):
            own = self.coefficients[:, index, None]
            sums.append(
                above @ (high * own).reshape(len(own), -1)
                + ~above @ (low * own).reshape(len(own), -1)
            )
        starts = np.repeat(self.knots[:-1], [len(above) for above in positive])
        each = np.concatenate(sums).reshape(len(starts), -1, 4).swapaxes(0, 1)
        return reduce(
            Curve.maximum, (Curve(knots, one) for one in _shifted(each, knots[:-1] - starts))
        )
