"""A footing with its bars, checked: every case in arrays, and the governing ones traced."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcreport.mechanics import contact
from rcreport.members.calculators import Array, Arrays, Traced, utilisation
from rcreport.members.footing.body import AXES, Body
from rcreport.members.footing.loading import Cases, ForceSets, LoadedFooting
from rcreport.members.footing.overhang import Compared, Overhang, ServiceLimits, usual_hook
from rcreport.members.footing.punching import Punching
from rcreport.members.footing.stability import check_stability, soil_ratios
from rcreport.model.footing import Footing
from rcreport.ntc import bond, detailing, service, shear
from rcreport.ntc import footings as code
from rcreport.results.element import ElementResult
from rcreport.results.schedule import Schedule
from rcreport.sections.cover import check_cover
from rcreport.trace import Check, Datum, Rule, Step, Table, Trace
from rcreport.trace.numbers import number
from rcreport.trace.steps import ALL

Compare = Callable[[Arrays, LoadedFooting, Any], Compared]
_COLUMNS = (
    ("combinazione", ""), ("stato", ""), ("gamma_G", ""), ("V_c", "kN"), ("R", "kN"),
    ("M_b,x", "kNm"), ("M_b,y", "kNm"), ("p_max", "kPa"), ("A_r", "%"),
)  # fmt: skip


@dataclass(kw_only=True, eq=False)
class FootingResult(ElementResult):
    """`footing` has the bars that were checked. `loads` holds each check's traced case, if it has one."""

    footing: Footing
    body: Body
    cases: Cases
    overhangs: list[Overhang]
    loads: dict[Check, LoadedFooting]
    pressures: Step
    settlement: tuple[str, Step] | None
    bars: Schedule

    @property
    def designed(self) -> Footing:
        return self.footing

    @property
    def schedule(self) -> Schedule:
        return self.bars

    @property
    def essentials(self) -> list[Step]:
        return [*super().essentials, *(self.settlement[1:] if self.settlement else ())]

    def as_dict(self) -> dict[str, Any]:
        found = super().as_dict()
        return found | {"cedimento": self.settlement[1].shown} if self.settlement else found


def starter_room(t: Trace, body: Body, diameters: list[Step]) -> tuple[Step | None, Step]:
    """The straight length that the column's bars need, if they are known, and the one they have."""
    room = t.apply(
        code.STARTER_ROOM, h=body.h, c=body.cover, phi_x=diameters[0], phi_y=diameters[1]
    )
    if not body.footing.starter:
        return None, room
    phi = t.input(body.footing.starter, "phi_p", "mm", "Diametro delle barre del pilastro")
    poor = body.footing.settings.options.bond.value == "scarsa"
    return t.apply(code.STARTER_NEEDED, l_bd=body.anchorage.length(phi, poor), phi=phi), room


class _Checker:
    def __init__(self, footing: Footing, sets: ForceSets) -> None:
        assert footing.bars
        body = self.body = Body(footing)
        self.cases, t = Cases(body, sets), body.trace.scope("armatura")
        self.diameters, pitches = [], []
        for axis, mat in zip(AXES, footing.bars, strict=True):
            way = f"delle barre lungo {axis.upper()}"
            self.diameters.append(t.input(mat.diameter, f"phi_{axis}", "mm", f"Diametro {way}"))
            pitches.append(t.input(mat.pitch, f"s_{axis}", "mm", f"Passo {way}"))
        usual = Datum(usual_hook(footing, max(phi.value for phi in self.diameters)))
        self.hook = t.input(footing.hook or usual, "l_g", "mm", "Piega alle estremità")
        self.overhangs = [
            Overhang(Traced(t), body, i, self.diameters, pitches[i], self.hook) for i in (0, 1)
        ]
        self.case_of = check_stability(self.cases, soil_ratios(self.cases))

    def _record(self, t: Trace, rule: Rule, compared: Compared, case: int, axis: str) -> None:
        check = t.check(rule, *compared, case=self.cases.name(case))
        check.place = f"{check.case}, lungo {axis.upper()}" if axis else ""
        self.case_of[check] = case

    def _ultimate(
        self, rule: Rule, compare: Compare, axis: str = "", ratios: Array | None = None
    ) -> None:
        cases = self.cases
        if ratios is None:
            ratios = utilisation(*compare(Arrays(), cases.all, cases.seismic))
        among = cases.ultimate & cases.all.stands & (ratios > 0 if rule is code.HOGGING else True)
        for case in cases.governing(ratios, among):
            t = cases.scope(case).scope(f"{rule.name}_{axis}".rstrip("_"))
            compared = compare(Traced(t), cases.one(case), cases.seismic[case])
            self._record(t, rule, compared, case, axis)

    def strength(self) -> None:
        cases, t = self.cases, self.body.trace
        for axis, each in zip(AXES, self.overhangs, strict=True):
            self._ultimate(each.bending_rule, each.bending, axis)
            self._ultimate(code.HOGGING, each.hogging, axis)
            self._ultimate(shear.WITHOUT_STIRRUPS, each.shear, axis)
            self._ultimate(bond.ANCHORAGE, each.anchorage, axis)
        punching = Punching(Traced(t.scope("punzonamento")), self.overhangs)
        self._ultimate(code.CRUSHING, punching.face)
        self._ultimate(code.PUNCHING, punching.worst, ratios=punching.ratios(cases.all))
        for case in np.flatnonzero(cases.ultimate & (cases.all.N < 0))[:1]:
            reason = "il pilastro è teso, e lo strappo dei suoi ferri dal plinto non è verificato"
            t.scope("trazione").not_run(code.PUNCHING, reason, case=cases.name(case))
        for case in np.flatnonzero(~cases.all.stands)[:1]:
            reason = "dove il plinto non è in equilibrio non ci sono pressioni con cui verificarlo"
            for rule in (code.BENDING, shear.WITHOUT_STIRRUPS, code.PUNCHING):
                t.scope("equilibrio").not_run(rule, reason, case=cases.name(case))

    def service(self) -> None:
        cases, t = self.cases, self.body.trace.scope("esercizio")
        states = dict.fromkeys(map(str, cases.states[~cases.ultimate]))
        for state in states:
            limits = ServiceLimits(t.scope(state), self.body, state)
            for axis, each in zip(AXES, self.overhangs, strict=True):
                moments = each.moment(Arrays(), cases.all)
                for case in cases.governing(moments, (cases.states == state) & cases.all.stands):
                    own = cases.scope(case).scope(f"esercizio_{axis}")
                    for rule, compared in each.service(
                        Traced(own), cases.one(case), limits
                    ).items():
                        self._record(own, rule, compared, case, axis)
        for rule in (service.CONCRETE_STRESS, service.STEEL_STRESS, service.CRACKING):
            if missing := [state for state in service.STATES[rule] if state not in states]:
                t.not_run(
                    rule, f"non è assegnata alcuna combinazione {' o '.join(missing)}", case=ALL
                )

    def details(self) -> None:
        body, settings = self.body, self.body.footing.settings
        check_cover(body.trace.scope("copriferro"), settings, body.cover, slab=True)
        for axis, each in zip(AXES, self.overhangs, strict=True):
            t = body.trace.scope(f"dettagli_{axis}")
            for rule, compared in each.details().items():
                t.check(rule, *compared, case=ALL).place = f"lungo {axis.upper()}"
            if not settings.steel.is_made_in(each.phi.value):
                rule, (low, high) = detailing.STEEL_SIZE, settings.steel.sizes
                thin = each.phi.value < low
                limit = t.lookup(
                    low if thin else high, "phi_lim", "mm", "Diametro limite", rule.clause
                )
                t.check(rule, *((limit, each.phi) if thin else (each.phi, limit)), case=ALL)
        t = body.trace.scope("attese")
        needed, room = starter_room(t, body, self.diameters)
        if needed:
            t.check(code.STARTERS, needed, room, case=ALL)
        else:
            reason = f"non è dato il «diametro» delle barre del pilastro, che hanno {number(room.value)} mm"
            t.not_run(code.STARTERS, f"{reason} di altezza", case=ALL)

    def settlement(self) -> tuple[str, Step] | None:
        cases, k = self.cases, self.body.ground.k
        among = ~cases.ultimate & cases.all.stands
        if not (k and among.any()):
            return None
        case = int(np.where(among, cases.all.peak, -1).argmax())
        return cases.name(case), cases.scope(case).apply(
            code.SETTLEMENT, p_max=cases.one(case).peak, k=k
        )

    def pressures(self) -> Step:
        cases, every, (b_x, b_y) = self.cases, self.cases.all, self.body.b
        share = contact.pressed_share(every.solved, b_x.value, b_y.value)
        values = [every.on_soil, every.reactions[:, 0], every.M[1], every.M[0], every.peak, share]
        states = np.where(cases.seismic, "SLV", cases.states)
        rows: list[list[float | str]] = [
            [cases.name(case), str(states[case]), cases.factors[case].value, *row]
            for case, row in enumerate(np.transpose(values).tolist())
            if every.stands[case]
        ]
        title = "Carichi sulla base e pressioni di contatto"
        return self.body.trace.table(Table(_COLUMNS, rows), "pressioni", title, [self.body.G])

    def schedule(self) -> Schedule:
        body, hook = self.body, self.hook
        schedule = Schedule(body.trace)
        for position, (axis, each) in enumerate(zip(AXES, self.overhangs, strict=True), 1):
            length = schedule.trace.apply(
                code.BAR_LENGTH, f"L_{axis}", b=each.b, c=body.cover, l_g=hook
            )
            sides = hook.value, length.value - 2 * hook.value, hook.value
            kind = f"barra lungo {axis.upper()}"
            schedule.add(str(position), kind, each.count, each.phi, length, sides)
        schedule.add_concrete(body.A, body.h)
        return schedule


def check_footing(footing: Footing, sets: ForceSets) -> FootingResult:
    """`footing` must have its bars."""
    with np.errstate(all="ignore"):
        checker = _Checker(footing, sets)
        checker.strength()
        checker.service()
        checker.details()
        cases, settlement, pressures = checker.cases, checker.settlement(), checker.pressures()
        for loaded in cases.traced.values():
            if loaded.stands:
                _ = loaded.peak, loaded.residuals
    return FootingResult(
        id=footing.id,
        kind=footing.kind,
        trace=checker.body.trace,
        materials=checker.body.materials,
        footing=footing,
        body=checker.body,
        cases=cases,
        overhangs=checker.overhangs,
        loads={check: cases.one(case) for check, case in checker.case_of.items()},
        pressures=pressures,
        settlement=settlement,
        bars=checker.schedule(),
    )
