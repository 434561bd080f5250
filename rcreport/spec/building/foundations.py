"""The key `fondazioni`. Its own keys of a beam or a footing make the first group."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise, product
from typing import Annotated, Any, ClassVar

from pydantic import Field

from rcreport.errors import refusal
from rcreport.model.beam import Beam, Span, Support
from rcreport.model.building import Node, node_name, node_on
from rcreport.model.footing import Footing
from rcreport.model.foundations import Foundations, GroundLine, Pad, Tie
from rcreport.model.ground_beam import GroundBeam
from rcreport.model.loads import Action, Line, Load, Nature
from rcreport.model.seismic import Ductility
from rcreport.model.settings import Choice
from rcreport.model.soil import Soil
from rcreport.spec import limits, values
from rcreport.spec.beam_steel import BarsKey, StirrupsKey, build_bars, build_zones
from rcreport.spec.building.groups import Names
from rcreport.spec.building.plan import Edge
from rcreport.spec.building.skeleton import (
    MemberGroups,
    Shared,
    crossing_inset,
    refuse_lacking,
    refuse_strangers,
)
from rcreport.spec.document import Entries
from rcreport.spec.fields import (
    FIRST,
    SECOND,
    Numbers,
    OneOrMany,
    Spec,
    collected,
    measured,
    one_of,
    told_apart,
)
from rcreport.spec.footing import Depth, MatsKey, PlanSpec, cover_and_bars, on_blinding
from rcreport.spec.frame_groups import ByMember, setting
from rcreport.spec.ground_beam import HoopsKey, flange_hoops, refuse_unfit, winkler_soil
from rcreport.spec.outline import OutlineSpec
from rcreport.spec.reinforcement import CoverKey
from rcreport.spec.soil import SoilSpec
from rcreport.trace import Datum

_ANY = Field(max_length=limits.GROUPS)
_KIND = one_of(("travi", "plinti"))
_SQUARE = 0.785  # the side with a circle's perimeter, over its diameter
_SHORTEST_OVERHANG = 100.0


class _TieKeys(Spec):
    sezione: OutlineSpec | None = None
    copriferro: CoverKey | None = None
    barre: ByMember[BarsKey] | None = None
    staffe: ByMember[StirrupsKey] | None = None
    muro: Annotated[Datum, measured(values.LINE_LOAD, 0, 500)] | None = None


class _BeamKeys(_TieKeys):
    sbalzo: Annotated[Datum, measured(values.DISTANCE, 0, 10)] | None = None
    staffe_ala: ByMember[HoopsKey] | None = None


class _PadKeys(Spec):
    pianta: PlanSpec | None = None
    altezza: Depth | None = None
    copriferro: CoverKey | None = None
    barre: ByMember[MatsKey] | None = None


class GroundBeamsSpec(_BeamKeys):
    fili: Names | None = None
    campate: Numbers | None = None


class TieBeamsSpec(_TieKeys):
    fili: Names | None = None
    campate: Numbers | None = None


class PadsSpec(_PadKeys):
    nodi: Names | None = None


class OnBeamsSpec(_BeamKeys):
    instead_of: ClassVar = dict.fromkeys(
        ("plinti", "collegamenti", "pianta"), "vale solo con «tipo: plinti»"
    )

    tipo: Annotated[Choice[str], _KIND]
    terreno: SoilSpec
    travi: Annotated[list[GroundBeamsSpec], _ANY, OneOrMany()] = Field(default=[])


class OnPadsSpec(_PadKeys):
    instead_of: ClassVar = {"travi": "tra i plinti le travi si chiamano «collegamenti»"}

    tipo: Annotated[Choice[str], _KIND]
    terreno: SoilSpec
    plinti: Annotated[list[PadsSpec], _ANY, OneOrMany()] = Field(default=[])
    collegamenti: Annotated[list[TieBeamsSpec], _ANY, OneOrMany()] = Field(default=[])


def _on_pads(node: Any) -> bool:
    entries = node.items() if isinstance(node, Entries) else ()
    return any((values.fold(k), values.fold(str(v))) == ("tipo", "plinti") for k, v in entries)


FoundationsKey = Annotated[
    Annotated[OnPadsSpec, FIRST] | Annotated[OnBeamsSpec, SECOND], told_apart(_on_pads)
]


def _ends(edge: Edge) -> tuple[Node, Node]:
    return node_on(edge.axis, edge.line, edge.span), node_on(edge.axis, edge.line, edge.span + 1)


def _wall(groups: list[Spec]) -> Datum | None:
    wall: Datum | None = setting(groups, "muro", "")
    return wall if wall and wall.value else None


class Footprint:
    """`lines`, `pads` and `ties` hold the groups of each member, by its name."""

    def __init__(self, spec: OnPadsSpec | OnBeamsSpec, skeleton: MemberGroups) -> None:
        self.spec, self.skeleton, self.plan = spec, skeleton, skeleton.plan
        self.lines: dict[str, list[Spec]] = {}
        self.pads: dict[str, list[Spec]] = {}
        self.ties: dict[str, list[Spec]] = {}
        self._runs = {
            "TF" + name[1:].replace(".1", ""): edges
            for name, edges in self.plan.girders.items()
            if not edges[0].floor
        }
        self._edges = {f"C{e.name}": e for e in sorted(self.plan.edges) if not e.floor}
        self._nodes = {f"PL{node_name(n)}": n for floor, n in sorted(self.plan.nodes) if not floor}
        if isinstance(spec, OnBeamsSpec):
            self._lay_lines(spec)
        else:
            self._lay_pads(spec)

    def _along(self, groups: Sequence[GroundBeamsSpec | TieBeamsSpec]) -> dict[Edge, list[Spec]]:
        """The groups select as the first floor's beams would."""
        chosen = collected(groups, self.plan.edges_of)
        pairs = list(zip(groups, chosen, strict=True))
        return {e: [group for group, own in pairs if e in own] for e in self._edges.values()}

    def _lay_lines(self, spec: OnBeamsSpec) -> None:
        for group in spec.travi:
            if group.campate and group.model_fields_set - {"fili", "campate", "sezione", "muro"}:
                message = "con «campate» si cambiano solo sezione e muro: il resto vale per tutta la trave"
                raise refusal(group.source, message)
        self._spans = {edge: [spec, *own] for edge, own in self._along(spec.travi).items()}
        for name, edges in self._runs.items():
            own = {id(group) for edge in edges for group in self._spans[edge]}
            self.lines[name] = [group for group in (spec, *spec.travi) if id(group) in own]
        refuse_strangers(self.lines, ("barre", "staffe", "staffe_ala"))
        spans = {edge.name: groups for edge, groups in self._spans.items()}
        refuse_lacking(spans, ("sezione",), "fondazioni", spec.source)
        refuse_lacking(self.lines, ("barre", "staffe"), "fondazioni", spec.source)

    def _lay_pads(self, spec: OnPadsSpec) -> None:
        at = list(zip(spec.plinti, collected(spec.plinti, self.plan.nodes_of), strict=True))
        for name, node in self._nodes.items():
            self.pads[name] = [spec, *(group for group, spots in at if (0, node) in spots)]
        refuse_strangers(self.pads, ("barre",))
        refuse_lacking(self.pads, ("pianta", "altezza", "barre"), "fondazioni", spec.source)
        if spec.collegamenti:
            along = self._along(spec.collegamenti)
            self.ties = {name: along[edge] for name, edge in self._edges.items()}
            refuse_strangers(self.ties, ("barre", "staffe"))
            wanted = "sezione", "barre", "staffe"
            refuse_lacking(self.ties, wanted, "collegamenti", spec.at("collegamenti"))

    def _beam_fields(
        self, name: str, groups: list[Spec], edges: list[Edge], spans: list[Span], shared: Shared
    ) -> dict[str, Any]:
        """With one span more at each end, those are overhangs."""
        nodes, axis = [_ends(edges[0])[0], *(_ends(edge)[1] for edge in edges)], edges[0].axis
        shafts, tips = [self.skeleton.shaft((0, n)) for n in nodes], len(spans) > len(edges)
        axes = [0.0, *accumulate(span.length.value for span in spans)]

        def between(left: object, items: list[Any], right: object) -> tuple[Any, ...]:
            return (left, *items, right) if tips else tuple(items)

        supports = between(Support.FREE, [Support.PIN] * len(nodes), Support.FREE)
        none = Datum(0.0, groups[-1].source)
        return {
            "spans": tuple(spans),
            "supports": Choice(supports, shared.source),
            "support_widths": between(none, [s.h if axis else s.b for s in shafts], none),
            "axis_names": between("sx", list(map(node_name, nodes)), "dx"),
            "first_axis": int(tips),
            "ductility": Choice(Ductility.NONE, shared.source),
            "inset": crossing_inset(shared.settings) if axis else None,
            "zones": build_zones(setting(groups, "staffe", name.upper()), axes),
            **build_bars(setting(groups, "barre", name.upper()), axes),
            **shared.fields(name, groups),
        }

    def _span(self, edge: Edge, groups: list[Spec]) -> Span:
        length = self.plan.grid.spans[edge.axis][edge.span]
        return Span(length, setting(groups, "sezione", "").build())

    def _line(self, name: str, soil: Soil, shared: Shared) -> GroundLine:
        groups, edges = self.lines[name], self._runs[name]
        spans = [self._span(edge, self._spans[edge]) for edge in edges]
        nodes = (_ends(edges[0])[0], *(_ends(edge)[1] for edge in edges))
        walls = [_wall(self._spans[edge]) for edge in edges]
        if (overhang := setting(groups, "sbalzo", "")) and overhang.value:
            shafts = [self.skeleton.shaft((0, nodes[end])) for end in (0, -1)]
            side = max((s.h if edges[0].axis else s.b).value for s in shafts)
            if overhang.value < side / 2 + _SHORTEST_OVERHANG:
                message = (
                    "sbalzo: si misura dall'asse, e deve superare di 10 cm il filo del pilastro"
                )
                raise refusal(overhang.source, message)
            spans = [Span(overhang, spans[0].outline), *spans, Span(overhang, spans[-1].outline)]
            walls = [None, *walls, None]
        hoops = flange_hoops(setting(groups, "staffe_ala", name.upper()), spans, groups[-1].source)
        fields = self._beam_fields(name, groups, edges, spans, shared)
        fields["cover"] = on_blinding(fields["cover"])
        shafts = [self.skeleton.shaft((0, node)) for node in nodes]
        side = min((s.b if edges[0].axis else s.h).value for s in shafts)
        beam = GroundBeam(soil=soil, flange_hoops=hoops, column_side=side, **fields)
        refuse_unfit(beam)
        return GroundLine(edges[0].axis, nodes, beam, tuple(walls))

    def _pad(self, name: str, soil: Soil, shared: Shared) -> Pad:
        groups, node = self.pads[name], self._nodes[name]
        shaft, plan = self.skeleton.shaft((0, node)), setting(groups, "pianta", "")
        square = Datum(_SQUARE * shaft.b.value, note="quadrato con il perimetro del cerchio")
        cover = setting(groups, "copriferro", "") or shared.cover
        footing = Footing(
            sides=(plan.bx, plan.by),
            height=setting(groups, "altezza", ""),
            column=(square, square) if shaft.is_circular else (shaft.b, shaft.h),
            soil=soil,
            **shared.fields(name, groups)
            | cover_and_bars(cover, setting(groups, "barre", name), shared.settings),
        )
        return Pad(node, footing)

    def _tie(self, name: str, shared: Shared) -> Tie:
        groups, edge = self.ties[name], self._edges[name]
        fields = self._beam_fields(name, groups, [edge], [self._span(edge, groups)], shared)
        place = f"il collegamento tra i plinti {' e '.join(map(node_name, _ends(edge)))}"
        if wall := _wall(groups):
            source, whole = wall.source or shared.source, (Datum(0.0), fields["spans"][0].length)
            fields["loads"] = (Load("muro", source, Action(Nature.G2), Line(wall), (whole,)),)
        return Tie(_ends(edge), Beam(is_tie=True, place=place, **fields), wall)

    def _refuse_overlaps(self, lines: Sequence[GroundLine]) -> None:
        """Beams that run the same way would each count the soil that they share."""
        bases = []
        for line in lines:
            first, beam = self.plan.grid.at(line.nodes[0]), line.beam
            start, middle = first[line.axis] - line.places[line.nodes[0]], first[1 - line.axis]
            for span, (a, b) in zip(beam.spans, pairwise(beam.axes), strict=True):
                half = span.outline.width / 2
                bases.append((line, span, [(start + a, start + b), (middle - half, middle + half)]))
        for (one, span, box), (other, _, other_box) in combinations(bases, 2):
            shared = min(
                min(p[1], q[1]) - max(p[0], q[0]) for p, q in zip(box, other_box, strict=True)
            )
            if one.axis == other.axis and shared > 1:
                names = f"le basi delle travi {one.beam.id} e {other.beam.id}"
                message = f"{names} si sovrappongono: riduci la larghezza o lo «sbalzo»"
                raise refusal(span.outline.h.source or self.spec.source, message)

    def _refuse_clashes(self, found: Foundations) -> None:
        heights = [line.beam.spans[0].outline.h for line in found.lines]
        if other := next((h for h in heights if h.value != heights[0].value), None):
            message = "il piano di posa è uno solo: le travi di fondazione hanno tutte la stessa h"
            raise refusal(other.source or self.spec.source, message)
        self._refuse_overlaps(found.lines)
        sides, at = {node: footing.sides for node, footing in found.pads}, self.plan.grid.at
        for a, step in product(sides, ((1, 0), (0, 1), (1, 1), (1, -1))):
            if (b := (a[0] + step[0], a[1] + step[1])) in sides and all(
                sides[a][i].value + sides[b][i].value > 2 * abs(at(a)[i] - at(b)[i]) for i in (0, 1)
            ):
                names = f"i plinti in {node_name(a)} e {node_name(b)}"
                message = f"{names} si sovrappongono: riducili, o usa «tipo: travi»"
                raise refusal(sides[a][0].source or self.spec.source, message)

    def build(self, shared: Shared) -> Foundations:
        soil = winkler_soil(self.spec.terreno) if self.lines else self.spec.terreno.build()
        if self.spec.copriferro is not None:
            shared = shared._replace(cover=self.spec.copriferro)
        found = Foundations(
            soil,
            tuple(collected(self.lines, lambda name: self._line(name, soil, shared))),
            tuple(collected(self.pads, lambda name: self._pad(name, soil, shared))),
            tuple(collected(self.ties, lambda name: self._tie(name, shared))),
        )
        self._refuse_clashes(found)
        return found
