import math
import random

import oracle
import pytest
from random_members import CLASSES, layered, random_layers, random_outline, random_section
from support import checks, failures, kn, knm, near, only, run, section, values

from rcreport.trace import Outcome
from rcreport.trace.steps import judge


@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_structuralcodes(seed):
    rng = random.Random(seed)
    outline, bands = random_outline(rng)
    layers = random_layers(rng, bands[-1][1])
    grade, law, sign = rng.choice(CLASSES), rng.choice(list(oracle.LAWS)), rng.choice([1, -1])
    f_ck, limit = int(grade[1:3]), rng.choice([None, 0.01])
    web = min(w for _, _, w in bands) * bands[-1][1]
    axial = rng.uniform(-0.3 * 391 * sum(a for _, a in layers), 0.3 * web * f_ck)
    steel = {"fyk": "450 MPa"} | ({"eps_su": limit} if limit else {})
    element = layered(outline, layers, {"N": kn(axial / 1e3), "M": knm(sign)})
    ours = only(run(element, concrete=grade, steel=steel, opzioni={"legame": law}), "flessione")
    # Its exact integrator takes a parabola of any other degree as ten chords: use fibres there.
    options = {"integrator": "fiber", "mesh_size": 1e-4} if f_ck > 50 else {}
    theirs = oracle.banded(bands, layers, f_ck, law, limit or 10.0, **options)
    found = theirs.calculate_bending_strength(theta=0 if sign > 0 else math.pi, n=-axial, tol=1)
    assert ours.capacity.value == near(-sign * found.m_y, 2e-3)


@pytest.mark.parametrize("seed", range(10))
def test_wholly_compressed_state_integrates_to_the_same_forces(seed):
    rng = random.Random(seed)
    outline, bands = random_outline(rng)
    h = bands[-1][1]
    layers = random_layers(rng, h)
    squash = sum((b - a) * w for a, b, w in bands) * 17 + 391 * sum(a for _, a in layers)
    axial = rng.uniform(0.96, 0.995) * squash
    result = run(layered(outline, layers, {"N": kn(axial / 1e3), "M": "1 kNm"}), concrete="C30/37")
    resistance = result.combinations[0].resistance
    x, top = resistance.state.x.value, resistance.state.eps_c.value
    assert x > h
    assert top * (x - 3 * h / 7) / x == near(0.002)
    at_centroid = top * (x - result.section.body.y_G.value) / x
    forces = oracle.banded(bands, layers, 30).integrate_strain_profile([-at_centroid, -top / x, 0])
    assert -forces.n == near(axial, 2e-3)
    assert -forces.m_y == near(resistance.M_Rd.value, 2e-3)


def test_every_state_from_tension_to_compression_is_in_equilibrium():
    fields = set()
    for seed in range(150):
        for combination in run(random_section(random.Random(seed))).combinations:
            if state := combination.resistance.state:
                fields.add(state.field)
                assert abs(state.sum_N.shown) < 1e-3
                assert len(state.x.table.rows) < 30
    assert fields == {1, 2, 3, 4, 5, 6}


@pytest.mark.parametrize(("axial", "moment"), [(-600, 0), (-600, 20), (2900, 0), (2900, -10)])
def test_small_moment_outside_the_domain_of_unequal_steel_fails(axial, moment):
    element = layered("30x50 cm", [(40, 100), (460, 2500)], {"N": kn(axial), "M": knm(moment)})
    check = only(run(element), "flessione")
    assert check.failed
    assert check.note


def test_the_same_tension_passes_with_the_moment_that_balances_it():
    # 600 kN on the bottom steel, 210 mm below the centroid, is 126 kNm.
    element = layered("30x50 cm", [(40, 100), (460, 2500)], {"N": "-600 kN", "M": "126 kNm"})
    assert only(run(element), "flessione").outcome is Outcome.PASSED


@pytest.mark.parametrize("axial", [2600, -475])
def test_axial_force_beyond_the_section_fails_even_with_no_moment(axial):
    # 150000·14.17 + 1206·391.3 = 2597 kN; 1206·391.3 = 472 kN.
    result = run(section({"N": kn(axial), "M": 0}))
    assert {"flessione", "sforzo_normale"} <= failures(result)
    assert only(result, "flessione").capacity.value == 0


@pytest.mark.parametrize(
    ("demand", "capacity"),
    [(0, 0), (1, 0), (1, -5), (1, math.nan), (math.nan, 1), (1, math.inf), (1.00001, 1), (-2, 1)],
)
def test_no_pass_without_a_real_resistance(demand, capacity):
    assert judge(demand, capacity)[1] is Outcome.FAILED


@pytest.mark.parametrize(
    ("grade", "eps_c2", "eps_cu", "f_ctm", "modulus"),
    [("C25/30", 2.0, 3.5, 2.6, 31), ("C60/75", 2.3, 2.9, 4.4, 39), ("C90/105", 2.6, 2.6, 5.0, 44)],
)
def test_concrete_matches_the_rounded_table_of_eurocode_2(grade, eps_c2, eps_cu, f_ctm, modulus):
    found = values(run(section(), concrete=grade))
    assert [round(found[f"S/{name}"], 1) for name in ("eps_c2", "eps_cu", "f_ctm")] == [
        eps_c2,
        eps_cu,
        f_ctm,
    ]
    assert round(found["S/E_cm"] / 1000) == modulus


def test_concrete_too_weak_for_reinforcement_fails():
    assert "classe_calcestruzzo" in failures(run(section(), concrete="C12/15"))


def test_ids_survive_unrelated_changes():
    first = run(section({"nome": "a", "M": "50 kNm"}))
    second = run(section({"nome": "b/c", "M": "-20 kNm"}, {"nome": "a", "M": "50 kNm"}))
    assert values(first)["S/a/M_Rd"] == values(second)["S/a/M_Rd"]
    assert [c.capacity.id for c in checks(second, "flessione")] == ["S/b%2Fc/M_Rd", "S/a/M_Rd"]
