"""The cover that an element has against the one its environment asks for."""

from __future__ import annotations

from collections.abc import Sequence

from rcreport.model.settings import Settings
from rcreport.ntc import durability as code
from rcreport.sections.gross import GrossSection
from rcreport.sections.layers import Placed
from rcreport.trace import Formula, Step, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL

LEFT_BY_DEPTH = Formula(
    "c_eff = min(y, h - y) - phi / 2 - sum(phi_st)",
    "mm",
    "Copriferro lasciato dalle barre date per profondità",
)


def required(t: Trace, settings: Settings, slab: bool) -> Step:
    concrete = settings.concrete
    value, how = code.least_cover(
        settings.environment.value,
        concrete.strength.value,
        concrete.cubic,
        slab,
        settings.life.value,
    )
    least = t.lookup(value, "c_min", "mm", f"Copriferro minimo: {how}", code.COVER_TABLE)
    tolerance = t.input(
        settings.options.cover_tolerance, "Deltac", "mm", "Tolleranza di posa", code.COVER.clause
    )
    return t.apply(code.NOMINAL_COVER, c_min=least, Deltac=tolerance)


def check_cover(
    t: Trace,
    settings: Settings,
    cover: Step | None,
    *,
    slab: bool,
    layers: Sequence[tuple[GrossSection, Placed]] = (),
    stirrups: Sequence[Step] = (),
) -> None:
    """Bars given by depth may lie nearer to a face than the stated cover: the least one counts."""
    needed, least = required(t, settings, slab), cover
    by_depth = [(b, p, p.thickest) for b, p in layers if p.steel.layer.y and p.thickest]
    if by_depth:
        body, layer, diameter = min(
            by_depth, key=lambda e: min(e[1].extent[0], e[0].h.value - e[1].extent[1])
        )
        left = t.apply(LEFT_BY_DEPTH, y=layer.y, h=body.h, phi=diameter, phi_st=stirrups)
        least = left if cover is None or left.value < cover.value else cover
    if cover is None or least is None:
        found = (
            f", e le profondità delle barre ne lasciano {quantity(least.value, 'mm')}"
            if least
            else ""
        )
        reason = f"il copriferro non è assegnato; servono {quantity(needed.value, 'mm')}{found}"
        t.not_run(code.COVER, reason, case=ALL)
    else:
        check = t.check(code.COVER, needed, least, case=ALL)
        check.note = (
            f"serve un copriferro di {quantity(needed.value, 'mm')}" if check.failed else ""
        )
