"""What a building's data or its model leave out, recorded as checks that are not run."""

from __future__ import annotations

from itertools import product

from rcreport.model.building import Building, Deck
from rcreport.model.loads import Nature, Surface
from rcreport.ntc import actions, ntc, slabs, snow
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.takedown import bay_name
from rcreport.trace import Rule, Step
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL

DIAPHRAGMS = Rule("diaframmi", "Resistenza degli impalcati nel piano", ntc("7.4.4.4.1"))
FOUNDATIONS = Rule("fondazioni", "Fondazioni", ntc("6.4.2"))
LOOSE = Rule("telai_senza_solaio", "Telai non legati all'impalcato", ntc("7.2.6"))
NO_SNOW = Rule("azione_della_neve", "Azione della neve", ntc("3.4"))
_SNOW = (snow.LOW, snow.HIGH)
_MOST_NAMED = 6


def _loose_girders(building: Building) -> list[str]:
    """Those that nothing ties to the floor along their own line."""
    tied = {
        (bay.floor, (bay.corner[0] + i, bay.corner[1] + j))
        for bay in building.bays
        if bay.deck
        for i, j in product((0, 1), repeat=2)
    }
    return [
        girder.beam.id
        for girder in building.girders
        if tied.isdisjoint((girder.floor, node) for node in girder.nodes)
    ]


def _lacks_snow(deck: Deck, least: Step | None) -> bool:
    sizes = [load.size for load in deck.loads if load.action.family in _SNOW]
    stated = [size.p.value for size in sizes if isinstance(size, Surface)]
    if least and len(stated) == len(sizes):
        return sum(stated) < least.value * 0.99  # the site's value may be typed in, rounded
    return not sizes


def _roofs_without_snow(building: Building, least: Step | None) -> list[str]:
    covered = {(bay.floor - 1, bay.corner) for bay in building.bays}
    return [
        bay_name(bay.floor, bay.corner)
        for bay in building.bays
        if bay.deck and (bay.floor, bay.corner) not in covered and _lacks_snow(bay.deck, least)
    ]


def _unpushed_balconies(building: Building) -> list[str]:
    """Their joists, where a Q has no category that gives H_k."""
    known = (*slabs.LOCAL, *_SNOW, actions.WIND)
    joists = {
        f"{building.id}.{each.member}"
        for each in building.balconies
        if any(
            load.action.nature is Nature.Q and load.category not in known
            for load in each.deck.loads
        )
    }
    return [m.id for m in building.floor_members if m.id in joists and m.kind == "travetto"]


def declare_omissions(analysis: BuildingAnalysis) -> None:
    t, building, fallen = analysis.trace, analysis.building, analysis.site.snow
    if bare := _roofs_without_snow(building, fallen):
        named = ", ".join(bare[:_MOST_NAMED]) + " e altri" * (len(bare) > _MOST_NAMED)
        own = (
            f", o è minore di quella del sito, {quantity(fallen.value, 'kN/m2')}" if fallen else ""
        )
        t.not_run(NO_SNOW, f"sui campi scoperti {named} la neve manca{own}", case=ALL)
    if unpushed := ", ".join(_unpushed_balconies(building)):
        reason = (
            f"ai balconi di {unpushed} manca la spinta sul parapetto: la categoria di un carico Q "
            "non dà Hk in Tab. 3.1.II"
        )
        t.not_run(slabs.LOCAL_LOADS, reason, case="SLU")
    reason = "gli impalcati sono assunti rigidi, ma la loro resistenza nel piano non è calcolata"
    t.not_run(DIAPHRAGMS, reason, case="SLV")
    if loose := ", ".join(_loose_girders(building)):
        reason = f"{loose} non toccano alcun solaio, ma l'analisi le muove con l'impalcato rigido"
        t.not_run(LOOSE, f"le travi {reason}", case="SLV")
    if building.foundations is None:
        t.not_run(FOUNDATIONS, "non sono descritte: la relazione ne riporta le azioni", case=ALL)
