"""Beams, alone or crossing, on Winkler soil that takes no tension.

The soil's pressure is k·w at each node of a mesh, or nothing where the beam lifts, and runs
straight between nodes. Moments follow from it by statics, so they are cubics in exact equilibrium.
Crossing beams share their settlement alone: they have no torsional stiffness. Loads and
settlements are positive downwards, moments when they sag, and couples when they are clockwise.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcreport.mechanics.curves import Array, Effects, with_knots
from rcreport.mechanics.frame import Concentrated, Distributed

_FINENESS = 0.1  # an element's length, over the beam's characteristic one
_FEWEST, _MOST = 40, 2000  # elements of a beam
_ROUNDS = 80
_TOLERANCE = 1e-6  # of the loads, on their balance
_GAUSS = np.polynomial.legendre.leggauss(3)
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_SOIL = np.array([[21, 0, 9, 0], [3, 0, 2, 0], [9, 0, 21, 0], [-2, 0, -3, 0]]) / 60


class Reach(NamedTuple):
    """A stretch of a beam, up to `end`, with its EI and the width that bears on the soil."""

    end: float
    stiffness: float
    width: float


class Couple(NamedTuple):
    z: float
    moment: float


Load = Distributed | Concentrated | Couple


@dataclass(frozen=True)
class Strip:
    """`joints` name the places where it meets other beams, each at an end of a reach."""

    reaches: Sequence[Reach]
    joints: Mapping[Hashable, float] = field(default_factory=dict)


class Bedded(NamedTuple):
    """One beam under every combination, which is the first axis of each array.

    `settlements` and `pressures` are at `nodes`; `widths` lie between them. `forces` are the
    resultants of the soil, and `handed` those that the beam passes to others.
    """

    nodes: Array
    widths: Array
    settlements: Array
    pressures: Array
    moments: Effects
    forces: Array
    turning: Array  # the soil's moment about z = 0
    handed: Array


class WinklerSolution(NamedTuple):
    """Where a combination is not `balanced`, no contact can hold it: its values are of a soil that pulls."""

    beams: list[Bedded]
    balanced: NDArray[np.bool_]


def _shapes(s: Array, h: Array) -> Array:
    """Hermite's four, along a last axis."""
    r = 1 - s
    return np.stack([r * r * (1 + 2 * s), h * s * r * r, s * s * (1 + 2 * r), -h * s * s * r], -1)


def _slopes(s: Array, h: Array) -> Array:
    r = 1 - s
    return np.stack([-6 * s * r / h, r * (1 - 3 * s), 6 * s * r / h, s * (1 - 3 * r)], -1)


class _Mesh:
    """One beam. `knots` are its nodes and the places where a load starts, ends or stands."""

    def __init__(self, strip: Strip, modulus: float, cases: Sequence[Sequence[Load]]) -> None:
        length, nodes, own = strip.reaches[-1].end, [0.0], []
        for reach in strip.reaches:
            wave = (4 * reach.stiffness / (modulus * reach.width)) ** 0.25
            step = max(min(_FINENESS * wave, length / _FEWEST), length / _MOST)
            count = math.ceil((reach.end - nodes[-1]) / step - 1e-9)
            nodes += np.linspace(nodes[-1], reach.end, count + 1)[1:].tolist()
            own += [reach] * count
        self.nodes: Array = np.array(nodes)
        _, stiffness, self.widths = np.array(own).T
        h = np.diff(self.nodes)
        arms = np.stack([np.ones_like(h), h] * 2, axis=-1)
        self.bending = (
            (stiffness / h**3)[:, None, None] * arms[:, None] * arms[..., None] * _BENDING
        )
        self.soil = (modulus * self.widths * h)[:, None, None] * arms[..., None] * _SOIL
        self.joints = {name: self._nearest(self.nodes, z) for name, z in strip.joints.items()}
        self._load(cases)

    @staticmethod
    def _nearest(places: Array, z: float) -> int:
        return int(np.abs(places - z).argmin())

    def _load(self, cases: Sequence[Sequence[Load]]) -> None:
        places = [z for case in cases for x in case for z in x[: 1 + isinstance(x, Distributed)]]
        self.knots = knots = with_knots(self.nodes, np.array(places, float))
        sides, middles = np.stack([knots[:-1], knots[1:]], -1), (knots[:-1] + knots[1:]) / 2
        self.element = np.searchsorted(self.nodes, middles) - 1
        self.spread = np.zeros((len(cases), *sides.shape))
        self.forces, self.couples = np.zeros((2, len(cases), len(knots)))
        for index, case in enumerate(cases):
            for load in case:
                if isinstance(load, Distributed):
                    on = (load.start < middles) & (middles < load.end)
                    self.spread[index, on] += load.q_start + load.slope * (sides[on] - load.start)
                else:
                    target = self.couples if isinstance(load, Couple) else self.forces
                    target[index, self._nearest(knots, load.z)] += load[1]
        start, h = self.nodes[self.element, None], np.diff(self.nodes)[self.element, None]
        self.shares = (sides - start) / h
        points, weights = (_GAUSS[0] + 1) / 2, _GAUSS[1] / 2
        blend = np.stack([1 - points, points])
        shapes = _shapes(self.shares @ blend, h) * (np.diff(knots)[:, None] * weights)[..., None]
        each = np.einsum("csg,sgk->csk", self.spread @ blend, shapes)
        for values, at in ((self.forces, _shapes), (self.couples, _slopes)):
            ends = at(self.shares, h)
            each += values[:, :-1, None] * ends[:, 0]
            each[:, -1] += values[:, -1, None] * ends[-1, 1]
        firsts = np.searchsorted(self.element, np.arange(len(self.widths)))
        self.loads = np.add.reduceat(each, firsts, axis=1)  # (case, element, 4)

    def end_forces(self, moved: Array, held: Array) -> Array:
        """Rigid motion is taken out first: in a stiff beam its rounding would swamp the soil."""
        chord = (moved[..., 2] - moved[..., 0]) / np.diff(self.nodes)
        bent = moved[..., [1, 3]] - chord[..., None]
        forces: Array = np.einsum("eij,cej->cei", self.bending[..., [1, 3]], bent)
        forces += np.einsum("eij,cej->cei", self.soil, held)
        return forces

    def bedded(
        self, moved: Array, held: Array, factors: Array, modulus: float
    ) -> tuple[Bedded, Array]:
        """Also what is left over at the far end, as a share of the loads.

        `moved` is (combination, element, 4); `held` is the same where the soil reacts.
        """
        ends = self.end_forces(moved, held) - np.tensordot(factors, self.loads, 1)
        taken = np.pad(ends[..., 0], ((0, 0), (0, 1))) + np.pad(ends[..., 2], ((0, 0), (1, 0)))
        forces, couples = factors @ self.forces, factors @ self.couples
        for node in self.joints.values():
            forces[:, self._nearest(self.knots, self.nodes[node])] += taken[:, node]
        sides = modulus * held[:, self.element][..., [0, 2]] * self.widths[self.element, None]
        soil = sides[..., :1] + np.diff(sides) * self.shares
        spread, h = np.tensordot(factors, self.spread, 1), np.diff(self.knots)
        a, b = np.moveaxis(soil - spread, -1, 0)
        shear = np.cumsum(np.pad((a + b) * h / 2, ((0, 0), (1, 0))) - forces, axis=1)
        gained = shear[:, :-1] * h + (2 * a + b) * h**2 / 6
        moment = np.cumsum(np.pad(gained, ((0, 0), (1, 0))) + couples, axis=1)
        cubics = np.stack([moment[:, :-1], shear[:, :-1], a / 2, (b - a) / (6 * h)], axis=-1)
        length = self.knots[-1]
        size = np.abs(forces).sum(1) + np.abs(spread).mean(2) @ h + np.abs(couples).sum(1) / length
        left = np.maximum(np.abs(shear[:, -1]), np.abs(moment[:, -1]) / length) / (size + 1e3)
        parts = soil.mean(2) * h
        return Bedded(
            self.nodes,
            self.widths,
            np.hstack([moved[..., 0], moved[:, -1:, 2]]),
            modulus * np.hstack([held[..., 0], held[:, -1:, 2]]),
            Effects(self.knots, cubics),
            parts.sum(1),
            parts @ self.knots[:-1] + (soil[..., 0] + 2 * soil[..., 1]) @ h**2 / 6,
            -taken[:, list(self.joints.values())].sum(1),
        ), left


class Bed:
    """`cases` hold the elementary loads: for each case, those of each strip."""

    def __init__(
        self, strips: Sequence[Strip], modulus: float, cases: Sequence[Sequence[Sequence[Load]]]
    ) -> None:
        self.modulus = modulus
        self._meshes = [
            _Mesh(strip, modulus, [case[index] for case in cases])
            for index, strip in enumerate(strips)
        ]
        numbers: dict[Hashable, int] = {}
        self._unknowns = []
        for index, mesh in enumerate(self._meshes):
            shared = {node: ("joint", name) for name, node in mesh.joints.items()}
            own = np.array(
                [
                    [numbers.setdefault(key, len(numbers)) for key in keys]
                    for node in range(len(mesh.nodes))
                    for keys in [(shared.get(node, (index, node)), (index, node, "slope"))]
                ]
            )
            self._unknowns.append(np.hstack([own[:-1], own[1:]]))
        everywhere = np.concatenate(self._unknowns)
        self._places = np.repeat(everywhere, 4, axis=1).ravel(), np.tile(everywhere, 4).ravel()
        self._bending, self._soil = (
            np.concatenate([getattr(mesh, name) for mesh in self._meshes]).ravel()
            for name in ("bending", "soil")
        )
        self._settles = np.isin(np.arange(len(numbers)), everywhere[:, [0, 2]])
        self._loads = np.zeros((len(numbers), len(cases)))
        for mesh, unknowns in zip(self._meshes, self._unknowns, strict=True):
            np.add.at(self._loads, unknowns, np.moveaxis(mesh.loads, 0, -1))
        solver = self._solver(self._settles)
        self._elastic = self._refined(solver, self._settles, self._loads.T, solver(self._loads).T)

    def _solver(self, touching: NDArray[np.bool_]) -> Any:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        values = self._bending + self._soil * touching[self._places[1]]
        return splu(csc_array((values, self._places))).solve

    def _refined(
        self, solver: Any, touching: NDArray[np.bool_], loads: Array, moved: Array
    ) -> Array:
        """Corrects what rounding has left out of balance. `loads` and `moved` are (case, unknown)."""
        for _ in range(2):
            left = loads.T.copy()
            for mesh, own in zip(self._meshes, self._unknowns, strict=True):
                forces = mesh.end_forces(moved[:, own], (moved * touching)[:, own])
                np.subtract.at(left, own, np.moveaxis(forces, 0, -1))
            moved = moved + solver(left).T
        return moved

    def _lifted(self, loads: Array, moved: Array) -> Array:
        """Lets go of the soil in tension until the contact stays as it is. Zero if it never does."""
        touching, solver = self._settles, None
        for _ in range(_ROUNDS):
            pressed = self._settles & (moved > 0)
            if (np.abs(moved[pressed != touching]) <= 1e-9 * np.abs(moved).max()).all():
                return (
                    self._refined(solver, touching, loads[None], moved[None])[0]
                    if solver
                    else moved
                )
            touching = pressed
            if touching.sum() < 2:
                break
            try:
                solver = self._solver(touching)
                moved = solver(loads)
            except RuntimeError:  # singular
                break
        return np.zeros_like(moved)

    def _solution(self, factors: Array, moved: Array, held: Array) -> WinklerSolution:
        found = [
            mesh.bedded(moved[:, unknowns], held[:, unknowns], factors, self.modulus)
            for mesh, unknowns in zip(self._meshes, self._unknowns, strict=True)
        ]
        left = np.max([left for _, left in found], axis=0)
        return WinklerSolution(
            [beam for beam, _ in found], (left <= _TOLERANCE) & moved.any(axis=1)
        )

    def influences(self) -> list[Bedded]:
        """Each case by itself, as if the soil could pull."""
        return self._solution(np.eye(len(self._elastic)), self._elastic, self._elastic).beams

    def solve(self, factors: Array) -> WinklerSolution:
        """`factors` is (combination, case). Only one that lifts needs a solution of its own."""
        moved = factors @ self._elastic
        for index in np.flatnonzero((moved[:, self._settles] < 0).any(axis=1)):
            moved[index] = self._lifted(self._loads @ factors[index], moved[index])
        found = self._solution(factors, moved, np.maximum(moved, 0.0))
        if found.balanced.all():
            return found
        moved = np.where(found.balanced[:, None], moved, factors @ self._elastic)
        held = np.where(found.balanced[:, None], np.maximum(moved, 0.0), moved)
        return self._solution(factors, moved, held)._replace(balanced=found.balanced)
