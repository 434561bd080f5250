"""The analisi dei carichi of a floor or a balcony: its loads by the square metre, summed by action."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.actions.combinations import mark
from rcreport.actions.loads import PERMANENT, LoadList, SurfaceLoad
from rcreport.members.beam.bare import BareBeam
from rcreport.model.building import Deck
from rcreport.model.loads import Action, EndMoment, Point
from rcreport.trace import Formula, Step, Trace

RIB_WEIGHT = Formula("p = gamma * A_c / i", "kN/m2", "Peso proprio di nervature e soletta")
BANDS_WEIGHT = Formula(
    "p = gamma * A_p * 2 * l_f / (i * L)", "kN/m2", "Peso delle fasce piene, ripartito"
)
BAND_WEIGHT = Formula(
    "p = gamma * A_p * l_f / (i * L)", "kN/m2", "Peso della fascia piena, ripartito"
)
TOTAL = Formula("p = sum(p)", "kN/m2", "Carico dell'azione")


class DeckLoad(NamedTuple):
    name: str
    action: Action
    surface: SurfaceLoad


class DeckLoads:
    """`number` tells it from the building's other decks; `places` are the bays that have it."""

    def __init__(self, trace: Trace, deck: Deck, number: int, shortest: Step) -> None:
        """Solid bands are spread over the `shortest` span, where they weigh most."""
        self.deck, self.number, self.trace = deck, number, trace.scope(f"solaio{number}")
        self.places: list[str] = []
        listed = LoadList(self.trace, lambda: shortest)
        self.loads = self._own_weight(listed, shortest)
        for index, load in enumerate(deck.loads, 1):
            assert not isinstance(load.size, Point | EndMoment)
            surface = listed.surface(str(index), load.size)
            self.loads.append(DeckLoad(load.name or load.category, load.action, surface))
        self.totals: dict[Action, Step] = {}
        for name in dict.fromkeys(load.action.name for load in self.loads):
            same = [load for load in self.loads if load.action.name == name]
            self.totals[same[0].action] = self.trace.apply(
                TOTAL, f"p_{mark(name)}", f"Carico di {name}", p=[s.surface.load for s in same]
            )

    def _own_weight(self, listed: LoadList, span: Step) -> list[DeckLoad]:
        if self.deck.rib is None or not self.deck.rib.self_weight.value:
            return []
        t, rib = self.trace, BareBeam(self.deck.rib, self.trace.scope("travetto"))
        body = rib.bodies[0]
        given = {"gamma": listed.unit_weight, "i": rib.spacing if rib.beam.spacing else body.b_w}
        title = "" if body.flanges else "Peso proprio della soletta"
        weights = {"peso proprio": t.apply(RIB_WEIGHT, "p_p", title, A_c=body.A_c, **given)}
        band = max(rib.band_lengths, key=lambda step: step.value, default=None)
        if band and band.value:
            name, formula = (
                ("fasce piene", BANDS_WEIGHT)
                if rib.band_lengths[1:]
                else ("fascia piena", BAND_WEIGHT)
            )
            weights[name] = t.apply(formula, "p_f", A_p=rib.infill(body), l_f=band, L=span, **given)
        return [DeckLoad(name, PERMANENT, SurfaceLoad(step)) for name, step in weights.items()]
