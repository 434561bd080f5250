"""The checks of §7.4 on a beam that has a ductility class."""

from __future__ import annotations

from rcreport.members.beam import capacity
from rcreport.members.beam.critical import hinged_spans
from rcreport.members.beam.ductile import DuctileSpan
from rcreport.members.beam.first_yield import check_first_yield
from rcreport.members.beam.flexure import Flexure
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.joint_bars import JointBars
from rcreport.members.beam.stretches import ReinforcedBeam
from rcreport.ntc import ductile_beams as code
from rcreport.sections.materials import Materials
from rcreport.trace import Step, Trace
from rcreport.trace.steps import ALL

_NO_ROWS = "mancano le sollecitazioni sismiche: servono righe con «stato: SLV»"


def check_materials(t: Trace, materials: Materials) -> None:
    """The steel's grade is judged by the elongation that it guarantees."""
    rule, grade = code.CONCRETE, materials.settings.steel.name
    least = t.lookup(code.LEAST_STRENGTH, "f_ck,min", "MPa", "Resistenza minima", rule.clause)
    check = t.check(rule, least, materials.f_ck, case=ALL)
    check.note = "serve almeno la classe C20/25" * check.failed
    t = t.scope("acciaio")
    if grade not in code.ELONGATIONS:
        t.not_run(code.STEEL, "non è noto se l'acciaio ha la duttilità del B450C", case=ALL)
        return
    wanted, own = (
        t.lookup(
            code.ELONGATIONS[name], symbol, "%", f"Allungamento del {name}", code.ELONGATION_TABLE
        )
        for name, symbol in (("B450C", "A_gt,min"), (grade, "A_gt"))
    )
    check = t.check(code.STEEL, wanted, own, case=ALL)
    check.note = "serve l'acciaio B450C" * check.failed


class SeismicChecks:
    """`lengths` are those of the critical zones, by span."""

    def __init__(self, member: ReinforcedBeam, flexure: Flexure, hinges: Hinges) -> None:
        beam, analysis, t = member.beam, member.analysis, member.trace.scope("sisma")
        self.shears: list[capacity.CapacityVerdict] = []
        self.lengths: dict[int, Step] = {}
        check_materials(t, member.materials)
        if analysis.seismic is None:
            t.not_run(
                code.FORCES if beam.is_dissipative else code.FIRST_YIELD, _NO_ROWS, case="SLV"
            )
        elif not beam.is_dissipative:
            check_first_yield(member, flexure, analysis.seismic)
        spans = hinged_spans(beam)
        if spans and not analysis.gravity:
            t.not_run(code.CAPACITY_SHEAR, _NO_ROWS, case="SLV")
        for span in spans:
            if analysis.gravity:
                demand = capacity.SpanShear.of(member, hinges, span)
                self.shears += capacity.check_span(demand)
                if not beam.is_medium_class:
                    capacity.check_reversal(demand)
            self.lengths[span] = DuctileSpan(member, hinges, span).check()
        for node in sorted({span + end for span in spans for end in (0, 1)}):
            JointBars(member, hinges, node, self.lengths).check()

    @property
    def worked_shear(self) -> capacity.CapacityVerdict | None:
        return max(self.shears, key=lambda verdict: verdict.check.severity, default=None)
