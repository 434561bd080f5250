"""The reference building, whose analysis by OpenSees ships with the package."""

import json

import pytest

from rcreport.validation import buildings
from rcreport.validation.manual import Comparison


def near(value):
    """The file keeps four decimals."""
    return pytest.approx(value, rel=0.005, abs=1e-4)


def test_every_value_of_the_reference_building():
    expected, solved = json.loads(buildings.EXPECTED.read_text()), buildings.Solved("edificio")
    analysis, seismic = solved.analysis, solved.analysis.seismic
    for ours, theirs in zip(analysis.masses.floors, expected["piani"], strict=True):
        found = [step.shown for step in (ours.mass, *ours.centre, ours.inertia)]
        assert found == near([theirs["massa"], *theirs["baricentro"], theirs["inerzia"]])
    for ours, theirs in zip(analysis.modes.modes, expected["modi"], strict=True):
        found = [ours.period.value, *(share.of_total.value for share in ours.shares)]
        assert found == near([theirs["T"], theirs["massa_x"], theirs["massa_y"]])
    for state, shaking in (("SLV", seismic.strength["SLV"]), ("SLD", seismic.damage)):
        found = {name: r.base_shear.shown for name, r in zip("XY", shaking.along, strict=True)}
        assert found == near(expected["taglio_base"][state])
    for *checks, theirs in zip(*analysis.drifts, expected["spostamenti_SLD_mm"], strict=True):
        assert [check.demand.shown for check in checks] == near(theirs)
    for node, cases in expected["reazioni"].items():
        for case, forces in cases.items():
            assert {key: abs(solved.reactions[node, case, key]) for key in forces} == near(forces)


def test_the_manuals_buildings_agree():
    rows = [Comparison(case, v, v.found) for case in buildings.cases() for v in case.values]
    assert len(rows) > 40
    assert [(row.case.name, row.value.label) for row in rows if not row.agrees] == []
