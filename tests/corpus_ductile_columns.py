"""Lone columns with a ductility class, and two small buildings for what needs beams."""

from support import column, load, run, text_of

import rcreport

TIES = {"diametro": "8 mm", "passo": "15 cm", "passo_critico": "7 cm"}


def _lone(ductility, *axials, **keys):
    rows = [
        {"nome": f"E{n}", "stato": "SLV", "N": f"{axial} kN", "Mx": "30 kNm", "V": "20 kN"}
        for n, axial in enumerate(axials)
    ]
    return run(column(*rows, **{"staffe": TIES, "sisma": {"duttilita": ductility}} | keys))


def _house(storeys, section, cage, **earthquake):
    """One low storey has its period below T_C, and two tall ones above it."""
    hazard = {state: {"ag": "0.1 g", "F0": 2.4, "Tc": "0.25 s"} for state in ("SLD", "SLV")}
    bars = [{"lato": side, "barre": "3Ø16"} for side in ("sup", "inf")]
    element = {
        "id": "E",
        "tipo": "edificio",
        "campate_x": ["4 m"],
        "campate_y": ["4 m"],
        "piani": storeys,
        "copriferro": "35 mm",
        "pilastri": {
            "sezione": section,
            "barre": cage,
            "staffe": TIES | {"nodo": "Ø10/6 cm a 4 bracci"},
        },
        "travi": {"sezione": "30x50 cm", "barre": bars, "staffe": "Ø8/10 cm"},
        "solai": {"orditura": "y", "carichi": [{"tipo": "G1", "q": "6 kN/m2"}]},
        "sisma": {"duttilita": "B", **earthquake},
    }
    site = {"suolo": "A", "topografia": "T1", "pericolosita": hazard}
    text = text_of(element, heading={"classe_uso": "II"}, sito=site)
    return rcreport.check(load(text)).elements


def elements():
    return [
        _lone("A", -50, 600),
        _lone("B", 300, altezza="1.1 m"),
        _lone("B", 300, sezione="Ø40 cm", barre="8Ø16"),
        _lone("non dissipativa", 300, staffe="Ø8/15 cm"),
        *_house(["3.5 m"] * 2, "Ø40 cm", "8Ø18", limita_domanda=True),
        *_house(
            ["2.6 m"],
            {"bx": "45 cm", "by": "45 cm"},
            {"diametro": "18 mm", "lato_x": 3, "lato_y": 3},
        ),
    ]
