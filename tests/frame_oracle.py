"""Plane frames in plain numbers (kN, m), and their nonlinear P-Δ analysis in OpenSeesPy."""

from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise, product

import numpy as np
import openseespy.opensees as ops
from support import frame

CREEP = 2
MODULUS = 0.3 * 22e6 * 3.3**0.3 / 1.2 / (1 + 0.5 * CREEP)  # [4.1.44] for C25/30
HELD = {"incastro": (1, 1, 1), "cerniera": (1, 1, 0), "carrello": (0, 1, 0)}
KINDS = ("ordinary", "tall", "flat", "mixed", "lopsided", "braced")
PIECES = 4  # of a column, so that its own curvature counts
# The high factors of the imposed load and of the wind, as each leads.
LEADS = ((1.5, 0.9), (1.05, 1.5))


@dataclass(frozen=True)
class Plain:
    """Sections are (b, h), `columns` by line; `forces` are permanent, on the top of a line."""

    bays: list
    heights: list
    bases: list
    beam: tuple
    columns: list
    permanent: float
    imposed: float
    wind: float
    forces: dict = field(default_factory=dict)
    overhangs: tuple = (0, 0)
    braced: bool = False

    def mirrored(self):
        return replace(
            self,
            bays=self.bays[::-1],
            bases=self.bases[::-1],
            columns=self.columns[::-1],
            forces={len(self.bays) - line: force for line, force in self.forces.items()},
            overhangs=self.overhangs[::-1],
        )

    def element(self, bars="4Ø20"):
        def size(sides):
            return "x".join(f"{100 * side:.0f}" for side in sides) + " cm"

        loads = [
            {"tipo": "G1", "q": f"{self.permanent} kN/m"},
            {"tipo": "Q", "categoria": "A", "q": f"{self.imposed} kN/m"},
        ]
        loads += [
            {"tipo": "G1", "F": f"{force} kN", "fili": "ABCDE"[line], "piani": len(self.heights)}
            for line, force in self.forces.items()
        ]
        if self.wind:
            loads.append({"tipo": "Q", "categoria": "vento", "H": f"{self.wind} kN"})
        overhangs = {s: f"{n} m" for s, n in zip(("sx", "dx"), self.overhangs, strict=True) if n}
        return frame(
            campate=[f"{bay} m" for bay in self.bays],
            piani=[f"{height} m" for height in self.heights],
            base=list(self.bases),
            sbalzi=overhangs or None,
            controventato=self.braced,
            peso_proprio=True,
            travi=frame()["travi"] | {"sezione": size(self.beam)},
            pilastri=[
                {"fili": line, "sezione": size(sides), "barre": bars, "staffe": "Ø8/15 cm"}
                for line, sides in zip("ABCDE", self.columns, strict=False)
            ],
            carichi=loads,
        )


class Oracle:
    """A loading gives a factor to each case; a station is (member, end), named as the program does."""

    def __init__(self, plain):
        self.plain = plain
        left, right = plain.overhangs
        lines = [0, *accumulate(plain.bays)]
        self.xs = [-left] * bool(left) + lines + [lines[-1] + right] * bool(right)
        self.first = int(bool(left))
        spans = list(product(range(len(plain.heights)), range(len(self.xs) - 1)))
        self.cases = [(kind, *span) for kind in "GQ" for span in spans] + [
            ("G",),
            ("W",),
            ("lean",),
        ]

    def _build(self, transformation, pieces):
        plain, self.members = self.plain, {}
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        ops.geomTransf(transformation, 2)
        nodes, tags = {}, iter(range(1, 10_000))

        def node(x, y):
            key = round(x, 6), round(y, 6)
            if key not in nodes:
                nodes[key] = len(nodes) + 1
                ops.node(nodes[key], float(x), float(y))
            return nodes[key]

        def bar(start, end, sides, kind):
            tag, (b, h) = next(tags), sides
            ops.element("elasticBeamColumn", tag, start, end, b * h, MODULUS, b * h**3 / 12, kind)
            return tag

        lines = self.xs[self.first :][: len(plain.columns)]
        for x, base in zip(lines, plain.bases, strict=True):
            ops.fix(node(x, 0), *HELD[base])
        self.levels = [0, *accumulate(plain.heights)]
        for floor, (foot, head) in enumerate(pairwise(self.levels), 1):
            for name, x, sides in zip("ABCDE", lines, plain.columns, strict=False):
                points = [node(x, y) for y in np.linspace(foot, head, pieces + 1)]
                self.members[f"P{name}{floor}"] = [
                    bar(*ends, sides, 2) for ends in pairwise(points)
                ]
                if plain.braced:
                    ops.fix(points[-1], 1, 0, 0)
            for span, (a, b) in enumerate(pairwise(self.xs), 1 - self.first):
                self.members[f"T{floor}.{span}"] = [
                    bar(node(a, head), node(b, head), plain.beam, 1)
                ]
        return [[node(x, y) for x in lines] for y in self.levels]

    def _load(self, joints, factors, leaning):
        """`leaning` are the columns' axial forces, which act on a lean of 1/200."""
        plain, count = self.plain, len(self.plain.columns)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        spans = len(self.xs) - 1
        for floor in range(len(plain.heights)):
            for span in range(spans):
                q = factors["G", floor, span] * (plain.permanent + 25 * np.prod(plain.beam))
                q += factors["Q", floor, span] * plain.imposed
                tags = self.members[f"T{floor + 1}.{span + 1 - self.first}"]
                ops.eleLoad("-ele", *tags, "-type", "-beamUniform", -float(q))
            for line, sides in enumerate(plain.columns):
                name = f"P{'ABCDE'[line]}{floor + 1}"
                weight = float(factors["G",] * 25 * np.prod(sides))
                ops.eleLoad("-ele", *self.members[name], "-type", "-beamUniform", 0.0, -weight)
                lean = factors["lean",] * leaning.get(name, 0.0) / 200
                ops.load(joints[floor][line], -lean, 0.0, 0.0)
                ops.load(
                    joints[floor + 1][line], lean + factors["W",] * plain.wind / count, 0.0, 0.0
                )
        for line, force in plain.forces.items():
            beside = [s for s in (line + self.first - 1, line + self.first) if 0 <= s < spans]
            factor = np.mean([factors["G", len(plain.heights) - 1, span] for span in beside])
            ops.load(joints[-1][line], 0.0, -float(factor * force), 0.0)

    def _run(self, factors, transformation, pieces, leaning):
        self._load(self._build(transformation, pieces), factors, leaning)
        ops.system("BandGeneral")
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.test("NormDispIncr", 1e-9, 100)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        moments, axial = {}, {}
        for name, tags in self.members.items():
            start, end = (ops.eleResponse(tags[i], "localForce") for i in (0, -1))
            moments |= {(name, 0): -start[2], (name, 1): end[5]}
            axial[name] = (start[0] - end[3]) / 2
        return moments, axial

    def moments(self, factors):
        """At both ends of every member, to the second order."""
        return self._run(factors, "PDelta", PIECES, self._run(factors, "Linear", 1, {})[1])[0]

    def loading(self, lead, is_high):
        imposed, wind = lead
        pairs = {"G": (1.0, 1.3), "Q": (0.0, imposed), "W": (-wind, wind), "lean": (-1.0, 1.0)}
        return {case: pairs[case[0]][bool(is_high(case))] for case in self.cases}


def random_frame(rng, kind):
    """`kind` is one of KINDS."""
    count = rng.randint(1, 3)
    storeys = rng.randint(6, 10) if kind == "tall" else rng.randint(1, 4)
    bases = [rng.choice(["incastro", "incastro", "cerniera"])] * (count + 1)
    if kind in ("mixed", "braced"):
        bases = [rng.choice(list(HELD)) for _ in bases]
        first, second = rng.sample(range(count + 1), 2)
        bases[first], bases[second] = "incastro", rng.choice(["cerniera", "carrello"])
    depth = 0.3 + 0.04 * storeys
    columns = [
        (rng.choice([0.3, 0.35, 0.4]), round(depth + rng.choice([0, 0.05, 0.1, 0.25]), 2))
        for _ in bases
    ]
    flat = rng.choice([0.6, 0.8, 1.0]), rng.choice([0.22, 0.24, 0.28])
    lopsided = kind == "lopsided"
    return Plain(
        bays=[rng.randint(30, 65) / 10 for _ in range(count)],
        heights=[rng.randint(30, 45) / 10] + [rng.randint(28, 34) / 10] * (storeys - 1),
        bases=bases,
        beam=flat if kind == "flat" else (rng.choice([0.3, 0.4]), rng.choice([0.45, 0.5, 0.6])),
        columns=columns,
        permanent=rng.randint(10, 32),
        imposed=rng.randint(4, 14),
        wind=0 if kind == "braced" or (lopsided and rng.random() < 0.6) else rng.randint(4, 30),
        forces={rng.randint(0, count): rng.randint(50, 600)} if rng.random() < 0.5 else {},
        overhangs=(rng.randint(12, 25) / 10, 0) if lopsided else (0, 0),
        braced=kind == "braced",
    )
