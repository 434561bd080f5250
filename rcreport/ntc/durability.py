"""Environments and exposure classes: Tab. 4.1.III."""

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
