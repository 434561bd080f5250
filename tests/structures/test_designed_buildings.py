"""Seeded buildings are designed, frozen and pass; or their advice makes them pass."""

import pytest
import yaml
from houses import House, dump, failed, seeded, solve, worst
from support import load

from rcreport import InputError
from rcreport.kinds.freeze import frozen
from rcreport.structures.building.analysis import BuildingAnalysis


def _bars(member):
    beam = member.verification.layout.beam
    return sorted(
        (str(run.layer.face), str(run.layer.steel), round(run.start.value), round(run.end.value))
        for run in beam.bars
    ), [(zone.stirrups.sizes, round(zone.start), round(zone.end)) for zone in beam.zones]


def _cage(member):
    column = member.column
    pitch = column.critical_pitch and column.critical_pitch.value
    return (
        str(column.cage),
        column.cage.along_b,
        column.stirrups.sizes,
        pitch,
        column.joint_hoops.sizes,
    )


def assert_mirrored_alike(house, result):
    """Every house is symmetric about the middle of its one bay along Y; some about both axes."""
    members = {element.name: element for element in result.elements}
    for floor in range(1, len(house.storeys) + 1):
        assert _bars(members[f"T1.{floor}"]) == _bars(members[f"T2.{floor}"])
        for line in "ABC"[: len(house.bays_x) + 1]:
            assert _cage(members[f"P{line}1.{floor}"]) == _cage(members[f"P{line}2.{floor}"])
        if len(house.bays_x) == 1:
            assert _bars(members[f"TA.{floor}"]) == _bars(members[f"TB.{floor}"])
            assert _cage(members[f"PA1.{floor}"]) == _cage(members[f"PB1.{floor}"])


@pytest.mark.parametrize("seed", range(20))
def test_a_seeded_building_is_designed_and_freezes_to_the_same_verdicts(seed):
    house = seeded(seed)
    result = solve(house.text())
    if failed(result):
        larger = house.advised(result)
        assert larger != house, [
            (name, check.rule.name, check.note) for name, check in failed(result)
        ]
        house, result = larger, solve(larger.text())
    assert [(name, check.rule.name, check.note) for name, check in failed(result)] == []
    assert_mirrored_alike(house, result)
    text = frozen(result)
    assert b"auto" not in text
    assert worst(solve(text)) == pytest.approx(worst(result), rel=1e-6, abs=1e-9)


def test_a_symmetric_building_has_no_coupling_left_by_rounding():
    stiffness = BuildingAnalysis(load(House().text()).elements[0]).modes.stiffness
    assert [
        (i, j) for i in range(6) for j in range(6) if bool(stiffness[i, j]) != (i % 3 == j % 3)
    ] == []


def test_unequal_faces_let_the_least_bars_through_an_inner_column_of_40_cm():
    # 7.5·2.565/391.3·400 = 19.7 mm. Over 1.5, for equal faces, it is less than Ø14; over 1.4 it is not.
    result = solve(House((4, 4), storeys=(3,)).text())
    assert not failed(result)
    [beam] = (element for element in result.elements if element.name == "T1.1")
    hinge = beam.verification.hinges.at(0, 1)
    assert hinge.A_bottom.value / hinge.A_top.value == pytest.approx(4 / 5)


def test_a_joint_whose_concrete_is_enough_still_gets_a_hoop_between_a_flat_beams_bars():
    house = House(
        storeys=(3,), column=(70, 70), beams=((30, 50), (50, 22)), ductility="non dissipativa"
    )
    result = solve(house.text())
    [column] = (element for element in result.elements if element.name == "PA1.1")
    assert column.joint.panels[1].pull.value == 0
    assert not failed(result)


def test_one_auto_shared_by_beams_and_columns_is_not_frozen_into_nonsense():
    project = yaml.safe_load(House(storeys=(3,)).text())
    element = project["elementi"][0]
    element["pilastri"] = [element["travi"][0], {"sezione": element["pilastri"]["sezione"]}]
    with pytest.raises(InputError, match="alias"):
        frozen(solve(dump(project)))
