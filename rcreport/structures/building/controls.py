"""The controls that an engineer makes on a building's results."""

from __future__ import annotations

import numpy as np

from rcreport.mechanics.curves import Array
from rcreport.members.beam.analysis import FORCE_BALANCE, require_balance
from rcreport.model.building import Node, node_name
from rcreport.ntc import dynamics as code
from rcreport.results.evidence import DEVIATION, Evidence, compare
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.statics import WINDS
from rcreport.structures.building.takedown import Lump
from rcreport.structures.frame.controls import Control
from rcreport.trace import Step, Trace


class BuildingControls:
    """`vertical` is the balance of all the loads unfactored; `storeys` that of a mode or of the wind."""

    def __init__(self, analysis: BuildingAnalysis) -> None:
        self.analysis, self.skeleton = analysis, analysis.skeleton
        self.trace = t = analysis.trace.scope("controlli")
        statics, masses = analysis.statics, analysis.masses
        unfactored = np.array([float(bool(case.place)) for case in statics.cases])
        feet = [self.skeleton.uprights[post][0] for post in self.skeleton.posts_of(0)]
        forces = unfactored @ statics.first.ends[:, feet, 0]
        title = "Somma delle reazioni verticali"
        reactions = t.result(forces.sum(), "R", "kN", title, [statics.basis])
        lowest = sum(lump.force for lump in analysis.takedown.lumps if lump.floor < 0)
        loads = [load for floor in masses.floors for load in floor.loads.values()]
        loads.append(
            t.result(lowest, "F_0", "kN", "Metà inferiore dei primi pilastri", [masses.basis])
        )
        self.vertical = t.apply(FORCE_BALANCE, "", "Equilibrio verticale", R=[reactions], F=loads)
        self.bases = self._bases(forces)
        self.storeys = [control for axis in (0, 1) for control in self._storeys(axis)]
        require_balance([self.vertical, *(control.outcome for control in self.storeys)])
        self.evidence = [item for axis in (0, 1) for item in self._dynamics(axis)]

    def _shares(self, lump: Lump) -> dict[Node, float]:
        """By the lever rule along both axes, as if nothing were continuous."""
        nodes = self.skeleton.nodes_of(max(lump.floor, 0))
        lines = self.skeleton.grid.lines
        along = [
            [float(np.interp(z, own, row)) for row in np.eye(len(own))]
            for z, own in zip((lump.x, lump.y), lines, strict=True)
        ]
        shares = {node: along[0][node[0]] * along[1][node[1]] for node in nodes}
        whole = sum(shares.values())
        return {node: share / whole for node, share in shares.items() if share}

    def _bases(self, forces: Array) -> list[Control]:
        analysis, found = self.analysis, []
        merged: dict[tuple[int, float, float], Lump] = {}
        for lump in analysis.takedown.lumps:
            key = max(lump.floor, 0), lump.x, lump.y
            merged[key] = lump._replace(
                force=lump.force + (merged[key].force if key in merged else 0)
            )
        estimates = dict.fromkeys(self.skeleton.nodes_of(0), 0.0)
        for lump in merged.values():
            for node, share in self._shares(lump).items():
                estimates[node] += share * lump.force
        for (node, estimate), force in zip(estimates.items(), forces.tolist(), strict=True):
            t = self.trace.scope(node_name(node))
            axial = t.result(force, "N", "kN", "Sforzo normale alla base", [analysis.statics.basis])
            title = "Carico dell'area di influenza"
            tributary = t.result(estimate, "N_inf", "kN", title, [analysis.masses.basis])
            if estimate:
                found.append(Control(node_name(node), t.apply(DEVIATION, a=axial, b=tributary)))
        return found

    def _balances(
        self, t: Trace, name: str, axis: int, ends: Array, forces: list[Step], basis: Step
    ) -> list[Control]:
        found = []
        for storey in self.skeleton.floors:
            bars = [self.skeleton.uprights[post][axis] for post in self.skeleton.posts_of(storey)]
            title = f"Somma dei tagli nei pilastri del piano {storey + 1}"
            shear = t.result(ends[bars, 1].sum(), f"V_p,{storey + 1}", "kN", title, [basis])
            balance = t.apply(
                code.STOREY_BALANCE, f"SigmaV_{storey + 1}", V_p=shear, F=forces[storey:]
            )
            found.append(Control(f"{name}, piano {storey + 1}", balance))
        return found

    def _storeys(self, axis: int) -> list[Control]:
        analysis, modes, name = self.analysis, self.analysis.modes, "XY"[axis]
        response, t = analysis.seismic.strength["SLV"].along[axis], self.trace.scope(name)
        forces, row, label = response.forces, 0, f"forze statiche {name}"
        if response.shears:
            mode = modes.main(axis)
            row = modes.modes.index(mode)
            label = f"sisma {name}, modo {row + 1}"
            given = {"Gamma": mode.shares[axis].factor, "S_a": response.shaking.ordinates[row]}
            forces = [
                t.apply(
                    code.MODAL_FORCE, f"F_{n}", m=floor.mass, v=shape, g=modes.masses.g, **given
                )
                for n, (floor, shape) in enumerate(
                    zip(modes.masses.floors, mode.shape[axis::3], strict=True), 1
                )
            ]
        ends = np.tensordot(response.moved[row], modes.unit_ends, 1)
        found = self._balances(t, label, axis, ends, forces, modes.basis)
        statics = analysis.statics
        if statics.gusts:
            ends = np.tensordot(statics.of_action(WINDS[axis]), statics.first.ends, 1)
            forces = statics.gusts[axis].forces
            found += self._balances(
                t.scope("vento"), WINDS[axis], axis, ends, forces, statics.basis
            )
        return found

    def _dynamics(self, axis: int) -> list[Evidence]:
        seismic, floors, name = self.analysis.seismic, self.analysis.masses.floors, "XY"[axis]
        t, period = self.trace.scope(name), self.analysis.modes.main(axis).period
        scope = t.scope("Rayleigh")
        estimate = scope.apply(
            code.RAYLEIGH,
            m=[floor.mass for floor in floors],
            W=[floor.weight for floor in floors],
            u=[each.sway[axis] for each in seismic.stiffnesses],
        )
        found = compare(scope, f"$T_1$ lungo {name} e formula di Rayleigh", period, estimate)
        scope = t.scope("altezza")
        estimate = scope.apply(code.PERIOD_FROM_HEIGHT, H=self.skeleton.levels[-1])
        found += compare(scope, f"$T_1$ lungo {name} e stima [C7.3.2]", period, estimate)
        response = seismic.strength["SLV"].along[axis]
        if response.shears:
            title = f"Taglio alla base lungo {name}: modale e statico"
            found += compare(t.scope("taglio"), title, response.base_shear, response.static_shear)
        return found
