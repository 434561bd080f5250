"""The whole analysis of a building, in the order in which each part needs the others."""

from __future__ import annotations

import numpy as np

from rcreport.actions.combinations import Rules
from rcreport.actions.site import site_actions
from rcreport.mechanics.curves import Array
from rcreport.model.building import Building
from rcreport.ntc import ntc
from rcreport.structures.building import damage
from rcreport.structures.building.masses import Masses
from rcreport.structures.building.modes import Modes
from rcreport.structures.building.seismic import Seismic
from rcreport.structures.building.skeleton import Skeleton
from rcreport.structures.building.statics import WIND, Statics
from rcreport.structures.building.takedown import Takedown
from rcreport.trace import Rule
from rcreport.trace.steps import ALL

NO_WIND = Rule("azione_del_vento", "Azione del vento", ntc("3.3"))


class BuildingAnalysis:
    """`permanent` holds each static case's factor in [2.5.7], which is the quasi-permanent one."""

    def __init__(self, building: Building) -> None:
        self.building, self.site = building, site_actions(building.site)
        self.skeleton = skeleton = Skeleton(building)
        self.trace, self.takedown = skeleton.trace, Takedown(skeleton)
        used = [*self.takedown.actions.values(), *([WIND] if self.site.wind else [])]
        self.rules = Rules(self.trace, building.settings.options, used, WIND.name)
        self.masses = Masses(self.takedown, self.rules)
        frame = skeleton.frame(self.masses.centres)
        self.statics = Statics(self.takedown, self.rules, self.masses, frame, self.site.wind)
        factors = {name: step.value for name, step in self.masses.factors.items()}
        self.permanent: Array = np.array([factors.get(c.action, 0.0) for c in self.statics.cases])
        self.modes = Modes(skeleton, self.masses, frame)
        self.seismic = Seismic(self.modes, self.rules, self.site.spectra, self._heaviest())
        self.drifts = damage.check_drifts(self.seismic)
        self.statics.stability.check(self.trace)
        self.infills = damage.infill_demands(self.seismic)
        damage.declare_vertical(self.seismic)
        if not self.site.wind:
            reason = "il sito non ne dà i dati: indica provincia, altitudine e vento"
            self.trace.not_run(NO_WIND, reason, case=ALL)

    def _heaviest(self) -> float:
        skeleton = self.skeleton
        forces = self.permanent @ self.statics.first.ends[:, [b[0] for b in skeleton.uprights], 0]
        areas = np.array([column.A_c.value for column in skeleton.columns])
        return float((forces / areas).max()) / skeleton.materials.f_cd.value
