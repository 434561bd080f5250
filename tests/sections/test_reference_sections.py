"""Sections whose values were published, or recomputed apart from this program."""

import pytest
from random_members import layered
from support import checks, example, failures, kn, near, only, run, section, values

BLOCK = {"legame": "stress-block", "cot_theta": 1}


def test_joist_a():
    found = values(*example("a-travetto").elements)
    assert found["A/appoggio/M_Rd"] == near(28.337)
    assert found["A/appoggio/V_Rd"] == near(20.170)
    assert found["A-inf/appoggio/V_Rd"] == near(16.965)
    assert found["A-inf/appoggio/V_Rd,min"] == near(12.370)


@pytest.mark.parametrize(
    ("case", "x", "moment"),
    [
        ("sinistra/SLU", 60.092, 249.617),
        ("campata/positivo", 67.091, 249.372),
        ("destra/SLU", 83.774, 370.839),
        ("campata/negativo", 43.638, 126.908),
    ],
)
def test_bending_b(case, x, moment):
    found = values(*example("b-sezioni").elements)
    assert (found[f"{case}/x"], found[f"{case}/M_Rd"]) == (near(x), near(moment))


def test_detailing_b():
    found = values(*example("b-sezioni").elements)
    assert (found["sinistra/i_sup"], found["destra/i_sup"]) == (near(54), near(25.2))
    assert found["campata/@M+/A_s,min"] == near(323.3)
    assert found["campata/A_s,max"] == near(8400)


@pytest.mark.parametrize(
    ("pitch", "shear"), [(250, 93.18), (200, 116.48), (150, 155.31), (100, 232.96), (50, 465.92)]
)
def test_shear_b(pitch, shear):
    keys = {
        "sezione": "30x70 cm",
        "copriferro": "25 mm",
        "armatura": {"sup": "2Ø18", "inf": "4Ø18"},
    }
    element = run(section(staffe=f"Ø8/{pitch} mm", **keys), concrete="Rck 35", opzioni=BLOCK)
    found = values(element)
    assert (found["S/C1/V_Rsd"], found["S/C1/V_Rcd"]) == (near(shear), near(731.14))
    assert failures(element) == ({"staffe_minime"} if pitch > 223 else set())


@pytest.mark.parametrize(
    ("count", "x", "moment"),
    [
        (2, 62.970, 341.400),
        (3, 79.976, 507.189),
        (4, 102.408, 670.966),
        (5, 137.220, 829.178),
        (6, 182.960, 977.102),
    ],
)
def test_bending_c(count, x, moment):
    outline = {"forma": "T", "b": "40 cm", "h": "85 cm", "bw": "20 cm", "hf": "35 cm"}
    layers = [{"barre": "2Ø28", "y": "52 mm"}, {"barre": f"{count}Ø28", "y": "742 mm"}]
    found = values(run(section(sezione=outline, armatura=layers), concrete="Rck 35", opzioni=BLOCK))
    assert (found["S/C1/x"], found["S/C1/M_Rd"]) == (near(x), near(moment))


def test_rows_and_shear_c():
    found = values(*example("c-sezioni").elements)
    assert found["mezzeria/@M+/d"] == near(742)
    assert found["mezzeria/SLU/M_Rd"] == near(977.102)
    assert found["mezzeria/@M+/A_s,min"] == near(243.1)
    assert found["mezzeria/SLU/V_Rsd"] == near(87.57)
    assert found["appoggio/SLU/V_Rsd"] == near(394.05)
    assert found["appoggio/SLU/V_Rcd"] == near(549.66)


def test_iterations_d():
    (element,) = example("d-sezione").elements
    state = element.combinations[0].resistance.state
    # The exercise starts from 147.63 because it rounds the balanced ratio 3.5/13.5 to 0.259.
    expected = [570 * 3.5 / 13.5, 86.21, 106.64, 100.43, 100.53]
    assert state.x.table.column("x")[:5] == near(expected)
    assert state.x.value == near(100.53)
    assert values(element)["D/mezzeria/M_Rd"] == near(283.77)
    assert state.field == 2


def test_railway_slab_f1():
    keys = {
        "sezione": "100x130 cm",
        "armatura": [{"barre": "5Ø20", "y": "50 mm"}, {"barre": "10Ø20", "y": "1250 mm"}],
    }
    forces = [{"N": kn(n), "M": "1400 kNm", "V": "500 kN"} for n in (1254, 0)]
    plain = run(section(*forces, staffe=None, **keys))
    assert [c.capacity.shown for c in checks(plain, "flessione")] == near([2193.6, 1491.3])
    assert checks(plain, "taglio")[0].capacity.shown == near(568.37)
    stirrups = {"diametro": "12 mm", "passo": "200 mm", "bracci": 2.5}
    linked = run(section(forces[0], staffe=stirrups, **keys), opzioni={"cot_theta": 2.5})
    assert values(linked)["S/C1/V_Rsd"] == near(1556)


@pytest.mark.parametrize(
    ("law", "axial", "moment"),
    [
        ("stress-block", 600, 2031),
        ("stress-block", 2000, 2524),
        ("stress-block", 5000, 2606),
        ("stress-block", 10000, 992),
        ("parabola-rettangolo", 10000, 992),
    ],
)
def test_worked_example_f2(law, axial, moment):
    element = layered("50x100 cm", [(50, 5000), (950, 5000)], {"N": kn(axial), "M": "500 kNm"})
    result = run(element, concrete="C30/37", opzioni={"legame": law})
    assert only(result, "flessione").capacity.shown == near(moment, 3e-3)
