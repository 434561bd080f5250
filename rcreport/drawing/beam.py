"""A beam's elevation with its stirrup zones, and each bar drawn out beneath it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from rcreport.drawing.labels import text_width
from rcreport.drawing.scene import Canvas, Label, Point, Scene
from rcreport.drawing.sheets import LANDSCAPE, PORTRAIT, TALLEST, TEXT, Sheet, cm, piece_label
from rcreport.model.beam import Beam, Support
from rcreport.trace.numbers import number

_MARGIN = 11.0
_ELEVATION = 30.0  # paper around the concrete, for zones above and spans below
_SCALES = (
    (20, PORTRAIT),
    (25, PORTRAIT),
    (50, PORTRAIT),
    (50, LANDSCAPE),
    (75, LANDSCAPE),
    (100, LANDSCAPE),
)


class DrawnBar(NamedTuple):
    """A position from end to end. Hooks turn into the beam; what passes `room` turns back."""

    position: str
    bars: str
    length: float
    start: float
    end: float
    depth: float
    hooks: tuple[float, float] = (0.0, 0.0)
    room: float = 0.0  # signed: positive downwards

    def legs(self, end: int) -> tuple[float, float]:
        """A hook's upright part and its return, in whole centimetres."""
        hook = 10 * math.ceil(round(self.hooks[end] / 10, 6))
        upright = min(hook, 10 * math.floor(round(abs(self.room) / 10, 6)))
        return upright, hook - upright

    def points(self) -> list[Point]:
        """(z, depth) along the bar."""
        ends = []
        for end, (z, inward) in enumerate(((self.start, 1), (self.end, -1))):
            upright, back = self.legs(end)
            tip = self.depth + math.copysign(upright, self.room)
            ends.append(
                [
                    (z, self.depth),
                    *[(z, tip)] * bool(upright),
                    *[(z + inward * back, tip)] * bool(back),
                ]
            )
        return ends[0][::-1] + ends[1]


@dataclass(frozen=True)
class Elevation:
    """`stirrups` are their abscissae, zone by zone; `cuts` name the sections drawn elsewhere."""

    beam: Beam
    bars: Sequence[DrawnBar]
    stirrups: Sequence[Sequence[float]]
    cuts: Sequence[tuple[str, float]]
    critical: Sequence[Point] = ()  # the zones that dissipate
    columns: Mapping[int, tuple[float, float]] | None = None  # by node, widths below and above

    @property
    def extent(self) -> Point:
        """The concrete runs to the far face of an end support, or by the cover past the end."""
        beam, widths = self.beam, self.beam.support_widths
        past = [
            max(
                widths[end].value / 2
                if widths and beam.supports.value[end] is not Support.FREE
                else 0,
                beam.cover.value,
            )
            for end in (0, -1)
        ]
        return -past[0], beam.length + past[1]

    @property
    def depth(self) -> float:
        return max(span.outline.h.value for span in self.beam.spans)

    def sheets(self, paged: bool) -> list[Sheet]:
        """For a page, at the largest scale that fits, in pieces if none does; else whole at 1:50."""
        start, end = self.extent
        if not paged:
            return self._sheets(50, (end - start) / 50 + 2 * _MARGIN, (start, end), math.inf)
        fitting = (
            s
            for s in _SCALES
            if (end - start) / s[0] <= s[1] - 2 * _MARGIN and self.depth / s[0] <= 30
        )
        scale, width = next(fitting, (100 if self.depth <= 6000 else 200, LANDSCAPE))
        count = math.ceil((end - start) / scale / (width - 2 * _MARGIN))
        ends = [start + (end - start) * i / count for i in range(count + 1)]
        return [
            sheet
            for window in pairwise(ends)
            for sheet in self._sheets(scale, width, window, TALLEST)
        ]

    def _sheets(self, scale: int, width: float, window: Point, tallest: float) -> list[Sheet]:
        view = _View(self, scale, width, window)
        pages: list[list[tuple[float, list[DrawnBar]]]] = [[]]
        heights = [_ELEVATION + self.depth / scale]
        for lane in view.lanes():
            if heights[-1] + lane[0] > tallest:
                pages.append([])
                heights.append(0.0)
            pages[-1].append(lane)
            heights[-1] += lane[0]
        sheets = []
        for index, (lanes, height) in enumerate(zip(pages, heights, strict=True)):
            scene, top = Scene(width=width, height=height), sum(lane[0] for lane in lanes)
            if index == 0:
                view.elevation(scene, height - 14)
            for size, bars in lanes:
                for bar in bars:
                    view.drawn_out(scene, bar, top - 4 if bar.room >= 0 else top - size + 4)
                top -= size
            title = "Barre estratte, seguito" if index else "Prospetto e barre estratte"
            if window != self.extent:
                title += f", da z = {number(max(window[0], 0) / 1e3, 3)} a {number(window[1] / 1e3, 3)} m"
            sheets.append(Sheet(title, scale, scene))
        return sheets


class _View:
    """The part of an elevation within `window`, centred on paper `width` wide."""

    def __init__(self, whole: Elevation, scale: int, width: float, window: Point) -> None:
        self.whole, self.beam, self.scale, self.window = whole, whole.beam, scale, window
        self.origin = width / 2 - sum(window) / 2 / scale

    def x(self, z: float) -> float:
        return self.origin + min(max(z, self.window[0]), self.window[1]) / self.scale

    def shows(self, start: float, end: float) -> bool:
        return start <= self.window[1] and end >= self.window[0]

    def _text(self, bar: DrawnBar) -> str:
        return piece_label(bar.position, bar.bars, bar.length)

    def lanes(self) -> list[tuple[float, list[DrawnBar]]]:
        """(height, bars) of each lane: bars that do not meet, labels included, share one."""
        lanes: list[list[tuple[float, float, DrawnBar]]] = []
        for bar in sorted(
            self.whole.bars, key=lambda bar: (round(bar.depth, -1), bar.start - bar.end)
        ):
            if not self.shows(bar.start, bar.end):
                continue
            left, right, half = (
                self.x(bar.start),
                self.x(bar.end),
                text_width(self._text(bar), TEXT) / 2,
            )
            room = (
                min(left - 6, (left + right) / 2 - half - 1),
                max(right + 6, (left + right) / 2 + half + 1),
            )
            for lane in lanes:
                alike = abs(lane[0][2].depth - bar.depth) < 15 and lane[0][2].room * bar.room > 0
                if alike and all(b < room[0] or room[1] < a for a, b, _ in lane):
                    lane.append((*room, bar))
                    break
            else:
                lanes.append([(*room, bar)])
        bars = [[bar for _, _, bar in lane] for lane in lanes]
        return [(5 + max(3.2, *(self._reach(bar) for bar in lane)), lane) for lane in bars]

    def _reach(self, bar: DrawnBar) -> float:
        return max(upright / self.scale + 3 * bool(back) for upright, back in map(bar.legs, (0, 1)))

    def drawn_out(self, canvas: Canvas, bar: DrawnBar, level: float) -> None:
        points = [
            (self.x(z), level - (depth - bar.depth) / self.scale)
            for z, depth in bar.points()
            if self.shows(z, z) or depth == bar.depth
        ]
        canvas.line(points, "rebar")
        outer, inner = ("n", "s") if bar.room >= 0 else ("s", "n")
        middle = (self.x(bar.start) + self.x(bar.end)) / 2, level
        canvas.add(Label(middle, self._text(bar), outer, size=TEXT))
        place = f" (da z = {cm(bar.start)})" if bar.start > 0 else ""
        if any(bar.hooks) or place:
            text = cm(bar.end - bar.start) + place
            excess = max(text_width(text, TEXT) / 2 + 1 - (middle[0] - self.x(bar.start)), 0)
            shift = excess * (bool(bar.hooks[0]) - bool(bar.hooks[1]))  # away from a lone hook
            canvas.add(Label((middle[0] + shift, level), text, inner, size=TEXT))
        for end, (z, side) in enumerate(((bar.start, "w"), (bar.end, "e"))):
            upright, back = bar.legs(end)
            tip = level - math.copysign(upright, bar.room) / self.scale
            if upright and self.shows(z, z):
                canvas.add(Label((self.x(z), (level + tip) / 2), cm(upright), side, size=TEXT))
            if back and self.shows(z, z):
                canvas.add(Label((self.x(z + (0.5 - end) * back), tip), cm(back), inner, size=TEXT))

    def elevation(self, canvas: Canvas, top: float) -> None:
        beam, whole = self.beam, self.whole

        def at(z: float, depth: float) -> Point:
            return self.x(z), top - depth / self.scale

        edges = [whole.extent[0], *beam.axes[1:-1], whole.extent[1]]
        soffit = [
            at(z, s.outline.h.value)
            for s, ends in zip(beam.spans, pairwise(edges), strict=True)
            for z in ends
        ]
        canvas.shape([at(edges[0], 0), *soffit, at(edges[-1], 0)], "concrete")
        ends = {0.0: edges[0], beam.length: edges[-1]}
        for start, end in beam.bands():
            canvas.box(
                *at(ends.get(start, start), 0),
                *at(
                    ends.get(end, end), beam.spans[beam.span_at((start + end) / 2)].outline.h.value
                ),
                "solid",
            )
        for start, end in beam.bands():
            if self.shows(start, end):
                canvas.add(
                    Label(
                        ((self.x(start) + self.x(end)) / 2, top + 2),
                        cm(end - start),
                        "n",
                        "dimension",
                        TEXT,
                    )
                )
        for start, end in whole.critical:
            if self.shows(start + 1, end - 1):
                low = beam.spans[beam.span_at((start + end) / 2)].outline.h.value
                canvas.box(*at(start, 0), *at(end, low), "solid")
                x, y = at((start + end) / 2, low)
                text = f"z.c. {cm(end - start)}"
                canvas.add(Label((x, y - 0.3), text, "s", "dimension", TEXT, optional=True))
        self._columns(canvas, top)
        for span, (start, end) in zip(beam.spans, pairwise(edges), strict=True):
            for depth, _, _ in span.outline.bands[1:]:
                canvas.line([at(start, depth), at(end, depth)], "ghost")
        for zone, places in zip(beam.zones or (), whole.stirrups, strict=True):
            lean = 1 / math.tan(math.radians(zone.stirrups.angle.value))
            for z in places:
                if self.shows(z, z):
                    index = beam.span_at(z)
                    low, towards = (
                        beam.spans[index].outline.h.value - beam.cover.value,
                        sum(beam.axes[index : index + 2]) / 2 - z,
                    )
                    foot = z + math.copysign(lean * low, towards)
                    canvas.line([at(z, beam.cover.value), at(foot, low)], "stirrup")
            if places and self.shows(zone.start + 1, zone.end - 1):
                text = (
                    f"{len(places)} {zone.stirrups}".replace(" cm", "")
                    .replace(" a ", " ")
                    .replace("bracci", "br.")
                )
                canvas.dimension(
                    (self.x(zone.start), top + 5.5), (self.x(zone.end), top + 5.5), text, "n", TEXT
                )
                middle = (self.x(zone.start) + self.x(zone.end)) / 2, top + 5.5
                canvas.add(
                    Label(middle, cm(zone.end - zone.start), "s", "dimension", TEXT, optional=True)
                )
        for bar in whole.bars:
            if self.shows(bar.start, bar.end):
                canvas.line([at(z, depth) for z, depth in bar.points()], "thin-bar")
        self._supports(canvas, top)

    def _columns(self, canvas: Canvas, top: float) -> None:
        """Each runs through the beam, and is broken off below and above."""
        bottom = top - self.whole.depth / self.scale - 6
        for node, widths in (self.whole.columns or {}).items():
            x = self.x(self.beam.axes[node])
            for width, end in zip(widths, (bottom, top + 4), strict=True):
                if half := width / 2 / self.scale:
                    canvas.box(x - half, top, x + half, end, "solid")

    def _supports(self, canvas: Canvas, top: float) -> None:
        beam, bottom = self.beam, top - self.whole.depth / self.scale
        for node, z in enumerate(beam.axes):
            if not self.shows(z, z):
                continue
            x = self.x(z)
            if beam.supports.value[node] is not Support.FREE and not self.whole.columns:
                half = max(
                    beam.support_widths[node].value / 2 / self.scale if beam.support_widths else 0,
                    0.8,
                )
                soffit = (
                    top
                    - max(s.outline.h.value for s in beam.spans[max(node - 1, 0) : node + 1])
                    / self.scale
                )
                levels = (top, top + 2.5) if beam.on_soil else (soffit, bottom - 2.5)
                canvas.box(x - half, levels[0], x + half, levels[1], "solid")
            canvas.line([(x, top + 1.5), (x, bottom - 9)], "axis")
            canvas.add(Label((x, bottom - 9), beam.axis_name(node), "s", "title", TEXT + 1))
        for start, end in pairwise(beam.axes):
            if self.shows(start + 1, end - 1):
                canvas.dimension(
                    (self.x(start), bottom - 7.5),
                    (self.x(end), bottom - 7.5),
                    cm(end - start),
                    "s",
                    TEXT,
                )
        for name, z in self.whole.cuts:
            if self.shows(z, z):
                for start, end in ((top + 0.4, top + 1.8), (bottom - 0.4, bottom - 4)):
                    canvas.line([(self.x(z), start), (self.x(z), end)], "force")
                canvas.add(Label((self.x(z), bottom - 4.4), name, "e w", "title", TEXT))
