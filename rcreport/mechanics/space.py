"""Elastic analysis of an orthogonal space frame with rigid floors and no torsional stiffness.

Such a frame is a set of bars that each bend in one vertical plane: a beam is one bar, a column two.
A floor has three unknowns, its offsets along X and Y and its turn about Z, at a given centre. A node
has three more: its rise, and its slope along X and along Y. Bars have the signs of a plane frame's,
with X or Y running to the right.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from rcreport.mechanics import stability
from rcreport.mechanics.curves import Array
from rcreport.mechanics.frame import BENDING, MemberLoad, fixed_end_forces

_SIGNS = np.array([1, 1, -1, -1, -1, 1])
_NEGLIGIBLE = 1e-11  # of a case's largest effect: below this there is only rounding
Triple = tuple[float, float, float]


class SpaceNode(NamedTuple):
    """`floor` is −1 at a base, which is fixed."""

    x: float
    y: float
    z: float
    floor: int


class SpaceBar(NamedTuple):
    """It bends in the plane of `axis` and Z. Only one of a column's two bars has an area."""

    start: int
    end: int
    axis: int
    area: float
    inertia: float


@dataclass
class SpaceCase:
    """Loads by bar; (upward force, couples that raise +X and +Y) by node; (FX, FY, MZ) by floor."""

    bars: list[tuple[int, MemberLoad]] = field(default_factory=list)
    nodes: list[tuple[int, Triple]] = field(default_factory=list)
    floors: list[tuple[int, Triple]] = field(default_factory=list)


class SpaceSolution(NamedTuple):
    """`ends` is (case, bar, 6), as in a plane frame; `floors` is (case, floor, 3)."""

    ends: Array
    floors: Array


def _stiffness(area: float, inertia: float, length: float) -> Array:
    matrix = np.zeros((6, 6))
    shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    arms = np.array([1, length, 1, length])
    matrix[BENDING] = inertia / length**3 * shape * np.outer(arms, arms)
    matrix[np.ix_([0, 3], [0, 3])] = area / length * np.array([[1, -1], [-1, 1]])
    return matrix


def _diagonal(blocks: Array) -> Any:
    from scipy.sparse import bsr_array

    places = np.arange(len(blocks) + 1)
    return bsr_array((blocks, places[:-1], places)).tocsr()


class SpaceFrame:
    """`compressions` hold a force for each bar, fixed so that load cases still add up."""

    def __init__(
        self,
        nodes: Sequence[SpaceNode],
        bars: Sequence[SpaceBar],
        centres: Sequence[tuple[float, float]],
    ) -> None:
        from scipy.sparse import csr_array

        self.nodes, self.bars, self.centres = nodes, bars, centres
        self.shared = 3 * len(centres)
        free = [index for index, node in enumerate(nodes) if node.floor >= 0]
        self._first = {node: self.shared + 3 * place for place, node in enumerate(free)}
        self.lengths = [
            sum(abs(a - b) for a, b in zip(nodes[bar.start][:3], nodes[bar.end][:3], strict=True))
            for bar in bars
        ]
        entries = [
            (6 * index + 3 * end + row, unknown, share)
            for index, bar in enumerate(bars)
            for end, node in enumerate(bar[:2])
            for row, unknown, share in self._moves(bar, node)
        ]
        rows, unknowns, shares = zip(*entries, strict=True)
        shape = 6 * len(bars), self.shared + 3 * len(free)
        self._gather = csr_array((shares, (rows, unknowns)), shape)

    def sway(self, floor: int, x: float, y: float, axis: int) -> list[tuple[int, float]]:
        """How a point of a floor moves along `axis`: each of the floor's unknowns, and its share."""
        centre = self.centres[floor]
        return [(3 * floor + axis, 1.0), (3 * floor + 2, x - centre[0] if axis else centre[1] - y)]

    def _moves(self, bar: SpaceBar, index: int) -> list[tuple[int, int, float]]:
        """A bar's end along it, across it and turning, from the structure's unknowns."""
        node = self.nodes[index]
        if node.floor < 0:
            return []
        rise, turn = self._first[index], (2, self._first[index] + 1 + bar.axis, 1.0)
        if self.nodes[bar.start].floor == self.nodes[bar.end].floor:
            return [(1, rise, 1.0), turn]
        sway = self.sway(node.floor, node.x, node.y, bar.axis)
        return [(0, rise, 1.0), *((1, unknown, -share) for unknown, share in sway), turn]

    def _elastic(self, modulus: float, bending: Sequence[float] | None = None) -> Array:
        shares = bending or [1.0] * len(self.bars)
        return modulus * np.array(
            [
                _stiffness(bar.area, share * bar.inertia, length)
                for bar, share, length in zip(self.bars, shares, self.lengths, strict=True)
            ]
        )

    def _geometric(self, compressions: Sequence[float]) -> Array:
        blocks = np.zeros((len(self.bars), 6, 6))
        for block, force, length in zip(blocks, compressions, self.lengths, strict=True):
            block[BENDING] = stability.geometric_stiffness(force, length)
        return blocks

    def _assembled(self, blocks: Array) -> Any:
        return (self._gather.T @ _diagonal(blocks) @ self._gather).tocsc()

    def _ends(self, blocks: Array, moved: Array, fixed: Array | float = 0.0) -> Array:
        forces = (_diagonal(blocks) @ self._gather @ moved).T.reshape(moved.shape[1], -1, 6)
        ends: Array = (forces + fixed) * _SIGNS
        size = np.abs(ends) * np.array([[n, n, 1.0] * 2 for n in self.lengths])
        ends[size < _NEGLIGIBLE * size.max(axis=(1, 2), keepdims=True)] = 0.0
        return ends

    def critical_factor(self, modulus: float, compressions: Sequence[float]) -> float:
        matrices = self._elastic(modulus), self._geometric(compressions)
        return stability.critical_factor(*map(self._assembled, matrices))

    def solve(
        self,
        modulus: float,
        cases: Sequence[SpaceCase],
        compressions: Sequence[float] | None = None,
    ) -> SpaceSolution:
        """To the second order if there are `compressions`. Shears are then normal to the chords."""
        from scipy.sparse.linalg import splu

        own = self._elastic(modulus)
        lost = self._geometric(compressions) if compressions else np.zeros_like(own)
        loads = np.zeros((self._gather.shape[1], len(cases)))
        fixed = np.zeros((len(cases), len(self.bars), 6))
        for index, case in enumerate(cases):
            for first, forces in (
                *((3 * floor, forces) for floor, forces in case.floors),
                *((self._first[node], forces) for node, forces in case.nodes),
            ):
                loads[first : first + 3, index] += forces
            for bar, load in case.bars:
                fixed[index, bar] += fixed_end_forces(load, self.lengths[bar])
        loads -= self._gather.T @ fixed.reshape(len(cases), -1).T
        moved = splu(self._assembled(own - lost)).solve(loads)
        lost[:, 1] = (lost[:, 2] + lost[:, 5]) / np.array(self.lengths)[:, None]
        lost[:, 4] = -lost[:, 1]
        floors = moved[: self.shared].T.reshape(len(cases), -1, 3)
        return SpaceSolution(self._ends(own - lost, moved, fixed), floors)

    def condensed(self, modulus: float, bending: Sequence[float]) -> tuple[Array, Array]:
        """The stiffness of the floors' unknowns, and the end forces for a unit value of each.

        `bending` is the share of its bending stiffness that each bar keeps.
        """
        from scipy.sparse.linalg import splu

        blocks, n = self._elastic(modulus, bending), self.shared
        whole = self._assembled(blocks)
        followers = -splu(whole[n:, n:].tocsc()).solve(whole[n:, :n].toarray())
        moved = np.vstack([np.eye(n), followers])
        stiffness = (whole @ moved)[:n]
        return (stiffness + stiffness.T) / 2, self._ends(blocks, moved)
