"""The bar schedule of a beam."""

from __future__ import annotations

import math
from itertools import pairwise

from rcreport.members.beam.ends import STRAIGHT, WITHIN_SUPPORT
from rcreport.members.beam.layout import INSET_COVER, Layout
from rcreport.members.beam.runs import Run
from rcreport.model.beam import Beam, Support, Zone
from rcreport.model.section import Face, Layer
from rcreport.ntc.bond import ANCHORAGE
from rcreport.ntc.ductile_beams import JOINT_ANCHORAGE
from rcreport.results import schedule
from rcreport.results.schedule import STOCK_LENGTH, Schedule, whole
from rcreport.sections import layers
from rcreport.sections.gross import GrossSection
from rcreport.sections.shear import Links
from rcreport.trace import Formula, Outcome, Step, Trace

PIECES = Formula("n = n * n_p", "", "Numero di spezzoni")
PIECE_LENGTH = Formula("L = L / n_p + 40 * phi", "m", "Spezzone, con la sovrapposizione")
WHOLE_LENGTH = Formula("L = sum(L)", "m", "Lunghezza della trave")
_ANCHORAGES = (ANCHORAGE, JOINT_ANCHORAGE)
_FROM_THE_FACE = 50.0  # to the first stirrup beside a column


def stirrup_places(zone: Zone, is_last: bool) -> list[float]:
    """Evenly spread, never wider apart than the pitch; the last zone closes with one more."""
    count = math.ceil((zone.end - zone.start) / zone.stirrups.pitch.value - 1e-9)
    return [zone.start + (zone.end - zone.start) * i / count for i in range(count + is_last)]


def _clear_spans(beam: Beam) -> list[tuple[float, float]]:
    """From the first stirrup of each span to its last, between columns."""
    reaches = [
        0.0 if support is Support.FREE else width.value / 2 + _FROM_THE_FACE
        for support, width in zip(beam.supports.value, beam.support_widths, strict=True)
    ]
    return [
        (start + left, end - right)
        for (start, end), (left, right) in zip(pairwise(beam.axes), pairwise(reaches), strict=True)
    ]


def _between_columns(zone: Zone, spans: list[tuple[float, float]]) -> list[float]:
    """The zone's share of each clear span; the zone that ends a span closes it."""
    return [
        z
        for first, last in spans
        if (start := max(zone.start, first)) < (end := min(zone.end, last))
        for z in stirrup_places(Zone(zone.stirrups, start, end), end == last)
    ]


class BeamQuantities:
    """`beyond` is how far bars may run on past each axis where they stop.

    `stirrups` are their abscissae, zone by zone. Those of a `framed` beam stop at the columns.
    """

    def __init__(self, layout: Layout, framed: bool = False) -> None:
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
        self.stirrups = [
            _between_columns(zone, _clear_spans(beam))
            if framed
            else stirrup_places(zone, zone.end == beam.length)
            for zone, _ in layout.zones
        ]
        self._extensions: dict[Run, list[Step | None]] = {}
        for run in layout.runs:
            self._bars(run)
        if beam.web_bars:
            position = str(self.schedule.next_position)
            web = layers.trace_steel(t, Layer(position, beam.source, beam.web_bars, noun="pos."))
            total = self.covered(t, t.apply(WHOLE_LENGTH, L=concrete.lengths))
            for index, (count, diameter) in enumerate(zip(web.counts, web.diameters, strict=True)):
                self._web_bars(t.scope(f"parete{index + 1}"), position, count, diameter, total)
        self._stirrups()
        for body, length in zip(concrete.bodies, concrete.lengths, strict=True):
            self.schedule.add_concrete(body.A_c, length)
        for start, end in beam.bands():
            band = concrete.band_lengths[beam.axes.index(start if start in beam.axes else end)]
            self.schedule.add_concrete(
                concrete.infill(concrete.bodies[beam.span_at((start + end) / 2)]), band
            )
        self.weight = self.schedule.totals[0]

    def covered(self, t: Trace, length: Step) -> Step:
        """That of a straight bar from end to end, which stops short of the tip of an overhang."""
        tips = [node for node in (0, -1) if self.layout.beam.supports.value[node] is Support.FREE]
        if not tips:
            return length
        formula = schedule.INNER_SIZE if tips[1:] else WITHIN_SUPPORT
        title = "Lunghezza al netto del copriferro in punta"
        net = t.apply(formula, "L_n", title, b=length, c=self.layout.clear_cover)
        return schedule.shortened(t, net, "L_n,t")

    def extension(self, run: Run, end: int) -> Step | None:
        """How far the straight leg, as it is cut, runs on past the bar's stated end."""
        return self._extensions[run][end]

    def _spare(self, run: Run, end: int) -> float:
        """The anchorage that an end of the beam has in excess; NaN where it was not checked."""
        node = run.stops[end]
        assert node is not None
        spares = []
        for check in self.layout.trace.checks:
            here = check.z == self.layout.beam.axes[node] and check.rule in _ANCHORAGES
            if here and check.place.endswith(f"pos. {run.name}"):
                if check.outcome not in (Outcome.PASSED, Outcome.FAILED):
                    return math.nan
                spares.append(check.capacity.value - check.demand.value)
        return min(spares, default=math.inf)

    def _rounding(self, run: Run, leg: float) -> tuple[int, float] | None:
        """The end that brings a straight leg to whole centimetres, and what it gains.

        An end of the beam can only give up what its anchorage has to spare; one within a span can
        only grow. None if the leg is whole, or neither end can move.
        """
        excess = leg - whole(leg, up=False)
        if excess < 1e-5:
            return None
        spare = {end: self._spare(run, end) for end in (1, 0) if run.stops[end] is not None}
        ways = [(end, -excess) for end, length in spare.items() if length >= excess - 1e-6]
        ways += [(end, whole(leg) - leg) for end in (1, 0) if end not in spare]
        ways += [(end, -excess) for end, length in spare.items() if not length >= 0]
        return ways[0] if ways else None

    def _extend(self, run: Run) -> list[Step | None]:
        steps = [
            None if node is None or self.layout.inset(run, end) else self.beyond.get(node)
            for end, node in enumerate(run.stops)
        ]
        known = [step for step in steps if step]
        leg = run.ends[1].value - run.ends[0].value + sum(step.value for step in known)
        if rounding := self._rounding(run, leg):
            end, gain = rounding
            steps[end] = self.schedule.trace.result(
                gain + (step.value if (step := steps[end]) else 0.0),
                f"l_t,{run.name}",
                "mm",
                f"Tratto oltre l'estremo, per un lato in centimetri interi, pos. {run.name}",
                [*run.ends, *known],
            )
        return steps

    def _hook(self, run: Run, end: int) -> Step | None:
        hook = run.hooks[end]
        if not (hook and hook.value):
            return None
        return self.schedule.cut(hook, f"l_g,{run.name}{('sx', 'dx')[end]}")

    def _bars(self, run: Run) -> None:
        self._extensions[run] = self._extend(run)
        steps = [*self._extensions[run], self._hook(run, 0), self._hook(run, 1)]
        extra = [step for step in steps if step]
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
        found: dict[tuple[GrossSection, float, float], list[Links]] = {}
        for (_, links), places in zip(layout.zones, self.stirrups, strict=True):
            for z in places:
                body = layout.concrete.bodies[beam.span_at(z)]
                found.setdefault((body, links.diameter.value, links.angle.value), []).append(links)
        for (body, _, angle), each in found.items():
            position, cover = self.schedule.next_position, layout.clear_cover
            t, diameter = self.schedule.trace.scope(f"pos{position}"), each[0].diameter
            width = t.apply(schedule.INNER_SIZE, "l_b", b=body.b_w, c=cover)
            formula = schedule.INNER_SIZE if angle == 90 else schedule.SLANTED_SIZE
            if layout.bar_inset:
                cover = t.apply(INSET_COVER, c_l=cover, c_r=layout.bar_inset)
            height = t.apply(formula, "l_h", b=body.h, c=cover, alpha=each[0].angle)
            basis = list(dict.fromkeys(links.pitch for links in each))
            self.schedule.add_stirrups(position, len(each), diameter, [width, height], basis)
            if ties := math.ceil(sum(max(links.stirrups.legs.value - 2, 0) for links in each)):
                self.schedule.add_stirrups(position + 1, ties, diameter, [height], basis)
