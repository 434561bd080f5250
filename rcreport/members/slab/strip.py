"""A slab straightened into the beam that is checked, and the loads on it in plan."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate, pairwise

from rcreport.actions.loads import PERMANENT, Applied, LoadList
from rcreport.members.beam.bare import BareBeam
from rcreport.model.beam import Beam, Span
from rcreport.model.settings import Choice
from rcreport.model.slab import Slab
from rcreport.ntc import slabs as code
from rcreport.trace import Datum, Step, Trace
from rcreport.trace.steps import Given, derived


def _length(slab: Slab, nodes: range) -> Datum:
    if not slab.is_sloping and len(slab.spans) == len(slab.bays):
        return slab.spans[nodes[0]].length
    return derived(
        code.DEVELOPED,
        slab.source,
        l=tuple(
            Given(slab.spans[i].length, f"l_{i + 1}", "m", f"Tratto {i + 1}, in pianta")
            for i in nodes
        ),
        alpha=tuple(
            Given(slab.slopes[i], f"alpha_{i + 1}", "°", f"Inclinazione del tratto {i + 1}")
            for i in nodes
        ),
    )


def straightened(slab: Slab) -> Beam:
    """One metre of it, with spans from support to support along the axis, and no loads."""
    spans = tuple(Span(_length(slab, range(*bay)), slab.spans[0].outline) for bay in slab.bays)
    axes = [0.0, *accumulate(span.length.value for span in spans)]

    def snapped(z: Datum) -> Datum:
        return next((z._replace(value=axis) for axis in axes if abs(axis - z.value) < 1e-6), z)

    return Beam(
        id=slab.id,
        source=slab.source,
        settings=slab.settings,
        is_joist=True,
        spans=spans,
        supports=Choice(
            tuple(slab.supports.value[node] for node in slab.named_nodes), slab.supports.source
        ),
        support_widths=tuple(
            slab.support_widths[n] for n in slab.named_nodes if slab.support_widths
        ),
        axis_names=tuple(slab.axis_names[n] for n in slab.named_nodes if slab.axis_names),
        cover=slab.cover,
        self_weight=slab.self_weight,
        bars=slab.bars
        and tuple(
            bar._replace(start=snapped(bar.start), end=snapped(bar.end)) for bar in slab.bars
        ),
        zones=(),
    )


class BareSlab(BareBeam):
    """`plan` and `slopes` are by stretch; there are no `slopes` where each is a level span."""

    def __init__(self, slab: Slab, trace: Trace | None = None) -> None:
        super().__init__(straightened(slab), trace)
        self.slab, self.body = slab, self.bodies[0]
        data = [step for length in self.lengths for step in length.inputs]
        self.plan = [step for step in data if step.unit == "m"] or self.lengths
        self.slopes = [step for step in data if step.unit == "°"]
        self.width = slab.width and self.trace.input(
            slab.width, "B", "m", "Larghezza della soletta"
        )

    def _weight(self, number: str, name: str, size: Step, ends: tuple[float, float]) -> Applied:
        start, end = (
            self.trace.input(Datum(z), f"z_{mark},{number}", "m", f"{word} del carico {number}")
            for z, mark, word in zip(ends, "ab", ("Inizio", "Fine"), strict=True)
        )
        return Applied(self.trace, number, name, PERMANENT, size, start, end)

    def trace_loads(self) -> list[Applied]:
        """By the metre in plan."""
        slab, t, body = self.slab, self.trace, self.body
        listed = LoadList(t, lambda: body.b_w)
        if slab.self_weight.value and not slab.is_sloping:
            listed.add_weight("peso proprio", body.A_c, [(0.0, slab.length)])
        rise = slab.rise and t.input(slab.rise, "a_g", "cm", "Alzata dei gradini")
        for index, ends in enumerate(pairwise(slab.axes) if slab.is_sloping else (), 1):
            given = {"gamma": listed.unit_weight, "alpha": self.slopes[index - 1]}
            if slab.self_weight.value:
                title = f"Peso proprio del tratto {index}, in pianta"
                size = t.apply(code.SLOPING_WEIGHT, f"q_p{index}", title, A_c=body.A_c, **given)
                listed.applied.append(self._weight(f"p{index}", "peso proprio", size, ends))
            if rise and rise.value and given["alpha"].value:
                size = t.apply(code.STEPS_WEIGHT, f"q_g{index}", b=body.b_w, a_g=rise, **given)
                listed.applied.append(self._weight(f"g{index}", "gradini", size, ends))
        for index, load in enumerate(slab.loads, 1):
            listed.add(index, load)
        return listed.applied


def with_thickness(slab: Slab, thickness: Datum) -> Slab:
    outline = replace(slab.spans[0].outline, h=thickness)
    return replace(slab, spans=tuple(span._replace(outline=outline) for span in slab.spans))
