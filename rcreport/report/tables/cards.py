"""What the cards in a structure's annex say of a beam's and of a column's reinforcement."""

from __future__ import annotations

import re
from collections.abc import Sequence

from rcreport.members.beam.result import BeamResult
from rcreport.members.column.result import ColumnResult
from rcreport.model.beam import Support
from rcreport.model.section import Stirrups
from rcreport.report.chapter import Chapter
from rcreport.report.tabulation import Entry, Tabulation
from rcreport.results.element import ElementResult
from rcreport.trace import Kind, Step
from rcreport.trace.numbers import quantity

_MOST_NAMED = 8


def spans(result: BeamResult) -> str:
    """Each length under the name that the checks give to its span."""
    beam, named = result.beam, []
    for span, length in enumerate(result.concrete.lengths):
        kind = " (sbalzo)" * beam.is_overhang(span)
        named.append(f"campata {beam.span_number(span)}{kind} di {quantity(length.value, 'm')}")
    return ", ".join(named)


def beam_bars(result: BeamResult) -> Tabulation:
    rows: list[list[Entry]] = []
    runs = result.verification.layout.runs if result.verification else ()
    for run in runs:
        side = f"{run.face}, fila {run.bar.layer.row}" if run.bar.layer.row > 1 else str(run.face)
        rows.append([run.name, run.steel.label, side, *run.ends, *run.hooks])
    heads = ["Pos.", "Barre", "Lato", "da $z$ [m]", "a $z$ [m]", "$l_g,sx$ [mm]", "$l_g,dx$ [mm]"]
    caption = f"Barre di {result.name} e loro ganci"
    supports = result.beam.supports.value
    if any(n is not None and supports[n] is not Support.FREE for run in runs for n in run.stops):
        caption += "; proseguono oltre gli assi di estremità"
    return Tabulation(caption, heads, rows)


def unequal_legs(result: ColumnResult) -> str:
    """Where a side has too few bars for the stated legs, how many run each way."""
    cage, stirrups = result.column.cage, result.column.stirrups
    on_b, on_h = cage.cross_ties(stirrups) if cage and cage.along_h and stirrups else (0, 0)
    return f" ({2 + on_b} paralleli al lato h, {2 + on_h} al lato b)" * (on_b != on_h)


def _short(hoops: Stirrups | None) -> str:
    """In two words, for a card that also holds the joint."""
    return re.sub(
        r" cm(?: a (\S+) bracci)?", lambda n: f" {n[1]}\u00a0br." * bool(n[1]), str(hoops)
    )


def column_facts(result: ColumnResult) -> dict[str, Entry]:
    column, worked = result.column, result.worked.forces if result.shaft else None
    cage = column.cage
    sides = f" ({cage.along_b}×{cage.along_h})" if cage and cage.along_h else ""
    return {
        "Sezione": str(column.shaft).removesuffix(" cm"),
        "Barre": f"{cage}{sides}" if cage else "",
        "Staffe": _short(column.stirrups) if result.joint else str(column.stirrups or ""),
        "$s_cr$ [cm]": result.ductile.pitch.value if result.ductile else None,
        "Nodo": _short(result.joint.hoops) if result.joint else None,
        "$N_Ed$ [kN]": worked and worked.N,
        "$M_x$ [kNm]": worked and worked.moments[0],
        "$M_y$ [kNm]": worked.moments[1] if worked and worked.moments[1].value else None,
    }


def left_over(r: Chapter, members: Sequence[ElementResult], steps: Sequence[Step]) -> list[Step]:
    """Those that no card will show: a joist's or a slab's says where its loads begin and end."""
    floors = [m for m in members if isinstance(m, BeamResult) and m.kind in ("travetto", "soletta")]
    extents = {s for m in floors for load in m.analysis.loads for s in (load.start, load.end)}
    return [step for step in steps if r.brief or step not in extents]


def assumed(
    r: Chapter, members: Sequence[ElementResult], steps: Sequence[Step]
) -> dict[str, list[Step]]:
    """What nothing else prints, under the names of the members that assume it."""

    def key(step: Step) -> object:
        return (step.title, step.symbol, step.value) if step.kind is Kind.DEFAULT else step

    wanted = {key(step): step for step in r.unprinted(left_over(r, members, steps))}
    owners: dict[object, dict[str, None]] = {each: {} for each in wanted}
    for member in members if wanted else ():
        for step in member.trace.steps.values():
            if (own := key(step)) in owners:
                owners[own][member.name] = None
    found: dict[str, list[Step]] = {}
    for each, step in wanted.items():
        names = list(owners[each])
        label = ", ".join(names[:_MOST_NAMED]) + " e altre aste" * bool(names[_MOST_NAMED:])
        found.setdefault(label, []).append(step)
    return found
