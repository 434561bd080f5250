"""A cross-section with its bars, stirrups and dimensions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rcreport.drawing.scene import Canvas, Disc, Label, Point
from rcreport.model.section import Outline
from rcreport.trace.numbers import number


class BarRow(NamedTuple):
    """Bars side by side over `width`, as (diameter, depth); a bare area has none and a `depth`."""

    label: str
    depth: float
    width: float
    bars: tuple[tuple[float, float], ...]


def spread(bars: Sequence[tuple[float, float]], width: float) -> list[tuple[float, float, float]]:
    """(x, diameter, depth) of a row's bars at equal clear gaps, as symmetric as they allow."""
    counts = Counter(bars)
    half = [bar for bar, count in counts.items() for _ in range(count // 2)]
    ordered = half + [bar for bar, count in counts.items() if count % 2] + half[::-1]
    if len(ordered) == 1:
        return [(0.0, *ordered[0])]
    gap = (width - sum(diameter for diameter, _ in ordered)) / (len(ordered) - 1)
    placed, edge = [], -width / 2
    for diameter, depth in ordered:
        placed.append((edge + diameter / 2, diameter, depth))
        edge += diameter + gap
    return placed


@dataclass(frozen=True)
class SectionView:
    """`cover` is the concrete beside the bars, which the stirrups, if any, hug."""

    outline: Outline
    rows: tuple[BarRow, ...]
    cover: float
    stirrup: float = 0.0
    legs: int = 2
    lowered: float = 0.0  # more cover at top and bottom

    def draw(self, canvas: Canvas, top: Point, scale: float, unit: float = 1.0) -> None:
        """Draw with the middle of the top face at `top`; dimensions are in multiples of `unit` mm."""

        def at(x: float, depth: float) -> Point:
            return top[0] + x * scale, top[1] - depth * scale

        right = [(w / 2, y) for start, end, w in self.outline.bands for y in (start, end)]
        canvas.shape([at(x, y) for x, y in right] + [at(-x, y) for x, y in right[::-1]], "concrete")
        h, half = self.outline.h.value, self.outline.width / 2
        if self.stirrup:
            inset = self.cover - self.stirrup / 2
            for width, start, end in self._hoops():
                canvas.box(
                    *at(inset - width / 2, start + inset + self.lowered),
                    *at(width / 2 - inset, end - inset - self.lowered),
                    "stirrup",
                )
            inner = self.outline.web.value - 2 * inset
            for leg in range(1, self.legs - 1):
                x = inner * (leg / (self.legs - 1) - 0.5) + self.stirrup * 1.5
                edge = inset + self.lowered
                canvas.line([at(x, edge), at(x, h - edge)], "stirrup")
        for row in self.rows:
            span = row.width - 2 * self.cover
            for x, diameter, depth in spread(row.bars, span) if row.bars else ():
                canvas.add(Disc(at(x, depth), max(diameter * scale / 2, 0.35), "bar"))
            if not row.bars:
                canvas.line([at(-span / 2, row.depth), at(span / 2, row.depth)], "area")
            x, y = at(half, row.depth)
            canvas.line(
                [at(0 if len(row.bars) == 1 else span / 2, row.depth), (x + 1.5, y)], "leader"
            )
            canvas.add(Label((x + 1.5, y), row.label, "e", size=7.5))
        self._dimensions(canvas, top, scale, unit)

    def _hoops(self) -> list[tuple[float, float, float]]:
        """The web's stirrup, and a tie round any flange whose bars stand outside the web."""
        web, h = self.outline.web.value, self.outline.h.value
        return [(web, 0.0, h)] + [
            (width, start, end)
            for start, end, width in self.outline.bands
            if end - start > 2 * self.cover
            and any(row.width > web and start <= row.depth <= end for row in self.rows)
        ]

    def _dimensions(self, canvas: Canvas, top: Point, scale: float, unit: float) -> None:
        x, y = top
        bands, h = self.outline.bands, self.outline.h.value
        left, bottom = x - self.outline.width * scale / 2 - 3, y - h * scale

        def across(width: float, level: float, side: str) -> None:
            half = width * scale / 2
            canvas.dimension((x - half, level), (x + half, level), number(width / unit), side)

        across(bands[-1][2], bottom - 2.5, "s")
        if len(bands) > 1:
            across(bands[0][2], y + 2.5, "n")
            for start, end, width in bands:
                if width != self.outline.web.value:
                    ends = (left, y - start * scale), (left, y - end * scale)
                    canvas.dimension(*ends, number((end - start) / unit), "w")
            left -= 5
        if len(bands) == 3:
            across(self.outline.web.value, y - h * scale / 2, "n")
        canvas.dimension((left, bottom), (left, y), number(h / unit), "w")
