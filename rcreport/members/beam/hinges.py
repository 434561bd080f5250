"""What a beam can deliver to its columns: the resisting moments at their faces.

This is overstrength, so every bar that is there counts, anchored and held by stirrups or not, and
the web bars too.
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from rcreport.mechanics.curves import SAME_PLACE
from rcreport.members.beam.layout import Layout
from rcreport.model.section import Bars, Face, Layer
from rcreport.ntc import beams
from rcreport.sections import bending
from rcreport.sections.layers import Placed, trace_steel
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.trace import Datum, Formula, Step, Trace

LEVER = Formula("h_jw = y_inf - y_sup", "mm", "Distanza tra gli strati di barre più esterni")


class Hinge(NamedTuple):
    """Both moments are positive. `lever` lies between the outermost layers. `section` has no web bars."""

    M_sagging: Step
    M_hogging: Step
    A_top: Step
    A_bottom: Step
    lever: Step
    b_w: Step
    h: Step
    section: CrossSection


class Hinges:
    """Each is traced on first use, and once for all the ends that have the same section."""

    def __init__(self, layout: Layout, axial: Step) -> None:
        self.layout, self.axial = layout, axial
        self._found: dict[CrossSection, Hinge] = {}

    def at(self, span: int, end: int) -> Hinge:
        """`end` is 0 on the left and 1 on the right."""
        z = self.layout.beam.clear_span(span)[end] + (1 - 2 * end) * 100 * SAME_PLACE
        section = self.layout.section_at(z, "present")
        if section not in self._found:
            t, body = section.trace.scope("cerniera"), section.body
            bottom, top = section.side(Face.BOTTOM), section.side(Face.TOP)
            depths = [layer.y for layer in section.layers] or [body.h]
            whole = self._with_web_bars(t, section)
            self._found[section] = Hinge(
                self._moment(t.scope("M+"), whole.side(Face.BOTTOM)),
                self._moment(t.scope("M-"), whole.side(Face.TOP)),
                top.A_s,
                bottom.A_s,
                t.apply(LEVER, y_inf=depths[-1], y_sup=depths[0]),
                body.b_w,
                body.h,
                section,
            )
        return self._found[section]

    def _with_web_bars(self, t: Trace, section: CrossSection) -> CrossSection:
        beam, placed = self.layout.beam, list(section.layers)
        if beam.web_bars is None:
            return section
        t, source = t.scope("parete"), beam.web_bars.source
        for row, (depth, sizes) in enumerate(beam.web_rows, 1):
            bars = Bars(tuple((n, size) for size, n in Counter(sizes).items()), source)
            layer = Layer(f"p{row}", beam.source, bars, noun="parete")
            y = t.input(
                Datum(depth, designed=not source), f"y_p{row}", "mm", f"Profondità, {layer.title}"
            )
            placed.append(Placed(trace_steel(t, layer), y))
        placed.sort(key=lambda layer: layer.y.value)
        return CrossSection(t, section.materials, section.body, placed, section.cover)

    def _moment(self, t: Trace, side: Side) -> Step:
        if side.A_s.value <= 0:
            return t.apply(beams.M_RD_NO_STEEL, A_s=side.A_s)
        return bending.resist(t, side, self.axial).M_Rd
