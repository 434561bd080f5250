"""Seeded random elements, as the mappings of a project file."""

from support import kn, knm, mm, section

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
