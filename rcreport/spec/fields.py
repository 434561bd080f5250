"""The building blocks of the project file's schema, and pydantic's errors turned into problems."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, ClassVar, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    Tag,
    ValidationError,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema
from pydantic_core import ErrorDetails, core_schema

from rcreport.errors import InputError, Problem, Source, quoted, suggestion
from rcreport.model.settings import Choice
from rcreport.spec import limits, samples, values
from rcreport.spec.document import Entries, Items, Text, items_at, text_at
from rcreport.trace import Datum, numbers, units

T = TypeVar("T")
R = TypeVar("R")
S = TypeVar("S", bound="Spec")
_KG_CM2 = 0.0980665  # in MPa


@dataclass(frozen=True, eq=False)
class Reads:
    """Marks a field as one typed value, read by `reader`; `schema` describes it to editors."""

    reader: Callable[[Text], Any]
    schema: Mapping[str, Any]

    def read(self, node: Any) -> Any:
        if not isinstance(node, Text):
            found = "un elenco" if isinstance(node, list) else "un gruppo di chiavi"
            raise ValueError(f"qui serve un solo valore, non {found}")
        if not node:
            raise ValueError("manca il valore: scrivilo, o togli la chiave")
        return self.reader(node)

    def __get_pydantic_core_schema__(self, _type: Any, _handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, _core: Any, _handler: GetJsonSchemaHandler) -> Any:
        return dict(self.schema)


@dataclass(frozen=True)
class OneOrMany:
    """Marks a list for which a single item may stand."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        def listed(node: Any) -> Any:
            return node if isinstance(node, list) else items_at([node], node.source)

        return core_schema.no_info_before_validator_function(listed, handler(source))

    def __get_pydantic_json_schema__(self, core: Any, handler: GetJsonSchemaHandler) -> Any:
        many = handler(core)
        return {"anyOf": [many, many["items"]]}


def _within(text: str, value: float, low: float, high: float, unit: str) -> None:
    if low <= value <= high:
        return
    if low > 0 >= value or low == 0 > value:
        raise ValueError(f"{quoted(text)} non è ammesso: il valore deve essere positivo")
    lowest, highest = (numbers.quantity(end, unit, numbers.EXACT) for end in (low, high))
    raise ValueError(f"{quoted(text)} è fuori dall'intervallo ammesso, da {lowest} a {highest}")


def measured(measure: values.Measure, low: float, high: float) -> Reads:
    """A quantity between `low` and `high`, given in the measure's own unit."""

    def read(text: Text) -> Datum:
        value, note = values.quantity(text, measure)
        factor = units.factor(measure.unit)
        if measure is values.STRESS and value > high and low <= value * _KG_CM2 <= high:
            size = numbers.number(value, numbers.EXACT)
            raise ValueError(
                f"{quoted(text)} è fuori dall'intervallo ammesso, da {low:g} MPa a {high:g} MPa: "
                f"se è in kg/cm² scrivi «{size} kg/cm2»"
            )
        _within(text, value, low * factor, high * factor, measure.unit)
        return Datum(value, text.source, note)

    about = f"{measure.name} con la sua unità, per esempio in {units.printed(measure.unit)}"
    return Reads(read, {"anyOf": [{"type": "string"}, {"const": 0}], "description": about})


def pure(low: float, high: float) -> Reads:
    def read(text: Text) -> Datum:
        value = values.pure_number(text)
        if high == 1 and 1 < value <= 100 and text.isdigit():
            raise ValueError(f"{quoted(text)} supera 1: forse intendevi {text}%")
        _within(text, value, low, high, "")
        return Datum(value, text.source)

    return Reads(read, {"type": ["number", "string"]})


def whole(low: int, high: int) -> Reads:
    def read(text: Text) -> int:
        value = pure(low, high).reader(text).value
        if value != int(value):
            raise ValueError(f"{quoted(text)} non è un numero intero")
        return int(value)

    return Reads(read, {"type": "integer", "minimum": low, "maximum": high})


def one_of(options: Iterable[T], **synonyms: T) -> Reads:
    """A keyword, read as a `Choice`."""
    names = {str(option): option for option in options}
    known = {values.fold(name): option for name, option in (names | synonyms).items()}

    def read(text: Text) -> Choice[T]:
        if values.fold(text) not in known:
            raise ValueError(f"{quoted(text)} non è previsto: {suggestion(text, names)}")
        return Choice(known[values.fold(text)], text.source)

    return Reads(read, {"anyOf": [{"enum": list(names)}, {"type": "string"}]})


def line_of_text(longest: int) -> Reads:
    def read(text: Text) -> str:
        if len(text) > longest:
            raise ValueError(f"{quoted(text)} supera il limite di {longest} caratteri")
        return " ".join(text.split())

    return Reads(read, {"type": ["string", "number"]})


def or_auto(field: Reads) -> Reads:
    """`auto`, read as `Choice(None)`, or what `field` reads."""

    def read(text: Text) -> Any:
        return Choice(None, text.source) if is_auto(text) else field.reader(text)

    return Reads(read, {"anyOf": [{"const": "auto"}, dict(field.schema)]})


def is_auto(node: Any) -> bool:
    return isinstance(node, Text) and values.fold(node) == "auto"


def told_apart(first: Callable[[Any], bool]) -> Discriminator:
    """Chooses between a union's FIRST and SECOND members by the look of the node."""
    return Discriminator(lambda node: "<1>" if first(node) else "<2>")


FIRST, SECOND = Tag("<1>"), Tag("<2>")
IS_LIST = told_apart(lambda node: isinstance(node, list))


def _numbers(node: Any) -> Any:
    """Whole numbers have no decimals, so in `[1,2]` the comma parts them."""
    listed = node if isinstance(node, list) else [node]
    parts = [
        part
        for item in listed
        for part in (
            [text_at(p, item.source) for p in item.split(",")] if isinstance(item, Text) else [item]
        )
    ]
    return items_at(parts, node.source)


def _switch(text: Text) -> Choice[bool]:
    words = dict.fromkeys(("true", "si", "vero"), True) | dict.fromkeys(
        ("false", "no", "falso"), False
    )
    if values.fold(text) not in words:
        raise ValueError(f"{quoted(text)} non è previsto: scrivi true o false")
    return Choice(words[values.fold(text)], text.source)


Auto = Annotated[Choice[None], Reads(lambda text: Choice(None, text.source), {"const": "auto"})]
SWITCH = Reads(_switch, {"type": ["boolean", "string"]})
Switch = Annotated[Choice[bool], SWITCH]
Numbers = Annotated[
    list[Annotated[int, whole(1, 1000)]],
    Field(min_length=1),
    OneOrMany(),
    BeforeValidator(_numbers),
]
Name = Annotated[str, line_of_text(limits.NAME_CHARACTERS)]
Title = Annotated[str, line_of_text(limits.TITLE_CHARACTERS)]
Size = Annotated[Datum, measured(values.LENGTH, 0.1, 2000)]
Force = Annotated[Datum, measured(values.FORCE, -1e7, 1e7)]
Moment = Annotated[Datum, measured(values.MOMENT, -1e7, 1e7)]


@dataclass(frozen=True)
class _Rejected:
    """Stands for a key that is not accepted, so that it is reported with all the other errors."""

    source: Source
    message: str


@cache
def _keys(spec: type[Spec]) -> dict[str, str]:
    return {values.fold(name): name for name in spec.model_fields if name != "source"}


class Spec(BaseModel):
    """A mapping of the project file. Its fields are the keys; `source` is where it starts."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    short_form: ClassVar[str] = ""  # an example of the one-line form, if there is one
    instead_of: ClassVar[Mapping[str, str]] = {}  # what to write for a likely key that is not ours

    source: SkipJsonSchema[Annotated[Source, Reads(str, {})]] = Source("")

    def at(self, key: str) -> Source:
        """Where a key stands, or where the mapping starts if it does not."""
        node = self.__dict__["_node"]
        return next((k.source for k in node if values.fold(k) == values.fold(key)), self.source)

    @classmethod
    def key_for(cls, typed: str) -> str | None:
        """The field that a key stands for."""
        return _keys(cls).get(values.fold(typed))

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        """The mapping that a one-line form stands for."""
        raise NotImplementedError

    @model_validator(mode="wrap")
    @classmethod
    def _from_node(cls, node: Any, handler: Callable[[Any], Spec]) -> Spec:
        if isinstance(node, Text) and node and cls.short_form:
            node = cls.spelled_out(node)
        keys = _keys(cls)
        if not isinstance(node, Entries):
            short = f", oppure un valore come «{cls.short_form}»" if cls.short_form else ""
            raise ValueError(f"serve un gruppo di chiavi ({', '.join(keys.values())}){short}")
        given = Entries()
        given.source = node.source
        fields: dict[str, Any] = given  # type: ignore[assignment]
        for key, value in node.items():
            name = cls.key_for(key)
            if name and name not in fields:
                fields[name] = value
                continue
            if name:
                why = "ripetuta: tienine una sola"
            elif advice := cls.instead_of.get(values.fold(key)):
                why = f"sconosciuta: {advice}"
            elif ":" in key:
                why = "sconosciuta: dopo i due punti serve uno spazio"
            else:
                why = f"sconosciuta: {suggestion(key, keys.values())}"
            fields[f"?{key}"] = _Rejected(key.source, f"chiave {quoted(key)} {why}")
        spec = handler(given)
        spec.__dict__.update(source=node.source, _node=node)
        return spec

    @classmethod
    def __get_pydantic_json_schema__(cls, core: Any, handler: GetJsonSchemaHandler) -> Any:
        schema = handler(core)
        if not cls.short_form:
            return schema
        return {"anyOf": [schema, {"type": "string", "examples": [cls.short_form]}]}


def _problem(error: ErrorDetails, fallback: Source) -> Problem:
    node = error["input"]
    source = getattr(node, "source", fallback)
    if isinstance(node, _Rejected):
        return Problem(source, node.message)
    keys = [part for part in error["loc"] if isinstance(part, str) and not part.startswith("<")]
    context = error.get("ctx", {})
    match error["type"]:
        case "missing":
            return Problem(source, f"manca la chiave obbligatoria «{keys[-1]}»")
        case "value_error":
            why = str(context["error"])
        case "list_type":
            why = "serve un elenco: una voce per riga dopo un trattino, o tra parentesi quadre"
            why += samples.of_list(keys)
        case "too_short":
            why = f"l'elenco ha troppo poche voci: il minimo è {context['min_length']}"
            why += samples.of_list(keys)
        case "too_long":
            why = f"l'elenco supera il limite di {context['max_length']} voci"
        case _:
            why = "valore non valido"
    return Problem(source, f"{keys[-1]}: {why}" if keys else why)


def validate(spec: type[S], node: Text | Items | Entries, context: object = None) -> S:
    try:
        return spec.model_validate(node, context=context)
    except ValidationError as error:
        raise InputError(_problem(e, node.source) for e in error.errors()) from None


def given(**fields: Any) -> dict[str, Any]:
    """The keyword arguments that the user gave, leaving the others to the model's defaults."""
    return {name: value for name, value in fields.items() if value is not None}


def collected(items: Iterable[T], build: Callable[[T], R]) -> list[R]:
    """Build every item, so that a refusal lists the problems of them all."""
    built: list[R] = []
    problems: list[Problem] = []
    for item in items:
        try:
            built.append(build(item))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return built
