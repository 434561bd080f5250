"""Seeded random elements, as the mappings of a project file."""

from support import beam, kn, knm, mm, section

LAWS = ("parabola-rettangolo", "triangolo-rettangolo", "stress-block")
CLASSES = ("C16/20", "C25/30", "C35/45", "C50/60", "C60/75", "C80/95", "C90/105")


def random_outline(rng):
    """The `sezione` mapping, and its (start, end, width) bands from the top."""
    web, h = rng.randrange(200, 500, 10), rng.randrange(300, 1000, 10)
    b, hf = web + rng.randrange(100, 600, 10), rng.randrange(50, 140, 10)
    shape = rng.choice(["rettangolare", "T", "T rovescia", "I"])
    if shape == "rettangolare":
        return {"b": mm(web), "h": mm(h)}, [(0, h, web)]
    top = [(0, hf, b)] if shape != "T rovescia" else []
    bottom = [(h - hf, h, b)] if shape != "T" else []
    bands = [*top, (hf if top else 0, h - hf if bottom else h, web), *bottom]
    return {"forma": shape, "b": mm(b), "h": mm(h), "bw": mm(web), "hf": mm(hf)}, bands


def random_layers(rng, h):
    depths = [40, h - 45, *(rng.randrange(80, h - 80) for _ in range(rng.randrange(3)))]
    return [(y, rng.randrange(150, 2500)) for y in depths]


def layered(outline, layers, *forces, **keys):
    steel = [{"area": f"{area} mm2", "y": mm(y)} for y, area in layers]
    return section(*forces, sezione=outline, armatura=steel, copriferro=None, **keys)


def random_section(rng):
    """A section under forces that range from beyond pure tension to beyond pure compression."""
    outline, bands = random_outline(rng)
    f_ck = rng.choice(CLASSES)
    layers = random_layers(rng, bands[-1][1])
    steel = sum(area for _, area in layers) * 0.39
    squash = sum((b - a) * w for a, b, w in bands) * int(f_ck[1:3]) * 0.567e-3 + steel
    forces = [
        {"N": kn(n), "M": knm(rng.uniform(-300, 300)), "V": kn(rng.uniform(-200, 200))}
        for n in (
            0,
            *(rng.uniform(-1.02, 0) * steel for _ in "12"),
            *(rng.uniform(0, 1.02) * squash for _ in "1234"),
        )
    ]
    grade = rng.choice(["B450C", {"fyk": "500 MPa", "eps_su": 0.01}])
    return layered(
        outline,
        layers,
        *forces,
        staffe=rng.choice(
            [
                None,
                {
                    "diametro": "10 mm",
                    "passo": f"{rng.randrange(5, 30)} cm",
                    "inclinazione": rng.choice([45, 60, 90]),
                },
            ]
        ),
        materiali={"calcestruzzo": f_ck, "acciaio": grade},
        opzioni={"legame": rng.choice(LAWS)},
    )


def random_beam(rng, most_spans=4):
    """A beam as plain numbers in m and kN, which `written` turns into a project's mapping."""
    spans = [rng.randrange(25, 65) / 10 for _ in range(rng.randint(1, most_spans))]
    supports = ["appoggio"] * (len(spans) + 1)
    for end in (0, -1):
        supports[end] = rng.choice(["appoggio", "appoggio", "incastro"])
        if len(spans) > 2 and rng.random() < 0.4:
            supports[end], spans[end] = "libero", rng.randrange(8, 20) / 10
    length = round(sum(spans), 6)

    def stretch():
        return sorted(z / 20 for z in rng.sample(range(round(length * 20) + 1), 2))

    loads = [
        {"tipo": "G1", "q": [rng.uniform(5, 20)] * 2, "on": [0, length]},
        {"tipo": "G2", "q": [rng.uniform(0, 15), rng.uniform(0, 15)], "on": stretch()},
        {"tipo": "Q", "categoria": "A", "q": [rng.uniform(2, 15)] * 2, "on": stretch()},
        {"tipo": "Q", "categoria": "neve", "F": rng.uniform(-10, 40), "z": stretch()[0]},
    ]
    depths = [rng.choice([45, 50, 60]) for _ in spans] if rng.random() < 0.3 else [50] * len(spans)
    return {"spans": spans, "supports": supports, "loads": loads, "depths": depths}


def written(plain, **keys):
    loads = []
    for load in plain["loads"]:
        entry = {key: load[key] for key in ("tipo", "categoria") if key in load}
        if "F" in load:
            entry |= {"F": kn(load["F"]), "z": f"{load['z']:.4f} m"}
        else:
            entry |= {"q": [f"{q:.9f} kN/m" for q in load["q"]]}
            entry |= {"da": f"{load['on'][0]:.4f} m", "a": f"{load['on'][1]:.4f} m"}
        loads.append(entry)
    shape = {
        "campate": [f"{span} m" for span in plain["spans"]],
        "vincoli": plain["supports"],
        "sezione": [f"30x{depth} cm" for depth in plain["depths"]],
        "carichi": loads,
    }
    return beam(**(shape | keys))


def design_problem(rng):
    """A beam or a joist with its reinforcement left to the program; some are far too small."""
    plain = random_beam(rng, most_spans=5)
    keys = {"barre": "auto", "staffe": "auto", "peso_proprio": True}
    keys["opzioni"] = {"cot_theta": rng.choice(["auto", 1, 1.8]), "legame": rng.choice(LAWS)}
    keys["larghezza_appoggi"] = rng.choice([None, "30 cm"])
    tee = {"forma": "T", "b": "70 cm", "h": "55 cm", "bw": "25 cm", "hf": "12 cm"}
    if outline := rng.choice([None, None, None, tee, "70x30 cm", "25x80 cm", "20x35 cm"]):
        keys["sezione"] = outline
    if rng.random() < 0.12:
        rib = {"forma": "T", "b": "50 cm", "h": "28 cm", "bw": "12 cm", "hf": "4 cm"}
        loads = [
            {"tipo": "G2", "q": f"{rng.uniform(1, 4):.2f} kN/m2"},
            {"tipo": "Q", "categoria": "A"},
        ]
        keys |= {
            "tipo": "travetto",
            "sezione": rib,
            "staffe": None,
            "carichi": loads,
            "copriferro": "30 mm",
        }
    return written(plain, **keys)
