"""A clear span with both ends yielded, in each sense of the earthquake."""

from __future__ import annotations

import math

from rcreport.drawing.scene import Disc, Label, Point, Scene
from rcreport.members.beam.capacity import SENSES, SpanShear
from rcreport.trace.numbers import quantity

_SPAN, _PANEL, _LEVEL = 44.0, 80.0, 14.0


def _couple(scene: Scene, centre: Point, outward: int, clockwise: bool) -> None:
    angles = [math.radians(a) for a in range(-70, 71, 20)]
    points = [
        (centre[0] + 4.5 * outward * math.cos(a), centre[1] + 4.5 * math.sin(a)) for a in angles
    ]
    points = points[:: -1 if clockwise == (outward > 0) else 1]
    scene.line(points[:-1], "force")
    scene.arrow(points[-2], points[-1], head=1.5)


def sketch(demand: SpanShear) -> Scene:
    scene, beam = Scene(width=2 * _PANEL, height=30), demand.member.beam
    for panel, sense in enumerate(SENSES):
        left = panel * _PANEL + (_PANEL - _SPAN) / 2
        right, middle = left + _SPAN, left + _SPAN / 2
        scene.box(left, _LEVEL - 1.2, right, _LEVEL + 1.2, "concrete")
        scene.box(left + 3, _LEVEL + 2, right - 3, _LEVEL + 5, "load")
        for x in (left + 3 + (_SPAN - 6) * i / 6 for i in range(7)):
            scene.arrow((x, _LEVEL + 5), (x, _LEVEL + 2), "load", head=1.2)
        for end, (x, moment) in enumerate(zip((left, right), demand.moments[sense], strict=True)):
            scene.add(Disc((x, _LEVEL), 1.4, "bar"))
            _couple(scene, (x, _LEVEL), 2 * end - 1, clockwise=sense < 0)
            is_upward = (sense > 0) != bool(end)
            tail, tip = [(x, _LEVEL - 8), (x, _LEVEL - 2)][:: 1 if is_upward else -1]
            scene.arrow(tail, tip)
            face = "tese sopra" if is_upward else "tese sotto"
            node = beam.axis_name(demand.span + end)
            scene.add(
                Label((x, _LEVEL + 6), f"{node}: {quantity(moment.value, 'kNm')}", "n", size=7.5),
                Label((x, _LEVEL - 8.5), f"fibre {face}", "s", size=7.5),
            )
        added = quantity(demand.added[sense].value, "kN")
        scene.add(
            Label((middle, _LEVEL + 12), f"Verso {panel + 1}", "n", "title"),
            Label((middle, _LEVEL - 2.5), f"$V_M$ = {added}", "s", size=7.5),
        )
    return scene
