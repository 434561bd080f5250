"""Whether a beam's end moments fit its supports, or would fit them with its members rearranged."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

import numpy as np

from rcreport.errors import Source, quoted, refusal, warning
from rcreport.model.beam import Support
from rcreport.spec.tables.places import Course
from rcreport.spec.tables.rows import ForceRow, Remarks, grouped

Layout = Sequence[tuple[int, bool]]  # from the left: a member, and whether it is turned round
_NOTABLE = 0.2  # of the greatest moment
_LIKELY, _CERTAIN = 0.5, 0.05  # of the misfit, left by a better layout


def _layouts(count: int) -> Iterator[Layout]:
    """The usual slips: one member drawn backwards, a wrong order, all drawn backwards."""
    members = range(count)
    for turned in members:
        yield [(member, member == turned) for member in members]
    if count <= 5:
        orders = list(permutations(members))
    else:
        swaps = ({a: b, b: a} for a, b in combinations(members, 2) if b - a <= 3)
        orders = [tuple(swap.get(m, m) for m in members) for swap in swaps]
        orders += [tuple(members), tuple(members[::-1])]
    for backwards in (False, True):
        yield from ([(member, backwards) for member in order] for order in orders)


def _cause(layout: Layout, names: Sequence[str]) -> str:
    turned = [member for member, is_turned in layout if is_turned]
    if len(names) != len(layout):
        return "la tabella sembra scritta da destra a sinistra, o con le aste in un altro ordine"
    if not turned:
        order = ", ".join(names[member] for member, _ in layout)
        return f"le aste sembrano in un altro ordine, «elemento: [{order}]»"
    which = (
        "le aste sembrano orientate"
        if turned[1:]
        else f"l'asta {quoted(names[turned[0]])} sembra orientata"
    )
    return f"{which} da destra a sinistra, e il verso va corretto nel modello"


def question(
    rows: Sequence[ForceRow],
    course: Course,
    names: Sequence[str],
    is_export: bool,
    at: Source,
    remarks: Remarks,
) -> None:
    """Columns take moments from a beam, so a misfit counts only if another layout has much less.

    An export is refused if that has next to none. `names` are the members', if they have any.
    """
    count, supports = 1 + max(row.member for row in rows), course.supports
    by_table = grouped(rows, lambda row: (row.name, row.state, row.bound)).values()
    split = ([*grouped(table, lambda row: row.member).values()] for table in by_table)
    tables = [members for members in split if len(members) == count]
    if not (tables and supports):
        return
    ends = np.array([[(m[0].value("M"), m[-1].value("M")) for m in table] for table in tables])
    notable = _NOTABLE * max(abs(row.value("M")) for row in rows)
    fixed = {z for z, kind in zip(course.axes, supports, strict=True) if kind is Support.FIXED}
    joints = [course.axes[0], *(member[-1].place for member in tables[0])]

    def misfit(layout: Layout) -> float:
        """The jumps of M, from zero at the beam's two ends, wherever no support can take them."""
        sides = [ends[:, m, side] for m, turned in layout for side in (int(turned), 1 - turned)]
        zero = np.zeros(len(tables))
        jumps = np.diff([zero, *sides, zero], axis=0)[::2]
        return sum(
            float(np.abs(jump).max())
            for z, jump in zip(joints, jumps, strict=True)
            if z not in fixed
        )

    given, best = misfit([(m, False) for m in range(count)]), min(_layouts(count), key=misfit)
    if given > notable and misfit(best) < _LIKELY * given:
        finding = "i momenti agli estremi delle aste non si accordano con i vincoli"
        advice = f"{_cause(best, names)}; altrimenti correggi «vincoli»"
        if is_export and misfit(best) < _CERTAIN * given:
            raise refusal(at, f"{finding}: {advice}")
        remarks.warnings.append(warning(at, finding, advice))
    elif any(
        supports[end] is Support.FREE and np.abs(ends[:, end, end]).max() > notable / 2
        for end in (0, -1)
    ):
        advice = "se non vi agisce una coppia, controlla «vincoli» e il verso dell'asta"
        remarks.warnings.append(warning(at, "la tabella ha un momento a un estremo libero", advice))
