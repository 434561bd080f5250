"""The tables of a building's foundations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rcreport.report.chapter import Chapter
from rcreport.report.tables.structure import link
from rcreport.report.tabulation import Row, Tabulation, rows_of
from rcreport.structures.building.foundations.grid import BeamGrid
from rcreport.trace import Step


def _extremes(rows: Sequence[Any]) -> list[Row]:
    """Of each limit state: the greatest and the least load, and the greatest push each way."""
    states: dict[str, list[Any]] = {}
    for row in rows:
        states.setdefault(row[0].split()[0].rstrip(","), []).append(row)
    kept = set()
    for same in states.values():
        kept.add(min(same, key=lambda row: row[1])[0])
        kept |= {max(same, key=lambda row: abs(row[i]))[0] for i in (1, 3, 4)}
    return [row for row in rows if row[0] in kept]


def combinations(r: Chapter, grid: BeamGrid) -> Tabulation:
    heads = ["Combinazione", "Carichi [kN]", "Reazione [kN]", "$H_x$ [kN]", "$H_y$ [kN]"]
    rows = rows_of(grid.basis)
    caption = "Carichi sul reticolo e reazione del terreno"
    caption += "" if r.full else ": i casi estremi di ogni stato limite; tutti sono nella traccia"
    return Tabulation(
        f"{caption} (rif. {r.ref(grid.basis)})",
        heads,
        rows if r.full else _extremes(rows),
        shows=[grid.basis],
        subject="I carichi sul reticolo e la reazione del terreno",
    )


def soil_constants(grid: BeamGrid) -> list[Step]:
    """The bearing factors and the overburden, if the drained formula is used."""
    ground = grid.ground
    return list(ground.constants.values()) if ground.phi and not ground.resistance else []


def own_weights(grid: BeamGrid) -> list[Step]:
    """Of the concrete and of the soil on it, once for each value."""
    found: dict[tuple[str, float], Step] = {}
    for step in (s for beam in grid.beams for span in beam.bedding.weights for s in span):
        found.setdefault((step.symbol, step.value), step)
    return list(found.values())


def beams(r: Chapter, grid: BeamGrid) -> Tabulation:
    rows: list[Row] = [
        [
            link(r, beam),
            max(beam.pressures.table.column("p_max")) if beam.pressures.table else None,
            beam.contact.settlement,
            beam.analysis.axial,
            str(beam.flanges[0].hoops) if beam.flanges else "",
        ]
        for beam in grid.beams
    ]
    heads = ["Trave", "$p_max$ [kPa]", "$w_max$ [mm]", "$N_c$ [kN]", "Staffe dell'ala"]
    caption = (
        "Travi di fondazione: pressione massima ultima, cedimento quasi permanente "
        "(solo una stima alla Winkler) e forza di collegamento"
    )
    return Tabulation(caption, heads, rows)
