"""The Jinja environment: our templates, any of the engineer's over them, and what they may call."""

from __future__ import annotations

import pkgutil
import re
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from importlib import import_module
from types import ModuleType
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from rcreport._version import __version__
from rcreport.errors import Source, refusal
from rcreport.files import shipped
from rcreport.members.beam.sizing import bars_of
from rcreport.model.beam import support_name
from rcreport.ntc.bending import FIELDS
from rcreport.ntc.durability import ENVIRONMENT_OF
from rcreport.report import cells, figures, markup, prose, tables
from rcreport.report.chapter import Chapter
from rcreport.report.layout import Part
from rcreport.spec.matter import EXTRA_STYLE
from rcreport.trace import Step, numbers
from rcreport.trace.units import factor

_Own = tuple[tuple[str, tuple[str, str]], ...]
_MACRO = re.compile(r"\{%[-+]? *macro +(\w+).*?endmacro *[-+]?%\}", re.DOTALL)


def _value(step: Step) -> Markup:
    return Markup(markup.HTML.value(step).text)


def _equals(step: Step) -> Markup:
    return Markup("{}\u00a0=\u00a0{}").format(markup.symbol(step.symbol), _value(step))


def _magnitude(step: Step, named: bool = True) -> Markup:
    """A demand as it is compared: without its sign."""
    value = _value(step).removeprefix("−")
    name = Markup("|{}|" if step.value < 0 else "{}").format(markup.symbol(step.symbol))
    return Markup("{}\u00a0=\u00a0{}").format(name, value) if named else value


class Modules:
    """A package's modules by name, each imported when a template first asks for it."""

    def __init__(self, package: ModuleType, **replaced: object) -> None:
        self._package, self._replaced = package, replaced

    def __getitem__(self, name: str) -> object:
        if name in self._replaced:
            return self._replaced[name]
        if name not in {module.name for module in pkgutil.iter_modules(self._package.__path__)}:
            raise KeyError(name)
        return import_module(f"{self._package.__name__}.{name}")


_FILTERS: dict[str, Any] = {
    "symbol": markup.symbol,
    "unit": markup.unit,
    "prose": markup.prose,
    "clause": markup.short_clause,
    "markdown": prose.to_html,
    "image": prose.image_url,
    "value": _value,
    "equals": _equals,
    "magnitude": _magnitude,
    "fixed": lambda value, unit, decimals: numbers.fixed(value / factor(unit), decimals),
    "number": numbers.number,
    "quantity": lambda value, unit, digits=None: (
        numbers.quantity(value, unit, digits) if digits else numbers.measure(value, unit)
    ),
    "utilisation": cells.ratio,
    "verdict": cells.verdict,
    "bars": bars_of,
    "date": lambda day: f"{day.day:02}/{day.month:02}/{day.year}",
}
_GLOBALS = {
    "grid": cells.grid,
    "version": __version__,
    "failure_fields": FIELDS,
    "environments": ENVIRONMENT_OF,
    "support_name": support_name,
    "figures": Modules(figures),
    "tables": Modules(tables),
}


def _completed(name: str, text: str) -> str:
    """The engineer's template, then the macros of ours that it lacks, which our others may call."""
    ours = shipped("templates") / name
    if ours.suffix != ".html" or not ours.is_file():
        return text
    own = {macro[1] for macro in _MACRO.finditer(text)}
    macros = _MACRO.finditer(ours.read_text(encoding="utf-8"))
    return text + "".join(macro[0] for macro in macros if own and macro[1] not in own)


@lru_cache(maxsize=2)
def _environment(own: _Own) -> jinja2.Environment:
    """`rcreport/NAME` is always ours, so that a template can extend the one it replaces."""
    ours, theirs = jinja2.FileSystemLoader(shipped("templates")), dict(own)

    def overriding(name: str) -> tuple[str, str, None] | None:
        if name not in theirs:
            return None
        file, text = theirs[name]
        return _completed(name, text), file, None

    loaders = [jinja2.FunctionLoader(overriding), ours, jinja2.PrefixLoader({"rcreport": ours})]
    env = (SandboxedEnvironment if own else jinja2.Environment)(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        extensions=["jinja2.ext.do"],
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    env.filters.update(_FILTERS)
    env.globals.update(_GLOBALS)
    return env


@dataclass(frozen=True)
class Templates:
    """`own` maps a template's name to the engineer's (file, text) that replaces it."""

    own: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    images: Mapping[str, bytes] = field(default_factory=dict)

    @contextmanager
    def _blaming(self) -> Iterator[None]:
        """A failure inside one of the engineer's templates is bad input, with its line."""
        files = {file for file, _ in self.own.values()}
        try:
            yield
        except Exception as error:
            frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in files]
            if not frames:
                raise
            kind = (
                "sintassi non valida" if isinstance(error, jinja2.TemplateSyntaxError) else "errore"
            )
            source = Source(frames[-1].filename, frames[-1].lineno or 1)
            raise refusal(
                source, f"{kind} nel modello ({getattr(error, 'message', None) or error})"
            ) from error

    def text(self, name: str, **names: Any) -> str:
        with self._blaming():
            return _environment(tuple(self.own.items())).get_template(name).render(**names)

    @property
    def css(self) -> str:
        ours = self.own["relazione.css"][1] if "relazione.css" in self.own else _our_style()
        return ours + self.own.get(EXTRA_STYLE, ("", ""))[1]

    def part(self, name: str, chapter: Chapter, **names: Any) -> Part:
        html, css = self.text(name, r=chapter, **names), self.css
        used = {
            url: data
            for key, data in self.images.items()
            if (url := prose.image_url(key)) in html + css
        }
        return Part(html, css, tuple(chapter.scenes), used)


def _our_style() -> str:
    return (shipped("templates") / "relazione.css").read_text(encoding="utf-8")
