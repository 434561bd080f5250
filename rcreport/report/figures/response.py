"""A building's design spectra, storey shears and drifts."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from rcreport.drawing.scene import Chart, Scene
from rcreport.report.figures import spectra
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.seismic import Seismic
from rcreport.trace import Step

_STYLES = ("curve", "dashed")


def design_spectra(seismic: Seismic) -> Scene:
    """With the main period along each axis."""
    known, q, state = seismic.spectra, seismic.q.value, "SLO" if seismic.is_strict else "SLD"
    curves = [
        spectra.curve("SLV di progetto", known["SLV"], q, "curve"),
        spectra.curve("SLV elastico", known["SLV"], style="thin"),
        spectra.curve(f"{state} elastico", known[state], style="dashed"),
    ]
    if (reduced := seismic.strength.get("SLD")) and reduced.q:
        curves.append(spectra.curve("SLD di progetto", known["SLD"], reduced.q.value, "dotted"))
    marks = [
        spectra.Mark(each.period.value, known["SLV"].value(each.period.value, q), f"$T_1,{name}$")
        for name, each in zip("xy", seismic.strength["SLV"].along, strict=True)
    ]
    return spectra.draw(curves, marks, "$S$ [g]")


def storeys(analysis: BuildingAnalysis) -> Scene:
    levels = [0.0, *(level.shown for level in analysis.skeleton.levels)]
    height = min(30 + 5 * len(levels), 80)

    def chart(left: float, title: str, lines: Sequence[tuple[str, Sequence[Step]]]) -> Chart:
        greatest = max(step.shown for _, steps in lines for step in steps)
        found = Chart(
            frame=(left, 10, 66, height),
            x_range=(0, 1.1 * greatest),
            y_range=(0, levels[-1]),
            x_title=title,
            y_title="quota [m]",
        )
        for style, steps in lines:
            storeys = zip(steps, pairwise(levels), strict=True)
            found.line([(step.shown, z) for step, ends in storeys for z in ends], style)
        return found

    shears = [[each.shear for each in own] for own in analysis.seismic.thetas]
    drifts = [[check.demand for check in own] for own in analysis.drifts]
    limit = "capacity", [check.capacity for check in analysis.drifts[0]]
    charts = [
        chart(14, "taglio di piano [kN]", list(zip(_STYLES, shears, strict=True))),
        chart(99, "spostamento di interpiano [mm]", [*zip(_STYLES, drifts, strict=True), limit]),
    ]
    legend = [("curve", "lungo X"), ("dashed", "lungo Y"), ("capacity", "limite")]
    return Scene(width=170, height=height + 17, charts=charts, legend=legend)
