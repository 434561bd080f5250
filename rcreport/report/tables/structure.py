"""The tables of a structure's checks, and of its members' cards."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from markupsafe import Markup

from rcreport.report import markup
from rcreport.report.chapter import Chapter
from rcreport.report.structure import Topic
from rcreport.report.tables.checks import compared
from rcreport.report.tabulation import Entry, Tabulation
from rcreport.results.element import ElementResult

_COMPARED = ("Domanda D", "Capacità C", "D/C []", "Esito")


def link(r: Chapter, member: ElementResult) -> Markup:
    """To its own chapter or to its card."""
    if r.brief and not member.in_full:
        return Markup.escape(member.name)
    anchor = f"{'capitolo' if member.in_full else 'scheda'}-{r.label}.{member.name}"
    return Markup('<a href="vai:{}">{}</a>').format(anchor, member.name)


def by_member(r: Chapter, topic: Topic) -> Tabulation:
    rows: list[list[Entry]] = [
        [r.ref(check), link(r, member), check.title, check.place or check.case, *compared(check)]
        for member, check in topic.by_member
    ]
    caption = f"{topic.title}: per ogni asta, la verifica più gravosa"
    return Tabulation(caption, ["Rif.", "Asta", "Verifica", "Caso", *_COMPARED], rows, full=True)


def by_rule(r: Chapter, topic: Topic) -> Tabulation:
    rows: list[list[Entry]] = [
        [r.ref(c), c.title, link(r, member), *compared(c), markup.short_clause(c.clause)]
        for member, c in topic.by_rule
    ]
    heads = ["Rif.", "Regola", "Asta", *_COMPARED, "Norma"]
    return Tabulation(
        f"{topic.title}: per ogni regola, l'asta più vicina al limite", heads, rows, True
    )


def not_run(members: Sequence[ElementResult]) -> Tabulation:
    groups: dict[tuple[str, str], dict[str, None]] = {}
    for member in members:
        for check in (check for check in member.checks if not check.inputs):
            groups.setdefault((check.title, check.note), {})[member.name] = None
    rows = [[title, ", ".join(names), reason] for (title, reason), names in groups.items()]
    return Tabulation("Verifiche non eseguite", ["Verifica", "Aste", "Motivo"], rows, full=True)


def verdicts(r: Chapter, member: ElementResult) -> Tabulation:
    """The rules of resistance and service of one member."""
    rows: list[list[Entry]] = [
        [r.ref(check), check.title, check.place or check.case, *compared(check)]
        for check in member.governing
        if check.inputs and not check.rule.detailing
    ]
    heads = ["Rif.", "Verifica", "Caso", *_COMPARED]
    return Tabulation(f"Verifiche più gravose di {member.name}", heads, rows, full=True)


def cards(
    r: Chapter,
    caption: str,
    members: Sequence[ElementResult],
    topics: Sequence[Topic],
    facts: Callable[[ElementResult], dict[str, Entry]],
) -> Tabulation:
    """A row a member: its `facts`, then its greatest D/C in each topic."""
    rated = [topic for topic in topics if not topic.is_detailing]
    worst = [dict(topic.by_member) for topic in rated]
    rows: list[list[Entry]] = []
    for member in members:
        name = Markup('<span id="scheda-{}.{}">{}</span>')
        rows.append(
            [
                name.format(r.label.removeprefix("A"), member.name, member.name),
                *facts(member).values(),
                *(each.get(member) for each in worst),
                member.outcome,
            ]
        )
    heads = [f"D/C {topic.short} []" for topic in rated]
    return Tabulation(caption, ["Asta", *facts(members[0]), *heads, "Esito"], rows, full=True)
