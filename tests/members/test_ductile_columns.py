"""§7.4 on a lone column: 400 × 400 in C25/30 with 12Ø16, every bar held, 3 m clear, in CD"B".

f_cd = 14.167 and f_yd = 391.3 MPa; the core is 400 − 2·35 − 8 = 322 mm; bars are 99.33 mm apart.
"""

import math

import oracle
import pytest
from support import checks, column, failures, load, near, only, refusal, run, text_of

from rcreport.ntc import ductile_columns, joints

CAGE = {"diametro": "16 mm", "lato_b": 4, "lato_h": 4}
TIES = {"diametro": "8 mm", "passo": "15 cm", "bracci": 4, "passo_critico": "10 cm"}


def ductile(axial=500, ductility="B", moment=50, **keys):
    row = {"nome": "E", "stato": "SLV", "N": f"{axial} kN", "Mx": f"{moment} kNm", "V": "30 kN"}
    usual = {"sezione": "40x40 cm", "altezza": "3 m", "barre": CAGE, "staffe": TIES}
    return column(row, **usual | {"sisma": {"duttilita": ductility}} | keys)


def test_a_sound_column_passes_and_says_what_needs_its_neighbours():
    found = run(ductile())
    assert failures(found) == set()
    skipped = {check.rule.name for check in found.checks if not check.inputs}
    assert {"gerarchia_pilastri", "nodo_compressione", "nodo_trazione"} <= skipped


def ties(**keys):
    return {"staffe": TIES | keys}


@pytest.mark.parametrize(
    ("rule", "within", "beyond", "demand", "capacity"),
    [
        ("sforzo_normale_sismico", {"axial": 1470}, {"axial": 1480}, 1470, 0.65 * 160 * 14.167),
        (
            "sforzo_normale_sismico",
            {"axial": 1240, "ductility": "A"},
            {"axial": 1250, "ductility": "A"},
            1240,
            0.55 * 160 * 14.167,
        ),
        ("lato_minimo", {"sezione": "25x40 cm"}, {"sezione": "24x40 cm"}, 250, 250),
        ("armatura_minima_sismica", {"sezione": "40x60 cm"}, {"sezione": "40x61 cm"}, 2400, 2412.7),
        ("interasse_barre_sismico", {"sezione": "40x85 cm"}, {"sezione": "40x86 cm"}, 249.33, 250),
        ("barre_trattenute", ties(bracci=3), ties(bracci=2), 198.67, 200),
        ("barre_trattenute", {"ductility": "A"}, {"ductility": "A", **ties(bracci=3)}, 99.33, 150),
        (
            "passo_staffe_critiche",
            ties(passo_critico="12.8 cm"),
            ties(passo_critico="13 cm"),
            128,
            128,
        ),
        (
            "passo_staffe_critiche",
            {"ductility": "A", **ties(passo_critico="9.5 cm")},
            {"ductility": "A"},
            95,
            96,
        ),
        (
            "diametro_staffe_critiche",
            {"ductility": "A", "barre": CAGE | {"diametro": "20 mm"}},
            {"ductility": "A", "barre": CAGE | {"diametro": "22 mm"}},
            8,
            8,
        ),
        (
            "confinamento",
            ties(diametro="6 mm", bracci=2, passo_critico="12 cm"),
            ties(diametro="6 mm", bracci=2, passo_critico="12.5 cm"),
            0.08,
            28.274 * 4 * 324 / (120 * 324**2) * 391.3 / 14.167,
        ),
    ],
)
def test_each_rule_on_both_sides_of_its_limit(rule, within, beyond, demand, capacity):
    passing, failing = (
        next(c for c in checks(run(ductile(**keys)), rule) if c.inputs) for keys in (within, beyond)
    )
    assert (passing.demand.shown, passing.capacity.shown) == (near(demand), near(capacity))
    assert not passing.failed and failing.failed and failing.note


def test_the_materials_must_be_ductile():
    assert "materiali_sismici" in failures(run(ductile(), concrete="C16/20"))
    assert "materiali_sismici" not in failures(run(ductile(), concrete="C20/25"))
    assert "materiali_sismici" in failures(run(ductile(), steel="FeB44k"))


@pytest.mark.parametrize(("ductility", "overstrength"), [("A", 1.3), ("B", 1.1)])
def test_the_shear_is_that_of_two_yielding_ends(ductility, overstrength):
    area = math.pi * 64
    layers = [(51, 4 * area), (150.33, 2 * area), (249.67, 2 * area), (349, 4 * area)]
    moment = abs(
        oracle.banded([(0, 400, 400)], layers, 25).calculate_bending_strength(0, -500e3).m_y
    )
    for check in checks(run(ductile(ductility=ductility)), "taglio_gerarchia"):
        assert check.demand.value == near(overstrength * 2 * moment / 3000, 3e-3)


def test_a_short_column_fails_in_capacity_shear_and_is_critical_throughout():
    found = run(ductile(altezza="0.7 m"))
    assert "taglio_gerarchia" in failures(found) and "taglio" not in failures(found)
    assert found.demands.hinging.critical.value == 700
    assert run(ductile()).demands.hinging.critical.value == 500


def test_the_greatest_moment_may_lie_inside_the_range_of_n():
    rows = [{"nome": f"E{n}", "stato": "SLV", "N": f"{n} kN", "Mx": "10 kNm"} for n in (300, 1450)]
    wide = checks(run(ductile(sollecitazioni=rows)), "taglio_gerarchia")[0].demand.value
    ends = [checks(run(ductile(n)), "taglio_gerarchia")[0].demand.value for n in (300, 900, 1450)]
    assert wide > 1.03 * max(ends[0], ends[2]) and wide == near(ends[1], 0.01)


def test_a_non_dissipative_column_stays_within_first_yield():
    """With N = 0 and four bars, the cracked section with a parabolic block: steel at 1.957‰."""
    keys = {"barre": "4Ø20", "staffe": "Ø8/15 cm", "ductility": "non dissipativa", "axial": 0}

    def forces(x):
        top = 1.9565 * x / (347 - x) / 2
        concrete = 14.167 * 400 * x * (top - top**2 / 3)
        centre = x * (4 - top) / (4 * (3 - top))
        steel = 628.3 * 391.3 * (x - 53) / (347 - x)
        return concrete + steel - 628.3 * 391.3, concrete * (347 - centre) + steel * 294

    moment = forces(min((x / 100 for x in range(6000, 15000)), key=lambda x: abs(forces(x)[0])))[1]
    found = run(ductile(moment=78, **keys))
    assert only(found, "primo_snervamento").capacity.value == near(moment)
    assert "primo_snervamento" in failures(found) and "flessione" not in failures(found)
    assert not checks(found, "confinamento")


@pytest.mark.parametrize("ductility", ["A", "B", "non dissipativa"])
@pytest.mark.parametrize("section", ["30x50 cm", {"forma": "circolare", "D": "45 cm"}])
def test_auto_meets_every_rule(ductility, section):
    found = run(ductile(700, ductility, 120, sezione=section, barre="auto", staffe="auto"))
    assert found.shaft and failures(found) == set()


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"sisma": None}, "passo_critico vale solo"),
        (ties(passo_critico="20 cm"), "non può superare"),
        (ties(nodo="Ø8/5 cm"), "solo in un edificio"),
        ({"sollecitazioni": [{"N": "10 kN"}]}, "stato: SLV"),
    ],
)
def test_keys_that_would_go_unused_are_refused(keys, words):
    assert words in refusal(text_of(ductile(**keys)))[0].message


def test_the_published_interior_joint():
    """Column 350 × 350, beam 300 wide, 509 mm² top and bottom: case G4 of the references."""
    given = {
        "f_cd": 16.46,
        "nu_d": 0.044,
        "b_j": joints.WIDTH.value(b_c=350, b_w=300, h_c=350),
        "h_jc": 262,
    }
    steel = {"gamma_Rd": 1.2, "A_s": 1018, "f_yd": 450 / 1.15}
    shear, eta = joints.SHEAR.value(V_C=8380, **steel), joints.ETA.value(alpha_j=0.6, f_ck=29.05)
    assert (shear, eta) == (near(469_632), near(0.53028))
    assert joints.STRUT_RESISTANCE.value(eta=eta, **given) == near(766_470)
    assert joints.UNCRACKED.value(V_jbd=shear, f_ctd=1.32, h_jw=266, **given) == near(
        1_071_630, 2e-3
    )
    assert joints.CRACKED.value(nu_d=0.044, **steel) == near(461_186)
    assert ductile_columns.CURVATURE_SHORT.value(q_0=3.9, T_C=0.5, T_1=0.4) == near(9.9)


@pytest.mark.parametrize("materials", [{"concrete": "C16/20"}, {"steel": "B450A"}])
def test_a_non_dissipative_column_needs_seismic_materials_too(materials):
    element = ductile(ductility="non dissipativa", staffe="Ø8/15 cm")
    assert "materiali_sismici" not in failures(run(element))
    assert "materiali_sismici" in failures(run(element, **materials))


def test_a_row_named_as_seismic_is_not_said_to_be_left_out_of_the_rules():
    element = ductile()
    element["sollecitazioni"].append({"nome": "sisma 2", "N": "400 kN"})
    [warning] = (str(each) for each in load(text_of(element)).warnings if "sisma 2" in str(each))
    assert "indica SLV" in warning and "§7.4" not in warning
