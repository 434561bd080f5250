"""The seismic hazard of a site: return periods, the grid's nodes, and the two interpolations."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.model.site import Coordinates, Site
from rcreport.ntc import hazard as tables
from rcreport.ntc import ntc
from rcreport.ntc import seismic as code
from rcreport.trace import Step, Trace

_GRID, _ISLANDS = code.annex(which="B, Tab. 1"), code.annex(which="B, Tab. 2")


class Parameters(NamedTuple):
    a_g: Step
    F_0: Step
    T_C: Step  # on rock


class Corner(NamedTuple):
    node: tables.HazardNode
    latitude: Step
    longitude: Step
    distance: Step


class LimitState(NamedTuple):
    P_VR: Step
    T_R: Step
    parameters: Parameters


class Hazard:
    """`tabulated` holds the site's values at the tables' own periods; `at_nodes`, each corner's."""

    def __init__(self, t: Trace, site: Site) -> None:
        self._trace, self._site = t, site
        self.V_N = t.input(site.life, "V_N", "anni", "Vita nominale", ntc("2.4.1"))
        title = "Coefficiente d'uso"
        self.C_U = t.lookup(code.USE_FACTORS[site.use_class], "C_U", "", title, code.USE_TABLE)
        self.C_U.note = f"classe {site.use_class}"
        self.V_R = t.apply(code.REFERENCE_PERIOD, V_N=self.V_N, C_U=self.C_U)
        stated = {each.state: each[1:] for each in site.stated}
        periods = {
            name: self._period(name) for name in code.EXCEEDANCE if name in (stated or [name])
        }
        self.typed: list[Step] = []
        self.position: list[Step] = []  # in ED50
        self.corners: list[Corner] = []
        self.tabulated: dict[int, Parameters] = {}
        self.at_nodes: dict[int, list[Parameters]] = {}
        self._years: dict[int, Step] = {}
        if site.coordinates:
            self._locate(site.coordinates)
        self.states: dict[str, LimitState] = {}
        for name, (P_VR, T_R) in periods.items():
            own = t.scope(name)
            if stated:
                given = zip(stated[name], code.PARAMETERS.items(), strict=True)
                found = Parameters(*(own.input(d, symbol, *about) for d, (symbol, about) in given))
            else:
                found = self._interpolated(own, T_R)
            self.states[name] = LimitState(P_VR, T_R, found)

    def _period(self, state: str) -> tuple[Step, Step]:
        t, title = self._trace.scope(state), f"Probabilità di superamento, {state}"
        P_VR = t.lookup(code.EXCEEDANCE[state], "P_VR", "", title, code.EXCEEDANCE_TABLE)
        exact = t.apply(code.RETURN_PERIOD, "T_R,0", V_R=self.V_R, P_VR=P_VR)
        return P_VR, t.apply(code.TABULATED_PERIOD, T=exact)

    def _locate(self, given: Coordinates) -> None:
        t, datum = self._trace.scope("reticolo"), given.datum.value
        suffix = "" if datum == "ED50" else "_W"
        lat = t.input(given.latitude, f"varphi{suffix}", "°", f"Latitudine {datum}")
        lon = t.input(given.longitude, f"lambda{suffix}", "°", f"Longitudine {datum}")
        self.typed = [lat, lon]
        if self._site.island:
            return
        R = t.lookup(code.EARTH_RADIUS, "R", "m", "Raggio medio terrestre", "")
        k = t.apply(code.DEGREE, R=R)
        if suffix:
            shift = {
                name: t.lookup(size, name, "m", f"Traslazione geocentrica lungo {name[-1]}", "")
                for name, size in code.SHIFT.items()
            }
            D_f = t.lookup(code.FLATTENING_TERM, "D_f", "m", "Differenza tra gli ellissoidi", "")
            north = t.apply(code.NORTH_SHIFT, lat=lat, lon=lon, D_f=D_f, **shift)
            east = t.apply(code.EAST_SHIFT, lon=lon, **shift)
            lat, lon = (
                t.apply(code.LATITUDE, lat=lat, D=north, k=k),
                t.apply(code.LONGITUDE, lat=lat, lon=lon, D=east, k=k),
            )
        self.position = [lat, lon]
        for i, node in enumerate(tables.cell(lat.value, lon.value), 1):
            of = f"nodo {node.id}"
            lat_i = t.lookup(node.latitude, f"varphi_{i}", "°", f"Latitudine del {of}", _GRID)
            lon_i = t.lookup(node.longitude, f"lambda_{i}", "°", f"Longitudine del {of}", _GRID)
            places = {"lat": lat, "lon": lon, "lat_i": lat_i, "lon_i": lon_i}
            distance = t.apply(code.DISTANCE, f"d_{i}", f"Distanza dal {of}", k=k, **places)
            self.corners.append(Corner(node, lat_i, lon_i, distance))

    def _at(self, period: int) -> Parameters:
        """At one of the tables' periods."""
        if period in self.tabulated:
            return self.tabulated[period]
        t = self._trace.scope(f"TR{period}")

        def read(hazard: tables.Hazard, mark: object, where: str, clause: str) -> Parameters:
            listed = zip(hazard[period], code.PARAMETERS.items(), strict=True)
            return Parameters(
                *(
                    t.lookup(value, f"{symbol},{mark}", unit, f"{title}, {where}", clause)
                    for value, (symbol, (unit, title)) in listed
                )
            )

        if island := self._site.island:
            found = read(tables.islands()[island], period, "isola", _ISLANDS)
        else:
            rows = self.at_nodes[period] = [
                read(corner.node.hazard, i, f"nodo {corner.node.id}", _GRID)
                for i, corner in enumerate(self.corners, 1)
            ]
            found, distances = rows[0], [corner.distance for corner in self.corners]
            if rows[1:]:
                columns = zip(code.IN_SPACE.items(), zip(*rows, strict=True), strict=True)
                found = Parameters(
                    *(
                        t.apply(f, f"{symbol},{period}", p=p, d=distances)
                        for (symbol, f), p in columns
                    )
                )
        return self.tabulated.setdefault(period, found)

    def _year(self, period: int) -> Step:
        if period not in self._years:
            self._years[period] = self._trace.scope(f"TR{period}").lookup(
                period, f"T_{period}", "anni", "Periodo di ritorno tabulato", code.annex(which="B")
            )
        return self._years[period]

    def _interpolated(self, t: Trace, T_R: Step) -> Parameters:
        before = max(period for period in tables.PERIODS if period <= T_R.value)
        if before == T_R.value:
            return self._at(before)
        after = min(period for period in tables.PERIODS if period > T_R.value)
        pairs = zip(code.IN_TIME.items(), self._at(before), self._at(after), strict=True)
        periods = {"T_R": T_R, "T_1": self._year(before), "T_2": self._year(after)}
        return Parameters(
            *(t.apply(f, symbol, p_1=a, p_2=b, **periods) for (symbol, f), a, b in pairs)
        )
