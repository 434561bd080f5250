"""A seismic beam's bars, hooks and stirrups, planned for the rules rather than searched for."""

from __future__ import annotations

from dataclasses import replace

from rcreport.design import stirrups
from rcreport.design.bars import Cut, Need
from rcreport.design.catalogue import designed
from rcreport.design.ductile_bars import BarPlan, best_plan
from rcreport.design.ladder import Bench
from rcreport.design.positions import with_bars
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.model.beam import Beam
from rcreport.model.section import Bars

_HELD_WITHIN = 15  # diameters between the stirrups of a compressed bar
_ROOMY = 75.0  # a closer pitch is worth a larger stirrup, unless confinement asks for it


def _hooked(plan: BarPlan) -> Beam:
    """The planned bars, with hooks no longer than they need."""
    beam, runs = with_bars(plan.planner.bench, plan.cuts), []
    for run in beam.bars or ():
        assert isinstance(run.layer.steel, Bars) and run.layer.face
        cut = Cut(run.layer.face, run.layer.steel.diameters[0], 1, run.layer.row, 0, 0)
        left, right = (
            hook and designed(plan.planner.hook(cut, _nearest_node(beam, z.value)))
            for hook, z in zip(run.hooks, (run.start, run.end), strict=True)
        )
        runs.append(run._replace(hooks=(left, right)))
    return replace(beam, bars=tuple(runs))


def _nearest_node(beam: Beam, z: float) -> int:
    return min(range(len(beam.axes)), key=lambda node: abs(beam.axes[node] - z))


def planned(beam: Beam, analysis: Analysis, margin: float) -> Beam | None:
    """The bars that the rules of §7.4 ask for, in the lightest stirrups that are not crowded."""
    concrete, found = BareBeam(beam), list[tuple[float, Beam]]()
    sizes = [*stirrups.sizes(concrete, analysis)] if beam.zones is None else [None]
    for size in sizes:
        zones = stirrups.uniform(beam, size) if size else beam.zones or ()
        diameter = max((zone.stirrups.diameter.value for zone in zones), default=0.0)
        hangers = [Need(int(zone.stirrups.legs.value), zone.start, zone.end) for zone in zones]
        plan = best_plan(Bench(concrete, analysis, diameter), hangers, margin)
        if plan is None:
            break
        trial = _hooked(plan)
        if size is None:
            return trial
        widest = _HELD_WITHIN * plan.planner.diameter
        if laid := stirrups.zones(trial, analysis, size, widest):
            closest = min(zone.stirrups.pitch.value for zone in laid)
            if found and closest <= found[-1][0]:
                break
            found.append((closest, replace(trial, zones=laid)))
            if closest >= _ROOMY:
                break
    return found[-1][1] if found else None
