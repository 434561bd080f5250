"""Gives each label of a scene a place where it touches no other, no line and no point."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcreport.drawing.scene import Chart, Disc, Item, Label, Marks, Path, Point, Scene
from rcreport.trace.notation import symbol_parts

POINT = 25.4 / 72
_GAP = 0.7
_RINGS = (
    0,
    5,
    24,
)  # mm from its anchor within which a label looks; optional ones stop at the second
_UNLED = 2.5  # mm that a label may move before it needs a leader
_BLANK = 0.1  # mm of a label's box, all round, that its letters never reach
_COMPASS = {
    "c": (0, 0), "n": (0, 1), "s": (0, -1), "e": (1, 0), "w": (-1, 0),
    "ne": (1, 1), "nw": (-1, 1), "se": (1, -1), "sw": (-1, -1),
}  # fmt: skip
_SYMBOL = re.compile(r"\$([^$]+)\$")

Box = tuple[float, float, float, float]
Rows = NDArray[np.float64]  # of boxes, or of segments from (x0, y0) to (x1, y1)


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


def plain(label: Label) -> str:
    """Its text, with each symbol as bare letters."""
    if label.literal:
        return label.text
    return _SYMBOL.sub(lambda match: "".join(symbol_parts(match[1])), label.text)


def _extent(label: Label) -> Point:
    width, height = text_width(plain(label), label.size), 1.05 * label.size * POINT
    return (height, width) if label.upright else (width, height)


@cache
def _moves(sides: str, ring: int) -> Rows:
    """(dx, dy) of a side and a shift in mm, best first. Up and down is cheaper than across."""
    near, far = _RINGS[ring - 1] if ring else -1, _RINGS[ring]
    moves = [
        (abs(x) * 1.1 + abs(y), order, dx, dy, x, y)
        for order, (dx, dy) in enumerate(_COMPASS[side] for side in sides.split())
        for x in range(-min(far, 5), min(far, 5) + 1)
        for y in range(far, -far - 1, -1)
        if x * dx >= 0 and y * dy >= 0 and near < abs(x) + abs(y) <= far
    ]
    return np.array([move[2:] for move in sorted(moves, key=lambda move: move[:2])], dtype=float)


def _segments(items: Sequence[Item]) -> Iterator[Box]:
    for item in items:
        if isinstance(item, Disc):
            (x, y), r = item.centre, item.radius
            count = 24 if r > 2 else 4
            turns = (2 * math.pi * i / count for i in range(count + 1))
            points: Sequence[Point] = [(x + r * math.cos(a), y + r * math.sin(a)) for a in turns]
        elif isinstance(item, Path) and item.style != "dotted":  # which `spared` breaks
            points = item.points + item.points[: item.closed]
        else:
            continue
        yield from ((*a, *b) for a, b in pairwise(points))


def _rows(entries: Sequence[Box]) -> Rows:
    return np.array(entries, dtype=float).reshape(-1, 4)


def _lines(scene: Scene) -> Rows:
    found = [_rows(list(_segments(scene.items)))]
    for chart in scene.charts:
        origin, unit = (np.tile(chart.to_paper((z, z)), 2) for z in (0.0, 1.0))
        found.append(origin + (unit - origin) * _rows(list(_segments(chart.items))))
    return np.concatenate(found)


def _covering(boxes: Rows, others: Rows) -> NDArray[np.bool_]:
    """For each box and each of `others`, whether they overlap."""
    x0, y0, x1, y1 = boxes.T[:, :, None]
    u0, v0, u1, v1 = others.T
    overlap: NDArray[np.bool_] = (x0 < u1) & (u0 < x1) & (y0 < v1) & (v0 < y1)
    return overlap


def _spans(lines: Rows) -> Rows:
    starts, ends = lines[:, :2], lines[:, 2:]
    return np.hstack([np.minimum(starts, ends), np.maximum(starts, ends)])


def _crossed(boxes: Rows, lines: Rows, spans: Rows) -> NDArray[np.bool_]:
    """Whether each box is cut: a segment spans part of it, and has its corners on both sides."""
    which, line = np.nonzero(_covering(boxes, spans))
    (x0, y0, x1, y1), (u0, v0, u1, v1) = boxes[which].T, lines[line].T
    du, dv = u1 - u0, v1 - v0
    offset = du * (y0 + y1 - 2 * v0) - dv * (x0 + x1 - 2 * u0)
    cut = np.zeros(len(boxes), dtype=bool)
    cut[which[abs(offset) < abs(du) * (y1 - y0) + abs(dv) * (x1 - x0)]] = True
    return cut


class _Paper:
    """What is drawn so far: lines, and the boxes of labels and points."""

    def __init__(self, lines: Rows, taken: Rows) -> None:
        self.lines, self.spans, self.taken = lines, _spans(lines), taken

    def add(self, placed: PlacedLabel) -> None:
        self.taken = np.vstack([self.taken, np.add(placed.box, (-0.4, 0, 0.4, 0))])
        if placed.moved:
            self.lines = np.vstack([self.lines, (*placed.anchor, *nearest(placed))])
            self.spans = _spans(self.lines)

    def _is_led_clear(self, placed: PlacedLabel) -> bool:
        leader = _rows([(*placed.anchor, *nearest(placed))])
        others = self.taken[~_covering(self.taken, _rows([placed.anchor * 2]))[:, 0]]
        return not _crossed(others, leader, _spans(leader)).any()

    def free(
        self, label: Label, anchor: Point, bounds: Box, ring: int, strict: bool = True
    ) -> PlacedLabel | None:
        """The best place in a ring. Unless `strict`, lines and leaders may cross labels."""
        moves, half = _moves(label.sides, ring), np.array(_extent(label)) / 2
        centres = anchor + moves[:, :2] * (_GAP + half) + moves[:, 2:]
        # A centred label slides sideways into its bounds.
        slid = centres[:, 0].clip(bounds[0] + half[0], bounds[2] - half[0])
        centres[:, 0] = np.where(moves[:, 0] == 0, slid, centres[:, 0])
        boxes = np.hstack([centres - half, centres + half])
        good = ((boxes - bounds) * (1, 1, -1, -1) > -1e-9).all(axis=1)
        good &= ~_covering(boxes, self.taken).any(axis=1)
        if strict and good.any():
            reach = np.hstack([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)])
            near = _covering(reach[None], self.spans)[0]
            inked = boxes + np.array([_BLANK, _BLANK, -_BLANK, -_BLANK])
            good &= ~_crossed(inked, self.lines[near], self.spans[near])
        for index in np.flatnonzero(good):
            dx, dy, x, y = moves[index].tolist()
            box, moved = tuple(boxes[index].tolist()), math.hypot(x, y) > _UNLED
            placed = PlacedLabel(label, anchor, box, (int(dx), int(dy)), moved)
            if not (strict and moved) or self._is_led_clear(placed):
                return placed
        return None

    def find(self, label: Label, anchor: Point, bounds: Box) -> PlacedLabel | None:
        """A label that must appear and has no clear place goes over a line, or over anything."""
        for strict in (True,) if label.optional else (True, False):
            for ring in range(len(_RINGS) - label.optional):
                if found := self.free(label, anchor, bounds, ring, strict):
                    return found
        if label.optional:
            return None
        return _Paper(_rows([]), _rows([])).free(label, anchor, (-1e9, -1e9, 1e9, 1e9), 0)


def place(scene: Scene) -> list[PlacedLabel]:
    """Labels are served in order, those that must appear before the optional ones."""
    sheet = (0.0, 0.0, scene.width, scene.height)
    wanted = [(item, item.at, sheet) for item in scene.items if isinstance(item, Label)]
    taken: list[Box] = []
    for chart in scene.charts:
        points = (chart.to_paper(p) for i in chart.items if isinstance(i, Marks) for p in i.points)
        taken += [(x - 0.65, y - 0.5, x + 0.65, y + 0.5) for x, y in points]
        left, bottom, width, height = chart.frame
        frame = (left + 0.3, bottom + 0.3, left + width - 0.3, bottom + height - 0.3)
        wanted += [(i, chart.to_paper(i.at), frame) for i in chart.items if isinstance(i, Label)]
    paper, done = _Paper(_lines(scene), _rows(taken)), []
    for label, anchor, bounds in sorted(wanted, key=lambda entry: entry[0].optional):
        if found := paper.find(label, anchor, bounds):
            done.append(found)
            paper.add(found)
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
