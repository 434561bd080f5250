"""Planned cuts as the numbered positions of a beam."""

from __future__ import annotations

import math
from dataclasses import replace

from rcreport.design.bars import Cut
from rcreport.design.catalogue import designed
from rcreport.design.ladder import Bench
from rcreport.design.torsion import web_rows
from rcreport.model.beam import BarRun, Beam, Support
from rcreport.model.section import Bars, Face, Layer

_WEB_BAR, _WEB_BAR_SPACING, _DEEP = 10.0, 350.0, 600.0


def with_bars(bench: Bench, cuts: list[Cut]) -> Beam:
    """Bars that reach an end get the longest hook that fits there, and keep their cover at a tip."""
    beam, runs = bench.beam, []
    supports = zip(beam.axes, beam.supports.value, strict=True)
    tips = {z: beam.cover.value for z, support in supports if support is Support.FREE}
    for number, cut in enumerate(
        sorted(cuts, key=lambda c: (c.face is Face.BOTTOM, c.row, c.start, -c.end)), 1
    ):
        layer = Layer(
            str(number),
            beam.source,
            Bars(((cut.count, cut.diameter),)),
            None,
            cut.face,
            cut.row,
            "pos.",
        )
        stops = [beam.axes[node] for node in beam.bar_stops(cut.face)]
        hook = designed(bench.hook_room(cut.diameter, cut.row))
        left, right = (
            hook if z in stops and hook.value > 0 else None for z in (cut.start, cut.end)
        )
        start, end = cut.start + tips.get(cut.start, 0), cut.end - tips.get(cut.end, 0)
        runs.append(BarRun(layer, designed(start), designed(end), (left, right)))
    depth = min(span.outline.h.value for span in beam.spans)
    rows = math.ceil((depth - 2 * beam.cover.value - 100) / _WEB_BAR_SPACING) - 1
    rows = max(rows * (depth >= _DEEP), web_rows(beam, bench.analysis))
    web = Bars(((2 * rows, _WEB_BAR),)) if rows > 0 and not beam.is_joist else None
    return replace(beam, bars=tuple(runs), web_bars=web)
