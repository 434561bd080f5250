"""The Jinja environment: the templates, and the filters and figures they may call."""

from __future__ import annotations

from typing import Any

import jinja2
from markupsafe import Markup

from rcreport._version import __version__
from rcreport.checks.beam.sizing import bars_of
from rcreport.files import shipped
from rcreport.model.beam import support_name
from rcreport.ntc.bending import FIELDS
from rcreport.report import markup, tables
from rcreport.report.figures import beam, column, drawings, frame, section
from rcreport.trace import Step, numbers
from rcreport.trace.units import factor


def _value(step: Step) -> Markup:
    return Markup(markup.HTML.value(step).text)


def _equals(step: Step) -> Markup:
    return Markup("{}\u00a0=\u00a0{}").format(markup.symbol(step.symbol), _value(step))


def _magnitude(step: Step, named: bool = True) -> Markup:
    """A demand as it is compared: without its sign."""
    value = _value(step).removeprefix("−")
    name = Markup("|{}|" if step.value < 0 else "{}").format(markup.symbol(step.symbol))
    return Markup("{}\u00a0=\u00a0{}").format(name, value) if named else value


def environment() -> jinja2.Environment:
    env = jinja2.Environment(
        loader=jinja2.FileSystemLoader(shipped("templates")),
        autoescape=jinja2.select_autoescape(("html", "xml")),
        undefined=jinja2.StrictUndefined,
        extensions=["jinja2.ext.do"],
        trim_blocks=True,
        lstrip_blocks=True,
    )
    filters: dict[str, Any] = {
        "symbol": markup.symbol,
        "prose": markup.prose,
        "clause": markup.short_clause,
        "value": _value,
        "equals": _equals,
        "magnitude": _magnitude,
        "fixed": lambda value, unit, decimals: numbers.fixed(value / factor(unit), decimals),
        "number": numbers.number,
        "quantity": numbers.quantity,
        "utilisation": numbers.utilisation,
        "verdict": tables.verdict,
        "bars": bars_of,
        "date": lambda day: day.strftime("%d/%m/%Y"),
    }
    env.filters.update(filters)
    env.globals.update(
        grid=tables.grid,
        version=__version__,
        failure_fields=FIELDS,
        figures={
            "section": section,
            "beam": beam,
            "drawings": drawings,
            "column": column,
            "frame": frame,
        },
        support_name=support_name,
    )
    return env
