"""Different inputs of one line never read alike."""

import pytest
from corpus_footings import footing
from support import only, run

from rcreport.ntc import ductile_columns, joints
from rcreport.report import templating
from rcreport.report.chapter import Chapter
from rcreport.trace import Datum, Trace
from rcreport.trace.notation import Notation


def given(t, scope, symbol, value, unit="mm"):
    return t.scope(scope).input(Datum(value), symbol, unit, "")


def formula_of(step):
    return Notation().write(step).parts[1].text


def test_the_formula_s_own_names_tell_a_column_from_its_beam():
    t = Trace("E")
    column, beam, depth = given(t, "P", "b", 400), given(t, "T", "b", 300), given(t, "P", "h", 500)
    step = t.apply(joints.WIDTH, b_c=column, b_w=beam, h_c=depth)
    assert formula_of(step) == "min(max(b_c; b_w); min(b_c; b_w) + h_c/2)"
    assert [each.id for each in step.inputs] == ["E/@P/b", "E/@T/b", "E/@P/h"]


@pytest.mark.parametrize(
    ("picked", "expected"),
    [
        ((0, 1, 0), "M_Rd,(1) + M_Rd,(2) + M_Rd,(1)"),
        ((0, 0), "M_Rd + M_Rd"),
        ((0, 2), "M_Rd + M_1"),
    ],
)
def test_an_index_tells_the_steps_of_a_list_apart(picked, expected):
    t = Trace("E")
    moments = [given(t, str(i), s, 1e8, "kNm") for i, s in enumerate(("M_Rd", "M_Rd", "M_1"))]
    assert formula_of(t.apply(ductile_columns.BEAMS, M=[moments[i] for i in picked])) == expected


def verdict(check):
    page = templating._environment(()).get_template("parti/pagina.html")
    macros = page.make_module({"r": Chapter("1", {check: "1:1"})})
    return " ".join(macros.comparison(check).striptags().split())


def test_a_verdict_says_which_side_is_which():
    cover = only(run(footing()), "copriferro")
    assert ": domanda cnom = 20 mm ≤ capacità cnom = 40 mm;" in verdict(cover)
    t = Trace("E")
    limit = given(t, "q", "q_lim", 3, "")
    assert ": domanda e capacità coincidono, qlim = 3;" in verdict(
        t.check(cover.rule, limit, limit, case="SLV")
    )


def test_the_star_of_a_symbol_stands_on_its_letter():
    assert Notation().symbol("T_C*,475").text == "T*_C,475"
