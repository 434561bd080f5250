"""Response spectra, with marks such as a building's periods."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import NamedTuple

from rcreport.actions.spectrum import Spectrum
from rcreport.drawing.scene import Chart, Label, Point, Scene
from rcreport.ntc.seismic import LONGEST_PERIOD

_STYLES = {"SLO": "dotted", "SLD": "dashed", "SLV": "curve", "SLC": "thin"}
_SAMPLES = 160


class SpectrumLine(NamedTuple):
    """Points are (seconds, g). With no `style`, each curve gets a different one."""

    name: str
    points: Sequence[Point]
    style: str = ""


class Mark(NamedTuple):
    period: float
    ordinate: float
    text: str = ""


def curve(name: str, spectrum: Spectrum, q: float | None = None, style: str = "") -> SpectrumLine:
    """Elastic, or with `q` the design spectrum."""
    corners = (spectrum.T_B.value, spectrum.T_C.value, spectrum.T_D.value)
    periods = {LONGEST_PERIOD * i / _SAMPLES for i in range(_SAMPLES + 1)}
    periods |= {period for period in corners if period < LONGEST_PERIOD}
    return SpectrumLine(name, [(T, spectrum.value(T, q)) for T in sorted(periods)], style)


def draw(
    curves: Sequence[SpectrumLine], marks: Sequence[Mark] = (), title: str = "$S_e$ [g]"
) -> Scene:
    points = [point for each in curves for point in each.points] + [m[:2] for m in marks]
    chart = Chart(
        frame=(15, 10, 122, 52),
        x_range=(0, max(x for x, _ in points)),
        y_range=(0, 1.08 * max(y for _, y in points)),
        x_title="$T$ [s]",
        y_title=title,
    )
    scene = Scene(width=140, height=68, charts=[chart])
    for each, style in zip(curves, cycle(("curve", "dashed", "dotted", "thin"))):
        chart.line(each.points, each.style or style)
        scene.legend.append((each.style or style, each.name))
    if marks:
        chart.marks([mark[:2] for mark in marks], "point")
    chart.add(*(Label(m[:2], m.text, "ne n e se", size=7.5) for m in marks if m.text))
    return scene


def elastic(spectra: Mapping[str, Spectrum]) -> Scene:
    return draw([curve(name, each, style=_STYLES[name]) for name, each in spectra.items()])
