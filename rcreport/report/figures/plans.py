"""A building's floor plans: lines, sections, joists, openings and balconies."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from rcreport.drawing.scene import Disc, Label, Point, Scene
from rcreport.model.building import Balcony, Bay, line_name, node_on
from rcreport.structures.building.result import BuildingResult
from rcreport.trace.numbers import number

_WIDTH, _TALLEST, _NEAR, _FAR = 170.0, 62.0, 19.0, 8.0  # mm of paper
_BAY = 19.0  # the room that a bay's labels want


class LikeFloors(NamedTuple):
    """`floors` are drawn alike, and are counted from 1."""

    floors: list[int]
    scene: Scene


class _Paper:
    def __init__(self, result: BuildingResult, floor: int) -> None:
        self.building = building = result.analysis.building
        self.grid, self.floor, self.decks = building.grid, floor, result.analysis.takedown.decks
        self.balconies = [each for each in building.balconies if each.floor == floor]
        corners = [point for each in self.balconies for point in self._outline(each)]
        corners += [(0.0, 0.0), (self.grid.lines[0][-1], self.grid.lines[1][-1])]
        self.low = [min(point[i] for point in corners) for i in (0, 1)]
        width, height = (max(point[i] for point in corners) - self.low[i] for i in (0, 1))
        tallest = min(max(_TALLEST, _BAY * len(self.grid.spans[1])), 190)
        self.scale = min((_WIDTH - _NEAR - _FAR - 8) / width, tallest / height)
        self.scene = Scene(
            width=width * self.scale + _NEAR + _FAR + 8, height=height * self.scale + _NEAR + _FAR
        )

    def at(self, point: Point) -> Point:
        x, y = (_NEAR + (point[i] - self.low[i]) * self.scale for i in (0, 1))
        return x, y

    def _outline(self, balcony: Balcony) -> tuple[Point, Point]:
        axis, line, span = balcony.axis, balcony.line, balcony.span
        x, y = self.grid.at(node_on(axis, line, span + 1))
        reach = balcony.side * balcony.reach.value
        return self.grid.at(node_on(axis, line, span)), (x + reach, y) if axis else (x, y + reach)

    def lines(self) -> None:
        scene = self.scene
        for axis, places in enumerate(self.grid.lines):

            def point(place: float, across: float, axis: int = axis) -> Point:
                along = self.at((place, place))[axis]
                return (across, along) if axis else (along, across)

            far = self.at((self.grid.lines[0][-1], self.grid.lines[1][-1]))[1 - axis] + 3
            for index, place in enumerate(places):
                scene.line([point(place, 9), point(place, far)], "axis")
                scene.add(Label(point(place, 3.5), line_name(axis, index), "c", "title"))
            for a, b in pairwise(places):
                scene.dimension(point(a, 10), point(b, 10), number((b - a) / 1e3), "sw"[axis])

    def _joists(self, centre: Point, axis: int, half: float) -> None:
        x, y = centre
        for sign in (-1, 1):
            tip = (x, y + sign * half) if axis else (x + sign * half, y)
            self.scene.arrow(centre, tip, "load", 1.4)

    def bay(self, bay: Bay) -> None:
        (i, j), scene = bay.corner, self.scene
        (x0, y0), (x1, y1) = (self.at(self.grid.at(node)) for node in ((i, j), (i + 1, j + 1)))
        if bay.deck is None:
            scene.line([(x0, y0), (x1, y1)], "ghost")
            scene.line([(x0, y1), (x1, y0)], "ghost")
            return
        centre = (x0 + x1) / 2, (y0 + y1) / 2
        self._joists(centre, bay.axis, 0.2 * (y1 - y0 if bay.axis else x1 - x0))
        text = f"solaio {self.decks[id(bay.deck)].number}"
        scene.add(Label(centre, text, "e w" if bay.axis else "n s", size=7))

    def balcony(self, balcony: Balcony) -> None:
        (x0, y0), (x1, y1) = map(self.at, self._outline(balcony))
        self.scene.box(x0, y0, x1, y1, "load")
        text = (
            f"solaio {self.decks[id(balcony.deck)].number}; {number(balcony.reach.value / 1e3)} m"
        )
        centre = (x0 + x1) / 2, (y0 + y1) / 2
        sides = "c " + ("sn", "we")[balcony.axis][balcony.side > 0]
        self.scene.add(Label(centre, text, sides, size=7, upright=bool(balcony.axis)))

    def members(self) -> None:
        scene, labels = self.scene, []
        for girder in (each for each in self.building.girders if each.floor == self.floor):
            ends = pairwise(self.at(self.grid.at(node)) for node in girder.nodes)
            for span, ((x0, y0), (x1, y1)) in zip(girder.beam.spans, ends, strict=True):
                half = span.outline.web.value * self.scale / 2
                dx, dy = (half, 0.0) if girder.axis else (0.0, half)
                scene.box(x0 - dx, y0 - dy, x1 + dx, y1 + dy, "concrete")
                text = str(span.outline).removesuffix(" cm").partition(",")[0]
                at, sides = ((x0 + x1) / 2 + dx, (y0 + y1) / 2 + dy), "ne"[girder.axis]
                upright = bool(girder.axis)
                labels.append(Label(at, text, sides, size=6.5, upright=upright, optional=True))
        for _, node, column in (each for each in self.building.posts if each.storey == self.floor):
            (x, y), shaft = self.at(self.grid.at(node)), column.shaft
            dx, dy = (side.value * self.scale / 2 for side in (shaft.b, shaft.h))
            if shaft.is_circular:
                scene.add(Disc((x, y), dy, "bar"))
            else:
                scene.box(x - dx, y - dy, x + dx, y + dy, "bar")
            text = str(shaft).removesuffix(" cm")
            labels.append(Label((x + dx, y - dy), text, "se", size=6.5, optional=True))
        scene.add(*labels)


def of_floors(result: BuildingResult) -> list[LikeFloors]:
    found: dict[str, LikeFloors] = {}
    for floor in result.analysis.skeleton.floors:
        paper = _Paper(result, floor)
        paper.lines()
        for balcony in paper.balconies:
            paper.balcony(balcony)
        for bay in (bay for bay in paper.building.bays if bay.floor == floor):
            paper.bay(bay)
        paper.members()
        found.setdefault(repr(paper.scene), LikeFloors([], paper.scene)).floors.append(floor + 1)
    return list(found.values())
