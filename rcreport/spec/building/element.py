"""The keys of `tipo: edificio`, and the building that they describe."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, ClassVar

from pydantic import Field

from rcreport.errors import refusal
from rcreport.model.building import Building, Grid
from rcreport.model.settings import Choice
from rcreport.model.site import Site
from rcreport.spec import limits
from rcreport.spec.beam import Length
from rcreport.spec.building.earthquake import EarthquakeSpec
from rcreport.spec.building.floors import Decks, Floors
from rcreport.spec.building.foundations import Footprint, FoundationsKey
from rcreport.spec.building.groups import (
    HINGES,
    ON_A_BEAM,
    BalconySpec,
    BuildingLoadSpec,
    FloorsSpec,
    GirdersSpec,
    PostsSpec,
    StairSpec,
    WeightSpec,
)
from rcreport.spec.building.joists import Joists
from rcreport.spec.building.loads import beam_loads, nodal_loads
from rcreport.spec.building.plan import Plan
from rcreport.spec.building.skeleton import MemberGroups, Shared
from rcreport.spec.building.slabs import Slabs
from rcreport.spec.element import Context, StructureSpec
from rcreport.spec.fields import OneOrMany, Switch, collected
from rcreport.spec.loads import refuse_mixed_psi
from rcreport.spec.reinforcement import CoverKey

_Spans = Annotated[list[Length], Field(min_length=1, max_length=limits.BUILDING_BAYS), OneOrMany()]
_SOME = Field(min_length=1, max_length=limits.GROUPS)
_ANY = Field(max_length=limits.GROUPS)


class BuildingSpec(StructureSpec):
    instead_of: ClassVar = {
        **HINGES,
        **dict.fromkeys(
            ("pareti", "setti", "nuclei", "nucleo"),
            "pareti, setti e nuclei non sono rappresentati: il modello ha solo travi e pilastri",
        ),
        "pilastri_in_falso": ON_A_BEAM,
        "sbalzi": "in un edificio si chiamano «balconi»",
        "vento": "il vento viene da «sito»",
    }

    campate_x: _Spans
    campate_y: _Spans
    piani: Annotated[
        list[Length], Field(min_length=1, max_length=limits.BUILDING_STOREYS), OneOrMany()
    ]
    copriferro: CoverKey
    peso_proprio: Switch = Choice(True)
    pilastri: Annotated[list[PostsSpec], _SOME, OneOrMany()]
    travi: Annotated[list[GirdersSpec], _SOME, OneOrMany()]
    solai: Annotated[list[FloorsSpec], _SOME, OneOrMany()]
    balconi: Annotated[list[BalconySpec], _ANY, OneOrMany()] = Field(default=[])
    scale: Annotated[list[StairSpec], _ANY, OneOrMany()] = Field(default=[])
    carichi: Annotated[list[BuildingLoadSpec], _ANY] = Field(default=[])
    sisma: EarthquakeSpec
    fondazioni: FoundationsKey | None = None

    def lay_out(self) -> tuple[MemberGroups, Joists]:
        """Its members and the groups that describe each, for which its own keys are enough."""
        grid = Grid((tuple(self.campate_x), tuple(self.campate_y)), tuple(self.piani))
        plan = Plan(grid, self.solai, self.at("solai"))
        skeleton = MemberGroups(plan, self.pilastri, self.travi)
        return skeleton, Joists(Floors(plan, self.balconi), skeleton)

    def _site(self, context: Context) -> Site:
        site = context.site
        if site is None or not site.has_hazard:
            raise refusal(
                site.source if site else self.source,
                "un edificio vuole l'azione sismica: indica in «sito» latitudine e longitudine, "
                "oppure isola, oppure pericolosita",
            )
        if site.soil is None:
            raise refusal(site.source, "un edificio vuole gli spettri: indica in «sito» il «suolo»")
        needed = ["SLO"] * (site.use_class in ("III", "IV")) + ["SLD", "SLV"]
        stated = [hazard.state for hazard in site.stated]
        if stated and (lacking := [state for state in needed if state not in stated]):
            raise refusal(
                site.source,
                f"pericolosita: a un edificio in classe d'uso {site.use_class} serve anche "
                f"{' e '.join(lacking)}",
            )
        return site

    def _weights(self) -> list[WeightSpec]:
        found: list[WeightSpec] = [load for group in self.solai for load in group.carichi or ()]
        for balcony in self.balconi:
            found += [*balcony.carichi, *balcony.parapetto]
        found += [load for stair in self.scale for load in stair.carichi]
        return [*found, *self.carichi]

    def build(self, context: Context) -> Building:
        skeleton, joists = self.lay_out()
        plan, site, settings = skeleton.plan, self._site(context), self.own_settings(context)
        refuse_mixed_psi(self._weights())
        shared = Shared(
            self.id, self.source, settings, self.copriferro, self.peso_proprio, self.sisma.duttilita
        )
        decks = Decks(joists.floors, shared)
        loads = beam_loads(plan, self.carichi)
        slabs = Slabs(joists.floors, skeleton, self.scale)
        stairs = tuple(slabs.stairs(shared))
        solid = {edge: name for name, edges in slabs.balconies.items() for edge in edges}
        building = Building(
            id=self.id,
            source=self.source,
            settings=settings,
            grid=plan.grid,
            site=site,
            earthquake=self.sisma.build(),
            self_weight=self.peso_proprio,
            bays=tuple(
                collected(
                    sorted(plan.bays), lambda at: decks.bay(at)._replace(member=joists.name_at(at))
                )
            ),
            balconies=tuple(
                collected(
                    sorted(joists.floors.balconies),
                    lambda edge: decks.balcony(edge, joists.holders.get(edge, ""))._replace(
                        member=solid.get(edge) or joists.name_at(edge)
                    ),
                )
            ),
            girders=tuple(
                collected(plan.girders, lambda name: skeleton.girder(name, shared, loads[name]))
            ),
            posts=tuple(collected(skeleton.posts, lambda name: skeleton.post(name, shared))),
            nodal_loads=nodal_loads(plan, self.carichi),
            repeats=(*joists.repeats(self.id), *slabs.repeats(self.id)),
            floor_members=(
                *collected(joists.strips, lambda name: joists.joist(name, decks)),
                *slabs.cantilevers(decks),
                *(stair.slab for stair in stairs),
            ),
            stairs=stairs,
            foundations=Footprint(self.fondazioni, skeleton).build(shared)
            if self.fondazioni
            else None,
        )
        context.doubts += joists.doubts
        return replace(building, in_full=self.in_full(building.members))
