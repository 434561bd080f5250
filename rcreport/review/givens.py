"""The values that an earlier release's trace starts from: the user's data, and the code's.

A datum that today's program does not read at the place it cites is looked for there by its number
and unit alone: a later release may read a project otherwise, or refuse it.
"""

from __future__ import annotations

import contextlib
import math
import re
from collections.abc import Iterable, Iterator

from rcreport.audit.delivery import TRACE, Delivery
from rcreport.audit.release import Release
from rcreport.audit.replay import Mismatch
from rcreport.errors import InputError, Source, quoted
from rcreport.model.project import Project
from rcreport.review.inputs import tree_of
from rcreport.spec import values
from rcreport.spec.document import Entries, Items, Node, Text
from rcreport.spec.folder import decode
from rcreport.spec.project import entry
from rcreport.trace import Kind, Step, units

_NUMBERS = (
    re.compile(r"[0-9]*\.?[0-9]+\.?(?:[eE][+-]?[0-9]{1,3})?"),
    re.compile(r"[0-9]*,?[0-9]+(?:[eE][+-]?[0-9]{1,3})?"),
    re.compile(r"[0-9]{1,3}(?:[.,'’ ][0-9]{3}(?![0-9]))+(?:[.,][0-9]+)?"),
)
_LENGTH_SCALES, _PURE_SCALES = (1, 10, 1000), (1, 0.01, 0.001)  # mm, cm, m; bare, % and ‰
_SAME_PLACE = 0.5  # mm: an abscissa this near an axis is put on it
_KILOGRAM = 9.80665


def _leaves(node: Node) -> Iterator[tuple[int, Text]]:
    """Each value, with a line by which it may be cited. A shear that was turned cites its row."""
    if isinstance(node, Text):
        yield node.source.line, node
    else:
        if isinstance(shear := entry(node, "v"), Text):
            yield node.source.line, shear
        for child in node.values() if isinstance(node, Entries) else node:
            yield from _leaves(child)


def _numbers(text: str) -> Iterator[float]:
    """Every number that can be read in a text, with either decimal mark, and without its sign."""
    for pattern in _NUMBERS:
        for digits in pattern.findall(text):
            for reading in (digits.replace("’", "'"), re.sub(r"\D", "", digits)):
                with contextlib.suppress(ValueError):
                    yield values.to_float(reading, small=True)
                if pattern is not _NUMBERS[-1]:
                    break


def _close(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=1e-9)


def _says(text: Text, step: Step) -> bool:
    """Whether a value of the project file is, or contains, the step's."""
    dimension = units.dimension(step.unit)
    match values.canonical(text):
        case (float(value), str(kind)) if kind != str(units.dimension("")):
            size = abs if step.symbol == "V" else float  # a table's shear may have been turned
            snapped = step.symbol.startswith("z") and abs(value - step.value) <= _SAME_PLACE
            return kind == str(dimension) and (snapped or _close(size(value), size(step.value)))
        case (0.0, _):
            return step.value == 0
    # A bare number, or a notation such as C25/30, 30x50 cm or Ø8/15.
    by_unit = {"mm": _LENGTH_SCALES, "": _PURE_SCALES, "MPa": (1,), "s": (1,)}
    scales = next((s for unit, s in by_unit.items() if units.dimension(unit) == dimension), ())
    return any(_close(n * scale, step.value) for n in _numbers(text) for scale in scales)


def _in_row(row: str, column: str, step: Step) -> bool:
    """Signs are the table's own convention. Its unit is the heading's, or else any power of ten."""
    numbers, size = set(_numbers(row)), abs(step.value)
    unit = re.search(r"[\[(]([^\[\]()]+)[\])]", column)
    match unit and values.canonical(f"1 {unit[1]}"):
        case (float(factor), str(kind)) if kind == str(units.dimension(step.unit)):
            return any(_close(number * factor, size) for number in numbers)
    scales = [base * 10**power for base in (1, _KILOGRAM) for power in range(10)]
    return any(_close(number * scale, size) for number in numbers for scale in scales)


class Givens:
    """`read` counts the data found in their lines; `listed`, the values found in the catalogue."""

    def __init__(
        self, delivered: Delivery | Project, release: Release, today: Iterable[Step]
    ) -> None:
        self.delivered, self.release = delivered, release
        self._today: dict[tuple[Source, str], list[float]] = {}
        for step in today:
            if step.source and step.kind is Kind.INPUT:
                self._today.setdefault((step.source, step.unit), []).append(step.value)
        self.read = self.listed = 0
        try:
            tree = tree_of(delivered)
        except (InputError, KeyError) as error:
            raise Mismatch(TRACE, "il progetto registrato manca o non è un testo YAML") from error
        self._texts: dict[int, list[Text]] = {}
        for line, text in _leaves(tree):
            self._texts.setdefault(line, []).append(text)
        listed = entry(tree, "elementi")
        names = [entry(node, "id") for node in (listed if isinstance(listed, Items) else ())]
        self.elements = [name for name in names if isinstance(name, Text)]
        self._rows: dict[str, list[str] | None] = {}

    def _lines(self, name: str) -> list[str] | None:
        """None for a workbook."""
        if name not in self._rows:
            try:
                self._rows[name] = decode(self.delivered.files[name], name).split("\n")
            except InputError:
                self._rows[name] = None
        return self._rows[name]

    def _found(self, step: Step, source: Source) -> bool | None:
        """None where there is no telling: in a cell that today's program does not read."""
        today = self._today.get((source, step.unit), [])
        if any(_close(value, step.value) for value in today):
            return True
        if source.file == self.delivered.file:
            return any(_says(text, step) for text in self._texts.get(source.line, ()))
        if source.file not in self.delivered.files:
            return False
        if (lines := self._lines(source.file)) is None:
            return any(_close(value, -step.value) for value in today) if today else None
        if step.value == 0 and not today:
            return None  # perhaps an empty cell
        # A quoted cell may run over the following lines.
        rows = lines[max(source.line - 1, 0) :]
        row = " ".join(rows[:5]) if rows and rows[0].count('"') % 2 else "".join(rows[:1])
        return _in_row(row, source.column, step)

    def fault(self, step: Step) -> str:
        if not step.id.endswith(f"/{step.symbol}"):
            return "il suo simbolo non è quello del suo id"
        if step.kind is Kind.FORMULA:
            return ""
        covering = self.release.covering(step)
        if step.kind is not Kind.INPUT:
            self.listed += any(given.values is not None for given in covering)
            return self.release.fault(step)
        if step.source is None:
            return "è un dato, ma non dice da quale riga del progetto venga"
        found = self._found(step, step.source)
        self.read += bool(found)
        if found is False and not any(given.admits(step) for given in covering):
            return f"il valore non è quello scritto in {quoted(str(step.source))}"
        return ""
