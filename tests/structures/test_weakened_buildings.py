"""A sound frozen building, changed one thing at a time."""

from copy import deepcopy
from functools import cache

import pytest
from houses import House, dump, failed, freeze, solve, worst

CAPACITY = {"gerarchia_pilastri", "taglio_gerarchia", "nodo_compressione", "nodo_trazione"}
HOOKS = {"gancio_sx": "40 cm", "gancio_dx": "40 cm"}


@cache
def sound():
    result = solve(House(a_g=0.15).text())
    assert not failed(result)
    return freeze(result), worst(result), worst(result, demand)


def demand(check):
    return check.demand.value


def changed(*changes):
    """Each change is a path in the project, and what to put or to merge there."""
    project = deepcopy(sound()[0])
    element = project["elementi"][0]
    roots = project | element | {"travi": element["travi"][0]}
    for path, value in changes:
        *way, last = path.split()
        node = roots
        for key in way:
            node = node[key]
        node[last] = node[last] | value if isinstance(value, dict) else value
    return solve(dump(project))


def bars(top, bottom, *more, hooks=HOOKS):
    sides = ("sup", top), ("inf", bottom)
    return "travi barre T1.1", [*({"lato": s, "barre": b, **hooks} for s, b in sides), *more]


def stirrups(*zones):
    listed = [{"staffe": each, "da": f"{a} m", "a": f"{b} m"} for each, a, b in zones]
    return "travi staffe T1.1", listed


def hoops(**keys):
    return "pilastri staffe PA1.1", keys


STUB = {"lato": "sup", "barre": "2Ø16", "da": "0.15 m", "a": "1.5 m"}
NO_TIES = "pilastri barre PA1.1", {"legature_x": 0, "legature_y": 0}
WEAKER = {
    "critical hoops": ([hoops(passo="15 cm", passo_critico="15 cm")], {"passo_staffe_critiche"}),
    "pitch at mid-height": ([hoops(passo="90 cm")], {"passo_staffe", "taglio_gerarchia"}),
    "no cross-ties": ([NO_TIES, hoops(bracci=2)], {"barre_trattenute"}),
    "joint hoops": ([hoops(nodo="Ø8/15 cm")], {"nodo_trazione", "staffe_nodo"}),
    "one thick hoop": ([hoops(nodo="Ø16/30 cm a 6 bracci")], {"passo_staffe_nodo"}),
    "heavy beam": (
        [bars("4Ø26", "4Ø26")],
        {"gerarchia_pilastri", "nodo_compressione", "diametro_barre_nodo"},
    ),
    "bar stops short": ([bars("3Ø16", "3Ø16", STUB)], {"ancoraggio_nodo"}),
    "no hooks": ([bars("3Ø16", "3Ø16", hooks=dict.fromkeys(HOOKS, "0 cm"))], {"ancoraggio_nodo"}),
    "one end": (
        [stirrups(("Ø8/10 cm", 0, 3.9), ("Ø8/20 cm", 3.9, 4.5))],
        {"passo_staffe_critiche"},
    ),
    "mid-span": (
        [stirrups(("Ø8/10 cm", 0, 1), ("Ø6/60 cm", 1, 3.5), ("Ø8/10 cm", 3.5, 4.5))],
        {"taglio_gerarchia"},
    ),
    "small joints": (
        [("pilastri sezione", {"bx": "25 cm", "by": "25 cm"}), bars("4Ø16", "4Ø16")],
        {"nodo_compressione"},
    ),
    "B450A": ([("materiali acciaio", "B450A")], {"materiali_sismici"}),
    "stated q": ([("sisma q", 5)], {"fattore_di_comportamento"}),
    "capped demand": (
        [("sisma limita_domanda", True), bars("4Ø26", "4Ø26")],
        {"gerarchia_pilastri", "nodo_compressione"},
    ),
}


@pytest.mark.parametrize("name", WEAKER)
def test_a_weakened_building_fails_the_rule_at_stake(name):
    changes, rules = WEAKER[name]
    assert rules <= {check.rule.name for _, check in failed(changed(*changes))}


@pytest.mark.parametrize("steel", [("5Ø16", "3Ø16"), ("3Ø20", "3Ø20")])
def test_more_beam_steel_never_lowers_a_capacity_demand(steel):
    before, after = sound()[2], worst(changed(bars(*steel)), demand)
    keys = [key for key in before if key[1] in CAPACITY]
    assert [key for key in keys if after[key] < before[key] * (1 - 1e-9)] == []
    assert after["PA1.1", "nodo_compressione"] > 1.2 * before["PA1.1", "nodo_compressione"]


@pytest.mark.parametrize("factor", [1.3, 2.5])
def test_a_stronger_earthquake_never_improves_a_check_on_given_bars(factor):
    states = (("SLD", 0.06), ("SLV", 0.15))
    stronger = [(f"sito pericolosita {state} ag", f"{factor * ag:.4f} g") for state, ag in states]
    before, after = sound()[1], worst(changed(*stronger))
    assert {
        key: (before[key], after[key]) for key in before if after[key] < before[key] - 1e-6
    } == {}
    assert after["T1.1", "flessione"] > before["T1.1", "flessione"]
