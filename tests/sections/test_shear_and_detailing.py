"""A 300 × 500 section in C25/30: d = 454 mm with stirrups and 462 without, f_cd = 14.167 MPa."""

import math

import pytest
from support import failures, kn, near, only, run, section, values

from rcreport.trace import Outcome

F_CD, F_YD, LEGS = 0.85 * 25 / 1.5, 450 / 1.15, 2 * math.pi * 16


def plain(axial, moment="50 kNm", **keys):
    return run(section({"N": kn(axial), "M": moment, "V": "10 kN"}, staffe=None, **keys))


def by_hand(area, sigma):
    k = 1 + math.sqrt(200 / 462)
    v = max(0.12 * k * (100 * area / (300 * 462) * 25) ** (1 / 3), 0.035 * k**1.5 * 5)
    return (v + 0.15 * sigma) * 300 * 462


def test_compression_helps_only_up_to_its_cap():
    assert only(plain(150), "taglio").capacity.value == near(by_hand(804.2, 1.0))
    assert only(plain(1500), "taglio").capacity.value == near(by_hand(804.2, 0.2 * F_CD))


def test_the_stretched_bars_count_unless_fewer_are_chosen():
    assert only(plain(0, "-20 kNm"), "taglio").capacity.value == near(by_hand(402.1, 0))
    assert only(plain(0, Asl="sup"), "taglio").capacity.value == near(by_hand(402.1, 0))
    assert only(plain(0, "-20 kNm", Asl="inf"), "taglio").capacity.value == near(by_hand(402.1, 0))
    assert only(plain(0, Asl="50 mm2"), "taglio").capacity.value == near(by_hand(50, 0))


def test_no_shear_resistance_in_tension_or_without_stretched_bars():
    assert "taglio" in failures(plain(-5))
    assert {"taglio", "armatura_minima"} <= failures(plain(0, "-1 kNm", armatura={"inf": "3Ø16"}))


@pytest.mark.parametrize(
    ("share", "alpha"), [(-0.1, 1), (0.1, 1.1), (0.4, 1.25), (0.8, 0.5), (1.1, 0)]
)
def test_axial_force_scales_the_struts(share, alpha):
    forces = {"N": kn(share * F_CD * 150), "M": "1 kNm", "V": "10 kN"}
    found = values(run(section(forces), opzioni={"cot_theta": 1}))
    assert found["S/C1/V_Rcd"] == near(0.9 * 454 * 300 * alpha * 0.5 * F_CD / 2 / 1e3)


@pytest.mark.parametrize("angle", [45, 60, 90])
@pytest.mark.parametrize("pitch", [20, 60, 250])
def test_automatic_angle_gives_the_greatest_resistance(angle, pitch):
    stirrups = {"diametro": "8 mm", "passo": f"{pitch} mm", "inclinazione": f"{angle}°"}
    sine, slope = math.sin(math.radians(angle)), 1 / math.tan(math.radians(angle))
    best = max(
        0.9 * 454 * (slope + c) * min(LEGS / pitch * F_YD * sine, 150 * F_CD / (1 + c * c))
        for c in (1 + i / 2000 for i in range(3001))
    )
    assert only(run(section(staffe=stirrups)), "taglio").capacity.value == near(best)


@pytest.mark.parametrize(
    ("keys", "rule"),
    [
        ({"armatura": {"inf": "2Ø10"}}, "armatura_minima"),
        ({"armatura": {"inf": ["4Ø32", "4Ø32"]}}, "armatura_massima"),
        ({"armatura": {"inf": "7Ø16"}}, "interferro"),
        (
            {"armatura": [{"barre": "2Ø16", "y": "42 cm"}, {"barre": "2Ø16", "y": "45 cm"}]},
            "interferro",
        ),
        (
            {"armatura": [{"barre": "4Ø16", "y": "45 cm"}, {"barre": "3Ø16", "y": "45 cm"}]},
            "interferro",
        ),
        ({"staffe": "Ø6/15 cm"}, "staffe_minime"),
        ({"staffe": "Ø12/34 cm"}, "passo_staffe"),
        ({"sezione": "30x24 cm", "staffe": "Ø8/16 cm"}, "passo_staffe"),
    ],
)
def test_each_detailing_rule_fails_alone(keys, rule):
    assert failures(run(section({"M": "10 kNm", "V": "10 kN"}, **keys))) == {rule}


def test_unrestrained_compressed_bars_fail_only_when_they_are_needed():
    keys = {"armatura": {"sup": "4Ø12", "inf": "5Ø24"}, "staffe": "Ø8/20 cm"}
    # Without the top bars: x = 257 mm, M_Rd = 885·(450 − 0.416·257) = 303.6 kNm.
    spare = only(run(section({"M": "300 kNm"}, **keys)), "ritegno_barre_compresse")
    assert (spare.outcome, spare.capacity.shown) == (Outcome.PASSED, near(303.6))
    assert failures(run(section({"M": "315 kNm"}, **keys))) == {"ritegno_barre_compresse"}


def test_what_cannot_be_checked_is_listed_as_not_run():
    result = run(section({"M": "10 kNm"}, armatura=[{"area": "6 cm2", "y": "45 cm"}]))
    skipped = {c.rule.name for c in result.checks if c.outcome is Outcome.NOT_RUN and c.note}
    assert {"taglio", "interferro"} <= skipped


def test_struts_crushed_by_the_axial_force_fail_even_with_no_shear():
    check = only(run(section({"N": "2300 kN", "M": "1 kNm", "V": 0})), "taglio")
    assert check.failed and "esaurisce le bielle" in check.note
