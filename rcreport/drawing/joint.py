"""A joint in elevation, to scale: the bars of its beam and columns, and the hoops that cross it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rcreport.drawing.beam import DrawnBar
from rcreport.drawing.scene import Label, Point, Scene
from rcreport.drawing.sheets import TEXT, cm

SCALE = 20
_ARM, _STUB = 420.0, 550.0  # how much of the beams and of the columns is shown
_SIDE, _END = 30.0, 9.0  # mm of paper around them


class ShaftView(NamedTuple):
    """`bars` are offsets from its axis. Each of `hoops` is (text, levels, whether in the joint)."""

    label: str
    width: float
    height: float
    cover: float
    bars: tuple[float, ...]
    hook: float
    crank: float
    hoops: tuple[tuple[str, tuple[float, ...], bool], ...]


@dataclass(frozen=True)
class JointView:
    """At `z` of a beam, whose spans on the left and on the right have these `depths`, or 0."""

    z: float
    depths: tuple[float, ...]
    cover: float
    bars: Sequence[DrawnBar]
    stirrups: Sequence[float]
    below: ShaftView
    above: ShaftView | None

    @property
    def _reach(self) -> float:
        return self.below.width / 2 + _ARM

    @property
    def _foot(self) -> float:
        return -max(self.depths) - _STUB

    def _at(self, x: float, y: float) -> Point:
        """From the column's axis and the top of the beam."""
        return _SIDE + (x + self._reach) / SCALE, _END + (y - self._foot) / SCALE

    def _concrete(self, scene: Scene) -> None:
        at, half = self._at, self.below.width / 2
        upper = self.above.width / 2 if self.above else 0.0
        sides = []
        for side, depth in zip((-1, 1), self.depths, strict=True):
            arm = [(half, -depth), (self._reach, -depth), (self._reach, 0)]
            points = [(half, self._foot), *(arm if depth else [(half, 0)])]
            points += [(upper, 0), (upper, _STUB)] * bool(upper)
            sides.append([at(side * x, y) for x, y in points])
        scene.shape(sides[0] + sides[1][::-1], "concrete")
        (left, y), (right, _) = at(-half, self._foot), at(half, self._foot)
        scene.dimension((left, y - 2), (right, y - 2), cm(2 * half), "s", TEXT)
        scene.add(Label((right, y + 2), self.below.label, "e", "title", TEXT, literal=True))
        if self.above:
            scene.add(Label(at(0, _STUB), self.above.label, "n", "title", TEXT, literal=True))

    def _column(self, scene: Scene) -> None:
        at, below = self._at, self.below
        for shaft, base in ((below, -below.height), (self.above, 0.0)):
            for text, levels, is_joint in shaft.hoops if shaft else ():
                assert shaft
                inner = shaft.width / 2 - shaft.cover
                shown = [base + z for z in levels if self._foot < base + z < _STUB]
                for y in shown:
                    scene.line([at(-inner, y), at(inner, y)], "stirrup")
                if shown[1:] and is_joint:
                    middle, place = (shown[0] + shown[-1]) / 2, at(-shaft.width / 2 - 150, 120)
                    scene.line([at(-inner, middle), place], "leader")
                    scene.add(Label(place, f"nel nodo {text}", "w", size=TEXT))
                elif shown[1:]:
                    place = at(-shaft.width / 2, (shown[0] + shown[-1]) / 2)
                    scene.add(Label(place, text, "w", size=TEXT))
        for x in below.bars:
            inward = (x < 0) - (x > 0)
            if below.hook:  # turned in under the cover, as far as the opposite bars
                tip = min(max(x + inward * below.hook, below.bars[0]), below.bars[-1])
                top = [(x, -below.cover), (tip, -below.cover)]
            else:
                moved = x + inward * below.crank
                top = [(x, max(-6 * below.crank, self._foot)), (moved, 0), (moved, _STUB)]
            scene.line([at(*point) for point in ((x, self._foot), *top)], "thin-bar")
        for x in self.above.bars if self.above and below.hook else ():
            scene.line([at(x, self._foot), at(x, _STUB)], "thin-bar")

    def _beam(self, scene: Scene) -> None:
        at, reach, right = self._at, self._reach, bool(self.depths[1])
        for x in (z - self.z for z in self.stirrups if abs(z - self.z) < reach):
            if depth := self.depths[x > 0]:
                scene.line([at(x, -self.cover), at(x, self.cover - depth)], "stirrup")
        for bar in self.bars:
            if bar.start - self.z < reach and bar.end - self.z > -reach:
                shown = [(z - self.z, y) for z, y in bar.points()]
                shown = [(x, y) for x, y in shown if abs(x) < reach or y == bar.depth]
                scene.line([at(min(max(x, -reach), reach), -y) for x, y in shown], "rebar")
                place, text = at(reach if right else -reach, -bar.depth), bar.bars
                scene.add(Label(place, f"pos. {bar.position}: {text}", "we"[right], size=TEXT))
        depth = self.depths[0] or self.depths[1]
        x, top = at(-reach if self.depths[0] and right else (-1) ** right * self.below.width / 2, 0)
        x -= 3 if right else -3
        scene.dimension((x, top - depth / SCALE), (x, top), cm(depth), "ew"[right], TEXT)

    def scene(self) -> Scene:
        width, height = self._at(self._reach, _STUB)
        scene = Scene(width=width + _SIDE, height=height + _END)
        self._concrete(scene)
        self._column(scene)
        self._beam(scene)
        return scene
