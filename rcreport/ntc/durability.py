"""Environments and exposure classes (Tab. 4.1.III), and the cover they ask for."""

from rcreport.ntc import circolare, eurocode
from rcreport.ntc.materials import CONCRETE_CLASSES
from rcreport.trace import Formula, Rule

EXPOSURES = {
    "ordinario": ("X0", "XC1", "XC2", "XC3", "XF1"),
    "aggressivo": ("XC4", "XD1", "XS1", "XA1", "XA2", "XF2", "XF3"),
    "molto aggressivo": ("XD2", "XD3", "XS2", "XS3", "XA3", "XF4"),
}
ENVIRONMENT_OF = {
    name: environment
    for environment, classes in EXPOSURES.items()
    for name in (environment, *classes)
}

COVER_TABLE = circolare("C4.1.6.1.3, Tab. C4.1.IV")
COVER = Rule("copriferro", "Copriferro", circolare("C4.1.6.1.3"), True)
SIDE_COVER = Rule("copriferro_laterale", "Copriferro verso i blocchi", eurocode("4.4.1.2"), True)
NOMINAL_COVER = Formula("c_nom = c_min + Deltac", "mm", "Copriferro richiesto", COVER.clause)
# environment -> f_ck of the classes C_min and C_0, and the cover of a slab from C_0 up.
_COVERS = {
    "ordinario": (25, 35, 15.0),
    "aggressivo": (30, 40, 25.0),
    "molto aggressivo": (35, 45, 35.0),
}


def severity(exposure: str) -> int:
    """Cover and crack width depend on the environment alone, and both tighten in this order."""
    return list(EXPOSURES).index(ENVIRONMENT_OF[exposure])


def least_cover(
    exposure: str, strength: float, cubic: bool, slab: bool, life: float
) -> tuple[float, str]:
    """The cover before tolerance, and how the table gives it. `strength` is R_ck if `cubic`."""
    environment = ENVIRONMENT_OF[exposure]
    least, good, cover = _COVERS[environment]
    reasons = [f"ambiente {environment}", "piastra" if slab else "trave o pilastro"]
    cover += 0 if slab else 5
    for f_ck in (good, least):
        if strength < (CONCRETE_CLASSES[f_ck] if cubic else f_ck):
            cover += 5
            reasons.append(f"+5 sotto C{f_ck}/{CONCRETE_CLASSES[f_ck]}")
    if life > 50:
        cover += 10
        reasons.append("+10 per la vita nominale")
    return cover, ", ".join(reasons)
