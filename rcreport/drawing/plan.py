"""A plan on a grid of lines, with their names and dimensions. Places are in mm of the work."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from rcreport.drawing.scene import Disc, Label, Point, Scene
from rcreport.drawing.sheets import cm

Rectangle = tuple[Point, Point]  # opposite corners

_ROOM = 750.0, 450.0  # mm of an A1 sheet
_NEAR, _FAR = 36.0, 34.0  # mm of paper around the plan
_SIZE, _BUBBLE = 8.0, 3.5


class PlanView:
    """`lines` are the places of those met along X, and along Y. `others` must fit on it too.

    `labels` are placed last, so that nothing is drawn over them.
    """

    def __init__(self, lines: Sequence[Mapping[str, float]], others: Sequence[Rectangle]) -> None:
        self.lines = lines
        places = [[*lines[i].values(), *(p[i] for area in others for p in area)] for i in (0, 1)]
        self.low, self.high = [min(own) for own in places], [max(own) for own in places]
        share = max((self.high[i] - self.low[i]) / _ROOM[i] for i in (0, 1))
        self.scale = next((scale for scale in (50, 100, 200, 500) if scale >= share), 1000)
        width, height = self.at(self.high)
        self.scene = Scene(width=width + _FAR, height=height + _FAR)
        self.labels: list[Label] = []

    def at(self, point: Sequence[float]) -> Point:
        x, y = (_NEAR + (point[i] - self.low[i]) / self.scale for i in (0, 1))
        return x, y

    def box(self, area: Rectangle, style: str) -> None:
        self.scene.box(*self.at(area[0]), *self.at(area[1]), style)

    def merged(self, areas: Sequence[Rectangle]) -> None:
        """The outline of them all together. Each goes from its lowest corner to its highest."""
        for axis in (0, 1):
            way = 1 - axis
            for (low, high), side in ((area, side) for area in areas for side in (0, 1)):
                level = (low, high)[side][way]
                outside = level + (1 if side else -1)
                covers = sorted((a[axis], b[axis]) for a, b in areas if a[way] < outside < b[way])
                start = low[axis]
                for a, b in (*covers, (high[axis], high[axis])):
                    if (end := min(a, high[axis])) > start:
                        ends = [(level, z) if axis else (z, level) for z in (start, end)]
                        self.scene.line(map(self.at, ends), "force")
                    start = max(start, b)

    def beside(self, area: Rectangle, axis: int, text: str) -> None:
        """Above a member that runs along X, or left of one along Y."""
        (x0, y0), (x1, y1) = map(self.at, area)
        place = (x0, (y0 + y1) / 2) if axis else ((x0 + x1) / 2, y1)
        self.labels.append(Label(place, text, "nw"[axis], size=_SIZE, upright=bool(axis)))

    def column(self, centre: Point, sides: Point, is_round: bool, name: str, size: str) -> None:
        (x, y), (dx, dy) = self.at(centre), (side / 2 / self.scale for side in sides)
        if is_round:
            self.scene.add(Disc((x, y), dy, "column"))
        else:
            self.scene.box(x - dx, y - dy, x + dx, y + dy, "column")
        self.labels.append(Label((x + dx, y - dy), name, "se", "title", _SIZE))
        self.labels.append(Label((x + dx, y + dy), size, "ne", size=7))

    def spanning(self, area: Rectangle, axis: int, text: str) -> None:
        """An arrow both ways along `axis`."""
        (x0, y0), (x1, y1) = map(self.at, area)
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        for sign in (-0.3, 0.3):
            tip = (x, y + sign * (y1 - y0)) if axis else (x + sign * (x1 - x0), y)
            self.scene.arrow((x, y), tip, head=2.5)
        self.labels.append(Label((x, y), text, "nw"[axis], size=_SIZE, upright=bool(axis)))

    def opening(self, area: Rectangle) -> None:
        (x0, y0), (x1, y1) = map(self.at, area)
        self.scene.line([(x0, y0), (x1, y1)], "ghost")
        self.scene.line([(x0, y1), (x1, y0)], "ghost")
        self.labels.append(Label(((x0 + x1) / 2, y0 + 0.7 * (y1 - y0)), "vuoto", size=_SIZE))

    def finished(self) -> Scene:
        """With the lines of the grid, and a chain of dimensions and an overall one each way."""
        scene = self.scene
        for axis, named in enumerate(self.lines):

            def point(place: float, across: float, axis: int = axis) -> Point:
                along = self.at((place, place))[axis]
                return (across, along) if axis else (along, across)

            far, places = self.at(self.high)[1 - axis] + 8, list(named.values())
            for name, place in named.items():
                scene.line([point(place, 5 + _BUBBLE), point(place, far)], "axis")
                scene.add(Disc(point(place, 5), _BUBBLE, "thin"))
                scene.add(Label(point(place, 5), name, "c", "title", 10 if len(name) < 2 else 8))
            stops = sorted({round(z, 3) for z in (self.low[axis], *places, self.high[axis])})
            chains = [(21, a, b) for a, b in pairwise(stops)]
            for across, a, b in chains + [(14, places[0], places[-1])] * bool(places[2:]):
                scene.dimension(point(a, across), point(b, across), cm(b - a), "nw"[axis], _SIZE)
        scene.add(*self.labels)
        return scene
