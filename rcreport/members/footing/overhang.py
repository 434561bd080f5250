"""The bars that run one way, and the overhang that they carry: traced, or for many pitches at once."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any

import numpy as np

from rcreport.members.calculators import Arrays, Value, bare
from rcreport.members.footing.body import AXES, Body
from rcreport.members.footing.loading import LoadedFooting
from rcreport.model.footing import Footing
from rcreport.ntc import detailing, service, shear
from rcreport.ntc import footings as code
from rcreport.ntc.durability import ENVIRONMENT_OF
from rcreport.trace import Formula, Rule, Step, Trace

Compared = tuple[Value, Value]  # demand and capacity


def hook_room(footing: Footing, thickest: float) -> float:
    """How far a bar can turn up, in whole centimetres."""
    return 10.0 * math.floor(
        (footing.height.value - 2 * footing.cover.value - thickest) / 10 + 1e-9
    )


def usual_hook(footing: Footing, thickest: float) -> float:
    return min(hook_room(footing, thickest), 10.0 * math.ceil(code.HOOK_DIAMETERS * thickest / 10))


class ServiceLimits:
    """What the code allows in one service state."""

    def __init__(self, t: Trace, body: Body, state: str) -> None:
        m, settings = body.materials, body.footing.settings
        self.concrete = self.steel = self.width = None
        if state in service.CONCRETE_LIMITS:
            self.concrete = t.apply(service.CONCRETE_LIMITS[state], f_ck=m.f_ck)
        if state in service.STATES[service.STEEL_STRESS]:
            self.steel = t.apply(service.STEEL_LIMIT, f_yk=m.f_yk)
        if state in service.K_T:
            environment = ENVIRONMENT_OF.get(settings.environment.value, settings.environment.value)
            limit, clause = service.CRACK_LIMITS[environment][state], service.CRACK_CLAUSE
            self.width = t.lookup(limit, "w_lim", "mm", "Apertura limite", service.CRACK_TABLE)
            self.k_t = t.lookup(service.K_T[state], "k_t", "", "Effetto della durata", clause)
            self.k_2 = t.lookup(0.5, "k_2", "", "Flessione", clause)
            if given := settings.options.alpha_e:
                self.alpha_e = t.input(given, "alpha_e", "", service.ALPHA_E.title)
            else:
                self.alpha_e = t.apply(service.ALPHA_E, E_s=m.E_s, E_cm=m.E_cm)


class Overhang:
    """Along axis `i`. `diameters` are those of both ways."""

    def __init__(
        self, f: Arrays, body: Body, i: int, diameters: list[Step], pitch: Value, hook: Value
    ) -> None:
        self.f, self.body, self.i, self.pitch, self.hook = f, body, i, pitch, hook
        self.phi, self.b, self.b_t = diameters[i], body.b[i], body.b[1 - i]
        m, given = body.materials, {"h": body.h, "c": body.cover, "phi": self.phi}
        depth = code.DEPTH if i == body.footing.lower else code.DEPTH_ABOVE
        self.d = self._own(depth, phi_1=diameters[1 - i], **given)
        spread = self.b_t.value - 2 * body.cover.value - self.phi.value
        count, basis = (
            np.floor(spread / bare(pitch) + 1e-9) + 1,
            (self.b_t, body.cover, self.phi, pitch),
        )
        self.count = f.found(count, f"n_{AXES[i]}", "", "Barre che entrano nella larghezza", *basis)
        self.A_s = self.A_ef = self._own(code.STEEL, n=self.count, phi=self.phi)
        if self.b.value < self.b_t.value:
            self.A_ef = self._own(code.USEFUL_STEEL, A_s=self.A_s, b=self.b, b_t=self.b_t)
        self.x = self._own(code.NEUTRAL_AXIS, A_s=self.A_s, f_yd=m.f_yd, b_t=self.b_t, f_cd=m.f_cd)
        self.z = self._own(code.LEVER, d=self.d, x=self.x, t=body.squatness[i], l_c=body.reach[i])
        self.rho = self._own(shear.RHO_L, A_sl=self.A_s, b_w=self.b_t, d=self.d)

    def _own(self, formula: Formula, **given: Value) -> Value:
        mark = "," if "_" in formula.symbol else "_"
        return self.f(formula, f"{formula.symbol}{mark}{AXES[self.i]}", **given)

    @property
    def bending_rule(self) -> Rule:
        return code.TIE if self.body.squatness[self.i].value > 0 else code.BENDING

    @cached_property
    def x_e(self) -> Value:
        return self._own(
            code.ELASTIC_AXIS, n=self.body.modular_ratio, A_s=self.A_s, b_t=self.b_t, d=self.d
        )

    @cached_property
    def z_e(self) -> Value:
        return self._own(code.ELASTIC_LEVER, d=self.d, x_e=self.x_e, z=self.z)

    @cached_property
    def V_Rd(self) -> Value:
        m, k = self.body.materials, self._own(shear.K, d=self.d)
        v_c = self._own(shear.V_C, k=k, rho_l=self.rho, f_ck=m.f_ck, gamma_c=m.gamma_c)
        v_min = self._own(shear.V_MIN, k=k, f_ck=m.f_ck)
        return self._own(code.SHEAR_RESISTANCE, v_c=v_c, v_min=v_min, b_t=self.b_t, d=self.d)

    def moment(self, f: Arrays, loaded: LoadedFooting) -> Value:
        reach = self.body.reach[self.i]
        pushed = loaded.thrust(f, self.i, reach, code.THRUST_MOMENT)
        return f(code.NET_MOMENT, M_p=pushed, g=loaded.weights, b_t=self.b_t, l=reach)

    def _force(self, f: Arrays, loaded: LoadedFooting, length: Value) -> Value:
        pushed = loaded.thrust(f, self.i, length, code.THRUST)
        return f(code.NET_FORCE, R_p=pushed, g=loaded.weights, b_t=self.b_t, l=length)

    def bending(self, f: Arrays, loaded: LoadedFooting, seismic: Any) -> Compared:
        """Under the earthquake a foundation stays elastic (§7.2.5)."""
        z = f.pick(seismic, lambda: self.z_e, lambda: self.z)
        resistance = f(code.RESISTANCE, A_s=self.A_ef, f_yd=self.body.materials.f_yd, z=z)
        return self.moment(f, loaded), resistance

    def _hanging(self, f: Arrays, loaded: LoadedFooting) -> Value:
        """From the unloaded edge to where the shear vanishes, or to the column if that is nearer.

        The place is found from the pressures on the centre line, which can only move it inwards.
        """
        whole, k = self.body.overhang[self.i], loaded.solved[..., 1 + self.i]
        edge = loaded.solved[..., 0] - k * self.b.value / 2
        excess = bare(loaded.weights) - edge
        with np.errstate(all="ignore"):
            length = (excess + np.sqrt(excess**2 - np.minimum(edge, 0) ** 2)) / k
        title = "Distanza dal bordo scarico a cui il taglio si annulla"
        return f.pick(
            (length > 0) & (length < whole.value),
            lambda: f.found(length, "l_0", "m", title, *loaded.plane, loaded.weights, self.b),
            lambda: whole,
        )

    def hogging(self, f: Arrays, loaded: LoadedFooting, _seismic: Any) -> Compared:
        m, length = self.body.materials, self._hanging(f, loaded)
        pushed = loaded.thrust(f, self.i, length, code.FAR_MOMENT)
        return (
            f(code.HANGING_MOMENT, M_p=pushed, g=loaded.weights, b_t=self.b_t, l=length),
            f(code.PLAIN_RESISTANCE, f_ctm=m.f_ctm, gamma_c=m.gamma_c, b_t=self.b_t, h=self.body.h),
        )

    def shear(self, f: Arrays, loaded: LoadedFooting, _seismic: Any) -> Compared:
        length = f(code.BEYOND_SHEAR, l=self.body.overhang[self.i], d=self.d)
        return self._force(f, loaded, length), self.V_Rd

    def anchorage(self, f: Arrays, loaded: LoadedFooting, _seismic: Any) -> Compared:
        body, overhang = self.body, self.body.overhang[self.i]
        zone = f(code.END_ZONE, h=body.h, l=overhang)
        R = self._force(f, loaded, zone)
        force = f(code.END_FORCE, R=R, l=overhang, c=body.c[self.i], l_a=zone, z=self.z)
        full = body.anchorage.length(self.phi, body.anchorage.is_poor(bare(self.d), body.h.value))
        given = {"l_bd": full, "A_s": self.A_ef, "f_yd": body.materials.f_yd, "phi": self.phi}
        return f(code.END_NEEDED, F_s=force, **given), f(
            code.END_GIVEN, l_a=zone, c=body.cover, l_g=self.hook
        )

    def service(
        self, f: Arrays, loaded: LoadedFooting, limits: ServiceLimits
    ) -> dict[Rule, Compared]:
        M, found = self.moment(f, loaded), {}
        if limits.concrete:
            stress = f(code.CONCRETE_STRESS, M=M, b_t=self.b_t, x=self.x_e, z=self.z_e)
            found[service.CONCRETE_STRESS] = stress, limits.concrete
        stress = f(code.STEEL_STRESS, M=M, A_s=self.A_ef, z=self.z_e)
        if limits.steel:
            found[service.STEEL_STRESS] = stress, limits.steel
        if limits.width:
            found[service.CRACKING] = self._crack(f, stress, limits), limits.width
        return found

    def _crack(self, f: Arrays, stress: Value, limits: ServiceLimits) -> Value:
        m, section = self.body.materials, {"h": self.body.h, "d": self.d, "x": self.x_e}
        rho = f(service.RHO, A=self.A_s, b=self.b_t, h_ef=f(service.ZONE, **section))
        given = {"k_t": limits.k_t, "alpha_e": limits.alpha_e, "f_ctm": m.f_ctm, "E_s": m.E_s}
        strain = f(service.MEAN_STRAIN, sigma_s=stress, rho=rho, **given)
        cover = f(service.COVER, phi=self.phi, **section)
        near = f(service.DISTANCE, c=cover, k_2=limits.k_2, phi=self.phi, rho=rho)
        close = bare(self.pitch) <= 5 * (bare(cover) + self.phi.value / 2)
        distance = f.pick(
            close, lambda: near, lambda: f(service.DISTANCE_WIDE, Delta=near, **section)
        )
        return f(service.WIDTH, eps_sm=strain, Delta_sm=distance)

    def details(self) -> dict[Rule, Compared]:
        m, own = self.body.materials, self._own
        least = own(detailing.A_S_MIN, f_ctm=m.f_ctm, f_yk=m.f_yk, b_t=self.b_t, d=self.d)
        gap = own(code.GAP, s=self.pitch, phi=self.phi)
        return {
            detailing.LEAST_STEEL: (least, self.A_s),
            code.YIELDING: (self.x, own(code.DEEPEST_AXIS, d=self.d)),
            detailing.CLEAR_GAP: (own(detailing.LEAST_GAP, phi=self.phi, d_g=m.d_g), gap),
            detailing.SLAB_SPACING: (self.pitch, own(detailing.BAR_PITCH_MAX, h=self.body.h)),
        }
