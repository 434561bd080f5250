"""A grid of foundation beams. A column's moment goes to the beam that it bends, with V·h."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from rcreport.design.ground_beam import design_ground_beam
from rcreport.mechanics.frame import Concentrated, Distributed
from rcreport.mechanics.winkler import Bed, Couple, Load, Reach, Strip
from rcreport.members.beam.bare import BareBeam
from rcreport.members.ground_beam.bedding import Bedding, own_weights, trace_balance
from rcreport.members.ground_beam.result import GroundBeamResult
from rcreport.members.soil import Ground
from rcreport.model.building import Node, node_name
from rcreport.model.foundations import Foundations, GroundLine
from rcreport.structures.building.foundations.forces import (
    BaseActions,
    BaseForces,
    couples_at_depth,
)
from rcreport.structures.building.foundations.ties import TieForces
from rcreport.trace import Datum, Step, Table, Trace

_SHORTEST = 50.0  # of a reach
_COLUMNS = (("combinazione", ""), ("F", "kN"), ("R", "kN"), ("H_x", "kN"), ("H_y", "kN"))


def _reaches(
    line: GroundLine, crossing: Mapping[tuple[Node, int], GroundLine], modulus: float
) -> list[Reach]:
    """Where two beams overlap, the soil is counted once: each gives up a quarter for each arm."""
    beam, shared = line.beam, []
    for node, z in line.places.items():
        other = crossing[node, 1 - line.axis]
        at, spans = other.places[node], other.beam.spans
        arms = [spans[other.beam.span_at(y)] for y in (at - 1, at + 1) if 0 < y < other.beam.length]
        half = max(span.outline.width for span in arms) / 2
        shared.append((z - half, z + half, 1 - len(arms) / 4))
    cuts = list(beam.axes)
    for z in (z for each in shared for z in each[:2]):
        if 0 < z < beam.length and min(abs(z - cut) for cut in cuts) > _SHORTEST:
            cuts.append(z)
    found = []
    for start, end in pairwise(sorted(cuts)):
        z = (start + end) / 2
        outline = beam.spans[beam.span_at(z)].outline
        share = min((share for a, b, share in shared if a < z < b), default=1.0)
        found.append(Reach(end, modulus * outline.inertia, share * outline.width))
    return found


def _spread(line: GroundLine, strip: Strip, by_span: Sequence[float]) -> list[Distributed]:
    """Loads by the metre, thinned as the width is."""
    found, start = [], 0.0
    for end, _, width in strip.reaches:
        span = line.beam.span_at((start + end) / 2)
        q = by_span[span] * width / line.beam.spans[span].outline.width
        found.append(Distributed(start, end, q, q))
        start = end
    return found


def _walls(line: GroundLine) -> list[Distributed]:
    spans = zip(line.walls, pairwise(line.beam.axes), strict=True)
    return [Distributed(start, end, q.value, q.value) for q, (start, end) in spans if q]


def _traced_walls(t: Trace, lines: Sequence[GroundLine]) -> list[Step]:
    """One step for each value, with the spans that carry it."""
    places: dict[Datum, list[str]] = {}
    for line in lines:
        own = line.walls[line.beam.first_axis :]
        for wall, ends in zip(own, pairwise(line.nodes), strict=False):
            if wall:
                places.setdefault(wall, []).append("-".join(map(node_name, ends)))
    return [
        t.input(wall, f"g_m,{number}", "kN/m", f"Muro su {', '.join(names)}")
        for number, (wall, names) in enumerate(places.items(), 1)
    ]


def _unit_cases(lines: Sequence[GroundLine], nodes: Sequence[Node]) -> list[list[list[Load]]]:
    """For each node: a force, then a couple in the beam along X and in that along Y."""
    places = [line.places for line in lines]
    return [
        [
            [kind(at[node], 1.0)] if line.axis == axis and node in at else []
            for line, at in zip(lines, places, strict=True)
        ]
        for node in nodes
        for kind, axis in ((Concentrated, 0), (Couple, 0), (Couple, 1))
    ]


class BeamGrid:
    """`basis` holds every combination's loads and reactions; `balance` is the worst residual."""

    def __init__(self, foundations: Foundations, base: BaseForces, ties: TieForces) -> None:
        lines, t = foundations.lines, base.trace
        self.ground = ground = Ground(t, foundations.soil)
        assert ground.k
        bares = [BareBeam(line.beam) for line in lines]
        crossing = {(node, line.axis): line for line in lines for node in line.nodes}
        modulus, water = bares[0].materials.E_cm.value, ground.pore_pressure
        strips = [
            Strip(_reaches(line, crossing, modulus), dict(line.places.items())) for line in lines
        ]
        weights = [own_weights(bare, ground) for bare in bares]
        heavy, lifted = [], []
        for line, strip, own in zip(lines, strips, weights, strict=True):
            heavy.append(_spread(line, strip, [sum(step.value for step in span) for span in own]))
            lift = [-(water.value if water else 0) * s.outline.width for s in line.beam.spans]
            lifted.append(_spread(line, strip, lift))
        self.walls, spread = _traced_walls(t, lines), [heavy, list(map(_walls, lines)), lifted]
        bed = Bed(strips, ground.k.value, [*_unit_cases(lines, base.nodes), *spread])
        h = bares[0].bodies[0].h.value
        self.rows: list[BaseActions] = [*base.static(), *base.signed(h)]
        forces = np.array([row.forces for row in self.rows])
        N, _, _, V_y, V_x = np.moveaxis(forces, -1, 0)
        own_factors = [[row.own, row.walls, 1.0] for row in self.rows]
        nodal = np.dstack([N, couples_at_depth(forces, h)]).reshape(len(N), -1)
        solved, balanced = bed.solve(np.hstack([nodal, own_factors]))
        situations = [
            row.situation._replace(is_balanced=bool(held))
            for row, held in zip(self.rows, balanced, strict=True)
        ]
        totals = [
            sum(x.q_start * (x.end - x.start) for own in case for x in own) for case in spread
        ]
        loads = N.sum(axis=1) + np.array(own_factors) @ totals
        reactions = np.sum([beam.forces for beam in solved], axis=0)
        pushes = np.stack([V_x.sum(axis=1), V_y.sum(axis=1)], axis=-1)
        values = np.column_stack([loads, reactions, pushes]).round(3).tolist()
        table = Table(_COLUMNS, [[s.name, *row] for s, row in zip(situations, values, strict=True)])
        inputs = [*base.basis, *self.walls, ground.k, *filter(None, [water])]
        self.basis: Step = t.table(table, "reticolo", "Analisi del reticolo di fondazione", inputs)
        self.balance = trace_balance(
            t.scope("equilibrio"), situations, loads, reactions, self.basis
        )
        thrusts = np.abs(pushes) / np.maximum(reactions, 1.0)[:, None]
        self.beams: list[GroundBeamResult] = []
        for line, bare, each, own in zip(lines, bares, solved, weights, strict=True):
            leaning = thrusts[:, [line.axis, 1 - line.axis]]
            bedding = Bedding(bare, ground, situations, each, own, [self.basis], leaning)
            analysis = bedding.analysis(ties.between(bare.trace, list(pairwise(line.nodes))))
            analysis = replace(analysis, in_frame=base.analysis.building.id)
            self.beams.append(design_ground_beam(bedding, analysis))
