"""A joint in the plane of its beams: the forces of their bars, the strut, and the sizes that count."""

from __future__ import annotations

from rcreport.drawing.column import CageView
from rcreport.drawing.scene import Canvas, Disc, Label, Point, Scene
from rcreport.drawing.sheets import Tile
from rcreport.members.column.hoop_layer import HoopLayer
from rcreport.members.joint import JointPanel
from rcreport.trace import Step
from rcreport.trace.numbers import quantity

_COLUMN, _BEAM, _ARM, _STUB = 13.0, 11.0, 24.0, 8.0  # half sizes and reaches, on paper
_INSET = 2.5
_APART = 0.6  # on paper, between two hoops that lie one on the other


def _named(name: str, step: Step) -> str:
    return f"${name}$ = {quantity(step.value, step.unit)}"


def forces(panel: JointPanel, has_above: bool) -> Scene:
    """Not to scale. The first beam is drawn on the left, and the plan beside the elevation."""
    scene, x, y = Scene(width=165, height=54), 56.0, 31.0
    bars, level = _COLUMN - _INSET, _BEAM - _INSET
    scene.box(
        x - _COLUMN - _ARM, y - _BEAM, x + _COLUMN + _ARM * panel.is_interior, y + _BEAM, "concrete"
    )
    scene.box(
        x - _COLUMN, y - _BEAM - _STUB, x + _COLUMN, y + _BEAM + _STUB * has_above, "concrete"
    )
    up = 1 if panel.bars[0] is panel.beams[0].A_top else -1
    strut = [(-bars, -level), (4 - bars, -level), (bars, level - 3)]
    strut += [(-u, -v) for u, v in strut]
    scene.shape([(x + u, y + up * v) for u, v in strut], "compression")
    for side in (-1, 1):
        top = y + (_BEAM + _STUB if has_above else level)
        scene.line([(x + side * bars, y - _BEAM - _STUB), (x + side * bars, top)], "thin-bar")
        reach = _COLUMN + _ARM if panel.is_interior else bars
        scene.line([(x - _COLUMN - _ARM, y + side * level), (x + reach, y + side * level)], "rebar")
    for side, area in zip((-1, 1), panel.bars, strict=False):
        end, z = x + side * (_COLUMN + _ARM), y - side * up * level
        scene.arrow((end, z), (end + side * 9, z))
        beyond = y - side * up * _BEAM
        way = "n" if beyond > y else "s"
        scene.add(Label((end - side * 6, beyond), _named("A_s", area), way, size=7.5))
        scene.add(
            Label((end + side * 9, z), "$gamma_Rd$ $A_s$ $f_yd$", "s" if z > y else "n", size=7.5)
        )
    scene.arrow((x + 7, y), (x - 7, y))
    scene.add(Label((x, y), "$V_jbd$", "n", size=7.5))
    foot = y - _BEAM - _STUB - 2.5
    scene.dimension((x - bars, foot), (x + bars, foot), _named("h_jc", panel.sizes["h_jc"]), "s")
    z = x - _COLUMN - _ARM + 1.5
    scene.dimension((z, y - level), (z, y + level), "", "e")
    scene.items[-1] = Label((z, y), _named("h_jw", panel.lever), "e", "dimension", 7.5)
    _plan(scene, panel, (132.0, y))
    return scene


def _plan(scene: Scene, panel: JointPanel, centre: tuple[float, float]) -> None:
    (x, y), scale = centre, 12 / max(each.value for each in (panel.depth, panel.width, panel.web))
    depth, width, web, effective = (
        scale * each.value for each in (panel.depth, panel.width, panel.web, panel.sizes["b_j"])
    )
    right = x + depth + 6 * panel.is_interior
    scene.box(x - depth - 6, y - web, right, y + web, "concrete")
    scene.box(x - depth, y - width, x + depth, y + width, "concrete")
    scene.box(x - depth, y - effective, x + depth, y + effective, "compression")
    foot = y - max(width, web) - 2.5
    scene.dimension((x - depth, foot), (x + depth, foot), _named("h_c", panel.depth), "s")
    for z, half, name, step, side in (
        (x - depth - 8, web, "b_w", panel.web, "w"),
        (right + 2, effective, "b_j", panel.sizes["b_j"], "e"),
        (right + 8, width, "b_c", panel.width, "e"),
    ):
        scene.dimension((z, y - half), (z, y + half), _named(name, step), side)


def layer_tile(view: CageView, layer: HoopLayer, scale: int) -> Tile:
    """The joint in plan, with every leg that its check counts."""
    view = view._replace(ties=(0, 0))
    halves = [(side / 2 - view.cover) / scale for side in (view.b, view.h)]
    gap = max(0.7 * max(view.diameters) / scale, _APART / 2)

    def draw(canvas: Canvas, corner: Point) -> None:
        x, y = corner[0] + view.b / 2 / scale + 6.5, corner[1] - view.h / 2 / scale - 5
        view.draw(canvas, (x, y), 1 / scale, unit=10)
        b, h = (half + _APART for half in halves)
        if layer.closed > 1 and view.is_circular:
            canvas.add(Disc((x, y), h, "stirrup"))
        elif layer.closed > 1:
            canvas.box(x - b, y - h, x + b, y + h, "stirrup")
        for axis, (held, paired) in enumerate(zip(layer.held, layer.paired, strict=True)):
            places = sorted({round(bar[axis], 3) / scale for bar in view.bars})
            for tie in range(held):
                z = places[round((tie + 1) * (len(places) - 1) / (held + 1))]
                for beside in (z + gap, z - gap)[: 1 + (tie < paired)]:
                    ends = [(beside, s * halves[1 - axis])[:: 1 - 2 * axis] for s in (-1, 1)]
                    canvas.line([(x + u, y + v) for u, v in ends], "stirrup")

    return Tile(view.b / scale + 7, view.h / scale + 12, draw)
