"""What a building's columns put on its foundations, all at once, combination by combination."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from rcreport.mechanics.curves import Array
from rcreport.members.beam.load_cases import OPPOSED
from rcreport.members.ground_beam.bedding import Situation
from rcreport.model.building import node_name
from rcreport.model.section import State
from rcreport.ntc import foundations as code
from rcreport.ntc.behaviour import Q_DAMAGE
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.posts import column_forces
from rcreport.structures.building.takedown import bay_name
from rcreport.trace import Step

_SIGNS = {1: "+", -1: "−"}


class BaseActions(NamedTuple):
    """`forces` is (node, 5): N, M_x, M_y, V_y and V_x.

    `own` is the factor of the foundations' weight, and `walls` that of the walls that stand on them.
    """

    situation: Situation
    forces: Array
    own: float = 1.0
    walls: float = 1.0


def couples_at_depth(forces: Array, height: float) -> Array:
    """From a last axis as in `Row`, the couples that bend the beams along X and along Y."""
    _, M_x, M_y, V_y, V_x = np.moveaxis(forces, -1, 0)
    return np.stack([M_y + V_x * height, V_y * height - M_x], axis=-1)


class BaseForces:
    """`nodes` are those of the first storey. `scales` and `shares` are steps that a chapter shows."""

    def __init__(self, analysis: BuildingAnalysis) -> None:
        self.analysis, skeleton, seismic = analysis, analysis.skeleton, analysis.seismic
        self.trace = t = analysis.trace.scope("fondazioni")
        self.posts = list(skeleton.posts_of(0))
        self.nodes = [analysis.building.posts[post].node for post in self.posts]
        bars = [skeleton.uprights[post] for post in self.posts]
        self._static = [column_forces(ends[:, bars])[:, :, 0] for ends in analysis.statics.ends]
        self._unit = column_forces(analysis.modes.unit_ends[:, bars])[:, :, 0]
        self.lasting: Array = np.tensordot(analysis.permanent, self._static[0], 1)
        value = code.OVERSTRENGTH[analysis.building.earthquake.ductility.value]
        self.overstrength = t.lookup(value, "gamma_Rd", "", "Sovraresistenza", code.CLAUSE)
        self.shares = [
            t.apply(code.SEISMIC_SHARE, f"k_E,{name}", gamma_Rd=self.overstrength, k=k)
            for name, k in zip("xy", seismic.amplifications, strict=True)
        ]
        self.shakings = dict(seismic.strength)
        if "SLD" not in self.shakings:
            self.shakings["SLD"] = seismic.shaking(
                "SLD", t.apply(Q_DAMAGE, q=seismic.q), " ridotto"
            )
        self.scales: list[Step] = []

    @property
    def basis(self) -> list[Step]:
        responses = [r for shaking in self.shakings.values() for r in shaking.along]
        seismic = (step for r in responses for step in (r.base_shear, *r.torques))
        return [self.analysis.statics.basis, *self.shares, *self.scales, *seismic]

    def _patterns(self) -> dict[str, Array]:
        """Which cases take their high factor. What lies on no bay is on both chessboards."""
        analysis, cases = self.analysis, self.analysis.statics.cases
        colours = {bay_name(b.floor, b.corner): sum(b.corner) % 2 for b in analysis.building.bays}
        variable = {action.name for action in analysis.rules.variable}
        own = [colours.get(c.place.removesuffix(OPPOSED), -1) for c in cases]
        steady = np.array([case.action not in variable for case in cases])
        return {
            "carichi massimi": np.ones(len(cases), bool),
            "carichi minimi": np.zeros(len(cases), bool),
            "scacchiera pari": steady | (np.array(own) != 1),
            "scacchiera dispari": steady | (np.array(own) != 0),
        }

    def static(self) -> Iterator[BaseActions]:
        statics, seen = self.analysis.statics, set()
        options = self.analysis.building.settings.options
        for state, listed in statics.combinations.items():
            for combination in listed:
                low, high = replace(combination, scheme="").arrays(statics.cases)
                forces = self._static[statics.schemes.index(combination.scheme)]
                senses = (1, -1) if (low < 0).any() else (0,)
                for (name, adds), sense in product(self._patterns().items(), senses):
                    factors = np.where(np.where(low < 0, sense > 0, adds), high, low)
                    own = [
                        (pair.unfavourable if adds.any() else pair.favourable).value
                        for pair in (options.gamma_g1, options.gamma_g2)
                        if state is State.ULTIMATE
                    ]
                    key = state, combination.scheme, factors.tobytes()
                    if key not in seen:
                        seen.add(key)
                        way = f", verso {_SIGNS[sense]}" if sense else ""
                        yield BaseActions(
                            Situation(f"{combination.name}{way}, {name}", state),
                            np.tensordot(factors, forces, 1),
                            *own,
                        )

    def _directions(self, state: str) -> Iterator[tuple[int, Array]]:
        """The main axis, and the factors along X and Y. Only SLV has overstrength."""
        shares = np.array([step.value if state == "SLV" else 1.0 for step in self.shares])
        other = self.analysis.seismic.other.value
        yield from ((0, shares * [1, other]), (1, shares * [other, 1]))

    def _lateral(self, state: str, height: float) -> Array:
        """Along X and Y, scaled until no base shear and no node's couple is below its modal value.

        Where the modes couple, a couple also comes from the other direction. What the static forces
        lack of that part is added to the one that they must cover.
        """
        along, modes = self.shakings[state].along, self.analysis.modes
        moved = [modes.under([force.value for force in r.forces], r.axis) for r in along]
        couples = couples_at_depth(self._unit, height)
        static = np.abs(np.tensordot(moved, couples, 1))  # direction, node, beam's axis
        modal = np.array([response.effect(couples) for response in along])
        factors = np.array([each for _, each in self._directions(state)])
        demands = np.tensordot(factors, modal, 1).max(axis=0)
        basis, found = [step for response in along for step in response.basis], []
        for axis, (response, other) in enumerate(permutations(along)):
            t, least = response.trace.scope("fondazioni"), other.base_shear.value
            across = factors[axis, 1 - axis] * least / other.static_shear.value * static[1 - axis]
            needed = np.maximum((demands - across) / factors[axis, axis], modal[axis])[:, axis]
            given = static[axis, :, axis]
            worst = int((needed / given).argmax())
            title = f"Momento sul piano di posa in {node_name(self.nodes[worst])}"
            scale = t.apply(
                code.TO_MODAL,
                f"k_m,{'xy'[axis]}",
                V=response.base_shear,
                F_h=response.static_shear,
                M_E=t.result(needed[worst], "M_E", "kNm", f"{title}, da coprire", basis),
                M_F=t.result(
                    given[worst], "M_F", "kNm", f"{title}, forze statiche", response.forces
                ),
            )
            self.scales.append(scale)
            found.append(scale.value * np.tensordot(moved[axis], self._unit, 1))
        return np.array(found)

    def signed(self, height: float) -> Iterator[BaseActions]:
        """Lateral forces that cover the modal ones on beams so deep. The torques all turn one way."""
        for state, shaking in self.shakings.items():
            pushed = self._lateral(state, height)
            turned = np.array([np.tensordot(r.twisted, self._unit, 1) for r in shaking.along])
            for (main, factors), (x, y, e) in product(
                self._directions(state), product(_SIGNS, repeat=3)
            ):
                parts = [f"{_SIGNS[x]}X", f"{_SIGNS[y]}Y"]
                name = f"{state} {parts[main]} con {parts[1 - main]} al 30%, torcente {_SIGNS[e]}"
                forces = np.tensordot(factors * [x, y], pushed, 1)
                forces += e * np.tensordot(factors, turned, 1)
                yield BaseActions(Situation(name, State.ULTIMATE, True), self.lasting + forces)

    def unsigned(self) -> Iterator[BaseActions]:
        """Modal sizes with every choice of signs, each shear adding to its moment: for one node."""
        for state, shaking in self.shakings.items():
            sizes = np.array(
                [r.effect(self._unit) + r.accidental(self._unit) for r in shaking.along]
            )
            for (main, factors), (n, x, y) in product(
                self._directions(state), product(_SIGNS, repeat=3)
            ):
                name = f"{state} {'XY'[main]}, N{_SIGNS[n]} Mx{_SIGNS[x]} My{_SIGNS[y]}"
                forces = np.tensordot(factors, sizes, 1) * [n, x, y, -x, y]
                yield BaseActions(Situation(name, State.ULTIMATE, True), self.lasting + forces)
