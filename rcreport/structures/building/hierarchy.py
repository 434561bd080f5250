"""Strong columns and weak beams: what the beams at a joint ask of the columns that meet there."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from rcreport.members.beam.hinges import Hinge
from rcreport.members.beam.result import BeamResult
from rcreport.model.building import node_name
from rcreport.ntc import ductile_columns as code
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.posts import beams_at
from rcreport.trace import Step, Trace
from rcreport.trace.numbers import quantity


class Opposed(NamedTuple):
    """The columns' moments at a joint turn it opposite ways: the greater is all the resistance."""

    is_upper: bool
    lesser: float


def hinges_at(
    analysis: BuildingAnalysis, beams: list[BeamResult], post: int
) -> list[list[Hinge]] | None:
    """Along X and along Y, at the head of a post. None if one of its beams has no bars."""
    storey, node, _ = analysis.building.posts[post]
    found: list[list[Hinge]] = [[], []]
    for axis in (0, 1):
        for girder, span in beams_at(analysis.skeleton, storey, node, axis):
            verification = beams[girder].verification
            if verification is None:
                return None
            end = analysis.building.girders[girder].nodes.index(node) - span
            found[axis].append(verification.hinges.at(span, end))
    return found


class Head:
    """The joint on a post, traced with it. Lists are for the columns' bending about x, then about y."""

    def __init__(
        self, t: Trace, analysis: BuildingAnalysis, post: int, hinges: list[list[Hinge]]
    ) -> None:
        self.trace, self.hinges = t.scope("gerarchia"), hinges
        storey, node, _ = analysis.building.posts[post]
        self.place = f"nodo {node_name(node)}.{storey + 1}"
        self.beams = [self._beams(about) for about in (0, 1)]
        self.opposed: list[Opposed | None] = [None, None]
        self.demands: list[Step] = []
        if (upper := analysis.skeleton.post_at.get((storey + 1, node))) is not None:
            self._columns = [analysis.skeleton.columns[each] for each in (post, upper)]
            self.opposed = [_opposed(analysis, post, upper, 1 - about) for about in (0, 1)]
            title = "Sovraresistenza a pressoflessione"
            gamma = self.trace.lookup(code.GAMMA_BENDING, "gamma_Rd", "", title, code.OVERSTRENGTH)
            self.demands = [self._demand(about, gamma, analysis.modes.basis) for about in (0, 1)]

    def _beams(self, about: int) -> Step:
        senses = (
            [
                h.M_hogging if (i + k) % 2 else h.M_sagging
                for i, h in enumerate(self.hinges[1 - about])
            ]
            for k in (1, 0)
        )
        moments = max(senses, key=lambda steps: sum(step.value for step in steps))
        return self.trace.scope("xy"[about]).apply(code.BEAMS, M=moments)

    def _demand(self, about: int, gamma: Step, basis: Step) -> Step:
        t, moments = self.trace.scope("xy"[about]), [self.beams[about]]
        if opposed := self.opposed[about]:
            title = "Il minore dei momenti discordi dei pilastri, sotto le forze statiche"
            moments.append(t.result(opposed.lesser, "M_c,min", "kNm", title, [basis]))
        return t.apply(code.STRONGER, gamma_Rd=gamma, M=moments)

    def check(self, about: int, lower: Step, upper: Step) -> None:
        """With the columns' least resisting moments."""
        t, opposed = self.trace.scope("xy"[about]), self.opposed[about]
        columns = [lower, upper] if opposed is None else [(lower, upper)[opposed.is_upper]]
        check = t.check(
            code.HIERARCHY, self.demands[about], t.apply(code.COLUMNS, M=columns), case="SLV"
        )
        check.place = f"{self.place}, lungo {'YX'[about]}"
        if check.failed:
            check.note = self._advice(about, check.value)

    def _advice(self, about: int, shortfall: float) -> str:
        """With the same bars, a resisting moment grows at least as fast as the depth."""
        others = "aumentare le barre dei pilastri, o armare meno le travi"
        if not math.isfinite(shortfall):
            return others
        column = max(self._columns, key=lambda each: (each.h, each.b)[about].value)
        side, name = (
            (column.h, column.b)[about].value,
            f"b{'yx'[about]}" if column.bodies else "il diametro",
        )
        sizes = (quantity(size, "cm") for size in (side, 50 * math.ceil(side * shortfall / 50)))
        return "portare {} da {} a {}, qui e al piano sopra; o {}".format(name, *sizes, others)


def _opposed(analysis: BuildingAnalysis, lower: int, upper: int, axis: int) -> Opposed | None:
    """Modal values have no signs, so these are told by the lateral forces."""
    modes, uprights = analysis.modes, analysis.skeleton.uprights
    forces = analysis.seismic.strength["SLV"].along[axis].forces
    moved = modes.under([force.value for force in forces], axis)
    ends = np.tensordot(
        moved, modes.unit_ends[:, [uprights[lower][axis], uprights[upper][axis]]], 1
    )
    below, above = float(ends[0, 5]), float(ends[1, 2])
    if below * above <= 0:
        return None
    return Opposed(abs(above) > abs(below), min(abs(below), abs(above)))
