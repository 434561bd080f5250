"""The axial force that §7.2.5 asks of whatever joins two foundations, and the ties between footings."""

from __future__ import annotations

from dataclasses import replace

from rcreport.design.beam import design_beam
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.lone import analyse
from rcreport.members.beam.result import BeamResult
from rcreport.members.beam.stretches import Stretch
from rcreport.model.building import Node, node_name
from rcreport.model.foundations import Tie
from rcreport.model.section import Face, State
from rcreport.ntc import foundations as code
from rcreport.structures.building.foundations.forces import BaseForces
from rcreport.trace import Step, Trace

_CASE = "SLC"


class TieForces:
    """`peak` is None where the site has no hazard at SLC."""

    def __init__(self, base: BaseForces) -> None:
        self.base, analysis, t = base, base.analysis, base.trace
        self.loads = dict(zip(base.nodes, base.lasting[:, 0].tolist(), strict=True))
        self.peak: Step | None = None
        if spectrum := analysis.site.spectra.get(_CASE):
            assert analysis.building.site.soil
            soil = analysis.building.site.soil.value
            title = f"Coefficiente del sottosuolo {soil}"
            self.factor = t.lookup(code.TIE_FACTORS[soil], "k_c", "", title, code.CLAUSE)
            self.peak = t.apply(code.PEAK, a_g=spectrum.a_g, S=spectrum.S)
        else:
            t.not_run(
                code.TIES, "in «pericolosita» manca lo SLC, da cui dipende la forza", case=_CASE
            )

    def between(self, t: Trace, pairs: list[tuple[Node, Node]]) -> Step | None:
        """The greatest, as a tension."""
        if self.peak is None:
            return None
        t, basis = t.scope("collegamento"), [self.base.analysis.statics.basis]
        first, second = (
            t.result(
                max(self.loads[node], 0.0),
                f"N_{node_name(node)}",
                "kN",
                f"Carico in {node_name(node)}, in combinazione sismica",
                basis,
            )
            for node in max(pairs, key=lambda pair: sum(map(self.loads.__getitem__, pair)))
        )
        return t.apply(code.TIE_FORCE, k=self.factor, a_max=self.peak, N_1=first, N_2=second)


def _check_axial(result: BeamResult, pull: Step) -> None:
    """Between the columns' faces, each bar counts as far as it is anchored."""
    if not (verification := result.verification):
        return
    t, layout, m = result.trace.scope("collegamento"), verification.layout, result.materials

    def anchored(stretch: Stretch, face: Face) -> float:
        return sum(
            run.steel.area.value * layout.anchored_share(run, stretch.start, stretch.end)
            for run in layout.runs_at(stretch.middle)
            if run.face is face
        )

    weakest = min(verification.member.stretches, key=lambda s: min(anchored(s, f) for f in Face))
    basis = [step for run in layout.runs for step in (run.steel.area, run.l_bd) if step]
    areas = {
        f"A_{face}": t.result(
            anchored(weakest, face),
            f"A_{face}",
            "mm2",
            f"Area ancorata, lato {face.adjective}",
            basis,
        )
        for face in Face
    }
    check = t.check(
        code.TIE_TENSION, pull, t.apply(code.ANCHORED_STEEL, f_yd=m.f_yd, **areas), case=_CASE
    )
    check.note = "servono più barre, o ganci più lunghi" * check.failed
    strut = t.apply(code.PLAIN_STRUT, A_c=weakest.section.body.A_c, f_cd=m.f_cd)
    t.check(code.TIE_COMPRESSION, pull, strut, case=_CASE)


def design_tie(tie: Tie, forces: TieForces) -> BeamResult:
    """Simply supported under its own weight, and pulled in every ultimate combination."""
    bare = BareBeam(tie.beam)
    analysis, pull = analyse(bare), forces.between(bare.trace, [tie.nodes])
    axials = {**analysis.axials, State.ULTIMATE: pull or analysis.axial}
    result = design_beam(bare, replace(analysis, axials=axials, seismic=analysis.envelopes))
    if pull:
        _check_axial(result, pull)
    return result
