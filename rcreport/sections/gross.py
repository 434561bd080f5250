"""The concrete of a section, traced: dimensions, area, centroid, and its bands from either face."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from rcreport.model.section import Face, Outline
from rcreport.trace import Formula, Step, Trace

_AREA, _CENTROID = "Area della sezione di calcestruzzo", "Baricentro, dal lembo superiore"
AREA = Formula("A_c = b * h", "mm2", _AREA)
CENTROID = Formula("y_G = h / 2", "mm", _CENTROID)
AREA_FLANGED = Formula("A_c = b_w * h + sum((b_f - b_w) * h_f)", "mm2", _AREA)
CENTROID_FLANGED = Formula(
    "y_G = (b_w * h ** 2 / 2 + (b_1 - b_w) * h_1 ** 2 / 2"
    " + (b_2 - b_w) * h_2 * (h - h_2 / 2)) / A_c",
    "mm",
    _CENTROID,
)
CENTROID_T = Formula("y_G = (b_w * h ** 2 + (b_f - b_w) * h_f ** 2) / (2 * A_c)", "mm", _CENTROID)
CENTROID_INVERTED_T = Formula(
    "y_G = h - (b_w * h ** 2 + (b_f - b_w) * h_f ** 2) / (2 * A_c)", "mm", _CENTROID
)
INERTIA = Formula("I_c = b * h ** 3 / 12", "mm4", "Momento d'inerzia della sezione di calcestruzzo")
INERTIA_FLANGED = Formula(
    "I_c = sum(b * ((y_b - y_G) ** 3 - (y_a - y_G) ** 3) / 3)", "mm4", INERTIA.title
)
PERIMETER = Formula("u = 2 * (h + b_w + sum(b_f - b_w))", "mm", "Perimetro")
FROM_OTHER_FACE = Formula("d = h - y", "mm", "Distanza dal lembo opposto")


class Band(NamedTuple):
    start: Step
    end: Step
    width: Step


class TracedFlange(NamedTuple):
    width: Step
    depth: Step


class GrossSection:
    """`rib` is the joist's own section, where this one is its solid band."""

    rib: GrossSection | None = None

    def __init__(self, trace: Trace, outline: Outline, rib: GrossSection | None = None) -> None:
        self.trace, self.outline, self.rib = trace, outline, rib
        t = trace
        given = {f: x for f, x in ((Face.TOP, outline.top), (Face.BOTTOM, outline.bottom)) if x}
        self.flanges: dict[Face, TracedFlange] = {}
        for face, flange in given.items():
            mark, which = (f",{face}", f" {face.adjective}") if len(given) > 1 else ("", "")
            self.flanges[face] = TracedFlange(
                t.input(flange.width, f"b_f{mark}", "mm", f"Larghezza dell'ala{which}"),
                t.input(flange.depth, f"h_f{mark}", "mm", f"Spessore dell'ala{which}"),
            )
        web = ("b_w", "Larghezza dell'anima") if given else ("b", "Larghezza della sezione")
        self.b_w = t.input(outline.web, web[0], "mm", web[1])
        self.h = t.input(outline.h, "h", "mm", "Altezza della sezione")
        self.A_c, self.y_G = self._flanged() if given else self._rectangular()
        self._bands: dict[Face, list[Band]] = {}

    def turned(self, trace: Trace) -> GrossSection:
        """A rectangle seen from its side, to be bent about its other axis."""
        other = GrossSection.__new__(GrossSection)
        other.trace, other.outline = trace, Outline(self.outline.h, self.outline.web)
        other.b_w, other.h, other.A_c, other.flanges, other._bands = (
            self.h,
            self.b_w,
            self.A_c,
            {},
            {},
        )
        other.y_G = trace.apply(CENTROID, h=other.h)
        return other

    @cached_property
    def inertia(self) -> Step:
        if not self.flanges:
            return self.trace.apply(INERTIA, b=self.b_w, h=self.h)
        starts, ends, widths = zip(*self.bands(Face.TOP), strict=True)
        return self.trace.apply(INERTIA_FLANGED, b=widths, y_a=starts, y_b=ends, y_G=self.y_G)

    @cached_property
    def perimeter(self) -> Step:
        widths = [flange.width for flange in self.flanges.values()]
        return self.trace.apply(PERIMETER, h=self.h, b_w=self.b_w, b_f=widths)

    def _rectangular(self) -> tuple[Step, Step]:
        return self.trace.apply(AREA, b=self.b_w, h=self.h), self.trace.apply(CENTROID, h=self.h)

    def _flanged(self) -> tuple[Step, Step]:
        t, web = self.trace, {"b_w": self.b_w, "h": self.h}
        widths, depths = zip(*self.flanges.values(), strict=True)
        area = t.apply(AREA_FLANGED, b_f=widths, h_f=depths, **web)
        if len(widths) == 1:
            formula = CENTROID_T if Face.TOP in self.flanges else CENTROID_INVERTED_T
            return area, t.apply(formula, b_f=widths[0], h_f=depths[0], A_c=area, **web)
        sizes = {"b_1": widths[0], "h_1": depths[0], "b_2": widths[1], "h_2": depths[1]}
        return area, t.apply(CENTROID_FLANGED, A_c=area, **sizes, **web)

    @cached_property
    def _centroid_from_bottom(self) -> Step:
        title = "Baricentro, dal lembo inferiore"
        return self.trace.apply(FROM_OTHER_FACE, "y_G,inf", title, h=self.h, y=self.y_G)

    def centroid(self, face: Face) -> Step:
        """The centroid's distance from `face`."""
        return self._centroid_from_bottom if self.flanges and face is Face.BOTTOM else self.y_G

    @cached_property
    def _origin(self) -> Step:
        return self.trace.lookup(0, "y_0", "mm", "Profondità del lembo compresso", "")

    def bands(self, face: Face) -> list[Band]:
        """The rectangles of the section, in order from `face`."""
        if face not in self._bands:
            near, far = self.flanges.get(face), self.flanges.get(face.opposite)
            start, end = near.depth if near else self._origin, self.h
            if far:
                title = f"Fine dell'anima, dal lembo {face.adjective}"
                end = self.trace.apply(FROM_OTHER_FACE, f"y_w,{face}", title, h=end, y=far.depth)
            self._bands[face] = [
                *([Band(self._origin, start, near.width)] if near else []),
                Band(start, end, self.b_w),
                *([Band(end, self.h, far.width)] if far else []),
            ]
        return self._bands[face]

    def width_between(self, top: float, bottom: float) -> Step:
        """The least width of the section between two depths."""
        for face, flange in self.flanges.items():
            reach = bottom if face is Face.TOP else self.h.value - top
            if reach <= flange.depth.value:
                return flange.width
        return self.b_w
