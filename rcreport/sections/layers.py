"""Bars placed in a section, traced: their areas, their depths, and the rows they form."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from rcreport.errors import InputError, Problem
from rcreport.model.section import Bars, Face, Layer, Pitched
from rcreport.ntc import detailing
from rcreport.sections.gross import GrossSection
from rcreport.trace import Datum, Formula, Step, Trace
from rcreport.trace.numbers import quantity

AREA = Formula("A_s = sum(n * pi * phi ** 2 / 4)", "mm2", "Area")
IN_A_METRE = Formula("n = 1000 * mm / s", "", "Barre in un metro")
BAR_COVER = Formula("c_l = c + phi", "mm", "Ricoprimento delle barre longitudinali")
COVER_OF_LAYER = Formula("c_l = min(y, h - y) - phi / 2", "mm", "Ricoprimento")
NEXT_ROW = Formula("c_l = c + max(phi) + i_min", "mm", "Distanza libera dal lembo")
DEPTH_TOP = Formula("y = c_l + max(phi) / 2", "mm", "Profondità")
DEPTH_BOTTOM = Formula("y = h - c_l - max(phi) / 2", "mm", "Profondità")
LEAST = Formula("c_l = min(c)", "mm", "Ricoprimento laterale, assunto pari al minimo verticale")


@dataclass(frozen=True, eq=False)
class LayerSteel:
    """The bars of a layer. A layer given by its area has no counts and no diameters."""

    layer: Layer
    counts: list[Step]
    diameters: list[Step]
    area: Step

    @property
    def label(self) -> str:
        bars = self.layer.steel
        return str(bars) if isinstance(bars, Bars) else quantity(bars.value, "mm2")


@dataclass(frozen=True, eq=False)
class Placed:
    """A layer at depth `y` from the top face."""

    steel: LayerSteel
    y: Step

    @property
    def name(self) -> str:
        return self.steel.layer.name

    @property
    def title(self) -> str:
        return self.steel.layer.title

    @property
    def thickest(self) -> Step | None:
        return max(self.steel.diameters, key=lambda step: step.value, default=None)

    @property
    def extent(self) -> tuple[float, float]:
        radius = self.thickest.value / 2 if self.thickest else 0.0
        return self.y.value - radius, self.y.value + radius


def diameters_of(layers: Iterable[Placed]) -> list[Step]:
    return [diameter for layer in layers for diameter in layer.steel.diameters]


def counts_of(layers: Iterable[Placed]) -> list[Step]:
    return [count for layer in layers for count in layer.steel.counts]


def trace_steel(t: Trace, layer: Layer) -> LayerSteel:
    name, bars = layer.name, layer.steel
    if not isinstance(bars, Bars):
        return LayerSteel(
            layer, [], [], t.input(bars, f"A_s,{name}", "mm2", f"Area, {layer.title}")
        )
    counts, diameters = [], []
    for index, (count, diameter) in enumerate(bars.groups):
        mark = name + (
            ascii_lowercase[index % 26] * (1 + index // 26) if len(bars.groups) > 1 else ""
        )
        origin = Datum(0, bars.source, designed=bars.source is None)
        if isinstance(bars, Pitched):
            pitch = t.input(bars.pitch, f"s_{mark}", "mm", f"Passo, {layer.title}")
            title = f"{IN_A_METRE.title}, {layer.title}"
            counts.append(t.apply(IN_A_METRE, f"n_{mark}", title, s=pitch))
        else:
            title = f"Barre, {layer.title}"
            counts.append(t.input(origin._replace(value=count), f"n_{mark}", "", title))
        title = f"Diametro, {layer.title}"
        diameters.append(t.input(origin._replace(value=diameter), f"phi_{mark}", "mm", title))
    area = t.apply(AREA, f"A_s,{name}", f"Area, {layer.title}", n=counts, phi=diameters)
    return LayerSteel(layer, counts, diameters, area)


def bar_cover(t: Trace, cover: Step, stirrup: Step | None) -> Step:
    """The concrete over the longitudinal bars."""
    return t.apply(BAR_COVER, c=cover, phi=stirrup) if stirrup else cover


def cover_from_depths(t: Trace, body: GrossSection, layers: Sequence[Placed]) -> Step | None:
    """Where no cover is given: the least that the layers' own depths leave."""
    covers = [
        t.apply(
            COVER_OF_LAYER,
            f"c_{p.name}",
            f"Ricoprimento, {p.title}",
            y=p.y,
            h=body.h,
            phi=phi,
        )
        for p in layers
        if (phi := p.thickest)
    ]
    return t.apply(LEAST, c=covers) if covers else None


def place(
    t: Trace, body: GrossSection, steels: Sequence[LayerSteel], cover: Step | None, aggregate: Step
) -> list[Placed]:
    """Each layer at its depth. Rows behind a face stand at the least clear gap from each other."""
    clearances: dict[tuple[Face, int], Step] = {}
    for face in Face:
        rows: dict[int, list[Step]] = {}
        for steel in steels:
            if steel.layer.face is face and steel.layer.y is None:
                rows.setdefault(steel.layer.row, []).extend(steel.diameters)
        clear, outer = cover, None
        for row in sorted(rows):
            assert clear
            if outer:
                mark, which = f"{face}{row}", f"fila {row} {face.adjective}"
                gap = t.apply(
                    detailing.LEAST_GAP,
                    f"i_v,{mark}",
                    f"Interferro verticale, {which}",
                    phi=outer + rows[row],
                    d_g=aggregate,
                )
                title = f"{NEXT_ROW.title}, {which}"
                clear = t.apply(NEXT_ROW, f"c_l,{mark}", title, c=clear, phi=outer, i_min=gap)
            clearances[face, row], outer = clear, rows[row]
    placed = []
    for steel in steels:
        layer = steel.layer
        symbol, title = f"y_{layer.name}", f"Profondità, {layer.title}"
        if layer.y:
            y = t.input(layer.y, symbol, "mm", title)
        else:
            assert layer.face
            formula = DEPTH_TOP if layer.face is Face.TOP else DEPTH_BOTTOM
            clear = clearances[layer.face, layer.row]
            y = t.apply(formula, symbol, title, h=body.h, c_l=clear, phi=steel.diameters)
        placed.append(Placed(steel, y))
    return sorted(placed, key=lambda layer: layer.y.value)


def rows_of(layers: Sequence[Placed]) -> list[list[Placed]]:
    """Layers of bars that stand side by side, from the top down."""
    rows: list[list[Placed]] = []
    for layer in sorted((p for p in layers if p.thickest), key=lambda p: p.extent[0]):
        if rows and layer.extent[0] < max(other.extent[1] for other in rows[-1]) - 1e-6:
            rows[-1].append(layer)
        else:
            rows.append([layer])
    return rows


def widest(body: GrossSection, row: Sequence[Placed]) -> Step:
    return body.width_between(min(p.extent[0] for p in row), max(p.extent[1] for p in row))


def taken_by(row: Sequence[Placed]) -> float:
    """The width that a row's bars fill when they touch."""
    return sum(
        n.value * phi.value for n, phi in zip(counts_of(row), diameters_of(row), strict=True)
    )


def refuse_misfits(body: GrossSection, layers: Sequence[Placed], cover: Step | None) -> None:
    """Refuse bars that cannot physically be where they are said to be."""
    problems = []

    def refuse(layer: Placed, why: str) -> None:
        problems.append(Problem(layer.steel.layer.source, f"armatura {layer.steel.label}: {why}"))

    h = body.h.value
    for layer in layers:
        top, bottom = layer.extent
        if top <= 0 or bottom >= h:
            depth, height = quantity(layer.y.value, "mm"), quantity(h, "mm")
            refuse(layer, f"alla profondità di {depth} esce dalla sezione, alta {height}")
    from_face = {
        f: [p for p in layers if p.steel.layer.face is f and not p.steel.layer.y] for f in Face
    }
    upper = max((p.extent[1] for p in from_face[Face.TOP]), default=0.0)
    for layer in from_face[Face.BOTTOM]:
        if 0 < layer.extent[0] < upper:
            refuse(layer, "si sovrappone alle barre superiori: aumenta l'altezza o togli una fila")
    for row in rows_of(layers):
        room = widest(body, row).value
        if cover and any(p.steel.layer.y is None for p in row):
            room -= 2 * cover.value
        if taken_by(row) > room:
            need, have = quantity(taken_by(row), "mm"), quantity(max(room, 0), "mm")
            refuse(
                row[-1],
                f"le barre della fila occupano {need} e non entrano in {have}: usa più file",
            )
    if sum(layer.steel.area.value for layer in layers) >= body.A_c.value:
        refuse(
            max(layers, key=lambda p: p.steel.area.value), "l'acciaio supera l'area della sezione"
        )
    if problems:
        raise InputError(problems)
