"""A picture as plain data. Its `repr` says all of it, so equal scenes draw alike.

Paper coordinates are millimetres from the bottom left corner. A `style` is a name that each
output format maps to its own pens or layers.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

Point = tuple[float, float]
TICK = 0.7


class Path(NamedTuple):
    points: tuple[Point, ...]
    style: str
    closed: bool = False


class Disc(NamedTuple):
    centre: Point
    radius: float
    style: str


class Marks(NamedTuple):
    """Points of a chart, of a size that does not depend on its scales."""

    points: tuple[Point, ...]
    style: str


class Label(NamedTuple):
    """Text beside a point. `sides` are the compass points to try, in order; `c` centres it.

    `$M_Rd$` is set as a symbol unless the text is `literal`, as the user's always is. An
    `optional` label is dropped where there is no room; any other moves away until there is.
    """

    at: Point
    text: str
    sides: str = "c"
    style: str = "text"
    size: float = 8.0  # points
    upright: bool = False
    literal: bool = False
    optional: bool = False
    measures: tuple[Point, Point] | None = None  # the ends of the dimension that it states


Item = Path | Disc | Marks | Label


@dataclass
class Canvas:
    items: list[Item] = field(default_factory=list)

    def line(self, points: Iterable[Point], style: str = "thin") -> None:
        self.items.append(Path(_tidy(points), style))

    def shape(self, points: Iterable[Point], style: str) -> None:
        self.items.append(Path(_tidy(points), style, closed=True))

    def box(self, x0: float, y0: float, x1: float, y1: float, style: str) -> None:
        self.shape([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], style)

    def marks(self, points: Iterable[Point], style: str) -> None:
        self.items.append(Marks(_tidy(points), style))

    def add(self, *items: Item) -> None:
        self.items += items

    def arrow(self, tail: Point, tip: Point, style: str = "force", head: float = 1.8) -> None:
        dx, dy = tip[0] - tail[0], tip[1] - tail[1]
        length = (dx * dx + dy * dy) ** 0.5
        if length > 0:
            ux, uy = head * dx / length, head * dy / length
            x, y = tip[0] - ux, tip[1] - uy
            self.line([tail, (x, y)], style)
            self.shape([tip, (x - uy / 3, y + ux / 3), (x + uy / 3, y - ux / 3)], f"{style}-head")

    def dimension(self, start: Point, end: Point, text: str, sides: str, size: float = 7.5) -> None:
        """A dimension line with oblique ticks; the text of a vertical one runs upwards."""
        first, last = _tidy((start, end))
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        label = Label(middle, text, sides, "dimension", size, upright=start[0] == end[0])
        self.add(*dimension_lines(first, last), label._replace(measures=(first, last)))


def dimension_lines(start: Point, end: Point) -> list[Path]:
    ticks = (((x - TICK, y - TICK), (x + TICK, y + TICK)) for x, y in (start, end))
    return [Path(points, "dimension") for points in ((start, end), *ticks)]


def _tidy(points: Iterable[Point]) -> tuple[Point, ...]:
    return tuple((float(x), float(y)) for x, y in points)


@dataclass(kw_only=True)
class Chart(Canvas):
    """Items in data coordinates, on axes that fill `frame` (left, bottom, width, height)."""

    frame: tuple[float, float, float, float]
    x_range: Point
    y_range: Point
    x_title: str
    y_title: str

    def to_paper(self, point: Point) -> Point:
        (x0, x1), (y0, y1), (left, bottom, width, height) = self.x_range, self.y_range, self.frame
        return left + width * (point[0] - x0) / (x1 - x0), bottom + height * (point[1] - y0) / (
            y1 - y0
        )


@dataclass(kw_only=True)
class Scene(Canvas):
    """Items in paper coordinates, and charts. `legend` lists (style, text) along the top edge."""

    width: float
    height: float
    charts: list[Chart] = field(default_factory=list)
    legend: list[tuple[str, str]] = field(default_factory=list)


def padded(values: Iterable[float], margin: float = 0.08) -> Point:
    """A range that holds all `values` with room to spare."""
    values = list(values)
    low, high = min(values), max(values)
    room = margin * (high - low) or max(abs(high), 1.0)
    return low - room, high + room
