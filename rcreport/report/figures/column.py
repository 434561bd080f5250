"""Figures of a column: its section with the neutral axis, and its two domains."""

from __future__ import annotations

import math

from rcreport.drawing.column import CageView
from rcreport.drawing.scene import Label, Point, Scene
from rcreport.members.column import inclined
from rcreport.members.column.result import ColumnResult
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.report.figures.section import closed_domain
from rcreport.trace import Check

_HALF_PAGE = 84.0


def cage_view(shaft: ReinforcedColumn) -> CageView:
    cage, concrete = shaft.cage, shaft.concrete
    ties = cage.cross_ties(shaft.links.stirrups) if concrete.bodies else (0, 0)
    cover = shaft.clear_cover.value + shaft.links.diameter.value / 2
    sizes = concrete.b.value, concrete.h.value, not concrete.bodies
    diameters = tuple(bar.diameter.value for bar in shaft.arrangements[0])
    return CageView(*sizes, cover, diameters, tuple(shaft.positions()), ties)


def section(shaft: ReinforcedColumn, state: inclined.InclinedState | None = None) -> Scene:
    view = cage_view(shaft)
    scale = 36 / max(view.b, view.h)
    scene, centre = Scene(width=66, height=view.h * scale + 17), (34.0, view.h * scale / 2 + 9)
    view.draw(scene, centre, scale)

    def at(x: float, y: float) -> Point:
        return centre[0] + x * scale, centre[1] + y * scale

    for (x, y), name, side in (
        ((view.b / 2 + 4 / scale, 0), "$x$", "e"),
        ((0, view.h / 2 + 3 / scale), "$y$", "n"),
    ):
        scene.line([centre, at(x, y)], "axis")
        scene.add(Label(at(x, y), name, side))
    if state:
        plane = state.solver.inclined(state.angle.value if state.angle else 0)
        offset, reach = plane.apex - state.x.value, (view.b / 2 + 2 / scale, view.h / 2 + 2 / scale)
        steps = (max(view.b, view.h) * i / 100 for i in range(-100, 101))
        line = [
            (offset * plane.sine + u * plane.cosine, offset * plane.cosine - u * plane.sine)
            for u in steps
        ]
        if inside := [at(x, y) for x, y in line if abs(x) <= reach[0] and abs(y) <= reach[1]]:
            scene.line([inside[0], inside[-1]], "dashed")
            scene.add(Label(inside[-1], "n", "e se", size=7.5, optional=True))
    return scene


def domain(result: ColumnResult) -> Scene:
    """Each combination at the moment it is checked for, on the side of its sign."""
    assert result.domain and result.domain.table
    edge = [(float(n) / 1e3, float(m) / 1e6) for n, m in result.domain.table.rows]
    axis, points = result.main_axis, []
    for c in result.combinations:
        moment = math.copysign(c.moments[axis].shown, c.forces.moments[axis].value)
        if math.isfinite(moment):
            points.append(((c.forces.N.shown, moment), c.governing.check))
    title = "$M$ [kNm]" if len(result.worked.moments) == 1 else f"$M_{'xy'[axis]}$ [kNm]"
    return closed_domain(
        edge, points, ("$N$ [kN]", title), _HALF_PAGE if result.contour else 120, named=1
    )


def contour(result: ColumnResult) -> Scene:
    """At the governing combination's axial force, with any others that share it."""
    assert result.contour and result.contour.table
    edge = [(float(x) / 1e6, float(y) / 1e6) for x, y in result.contour.table.rows]
    points: list[tuple[Point, Check]] = []
    for c in result.combinations:
        if c.forces.N.value == result.worked.forces.N.value:
            for bent in c.bent:
                x, y = (
                    math.copysign(moment.shown, given.value) if bent.axis in ("", axis) else 0.0
                    for axis, moment, given in zip(
                        "xy",
                        c.moments if bent.axis else c.together or c.moments,
                        c.forces.moments,
                        strict=True,
                    )
                )
                points += [((x, y), bent.check)] if math.isfinite(x + y) else []
    return closed_domain(edge, points, ("$M_x$ [kNm]", "$M_y$ [kNm]"), _HALF_PAGE, named=1)
