"""The tables of the relazione sui materiali, and what the piano di manutenzione lists."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rcreport.model.settings import Settings
from rcreport.ntc import acceptance, materials
from rcreport.ntc.durability import COVER, ENVIRONMENT_OF, SIDE_COVER
from rcreport.report.elements import Contribution
from rcreport.report.tabulation import Row, Tabulation, capital
from rcreport.results.bill import Item
from rcreport.trace.numbers import EXACT, number

_MOST_NAMES = 8
_CYLINDER_SHARE = 0.83  # [11.2.1]


class KindGroup(NamedTuple):
    """The elements of one kind."""

    kind: str
    title: str
    names: str


class Mix(NamedTuple):
    """A homogeneous mix, and the elements that are cast in it."""

    settings: Settings
    uses: str
    volume: float

    @property
    def environment(self) -> str:
        return ENVIRONMENT_OF[self.settings.environment.value]

    @property
    def R_ck(self) -> float:
        concrete = self.settings.concrete
        if concrete.cubic:
            return concrete.strength.value
        if concrete.name.startswith("C"):
            return materials.CONCRETE_CLASSES[round(concrete.strength.value)]
        return concrete.strength.value / _CYLINDER_SHARE


def _members(elements: Sequence[Contribution]) -> list[Contribution]:
    owners = {e.summary.owner for e in elements}
    return [e for e in elements if e.summary.id not in owners]


def _names(elements: Sequence[Contribution]) -> str:
    """By their ids; a structure's members, if they are many, by their number."""
    by_owner: dict[str, list[str]] = {}
    for e in elements:
        by_owner.setdefault(e.summary.owner, []).append(e.summary.id)
    parts = []
    for owner, ids in by_owner.items():
        if owner and len(ids) > _MOST_NAMES:
            parts.append(f"{len(ids)} in {owner}")
        else:
            more = f" e altri {len(ids) - _MOST_NAMES}" if len(ids) > _MOST_NAMES else ""
            parts.append(", ".join(ids[:_MOST_NAMES]) + more)
    return "; ".join(parts)


def kinds(elements: Sequence[Contribution]) -> list[KindGroup]:
    found: dict[str, list[Contribution]] = {}
    for e in elements:
        found.setdefault(e.summary.kind, []).append(e)
    return [KindGroup(k, capital(same[0].printing.many), _names(same)) for k, same in found.items()]


def _uses(elements: Sequence[Contribution]) -> str:
    return ", ".join(f"{group.title.lower()} ({group.names})" for group in kinds(elements))


def items(elements: Sequence[Contribution]) -> list[Item]:
    return [item for e in elements for item in e.bill]


def _items_of(elements: Sequence[Contribution], some: Sequence[Contribution]) -> list[Item]:
    ids = {e.summary.id for e in some}
    return [item for item in items(elements) if item.id in ids]


def unmeasured(elements: Sequence[Contribution]) -> str:
    ids = {item.id for item in items(elements) if item.concrete is None}
    return _uses([e for e in elements if e.summary.id in ids])


def by_the_piece(elements: Sequence[Contribution]) -> str:
    ids = {item.id for item in items(elements) if item.is_uncounted}
    return _uses([e for e in elements if e.summary.id in ids])


def mixes(elements: Sequence[Contribution]) -> list[Mix]:
    found: dict[object, list[Contribution]] = {}
    for e in _members(elements):
        s, c = e.settings, e.settings.concrete
        place = ENVIRONMENT_OF[s.environment.value], frozenset(s.exposures)
        key = c.name, c.aggregate.value, c.consistency and c.consistency.value, place
        found.setdefault(key, []).append(e)
    return [
        Mix(same[0].settings, _uses(same), sum(i.volume for i in _items_of(elements, same)))
        for same in found.values()
    ]


def concrete_controls(elements: Sequence[Contribution]) -> Tabulation:
    rows: list[Row] = []
    for index, mix in enumerate(mixes(elements), 1):
        kind, controls, samplings = acceptance.concrete_controls(mix.volume)
        mean = mix.R_ck + acceptance.MARGIN if kind == "A" else None
        rows.append(
            [
                f"{index}: {mix.settings.concrete.name}",
                mix.volume or None,
                kind,
                *map(str, (controls, samplings, 2 * samplings)),
                mean,
                mix.R_ck - acceptance.MARGIN,
            ]
        )
    heads = ["Miscela", "Volume [m3]", "Tipo", "Controlli []", "Prelievi []", "Provini []"]
    heads += ["$R_cm28$ ≥ [MPa]", "$R_c,min$ ≥ [MPa]"]
    return Tabulation("Numero minimo dei controlli, per i volumi computati", heads, rows, True)


def grades(elements: Sequence[Contribution]) -> list[str]:
    return list(dict.fromkeys(e.settings.steel.name for e in _members(elements)))


def steels(elements: Sequence[Contribution]) -> Tabulation:
    rows: list[Row] = []
    for grade in grades(elements):
        same = [e for e in _members(elements) if e.settings.steel.name == grade]
        own = _items_of(elements, same)
        weight = sum(item.weight for item in own)
        sizes = sorted({size for item in own for size in item.steel if size})
        rows.append(
            [
                grade,
                same[0].settings.steel.f_yk.value,
                ", ".join(f"Ø{number(size, EXACT)}" for size in sizes),
                str(round(weight)) if weight else None,
                str(acceptance.steel_samples(weight)),
            ]
        )
    heads = ["Acciaio", "$f_yk$ [MPa]", "Diametri", "Peso [kg]", "Campioni, almeno []"]
    return Tabulation("Acciai e campioni di accettazione, per i pesi computati", heads, rows, True)


def covers(elements: Sequence[Contribution]) -> Tabulation:
    found: dict[tuple[str, ...], list[Contribution]] = {}
    for e in _members(elements):
        for d in (d for d in e.summary.digests if d.rule in (COVER, SIDE_COVER)):
            key = e.summary.kind, d.rule.title, d.capacity, d.demand, d.outcome
            found.setdefault(key, []).append(e)
    rows: list[Row] = [
        [capital(_uses(same)), title, given or "non assegnato", needed, outcome]
        for (_, title, given, needed, outcome), same in found.items()
    ]
    heads = ["Elementi", "Misura", "Di progetto", "Richiesto", "Esito"]
    return Tabulation("Copriferri netti, fino all'armatura più esterna", heads, rows, True)
