"""What is taken between the rows of a beam's table of forces."""

import random

import pytest
from support import beam, checks, failures, kn, knm, near, run

SPAN = 6.0


def statics(q, forces, z, side=1):
    """M and V of a simple span, just right of z or, with `side` −1, just left."""
    reaction = q * SPAN / 2 + sum(force * (1 - at / SPAN) for force, at in forces)
    passed = [(force, at) for force, at in forces if at < z + side * 1e-9]
    moment = reaction * z - q * z**2 / 2 - sum(force * (z - at) for force, at in passed)
    return moment, reaction - q * z - sum(force for force, _ in passed)


def tabulated(q, forces, places, **keys):
    rows = [
        {"z": f"{z} m", "M": knm(moment), "V": kn(shear)}
        for z in places
        for moment, shear in [statics(q, forces, z)]
    ]
    return run(beam(campate=[f"{SPAN} m"], carichi=None, sollecitazioni=rows, **keys))


def test_shear_that_the_moments_show_is_not_lost():
    zones = [
        {"staffe": "Ø8/10 cm", "a": "0.6 m"},
        {"staffe": "Ø8/15 cm", "da": "0.6 m", "a": "5.4 m"},
        {"staffe": "Ø8/10 cm", "da": "5.4 m"},
    ]
    keys = {"sezione": "40x70 cm", "barre": [{"lato": "inf", "barre": "6Ø28"}], "staffe": zones}
    element = tabulated(10, [(500, 1.4), (500, 4.6)], [0, 1.5, 3, 4.5, 6], **keys)
    for check in checks(element, "taglio"):
        assert (abs(check.demand.shown), check.value) == (near(524), near(1.381))


def test_a_uniform_load_is_read_exactly():
    curves = tabulated(20, [], [0, 2, 3, 6]).analysis.envelopes
    for sign in (1, -1):
        found = [sign * curves.curve(name, sign).at(4500) for name in "MV"]
        assert found == [near(67.5e6), near(-30e3)]


@pytest.mark.parametrize("seed", range(30))
def test_a_table_is_never_kinder_than_its_loads(seed):
    rng = random.Random(seed)
    places = sorted({0, SPAN, *(rng.randrange(1, 12) / 2 for _ in range(rng.randint(1, 6)))})
    middle = (places[0] + places[1]) / 2  # where a force looks most like a uniform load
    forces = [(rng.uniform(20, 300), rng.uniform(0.1, 5.9)) for _ in range(rng.randint(0, 3))]
    forces, q = forces + [(100, middle)] * (seed % 3 == 0), rng.uniform(0, 30)
    curves = tabulated(q, forces, places).analysis.envelopes
    for z in (SPAN * (i + 0.5) / 97 for i in range(97)):
        for name, true, unit in zip("MV", statics(q, forces, z), (1e6, 1e3), strict=True):
            low, high = (sign * curves.curve(name, sign).at(z * 1e3) / unit for sign in (-1, 1))
            assert low - 0.01 <= true <= high + 0.01


def test_a_span_with_no_inner_row_is_declared():
    element = tabulated(20, [], [0, SPAN])
    assert not failures(element)
    assert [c.outcome for c in checks(element, "sollecitazioni_intermedie")] == ["non eseguita"]
    assert not checks(tabulated(20, [], [0, 3, SPAN]), "sollecitazioni_intermedie")
