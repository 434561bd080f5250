"""The key `carichi` of beams, joists and frames."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, ClassVar, Self

from pydantic import Field, ValidationInfo, model_validator

from rcreport.errors import InputError, Problem, refusal
from rcreport.model import loads
from rcreport.model.loads import Action, Load, Nature
from rcreport.model.settings import Choice
from rcreport.model.site import Site
from rcreport.ntc import actions, snow
from rcreport.spec import values
from rcreport.spec.document import Text
from rcreport.spec.fields import (
    Force,
    Moment,
    Name,
    Numbers,
    OneOrMany,
    Reads,
    Size,
    Spec,
    measured,
    one_of,
    pure,
)
from rcreport.spec.site import Pitch
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity

_LINE = measured(values.LINE_LOAD, -1e5, 1e5)
_SURFACE = measured(values.AREA_LOAD, -1e3, 1e3)
_SAME_PLACE = 0.5  # mm: what a typed abscissa may differ from a sum of spans
Abscissa = Annotated[Datum, measured(values.DISTANCE, -1e4, 1e4)]


def _intensity(text: Text) -> loads.Line | loads.Surface:
    try:
        values.unit_of(values.split(text)[1], values.AREA_LOAD)
    except ValueError:
        return loads.Line(_LINE.reader(text))
    return loads.Surface(_SURFACE.reader(text))


def on_member(z: Datum, axes: Sequence[float], what: str) -> Datum:
    """An abscissa that must lie on the member; one that all but meets an axis is put on it."""
    if not -_SAME_PLACE <= z.value <= axes[-1] + _SAME_PLACE:
        assert z.source
        place, length = quantity(z.value, "m", 6), quantity(axes[-1], "m", 6)
        raise refusal(z.source, f"{what} a z = {place} è fuori dalla trave, che va da 0 a {length}")
    nearest = min(axes, key=lambda axis: abs(axis - z.value))
    return z._replace(value=nearest) if abs(nearest - z.value) <= _SAME_PLACE else z


class ExtentSpec(Spec):
    da: Abscissa | None = None
    a: Abscissa | None = None

    def extent(self, axes: Sequence[float], what: str) -> tuple[Datum, Datum]:
        start = on_member(self.da, axes, f"l'inizio {what}") if self.da else Datum(0.0)
        end = on_member(self.a, axes, f"la fine {what}") if self.a else Datum(axes[-1])
        if end.value - start.value < 1:
            raise refusal(self.source, f"l'inizio {what} (da) deve precedere la fine (a)")
        return start, end


class ActionSpec(Spec):
    tipo: Annotated[Choice[Nature], one_of(Nature)]
    categoria: Annotated[Choice[str], one_of(actions.CATEGORIES)] | None = None
    psi: Annotated[list[Annotated[Datum, pure(0, 1)]], Field(min_length=3, max_length=3)] | None = (
        None
    )

    @model_validator(mode="after")
    def _on_site(self, info: ValidationInfo) -> Self:
        self.__dict__["_site"] = info.context
        return self

    @property
    def site(self) -> Site | None:
        return self.__dict__.get("_site")

    @property
    def is_snow(self) -> bool:
        return bool(self.categoria and self.categoria.value in (snow.LOW, snow.HIGH))

    @property
    def action(self) -> Action:
        family = actions.CATEGORIES[self.categoria.value] if self.categoria else ""
        altitude = self.site and self.site.altitude
        if self.is_snow and altitude and altitude.value > snow.HIGH_ABOVE:
            family = snow.HIGH
        return Action(self.tipo.value, family, tuple(self.psi or ()))


class LoadSpec(ActionSpec, ExtentSpec):
    takes_couples: ClassVar[bool] = False  # an M anywhere, and not only at an end

    nome: Name | None = None
    q: (
        Annotated[
            list[Annotated[loads.Line | loads.Surface, Reads(_intensity, _LINE.schema)]],
            Field(min_length=1, max_length=2),
            OneOrMany(),
        ]
        | None
    ) = None
    spessore: Size | None = None
    peso: Annotated[Datum, measured(values.UNIT_WEIGHT, 0, 100)] | None = None
    tramezzi: Annotated[Datum, measured(values.LINE_LOAD, 0.01, max(actions.PARTITIONS))] | None = (
        None
    )
    inclinazione: Pitch | None = None
    F: Force | None = None
    M: Moment | None = None
    z: Abscissa | None = None
    campate: Numbers | None = None

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        keys, nature = self.model_fields_set, self.tipo.value
        sizes = sorted(keys & {"q", "spessore", "tramezzi", "F", "M", "H"})
        tabulated = self.categoria and self.categoria.value in actions.IMPOSED
        placed = bool(keys & {"F", "M", "H"})
        faults = {
            f"un carico ha un solo valore, e qui ci sono {', '.join(sizes)}": len(sizes) > 1,
            "manca il valore del carico: q, F, M, spessore e peso, tramezzi, o una categoria "
            "che ne abbia uno in Tab. 3.1.II (A, B1, C2…)": not (
                sizes or tabulated or self.is_snow
            ),
            "inclinazione vale solo per la neve del sito, senza q": "inclinazione" in keys
            and (bool(sizes) or not self.is_snow),
            "categoria e psi valgono solo per il tipo Q": nature is not Nature.Q
            and bool(keys & {"categoria", "psi"}),
            "spessore e peso (per unità di volume) vanno dati insieme": ("spessore" in keys)
            != ("peso" in keys),
            "i tramezzi sono un carico di tipo G2": "tramezzi" in keys and nature is not Nature.G2,
            "z vale solo per F e M: per un carico ripartito usa da e a": "z" in keys and not placed,
            "da, a e campate valgono solo per i carichi ripartiti": placed
            and bool(keys & {"da", "a", "campate"}),
            "usa campate oppure da e a, non entrambi": "campate" in keys
            and bool(keys & {"da", "a"}),
            "un carico trapezio vuole due valori in kN/m": len(self.q or ()) == 2
            and any(isinstance(q, loads.Surface) for q in self.q or ()),
        }
        if found := [message for message, fault in faults.items() if fault]:
            raise ValueError(found[0])
        return self

    def _size(self, axes: Sequence[float]) -> loads.Intensity | loads.Point | loads.EndMoment:
        if value := self.F or self.M:
            if self.z is None:
                raise refusal(self.source, "manca z, la posizione del carico")
            z = on_member(self.z, axes, "il carico")
            if self.M and not self.takes_couples and z.value not in (axes[0], axes[-1]):
                raise refusal(
                    self.source, "un momento M si assegna solo a un'estremità della trave"
                )
            return loads.Point(value, z) if self.F else loads.EndMoment(value, z)
        if self.q:
            return self.q[0] if len(self.q) == 1 else loads.Line(self.q[0][0], self.q[1][0])
        if self.spessore and self.peso:
            return loads.Finish(self.spessore, self.peso)
        if self.tramezzi:
            return loads.Partitions(self.tramezzi)
        if self.is_snow:
            if not (self.site and self.site.snow):
                message = (
                    "manca il valore del carico: indica q, oppure provincia e altitudine in «sito»"
                )
                raise refusal(self.source, message)
            return loads.Snow(self.site, self.inclinazione)
        assert self.categoria
        return loads.Imposed(self.categoria.value)

    def build(self, axes: Sequence[float], bays: Sequence[float] = ()) -> Load:
        """`campate` counts between the axes of `bays`, where these are not all of them."""
        bays = bays or axes
        size = self._size(axes)
        stretches: list[tuple[Datum, Datum]] = []
        if self.campate:
            for span in among(self.campate, len(bays) - 1, "la campata", self):
                stretches.append(
                    (Datum(bays[span - 1], self.source), Datum(bays[span], self.source))
                )
        elif not isinstance(size, loads.Point | loads.EndMoment):
            stretches.append(self.extent(axes, "del carico"))
        return Load(
            self.nome or "",
            self.source,
            self.action,
            size,
            tuple(stretches),
            self.categoria.value if self.categoria else "",
        )


def among(numbers: list[int] | None, count: int, what: str, spec: Spec) -> list[int]:
    """Spans or storeys counted from 1; all of them if none is named."""
    for number in numbers or ():
        if number > count:
            raise refusal(spec.source, f"{what} {number} non esiste: ce ne sono {count}")
    return sorted(set(numbers or range(1, count + 1)))


def refuse_mixed_psi(specs: Sequence[ActionSpec]) -> None:
    """Loads of one category are one action, so they share their ψ."""
    first: dict[str, ActionSpec] = {}
    problems = []
    for spec in specs:
        other = first.setdefault(spec.action.name, spec)
        if [p.value for p in spec.action.psi] != [p.value for p in other.action.psi]:
            message = (
                f"psi differisce da quello di {spec.action.name} alla riga {other.source.line}"
            )
            problems.append(Problem(spec.source, message))
    if problems:
        raise InputError(problems)
