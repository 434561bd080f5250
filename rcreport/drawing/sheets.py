"""Working drawings to a stated scale, and the details that beams and columns share."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rcreport.drawing.labels import text_width
from rcreport.drawing.scene import Canvas, Disc, Label, Point, Scene
from rcreport.drawing.section import SectionView
from rcreport.trace.numbers import number

PORTRAIT, LANDSCAPE = 170.0, 257.0  # the width of the page's text
TALLEST = 135.0
TEXT = 7.0


class Sheet(NamedTuple):
    """A scene in which one millimetre of paper is `scale` millimetres of the work.

    A structure's own drawings name the `series` of plates that they go on.
    """

    title: str
    scale: int
    scene: Scene
    note: str = ""
    series: str = ""


class Link(NamedTuple):
    """A closed stirrup with two `sides`, or a cross-tie with one; lengths in mm."""

    position: str
    pieces: int
    diameter: float
    length: float
    sides: tuple[float, ...]
    hook: float
    is_ring: bool = False


class Tile(NamedTuple):
    """Something drawn from its top left corner."""

    width: float
    height: float
    draw: Callable[[Canvas, Point], None]


def cm(length: float) -> str:
    return number(round(length / 10, 1), 6)


def piece_label(position: str, bars: str, length: float) -> str:
    return f"pos. {position}: " * bool(position) + f"{bars}, L = {math.ceil(length / 10 - 1e-9)}"


def section_tile(title: str, view: SectionView, scale: int) -> Tile:
    width, height = view.outline.width / scale, view.outline.h.value / scale
    left = 13 if len(view.outline.bands) > 1 else 8
    right = 4 + max((text_width(row.label, 7.5) for row in view.rows), default=0)

    def draw(canvas: Canvas, corner: Point) -> None:
        middle = corner[0] + left + width / 2
        canvas.add(
            Label((middle, corner[1] - 2), title, style="title", size=TEXT + 0.5, literal=True)
        )
        view.draw(canvas, (middle, corner[1] - left + 2), 1 / scale, unit=10)

    return Tile(max(left + width + right, text_width(title, TEXT + 1)), height + left + 5.5, draw)


def link_tile(link: Link, scale: int) -> Tile:
    text = piece_label(link.position, f"{link.pieces}Ø{number(link.diameter)}", link.length)
    height, hook = link.sides[-1] / scale, 0.7 * link.hook / scale
    width = link.sides[0] / scale if len(link.sides) == 2 or link.is_ring else 0.0
    room = max(width + 16, text_width(text, TEXT) + 2)

    def draw(canvas: Canvas, corner: Point) -> None:
        left, top = corner[0] + (room - width) / 2, corner[1] - 7
        right, bottom = left + width, top - height
        canvas.add(Label((corner[0] + room / 2, corner[1] - 2), text, size=TEXT))
        if link.is_ring:
            canvas.add(Disc(((left + right) / 2, (top + bottom) / 2), width / 2, "rebar"))
        elif width:
            ends = (right - hook - 0.6, top - hook + 0.6), (right - hook + 0.6, top - hook - 0.6)
            sides = [
                (right, top - 1.2),
                (right, top),
                (left, top),
                (left, bottom),
                (right, bottom),
                (right, top),
                (right - 1.2, top),
            ]
            canvas.line([ends[1], *sides, ends[0]], "rebar")
            canvas.add(Label(((left + right) / 2, bottom), cm(link.sides[0]), "s", size=TEXT))
        else:
            canvas.line(
                [
                    (left + hook, top - hook),
                    (left, top),
                    (left, bottom),
                    (left + hook, bottom + hook),
                ],
                "rebar",
            )
        canvas.add(Label((left, (top + bottom) / 2), cm(link.sides[-1]), "w", size=TEXT))
        canvas.add(
            Label((right + (0 if width else hook), top - hook / 2), cm(link.hook), "e", size=TEXT)
        )

    return Tile(room, height + 12, draw)


def beside(tiles: Sequence[Tile]) -> Tile:
    """Tiles that belong together, as one."""

    def draw(canvas: Canvas, corner: Point) -> None:
        x = corner[0]
        for tile in tiles:
            tile.draw(canvas, (x, corner[1]))
            x += tile.width

    return Tile(sum(tile.width for tile in tiles), max(tile.height for tile in tiles), draw)


def tiled(
    title: str, scale: int, tiles: Sequence[Tile], width: float, spread: bool = True
) -> list[Sheet]:
    """Tiles in rows, `spread` across the page or close; a page can break between their sheets."""
    rows: list[list[Tile]] = []
    for tile in tiles:
        if not rows or sum(t.width + 2 for t in rows[-1]) + tile.width > width:
            rows.append([])
        rows[-1].append(tile)
    sheets = []
    for row in rows:
        room = width if spread or rows[1:] else sum(tile.width + 3 for tile in row)
        scene = Scene(width=max(room, row[0].width), height=max(tile.height for tile in row))
        gap = (scene.width - sum(tile.width for tile in row)) / (len(row) + 1)
        x = gap
        for tile in row:
            tile.draw(scene, (x, scene.height))
            x += tile.width + gap
        sheets.append(Sheet(title, scale, scene))
    return sheets


def detail_scale(width: float, height: float) -> int:
    """The scale for sections of at most this size."""
    return next(
        (
            s
            for s in (10, 20, 50)
            if width / s <= (55 if s == 10 else 110) and height / s <= (32 if s == 10 else 70)
        ),
        200,
    )
