"""The reference building against OpenSees and against statics: as it is, turned and mirrored.

Its members are not designed here, since the analysis is all that is compared.
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from rcreport import api
from rcreport.members.column.candidates import FORCE_COLUMNS
from rcreport.model.building import Building, node_name
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.reactions import JSON_KEYS, trace_reactions
from rcreport.trace.units import factor
from rcreport.validation.cases import ReferenceCase, Value

DATA = Path(__file__).parent / "data"
EXPECTED = DATA / "edificio.json"
_OPENSEES = (
    "OpenSees 3.7.1, con le stesse ipotesi di modello; i suoi risultati sono in edificio.json"
)
_TOLERANCE = 0.005
_PERMANENT = "quasi permanente"
_AT_A1 = (
    (_PERMANENT, "N"),
    ("sisma X", "My"),
    ("sisma Y", "Mx"),
    ("sisma Y", "N"),
    ("torcente Y", "Mx"),
)
# kN, and the centroid in m: floors, infills, beams along Y and along X, columns, their surplus on line A.
_WEIGHTS = (
    (14 * 8.5 * (2 * 6.6 + 5.0), 7, 4.25),
    (2 * 45 * 7, 7, 4.25),
    (3 * 4 * 8.5 * 5.5, 7, 4.25),
    (3 * 3 * 14 * 5.5, 7, 13 / 3),
    (12 * 9.4 * 6.25, 7, 13 / 3),
    (3 * 9.4 * 1.875, 0, 13 / 3),
)


class Solved:
    """`reactions` are by node, case and force, in kN and kNm."""

    def __init__(self, name: str) -> None:
        (building,) = api.load(DATA / f"{name}.yaml").elements
        assert isinstance(building, Building)
        self.analysis = BuildingAnalysis(building)
        table = trace_reactions(self.analysis).table
        assert table
        self.reactions = {
            (node, case, key): float(value) / factor(unit)
            for node, case, *forces in table.rows
            for key, value, (_, unit) in zip(JSON_KEYS, forces, FORCE_COLUMNS, strict=True)
        }


def _value(label: str, unit: str, ours: float, theirs: float) -> Value:
    return Value(label, unit, float(ours), None, theirs, tolerance=_TOLERANCE)


def _dynamics(solved: Solved, expected: dict[str, Any], corner: str, turned: bool) -> list[Value]:
    """Labels keep the axes and the node's name of the building as it was."""
    analysis, swap = solved.analysis, str.maketrans("XYxy", "YXyx" if turned else "XYxy")
    found = [
        _value(f"$T_{n}$", "s", mode.period.shown, theirs["T"])
        for n, mode, theirs in zip((1, 2, 3), analysis.modes.modes, expected["modi"], strict=False)
    ]
    for axis, name in enumerate("XY"):
        own = 1 - axis if turned else axis
        shear = analysis.seismic.strength["SLV"].along[own].base_shear.shown
        drift = max(check.demand.shown for check in analysis.drifts[own])
        greatest = max(storey[axis] for storey in expected["spostamenti_SLD_mm"])
        found += [
            _value(
                f"Taglio alla base {name}, SLV", "kN", shear, expected["taglio_base"]["SLV"][name]
            ),
            _value(f"Massimo spostamento di interpiano {name}, SLD", "mm", drift, greatest),
        ]
    for case, key in _AT_A1:
        ours = solved.reactions[corner, case.translate(swap), key.translate(swap)]
        label = f"{'$N$' if key == 'N' else f'$M_{key[1]}$'} in A1, {case}"
        theirs = expected["reazioni"]["A1"][case][key]
        found.append(_value(label, "kN" if key == "N" else "kNm", ours, theirs))
    return found


def _masses(solved: Solved, expected: dict[str, Any]) -> list[Value]:
    floors = zip(solved.analysis.masses.floors, expected["piani"], strict=True)
    return [
        value
        for n, (ours, theirs) in enumerate(floors, 1)
        for value in (
            _value(f"Massa dell'impalcato {n}", "t", ours.mass.shown, theirs["massa"]),
            _value("Suo momento d'inerzia", "tm2", ours.inertia.shown, theirs["inerzia"]),
        )
    ]


def _equilibrium(solved: Solved) -> list[Value]:
    skeleton, sums = solved.analysis.skeleton, [0.0, 0.0, 0.0]
    for node in skeleton.nodes_of(0):
        x, y = (length / factor("m") for length in skeleton.grid.at(node))
        n, m_x, m_y = (solved.reactions[node_name(node), _PERMANENT, key] for key in JSON_KEYS[:3])
        sums = [sums[0] + n, sums[1] + n * x + m_y, sums[2] + n * y - m_x]
    loads = (sum(w * (1, x, y)[i] for w, x, y in _WEIGHTS) for i in range(3))
    labels = ("Σ $N$", "kN"), ("Σ ($N$ $x$ + $M_y$)", "kNm"), ("Σ ($N$ $y$ − $M_x$)", "kNm")
    return [
        Value(*label, ours, None, round(theirs, 3))
        for label, ours, theirs in zip(labels, sums, loads, strict=True)
    ]


def cases() -> list[ReferenceCase]:
    expected, solved = json.loads(EXPECTED.read_text("utf-8")), Solved("edificio")
    same = "Assi e nodi hanno qui i nomi che avevano nel caso I1."
    return [
        ReferenceCase(
            "I1",
            "Analisi modale di un edificio",
            _OPENSEES,
            "edificio",
            "Tre piani di 14 × 8,5 m, con pilastri più rigidi sul filo A; sottosuolo C, $q$ = 2,76.",
            _masses(solved, expected) + _dynamics(solved, expected, "A1", False),
        ),
        ReferenceCase(
            "I2",
            "Equilibrio dello stesso edificio",
            "La somma dei pesi, e dei loro momenti attorno al nodo A1",
            "edificio",
            "Le azioni sulle fondazioni nella combinazione quasi permanente.",
            _equilibrium(solved),
        ),
        *(
            ReferenceCase(
                name,
                f"Lo stesso edificio, {how}",
                _OPENSEES,
                project,
                f"I risultati devono seguire la pianta. {same}",
                _dynamics(Solved(project), expected, corner, turned),
            )
            for name, how, project, corner, turned in (
                ("I3", "ruotato di 90°", "edificio-ruotato", "C1", True),
                ("I4", "specchiato", "edificio-specchiato", "D1", False),
            )
        ),
    ]
