"""Torsion, against values worked by hand from §4.1.2.3.6."""

import math
import random

import pytest
from support import (
    beam,
    checks,
    column,
    failures,
    knm,
    load,
    near,
    only,
    refusal,
    run,
    section,
    text_of,
    values,
)

import rcreport
from rcreport.kinds.freeze import frozen

F_YD, F_CD = 450 / 1.15, 0.85 * 25 / 1.5
# 30×50 with bars 46 mm from the faces: t = A/u, and d = 454.
CORE, MIDLINE, LEG, TWO_BARS = 206.25 * 406.25, 1225, math.pi * 16, math.pi * 200
FIXED = {"cot_theta": 1.5}
RULES = {"torsione", "taglio_e_torsione", "staffe_taglio_e_torsione", "flessione_e_torsione"}


def twisted(*rows, options=FIXED, **keys):
    keys = {"copriferro": "28 mm", "armatura": {"sup": "2Ø20", "inf": "2Ø20"}} | keys
    return run(section(*rows, **keys), opzioni=options)


def worst(element, rule):
    return max(checks(element, rule), key=lambda check: check.severity)


def test_the_published_section():
    found = twisted({"nome": "a", "Mt": "20 kNm", "V": "50 kN"})
    steps = values(found)
    assert steps["S/@torsione/t"] == near(93.75)
    for symbol, value in {"T_Rcd": 51.3732, "T_Rsd": 32.9607, "T_Rld": 44.8446}.items():
        assert steps[f"S/a/@torsione/{symbol}"] == near(value, 3e-4)
    # The source's V_Rcd is for d = 450.
    expected = 20 / 51.3732 + (0.515156 - 20 / 51.3732) * 450 / 454
    assert only(found, "taglio_e_torsione").value == near(expected, 3e-4)


@pytest.mark.parametrize("factor", [0.999, 1.001])
def test_each_limit(factor):
    def fails(rule, *rows, **keys):
        return (rule in failures(twisted(*rows, **keys))) == (factor > 1)

    hoops = 2 * CORE * LEG / 150 * F_YD * 1.5 / 1e6
    assert fails("torsione", {"Mt": knm(-factor * hoops)})
    left = 1 - 50e3 / (0.9 * 454 * 2 * LEG / 150 * F_YD * 1.5)
    assert fails("staffe_taglio_e_torsione", {"Mt": knm(factor * hoops * left), "V": "-50 kN"})
    struts = CORE * 93.75 * F_CD * 1.5 / 3.25 / 1e6
    left = 1 - 200e3 / (0.9 * 454 * 300 * 0.5 * F_CD * 1.5 / 3.25)
    assert fails("taglio_e_torsione", {"Mt": knm(factor * struts * left), "V": "200 kN"})
    bars = 2 * CORE * 2 * TWO_BARS / MIDLINE * F_YD / 1.5 / 1e6
    half = only(twisted({"M": "1 kNm"}), "flessione").capacity.shown / 2
    assert fails("flessione_e_torsione", {"Mt": knm(factor * bars / 2), "M": knm(half)})
    pull = f"{-TWO_BARS * F_YD / 1e3} kN"  # half of what the four bars carry
    assert fails("flessione_e_torsione", {"Mt": knm(factor * bars / 2), "N": pull})


@pytest.mark.parametrize("factor", [0.998, 1.002])
def test_auto_finds_the_one_angle_that_passes(factor):
    best = 2 * CORE * F_YD * math.sqrt(LEG / 150 * 2 * TWO_BARS / MIDLINE) / 1e6
    found = twisted({"nome": "a", "Mt": knm(factor * best)}, options={})
    assert bool(failures(found) & RULES) == (factor > 1)
    angle = math.sqrt(2 * TWO_BARS / MIDLINE / (LEG / 150))
    assert values(found)["S/a/@torsione/cot_theta"] == near(angle, 0.01)


def test_shear_takes_the_angle_of_torsion():
    found = twisted({"Mt": "20 kNm", "V": "50 kN"}, options={})
    case = found.combinations[0]
    assert case.shear_resistance.cot_theta is case.torsion.angle


@pytest.mark.parametrize("keys", [None, {"bracci": 1}, {"inclinazione": 60}])
def test_torsion_needs_closed_stirrups(keys):
    stirrups = keys and {"diametro": "10 mm", "passo": "10 cm"} | keys
    assert only(twisted({"Mt": "5 kNm"}, staffe=stirrups), "torsione").failed


def test_a_flanged_section_twists_by_its_web_and_needs_its_corners():
    tee = {"forma": "T", "b": "90 cm", "bw": "30 cm", "h": "50 cm", "hf": "15 cm"}
    assert only(twisted({"Mt": "5 kNm"}, sezione=tee), "torsione").capacity.shown == near(32.9607)
    lone = {"sup": "1Ø20", "inf": "2Ø20"}
    assert "barre_di_spigolo" in failures(twisted({"Mt": "5 kNm"}, armatura=lone))


@pytest.mark.parametrize(("torque", "is_checked"), [(1.87, False), (1.88, True)])
def test_a_slight_torque_is_named_and_not_checked(torque, is_checked):
    assert bool(only(twisted({"Mt": knm(torque)}), "torsione").inputs) == is_checked


def test_a_column_names_its_torque():
    check = only(run(column({"N": "500 kN", "Mt": "-12 kNm"})), "torsione")
    assert not check.inputs and "12" in check.note


def test_a_torque_in_service_rows_alone_is_named():
    rare = {"stato": "rara", "nome": "r", "M": "0 kNm", "V": "0 kN", "Mt": "15 kNm"}
    ultimate = {"nome": "u", "M": "0 kNm", "V": "0 kN"}
    along = [row | {"z": f"{z} m"} for row in (ultimate, rare) for z in (0, 2.5, 5)]
    for found in (twisted(ultimate, rare), run(beam(carichi=None, sollecitazioni=along))):
        check = only(found, "torsione")
        assert check.outcome == "non eseguita" and "15" in check.note
    assert only(twisted(ultimate | {"Mt": "20 kNm"}, rare), "torsione").inputs


@pytest.mark.parametrize(("pitch", "is_wide"), [(200, False), (210, True)])
def test_a_pitch_over_an_eighth_of_the_perimeter_is_named(pitch, is_wide):
    found = twisted({"Mt": "10 kNm"}, staffe=f"Ø10/{pitch} mm")
    assert bool(checks(found, "staffe_sul_perimetro")) == is_wide


def test_web_bars_count_only_as_far_as_they_reach_into_an_end_support():
    loads = [{"tipo": "SLU", "q": "1 kN/m", "eccentricita": "8 m"}]
    bars = {"sup": "2Ø20", "inf": "2Ø20", "parete": "2Ø16"}
    keys = {"carichi": loads, "barre": bars, "copriferro": "28 mm", "larghezza_appoggi": "30 cm"}
    found = checks(run(beam(**keys), opzioni=FIXED), "flessione_e_torsione")
    top = next(check for check in found if "superiore" in check.place)
    l_bd = 16 * F_YD / (4 * 2.25 * 0.7 * 0.3 * 25 ** (2 / 3) / 1.5)
    needed = 20e6 * MIDLINE * 1.5 / (2 * CORE * F_YD)
    assert top.demand.shown == near((needed - 128 * math.pi * 150 / l_bd) / 2)


def torques(element):
    return {c.place: round(abs(c.demand.shown), 6) for c in checks(element, "torsione")[::-1]}


def test_loads_off_the_axis():
    point = {"tipo": "SLU", "F": "50 kN", "z": "1 m", "eccentricita": "40 cm"}
    assert list(torques(run(beam(carichi=[point]))).values()) == [4, 16]
    rising = {"tipo": "SLU", "q": ["0 kN/m", "12 kN/m"], "eccentricita": "-50 cm"}
    assert list(torques(run(beam(carichi=[rising]))).values()) == [10, 5]
    tip = run(beam(carichi=[point], campate=["1 m"], vincoli=["incastro", "libero"]))
    assert set(torques(tip).values()) == {20}
    # Crowds on either side do not balance each other.
    sides = [{"tipo": "Q", "q": "8 kN/m", "eccentricita": f"{e} m"} for e in (0.5, -0.5)]
    assert set(torques(run(beam(carichi=sides))).values()) == {1.5 * 4 * 2.5}
    couple = {"tipo": "SLU", "M": "5 kNm", "z": "0 m", "eccentricita": "1 m"}
    assert "eccentricita" in refusal(text_of(beam(carichi=[couple])))[0].message


def exported(torque, **keys):
    rows = [(0, -50, 0), (2.5, 0, 62.5), (5, 50, 0)]
    lines = [f"T;{z};SLU1;Combination;0;{v};0;{torque};0;{m}" for z, v, m in rows]
    head = "Frame;Station;OutputCase;CaseType;P;V2;V3;T;M2;M3\nText;m;Text;Text;KN;KN;KN;KN-m;KN-m;KN-m"
    forces = {"file": "f.csv", "programma": "sap2000", **keys}
    element = beam(carichi=None, sollecitazioni=forces, barre="auto", staffe="auto")
    project = load(text_of(element), f_csv="\n".join([head, *lines]).encode())
    return project, rcreport.check(project).elements[0]


def test_torsion_in_an_export():
    assert worst(exported(-12)[1], "torsione").demand.shown == near(12)
    plain = exported(0)[1]
    for project, found in (exported(0.4), exported(12, ignora="T")):
        assert not checks(found, "torsione") and project.readings[0].uses[0].left_out[0][0] == "T"
        assert found.as_dict()["peso_acciaio"] == plain.as_dict()["peso_acciaio"]
    assert exported(2.5)[1].as_dict()["peso_acciaio"] < 1.25 * plain.as_dict()["peso_acciaio"]


@pytest.mark.parametrize("seed", range(6))
def test_a_design_passes_when_frozen(seed):
    pick = random.Random(seed).choice
    loads = [
        {"tipo": "G1", "q": f"{pick([10, 20])} kN/m", "eccentricita": f"{pick([5, 20, 30])} cm"},
        {"tipo": "Q", "categoria": "A", "q": "5 kN/m", "eccentricita": f"{pick([-40, 60])} cm"},
    ]
    keys = {
        "sezione": pick(["30x55 cm", "40x60 cm", "35x50 cm"]),
        "campate": pick([["4.5 m"], ["4 m", "5 m"]]),
        "larghezza_appoggi": pick([None, "40 cm"]),
    }
    text = text_of(beam(carichi=loads, barre="auto", staffe="auto", **keys))
    project = load(text)
    results = rcreport.check(project)
    again = rcreport.check(load(frozen(results))).elements[0]
    assert not failures(again) and all(checks(again, rule) for rule in RULES)
    assert not checks(again, "staffe_sul_perimetro")


def test_an_edge_beam_under_a_balcony():
    building = {
        "id": "E",
        "tipo": "edificio",
        "campate_x": ["4 m"],
        "campate_y": ["4 m"],
        "piani": ["3.2 m"],
        "copriferro": "35 mm",
        "pilastri": [
            {"sezione": {"bx": "45 cm", "by": "45 cm"}, "barre": "auto", "staffe": "auto"}
        ],
        "travi": [{"sezione": "35x50 cm", "barre": "auto", "staffe": "auto"}],
        "solai": [{"orditura": "x", "carichi": [{"tipo": "G1", "q": "4 kN/m2"}]}],
        "balconi": [
            {
                "filo": 1,
                "da": "A",
                "a": "B",
                "luce": "1.5 m",
                "carichi": [
                    {"tipo": "G1", "q": "4 kN/m2"},
                    {"tipo": "Q", "categoria": "A scale e balconi"},
                ],
            }
        ],
        "sisma": {"duttilita": "A"},
    }
    site = {"latitudine": 42.3499, "longitudine": 13.3995, "suolo": "C", "topografia": "T1"}
    members = {
        member.id: member
        for member in run(building, sito=site, heading={"classe_uso": "II"}).members
    }
    edge = members["E.T1.1"]
    assert not failures(edge) and not checks(members["E.T2.1"], "torsione")
    lever = 1.5**2 / 2 * 4 / 2
    static, seismic = (g.peak(0, 4000)[0].value / 1e6 for g in edge.analysis.twisting)
    assert (static, seismic) == (near((1.3 * 4 + 1.5 * 4) * lever), near((4 + 0.3 * 4) * lever))
    # In the hinges the stirrups carry the capacity shear and the torque together, at 45°.
    hoops = worst(edge, "staffe_taglio_e_torsione")
    assert "SLV" in hoops.case and hoops.value > worst(edge, "taglio_gerarchia").value


@pytest.mark.parametrize(
    ("program", "head"),
    [
        ("robot", "Bar/Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n1/1/SLU"),
        ("rfem", "Member No.;Case;N [kN];Vy [kN];Vz [kN];MT [kNm];My [kNm];Mz [kNm]\n1;SLU"),
        ("scia", "Member;Case;N [kN];Vy [kN];Vz [kN];Mx [kNm];My [kNm];Mz [kNm]\n1;SLU"),
        (None, "Id;Nome;N [kN];Vx [kN];V [kN];T [kNm];M [kNm];My [kNm]\n1;SLU"),
    ],
)
def test_each_table_names_its_torque(program, head):
    keys = {"file": "f.csv", "elemento": "1", "momento_invertito": False}
    keys |= {"programma": program} if program else {}
    project = load(text_of(section(sollecitazioni=keys)), f_csv=f"{head};0;0;20;9;30;0".encode())
    assert project.elements[0].forces[0].Mt.value == 9e6


@pytest.mark.parametrize(
    ("rows", "keys", "expected"),
    [
        (["SLU;Combination;Max;3", "SLU;Combination;Min;-11"], {}, 11),
        (["G;LinStatic;;4", "Q;LinStatic;;2"], {"casi": {"G": "G1", "Q": "Q"}}, 1.3 * 4 + 1.5 * 2),
    ],
)
def test_envelopes_and_cases_given_at_the_faces(rows, keys, expected):
    lines = [
        "Frame;Station;V2;M3;OutputCase;CaseType;StepType;T",
        "Text;m;KN;KN-m;Text;Text;Text;KN-m",
    ]
    lines += [
        f"T;{z};{10 * (z - 2.5):g};{5 * z * (5 - z):g};{row}"
        for row in rows
        for z in (0.2, 1.5, 2.5, 3.5, 4.8)
    ]
    forces = {"file": "f.csv", "programma": "sap2000", **keys}
    element = beam(carichi=None, sollecitazioni=forces, larghezza_appoggi="40 cm")
    found = rcreport.check(load(text_of(element), f_csv="\n".join(lines).encode())).elements[0]
    assert worst(found, "torsione").demand.shown == near(expected)


def overhang(load, barre=None, hook="0 cm"):
    bars = [
        {
            "lato": "sup",
            "barre": "5Ø20",
            "a": "1.465 m",
            "gancio_sx": "40 cm",
            "gancio_dx": "40 cm",
        },
        {"lato": "inf", "barre": "3Ø14", "a": "1.465 m", "gancio_sx": "40 cm", "gancio_dx": hook},
    ]
    held = {"vincoli": ["incastro", "libero"], "larghezza_appoggi": ["70 cm", "0 cm"]}
    loads, ties = [{"tipo": "G1", "eccentricita": "1 m", **load}], "auto" if barre else "Ø10/10 cm"
    return run(beam(campate=["1.5 m"], carichi=loads, barre=barre or bars, staffe=ties, **held))


def test_bars_take_a_torque_at_a_tip_only_as_far_as_they_are_anchored():
    def bottom(result):
        found = checks(result, "flessione_e_torsione")
        return next(c for c in found if c.place.endswith("lato B, lembo inferiore"))

    at_tip = {"F": "20 kN", "z": "1.5 m"}
    # 250 − 35 mm of the 14·391.3/(4·2.693) that a bar needs
    assert bottom(overhang(at_tip)).capacity.value == near(461.8 * 215 / 508.5)
    assert bottom(overhang(at_tip)).failed and not bottom(overhang(at_tip, hook="40 cm")).failed
    assert not bottom(overhang({"q": "13 kN/m"})).failed
    assert not failures(overhang(at_tip, "auto"))
