"""Compressed bars count only where they are anchored and held. C25/30: 0.8095·f_cd = 11.468 MPa."""

import math
import random

import pytest
from random_members import random_beam, written
from support import beam, checks, failures, near, only, run, section

F_YD, BLOCK = 450 / 1.15, 0.8095 * 0.85 * 25 / 1.5
HEAVY = {"sezione": "40x50 cm", "armatura": {"sup": "7Ø16", "inf": ["6Ø24", "4Ø24"]}}


@pytest.mark.parametrize(("cover", "stirrups"), [("45 mm", None), ("35 mm", "Ø10/25 cm")])
def test_a_section_must_stand_without_its_loose_bars(cover, stirrups):
    """By strain compatibility on the ten bottom bars alone."""
    element = run(section({"M": "520 kNm"}, copriferro=cover, staffe=stirrups, **HEAVY))
    check = only(element, "ritegno_barre_compresse")
    assert (check.failed, check.capacity.shown) == (True, near(414.1))


def test_the_same_section_passes_with_stirrups_within_fifteen_diameters():
    assert not failures(run(section({"M": "520 kNm"}, staffe="Ø10/24 cm", **HEAVY)))


@pytest.mark.parametrize(("axial", "passes"), [(1800, True), (2200, False)])
def test_a_wholly_compressed_section_with_no_stirrups_has_its_concrete_alone(axial, passes):
    # 300 × 500 × 14.17 = 2125 kN; the bars would add 470.
    element = run(section({"N": f"{axial} kN", "M": "1 kNm"}, staffe=None))
    assert ("ritegno_barre_compresse" not in failures(element)) is passes


def cantilever(width=None, **bottom):
    bars = [
        {"lato": "sup", "barre": "4Ø26", "gancio_sx": "160 cm", "gancio_dx": "30 cm"},
        {"lato": "inf", "barre": "4Ø24", **bottom},
    ]
    keys = {"sezione": "30x40 cm", "campate": ["2 m"], "vincoli": ["incastro", "libero"]}
    keys |= {"larghezza_appoggi": width}
    loads = [{"tipo": "SLU", "q": "115 kN/m"}]
    return run(beam(barre=bars, carichi=loads, staffe="Ø10/10 cm", **keys))


@pytest.mark.parametrize(
    "bottom", [{"da": "3 cm", "gancio_sx": "0 cm"}, {"da": "4 cm"}, {}, {"gancio_sx": "40 cm"}]
)
def test_bars_that_are_not_anchored_in_a_fixed_end_do_not_count(bottom):
    check = only(cantilever(**bottom), "flessione")
    assert (check.failed, check.capacity.shown) == (True, near(192.3))


def test_the_hook_that_compressed_bars_are_told_to_have_makes_them_count():
    (told,) = [c for c in checks(cantilever("50 cm"), "ancoraggio") if "pos. 2" in c.place]
    element = cantilever("50 cm", gancio_sx=told.note.partition("almeno ")[2])
    assert not [c for c in element.checks if c.failed and "pos. 1" not in c.place]
    assert only(element, "flessione").capacity.shown == near(242.6)
    assert any("pos. 2" in check.place for check in checks(element, "ancoraggio"))


@pytest.mark.parametrize(("pitch", "counted"), [(30, False), (24, True)])
def test_loose_bars_do_not_shorten_the_compressed_zone(pitch, counted):
    bars = [{"lato": "inf", "barre": "5Ø16"}, {"lato": "sup", "barre": "4Ø26"}]
    element = run(beam(campate=["5 m", "5 m"], barre=bars, staffe=f"Ø10/{pitch} cm"))
    (check,) = [c for c in checks(element, "duttilita") if c.place == "appoggio B"]
    alone = math.pi * 26**2 * F_YD / (300 * BLOCK) / 442
    assert (check.demand.value == near(alone)) is not counted
    assert check.failed is not counted


def reinforced(seed):
    rng = random.Random(seed)
    plain = random_beam(rng, most_spans=3) | {}
    plain["depths"] = [rng.choice([35, 45])] * len(plain["spans"])
    hooks = {"gancio_sx": "90 cm", "gancio_dx": "90 cm"}
    bars = [
        {"lato": side, "barre": f"{rng.randint(2, 4)}Ø{rng.choice([12, 16, 22])}", **hooks}
        for side in ("inf", "sup")
    ]
    options = {"cot_theta": rng.choice(["auto", 1, 2.5])}
    stirrups = f"Ø8/{rng.choice([10, 20, 22])} cm"
    return written(plain, barre=bars, staffe=stirrups, opzioni=options), rng


def failed_places(element):
    found = run(element).checks
    return {
        (c.rule.name, c.place) for c in found if c.failed and c.rule.name in ("flessione", "taglio")
    }


@pytest.mark.parametrize("seed", range(25))
def test_taking_away_anchorage_or_stirrups_mends_nothing(seed):
    element, rng = reinforced(seed)
    before = failed_places(element)
    assert before <= failed_places(
        {key: value for key, value in element.items() if key != "staffe"}
    )
    bar = rng.choice(element["barre"])
    bar |= {"gancio_sx": "0 cm", "gancio_dx": "0 cm"}
    assert before <= failed_places(element)
