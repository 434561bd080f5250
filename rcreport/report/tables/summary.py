"""The tables of the opening summary. A structure takes a few rows, however many its members."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from rcreport.audit.changes import Changes
from rcreport.report.elements import Contribution
from rcreport.report.tabulation import Row, Tabulation
from rcreport.results.summary import Digest
from rcreport.trace import Outcome, numbers

_MOST_FAILURES, _MOST_NAMES, _MOST_CHANGES = 12, 3, 60
_FOUNDATIONS = ("plinto", "trave_di_fondazione")


class _Found(NamedTuple):
    element: Contribution
    digest: Digest


def _groups(elements: Iterable[Contribution]) -> list[list[Contribution]]:
    """Each lone element by itself, and the members of one kind of one structure together."""
    found: dict[object, list[Contribution]] = {}
    for e in (e for e in elements if e.summary.digests):
        found.setdefault((e.summary.owner or e.summary.id, e.summary.kind), []).append(e)
    return list(found.values())


def _counted(group: Sequence[Contribution]) -> str:
    first = group[0]
    if len(group) == 1:
        return first.summary.id
    return f"{first.summary.owner}: {len(group)} {first.printing.many}"


def _link(chapter: str, text: str) -> Markup:
    return Markup('<a href="vai:capitolo-{}">{}</a>').format(chapter, text)


def _chapter(group: Sequence[Contribution]) -> str:
    """A member's own chapter is numbered within its structure's."""
    return group[0].chapter.partition(".")[0]


def _member(e: Contribution) -> str:
    return e.summary.id.removeprefix(f"{e.summary.owner}.")


def _worst(group: Sequence[Contribution], **which: bool) -> _Found | None:
    found = [_Found(e, digest) for e in group if (digest := e.summary.worst(**which))]
    return max(found, key=lambda each: each.digest.severity, default=None)


def _ratio(found: _Found | None) -> str:
    if not found:
        return ""
    skipped = found.digest.outcome is Outcome.NOT_RUN
    return "n.e." if skipped else numbers.utilisation(found.digest.ratio, 2)


def _with_outcome(elements: Iterable[Contribution], outcome: Outcome) -> list[_Found]:
    return [_Found(e, d) for e in elements for d in e.summary.digests if d.outcome is outcome]


def _names(elements: Iterable[Contribution]) -> list[str]:
    names: list[str] = []
    for group in _groups(elements):
        names += [_counted(group)] if len(group) > _MOST_NAMES else [e.summary.id for e in group]
    return names


def failing(elements: Sequence[Contribution]) -> list[str]:
    return _names(e for e in elements if e.summary.outcome is Outcome.FAILED)


def materials(elements: Sequence[Contribution]) -> list[str]:
    """The concretes, then the steels, as they are named within a sentence."""
    titles = [e.concrete.title for e in elements], [e.steel.title for e in elements]
    return [", ".join(t[0].lower() + t[1:] for t in dict.fromkeys(same)) for same in titles]


def family(elements: Sequence[Contribution], head: Contribution) -> list[Contribution]:
    return [e for e in elements if head.summary.id in (e.summary.id, e.summary.owner)]


def foundations(elements: Sequence[Contribution], head: Contribution) -> list[str]:
    """A structure's own, counted by kind."""
    counts = Counter(e.printing for e in family(elements, head) if e.summary.kind in _FOUNDATIONS)
    return [kind.one if n == 1 else f"{n} {kind.many}" for kind, n in counts.items()]


def overview(elements: Sequence[Contribution]) -> Tabulation:
    rows: list[Row] = []
    for group in _groups(elements):
        strength, details = _worst(group), _worst(group, detailing=True)
        title = strength.digest.rule.title if strength else ""
        if strength and len(group) > 1:
            title += f" ({_member(strength.element)})"
        failed = any(e.summary.outcome is Outcome.FAILED for e in group)
        rows.append(
            [
                _link(_chapter(group), _counted(group)),
                _chapter(group),
                title,
                _ratio(strength),
                _ratio(_worst(group, service=True)),
                details.digest.outcome if details else None,
                sum(e.summary.counts.get(Outcome.NOT_RUN, 0) for e in group),
                Outcome.FAILED if failed else Outcome.PASSED,
            ]
        )
    caption = "Riepilogo. D/C è il massimo rapporto tra domanda e capacità"
    if any("n.e." in row for row in rows):
        caption += "; n.e. sta per non eseguita"
    heads = ["Elemento", "Cap. []", "Verifica SLU più gravosa", "D/C SLU []", "D/C SLE []"]
    return Tabulation(caption, [*heads, "Dettagli", "Non eseguite []", "Esito"], rows, full=True)


def wholes(elements: Sequence[Contribution]) -> Tabulation:
    """The checks that a structure has of its own: the worst of each rule."""
    owners = {e.summary.owner for e in elements}
    rows: list[Row] = []
    for e in (e for e in elements if e.summary.id in owners):
        worst: dict[str, Digest] = {}
        for d in (d for d in e.summary.digests if d.outcome is not Outcome.NOT_RUN):
            worst.setdefault(d.rule.name, d)
        for index, d in enumerate(worst.values()):
            name = "" if index else _link(e.chapter, e.summary.id)
            compared = d.demand, d.capacity, _ratio(_Found(e, d)), d.outcome
            rows.append([name, d.rule.title, d.where, *compared])
    heads = ["Struttura", "Verifica", "Caso", "Domanda D", "Capacità C", "D/C []", "Esito"]
    return Tabulation("Verifiche d'insieme", heads, rows, full=True)


def _failed_rules(found: Sequence[_Found]) -> list[Row]:
    """A row a rule, for the member that fails it worst."""
    by_rule: dict[str, list[_Found]] = {}
    for each in found:
        by_rule.setdefault(each.digest.rule.name, []).append(each)
    rows: list[Row] = []
    for same in by_rule.values():
        (e, d), count = same[0], len({each.element.summary.id for each in same})
        where = d.where + (f"; la più gravosa di {count} aste" if count > 1 else "")
        rows.append([_link(e.chapter, e.summary.id), d.rule.title, where, _ratio(same[0]), d.note])
    return rows


def failures(elements: Sequence[Contribution]) -> Tabulation:
    rows: list[Row] = []
    caption = "Verifiche non soddisfatte, fino a dodici per elemento"
    for group in _groups(elements):
        found = _with_outcome(group, Outcome.FAILED)
        found.sort(key=lambda each: (each.digest.rule.detailing, -each.digest.severity))
        if len(group) > 1:
            rows += _failed_rules(found)
            continue
        for index, each in enumerate(found[:_MOST_FAILURES]):
            e, d = each
            name = "" if index else _link(e.chapter, e.summary.id)
            rows.append([name, d.rule.title, d.where, _ratio(each), d.note])
    if any(e.summary.owner and e.summary.outcome is Outcome.FAILED for e in elements):
        caption += "; in una struttura, l'asta più gravosa per ogni verifica"
    heads = ["Elemento", "Verifica", "Caso", "D/C []", "Causa o rimedio"]
    return Tabulation(caption, heads, rows, full=True)


def not_run(elements: Sequence[Contribution]) -> Tabulation:
    reasons: dict[str, list[_Found]] = {}
    for each in _with_outcome(elements, Outcome.NOT_RUN):
        reasons.setdefault(each.digest.note, []).append(each)
    rows: list[Row] = []
    for same in sorted(reasons.values(), key=lambda s: all(x.digest.rule.detailing for x in s)):
        titles = dict.fromkeys(each.digest.rule.title for each in same)
        names = _names({each.element.summary.id: each.element for each in same}.values())
        rows.append(["; ".join(titles), ", ".join(names), same[0].digest.note])
    return Tabulation("Verifiche non eseguite", ["Verifica", "Elementi", "Motivo"], rows, full=True)


def changed(changes: Changes) -> list[Tabulation]:
    caption, count = "Sfruttamenti variati", len(changes.utilisations)
    if count > _MOST_CHANGES:
        caption += f": le {_MOST_CHANGES} variazioni maggiori su {count}"
    bars = "Armature cambiate"
    if len(changes.bars) > _MOST_CHANGES:
        bars += f": le {_MOST_CHANGES} variazioni di peso maggiori su {len(changes.bars)}"
    greatest = changes.utilisations[:_MOST_CHANGES]
    return [
        Tabulation("Dati modificati", ["Dato", "Prima", "Ora"], changes.inputs, full=True),
        Tabulation("Esiti cambiati", ["Verifica", "Prima", "Ora"], changes.verdicts, full=True),
        Tabulation("Edifici", ["Grandezza", "Prima", "Ora"], changes.buildings, full=True),
        Tabulation(bars, ["Elemento", "Prima", "Ora"], changes.bars[:_MOST_CHANGES], full=True),
        Tabulation(caption, ["Verifica", "Prima []", "Ora []"], greatest, full=True),
    ]
