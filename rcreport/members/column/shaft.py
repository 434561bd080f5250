"""A column's section and bars, traced, and its two directions of bending."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from rcreport.errors import refusal
from rcreport.mechanics import biaxial
from rcreport.model.column import Column
from rcreport.model.section import Bars, Layer, Outline
from rcreport.ntc import bending
from rcreport.ntc import columns as code
from rcreport.ntc.shear import A_SW
from rcreport.sections import layers, shear
from rcreport.sections.gross import INERTIA, GrossSection
from rcreport.sections.layers import LayerSteel, Placed
from rcreport.sections.materials import Materials
from rcreport.sections.reinforced import CrossSection
from rcreport.trace import Formula, Step, Trace
from rcreport.trace.numbers import number

CIRCLE_AREA = Formula("A_c = pi * D ** 2 / 4", "mm2", "Area della sezione di calcestruzzo")
CIRCLE_INERTIA = Formula("I_c = pi * D ** 4 / 64", "mm4", INERTIA.title)
CIRCLE_PERIMETER = Formula("u = pi * D", "mm", "Perimetro")
INSET = Formula("a = c_l + phi / 2", "mm", "Distanza del centro delle barre dal bordo")
REACH = Formula("r = h / 2 - a", "mm", "Distanza delle barre esterne dal centro")
SPACING = Formula("i_b = 2 * r / (n - 1)", "mm", "Interasse delle barre")
CHORD = Formula("i_b = 2 * r * sin(180 / n)", "mm", SPACING.title)
ALONG = Formula("y = r - k * i", "mm", "Coordinata della fila")
AROUND = Formula("y = r * cos(360 * k / n)", "mm", ALONG.title)
DEPTH = Formula("y = h / 2 - y", "mm", "Profondità della fila")
BAR_COUNT = Formula("n = 2 * (n_b + n_h) - 4", "", "Numero di barre")


class CageBar(NamedTuple):
    """One bar, or bars at the same depth of a circle; `x` is None in a circle."""

    name: str
    area: Step
    x: Step | None
    y: Step
    diameter: Step


@dataclass(eq=False)
class Direction:
    """Bending about one axis: `depth` is the side that it bends."""

    name: str
    trace: Trace
    width: Step
    depth: Step
    inertia: Step
    reach: Step
    spacing: Step
    levels: list[Step]
    section: CrossSection | None = None
    across: Step | None = None  # how many bars the outer row has


class BareColumn:
    """What a column is before it has bars."""

    def __init__(self, column: Column, trace: Trace) -> None:
        self.column, self.trace = column, trace
        t, shaft = trace, column.shaft
        self.bodies: list[GrossSection] = []
        if shaft.is_circular:
            self.b = self.h = t.input(shaft.h, "D", "mm", "Diametro della sezione")
            self.A_c = t.apply(CIRCLE_AREA, D=self.h)
            self.inertias = [t.apply(CIRCLE_INERTIA, D=self.h)]
        else:
            body = GrossSection(t, Outline(shaft.b, shaft.h))
            self.bodies = [body, body.turned(t.scope("y"))]
            self.b, self.h, self.A_c = body.b_w, body.h, body.A_c
            self.inertias = [
                t.apply(INERTIA, f"I_{axis}", b=b.b_w, h=b.h)
                for axis, b in zip("xy", self.bodies, strict=True)
            ]
        self.height = t.input(column.height, "l", "m", "Altezza del pilastro")

    @cached_property
    def perimeter(self) -> Step:
        return (
            self.bodies[0].perimeter
            if self.bodies
            else self.trace.apply(CIRCLE_PERIMETER, D=self.h)
        )


class ReinforcedColumn:
    """`directions` are x and y for a rectangle; a circle has one. Refuses bars that cannot fit.

    `diameter` is the thickest bar's, and every centre lies in line with those bars'.
    """

    def __init__(self, concrete: BareColumn, materials: Materials, column: Column) -> None:
        assert column.cage and column.stirrups
        self.concrete, self.materials, self.column, self.cage = (
            concrete,
            materials,
            column,
            column.cage,
        )
        self.trace = t = concrete.trace
        self.links = shear.trace_links(t, column.stirrups)
        self.clear_cover = t.input(column.cover, "c", "mm", "Copriferro")
        self.cover = layers.bar_cover(t, self.clear_cover, self.links.diameter)
        title = "Diametro delle barre" + " di spigolo" * any(self.cage.thinner)
        self.diameter = t.input(self.cage.diameter, "phi", "mm", title)
        self.between = self._between()
        self.diameters = sorted(
            {step.value: step for step in (self.diameter, *self.between)}.values(),
            key=lambda step: -step.value,
        )
        self.inset = t.apply(INSET, c_l=self.cover, phi=self.diameter)
        if column.shaft.is_circular:
            self.count = self._count(t, self.cage.along_b, "n", "Numero di barre")
            reach = t.apply(REACH, h=concrete.h, a=self.inset)
            spacing = t.apply(CHORD, r=reach, n=self.count)
            self.directions = [
                Direction("", t, concrete.b, concrete.h, concrete.inertias[0], reach, spacing, [])
            ]
        else:
            along_b = self._count(t, self.cage.along_b, "n_1", "Barre lungo il lato b")
            along_h = self._count(t, self.cage.along_h, "n_2", "Barre lungo il lato h")
            self.count = t.apply(BAR_COUNT, n_b=along_b, n_h=along_h)
            self.directions = [
                self._direction(0, along_b, along_h),
                self._direction(1, along_h, along_b),
            ]
        self.counts = [self.count]  # of each of `diameters`
        if any(self.cage.thinner):
            self.counts = [
                self._count(t, count, f"n_t,{i}", f"Numero di barre Ø{number(size)}")
                for i, (count, size) in enumerate(self.cage.bars.groups, 1)
            ]
        self.A_s = t.apply(layers.AREA, "A_s", "Armatura totale", n=self.counts, phi=self.diameters)
        if min(direction.spacing.value for direction in self.directions) < self.diameter.value:
            source = self.cage.diameter.source or column.source
            raise refusal(source, f"le barre {self.cage} non entrano nella sezione {column.shaft}")

    def _between(self) -> list[Step]:
        """The diameters between the corners, on the sides b and h."""
        t, (b, h), title = self.trace, self.cage.thinner, "Diametro delle barre intermedie"
        if b and h and b.value == h.value:
            return [t.input(b, "phi_i", "mm", title)] * 2
        return [
            t.input(size, f"phi_i,{side}", "mm", f"{title}, lato {side}") if size else self.diameter
            for side, size in (("b", b), ("h", h))
        ]

    def _count(self, t: Trace, count: int, symbol: str, title: str) -> Step:
        return t.input(self.cage.diameter._replace(value=count, note=""), symbol, "", title)

    @cached_property
    def _integers(self) -> dict[float, Step]:
        return {}

    def _constant(self, value: float) -> Step:
        if value not in self._integers:
            self._integers[value] = self.trace.lookup(
                value, f"k_{value:g}", "", "Numero d'ordine della fila", ""
            )
        return self._integers[value]

    def _direction(self, axis: int, across: Step, along: Step) -> Direction:
        body, name = self.concrete.bodies[axis], "xy"[axis]
        t, letter = body.trace, "yx"[axis]
        reach = t.apply(REACH, f"r_{letter}", h=body.h, a=self.inset)
        spacing = t.apply(SPACING, f"i_{letter}", r=reach, n=along)
        two, placed, levels = t.lookup(2, "n_i", "", "Barre di una fila intermedia", ""), [], []
        outer = [across], [self.diameter]
        if self.cage.thinner[axis]:
            corners = t.lookup(2, "n_sp", "", "Barre di spigolo di una fila esterna", "")
            inner = self._count(t, int(across.value) - 2, "n_in", "Barre tra i due spigoli")
            outer = [corners, inner], [self.diameter, self.between[axis]]
        for row in range(int(along.value)):
            counts, sizes = (
                outer if row in (0, along.value - 1) else ([two], [self.between[1 - axis]])
            )
            groups = tuple((int(n.value), d.value) for n, d in zip(counts, sizes, strict=True))
            layer = Layer(str(row + 1), self.column.source, Bars(groups), noun="fila")
            levels.append(
                t.apply(ALONG, f"{letter}_{row + 1}", r=reach, k=self._constant(row), i=spacing)
            )
            area = t.apply(
                layers.AREA,
                f"A_s,{row + 1}",
                f"Area, fila {row + 1}",
                n=counts,
                phi=sizes,
            )
            depth = t.apply(DEPTH, f"d_{row + 1}", h=body.h, y=levels[-1])
            placed.append(Placed(LayerSteel(layer, counts, sizes, area), depth))
        section = CrossSection(t, self.materials, body, placed, self.cover)
        return Direction(
            name,
            t,
            body.b_w,
            body.h,
            self.concrete.inertias[axis],
            reach,
            spacing,
            levels,
            section,
            across,
        )

    @cached_property
    def _bar_areas(self) -> dict[float, Step]:
        one = self.trace.lookup(1, "n_u", "", "Una barra", "")
        return {
            size.value: self.trace.apply(
                layers.AREA,
                f"A_phi,{i + 1}" if i else "A_phi",
                "Area di una barra",
                n=[one],
                phi=[size],
            )
            for i, size in enumerate(self.diameters)
        }

    @cached_property
    def arrangements(self) -> list[list[CageBar]]:
        """A rectangle's bars; or a circle's, with a bar on the axis of bending and with none."""
        if self.concrete.bodies:
            ys, xs = (direction.levels for direction in self.directions)
            sizes = {
                (True, True): self.diameter,
                (True, False): self.between[0],
                (False, True): self.between[1],
            }
            places = [
                (x, y, size)
                for y in ys
                for x in xs
                if (size := sizes.get((y in (ys[0], ys[-1]), x in (xs[0], xs[-1]))))
            ]
            return [
                [
                    CageBar(str(i), self._bar_areas[size.value], x, y, size)
                    for i, (x, y, size) in enumerate(places, 1)
                ]
            ]
        found = []
        for turn in (0, 0.5):
            t, given = (
                self.trace.scope(f"giro{turn}"),
                {"r": self.directions[0].reach, "n": self.count},
            )
            heights = [
                t.apply(AROUND, f"y_{i + 1}", k=self._constant(i + turn), **given)
                for i in range(self.cage.count)
            ]
            area = self._bar_areas[self.diameter.value]
            found.append(
                [CageBar(str(i), area, None, y, self.diameter) for i, y in enumerate(heights, 1)]
            )
        return found

    @cached_property
    def solvers(self) -> list[biaxial.InclinedSolver]:
        b, h = self.concrete.b.value, self.concrete.h.value
        points = biaxial.rectangle(b, h) if self.concrete.bodies else biaxial.circle(h)
        return [
            biaxial.InclinedSolver(
                points,
                [(bar.x.value if bar.x else 0, bar.y.value, bar.area.value) for bar in bars],
                self.materials.laws,
            )
            for bars in self.arrangements
        ]

    @cached_property
    def _axial_resistances(self) -> Sequence[Step]:
        m, t = self.materials, self.trace.scope("assiale")
        given = {
            "f_cd": m.f_cd,
            "f_yd": m.f_yd,
            "E_s": m.E_s,
            "eps_c2": m.eps_c2,
            "A_c": self.concrete.A_c,
        }
        return [
            t.apply(rule, A_s=[self.A_s], **given)
            for rule in (bending.N_RD_TENSION, bending.N_RD_COMPRESSION)
        ]

    def axial_resistance(self, force: float) -> Step:
        return self._axial_resistances[force > 0]

    def _links_across(self, direction: Direction) -> shear.Links:
        """A leg counts only if it has a bar to hold."""
        assert direction.across
        bars, links = direction.across, self.links
        if bars.value >= links.stirrups.legs.value:
            return links
        title = "Area dei bracci che hanno una barra da trattenere"
        area = direction.trace.apply(A_SW, "A_sw,eff", title, n=bars, phi=links.diameter)
        return links._replace(area=area)

    @cached_property
    def webs(self) -> list[tuple[shear.Links, dict[str, Step]]]:
        """For each direction, the stirrups and the web that carry its shear."""
        if self.concrete.bodies:
            return [
                (self._links_across(d), {"b_w": d.width, "d": d.section.layers[-1].y})
                for d in self.directions
                if d.section
            ]
        t, diameter = self.trace, self.concrete.h
        web = {
            "b_w": t.apply(code.CIRCLE_WEB, D=diameter),
            "d": t.apply(code.CIRCLE_DEPTH, D=diameter, r=self.directions[0].reach),
        }
        return [(self.links._replace(area=t.apply(code.HOOP_AREA, A_sw=self.links.area)), web)]

    def positions(self) -> list[tuple[float, float]]:
        """(x, y) of every bar, for a drawing."""
        if self.concrete.bodies:
            return [(bar.x.value, bar.y.value) for bar in self.arrangements[0] if bar.x]
        reach, count = self.directions[0].reach.value, self.cage.count
        return [
            (reach * math.sin(2 * math.pi * i / count), reach * math.cos(2 * math.pi * i / count))
            for i in range(count)
        ]
