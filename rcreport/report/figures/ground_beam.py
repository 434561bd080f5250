"""Figures of a foundation beam."""

from __future__ import annotations

from itertools import pairwise

from rcreport.drawing.scene import Chart, Label, Scene
from rcreport.drawing.sheets import Sheet
from rcreport.members.ground_beam.flanges import HANGERS
from rcreport.members.ground_beam.result import GroundBeamResult
from rcreport.report.figures.beam import WIDTH
from rcreport.trace.numbers import number


def pressures(result: GroundBeamResult) -> Scene:
    """The envelope at the ultimate state, drawn downwards into the soil."""
    table, axes = result.pressures.table, [z / 1e3 for z in result.beam.axes]
    assert table
    places = [z / 1e3 for z in table.column("z")]
    least, most = (
        [(z, 1e3 * p) for z, p in zip(places, table.column(name), strict=True)]
        for name in ("p_min", "p_max")
    )
    chart = Chart(
        frame=(16, 9, 146, 28),
        x_range=(0, axes[-1]),
        y_range=(1.25 * max(1.0, *(p for _, p in most)), min(0.0, *(p for _, p in least))),
        x_title="$z$ [m]",
        y_title="$p$ [kPa]",
    )
    chart.shape([(0, 0), *most, (axes[-1], 0)], "diagram")
    chart.line(most, "curve")
    chart.line(least, "dashed")
    for z in axes[1:-1]:
        chart.line([(z, y) for y in chart.y_range], "dotted")
    spans = ([point for point in most if a <= point[0] <= b] for a, b in pairwise(axes))
    for point in dict.fromkeys(max(span, key=lambda point: point[1]) for span in spans):
        chart.add(Label(point, number(point[1], 3), "s se sw", size=7.5, optional=True))
    legend = [("curve", "massima"), ("dashed", "minima")]
    return Scene(width=WIDTH, height=42, charts=[chart], legend=legend)


def with_flanges(sheets: list[Sheet], result: GroundBeamResult) -> list[Sheet]:
    """The first sheet states the pitch of the flanges' hoops, and the bars in their corners."""
    if not (sheets and result.flanges and result.schedule):
        return sheets
    hangers = ", ".join(
        f"pos. {piece.position}, {number(piece.count.value)}Ø{number(piece.diameter.value)}, "
        f"L = {number(piece.length.value / 10)}"
        for piece in result.schedule.pieces
        if piece.kind == HANGERS and piece.count and piece.diameter
    )
    note = f"Nell'ala, staffe {result.flanges[0].hoops} con reggistaffa negli angoli in alto"
    return [sheets[0]._replace(note=f"{sheets[0].note}. {note} ({hangers})"), *sheets[1:]]
