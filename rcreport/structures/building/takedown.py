"""A building's vertical loads, taken from its floors down to its beams and nodes.

Each action varies bay by bay. The loads of a beam's span or of a node vary with a bay that it bounds.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from rcreport.actions.combinations import Case, mark
from rcreport.actions.loads import PERMANENT, Applied, LoadList
from rcreport.mechanics.frame import Concentrated, Distributed, Weight
from rcreport.mechanics.space import SpaceCase
from rcreport.members.beam.load_cases import OPPOSED, trace_loads
from rcreport.model.building import Balcony, Bay, Deck, Node, Stair, node_name, node_on
from rcreport.model.loads import Action, Line
from rcreport.ntc import actions
from rcreport.structures.building.decks import DeckLoads
from rcreport.structures.building.skeleton import Skeleton
from rcreport.structures.building.stairs import StairLoad, stair_loads
from rcreport.trace import Datum, Formula, Step, Trace

HALF_BAY = Formula("q = p * L / 2", "kN/m", "Carico del solaio sulla trave")
OVERHANGING = Formula("q = p * a", "kN/m", "Carico del balcone")
OVERTURNING = Formula("m = q * a / 2", "kNm/m", "Momento del balcone, per metro")
BALCONY = "balcone"
PARAPET_MOMENT = Formula("m = q * a", "kNm/m", "Momento del parapetto, per metro")
WITH_LEVER = Formula("q = q_b + m / L", "kN/m", "Carico del balcone, con la leva sul solaio")
LIFTING = Formula("q = -m / L", "kN/m", "Sollevamento dato dal balcone")
ON_COLUMNS = "sui pilastri"


class Lump(NamedTuple):
    """A weight where it lies on a floor: its centroid, and the square of its radius of gyration."""

    floor: int
    action: Action
    force: float
    x: float
    y: float
    spread: float = 0.0


class Twist(NamedTuple):
    """A uniform torque by unit length on a span, from a balcony with no floor behind it."""

    span: int
    case: Case
    torque: Step


def bay_name(floor: int, corner: Node) -> str:
    return f"{node_name(corner)}.{floor + 1}"


class Takedown:
    """`applied` and `twists` follow the girders. `steps` are all that the cases rest on."""

    def __init__(self, skeleton: Skeleton) -> None:
        self.skeleton, self.building, self.grid = skeleton, skeleton.building, skeleton.grid
        self.trace = skeleton.trace.scope("carichi")
        self.cases: dict[Case, SpaceCase] = defaultdict(SpaceCase)
        self.lumps: list[Lump] = []
        self.actions: dict[str, Action] = {}
        self.steps: dict[Step, None] = {}
        self.decks: dict[int, DeckLoads] = {}
        self.nodal: list[tuple[int, Node, Action, Step]] = []
        self.column_weights: list[Step] = []
        self.applied: list[list[Applied]] = [[] for _ in self.building.girders]
        self.twists: list[list[Twist]] = [[] for _ in self.building.girders]
        self.levers: dict[tuple[int, int, int, int], list[tuple[Action, Step]]] = defaultdict(list)
        self.stair_loads: list[StairLoad] = []
        self._bays = {(bay.floor, bay.corner): bay for bay in self.building.bays}
        for index in range(len(self.building.girders)):
            self._girder(index)
        for bay in self.building.bays:
            self._bay(bay)
        for number, balcony in enumerate(self.building.balconies, 1):
            self._balcony(number, balcony)
        for number, stair in enumerate(self.building.stairs, 1):
            self._stair(self.trace.scope(f"scala{number}"), stair)
        self._nodes()
        self._columns()
        self.cases = dict(sorted(self.cases.items()))

    def _case(self, action: Action, place: str, upward: bool = False) -> Case:
        self.actions.setdefault(action.name, action)
        return Case(action.name, place + OPPOSED * upward)

    def _beside(self, floor: int, corners: Iterator[Node]) -> str:
        return next(bay_name(floor, corner) for corner in corners if (floor, corner) in self._bays)

    def _at_node(self, floor: int, node: Node, action: Action, force: float) -> None:
        corners = ((node[0] - i, node[1] - j) for i, j in product((0, 1), repeat=2))
        case = self._case(action, self._beside(floor, corners), force < 0)
        self.cases[case].nodes.append((self.skeleton.node_at[floor, node], (-force, 0.0, 0.0)))
        self.lumps.append(Lump(floor, action, force, *self.grid.at(node)))

    def _girder(self, index: int) -> None:
        """Its own weight and the loads given on it."""
        girder, loads = self.building.girders[index], trace_loads(self.skeleton.beams[index])
        floor, axis, axes = girder.floor, girder.axis, girder.beam.axes
        self.applied[index] += loads
        for load in loads:
            self.steps |= dict.fromkeys(load.steps)
            if load.end is None and load.start.value in axes:
                node = girder.nodes[axes.index(load.start.value)]
                self._at_node(floor, node, load.action, load.size.value)
            for span, part in load.by_span(axes):
                corners = (node_on(axis, girder.line - i, girder.first + span) for i in (0, 1))
                upward = load.size.value + (load.size_at_end or load.size).value < 0
                case = self._case(load.action, self._beside(floor, corners), upward)
                self.cases[case].bars.append((self.skeleton.spans[index][span], part))
                for force, z in _as_points(part):
                    point = list(self.grid.at(girder.nodes[span]))
                    point[axis] += z
                    self.lumps.append(Lump(floor, load.action, force, point[0], point[1]))

    def _deck(self, deck: Deck, place: str, span: Step) -> DeckLoads:
        if id(deck) not in self.decks:
            spans = (self._span(bay) for bay in self.building.bays if bay.deck is deck)
            shortest = min(spans, key=lambda step: step.value, default=span)
            self.decks[id(deck)] = DeckLoads(self.trace, deck, len(self.decks) + 1, shortest)
        self.decks[id(deck)].places.append(place)
        return self.decks[id(deck)]

    def _span(self, bay: Bay) -> Step:
        return self.skeleton.bays[bay.axis][bay.corner[bay.axis]]

    def _along(
        self, key: tuple[int, int, int, int], case: Case, name: str, action: Action, load: Step
    ) -> None:
        """A uniform load on the whole of the span at (floor, axis, line, index)."""
        index, span = self.skeleton.span_at[key]
        t, axes = self.skeleton.beams[index].trace, self.building.girders[index].beam.axes
        ends = [
            t.steps.get(f"{t.prefix}z_{i}")
            or t.input(Datum(axes[i], self.building.source), f"z_{i}", "m", "Ascissa del nodo")
            for i in (span, span + 1)
        ]
        number = f"s{len(self.applied[index]) + 1}"
        self.applied[index].append(Applied(t, number, name, action, load, ends[0], ends[1]))
        self.steps[load] = None
        part = Distributed(0.0, axes[span + 1] - axes[span], load.value, load.value)
        self.cases[case].bars.append((self.skeleton.spans[index][span], part))

    def _bay(self, bay: Bay) -> None:
        if bay.deck is None:
            return
        place, span, (i, j) = bay_name(bay.floor, bay.corner), self._span(bay), bay.corner
        deck, across = self._deck(bay.deck, place, span), 1 - bay.axis
        (x0, y0), (x1, y1) = self.grid.at((i, j)), self.grid.at((i + 1, j + 1))
        for action, p in deck.totals.items():
            t, symbol = deck.trace.scope(span.symbol), f"q_{mark(action.name)}"
            q = t.steps.get(t.prefix + symbol) or t.apply(HALF_BAY, symbol, p=p, L=span)
            for line in (bay.corner[bay.axis], bay.corner[bay.axis] + 1):
                key = bay.floor, across, line, bay.corner[across]
                self._along(key, self._case(action, place), f"solaio {place}", action, q)
            spread = ((x1 - x0) ** 2 + (y1 - y0) ** 2) / 12
            force = p.value * (x1 - x0) * (y1 - y0)
            self.lumps.append(Lump(bay.floor, action, force, (x0 + x1) / 2, (y0 + y1) / 2, spread))

    def _balcony(self, number: int, balcony: Balcony) -> None:
        t, axis = self.trace.scope(f"balcone{number}"), balcony.axis
        reach = t.input(balcony.reach, "a", "m", "Luce del balcone")
        start = node_on(axis, balcony.line, balcony.span)
        end = node_on(axis, balcony.line, balcony.span + 1)
        place = f"sul balcone {node_name(start)}-{bay_name(balcony.floor, end)}"
        deck = self._deck(balcony.deck, place.removeprefix("sul "), reach)
        for action, p in deck.totals.items():
            scope = t.scope(mark(action.name))
            q = scope.apply(OVERHANGING, "q_b", p=p, a=reach)
            moment = scope.apply(OVERTURNING, q=q, a=reach)
            self._hang(scope, balcony, place, BALCONY, action, q, moment, reach.value)
        for index, load in enumerate(balcony.parapet, 1):
            assert isinstance(load.size, Line)
            scope = t.scope(f"parapetto{index}")
            q = scope.input(load.size.q, "q_b", "kN/m", "Carico del parapetto")
            moment, name = scope.apply(PARAPET_MOMENT, q=q, a=reach), load.name or "parapetto"
            self._hang(scope, balcony, place, name, load.action, q, moment, 0)

    def _hang(
        self,
        t: Trace,
        balcony: Balcony,
        place: str,
        what: str,
        action: Action,
        q: Step,
        moment: Step,
        depth: float,
    ) -> None:
        """The joists behind take a balcony's moment if they run on into it; else its beam twists."""
        floor, axis, line, span, side = balcony[:5]
        case, key = self._case(action, place), balcony[:4]
        name = place.removeprefix("sul ") if what == BALCONY else f"{what}, {place}"
        behind = self._bays[floor, node_on(axis, line - (side > 0), span)]
        length = self.skeleton.bays[axis][span].value
        if behind.deck and behind.axis != axis:
            lever = self._span(behind)
            self.levers[key].append((action, moment))
            self._along(key, case, name, action, t.apply(WITH_LEVER, q_b=q, m=moment, L=lever))
            lift = t.apply(LIFTING, "q_s", m=moment, L=lever)
            self._along((floor, axis, line - side, span), case, name, action, lift)
        else:
            self._along(key, case, name, action, q)
            index, own = self.skeleton.span_at[key]
            self.twists[index].append(Twist(own, case, moment))
            self.steps[moment] = None
            couple = -side * moment.value * length / 2
            for node in (node_on(axis, line, span), node_on(axis, line, span + 1)):
                forces = (0.0, couple, 0.0) if axis else (0.0, 0.0, couple)
                self.cases[case].nodes.append((self.skeleton.node_at[floor, node], forces))
        point = list(self.grid.at(node_on(axis, line, span)))
        point[axis] += length / 2
        point[1 - axis] += side * (balcony.reach.value - depth / 2)
        spread = (length**2 + depth**2) / 12
        self.lumps.append(Lump(floor, action, q.value * length, point[0], point[1], spread))

    def _stair(self, t: Trace, stair: Stair) -> None:
        """Its weight moves with the floor that it rises to, along the two beams that carry it."""
        axis, across, corner = stair.axis, 1 - stair.axis, stair.corner
        loads = stair_loads(t, stair, self.skeleton.bays[axis][corner[axis]])
        self.stair_loads += loads
        length = self.skeleton.bays[across][corner[across]].value
        for floor, (_, action, sizes) in product(stair.floors, loads):
            place = bay_name(floor, corner)
            for line, q in enumerate(sizes, corner[axis]):
                key, case = (floor, across, line, corner[across]), self._case(action, place)
                self._along(key, case, f"scala {place}", action, q)
                point = list(self.grid.at(node_on(across, line, corner[across])))
                point[across] += length / 2
                force, spread = q.value * length, length**2 / 12
                self.lumps.append(Lump(floor, action, force, point[0], point[1], spread))

    def _nodes(self) -> None:
        for number, (floor, node, name, action, force) in enumerate(self.building.nodal_loads, 1):
            title = f"Carico nel nodo {bay_name(floor, node)}" + f": {name}" * bool(name)
            step = self.trace.input(force, f"F_{number}", "kN", title)
            self.steps[step] = None
            self.nodal.append((floor, node, action, step))
            self._at_node(floor, node, action, step.value)

    def _columns(self) -> None:
        """Half of a column moves with each floor that it joins; the lowest halves, with the ground."""
        if not self.building.self_weight.value:
            return
        unit, skeleton = (
            LoadList(self.trace, lambda: self.skeleton.heights[0]).unit_weight,
            self.skeleton,
        )
        for post, column, bars in zip(
            self.building.posts, skeleton.columns, skeleton.uprights, strict=True
        ):
            weight = column.trace.apply(actions.SELF_WEIGHT, gamma=unit, A_c=column.A_c)
            self.column_weights.append(weight)
            self.steps[weight] = None
            self.cases[self._case(PERMANENT, ON_COLUMNS)].bars.append(
                (bars[0], Weight(weight.value))
            )
            for floor in (post.storey - 1, post.storey):
                half = weight.value * column.height.value / 2
                self.lumps.append(Lump(floor, PERMANENT, half, *self.grid.at(post.node)))


def _as_points(part: Distributed | Concentrated) -> list[tuple[float, float]]:
    """Forces and their abscissae, with the load's own resultant and first two moments."""
    if isinstance(part, Concentrated):
        return [(part.force, part.z)]
    length = part.end - part.start
    offsets = (length * (1 + sign * 3**-0.5) / 2 for sign in (-1, 1))
    return [((part.q_start + part.slope * s) * length / 2, part.start + s) for s in offsets]
