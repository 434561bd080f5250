"""Foundation beams, for the formulas that the examples leave out."""

from support import merged, run

SOIL = {"k": "30000 kN/m3", "phi": "30°", "gamma": "18 kN/m3", "profondita": "1.2 m"}
TEE = {"forma": "T rovescia", "b": "120 cm", "h": "100 cm", "bw": "40 cm", "hf": "40 cm"}


def ground_beam(**keys):
    defaults = {
        "id": "TF",
        "tipo": "trave_di_fondazione",
        "sezione": TEE,
        "copriferro": "40 mm",
        "campate": ["1 m", "5 m", "1 m"],
        "terreno": SOIL,
        "carichi": [{"tipo": "G1", "F": "300 kN", "z": f"{z} m"} for z in (1, 6)],
        "barre": [
            {"lato": side, "barre": "6Ø18", "gancio_sx": "60 cm", "gancio_dx": "60 cm"}
            for side in ("sup", "inf")
        ],
        "staffe": "Ø8/15 cm",
    }
    return merged(defaults, keys)


def elements():
    loads = [*ground_beam()["carichi"], {"tipo": "Q", "H": "40 kN", "z": "1 m"}]
    return [run(ground_beam(terreno=SOIL | {"falda": "0.5 m"}, carichi=loads))]
