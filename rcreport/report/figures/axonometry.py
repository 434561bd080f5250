"""A building's bars seen from outside: at rest, and in its modes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from rcreport.drawing.scene import Label, Point, Scene
from rcreport.model.building import line_name
from rcreport.structures.building.modes import Modes
from rcreport.structures.building.skeleton import Skeleton
from rcreport.trace.numbers import fixed, number

_X, _Y = (0.95, -0.2), (0.52, 0.36)  # where a unit along each axis falls on the paper
_SHOWN = 3  # modes


def _flat(x: float, y: float, z: float) -> Point:
    return x * _X[0] + y * _Y[0], x * _X[1] + y * _Y[1] + z


class _View:
    """The building within a room on the paper."""

    def __init__(self, skeleton: Skeleton, width: float, height: float) -> None:
        self.skeleton, (xs, ys) = skeleton, skeleton.grid.lines
        points = [_flat(*node[:3]) for node in skeleton.nodes]
        points += [_flat(x, y, 0) for x in (0, xs[-1]) for y in (0, ys[-1])]
        self.low = [min(point[i] for point in points) for i in (0, 1)]
        size = [max(point[i] for point in points) - self.low[i] for i in (0, 1)]
        self.scale = min(width / size[0], height / size[1])
        self.width, self.height = (side * self.scale for side in size)
        self.corner = 0.0, 0.0

    def at(self, x: float, y: float, z: float) -> Point:
        a, b = (self.corner[i] + (_flat(x, y, z)[i] - self.low[i]) * self.scale for i in (0, 1))
        return a, b

    def draw(self, scene: Scene, style: str, moves: Sequence[Point] = ()) -> None:
        nodes = self.skeleton.nodes
        points = [
            self.at(node[0] + u, node[1] + v, node[2])
            for node, (u, v) in zip(nodes, moves or [(0.0, 0.0)] * len(nodes), strict=True)
        ]
        for start, end in dict.fromkeys(bar[:2] for bar in self.skeleton.bars):
            scene.line([points[start], points[end]], style)


def model(skeleton: Skeleton) -> Scene:
    view, grid = _View(skeleton, 110, max(62, min(9 * len(skeleton.heights), 120))), skeleton.grid
    view.corner, (xs, ys) = (24.0, 9.0), grid.lines
    scene = Scene(width=view.width + 40, height=view.height + 12)
    for index, x in enumerate(xs):
        scene.line([view.at(x, 0, 0), view.at(x, ys[-1], 0)], "axis")
        scene.add(Label(view.at(x, 0, 0), line_name(0, index), "sw s", "title"))
    for index, y in enumerate(ys):
        scene.line([view.at(0, y, 0), view.at(xs[-1], y, 0)], "axis")
        scene.add(Label(view.at(xs[-1], y, 0), line_name(1, index), "se e", "title"))
    view.draw(scene, "force")
    for node in skeleton.nodes_of(0):
        x, y = view.at(*grid.at(node), 0)
        scene.box(x - 0.9, y - 0.5, x + 0.9, y + 0.1, "bar")
    for a, b in pairwise([0.0, *grid.levels]):
        ends = (16.0, view.at(0, 0, a)[1]), (16.0, view.at(0, 0, b)[1])
        scene.dimension(*ends, number((b - a) / 1e3), "w")
    for name, (dx, dy) in (("X", _X), ("Y", _Y)):
        tip = 3 + 9 * dx, 5 + 9 * dy
        scene.arrow((3, 5), tip)
        scene.add(Label(tip, name, "e", size=7.5))
    return scene


def _moves(modes: Modes, shape: Sequence[float]) -> list[Point]:
    def along(floor: int, x: float, y: float, axis: int) -> float:
        parts = modes.frame.sway(floor, x, y, axis) if floor >= 0 else ()
        return float(sum(shape[i] * share / modes.arms[i] for i, share in parts))

    return [(along(f, x, y, 0), along(f, x, y, 1)) for x, y, _, f in modes.skeleton.nodes]


def shapes(modes: Modes) -> Scene:
    """Each mode in the round, over the plan of its top floor."""
    skeleton, cell = modes.skeleton, 170 / _SHOWN
    view, (xs, ys) = _View(skeleton, cell - 13, 60), skeleton.grid.lines
    scale = min((cell - 22) / xs[-1], 17 / ys[-1])
    base = ys[-1] * scale + 19
    scene = Scene(width=170, height=base + view.height + 4)
    top = {i for i, node in enumerate(skeleton.nodes) if node[3] == skeleton.floors[-1]}
    beams = [bar[:2] for bar in skeleton.bars if top.issuperset(bar[:2])]
    for index, mode in enumerate(modes.modes[:_SHOWN]):
        moves, middle = _moves(modes, [step.value for step in mode.shape]), cell * (index + 0.5)
        greatest = max(abs(value) for move in moves for value in move)
        view.corner, size = (middle - view.width / 2, base), 4 / view.scale / greatest
        view.draw(scene, "ghost")
        view.draw(scene, "curve", [(u * size, v * size) for u, v in moves])
        for style, size in (("ghost", 0.0), ("curve", 3 / greatest)):
            points = [
                (middle + (x - xs[-1] / 2) * scale + u * size, 10 + y * scale + v * size)
                for (x, y, *_), (u, v) in zip(skeleton.nodes, moves, strict=True)
            ]
            for start, end in beams:
                scene.line([points[start], points[end]], style)
        scene.add(Label((middle, 2.5), f"Modo {index + 1}: $T$ = {fixed(mode.period.shown, 3)} s"))
    return scene
