"""The nodes of the trace. Values are in base units; `unit` is the one they are shown in."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any, NamedTuple

from rcreport.errors import Source
from rcreport.trace import units
from rcreport.trace.formula import Bound, Formula

# Floating-point noise only: a gap of exactly 25 mm must meet a limit of 25 mm.
NOISE = 1e-9
ALL = "tutte"  # the combination of a check that depends on none
OTHER_CASES = "altri casi"  # the scope of the tables that stand for a member's omitted checks


class Kind(StrEnum):
    INPUT = "dato"
    DEFAULT = "predefinito"
    LOOKUP = "tabella"
    FORMULA = "formula"
    ITERATION = "iterazione"
    ANALYSIS = "analisi"
    DESIGNED = "progettato"
    CHECK = "verifica"


class Outcome(StrEnum):
    PASSED = "verificato"
    FAILED = "non verificato"
    NOT_RUN = "non eseguita"


class Datum(NamedTuple):
    """A number of the project and where it was read; with no source it is a default.

    `note` tells of a conversion the report must print; `designed` marks the program's own choice.
    One that was worked out from other data has its `derivation`, which the trace repeats.
    """

    value: float
    source: Source | None = None
    note: str = ""
    designed: bool = False
    derivation: Derivation | None = None


@dataclass(frozen=True)
class Given:
    """A datum that others are derived from. Its symbol is its own within the element."""

    datum: Datum
    symbol: str
    unit: str
    title: str
    clause: str = ""


class Derivation(NamedTuple):
    """A formula, by its key and clause so that it can be pickled, and each variable's data."""

    formula: tuple[str, str]
    inputs: tuple[tuple[str, Given | tuple[Given, ...]], ...]


def derived(formula: Formula, source: Source | None, **inputs: Given | tuple[Given, ...]) -> Datum:
    listed = [inputs[name] for name in formula.names]
    signature = (g.unit if isinstance(g, Given) else tuple(e.unit for e in g) for g in listed)
    values = [e.datum.value for g in listed for e in ([g] if isinstance(g, Given) else g)]
    derivation = Derivation((formula.key, formula.clause), tuple(inputs.items()))
    return Datum(formula.bind(tuple(signature)).evaluate(values), source, derivation=derivation)


class Table(NamedTuple):
    """Columns of values held by one step: iterations, stations, points of a domain."""

    columns: tuple[tuple[str, str], ...]  # (symbol, unit)
    rows: Sequence[Sequence[float | str]]

    def column(self, symbol: str) -> list[float]:
        index = [name for name, _ in self.columns].index(symbol)
        return [float(row[index]) for row in self.rows]


class LazyRows(Sequence[Sequence[float]]):
    """Rows that no verdict rests on, worked out when a figure or the record first reads them."""

    def __init__(self, find: Callable[[], Sequence[Sequence[float]]]) -> None:
        self._rows = cache(find)

    def __len__(self) -> int:
        return len(self._rows())

    def __getitem__(self, index: Any) -> Any:
        return self._rows()[index]


@dataclass(slots=True, eq=False, repr=False)
class Step:
    id: str
    kind: Kind
    symbol: str
    title: str
    unit: str
    value: float
    clause: str = ""
    inputs: Sequence[Step] = ()
    bound: Bound | None = None
    source: Source | None = None
    note: str = ""
    table: Table | None = None

    @property
    def shown(self) -> float:
        """The value in the step's own unit."""
        return self.value / units.factor(self.unit)

    @property
    def is_table(self) -> bool:
        """Whether it holds columns of values and none of its own."""
        return self.table is not None and math.isnan(self.value)

    def __repr__(self) -> str:
        return f"<{self.id} = {self.shown:g} {self.unit}>"


class Rule(NamedTuple):
    """A kind of check. `detailing` rules are met or not; the others have a margin of safety."""

    name: str
    title: str
    clause: str
    detailing: bool = False
    service: bool = False


@dataclass(slots=True, eq=False, repr=False, kw_only=True)
class Check(Step):
    """A verdict. Its inputs are demand, capacity and, if there is one, the least demand allowed.

    Its value is the utilisation, NaN when there is none; `note` is the reason or the remedy.
    """

    rule: Rule
    outcome: Outcome
    case: str = ""
    z: float | None = None
    place: str = ""

    @property
    def demand(self) -> Step:
        return self.inputs[0]

    @property
    def capacity(self) -> Step:
        return self.inputs[1]

    @property
    def failed(self) -> bool:
        return self.outcome is Outcome.FAILED

    @property
    def severity(self) -> float:
        """The utilisation for sorting: a failure without one is the worst, a skipped check least."""
        if math.isnan(self.value):
            return math.inf if self.failed else -1.0
        return self.value


def judge(
    demand: float, capacity: float, floor: float = -math.inf, *, noise: float = NOISE
) -> tuple[float, Outcome]:
    """Utilisation and verdict. Only a finite demand within a finite, positive capacity passes."""
    size = abs(demand)
    if not (0 < capacity < math.inf and floor <= size < math.inf):
        return math.nan, Outcome.FAILED
    ratio = size / capacity
    return ratio, Outcome.PASSED if ratio <= 1 + noise else Outcome.FAILED


def worst(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda check: check.severity)


def ancestry(steps: Iterable[Step], known: set[Step], follow: Callable[[Step], bool]) -> list[Step]:
    """`steps` and what they rest on, short of bare tables and of the inputs of a step not to `follow`.

    Skips, and adds to, `known`.
    """
    found, pending = [], list(steps)
    while pending:
        step = pending.pop()
        if step not in known and not step.is_table:
            known.add(step)
            found.append(step)
            pending += step.inputs if follow(step) else ()
    return found
