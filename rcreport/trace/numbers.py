"""Numbers as an Italian report prints them: decimal comma, significant digits, a true minus."""

from __future__ import annotations

import math
from collections.abc import Iterable

from rcreport.trace import units

DIGITS = 4
EXACT = 10  # digits that leave a typed value or a code constant as it is
GROUP = "\u00a0"
MISSING = "—"
NOISE = 1e-7  # in a printed unit: what a solver leaves of a zero
# The fewest and the most decimals that suit a unit, outside a worked line.
_DECIMALS = {
    "kN": (1, 2), "kNm": (1, 2), "kN/m": (2, 2), "kN/m2": (2, 2), "kN/m3": (1, 1), "MPa": (1, 2),
    "mm": (0, 1), "cm": (0, 1), "m": (2, 2), "mm2": (0, 1), "mm2/m": (0, 0), "m3": (2, 2), "kNm/m": (2, 2),
    "kg": (1, 1), "kg/m3": (0, 0), "‰": (2, 3), "%": (1, 2), "°": (0, 2), "": (0, 3),
}  # fmt: skip


def fixed(value: float, decimals: int) -> str:
    if not math.isfinite(value):
        return MISSING
    size = math.nextafter(abs(value), math.inf) if value % 1 else abs(value)  # a half rounds up
    whole, _, fraction = f"{size:.{decimals}f}".partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", GROUP)
    text = f"{whole},{fraction}" if fraction else whole
    return f"−{text}" if value < 0 and text.strip("0,") else text


def number(value: float, digits: int = DIGITS, *, zeros: bool = False) -> str:
    """`value` to `digits` significant digits, or to the unit if it has more before the comma."""
    if not math.isfinite(value):
        return MISSING
    if value == 0:
        return "0"
    exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])
    text = fixed(value, max(digits - 1 - exponent, 0))
    return text.rstrip("0").rstrip(",") if "," in text and not zeros else text


def scientific(value: float, digits: int = DIGITS) -> tuple[str, int]:
    """Mantissa and a power of ten in threes; the power is 0 for numbers that read well in full."""
    if not math.isfinite(value) or value == 0 or 1e-4 <= abs(value) < 1e6:
        return number(value, digits), 0
    power = 3 * math.floor(math.log10(abs(value)) / 3)
    return number(value / 10.0**power, digits), power


def read_back(mantissa: str, power: int = 0) -> float:
    """The value that a reader keys into a calculator."""
    if mantissa == MISSING:
        return math.nan
    return float(mantissa.replace(GROUP, "").replace(",", ".").replace("−", "-")) * 10.0**power


def with_unit(text: str, unit: str) -> str:
    space = "" if unit in ("", "°") else "\u00a0"
    return f"{text}{space}{units.printed(unit)}"


def quantity(value: float, unit: str, digits: int = DIGITS) -> str:
    """A value held in base units, printed in `unit`."""
    return with_unit(number(value / units.factor(unit), digits), unit)


def _to_show(value: float, digits: int) -> int:
    """The decimals that give `value` so many significant digits."""
    return digits - 1 - math.floor(math.log10(abs(value)))


def decimals_needed(values: Iterable[float], most: int) -> int:
    """The fewest decimals that say as much of `values` as `most` do."""
    texts = (f"{value:.{most}f}" for value in values if math.isfinite(value))
    return max((len(text.partition(".")[2].rstrip("0")) for text in texts), default=0)


def decimals_for(values: Iterable[float], unit: str) -> int:
    """For a column of values in `unit`: what suits the unit, and three digits of the greatest."""
    sizes = [abs(value) for value in values if NOISE < abs(value) < math.inf]
    fewest, most = _DECIMALS.get(unit, (0, 3))
    if not sizes:
        return fewest
    wanted = max(min(_to_show(min(sizes), DIGITS), most), min(_to_show(max(sizes), 3), most + 2), 0)
    return max(decimals_needed(sizes, wanted), fewest)


def measure(value: float, unit: str) -> str:
    """As `quantity`, for prose and for columns of mixed units: `0,60 m`, `36 mm`, `62,0 kNm`."""
    shown = value / units.factor(unit)
    if unit not in _DECIMALS or not unit or not math.isfinite(shown):
        return with_unit(number(shown, 3), unit)
    fewest, most = _DECIMALS[unit]
    decimals = fewest or decimals_needed([shown], most if abs(shown) < 100 else 0)
    if NOISE < abs(shown) < 1 and unit != "m":
        decimals = max(decimals_needed([shown], 2 if fewest else 3), fewest)
    return with_unit(fixed(shown, decimals), unit)


def utilisation(ratio: float, decimals: int = 3) -> str:
    """A failure never rounds down to 1."""
    return fixed(max(ratio, 1 + 10**-decimals) if ratio > 1 + 1e-9 else ratio, decimals)
