"""Values that are allowed but unlikely: most often a wrong unit. They are used as they stand."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from rcreport.errors import Problem, Source, quoted, warning
from rcreport.model import loads
from rcreport.model.beam import Beam
from rcreport.model.column import Column
from rcreport.model.section import Bars, Forces, Layer, Outline, SectionElement, State, Stirrups
from rcreport.model.settings import Settings
from rcreport.model.soil import Soil
from rcreport.ntc.actions import IMPOSED, PSI
from rcreport.ntc.footings import LEAST_COVER
from rcreport.ntc.materials import STEEL_SIZES
from rcreport.spec.beam_steel import deep_hooks
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity
from rcreport.trace.units import factor

_NOT_ULTIMATE = {
    r"^(total[ei]?|somma|sum)\W*$": "se è la riga dei totali di un foglio di calcolo, toglila",
    r"(?<![a-z])(sle|sls|rara|freq|q\.?p\b|quasi.perm)": "se è di esercizio, indica «stato» o «stati»",
}
_SAYS_SEISMIC = r"(?<![a-z])(sl[vdco](?![a-z])|sism)"
_NOT_SEISMIC = {
    False: "le verifiche sismiche e il §7.4 non sono eseguiti",
    True: "se è sismica, indica SLV in «stato» o in «stati»",
}
Doubts = Iterator[Problem]


def unusual(datum: Datum | None, name: str, low: float, high: float, unit: str) -> Doubts:
    if datum and datum.source and not low <= abs(datum.value) / factor(unit) <= high:
        value = quantity(datum.value, unit)
        yield warning(
            datum.source, f"{name} di {value} è un valore insolito", "controlla numero e unità"
        )


def of_settings(settings: Settings) -> Doubts:
    yield from unusual(settings.concrete.gamma_c, "un coefficiente γc", 1.4, 1.7, "")
    yield from unusual(settings.steel.gamma_s, "un coefficiente γs", 1.15, 1.3, "")
    options = settings.options
    for name, pair in (("G1", options.gamma_g1), ("G2", options.gamma_g2), ("Q", options.gamma_q)):
        yield from unusual(pair.unfavourable, f"un coefficiente γ{name} sfavorevole", 1.3, 2, "")


def _outline(outline: Outline) -> Doubts:
    yield from unusual(outline.web, "una larghezza", 7, 500, "cm")
    yield from unusual(outline.h, "un'altezza", 8, 400, "cm")


def _steel(
    settings: Settings, cover: Datum | None, layers: Iterable[Layer], stirrups: Iterable[Stirrups]
) -> Doubts:
    yield from unusual(cover, "un copriferro", 10, 100, "mm")
    sizes = [each.diameter for each in stirrups]
    sizes += [
        Datum(size, bars.source)
        for layer in layers
        if isinstance(bars := layer.steel, Bars)
        for _, size in bars.groups
    ]
    low, high = STEEL_SIZES.get(settings.steel.name, (5, 40))
    for size in sizes:
        if size.source and not low <= size.value <= high:
            message = (
                f"l'acciaio {settings.steel.name} va da Ø{low:g} a Ø{high:g}: qui è Ø{size.value:g}"
            )
            yield Problem(size.source, message)


def of_names(rows: Sequence[Forces], has_ductility: bool) -> Doubts:
    """Exports often tell the limit state only by the name of the combination."""
    ultimate = [row for row in rows if row.state is State.ULTIMATE and not row.is_seismic]
    for pattern, cause in (_NOT_ULTIMATE | {_SAYS_SEISMIC: _NOT_SEISMIC[has_ductility]}).items():
        for row in [row for row in ultimate if re.search(pattern, row.name, re.IGNORECASE)][:1]:
            yield warning(row.source, f"{quoted(row.name)} è verificata come SLU", cause)


def _forces(rows: Sequence[Forces], has_ductility: bool = False) -> Doubts:
    yield from of_names(rows, has_ductility)
    for forces in rows:
        yield from unusual(forces.N, "uno sforzo normale", 0, 2e5, "kN")
        yield from unusual(forces.M, "un momento", 0, 1e5, "kNm")
    for forces in [
        row
        for row in rows
        if row.state is not State.ULTIMATE and row.V and row.V.value
        if row.V.source and not (row.V.source.column or row.V.derivation)  # typed, not exported
    ][:1]:
        yield Problem(
            forces.source, "il taglio delle combinazioni di esercizio non entra in alcuna verifica"
        )


def _is_upward(load: loads.Load) -> bool:
    size = load.size
    if isinstance(size, loads.Line):
        return size.q.value + (size.at_end or size.q).value < 0
    return isinstance(size, loads.Surface | loads.Point) and size[0].value < 0


def of_load_names(given: Iterable[loads.Load]) -> Doubts:
    """Loads are always static, whatever they are called."""
    for load in [load for load in given if re.search(_SAYS_SEISMIC, load.name, re.IGNORECASE)][:1]:
        finding = f"{quoted(load.name)} è combinato come un carico statico"
        yield warning(load.source, finding, "un carico non dà luogo a verifiche sismiche")


def of_loads(given: Sequence[loads.Load]) -> Doubts:
    yield from of_load_names(given)
    for load in given:
        if load.action.nature in (loads.Nature.G1, loads.Nature.G2) and _is_upward(load):
            finding = "un carico permanente agisce verso l'alto"
            yield warning(load.source, finding, "i carichi sono positivi verso il basso")
        if isinstance(load.size, loads.Line):
            yield from unusual(
                load.size.q, "un carico", 0.05 * bool(load.size.q.value), 1000, "kN/m"
            )
        elif isinstance(load.size, loads.Finish):
            yield from unusual(load.size.thickness, "uno spessore", 0, 200, "cm")
        elif isinstance(load.size, loads.Surface):
            yield from unusual(load.size.p, "un carico", 0, 100, "kN/m2")
            if load.size.p.value < IMPOSED.get(load.category, 0) * factor("kN/m2") * (1 - 1e-9):
                yield Problem(
                    load.source,
                    f"il carico è minore di quello della categoria {load.category} in Tab. 3.1.II",
                )
        tabulated = PSI.get(load.action.family, ())
        if any(own.value < least for own, least in zip(load.action.psi, tabulated, strict=False)):
            message = f"i ψ sono minori di quelli di «{load.action.family}» in Tab. 2.5.I"
            yield Problem(load.source, message)
        if load.action.nature is loads.Nature.Q and not (load.action.family or load.action.psi):
            yield Problem(
                load.source, "il carico Q non ha categoria: i coefficienti ψ sono presi uguali a 1"
            )


def _loading(beam: Beam) -> Doubts:
    if not (beam.loads or beam.stations or beam.axis_names):  # a building's carry its floors
        yield warning(beam.source, f"{beam.id} non porta che il peso proprio", "manca «carichi»?")
    yield from of_loads(beam.loads)
    factored = [load for load in beam.loads if load.action.nature is loads.Nature.FACTORED]
    if factored and all(map(_is_upward, factored)):
        finding = "i carichi SLU agiscono tutti verso l'alto"
        yield warning(factored[0].source, finding, "i carichi sono positivi verso il basso")


def of_beam(beam: Beam) -> Doubts:
    yield from _loading(beam)
    for index, (length, outline) in enumerate(beam.spans):
        yield from unusual(length, "una luce", 0.3, 30, "m")
        yield from _outline(outline)
        overhang = beam.is_overhang(index)
        least = (0 if beam.on_soil else 1) if overhang else 3
        if length.source and length.value < least * outline.h.value:
            yield Problem(
                length.source, "la campata è tozza: il modello di trave non la descrive bene"
            )
        # EN 1992-1-1 §5.3.2.1, with the distance between points of zero moment taken as 0.85·L.
        if not overhang and outline.width - outline.web.value > 0.4 * 0.85 * length.value:
            yield Problem(
                length.source or beam.source,
                "l'ala è più larga di quanto possa collaborare su questa luce",
            )
    yield from of_names([row.forces for row in beam.stations], bool(beam.ductility))
    for width in beam.support_widths:
        yield from unusual(width, "una larghezza di appoggio", 0, 200, "cm")
    yield from deep_hooks(beam)
    layers, stirrups = (
        [bar.layer for bar in beam.bars or ()],
        [zone.stirrups for zone in beam.zones or ()],
    )
    yield from _steel(beam.settings, beam.cover, layers, stirrups)


def of_column(column: Column) -> Doubts:
    for side in (column.shaft.b, column.shaft.h):
        yield from unusual(side, "un lato", 15, 400, "cm")
    yield from unusual(column.height, "un'altezza", 0.5, 20, "m")
    yield from _steel(column.settings, column.cover, (), filter(None, [column.stirrups]))
    rows = [row.plane for row in column.forces]
    yield from _forces(rows, column.ductility is not None)
    if rows and all(row.N.value <= 0 for row in rows):
        advice = "N è positivo di compressione (per un file, vedi «trazione_positiva»)"
        yield warning(rows[0].source, "il pilastro non è mai compresso", advice)


def of_foundation(source: Source, cover: Datum, soil: Soil, noun: str) -> Doubts:
    if cover.value < LEAST_COVER:
        advice = "per un getto su magrone l'EC2 ne raccomanda almeno 40"
        finding = f"{noun} ha un copriferro di {quantity(cover.value, 'mm')}"
        yield warning(cover.source or source, finding, advice)
    if soil.depth is None:
        advice = "per contarlo indica «gamma» e «profondita»"
        yield warning(soil.source, f"il terreno sopra {noun} non è contato", advice)


def of_section(section: SectionElement) -> Doubts:
    yield from _outline(section.outline)
    stirrups = filter(None, [section.stirrups])
    yield from _steel(section.settings, section.cover, section.layers, stirrups)
    yield from _forces(section.forces)
    signs = {row.V.value > 0 for row in section.forces if row.V and row.V.value}
    if section.stirrups and section.stirrups.angle.value != 90 and len(signs) > 1:
        finding = "le staffe sono inclinate e il taglio ha i due segni"
        yield warning(section.source, finding, "sono contate per entrambi, ma ne reggono uno solo")
