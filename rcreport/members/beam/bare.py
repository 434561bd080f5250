"""A beam before any bar or load: its spans, their sections, its materials."""

from __future__ import annotations

from functools import cached_property
from itertools import groupby

from rcreport.actions.loads import LoadList
from rcreport.mechanics.curves import merged
from rcreport.model.beam import Beam
from rcreport.model.section import Face, Outline
from rcreport.sections.gross import GrossSection
from rcreport.sections.materials import Materials
from rcreport.trace import Formula, Step, Trace

INFILL = Formula("A_p = (b_f - b_w) * (h - h_f)", "mm2", "Calcestruzzo in più nella fascia piena")


class BareBeam:
    """`bodies` has one entry a span; spans of the same section share theirs."""

    def __init__(self, beam: Beam, trace: Trace | None = None) -> None:
        self.beam, self.trace = beam, trace or Trace(beam.id)
        t = self.trace
        self.lengths = [
            t.input(span.length, f"L_{i}", "m", f"Luce della campata {i}")
            for i, span in enumerate(beam.spans, beam.span_number(0))
        ]
        outlines = {span.outline.bands for span in beam.spans}
        bodies: dict[object, GrossSection] = {}
        for i, span in enumerate(beam.spans, beam.span_number(0)):
            if span.outline.bands not in bodies:
                scope = t.scope(f"sezione{i}") if len(outlines) > 1 else t
                bodies[span.outline.bands] = GrossSection(scope, span.outline)
        self.bodies = [bodies[span.outline.bands] for span in beam.spans]
        self.distinct = list(bodies.values())
        self.materials = Materials(
            t, beam.settings, min((b.h for b in self.distinct), key=lambda h: h.value)
        )
        self.support_widths = [
            t.input(
                width,
                f"b_{beam.axis_name(i)}",
                "mm",
                f"Larghezza dell'appoggio {beam.axis_name(i)}",
            )
            for i, width in enumerate(beam.support_widths)
        ]
        self.band_lengths = [
            t.input(
                band, f"l_f,{beam.axis_name(i)}", "m", f"Fascia piena dall'asse {beam.axis_name(i)}"
            )
            for i, band in enumerate(beam.solid_bands)
        ]
        self._solid: dict[GrossSection, GrossSection] = {}
        self._infill: dict[GrossSection, Step] = {}

    @cached_property
    def spacing(self) -> Step:
        assert self.beam.spacing
        title = "Interasse dei travetti" if self.beam.is_joist else "Larghezza di influenza"
        return self.trace.input(self.beam.spacing, "i", "m", title)

    def body_at(self, z: float) -> GrossSection:
        """The span's section, or the rectangle of a joist's solid band."""
        body = self.bodies[self.beam.span_at(z)]
        if not any(start < z < end for start, end in self.beam.bands()):
            return body
        if body not in self._solid:
            assert body.outline.top
            self._solid[body] = GrossSection(
                body.trace.scope("piena"), Outline(body.outline.top.width, body.outline.h), body
            )
        return self._solid[body]

    def add_self_weight(self, loads: LoadList) -> None:
        axes = self.beam.axes
        for body, run in groupby(enumerate(self.bodies), key=lambda entry: entry[1]):
            spans = [index for index, _ in run]
            loads.add_weight("peso proprio", body.A_c, [(axes[spans[0]], axes[spans[-1] + 1])])
        for body in self.distinct:
            bands = [
                (a, b)
                for a, b in self.beam.bands()
                if self.bodies[self.beam.span_at((a + b) / 2)] is body
            ]
            if bands:
                loads.add_weight("fascia piena", self.infill(body), merged(bands))

    def infill(self, body: GrossSection) -> Step:
        """The concrete that replaces the blocks in a solid band."""
        if body not in self._infill:
            width, depth = body.flanges[Face.TOP]
            self._infill[body] = body.trace.apply(
                INFILL, b_f=width, h_f=depth, b_w=body.b_w, h=body.h
            )
        return self._infill[body]

    @property
    def geometry(self) -> list[Step]:
        """What the stiffness rests on."""
        sizes = [
            s
            for b in self.distinct
            for s in (b.b_w, b.h, *(x for f in b.flanges.values() for x in f))
        ]
        return [*self.lengths, *sizes]
