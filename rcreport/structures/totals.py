"""The steel and the concrete of a whole structure."""

from __future__ import annotations

from collections.abc import Sequence

from rcreport.results import schedule
from rcreport.results.element import ElementResult
from rcreport.trace import Formula, Step

TOTAL_VOLUME = Formula("V_c = sum(V)", "m3", "Volume del calcestruzzo della struttura")


def trace_totals(members: Sequence[ElementResult], scope: str) -> tuple[Step, ...]:
    """The members' schedules joined. The steps go with the last member, so they follow their inputs."""
    schedules = [member.schedule for member in members if member.schedule]
    if not schedules:
        return ()
    t = members[-1].trace.scope(scope)
    weight = t.apply(schedule.TOTAL_WEIGHT, P=[each.totals[0] for each in schedules])
    volume = t.apply(TOTAL_VOLUME, V=[each.totals[1] for each in schedules])
    return weight, volume, t.apply(schedule.INCIDENCE, P_s=weight, V_c=volume)
