"""The columns that stand on one node, designed and checked against the beams that they carry.

They are designed from the top down. Each takes what the joint on it still lacks, and about its share
of the joint beneath. The joints' hoops are then chosen for the whole building.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcreport.design.column import check_line, design_column, from_the_top
from rcreport.design.ductile_column import Wants, least_moments, scratch
from rcreport.design.joints import joint_hoops
from rcreport.members.beam.result import BeamResult
from rcreport.members.column.capacity import Capacity
from rcreport.members.column.hinging import Hinging, critical_length
from rcreport.members.column.result import ColumnResult, Demands
from rcreport.members.joint import Above, Joint
from rcreport.model.column import Column
from rcreport.model.section import State
from rcreport.ntc import ductile_columns as code
from rcreport.ntc import joints
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.hierarchy import Head, hinges_at
from rcreport.structures.building.posts import beams_at, column_demands
from rcreport.trace import Step
from rcreport.trace.steps import ALL

_NO_BARS = "una trave o un pilastro del nodo non ha armatura"
_UPPER_SHARE = 0.9  # of its fair part: the column below is more compressed, and so resists more


def curvature_demand(analysis: BuildingAnalysis) -> Step | None:
    """Of the bases, with the shorter of the two periods."""
    seismic, corner = analysis.seismic, analysis.site.spectra["SLV"].T_C
    if seismic.q.value <= code.ELASTIC_Q:
        return None
    period = min(
        (each.period for each in seismic.strength["SLV"].along), key=lambda step: step.value
    )
    formula = code.CURVATURE_SHORT if period.value < corner.value else code.CURVATURE_LONG
    return seismic.trace.apply(formula, q_0=seismic.behaviour.basic, T_1=period, T_C=corner)


class Stack:
    """`posts` are from the lowest. A joint has no `Head` where one of its beams has no bars."""

    def __init__(
        self,
        analysis: BuildingAnalysis,
        posts: list[int],
        lengths: list[list[Step]],
        beams: list[BeamResult],
        curvature: Step | None,
    ) -> None:
        self.analysis, self.posts = analysis, posts
        self.demands = [column_demands(analysis, post, lengths[post]) for post in posts]
        self.heads = [
            Head(demands.trace, analysis, post, hinges) if hinges else None
            for post, demands in zip(posts, self.demands, strict=True)
            for hinges in [hinges_at(analysis, beams, post)]
        ]
        self.hingings = [self._hinging(storey, curvature) for storey in range(len(posts))]
        self._least: list[float] = [0.0, 0.0]  # of the column designed last
        self.open_joints: dict[int, Joint] = {}  # by storey, those whose hoops are to be chosen
        self.columns = from_the_top(self.demands, self._design)

    def _hinging(self, storey: int, curvature: Step | None) -> Hinging:
        demands, skeleton = self.demands[storey], self.analysis.skeleton
        node, t = (
            self.analysis.building.posts[self.posts[storey]].node,
            demands.trace.scope("sisma"),
        )
        seismic = [forces.N for forces in demands.seismic]
        least, greatest = (pick(seismic, key=lambda step: step.value) for pick in (min, max))
        clear = []
        for about, name in enumerate("xy"):
            spans = (
                s for f in (storey - 1, storey) for s in beams_at(skeleton, f, node, 1 - about)
            )
            depth = max(
                (skeleton.beams[g].bodies[span].h for g, span in spans), key=lambda h: h.value
            )
            about_it = f"l_p,{name}", "Altezza libera, tolta quella h della trave"
            clear.append(
                t.apply(code.CLEAR_HEIGHT, *about_it, l=demands.concrete.height, h_t=depth)
            )
        foot, head = self.heads[storey - 1] if storey else None, self.heads[storey]
        at_head = (s for axis in (0, 1) for s in beams_at(skeleton, storey, node, axis))
        depths = [skeleton.beams[g].bodies[span].h for g, span in at_head]
        demands.hinging = Hinging(
            self.analysis.building.earthquake.ductility.value,
            (least, greatest),
            clear,
            critical_length(demands.concrete, clear),
            list(zip(*(each.beams if each else [None] * 2 for each in (foot, head)), strict=True)),
            is_base=not storey,
            curvature=None if storey else curvature,
            caps=self._caps(demands),
            joint_depth=max(depths, key=lambda h: h.value),
        )
        return demands.hinging

    def _caps(self, demands: Demands) -> list[Step]:
        ratio, candidates = self.analysis.seismic.cap, demands.candidates
        if ratio is None or candidates is None:
            return []
        loading, shears = candidates.loading, candidates.effects[0, :, 3:]
        arrays = zip(
            loading.combinations[State.ULTIMATE], loading.arrays[State.ULTIMATE], strict=True
        )
        sizes = [
            (np.abs((high + low) @ shears) + ratio.value * (high - low) @ shears) / 2
            for combination, (low, high) in arrays
            if not combination.is_patterned
        ]
        t, title = demands.trace.scope("sisma"), "Taglio della struttura non dissipativa"
        return [
            t.result(size, f"V_ND,{name}", "kN", title, [loading.basis, ratio])
            for name, size in zip("yx", np.max(sizes, axis=0), strict=True)
        ]

    def _wants(self, storey: int) -> Wants:
        foot, head = self.heads[storey - 1] if storey else None, self.heads[storey]
        moments, shared = [0.0, 0.0], [0.0, 0.0]
        for about in (0, 1):
            if head and head.demands:
                whole, opposed = head.demands[about].value, head.opposed[about]
                moments[about] = (
                    whole * (not opposed.is_upper) if opposed else whole - self._least[about]
                )
            if foot:
                shared[about], opposed = foot.demands[about].value, foot.opposed[about]
                below, own = (self._modulus(each, about) for each in (storey - 1, storey))
                share = opposed.is_upper if opposed else _UPPER_SHARE * own / (own + below)
                moments[about] = max(moments[about], share * shared[about])
        return Wants(moments, self._least, shared)

    def _modulus(self, storey: int, about: int) -> float:
        concrete = self.demands[storey].concrete
        return concrete.A_c.value * (concrete.h, concrete.b)[about].value

    def _above(self, storey: int, column: Column | None) -> Above | None:
        if column is None:
            return None
        demands = self.demands[storey + 1]
        squash = demands.concrete.A_c.value * demands.materials.f_cd.value
        least, greatest = (step.value / squash for step in self.hingings[storey + 1].axial)
        return Above(column, (least, greatest))

    def _design(self, demands: Demands, above: Column | None) -> Column:
        storey = self.demands.index(demands)
        hinging, head = self.hingings[storey], self.heads[storey]
        column = design_column(demands, above, self._wants(storey))
        self._least = [0.0, 0.0]
        if column.cage and column.stirrups:
            shaft = scratch(column)
            self._least = least_moments(Capacity(shaft, hinging))
            if head and demands.column.stirrups is None:
                on_top = self._above(storey, above)
                self.open_joints[storey] = Joint(shaft, hinging, head.hinges, on_top)
        return column

    def results(self) -> list[ColumnResult]:
        found = check_line(self.demands, self.columns, self.analysis.building.id)
        for storey, result in enumerate(found):
            upper = next(iter(found[storey + 1 :]), None)
            self._conclude(storey, result, found[storey - 1] if storey else None, upper)
        return found

    def _conclude(
        self,
        storey: int,
        result: ColumnResult,
        lower: ColumnResult | None,
        upper: ColumnResult | None,
    ) -> None:
        if result.shaft is None:
            return
        head, t = self.heads[storey], result.trace.scope("sisma")
        if ductile := result.ductile:
            below, above = _least_below(lower), _least_above(result, upper)
            ductile.check_shear(list(zip(below, above, strict=True)))
            for about, moment in enumerate(above):
                if head and moment:
                    head.check(about, ductile.capacity.least(about), moment)
            if upper and not (head and all(above)):
                t.not_run(code.HIERARCHY, _NO_BARS, case=ALL)
        if head:
            on_top = self._above(storey, upper.column if upper else None)
            result.joint = Joint(result.shaft, self.hingings[storey], head.hinges, on_top)
            result.joint.check(head.place)
        else:
            t.not_run(joints.STRUT, _NO_BARS, case=ALL)


def design_joints(stacks: Sequence[Stack]) -> None:
    places = [(stack, storey) for stack in stacks for storey in stack.open_joints]
    chosen = joint_hoops([stack.open_joints.pop(storey) for stack, storey in places])
    for (stack, storey), hoops in zip(places, chosen, strict=True):
        stack.columns[storey] = replace(stack.columns[storey], joint_hoops=hoops)


def _least_below(lower: ColumnResult | None) -> list[Step | None]:
    ductile = lower.ductile if lower else None
    return [ductile.capacity.least(about) if ductile else None for about in (0, 1)]


def _least_above(result: ColumnResult, upper: ColumnResult | None) -> list[Step | None]:
    """The upper column comes later in the trace, so its values are restated, and say whose they are."""
    note = f"dal pilastro {upper.id}" if upper else ""
    t, title = result.trace.scope("sisma"), "Minimo momento resistente del pilastro superiore"
    return [
        step and t.result(step.value, f"M_Rd,sup,{name}", "kNm", title, (), note=note)
        for name, step in zip("xy", _least_below(upper), strict=True)
    ]
