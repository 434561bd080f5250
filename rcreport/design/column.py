"""Designs a column: cages are tried from the lightest, each with the widest ties that pass."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product

from rcreport.design import catalogue
from rcreport.design.catalogue import PITCHES, designed
from rcreport.design.ductile_column import BARS, Wants, with_hoops
from rcreport.design.shortage import Dimension, report_shortage
from rcreport.errors import InputError
from rcreport.members.column.hinging import Hinging
from rcreport.members.column.result import ColumnResult, Demands, check_details, conclude
from rcreport.members.column.seismic import check_first_yield
from rcreport.members.column.service import check_service
from rcreport.members.column.shaft import BareColumn, ReinforcedColumn
from rcreport.members.column.strength import Loaded, Strength
from rcreport.model.column import Cage, Column
from rcreport.model.section import State, Stirrups
from rcreport.ntc import columns as code
from rcreport.ntc import ductile_columns as ductile
from rcreport.ntc.detailing import STEEL_SIZE
from rcreport.ntc.materials import LEAST_CLASS
from rcreport.ntc.shear import WITH_STIRRUPS
from rcreport.ntc.sizing import NOT_DESIGNABLE
from rcreport.sections.materials import Materials
from rcreport.sections.service import Service
from rcreport.trace import Check, Datum, Trace
from rcreport.trace.steps import ALL, worst

_SHEAR_RULES = {WITH_STIRRUPS.name, code.BIAXIAL_SHEAR.name}
_TIE_RULES = _SHEAR_RULES | {code.TIE_PITCH.name, code.TIE_DIAMETER.name}
_FARTHEST_FROM_A_TIE = 150.0
_MOST_ON_A_SIDE = 12
_MORE_HELD, _CLOSEST_HELD = 4, 75.0


def _cross_ties(count: int, side: float) -> int:
    """Hold every bar that would be far from a held one, and at least every other bar."""
    between = count - 2
    return between if side / (count - 1) > _FARTHEST_FROM_A_TIE else between // 2


def _counts(side: float) -> range:
    """From about as few bars as their greatest spacing allows on a side, to as many as fit."""
    least = max(math.ceil(side / 310) + 1, 2)
    return range(least, max(least, min(int(side / 60) + 1, least + _MOST_ON_A_SIDE)) + 1)


def _bar_sizes(column: Column, ductile: bool) -> list[float]:
    sizes = catalogue.diameters(column.settings, BARS if ductile else catalogue.BEAM_BARS)
    return [size for size in sizes if column.settings.steel.is_made_in(size)]


def _held_cages(column: Column, sizes: list[Datum], grade: int) -> Iterator[Cage]:
    """Every bar held, and about evenly spaced: from as few as their greatest spacing allows."""
    for size in sizes:
        inset = (
            column.cover.value + column.settings.options.stirrup_diameters.value[0] + size.value / 2
        )
        b, h = (side.value - 2 * inset for side in (column.shaft.b, column.shaft.h))
        least = [max(math.ceil(side / ductile.HELD[grade] - 1e-9) + 1, 2) for side in (b, h)]
        for n_b, n_h in product(*(range(n, n + _MORE_HELD) for n in least)):
            spacings = b / (n_b - 1), h / (n_h - 1)
            if [n_b, n_h] == least or 0.6 * max(spacings) <= min(spacings) >= _CLOSEST_HELD:
                yield Cage(size, n_b, n_h, n_b - 2, n_h - 2)


def _cages(column: Column, least_area: float, hinging: Hinging | None) -> list[Cage]:
    """Lightest first, with a small preference for fewer bars. A `hinging` is a dissipative one."""
    if column.cage:
        return [column.cage]
    b, h = (side.value - 2 * column.cover.value - 30 for side in (column.shaft.b, column.shaft.h))
    sizes = [designed(size) for size in _bar_sizes(column, bool(hinging))]
    if hinging:
        whole = (
            column.shaft.b.value * column.shaft.h.value * (math.pi / 4) ** column.shaft.is_circular
        )
        least_area = max(least_area, ductile.LEAST_STEEL.value(A_c=whole))
    if column.shaft.is_circular:
        cages = [
            Cage(size, count)
            for size in sizes
            for count in range(6, int(math.pi * h / 60) + 7, 2)
            if not hinging or math.pi * h / count <= ductile.SPACING
        ]
    elif hinging:
        cages = list(_held_cages(column, sizes, hinging.grade))
    else:
        cages = [
            Cage(size, along_b, along_h, _cross_ties(along_b, b), _cross_ties(along_h, h))
            for size, along_b, along_h in product(sizes, _counts(b), _counts(h))
            if not column.stirrups or column.stirrups.legs.value <= max(along_b, along_h)
        ]
    return sorted(
        (cage for cage in cages if cage.area >= least_area * (1 - 1e-9)),
        key=lambda cage: cage.area + 60 * (cage.count + 2 * (cage.ties_b + cage.ties_h)),
    )


def _ties(column: Column, cage: Cage) -> Iterator[Stirrups]:
    """From the lightest that the detailing rules allow. Extra legs need bars to hold."""
    if column.stirrups:
        yield column.stirrups
        return
    bar = cage.diameter.value
    sizes = [
        size
        for size in column.settings.options.stirrup_diameters.value
        if size >= code.TIE_MIN.value(phi=bar) and column.settings.steel.is_made_in(size)
    ]
    pitches = [pitch for pitch in PITCHES if pitch <= code.PITCH_MAX.value(phi=cage.thinnest)]
    legs = range(2, max(min(cage.along_b, cage.along_h, 4), 2) + 1)
    options = sorted(product(sizes, pitches, legs), key=lambda o: (o[1] < 100, o[2], o[0], -o[1]))
    yield from (catalogue.stirrups(*option) for option in options)


class _Search:
    """The combination that broke the last trial is tried first on the next."""

    def __init__(self, demands: Demands, column: Column, wants: Wants) -> None:
        self.wants = wants
        self.hinging = (
            demands.hinging if demands.hinging and demands.hinging.is_dissipative else None
        )
        self.demands, self.column, self.order = demands, column, list(demands.forces)
        self.failures: list[Check] = []
        self.buckles = False  # the critical load is the concrete's, so no other cage would do

    def _owns(self, check: Check) -> bool:
        if check.rule.name in _TIE_RULES:
            return self.column.stirrups is None
        return self.column.cage is None and check.rule not in (LEAST_CLASS, STEEL_SIZE)

    def _failure(self, trial: Column) -> Check | None:
        t = Trace("prova")
        shaft = ReinforcedColumn(BareColumn(trial, t), Materials(t, trial.settings), trial)
        check_details(shaft, self.demands.ultimate)
        service = Service(t, shaft.materials, shaft.concrete.h)
        strength, seen = Strength(shaft, self.demands.lengths), 0

        def combinations() -> Iterator[Loaded | None]:
            yield None  # the detailing rules alone
            yield from list(self.order)
            yield from self.demands.chosen(strength)

        for forces in combinations():
            if forces and forces.state is State.ULTIMATE:
                strength.check(forces)
            elif forces:
                check_service(shaft, service, forces)
            failed = [check for check in t.checks[seen:] if check.failed and self._owns(check)]
            seen = len(t.checks)
            if failed:
                self.buckles |= any(check.rule is code.STABILITY for check in failed)
                if forces:
                    self.order.sort(key=lambda other: other is not forces)
                    self.failures.append(worst(failed))
                return min(failed, key=lambda check: check.rule.name in _TIE_RULES)
        if self.demands.hinging and not self.hinging and self.column.cage is None:
            check_first_yield(shaft, self.demands.lengths, self.demands.seismic)
        failed = [check for check in t.checks[seen:] if check.failed]
        self.failures += failed
        return next(iter(failed), None)

    def _trials(self, cage: Cage) -> Iterator[Column]:
        column = replace(self.column, cage=cage)
        if self.hinging:
            return with_hoops(column, self.hinging, self.wants, self.failures)
        return (replace(column, stirrups=ties) for ties in _ties(self.column, cage))

    def _too_little(self) -> float:
        """Just short of the least steel, below which a cage is not worth a trial."""
        shaft = self.column.shaft
        whole = shaft.b.value * shaft.h.value * (math.pi / 4) ** shaft.is_circular
        return 0.0 if self.hinging else 0.999 * code.A_S_MIN.value(N_Ed=0, f_yd=1, A_c=whole)

    def run(self, above: Cage | None = None) -> Column | None:
        """With no less steel than `above`; nor thinner bars, whose buckling its hoops must prevent."""
        least = max(above.area if above else 0.0, self._too_little())
        for cage in _cages(self.column, least, self.hinging):
            if above and self.hinging and cage.thinnest < above.thinnest:
                continue
            failure = None
            for trial in self._trials(cage):
                try:
                    failure = self._failure(trial)
                except InputError:
                    break
                if failure is None:
                    return trial
                if failure.rule.name not in _TIE_RULES:
                    break
            else:
                if (
                    failure
                    and failure.rule.name in _SHEAR_RULES
                    and min(cage.along_b, cage.along_h or 4) >= 4
                ):
                    return None  # no tie carries the shear, whatever the bars
            if self.buckles:
                return None
        return None


def _report_no_bars(t: Trace, column: Column) -> None:
    """No section would help: the steel is not made in any size that a column may have."""
    steel = column.settings.steel
    least = t.lookup(code.LEAST_DIAMETER, "phi_min", "mm", "Diametro minimo", code.DETAILS)
    size = steel.sizes[1]
    greatest = t.lookup(size, "phi_max,acc", "mm", "Diametro massimo", STEEL_SIZE.clause)
    t.check(NOT_DESIGNABLE, least, greatest, case=ALL).note = (
        f"armatura non progettabile: l'acciaio {steel.name} esiste solo fino a Ø{size:g}, e un "
        f"pilastro vuole barre di almeno Ø{code.LEAST_DIAMETER:g}; usare l'acciaio B450C"
    )


def design_column(
    demands: Demands, above: Column | None = None, wants: Wants | None = None
) -> Column:
    """The column with what is `auto` filled in; as it was, with the reason recorded, if nothing fits.

    It gets no less steel than the column `above`, unless its section cannot hold so much. Where
    it cannot give the moments that the joints want, it is designed without: their checks then say so.
    """
    column = demands.column
    if column.cage and column.stirrups:
        return column
    if not column.cage and column.settings.steel.sizes[1] < code.LEAST_DIAMETER:
        _report_no_bars(demands.trace, column)
        return column
    upper = above.cage if above and not column.cage else None
    wants = Wants() if wants is None else wants
    lenient = wants._replace(moments=(0.0, 0.0))
    goals = [(upper, wants), (None, wants), (None, lenient)][2 * bool(column.cage) :]
    for cage, goal in (each for index, each in enumerate(goals) if each not in goals[:index]):
        search = _Search(demands, column, goal)
        if found := search.run(cage):
            return found

    def grown(*sides: str) -> Callable[[float], bool]:
        def works(more: float) -> bool:
            shaft = column.shaft
            b, h = (
                designed(side.value + more * (name in sides))
                for name, side in (("b", shaft.b), ("h", shaft.h))
            )
            return (
                _Search(demands, replace(column, shaft=shaft._replace(b=b, h=h)), lenient).run()
                is not None
            )

        return works

    concrete = demands.concrete
    dimensions = (
        [Dimension.of("un diametro", concrete.h, grown("b", "h"))]
        if column.shaft.is_circular
        else [
            Dimension.of("un lato h", concrete.h, grown("h")),
            Dimension.of("un lato b", concrete.b, grown("b")),
        ]
    )
    if not any(dimension.growth for dimension in dimensions):
        dimensions = [
            Dimension.of("un aumento uguale dei due lati, con h", concrete.h, grown("b", "h"))
        ]
    report_shortage(demands.trace, dimensions, search.failures[-1:])
    return column


def from_the_top(
    demands: Sequence[Demands], design: Callable[[Demands, Column | None], Column] = design_column
) -> list[Column]:
    """The columns that stand one on another, listed from the lowest."""
    columns: list[Column] = []
    for each in reversed(demands):
        columns.insert(0, design(each, next(iter(columns), None)))
    return columns


def design_line(demands: Sequence[Demands], structure: str) -> list[ColumnResult]:
    return check_line(demands, from_the_top(demands), structure)


def check_line(
    demands: Sequence[Demands], columns: Sequence[Column], structure: str
) -> list[ColumnResult]:
    neighbours = zip([None, *columns], columns, [*columns[1:], None], strict=False)
    uppers = [*(each.hinging for each in demands[1:]), None]
    found = [
        conclude(each, column, below, above, upper)
        for each, (below, column, above), upper in zip(demands, neighbours, uppers, strict=True)
    ]
    for result in found:
        result.in_frame = structure
    return found
