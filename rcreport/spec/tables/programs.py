"""How each FEM program writes its table of member forces. Names are squeezed, as in `headers`."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import NamedTuple


class Convention(NamedTuple):
    """Whether a sign is the opposite of ours; one not `confirmed` by the vendor is only likely."""

    opposite: bool
    confirmed: bool = True


class Program(NamedTuple):
    """`forces` gives each of our forces its column's names, for a member with its default axes.

    Each of `marks` holds names that, found together, tell this program's table.
    """

    title: str
    forces: Mapping[str, str]
    marks: tuple[str, ...]
    axial: Convention
    moment: Convention
    end_forces: bool = False  # a row at a node holds the forces on the member, not within it
    cases: str = ""  # the names that it gives to load cases
    sheets_are_cases: bool = False  # each sheet is one case, which its title begins with

    def key_of(self, name: str) -> str:
        return next((key for key, names in self.forces.items() if name in names.split()), "")


_CSI = {"N": "p", "M": "m3", "My": "m2", "V": "v2", "Vx": "v3", "Mt": "t"}
_Z_DEEP = {"N": "n nx", "M": "my", "My": "mz", "V": "vz", "Vx": "vy", "Mt": "mt mx"}
_OURS, _OPPOSITE = Convention(False), Convention(True)
_LIKELY_OURS = Convention(False, confirmed=False)

PROGRAMS = {
    "etabs": Program("ETABS", _CSI, ("story p m3", "uniquename m3", "story v2 m3"), _OPPOSITE, _OURS),
    "sap2000": Program("SAP2000", _CSI, ("outputcase p m3", "outputcase casetype m3"), _OPPOSITE, _OURS),
    "midas": Program(
        "Midas",
        {"N": "axial", "M": "momenty", "My": "momentz", "V": "shearz", "Vx": "sheary", "Mt": "torsion"},
        ("elem momenty", "part momenty"),
        _OPPOSITE,
        _LIKELY_OURS,
    ),
    "robot": Program(
        "Robot",
        {"N": "fx", "M": "my", "My": "mz", "V": "fz", "Vx": "fy", "Mt": "mx"},
        ("compound my",),
        _OURS,
        _OURS,
        cases=r"\d+",
    ),
    "sofistik": Program(
        "SOFiSTiK", _Z_DEEP, ("lc nr my",), Convention(True, confirmed=False), _LIKELY_OURS
    ),
    "staad": Program(
        "STAAD",
        {
            "N": "fx axialforce axial",
            "M": "mz momentz",
            "My": "my momenty",
            "V": "fy sheary",
            "Vx": "fz shearz",
            "Mt": "mx momentx torsion",
        },
        ("beam lc mz", "beam lc momentz"),
        _OURS,
        _OPPOSITE,
        end_forces=True,
    ),
    "rfem": Program(
        "RFEM",
        _Z_DEEP,
        ("locationx my", "memberno my"),
        _OPPOSITE,
        _OURS,
        cases=r"(lc|lf|cc) ?\d+",
        sheets_are_cases=True,
    ),
    "scia": Program(
        "SCIA", _Z_DEEP, ("dx vz my", "sectionat my"), _OPPOSITE, _LIKELY_OURS, cases=r"lc ?\d+"
    ),
}  # fmt: skip
SYNONYMS = {
    "sap": "sap2000",
    "rstab": "rfem",
    "saf": "scia",
    "midas gen": "midas",
    "staad pro": "staad",
}


def recognised(names: Collection[str]) -> str:
    """The program whose table has these columns; empty if there is none."""
    found = (
        name
        for name, program in PROGRAMS.items()
        if any(all(word in names for word in mark.split()) for mark in program.marks)
    )
    return next(found, "")
