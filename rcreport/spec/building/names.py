"""The lines, nodes, bays and floors of a grid, from the names that the user gives them."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

from rcreport.errors import Source, quoted, refusal
from rcreport.model.building import Grid, Node, line_name, node_name
from rcreport.spec.fields import Spec
from rcreport.spec.loads import among

Line = tuple[int, int]  # the axis that it runs along, and its index among those that do


def name_of_line(axis: int, line: int) -> str:
    return line_name(1 - axis, line)


def listed(names: Iterable[object], most: int = 6) -> str:
    texts = [str(name) for name in names]
    return ", ".join(texts[:most]) + (f" e altri {len(texts) - most}" if texts[most:] else "")


class Gazetteer:
    def __init__(self, grid: Grid) -> None:
        self.storeys = len(grid.heights)
        along_x, along_y = self.counts = [len(spans) for spans in grid.spans]
        self.lines = {
            name_of_line(axis, line): (axis, line)
            for axis in (0, 1)
            for line in range(self.counts[1 - axis] + 1)
        }
        self.nodes = {node_name(n): n for n in product(range(along_x + 1), range(along_y + 1))}
        self.bays = {node_name(n): n for n in product(range(along_x), range(along_y))}

    def floors(self, spec: Spec) -> list[int]:
        """A group that has no `piani` is of the foundations, which follow the first floor."""
        return [
            n - 1 for n in among(spec.__dict__.get("piani", [1]), self.storeys, "il piano", spec)
        ]

    def line(self, name: str, source: Source) -> Line:
        if name.upper() not in self.lines:
            letter, number = (line_name(axis, count) for axis, count in enumerate(self.counts))
            known = f"vanno da A a {letter} e da 1 a {number}"
            raise refusal(source, f"il filo {quoted(name)} non esiste: {known}")
        return self.lines[name.upper()]

    def node(self, name: str, source: Source) -> Node:
        return _among(self.nodes, "il nodo", name, source)

    def bay(self, name: str, source: Source) -> Node:
        return _among(self.bays, "il campo", name, source)


def _among(known: dict[str, Node], what: str, name: str, source: Source) -> Node:
    if name.upper() not in known:
        raise refusal(source, f"{what} {quoted(name)} non esiste: vanno da A1 a {list(known)[-1]}")
    return known[name.upper()]
