"""A beam or a floor joist: spans, loads and the reinforcement along it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import accumulate, pairwise
from typing import ClassVar, NamedTuple

from rcreport.model.element import Element, GivenForce
from rcreport.model.loads import Load
from rcreport.model.section import Bars, Face, Forces, Layer, Outline, Shape, Stirrups, given_in
from rcreport.model.seismic import Ductility
from rcreport.model.settings import Choice
from rcreport.trace import Datum


class Support(StrEnum):
    PIN = "appoggio"
    FIXED = "incastro"
    FREE = "libero"


class Span(NamedTuple):
    length: Datum
    outline: Outline


class BarRun(NamedTuple):
    """Bars cut from `start` to `end`; a hook is the length bent beyond either, None if not stated."""

    layer: Layer
    start: Datum
    end: Datum
    hooks: tuple[Datum | None, Datum | None] = (None, None)


class Zone(NamedTuple):
    stirrups: Stirrups
    start: float
    end: float


class Station(NamedTuple):
    """A row of a table of forces from another program; `bound` is "max" or "min" in an envelope.

    `unsplit` are the table's variable load cases that act on several spans at once.
    """

    z: Datum
    forces: Forces
    bound: str = ""
    unsplit: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Beam(Element):
    """`bars` or `zones` is None where it is to be designed.

    One that is `on_soil` is pushed up by it, and its supports are the columns that hold it down.
    """

    on_soil: ClassVar[bool] = False
    is_joist: bool = False
    is_tie: bool = False  # between two footings
    spans: tuple[Span, ...]
    supports: Choice[tuple[Support, ...]]
    support_widths: tuple[Datum, ...] = ()
    first_axis: int = 0  # 1 where a frame's left overhang comes before its line A
    axis_names: tuple[str, ...] = ()  # in a building, those of its nodes
    place: str = ""  # the floors and bays of a building that a joist stands for
    cover: Datum
    side_cover: Datum | None = None
    self_weight: Choice[bool] = Choice(True)
    loads: tuple[Load, ...] = ()
    stations: tuple[Station, ...] = ()
    spacing: Datum | None = None
    solid_bands: tuple[Datum, ...] = ()
    end_fixity: Datum | None = None
    bars: tuple[BarRun, ...] | None
    web_bars: Bars | None = None
    zones: tuple[Zone, ...] | None
    ductility: Choice[Ductility] | None = None
    inset: Datum | None = None  # at top and bottom, to pass inside the bars of crossing beams

    @property
    def kind(self) -> str:
        return "travetto" if self.is_joist else "trave"

    @property
    def is_dissipative(self) -> bool:
        return self.ductility is not None and self.ductility.value is not Ductility.NONE

    @property
    def is_medium_class(self) -> bool:
        return self.ductility is not None and self.ductility.value is Ductility.MEDIUM

    def given_forces(self) -> Iterator[GivenForce]:
        for number, row in enumerate(self.stations, 1):
            yield from given_in(row.forces, f", sezione {number}", z=row.z)

    @cached_property
    def axes(self) -> list[float]:
        """z of each support or free tip."""
        return [0.0, *accumulate(span.length.value for span in self.spans)]

    @property
    def length(self) -> float:
        return self.axes[-1]

    @property
    def is_foundation(self) -> bool:
        return self.on_soil or self.is_tie

    @property
    def span_face(self) -> Face:
        """The face that is stretched between the supports."""
        return Face.TOP if self.on_soil else Face.BOTTOM

    @property
    def has_blocks(self) -> bool:
        return self.is_joist and all(span.outline.shape is Shape.T for span in self.spans)

    def cover_to_blocks(self, thickest: float) -> Datum:
        """By default 20 mm, or the bars' diameter for their bond, but no more than the soffit's."""
        return self.side_cover or Datum(min(max(20.0, thickest), self.cover.value))

    @property
    def longest_middle(self) -> float:
        """The middle of the longest span, as a share of the whole length."""
        return sum(max(pairwise(self.axes), key=lambda ends: ends[1] - ends[0])) / 2 / self.length

    def axis_name(self, node: int) -> str:
        if self.axis_names:
            return self.axis_names[node]
        return support_name(node - self.first_axis) if node >= self.first_axis else "0"

    @property
    def web_rows(self) -> list[tuple[float, list[float]]]:
        """The depth and diameters of each pair of web bars, evenly spaced in the shallowest span."""
        sizes = self.web_bars.diameters if self.web_bars else []
        rows, depth = (len(sizes) + 1) // 2, min(span.outline.h.value for span in self.spans)
        return [(depth * (i + 1) / (rows + 1), sizes[2 * i : 2 * i + 2]) for i in range(rows)]

    def span_number(self, span: int) -> int:
        return span + 1 - self.first_axis

    def span_at(self, z: float) -> int:
        return min(sum(z >= axis for axis in self.axes[1:]), len(self.spans) - 1)

    def clear_span(self, span: int) -> tuple[float, float]:
        """z of the faces of its supports, which are their axes where they have no width."""
        left, right = (
            self.support_widths[node].value / 2
            if self.support_widths and self.supports.value[node] is not Support.FREE
            else 0.0
            for node in (span, span + 1)
        )
        return self.axes[span] + left, self.axes[span + 1] - right

    def is_overhang(self, span: int) -> bool:
        return Support.FREE in self.supports.value[span : span + 2]

    def bar_stops(self, face: Face | None) -> list[int]:
        """The axes that bars of a face cannot cross: the two ends, and steps in the soffit."""
        depths = [span.outline.h.value for span in self.spans]
        steps = [
            i for i, (a, b) in enumerate(pairwise(depths), 1) if a != b and face is Face.BOTTOM
        ]
        return [0, *steps, len(self.spans)]

    def bands(self) -> list[tuple[float, float]]:
        """The solid stretches of a joist, each within one span."""
        found = []
        for index, band in enumerate(self.solid_bands):
            z, reach = self.axes[index], band.value
            found += [(z - reach, z)] if reach and index > 0 else []
            found += [(z, z + reach)] if reach and index < len(self.spans) else []
        return found


def support_name(index: int) -> str:
    """A, B, ... Z, AA, AB, ..."""
    rest, letter = divmod(index, 26)
    return (support_name(rest - 1) if rest else "") + chr(ord("A") + letter)
