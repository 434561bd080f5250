"""Verdicts as plain data, without their trace: what summaries, the terminal and the JSON show."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from rcreport.actions.site import site_actions
from rcreport.model.project import Project
from rcreport.model.site import Site
from rcreport.results.element import ElementResult
from rcreport.trace import Check, Outcome, Rule, Step
from rcreport.trace.numbers import quantity
from rcreport.trace.record import FORMAT

FIRST_CHAPTER = 4  # the report's chapter after the materials: the site's, or the first element's


def first_chapter(project: Project) -> int:
    """That of the first element."""
    return FIRST_CHAPTER + bool(project.site)


def site_steps(site: Site | None) -> list[Step]:
    return site_actions(site).recorded if site else []


def references(
    elements: Sequence[ElementResult], first: int, site: Site | None = None
) -> dict[Step, str]:
    """Each step's short name in the report: its chapter, and its place there.

    A structure's members share its chapter.
    """
    found = {step: f"{FIRST_CHAPTER}:{n}" for n, step in enumerate(site_steps(site), 1)}
    chapter, place = first - 1, 0
    for element in elements:
        if not element.owner:
            chapter, place = chapter + 1, 0
        for step in element.trace.steps.values():
            place += 1
            found[step] = f"{chapter}:{place}"
    return found


class Digest(NamedTuple):
    rule: Rule
    where: str
    demand: str
    capacity: str
    ratio: float
    severity: float
    outcome: Outcome
    note: str

    @classmethod
    def of(cls, check: Check) -> Digest:
        demand = quantity(abs(check.demand.value), check.demand.unit) if check.inputs else ""
        capacity = quantity(check.capacity.value, check.capacity.unit) if check.inputs else ""
        where = check.place or check.case
        return cls(
            check.rule,
            where,
            demand,
            capacity,
            check.value,
            check.severity,
            check.outcome,
            check.note,
        )


@dataclass(frozen=True)
class Summary:
    """`digests` are the worst check of each rule, every failure, and every check not run."""

    id: str
    kind: str
    outcome: Outcome
    counts: Mapping[Outcome, int]
    digests: list[Digest]
    json: dict[str, Any]
    owner: str = ""

    @classmethod
    def of(cls, element: ElementResult) -> Summary:
        notable = [
            *element.governing,
            *(c for c in element.checks if c.outcome is not Outcome.PASSED),
        ]
        counts = Counter(check.outcome for check in element.checks)
        digests = [Digest.of(check) for check in dict.fromkeys(notable)]
        return cls(
            element.id,
            element.kind,
            element.outcome,
            counts,
            digests,
            element.as_dict(),
            element.owner,
        )

    def worst(self, *, service: bool = False, detailing: bool = False) -> Digest | None:
        group = (
            d for d in self.digests if (d.rule.service, d.rule.detailing) == (service, detailing)
        )
        return max(group, key=lambda digest: digest.severity, default=None)


class Verdicts:
    """What `build` returns. A frame has no verdict of its own, and is not listed."""

    def __init__(self, summaries: Sequence[Summary], site: Site | None = None) -> None:
        self.site = site
        self.summaries = [summary for summary in summaries if summary.digests]

    @property
    def passed(self) -> bool:
        """Whether every check that was run holds."""
        return all(summary.outcome is Outcome.PASSED for summary in self.summaries)

    @property
    def outcome(self) -> Outcome:
        return Outcome.PASSED if self.passed else Outcome.FAILED

    def count(self, outcome: Outcome) -> int:
        return sum(summary.counts.get(outcome, 0) for summary in self.summaries)

    def as_dict(self) -> dict[str, Any]:
        """What `rcreport check --json` prints."""
        elements = [summary.json for summary in self.summaries]
        site = {"sito": site_actions(self.site).as_dict()} if self.site else {}
        return {"formato": FORMAT, "esito": self.outcome.value, **site, "elementi": elements}


class Result(Verdicts):
    """What `check` returns: the verdicts, and the traces behind them."""

    def __init__(self, project: Project, elements: Sequence[ElementResult]) -> None:
        super().__init__([Summary.of(element) for element in elements], project.site)
        self.project, self.elements = project, elements

    @property
    def references(self) -> dict[Step, str]:
        return references(self.elements, first_chapter(self.project), self.site)

    @property
    def recorded(self) -> list[Step]:
        """The steps that a build delivers."""
        own = [step for element in self.elements for step in element.recorded]
        return site_steps(self.site) + own
