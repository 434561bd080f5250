"""Figures of a frame: its numbered model, loads, deformed shape and envelopes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise

from rcreport.drawing.scene import Label, Point, Scene
from rcreport.model.beam import support_name
from rcreport.model.frame import Base
from rcreport.report.figures import scheme
from rcreport.structures.frame.result import FrameResult
from rcreport.trace import Step
from rcreport.trace.numbers import number

_MARGIN = 19.0  # mm of paper on either side of the frame


class _Paper:
    """The frame on paper, stretched either way to give its diagrams and labels room."""

    def __init__(
        self,
        result: FrameResult,
        tallest: float = 50,
        storey: float = 0,
        top: float = 9,
        least: float = 15,
        foot: float = 12,
    ) -> None:
        self.analysis = analysis = result.analysis
        xs, height = [node.x for node in analysis.nodes], analysis.levels[-1]
        storeys = len(analysis.levels) - 1
        self.across = (170 - 2 * _MARGIN) / (max(xs) - min(xs))
        self.up = min(self.across, min(max(tallest, least * storeys), 190) / height)
        self.across = min(self.across, 2 * self.up)
        self.up = max(self.up, min(storey * storeys, 200) / height)
        self.left = 85 - self.across * (max(xs) + min(xs)) / 2
        self.scene = Scene(width=170, height=height * self.up + foot + top)
        self.foot = foot

    def at(self, x: float, y: float) -> Point:
        return self.left + x * self.across, self.foot + y * self.up

    def ends(self, member: int) -> tuple[Point, Point]:
        start, end = (
            self.at(*self.analysis.nodes[node][:2]) for node in self.analysis.members[member][:2]
        )
        return start, end

    def skeleton(self, style: str = "member") -> None:
        for member in range(len(self.analysis.members)):
            self.scene.line(self.ends(member), style)
        for x, base in zip(self.analysis.lines, self.analysis.frame.bases.value, strict=True):
            foot = self.at(x, 0)
            if base is Base.FIXED:
                scheme.clamp(self.scene, foot, (0, -1))
            else:
                scheme.pin(self.scene, foot)
            if base is Base.ROLLER:
                self.scene.line([(foot[0] - 2.4, foot[1] - 3.4), (foot[0] + 2.4, foot[1] - 3.4)])


def model(result: FrameResult) -> Scene:
    paper = _Paper(result, top=5)
    scene, analysis = paper.scene, result.analysis
    paper.skeleton()
    for line, x in enumerate(analysis.lines):
        scene.add(Label((paper.at(x, 0)[0], 8), support_name(line), "s", "title"))
    for a, b in pairwise(analysis.lines):
        scene.dimension(
            (paper.at(a, 0)[0], 3.8), (paper.at(b, 0)[0], 3.8), number((b - a) / 1e3), "s"
        )
    x = paper.at(max(node.x for node in analysis.nodes), 0)[0] + 12
    for a, b in pairwise(analysis.levels):
        scene.dimension((x, paper.at(0, a)[1]), (x, paper.at(0, b)[1]), number((b - a) / 1e3), "e")
    for member, name in enumerate(analysis.names):
        (x0, y0), (x1, y1) = paper.ends(member)
        scene.add(
            Label(
                ((x0 + x1) / 2, (y0 + y1) / 2),
                name,
                "e w" if x0 == x1 else "n",
                size=7.5,
                optional=True,
            )
        )
    return scene


def loads(result: FrameResult) -> Scene:
    analysis = result.analysis
    floors = [scheme.distributed(listed) for listed in analysis.loads]
    beside = all(
        scheme.fits_beside(name, listed, beam.length, _MARGIN - 1)
        for beam, rows in zip(analysis.frame.beams, floors, strict=True)
        for name, listed in rows
    )
    pitch = scheme.THIN_ROW if beside else scheme.ROW
    room = pitch * max(map(len, floors))
    paper = _Paper(result, storey=room + 9, top=room + 8)
    scene = paper.scene
    paper.skeleton("force")
    for floor, (beam, rows) in enumerate(zip(analysis.frame.beams, floors, strict=True)):
        origin, level = paper.at(-beam.axes[beam.first_axis], analysis.levels[floor + 1])

        def x_of(z: float, origin: float = origin) -> float:
            return origin + z * paper.across

        for row, (name, listed) in enumerate(rows):
            scheme.draw_distributed(
                scene, name, listed, x_of, level + 1.2 + row * pitch, beam.axes, beside
            )
        for load in analysis.loads[floor]:
            if load.end is None:
                scheme.draw_concentrated(
                    scene,
                    load,
                    x_of(load.start.value) + 1.2,
                    level + 0.5,
                    level + 2 + pitch * len(rows),
                )
        if forces := [force.shown for own, force in analysis.wind if own == floor]:
            scene.arrow((origin - 9, level), (origin - 1, level))
            scene.add(
                Label(
                    (origin - 6, level),
                    f"±{number(abs(sum(forces)))} kN",
                    "n",
                    size=7.5,
                    optional=True,
                )
            )
    for x, reaction in zip(analysis.lines, result.controls.reactions, strict=True):
        scene.add(
            Label(
                (paper.at(x, 0)[0], 8),
                f"${reaction.symbol}$ = {number(reaction.shown)} kN",
                "s",
                size=7.5,
                optional=True,
            )
        )
    return scene


def _by_member(step: Step, names: Sequence[str]) -> list[tuple[int, list[list[float]]]]:
    assert step.table
    return [
        (names.index(str(name)), [[float(value) for value in row[1:]] for row in rows])
        for name, rows in groupby(step.table.rows, key=lambda row: row[0])
    ]


def deformed(result: FrameResult) -> Scene:
    paper = _Paper(result, tallest=50, foot=5)
    paper.skeleton("ghost")
    members = _by_member(result.deformed, result.analysis.names)
    points = [row for _, rows in members for row in rows]
    scale = 5 / max(1e-9, *(abs(value) for row in points for value in row[2:]))

    def moved(row: list[float]) -> Point:
        x, y = paper.at(row[0], row[1])
        return x + row[2] * scale, y + row[3] * scale

    for _, rows in members:
        paper.scene.line(map(moved, rows), "curve")
    for index, name, sides in ((2, "u", "ne nw"), (3, "v", "s")):
        row = max(points, key=lambda row: abs(row[index]))
        paper.scene.add(
            Label(moved(row), f"${name}$ = {number(abs(row[index]), 2)} mm", sides, size=7.5)
        )
    return paper.scene


def envelope(result: FrameResult, quantity: str) -> Scene:
    """M lies on the stretched side; positive V and N above a beam and to the right of a column."""
    paper, first = (
        _Paper(result, tallest=84, least=21, top=12, foot=5),
        1 + 2 * "MVN".index(quantity),
    )
    scene, unit = paper.scene, 1e6 if quantity == "M" else 1e3
    members = _by_member(result.envelope, result.analysis.names)
    room = min(b - a for a, b in pairwise(result.analysis.levels)) * paper.up
    scale = min(8.0, 0.27 * room) / max(
        1.0, *(abs(v) for _, rows in members for row in rows for v in row[first : first + 2])
    )
    labels = []
    for member, rows in members:
        (x0, y0), (x1, y1) = paper.ends(member)
        upright, length = x0 == x1, rows[-1][0]
        for column, own in ((first, -1), (first + 1, 1)):
            values = [(row[0] / length, max(own * row[column], 0.0)) for row in rows]
            sign = own if quantity == "M" or upright else -own
            edge = [
                (
                    x0 + (x1 - x0) * s + upright * sign * v * scale,
                    y0 + (y1 - y0) * s - (not upright) * sign * v * scale,
                )
                for s, v in values
            ]
            scene.shape([(x0, y0), *edge, (x1, y1)], "diagram")
            greatest = max(range(len(values)), key=lambda i: values[i][1])
            for index in {greatest} | (
                {0, len(values) - 1}
                if quantity != "N" and not (upright and quantity == "V")
                else set()
            ):
                (share, value), (x, y) = values[index], edge[index]
                if value * scale > 0.25:
                    inward = (share < 0.1) - (share > 0.9)
                    across = ("we" if upright else "ns")[sign > 0]
                    side = (
                        ("", "n", "s")[inward] + across
                        if upright
                        else across + ("", "e", "w")[inward]
                    )
                    labels.append(
                        (
                            value,
                            Label(
                                (x, y),
                                number(own * value / unit, 3),
                                f"{side} {across}",
                                size=7,
                                optional=True,
                            ),
                        )
                    )
    paper.skeleton("force")
    scene.add(*(label for _, label in sorted(labels, key=lambda entry: (-entry[0], entry[1]))))
    return scene
