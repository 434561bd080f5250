"""Gives each label of a scene a place where it covers no other, and no point of a chart."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rcreport.drawing.scene import Chart, Item, Label, Marks, Path, Point, Scene
from rcreport.trace.notation import symbol_parts

POINT = 25.4 / 72
_GAP = 0.7
_STRIDE = 1.0
_FARTHEST = 24
_COMPASS = {
    "c": (0, 0), "n": (0, 1), "s": (0, -1), "e": (1, 0), "w": (-1, 0),
    "ne": (1, 1), "nw": (-1, 1), "se": (1, -1), "sw": (-1, -1),
}  # fmt: skip
_SYMBOL = re.compile(r"\$([^$]+)\$")

Box = tuple[float, float, float, float]


class PlacedLabel(NamedTuple):
    """A label's box on paper. It hangs from its anchor in `direction`; `moved` wants a leader."""

    label: Label
    anchor: Point
    box: Box
    direction: tuple[int, int]
    moved: bool


def text_width(text: str, size: float) -> float:
    """A slightly generous width in mm, for a Times-like face."""
    ems = sum(
        0.29
        if c in " \u00a0,.:;/()[]'ijlt"
        else 0.92
        if c in "mwMW‰%"
        else 0.72
        if c.isupper() or c in "=+−≤≥×"
        else 0.51
        for c in text
    )
    return ems * size * POINT


def _extent(label: Label) -> Point:
    text = label.text
    if not label.literal:
        text = _SYMBOL.sub(lambda match: "".join(symbol_parts(match[1])), text)
    width, height = text_width(text, label.size), 1.05 * label.size * POINT
    return (height, width) if label.upright else (width, height)


def _candidates(label: Label, anchor: Point) -> Iterator[PlacedLabel]:
    width, height = _extent(label)
    for push in range(1 if label.optional else _FARTHEST):
        for side in label.sides.split():
            dx, dy = _COMPASS[side]
            # A label beside its point slides up or down; one above or below moves further out.
            for slide in (push,) if dy else (push, -push):
                x = anchor[0] + dx * (_GAP + width / 2)
                y = anchor[1] + dy * (_GAP + height / 2) + (dy or 1) * slide * _STRIDE
                box = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
                yield PlacedLabel(label, anchor, box, (dx, dy), push > 2)


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] + 0.4 and b[0] < a[2] + 0.4 and a[1] < b[3] and b[1] < a[3]


def _inside(placed: PlacedLabel, bounds: Box) -> PlacedLabel | None:
    """The label slid sideways into `bounds`, if it is centred; None if it stays outside."""
    x0, y0, x1, y1 = placed.box
    shift = max(bounds[0] - x0, 0) + min(bounds[2] - x1, 0)
    if y0 < bounds[1] or y1 > bounds[3] or (shift and placed.direction[0]):
        return None
    return placed._replace(box=(x0 + shift, y0, x1 + shift, y1))


def place(scene: Scene) -> list[PlacedLabel]:
    """Labels are served in order, those that must appear before the optional ones."""
    paper = (0.0, 0.0, scene.width, scene.height)
    wanted = [(item, item.at, paper) for item in scene.items if isinstance(item, Label)]
    taken: list[Box] = []
    for chart in scene.charts:
        points = (chart.to_paper(p) for i in chart.items if isinstance(i, Marks) for p in i.points)
        taken += [(x - 0.25, y - 0.5, x + 0.25, y + 0.5) for x, y in points]
        left, bottom, width, height = chart.frame
        frame = (left + 0.3, bottom + 0.3, left + width - 0.3, bottom + height - 0.3)
        wanted += [(i, chart.to_paper(i.at), frame) for i in chart.items if isinstance(i, Label)]
    done: list[PlacedLabel] = []
    for label, anchor, bounds in sorted(wanted, key=lambda entry: entry[0].optional):
        inside = (_inside(candidate, bounds) for candidate in _candidates(label, anchor))
        free = (c for c in inside if c and not any(_overlap(c.box, box) for box in taken))
        if found := next(free, None if label.optional else next(_candidates(label, anchor))):
            done.append(found)
            taken.append(found.box)
    return done


def spared(chart: Chart, placed: Sequence[PlacedLabel]) -> Iterator[Item]:
    """The chart's items, with its dotted uprights broken where a label stands."""
    (low, high), (_, bottom, _, height) = chart.y_range, chart.frame
    for item in chart.items:
        if not (isinstance(item, Path) and item.style == "dotted" and len(item.points) == 2):
            yield item
            continue
        z, x = item.points[0][0], chart.to_paper(item.points[0])[0]
        crossed = [
            p.box for p in placed if p.box[0] < x < p.box[2] and 0 < p.box[1] - bottom < height
        ]
        stops = sorted([bottom, bottom + height, *(y for box in crossed for y in box[1::2])])
        ys = [low + (high - low) * (stop - bottom) / height for stop in stops]
        yield from (
            Path(((z, a), (z, b)), item.style) for a, b in zip(ys[::2], ys[1::2], strict=True)
        )


def nearest(placed: PlacedLabel) -> Point:
    """The point of a label's box that a leader from its anchor reaches first."""
    (x, y), (x0, y0, x1, y1) = placed.anchor, placed.box
    return min(max(x, x0), x1), min(max(y, y0), y1)
