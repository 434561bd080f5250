"""Tiny buildings with everything `auto`, and ways to freeze them and to follow their advice."""

import random
import re
from typing import NamedTuple

import yaml
from support import load, text_of

import rcreport
from rcreport.kinds.freeze import frozen

AUTO = {"barre": "auto", "staffe": "auto"}
_LONGER = r"serve un pilastro di almeno (\d+) cm nella direzione della trave"
_WIDER = r"allargare i pilastri a (\d+) cm"
_SIDE = r"portare (bx|by|il diametro) da [\d,]+ cm a ([\d,]+) cm"


class House(NamedTuple):
    """Lengths in m and sections in cm. A column with one size is round. Joists run along Y."""

    bays_x: tuple = (4.5,)
    bays_y: tuple = (4,)
    storeys: tuple = (3, 3)
    column: tuple = (40, 40)
    beams: tuple = ((30, 50), (30, 50))
    a_g: float = 0.1
    ductility: str = "B"
    concrete: str = "C25/30"

    def text(self):
        lines = [
            ",".join(map(str, range(1, len(self.bays_y) + 2))),
            "A,B,C"[: 2 * len(self.bays_x) + 1],
        ]
        sides = [f"{side} cm" for side in self.column]
        loads = [{"tipo": "G1", "q": "5 kN/m2"}, {"tipo": "Q", "categoria": "A", "q": "2 kN/m2"}]
        element = {
            "id": "E",
            "tipo": "edificio",
            "campate_x": [f"{v} m" for v in self.bays_x],
            "campate_y": [f"{v} m" for v in self.bays_y],
            "piani": [f"{v} m" for v in self.storeys],
            "copriferro": "30 mm",
            "pilastri": {
                "sezione": {"bx": sides[0], "by": sides[1]} if sides[1:] else f"Ø{sides[0]}"
            }
            | AUTO,
            "travi": [dict(AUTO)]
            + [
                {"fili": names.split(","), "sezione": f"{b}x{h} cm"}
                for names, (b, h) in zip(lines, self.beams, strict=True)
            ],
            "solai": {"orditura": "y", "carichi": loads},
            "sisma": {"duttilita": self.ductility},
        }
        hazard = {
            state: {"ag": f"{share * self.a_g:.4f} g", "F0": 2.4, "Tc": "0.3 s"}
            for state, share in (("SLD", 0.4), ("SLV", 1))
        }
        site = {"suolo": "B", "topografia": "T1", "pericolosita": hazard}
        return text_of(element, concrete=self.concrete, heading={"classe_uso": "II"}, sito=site)

    def advised(self, result):
        """With its columns as large as any failed check says."""
        sides = list(self.column) * (3 - len(self.column))
        for name, check in failed(result):
            note = " ".join(check.note.split())
            axis = int(name[1:2].isalpha())
            asked = [(axis, size) for size in re.findall(_LONGER, note)]
            asked += [(1 - axis, size) for size in re.findall(_WIDER, note)]
            asked += [(int(key == "by"), size) for key, size in re.findall(_SIDE, note)]
            for side, size in asked:
                sides[side] = max(sides[side], float(size.replace(",", ".")))
        return self._replace(column=tuple(sides) if self.column[1:] else (max(sides),))


def seeded(seed):
    """Odd seeds are of high seismicity."""
    rng, strong = random.Random(seed), seed % 2
    bays, storeys = ((1, 2), (1, 1), (2, 1), (1, 1), (1, 1))[seed % 5]
    ductility = rng.choice(["A", "B", "B"] if strong else ["B", "B", "non dissipativa"])
    deep = [(30, 50), (30, 45), (35, 55)]
    return House(
        tuple(round(rng.uniform(3.5, 5), 1) for _ in range(bays)),
        (round(rng.uniform(3, 4.5), 1),),
        tuple(round(rng.uniform(2.8, 3.5), 1) for _ in range(storeys)),
        rng.choice(
            [(45, 45), (50, 40), (55,), (50, 50)]
            if strong
            else [(40, 40), (50, 30), (45,), (30, 50)]
        ),
        (rng.choice(deep), rng.choice(deep + [(50, 26)] * (ductility != "A"))),
        round(rng.uniform(0.2, 0.3) if strong else rng.uniform(0.05, 0.12), 3),
        ductility,
        rng.choice(["C25/30", "C28/35"]),
    )


def solve(text):
    return rcreport.check(load(text))


def freeze(result):
    return yaml.safe_load(frozen(result))


def dump(project):
    return yaml.safe_dump(project, allow_unicode=True)


def failed(result):
    return [(e.name, check) for e in result.elements for check in e.checks if check.failed]


def worst(result, measure=lambda check: check.severity):
    """By member and rule."""
    found = {}
    for element in result.elements:
        for check in (check for check in element.checks if check.inputs):
            key = element.name, check.rule.name
            found[key] = max(found.get(key, 0.0), measure(check))
    return found
