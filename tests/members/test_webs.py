"""What stirrups hold, and what shear adds to the bars."""

import math

import pytest
from support import beam, checks, failures, near, only, run, section

F_YD = 450 / 1.15


@pytest.mark.parametrize(("bottom", "top", "legs"), [(3, 2, 3), (2, 4, 4), (1, 1, 2), (7, 2, 6)])
def test_a_leg_counts_only_with_a_bar_to_hold(bottom, top, legs):
    bars = {"inf": f"{bottom}Ø16", "sup": f"{top}Ø16"}
    keys = {"sezione": "60x50 cm", "copriferro": "35 mm", "staffe": "Ø8/25 cm a 6 bracci"}
    expected = near(0.9 * 449 * legs * math.pi * 16 / 250 * F_YD * 2.5)
    assert checks(run(beam(barre=bars, **keys)), "taglio")[0].capacity.value == expected
    assert bool(checks(run(section(armatura=bars, **keys)), "barre_reggistaffa")) is (legs < 6)


def tie(shear, **keys):
    forces = {"N": "-300 kN", "M": "0 kNm", "V": f"{shear} kN"}
    return run(section(forces, armatura={"inf": "3Ø14", "sup": "3Ø14"}, **keys))


def test_a_stretched_section_carries_its_shear_in_the_bars_too():
    check = only(tie(250), "trazione_e_taglio")
    assert (check.failed, check.demand.shown, check.capacity.shown) == (
        True,
        near(925),
        near(361.4),
    )


def test_auto_finds_the_angle_that_a_stretched_section_allows():
    assert "trazione_e_taglio" in failures(tie(40, opzioni={"cot_theta": 2.5}))
    element = tie(40)
    assert not failures(element)
    assert element.combinations[0].shear_resistance.cot_theta.value == near(61.42 / 40)


@pytest.mark.parametrize(
    ("pitch", "moment", "passes"), [(27, 320, False), (18, 320, True), (27, 150, True)]
)
def test_a_compressed_area_counts_only_where_12_mm_bars_would_be_held(pitch, moment, passes):
    layers = [{"area": "1500 mm2", "y": "55 mm"}, {"area": "3000 mm2", "y": "345 mm"}]
    keys = {"sezione": "30x40 cm", "armatura": layers, "staffe": f"Ø10/{pitch} cm"}
    element = run(section({"M": f"{moment} kNm"}, **keys))
    assert failures(element) == (set() if passes else {"ritegno_barre_compresse"})
    assert only(element, "flessione").capacity.shown == near(331, 5e-3)
