"""Loads that a building lacks are said to be lacking."""

import pytest
from corpus_foundations import building, top
from support import load, refusal, text_of

from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.omissions import declare_omissions

G1 = {"tipo": "G1", "q": "5 kN/m2"}
RIB = {"sezione": {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": "12 cm", "hf": "4 cm"}}
SNOWY = top() | {"sito": top()["sito"] | {"provincia": "MI", "altitudine": "100 m"}}


def declared(element, site):
    analysis = BuildingAnalysis(load(text_of(element, **site)).elements[0])
    declare_omissions(analysis)
    return {check.rule.name: check.note for check in analysis.trace.checks if not check.inputs}


def warnings(element):
    return " ".join(each.message for each in load(text_of(element, **top())).warnings)


def roofed(*loads, **keys):
    return building(None, solai=[{"orditura": "y", "carichi": [G1, *loads]}], **keys)


def with_balcony(category):
    loads = [G1, {"tipo": "Q", "categoria": category, "q": "4 kN/m2"}]
    balcony = {"filo": 1, "luce": "1.2 m", "carichi": loads, "travetto": RIB | {"barre": "auto"}}
    return building(None, balconi=[balcony])


@pytest.mark.parametrize(
    ("snow", "lacks"),
    [(None, True), ({}, False), ({"q": "1.2 kN/m2"}, False), ({"q": "1.1 kN/m2"}, True)],
)
def test_a_roof_with_less_than_the_sites_snow(snow, lacks):
    # Zone I, Mediterranean: 0.8 · 1.5 kN/m².
    loads = [] if snow is None else [{"tipo": "Q", "categoria": "neve", **snow}]
    assert ("azione_della_neve" in declared(roofed(*loads), SNOWY)) == lacks


def test_only_the_bays_with_nothing_above_them_want_snow():
    element = roofed(piani=["3 m", "3 m"], campate_x=["4 m", "4 m"])
    element["solai"].append({"campi": "B1", "piani": 2, "assente": True})
    assert "scoperti B1.1, A1.2 la neve manca" in declared(element, top())["azione_della_neve"]


def test_a_balcony_whose_category_gives_no_push():
    assert "E.S1" in declared(with_balcony("C"), top())["carichi_locali"]
    assert "carichi_locali" not in declared(with_balcony("C2"), top())
    assert "«C2»" in warnings(with_balcony("C1"))


def test_low_psi_and_upward_nodal_loads_are_warned_of():
    stored = {"tipo": "Q", "categoria": "E1", "psi": [1, 0.9, 0.3]}
    assert "Tab. 2.5.I" in warnings(roofed(stored))
    assert "Tab. 2.5.I" not in warnings(roofed(stored | {"psi": [1, 0.9, 0.8]}))
    lifted = building(None, carichi=[{"tipo": "G1", "F": "-60 kN", "nodi": "A1"}])
    assert "verso l'alto" in warnings(lifted)


def test_a_building_needs_its_soil_category():
    site = top() | {"sito": {"pericolosita": top()["sito"]["pericolosita"]}}
    (problem,) = refusal(text_of(building(None), **site))
    assert "«suolo»" in problem.message
