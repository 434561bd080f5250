"""A structure's checks as its chapter presents them: by topic, each rule worked for one member."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from rcreport.results.element import ElementResult
from rcreport.trace import Check, Rule

DETAILS = "Dettagli costruttivi"
_BENDING, _SERVICE = "Flessione e pressoflessione", "Stati limite di esercizio"
# By the rule's name, the first that fits; any other rule of resistance goes with bending.
_BY_NAME = {
    "Gerarchia delle resistenze": ".*gerarchia.*",
    "Taglio": ".*taglio.*|.*torsione|punzonamento.*",
    "Nodi": "nodo_.*",
    "Terreno": "capacita_portante|scorrimento|ribaltamento|equilibrio_sul_terreno",
}
_ORDER = (_BENDING, "Taglio", "Gerarchia delle resistenze", "Nodi", "Terreno", _SERVICE, DETAILS)


class MemberCheck(NamedTuple):
    member: ElementResult
    check: Check


class Topic(NamedTuple):
    """`by_member` holds each member's worst check; `by_rule` each rule's, for each kind of member."""

    title: str
    by_member: list[MemberCheck]
    by_rule: list[MemberCheck]

    @property
    def short(self) -> str:
        """For the head of a column."""
        return "SLE" if self.title == _SERVICE else self.title.split()[0].lower()

    @property
    def is_detailing(self) -> bool:
        return self.title == DETAILS

    @property
    def worked(self) -> list[MemberCheck]:
        """`by_rule` as it is worked out: the rules of detailing go member by member."""
        members = [each.member for each in self.by_member]
        if self.is_detailing:
            return sorted(self.by_rule, key=lambda each: members.index(each.member))
        return self.by_rule


def _title(rule: Rule) -> str:
    if rule.detailing or rule.service:
        return DETAILS if rule.detailing else _SERVICE
    fitting = (title for title, names in _BY_NAME.items() if re.fullmatch(names, rule.name))
    return next(fitting, _BENDING)


def _worst_of_each(groups: dict[object, list[MemberCheck]]) -> list[MemberCheck]:
    return [max(same, key=lambda each: each.check.severity) for same in groups.values()]


def topics(members: Sequence[ElementResult]) -> list[Topic]:
    found = []
    judged = [MemberCheck(m, check) for m in members for check in m.printed if check.inputs]
    for title in _ORDER:
        by_member: dict[object, list[MemberCheck]] = {}
        by_rule: dict[object, list[MemberCheck]] = {}
        for each in (each for each in judged if _title(each.check.rule) == title):
            by_member.setdefault(each.member, []).append(each)
            rule = each.check.rule
            key = each.member.kind, rule.name, rule.title * rule.detailing
            by_rule.setdefault(key, []).append(each)
        if by_member:
            found.append(Topic(title, _worst_of_each(by_member), _worst_of_each(by_rule)))
    return found


def governing(members: Sequence[ElementResult]) -> list[ElementResult]:
    """Of each kind, the member that is nearest to its resistance."""
    by_kind: dict[object, list[MemberCheck]] = {}
    for member in members:
        for check in member.checks:
            if not (check.rule.detailing or check.rule.service):
                by_kind.setdefault(member.kind, []).append(MemberCheck(member, check))
    return [each.member for each in _worst_of_each(by_kind)]
