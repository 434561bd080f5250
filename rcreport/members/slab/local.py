"""The local loads of Tab. 3.1.II: a point load at a few places in turn, and the push on a parapet."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from rcreport.actions.combinations import Combination, Pair, Rules
from rcreport.mechanics import frame
from rcreport.members.slab.strip import BareSlab
from rcreport.model.beam import Support
from rcreport.model.loads import Nature
from rcreport.model.section import State
from rcreport.ntc import actions, snow
from rcreport.ntc import slabs as code
from rcreport.trace import Datum, Step

_WEATHER = (actions.WIND, snow.LOW, snow.HIGH)


class Local(NamedTuple):
    """One load case. `size` is a force on the strip, spread over `width`, or a couple at a tip."""

    action: str
    where: str
    case: frame.LoadCase
    size: Step
    distance: Step | None = None
    width: Step | None = None


class LocalLoads:
    def __init__(self, concrete: BareSlab) -> None:
        self.concrete, self.slab = concrete, concrete.slab
        self.trace = concrete.trace.scope("locali")
        variable = [load for load in self.slab.loads if load.action.nature is Nature.Q]
        used = {load.category for load in variable if load.category not in _WEATHER}
        known = sorted(used & set(code.LOCAL))
        if lacking := sorted(used - set(known)):
            reason = (
                "i carichi degli assi dei veicoli non sono applicati"
                if set(lacking) & set("FG")
                else "la categoria di un carico Q manca, o non dà Qk e Hk in Tab. 3.1.II"
            )
            self.trace.not_run(code.LOCAL_LOADS, reason, case="SLU")
        if not used and any(load.action.nature is Nature.FACTORED for load in self.slab.loads):
            reason = "i carichi di tipo SLU non hanno una categoria che dia Qk e Hk"
            self.trace.not_run(code.LOCAL_LOADS, reason, case="SLU")
        elif self.slab.parapet and self.slab.parapet.value and not used:
            reason = "la spinta sul parapetto vuole un carico Q con una categoria di Tab. 3.1.II"
            self.trace.not_run(code.LOCAL_LOADS, reason, case="SLU")
        self.points = list(self._points(known)) if known else []
        self.pushes = list(self._pushes(known)) if known else []

    def _tabulated(self, categories: list[str], column: int, *about: str) -> Step:
        category = max(categories, key=lambda name: code.LOCAL[name][column])
        symbol, unit, title = about
        value = code.LOCAL[category][column]
        step = self.trace.lookup(value, symbol, unit, title, actions.IMPOSED_TABLE)
        step.note = f"categoria {category}"
        return step

    def _places(self, first: int, last: int) -> Iterator[tuple[str, float, float]]:
        """Where, its abscissa in plan, and its distance from the support."""
        slab = self.slab
        start, end, near = slab.axes[first], slab.axes[last], 2 * slab.thickness.value
        held = [node for node in (first, last) if slab.supports.value[node] is not Support.FREE]
        if len(held) == 2:
            number = slab.span_number(first)
            yield f"in mezzeria della campata {number}", (start + end) / 2, (end - start) / 2
        else:
            tip = first + last - held[0]
            yield f"sulla punta {slab.axis_name(tip)}", slab.axes[tip], end - start
        for node in held if 2 * near < end - start else ():
            side, z = ("destra", start + near) if node == first else ("sinistra", end - near)
            yield f"a {side} di {slab.axis_name(node)}", z, near

    def _points(self, categories: list[str]) -> Iterator[Local]:
        slab, concrete, body = self.slab, self.concrete, self.concrete.body
        force = self._tabulated(categories, 0, "Q_k", "kN", "Carico concentrato")
        side = self.trace.lookup(code.FOOTPRINT, "a", "mm", "Lato dell'impronta", code.POINT_LOADS)
        given = {"a": side, "h": body.h, "B": concrete.width or body.b_w}
        places = ((bay, *place) for bay in slab.bays for place in self._places(*bay))
        for number, ((first, last), where, z, distance) in enumerate(places, 1):
            t, lengths = self.trace.scope(f"Qk{number}"), concrete.plan[first:last]
            x = t.result(distance, "x", "m", "Distanza dall'appoggio", [*lengths, body.h])
            if first in slab.tips or last in slab.tips:
                width = t.apply(code.WIDTH_IN_OVERHANG, x=x, **given)
            else:
                span = lengths[0]
                if lengths[1:]:
                    total = slab.axes[last] - slab.axes[first]
                    span = t.result(total, "L", "m", "Luce in pianta", lengths)
                width = t.apply(code.WIDTH_IN_SPAN, x=x, L=span, **given)
            size, case = (
                t.apply(code.ON_THE_STRIP, Q_k=force, b=body.b_w, b_ef=width),
                frame.LoadCase(),
            )
            node = min(range(len(slab.axes)), key=lambda i: abs(slab.axes[i] - z))
            if abs(slab.axes[node] - z) < 1:
                case.nodes.append((node, (0.0, -size.value, 0.0)))
            else:
                index = slab.span_at(z)
                case.members.append((index, frame.Concentrated(z - slab.axes[index], size.value)))
            yield Local(f"Qk{number}", where, case, size, x, width)

    def _pushes(self, categories: list[str]) -> Iterator[Local]:
        """Outwards, at each tip. A roof has no parapet unless one is stated."""
        slab, body = self.slab, self.concrete.body
        if not slab.tips or (slab.parapet is None and categories == [code.ROOF]):
            return
        datum = slab.parapet or Datum(code.PARAPET_HEIGHT)
        height = self.trace.input(datum, "h_p", "m", "Altezza del parapetto")
        if not height.value:
            return
        push = self._tabulated(categories, 1, "H_k", "kN/m", "Spinta sul parapetto")
        size = self.trace.apply(code.PARAPET_MOMENT, H_k=push, b=body.b_w, h_p=height, h=body.h)
        for node in slab.tips:
            case = frame.LoadCase(nodes=[(node, (0.0, 0.0, -size.value if node else size.value))])
            name = slab.axis_name(node)
            yield Local(f"Hk{name}", f"sul parapetto in {name}", case, size)

    def combinations(self, rules: Rules) -> Iterator[Combination]:
        """Q_k stands in for the spread loads. H_k goes with them: those who push stand on the slab."""
        if not (self.points or self.pushes):
            return
        high = rules.gamma[Nature.Q].high
        own, ultimate = Pair(high, high), rules.combinations[State.ULTIMATE]
        permanent = {n: pair for n, pair in ultimate[0].factors.items() if n not in rules.psi}
        for each in self.points:
            name = f"SLU locale, Qk {each.where}"
            yield Combination(State.ULTIMATE, name, permanent | {each.action: own})
        for each in self.pushes:
            for spread in ultimate:
                name = spread.name.replace("SLU", f"SLU locale, Hk {each.where}", 1)
                yield Combination(State.ULTIMATE, name, {**spread.factors, each.action: own})
