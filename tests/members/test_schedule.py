"""Cut lengths in whole centimetres, and the stirrups of a beam between columns."""

import random
from itertools import pairwise

import pytest
from buildable import drawn_bars, is_whole
from support import beam, checks, column, near, run

from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.layout import Layout
from rcreport.members.beam.quantities import BeamQuantities


def lengths(element):
    return [piece.length.value for piece in element.verification.quantities.schedule.pieces]


def test_a_stirrup_rounds_down_and_keeps_its_cover():
    # Within 32 mm of cover: 236 x 436 mm, cut as 23 x 43 cm with two hooks of 8 cm.
    stirrup = run(beam(copriferro="32 mm")).verification.quantities.schedule.pieces[-1]
    assert stirrup.sides == (230, 430, 80)
    assert stirrup.length.value == 1480


def test_a_leg_gives_way_at_a_support_only_if_the_anchorage_can_spare_it():
    bars = [
        {"lato": "inf", "barre": "4Ø16", "gancio_sx": "35 cm", "gancio_dx": "34.2 cm"},
        {"lato": "sup", "barre": "2Ø12", "a": "3.004 m"},
        {"lato": "sup", "barre": "2Ø12", "da": "3.5 m", "a": "4.502 m"},
    ]
    element = run(beam(barre=bars, larghezza_appoggi=["30 cm", "25 cm"]))
    # 115 + 5000 + 90 -> 5200, with hooks of 350; 115 + 3004 -> 3110; 1002 -> 1010.
    assert lengths(element)[:3] == near([5900, 3110, 1010], 1e-9)


def test_a_column_s_pieces_are_whole_centimetres():
    pieces = run(column(altezza="2.873 m", copriferro="33 mm")).quantities.schedule.pieces
    assert pieces[0].length.value == 3200  # 2873 + 20·16
    assert all(is_whole(x) for piece in pieces for x in (piece.length.value, *piece.sides))


@pytest.mark.parametrize("seed", range(12))
def test_given_bars_are_cut_in_whole_centimetres_within_the_cover(seed):
    rng = random.Random(seed)
    span, cover = rng.randrange(4000, 6000), rng.randrange(25, 42)
    widths = [rng.randrange(250, 450) for _ in range(2)]
    hooks = {f"gancio_{side}": f"{rng.randrange(280, 380)} mm" for side in ("sx", "dx")}
    bars = [
        {"lato": "inf", "barre": "4Ø14", **hooks},
        {"lato": "sup", "barre": "2Ø12", "da": f"{rng.randrange(500, 900)} mm"},
    ]
    element = run(
        beam(
            campate=[f"{span} mm"],
            copriferro=f"{cover} mm",
            larghezza_appoggi=[f"{width} mm" for width in widths],
            barre=bars,
        )
    )
    assert checks(element, "ancoraggio") and all(map(is_whole, lengths(element)))
    for bar in drawn_bars(element):
        legs = [bar.end - bar.start, *bar.legs(0), *bar.legs(1)]
        assert all(map(is_whole, legs)) and sum(legs) == near(bar.length, 1e-9)
        assert cover - widths[0] / 2 <= bar.start + 1e-6
        assert bar.end <= span + widths[1] / 2 - cover + 1e-6


def test_stirrups_between_columns_start_5_cm_from_each_face():
    zones = [
        {"staffe": "Ø8/10 cm", "da": "0 m", "a": "1 m"},
        {"staffe": "Ø8/20 cm", "da": "1 m", "a": "9 m"},
    ]
    given = run(beam(campate=["5 m", "4 m"], larghezza_appoggi="40 cm", staffe=zones)).beam
    quantities = BeamQuantities(Layout(BareBeam(given), given), framed=True)
    dense, sparse = quantities.stirrups
    # 25 to 100 cm at 10; 100 to 475 and 525 to 875 cm at 20, each closed by one more.
    assert (len(dense), len(sparse)) == (8, 20 + 19)
    assert (dense[0], sparse[19], sparse[20], sparse[-1]) == near((250, 4750, 5250, 8750))
    assert all(b - a <= 200 for a, b in pairwise(sparse[:20]))
    assert quantities.schedule.pieces[-1].count.value == 47
