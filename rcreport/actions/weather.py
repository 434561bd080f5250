"""The wind and the snow of a site."""

from __future__ import annotations

from rcreport.model.site import SnowSite, WindSite
from rcreport.ntc import ntc, snow, wind
from rcreport.trace import Datum, Step, Trace


class Wind:
    def __init__(self, t: Trace, given: WindSite, a_s: Step) -> None:
        zone, table = given.zone.value, wind.ZONE_TABLE
        speed, altitude, slope = wind.ZONES[zone]
        v_b0 = t.lookup(
            speed, "v_b,0", "m/s", f"Velocità base al livello del mare, zona {zone}", table
        )
        a_0 = t.lookup(altitude, "a_0", "m", "Altitudine di riferimento", table)
        k_s = t.lookup(slope, "k_s", "", "Parametro di altitudine", table)
        c_a = t.apply(wind.ALTITUDE, k_s=k_s, a_s=a_s, a_0=a_0)
        c_r = t.input(Datum(1.0), "c_r", "", "Coefficiente di ritorno, per 50 anni", ntc("3.3.2"))
        v_r = t.apply(wind.SPEED, v_b0=v_b0, c_a=c_a, c_r=c_r)
        rho = t.lookup(wind.AIR, "rho", "t/m3", "Densità dell'aria", ntc("3.3.6"))
        self.q_r = t.apply(wind.KINETIC, rho=rho, v_r=v_r)
        grounds = []
        if given.category:
            self.category = given.category.value
        else:
            grounds = [t.input(given.distance, "d_mare", "km", "Distanza dal mare"), a_s]
            self.category = wind.category(zone, given.roughness.value, grounds[0].value, a_s.value)
        (k_r, z_0, z_min), table = wind.CATEGORIES[self.category], wind.CATEGORY_TABLE
        self.k_r = t.lookup(k_r, "k_r", "", "Fattore del terreno", table)
        self.k_r.inputs, self.k_r.note = grounds, f"categoria {self.category}"
        self.z_0 = t.lookup(z_0, "z_0", "m", "Lunghezza di rugosità", table)
        self.z_min = t.lookup(z_min, "z_min", "m", "Quota minima", table)
        self.c_t = t.input(Datum(1.0), "c_t", "", "Coefficiente di topografia", ntc("3.3.7"))

    def pressure(self, t: Trace, z: Step) -> Step:
        """q_r·c_e at the height `z` above the ground. `t` is a scope for that height alone."""
        z_e = t.apply(wind.HEIGHT, z=z, z_min=self.z_min)
        c_e = t.apply(wind.EXPOSURE, k_r=self.k_r, c_t=self.c_t, z=z_e, z_0=self.z_0)
        return t.apply(wind.PEAK, q_r=self.q_r, c_e=c_e)

    @staticmethod
    def faces(t: Trace, height: Step, depth: Step) -> tuple[Step, Step]:
        """c_pe of the windward face, and of the leeward one, which is negative.

        The table ends at a height of five times the depth.
        """
        leeward = wind.LEEWARD_LOW if height.value <= depth.value else wind.LEEWARD_TALL
        return (
            t.apply(wind.WINDWARD, "c_pe,sopra", h=height, d=depth),
            t.apply(leeward, "c_pe,sotto", h=height, d=depth),
        )


class SiteSnow:
    """`q_s` is the load on a flat roof."""

    def __init__(self, t: Trace, given: SnowSite, a_s: Step) -> None:
        zone, exposure = given.zone.value, given.exposure.value
        lowland, base, altitude = snow.ZONES[zone]
        if a_s.value <= snow.LOWLAND:
            title = snow.AT_ALTITUDE.title
            self.q_sk = t.lookup(lowland, "q_sk", "kN/m2", title, snow.GROUND)
            self.q_sk.inputs, self.q_sk.note = [a_s], f"zona {zone}, fino a 200 m"
        else:
            q_0 = t.lookup(base, "q_0", "kN/m2", "Carico base", snow.GROUND)
            q_0.note = f"zona {zone}"
            a_0 = t.lookup(altitude, "a_0", "m", "Altitudine di riferimento", snow.GROUND)
            self.q_sk = t.apply(snow.AT_ALTITUDE, q_0=q_0, a_s=a_s, a_0=a_0)
        title = "Coefficiente di forma, fino a 30°"
        self.mu = t.lookup(snow.FLAT_SHAPE, "mu_1", "", title, snow.SHAPE_TABLE)
        title = "Coefficiente di esposizione"
        self.C_E = t.lookup(snow.EXPOSURES[exposure], "C_E", "", title, snow.EXPOSURE_TABLE)
        self.C_E.note = f"area {exposure}"
        self.C_t = t.input(Datum(1.0), "C_t", "", "Coefficiente termico", snow.THERMAL)
        self.q_s = self.on_roof(t, "q_s", self.mu)

    def on_roof(self, t: Trace, symbol: str, mu: Step) -> Step:
        return t.apply(snow.ON_ROOF, symbol, q_sk=self.q_sk, mu=mu, C_E=self.C_E, C_t=self.C_t)
