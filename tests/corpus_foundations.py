"""Tiny buildings with foundations."""

from support import merged, run

SOIL = {"k": "30000 kN/m3", "phi": "32°", "gamma": "18 kN/m3", "profondita": "1.2 m"}
TEE = {"forma": "T rovescia", "b": "100 cm", "h": "90 cm", "bw": "45 cm", "hf": "35 cm"}
AUTO = {"barre": "auto", "staffe": "auto"}
HAZARD = {"SLD": 0.07, "SLV": 0.16, "SLC": 0.2}
ON_BEAMS = {"tipo": "travi", "terreno": SOIL, "travi": [{"sezione": TEE, **AUTO}]}
BARS = {"barre": {"sup": "4Ø20", "inf": "4Ø20"}, "staffe": "Ø10/15 cm"}
OVERHANGING = ON_BEAMS | {"travi": [{"sezione": "80x90 cm", "sbalzo": "80 cm", **BARS}]}
ON_PADS = {
    "tipo": "plinti",
    "terreno": SOIL,
    "plinti": [{"pianta": {"bx": "2 m", "by": "2 m"}, "altezza": "75 cm", "barre": "auto"}],
    "collegamenti": [{"sezione": "40x50 cm", **AUTO}],
}


def top(*states):
    hazard = {s: {"ag": f"{HAZARD[s]} g", "F0": 2.4, "Tc": "0.3 s"} for s in states or HAZARD}
    return {"sito": {"suolo": "B", "pericolosita": hazard}, "heading": {"classe_uso": "II"}}


def building(foundations, **keys):
    loads = [{"tipo": "G1", "q": "5 kN/m2"}, {"tipo": "Q", "categoria": "A"}]
    defaults = {
        "id": "E",
        "tipo": "edificio",
        "campate_x": ["5 m"],
        "campate_y": ["4 m"],
        "piani": ["3.2 m"],
        "copriferro": "35 mm",
        "pilastri": [{"sezione": {"bx": "45 cm", "by": "45 cm"}, **AUTO}],
        "travi": [{"sezione": "35x50 cm", **AUTO}],
        "solai": [{"orditura": "y", "carichi": loads}],
        "sisma": {"duttilita": "B"},
        "fondazioni": foundations,
    }
    return merged(defaults, keys)


def elements():
    on_round = {"pilastri": [{"sezione": "Ø50 cm", **AUTO}]}
    found = [run(building(ON_BEAMS, **on_round), **top()), run(building(ON_PADS), **top())]
    return [element for each in found for element in (each, *each.members)]
