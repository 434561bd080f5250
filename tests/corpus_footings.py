"""Footings that between them use the formulas of the soil and of the pad."""

import numpy as np
from support import load, merged, run, text_of

from rcreport.design.footing import design_footing
from rcreport.members.footing.loading import ForceSets
from rcreport.model.section import State
from rcreport.trace import Datum

SAND = {"phi": "30°", "gamma": "18 kN/m3", "profondita": "1.2 m"}
UNITS = {"N": "kN", "Mx": "kNm", "My": "kNm", "Vx": "kN", "Vy": "kN"}


def row(state="SLU", **forces):
    return {"stato": state} | {key: f"{value:.2f} {UNITS[key]}" for key, value in forces.items()}


def footing(*rows, **keys):
    defaults = {
        "id": "PL",
        "tipo": "plinto",
        "pianta": {"bx": "2.5 m", "by": "2.5 m"},
        "altezza": "65 cm",
        "pilastro": {"bx": "40 cm", "by": "40 cm", "diametro": "16 mm"},
        "copriferro": "40 mm",
        "terreno": SAND,
        "barre": "Ø16/20 cm",
        "sollecitazioni": list(rows) or [row(N=1500, Mx=40, Vy=20)],
    }
    return merged(defaults, keys)


def under(forces, **keys):
    """As a structure would load it, with rows in kN and kNm. Also gives the rows that were traced."""
    values, asked = np.array(forces, float) * [1e3, 1e6, 1e6, 1e3, 1e3], []

    def traced(t, i):
        asked.append(i)
        given = zip(values[i], UNITS.items(), strict=True)
        return [t.input(Datum(float(value)), key, unit, key) for value, (key, unit) in given]

    count = len(values)
    names, seismic = [f"C{i}" for i in range(count)], [i % 2 == 1 for i in range(count)]
    sets = ForceSets(names, values, [State.ULTIMATE] * count, seismic, traced)
    return design_footing(load(text_of(footing(**keys))).elements[0], sets), asked


def elements():
    clay = SAND | {"c": "10 kPa", "cu": "80 kPa", "falda": "0.5 m"}
    rows = [row(N=500, My=500, Vx=40), row(N=-400), row(N=100, Mx=900), row(N=300, Vx=600)]
    rows.append(row("frequente", N=300))
    return [
        run(footing(*rows, terreno=clay, barre="Ø20/30 cm")),
        run(footing(row(N=20, My=45))),
        under([[900, 50, 80, 20, 30]])[0],
    ]
