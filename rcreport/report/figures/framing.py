"""Where a structure's beams meet its columns: each drawn with the other, and the typical joints."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rcreport.drawing import joint as detail
from rcreport.drawing.sheets import Sheet, cm
from rcreport.members.beam.result import BeamResult
from rcreport.members.column.result import ColumnResult
from rcreport.report.figures import drawings
from rcreport.report.figures.column import cage_view
from rcreport.structures.building.result import BuildingResult
from rcreport.structures.frame.result import FrameResult
from rcreport.trace.numbers import number

_COLUMNS, _JOINTS = "pilastri", "nodi tipici"


class FramedJoint(NamedTuple):
    """At a `node` of a beam, seen across it. Along `axis` 1 the columns show their side h."""

    beam: BeamResult
    node: int
    axis: int
    below: ColumnResult
    above: ColumnResult | None

    def width(self, column: ColumnResult | None) -> float:
        if column is None:
            return 0.0
        return (column.column.shaft.h if self.axis else column.column.shaft.b).value

    @property
    def depths(self) -> tuple[float, ...]:
        """Of the spans on the left and on the right; 0 where there is none."""
        depths = [0.0, *(span.outline.h.value for span in self.beam.beam.spans), 0.0]
        return tuple(depths[self.node : self.node + 2])


def of_frame(result: FrameResult) -> list[FramedJoint]:
    uppers: list[Sequence[ColumnResult | None]] = [*result.columns[1:]]
    uppers.append([None] * len(result.columns[0]))
    return [
        FramedJoint(beam, node, 1, *pair)
        for beam, *rows in zip(result.beams, result.columns, uppers, strict=True)
        for node, pair in enumerate(zip(*rows, strict=True), beam.beam.first_axis)
    ]


def of_building(result: BuildingResult) -> list[FramedJoint]:
    building = result.analysis.building
    posts = {post[:2]: own for post, own in zip(building.posts, result.columns, strict=True)}
    return [
        FramedJoint(beam, index, own.axis, posts[own.floor, node], posts.get((own.floor + 1, node)))
        for own, beam in zip(building.girders, result.beams, strict=True)
        for index, node in enumerate(own.nodes)
    ]


def beams(joints: Sequence[FramedJoint]) -> dict[str, list[Sheet]]:
    widths: dict[BeamResult, dict[int, tuple[float, float]]] = defaultdict(dict)
    for joint in joints:
        widths[joint.beam][joint.node] = joint.width(joint.below), joint.width(joint.above)
    return {beam.id: drawings.of_beam(beam, False, columns=own) for beam, own in widths.items()}


def columns(
    storeys: Sequence[Sequence[ColumnResult]], joints: Sequence[FramedJoint], paged: bool
) -> list[Sheet]:
    """`joints` are those in the plane of the elevations."""
    drawn = drawings.of_columns(storeys, paged, {joint.below.id: joint.depths for joint in joints})
    return [sheet._replace(series=_COLUMNS) for sheet in drawn]


def _shaft(joint: FramedJoint, result: ColumnResult | None) -> detail.ShaftView | None:
    if not (result and result.quantities and result.shaft):
        return None
    column, quantities, width = result.column, result.quantities, joint.width(result)
    assert column.cage
    view = cage_view(result.shaft)
    return detail.ShaftView(
        f"{result.name}: {column.cage}",
        width,
        column.height.value,
        column.cover.value,
        tuple(sorted({round(bar[joint.axis]) for bar in view.bars})),
        quantities.hook,
        quantities.crank or 0.0,
        tuple(
            (f"{len(z.levels)}Ø{number(z.diameter)}/{cm(z.pitch)}", z.levels, z.is_joint)
            for z in quantities.zones
        ),
    )


def _detail(joint: FramedJoint) -> Sheet | None:
    verification, below = joint.beam.verification, _shaft(joint, joint.below)
    if not (verification and below and all(r.steel.diameters for r in verification.layout.runs)):
        return None
    beam = joint.beam.beam
    view = detail.JointView(
        beam.axes[joint.node],
        joint.depths,
        beam.cover.value,
        [drawings.drawn_bar(verification, run) for run in verification.layout.runs],
        [z for zone in verification.quantities.stirrups for z in zone],
        below,
        _shaft(joint, joint.above),
    )
    kind = ("interno" if all(joint.depths) else "di estremità") + " in sommità" * (not joint.above)
    title = f"Nodo {kind}: {beam.axis_name(joint.node)}, trave {joint.beam.name}"
    note = "Le posizioni sono quelle della trave. Per gli altri nodi vedi travi e pilastri."
    return Sheet(title, detail.SCALE, view.scene(), note, _JOINTS)


def typical(joints: Sequence[FramedJoint]) -> list[Sheet]:
    """Each way, the first at an end and the first between spans, with a column above and without."""
    found: dict[object, Sheet] = {}
    for joint in joints:
        key = joint.axis, all(joint.depths), joint.above is None
        if key not in found and (sheet := _detail(joint)):
            found[key] = sheet
    return list(found.values())
