"""The load cases as one member feels them.

It keeps apart the cases that load it and, of each action, those that strain it most. The others are
summed where their effects have like signs, since they would take the same factor in any pattern.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from rcreport.actions.combinations import Case, Loading
from rcreport.mechanics.curves import Array
from rcreport.model.section import State
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.response import Response
from rcreport.structures.building.seismic import QUAKES, TORQUES
from rcreport.structures.building.takedown import ON_COLUMNS
from rcreport.trace import Step, Table, Trace

ELSEWHERE = "su altri campi"
_KEPT = 6  # cases of each action
_SLIGHT = 0.1  # of a case's greatest effect on the member: below this its sign is not told


def _groups(cases: Sequence[Case], effects: Array, direct: Collection[int]) -> list[list[int]]:
    sizes = np.abs(effects).max(axis=1)
    signs = np.sign(effects * (np.abs(effects) > _SLIGHT * sizes[:, None])).astype(np.int8)
    groups: dict[object, list[int]] = {}
    kept: dict[str, int] = {}
    for index in np.argsort(-sizes.round(3), kind="stable").tolist():
        action, place, _ = cases[index]
        kept[action] = kept.get(action, 0) + 1
        alone = index in direct or place in ("", ON_COLUMNS) or kept[action] <= _KEPT
        if sizes[index] or index in direct:
            groups.setdefault(index if alone else (action, signs[index].tobytes()), []).append(
                index
            )
    return sorted(sorted(group) for group in groups.values())


class MemberCases:
    """Static cases for each scheme; then, for each seismic state, gravity by action and four sizes.

    `telling` is (case, any): the effects that tell cases apart, scaled to weigh alike.
    """

    def __init__(
        self,
        analysis: BuildingAnalysis,
        bars: Sequence[int],
        telling: Array,
        direct: Collection[int],
    ) -> None:
        self.analysis, statics = analysis, analysis.statics
        self.groups = _groups(statics.cases, telling, direct)
        own = [
            statics.cases[group[0]]._replace(place=ELSEWHERE)
            if group[1:]
            else statics.cases[group[0]]
            for group in self.groups
        ]
        self.static_cases = [c._replace(scheme=name) for name in statics.schemes for c in own]
        felt = [ends[:, bars] for ends in statics.ends]
        self.static: Array = np.array([ends[g].sum(axis=0) for ends in felt for g in self.groups])
        self.weights = list(analysis.takedown.actions)
        self.by_action: Array = np.array(
            [
                [not c.scheme and c.action == name for c in self.static_cases]
                for name in self.weights
            ],
            float,
        )
        self.unit_ends: Array = analysis.modes.unit_ends[:, bars]
        self.cases = self.static_cases + [
            Case(name, "", state)
            for state in analysis.seismic.strength
            for name in (*self.weights, *QUAKES, *TORQUES)
        ]

    def responses(self) -> Iterator[Sequence[Response]]:
        return (shaking.along for shaking in self.analysis.seismic.strength.values())

    def seismic(self, gravity: Array, matrix: Array) -> Array:
        """An effect for the cases after the static ones, from its static values and its unit ones."""
        weights = np.tensordot(self.by_action, gravity, 1)
        return np.concatenate(
            [
                [
                    *weights,
                    *(r.effect(matrix) for r in along),
                    *(r.accidental(matrix) for r in along),
                ]
                for along in self.responses()
            ]
        )

    def modal_table(self, t: Trace, columns: Sequence[tuple[str, str]], matrix: Array) -> Step:
        """The values that the seismic cases are combined from. `matrix` is (unknown, column)."""
        rows: list[list[float | str]] = []
        inputs: dict[Step, None] = {}
        for state, shaking in self.analysis.seismic.strength.items():
            for name, response in zip(QUAKES, shaking.along, strict=True):
                inputs |= dict.fromkeys([*response.basis, *response.torques])
                for mode, values in enumerate((response.moved @ matrix).tolist(), 1):
                    rows += [[f"{state} {name}", str(mode), *values]] * any(values)
        table = Table((("caso", ""), ("modo", ""), *columns), rows)
        return t.table(table, "modi", "Sollecitazioni dei singoli modi", list(inputs))

    def loading(
        self, t: Trace, columns: Sequence[tuple[str, str]], values: Array, modal: Step
    ) -> Loading:
        """`values` is (case, column), and is recorded."""
        statics, seismic = self.analysis.statics, self.analysis.seismic
        rows: list[list[float | str]] = [
            [" ".join(filter(None, case)), *row]
            for case, row in zip(self.cases, values.tolist(), strict=True)
        ]
        title, inputs = "Sollecitazioni dei casi di carico", [modal, statics.basis, statics.modulus]
        basis = t.table(Table((("caso", ""), *columns), rows), "analisi", title, inputs)
        ultimate = statics.combinations[State.ULTIMATE] + seismic.combinations
        senses = "negativo", "positivo"
        return Loading(self.cases, statics.combinations | {State.ULTIMATE: ultimate}, basis, senses)
