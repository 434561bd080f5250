"""Joists and slab strips: a 20+4 floor at 50 cm unless said otherwise."""

import math

import pytest
from support import beam, checks, failures, near, only, refusal, run, section, text_of

HOOKS = {"gancio_sx": "15 cm", "gancio_dx": "15 cm"}


def joist(*bars, rib=12, finishes=1.8, **keys):
    defaults = {
        "tipo": "travetto",
        "sezione": {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": f"{rib} cm", "hf": "4 cm"},
        "copriferro": "30 mm",
        "larghezza_appoggi": "30 cm",
        "peso_proprio": True,
        "carichi": [
            {"tipo": "G1", "q": "0.9 kN/m2"},
            {"tipo": "G2", "q": f"{finishes} kN/m2"},
            {"tipo": "Q", "categoria": "A"},
        ],
        "barre": list(bars),
        "staffe": None,
    }
    return beam(**defaults | keys)


@pytest.mark.parametrize(("band", "critical"), [("20 cm", True), ("80 cm", False)])
def test_the_rib_at_the_edge_of_a_band_is_held_to_the_depth_limit_if_it_is_critical(band, critical):
    bars = (
        {"lato": "inf", "barre": "2Ø12"},
        {"lato": "sup", "barre": "2Ø16", "da": "2 m", "a": "9 m"},
    )
    element = run(joist(*bars, campate=["5.5 m", "5.5 m"], fasce_piene=band))
    (check,) = [c for c in checks(element, "duttilita") if c.place == "appoggio B"]
    in_rib = 402.1 * 391.3 / (0.8095 * 120 * 14.167) / 202
    assert (check.failed, check.demand.value == near(in_rib)) == (critical, critical)


@pytest.mark.parametrize("band", [None, "25 cm"])
def test_a_solid_band_asks_for_no_more_steel(band):
    sagging = run(joist({"lato": "inf", "barre": "2Ø10"}, campate=["3.8 m"], fasce_piene=band))
    least = 0.26 * 2.565 / 450 * 120 * 205
    assert only(sagging, "armatura_minima").demand.value == near(least)
    bars = {"lato": "inf", "barre": "2Ø12", **HOOKS}, {"lato": "sup", "barre": "1Ø12", **HOOKS}
    assert not failures(run(joist(*bars, campate=["4.5 m"], semincastro="30%", fasce_piene=band)))


def eave(length):
    bars = {"lato": "inf", "barre": "2Ø14", "gancio_sx": "17 cm"}, {"lato": "sup", "barre": "2Ø12"}
    supports = ["appoggio", "appoggio", "libero"]
    return run(joist(*bars, finishes=2.8, campate=["5 m", length], vincoli=supports))


def test_an_eave_that_rises_is_held_to_the_limit_of_the_span_that_lifts_it():
    span, tip = checks(eave("0.5 m"), "deformabilita")
    assert tip.demand.value > 2 * 500 / 250
    assert (tip.capacity.value, tip.failed, span.failed) == (20, False, False)
    # A sine-shaped sag turns its support by π·f/L.
    assert tip.demand.value == near(math.pi * span.demand.value / 5000 * 500, 0.1)


def test_an_overhang_that_drops_keeps_its_own_limit():
    tip = checks(eave("2.3 m"), "deformabilita")[1]
    assert (tip.capacity.value, tip.demand.title[:7]) == (near(2 * 2300 / 250), "Freccia")


@pytest.mark.parametrize(
    ("cover", "gap", "failed"),
    [
        (None, 32, set()),
        ("15 mm", 42, set()),
        ("25 mm", 22, {"interferro"}),
        ("12 mm", 48, {"copriferro_laterale"}),
    ],
)
def test_the_cover_towards_the_blocks_is_its_own_value(cover, gap, failed):
    keys = {"rib": 10, "campate": ["4.5 m"], "copriferro_laterale": cover}
    element = run(joist({"lato": "inf", "barre": "2Ø14", **HOOKS}, **keys))
    assert (only(element, "interferro").capacity.value, failures(element)) == (near(gap), failed)


def test_only_a_ribbed_joist_has_blocks():
    assert "travetto a T" in refusal(text_of(beam(copriferro_laterale="20 mm")))[0].message


@pytest.mark.parametrize(("bars", "named"), [("3Ø16", True), ("4Ø14", False)])
def test_slab_bars_over_25_cm_apart_are_named(bars, named):
    lone = section({"M": "20 kNm"}, sezione="100x20 cm", staffe=None, armatura={"inf": bars})
    strip = joist({"lato": "inf", "barre": bars}, sezione="100x20 cm", campate=["3.5 m"])
    for element in map(run, (lone, strip)):
        assert [c.outcome for c in checks(element, "interasse_barre")] == ["non eseguita"] * named
        assert not failures(element)


@pytest.mark.parametrize(("legs", "named"), [(2, True), (3, False)])
def test_stirrup_legs_over_three_quarters_of_the_depth_apart_are_named(legs, named):
    keys = {"sezione": "60x50 cm", "staffe": f"Ø10/15 cm a {legs} bracci"}
    for element in map(run, (section(**keys), beam(**keys))):
        assert [c.outcome for c in checks(element, "interasse_bracci")] == ["non eseguita"] * named
