"""How a structure is to resist an earthquake."""

from enum import StrEnum


class Ductility(StrEnum):
    HIGH = "A"
    MEDIUM = "B"
    NONE = "non dissipativa"
