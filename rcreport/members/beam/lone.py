"""The forces in a lone beam: from its loads, or from a table."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from rcreport.actions.combinations import (
    Envelopes,
    Loading,
    Rules,
    in_schemes,
)
from rcreport.mechanics import frame
from rcreport.mechanics.curves import Array, Curve
from rcreport.members.beam import tabulated, torques
from rcreport.members.beam.analysis import Analysis, Reaction, balance, end_forces
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.load_cases import load_cases, trace_loads
from rcreport.model.beam import Support, support_name
from rcreport.model.loads import EndMoment
from rcreport.model.section import State
from rcreport.trace import Formula, Step, Table

ABSCISSA = Formula("z = z_0 + L", "m", "Ascissa")
PARTLY_FIXED = "semincastro"


def analyse(concrete: BareBeam) -> Analysis:
    beam, t = concrete.beam, concrete.trace
    supports = beam.supports.value
    restraints = sum({Support.PIN: 1, Support.FIXED: 2, Support.FREE: 0}[s] for s in supports)
    ends_held = beam.end_fixity or any(isinstance(load.size, EndMoment) for load in beam.loads)
    ends_held = ends_held or any(
        row.forces.M.value and supports[0 if row.z.value == 0 else -1] is Support.PIN
        for row in beam.stations
        if row.z.value in (0, beam.length)
    )
    joints = [z for z, support in zip(beam.axes, supports, strict=True) if support is Support.FIXED]
    axial = dict.fromkeys(
        State, t.lookup(0, "N_Ed", "kN", "Sforzo normale, nullo in una trave", "")
    )
    if beam.stations:
        envelopes = tabulated.envelopes_of(concrete)
        seismic = tabulated.seismic_part(beam, envelopes)
        return Analysis(
            envelopes,
            axial,
            restraints > 2 or bool(ends_held),
            joints,
            seismic=seismic,
            twisting=torques.from_table(concrete, envelopes, seismic),
            gravity=tabulated.seismic_shears(beam),
        )
    solved = _Solved(concrete)
    reactions = solved.reactions()
    return Analysis(
        solved.envelopes,
        axial,
        restraints > 2 or bool(ends_held),
        joints,
        solved.loads,
        solved.rules,
        reactions,
        balance(t, solved.loads, reactions),
        solved.deformed(),
        twisting=torques.from_loads(concrete, solved.loads, solved.rules, solved.envelopes),
        gravity=[solved.seismic_gravity()] if beam.is_dissipative else [],
    )


class _Solved:
    def __init__(self, concrete: BareBeam) -> None:
        self.concrete, self.beam, self.trace = concrete, concrete.beam, concrete.trace
        beam, t = self.beam, self.trace
        self.loads = trace_loads(concrete)
        self.rules = Rules(t, beam.settings.options, [load.action for load in self.loads])
        loaded = load_cases(beam, self.loads, range(len(beam.axes)), range(len(beam.spans)))
        cases, schemes = list(loaded), [""]
        inputs = [*concrete.geometry, *(step for load in self.loads for step in load.steps)]
        self.solution = self._solve(beam.supports.value, list(loaded.values()))
        if beam.end_fixity:
            inputs.append(t.input(beam.end_fixity, "k_i", "", "Grado di incastro delle estremità"))
            self.solution = self._with_partial_fixity(beam.end_fixity.value)
            cases += [case._replace(scheme=PARTLY_FIXED) for case in loaded]
            schemes.append(PARTLY_FIXED)
        members = range(len(beam.spans))
        table = end_forces(cases, self.solution, members)
        basis = t.table(table, "analisi", "Analisi elastica dei casi di carico elementari", inputs)
        self.loading = Loading(cases, in_schemes(self.rules.combinations, schemes), basis)
        moments = self.solution.moments(members)
        self.envelopes = Envelopes(self.loading, {"M": moments, "V": moments.slope()})
        self.unfactored = np.array([float(not case.scheme) for case in cases])

    def _solve(
        self, supports: Sequence[Support], cases: Sequence[frame.LoadCase]
    ) -> frame.FrameSolution:
        nodes = [
            frame.Node(z, 0.0, (True, support is not Support.FREE, support is Support.FIXED))
            for z, support in zip(self.beam.axes, supports, strict=True)
        ]
        members = [
            frame.Member(i, i + 1, span.outline.area, span.outline.inertia)
            for i, span in enumerate(self.beam.spans)
        ]
        return frame.solve(nodes, members, self.concrete.materials.E_cm.value, cases)

    def _with_partial_fixity(self, degree: float) -> frame.FrameSolution:
        """The pinned cases, then the same again with a share of the fixed-end solution."""
        pinned, supports = self.solution, list(self.beam.supports.value)
        for end in (0, -1):
            supports[end] = Support.FIXED if supports[end] is Support.PIN else supports[end]
        fixed = self._solve(supports, pinned.cases)

        def both(free: Array, held: Array) -> Array:
            return np.concatenate([free, free + degree * (held - free)])

        return frame.FrameSolution(
            [*pinned.cases] * 2,
            pinned.lengths,
            both(pinned.ends, fixed.ends),
            both(pinned.displacements, fixed.displacements),
            both(pinned.reactions, fixed.reactions),
        )

    def reactions(self) -> list[Reaction]:
        t, basis, found = self.trace, [self.loading.basis], []
        z = t.lookup(0, "z_A", "m", "Origine delle ascisse", "")
        for node, support in enumerate(self.beam.supports.value):
            name = support_name(node)
            if node:
                z = t.apply(
                    ABSCISSA,
                    f"z_{name}",
                    f"Ascissa di {name}",
                    z_0=z,
                    L=self.concrete.lengths[node - 1],
                )
            if support is Support.FREE:
                continue
            _, forces, couples = self.solution.reactions[:, node].T
            title = f"Reazione in {name}"
            force = t.result(self.unfactored @ forces, f"R_{name}", "kN", title, basis)
            couple = None
            if support is Support.FIXED:
                title_of_couple = f"Coppia in {name}, antioraria"
                couple = t.result(
                    self.unfactored @ couples, f"C_{name}", "kNm", title_of_couple, basis
                )
            least, greatest = (
                t.result(
                    sign * self.loading.greatest(State.ULTIMATE, sign * forces)[1],
                    f"R_{name},{end}",
                    "kN",
                    f"{title}, SLU",
                    basis,
                )
                for sign, end in ((-1, "min"), (1, "max"))
            )
            found.append(Reaction(name, z, force, couple, least, greatest))
        return found

    def seismic_gravity(self) -> Curve:
        """The shear under [2.5.7]. A load that is already factored stays whole."""
        psi = self.rules.psi
        factors = [psi[c.action][2].value if c.action in psi else 1.0 for c in self.loading.cases]
        return self.envelopes.effects["V"].combined(self.unfactored * factors)

    def deformed(self) -> Step:
        moment = self.envelopes.effects["M"].combined(self.unfactored)
        drops = (-self.unfactored @ self.solution.displacements[:, :, 1]).tolist()
        modulus = self.concrete.materials.E_cm
        rows = [
            point
            for span, ends, moved in zip(
                self.beam.spans, pairwise(self.beam.axes), pairwise(drops), strict=True
            )
            for point in frame.elastic_line(
                moment, *ends, modulus.value * span.outline.inertia, moved
            )
        ]
        table = Table((("z", "m"), ("v", "mm")), rows)
        return self.trace.table(
            table, "deformata", "Deformata elastica", [self.loading.basis, modulus]
        )
