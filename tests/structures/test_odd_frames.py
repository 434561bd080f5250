"""Columns, joints and frames that a building's frame model does not describe well."""

import math

import oracle
import pytest
from corpus_foundations import building, top
from support import checks, column, load, near, refusal, run, text_of


def with_column(bx, by, **narrowed):
    element = building(None, piani=["3 m", "3 m"])
    element["pilastri"].append({"nodi": "A1", "sezione": {"bx": bx, "by": by}, **narrowed})
    return element


def test_a_section_of_more_than_four_to_one_is_refused_as_a_wall():
    assert load(text_of(with_column("30 cm", "120 cm"), **top())).elements
    for sides in (("30 cm", "125 cm"), ("125 cm", "30 cm")):
        (problem,) = refusal(text_of(with_column(*sides), **top()))
        assert "è una parete (§7.4.4.5)" in problem.message


@pytest.mark.parametrize(("side", "is_declared"), [("50 cm", False), ("55 cm", True)])
def test_bars_that_fall_outside_the_column_beneath_are_declared(side, is_declared):
    # With 35 mm of cover the upper stirrups span 43 or 48 cm, over a column of 45.
    found = run(with_column(side, "45 cm", piani=2), **top())
    named = [m.name for m in found.members if checks(m, "barre_pilastro_superiore")]
    assert named == ["PA1.1"] * is_declared


def test_a_round_column_gives_its_beams_the_square_of_its_area():
    element = building(None)
    element["pilastri"][0]["sezione"] = "Ø50 cm"
    girder = run(element, **top()).beams[0]
    side = math.sqrt(math.pi * 250**2)
    assert [width.value for width in girder.beam.support_widths] == near([side] * 2)
    assert [bearing.across.value for bearing in girder.analysis.columns] == near([side] * 2)


def test_a_round_columns_capacity_shear_takes_the_stronger_position_of_its_bars():
    row = {"stato": "SLV", "N": "200 kN", "Mx": "20 kNm", "V": "15 kN"}
    keys = {"sezione": "Ø30 cm", "barre": "4Ø20", "staffe": "Ø8/12 cm", "copriferro": "35 mm"}
    found = run(column(row, altezza="3 m", sisma={"duttilita": "B"}, **keys))

    def ring(radius, count, turn=0.0):
        angles = (2 * math.pi * (i + turn) / count for i in range(count))
        return [(radius * math.cos(a), radius * math.sin(a)) for a in angles]

    moments = [
        oracle.calculator(ring(150, 96), [(*at, 100 * math.pi) for at in ring(97, 4, turn)], 25)
        .calculate_bending_strength(0, -200e3)
        .m_y
        for turn in (0, 0.5)
    ]
    demand = checks(found, "taglio_gerarchia")[0].demand.value
    assert demand == near(1.1 * 2 * max(map(abs, moments)) / 3000, 5e-3)


def test_a_step_between_beams_and_a_frame_with_no_floor_are_declared():
    element = building(None, campate_x=["4 m", "3 m"])
    element["travi"].append({"fili": 1, "campate": 2, "sezione": "35x35 cm"})
    element["solai"].append({"campi": "B1", "vuoto": True})
    found = run(element, **top())
    assert [m.name for m in found.members if checks(m, "nodo_a_gradino")] == ["PB1.1"]
    (loose,) = checks(found, "telai_senza_solaio")
    assert "travi E.TC.1 non toccano" in loose.note


def test_a_storey_with_no_clear_height_is_refused():
    problems = refusal(text_of(building(None, piani=["0.5 m"]), **top()))
    assert "non lasciano altezza libera" in problems[0].message


def test_a_span_too_short_to_design_fails_and_the_rest_is_checked():
    element = building(None, campate_x=["1 m", "4 m"])
    element["pilastri"][0]["sezione"] = {"bx": "50 cm", "by": "50 cm"}
    element["travi"][0]["sezione"] = "30x60 cm"
    outcomes = {m.name: m.outcome for m in run(element, **top()).beams}
    assert outcomes["TA.1"] == "verificato" and len(outcomes) == 5
