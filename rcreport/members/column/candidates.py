"""The sets of forces that may govern a column of a space frame. Few of them are ever traced."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcreport.actions.combinations import Combination, Loading, Pattern
from rcreport.mechanics.curves import Array
from rcreport.members.column import screen
from rcreport.members.column.strength import Loaded, Strength
from rcreport.model.section import State
from rcreport.model.settings import Detail
from rcreport.trace import Step, Table, Trace

ENDS = ("piede", "testa")
_FORCES = (("N", "N_Ed"), ("M", "M_x"), ("M", "M_y"), ("V", "V_y"), ("V", "V_x"))
FORCE_COLUMNS = (("N", "kN"), ("M_x", "kNm"), ("M_y", "kNm"), ("V_y", "kN"), ("V_x", "kN"))
# Arms, as shares of the depth, at which N is weighed against the moments: from a tie to a strut.
_ARMS = (-0.45, -0.3, -0.2, -0.12, -0.06, 0.0, 0.06, 0.12, 0.17, 0.3, 0.6)
_TURNS = 24
_NEAR = 0.005  # a set is left out if another comes within this share of it along its aim


class Candidate(NamedTuple):
    """`patterns` holds one for each force: under an earthquake each has a sign of its own."""

    name: str
    end: int
    patterns: Sequence[Pattern]
    forces: Array

    @property
    def combination(self) -> Combination:
        return self.patterns[0].combination

    @property
    def is_seismic(self) -> bool:
        return not self.combination.is_patterned


def _aims(b: float, h: float, ultimate: bool) -> Array:
    """Directions among the five forces. The farthest pattern along each is a corner of their hull."""
    turns = [(math.cos(a), math.sin(a)) for a in np.arange(_TURNS) * math.tau / _TURNS]
    aims = [(1.0, 0, 0, 0, 0), (-1.0, 0, 0, 0, 0)]
    rows = [[arm, x / h, y / b, 0, 0] for arm, (x, y) in product(_ARMS, turns)]
    rows += [[0, 0, 0, x, y] for x, y in turns if ultimate]
    return np.array([*aims, *rows])


def _stem(pattern: Pattern) -> str:
    return pattern.combination.name.replace(",", "").replace(" principale", "")


def _enough(aims: Array, farthest: Array) -> list[int]:
    """Few of the sets that lie `farthest` along each aim: the first two, then the most missed."""
    reach = aims @ farthest.T
    needed, sizes = reach.diagonal(), np.abs(aims * farthest).sum(axis=1) + 1e-9
    kept = [0] if np.array_equal(farthest[0], farthest[1]) else [0, 1]
    while (missed := (needed - reach[:, kept].max(axis=1)) / sizes).max() > _NEAR:
        kept.append(int(missed.argmax()))
    return kept


def _pressed(
    aims: Array, effects: Array, low: Array, high: Array, least: float
) -> NDArray[np.bool_]:
    """For each aim, a pattern whose N passes `least`: cases are turned from the one that costs least."""
    along = aims @ effects.T
    adds = along > 0
    turned = np.where(adds, low - high, high - low)
    gains = np.maximum(turned * effects[:, 0], 0.0)
    costs = np.where(gains > 0, -turned * along / np.maximum(gains, 1e-9), np.inf)
    order = costs.argsort(axis=1, kind="stable")
    gains = np.take_along_axis(gains, order, 1)
    short = least - np.where(adds, high, low) @ effects[:, 0]
    needed = (gains > 0) & (gains.cumsum(axis=1) - gains <= short[:, None])
    found: NDArray[np.bool_] = adds ^ np.take_along_axis(needed, order.argsort(axis=1), 1)
    return found


class Candidates:
    """`effects` is (end, case, 5): N, M_x, M_y, V_y and V_x at the foot, then at the head."""

    def __init__(self, loading: Loading, effects: Array, b: float, h: float) -> None:
        self.loading, self.effects, self._sides = loading, effects, (b, h)
        self.listed = [
            candidate
            for state, end in product(loading.combinations, range(len(ENDS)))
            for candidate in self._patterned(state, end, _aims(b, h, state is State.ULTIMATE))
        ]
        self.listed += (candidate for end in range(len(ENDS)) for candidate in self._seismic(end))
        self.forces: Array = np.array([candidate.forces for candidate in self.listed])
        self._traced: dict[tuple[str, int], Loaded] = {}

    def _combinations(self, state: State) -> Iterator[tuple[Combination, tuple[Array, Array]]]:
        return zip(self.loading.combinations[state], self.loading.arrays[state], strict=True)

    def _patterned(self, state: State, end: int, aims: Array) -> Iterator[Candidate]:
        listed = [entry for entry in self._combinations(state) if entry[0].is_patterned]
        adds = aims @ self.effects[end].T > 0
        forces = np.array(
            [np.where(adds, high, low) @ self.effects[end] for _, (low, high) in listed]
        )
        best = (forces * aims).sum(axis=2).argmax(axis=0)
        farthest = forces[best, np.arange(len(aims))]
        for number, aim in enumerate(_enough(aims, farthest), 1):
            pattern = Pattern(listed[best[aim]][0], adds[aim].tolist())
            name = f"{_stem(pattern)}, {ENDS[end]}, {number}"
            yield Candidate(name, end, [pattern] * 5, farthest[aim])

    def add_slender(self, least: float, mark: str) -> None:
        """Moments leap where N passes `least` and makes the column slender, which no hull shows."""
        listed = [entry for entry in self._combinations(State.ULTIMATE) if entry[0].is_patterned]
        axial = [self.forces[i, 0] for i in self.of_state(State.ULTIMATE)]
        if not min(axial) <= least < max(axial):
            return
        aims = _aims(*self._sides, False)
        aims = aims[aims[:, 0] == 0]
        for end, effects in enumerate(self.effects):
            adds = np.array([_pressed(aims, effects, *factors, least) for _, factors in listed])
            low, high = np.array([factors for _, factors in listed]).swapaxes(0, 1)[:, :, None]
            forces = np.where(adds, high, low) @ effects
            reach = np.where(forces[..., 0] > least, (forces * aims).sum(axis=2), -np.inf)
            best = reach.argmax(axis=0)
            farthest = forces[best, np.arange(len(aims))]
            for number, aim in enumerate(_enough(aims, farthest), 1):
                pattern = Pattern(listed[best[aim]][0], adds[best[aim], aim].tolist())
                name = f"{_stem(pattern)}, {ENDS[end]}, snello{mark} {number}"
                self.listed.append(Candidate(name, end, [pattern] * 5, farthest[aim]))
        self.forces = np.array([candidate.forces for candidate in self.listed])

    def _seismic(self, end: int) -> Iterator[Candidate]:
        """The section is symmetric, so only the signs that add to each moment and shear can govern."""
        effects = self.effects[end]
        for combination, (low, high) in self._combinations(State.ULTIMATE):
            for heavier in () if combination.is_patterned else (True, False):
                adds = [heavier, *(((low + high) @ effects)[1:] >= 0).tolist()]
                patterns = [Pattern(combination, [sign] * len(effects)) for sign in adds]
                name = f"{combination.name}, {ENDS[end]}, N {'max' if heavier else 'min'}"
                yield Candidate(name, end, patterns, np.where(adds, high @ effects, low @ effects))

    def of_state(self, state: State) -> list[int]:
        return [i for i, each in enumerate(self.listed) if each.combination.state is state]

    def loaded(self, trace: Trace, index: int) -> Loaded:
        """Traced once in the column's own trace, and anew in any other."""
        name, end, patterns, _ = self.listed[index]
        state, key = patterns[0].combination.state, (trace.prefix, index)
        t = trace.combination(name, state)
        if t.prefix + "N_Ed" not in t.steps:
            axial, about_x, about_y, along_h, along_b = (
                self.loading.traced(t, pattern, quantity, effect, symbol, own_parts=True)
                for pattern, (quantity, symbol), effect in zip(
                    patterns, _FORCES, self.effects[end].T, strict=True
                )
            )
            told = self.loading.name(patterns[0]) if patterns[0].combination.is_patterned else ""
            self._traced[key] = Loaded(
                name, state, axial, (about_x, about_y), (along_h, along_b), told, not told
            )
        return self._traced[key]

    def extremes(self) -> list[int]:
        """The ultimate sets of greatest and least N, which govern some rules whatever the bars."""
        ultimate = self.of_state(State.ULTIMATE)
        found = (pick(ultimate, key=lambda i: self.forces[i, 0]) for pick in (max, min))
        return list(dict.fromkeys(found))

    def governing(self, strength: Strength) -> Iterator[int]:
        """For these bars, and but for the `extremes`."""
        ultimate, known = self.of_state(State.ULTIMATE), self.extremes()
        forces = self.forces[ultimate]
        chosen = screen.worth_tracing(
            [
                each
                for f in (screen.bending, screen.web, screen.stocky)
                for each in f(strength, forces)
            ]
        )
        yield from (ultimate[i] for i in chosen if ultimate[i] not in known)
        for state in self.loading.combinations:
            if state is not State.ULTIMATE:
                own = self.of_state(state)
                chosen = screen.worth_tracing(screen.stresses(strength, self.forces[own]))
                yield from (own[i] for i in chosen or [0])

    def to_trace(self, strength: Strength) -> list[int]:
        """For the report: all of them at `completo`."""
        if strength.shaft.column.settings.options.detail.value is not Detail.FULL:
            return list(self.governing(strength))
        known = self.extremes()
        return [index for index in range(len(self.listed)) if index not in known]

    def record(self, strength: Strength) -> list[Step]:
        """Every set as a row, the ultimate ones with their greatest D/C in bending and in shear."""
        t, ultimate = strength.shaft.trace, self.of_state(State.ULTIMATE)
        forces, basis = self.forces[ultimate], [self.loading.basis]
        shares = [np.max(each(strength, forces), axis=0) for each in (screen.bending, screen.web)]
        rows: list[list[float | str]] = [
            [self.listed[index].name, *row]
            for index, row in zip(
                ultimate, np.column_stack([forces, *shares]).tolist(), strict=True
            )
        ]
        service: list[list[float | str]] = [
            [each.name, *each.forces[:3].tolist()]
            for each in self.listed
            if each.combination.state is not State.ULTIMATE
        ]
        named = ("combinazione", ""), *FORCE_COLUMNS
        strong = Table((*named, ("eta_M", ""), ("eta_V", "")), rows)
        return [
            t.table(strong, "combinazioni", "Combinazioni ultime e sfruttamenti", basis),
            t.table(
                Table(named[:4], service), "combinazioni_SLE", "Combinazioni di esercizio", basis
            ),
        ]
