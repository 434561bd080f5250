"""A building's ultimate envelopes, frame by frame."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rcreport.drawing.scene import Label, Point, Scene
from rcreport.members.beam.result import BeamResult
from rcreport.members.column.result import ColumnResult
from rcreport.model.building import Girder, Post, line_name
from rcreport.model.section import State
from rcreport.report.figures.beam import along
from rcreport.structures.building.result import BuildingResult
from rcreport.trace.numbers import fixed

_WIDTH, _MARGIN, _FOOT, _HEAD, _TALLEST = 170.0, 9.0, 6.0, 10.0, 215.0  # mm of paper
_STOREY, _REACH, _SIDE_BY_SIDE = 17.0, 4.2, 3  # the last in bays
_CLEAR = 6.0  # from a column to the value at a beam's end


class LineOfMembers(NamedTuple):
    """The members on one line, which runs along `axis`."""

    name: str
    axis: int
    beams: list[tuple[Girder, BeamResult]]
    columns: list[tuple[Post, ColumnResult]]


def frames(result: BuildingResult) -> list[LineOfMembers]:
    building = result.analysis.building
    beams = list(zip(building.girders, result.beams, strict=True))
    columns = list(zip(building.posts, result.columns, strict=True))
    return [
        LineOfMembers(
            line_name(1 - axis, line),
            axis,
            [each for each in beams if (each[0].axis, each[0].line) == (axis, line)],
            [each for each in columns if each[0].node[1 - axis] == line],
        )
        for axis, line in sorted({(girder.axis, girder.line) for girder in building.girders})
    ]


def _greatest(column: ColumnResult, end: int, force: int, sign: int) -> float:
    """Of sign times one of the five forces, and no less than zero."""
    found = column.demands.candidates
    assert found
    return max(found.loading.greatest(State.ULTIMATE, sign * found.effects[end, :, force])[1], 0.0)


class _Panel:
    """Diagrams are gathered first, so that they can share one scale."""

    def __init__(
        self, result: BuildingResult, frame: LineOfMembers, box: tuple[float, ...]
    ) -> None:
        self.frame, self.grid = frame, result.analysis.building.grid
        self.left, self.bottom, width, self.storey = box
        self.places = self.grid.lines[frame.axis]
        self.across = (width - 2 * _MARGIN) / self.places[-1]
        self.diagrams: list[list[tuple[Point, Point]]] = []  # a point, and its value as a vector
        self.values: list[tuple[Point, Point, str, int]] = []  # then its side, and its way inwards

    def at(self, place: float, floor: int) -> Point:
        return self.left + _MARGIN + place * self.across, self.bottom + _FOOT + (
            floor + 1
        ) * self.storey

    def beams(self, quantity: str) -> None:
        """M lies on the stretched side, and a positive V above."""
        for girder, beam in self.frame.beams:
            origin, envelopes = self.places[girder.first], beam.analysis.envelopes
            for a, b in pairwise(girder.beam.axes):
                for sign in (1, -1):
                    up = -sign if quantity == "M" else sign
                    points = [
                        (self.at(origin + z, girder.floor), (0.0, up * max(value, 0.0)))
                        for z, value in along(envelopes.curve(quantity, sign), a, b, 10, 1.0)
                    ]
                    self.diagrams.append(points)
                    side = "n" if up > 0 else "s"
                    if quantity == "M" and sign < 0:
                        self.values += [(*points[0], "n", 1), (*points[-1], "n", -1)]
                        continue
                    peak = max(points, key=lambda point: abs(point[1][1]))
                    inward = {points[0]: 1, points[-1]: -1}.get(peak, 0)
                    self.values.append((*peak, side, inward))

    def column_moments(self) -> None:
        """The fibres towards the greater coordinate are stretched by M_x, or by the opposite of M_y."""
        force, turn = (1, 1) if self.frame.axis else (2, -1)
        for post, column in self.frame.columns:
            place = self.places[post.node[self.frame.axis]]
            sides = [
                [
                    (
                        self.at(place, post.storey - 1 + end),
                        (sign * _greatest(column, end, force, sign * turn), 0.0),
                    )
                    for end in (0, 1)
                ]
                for sign in (1, -1)
            ]
            self.diagrams += sides

    def column_labels(self, quantity: str) -> list[Label]:
        """At mid-height: the greatest moment in the frame's plane, or the greatest N."""
        labels = []
        force, unit = (2 - self.frame.axis, 1e6) if quantity == "M" else (0, 1e3)
        for post, column in self.frame.columns:
            signs = (1, -1) if force else (1,)
            value = max(_greatest(column, end, force, sign) for end in (0, 1) for sign in signs)
            x, y = self.at(self.places[post.node[self.frame.axis]], post.storey)
            at = x, y - self.storey / 2
            text = fixed(value / unit, 0)
            labels.append(Label(at, text, "e w", size=6.5, upright=True))
        return labels

    def draw(self, scene: Scene, quantity: str) -> None:
        frame, unit = self.frame, 1e6 if quantity == "M" else 1e3
        self.beams(quantity)
        if quantity == "M":
            self.column_moments()
        greatest = max(abs(u + v) for diagram in self.diagrams for _, (u, v) in diagram)
        scale = _REACH * self.storey / _STOREY / max(greatest, 1.0)

        def moved(at: Point, by: Point) -> Point:
            return at[0] + by[0] * scale, at[1] + by[1] * scale

        for diagram in self.diagrams:
            edge = [moved(*point) for point in diagram]
            scene.shape([diagram[0][0], *edge, diagram[-1][0]], "load")
        for girder, _ in frame.beams:
            ends = (self.places[node[frame.axis]] for node in (girder.nodes[0], girder.nodes[-1]))
            scene.line([self.at(place, girder.floor) for place in ends], "force")
        for post, _ in frame.columns:
            index = post.node[frame.axis]
            foot, head = (self.at(self.places[index], post.storey - i) for i in (1, 0))
            scene.line([foot, head], "force")
            if post.storey == 0:
                scene.add(Label(foot, line_name(frame.axis, index), "s", size=7.5))
        what = "$M$ [kNm]" if quantity == "M" else "$V$ nelle travi, $N$ nei pilastri [kN]"
        x, y = self.at(self.places[-1] / 2, max(girder.floor for girder, _ in frame.beams))
        scene.add(Label((x, y + _HEAD - 1.5), f"Filo {frame.name}: {what}", "c"))
        scene.add(*self.column_labels(quantity))
        for (x, y), by, side, inward in sorted(self.values, key=lambda each: -abs(each[1][1])):
            if abs(by[1]) >= unit / 2:
                at, text = moved((x + _CLEAR * inward, y), by), fixed(abs(by[1]) / unit, 0)
                scene.add(Label(at, text, side, size=6.5, optional=True))


def of_frame(result: BuildingResult, frame: LineOfMembers) -> Sequence[Scene]:
    """Moments and shears side by side, or one scene each where the bays are many."""
    floors = 1 + max(girder.floor for girder, _ in frame.beams)
    storey = min(_STOREY, (_TALLEST - _FOOT - _HEAD) / floors)
    beside = len(result.analysis.building.grid.spans[frame.axis]) <= _SIDE_BY_SIDE
    scenes = []
    for quantities in ["MV"] if beside else ["M", "V"]:
        scenes.append(Scene(width=_WIDTH, height=floors * storey + _FOOT + _HEAD + 1))
        width = _WIDTH / len(quantities)
        for index, quantity in enumerate(quantities):
            _Panel(result, frame, (index * width, 0.0, width, storey)).draw(scenes[-1], quantity)
    return scenes
