"""The bar schedule of a beam."""

from __future__ import annotations

import math

from rcreport.checks import layers, schedule
from rcreport.checks.beam.ends import STRAIGHT
from rcreport.checks.beam.layout import Layout, Run
from rcreport.checks.body import Body
from rcreport.checks.schedule import STOCK_LENGTH, Schedule
from rcreport.checks.shear import Links
from rcreport.model.beam import Support, Zone
from rcreport.model.section import Face, Layer
from rcreport.trace import Formula, Step, Trace

PIECES = Formula("n = n * n_p", "", "Numero di spezzoni")
PIECE_LENGTH = Formula("L = L / n_p + 40 * phi", "m", "Spezzone, con la sovrapposizione")
WHOLE_LENGTH = Formula("L = sum(L)", "m", "Lunghezza della trave")


def stirrup_places(zone: Zone, is_last: bool) -> list[float]:
    """Evenly spread, never wider apart than the pitch; the last zone closes with one more."""
    count = math.ceil((zone.end - zone.start) / zone.stirrups.pitch.value - 1e-9)
    return [zone.start + (zone.end - zone.start) * i / count for i in range(count + is_last)]


class Quantities:
    """`beyond` is how far bars run on past each axis where they stop."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.schedule = layout, Schedule(layout.trace)
        concrete, beam, t = layout.concrete, layout.beam, self.schedule.trace
        self.beyond: dict[int, Step] = {
            node: t.apply(
                STRAIGHT,
                f"l_r,{beam.axis_name(node)}",
                b=concrete.support_widths[node],
                c=layout.clear_cover,
            )
            for node in beam.bar_stops(Face.BOTTOM)
            if concrete.support_widths and beam.supports.value[node] is not Support.FREE
        }
        for run in layout.runs:
            self._bars(run)
        if beam.web_bars:
            position = str(self.schedule.next_position)
            web = layers.trace_steel(t, Layer(position, beam.source, beam.web_bars, noun="pos."))
            whole = t.apply(WHOLE_LENGTH, L=concrete.lengths)
            for index, (count, diameter) in enumerate(zip(web.counts, web.diameters, strict=True)):
                self._web_bars(t.scope(f"parete{index + 1}"), position, count, diameter, whole)
        self._stirrups()
        for body, length in zip(concrete.bodies, concrete.lengths, strict=True):
            self.schedule.add_concrete(body.A_c, length)
        for start, end in beam.bands():
            band = concrete.band_lengths[beam.axes.index(start if start in beam.axes else end)]
            self.schedule.add_concrete(
                concrete.infill(concrete.bodies[beam.span_at((start + end) / 2)]), band
            )
        self.weight = self.schedule.totals[0]

    def extension(self, run: Run, end: int) -> Step | None:
        node = run.stops[end]
        return None if node is None or self.layout.inset(run, end) else self.beyond.get(node)

    def _bars(self, run: Run) -> None:
        extra = [step for end in (0, 1) if (step := self.extension(run, end))]
        extra += [hook for hook in run.hooks if hook and hook.value]
        given = {"z_a": run.ends[0], "z_b": run.ends[1]}
        title = f"{schedule.CUT_LENGTH.title}, pos. {run.name}"
        length = self.schedule.trace.apply(
            schedule.CUT_LENGTH, f"L_{run.name}", title, l=extra, **given
        )
        if not run.steel.diameters:
            self.schedule.add_area(run.name, run.steel.area, length)
        for count, diameter in zip(run.steel.counts, run.steel.diameters, strict=True):
            self.schedule.add(run.name, f"barra {run.face.adjective}", count, diameter, length)

    def _web_bars(self, t: Trace, position: str, count: Step, diameter: Step, length: Step) -> None:
        if length.value > STOCK_LENGTH:
            pieces = math.ceil(length.value / (STOCK_LENGTH - 40 * diameter.value))
            each = t.result(pieces, "n_p", "", "Spezzoni di ogni barra di parete", [length])
            count = t.apply(PIECES, n=count, n_p=each)
            length = t.apply(PIECE_LENGTH, L=length, n_p=each, phi=diameter)
        self.schedule.add(position, "barra di parete", count, diameter, length)

    def _stirrups(self) -> None:
        """Stirrups of one diameter and shape are one position, whatever their pitch."""
        layout, beam = self.layout, self.layout.beam
        found: dict[tuple[Body, float, float], list[Links]] = {}
        for zone, links in layout.zones:
            for z in stirrup_places(zone, zone.end == beam.length):
                body = layout.concrete.bodies[beam.span_at(z)]
                found.setdefault((body, links.diameter.value, links.angle.value), []).append(links)
        for (body, _, angle), each in found.items():
            position, cover = self.schedule.next_position, layout.clear_cover
            t, diameter = self.schedule.trace.scope(f"pos{position}"), each[0].diameter
            width = t.apply(schedule.INNER_SIZE, "l_b", b=body.b_w, c=cover)
            formula = schedule.INNER_SIZE if angle == 90 else schedule.SLANTED_SIZE
            height = t.apply(formula, "l_h", b=body.h, c=cover, alpha=each[0].angle)
            basis = list(dict.fromkeys(links.pitch for links in each))
            self.schedule.add_stirrups(position, len(each), diameter, [width, height], basis)
            if ties := math.ceil(sum(max(links.stirrups.legs.value - 2, 0) for links in each)):
                self.schedule.add_stirrups(position + 1, ties, diameter, [height], basis)
