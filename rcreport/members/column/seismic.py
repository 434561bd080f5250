"""The rules of §7.4 that a column meets on its own: first yield, or its detailing and capacity shear."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcreport.errors import InputError
from rcreport.members.column import confinement, screen
from rcreport.members.column.capacity import Beyond, Capacity
from rcreport.members.column.hinging import Hinging, critical_length
from rcreport.members.column.shaft import BareColumn, ReinforcedColumn
from rcreport.members.column.strength import ColumnCase, Loaded, Strength
from rcreport.model.column import Cage
from rcreport.model.seismic import Ductility
from rcreport.ntc import ductile_columns as code
from rcreport.ntc import joints
from rcreport.trace import Check, Step
from rcreport.trace.steps import ALL

_ALONE = "dipende dalle travi e dai pilastri vicini, che un pilastro isolato non conosce"


def lone_hinging(concrete: BareColumn, ductility: Ductility, seismic: Sequence[Loaded]) -> Hinging:
    """Its height is taken as clear, and both its ends as free to yield."""
    least, greatest = (pick(seismic, key=lambda forces: forces.N.value).N for pick in (min, max))
    clear = [concrete.height] * 2
    return Hinging(ductility, (least, greatest), clear, critical_length(concrete, clear))


def check_first_yield(
    shaft: ReinforcedColumn, lengths: Sequence[Step], seismic: Sequence[Loaded]
) -> list[ColumnCase]:
    bare = BareColumn(shaft.column, shaft.trace.scope("snervamento"))
    elastic = Strength(
        ReinforcedColumn(bare, shaft.materials.at_first_yield(), shaft.column), lengths
    )
    forces = np.array([[step.value for step in (each.N, *each.moments)] for each in seismic])
    worst = screen.worth_tracing([np.max(screen.bending(elastic, forces), axis=0)]) or [0]
    return [elastic.check_bending(seismic[index], code.FIRST_YIELD) for index in worst]


class DuctileColumn:
    """`pitch` is that of the critical zones. The shear is checked once the neighbours are known.

    Laps lie above the lower critical zone, so the bars there are those `arriving` from below.
    """

    def __init__(self, strength: Strength, hinging: Hinging, arriving: Cage | None = None) -> None:
        self.shaft, self.hinging, self.cot_theta = strength.shaft, hinging, strength.cot_theta
        self.pitch = confinement.critical_pitch(self.shaft)
        self.capacity = Capacity(self.shaft, hinging)
        self.shears: list[Check] = []
        confinement.check_section(self.shaft, hinging)
        foot = self._foot(arriving)
        thinnest = min((each.diameters[-1] for each in (self.shaft, foot)), key=lambda s: s.value)
        self.hoops = confinement.Hoops(
            self.capacity.trace, self.shaft, hinging, self.pitch, thinnest
        )
        self.at_foot = Capacity(foot, hinging) if foot.cage.area > self.shaft.cage.area else None
        if hinging.is_base:
            moment = self.capacity.greatest(0)
            check = self.capacity.trace.check(code.BASE, moment, moment, case="SLV")
            check.note = "la sezione di base ha le stesse barre di quella in sommità"

    def _foot(self, arriving: Cage | None) -> ReinforcedColumn:
        own = self.shaft
        if arriving and (arriving.area > own.cage.area or arriving.thinnest < own.cage.thinnest):
            column = replace(own.column, cage=arriving)
            with contextlib.suppress(InputError):  # bars that cannot fit do not come up
                return ReinforcedColumn(
                    BareColumn(column, own.trace.scope("piede")), own.materials, column
                )
        return own

    def check_shear(self, beyond: Beyond) -> None:
        pitch = self.pitch if self.hinging.is_all_critical else self.shaft.links.pitch
        capacity = self.capacity
        self.shears = capacity.check_shear(
            capacity.trace, capacity.shears(beyond, self.at_foot), pitch, self.cot_theta
        )


def conclude_alone(shaft: ReinforcedColumn, ductile: DuctileColumn | None) -> None:
    t = shaft.trace.scope("isolato")
    if ductile:
        ductile.check_shear([(None, None)] * 2)
        t.not_run(code.HIERARCHY, _ALONE, case=ALL)
        t.not_run(
            code.DUCTILITY, "alla base di un edificio dipende dal suo periodo e da q", case=ALL
        )
    for rule in (joints.STRUT, joints.TIE):
        t.not_run(rule, _ALONE, case=ALL)
