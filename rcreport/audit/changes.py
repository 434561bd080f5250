"""What differs between two revisions: inputs, verdicts, buildings, bars and utilisations."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from rcreport.trace import Outcome
from rcreport.trace.numbers import EXACT, MISSING, fixed, number, utilisation

ABSENT = "assente"
_MODES = 3
_RANK = {Outcome.NOT_RUN.value: 0, Outcome.PASSED.value: 1, Outcome.FAILED.value: 2}


class Change(NamedTuple):
    what: str
    before: str
    after: str


@dataclass(frozen=True)
class Changes:
    inputs: list[Change]
    verdicts: list[Change]
    utilisations: list[Change]
    buildings: list[Change]
    bars: list[Change]

    def __bool__(self) -> bool:
        return bool(
            self.inputs or self.verdicts or self.utilisations or self.buildings or self.bars
        )


def _by_place(result: Mapping[str, Any]) -> dict[str, tuple[str, float | None]]:
    """The worst check of each kind at each place, or under each combination."""
    found: dict[str, list[tuple[str, float | None]]] = {}
    for element in result["elementi"]:
        for check in element["verifiche"]:
            place = check.get("posizione") or check["combinazione"]
            name = f"{element['id']}, {check['tipo'].replace('_', ' ')}, {place}"
            found.setdefault(name, []).append((check["esito"], check["sfruttamento"]))
    return {
        name: max(checks, key=lambda check: (_RANK[check[0]], check[1] or 0))
        for name, checks in found.items()
    }


def _in_both(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[tuple[str, Any, Any]]:
    before = {element["id"]: element for element in old["elementi"]}
    return ((e["id"], before[e["id"]], e) for e in new["elementi"] if e["id"] in before)


def _figures(building: Mapping[str, Any]) -> dict[str, str]:
    """As they are printed, so that a change too small to show is none."""
    found = {
        f"periodo del modo {n}": f"{fixed(mode['T'], 3)} s"
        for n, mode in enumerate(building["modi"][:_MODES], 1)
    }
    for way, shear in building["taglio_base"]["SLV"].items():
        found[f"taglio alla base allo SLV lungo {way}"] = f"{fixed(shear, 1)} kN"
    found["fattore di comportamento q"] = fixed(building["q"], 2)
    for way in ("pianta", "altezza"):
        found[f"regolare in {way}"] = "sì" if building[f"regolare_in_{way}"] else "no"
    weight = building["peso_acciaio"]
    return found | {"peso dell'acciaio": MISSING if weight is None else f"{fixed(weight, 0)} kg"}


def _buildings(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[Change]:
    for name, one, other in _in_both(old, new):
        if one["tipo"] == other["tipo"] == "edificio":
            before, after = _figures(one), _figures(other)
            yield from (
                Change(f"{name}, {what}", before[what], now)
                for what, now in after.items()
                if before[what] != now
            )


class _Bars(NamedTuple):
    """A schedule without its positions' names: how many of each kind, diameter and length."""

    pieces: Counter[tuple[str, float, int]]
    weight: float

    @classmethod
    def of(cls, element: Mapping[str, Any]) -> _Bars:
        pieces: Counter[tuple[str, float, int]] = Counter()
        lines = element.get("distinta", ())
        for line in lines:
            key = line["tipo"], line["diametro"] or 0.0, round(line["lunghezza"])
            pieces[key] += line["numero"] or round(1000 * line["peso"])  # an area, in grams
        return cls(pieces, sum(line["peso"] for line in lines))

    def beside(self, other: _Bars) -> str:
        """All its pieces of each kind in which the two differ, and its weight."""
        if not self.pieces:
            return ABSENT
        kinds = {kind for kind, _, _ in (self.pieces - other.pieces) + (other.pieces - self.pieces)}
        sizes: dict[str, Counter[float]] = {}
        for (kind, size, _), count in sorted(self.pieces.items()):
            if kind in kinds and size:
                sizes.setdefault(kind, Counter())[size] += count
        parts = [
            f"{kind} " + "+".join(f"{n}Ø{number(size, EXACT)}" for size, n in counts.items())
            for kind, counts in sizes.items()
        ]
        return ", ".join([*parts, f"{fixed(self.weight, 1)} kg in tutto"])


def _bars(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Change]:
    """By the change in weight. A release that recorded no schedules gives nothing to compare."""
    found = []
    for name, *sides in _in_both(old, new):
        if any(side.get("peso_acciaio") and "distinta" not in side for side in sides):
            continue
        before, after = map(_Bars.of, sides)
        if before.pieces != after.pieces:
            was, now = before.beside(after), after.beside(before)
            change = Change(name, was, f"{now}, con altre lunghezze" if now == was else now)
            found.append((abs(after.weight - before.weight), change))
    return _greatest_first(found)


def _greatest_first(changes: list[tuple[float, Change]]) -> list[Change]:
    return [change for _, change in sorted(changes, key=lambda entry: -entry[0])]


def between(inputs: list[Change], old: Mapping[str, Any], new: Mapping[str, Any]) -> Changes:
    """`old` and `new` are results in their JSON form. A check that comes or goes is listed if it fails."""
    before, after = _by_place(old), _by_place(new)
    verdicts, ratios = [], []
    for name in before | after:
        (was, old_ratio), (now, new_ratio) = (
            side.get(name, (ABSENT, None)) for side in (before, after)
        )
        both = ABSENT not in (was, now)
        if was != now and (both or Outcome.FAILED.value in (was, now)):
            verdicts.append(Change(name, was, now))
        shown = [
            MISSING if ratio is None else utilisation(ratio) for ratio in (old_ratio, new_ratio)
        ]
        if both and shown[0] != shown[1]:
            ratios.append((abs((new_ratio or 0) - (old_ratio or 0)), Change(name, *shown)))
    buildings = list(_buildings(old, new))
    return Changes(inputs, verdicts, _greatest_first(ratios), buildings, _bars(old, new))
