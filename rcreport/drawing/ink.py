"""Drawings ready to plot: every label has its place, and nothing is left to decide."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from rcreport.drawing import labels
from rcreport.drawing.labels import POINT, Box, text_width
from rcreport.drawing.scene import Canvas, Disc, Item, Path, Point, Scene

LEADING = 1.25 * POINT  # mm between lines, for each point of size
BOLD = ("title", "warning")
_ROW = 3.7


class Lettering(NamedTuple):
    """Letters that never leave their `box`. `align` is 0 at its start, 0.5 amid it, 1 at its end.

    The text of a dimension `measures` the distance between two points.
    """

    box: Box
    text: str
    size: float
    style: str = "text"
    align: float = 0.5
    upright: bool = False
    measures: tuple[Point, Point] | None = None


class Ink(NamedTuple):
    """All within `box`. Its `scale` is 0 if it belongs to the paper, as a table does."""

    box: Box
    items: tuple[Path | Disc, ...]
    texts: tuple[Lettering, ...]
    scale: int = 0

    @property
    def width(self) -> float:
        return self.box[2] - self.box[0]

    @property
    def height(self) -> float:
        return self.box[3] - self.box[1]


def _corners(item: Path | Disc) -> Sequence[Point]:
    if isinstance(item, Path):
        return item.points
    (x, y), r = item.centre, item.radius
    return (x - r, y - r), (x + r, y + r)


def ink_of(items: Iterable[Item], texts: Iterable[Lettering], scale: int = 0) -> Ink:
    """Cropped to what it holds."""
    drawn, written = tuple(i for i in items if isinstance(i, Path | Disc)), tuple(texts)
    points = [point for item in drawn for point in _corners(item)]
    points += [corner for text in written for corner in (text.box[:2], text.box[2:])]
    xs, ys = zip(*points or [(0.0, 0.0)], strict=True)
    return Ink((min(xs), min(ys), max(xs), max(ys)), drawn, written, scale)


def lettered(scene: Scene, scale: int) -> Ink:
    placed = [each for each in labels.place(scene) if each.label.text]
    leaders = [Path((p.anchor, labels.nearest(p)), "leader") for p in placed if p.moved]
    texts = (
        Lettering(box, labels.plain(own), own.size, own.style, 0.5, own.upright, own.measures)
        for own, _, box, _, _ in placed
    )
    return ink_of([*scene.items, *leaders], texts, scale)


def width_of(text: str, size: float, style: str = "text") -> float:
    return text_width(text, size) * (1.08 if style in BOLD else 1.0)


def line_at(
    corner: Point, text: str, size: float, style: str = "text", align: float = 0
) -> Lettering:
    """`corner` is on its top edge, at its start, middle or end as `align` says."""
    width = width_of(text, size, style)
    left = corner[0] - align * width
    box = left, corner[1] - 1.05 * size * POINT, left + width, corner[1]
    return Lettering(box, text, size, style, align)


def wrapped(text: str, width: float, size: float, style: str = "text") -> Iterator[str]:
    """A word longer than a line is broken."""
    line = ""
    for word in text.split():
        if line and width_of(f"{line} {word}", size, style) > width:
            yield line
            line = ""
        for letter in " " * bool(line) + word:
            if line and width_of(line + letter, size, style) > width:
                yield line
                line = ""
            line += letter
    if line:
        yield line


def paragraphs(
    corner: Point, width: float, texts: Iterable[tuple[str, float, str]]
) -> list[Lettering]:
    """Each (text, size, style), from the top left corner down."""
    (x, y), found = corner, []
    for text, size, style in texts:
        for line in wrapped(text, width, size, style):
            found.append(line_at((x, y), line, size, style))
            y -= size * LEADING
    return found


def table(caption: str, rows: Sequence[Sequence[str]], words: int, totals: int = 1) -> Ink:
    """The first row is the head. The first `words` columns are set left, and the others right."""
    size, canvas = 7.0, Canvas()
    widths = [
        max(width_of(cell, size, "title") for cell in column) + 2.4
        for column in zip(*rows, strict=True)
    ]
    edges, texts = [0.0, *accumulate(widths)], [line_at((0, 4.2), caption, 8.5, "title")]
    for index, row in enumerate(rows):
        top, is_total = -_ROW * index, index >= len(rows) - totals
        if index:
            strong = index in (1, len(rows) - totals)
            canvas.line([(0, top), (edges[-1], top)], "thin" if strong else "rule")
        style = "title" if is_total or not index else "text"
        for column, cell in enumerate(row):
            align = int(column >= words)
            x = edges[column + align] + (-1.2 if align else 1.2)
            texts += [line_at((x, top - 0.55), cell, size, style, align)] * bool(cell)
    for x in edges[1:-1]:
        canvas.line([(x, 0), (x, -_ROW * len(rows))], "rule")
    canvas.box(0, 0, edges[-1], -_ROW * len(rows), "thin")
    return ink_of(canvas.items, texts)
