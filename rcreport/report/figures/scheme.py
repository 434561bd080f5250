"""The signs of a static scheme: supports and loads."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from rcreport.actions.loads import Applied
from rcreport.drawing.labels import text_width
from rcreport.drawing.scene import Canvas, Label, Point
from rcreport.mechanics.frame import Distributed
from rcreport.trace.numbers import number

ROW = 8.0  # mm of paper for one action's distributed loads
THIN_ROW = 3.2  # the same, where they are named at their side


def pin(canvas: Canvas, at: Point) -> None:
    x, y = at
    canvas.shape([at, (x - 1.5, y - 2.6), (x + 1.5, y - 2.6)], "support")
    canvas.line([(x - 2.4, y - 2.6), (x + 2.4, y - 2.6)])


def clamp(canvas: Canvas, at: Point, outward: Point) -> None:
    """A fixed end, hatched on its `outward` side."""
    (x, y), (dx, dy) = at, outward
    canvas.line([(x - 3 * dy, y - 3 * dx), (x + 3 * dy, y + 3 * dx)], "force")
    for step in (-3, -1.5, 0, 1.5, 3):
        start = x + step * abs(dy), y + step * abs(dx)
        canvas.line([start, (start[0] + 1.3 * dx - abs(dy), start[1] + 1.3 * dy - abs(dx))])


def _profile(loads: Sequence[Applied]) -> list[tuple[float, float, float, float]]:
    """The sum of distributed loads, as (start, end, q at start, q at end)."""
    cuts = sorted({z.value for load in loads for z in (load.start, load.end) if z})
    pieces: list[tuple[float, float, float, float]] = []
    for a, b in pairwise(cuts):
        parts = [p for load in loads for _, p in load.by_span([a, b]) if isinstance(p, Distributed)]
        q_a, q_b = sum(part.q_start for part in parts), sum(part.q_end for part in parts)
        if pieces and pieces[-1][1:] == (a, q_a, q_b):
            pieces[-1] = (pieces[-1][0], b, q_a, q_b)
        elif q_a or q_b:
            pieces.append((a, b, q_a, q_b))
    return pieces


def distributed(loads: Sequence[Applied]) -> list[tuple[str, list[Applied]]]:
    spread = sorted((load for load in loads if load.end), key=lambda load: load.action.name)
    return [(name, list(same)) for name, same in groupby(spread, key=lambda load: load.action.name)]


def _caption(name: str, q_a: float, q_b: float) -> str:
    return f"{name}: " + (number(q_a) if q_a == q_b else f"da {number(q_a)} a {number(q_b)}")


def fits_beside(name: str, loads: Sequence[Applied], end: float, room: float) -> bool:
    """Whether the loads are one stretch up to `end`, with a caption no wider than `room`."""
    pieces = _profile(loads)
    if len(pieces) != 1 or pieces[0][1] < end - 1:
        return False
    return text_width(_caption(name, *pieces[0][2:]), 7.5) <= room


def draw_distributed(
    canvas: Canvas,
    name: str,
    loads: Sequence[Applied],
    x_of: Callable[[float], float],
    base: float,
    columns: Sequence[float] = (),
    beside: bool = False,
) -> None:
    pieces = _profile(loads)
    greatest = max((abs(q) for piece in pieces for q in piece[2:]), default=1.0)
    for a, b, q_a, q_b in pieces:
        left, right = x_of(a), x_of(b)
        high_a, high_b = (base + (2.4 if beside else 3.5) * abs(q) / greatest for q in (q_a, q_b))
        canvas.shape([(left, base), (left, high_a), (right, high_b), (right, base)], "load")
        count = max(round((right - left) / 7), 1)
        for share in (i / count for i in range(count + 1)):
            x, top = left + share * (right - left), high_a + share * (high_b - high_a)
            ends = [(x, top), (x, base)][:: 1 if q_a + q_b > 0 else -1]
            if top - base > 1.3:
                canvas.arrow(ends[0], ends[1], "load", head=1.2)
        clear = max(
            pairwise([a, *(z for z in columns if a < z < b), b]), key=lambda ends: ends[1] - ends[0]
        )
        place = (right, base + 1.2) if beside else (x_of(sum(clear) / 2), max(high_a, high_b) - 0.4)
        text, side = _caption(name, q_a, q_b), "e" if beside else "n"
        canvas.add(Label(place, text, side, size=7.5, literal=True, optional=True))


def draw_concentrated(canvas: Canvas, load: Applied, x: float, base: float, top: float) -> None:
    text = f"{load.action.name}: {number(load.size.shown)} {load.size.unit}"
    if load.size.unit == "kNm":
        canvas.line([(x, base), (x, top)], "leader")
    else:
        tail, tip = (top, base) if load.size.value > 0 else (base, top)
        canvas.arrow((x, tail), (x, tip))
    canvas.add(Label((x, top - 1), text, "ne nw n", size=7.5, literal=True, optional=True))
