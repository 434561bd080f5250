"""All that a site gives, as far as its data go: spectra, wind and snow."""

from __future__ import annotations

from functools import cache
from typing import Any, NamedTuple

from rcreport.actions.hazard import Hazard
from rcreport.actions.spectrum import Spectrum, spectrum
from rcreport.actions.weather import SiteSnow, Wind
from rcreport.model.site import SITE, Site
from rcreport.ntc import seismic
from rcreport.trace import Step, Trace


class Landmarks(NamedTuple):
    """An elastic spectrum's ordinates at T = 0, on its plateau, at T_D and at 4 s: one a branch."""

    ground: Step
    plateau: Step
    at_T_D: Step
    last: Step


class SiteActions:
    """`snow` is the load on a flat roof, and `snowfall` what it is made of."""

    id = SITE

    def __init__(self, site: Site) -> None:
        self.site = site
        t = self.trace = Trace(SITE)
        self.hazard = Hazard(t, site) if site.has_hazard else None
        self.spectra: dict[str, Spectrum] = {}
        self.landmarks: dict[str, Landmarks] = {}
        if self.hazard and site.soil:
            self._add_spectra(self.hazard, site.soil.value)
        a_s = self.a_s = site.altitude and t.input(site.altitude, "a_s", "m", "Altitudine")
        self.snowfall = SiteSnow(t.scope("neve"), site.snow, a_s) if site.snow and a_s else None
        self.snow = self.snowfall.q_s if self.snowfall else None
        self.wind = Wind(t.scope("vento"), site.wind, a_s) if site.wind and a_s else None

    def _add_spectra(self, hazard: Hazard, soil: str) -> None:
        relief = self.site.topography.value
        title = f"Amplificazione topografica, categoria {relief}"
        S_T = self.trace.lookup(
            seismic.TOPOGRAPHY[relief], "S_T", "", title, seismic.TOPOGRAPHY_TABLE
        )
        start = self.trace.lookup(0, "T_0", "s", "Inizio dello spettro", seismic.SPECTRUM)
        end = self.trace.lookup(
            seismic.LONGEST_PERIOD, "T_4", "s", "Fine dello spettro", seismic.SPECTRUM
        )
        for name, state in hazard.states.items():
            t = self.trace.scope(name)
            own = self.spectra[name] = spectrum(t, soil, S_T, *state.parameters)
            self.landmarks[name] = Landmarks(
                own.ordinate(t, "S_e,0", start),
                own.ordinate(t, "S_e,C", own.T_C),
                own.ordinate(t, "S_e,D", own.T_D),
                own.ordinate(t, "S_e,4", end),
            )

    @property
    def recorded(self) -> list[Step]:
        return list(self.trace.steps.values())

    def as_dict(self) -> dict[str, Any]:
        """In years, g, s and kN/m²."""
        found: dict[str, Any] = {}
        for name, state in self.hazard.states.items() if self.hazard else ():
            steps = dict(zip(("TR", "ag", "F0", "Tc"), (state.T_R, *state.parameters), strict=True))
            if own := self.spectra.get(name):
                steps |= {"S": own.S, "TB": own.T_B, "TC": own.T_C, "TD": own.T_D}
            found[name] = {key: step.shown for key, step in steps.items()}
        found |= {"q_sk": self.snowfall.q_sk.shown} if self.snowfall else {}
        return found | ({"q_r": self.wind.q_r.shown} if self.wind else {})


@cache
def site_actions(site: Site) -> SiteActions:
    """Equal sites give the very same steps, which those of any element may have as inputs."""
    return SiteActions(site)
