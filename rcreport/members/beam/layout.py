"""The reinforcement along a beam: which bars are there, and which of them count, at any z."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise, permutations

from rcreport.mechanics.curves import SAME_PLACE
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.runs import Embedment, Run
from rcreport.model.beam import BarRun, Beam, Support, Zone
from rcreport.model.section import Bars, Face
from rcreport.ntc.durability import COVER
from rcreport.sections import layers, shear
from rcreport.sections.anchorage import Anchorage
from rcreport.sections.gross import GrossSection
from rcreport.sections.layers import Placed
from rcreport.sections.reinforced import CrossSection
from rcreport.trace import Formula, Step

COUNTS_FROM = Formula("z_i = z + l_bd", "m", "Inizio del tratto efficace")
COUNTS_TO = Formula("z_f = z - l_bd", "m", "Fine del tratto efficace")
# A hook stands for at most half the anchorage, so that two hooked bars must still overlap.
HOOKED_FROM = Formula("z_i = z + max(l_bd - l_g, l_bd / 2)", "m", COUNTS_FROM.title)
HOOKED_TO = Formula("z_f = z - max(l_bd - l_g, l_bd / 2)", "m", COUNTS_TO.title)
_ROOM = "Gancio che sta nell'altezza"
HOOK_ROOM = {
    Face.TOP: Formula("l_g,max = max(h - c_l - y, 0)", "mm", _ROOM),
    Face.BOTTOM: Formula("l_g,max = max(y - c_l, 0)", "mm", _ROOM),
}
INSET_COVER = Formula("c_v = c_l + c_r", "mm", "Ricoprimento ai lembi, con il rientro")
LAP_MIDDLE = Formula(
    "z_s = (z_1 + z_2) / 2", "m", "Centro della sovrapposizione", when="z_2 - z_1 >= l_0"
)


def _likeness(run: Run) -> object:
    layer = run.bar.layer
    sizes = sorted(layer.steel.diameters) if isinstance(layer.steel, Bars) else None
    return sizes, layer.face, layer.row, layer.y and layer.y.value


def _holds(ends: Sequence[Step], z: float) -> bool:
    return ends[0].value < z < ends[1].value


def cuts(places: Iterable[float], length: float) -> list[tuple[float, float]]:
    """The stretches between the given places, within the member."""
    kept = [0.0]
    for z in sorted(places):
        if kept[-1] + 10 * SAME_PLACE < z < length - 10 * SAME_PLACE:
            kept.append(z)
    return list(pairwise([*kept, length]))


class Layout:
    """Traces a beam's given bars and stirrups. Refuses bars that cannot physically fit."""

    def __init__(self, concrete: BareBeam, beam: Beam) -> None:
        self.concrete, self.beam, self.trace = concrete, beam, concrete.trace
        t = self.trace
        self.zones = self._zones(beam.zones or ())
        self.kinds = list(dict.fromkeys(links for _, links in self.zones))
        self.link_names = {links: f"staffe{i}" for i, links in enumerate(self.kinds, 1)}
        self._held: dict[tuple[shear.Links, float], shear.Links] = {}
        self.clear_cover = t.input(beam.cover, "c", "mm", "Copriferro")
        thickest = max(
            (links.diameter for _, links in self.zones), key=lambda s: s.value, default=None
        )
        self.cover = layers.bar_cover(t, self.clear_cover, thickest)
        self.face_cover, self.bar_inset = self.cover, None
        if beam.inset:
            title = "Rientro delle barre, per passare entro quelle delle travi lungo X"
            self.bar_inset = t.input(beam.inset, "c_r", "mm", title)
            self.face_cover = t.apply(INSET_COVER, c_l=self.cover, c_r=self.bar_inset)
        self.anchorage = Anchorage(t, concrete.materials)
        self.runs = [self._run(bar) for bar in beam.bars or ()]
        self.side_cover = self._side_cover() if beam.has_blocks else self.cover
        self._place()
        for run in self.runs:
            self._measure(run)
        self._stop_nearby()
        for run in self.runs:
            self._anchor(run)
        self._join_laps()
        self.sections: dict[tuple[GrossSection, tuple[Run, ...]], CrossSection] = {}
        self.names: dict[CrossSection, str] = {}
        self._refuse_misfits()

    def _zones(self, zones: Sequence[Zone]) -> list[tuple[Zone, shear.Links]]:
        kinds: dict[object, shear.Links] = {}
        for zone in zones:
            if zone.stirrups.sizes not in kinds:
                scope = self.trace.scope(f"staffe{len(kinds) + 1}")
                kinds[zone.stirrups.sizes] = shear.trace_links(scope, zone.stirrups)
        return [(zone, kinds[zone.stirrups.sizes]) for zone in zones]

    def _side_cover(self) -> Step:
        sizes = [size.value for run in self.runs for size in run.steel.diameters]
        datum = self.beam.cover_to_blocks(max(sizes, default=0.0))
        return self.trace.input(datum, "c_b", "mm", "Copriferro verso i blocchi", COVER.clause)

    def _run(self, bar: BarRun) -> Run:
        t, name, title = self.trace, bar.layer.name, bar.layer.title
        steel = layers.trace_steel(t, bar.layer)
        ends = [
            t.input(bar.start, f"z_sx,{name}", "m", f"Inizio, {title}"),
            t.input(bar.end, f"z_dx,{name}", "m", f"Fine, {title}"),
        ]
        hooks = [
            hook and t.input(hook, f"l_g,{name}{side}", "mm", f"Gancio a {word}, {title}")
            for hook, side, word in zip(
                bar.hooks, ("sx", "dx"), ("sinistra", "destra"), strict=True
            )
        ]
        beam = self.beam
        axes = {beam.axes[axis]: axis for axis in beam.bar_stops(bar.layer.face)}
        stops = [axes.get(end.value) for end in ends]
        for end, node in enumerate((0, len(beam.spans))):
            if abs(ends[end].value - beam.axes[node]) <= beam.cover.value:
                stops[end] = node
        return Run(bar, steel, ends, hooks, stops)

    def _place(self) -> None:
        concrete, spans = self.concrete, list(pairwise(self.beam.axes))
        for body in concrete.distinct:
            own = [
                span for span, other in zip(spans, concrete.bodies, strict=True) if other is body
            ]
            runs = [
                r
                for r in self.runs
                if any(r.ends[0].value < b and a < r.ends[1].value for a, b in own)
            ]
            steels = [
                run.steel for run in self.runs
            ]  # a row keeps its place where another is cut off
            placed = {
                p.steel: p
                for p in layers.place(
                    body.trace, body, steels, self.face_cover, concrete.materials.d_g
                )
            }
            for run in runs:
                run.placed[body] = placed[run.steel]

    def inset(self, run: Run, end: int) -> float:
        """How far short of its axis a bar ends that stops there; negative if it passes it."""
        node = run.stops[end]
        return 0.0 if node is None else (1 - 2 * end) * (run.ends[end].value - self.beam.axes[node])

    def run_of(self, layer: Placed) -> Run:
        return next(run for run in self.runs if run.steel is layer.steel)

    def support_width(self, node: int) -> Step | None:
        widths, is_tip = (
            self.concrete.support_widths,
            self.beam.supports.value[node] is Support.FREE,
        )
        return widths[node] if widths and not is_tip and widths[node].value else None

    def embedment(self, run: Run, end: int) -> Embedment:
        """Of a bar that stops at an axis. With no width given, the support's face is its axis."""
        node, inset, hook = run.stops[end], self.inset(run, end), run.bends[end]
        assert node is not None and run.thickest
        width = self.support_width(node)
        half = width.value / 2 if width else 0.0
        runs_on = not inset and node in self.beam.bar_stops(run.bar.layer.face)
        straight = max(2 * half - self.clear_cover.value, 0.0) if runs_on else half - inset
        return Embedment(half, straight, hook.value if hook else 0.0, run.thickest.value)

    def developed(self, run: Run) -> list[float]:
        """Where a bar that stops at an axis has its whole anchorage length behind it."""
        found = []
        for end, node in enumerate(run.stops):
            if node is not None and run.l_bd:
                held = self.embedment(run, end)
                if (lacking := run.l_bd.value - held.length) > 0:
                    found.append(self.beam.axes[node] + (1 - 2 * end) * (held.face + lacking))
        return found

    def anchored_share(self, run: Run, start: float, stop: float, at_tip: bool = False) -> float:
        """The share of f_yd that a bar's ends let it take throughout a stretch where it counts.

        `at_tip` waives the least length of an anchorage, for a force that grows from nothing.
        """
        share = 1.0
        for end, node in enumerate(run.stops):
            if node is not None and run.l_bd:
                held, distance = (
                    self.embedment(run, end),
                    abs((start, stop)[end] - self.beam.axes[node]),
                )
                length = held.length + max(distance - held.face, 0.0) + 100 * SAME_PLACE
                share = min(share, length / run.l_bd.value * (at_tip or length >= held.least))
        return max(share, 0.0)

    def hook_room(self, run: Run) -> float:
        """How far a hook can run across the section before it must turn back; positive downwards."""
        body, placed = min(run.placed.items(), key=lambda item: item[0].h.value)
        far = body.h.value - self.cover.value if run.face is Face.TOP else self.cover.value
        return far - placed.y.value

    def _depths_at(self, run: Run, end: int) -> dict[str, Step]:
        inside = run.ends[end].value + (1 - 2 * end) * SAME_PLACE
        body = self.concrete.bodies[self.beam.span_at(inside)]
        body = body if body in run.placed else next(iter(run.placed))
        return {"h": body.h, "c_l": self.cover, "y": run.placed[body].y}

    def longest_hook(self, run: Run, end: int) -> float:
        """What the section at one end of a bar has room for."""
        given = {name: step.value for name, step in self._depths_at(run, end).items()}
        return HOOK_ROOM[run.face].value(**given)

    def traced_longest_hook(self, run: Run, end: int) -> Step:
        formula = HOOK_ROOM[run.face]
        symbol, title = f"l_g,max{run.name}{('sx', 'dx')[end]}", f"{_ROOM}, pos. {run.name}"
        return self.trace.apply(formula, symbol, title, **self._depths_at(run, end))

    def _measure(self, run: Run) -> None:
        run.bends = [
            self.traced_longest_hook(run, end)
            if hook and hook.value > self.longest_hook(run, end) + 1e-6
            else hook
            for end, hook in enumerate(run.hooks)
        ]
        if thickest := run.thickest:
            poor = any(
                self.anchorage.is_poor(p.y.value, body.h.value) for body, p in run.placed.items()
            )
            run.l_bd = self.anchorage.length(thickest, poor)

    def _counts_at(self, run: Run, z: float) -> bool:
        """Whatever its hooks."""
        length = run.l_bd.value if run.l_bd else 0.0
        start, end = (
            step.value + sign * length if node is None else self.beam.axes[node]
            for step, node, sign in zip(run.ends, run.stops, (1, -1), strict=True)
        )
        return start <= z <= end

    def _node_near(self, run: Run, end: int) -> int | None:
        """The support or the tip in which a bar ends. Bottom bars may end at an overhang's root."""
        beam, inward = self.beam, 1 - 2 * end
        stops = beam.bar_stops(run.bar.layer.face)
        for node in stops[1:] if end else stops[:-1]:
            width = self.support_width(node)
            reach = width.value / 2 if width else 0.0
            if beam.supports.value[node] is Support.FREE:
                reach = beam.spans[-end].outline.h.value / 2
            if 0 < inward * (run.ends[end].value - beam.axes[node]) <= reach:
                return node
        root = len(beam.spans) - 1 if end else 1
        if (
            run.face is Face.BOTTOM
            and run.l_bd
            and len(beam.spans) > 1
            and not beam.on_soil
            and beam.is_overhang(root - 1 + end)
        ):
            width, z = self.support_width(root), beam.axes[root]
            short, length = inward * (run.ends[end].value - z), run.l_bd.value
            from_the_span = inward * (run.ends[1 - end].value - z) > length
            if from_the_span and -length < short <= (width.value / 2 if width else 0.0):
                return root
        return None

    def _stop_nearby(self) -> None:
        """Such a bar is anchored there if no other is, or if the support takes half its anchorage.

        Otherwise it is one more curtailed bar.
        """
        found = [
            (run, end, node, any(o.face is run.face and self._counts_at(o, z) for o in self.runs))
            for run in self.runs
            for end in (0, 1)
            if run.l_bd and run.stops[end] is None
            if (node := self._node_near(run, end)) is not None
            for z in [self.beam.axes[node] + (1 - 2 * end) * SAME_PLACE]
        ]
        for run, end, node, others in found:
            assert run.l_bd
            run.stops[end] = node
            held = self.embedment(run, end)
            if others and not (held.face and held.length >= max(held.least, run.l_bd.value / 2)):
                run.stops[end] = None

    def _anchor(self, run: Run) -> None:
        run.counted = list(run.ends)
        for end, node in enumerate(run.stops):
            if node is not None and self.inset(run, end):
                title = f"Asse raggiunto dalla pos. {run.name}"
                run.counted[end] = self.trace.result(
                    self.beam.axes[node], f"z_e{end},{run.name}", "m", title, [run.ends[end]]
                )
        run.present = list(run.counted)
        if run.l_bd is None:
            return
        for end, formulas in enumerate(((COUNTS_FROM, HOOKED_FROM), (COUNTS_TO, HOOKED_TO))):
            if run.stops[end] is None:
                hook = run.bends[end]
                formula = formulas[hook is not None]
                symbol, title = (
                    f"{formula.symbol},{run.name}",
                    f"{formula.title}, {run.bar.layer.title}",
                )
                given = {"l_g": hook} if hook else {}
                run.counted[end] = self.trace.apply(
                    formula, symbol, title, z=run.ends[end], l_bd=run.l_bd, **given
                )

    def _join_laps(self) -> None:
        """Like bars that overlap by a lap length, but hardly enough to count together, are one bar."""
        for left, right in permutations(self.runs, 2):
            start, end = right.ends[0], left.ends[1]
            if not (
                left.ends[0].value < start.value < end.value < right.ends[1].value and left.l_bd
            ):
                continue
            alike = _likeness(left) == _likeness(right)
            unused = left.present[1] is end and right.present[0] is start
            if (
                alike
                and unused
                and left.counted[1].value <= right.counted[0].value + left.l_bd.value / 2
            ):
                lap = self.anchorage.lap(left.l_bd)
                if end.value - start.value >= lap.value:
                    middle = self.trace.apply(
                        LAP_MIDDLE, f"z_s,{left.name}", z_1=start, z_2=end, l_0=lap
                    )
                    left.counted[1] = left.present[1] = right.counted[0] = right.present[0] = middle

    def _refuse_misfits(self) -> None:
        seen = set()
        for start, end in self.stretches("present"):
            body = self.concrete.bodies[self.beam.span_at((start + end) / 2)]
            runs = self.runs_at((start + end) / 2, "present")
            if (body, runs) not in seen:
                seen.add((body, runs))
                layers.refuse_misfits(body, [run.placed[body] for run in runs], self.side_cover)

    def changes(self, extent: str) -> list[float]:
        """Where the concrete changes, or the `counted` or `present` bars do."""
        bars = [end.value for run in self.runs for end in getattr(run, extent)]
        return [*self.beam.axes, *(z for band in self.beam.bands() for z in band), *bars]

    def stretches(self, extent: str) -> list[tuple[float, float]]:
        return cuts(self.changes(extent), self.beam.length)

    def runs_at(self, z: float, extent: str = "counted") -> tuple[Run, ...]:
        return tuple(run for run in self.runs if _holds(getattr(run, extent), z))

    def links_at(self, z: float) -> shear.Links | None:
        """The stirrups there, with only the legs that have a bar to hold."""
        links = next((links for zone, links in self.zones if zone.start <= z <= zone.end), None)
        if links is None or links.legs.value <= 2:
            return links
        body = self.concrete.bodies[self.beam.span_at(z)]
        placed = [run.placed[body] for run in self.runs_at(z, "present") if body in run.placed]
        legs = shear.held_legs(links, placed)
        if legs == links.legs.value:
            return links
        if (links, legs) not in self._held:
            name = f"{self.link_names[links]}a{legs:g}"
            held = self._held[links, legs] = shear.with_legs(self.trace.scope(name), links, legs)
            self.link_names[held] = name
        return self._held[links, legs]

    def leg_changes(self) -> list[float]:
        """Where a bar's end changes how many legs count."""
        if all(links.legs.value <= 2 for links in self.kinds):
            return []
        found = [
            (a, self.links_at((a + b) / 2))
            for a, b in cuts(
                [*self.changes("present"), *(zone.end for zone, _ in self.zones)], self.beam.length
            )
        ]
        return [z for (_, before), (z, after) in pairwise(found) if before is not after]

    def section_at(self, z: float, extent: str = "counted") -> CrossSection:
        """Stretches with the same concrete and the same bars share one section."""
        body, runs = self.concrete.body_at(z), self.runs_at(z, extent)
        if (body, runs) not in self.sections:
            name = f"S{len(self.sections) + 1}"
            span = self.concrete.bodies[self.beam.span_at(z)]
            placed = sorted((run.placed[span] for run in runs), key=lambda layer: layer.y.value)
            section = CrossSection(
                self.trace.scope(name), self.concrete.materials, body, placed, self.side_cover
            )
            self.sections[body, runs], self.names[section] = section, name
        return self.sections[body, runs]
