"""Pad footings against published and hand values, a grid of springs, and their own designs."""

import random
import re

import numpy as np
import pytest
from corpus_footings import SAND, footing, row, under
from support import checks, example, failures, load, near, only, refusal, run, text_of, values

import rcreport
from rcreport.kinds.freeze import frozen
from rcreport.mechanics import contact
from rcreport.trace.steps import worst

BARE = {"resistenza": "900 kPa"}  # no soil on top: the 2.5 × 2.5 × 0.65 m pad weighs 101.56 kN


def test_published_punching():
    pad = example("i-fondazioni").elements[0]
    face, outer = only(pad, "punzonamento_filo_pilastro"), only(pad, "punzonamento")
    assert (face.demand.value, face.capacity.value) == (near(1.61), near(4.488))
    assert (outer.demand.value, outer.capacity.value) == (near(0.467342), near(1.06451))


def test_punching_with_a_moment_by_hand():
    check = only(run(footing(row(N=1500, My=200))), "punzonamento")
    a = check.capacity.inputs[-1].value
    u, inside = 1600 + 2 * np.pi * a, 160e3 + 1600 * a + np.pi * a**2
    W = 80e3 + 160e3 + 800 * a + 4 * a**2 + 400 * np.pi * a
    assert check.demand.value == near((1.5e6 * (1 - inside / 6.25e6) / u + 0.6 * 200e6 / W) / 594)


def test_pressures_match_a_fine_grid_and_balance_the_loads():
    rng, sides = np.random.default_rng(0), (3000.0, 2000.0)
    e = rng.uniform(0, 0.42, (2, 25)) * np.array(sides)[:, None]
    e[1, :5] = 0
    x, y = np.meshgrid(*((np.arange(400) + 0.5) * b / 400 - b / 2 for b in sides))
    for plane, e_x, e_y in zip(
        contact.solve(np.full(25, 1e6), *(1e6 * e), *sides), *e, strict=True
    ):
        p = np.maximum(plane[0] + plane[1] * x + plane[2] * y, 0) * 6e6 / 400**2
        assert [p.sum(), (p * x).sum() / 1e6, (p * y).sum() / 1e6] == pytest.approx(
            [1e6, e_x, e_y], 1e-3, 0.5
        )
        assert contact.resultants(plane, 750, 1500, 2000)[0] == near(p[x > 750].sum())


def test_partial_uplift_by_hand():
    pad = run(footing(row("SLV", N=398.4375, My=335, Vx=100), terreno=BARE))
    # V = 500 kN at e = 0.8 m: a triangle 1.35 m long.
    peak = 2 * 500 / (1.35 * 2.5)
    assert values(pad)["PL/C1/p_max"] == near(peak)
    beyond = 1.05 - 0.602
    shear = 2.5 * beyond * (peak * (1 - beyond / 2.7) - 16.25)
    assert checks(pad, "taglio")[0].demand.shown == near(shear)
    assert worst(checks(pad, "flessione_superiore")).demand.shown == near(16.25 * 2.5 * 1.05**2 / 2)
    assert worst(checks(pad, "ribaltamento")).value == near(400 / (500 * 1.25))


def test_weights_are_light_against_sliding_and_overturning_and_heavy_on_the_soil():
    pad, G = run(footing()), 101.5625 + 18 * 6.09 * 0.55
    assert only(pad, "capacita_portante").demand.shown == near(1500 + 1.3 * G)
    assert only(pad, "scorrimento").capacity.shown == near((1500 + G) * 0.57735 / 1.1)
    tipping = worst(checks(pad, "ribaltamento"))
    assert (tipping.demand.shown, tipping.capacity.shown) == (
        near(53),
        near((1500 + 0.9 * G) * 1.25),
    )


def test_cantilever_and_tie_meet_with_no_step():
    found = {
        h: checks(run(footing(row(N=1000), altezza=f"{h} mm")), "flessione")[0]
        for h in (419, 421, 699, 701)
    }
    assert found[419].demand.shown == near(400 * 1.05**2 / 2)
    assert found[701].demand.shown == near(400 * 1.15**2 / 2)
    assert found[701].capacity.value == near(13 * 201.06 * 391.3 * 0.85 * 653)
    assert found[419].value == near(found[421].value, 0.01)
    assert found[699].value == near(found[701].value, 0.01)


def test_signed_forces_follow_the_right_hand():
    shown = values(under([[900, 100, 100, 40, 40]])[0])
    assert (shown["PL/C0/M_b,x"], shown["PL/C0/M_b,y"]) == (near(100 - 26), near(100 + 26))


def test_of_many_sets_the_governing_ones_are_traced_and_all_are_balanced():
    forces = np.random.default_rng(1).uniform(
        [400, -300, -300, -60, -60], [1100, 300, 300, 60, 60], (40, 5)
    )
    pad, asked = under(forces)
    assert len(set(asked)) == len(asked) < 20
    table = pad.pressures.table
    assert table.column("R") == pytest.approx(table.column("V_c")) and len(table.rows) == 60
    assert min(table.column("A_r")) < 0.9  # some of them lift
    one_by_one = [
        c for i, f in enumerate(forces) for c in under([[0] * 5] * (i % 2) + [f])[0].checks
    ]
    for check in (c for c in pad.governing if c.inputs):
        assert check.value == near(
            max(c.value for c in one_by_one if c.rule.name == check.rule.name)
        )


@pytest.mark.parametrize("forces", [{"N": -400}, {"N": 100, "Mx": 900}])
def test_a_footing_that_cannot_stand_fails(forces):
    assert {"capacita_portante", "ribaltamento"} <= failures(run(footing(row(**forces))))


@pytest.mark.parametrize("seed", range(20))
def test_a_design_passes_when_frozen_and_so_does_the_size_that_a_failure_names(seed):
    rng = random.Random(seed)
    N, M = rng.uniform(200, 2500), rng.uniform(0, 300)
    rows = [row(N=N, Mx=M / 3, Vy=M / 8), row("SLV", N=N / 2, Mx=M / 2, My=M, Vx=M / 4)]
    rows += [row(state, N=0.6 * N, My=M / 5) for state in ("rara", "quasi permanente")]
    keys = {
        "pianta": {side: f"{rng.randrange(140, 340, 10)} cm" for side in ("bx", "by")},
        "altezza": f"{rng.randrange(30, 100, 5)} cm",
        "terreno": SAND | rng.choice([{}, {"cu": "120 kPa"}, {"falda": "0.6 m"}]),
        "barre": "auto" if seed % 3 else "Ø14/20 cm",
        "copriferro": "auto",
    }
    result = rcreport.check(load(text_of(footing(*rows, **keys))))
    if result.passed:
        assert b"auto" not in frozen(result) and rcreport.check(load(frozen(result))).passed
        return
    (note,) = {check.note for check in result.elements[0].checks if check.failed}
    bx, by, h, x, y = re.search(
        r"(\d+)×(\d+)×(\d+) cm con (.+) lungo X e (.+) lungo Y", note
    ).groups()
    keys |= {
        "pianta": {"bx": f"{bx} cm", "by": f"{by} cm"},
        "altezza": f"{h} cm",
        "barre": {"x": x, "y": y},
    }
    assert failures(run(footing(*rows, **keys))) == set()


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"terreno": None}, "«terreno»"),
        ({"terreno": {"phi": "30°"}}, "manca «gamma»"),
        ({"terreno": SAND | {"phi": "0°"}}, "«cu»"),
        ({"terreno": {"gamma": "18 kN/m3", "profondita": "1 m"}}, "«phi»"),
        ({"pianta": {"bx": "40 cm", "by": "2 m"}}, "sporgere"),
        ({"barre": "12Ø16"}, "Ø16/20 cm"),
        ({"barre": {"x": "Ø16/1 cm", "y": "Ø16/20"}}, "intervallo"),
        ({"barre": {"x": "Ø16/20", "y": "Ø16/20", "piega": "1 m"}}, "piega"),
        ({"sollecitazioni": [row("rara", N=1)]}, "SLU"),
    ],
)
def test_refusals_name_their_cause(keys, cause):
    (problem,) = refusal(text_of(footing(**keys)))
    assert cause in problem.message and problem.source.line


@pytest.mark.parametrize(("M_x", "M_y"), [(0, 430), (0, 520), (60, 450)])
def test_an_overhang_hangs_most_before_it_reaches_the_column(M_x, M_y):
    pad = run(footing(row("SLV", N=898.4375, Mx=M_x, My=M_y), terreno=BARE))
    p_0, k_x, k_y = contact.solve(1e6, M_y * 1e6, M_x * 1e6, 2500, 2500)
    cells = np.arange(2.5, 2500, 5) - 1250
    pressed = np.maximum(p_0 - k_x * cells[:, None] + k_y * cells, 0).mean(axis=1)[::-1]
    net = (16.25e-3 - pressed) * 2500 * 5
    moments = (np.cumsum(net) - net / 2).cumsum()[:210] * 5
    assert moments.max() > 2 * moments[-1]
    found = worst(checks(pad, "flessione_superiore")).demand.value
    assert found == near(moments.max(), 0.1 if M_x else 0.002)


REACTIONS = (
    b"Joint;OutputCase;CaseType;F1;F2;F3;M1;M2;M3\nText;Text;Text;KN;KN;KN;KN-m;KN-m;KN-m\n"
    b"7;SLU1;Combination;10;-20;100;30;-40;0\n8;SLU1;Combination;1;2;3;4;5;0\n"
)


def on_reactions(**keys):
    columns = {"elemento": "Joint", "N": "F3", "Vx": "F1", "Vy": "F2", "Mx": "M1", "My": "M2"}
    table = {"file": "r.csv", "elemento": 7, "colonne": columns, "ignora": ["M3"]}
    return text_of(footing(sollecitazioni=table | keys))


def test_a_table_of_reactions_gives_what_its_row_would():
    read = rcreport.check(load(on_reactions(trazione_positiva=False), r_csv=REACTIONS)).elements[0]
    typed = run(footing(row(N=100, Mx=30, My=40, Vx=10, Vy=20)))
    assert [c.value for c in read.checks] == [c.value for c in typed.checks]


def test_reactions_are_not_taken_for_a_member_s_tension():
    (problem,) = refusal(on_reactions(), r_csv=REACTIONS)
    assert "dipende dalla tabella" in problem.message and "programma" not in problem.message
    (problem,) = refusal(on_reactions(programma="sap2000"), r_csv=REACTIONS)
    assert "mai compresso" in problem.message


def test_an_axial_force_that_is_missing_or_always_pulls_is_not_passed_over():
    (problem,) = refusal(text_of(footing(row(Mx=10))))
    (doubt,) = load(text_of(footing(row(N=-100)))).warnings
    assert "manca «N»" in problem.message and "mai compresso" in doubt.message
    assert not load(text_of(footing(row(N=-100), row(N=500)))).warnings
