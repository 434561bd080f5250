"""Elastic analysis of a plane frame, of which a continuous beam is a special case.

PyNiteFEA assembles the stiffness and supplies the fixed-end forces; all the load cases are then
solved with one factorisation. X runs to the right, Y upwards, rotations anticlockwise. A member's
transverse loads and its moments follow the report's signs: downwards and sagging are positive.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from rcreport.mechanics import stability
from rcreport.mechanics.curves import SAME_PLACE, Array, Curve, Effects

_IN_PLANE = [0, 1, 5]
_MEMBER_IN_PLANE = [0, 1, 5, 6, 7, 11]
BENDING = np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
_NEGLIGIBLE = 1e-11  # of a case's largest effect: below this there is only rounding


class Node(NamedTuple):
    x: float
    y: float
    held: tuple[bool, bool, bool] = (False, False, False)


class Member(NamedTuple):
    start: int
    end: int
    area: float
    inertia: float


class Distributed(NamedTuple):
    start: float
    end: float
    q_start: float
    q_end: float

    @property
    def slope(self) -> float:
        return (self.q_end - self.q_start) / (self.end - self.start)


class Concentrated(NamedTuple):
    z: float
    force: float


class Weight(NamedTuple):
    """A uniform load along a column's axis, towards its first node."""

    q: float


MemberLoad = Distributed | Concentrated | Weight


@dataclass
class LoadCase:
    """Loads by member index, and (FX, FY, MZ) by node index."""

    members: list[tuple[int, MemberLoad]] = field(default_factory=list)
    nodes: list[tuple[int, tuple[float, float, float]]] = field(default_factory=list)


@dataclass(frozen=True)
class FrameSolution:
    """Arrays whose first axis is the load case.

    `ends` is (case, member, 6): N, V and M at the start, then at the end; N in compression.
    """

    cases: Sequence[LoadCase]
    lengths: list[float]
    ends: Array
    displacements: Array  # (case, node, 3)
    reactions: Array  # (case, node, 3)

    def followed_by(self, other: FrameSolution) -> FrameSolution:
        """The cases of both, on the same members."""
        return FrameSolution(
            [*self.cases, *other.cases],
            self.lengths,
            np.concatenate([self.ends, other.ends]),
            np.concatenate([self.displacements, other.displacements]),
            np.concatenate([self.reactions, other.reactions]),
        )

    def moments(self, members: Sequence[int]) -> Effects:
        """M along members laid end to end, by statics from the forces at the start of each."""
        knots, blocks = [0.0], []
        for member in members:
            loads = [
                (index, load)
                for index, case in enumerate(self.cases)
                for loaded, load in case.members
                if loaded == member and not isinstance(load, Weight)
            ]
            cuts, length = [0.0], self.lengths[member]
            for z in sorted(
                z for _, x in loads for z in (x[:2] if isinstance(x, Distributed) else x[:1])
            ):
                if cuts[-1] + SAME_PLACE < z < length - SAME_PLACE:
                    cuts.append(z)
            shear, moment = self.ends[:, member, 1].copy(), self.ends[:, member, 2]
            offset = knots[-1]
            for a, b in pairwise([*cuts, length]):
                q, slope = np.zeros((2, len(self.cases)))
                for index, load in loads:
                    if isinstance(load, Concentrated):
                        shear[index] -= load.force * (abs(load.z - a) <= SAME_PLACE)
                    elif load.start < (a + b) / 2 < load.end:
                        q[index] += load.q_start + load.slope * (a - load.start)
                        slope[index] += load.slope
                blocks.append(np.stack([moment, shear, -q / 2, -slope / 6], axis=-1))
                t = b - a
                moment = moment + t * (shear - t * (q / 2 + t * slope / 6))
                shear = shear - t * (q + t * slope / 2)
                knots.append(offset + b)
        return Effects(np.array(knots), np.stack(blocks, axis=1))


def _model(nodes: Sequence[Node], members: Sequence[Member], modulus: float) -> Any:
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("cls", modulus, modulus / 2.4, 0.2, 0.0)
    for index, node in enumerate(nodes):
        model.add_node(str(index), node.x, node.y, 0.0)
        model.def_support(str(index), *node.held[:2], True, True, True, node.held[2])
    for index, member in enumerate(members):
        name = str(index)
        model.add_section(name, member.area, member.inertia, member.inertia, member.inertia)
        model.add_member(name, str(member.start), str(member.end), "cls", name)
    model.analyze_linear(check_stability=False)  # with no loads: it numbers the unknowns
    return model


def fixed_end_forces(load: MemberLoad, length: float) -> Array:
    from Pynite import FixedEndReactions as fixed

    if isinstance(load, Distributed):
        forces = fixed.FER_LinLoad(-load.q_start, -load.q_end, load.start, load.end, length, "Fy")
    elif isinstance(load, Concentrated):
        forces = fixed.FER_PtLoad(-load.force, load.z, length, "Fy")
    else:
        forces = fixed.FER_AxialLinLoad(-load.q, -load.q, 0.0, length, length)
    return np.asarray(forces, dtype=float).ravel()[_MEMBER_IN_PLANE]


class Structure:
    """A frame assembled once, for any modulus. The caller has made sure that it is no mechanism.

    `compressions` are axial forces by member, held fixed so that load cases still add up.
    """

    def __init__(self, nodes: Sequence[Node], members: Sequence[Member]) -> None:
        model = _model(nodes, members, 1.0)
        unknowns = [6 * model.nodes[str(i)].ID + k for i in range(len(nodes)) for k in _IN_PLANE]
        self._elastic = model.Ke(check_stability=False).tocsr()[unknowns][:, unknowns]
        parts = [model.members[str(index)] for index in range(len(members))]
        plane = np.ix_(_MEMBER_IN_PLANE, _MEMBER_IN_PLANE)
        self._own = [part.ke()[plane] for part in parts]
        self._turns = [part.T()[plane] for part in parts]
        self._lengths = [float(part.L()) for part in parts]
        self._places = [[3 * node + k for node in each[:2] for k in range(3)] for each in members]
        self._free = np.flatnonzero([not held for node in nodes for held in node.held])

    def _softening(self, member: int, compression: float) -> Array:
        matrix = np.zeros((6, 6))
        matrix[BENDING] = stability.geometric_stiffness(compression, self._lengths[member])
        return matrix

    def _geometric(self, compressions: Mapping[int, float]) -> Any:
        from scipy.sparse import lil_matrix

        matrix = lil_matrix(self._elastic.shape)
        for member, force in compressions.items():
            turn, places = self._turns[member], self._places[member]
            matrix[np.ix_(places, places)] += turn.T @ self._softening(member, force) @ turn
        return matrix.tocsr()

    def critical_factor(self, modulus: float, compressions: Mapping[int, float]) -> float:
        """By how much the compressions must be multiplied for the frame to buckle."""
        matrices = modulus * self._elastic, self._geometric(compressions)
        return stability.critical_factor(*(m[self._free][:, self._free] for m in matrices))

    def solve(
        self,
        modulus: float,
        cases: Sequence[LoadCase],
        compressions: Mapping[int, float] | None = None,
    ) -> FrameSolution:
        """To the second order if there are `compressions`, which must be below the critical ones.

        The shear of a compressed member is normal to its displaced chord, so V = dM/dz still holds.
        """
        from scipy.sparse.linalg import splu

        turns, lengths, places, free = self._turns, self._lengths, self._places, self._free
        stiffness = modulus * self._elastic
        if compressions:
            stiffness = stiffness - self._geometric(compressions)
        loads = np.zeros((stiffness.shape[0], len(cases)))
        ends = np.zeros((len(cases), len(lengths), 6))
        for index, case in enumerate(cases):
            for node, forces in case.nodes:
                loads[3 * node : 3 * node + 3, index] += forces
            for member, load in case.members:
                fixed = fixed_end_forces(load, lengths[member])
                ends[index, member] += fixed
                loads[places[member], index] -= turns[member].T @ fixed
        moved = np.zeros_like(loads)
        if len(free):
            moved[free] = splu(stiffness[free][:, free].tocsc()).solve(loads[free])
        for member, unit in enumerate(self._own):
            own = modulus * unit
            if compressions and member in compressions:
                lost = self._softening(member, compressions[member])
                lost[1] = (lost[2] + lost[5]) / lengths[member]
                lost[4] = -lost[1]
                own = own - lost
            ends[:, member] += (own @ turns[member] @ moved[places[member]]).T
        ends *= [1, 1, -1, -1, -1, 1]
        size = np.abs(ends) * np.array([[n, n, 1.0] * 2 for n in lengths])
        ends[size < _NEGLIGIBLE * size.max(axis=(1, 2), keepdims=True)] = 0.0
        reactions = stiffness @ moved - loads
        reactions[free] = 0.0
        shape = (len(cases), -1, 3)
        return FrameSolution(
            cases, lengths, ends, moved.T.reshape(shape), reactions.T.reshape(shape)
        )


def solve(
    nodes: Sequence[Node], members: Sequence[Member], modulus: float, cases: Sequence[LoadCase]
) -> FrameSolution:
    """To the first order."""
    return Structure(nodes, members).solve(modulus, cases)


def elastic_line(
    moment: Curve, start: float, end: float, stiffness: float, drops: tuple[float, float]
) -> list[tuple[float, float]]:
    """(z, downward displacement) along one member, given those of its two ends."""
    z = np.linspace(start, end, 41)
    step = z[1] - z[0]
    curvature = np.array([moment.at(middle) for middle in z[:-1] + step / 2]) / stiffness
    slope = np.concatenate([[0.0], np.cumsum(-curvature * step)])
    drop = np.concatenate([[0.0], np.cumsum((slope[:-1] + slope[1:]) * step / 2)])
    drop += np.linspace(drops[0], drops[1] - drop[-1], len(z))
    return list(zip(z.tolist(), drop.tolist(), strict=True))
