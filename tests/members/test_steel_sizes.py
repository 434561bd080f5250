"""§11.3.2.4: B450A is made from Ø5 to Ø10, B450C from Ø6 to Ø40."""

import pytest
from support import beam, failures, run, section

LIGHT = {"M": "10 kNm", "V": "10 kN"}


@pytest.mark.parametrize(
    ("steel", "bars", "stirrups", "fails"),
    [
        ("B450A", "4Ø10", "Ø8/15 cm", False),
        ("B450A", "4Ø16", "Ø8/15 cm", True),
        ("B450A", "3Ø10+1Ø12", "Ø8/15 cm", True),
        ("B450A", "4Ø10", "Ø12/15 cm", True),
        ("B450A", "4Ø10", "Ø5/8 cm", False),
        ("B450C", "4Ø10", "Ø5/8 cm", True),
        ("B450C", "2Ø40", "Ø8/15 cm", False),
        ({"fyk": "450 MPa"}, "4Ø16", "Ø5/8 cm", False),
    ],
)
def test_a_size_that_is_not_made_fails(steel, bars, stirrups, fails):
    lone = section(LIGHT, armatura={"inf": bars}, staffe=stirrups)
    whole = beam(barre=[{"lato": "inf", "barre": bars}], staffe=stirrups)
    for element in (lone, whole):
        assert ("diametri_acciaio" in failures(run(element, steel=steel))) is fails


def test_web_bars_are_of_the_same_steel():
    bars = [{"lato": "inf", "barre": "4Ø10"}, {"lato": "parete", "barre": "2Ø12"}]
    assert "diametri_acciaio" in failures(run(beam(barre=bars), steel="B450A"))
