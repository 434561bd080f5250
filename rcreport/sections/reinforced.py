"""A reinforced section, and how it looks to a moment of either sign."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from rcreport.mechanics.ultimate import Solver
from rcreport.model.section import Face
from rcreport.ntc import bending
from rcreport.ntc.detailing import least_gap
from rcreport.sections.gross import FROM_OTHER_FACE, GrossSection
from rcreport.sections.layers import Placed, counts_of, diameters_of, taken_by, widest
from rcreport.sections.materials import Materials
from rcreport.trace import Formula, Step, Trace

TENSION_STEEL = Formula("A_s = sum(A)", "mm2", "Armatura del lato teso")
EFFECTIVE_DEPTH = Formula("d = sum(A * d) / A_s", "mm", "Altezza utile")
EFFECTIVE_DEPTH_ONE = Formula("d = d_1", "mm", "Altezza utile")


class CrossSection:
    """`cover` is the concrete beside the bars; None when only areas are known."""

    def __init__(
        self,
        trace: Trace,
        materials: Materials,
        body: GrossSection,
        layers: Sequence[Placed],
        cover: Step | None,
    ) -> None:
        self.trace, self.materials, self.body = trace, materials, body
        self.layers, self.cover = layers, cover
        self.areas = [layer.steel.area for layer in layers]
        self.sides: dict[Face, Side] = {}

    def side(self, stretched: Face) -> Side:
        if stretched not in self.sides:
            self.sides[stretched] = Side(self, stretched)
        return self.sides[stretched]

    def near(self, face: Face) -> list[Placed]:
        """The layers in the half nearer to `face`; those at mid-depth only if there are no others."""
        middle = self.body.h.value / 2
        offsets = [(layer, face.sign * (layer.y.value - middle)) for layer in self.layers]
        return [p for p, y in offsets if y > 1e-9] or [p for p, y in offsets if abs(y) <= 1e-9]

    def stretched_by(self, moment: float) -> Face:
        """No moment counts as a sagging one, unless there are bars only at the top."""
        sags = moment > 0 or (moment == 0 and bool(self.near(Face.BOTTOM)))
        return Face.BOTTOM if sags else Face.TOP

    def row_width(self, row: Sequence[Placed]) -> Step:
        """The width a row is spread over: the web's, or a flange's if the web is too tight."""
        sizes = [diameter.value for diameter in diameters_of(row)]
        gaps = sum(count.value for count in counts_of(row)) - 1
        needed = taken_by(row) + gaps * least_gap(max(sizes), self.materials.d_g.value)
        room = self.body.b_w.value - 2 * (self.cover.value if self.cover else 0)
        return self.body.b_w if needed <= room else widest(self.body, row)

    @cached_property
    def N_Rd_compression(self) -> Step:
        m = self.materials
        strengths = {"f_cd": m.f_cd, "f_yd": m.f_yd, "E_s": m.E_s, "eps_c2": m.eps_c2}
        formula = bending.N_RD_COMPRESSION
        return self.trace.apply(formula, A_c=self.body.A_c, A_s=self.areas, **strengths)

    @cached_property
    def N_Rd_tension(self) -> Step:
        return self.trace.apply(bending.N_RD_TENSION, A_s=self.areas, f_yd=self.materials.f_yd)

    def axial_resistance(self, force: float) -> Step:
        return self.N_Rd_compression if force > 0 else self.N_Rd_tension


class Side:
    """The section with one face stretched. Depths run from the other, compressed, face."""

    def __init__(self, section: CrossSection, stretched: Face) -> None:
        self.section, self.stretched = section, stretched
        self.trace = t = section.trace.scope("M+" if stretched is Face.BOTTOM else "M-")
        body = section.body
        self.bands = body.bands(stretched.opposite)
        self.centroid = body.centroid(stretched.opposite)
        self.layers = section.layers[:: stretched.sign]
        self.depths = [self._depth(layer) for layer in self.layers]
        self.tension = section.near(stretched)
        areas = [layer.steel.area for layer in self.tension]
        depths = [self.depths[self.layers.index(layer)] for layer in self.tension]
        self.A_s = t.apply(TENSION_STEEL, A=areas)
        if len(depths) > 1:
            self.d = t.apply(EFFECTIVE_DEPTH, A=areas, d=depths, A_s=self.A_s)
        else:
            self.d = t.apply(EFFECTIVE_DEPTH_ONE, d_1=depths[0] if depths else body.h)

    def _depth(self, layer: Placed) -> Step:
        if self.stretched is Face.BOTTOM:
            return layer.y
        symbol, title = f"d_{layer.name}", f"Dal lembo inferiore, {layer.title}"
        return self.trace.apply(FROM_OTHER_FACE, symbol, title, h=self.section.body.h, y=layer.y)

    @cached_property
    def arms(self) -> list[Step]:
        return [
            self.trace.apply(
                bending.ARM, f"z_{p.name}", f"Braccio, {p.title}", y_G=self.centroid, d=depth
            )
            for p, depth in zip(self.layers, self.depths, strict=True)
        ]

    @cached_property
    def solver(self) -> Solver:
        return Solver(
            [(band.start.value, band.end.value, band.width.value) for band in self.bands],
            [(d.value, p.steel.area.value) for p, d in zip(self.layers, self.depths, strict=True)],
            self.centroid.value,
            self.section.materials.laws,
        )

    @cached_property
    def geometry(self) -> list[Step]:
        sizes = [step for band in self.bands for step in (band.end, band.width)]
        return [*sizes, *self.depths, *self.section.areas]

    @cached_property
    def solver_inputs(self) -> list[Step]:
        return [*self.geometry, *self.section.materials.law_steps]
