"""Working drawings of a checked element, from the very bars that were checked."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from rcreport.drawing import column, sheets
from rcreport.drawing.beam import DrawnBar, Elevation
from rcreport.drawing.scene import Canvas, Point
from rcreport.drawing.section import BarRow, SectionView
from rcreport.drawing.sheets import Link, Sheet
from rcreport.members.beam.critical import all_zones
from rcreport.members.beam.result import BeamResult
from rcreport.members.beam.runs import Run
from rcreport.members.beam.verification import Verification
from rcreport.members.column.hoop_layer import HoopLayer
from rcreport.members.column.result import ColumnResult
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.members.column.ties import OF_JOINT
from rcreport.members.column.zones import HoopZone
from rcreport.model.beam import Beam, Support
from rcreport.model.column import Column
from rcreport.model.section import Outline
from rcreport.report.figures.column import cage_view
from rcreport.report.figures.joint import layer_tile
from rcreport.report.figures.section import view_of
from rcreport.results.schedule import CENTIMETRE, RING, Piece, Schedule
from rcreport.trace.numbers import number

_CLEAR_GAP = 25.0  # mm, between bars that are drawn side by side
_DISSIPATIVE = "; z.c.: zona critica; staffe con ganci a 135°, la prima a 5 cm dal pilastro"


def _specified(drawn: list[Sheet], members: Sequence[Beam | Column]) -> list[Sheet]:
    """The first sheet states the materials and the cover."""
    settings, covers = members[0].settings, sorted({member.cover.value for member in members})
    materials = f"Calcestruzzo {settings.concrete.name}, acciaio {settings.steel.name}"
    note = f"{materials}, copriferro {' e '.join(map(sheets.cm, covers))} cm"
    return [drawn[0]._replace(note=note), *drawn[1:]]


def links_of(schedule: Schedule, suffix: str = "") -> list[Link]:
    """Those whose kind ends in `suffix`."""
    return [
        Link(
            p.position,
            int(p.count.value),
            p.diameter.value,
            p.length.value,
            p.sides[:-1],
            p.sides[-1],
            p.kind == RING + suffix,
        )
        for p in schedule.pieces
        if p.kind in [kind + suffix for kind in ("staffa", "legatura", RING)]
        and p.count
        and p.diameter
    ]


def drawn_bar(verification: Verification, run: Run) -> DrawnBar:
    quantities = verification.quantities
    left, right = (
        step.value if (step := quantities.extension(run, end)) else 0.0 for end in (0, 1)
    )
    length = next(
        piece.length.value for piece in quantities.schedule.pieces if piece.position == run.name
    )
    first, second = (hook.value if hook else 0.0 for hook in run.hooks)
    start, end, depth = (
        run.ends[0].value - left,
        run.ends[1].value + right,
        min(p.y.value for p in run.placed.values()),
    )
    return DrawnBar(
        run.name,
        run.steel.label,
        length,
        start,
        end,
        depth,
        (first, second),
        verification.layout.hook_room(run),
    )


def _in_rib(row: BarRow, rib: Outline, cover: float) -> BarRow:
    """Top bars lie over the rib too, and spread beyond it only as their clear gaps need."""
    if row.depth > rib.h.value / 2:
        return row if rib.bottom else row._replace(width=min(row.width, rib.web.value))
    needed = sum(size + _CLEAR_GAP for size, _ in row.bars) - _CLEAR_GAP + 2 * cover
    return row._replace(width=min(row.width, max(rib.web.value, needed)))


def _cuts(verification: Verification) -> list[tuple[float, SectionView]]:
    """In each span, beside its supports and where it sags most."""
    layout, beam, found = verification.layout, verification.layout.beam, []
    for span, (start, end) in enumerate(pairwise(beam.axes)):
        inset = min(350.0, (end - start) / 5)
        places = [
            z
            for z, node in ((start + inset, span), (end - inset, span + 1))
            if beam.supports.value[node] is not Support.FREE
        ]
        peak = (
            verification.member.envelopes.curve("M", beam.span_face.sign)
            .peak(start + 2 * inset, end - 2 * inset)
            .z
        )
        for z in sorted(places + [peak] * (not beam.is_overhang(span))):
            view = view_of(layout.section_at(z + 0.01, "present"), layout.links_at(z))
            view = replace(view, lowered=beam.inset.value if beam.inset else 0.0)
            if beam.is_joist:  # in a solid band the bars run on as they lie in the rib
                rib = beam.spans[span].outline
                view = replace(view, rows=tuple(_in_rib(row, rib, view.cover) for row in view.rows))
            for depth, sizes in beam.web_rows:
                label, bars = (
                    f"{len(sizes)}Ø{number(sizes[0])}",
                    tuple((size, depth) for size in sizes),
                )
                view = replace(
                    view, rows=(*view.rows, BarRow(label, depth, view.outline.web.value, bars))
                )
            found.append((z, view))
    return found


def of_beam(
    result: BeamResult,
    paged: bool = True,
    completed: Callable[[SectionView], SectionView] = lambda view: view,
    columns: Mapping[int, tuple[float, float]] | None = None,
) -> list[Sheet]:
    """None where some bars are known only by their area. `completed` may add to each section."""
    verification, beam = result.verification, result.beam
    if verification is None or not all(run.steel.diameters for run in verification.layout.runs):
        return []
    schedule = verification.quantities.schedule
    bars = [drawn_bar(verification, run) for run in verification.layout.runs]
    left, right = (beam.cover.value * (beam.supports.value[n] is Support.FREE) for n in (0, -1))
    start, end = left, beam.length - right
    for piece in (
        p for p in schedule.pieces if p.kind == "barra di parete" and p.count and p.diameter
    ):
        assert piece.count and piece.diameter
        text = f"{number(piece.count.value)}Ø{number(piece.diameter.value)} di parete"
        text += " in spezzoni sovrapposti" * (piece.length.value < end - start - CENTIMETRE)
        depth = beam.web_rows[0][0]
        bars.append(DrawnBar(piece.position, text, piece.length.value, start, end, depth))
    cuts = [(z, completed(view)) for z, view in _cuts(verification)]
    views: dict[object, tuple[str, SectionView]] = {}
    named = []
    for z, view in cuts:
        key = (
            view.outline.bands,
            view.stirrup,
            view.legs,
            tuple((row.label, round(row.depth)) for row in view.rows),
        )
        named.append((views.setdefault(key, (str(len(views) + 1), view))[0], z))
    stirrups = verification.quantities.stirrups
    elevations = Elevation(beam, bars, stirrups, named, all_zones(beam), columns).sheets(paged)
    outlines = [view.outline for _, view in cuts]
    scale = sheets.detail_scale(max(o.width for o in outlines), max(o.h.value for o in outlines))
    width = max(elevations[0].scene.width, sheets.PORTRAIT)

    def details(scale: int) -> list[Sheet]:
        tiles = [sheets.section_tile(f"Sezione {n}", view, scale) for n, view in views.values()]
        tiles += [sheets.link_tile(link, scale) for link in links_of(schedule)]
        return sheets.tiled(
            "Sezioni e staffe" if beam.zones else "Sezioni", scale, tiles, width, paged
        )

    drawn = details(scale)
    if paged and len(drawn) > 1:  # a second row would stand alone on its page
        smaller = [details(other) for other in (20, 25) if other > scale]
        drawn = min([drawn, *smaller], key=len)
    first, *rest = _specified(elevations + drawn, [beam])
    note = first.note
    if beam.inset and beam.inset.value:
        note += f", più {sheets.cm(beam.inset.value)} cm sopra e sotto per l'incrocio delle barre"
    return [first._replace(note=note + _DISSIPATIVE * beam.is_dissipative), *rest]


def _stretch(zone: HoopZone) -> column.HoopStretch:
    text = f"{len(zone.levels)}Ø{number(zone.diameter)}/{sheets.cm(zone.pitch)}"
    return column.HoopStretch(zone.start, zone.end, text, zone.levels, zone.is_joint)


def _hoops(member: Column) -> str:
    """With the pitch of the critical zones in brackets."""
    close = member.critical_pitch
    return f"{member.stirrups}" + (f" (/{sheets.cm(close.value)})" if close else "")


def _joint_tile(
    names: Sequence[str], shaft: ReinforcedColumn, links: Sequence[Link], scale: int
) -> sheets.Tile:
    layer = HoopLayer.at_head(shaft.column)
    lines = [
        *textwrap.wrap(f"Nodo in testa a {', '.join(names)}", 24),
        str(layer.hoops).replace(" cm", ""),
        *f"Per strato: {layer}".replace(" e ", "\ne ").splitlines(),
    ]
    caption, plan = column.caption_tile(lines), layer_tile(cage_view(shaft), layer, scale)
    width, head = max(caption.width, plan.width), caption.height - 9

    def draw(canvas: Canvas, corner: Point) -> None:
        """The caption goes on top, so that the row is no wider than a column's."""
        x, y = corner
        caption.draw(canvas, (x + (width - caption.width) / 2, y + 5))
        plan.draw(canvas, (x + (width - plan.width) / 2, y - head))

    tiles = [sheets.link_tile(link, scale) for link in links]
    tiles[-1] = tiles[-1]._replace(width=tiles[-1].width + 4)  # thicker hoops have longer hooks
    return sheets.beside([sheets.Tile(width, head + plan.height, draw), *tiles])


def _storey(result: ColumnResult, beams: tuple[float, ...] = ()) -> column.Storey | None:
    quantities, shaft = result.quantities, result.shaft
    if quantities is None or shaft is None:
        return None

    def label(*pieces: Piece) -> str:
        """Sizes that are cut alike share one drawn bar."""
        bars = "+".join(
            f"{number(p.count.value)}Ø{number(p.diameter.value)}"
            for p in pieces
            if p.count and p.diameter
        )
        positions = "+".join(piece.position for piece in pieces)
        return sheets.piece_label(positions, bars, pieces[0].length.value)

    starters = quantities.starters
    return column.Storey(
        result.name,
        result.column,
        label(quantities.bars, *quantities.thinner_bars),
        quantities.rise.value if quantities.rise else 0.0,
        quantities.crank or 0.0,
        label(starters, *quantities.thinner_starters) if starters else "",
        starters.sides if starters else (),
        quantities.hook,
        quantities.start,
        tuple(map(_stretch, quantities.zones)),
        beams,
    )


def of_columns(
    storeys: Sequence[Sequence[ColumnResult]],
    paged: bool = True,
    beams: Mapping[str, tuple[float, ...]] | None = None,
) -> list[Sheet]:
    """The abaco, with each different section once beside its ties; then elevations line by line.

    `beams` are the depths of those that meet each column, by its id.
    """
    heads = beams if beams and not paged else {}
    lines = [
        [_storey(each, heads.get(each.id, ())) for each in line]
        for line in zip(*storeys, strict=True)
    ]
    whole = [[storey for storey in line if storey] for line in lines if all(line)]
    kinds: dict[object, tuple[list[str], ColumnResult]] = {}
    joints: dict[object, tuple[list[str], ReinforcedColumn, list[Link]]] = {}
    for result in (result for storey in storeys for result in storey):
        if (drawn := _storey(result)) and result.shaft and result.schedule:
            member, count = result.column, links_of(result.schedule)[0].pieces
            key = cage_view(result.shaft), _hoops(member), member.height.value, count
            kinds.setdefault(key, ([], result))[0].append(drawn.name)
            if own := [link._replace(position="") for link in links_of(result.schedule, OF_JOINT)]:
                cage = result.shaft.cage
                alike = tuple(own), str(member.joint_hoops), cage.along_b, cage.along_h
                joints.setdefault(alike, ([], result.shaft, own))[0].append(drawn.name)
    if not kinds:
        return []
    shafts = [result.column.shaft for _, result in kinds.values()]
    scale = sheets.detail_scale(max(s.b.value for s in shafts), max(s.h.value for s in shafts))
    tiles = []
    for names, result in kinds.values():
        assert result.shaft and result.quantities
        links = [link._replace(position="") for link in links_of(result.quantities.schedule)]
        section = column.section_tile(names, cage_view(result.shaft), _hoops(result.column), scale)
        tiles.append(sheets.beside([section, *(sheets.link_tile(link, scale) for link in links)]))
    tiles += [_joint_tile(*each, scale) for each in joints.values()]
    # The abaco's short rows fill the page that the tall elevations would leave half empty.
    drawn_sheets = sheets.tiled("Abaco dei pilastri", scale, tiles, sheets.PORTRAIT)
    drawn_sheets += column.elevations(whole, paged)
    first, *others = _specified(drawn_sheets, [result.column for _, result in kinds.values()])
    note = first.note
    if any(result.ductile for _, result in kinds.values()):
        note += ". Staffe e legature con ganci a 135°, lunghi almeno 10Ø"
    if any(result.column.critical_pitch for _, result in kinds.values()):
        note += "; tra parentesi il passo nelle zone critiche"
    return [first._replace(note=note), *others]
