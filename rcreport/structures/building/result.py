"""A checked building. Its own checks are those of the whole; its members are elements themselves."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from rcreport.members.beam.result import BeamResult
from rcreport.members.column.candidates import FORCE_COLUMNS
from rcreport.members.column.result import ColumnResult
from rcreport.results.element import ElementResult, Stick, View
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.controls import BuildingControls
from rcreport.structures.building.foundations.calculation import Substructure
from rcreport.structures.building.reactions import JSON_KEYS
from rcreport.trace import Step
from rcreport.trace.units import factor


@dataclass(kw_only=True, eq=False)
class BuildingResult(ElementResult):
    """`beams` follow the building's girders, and `columns` its posts."""

    analysis: BuildingAnalysis
    controls: BuildingControls
    reactions: Step
    lengths: list[list[Step]]
    beams: list[BeamResult]
    columns: list[ColumnResult]
    floor_members: list[ElementResult]
    foundations: Substructure | None = None
    totals: tuple[Step, ...] = ()

    @property
    def members(self) -> list[ElementResult]:
        return [*self.beams, *self.columns, *self.floor_members, *self.foundation_members]

    @property
    def foundation_members(self) -> list[ElementResult]:
        return self.foundations.members if self.foundations else []

    @property
    def views(self) -> list[View]:
        """A plan for each floor, with the columns beneath it."""
        building, at = self.analysis.building, self.analysis.building.grid.at
        views = [View(f"Piano {floor + 1}", []) for floor in self.analysis.skeleton.floors]
        for girder in building.girders:
            ends, beam = (at(girder.nodes[0]), at(girder.nodes[-1])), girder.beam
            views[girder.floor].sticks.append(Stick(beam.id, *ends, beam.longest_middle))
        for storey, node, column in building.posts:
            views[storey].sticks.append(Stick(column.id, at(node), at(node)))
        return [self.foundations.view, *views] if self.foundations else views

    @property
    def actions(self) -> list[str]:
        return [action.name for action in self.analysis.rules.actions]

    @property
    def balance(self) -> Step:
        return self.controls.vertical

    @property
    def material_steps(self) -> list[Step]:
        materials = [beam.materials for beam in self.analysis.skeleton.beams]
        return [step for each in materials for step in each.concrete_steps + each.steel_steps]

    @property
    def essentials(self) -> list[Step]:
        return list(self.totals)

    def _reactions(self) -> dict[str, dict[str, dict[str, float]]]:
        assert self.reactions.table
        found: dict[str, dict[str, dict[str, float]]] = {}
        for node, case, *forces in self.reactions.table.rows:
            found.setdefault(str(node), {})[str(case)] = {
                key: float(value) / factor(unit)
                for key, value, (_, unit) in zip(JSON_KEYS, forces, FORCE_COLUMNS, strict=True)
            }
        return found

    def as_dict(self) -> dict[str, Any]:
        analysis, seismic = self.analysis, self.analysis.seismic
        shakings = {"SLV": seismic.strength["SLV"], "SLD": seismic.damage}
        return super().as_dict() | {
            "q": seismic.q.value,
            "regolare_in_pianta": seismic.regularity.plan.regular,
            "regolare_in_altezza": seismic.regularity.height.regular,
            "piani": [
                {
                    "massa": floor.mass.shown,
                    "baricentro": [step.shown for step in floor.centre],
                    "inerzia": floor.inertia.shown,
                }
                for floor in analysis.masses.floors
            ],
            "modi": [
                {"T": mode.period.shown}
                | {f"massa_{n}": s.of_total.value for n, s in zip("xy", mode.shares, strict=True)}
                for mode in analysis.modes.modes
            ],
            "taglio_base": {
                state: {n: r.base_shear.shown for n, r in zip("XY", shaking.along, strict=True)}
                for state, shaking in shakings.items()
            },
            "reazioni": self._reactions(),
            "peso_acciaio": self.totals[0].shown if self.totals else None,
        }
