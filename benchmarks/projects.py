"""Generated projects for the benchmarks."""

import random
import re
from pathlib import Path

REFERENCE = Path(__file__).parent.parent / "rcreport/validation/data/edificio.yaml"
HEAD = """\
formato: 1
progetto: {titolo: Prova di velocità}
materiali: {calcestruzzo: C25/30, acciaio: B450C}
elementi:
"""


def section_data(count=100, combinations=50):
    """(b, h, bar diameter, [(N, M)]) in mm, kN and kNm."""
    rng = random.Random(0)
    return [
        (
            rng.randrange(300, 500, 50),
            rng.randrange(400, 800, 50),
            rng.choice([16, 18, 20]),
            [
                (round(rng.uniform(0, 800), 1), round(rng.uniform(-90, 120), 1))
                for _ in range(combinations)
            ],
        )
        for _ in range(count)
    ]


def sections(data):
    text = HEAD
    for index, (b, h, bar, forces) in enumerate(data):
        text += f"""\
  - id: S{index}
    tipo: sezione
    sezione: {b}x{h} mm
    copriferro: 35 mm
    staffe: Ø10/15 cm
    armatura: {{sup: 3Ø{bar}, inf: 4Ø{bar}}}
    sollecitazioni:
"""
        text += "".join(f"      - {{N: {n} kN, M: {m} kNm, V: 60 kN}}\n" for n, m in forces)
    return text


def beam(name, spans, load, auto=False):
    bars = "auto" if auto else "[{lato: inf, barre: 4Ø16}, {lato: sup, barre: 4Ø18}]"
    return f"""\
  - id: {name}
    tipo: trave
    sezione: 30x50 cm
    copriferro: 35 mm
    campate: [{", ".join(f"{span:.2f} m" for span in spans)}]
    carichi:
      - {{tipo: G1, q: {load:.2f} kN/m}}
      - {{tipo: G2, q: 6 kN/m}}
      - {{tipo: Q, categoria: A, q: 8 kN/m}}
    barre: {bars}
    staffe: {"auto" if auto else "Ø8/15 cm"}
"""


def beams(count, extra_load=0.0):
    """Three-span beams, all different; `extra_load` changes the middle one."""
    rng = random.Random(0)
    return HEAD + "".join(
        beam(
            f"T{i}",
            [rng.uniform(4, 5.4) for _ in range(3)],
            rng.uniform(10, 15) + extra_load * (i == count // 2),
        )
        for i in range(count)
    )


def frame(bays, storeys):
    return f"""{HEAD}\
  - id: F
    tipo: telaio
    campate: [{", ".join(["5 m"] * bays)}]
    piani: [{", ".join(["3.1 m"] * storeys)}]
    copriferro: 35 mm
    travi: {{sezione: 30x55 cm, barre: auto, staffe: auto}}
    pilastri: {{sezione: 40x50 cm, barre: auto, staffe: auto}}
    carichi:
      - {{tipo: G1, q: 18 kN/m}}
      - {{tipo: G2, q: 10 kN/m}}
      - {{tipo: Q, categoria: A, q: 9 kN/m}}
      - {{tipo: Q, categoria: vento, H: 15 kN}}
"""


def building(description="Prima stesura"):
    """The reference building: 3 x 2 bays and 3 storeys, all `auto`."""
    return REFERENCE.read_text("utf-8").replace(
        "progetto: {", f"progetto: {{descrizione: {description}, "
    )


def wider_building(bays_x, bays_y):
    """The reference building with its bays repeated. 10 x 9 has 10.7 times its spans and columns."""
    text = building()
    for axis, count in (("x", bays_x), ("y", bays_y)):
        found = re.search(rf"campate_{axis}: \[(.*)\]", text)
        bays = (found[1].split(", ") * count)[:count]
        text = text.replace(found[0], f"campate_{axis}: [{', '.join(bays)}]")
    return text
