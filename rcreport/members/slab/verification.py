"""Every check of a slab whose bars are known: those of its strip, and its own."""

from __future__ import annotations

import math

from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.stretches import governing
from rcreport.members.beam.verification import Verification
from rcreport.members.slab.shape import Bending, SlabLayout
from rcreport.members.slab.strip import BareSlab, straightened
from rcreport.members.slab.tension import Tension
from rcreport.model.section import Face, Layer, Pitched
from rcreport.model.slab import Slab
from rcreport.ntc import detailing
from rcreport.ntc import slabs as code
from rcreport.results.schedule import Schedule
from rcreport.sections import layers
from rcreport.sections.detailing import check_sizes
from rcreport.trace import Check, Step
from rcreport.trace.steps import ALL


def _greatest(steps: list[Step]) -> Step:
    return max(steps, key=lambda step: step.value)


class SlabVerification(Verification):
    """Distribution bars lie inside the main ones, at each face that has any."""

    lay_out = SlabLayout

    def __init__(self, concrete: BareSlab, analysis: Analysis, slab: Slab) -> None:
        super().__init__(concrete, analysis, straightened(slab))
        assert slab.distribution
        self.concrete, self.slab, t = concrete, slab, concrete.trace
        self.pulled = [
            verdict
            for index, slope in enumerate(slab.slopes)
            if slope.value
            for verdict in Tension(concrete, self, index).verdicts
        ]
        layer = Layer("r", slab.source, slab.distribution, noun="ripartizione")
        self.across = layers.trace_steel(t, layer)
        self.faces = [f for f in Face if any(run.face is f for run in self.layout.runs)]
        self.bending = Bending(slab, self.layout)
        self.own: list[Check] = [*self._pitches(), *self._distribution(), *self._corners()]

    def take_quantities(self) -> None:
        """Its bars are not cut as the strip's are: see `schedule`."""

    def _pitches(self) -> list[Check]:
        """At the greatest moment of each sign."""
        found, body = [], self.concrete.body
        for entry in governing(self.flexure.loaded, lambda e: e.face, lambda e: e.peak.value):
            if counts := layers.counts_of(entry.resistance.side.tension):
                t = self.concrete.trace.scope(f"passo_{entry.face}")
                count = t.apply(detailing.COUNT, n=counts) if counts[1:] else counts[0]
                pitch = t.apply(detailing.BAR_PITCH, b=body.b_w, n=count)
                limit = t.apply(detailing.BAR_PITCH_AT_PEAK, h=body.h)
                found.append(t.check(code.MAIN_PITCH, pitch, limit, case=ALL))
                found[-1].place, found[-1].z = f"lembo {entry.face.adjective}", entry.z
        return found

    def _distribution(self) -> list[Check]:
        t, h, runs = (
            self.concrete.trace.scope("ripartizione"),
            self.concrete.body.h,
            self.layout.runs,
        )
        sections = [
            self.layout.section_at(sum(ends) / 2) for ends in self.layout.stretches("counted")
        ]
        main = _greatest([section.side(face).A_s for section in sections for face in self.faces])
        sizes = [
            _greatest([size for run in runs if run.face is face for size in run.steel.diameters])
            for face in self.faces
        ]
        (size,), pitch = self.across.diameters, self.across.counts[0].inputs[0]
        check_sizes(t, self.slab.settings.steel, [size])
        pairs = {
            code.DISTRIBUTION: (t.apply(code.A_DISTRIBUTION, A_s=main), self.across.area),
            code.DISTRIBUTION_PITCH: (pitch, t.apply(code.DISTRIBUTION_PITCH_MAX, h=h)),
            code.MATS: (
                t.apply(code.MATS_DEPTH, c=self.layout.clear_cover, phi=sizes, phi_r=size),
                h,
            ),
        }
        return [t.check(rule, *pair, case=ALL) for rule, pair in pairs.items()]

    def _corners(self) -> list[Check]:
        found = []
        for run, node, length in governing(
            self.bending.crossings,
            lambda c: c.node,
            lambda c: c.run.l_bd and c.run.l_bd.value / c.length,
        ):
            assert run.l_bd
            t, title = self.concrete.trace.scope(f"ginocchio{node}"), "Sviluppo oltre l'incrocio"
            basis = [*self.concrete.geometry, self.layout.clear_cover, run.l_bd]
            check = t.check(
                code.CORNER, run.l_bd, t.result(length, "l_disp", "mm", title, basis), case=ALL
            )
            check.place = f"tra i tratti {node} e {node + 1}, pos. {run.name}"
            check.z = self.slab.developed[node]
            if check.failed:
                check.note = "il tratto vicino è troppo corto: servono barre più sottili"
            found.append(check)
        return found

    def schedule(self) -> Schedule:
        """For the slab's width if it is known, or else for a metre of it."""
        concrete, cover = self.concrete, self.layout.clear_cover
        schedule, width = Schedule(concrete.trace), concrete.width
        t = schedule.trace

        def count(name: str, length: float, pitch: Step, closed: bool, basis: Step) -> Step:
            pieces = math.ceil(length / pitch.value - 1e-9) + closed
            return t.result(pieces, f"n_{name}", "", f"Pezzi, pos. {name}", [basis, pitch])

        clear = t.apply(code.ACROSS, B=width, c=cover) if width else concrete.body.b_w
        for piece in self.bending.pieces:
            run, name = piece.run, piece.name
            assert isinstance(run.bar.layer.steel, Pitched)
            basis = [*concrete.geometry, cover, *run.ends, *filter(None, run.bends)]
            legs = [
                t.result(leg, f"l_{name},{i}", "m", f"Lato {i}, pos. {name}", basis)
                for i, leg in enumerate(piece.legs, 1)
            ]
            length = t.apply(code.PIECE_LENGTH, f"L_{name}", f"Sviluppo, pos. {name}", l=legs)
            number = count(name, clear.value, run.steel.counts[0].inputs[0], bool(width), clear)
            schedule.add(
                name, f"barra {run.face.adjective}", number, run.steel.diameters[0], length
            )
        for face in self.faces:
            own = [run for run in self.layout.runs if run.face is face]
            first, last = min(r.ends[0].value for r in own), max(r.ends[1].value for r in own)
            name, pitch = f"r{face[0]}", self.across.counts[0].inputs[0]
            number = count(name, last - first, pitch, True, own[0].ends[1])
            kind = f"ripartizione {face.adjective}"
            schedule.add(name, kind, number, self.across.diameters[0], clear)
        area = (
            t.apply(code.WHOLE_SECTION, B=width, h=concrete.body.h) if width else concrete.body.A_c
        )
        for length in concrete.lengths:
            schedule.add_concrete(area, length)
        _ = schedule.totals
        return schedule
