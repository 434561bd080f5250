"""Figures of a beam. Moments are drawn on the side of the stretched fibres."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from rcreport.drawing.scene import Canvas, Chart, Label, Point, Scene, padded
from rcreport.mechanics.curves import LEFT, RIGHT, Curve, Peak
from rcreport.members.beam.result import BeamResult
from rcreport.members.beam.stretches import Shortfall
from rcreport.members.beam.verification import Verification
from rcreport.model.beam import Beam, Support
from rcreport.model.section import Face
from rcreport.report.figures import scheme
from rcreport.trace import Step
from rcreport.trace.numbers import number

WIDTH, _LEFT, _PLOT = 170.0, 16.0, 146.0


def _x(beam: Beam, z: float) -> float:
    return _LEFT + _PLOT * z / beam.length


def _member(
    canvas: Canvas, beam: Beam, y: float, style: str = "member", framed: bool = False
) -> None:
    canvas.line([(_LEFT, y), (_LEFT + _PLOT, y)], style)
    if beam.on_soil:
        for x in range(2, int(_PLOT) + 1, 2) if style == "member" else ():
            canvas.line([(_LEFT + x, y - 0.4), (_LEFT + x - 1.6, y - 2)])
        return
    for node, (z, support) in enumerate(zip(beam.axes, beam.supports.value, strict=True)):
        if framed and support is Support.PIN:
            canvas.line([(_x(beam, z), y), (_x(beam, z), y - 3)], style)
        elif support is Support.PIN:
            scheme.pin(canvas, (_x(beam, z), y))
        elif support is Support.FIXED:
            outward = {0: (-1, 0), len(beam.spans): (1, 0)}.get(node, (0, -1))
            scheme.clamp(canvas, (_x(beam, z), y), outward)


def static_scheme(result: BeamResult) -> Scene:
    """Loads in kN/m and reactions in kN, unfactored; beneath them, the deformed shape."""
    beam, analysis = result.beam, result.analysis
    rows = scheme.distributed(analysis.loads)
    points = [load for load in analysis.loads if load.end is None]
    axis = 37.0 if analysis.deformed else 15.0
    top = axis + 2 + scheme.ROW * len(rows) + (0 if rows else 6)
    scene = Scene(width=WIDTH, height=top + (6 if points else 0.5))
    for start, end in beam.bands():
        scene.box(_x(beam, start), axis - 0.9, _x(beam, end), axis + 0.9, "solid")
    _member(scene, beam, axis, framed=bool(analysis.in_frame))
    for row, (name, loads) in enumerate(rows):
        scheme.draw_distributed(
            scene, name, loads, lambda z: _x(beam, z), axis + 1.5 + row * scheme.ROW
        )
    for load in points:
        scheme.draw_concentrated(scene, load, _x(beam, load.start.value), axis + 0.4, top + 1)
    forces = {reaction.name: reaction for reaction in analysis.reactions}
    for node, z in enumerate(beam.axes):
        text = name = beam.axis_name(node)
        if reaction := forces.get(name):
            text = f"$R_{name}$ = {number(reaction.force.shown)}"
            text += f"; $C_{name}$ = {number(reaction.couple.shown)}" if reaction.couple else ""
        scene.add(Label((_x(beam, z), axis - 3), text, "s", size=7.5, optional=True))
    for a, b in pairwise(beam.axes):
        ends = (_x(beam, a), axis - 9.5), (_x(beam, b), axis - 9.5)
        scene.dimension(*ends, number((b - a) / 1e3) if len(beam.spans) < 20 else "", "s")
    if analysis.deformed:
        _deformed(scene, beam, analysis.deformed, 11.0)
    return scene


def _deformed(scene: Scene, beam: Beam, shape: Step, axis: float) -> None:
    assert shape.table
    points = list(zip(shape.table.column("z"), shape.table.column("v"), strict=True))
    scale = 6 / max(1e-9, *(abs(v) for _, v in points))
    _member(scene, beam, axis, "ghost")
    scene.line([(_x(beam, z), axis - v * scale) for z, v in points], "curve")
    for a, b in pairwise(beam.axes):
        z, v = max((p for p in points if a <= p[0] <= b), key=lambda p: abs(p[1]))
        text, side = f"{number(abs(v), 2)} mm", "s" if v > 0 else "n"
        scene.add(Label((_x(beam, z), axis - v * scale), text, side, size=7.5, optional=True))


def along(curve: Curve, start: float, end: float, count: int, factor: float) -> list[Point]:
    """(z, factor·value) close enough to draw, with both sides of every jump."""
    jumps = [
        z
        for z in curve.knots.tolist()
        if start < z < end and abs(curve.at(z, LEFT) - curve.at(z)) > 1
    ]
    places = sorted(
        {
            *(start + (end - start) * i / count for i in range(1, count)),
            *jumps,
            curve.peak(start, end).z,
        }
        - {start, end}
    )
    sides = [
        (start, RIGHT),
        *((z, s) for z in places for s in ((LEFT, RIGHT) if z in jumps else (RIGHT,))),
        (end, LEFT),
    ]
    return [(z, factor * curve.at(z, side)) for z, side in sides]


def _traced_out(beam: Beam, curve: Curve, factor: float) -> list[Point]:
    count = max(8, min(40, 200 // len(beam.spans)))
    return [
        (z / 1e3, y) for a, b in pairwise(beam.axes) for z, y in along(curve, a, b, count, factor)
    ]


def _chart(beam: Beam, bottom: float, height: float, values: Iterable[float], title: str) -> Chart:
    low, high = padded([0, *values], 4.6 / (height - 9.2) if height > 20 else 0.1)
    return Chart(
        frame=(_LEFT, bottom, _PLOT, height),
        x_range=(0, beam.length / 1e3),
        y_range=(low, high) if "[kN]" in title else (high, low),
        x_title="$z$ [m]" if bottom < 10 else "",
        y_title=title,
    )


def _filled(chart: Chart, edge: Sequence[Point], sign: int, style: str = "diagram") -> None:
    """The part of a diagram on one side of the axis."""
    clipped = [(z, y if y * sign > 0 else 0.0) for z, y in edge]
    chart.shape([(edge[0][0], 0), *clipped, (edge[-1][0], 0)], style)


def _axis(chart: Chart, beam: Beam) -> None:
    chart.line([(0, 0), (beam.length / 1e3, 0)], "force")
    for z in beam.axes[1:]:
        chart.line([(z / 1e3, y) for y in chart.y_range], "dotted")


def envelopes(result: BeamResult) -> Scene:
    beam, scene = result.beam, Scene(width=WIDTH, height=73)
    for quantity, unit, title, bottom, height in (
        ("M", 1e6, "$M$ [kNm]", 39, 33),
        ("V", 1e3, "$V$ [kN]", 9, 27),
    ):
        curves = {sign: result.analysis.envelopes.curve(quantity, sign) for sign in (1, -1)}
        edges = {sign: _traced_out(beam, curve, sign / unit) for sign, curve in curves.items()}
        chart = _chart(beam, bottom, height, (y for edge in edges.values() for _, y in edge), title)
        for sign, edge in edges.items():
            _filled(chart, edge, sign)
        for sign, curve in curves.items():
            chart.line(edges[sign], "dashed")
            side = "s" if (sign > 0) == (quantity == "M") else "n"
            found = [
                peak
                for a, b in pairwise(beam.axes)
                for peak in (
                    curve.peak(a, b),
                    Peak(curve.at(a), a, RIGHT),
                    Peak(curve.at(b, LEFT), b, LEFT),
                )
                if peak.value >= curve.peak(peak.z - 5, peak.z + 5).value - 1
            ]
            peaks = {(round(peak.z), round(peak.value / unit, 2)) for peak in found}
            for z, value in sorted(peaks, key=lambda peak: (-peak[1], peak[0])):
                if value > 0:
                    chart.add(
                        Label(
                            (z / 1e3, sign * value),
                            number(sign * value),
                            side,
                            size=7.5,
                            optional=True,
                        )
                    )
        _axis(chart, beam)
        scene.charts.append(chart)
    return scene


def _compared(
    beam: Beam,
    demand: dict[int, list[Point]],
    capacity: dict[int, list[Point]],
    failing: Sequence[Shortfall],
    title: str,
) -> Scene:
    """A demand of either sign under its stepped capacity, with the stretches that fail."""
    values = [y for edges in (demand, capacity) for edge in edges.values() for _, y in edge]
    chart = _chart(beam, 9, 38, values, title)
    for sign, edge in demand.items():
        _filled(chart, edge, sign)
    for found in failing:
        start, end = found.start / 1e3, found.end / 1e3
        for sign in (found.face.sign,) if found.face else (1, -1):
            if inside := [point for point in demand[sign] if start <= point[0] <= end]:
                _filled(
                    chart, [(start, inside[0][1]), *inside, (end, inside[-1][1])], sign, "failure"
                )
        chart.marks([((start + end) / 2, 0)], "failed")
    for sign, steps in capacity.items():
        chart.line(steps, "capacity")
        levels = [list(same) for _, same in groupby(steps, key=lambda point: round(point[1], 3))]
        side = "s" if (sign > 0) == ("kNm" in title) else "n"
        for level in sorted(levels, key=lambda level: -abs(level[0][1])):
            (start, y), end = level[0], level[-1][0]
            if y and (end - start) * 1e3 / beam.length > 0.035 and (sign > 0 or "kNm" in title):
                chart.add(Label(((start + end) / 2, y), number(y), side, size=7.5, optional=True))
    _axis(chart, beam)
    name = title[1]
    legend = [
        ("diagram", f"${name}_Ed$" + (" traslato" if name == "M" else "")),
        ("capacity", f"${name}_Rd$"),
    ]
    return Scene(
        width=WIDTH,
        height=51,
        charts=[chart],
        legend=legend + [("failed", "non verificato")] * bool(failing),
    )


def moments(verification: Verification) -> Scene:
    member = verification.member
    demand: dict[int, list[Point]] = {face.sign: [] for face in Face}
    capacity: dict[int, list[Point]] = {face.sign: [] for face in Face}
    for entry in verification.flexure.entries:
        stretch, sign = entry.stretch, entry.face.sign
        count = 1 + int(160 * (stretch.end - stretch.start) / member.beam.length)
        for z in (
            stretch.start + (stretch.end - stretch.start) * i / count for i in range(count + 1)
        ):
            demand[sign].append(
                (z / 1e3, sign * member.shifted_peak(stretch, entry.face, (z, z)).value / 1e6)
            )
        capacity[sign] += [
            (z / 1e3, sign * entry.resistance.M_Rd.shown) for z in (stretch.start, stretch.end)
        ]
    return _compared(member.beam, demand, capacity, verification.flexure.shortfalls, "$M$ [kNm]")


def shears(verification: Verification) -> Scene:
    member = verification.member
    demand = {s: _traced_out(member.beam, member.envelopes.curve("V", s), s / 1e3) for s in (1, -1)}
    steps = [
        (z / 1e3, entry.resistance.V_Rd.shown)
        for entry in verification.web.entries
        for z in (entry.stretch.start, entry.stretch.end)
    ]
    capacity = {sign: [(z, sign * y) for z, y in steps] for sign in (1, -1)}
    return _compared(member.beam, demand, capacity, verification.web.shortfalls, "$V$ [kN]")


def deflections(verification: Verification) -> Scene:
    beam = verification.member.beam
    shapes = [
        [
            (z / 1e3, v)
            for z, v in zip(table.column("z"), table.column("v"), strict=True)
            if math.isfinite(v)
        ]
        for sag in verification.sags
        if (table := sag.shape.table)
    ]
    limits = [sag.check.capacity.value for sag in verification.sags]
    chart = _chart(beam, 9, 19, [*limits, *(v for shape in shapes for _, v in shape)], "$f$ [mm]")
    for shape, limit, (start, end) in zip(shapes, limits, pairwise(beam.axes), strict=True):
        chart.line(shape, "curve")
        chart.line([(start / 1e3, limit), (end / 1e3, limit)], "dashed")
    _axis(chart, beam)
    return Scene(
        width=WIDTH, height=32, charts=[chart], legend=[("curve", "freccia"), ("dashed", "limite")]
    )
