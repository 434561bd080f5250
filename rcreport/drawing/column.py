"""Columns: their sections, and elevations storey by storey with each bar drawn out beside them."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from rcreport.drawing.labels import text_width
from rcreport.drawing.scene import Canvas, Disc, Label, Point
from rcreport.drawing.sheets import PORTRAIT, TEXT, Sheet, Tile, cm, tiled
from rcreport.model.column import Column
from rcreport.trace.numbers import number

_TALLEST, _HALF_PAGE, _PLATE = 205.0, 105.0, 440.0
_SHORTEST = 28.0  # mm of paper that a storey's labels need
_TITLE_CHARACTERS = 24
_ZONES, _BEAM = 27.0, 3.5  # mm of paper for the zones' labels, and for the stub of a beam


class CageView(NamedTuple):
    """`ties` are how many cross-ties hold the bars of the b sides, and of the h sides."""

    b: float
    h: float
    is_circular: bool
    cover: float
    diameters: tuple[float, ...]  # of each of `bars`
    bars: tuple[Point, ...]
    ties: tuple[int, int]

    def draw(self, canvas: Canvas, centre: Point, scale: float, unit: float = 1.0) -> None:
        def at(x: float, y: float) -> Point:
            return centre[0] + x * scale, centre[1] + y * scale

        b, h = self.b / 2, self.h / 2
        for inset, style in ((0, "concrete"), (self.cover, "stirrup")):
            if self.is_circular:
                canvas.add(Disc(centre, (h - inset) * scale, style))
            else:
                canvas.box(*at(inset - b, inset - h), *at(b - inset, h - inset), style)
        for axis, count in enumerate(self.ties):
            places = sorted({round(bar[axis], 3) for bar in self.bars})
            for tie in range(count):
                z = places[round((tie + 1) * (len(places) - 1) / (count + 1))] + 0.7 * max(
                    self.diameters
                )
                ends = [
                    (z, s * (h - self.cover)) if axis == 0 else (s * (b - self.cover), z)
                    for s in (-1, 1)
                ]
                canvas.line([at(*end) for end in ends], "stirrup")
        for bar, diameter in zip(self.bars, self.diameters, strict=True):
            canvas.add(Disc(at(*bar), max(diameter * scale / 2, 0.35), "bar"))
        (left, bottom), (right, top) = at(-b, -h), at(b, h)
        canvas.dimension((left, bottom - 2.5), (right, bottom - 2.5), number(self.b / unit), "s")
        if not self.is_circular:
            canvas.dimension((left - 2.5, bottom), (left - 2.5, top), number(self.h / unit), "w")


def section_tile(names: Sequence[str], view: CageView, stirrups: str, scale: int) -> Tile:
    titles = textwrap.wrap(", ".join(names), _TITLE_CHARACTERS)
    corners, *others = sorted(set(view.diameters), reverse=True)
    bars = "+".join(f"{view.diameters.count(size)}Ø{number(size)}" for size in (corners, *others))
    if others:
        bars += f" (Ø{number(corners)} agli spigoli)"
    steel = f"{bars}, staffe {stirrups.replace(' cm', '')}"
    width = max(
        view.b / scale + 14,
        text_width(steel, TEXT) + 2,
        *(text_width(t, TEXT + 1.2) for t in titles),
    )
    head = 3.2 * len(titles) + 5

    def draw(canvas: Canvas, corner: Point) -> None:
        x = corner[0] + width / 2
        for row, title in enumerate(titles):
            canvas.add(
                Label(
                    (x, corner[1] - 2 - 3.2 * row),
                    title,
                    style="title",
                    size=TEXT + 0.5,
                    literal=True,
                )
            )
        canvas.add(Label((x, corner[1] - head + 3), steel, size=TEXT))
        view.draw(canvas, (x, corner[1] - head - view.h / 2 / scale), 1 / scale, unit=10)

    return Tile(width, head + view.h / scale + 7, draw)


def caption_tile(lines: Sequence[str]) -> Tile:
    width = max(text_width(line, TEXT + 1.2) for line in lines) + 2

    def draw(canvas: Canvas, corner: Point) -> None:
        for row, line in enumerate(lines):
            place = corner[0] + width / 2, corner[1] - 8 - 3.2 * row
            canvas.add(Label(place, line, size=TEXT, literal=True))

    return Tile(width, 10 + 3.2 * len(lines), draw)


class HoopStretch(NamedTuple):
    """Hoops at one pitch, with their `levels` from the storey's foot."""

    start: float
    end: float
    text: str
    levels: tuple[float, ...]
    is_joint: bool


class Storey(NamedTuple):
    """`lap` is how far the bars rise above the storey; with none they end in a `hook`.

    `starter_lengths` are the anchorage below the storey's foot and the lap above it. The bars begin
    at `start`. With no `stretches`, one pitch runs over the whole height. `beams` are the depths of
    those that meet its head, left and right.
    """

    name: str
    column: Column
    bars: str
    lap: float
    crank: float
    starters: str
    starter_lengths: tuple[float, ...]
    hook: float
    start: float = 0.0
    stretches: tuple[HoopStretch, ...] = ()
    beams: tuple[float, ...] = ()


def _stretches(canvas: Canvas, storey: Storey, foot: Point, half_widest: float, scale: int) -> None:
    """The beams in outline, and a chain of dimensions that names the hoops."""
    half, x = storey.column.shaft.h.value / 2 / scale, foot[0] - half_widest - _BEAM - 1.5
    for stretch in storey.stretches:
        low, high = (foot[1] + level / scale for level in (stretch.start, stretch.end))
        for side in (-1, 1) * (stretch.is_joint and not storey.beams):
            face, end = foot[0] + side * half, foot[0] + side * (half_widest + _BEAM)
            canvas.line([(end, low), (face, low), (face, high), (end, high)], "ghost")
        canvas.dimension((x, low), (x, high), "", "w")
        text, ends = f"{stretch.text} su {cm(stretch.end - stretch.start)}", ((x, low), (x, high))
        canvas.items[-1] = Label((x - 0.5, (low + high) / 2), text, "w", size=TEXT, measures=ends)


def _storey(
    canvas: Canvas, storey: Storey, foot: Point, half_widest: float, lane: int, scale: int
) -> None:
    column = storey.column
    assert column.cage and column.stirrups
    height, half, bar = column.height.value, column.shaft.h.value / 2, column.cage.diameter.value

    def at(x: float, y: float) -> Point:
        return foot[0] + x / scale, foot[1] + y / scale

    canvas.box(*at(-half, 0), *at(half, height), "concrete")
    for side, depth in zip((-1, 1), storey.beams, strict=False):
        if depth:
            end = side * (half_widest + _BEAM) * scale
            canvas.box(*at(side * half, height - depth), *at(end, height), "solid")
    count, inner = math.ceil(height / column.stirrups.pitch.value - 1e-9), half - column.cover.value
    levels = [level for stretch in storey.stretches for level in stretch.levels]
    for level in levels or ((i + 0.5) * height / count for i in range(count)):
        canvas.line([at(-inner, level), at(inner, level)], "stirrup")
    hook = storey.hook
    top = (
        [(storey.crank, height), (storey.crank, height + storey.lap)]
        if storey.lap
        else [(0, height), (hook, height)]
    )
    path = [(0.0, storey.start), *[(0.0, height - 6 * storey.crank)] * bool(storey.crank), *top]
    for side in (-1, 1):
        canvas.line([at(side * (inner - bar - min(x, inner)), y) for x, y in path], "thin-bar")
    left = foot[0] - half_widest - 2.5 - (_ZONES if levels else _BEAM * bool(storey.beams))
    ties = "" if levels else f"; {count} {column.stirrups}".replace(" cm", "")
    canvas.dimension(
        (left, foot[1]), (left, foot[1] + height / scale), cm(height) + ties, "w", TEXT
    )
    _stretches(canvas, storey, foot, half_widest, scale)
    canvas.add(
        Label(
            (left - 4, foot[1] + height / scale / 2),
            storey.name[:24],
            "w",
            "title",
            TEXT,
            upright=True,
            literal=True,
        )
    )
    x = foot[0] + half_widest + 7 + 9 * lane + 2 * bool(levels)
    if storey.start:
        canvas.dimension(
            (x, foot[1]), (x, foot[1] + storey.start / scale), cm(storey.start), "e", TEXT
        )
    canvas.line([(x + dx / scale, foot[1] + y / scale) for dx, y in path], "rebar")
    canvas.add(
        Label((x, foot[1] + 0.62 * height / scale), storey.bars, "w", size=TEXT, upright=True)
    )
    if storey.lap:
        place = x + storey.crank / scale, foot[1] + (height + storey.lap / 2) / scale
        canvas.add(Label(place, cm(round(storey.lap, -1)), "e", size=TEXT, upright=True))
    else:
        canvas.add(
            Label((x + hook / 2 / scale, foot[1] + height / scale), cm(hook), "n", size=TEXT)
        )
    if storey.starters:
        below, above = storey.starter_lengths
        for side in (-1, 1):
            canvas.line([at(side * (inner - 3 * bar), y) for y in (-below, above)], "thin-bar")
        x = foot[0] + half_widest + 27
        canvas.line([(x, foot[1] - below / scale), (x, foot[1] + above / scale)], "rebar")
        canvas.line([(x, foot[1]), (x + 2, foot[1])], "dimension")
        for length in (-below, above):
            canvas.add(
                Label(
                    (x, foot[1] + length / 2 / scale),
                    cm(round(abs(length), -1)),
                    "e",
                    size=TEXT,
                    upright=True,
                )
            )
        canvas.add(
            Label(
                (x, foot[1] + (above - below) / 2 / scale),
                storey.starters,
                "w",
                size=TEXT,
                upright=True,
            )
        )
    canvas.line(
        [(foot[0] - half_widest - 1, foot[1]), (foot[0] + half_widest + 3, foot[1])], "axis"
    )


def _line_tile(
    storeys: Sequence[Storey], first: int, scale: int, below: float, above: float
) -> Tile:
    half = max(storey.column.shaft.h.value for storey in storeys) / 2 / scale
    height = sum(storey.column.height.value for storey in storeys) / scale

    margin = max(_ZONES if s.stretches else _BEAM * bool(s.beams) for s in storeys)

    def draw(canvas: Canvas, corner: Point) -> None:
        y = corner[1] - above - height
        for index, storey in enumerate(storeys, first):
            _storey(canvas, storey, (corner[0] + 12 + margin + half, y), half, index % 2, scale)
            y += storey.column.height.value / scale
        if margin:  # the concrete goes behind the bars that cross its critical zone from below
            canvas.items.sort(key=lambda item: item.style != "concrete")

    return Tile(2 * half + 44 + margin, below + height + above, draw)


def _merged(lines: Sequence[Sequence[Storey]]) -> list[list[Storey]]:
    """Lines of columns that are built alike are drawn once, under as many names as fit."""

    def look(storey: Storey) -> object:
        c = storey.column
        return storey[2:], c.height.value, c.cover.value, *map(str, (c.shaft, c.cage, c.stirrups))

    merged: list[list[Storey]] = []
    for line in lines:
        for other in merged:
            pairs = list(zip(other, line, strict=True))
            joined = [a._replace(name=f"{a.name}, {b.name}") for a, b in pairs]
            fits = all(len(storey.name) <= _TITLE_CHARACTERS for storey in joined)
            if fits and all(look(a) == look(b) for a, b in pairs):
                other[:] = joined
                break
        else:
            merged.append(list(line))
    return merged


def elevations(lines: Sequence[Sequence[Storey]], paged: bool) -> list[Sheet]:
    """At 1:50, or smaller where a page needs it; as many storeys at a time as fit the paper."""
    if not lines:
        return []
    heights = [storey.column.height.value for storey in lines[0]]
    scale = next((s for s in (50, 100, 200) if max(heights) / s <= 140), 1000)
    lines, tallest = _merged(lines), _TALLEST - 10 if paged else _PLATE
    if paged and scale == 50 and sum(heights) / 50 > _HALF_PAGE and min(heights) / 100 >= _SHORTEST:
        scale = 100
    sheets, start = [], 0
    while start < len(heights):
        end = start + 1
        while end < len(heights) and sum(heights[start : end + 1]) / scale <= tallest:
            end += 1
        feet = [line[start].starter_lengths[0] / scale for line in lines if line[start].starters]
        below = max([3.0, *(max(foot, 13) + 2 for foot in feet)])
        above = 5 + max(line[end - 1].lap for line in lines) / scale
        tiles = [_line_tile(line[start:end], start, scale, below, above) for line in lines]
        if paged:
            sheets += tiled("Prospetto dei pilastri e barre estratte", scale, tiles, PORTRAIT)
        else:
            for line, tile in zip(lines, tiles, strict=True):
                sheets += tiled(f"Pilastrata di {line[start].name}", scale, [tile], tile.width + 2)
        start = end
    return sheets
