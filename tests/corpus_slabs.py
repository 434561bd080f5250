"""Slabs for the tests, and a small building with a stair and solid balconies."""

from functools import cache

from support import load, merged, text_of

import rcreport
from rcreport.structures.building.analysis import BuildingAnalysis

STAIRS = {"tipo": "Q", "categoria": "A scale e balconi"}
FINISHES = {"tipo": "G2", "q": "2 kN/m2"}
SITE = {"latitudine": 45.4642, "longitudine": 9.19, "suolo": "B", "topografia": "T1"}


def slab(**keys):
    defaults = {
        "id": "R",
        "tipo": "soletta",
        "spessore": "20 cm",
        "campate": ["4 m"],
        "larghezza_appoggi": "30 cm",
        "copriferro": "25 mm",
        "carichi": [FINISHES, STAIRS],
        "barre": {"inf": "Ø14/15 cm", "sup": "Ø10/20 cm"},
    }
    return merged(defaults, keys)


def stair(**keys):
    defaults = {
        "campo": "B1",
        "direzione": "y",
        "spessore": "18 cm",
        "campate": ["1.6 m", "2.4 m"],
        "inclinazione": ["0°", "30°"],
        "alzata": "16 cm",
        "carichi": [FINISHES, STAIRS],
        "barre": "auto",
    }
    return merged(defaults, keys)


def house(**keys):
    """The balcony on line 1 has joists behind it; that on line A lies along them."""
    solid = {"spessore": "16 cm", "barre": "auto"}
    balcony = {"luce": "1.2 m", "carichi": [FINISHES, STAIRS], "soletta": solid}
    rib = {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": "12 cm", "hf": "4 cm"}
    floor = {
        "orditura": "y",
        "travetto": {"sezione": rib, "fasce_piene": "40 cm", "barre": "auto"},
        "carichi": [FINISHES, {"tipo": "Q", "categoria": "A"}],
    }
    building = {
        "id": "E",
        "tipo": "edificio",
        "campate_x": ["4 m", "2.5 m"],
        "campate_y": ["4 m"],
        "piani": ["3 m"],
        "copriferro": "auto",
        "pilastri": {"sezione": {"bx": "40 cm", "by": "40 cm"}, "barre": "auto", "staffe": "auto"},
        "travi": {"sezione": "35x50 cm", "barre": "auto", "staffe": "auto"},
        "solai": [floor, {"campi": "B1", "vuoto": True}],
        "balconi": [{"filo": 1, "da": "A", "a": "B", **balcony}, {"filo": "A", **balcony}],
        "scale": [stair()],
        "sisma": {"duttilita": "non dissipativa"},
    }
    return text_of(merged(building, keys), heading={"classe_uso": "II"}, sito=SITE)


@cache
def checked_house():
    return rcreport.check(load(house()))


@cache
def with_ribbed_balconies():
    """Only analysed. They share the floor's very keys, as YAML's aliases let them."""
    rib = {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": "12 cm", "hf": "4 cm"}
    keys = {
        "travetto": {"sezione": rib, "fasce_piene": "40 cm", "barre": "auto"},
        "carichi": [FINISHES, STAIRS],
    }
    balconies = [{"filo": 1, "luce": "1.2 m", **keys}, {"filo": 2, "luce": "1.6 m", **keys}]
    text = house(solai=[{"orditura": "y", **keys}], balconi=balconies, scale=None)
    return BuildingAnalysis(load(text).elements[0])


def elements():
    return list(checked_house().elements)
