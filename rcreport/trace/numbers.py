"""Numbers as an Italian report prints them: decimal comma, significant digits, a true minus."""

from __future__ import annotations

import math

from rcreport.trace import units

DIGITS = 4
EXACT = 10  # digits that leave a typed value or a code constant as it is
GROUP = "\u00a0"
MISSING = "—"


def fixed(value: float, decimals: int) -> str:
    if not math.isfinite(value):
        return MISSING
    whole, _, fraction = f"{abs(value):.{decimals}f}".partition(".")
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


def utilisation(ratio: float) -> str:
    """Three decimals; a failure never rounds down to 1,000."""
    return fixed(max(ratio, 1.001) if ratio > 1 + 1e-9 else ratio, 3)
