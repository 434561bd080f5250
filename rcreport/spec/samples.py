"""A working value for each key that wants a list, for the messages."""

from __future__ import annotations

from collections.abc import Sequence

LISTS = {
    "armatura": "[{barre: 4Ø16, y: 45 cm}]",
    "barre": "[{lato: inf, barre: 4Ø16}, {lato: sup, barre: 2Ø16}]",
    "campate": "[5 m, 4 m]",
    "carichi": "[{tipo: G1, q: 20 kN/m}]",
    "elementi": "[{id: T1, tipo: trave, …}]",
    "G1": "[1, 1.3]",
    "G2": "[0.8, 1.5]",
    "psi": "[0.7, 0.5, 0.3]",
    "Q": "[0, 1.5]",
    "revisioni": "[{revisione: 0, data: 20/12/2026, descrizione: Prima emissione}]",
    "sollecitazioni": "[{N: 500 kN, M: 50 kNm}], o per una trave [{z: 0 m, M: 0, V: 50 kN}, …]",
    "staffe": "[{staffe: Ø8/20 cm}]",
    "vincoli": "[incastro, appoggio]",
}


def of_list(keys: Sequence[str]) -> str:
    """The end of a message about the last of `keys`."""
    sample = LISTS.get(keys[-1]) if keys else None
    return f"; per esempio {sample}" if sample else ""
