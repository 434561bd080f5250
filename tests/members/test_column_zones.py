"""The schedule, drawings and chapter of a ductile column: 400 × 400 in C25/30, with 12Ø16.

f_bd = 2.693 MPa, so a Ø16 anchors in 581 mm and laps in 872 mm; with tension, 872 and 1308 mm.
"""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
from support import checks, column, near, run

from rcreport.drawing.scene import Label, Path, Scene
from rcreport.members.column.hinging import Hinging
from rcreport.members.column.hoop_layer import HoopLayer
from rcreport.members.column.result import Demands, conclude
from rcreport.report.figures.column import cage_view
from rcreport.report.figures.drawings import of_columns
from rcreport.report.figures.joint import layer_tile
from rcreport.report.tables.ductile_column import designs
from rcreport.results.summary import Summary
from rcreport.trace import Datum
from rcreport.validation.joint import CASE

TIES = {"diametro": "8 mm", "passo": "15 cm", "bracci": 4, "passo_critico": "10 cm"}


def lone(axial=500, size=16, sides=(4, 4), **keys):
    row = {"nome": "E", "stato": "SLV", "N": f"{axial} kN", "Mx": "50 kNm", "V": "30 kN"}
    cage = {"diametro": f"{size} mm", "lato_b": sides[0], "lato_h": sides[1]}
    usual = {"sezione": "40x40 cm", "altezza": "3 m", "barre": cage, "staffe": TIES}
    return run(column(row, **usual | {"sisma": {"duttilita": "B"}} | keys))


def under_beams(own, below=None, above=None):
    """Beams 50 cm deep leave 2.5 m clear, and critical zones of 45 cm."""
    demands = Demands(own)
    depth, critical = (
        demands.trace.input(Datum(size), name, "mm", "")
        for size, name in ((500, "h_t"), (450, "l_c"))
    )
    demands.hinging = replace(demands.hinging, joint_depth=depth, critical=critical)
    upper: Hinging | None = above and above.demands.hinging
    return conclude(demands, own, below and below.column, above and above.column, upper)


def pieces(result):
    return [(p.kind, p.count.value, round(p.length.value)) for p in result.schedule.pieces]


def test_a_lone_column_laps_above_its_critical_zone():
    found = lone()
    assert pieces(found) == [
        ("barra", 12, 3000 - 500 + 320),
        ("ferro di attesa", 12, 590 + 500 + 880),
        ("staffa", 6 + 13 + 6, 1480),
        *[("legatura", 50, 490)] * 2,
    ]
    weight = 12 * (2.82 + 1.97) * 1.578 + (25 * 1.48 + 100 * 0.49) * 0.3946
    assert found.quantities.weight.value == near(weight)
    assert not checks(found, "riprese")


def test_tension_lengthens_anchorages_and_laps_by_half():
    assert pieces(lone(-10))[:2] == [
        ("barra", 12, 2500 + 880),
        ("ferro di attesa", 12, 880 + 500 + 1310),
    ]


def test_a_lap_that_does_not_fit_is_declared():
    assert not checks(lone(altezza="1.78 m"), "riprese")
    short = lone(altezza="1.76 m")
    (check,) = checks(short, "riprese")
    assert check.outcome == "non eseguita" and "88" in check.note and "86" in check.note
    assert short.quantities.start == (1760 - 880) / 2


def test_the_bars_of_two_storeys_overlap_by_the_lap_of_the_thicker():
    lower, upper = lone(size=20), lone(-10)
    sent, met = (
        under_beams(lower.column, above=upper),
        conclude(Demands(upper.column), upper.column, lower.column),
    )
    assert met.quantities.start == 500 and met.quantities.starters is None
    assert sent.quantities.rise.value == 500 + 1640  # 1.5 · 1.5 · 726.6
    assert pieces(sent)[0] == ("barra", 12, 3000 - 450 + 2140)


@pytest.mark.parametrize(("lower", "starters"), [({"size": 14}, 4), ({"sides": (6, 2)}, 4)])
def test_starters_make_up_the_bars_that_do_not_arrive(lower, starters):
    found = under_beams(lone().column, below=lone(**lower))
    assert pieces(found)[1] == ("ferro di attesa", starters, 590 + 450 + 880)


def test_the_joint_has_its_own_hoops_and_no_gap_exceeds_its_pitch():
    own = lone().column
    hoops = replace(own.stirrups, diameter=Datum(10), pitch=Datum(70), legs=Datum(3))
    found = under_beams(replace(own, joint_hoops=hoops))
    assert pieces(found)[-3:] == [
        ("staffa del nodo", math.ceil(500 / 70), 4 * 330 + 200),
        *[("legatura del nodo", 8, 530)] * 2,
    ]
    levels = [level for zone in found.quantities.zones for level in zone.levels]
    for low, high in pairwise(levels):
        pitch = 70 if low > 2500 else 100 if low < 449 or high > 2051 else 150
        assert 0 < high - low <= pitch + 1e-6
    abaco, *_, elevation = of_columns([[found]])
    assert "135°" in abaco.note
    items = elevation.scene.items
    texts = {item.text for item in items if isinstance(item, Label)}
    assert {"5Ø8/10 su 45", "10Ø8/15 su 160", "8Ø10/7 su 50"} <= texts
    styles = [item.style for item in items if isinstance(item, Path)]
    assert (styles.count("stirrup"), styles.count("ghost")) == (5 + 10 + 5 + 8, 2)


@pytest.mark.parametrize(
    ("sides", "legs", "closed", "ties", "counted"),
    [
        ((3, 5), 5, 1, 1 + 3, (5, 3)),
        ((3, 5), 6, 1, 2 + 4, (6, 4)),
        ((3, 3), 5, 2, 1 + 1, (5, 5)),
        ((3, 3), 9, 2, 2 + 2, (6, 6)),
        ((2, 2), 3, 1, 0, (2, 2)),
        ((2, 2), 4, 2, 0, (4, 4)),
    ],
)
def test_each_leg_of_a_joint_is_held_scheduled_and_drawn(sides, legs, closed, ties, counted):
    own = lone(sides=sides, staffe=TIES | {"bracci": max(sides)}).column
    hoops = replace(own.stirrups, diameter=Datum(10), pitch=Datum(100), legs=Datum(legs))
    found = under_beams(replace(own, joint_hoops=hoops))
    layer = HoopLayer.at_head(found.column)
    assert (layer.legs(0), layer.legs(1)) == counted
    listed = [
        sum(n for kind, n, _ in pieces(found) if kind == f"{noun} del nodo")
        for noun in ("staffa", "legatura")
    ]
    assert listed == [5 * closed, 5 * ties]
    scene = Scene(width=60, height=60)
    layer_tile(cage_view(found.shaft), layer, 20).draw(scene, (0, 60))
    drawn = {
        str(item) for item in scene.items if isinstance(item, Path) and item.style == "stirrup"
    }
    assert len(drawn) == closed + ties


def test_the_limits_follow_the_columns_class():
    elastic = lone(sisma={"duttilita": "non dissipativa"}, staffe="Ø8/15 cm")
    assert designs([Summary.of(run(column()))]) == set()
    assert designs([Summary.of(elastic)]) == {"isolato"}
    assert designs([Summary.of(lone())]) == {"isolato", "duttile"}
    assert pieces(elastic)[0] == ("barra", 12, 3320)


def test_the_published_joint():
    for value in CASE.values:
        assert value.found == near(value.published or value.right)
