"""The tables of a building's foundations."""

from __future__ import annotations

from rcreport.report.chapter import Chapter
from rcreport.report.tables.structure import link
from rcreport.report.tabulation import Row, Tabulation, rows_of
from rcreport.structures.building.foundations.grid import Grid


def combinations(r: Chapter, grid: Grid) -> Tabulation:
    heads = ["Combinazione", "Carichi [kN]", "Reazione [kN]", "$H_x$ [kN]", "$H_y$ [kN]"]
    caption = f"Carichi sul reticolo e reazione del terreno (rif. {r.ref(grid.basis)})"
    subject = "I carichi e la reazione del terreno di ogni combinazione"
    return Tabulation(caption, heads, rows_of(grid.basis), shows=[grid.basis], subject=subject)


def beams(r: Chapter, grid: Grid) -> Tabulation:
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
