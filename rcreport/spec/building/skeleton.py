"""The columns and beams of a building, each with the groups that select it."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from rcreport.errors import Source, quoted, refusal
from rcreport.model.beam import Beam, Span, Support
from rcreport.model.building import Girder, Post, node_name, node_on
from rcreport.model.column import Column, Shaft
from rcreport.model.loads import Load
from rcreport.model.section import Outline
from rcreport.model.seismic import Ductility
from rcreport.model.settings import Choice, Settings
from rcreport.ntc.joints import SIDE_OF_CIRCLE
from rcreport.spec.beam import refuse_filled_spans
from rcreport.spec.beam_steel import build_bars, build_zones
from rcreport.spec.building.groups import ON_A_BEAM, GirdersSpec, PostsSpec, node_of
from rcreport.spec.building.names import listed
from rcreport.spec.building.plan import Edge, Plan, Spot, post_name
from rcreport.spec.column import reinforcement
from rcreport.spec.element import cover_for
from rcreport.spec.fields import Spec, collected
from rcreport.spec.frame_groups import setting
from rcreport.trace import Datum
from rcreport.trace.steps import Given, derived

_LEAST_CLEAR = 10.0
_USUAL_BAR = 20.0


class Shared(NamedTuple):
    """What a building gives to all its members."""

    id: str
    source: Source
    settings: Settings
    cover: Datum | Choice[None]
    self_weight: Choice[bool]
    ductility: Choice[Ductility]

    def fields(self, name: str, groups: Sequence[Spec], *, slab: bool = False) -> dict[str, Any]:
        cover = setting(groups, "copriferro", "") or self.cover
        return {
            "id": f"{self.id}.{name}",
            "source": groups[-1].source,
            "settings": self.settings,
            "cover": cover_for(cover, self.settings, slab=slab),
        }


def side_along(shaft: Shaft, axis: int) -> Datum:
    """To a beam, a circle is the square of its area: only a bar on the axis has the diameter."""
    if not shaft.is_circular:
        return shaft.h if axis else shaft.b
    diameter = Given(shaft.b, f"D_{shaft.b.value:g}", "mm", "Diametro del pilastro")
    return derived(SIDE_OF_CIRCLE, shaft.b.source, D=diameter)


def crossing_inset(settings: Settings) -> Datum:
    """Of the girders along Y: one bar of those along X, whatever bars are then chosen."""
    allowed = settings.options.diameters
    return Datum(max(allowed.value) if allowed else _USUAL_BAR)


def refuse_strangers(members: Mapping[str, Sequence[Spec]], keys: Collection[str]) -> None:
    """Refuse a value given by name to a member that its group does not select."""
    selected: dict[int, tuple[Spec, set[str]]] = {}
    for name, groups in members.items():
        for group in groups:
            selected.setdefault(id(node_of(group)), (group, set()))[1].add(name.upper())
    for group, names in selected.values():
        for key in keys:
            value = getattr(group, key)
            for name in value if isinstance(value, dict) else ():
                if name.upper() not in names:
                    message = f"{key}: l'asta {quoted(name)} non fa parte di questo gruppo"
                    raise refusal(group.at(key), message)


def refuse_lacking(
    members: Mapping[str, Sequence[Spec]], keys: Collection[str], section: str, source: Source
) -> None:
    def refuse(key: str) -> None:
        names = [n for n, groups in members.items() if setting(groups, key, n.upper()) is None]
        if names:
            raise refusal(source, f"{section}: manca «{key}» per {listed(names)}")

    collected(keys, refuse)


class MemberGroups:
    """`posts` and `girders` hold the groups of each member, by its name."""

    def __init__(
        self, plan: Plan, posts: Sequence[PostsSpec], girders: Sequence[GirdersSpec]
    ) -> None:
        self.plan = plan
        at = list(zip(posts, collected(posts, plan.nodes_of), strict=True))
        along = list(zip(girders, collected(girders, plan.edges_of), strict=True))
        self.spots = {post_name(spot): spot for spot in sorted(plan.nodes)}
        self.posts = {
            name: [group for group, spots in at if spot in spots]
            for name, spot in self.spots.items()
        }
        self.girders = {
            name: [group for group, chosen in along if not chosen.isdisjoint(edges)]
            for name, edges in plan.girders.items()
        }
        self._spans = {
            edge: [group for group, chosen in along if edge in chosen]
            for edge in sorted(plan.edges)
        }
        self._refuse_hanging()
        steel, spans = ("barre", "staffe"), {str(e): groups for e, groups in self._spans.items()}
        refuse_strangers({**self.posts, **self.girders}, steel)
        wanted: list[Any] = [
            (self.posts, ("sezione", *steel), "pilastri", posts[0].source),
            (spans, ("sezione",), "travi", girders[0].source),
            (self.girders, steel, "travi", girders[0].source),
        ]
        collected(wanted, lambda each: refuse_lacking(*each))

    def _refuse_hanging(self) -> None:
        for name, (storey, node) in self.spots.items():
            groups, below = self.posts[name], post_name((storey - 1, node))
            if storey and groups and not self.posts[below]:
                message = f"sotto {name} nessun gruppo descrive {below}; {ON_A_BEAM}"
                raise refusal(groups[-1].source, message)

    def shaft(self, spot: Spot) -> Shaft:
        shaft: Shaft = setting(self.posts[post_name(spot)], "sezione", "").build()
        return shaft

    def outline(self, edge: Edge) -> Outline:
        outline: Outline = setting(self._spans[edge], "sezione", "").build()
        return outline

    def post(self, name: str, shared: Shared) -> Post:
        groups, (storey, node) = self.posts[name], self.spots[name]
        shaft, bars = self.shaft((storey, node)), setting(groups, "barre", name)
        cage = bars if isinstance(bars, Choice) else bars.as_lone(shaft)
        column = Column(
            shaft=shaft,
            height=self.plan.grid.heights[storey],
            **shared.fields(name, groups),
            **reinforcement(shaft, cage, setting(groups, "staffe", name), shared.ductility, True),
        )
        return Post(storey, node, column)

    def girder(self, name: str, shared: Shared, loads: Sequence[Load]) -> Girder:
        groups, edges = self.girders[name], self.plan.girders[name]
        floor, axis, line, first = edges[0]
        nodes = [node_on(axis, line, first + i) for i in range(len(edges) + 1)]
        lengths = self.plan.grid.spans[axis]
        spans = tuple(Span(lengths[edge.span], self.outline(edge)) for edge in edges)
        axes = [0.0, *accumulate(span.length.value for span in spans)]
        shafts = [self.shaft((floor, node)) for node in nodes]
        beam = Beam(
            spans=spans,
            supports=Choice((Support.PIN,) * len(nodes), shared.source),
            support_widths=tuple(side_along(shaft, axis) for shaft in shafts),
            axis_names=tuple(map(node_name, nodes)),
            self_weight=shared.self_weight,
            loads=tuple(loads),
            ductility=shared.ductility,
            inset=crossing_inset(shared.settings) if axis else None,
            zones=build_zones(setting(groups, "staffe", name.upper()), axes),
            **shared.fields(name, groups),
            **build_bars(setting(groups, "barre", name.upper()), axes),
        )
        refuse_filled_spans(beam)
        height = self.plan.grid.heights[floor]
        if height.value - max(span.outline.h.value for span in spans) < _LEAST_CLEAR:
            message = f"piani: le travi {name} non lasciano altezza libera ai pilastri"
            raise refusal(height.source or shared.source, message)
        return Girder(floor, axis, line, first, beam)
