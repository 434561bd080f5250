"""Numbers, quantities and dates as Italian engineers type them. A doubtful text is refused.

Each reader raises ValueError with the cause and the likely fix, in Italian.
"""

from __future__ import annotations

import datetime
import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from rcreport.errors import quoted
from rcreport.spec import limits
from rcreport.trace import numbers, units

_MINUS = str.maketrans(dict.fromkeys("−–‒—‑‐", "-") | {"’": "'"})
_NUMBER = r"[+-]? ?[0-9.,]*[0-9][.,]?(?:[ '][0-9]{3}(?![0-9])[0-9.,]*)*(?:[eE][+-]?[0-9]{1,3})?"
_QUANTITY = re.compile(rf"({_NUMBER})\s*(.*)", re.DOTALL)
_DOUBTFUL = re.compile(r"[+-]?[1-9][0-9]{0,2}\.[0-9]{3}")
_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")

_LENGTHS = ("mm", "cm", "m")
_FORCES = {"n": "N", "dan": "daN", "kn": "kN", "mn": "MN"}
_WEIGHTS = {"kg": "kgf", "kgf": "kgf", "t": "tf", "tf": "tf", "tonf": "tf"}


def _spellings() -> dict[str, str]:
    """Each unit, lower case and without separators, as an expression over pint's units."""
    known = {"mpa": "MPa", "gpa": "1000*MPa", "kpa": "kN/m**2", "pa": "N/m**2"}
    powers = {"": 1, "2": 2, "q": 2, "3": 3, "c": 3}
    sizes = {f"{size}{mark}": f"{size}**{n}" for size in _LENGTHS for mark, n in powers.items()}
    known |= sizes
    for typed, force in (_FORCES | _WEIGHTS).items():
        known[typed] = force
        known |= {f"{typed}{size}": f"{force}*{size}" for size in _LENGTHS}
        known |= {f"{typed}/{mark}": f"{force}/{size}" for mark, size in sizes.items()}
        known[f"{typed}/ml"] = f"{force}/m"
    return known


_SPELLINGS = _spellings()


class Measure(NamedTuple):
    """A kind of quantity: its name in messages and the unit suggested there.

    `habits` are the units that a bare number below each bound most likely has.
    """

    name: str
    unit: str
    habits: tuple[tuple[float, str], ...] = ()


LENGTH = Measure("una lunghezza", "cm", ((2, "m"), (200, "cm"), (math.inf, "mm")))
SMALL_LENGTH = Measure("una lunghezza", "mm")
COVER = Measure("una lunghezza", "mm", ((0.2, "m"), (10, "cm")))
DISTANCE = Measure("una lunghezza", "m", ((50, "m"), (2000, "cm"), (math.inf, "mm")))
AREA = Measure("un'area", "mm2")
FORCE = Measure("una forza", "kN")
MOMENT = Measure("un momento", "kNm")
STRESS = Measure("una tensione", "MPa")
LINE_LOAD = Measure("un carico per unità di lunghezza", "kN/m")
AREA_LOAD = Measure("un carico per unità di superficie", "kN/m2")
UNIT_WEIGHT = Measure("un peso per unità di volume", "kN/m3")


@lru_cache(maxsize=4096)
def fold(word: str) -> str:
    """A key or a keyword without regard to case, accents or separators."""
    letters = unicodedata.normalize("NFKD", word.casefold())
    bare = "".join(c for c in letters if not unicodedata.combining(c)).rstrip("'’")
    return re.sub(r"[\s_-]+", "_", bare)


def split(text: str) -> tuple[str, str]:
    """The number that a text starts with, and the rest."""
    if len(text) > limits.VALUE_CHARACTERS:
        raise ValueError(f"{quoted(text)} è troppo lungo per essere un valore")
    found = _QUANTITY.fullmatch((text if text.isascii() else text.translate(_MINUS)).strip())
    if not found:
        raise ValueError(f"{quoted(text)} non è un numero" if text else "manca il valore")
    return found[1].replace("+ ", "+").replace("- ", "-"), found[2]


def to_float(digits: str, *, small: bool = False) -> float:
    """`small` is for values that cannot reach a thousand, in which 1.250 has one reading."""
    if not small and _DOUBTFUL.fullmatch(digits):
        whole, comma = digits.replace(".", ""), digits.replace(".", ",")
        raise ValueError(
            f"{quoted(digits)} è ambiguo (migliaia o decimali?): scrivi {whole} oppure {comma}"
        )
    if not _PLAIN.fullmatch(digits):
        grouped = _GROUPED.fullmatch(digits)
        if not grouped:
            raise ValueError(
                f"{quoted(digits)} non è un numero; in un elenco metti uno spazio dopo ogni virgola"
            )
        digits = digits.replace(grouped[1], "")
    value = float(digits.replace(",", "."))
    if not math.isfinite(value) or abs(value) > 1e15:
        raise ValueError(f"{quoted(digits)} è un numero troppo grande")
    return value + 0.0  # no negative zero


def pure_number(text: str) -> float:
    digits, rest = split(text)
    scale = {"": 1.0, "%": 100.0, "‰": 1000.0}.get(rest)
    if scale is None:
        raise ValueError(f"{quoted(text)}: qui serve un numero puro, senza unità")
    return to_float(digits, small=True) / scale


def _unit_key(typed: str) -> str:
    return re.sub(r"[\s·⋅∙×*.^x-]", "", unicodedata.normalize("NFKC", typed).casefold())


@lru_cache(maxsize=512)
def unit_of(typed: str, measure: Measure) -> str:
    """The pint expression of a typed unit, which must be of the right kind."""
    key, example = _unit_key(typed), units.printed(measure.unit)
    if re.search(r"[,;] *[0-9]", typed):
        raise ValueError("più valori vanno tra parentesi quadre, divisi da virgole: [5 m, 4 m]")
    if typed == "-":
        raise ValueError("il segno meno va prima del numero")
    if key not in _SPELLINGS:
        raise ValueError(
            f"unità {quoted(typed)} sconosciuta: serve {measure.name}, per esempio in {example}"
        )
    if units.dimension(_SPELLINGS[key]) != units.dimension(measure.unit):
        raise ValueError(
            f"unità {quoted(typed)} errata: serve {measure.name}, per esempio in {example}"
        )
    return _SPELLINGS[key]


def in_base_units(size: float, typed: str, measure: Measure) -> tuple[float, str]:
    """The value in N and mm, and a note where kilograms or tonnes stood for a force."""
    unit = unit_of(typed, measure)
    value = float(f"{size * units.factor(unit):.15g}")
    if not unit.startswith(("kgf", "tf")):
        return value, ""
    given = f"{numbers.number(size, numbers.EXACT)} {typed}"
    return value, f"{given} = {numbers.quantity(value, measure.unit, 6)} (1 kg = 9,80665 N)"


def quantity(text: str, measure: Measure) -> tuple[float, str]:
    digits, typed = split(text)
    if not typed:
        size = abs(to_float(digits, small=True))
        if size == 0:
            return 0.0, ""  # zero is zero in any unit
        likely = next((unit for bound, unit in measure.habits if size < bound), measure.unit)
        fix = f"{digits} {units.printed(likely)}"
        raise ValueError(f"{quoted(text)} è senza unità di misura: scrivi per esempio «{fix}»")
    return in_base_units(to_float(digits, small=typed.casefold() == "m"), typed, measure)


def date(text: str) -> datetime.date:
    """Day first as in Italy, or year first."""
    found = re.fullmatch(r"([0-9]{1,4})([/.-])([0-9]{1,2})\2([0-9]{1,4})", text)
    try:
        if found and 4 in (len(found[1]), len(found[4])):
            parts = [int(found[1]), int(found[3]), int(found[4])]
            return datetime.date(*(parts if len(found[1]) == 4 else parts[::-1]))
    except ValueError:
        pass
    raise ValueError(f"{quoted(text)} non è una data valida: scrivi 20/12/2026 oppure 2026-12-20")


def canonical(text: str) -> object:
    """The same for two spellings of one number or quantity; any other text stays as it is."""
    try:
        digits, typed = split(text)
        unit = _SPELLINGS[_unit_key(typed)] if typed else ""
        return float(f"{to_float(digits, small=True) * units.factor(unit):.12g}"), str(
            units.dimension(unit)
        )
    except (ValueError, KeyError):
        return str(text)
