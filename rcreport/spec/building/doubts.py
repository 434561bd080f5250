"""What a building may have, but most likely by mistake."""

from __future__ import annotations

from collections.abc import Iterator

from rcreport.errors import Problem, warning
from rcreport.model.building import Building, Deck, node_name
from rcreport.model.loads import Line, Load, Nature, Point
from rcreport.spec import plausibility, slab
from rcreport.spec.building.names import listed
from rcreport.spec.building.plan import Edge
from rcreport.trace import Datum


def _deck(deck: Deck) -> Iterator[Problem]:
    yield from plausibility.of_loads(deck.loads)
    natures = {load.action.nature for load in deck.loads}
    if deck.rib is None and Nature.G1 not in natures:
        yield warning(deck.source, "il solaio non ha peso proprio", "manca un G1, o «travetto»?")
    if Nature.Q not in natures:
        yield warning(deck.source, "il solaio non ha carichi variabili", "manca un Q?")


def _bare_outer_beams(building: Building) -> Iterator[Problem]:
    """The beams under the outer walls of the storey above, where most of them carry a wall."""
    bays = {(bay.floor, bay.corner) for bay in building.bays}
    bare, walls = [], []
    for floor, axis, line, first, beam in building.girders:
        for index in range(len(beam.spans)):
            above = Edge(floor + 1, axis, line, first + index)
            if (above.bay(-1) in bays) == (above.bay(1) in bays):
                continue
            start, end = beam.axes[index : index + 2]
            own = [
                load.source
                for load in beam.loads
                if isinstance(load.size, Line) and load.action.nature is not Nature.Q
                if any(a.value < end and start < b.value for a, b in load.stretches)
            ]
            walls += own[:1]
            bare += [] if own else [above._replace(floor=floor)]
    if 0 < len(bare) < len(walls):
        finding = f"sotto il perimetro del piano superiore non portano tamponatura {listed(bare)}"
        yield warning(walls[0], finding, "se c'è un muro, aggiungi il suo carico")


def _narrow_webs(building: Building) -> Iterator[Problem]:
    """A column's bars must start within the foundation beam."""
    shafts = {post.node: post.column.shaft for post in building.posts if not post.storey}
    for line in building.foundations.lines if building.foundations else ():
        for node, z in line.places.items():
            web = line.beam.spans[line.beam.span_at(z)].outline.web
            if web.source and web.value < (shafts[node].b if line.axis else shafts[node].h).value:
                finding = (
                    f"l'anima di {line.beam.id} è più stretta del pilastro in {node_name(node)}"
                )
                yield warning(
                    web.source, finding, "allargala, o prevedi un dado per i ferri di attesa"
                )
                return


def of_building(building: Building) -> Iterator[Problem]:
    decks = [bay.deck for bay in building.bays] + [each.deck for each in building.balconies]
    for deck in {id(deck): deck for deck in decks if deck}.values():
        yield from _deck(deck)
    for balcony in building.balconies:
        yield from plausibility.unusual(balcony.reach, "uno sbalzo", 0.2, 3, "m")
        yield from plausibility.of_loads(balcony.parapet)
    yield from slab.of_room_loads(
        {load.source: load for each in building.balconies for load in each.deck.loads}.values()
    )
    yield from plausibility.of_loads(
        [
            Load(each.name, each.force.source, each.action, Point(each.force, Datum(0.0)))
            for each in building.nodal_loads
            if each.force.source
        ]
    )
    for stair in building.stairs:
        yield from slab.doubts(stair.slab)
    for height in building.grid.heights:
        yield from plausibility.unusual(height, "un'altezza di piano", 2, 8, "m")
    for share in building.earthquake.stiffness:
        if share.source and share.value < 0.5:
            yield Problem(share.source, "la rigidezza è ridotta oltre il 50% ammesso dal §7.2.6")
    yield from _bare_outer_beams(building)
    yield from _narrow_webs(building)
