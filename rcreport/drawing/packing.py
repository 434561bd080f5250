"""Drawings side by side, in reading order, with no two touching."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rcreport.drawing.ink import Ink
from rcreport.drawing.scene import Point

_LEVEL = 20.0  # mm within which two places count as one row, and the left one is taken


class Put(NamedTuple):
    """`ink`, moved by `x` and `y`."""

    x: float
    y: float
    ink: Ink


class PanelGroup(NamedTuple):
    """Its origin is its top left corner."""

    width: float
    height: float
    puts: tuple[Put, ...]

    @classmethod
    def of(cls, ink: Ink) -> PanelGroup:
        return cls(ink.width, ink.height, (Put(-ink.box[0], -ink.box[3], ink),))

    def at(self, left: float, top: float) -> list[Put]:
        return [Put(x + left, y + top, ink) for x, y, ink in self.puts]


def places(sizes: Iterable[Point], width: float, height: float, gap: float) -> dict[int, Point]:
    """By its index, (left, depth) of each (width, height) that finds room in its turn."""
    found: dict[int, Point] = {}
    taken: list[tuple[float, float, float]] = []  # left, right, depth of the foot
    for index, (wide, tall) in enumerate(sizes):
        free = []
        for x in (0.0, *(right for _, right, _ in taken)):
            above = (foot for a, b, foot in taken if a < x + wide + gap - 1e-6 and x < b - 1e-6)
            y = max(above, default=0.0)
            if x + wide <= width + 1e-6 and y + tall <= height + 1e-6:
                free.append((x, y))
        if not free:
            continue
        highest = min(y for _, y in free)
        x, y = min(spot for spot in free if spot[1] <= highest + _LEVEL)
        found[index] = x, y
        taken.append((x, x + wide + gap, y + tall + gap))
    return found


def packed(groups: Sequence[PanelGroup], width: float, gap: float) -> PanelGroup:
    width = max(width, *(group.width for group in groups))
    spots = list(
        zip(places((g[:2] for g in groups), width, math.inf, gap).values(), groups, strict=True)
    )
    return PanelGroup(
        max(x + group.width for (x, _), group in spots),
        max(y + group.height for (_, y), group in spots),
        tuple(put for (x, y), group in spots for put in group.at(x, -y)),
    )
