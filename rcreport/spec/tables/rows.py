"""A row of forces in our units and signs, whether it was typed or read from a file."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from rcreport.errors import Problem, Source
from rcreport.model.section import Forces, State
from rcreport.spec.tables.headers import MEASURES
from rcreport.trace import Datum
from rcreport.trace.steps import Given

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)


@dataclass(frozen=True)
class ForceRow:
    """`place` tells the rows of one combination apart; `tag` is the row's own in its element.

    `fraction` stands for `z` where the station is a share of its member's length.
    """

    source: Source
    tag: str
    name: str
    state: State
    forces: Mapping[str, Datum]
    z: Datum | None = None
    fraction: float | None = None
    member: int = 0
    place: Hashable = ""
    node: str = ""
    bound: str = ""
    component: str = ""  # the force that an envelope's row is the extreme of
    extreme: bool = False
    is_case: bool = False
    is_seismic: bool = False

    def value(self, key: str) -> float:
        return self.forces[key].value if key in self.forces else 0.0

    def given(self, key: str) -> Given:
        """One of its values, for others to be derived from."""
        datum = self.z if key == "z" else self.forces[key]
        assert datum
        title = f"{key} di «{self.name}»" if key != "z" else "Ascissa"
        return Given(datum, f"{key}_{self.tag}", MEASURES[key].unit, title)

    def turned(self, keys: Iterable[str], note: str = "") -> ForceRow:
        """With the signs of these forces changed."""
        changed = {key: turned(self.forces[key], note) for key in keys if key in self.forces}
        return replace(self, forces={**self.forces, **changed})

    @property
    def plane(self) -> Forces:
        zero, forces = Datum(0.0), self.forces
        axial, moment = forces.get("N", zero), forces.get("M", zero)
        shear, torque = forces.get("V"), forces.get("Mt")
        return Forces(
            self.name, self.source, self.state, axial, moment, shear, self.is_seismic, torque
        )


SHEAR_TURNED = "il taglio è cambiato di segno, perché sia V = dM/dz"
_TURNED = " con il segno cambiato"


def turned(datum: Datum, note: str = "") -> Datum:
    """A cell of a file says so in its source, since the report says it once for the column."""
    source = datum.source
    if source and source.column:
        column = source.column
        column = column.removesuffix(_TURNED) if column.endswith(_TURNED) else column + _TURNED
        return datum._replace(value=0.0 - datum.value, source=source._replace(column=column))
    return datum._replace(value=0.0 - datum.value, note=note or datum.note)


@dataclass
class Remarks:
    """What reading an element's rows brought up: `notes` for the report, and warnings."""

    notes: list[str] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """In order of first appearance."""
    found: dict[K, list[T]] = {}
    for item in items:
        found.setdefault(key(item), []).append(item)
    return found
