"""Tables that could pass a member that fails: each is read rightly, refused or warned of."""

import pytest
from exports import WRITERS
from support import checks, near, section
from test_exports import (
    ACTIONS,
    BEAM,
    CASES,
    one_span,
    read,
    refused,
    sap,
    span,
    tall,
    two_spans,
    worst,
)

import rcreport


def warned(loaded):
    return " ".join(warning.message for warning in loaded.warnings)


@pytest.mark.parametrize("keys", [{}, {"ignora": "Dist"}])
@pytest.mark.parametrize("moments", [[-60, 130], [-60, 35, 130]])
def test_staads_sections_are_not_end_forces(moments, keys):
    rows = (f"S;101;{z};{m}" for z, m in enumerate(moments))
    data = "Beam;L/C;Dist m;Mz kNm\n" + "\n".join(rows)
    found = read(section, data, programma="staad", **keys).elements[0].forces
    assert [row.M.value / 1e6 for row in found] == [-m for m in moments]


def test_staads_rows_need_a_node_or_a_distance():
    data = "Beam;L/C;Mz kNm\nS;101;-60\nS;101;130"
    assert "Node o Dist" in refused(section, data, programma="staad")


def midas(*names):
    rows = (f"7;{name};{-900 + 100 * i};{60 + 10 * i}" for i, name in enumerate(names))
    return "Elem;Load;Axial (kN);Moment-y (kNm)\n" + "\n".join(rows)


def test_robots_compound_head_is_split_in_italian_too():
    data = "Asta/Nodo/Condizione;FX (kN);MY (kNm)\n7/ 1/ 101 (C);900;130\n7/ 2/ 101 (C);890;-50"
    rows = read(tall, data, programma="robot").elements[0].forces
    assert [row.plane.M.value / 1e6 for row in rows] == [130, -50]


def test_a_table_with_no_row_left_says_why():
    assert "«max» e «min»" in refused(tall, midas("gLCB1(all)"), programma="midas")
    assert "allo SLD: S1" in refused(tall, midas("S1"), programma="midas", stati={"SLD": "S1"})


@pytest.mark.parametrize("names", [("LC1", "LC2"), ("PP", "ACC"), ("PP", "Tamponature")])
def test_an_exports_cases_are_not_checked_one_by_one(names):
    message = refused(tall, midas(*names), programma="midas")
    assert all(f"«{name}»" in message for name in names)
    assert not read(tall, midas(*names), programma="midas", stati={"SLU": "*"}).warnings


def test_a_column_headed_load_case_holds_cases():
    data = "Member;Section at [m];Load case;N [kN];My [kNm]\n7;0;Uno;-1100;60\n7;0;Due;-700;50"
    assert "casi di carico" in refused(tall, data, programma="scia")


def test_an_export_whose_names_tell_nothing_is_warned_of():
    assert "come combinazioni SLU" in warned(read(tall, midas("Uno", "Due"), programma="midas"))


@pytest.mark.parametrize(("head", "doubted"), [("nome", ["PP"]), ("Load case", ["PP", "A"])])
def test_a_plain_table_still_reads_whatever_its_names(head, doubted):
    loaded = read(tall, f"{head};N [kN];M [kNm]\nPP;900;60\nA;700;50")
    assert len(loaded.elements[0].forces) == 2
    assert [name for name in ("PP", "A") if f"«{name}»" in warned(loaded)] == doubted


@pytest.mark.parametrize("state", ["rara", "QP", "SLD"])
@pytest.mark.parametrize("name", ["X_SLV", "XSLU2", "X STR1", "X-uls"])
def test_a_pattern_may_not_swallow_an_ultimate_combination(state, name):
    data = midas("SLU1", "X_distribuito", name)
    message = refused(tall, data, programma="midas", stati={state: "X*"})
    assert f"resistenza «{name}»:" in message
    assert name in warned(read(tall, data, programma="midas", stati={state: name}))
    assert name in warned(read(tall, data, programma="midas", escludi="X*"))


@pytest.mark.parametrize(
    ("high", "low", "count"),
    [
        ("INV_MAX", "INV_MIN", 4),
        ("Max INV", "Min INV", 4),
        ("INVmax", "INVmin", 4),
        ("Inviluppo massimo", "Inviluppo minimo", 4),
        ("SLU-max", "SLU-min", 4),
        ("SLU_Nmax", "SLU_Nmin", 2),
        ("SLU_max", "SLU_cammino", 2),
    ],
)
def test_an_envelope_is_told_by_its_two_names(high, low, count):
    assert len(read(tall, midas(high, low), programma="midas").elements[0].forces) == count
    plain = read(tall, f"nome;N [kN];M [kNm]\n{high};900;60\n{low};700;50")
    assert len(plain.elements[0].forces) == (2 if "SLU" in high else 4)


def test_the_sample_of_actions_goes_by_name_and_leaves_blanks():
    data = sap(*CASES[::-1], "7;0;X;LinStatic;;-1;0;0;0;0;1")
    sample = "{LIVE: {tipo: Q, categoria: …}, DEAD: G1, X: …}"
    assert f"«casi: {sample}»" in refused(tall, data, programma="sap2000")
    pasted = {"LIVE": {"tipo": "Q", "categoria": "…"}, "DEAD": "G1", "X": "…"}
    assert refused(tall, data, programma="sap2000", casi=pasted).count("«…»") == 2
    swapped = read(tall, sap(*CASES), programma="sap2000", casi={"LIVE": "G1", "DEAD": "G1"})
    assert "«LIVE» è combinato come G1" in warned(swapped)


def frames(*members):
    """Each member by its length and end moments, under 30 kN/m."""
    return sap(
        *(
            f"{name};{x};SLU1;Combination;;0;{30 * x - v};0;0;0;{left + v * x - 15 * x * x}"
            for name, (length, left, right) in enumerate(members, 21)
            for v in [15 * length + (right - left) / length]
            for x in (length * i / 4 for i in range(5))
        )
    )


def on(members, supports, order=None):
    own = {"campate": [f"{m[0]} m" for m in members], "vincoli": supports, "barre": "auto"}
    order = order or list(range(21, 21 + len(members)))
    return {"own": own, "programma": "sap2000", "elemento": order}


PINS = ["appoggio"] * 3


@pytest.mark.parametrize(
    ("members", "supports", "order", "cause"),
    [
        ([(4, 0, -60)], ["incastro", "appoggio"], None, "«21» sembra orientata"),
        ([(4, 0, -60), (2, 0, -60)], [*PINS[:2], "libero"], None, "«22» sembra orientata"),
        ([(4, -60, 0), (4, -60, 0)], PINS, None, "«21» sembra orientata"),
        ([(4, 0, -60), (4, -60, 0)], PINS, [22, 21], "«elemento: [21, 22]»"),
    ],
)
def test_members_reversed_or_swapped_are_refused(members, supports, order, cause):
    assert cause in refused(one_span, frames(*members), **on(members, supports, order))


@pytest.mark.parametrize(
    "members", [[(4, 0, -60), (4, -25, 0)], [(4, -20, -50), (4, -40, -25)], [(4, -40, 0)]]
)
def test_moments_that_columns_take_are_not_questioned(members):
    assert not read(one_span, frames(*members), **on(members, PINS[: len(members) + 1])).warnings


def test_a_moment_at_a_free_tip_is_warned_of():
    members = [(2, -80, -50)]
    loaded = read(one_span, frames(*members), **on(members, ["incastro", "libero"]))
    assert "estremo libero" in warned(loaded)


def test_a_peak_between_rows_is_not_warned_of_under_a_uniform_load():
    assert not read(
        two_spans, WRITERS["sap2000"](BEAM), programma="sap2000", elemento=[21, 22]
    ).warnings
    force_at_2_m = "z [m];M [kNm];V [kN]\n0;0;60\n1;60;60\n3;80;-40\n5;0;-40"
    assert "taglio cambia segno" in warned(read(one_span, force_at_2_m))


def by_cases(**loads):
    rows = (
        f"{member};{x};{name};LinStatic;;-3;{-v};0;0;0;{m}"
        for member in (21, 22)
        for name, q in loads.items()
        for x, _, m, _, v, _ in span(member, q)
    )
    actions = {"DEAD": "G1", "LIVE*": ACTIONS["LIVE"]}
    return read(two_spans, sap(*rows), programma="sap2000", elemento=[21, 22], casi=actions)


def test_a_variable_case_on_several_spans_is_declared():
    loaded = by_cases(DEAD=(16, 16), LIVE=(16, 16))
    assert "«LIVE» non sono disposti campata per campata" in warned(loaded)
    (check,) = checks(rcreport.check(loaded).elements[0], "disposizione_carichi")
    assert check.outcome == "non eseguita"


def test_one_case_a_span_gives_the_patterns():
    loaded = by_cases(DEAD=(16, 16), LIVE1=(16, 0), LIVE2=(0, 16))
    element = rcreport.check(loaded).elements[0]
    assert "campata per campata" not in warned(loaded)
    assert not checks(element, "disposizione_carichi")
    reaction = span(21, (1.3 * 16 + 1.5 * 16, 1.3 * 16))[0][4]
    peak = element.analysis.envelopes.curve("M", 1).peak(0, 5000)
    assert peak.value / 1e6 == near(reaction**2 / (2 * 2.8 * 16))


def test_the_account_of_a_file_holds_together():
    (reading,) = by_cases(DEAD=(16, 16), LIVE=(16, 16)).readings
    forces = [(c.head, c.unit, c.turned) for c in reading.columns if c.unit]
    assert forces == [("Station", "m", False), ("V2", "kN", True), ("M3", "kNm", False)]
    assert reading.combines
    assert reading.uses[0].left_out == (("P", "−3 kN"),)
    assert (
        reading.uses[0]
        .notes[0]
        .endswith(
            "DEAD come G1 [γ = 1 o 1,3], LIVE come Q (A) [γ = 0 o 1,5; ψ0 = 0,7; ψ1 = 0,5; ψ2 = 0,3]"
        )
    )


@pytest.mark.parametrize(("bars", "estimated"), [("3Ø16", True), ("2Ø12", False)])
def test_a_failure_that_rests_on_an_envelopes_estimate_says_so(bars, estimated):
    """30 kN/m on 5 m: 60 kNm at the rows, 93.75 between, and 127.5 where their tangents meet."""
    rows = (
        f"T;{x};INV;Combination;{bound};0;{30 * x - 75};0;0;0;{75 * x - 15 * x * x}"
        for bound in ("Max", "Min")
        for x in (0, 1, 4, 5)
    )
    own = {"barre": [{"lato": "inf", "barre": bars}]}
    check = worst(read(one_span, sap(*rows), programma="sap2000", own=own))
    assert check.failed
    assert ("esporta più sezioni" in check.note) is estimated
