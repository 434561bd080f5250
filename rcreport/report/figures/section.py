"""Figures of a section: its state at failure, its N-M domain, the search for its neutral axis."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from statistics import fmean

from rcreport.drawing.scene import Chart, Label, Point, Scene, padded
from rcreport.drawing.section import BarRow, SectionView
from rcreport.model.section import Bars, Face
from rcreport.sections.bending import BendingResistance, FailureState
from rcreport.sections.layers import rows_of
from rcreport.sections.reinforced import CrossSection
from rcreport.sections.shear import Links
from rcreport.trace import Check, Step
from rcreport.trace.numbers import number

_PITCH = 3.1  # mm of paper between labels in a stack


def view_of(section: CrossSection, links: Links | None) -> SectionView:
    rows = []
    for row in rows_of(section.layers):
        bars = [(b, p.y.value) for p in row if isinstance(b := p.steel.layer.steel, Bars)]
        sizes = tuple((diameter, y) for group, y in bars for diameter in group.diameters)
        added = Bars(tuple((n, size) for size, n in Counter(size for size, _ in sizes).items()))
        label = str(added) if row[1:] else row[0].steel.label  # a mat is named by its pitch
        rows.append(BarRow(label, row[0].y.value, section.row_width(row).value, sizes))
    body = section.body
    for layer in section.layers:
        if not layer.thickest:
            width = body.width_between(*layer.extent).value
            rows.append(BarRow(layer.steel.label, layer.y.value, width, ()))
    cover = section.cover.value if section.cover else 0.1 * body.b_w.value
    stirrup = links.diameter.value if links else 0.0
    legs = int(links.stirrups.legs.value) if links else 0
    return SectionView(body.outline, tuple(rows), min(cover, 0.4 * body.b_w.value), stirrup, legs)


def _scale(section: CrossSection) -> float:
    outline = section.body.outline
    return min(42 / outline.h.value, 44 / outline.width)


def plain(section: CrossSection, links: Links | None) -> Scene:
    scale = _scale(section)
    height = section.body.h.value * scale
    scene = Scene(width=100, height=height + 16)
    view_of(section, links).draw(scene, (45, height + 8), scale)
    return scene


def at_failure(resistance: BendingResistance, links: Links | None) -> Scene:
    """The dimensioned section beside its strains, and its stresses with their resultants."""
    side, state = resistance.side, resistance.state
    if state is None:
        return plain(side.section, links)
    scale, h = _scale(side.section), side.section.body.h.value
    top = h * scale + 9
    scene = Scene(width=170, height=top + 12)
    view_of(side.section, links).draw(scene, (35, top), scale)
    face, sense = (top, -scale) if side.stretched is Face.BOTTOM else (9.0, scale)
    diagrams = _Diagrams(scene, state, h, face, sense)
    diagrams.strains(96)
    diagrams.stresses(140)
    for x, title in (
        (35, "Sezione [mm]"),
        (96, "$eps$ [‰]"),
        (143, "$sigma$ [MPa] e risultanti [kN]"),
    ):
        scene.add(Label((x, top + 9.5), title))
    diagrams.resultants(side.centroid.value, 140)
    return scene


class _Diagrams:
    """Draws along the depth: `face` is the compressed face on paper, `sense` paper mm per mm."""

    def __init__(
        self, scene: Scene, state: FailureState, h: float, face: float, sense: float
    ) -> None:
        self.scene, self.state, self.h, self.face, self.sense = scene, state, h, face, sense
        self.x = state.x.value
        self.outward = "n" if sense < 0 else "s"

    def at(self, x: float, depth: float) -> Point:
        return x, self.face + depth * self.sense

    def strain(self, depth: float) -> float:
        return self.state.eps_c.value * (self.x - depth) / self.x

    def levels(self, depths: Sequence[float]) -> list[float]:
        """Depths for labels, in the order of `depths`: each run of close ones is spread evenly."""
        pitch = _PITCH / abs(self.sense)
        runs: list[list[int]] = []

        def first(run: list[int]) -> float:
            return fmean(depths[i] for i in run) - pitch * (len(run) - 1) / 2

        for index in sorted(range(len(depths)), key=depths.__getitem__):
            runs.append([index])
            while len(runs) > 1 and first(runs[-2]) + pitch * len(runs[-2]) > first(runs[-1]):
                runs[-2:] = [runs[-2] + runs[-1]]
        found = {i: first(run) + rank * pitch for run in runs for rank, i in enumerate(run)}
        return [found[i] for i in range(len(depths))]

    def is_off(self, level: float, depth: float) -> bool:
        return abs((level - depth) * self.sense) > 0.8

    def strains(self, axis: float) -> None:
        scene, at, h = self.scene, self.at, self.h
        low, high = min(self.strain(h), 0), max(self.strain(0), 0)
        scale = 24 / (high - low)
        axis -= scale * (high + low) / 2
        zero = min(max(self.x, 0), h)
        for start, end, style in ((0, zero, "compression"), (zero, h, "tension")):
            edge = [at(axis + scale * self.strain(y), y) for y in (start, end)]
            scene.shape([at(axis, start), *edge, at(axis, end)], style)
        scene.add(
            Label(
                at(axis + scale * self.strain(0), 0),
                number(self.state.eps_c.shown),
                self.outward,
                size=7.5,
            )
        )
        layers = {
            round(item.depth.value, 1): item.strain
            for item in self.state.resultants
            if item.strain and item.depth
        }
        for (depth, strain), level in zip(layers.items(), self.levels(list(layers)), strict=True):
            tip = at(axis + scale * strain.value, depth)
            scene.line([at(axis, depth), tip], "thin")
            # Clear of the diagram's sloping edge, all the way down the label.
            beside = (level + half / self.sense for half in (-_PITCH / 2, _PITCH / 2))
            edge_x = min(axis, *(axis + scale * self.strain(min(y, h)) for y in beside))
            near = min(tip, at(axis, depth))
            place = at(min(edge_x, near[0]) - 2 * self.is_off(level, depth), level)
            if self.is_off(level, depth):
                scene.line([near, place], "leader")
            scene.add(Label(place, number(strain.shown), "w", size=7.5))
        if 0 < self.x < h:
            scene.line([at(axis, self.x), at(140, self.x)], "axis")
            inward = "s" if self.sense < 0 else "n"
            scene.add(Label(at(124, self.x), f"$x$ = {number(self.x)}", inward, size=7.5))

    def stresses(self, axis: float) -> None:
        scene, at, laws = self.scene, self.at, self.state.laws
        if self.x > 0:
            if laws.block:
                profile = [
                    (0.0, laws.block[1]),
                    (min(laws.block[0] * self.x, self.h), laws.block[1]),
                ]
            else:
                depths = [min(self.x, self.h) * i / 30 for i in range(31)]
                profile = [(y, laws.concrete_stress(self.strain(y))) for y in depths]
            edge = [at(axis - 10 * stress / laws.f_cd, y) for y, stress in profile]
            scene.shape([at(axis, 0), *edge, at(axis, profile[-1][0])], "compression")
            scene.add(Label(at(axis - 5, 0), number(profile[0][1]), self.outward, size=7.5))
        scene.line([at(axis, 0), at(axis, self.h)])

    def resultants(self, centroid: float, axis: float) -> None:
        items = self.state.resultants
        depths = [item.depth.value if item.depth else centroid - item.arm.value for item in items]
        for item, depth, level in zip(items, depths, self.levels(depths), strict=True):
            force, near, far = item.force, self.at(axis, depth), self.at(axis + 6, depth)
            self.scene.arrow(*((far, near) if force.value > 0 else (near, far)))
            place = self.at(axis + 7.5, level)
            if self.is_off(level, depth):
                self.scene.line([far, place], "leader")
            self.scene.add(Label(place, f"${force.symbol}$ = {number(force.shown)}", "e", size=7.5))


def _plot_demands(
    scene: Scene, chart: Chart, demands: Sequence[tuple[Point, Check]], named: int
) -> None:
    """The demand points, told apart by their marks; the worst of them are named."""
    for failed, style, text in ((False, "point", "verificato"), (True, "failed", "non verificato")):
        if points := [point for point, check in demands if check.failed is failed]:
            chart.marks(points, style)
            scene.legend.append((style, text))
    for point, check in sorted(demands, key=lambda entry: -entry[1].severity)[:named]:
        chart.add(Label(point, check.case, "ne se nw sw", size=7.5, literal=True, optional=True))


def closed_domain(
    boundary: list[Point],
    demands: Sequence[tuple[Point, Check]],
    titles: tuple[str, str],
    width: float,
    named: int = 12,
) -> Scene:
    everything = boundary + [point for point, _ in demands]
    chart = Chart(
        frame=(15, 9, width - 18, 46),
        x_range=padded(x for x, _ in everything),
        y_range=padded(y for _, y in everything),
        x_title=titles[0],
        y_title=titles[1],
    )
    chart.shape(boundary, "diagram")
    chart.line([(x, 0) for x in chart.x_range], "dimension")
    chart.line([(0, y) for y in chart.y_range], "dimension")
    scene = Scene(width=width, height=60, charts=[chart])
    _plot_demands(scene, chart, demands, named)
    return scene


def domain(boundary: Step, demands: Sequence[tuple[Step, Check]], width: float = 130) -> Scene:
    """`demands` pairs each axial force with the check of the moment that goes with it."""
    assert boundary.table
    edge = [(float(n) / 1e3, float(m) / 1e6) for n, m in boundary.table.rows]
    points = [((axial.shown, check.demand.shown), check) for axial, check in demands]
    titles = "$N$ [kN], positivo di compressione", "$M$ [kNm]"
    return closed_domain(edge, points, titles, width)


def search(state: FailureState) -> Scene:
    """ΔN against x, with the iterates numbered as in their table."""
    assert state.curve and state.curve.table and state.x.table
    curve = [(float(x), float(residual) / 1e3) for x, residual in state.curve.table.rows]
    log = state.x.table
    iterates = [(x, dn / 1e3) for x, dn in zip(log.column("x"), log.column("DeltaN"), strict=True)]
    chart = Chart(
        frame=(14, 9, 52, 37),
        x_range=padded((x for x, _ in curve), 0.02),
        y_range=padded([0, *(y for _, y in curve)]),
        x_title="$x$ [mm]",
        y_title="$F$($x$) = $DeltaN$ [kN]",
    )
    chart.line([(x, 0) for x in chart.x_range], "dimension")
    chart.line(curve, "curve")
    chart.marks(iterates[:-1], "hollow")
    chart.marks(iterates[-1:], "point")
    last = len(iterates)
    for count, point in [(last, iterates[-1]), *enumerate(iterates[:-1], 1)]:
        sides = "se" if count == last else "nw"
        chart.add(Label(point, str(count), sides, size=7.5, optional=count != last))
    return Scene(width=68, height=48, charts=[chart])
