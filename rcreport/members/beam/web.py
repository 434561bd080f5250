"""Shear along a beam, stretch by stretch, at the axes of the supports and with no reduction."""

from __future__ import annotations

import math
from itertools import groupby
from typing import NamedTuple

from rcreport.mechanics.curves import Peak, merged
from rcreport.members.beam.estimates import note_estimate
from rcreport.members.beam.stretches import (
    Region,
    ReinforcedBeam,
    Shortfall,
    Stretch,
    governing,
    located,
    ratio,
)
from rcreport.ntc.shear import REVERSED
from rcreport.sections import shear
from rcreport.trace import Check, Step, Table
from rcreport.trace.steps import ALL


class ShearedStretch(NamedTuple):
    stretch: Stretch
    region: Region
    resistance: shear.ShearResistance
    peak: Peak
    sign: int

    @property
    def ratio(self) -> float:
        return ratio(self.peak.value, self.resistance.V_Rd.value)


class ShearVerdict(NamedTuple):
    entry: ShearedStretch
    check: Check


class Web:
    def __init__(self, member: ReinforcedBeam) -> None:
        self.member = member
        self.entries = [
            ShearedStretch(
                s, self._region(s), member.shear(s), *member.envelopes.shear(s.start, s.end)
            )
            for s in member.stretches
        ]
        self.shortfalls = self._shortfalls()
        worst = governing(self.entries, lambda entry: entry.region, lambda entry: entry.ratio)
        self.verdicts = [self._verdict(entry) for entry in worst]
        self.table = self._table()
        self._declare_reversal()

    def _declare_reversal(self) -> None:
        """Inclined stirrups work for one sign. The other is safe where the plain web carries it."""
        member = self.member
        for stretch, region, *_ in self.entries:
            if stretch.links is None or stretch.links.angle.value == 90:
                continue
            plain = min(
                member.plain(stretch.section.side(face), stretch).V_Rd.value
                for face in stretch.faces
            )
            one, other = (
                member.envelopes.curve("V", sign).above(plain, stretch.start, stretch.end)
                for sign in (1, -1)
            )
            if any(max(a, c) < min(b, d) for a, b in one for c, d in other):
                reason = (
                    f"in {region.name} il taglio cambia verso, e le staffe inclinate ne reggono "
                    "uno solo: usare staffe verticali"
                )
                member.trace.not_run(REVERSED, reason, case=ALL)
                return

    def _region(self, stretch: Stretch) -> Region:
        node, span = (
            self.member.beam.axis_name(self.member.support_of(stretch)),
            stretch.span_region,
        )
        return Region(span.key + node, f"{span.name}, lato {node}")

    def _shortfalls(self) -> list[Shortfall]:
        found = []
        for _, same in groupby(
            self.entries, key=lambda entry: (entry.stretch.span, entry.stretch.links)
        ):
            pieces = [
                (*ends, entry)
                for entry in same
                for sign in (1, -1)
                for ends in self.member.envelopes.curve("V", sign).above(
                    entry.resistance.V_Rd.value * (1 + 1e-9), entry.stretch.start, entry.stretch.end
                )
            ]
            for start, end in merged((a, b) for a, b, _ in pieces):
                inside = [entry for a, b, entry in pieces if start <= a and b <= end]
                worst = max(inside, key=lambda entry: entry.ratio)
                found.append(
                    Shortfall("Taglio", start, end, worst.ratio, self._advice(worst, start, end))
                )
        return found

    def _advice(self, entry: ShearedStretch, start: float, end: float) -> str:
        beam, body = self.member.beam, entry.stretch.section.body
        if not (beam.is_joist and entry.resistance.V_Rd.value):
            return shear.advice(entry.resistance, entry.stretch.links, entry.peak.value)
        if not body.flanges:
            return "non basta la sezione piena: serve un solaio più alto, o più armatura tesa"
        node = self.member.support_of(entry.stretch)
        reach = max(abs(z - beam.axes[node]) for z in (start, end))
        name = beam.axis_name(node)
        return f"serve una fascia piena di {math.ceil(reach / 10)} cm dall'asse di {name}"

    def _verdict(self, entry: ShearedStretch) -> ShearVerdict:
        member, resistance = self.member, entry.resistance
        t = member.trace.scope(entry.region.key)
        demand, case = member.envelopes.traced(t, "V", entry.sign, entry.peak)
        check = located(
            t.check(resistance.rule, demand, resistance.V_Rd, case=case), entry.region, entry.peak.z
        )
        if check.failed:
            own = [e.stretch for e in self.entries if e.region == entry.region]
            failing = (f for f in self.shortfalls if f.start < own[-1].end and own[0].start < f.end)
            check.note = "; ".join(map(str, failing))
        note_estimate(check, member.beam, "V", entry.sign, entry.peak)
        return ShearVerdict(entry, check)

    def _table(self) -> Step:
        """Neighbouring stretches of one region with one resistance make one row."""
        rows: list[list[float | str]] = []
        for (_, links, resistance), same in groupby(
            self.entries, key=lambda e: (e.region, e.stretch.links, e.resistance.V_Rd.value)
        ):
            entries = list(same)
            worst = max(entries, key=lambda entry: entry.peak)
            ends = entries[0].stretch.start, entries[-1].stretch.end
            rows.append(
                [
                    *ends,
                    str(links.stirrups) if links else "",
                    worst.sign * worst.peak.value,
                    resistance,
                ]
            )
        columns = (("z_a", "m"), ("z_b", "m"), ("staffe", ""), ("V_Ed", "kN"), ("V_Rd", "kN"))
        inputs = [
            self.member.envelopes.loading.basis,
            *dict.fromkeys(e.resistance.V_Rd for e in self.entries),
        ]
        return self.member.trace.table(
            Table(columns, rows), "tratti_V", "Taglio, tratto per tratto", inputs
        )
