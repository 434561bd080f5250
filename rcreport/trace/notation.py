"""A formula step written out: symbols, then numbers, then the result.

`Notation` writes plain text; the report's subclass writes HTML through the same walk, so the two
cannot disagree on an operator or a bracket.
"""

from __future__ import annotations

import ast
import math
import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple

from rcreport.trace import numbers, units
from rcreport.trace.expression import UNIT_NAMES, function_name
from rcreport.trace.steps import Kind, Step

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "eps": "ε", "zeta": "ζ", "eta": "η",
    "theta": "θ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ",
    "varphi": "φ", "phi": "Ø", "chi": "χ", "psi": "ψ", "omega": "ω", "Delta": "Δ", "Sigma": "Σ",
    "Gamma": "Γ",
}  # fmt: skip
_GREEK_NAME = re.compile("|".join(sorted(_GREEK, key=len, reverse=True)))
_SPECIAL = {
    "cot_theta": "cotθ",
    "x_su_d": "x/d",
    "l_su_h": "l/h",
    "e_su_r": "e/r",
    "F_a_su_W": "F/W",
}
_CURVATURE = {"mu_phi": "mu_varphi"}  # any other phi is a diameter
_TELLING = re.compile(r"_[A-Za-z]")  # a variable with a subscript that is no mere number
_RELATIONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "="}
SUM, PRODUCT, POWER, ATOM = range(4)
_SIGN_WIDTHS = {"": 0, "/": 0.6, "·": 0.6, " · ": 1.5, "; ": 1.1, "−": 1.4}
# A substituted line gains digits until it gives its result this closely.
_TINY = 1e-6
_AGREEMENT = 6e-4
_GIVEN = (Kind.INPUT, Kind.DEFAULT, Kind.LOOKUP)


class Typeset(NamedTuple):
    text: str
    level: int = ATOM
    width: float = 0  # in characters, roughly
    tall: bool = False


class Written(NamedTuple):
    """The parts of a step's line that stand between its equals signs, and its condition."""

    parts: list[Typeset]
    result: Typeset
    condition: Typeset | None = None


def symbol_parts(symbol: str) -> tuple[str, str]:
    """Letter and subscript of a symbol such as `sigma_s,1`."""
    name, comma, index = symbol.partition(",")
    if name in _SPECIAL:
        return _SPECIAL[name], index
    letter, _, subscript = _CURVATURE.get(name, name).partition("_")
    if subscript.endswith("*"):
        letter, subscript = letter + "*", subscript[:-1]
    subscript = _GREEK.get(subscript, subscript) + (comma if subscript else "") + index
    return _GREEK_NAME.sub(lambda match: _GREEK[match[0]], letter), subscript


def _clashes(symbols: Mapping[str, str], inputs: Mapping[str, Step]) -> list[list[str]]:
    """The variables that read alike though they are different steps, by symbol."""
    alike = defaultdict(list)
    for name, symbol in symbols.items():
        alike[symbol_parts(symbol)].append(name)
    return [names for names in alike.values() if len({inputs[name].id for name in names}) > 1]


def input_symbols(step: Step) -> dict[str, str]:
    """What each variable of a formula is called in its line: its step's symbol, unless another has it.

    Then the formula's own names serve if they say something, as M_sx and M_dx do, and else an index
    in brackets, which no step has.
    """
    assert step.bound is not None
    inputs, own = (
        dict(zip(step.bound.arguments, step.inputs, strict=True)),
        step.bound.formula.names,
    )
    symbols = {name: each.symbol for name, each in inputs.items()}
    for names in _clashes(symbols, inputs):
        if set(names) <= set(own) and any(map(_TELLING.search, names)):
            bare = [n for n in own if _TELLING.search(n) and symbols.get(n, "_").isalpha()]
            symbols |= {name: name for name in (*names, *bare)}
    for names in _clashes(symbols, inputs):
        ids = list(dict.fromkeys(inputs[name].id for name in names))
        symbols |= {name: f"{symbols[name]},({ids.index(inputs[name].id) + 1})" for name in names}
    return symbols


def digits_of(step: Step) -> int:
    """Typed values and code constants are printed whole; what was computed is rounded."""
    typed = step.kind in _GIVEN and not step.note
    return numbers.EXACT if typed else numbers.DIGITS


def _magnitude(step: Step) -> float:
    """The size of the terms that make a value, also where they cancel within brackets."""
    assert step.bound is not None
    bound, values = step.bound, [s.value for s in step.inputs]
    sizes = [bound.scale(values)]
    if 0 < abs(step.value) < _TINY and not bound.formula.residual:
        for i, value in enumerate(values):
            nudged = bound.evaluate([*values[:i], value * (1 + _TINY), *values[i + 1 :]])
            sizes.append(abs(nudged - step.value) / _TINY)
    return max(sizes)


def is_nought(step: Step) -> bool:
    """Whether a formula's value is only what rounding leaves of terms that cancel."""
    if step.bound is None or step.value == 0 or math.isnan(step.value):
        return False
    tolerance = 1e-5 if step.bound.formula.residual else 1e-9
    if not step.bound.formula.residual and abs(step.value) > 1e-3:
        return False
    if abs(step.value) < _TINY and any(noughts := [is_nought(s) for s in step.inputs]):
        printed = [0.0 if gone else s.value for s, gone in zip(step.inputs, noughts, strict=True)]
        if step.bound.evaluate(printed) == 0:
            return True
    return abs(step.value) <= tolerance * _magnitude(step)


class Notation:
    def symbol(self, symbol: str) -> Typeset:
        letter, subscript = symbol_parts(symbol)
        return Typeset(f"{letter}_{subscript}" if subscript else letter)

    def plain(self, text: str) -> str:
        return text

    def raised(self, base: Typeset, exponent: Typeset) -> Typeset:
        return Typeset(f"{base.text}^{self.enclosed(exponent, ATOM).text}", POWER)

    def fraction(self, top: Typeset, bottom: Typeset) -> Typeset:
        return self.slashed(top, bottom)

    def slashed(self, top: Typeset, bottom: Typeset) -> Typeset:
        top, bottom = self.enclosed(top, PRODUCT), self.enclosed(bottom, POWER)
        return self.joined([top, bottom], "/", PRODUCT)

    def root(self, inner: Typeset) -> Typeset:
        return Typeset(f"√({inner.text})")

    def brackets(self, inner: Typeset, pair: str = "()") -> Typeset:
        return Typeset(f"{pair[0]}{inner.text}{pair[1]}", ATOM, inner.width + 1.5, inner.tall)

    def enclosed(self, piece: Typeset, level: int) -> Typeset:
        return self.brackets(piece) if piece.level < level else piece

    def joined(self, pieces: list[Typeset], sign: str, level: int) -> Typeset:
        width = sum(p.width for p in pieces) + _SIGN_WIDTHS.get(sign, 2.4) * (len(pieces) - 1)
        text = self.plain(sign).join(p.text for p in pieces)
        return Typeset(text, level, width, any(p.tall for p in pieces))

    def figure(self, mantissa: str, power: int = 0, unit: str = "") -> Typeset:
        """A number, perhaps times a power of ten, perhaps with its unit."""
        piece = Typeset(mantissa, ATOM, len(mantissa) - mantissa.count(",") / 2)
        if power:
            exponent = Typeset(numbers.number(power), ATOM, 2)
            piece = self.joined(
                [piece, self.raised(Typeset("10", ATOM, 2), exponent)], "·", PRODUCT
            )
        level = SUM if mantissa.startswith("−") else piece.level
        suffix = numbers.with_unit("", unit)
        return Typeset(piece.text + self.plain(suffix), level, piece.width + 1.2 * len(suffix))

    def value(self, step: Step) -> Typeset:
        """A step's value with its unit."""
        shown = 0.0 if is_nought(step) else step.shown
        return self.figure(*numbers.scientific(shown, digits_of(step)), step.unit)

    def walk(self, node: ast.expr, leaf: Callable[[str], Typeset], inline: bool = False) -> Typeset:
        def at(child: ast.expr, level: int = SUM) -> Typeset:
            return self.enclosed(self.walk(child, leaf, inline), level)

        match node:
            case ast.Constant(value=int(value) | float(value)):
                return self.figure(numbers.number(value, numbers.EXACT))
            case ast.Name(id="pi"):
                return Typeset("π", ATOM, 1)
            case ast.Name(id=name):
                return leaf(name)
            case ast.BinOp(left, ast.Mult(), ast.Name(id=name)) if name in UNIT_NAMES:
                return at(left)
            case ast.UnaryOp(ast.USub(), operand):
                return self.joined([Typeset(""), at(operand, PRODUCT)], "−", SUM)
            case ast.BinOp(left, ast.Add() | ast.Sub(), ast.Constant(value=0)):
                return at(left)  # the sum of an empty list
            case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
                sign = " + " if isinstance(operator, ast.Add) else " − "
                return self.joined([at(left), at(right, PRODUCT)], sign, SUM)
            case ast.BinOp(left, ast.Mult(), right):
                first = at(left) if isinstance(left, ast.UnaryOp) else at(left, PRODUCT)
                level = min(first.level, PRODUCT)
                return self.joined([first, at(right, PRODUCT)], " · ", level)
            case ast.BinOp(left, ast.Div(), right):
                top, bottom = (self.walk(side, leaf, inline=True) for side in (left, right))
                return self.slashed(top, bottom) if inline else self.fraction(top, bottom)
            case ast.BinOp(left, ast.Pow(), right):
                return self.raised(at(left, ATOM), self.walk(right, leaf, inline=True))
            case ast.Call(ast.Name(id="sqrt"), [argument]):
                return self.root(self.walk(argument, leaf, inline=True))
            case ast.Call(ast.Name(id="abs"), [argument]):
                return self.brackets(at(argument), "||")
            case ast.Call(args=arguments):
                inner = self.brackets(self.joined([at(a) for a in arguments], "; ", SUM))
                name = function_name(node)
                return self.joined([Typeset(name, ATOM, len(name)), inner], "", POWER)
            case ast.Compare(left, operators, others):
                piece = at(left)
                for relation, other in zip(operators, others, strict=True):
                    piece = self.joined([piece, at(other)], f" {_RELATIONS[type(relation)]} ", SUM)
                return piece
        raise ValueError(f"cannot print {ast.unparse(node)}")

    def write(self, step: Step) -> Written:
        """Symbol = formula = numbers = result, leaving out a part that repeats its neighbour."""
        parts, result = [self.symbol(step.symbol)], self.value(step)
        bound = step.bound
        if bound is None:
            return Written(parts, result)
        inputs = dict(zip(bound.arguments, step.inputs, strict=True))
        symbols, (figures, unit) = input_symbols(step), substitution(step)

        def by_symbol(name: str) -> Typeset:
            return self.symbol(symbols[name])

        def by_number(name: str) -> Typeset:
            return self.figure(*figures[name], "°" if inputs[name].unit == "°" else "")

        candidates = [self.walk(bound.tree, by_symbol)]
        if not isinstance(bound.tree, ast.Name):
            candidates.append(self.walk(bound.tree, by_number))
            if unit != step.unit and step.value != 0 and not is_nought(step):
                candidates.append(self.figure(*numbers.scientific(step.value), unit))
        bare = self.figure(*numbers.scientific(step.shown)).text
        for piece in candidates:
            if piece.text not in (parts[-1].text, bare):
                parts.append(piece)
        condition = self.walk(bound.condition, by_symbol, True) if bound.condition else None
        return Written(parts, result, condition)

    def line(self, step: Step) -> str:
        written = self.write(step)
        text = " = ".join(piece.text for piece in [*written.parts, written.result])
        return f"{text}  (per {written.condition.text})" if written.condition else text


def substitution(step: Step) -> tuple[dict[str, tuple[str, int]], str]:
    """The numbers to print, in coherent units, and the unit in which they give the result.

    They have as few digits as still reproduce the result: more where terms nearly cancel.
    """
    assert step.bound is not None
    bound = step.bound
    inputs = dict(zip(bound.arguments, step.inputs, strict=True))
    in_kn_m = bound.in_kn_m
    factors = [units.factor(s.unit) if in_kn_m else 1.0 for s in inputs.values()]
    cancels = step.value == 0 or is_nought(step)
    size = bound.scale([s.value for s in step.inputs]) if cancels else abs(step.value)
    for digits in range(numbers.DIGITS, 16):
        figures = [
            numbers.scientific(0.0 if is_nought(s) else s.value / f, max(digits, digits_of(s)))
            for s, f in zip(inputs.values(), factors, strict=True)
        ]
        keyed = [numbers.read_back(*figure) * f for figure, f in zip(figures, factors, strict=True)]
        if abs(bound.evaluate(keyed) - step.value) <= _AGREEMENT * size or math.isnan(size):
            break
    return dict(zip(inputs, figures, strict=True)), step.unit if in_kn_m else units.in_n_mm(
        step.unit
    )
