"""Figures of a foundation beam."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from rcreport.drawing.scene import Chart, Label, Scene
from rcreport.drawing.section import BarRow, SectionView
from rcreport.drawing.sheets import Sheet, piece_label
from rcreport.members.ground_beam.flanges import HANGERS
from rcreport.members.ground_beam.result import GroundBeamResult
from rcreport.report.figures import drawings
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
        is_on_axis = any(abs(point[0] - z) < 0.02 * axes[-1] for z in axes)
        sides = "se sw" if is_on_axis else "s se sw"
        chart.add(Label(point, number(point[1], 3), sides, size=7.5, optional=True))
    legend = [("curve", "massima"), ("dashed", "minima")]
    return Scene(width=WIDTH, height=42, charts=[chart], legend=legend)


def sheets(result: GroundBeamResult, paged: bool) -> list[Sheet]:
    """A beam's, with the hoops of the flanges and the bars in their corners."""
    if not (result.flanges and result.schedule):
        return drawings.of_beam(result, paged)
    hangers = [
        (piece, piece.count.value, piece.diameter.value)
        for piece in result.schedule.pieces
        if piece.kind == HANGERS and piece.count and piece.diameter
    ]
    size = hangers[0][2]

    def completed(view: SectionView) -> SectionView:
        flange, h, inset = view.outline.bottom, view.outline.h.value, view.cover + size / 2
        depths = (h - flange.depth.value + inset, h - inset) if flange else ()
        rows = [
            BarRow(f"2Ø{number(size)}", y, view.outline.width, ((size, y),) * 2) for y in depths
        ]
        return replace(view, rows=(*view.rows, *rows))

    drawn = drawings.of_beam(result, paged, completed)
    labels = "; ".join(
        piece_label(piece.position, f"{number(count)}Ø{number(diameter)}", piece.length.value)
        for piece, count, diameter in hangers
    )
    note = f"Nell'ala, staffe {result.flanges[0].hoops} con reggistaffa negli angoli ({labels})"
    return [sheet._replace(note=f"{sheet.note}. {note}") for sheet in drawn[:1]] + drawn[1:]
