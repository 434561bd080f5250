"""What the report shows of a column's capacity design, and of the joint at its head."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from rcreport.members.column.result import ColumnResult
from rcreport.members.joint import JointPanel
from rcreport.report.chapter import Chapter
from rcreport.report.tables import bending
from rcreport.report.tabulation import Row, Tabulation
from rcreport.results.summary import Summary
from rcreport.sections.bending import FailureState
from rcreport.trace import Check, Outcome, Step

_HINGES = ("lembo superiore teso", "lembo inferiore teso")


def panel_of(e: ColumnResult, check: Check) -> JointPanel:
    assert e.joint
    return e.joint.panels["XY".index(check.place[-1])]


def _member(e: ColumnResult, step: Step) -> str:
    return step.id.partition("/")[0].removeprefix(f"{e.owner}.")


def _beams(r: Chapter, e: ColumnResult, total: Step, where: str = "") -> list[Row]:
    return [
        [
            r.ref(m),
            f"Trave {_member(e, m)}",
            where + _HINGES["/@M+/" in m.id.partition("cerniera")[2]],
            m,
        ]
        for m in total.inputs
    ]


def _moments(caption: str, rows: list[Row]) -> Tabulation:
    shows = [cell for row in rows for cell in row if isinstance(cell, Step)]
    return Tabulation(caption, ["Rif.", "Asta", "Condizione", "$M_Rd$ [kNm]"], rows, shows=shows)


def hierarchy(r: Chapter, e: ColumnResult, check: Check) -> Tabulation:
    """The moments that the check adds up."""
    assert e.ductile and e.joint and e.joint.above
    about = "YX".index(check.place[-1])
    beams = e.ductile.hinging.beams[about][1]
    assert beams
    rows, upper = _beams(r, e, beams), e.joint.above.column.id.removeprefix(f"{e.owner}.")
    for moment in check.capacity.inputs:
        is_own = moment in e.ductile.capacity.resistances
        where = f"{'sotto' if is_own else 'sopra'} il nodo, con l'N sismico meno favorevole"
        rows.append([r.ref(moment), f"Pilastro {e.name if is_own else upper}", where, moment])
    return _moments(f"Momenti resistenti al {check.place}", rows)


def shear_axis(e: ColumnResult, check: Check) -> int:
    assert e.ductile
    return e.ductile.shears.index(check)


def end_beams(r: Chapter, e: ColumnResult, about: int) -> Tabulation:
    assert e.ductile
    ends = zip(("al piede, ", "in testa, "), e.ductile.hinging.beams[about], strict=True)
    rows = [row for where, total in ends if total for row in _beams(r, e, total, where)]
    return _moments("Momenti resistenti delle travi ai due estremi", rows)


def forces(r: Chapter, state: FailureState, is_elastic: bool) -> Tabulation:
    table = bending.forces(r, state, True)
    caption = table.caption.replace("a rottura", "al primo snervamento")
    return replace(table, caption=caption) if is_elastic else table


def zones(e: ColumnResult) -> Tabulation:
    found = e.quantities.zones if e.quantities else []
    shaft = [zone for zone in found if not zone.is_joint]
    names = ["zona critica al piede", "tratto centrale", "zona critica in testa"]
    names = [*(names if shaft[1:] else ["tutta l'altezza libera"]), "nodo"]
    rows: list[Row] = [
        [name, zone.start, zone.end, zone.diameter, zone.pitch, float(len(zone.levels))]
        for name, zone in zip(names, found, strict=False)
    ]
    heads = ["Tratto", "da $z$ [m]", "a $z$ [m]", "Ø [mm]", "$s$ [mm]", "Staffe []"]
    return Tabulation("Staffe lungo il pilastro, dal piede", heads, rows)


def designs(summaries: Iterable[Summary]) -> set[str]:
    """How the project's columns meet the earthquake, for the list of what is not checked."""
    found = set()
    for summary in (each for each in summaries if each.kind == "pilastro"):
        run = {d.rule.name for d in summary.digests if d.outcome is not Outcome.NOT_RUN}
        if "taglio_gerarchia" in run:
            found |= {"duttile", "in edificio" if summary.owner else "isolato"}
        elif "primo_snervamento" in run:
            found.add("in edificio" if summary.owner else "isolato")
    return found
