"""Beams under §7.4. C25/30 and B450C: fyd 391.3, fctm 2.565, fctd 1.197, fbd 2.693 MPa."""

import random

import oracle
import pytest
from corpus_ductile_beams import HOOKS, bars, ductile, girder, swayed
from support import checks, failures, load, near, refusal, run, text_of

from rcreport.members.beam.critical import all_zones


def worst(element, rule):
    return max(checks(element, rule), key=lambda check: check.severity)


def test_the_capacity_shear_by_hand():
    # 3Ø16 a face, d = 449, d' = 51: 3440·x + 603·700·(x − 51)/x = 236 030 gives x = 57.0, and
    # M = 196.1·(0.449 − 0.0237) + 44.2·0.398 = 99.6 kNm to within the rounding of x.
    result = run(ductile())
    assert result.verification.hinges.at(0, 0).M_hogging.shown == near(99.4, 0.01)
    assert result.verification.hinges.at(0, 1).lever.value == near(398)
    assert worst(result, "taglio_gerarchia").demand.shown == near(46 + 1.1 * 2 * 99.4 / 4.6, 0.005)
    assert not failures(result)


def test_gravity_is_that_of_the_seismic_combination_from_loads_or_rows():
    live = [{"tipo": "G1", "q": "17 kN/m"}, {"tipo": "Q", "categoria": "A", "q": "10 kN/m"}]
    for element in (ductile(carichi=live), swayed("B", 40), swayed("B", 90)):
        assert worst(run(element), "taglio_gerarchia").demand.inputs[0].shown == near(46)


@pytest.mark.parametrize(("q", "fails"), [(68, False), (72, True)])
def test_high_ductility_has_struts_at_45_degrees(q, fails):
    # 0.9·449·(100.5/75)·391.3 = 212 kN, against 2.3·q + 1.2·2·99.4/4.6: q ≤ 69.6.
    check = worst(run(ductile("A", q, staffe="Ø8/7.5 cm")), "taglio_gerarchia")
    assert check.capacity.shown == near(211.96) and check.failed == fails


@pytest.mark.parametrize(("steel", "fails"), [("4Ø20", False), ("4Ø28", True)])
def test_reversed_shear(steel, fails):
    # With next to no load ζ ≈ −1, and the limit is 1.197·300·d ≈ 160 kN; the hinges give
    # 1.2·2·As·391.3·0.39/4.6, which is 101 kN for 4Ø20 and 196 kN for 4Ø28.
    check = worst(run(ductile("A", 0.1, barre=bars(steel, steel))), "inversione_taglio")
    assert check.capacity.shown == near(160, 0.01) and check.failed == fails
    assert not checks(run(ductile("A", 40)), "inversione_taglio")


def _stub(steel, end="1.6 m", side="sup", **keys):
    return {"lato": side, "barre": steel, "a": end, "gancio_sx": "40 cm", **keys}


def _two_spans(end):
    over = {"lato": "sup", "barre": "1Ø16", "da": "3 m", "a": end}
    return {"campate": ["5 m", "5 m"], "barre": bars("3Ø16", "3Ø16", over)}


def _hooked(length):
    return {"barre": bars(hooks=dict.fromkeys(HOOKS, length))}


LIMITS = [
    ("larghezza_trave", {"sezione": "20x50 cm"}, {"sezione": "19x50 cm"}),
    ("rapporto_b_h", {"sezione": "25x100 cm"}, {"sezione": "25x101 cm"}),
    ("barre_correnti", {"barre": bars("2Ø14+2Ø12")}, {"barre": bars("1Ø14+4Ø12")}),
    # 1.4/450 of 300·500 is 467 mm².
    ("armatura_minima_sismica", {"barre": bars("2Ø18")}, {"barre": bars("3Ø14")}),
    # 3.5/450 of 300·500 is 1167 mm²: 3Ø28 exceed 4Ø16 by 1043, and 3Ø16 by 1244.
    ("armatura_massima_sismica", {"barre": bars("3Ø28", "4Ø16")}, {"barre": bars("3Ø28")}),
    ("armatura_compressa_sismica", {"barre": bars("6Ø16")}, {"barre": bars("4Ø20")}),
    # Through 2Ø14 are 308 mm², a quarter of 1232: the stubs add 905 or 942.
    (
        "armatura_superiore_corrente",
        {"barre": bars("2Ø14", "4Ø16", _stub("2Ø24"))},
        {"barre": bars("2Ø14", "4Ø16", _stub("3Ø20"))},
    ),
    ("diametro_staffe_critiche", {"staffe": "Ø6/10 cm"}, {"staffe": "Ø5/10 cm"}),
    ("passo_staffe_critiche", {"staffe": "Ø8/11.2 cm"}, {"staffe": "Ø8/11.3 cm"}),  # 449/4
    (
        "passo_staffe_critiche",  # 6·16
        {"sisma": {"duttilita": "A"}, "staffe": "Ø8/9.6 cm"},
        {"sisma": {"duttilita": "A"}, "staffe": "Ø8/9.7 cm"},
    ),
    # 0.7·16·562.5/(4·2.693) = 585 mm, of which 400 − 35 − 96 = 269 are straight.
    ("ancoraggio_nodo", _hooked("32 cm"), _hooked("31 cm")),
    ("barre_oltre_nodo", _two_spans("5.7 m"), _two_spans("5.69 m")),
]


@pytest.mark.parametrize(("rule", "within", "beyond"), LIMITS)
def test_each_side_of_a_limit(rule, within, beyond):
    assert worst(run(ductile(**within)), rule).outcome == "verificato"
    check = worst(run(ductile(**beyond)), rule)
    assert check.failed and check.note and "7.4.6" in check.clause


@pytest.mark.parametrize(
    ("grade", "end", "fails"), [("B", 0.7, False), ("B", 0.69, True), ("A", 0.7, True)]
)
def test_hoops_cover_the_critical_zone(grade, end, fails):
    zones = [
        {"staffe": "Ø8/7.5 cm", "a": f"{end} m"},
        {"staffe": "Ø8/20 cm", "da": f"{end} m", "a": "4 m"},
        {"staffe": "Ø8/7.5 cm", "da": "4 m"},
    ]
    assert worst(run(ductile(grade, staffe=zones)), "passo_staffe_critiche").failed == fails


def test_a_bar_bent_short_of_the_far_face_fails():
    short = {"lato": "sup", "barre": "3Ø16", "da": "0.05 m", **HOOKS}
    check = worst(run(ductile(barre=[short, bars()[1]])), "ancoraggio_nodo")
    assert check.failed and "faccia opposta" in check.note


def test_materials():
    assert "materiali_sismici" not in failures(run(ductile(), concrete="C20/25"))
    assert "materiali_sismici" in failures(run(ductile(), concrete="C16/20"))
    assert "materiali_sismici" in failures(run(ductile(), steel="B450A"))


@pytest.mark.parametrize(("moment", "fails"), [(94, False), (98, True)])
def test_a_non_dissipative_beam_stays_within_first_yield(moment, fails):
    # At εs = 1.957‰ equilibrium gives x = 131 (εc = 0.81‰), so M = 177·0.403 + 59·0.398 ≈ 95 kNm.
    result = run(swayed("non dissipativa", moment, q=0.1))
    assert worst(result, "primo_snervamento").capacity.shown == near(95, 0.01)
    assert worst(result, "primo_snervamento").failed == fails
    assert not worst(result, "flessione").failed and not checks(result, "passo_staffe_critiche")


def test_a_lone_beam_says_what_it_cannot_check():
    skipped = {c.rule.name for c in run(ductile(sezione="60x30 cm")).checks if not c.inputs}
    assert skipped >= {
        "sollecitazioni_sismiche",
        "diametro_barre_nodo",
        "larghezza_trave_a_spessore",
    }
    assert "trave_a_spessore" in failures(run(ductile("A", sezione="51x50 cm")))
    assert "trave_a_spessore" not in failures(run(ductile("A", sezione="50x50 cm")))


def test_seismic_rows_warn_only_without_a_ductility_class():
    for element, warns in ((swayed("B", 40), False), (swayed("B", 40, sisma=None), True)):
        project = load(text_of(element))
        assert all(row.forces.is_seismic for row in project.elements[0].stations)
        assert any("§7.4" in problem.message for problem in project.warnings) == warns


@pytest.mark.parametrize(("side", "fails"), [(43, False), (38, True)])
def test_bars_through_a_joint(side, fails):
    # 7.5·2.565/391.3/1.5 = 0.03277: Ø14 need 427 mm with no axial force, 406 with νd = 0.065.
    result = girder(column=(side, 40), steel=bars("4Ø14", "4Ø14"))
    check, nu = worst(result, "diametro_barre_nodo"), result.analysis.columns[1].nu.value
    # About 1.1·5 m of beam at 13.75 kN/m, and 7.5 kN of the beam along Y, less the earthquake.
    assert nu * side * 4000 * 14.17 == near(72e3, 0.15)
    assert check.capacity.value == near(0.32775 * side * (1 + 0.8 * nu)) and check.failed == fails
    assert ("45\xa0cm" in check.note) == fails


@pytest.mark.parametrize(("width", "fails"), [(58, False), (59, True)])
def test_a_flat_beam_against_its_column(width, fails):
    result = girder(column=(50, 30), section=f"{width}x28 cm", steel=bars("4Ø14", "4Ø14"))
    assert worst(result, "larghezza_trave_a_spessore").failed == fails


def test_the_cap_never_raises_the_demand():
    free, capped = (girder(limita_domanda=cap, shaking=0.5) for cap in (False, True))
    demands = [worst(each, "taglio_gerarchia").demand.value for each in (free, capped)]
    assert demands[1] < 0.9 * demands[0]


def test_girders_along_y_pass_inside_those_along_x():
    along_x, along_y = (girder(index).verification.hinges.at(0, 0) for index in (0, 2))
    assert along_x.lever.value - along_y.lever.value == near(40)


def test_more_steel_never_lowers_the_capacity_shear():
    rng, counts, before = random.Random(3), [2, 2], 0.0
    for _ in range(5):
        counts[rng.randrange(2)] += 1
        result = run(ductile(barre=bars(*(f"{n}Ø16" for n in counts))))
        demand = max(c.demand.value for c in checks(result, "taglio_gerarchia"))
        assert demand >= before
        before = demand


@pytest.mark.parametrize("grade", ["B", "non dissipativa"])
def test_a_stronger_earthquake_never_improves_a_verdict(grade):
    weak, strong = (run(swayed(grade, moment)) for moment in (50, 120))
    assert failures(weak) < failures(strong)
    for check in (c for c in weak.governing if c.inputs and "7.4" in c.clause):
        assert worst(strong, check.rule.name).severity >= check.severity - 1e-9


@pytest.mark.parametrize("seed", range(8))
def test_auto_passes_and_laps_outside_critical_zones(seed):
    rng = random.Random(seed)
    spans = [f"{rng.uniform(4, 6):.1f} m" for _ in range(rng.randint(1, 4))]
    keys = {"campate": spans, "barre": "auto", "staffe": "auto", "larghezza_appoggi": "50 cm"}
    result = run(ductile("AB"[seed % 2], rng.randint(15, 40), **keys))
    assert not failures(result)
    runs = result.verification.layout.runs
    assert len({each.thickest.value for each in runs}) == 1
    for each in (each for each in runs if each.present[1].symbol.startswith("z_s")):
        end, middle = each.ends[1].value, each.present[1].value
        assert all(b <= 2 * middle - end or end <= a for a, b in all_zones(result.beam))
    stirrups = [z for zone in result.verification.quantities.stirrups for z in zone]
    assert min(stirrups) == near(300)


def test_following_the_advice_helps():
    keys = {"barre": "auto", "staffe": "auto", "larghezza_appoggi": "60 cm"}
    check = worst(run(swayed("B", 330, sezione="25x40 cm", **keys)), "progetto_armature")
    assert check.failed and "un'altezza" in check.note
    assert not failures(run(swayed("B", 330, sezione=f"25x{check.demand.value / 10:g} cm", **keys)))


@pytest.mark.parametrize(
    "keys",
    [
        {"campate": ["5 m", "1.5 m"], "vincoli": ["appoggio", "appoggio", "libero"]},
        {"campate": ["5 m", "4 m"], "sezione": ["30x60 cm", "30x45 cm"]},
        {"campate": ["5 m", "1.2 m", "5 m"]},
        {"larghezza_appoggi": None},
        {"barre": bars()},
        {"staffe": "Ø8/10 cm"},
    ],
)
def test_auto_on_other_shapes(keys):
    usual = {"barre": "auto", "staffe": "auto", "larghezza_appoggi": "50 cm"}
    assert not failures(run(ductile(**usual | keys)))


def test_supports_that_fill_a_span_are_refused():
    (problem,) = refusal(text_of(ductile(campate=["0.4 m"])))
    assert "luce netta" in problem.message


def test_the_capacity_shear_keeps_to_the_angle_that_shifted_the_moments():
    # The extra bars stop too soon for cotθ = 2.5. The stirrups carry 158.9 kN for each unit of it.
    extra = {"lato": "inf", "barre": "2Ø16", "da": "0.4 m", "a": "4.6 m"}
    element = ductile(q=33, barre=bars("3Ø16", "3Ø16", extra))
    assert "flessione" in failures(run(element, opzioni={"cot_theta": 2.5}))
    result = run(element)
    assert not {"flessione", "taglio_gerarchia"} & failures(result)
    assert worst(result, "taglio_gerarchia").capacity.shown == near(158.97)


def test_bars_beside_an_end_column_are_not_taken_as_anchored():
    for section, skipped in (("58x28 cm", 2), ("50x28 cm", 0)):
        found = checks(girder(2, section=section), "ancoraggio_nodo")
        assert sum(not check.inputs for check in found) == skipped


def test_web_bars_raise_the_moments_that_capacity_design_starts_from():
    webbed = run(ductile(barre=bars("3Ø16", "3Ø16", {"lato": "parete", "barre": "4Ø14"})))
    hinge = webbed.verification.hinges.at(0, 0)
    top, bottom = (layer.y.value for layer in hinge.section.layers)
    layers = [(top, 603.2), (500 / 3, 307.9), (1000 / 3, 307.9), (bottom, 603.2)]
    expected = oracle.banded([(0, 500, 300)], layers, 25).calculate_bending_strength(0, 0)
    assert [hinge.M_sagging.value, hinge.M_hogging.value] == near([abs(expected.m_y)] * 2, 3e-3)
    # V = q·l/2 + γ_Rd·2·M/l, over a clear span of 4.6 m
    shear = 20 * 2300 + 1.1 * 2 * abs(expected.m_y) / 4600
    assert worst(webbed, "taglio_gerarchia").demand.value == near(shear, 3e-3)


@pytest.mark.parametrize(
    ("keys", "cause"), [({"inclinazione": "45°"}, "si inverte"), ({"bracci": 1}, "staffe chiuse")]
)
def test_a_dissipative_beam_needs_closed_upright_hoops(keys, cause):
    stirrups = {"diametro": "8 mm", "passo": "10 cm"} | keys
    assert cause in refusal(text_of(ductile(staffe=stirrups)))[0].message


@pytest.mark.parametrize(("moment", "is_declared"), [(20, False), (280, True)])
def test_inclined_stirrups_are_not_relied_on_for_a_shear_that_turns(moment, is_declared):
    # The end moments give ±8 or ±112 kN; the plain web carries about 55.
    stirrups = {"diametro": "8 mm", "passo": "10 cm", "inclinazione": "45°"}
    result = run(swayed("non dissipativa", moment, staffe=stirrups))
    assert [c.outcome for c in checks(result, "taglio_inverso")] == ["non eseguita"] * is_declared
