"""What differs between two revisions: inputs, then verdicts that flipped, then utilisations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from rcreport.trace import Outcome
from rcreport.trace.numbers import MISSING, utilisation

ABSENT = "assente"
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

    def __bool__(self) -> bool:
        return bool(self.inputs or self.verdicts or self.utilisations)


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
    return Changes(
        inputs, verdicts, [change for _, change in sorted(ratios, key=lambda entry: -entry[0])]
    )
