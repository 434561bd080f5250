"""A structure drawn with each member's utilisation. Thicker lines tell it in greyscale too."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from rcreport.drawing.scene import Label, Point, Scene
from rcreport.report.structure import Topic
from rcreport.results.element import Stick, View
from rcreport.trace import Check
from rcreport.trace.numbers import utilisation

_CLASSES = {"use-low": "fino a 0,5", "use-mid": "fino a 0,8", "use-high": "fino a 1"}
_WIDTH, _MARGIN, _TITLE, _LEGEND = 170.0, 7.0, 5.0, 7.0
_TALLEST = 190.0


def _style(check: Check | None) -> str:
    if check is None:
        return "ghost"
    return "use-over" if check.failed else list(_CLASSES)[(check.value > 0.5) + (check.value > 0.8)]


def _draw(scene: Scene, stick: Stick, ends: tuple[Point, Point], check: Check | None) -> None:
    (x0, y0), (x1, y1) = ends
    if stick.start == stick.end:
        size = 0.7 if check else 0.4
        scene.box(x0 - size, y0 - size, x0 + size, y0 + size, _style(check))
        at, sides = (x0 + 0.6, y0 + 0.6), "ne nw se sw"
    else:
        scene.line(ends, _style(check))
        share = 0.5 if stick.label_at is None else stick.label_at
        at, sides = (x0 + (x1 - x0) * share, y0 + (y1 - y0) * share), "e w" if x0 == x1 else "n s"
    if check:
        scene.add(Label(at, utilisation(check.value, 2), sides, size=7, optional=True))


def of_topic(views: Sequence[View], topic: Topic) -> Scene:
    """Several views stand side by side, two to a row."""
    checks: Mapping[str, Check] = {member.id: check for member, check in topic.by_member}
    views = [view for view in views if any(stick.member in checks for stick in view.sticks)]
    points = [point for view in views for stick in view.sticks for point in stick[1:3]]
    left, bottom = (min(point[i] for point in points) for i in (0, 1))
    width = max(max(x for x, _ in points) - left, 1.0)
    height = max(max(y for _, y in points) - bottom, 1.0)
    across = min(len(views), 2)
    rows, cell = math.ceil(len(views) / across), _WIDTH / across
    extra = _MARGIN + _TITLE * bool(views[0].title)
    room = min(_TALLEST / rows - extra, max(62.0, 9.0 * len({y for _, y in points})))
    scale = min((min(cell, 130) - 2 * _MARGIN) / width, room / height)
    pitch = height * scale + extra
    scene = Scene(width=_WIDTH, height=rows * pitch + _LEGEND)
    for index, view in enumerate(views):
        x = cell * (index % across) + (cell - width * scale) / 2
        y = pitch * (rows - 1 - index // across) + _MARGIN / 2
        if view.title:
            scene.add(
                Label((x + width * scale / 2, y + height * scale + 3), view.title, "n", "title")
            )
        for stick in sorted(view.sticks, key=lambda stick: stick.start == stick.end):
            start, end = ((x + (a - left) * scale, y + (b - bottom) * scale) for a, b in stick[1:3])
            _draw(scene, stick, (start, end), checks.get(stick.member))
    scene.legend = list(_CLASSES.items())
    scene.legend += [("use-over", "non verificata")] * any(c.failed for c in checks.values())
    return scene
