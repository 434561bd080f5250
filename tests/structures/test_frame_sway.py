"""The second order of a whole frame. Values not in closed form are from P-Δ analyses in OpenSeesPy."""

import math
import random

import numpy as np
import pytest
from frame_oracle import CREEP, KINDS, MODULUS, Plain, random_frame
from scipy.optimize import brentq
from support import checks, envelope, frame, load, near, only, text_of

import rcreport
from rcreport.kinds import kind_named
from rcreport.mechanics.stability import critical_factor, geometric_stiffness
from rcreport.report.elements import Family
from rcreport.report.templating import Templates
from rcreport.results.summary import references
from rcreport.structures.frame.analysis import FrameAnalysis
from rcreport.structures.frame.sway import Sway

FIXED = ["incastro"] * 3
EI = MODULUS * 0.4**4 / 12  # kNm², of the portal's columns
STIFF_BEAM = frame()["travi"] | {"sezione": "100x300 cm"}


def solve(element):
    project = load(text_of(element, opzioni={"viscosita": CREEP}))
    return {e.id: e for e in rcreport.check(project).elements}


def sway_of(element):
    return Sway(FrameAnalysis(load(text_of(element, opzioni={"viscosita": CREEP})).elements[0]))


def greatest_moment(column):
    return max(abs(c.forces.moments[0].shown) for c in column.combinations)


def matches(value, exact):
    """From 3% below to 15% above."""
    return 0.97 * exact <= value <= 1.15 * exact


def portal(force, *loads, **keys):
    """Long and under a rigid beam, so that each column is a cantilever from its head."""
    pressed = {"tipo": "SLU", "F": f"{force} kN", "fili": ["A", "B"]}
    defaults = {"campate": ["20 m"], "base": "cerniera", "travi": STIFF_BEAM}
    return frame(carichi=[pressed, *loads], **defaults | keys)


@pytest.mark.parametrize("pieces", [8, 150])
def test_the_critical_factor_of_plain_matrices_is_eulers(pieces):
    length, size = 1 / pieces, 2 * pieces + 2
    arms = np.array([1, length, 1, length])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    elastic, geometric = np.zeros((2, size, size))
    for piece in range(pieces):
        own = slice(2 * piece, 2 * piece + 4)
        elastic[own, own] += bending * np.outer(arms, arms) / length**3
        geometric[own, own] += geometric_stiffness(1, length)
    elastic, geometric = elastic[2:, 2:], geometric[2:, 2:]
    assert critical_factor(elastic, geometric) == near(math.pi**2 / 4, 1e-5)
    assert critical_factor(elastic, 0 * geometric) == math.inf
    assert critical_factor(elastic, -geometric) == math.inf


def test_a_portal_buckles_and_sways_as_its_cantilevers_do():
    found = solve(portal(300, {"tipo": "Q", "categoria": "vento", "H": "10 kN"}))
    sway, u = found["F"].sway, 4 * math.sqrt(300 / EI)
    assert sway.factor.value == near(math.pi**2 * EI / 8**2 / 300, 0.01)
    (drift,) = sway.drifts
    assert drift.first.shown == near(1e3 * 1.5 * 4**3 / (3 * EI), 0.01)
    assert drift.estimate.value == near(3 * EI / 4**2 / 300, 0.01)
    moment = (15 + 600 / 200) / 2 * 4 * math.tan(u) / u
    assert envelope(found["F.T1"])[0]["M_max"] == near(moment, 5e-3)
    assert greatest_moment(found["F.PA1"]) == near(moment, 0.01)
    assert abs(found["F.PA1"].worked_shear.demand.shown) == near(moment / 4, 0.01)


def test_service_states_stay_of_the_first_order():
    loads = [
        {"tipo": "G1", "F": "400 kN", "fili": ["A", "B"]},
        {"tipo": "Q", "categoria": "vento", "H": "10 kN"},
    ]
    beam = solve(frame(base="cerniera", carichi=loads))["F.T1"]
    assert envelope(beam, "rara")[0]["M_max"] == near(10 / 2 * 4)


@pytest.mark.parametrize(("factor", "holds"), [(0.5, False), (1.01, False), (1.3, True)])
def test_every_member_fails_at_or_near_the_critical_load(factor, holds):
    found = solve(portal(round(math.pi**2 * EI / 8**2 / factor)))
    for name in ("F.T1", "F.PA1", "F.PB1"):
        if holds:
            assert not checks(found[name], "secondo_ordine")
        else:
            check = only(found[name], "secondo_ordine")
            assert (found[name].outcome, check.failed) == ("non verificato", True)
            assert check.capacity.value == near(factor, 0.015)


def test_the_code_lets_slight_effects_be_ignored():
    light, heavy = (sway_of(portal(force, base="incastro")) for force in (300, 500))
    assert (light.is_slight, heavy.is_slight) == (True, False)  # α = 14.4 and 8.6
    assert light.light_load.shown == near(0.31 / 2.6 * 31476e3 / 1.2 * 2 * 0.4**4 / 12 / 4**2)
    assert sway_of(portal(300)).light_load is None


@pytest.mark.parametrize("nature", [{"tipo": "G1"}, {"tipo": "Q", "categoria": "H"}])
def test_an_upward_load_relieves_neither_the_lean_nor_the_sway(nature):
    weight = {"tipo": "G1", "q": "25 kN/m"}
    alone, lifted = (
        sway_of(frame(carichi=loads)) for loads in ([weight], [weight, nature | {"q": "-20 kN/m"}])
    )
    assert lifted.parts[0].force.shown == near(1.3 * 25 * 6 / 200)
    assert lifted.factor.value == near(alone.factor.value, 1e-9)
    assert sway_of(frame(carichi=[nature | {"q": "-20 kN/m"}])).factor is None


def test_a_column_on_a_roller_sways_in_a_braced_frame():
    keys = {"controventato": True, "base": ["incastro", "carrello"]}
    found, u = solve(portal(500, **keys)), 4 * math.sqrt(500 / EI)
    assert found["F"].sway.factor.value == near(math.pi**2 * EI / 8**2 / 500, 0.01)
    assert greatest_moment(found["F.PB1"]) == near(500 / 200 * 4 * math.tan(u) / u, 0.01)
    assert only(solve(portal(1200, **keys))["F.T1"], "secondo_ordine").failed


def test_compressed_columns_restrain_a_braced_beam_less():
    """A hinged column's stiffness 3·EI/l becomes u²/(1 − u/tan u)·EI/l, with u = l·√(N/EI)."""
    loads = [{"tipo": "SLU", "q": "30 kN/m"}, {"tipo": "SLU", "F": "700 kN", "fili": ["A", "B"]}]
    found = solve(frame(controventato=True, base="cerniera", piani=["5 m"], carichi=loads))
    u = 5 * math.sqrt(790 / EI)
    column, beam = u**2 / (1 - u / math.tan(u)) * 0.4**4 / 5, 2 * 0.3 * 0.5**3 / 6
    exact = 30 * 6**2 / 8 - 30 * 6**2 / 12 * column / (column + beam)
    assert envelope(found["F.T1"])[3.0]["M_max"] == near(exact, 0.01)
    assert found["F"].sway.parts == []


def test_a_loaded_column_leans_on_an_unloaded_one():
    """The storey buckles when the sum of the two cantilevers' lateral stiffnesses is nil."""
    u = brentq(lambda u: u**3 / (math.tan(u) - u) + 3, 1.6, 3)
    element = portal(0) | {"carichi": [{"tipo": "SLU", "F": "600 kN", "fili": "B"}]}
    assert sway_of(element).factor.value == near(u**2 * EI / 4**2 / 600, 0.02)


def test_flat_beams_do_not_make_an_ordinary_frame_unstable():
    plain = Plain([4.5, 4.5], [3.2] * 5, FIXED, (0.7, 0.24), [(0.3, 0.6)] * 3, 20, 6, 8)
    element = plain.element({"diametro": "18 mm", "lato_b": 3, "lato_h": 4})
    found = solve(element | {"travi": element["travi"] | {"barre": "auto", "staffe": "auto"}})
    assert all(member.outcome == "verificato" for member in found.values())
    assert found["F"].sway.factor.value == near(5.296, 0.01)
    assert matches(greatest_moment(found["F.PB2"]), 68.1)
    assert matches(found["F.PA2"].worked.governing.check.value, 0.24)


def test_the_ground_storey_is_amplified_with_the_rest():
    plain = Plain([5, 5], [3.2] * 6, FIXED, (0.4, 0.5), [(0.4, 0.75)] * 3, 28, 10, 39.5)
    column = solve(plain.element({"diametro": "16 mm", "lato_b": 2, "lato_h": 4}))["F.PA1"]
    assert matches(greatest_moment(column), 396.3)
    assert matches(column.worked.governing.check.value, 1.107)
    assert column.worked.governing.check.failed


def test_a_slender_column_between_walls_does_not_sway():
    sides = [(0.3, 1.5), (0.3, 0.3), (0.3, 1.5)]
    plain = Plain([5, 5], [4], FIXED, (0.3, 0.6), sides, 25, 10, 20, {1: 550})
    column = solve(plain.element({"diametro": "20 mm", "lato_b": 3, "lato_h": 3}))["F.PB1"]
    assert matches(greatest_moment(column), 5.0)
    assert not any(c.slender[0] for c in column.combinations)
    assert column.outcome == "verificato"


def test_a_column_on_a_roller_braces_nothing():
    sides, bases = [(0.45, 0.35), (0.45, 0.35), (0.4, 1.2)], [*FIXED[:2], "carrello"]
    plain = Plain([6, 2], [5], bases, (0.4, 0.7), sides, 6, 3, 55, {0: 650, 1: 650})
    row = envelope(solve(plain.element())["F.T1"])[0]
    assert matches(-row["M_min"], 178.6)
    assert matches(row["M_max"], 144.9)


@pytest.mark.parametrize("seed", range(10))
def test_mirroring_a_frame_changes_nothing(seed):
    kind = [kind for kind in KINDS if kind != "tall"][seed % 5]
    plain = random_frame(random.Random(seed), kind)
    one, other = (solve(each.element()) for each in (plain, plain.mirrored()))
    lines = "ABCDE"[: len(plain.columns)]
    swap = str.maketrans(lines, lines[::-1])
    for name in set(one) - {"F"}:
        ours, theirs = (
            {c.rule.name: (c.outcome, c.severity) for c in member.governing}
            for member in (one[name], other[name.translate(swap)])
        )
        assert ours == {rule: (o, near(ratio, 1e-4)) for rule, (o, ratio) in theirs.items()}, name


@pytest.mark.parametrize(
    ("line", "warned"),
    [
        ({"F": "100 kN", "z": "2.5 m"}, True),
        ({"q": "10 kN/m", "da": "1 m"}, True),
        ({"q": "10 kN/m", "a": "3 m"}, True),
        ({"q": ["0 kN/m", "10 kN/m"]}, True),
        ({"F": "100 kN", "z": "2.5 m", "piani": 1}, False),
        ({"F": "100 kN", "fili": "A"}, False),
        ({"q": ["0 kN/m", "10 kN/m"], "campate": 1}, False),
        ({"q": "10 kN/m"}, False),
    ],
)
def test_a_load_that_lands_elsewhere_on_another_floor_is_warned_of(line, warned):
    keys = {"campate": ["5 m"], "piani": ["3 m", "3 m"], "sbalzi": {"sx": "2 m", "piani": 1}}
    loads = [{"tipo": "G1"} | line, {"tipo": "G2", "q": "5 kN/m"}]  # no floor is left bare
    warnings = load(text_of(frame(carichi=loads, **keys))).warnings
    assert ["«piani: [1]»" in w.message and "«piani: [2]»" in w.message for w in warnings] == [
        True
    ] * warned


def test_so_are_bars_placed_by_abscissa():
    beams = frame()["travi"]
    beams["barre"].append({"lato": "sup", "barre": "1Ø16", "da": "1 m", "a": "4 m"})
    keys = {"piani": ["3 m", "3 m"], "sbalzi": {"sx": "2 m", "piani": 1}}
    (warning,) = load(text_of(frame(travi=beams, **keys))).warnings
    assert "gruppo di travi" in warning.message


@pytest.mark.parametrize(
    ("element", "words"),
    [
        (portal(80), "permetterebbe di trascurare"),
        (portal(500), "non si possono trascurare"),
        (portal(2000), "nessuna sua asta è verificata"),
        (portal(300, controventato=True, base=["incastro", "carrello"]), "Piano o pilastro"),
        (portal(300, controventato=True), "vincola meno le travi"),
        (portal(-10), "Nessun carico è diretto verso il basso"),
    ],
)
def test_the_chapter_says_what_became_of_the_second_order(element, words):
    family = list(solve(element).values())
    writer = Family(family[0], 4, Templates(), references(family, 4), kind_named)
    parts = [writer.contribute(each)[0] for each in family[:3]]
    chapters = [part.html if part else "" for part in parts]
    assert words in chapters[0]
    assert all(
        ("Stabilità della struttura" in text) == ("nessuna" in words) for text in chapters[1:]
    )
