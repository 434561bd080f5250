"""The pocket-calculator test: each formula, exactly as the page prints it, gives its result."""

import ast
import html
import math
import random
import re
from dataclasses import replace
from functools import cache

import corpus
import pytest

from rcreport.report.markup import HTML
from rcreport.trace import Datum, Formula, Trace, expression
from rcreport.trace.expression import DimensionError
from rcreport.trace.notation import Notation, input_symbols

KEYS = {
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "ln": math.log,
    "pi": math.pi,
    "exp": math.exp,
    "round": round,
    "tan": lambda a: math.sin(math.radians(a)) / math.cos(math.radians(a)),
    "asin": lambda x: math.asin(x) * 180 / math.pi,
    "atan": lambda x: math.atan(x) * 180 / math.pi,
    "sin": lambda a: math.sin(math.radians(a)),
    "cos": lambda a: math.cos(math.radians(a)),
    "cot": lambda a: math.cos(math.radians(a)) / math.sin(math.radians(a)),
}
# What one unit is worth in N and mm, written apart from the program's own table.
WORTH = {
    "‰": 1e-3, "%": 1e-2, "cm": 10, "m": 1e3, "cm²": 100, "m²": 1e6, "m³": 1e9, "mm²/m": 1e-3,
    "kN": 1e3, "kNm": 1e6, "kN/m²": 1e-3, "kN/m³": 1e-6, "kg/m": 1e-3, "kg/m³": 1e-9, "kNm²": 1e9,
    "km": 1e6, "kPa": 1e-3, "m/s": 1e3, "m/s²": 1e3, "t·m²": 1e6,
}  # fmt: skip
SAMPLES = 25


def keyed_in(markup):
    """The page's markup as a calculator's keystrokes."""
    text = re.sub(r'<span class="tall">(.)</span>', r"\1", markup)
    for pattern, keys in (
        (r"<sup>(.*?)</sup>", r"**(\1)"),
        (r'√<span class="root">(.*?)</span>', r"sqrt(\1)"),
        (
            r'<span class="frac"><span>(.*?)</span><span class="den">(.*?)</span></span>',
            r"((\1)/(\2))",
        ),
        (r"\|(.*?)\|", r"abs(\1)"),
    ):
        text = re.sub(pattern, keys, text)
    swaps = {",": ".", ";": ",", "·": "*", "−": "-", "\u00a0": "", "°": "", "π": "pi"}
    return html.unescape(text).translate(str.maketrans(swaps))


def calculate(keys):
    return eval(keys, {"__builtins__": {}, **KEYS})


def split_unit(markup):
    found = re.fullmatch(r"(.*?)(?:\u00a0([^\d].*))?", markup)
    return found[1], found[2] or ""


def assert_reproducible(step):
    written = HTML.write(step)
    figures = [p.text for p in written.parts[1:] if "<i>" not in p.text and "Ø" not in p.text]
    if not figures:  # a constant, or a copy of another step
        return
    assert "<sub>" not in figures[0]
    keys = keyed_in(figures[0])
    got = calculate(keys)
    printed, unit = split_unit(written.result.text)
    result = calculate(keyed_in(printed))
    if len(figures) > 1:  # the result in the units of the substitution comes first
        first, its_unit = split_unit(figures[1])
        converted = calculate(keyed_in(first)) * WORTH.get(its_unit, 1) / WORTH.get(unit, 1)
        assert converted == pytest.approx(result, rel=5e-3), step
        result = calculate(keyed_in(first))
    if result == 0 or step.bound.formula.residual:
        terms = [
            abs(calculate(ast.unparse(term)))
            for term in expression.terms(ast.parse(keys).body[0].value)
        ]
        assert abs(got - result) <= 5e-3 * max(terms) + 1e-12, (step, keys)
    else:
        assert got == pytest.approx(result, rel=5e-3), (step, keys)


@cache
def by_formula():
    elements = corpus.elements()  # first, since a kind registers its formulas when it is loaded
    found = {key: [] for key in Formula.registry}
    for element in elements:
        for step in element.trace.steps.values():
            if step.bound:
                found[step.bound.formula.key, step.clause].append(step)
    return found


def test_every_formula_as_printed_gives_its_result():
    rng = random.Random(0)
    assert [key for key, steps in by_formula().items() if not steps] == []
    for steps in by_formula().values():
        ordered = sorted(steps, key=lambda step: abs(step.value))
        for step in [*ordered[:5], ordered[-1], *rng.sample(steps, min(SAMPLES, len(steps)))]:
            assert_reproducible(step)


def test_no_line_has_one_symbol_for_two_inputs():
    for step in (step for steps in by_formula().values() for step in steps[:SAMPLES]):
        symbols = [HTML.symbol(symbol).text for symbol in input_symbols(step).values()]
        assert len(set(symbols)) >= len({each.id for each in step.inputs}), step


def winners(step):
    """For each min or max of the formula, which of its arguments is picked."""
    picked = set()
    calls = [
        n
        for n in ast.walk(step.bound.tree)
        if isinstance(n, ast.Call) and n.func.id in ("min", "max")
    ]
    for place, call in enumerate(calls):
        options = [
            expression.to_function(argument, step.bound.arguments)(*(s.value for s in step.inputs))
            for argument in call.args
        ]
        picked.add((place, options.index(KEYS[call.func.id](options))))
    return picked, {(place, i) for place, call in enumerate(calls) for i in range(len(call.args))}


def test_every_branch_of_min_and_max_as_printed_gives_its_result():
    rng = random.Random(1)
    for steps in by_formula().values():
        sample = min(
            steps, key=lambda step: (any(s.value == 0 for s in step.inputs), len(step.inputs))
        )
        missing = winners(sample)[1]
        for _ in range(4000):
            if not missing:
                break
            spread = rng.choice([0.3, 1, 3])
            inputs = [
                replace(
                    s,
                    bound=None,
                    value=(s.value or 1)
                    * 10 ** rng.uniform(-spread, spread)
                    * rng.choice([1] * 9 + [-1]),
                )
                for s in sample.inputs
            ]
            step = replace(
                sample, inputs=inputs, value=sample.bound.evaluate([s.value for s in inputs])
            )
            if math.isfinite(step.value) and missing & (picked := winners(step)[0]):
                missing -= picked
                assert_reproducible(step)
        assert not missing, sample.bound.formula.key


def test_one_formula_gives_value_symbols_and_numbers():
    from rcreport.ntc.materials import F_YD

    t = Trace("E")
    step = t.apply(
        F_YD,
        f_yk=t.input(Datum(450), "f_yk", "MPa", ""),
        gamma_s=t.input(Datum(1.15), "gamma_s", "", ""),
    )
    assert Notation().line(step) == "f_yd = f_yk/γ_s = 450/1,15 = 391,3\u00a0MPa"
    assert (step.id, [s.id for s in step.inputs]) == ("E/f_yd", ["E/f_yk", "E/gamma_s"])


@pytest.mark.parametrize(
    "text", ["a + b", "a * b", "min(a, b)", "sqrt(a)", "a ** 1.5", "ln(a)", "a + 1"]
)
def test_wrong_dimensions_are_refused(text, monkeypatch):
    monkeypatch.setattr(Formula, "registry", {})
    t = Trace("E")
    a, b = t.input(Datum(2), "a", "mm", ""), t.input(Datum(3), "b", "kN", "")
    with pytest.raises(DimensionError):
        t.apply(Formula(f"x = {text}", "mm", ""), a=a, b=b)


def test_min_and_max_do_not_hide_a_nan():
    from rcreport.ntc.shear import V_RD

    assert math.isnan(V_RD.value(V_Rsd=1.0, V_Rcd=math.nan))
