"""One calculation run two ways: traced for one combination, or on arrays to find which one governs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcreport.trace import Formula, Step, Trace

Array = NDArray[np.float64]
Value = Any  # a step, or bare numbers in base units


def bare(value: Value) -> Any:
    return value.value if isinstance(value, Step) else value


class Arrays:
    """Applies formulas to steps and arrays alike, and records nothing. Use under `np.errstate`."""

    def __call__(
        self, formula: Formula, symbol: str = "", title: str = "", /, **given: Value
    ) -> Value:
        return formula.values(**{name: bare(value) for name, value in given.items()})

    def pick(self, holds: Any, then: Callable[[], Value], otherwise: Callable[[], Value]) -> Value:
        if np.all(holds):
            return bare(then())
        return np.where(holds, bare(then()), bare(otherwise()))

    def found(self, value: Any, symbol: str, unit: str, title: str, *inputs: Value) -> Value:
        """What no formula gives."""
        return value


class Traced(Arrays):
    """Applies formulas to steps, and records them."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace

    def __call__(
        self, formula: Formula, symbol: str = "", title: str = "", /, **given: Value
    ) -> Value:
        return self.trace.apply(formula, symbol, title, **given)

    def pick(self, holds: Any, then: Callable[[], Value], otherwise: Callable[[], Value]) -> Value:
        return then() if holds else otherwise()

    def found(self, value: Any, symbol: str, unit: str, title: str, *inputs: Value) -> Value:
        return self.trace.result(value, symbol, unit, title, inputs)


def utilisation(demand: Value, capacity: Value) -> Array:
    """As a verdict has it: infinite where the capacity is not positive, or either is no number."""
    with np.errstate(all="ignore"):
        ratio = np.abs(bare(demand)) / np.asarray(bare(capacity), float)
        return np.where((bare(capacity) > 0) & np.isfinite(ratio), ratio, np.inf)
