import itertools
import math

import ezdxf
import numpy as np
import pytest
from support import (
    EXAMPLES,
    column,
    envelope,
    example,
    frame,
    kn,
    knm,
    load,
    mm,
    near,
    refusal,
    run,
    text_of,
    values,
)

import rcreport
from rcreport.kinds.freeze import frozen

# Beam 300 × 500 over 6 m, columns 400 × 400 and 4 m tall.
K = (300 * 500**3 / 6000) / (400**4 / 4000)


def solve(element, **top):
    return {e.id: e for e in rcreport.check(load(text_of(element, **top))).elements}


def forces(column, end, state="SLU"):
    return [f for f in column.demands.forces if end in f.name and f.state == state]


@pytest.mark.parametrize(("base", "near_end", "far_end"), [("incastro", 4, 2), ("cerniera", 3, 0)])
def test_portal_under_a_uniform_load(base, near_end, far_end):
    """By slope-deflection, with the joint's rotation and the beam's shortening as unknowns."""
    column, beam, sway = 400**4 / 12 / 4000, 300 * 500**3 / 12 / 6000, near_end + far_end
    stiffness = [
        [near_end * column + 2 * beam, sway * column / 4000],
        [sway * column / 4000, (sway + 6 * bool(far_end)) * column / 4000**2 + 150_000 / 3000],
    ]
    turn, shift = np.linalg.solve(stiffness, [20 * 36 / 12, 0])
    corner = column * (near_end * turn + sway * shift / 4000)
    found = solve(frame(base=base, carichi=[{"tipo": "G1", "q": "20 kN/m"}]))
    rows = envelope(found["F.T1"], "rara")
    assert (rows[0]["M_min"], rows[3]["M_max"]) == (near(-corner, 1e-6), near(90 - corner, 1e-6))
    assert corner == near(20 * 36 / (6 * (K + 2) if far_end else 4 * (2 * K + 3)), 3e-3)
    foot = forces(found["F.PA1"], "piede", "rara")[0]
    at_foot = column * (2 * turn + 6 * shift / 4000) if far_end else 0
    assert (foot.N.shown, abs(foot.moments[0].shown)) == (
        near(60),
        pytest.approx(at_foot, abs=1e-5),
    )


@pytest.mark.parametrize(("base", "head"), [("incastro", 3 * K / (6 * K + 1)), ("cerniera", 1)])
def test_portal_under_wind_from_either_side(base, head):
    found = solve(frame(base=base, carichi=[{"tipo": "Q", "categoria": "vento", "H": "10 kN"}]))
    moment = 1.5 * 10 * 4 / 2 * head
    row = envelope(found["F.T1"])[0]
    assert (row["M_min"], row["M_max"]) == (near(-moment, 3e-3), near(moment, 3e-3))
    # Each pattern keeps its companions: the most compressed leeward column is also pushed one way.
    feet = {
        round(f.N.shown / (moment / 3)): f.shears[0].shown for f in forces(found["F.PB1"], "piede")
    }
    assert feet == {1: near(7.5), -1: near(-7.5)}


@pytest.mark.parametrize("braced", [False, True])
def test_a_symmetric_frame_gives_symmetric_results(braced):
    loads = [
        {"tipo": "G1", "q": "18 kN/m"},
        {"tipo": "Q", "categoria": "A", "q": "9 kN/m"},
        {"tipo": "G2", "F": "30 kN", "fili": ["A", "D"]},
        {"tipo": "Q", "categoria": "vento", "H": "15 kN"},
    ]
    keys = {
        "campate": ["5 m", "3 m", "5 m"],
        "piani": ["3 m", "3 m"],
        "sbalzi": {"sx": "1 m", "dx": "1 m"},
    }
    loads = loads[:-1] if braced else loads
    found = solve(frame(carichi=loads, peso_proprio=True, controventato=braced, **keys))
    for floor in "12":
        rows = list(envelope(found[f"F.T{floor}"]).values())
        assert [(r["M_min"], r["V_max"]) for r in rows] == [
            pytest.approx((r["M_min"], -r["V_min"]), abs=1e-4) for r in rows[::-1]
        ]
        for left, right in ("AD", "BC"):
            one, other = (
                sorted(c.value for c in found[f"F.P{x}{floor}"].checks if c.inputs)
                for x in (left, right)
            )
            assert one == pytest.approx(other, abs=1e-5)


@pytest.mark.parametrize("braced", [True, False])
def test_effective_length_follows_the_restraints_and_leaves_sway_to_the_analysis(braced):
    k = 1 / (2 * K)
    held = 0.5 * math.sqrt((1 + 0.1 / 0.55) * (1 + k / (0.45 + k)))
    in_plane, out_of_plane = solve(frame(controventato=braced))["F.PA1"].demands.lengths
    assert (in_plane.shown, out_of_plane.shown) == (near(4 * held), 4)


def test_the_example_is_designed_passing_and_balanced():
    result = example("telaio")
    ids = [element["id"] for element in result.as_dict()["elementi"]]
    assert ids == [f"F1.T{n}" for n in "123"] + [f"F1.P{line}{n}" for n in "123" for line in "ABC"]
    assert result.passed
    controls = result.elements[0].controls
    # Beams 0.246 m², columns as drawn, then the given loads.
    weight = 25 * (0.246 * 35.8 + 3.4 * (0.28 + 0.26) + 3.1 * (0.42 + 0.315))
    loads = 14 * 35.8 + (12 + 9) * 24.8 + (8 + 4) * 11 + 100
    assert sum(reaction.shown for reaction in controls.reactions) == near(weight + loads)
    assert all(abs(c.outcome.shown) < 1e-6 for c in controls.spans + controls.joints)
    assert all(abs(c.outcome.shown) < 15 for c in controls.bases)


def test_the_frozen_frame_has_no_auto_and_the_same_steel():
    result = example("telaio")
    text = frozen(result).decode()
    assert "auto" not in text
    weights = [
        [e["peso_acciaio"] for e in r.as_dict()["elementi"]]
        for r in (result, rcreport.check(load(text)))
    ]
    assert weights[0] == near(weights[1], 1e-9)


def test_set_backs_are_cranked_up_to_ten_centimetres_and_get_starters_beyond():
    found = {
        element.id: element.quantities
        for element in example("telaio").elements
        if element.kind == "pilastro"
    }
    assert (found["F1.PA1"].crank, found["F1.PA2"].crank) == (0, 25)
    assert found["F1.PB1"].lap is None  # 65 cm to 40 cm
    assert found["F1.PB2"].starters.count.value == found["F1.PB2"].bars.count.value
    assert found["F1.PA1"].starters is not None  # from the foundation


def test_every_member_is_drawn(built):
    assert "telaio" in EXAMPLES
    files = sorted((built("telaio") / "disegni").iterdir())
    assert [path.name for path in files] == ["F1.T1.dxf", "F1.T2.dxf", "F1.T3.dxf", "F1.dxf"]
    assert not any(ezdxf.readfile(path).audit().has_errors for path in files)


def test_a_member_may_differ_from_its_group():
    beams = [frame()["travi"], {"piani": 2, "campate": 1, "sezione": "40x60 cm"}]
    found = solve(frame(piani=["3 m", "3 m"], campate=["4 m", "4 m"], travi=beams))
    assert [span.outline.h.value for span in found["F.T2"].beam.spans] == [600, 500]
    assert values(found["F.T1"])["F.T1/h"] == 500


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"base": "carrello"}, "labile"),
        ({"campate": []}, "troppo poche voci"),
        ({"travi": {"sezione": "30x50 cm", "barre": "auto"}}, "a T1 manca «staffe»"),
        ({"carichi": [{"tipo": "G1", "q": "1 kN/m", "piani": 3}]}, "il piano 3 non esiste"),
        ({"carichi": [{"tipo": "G1", "F": "1 kN", "fili": "Z"}]}, "non esiste"),
        ({"carichi": [{"tipo": "G1", "H": "1 kN"}]}, "categoria: vento"),
        (
            {"controventato": True, "carichi": [{"tipo": "Q", "categoria": "vento", "H": "1 kN"}]},
            "controventi",
        ),
    ],
)
def test_refusals(keys, cause):
    (problem,) = refusal(text_of(frame(**keys)))
    assert cause in problem.message
    assert problem.source.line > 7


@pytest.mark.parametrize(
    ("braced", "side"), [(False, "35x35 cm"), (True, "40x40 cm"), (False, "28x40 cm")]
)
def test_no_load_pattern_is_worse_for_a_column_than_those_checked(braced, side):
    loads = [
        {"tipo": "G1", "F": "450 kN", "fili": "B", "piani": 2},
        {"tipo": "Q", "categoria": "A", "q": "45 kN/m"},
    ]
    loads += [] if braced else [{"tipo": "Q", "categoria": "vento", "H": "8 kN"}]
    columns = {"sezione": side, "barre": "4Ø16", "staffe": "Ø8/15 cm"}
    keys = {"campate": ["5 m", "4 m"], "piani": ["3.2 m", "3.2 m"], "controventato": braced}
    checked = solve(frame(carichi=loads, pilastri=columns, **keys))["F.PB1"]
    pairs = set()
    for end in checked.demands.ends:
        for low, high in end.loading.arrays["SLU"]:
            for factors in itertools.product(*map(set, zip(low, high, strict=True))):
                pairs.add(tuple(round(float(factors @ end.effects[name]), 1) for name in "NM"))
    forces = [{"N": kn(n / 1e3), "Mx": knm(m / 1e6)} for n, m in sorted(pairs)]
    lengths = [mm(length.value) for length in checked.demands.lengths]
    alone = run(column(*forces, l0=lengths, altezza="3.2 m", **columns))
    assert checked.worked.governing.check.value == near(alone.worked.governing.check.value, 2e-3)


def test_a_member_named_in_another_group_is_refused():
    beams = [frame()["travi"], {"piani": 2, "barre": {"T1": "auto"}}]
    assert "questo gruppo" in refusal(text_of(frame(piani=["3 m", "3 m"], travi=beams)))[0].message


def test_a_stocky_column_sways_with_a_slender_one():
    """A P-Δ analysis with the nominal stiffness raises PA1's 56.8 kNm to 66.1; it resists 58."""
    cage = {"diametro": "14 mm", "lato_b": 3, "lato_h": 2}
    columns = [
        {"sezione": "40x35 cm", "barre": cage, "staffe": "Ø8/15 cm", "l0_fuori_piano": "3 m"},
        {"fili": "B", "barre": "auto", "staffe": "auto"},
    ]
    loads = [
        {"tipo": "G1", "q": "5 kN/m"},
        {"tipo": "G1", "F": "500 kN", "fili": "B"},
        {"tipo": "Q", "categoria": "vento", "H": "26 kN"},
    ]
    beams = {"sezione": "30x60 cm", "barre": "auto", "staffe": "auto"}
    sizes = {"campate": ["5 m"], "piani": ["5 m"], "peso_proprio": True}
    light = solve(frame(travi=beams, pilastri=columns, carichi=loads, **sizes))["F.PA1"]
    assert not any(light.combinations[0].slender)
    assert light.worked.governing.check.failed
    assert light.worked.governing.check.demand.shown >= 66.1


def test_a_beams_thrust_counts_in_its_concrete_stress():
    """The cracked section under N and M, solved here by bisection on the neutral axis."""
    found = solve(frame(piani=["2.5 m"], carichi=[{"tipo": "G1", "q": "25 kN/m"}]))
    thrust = abs(forces(found["F.PA1"], "piede", "quasi permanente")[0].shears[0].value)
    moment = max(row["M_max"] for row in envelope(found["F.T1"], "rara").values()) * 1e6
    low, high = 1.0, 500.0
    for _ in range(60):
        x = (low + high) / 2
        parts = [(150 * x, x / 3), *((15 * 804.25 * (x - y) / x, y) for y in (51, 449))]
        axial, couple = sum(f for f, _ in parts), sum(f * (250 - y) for f, y in parts)
        low, high = (x, high) if axial * moment < thrust * couple else (low, x)
    stresses = [
        check.demand.value
        for check in found["F.T1"].checks
        if (check.rule.name, check.place) == ("tensione_calcestruzzo", "campata 1")
    ]
    assert stresses == [near(moment / couple)] * 2


def test_a_strongly_compressed_beam_is_declared():
    light, heavy = (
        solve(frame(piani=["2 m"], carichi=[{"tipo": "SLU", "q": q}]))["F.T1"]
        for q in ("20 kN/m", "200 kN/m")
    )
    outcomes = [
        [c.outcome for c in e.checks if c.rule.name == "sforzo_normale"] for e in (light, heavy)
    ]
    assert outcomes == [[], ["non eseguita"]]


def test_an_overhang_does_not_share_the_tension_of_its_beam():
    """Its tip has no bottom bars, and needs none: by statics it has no axial force."""
    bars = [{"lato": "sup", "barre": "4Ø16"}, {"lato": "inf", "barre": "4Ø16", "a": "6.15 m"}]
    loads = [{"tipo": "G1", "q": "20 kN/m"}, {"tipo": "Q", "categoria": "vento", "H": "10 kN"}]
    beams = frame()["travi"] | {"barre": bars}
    found = solve(frame(piani=["3 m", "3 m"], sbalzi={"dx": "1.5 m"}, travi=beams, carichi=loads))
    beam = found["F.T1"]
    assert beam.analysis.axial.shown < -1
    entries = beam.verification.flexure.entries
    assert {e.resistance.N.value for e in entries if e.stretch.span == 1} == {0}
    assert not [c for c in beam.checks if c.failed and c.z > 6900]
