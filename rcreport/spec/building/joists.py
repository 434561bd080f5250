"""The joists of a building's floors: continuous over each run of bays, like strips taken once."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from rcreport.errors import Problem, refusal, warning
from rcreport.model.beam import Beam, Span, Support
from rcreport.model.building import Repeat, line_name, node_name, node_on
from rcreport.model.loads import EndMoment, Line, Load, Point
from rcreport.model.settings import Choice
from rcreport.ntc import slabs
from rcreport.spec.beam_steel import FacesSpec, build_bars
from rcreport.spec.building.floors import Covering, Decks, Floors, identity
from rcreport.spec.building.groups import ParapetSpec, RibSpec
from rcreport.spec.building.plan import Edge, Spot, runs
from rcreport.spec.building.skeleton import MemberGroups, refuse_strangers
from rcreport.spec.frame_groups import setting
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity

_FOR_THE_WHOLE = ("copriferro", "copriferro_laterale", "semincastro")


class StripSpan(NamedTuple):
    """One span of a strip: a bay or a balcony."""

    length: Datum
    covering: Covering
    rib: RibSpec
    parapet: Sequence[ParapetSpec] = ()


@dataclass
class JoistStrip:
    """`beams` has None at a free tip. `places` holds the floors at which each place has it.

    `held` are the balconies at its ends that are cantilevers of their own.
    """

    pieces: list[StripSpan]
    beams: list[Edge | None]
    held: list[Edge] = field(default_factory=list)
    places: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))
    counts: Counter[int] = field(default_factory=Counter)  # of joists, by floor

    @property
    def ribs(self) -> list[RibSpec]:
        """In the order of the file, so that the last prevails."""
        return sorted(
            {identity([p.rib]): p.rib for p in self.pieces}.values(), key=lambda rib: rib.source
        )

    @property
    def place(self) -> str:
        by_floors = defaultdict(list)
        for place, floors in self.places.items():
            by_floors[", ".join(str(floor + 1) for floor in floors)].append(place)
        parts = []
        for levels, places in by_floors.items():
            if self.is_cantilever:
                what = "balconi" if places[1:] else "balcone"
            else:
                what = "campi" if places[1:] or "-" in places[0] else "campo"
            where = "ai piani" if "," in levels else "al piano"
            parts.append(f"{what} {', '.join(places)} {where} {levels}")
        return "; ".join(parts)

    @property
    def is_cantilever(self) -> bool:
        return len(self.pieces) == 1 and None in self.beams


class Joists:
    """`strips` are by name, as S1; `holders` names the one that holds back a balcony."""

    def __init__(self, floors: Floors, skeleton: MemberGroups) -> None:
        self.floors, self.skeleton = floors, skeleton
        self.doubts: list[Problem] = []
        self._alike: dict[Hashable, JoistStrip] = {}
        self._places: dict[Spot | Edge, str] = {}
        self._loose = dict(sorted(floors.balconies.items()))
        for run in self._runs():
            self._over_bays(run)
        for edge in list(self._loose):
            self._cantilever(edge)
        self.strips = {f"S{number}": s for number, s in enumerate(self._alike.values(), 1)}
        self.holders = {edge: name for name, strip in self.strips.items() for edge in strip.held}
        refuse_strangers({name: strip.ribs for name, strip in self.strips.items()}, ["barre"])

    def name_at(self, where: Spot | Edge) -> str:
        """Of the joist of a bay or a balcony, if it has one."""
        place, strips = self._places.get(where, ""), self.strips.items()
        return next((name for name, s in strips if where[0] in s.places.get(place, ())), "")

    def _meet(self, rib: RibSpec, other: RibSpec) -> bool:
        """Whether two sets of joists line up."""
        if rib.spacing.value != other.spacing.value:
            finding = (
                f"i travetti hanno un interasse diverso da quelli vicini (riga {rib.source.line}) "
                "e sono calcolati senza continuità"
            )
            self.doubts.append(warning(other.source, finding, "se proseguono, usa lo stesso"))
        return rib.spacing.value == other.spacing.value

    def _runs(self) -> Iterator[list[Spot]]:
        rows: dict[tuple[int, int, int], dict[int, RibSpec]] = defaultdict(dict)
        for (floor, corner), (_, axis, _, rib, _) in self.floors.bays.items():
            if rib:
                rows[floor, axis, corner[1 - axis]][corner[axis]] = rib
        for (floor, axis, row), ribs in sorted(rows.items()):
            for run in runs(ribs):
                cuts = [i for i in run[1:] if not self._meet(ribs[i - 1], ribs[i])]
                for start, end in pairwise([run[0], *cuts, run[-1] + 1]):
                    yield [(floor, node_on(axis, row, index)) for index in range(start, end)]

    def _overhang(self, edge: Edge, behind: RibSpec) -> list[StripSpan]:
        spec = self._loose.get(edge)
        if spec is None or spec.soletta or not self._meet(behind, spec.travetto or behind):
            return []
        del self._loose[edge]
        if spec.travetto is None:
            finding = (
                "il balcone prosegue i travetti del solaio ma non ha «travetto»: sulle travi "
                "pesano i soli carichi dati, sul travetto anche il suo peso"
            )
            self.doubts.append(warning(spec.source, finding, "dagli un «travetto»"))
        rib = spec.travetto or behind
        return [StripSpan(spec.luce, self.floors.balcony(edge), rib, spec.parapetto)]

    def _over_bays(self, run: list[Spot]) -> None:
        floor, corner = run[0]
        coverings = [self.floors.bays[spot] for spot in run]
        axis = coverings[0].axis
        lengths = self.floors.plan.grid.spans[axis][corner[axis] :]
        pieces = [StripSpan(n, c, c.rib) for n, c in zip(lengths, coverings, strict=False) if c.rib]
        beams = [
            Edge(floor, 1 - axis, corner[axis] + i, corner[1 - axis]) for i in range(len(run) + 1)
        ]
        before, after = (self._overhang(beams[end], pieces[end].rib) for end in (0, -1))
        ends = dict.fromkeys(node_name(run[end][1]) for end in (0, -1))
        supports = [*[None] * len(before), *beams, *[None] * len(after)]
        held = [beams[end] for end in (0, -1) if beams[end] in self._loose]
        overhangs = [beams[end] for end, own in ((0, before), (-1, after)) if own]
        self._places |= dict.fromkeys([*run, *overhangs], "-".join(ends))
        self._add(JoistStrip([*before, *pieces, *after], supports, held), floor, "-".join(ends))

    def _cantilever(self, edge: Edge) -> None:
        spec = self._loose[edge]
        if spec.travetto:
            piece = StripSpan(spec.luce, self.floors.balcony(edge), spec.travetto, spec.parapetto)
            beams = [edge, None][:: self.floors.plan.outer_side(edge)]
            self._places[edge] = edge.name
            self._add(JoistStrip([piece], beams), edge.floor, edge.name)

    def _add(self, strip: JoistStrip, floor: int, place: str) -> None:
        spans = tuple(
            (p.length.value, p.covering.identity, identity([p.rib, *p.parapet]))
            for p in strip.pieces
        )
        beams = tuple(e and (e.axis, e.line, self._width(e).value) for e in strip.beams)
        held = tuple(
            (
                edge.line,
                spec.luce.value,
                self.floors.balcony(edge).identity,
                identity(spec.parapetto),
            )
            for edge in strip.held
            for spec in [self.floors.balconies[edge]]
        )
        first = self._alike.setdefault((spans, beams, held), strip)
        first.places[place].append(floor)
        first.held += [edge for edge in strip.held if edge not in first.held]
        first.counts[floor] += self._count(strip)

    def _count(self, strip: JoistStrip) -> int:
        """Of the joists that fit between the beams beside its first bay, or along a balcony."""
        floor, axis, line, span = next(filter(None, strip.beams))
        width = self.floors.plan.grid.spans[axis][span].value
        if not strip.is_cantilever:
            sides = (Edge(floor, 1 - axis, side, line) for side in (span, span + 1))
            width -= sum(self._width(side).value for side in sides) / 2
        return max(int(width / strip.ribs[-1].spacing.value + 0.5), 1)

    def repeats(self, building: str) -> tuple[Repeat, ...]:
        return tuple(
            Repeat(f"{building}.{name}", floor, count)
            for name, strip in self.strips.items()
            for floor, count in sorted(strip.counts.items())
        )

    def _width(self, edge: Edge | None) -> Datum:
        return self.skeleton.outline(edge).web if edge else Datum(0.0)

    def joist(self, name: str, decks: Decks) -> Beam:
        strip, shared = self.strips[name], decks.shared
        ribs = strip.ribs
        _refuse_discord(name, ribs, shared.self_weight)
        self.doubts += _overridden(name, ribs)
        if (bars := setting(ribs, "barre", name)) is None:
            raise refusal(ribs[-1].source, f"travetto: manca «barre» per {name} ({strip.place})")
        axes = [0.0, *accumulate(piece.length.value for piece in strip.pieces)]
        held = Support.FIXED if strip.is_cantilever else Support.PIN
        supports = tuple(held if edge else Support.FREE for edge in strip.beams)
        has_an_end = Support.PIN in (supports[0], supports[-1])
        return Beam(
            is_joist=True,
            place=strip.place,
            spans=tuple(Span(p.length, p.rib.sezione.build()) for p in strip.pieces),
            supports=Choice(supports, shared.source),
            support_widths=tuple(map(self._width, strip.beams)),
            axis_names=tuple(
                line_name(1 - edge.axis, edge.line) if edge else "dx" if index else "sx"
                for index, edge in enumerate(strip.beams)
            ),
            side_cover=setting(ribs, "copriferro_laterale", ""),
            self_weight=setting(ribs, "peso_proprio", "") or shared.self_weight,
            loads=tuple(_loads(strip, axes, decks)),
            spacing=ribs[-1].spacing,
            solid_bands=_bands(strip),
            end_fixity=setting(ribs, "semincastro", "") if has_an_end else None,
            zones=(),
            **shared.fields(name, ribs, slab=True),
            **build_bars(bars, axes),
        )


def _overridden(name: str, ribs: Sequence[RibSpec]) -> Iterator[Problem]:
    *others, last = [rib for rib in ribs if setting([rib], "barre", name)] or ribs
    for rib in others:
        if isinstance(setting([rib], "barre", name), list | FacesSpec):
            finding = (
                f"il travetto {name} è continuo e ha le barre della riga {last.at('barre').line}"
            )
            yield warning(rib.at("barre"), finding, "queste non vi entrano")


def _refuse_discord(name: str, ribs: Sequence[RibSpec], weight: Choice[bool]) -> None:
    for key, default in (dict.fromkeys(_FOR_THE_WHOLE) | {"peso_proprio": weight}).items():
        stating = [rib for rib in ribs if getattr(rib, key) or default]
        values = [own.value for rib in stating if (own := getattr(rib, key) or default)]
        if len(set(values)) > 1:
            other = next(rib for rib, v in zip(stating, values, strict=True) if v != values[-1])
            raise refusal(
                stating[-1].at(key),
                f"{key} differisce da quello della riga {other.at(key).line}, ma il travetto "
                f"{name} è continuo: indica lo stesso valore",
            )


def _bands(strip: JoistStrip) -> tuple[Datum, ...]:
    """At each beam, the longer of those of the spans that meet there."""
    stated = [piece.rib.fasce_piene for piece in strip.pieces]
    if not any(stated):
        return ()
    none = Datum(0.0)
    bands = tuple(
        max((band or none for band in pair), key=lambda band: band.value) if edge else none
        for edge, pair in zip(strip.beams, pairwise([None, *stated, None]), strict=True)
    )
    for piece, (left, right) in zip(strip.pieces, pairwise(bands), strict=True):
        outline = piece.rib.sezione.build()
        if outline.bottom or not outline.top:
            raise refusal(
                piece.rib.source, "le fasce piene vogliono una sezione a T in ogni campata"
            )
        if left.value + right.value > piece.length.value:
            message = f"le fasce piene superano la luce di {quantity(piece.length.value, 'm')}"
            raise refusal(piece.rib.at("fasce_piene"), message)
    return bands


def _loads(strip: JoistStrip, axes: Sequence[float], decks: Decks) -> Iterator[Load]:
    """A load that several spans share is listed once."""
    spans = defaultdict(list)
    for index, piece in enumerate(strip.pieces):
        spans[identity(piece.covering.loads)].append(index)
    for indices in spans.values():
        for load in decks.loads(strip.pieces[indices[0]].covering.loads):
            ends = [(axes[run[0]], axes[run[-1] + 1]) for run in runs(indices)]
            stretches = tuple((Datum(a, load.source), Datum(b, load.source)) for a, b in ends)
            yield replace(load, stretches=stretches)
    for end in (0, -1):
        piece = strip.pieces[end]
        for load in decks.loads(piece.parapet) if strip.beams[end] is None else ():
            assert isinstance(load.size, Line)
            q, spacing = load.size.q, piece.rib.spacing.value
            note = f"{quantity(q.value, 'kN/m')} sull'interasse di {quantity(spacing, 'cm')}"
            force = Datum(q.value * spacing, q.source, note)
            yield replace(load, size=Point(force, Datum(axes[end], load.source)))
        if strip.beams[end] is None:
            yield from _push(piece, decks.loads(piece.covering.loads), axes[end])


def _push(piece: StripSpan, loads: Sequence[Load], z: float) -> Iterator[Load]:
    """H_k of Tab. 3.1.II at a tip, as part of the balcony's own Q. A bare roof has no parapet."""
    used = [load for load in loads if load.category in slabs.LOCAL]
    used = [load for load in used if piece.parapet or load.category != slabs.ROOF]
    if not used:
        return
    load = max(used, key=lambda each: slabs.LOCAL[each.category][1])
    push, spacing = slabs.LOCAL[load.category][1], piece.rib.spacing.value
    lever = slabs.PARAPET_HEIGHT + piece.rib.sezione.build().h.value
    note = (
        f"Hk = {quantity(push, 'kN/m')} sull'interasse di {quantity(spacing, 'cm')}, "
        f"a {quantity(lever, 'm')} dall'intradosso"
    )
    moment = EndMoment(Datum(-push * spacing * lever, load.source, note), Datum(z, load.source))
    yield Load("spinta sul parapetto", load.source, load.action, moment)
