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
    assert only(run(section(armatura=bars, **keys)), "taglio").capacity.value == expected
