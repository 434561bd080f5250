"""Units. Every value is held in N, mm, s, kg and degrees; pint supplies factors and dimensions.

The registry holds only our own units and never sees the user's text. A mass that moves is in
tonnes, which are N·s²/mm; kilograms only weigh materials. Years and g are pure numbers.
"""

from __future__ import annotations

from functools import cache
from typing import Any

_DEFINITIONS = (
    "mm = [length]",
    "N = [force]",
    "kg = [mass]",
    "s = [time]",
    "cm = 10 * mm",
    "m = 1000 * mm",
    "daN = 10 * N",
    "kN = 1000 * N",
    "MN = 1000000 * N",
    "kgf = 9.80665 * N",
    "tf = 1000 * kgf",
    "MPa = N / mm ** 2",
)

# The name used in traces -> (pint expression, printed form).
_UNITS = {
    "": ("1", ""),
    "‰": ("0.001", "‰"),
    "%": ("0.01", "%"),
    "°": ("1", "°"),
    "mm": ("mm", "mm"),
    "cm": ("cm", "cm"),
    "m": ("m", "m"),
    "mm2": ("mm**2", "mm²"),
    "cm2": ("cm**2", "cm²"),
    "m2": ("m**2", "m²"),
    "mm3": ("mm**3", "mm³"),
    "m3": ("m**3", "m³"),
    "mm4": ("mm**4", "mm⁴"),
    "1/mm": ("1/mm", "mm⁻¹"),
    "mm2/m": ("mm**2/m", "mm²/m"),
    "mm2/mm": ("mm", "mm²/mm"),
    "N": ("N", "N"),
    "kN": ("kN", "kN"),
    "Nmm": ("N*mm", "N·mm"),
    "kNm": ("kN*m", "kNm"),
    "Nmm/mm": ("N", "N·mm/mm"),
    "kNm/m": ("kN", "kNm/m"),
    "Nmm2": ("N*mm**2", "N·mm²"),
    "kNm2": ("kN*m**2", "kNm²"),
    "MPa": ("MPa", "MPa"),
    "MPa/mm": ("MPa/mm", "MPa/mm"),
    "N/mm": ("N/mm", "N/mm"),
    "kN/m": ("kN/m", "kN/m"),
    "kN/m2": ("kN/m**2", "kN/m²"),
    "kN/m3": ("kN/m**3", "kN/m³"),
    "kg": ("kg", "kg"),
    "kg/m": ("kg/m", "kg/m"),
    "kg/m3": ("kg/m**3", "kg/m³"),
    "km": ("1000*m", "km"),
    "kPa": ("kN/m**2", "kPa"),
    "anni": ("1", "anni"),
    "g": ("1", "g"),
    "s": ("s", "s"),
    "m/s": ("m/s", "m/s"),
    "mm/s": ("mm/s", "mm/s"),
    "m/s2": ("m/s**2", "m/s²"),
    "mm/s2": ("mm/s**2", "mm/s²"),
    "t": ("N*s**2/mm", "t"),
    "tm2": ("N*s**2/mm*m**2", "t·m²"),
    "tmm2": ("N*s**2*mm", "t·mm²"),
    "t/m3": ("N*s**2/mm/m**3", "t/m³"),
}

# Units that multiply together with no conversion factor.
KN_M_SYSTEM = frozenset(
    {"", "°", "m", "m2", "m3", "kN", "kNm", "kNm2", "kN/m", "kN/m2", "kN/m3", "kg", "kg/m", "kg/m3"}
    | {"kNm/m", "kPa", "anni", "g", "s", "m/s", "m/s2", "t", "tm2", "t/m3"}
)
_IN_N_MM = {
    "‰": "",
    "%": "",
    "cm": "mm",
    "m": "mm",
    "cm2": "mm2",
    "m2": "mm2",
    "m3": "mm3",
    "mm2/m": "mm2/mm",
    "kN": "N",
    "kNm": "Nmm",
    "kNm/m": "Nmm/mm",
    "kNm2": "Nmm2",
    "kN/m": "N/mm",
    "kN/m2": "MPa",
    "km": "mm",
    "kPa": "MPa",
    "m/s": "mm/s",
    "m/s2": "mm/s2",
    "tm2": "tmm2",
}


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


@cache
def _quantity(unit: str) -> Any:
    """One `unit` in base units; `unit` is a name of the table above or a pint expression."""
    expression = _UNITS[unit][0] if unit in _UNITS else unit
    return _registry().Quantity(expression).to_root_units()


@cache
def factor(unit: str) -> float:
    """How many base units make one `unit`."""
    return float(f"{_quantity(unit).magnitude:.15g}")


def dimension(unit: str) -> Any:
    """pint's dimensionality of a unit, which can be multiplied, divided and compared."""
    return _quantity(unit).dimensionality


def is_known(unit: str) -> bool:
    return unit in _UNITS


def printed(unit: str) -> str:
    return _UNITS[unit][1]


def in_n_mm(unit: str) -> str:
    """The unit of the same dimension in the N-mm system."""
    return _IN_N_MM.get(unit, unit)
