"""The hand calculation behind designed reinforcement: areas required, and moments of the bars."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.members.beam.flexure import BentStretch
from rcreport.members.beam.stretches import Region, governing
from rcreport.members.beam.verification import Verification
from rcreport.model.beam import Beam
from rcreport.model.section import Bars, Face
from rcreport.ntc import beams
from rcreport.ntc import detailing as rules
from rcreport.ntc import sizing as code
from rcreport.sections import bending, detailing
from rcreport.sections.gross import FROM_OTHER_FACE, GrossSection
from rcreport.sections.layers import AREA, LayerSteel, Placed
from rcreport.sections.materials import Materials
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.trace import Check, Datum, Step, Trace

# Where the code sets no limit on x/d, the steel should still yield with some margin.
_YIELDING = 0.9


def depth_limit(materials: Materials, continuous: bool) -> float:
    """The greatest x/d that a design accepts."""
    if continuous:
        return beams.DEPTH_RATIO_LIMIT[materials.high_strength]
    crushing = materials.eps_cu.value
    return round(_YIELDING * crushing / (crushing + materials.eps_yd.value), 2)


def bars_of(side: Side) -> str:
    """The stretched bars, like diameters added up."""
    counts: dict[float, int] = {}
    for layer in side.tension:
        for count, diameter in zip(layer.steel.counts, layer.steel.diameters, strict=True):
            counts[diameter.value] = counts.get(diameter.value, 0) + int(count.value)
    return str(Bars(tuple((count, diameter) for diameter, count in counts.items())))


class Required(NamedTuple):
    """A row of the sizing table: a section sized for its moment, or an end support for its shear."""

    name: str
    side: Side
    demand: Step
    by_lever_arm: Step
    least: Step | None = None
    x: Step | None = None
    by_equilibrium: Step | None = None
    compressed: Step | None = None


class BarStep(NamedTuple):
    """Some of a critical section's bars, kept at the depth of them all as when cutting by hand."""

    bars: str
    area: Step
    by_lever_arm: Step
    resistance: bending.BendingResistance


class Sizing:
    def __init__(self, verification: Verification, given: Beam) -> None:
        self.verification, self.member = verification, verification.member
        self.trace = self.member.trace.scope("progetto")
        self.required: list[Required] = []
        self.rungs: dict[Face, list[BarStep]] = {}
        self.stirrups: list[Step] = []
        self._depths: dict[GrossSection, Step] = {}
        if given.bars is None:
            self._bars()
        if given.zones is None:
            self._stirrups()

    def _bars(self) -> None:
        t, member = self.trace, self.member
        given, title = member.beam.settings.options.sizing_cover, code.STEEL_DEPTH.title
        self.cover = (
            t.input(given, "c_d", "mm", title)
            if given
            else t.apply(code.STEEL_DEPTH, c=member.layout.clear_cover)
        )
        limit = Datum(depth_limit(member.materials, member.analysis.continuous), designed=True)
        self.limit = t.input(limit, "xi", "", "Massimo x/d ammesso nel progetto")
        loaded = self.verification.flexure.loaded
        peaks = governing(loaded, lambda e: e.region, lambda e: (round(e.peak.value), e.rank[::-1]))
        # An end support's region can hold the tail of the next one's moment: that is no peak.
        peaks = [entry for entry in peaks if entry.z == entry.peak.z]
        for entry in sorted(peaks, key=lambda e: (e.face is Face.TOP, e.z)):
            self.required.append(self._for_moment(entry))
        for node, check in self.verification.ends.end_steel.items():
            self.required.append(self._for_shear(member.support_region(node), node, check))
        for entry in governing(peaks, lambda e: e.face, lambda e: e.resistance.side.A_s.value):
            self.rungs[entry.face] = self._rungs(entry.resistance.side)

    def _depth(self, body: GrossSection) -> Step:
        if body not in self._depths:
            symbol = f"d_{len(self._depths) + 1}" if self._depths else "d"
            self._depths[body] = self.trace.apply(code.DEPTH, symbol, h=body.h, c_d=self.cover)
        return self._depths[body]

    def _for_moment(self, entry: BentStretch) -> Required:
        member, side = self.member, entry.resistance.side
        t, m, body = self.trace.scope(entry.region.key), member.materials, side.section.body
        moment, _ = member.envelopes.traced(t, "M", entry.face.sign, entry.peak)
        depth = self._depth(body)
        x, forces, compressed = self._equilibrium(t, body, entry.face, moment, depth)
        area = t.apply(code.BY_EQUILIBRIUM, C=forces, f_yd=m.f_yd)
        simple = t.apply(code.BY_LEVER_ARM, M=moment, d=depth, f_yd=m.f_yd)
        least, _ = member.once(("least", side), lambda: detailing.least_steel(side))
        return Required(
            f"{entry.region.name}, {entry.face}", side, moment, simple, least, x, area, compressed
        )

    def _equilibrium(
        self, t: Trace, body: GrossSection, face: Face, moment: Step, depth: Step
    ) -> tuple[Step, list[Step], Step | None]:
        """With a stress block: x, the compressive forces, and the compression steel if x must stop."""
        m, flange, forces = self.member.materials, body.flanges.get(face.opposite), []
        block = {"beta": m.block_depth, "f_cd": m.block_stress, "d": depth}
        deepest = m.block_depth.value * self.limit.value * depth.value

        def carried(width: Step, height: float) -> float:
            return width.value * height * m.block_stress.value * (depth.value - height / 2)

        width = flange.width if flange else body.b_w
        if (
            flange
            and flange.depth.value < deepest
            and abs(moment.value) > carried(width, flange.depth.value)
        ):
            sizes = {"b_f": flange.width, "h_f": flange.depth, "b_w": body.b_w}
            forces.append(t.apply(code.FLANGE_FORCE, **sizes, **block))
            moment, width = (
                t.apply(code.WEB_MOMENT, M=moment, C_f=forces[0], **sizes, **block),
                body.b_w,
            )
        if abs(moment.value) <= carried(width, deepest):
            x = t.apply(code.X, M=moment, b=width, **block)
            return x, [*forces, t.apply(code.BLOCK_FORCE, x=x, b=width, **block)], None
        x = t.apply(code.X_LIMIT, xi=self.limit, d=depth)
        concrete = t.apply(code.BLOCK_FORCE, x=x, b=width, **block)
        steel = t.apply(code.STEEL_FORCE, M=moment, C=concrete, x=x, c_d=self.cover, **block)
        strength = {"f_yd": m.f_yd, "E_s": m.E_s, "eps_cu": m.eps_cu}
        area = None
        if x.value > self.cover.value:
            area = t.apply(code.COMPRESSION_STEEL, C_s=steel, x=x, c_d=self.cover, **strength)
        return x, [*forces, concrete, steel], area

    def _for_shear(self, region: Region, node: int, check: Check) -> Required:
        member, shear = self.member, check.demand.inputs[0]
        side = member.stretches[-1 if node else 0].section.side(Face.BOTTOM)
        area = self.trace.scope(region.key).apply(
            code.FOR_SHEAR, V=shear, f_yd=member.materials.f_yd
        )
        return Required(f"{region.name}, {Face.BOTTOM}", side, shear, area)

    def _rungs(self, side: Side) -> list[BarStep]:
        section, face, m = side.section, side.stretched, self.member.materials
        t, body = self.trace.scope(f"scala_{face}"), section.body
        y = side.d if face is Face.BOTTOM else t.apply(FROM_OTHER_FACE, "y", h=body.h, y=side.d)
        others = [layer for layer in section.layers if layer not in side.tension]
        first = side.tension[0].steel
        diameter, rungs = first.diameters[0], []
        total = round(sum(count.value for layer in side.tension for count in layer.steel.counts))
        for count in range(total, min(total, 2) - 1, -1 - total // 9):
            scope = t.scope(str(count))
            number = scope.input(Datum(count, designed=True), "n", "", "Numero di barre")
            area = scope.apply(AREA, n=[number], phi=[diameter])
            layers = sorted(
                [*others, Placed(LayerSteel(first.layer, [number], [diameter], area), y)],
                key=lambda p: p.y.value,
            )
            fewer = CrossSection(scope, m, body, layers, section.cover).side(face)
            simple = scope.apply(code.MOMENT_OF, A_s=area, d=self._depth(body), f_yd=m.f_yd)
            resistance = bending.resist(scope, fewer, self.member.analysis.axial)
            rungs.append(BarStep(str(Bars(((count, diameter.value),))), area, simple, resistance))
        return rungs[::-1]

    def _stirrups(self) -> None:
        """At the greatest shear: the struts, the angle, the stirrups needed, and the least ones."""
        t, m = self.trace, self.member.materials
        entry = max(self.verification.web.entries, key=lambda e: round(e.peak.value))
        demand, _ = self.member.envelopes.traced(t.scope("taglio"), "V", entry.sign, entry.peak)
        side = entry.stretch.section.side(entry.stretch.faces[0])
        web = {
            "d": side.d,
            "b_w": side.section.body.b_w,
            "f_cd": m.f_cd,
            "f_yd": m.f_yd,
            "V": demand,
        }
        struts = t.apply(code.STRUTS, **web)
        angle = self.member.cot_theta
        if angle is None:
            angle = t.apply(code.SIMULTANEOUS, r=t.apply(code.STRUT_USE, V_max=struts, **web))
        least = t.apply(rules.A_ST_MIN, **web)
        carried = t.apply(code.CARRIED, A_st=least, cot_theta=angle, **web)
        self.stirrups = [struts, t.apply(code.STIRRUPS, cot_theta=angle, **web), carried]
