"""The plan of a building's foundations."""

from __future__ import annotations

from itertools import pairwise

from rcreport.drawing.scene import Label, Point, Scene
from rcreport.drawing.sheets import Sheet, cm
from rcreport.model.beam import Beam
from rcreport.model.building import Building, line_name

_WIDTH, _TALLEST, _NEAR, _FAR = 170.0, 150.0, 17.0, 8.0  # mm of paper
_SCALES = (50, 100, 150, 200, 250, 500, 1000, 5000)


def plan(building: Building) -> Sheet:
    given, grid = building.foundations, building.grid
    assert given
    reach = max(
        *(side.value / 2 for _, footing in given.pads for side in footing.sides),
        *(span.outline.width / 2 for line in given.lines for span in line.beam.spans),
        *(line.places[line.nodes[0]] for line in given.lines),
    )
    width, height = (places[-1] + 2 * reach for places in grid.lines)
    fitting = (s for s in _SCALES if width / s <= _WIDTH - _NEAR - _FAR and height / s <= _TALLEST)
    scale = next(fitting, _SCALES[-1])
    scene = Scene(width=width / scale + _NEAR + _FAR, height=height / scale + _NEAR + _FAR)
    labels = []

    def at(x: float, y: float) -> Point:
        return _NEAR + (x + reach) / scale, _NEAR + (y + reach) / scale

    def box(centre: Point, sides: Point, style: str) -> None:
        (x, y), (dx, dy) = centre, (sides[0] / 2, sides[1] / 2)
        scene.box(*at(x - dx, y - dy), *at(x + dx, y + dy), style)

    def strips(beam: Beam, origin: Point, axis: int, webs: bool) -> None:
        first = beam.axes[beam.first_axis]
        for span, (a, b) in zip(beam.spans, pairwise(beam.axes), strict=True):
            along, across = (
                (a + b) / 2 - first,
                span.outline.web.value if webs else span.outline.width,
            )
            centre = origin[0] + along * (1 - axis), origin[1] + along * axis
            box(
                centre,
                (across, b - a) if axis else (b - a, across),
                "solid" if webs else "concrete",
            )
        if webs:
            along = beam.longest_middle * beam.length - first
            outline = beam.spans[beam.span_at(along + first)].outline
            side = outline.width / 2
            x, y = (side, along) if axis else (along, side)
            text = f"{beam.id.removeprefix(f'{building.id}.')}: {str(outline).removesuffix(' cm')}"
            place = at(origin[0] + x, origin[1] + y)
            labels.append(
                Label(place, text, "ne"[axis], size=6.5, upright=bool(axis), literal=True)
            )

    for node, footing in given.pads:
        (x, y), (b_x, b_y) = grid.at(node), (side.value for side in footing.sides)
        box((x, y), (b_x, b_y), "concrete")
        text = f"{footing.id.removeprefix(f'{building.id}.')}: {footing.size.removesuffix(' cm')}"
        labels.append(Label(at(x, y + b_y / 2), text, "ne nw n", size=6.5, literal=True))
    for webs in (False, True):
        for beam, first, last in given.beams:
            strips(beam, grid.at(first), int(first[0] == last[0]), webs)
    for _, node, column in (post for post in building.posts if not post.storey):
        box(grid.at(node), (column.shaft.b.value, column.shaft.h.value), "bar")
    for axis, places in enumerate(grid.lines):

        def point(place: float, across: float, axis: int = axis) -> Point:
            along = at(place, place)[axis]
            return (across, along) if axis else (along, across)

        for index, place in enumerate(places):
            scene.line([point(place, 9), point(place, _NEAR - 1)], "axis")
            scene.add(Label(point(place, 3.5), line_name(axis, index), "c", "title"))
        for a, b in pairwise(places):
            scene.dimension(point(a, 10), point(b, 10), cm(b - a), "sw"[axis])
    scene.add(*labels)
    return Sheet("Pianta delle fondazioni", scale, scene)
