"""Seeded irregular buildings in plain numbers, and their analysis by OpenSees.

Nothing here comes from the package: the takedown, masses, spectra and combinations are written
from the code and from the conventions of docs/buildings.md. Units are kN, m, t and s. A node is
(i, j, floor), a bay has its lowest node's name, and a span is (axis, i, j, floor) from that node.
"""

import math
import random
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import accumulate, product

import numpy as np
import openseespy.opensees as ops

G = 9.81
E = 22e6 * 3.6**0.3  # C28/35
HAZARD = {"SLO": (0.079, 2.399, 0.272), "SLD": (0.104, 2.332, 0.281), "SLV": (0.261, 2.364, 0.347)}
PSI_2 = {"G1": 1.0, "G2": 1.0, "A": 0.3, "C": 0.6, "H": 0.0}
LETTERS = "ABCDEFGHIJK"


@dataclass
class Plain:
    bays_x: list
    bays_y: list
    heights: list
    bays: dict  # bay: (axis of the joists, {kind: kN/m2}), or None for an opening
    columns: dict = field(default_factory=dict)  # top node: (bx, by) or (diameter,)
    beams: dict = field(default_factory=dict)  # span: (b, h)
    balconies: dict = field(default_factory=dict)  # span: (depth, {kind: kN/m2}, parapet G2)
    lines: list = field(default_factory=list)  # (span, kind, kN/m)
    points: list = field(default_factory=list)  # (span, kind, kN, from the span's start)
    nodal: list = field(default_factory=list)  # (node, kind, kN)
    q: float | str = 2.5
    cracked: tuple = (0.5, 0.75)
    hazard: float = 1.0  # a factor on ag

    def at(self, node):
        sides = self.bays_x, self.bays_y, self.heights
        return np.array([sum(side[:n]) for side, n in zip(sides, node, strict=True)], float)

    def length(self, span):
        return (self.bays_x, self.bays_y)[span[0]][span[1 + span[0]]]

    def outer_side(self, span):
        """+1 or -1 towards the open air, across the span; 0 for an inner one."""
        ahead, behind = beside(span)
        return (behind in self.bays) - (ahead in self.bays)


def ends(span):
    axis, i, j, k = span
    return (i, j, k), (i + 1 - axis, j + axis, k)


def beside(span):
    axis, i, j, k = span
    return (i, j, k), (i - axis, j - 1 + axis, k)


def edges(bay, axis):
    """The two spans of a bay that run along an axis."""
    i, j, k = bay
    return (axis, i, j, k), (axis, i + axis, j + 1 - axis, k)


def area_and_inertias(section):
    """The area, then the inertias against sway along the first side and along the second."""
    if len(section) == 1:
        return math.pi * section[0] ** 2 / 4, *[math.pi * section[0] ** 4 / 64] * 2
    a, b = section
    return a * b, b * a**3 / 12, a * b**3 / 12


def regular(bays_x, bays_y, heights, column=(0.4, 0.4), beam=(0.3, 0.5), **keys):
    cells = product(range(len(bays_x)), range(len(bays_y)), range(1, len(heights) + 1))
    bays = {bay: (1, {"G1": 3.2, "G2": 2.5, "A": 2.0}) for bay in cells}
    return framed(Plain(bays_x, bays_y, heights, bays, **keys), lambda: column, lambda: beam)


def framed(b, column, beam):
    spans = sorted({span for bay in b.bays for axis in (0, 1) for span in edges(bay, axis)})
    b.beams = {span: beam() for span in spans}
    b.columns = {node: column() for node in sorted({n for span in spans for n in ends(span)})}
    return b


def without(plain, *gone):
    cut = replace(plain, bays={bay: v for bay, v in plain.bays.items() if bay not in gone})
    return framed(cut, lambda: (0.4, 0.4), lambda: (0.3, 0.5))


def random_building(seed, most=(3, 3, 4)):
    rng = random.Random(seed)

    def some(low, high):
        return round(rng.uniform(low, high), 1)

    nx, ny, nz = rng.randint(2, most[0]), rng.randint(1, most[1]), rng.randint(1, most[2])
    bays = {}
    corner = rng.choice([0, nx - 1]), rng.choice([0, ny - 1])
    cut_from, setback_from = rng.choice([1, 1, 2, 9]), rng.choice([2, 3, 9])
    for i, j, k in product(range(nx), range(ny), range(1, nz + 1)):
        if (ny > 1 and (i, j) == corner and k >= cut_from) or (
            i == corner[0] and k >= setback_from
        ):
            continue
        use = "H" if k == nz else rng.choice("AAC")
        bays[i, j, k] = rng.randrange(2), {"G1": some(2.5, 4), "G2": some(1, 4), use: some(2, 4)}
    if nx == 3 and ny > 1 and rng.random() < 0.7:
        bays[1, corner[1], 1] = None if corner[1] == 0 or ny == 3 else bays[1, corner[1], 1]
    b = Plain(
        [some(3, 6) for _ in range(nx)],
        [some(3, 6) for _ in range(ny)],
        [some(2.8, 4) for _ in range(nz)],
        bays,
        q=some(1.5, 3),
        cracked=(rng.choice([0.5, 0.7, 1]), rng.choice([0.5, 0.75, 1])),
    )
    framed(
        b,
        lambda: rng.choice([(0.4, 0.4), (0.3, 0.6), (0.6, 0.35), (0.5, 0.5), (0.45,)]),
        lambda: rng.choice([(0.3, 0.5), (0.3, 0.6), (0.4, 0.45)]),
    )
    spans = list(b.beams)
    outer = [span for span in spans if b.outer_side(span)]
    for span in rng.sample(outer, 3):
        b.balconies[span] = some(0.8, 1.4), {"G1": some(2, 4), "C": 4.0}, rng.choice([0, 0.6])
    b.lines = [(span, "G2", some(4, 9)) for span in outer if rng.random() < 0.5]
    b.lines.append((rng.choice(spans), "A", some(2, 6)))
    for kind in ("G1", "A"):
        b.points.append((rng.choice(spans), kind, some(10, 60), some(0.5, 2.5)))
        b.nodal.append((rng.choice(list(b.columns)), kind, some(20, 90)))
    return b


def mirrored(b):
    """Reflected about a line parallel to Y."""
    n = len(b.bays_x)

    def span(s):
        return s[0], n - s[1] - (1 - s[0]), s[2], s[3]

    return replace(
        b,
        bays_x=b.bays_x[::-1],
        bays={(n - 1 - i, j, k): v for (i, j, k), v in b.bays.items()},
        columns={(n - i, j, k): v for (i, j, k), v in b.columns.items()},
        beams={span(s): v for s, v in b.beams.items()},
        balconies={span(s): v for s, v in b.balconies.items()},
        lines=[(span(s), *rest) for s, *rest in b.lines],
        points=[(span(s), c, f, z if s[0] else b.length(s) - z) for s, c, f, z in b.points],
        nodal=[((n - i, j, k), *rest) for (i, j, k), *rest in b.nodal],
    )


def turned(b):
    """A quarter turn anticlockwise: X and Y change places, and then a reflection."""

    def span(s):
        return 1 - s[0], s[2], s[1], s[3]

    swapped = replace(
        b,
        bays_x=b.bays_y,
        bays_y=b.bays_x,
        bays={(j, i, k): v and (1 - v[0], v[1]) for (i, j, k), v in b.bays.items()},
        columns={(j, i, k): v[::-1] for (i, j, k), v in b.columns.items()},
        beams={span(s): v for s, v in b.beams.items()},
        balconies={span(s): v for s, v in b.balconies.items()},
        lines=[(span(s), *rest) for s, *rest in b.lines],
        points=[(span(s), *rest) for s, *rest in b.points],
        nodal=[((j, i, k), *rest) for (i, j, k), *rest in b.nodal],
    )
    return mirrored(swapped)


def name(node):
    return f"{LETTERS[node[0]]}{node[1] + 1}"


def project(b, use="II", bars=None, **seismic):
    """The building as the contents of a project file."""

    def load(kind, **size):
        return ({"tipo": kind} if kind[0] == "G" else {"tipo": "Q", "categoria": kind}) | size

    def by_area(loads):
        return [load(kind, q=f"{q} kN/m2") for kind, q in loads.items()]

    def line(axis, node):
        return LETTERS[node[0]] if axis else node[1] + 1

    def on(span):
        return {"fili": line(span[0], span[1:]), "campate": span[1 + span[0]] + 1, "piani": span[3]}

    def column(s):
        return f"Ø{s[0] * 100:g} cm" if len(s) == 1 else {"bx": f"{s[0]} m", "by": f"{s[1]} m"}

    floors = []
    for bay in product(range(len(b.bays_x)), range(len(b.bays_y)), range(1, len(b.heights) + 1)):
        where = {"campi": name(bay), "piani": bay[2]}
        if b.bays.get(bay):
            floors.append(
                where | {"orditura": "xy"[b.bays[bay][0]], "carichi": by_area(b.bays[bay][1])}
            )
        elif bay in b.bays:
            floors.append(where | {"vuoto": True})
        elif bay[2] == 1 or (*bay[:2], bay[2] - 1) in b.bays:
            floors.append(where | {"assente": True})
    balconies = [
        {"filo": on(s)["fili"], "piani": s[3], "luce": f"{depth} m", "carichi": by_area(loads)}
        | {key: line(1 - s[0], node) for key, node in zip(("da", "a"), ends(s), strict=True)}
        | ({"parapetto": load("G2", q=f"{parapet} kN/m")} if parapet else {})
        for s, (depth, loads, parapet) in b.balconies.items()
    ]
    loads = [load(kind, q=f"{q} kN/m", **on(s)) for s, kind, q in b.lines]
    loads += [
        load(kind, F=f"{f} kN", z=f"{b.at(s[1:])[s[0]] + z:.3f} m", fili=on(s)["fili"], piani=s[3])
        for s, kind, f, z in b.points
    ]
    loads += [load(kind, F=f"{f} kN", nodi=name(n), piani=n[2]) for n, kind, f in b.nodal]
    auto = {"barre": "auto", "staffe": "auto"}
    column_bars, beam_bars = bars or (auto, auto)
    element = {
        "id": "E",
        "tipo": "edificio",
        "campate_x": [f"{v} m" for v in b.bays_x],
        "campate_y": [f"{v} m" for v in b.bays_y],
        "piani": [f"{v} m" for v in b.heights],
        "copriferro": "35 mm",
        "pilastri": [column_bars]
        + [{"nodi": name(n), "piani": n[2], "sezione": column(s)} for n, s in b.columns.items()],
        "travi": [beam_bars]
        + [on(s) | {"sezione": {"b": f"{w} m", "h": f"{h} m"}} for s, (w, h) in b.beams.items()],
        "solai": floors,
        "sisma": {
            "duttilita": "B",
            "q": b.q,
            "rigidezza": {"travi": f"{b.cracked[0]:.0%}", "pilastri": f"{b.cracked[1]:.0%}"},
        }
        | seismic,
    }
    element |= {key: v for key, v in (("balconi", balconies), ("carichi", loads)) if v}
    hazard = {
        state: {"ag": f"{ag * b.hazard:.6f} g", "F0": f0, "Tc": f"{tc} s"}
        for state, (ag, f0, tc) in HAZARD.items()
    }
    return {
        "formato": 1,
        "progetto": {"titolo": "Prova", "classe_uso": use},
        "materiali": {"calcestruzzo": "C28/35", "acciaio": "B450C"},
        "sito": {
            "suolo": "C",
            "topografia": "T1",
            "pericolosita": hazard,
            "provincia": "AQ",
            "altitudine": "300 m",
            "vento": {"esposizione": "III"},
        },
        "elementi": [element],
    }


@dataclass
class Piece:
    """One load: what it puts on the frame, and where it really lies."""

    kind: str
    floor: int
    weight: float
    centre: np.ndarray
    spread: float = 0.0  # its own polar radius of gyration, squared
    lines: tuple = ()  # (span, kN/m)
    points: tuple = ()  # (span, kN, z)
    nodal: tuple = ()  # (node, the six components)
    bay: tuple = ()  # of a floor's variable load


def takedown(b):
    def middle(span):
        return sum(b.at(n) for n in ends(span))[:2] / 2

    def along(span, kind, q):
        size = b.length(span)
        return Piece(kind, span[3], q * size, middle(span), size**2 / 12, lines=[(span, q)])

    def down(node, kind, force):
        push = [(node, (0, 0, -force, 0, 0, 0))]
        return Piece(kind, node[2], force, b.at(node)[:2], nodal=push)

    pieces = [along(span, "G1", 25 * w * h) for span, (w, h) in b.beams.items()]
    pieces += [along(*line) for line in b.lines] + [down(*load) for load in b.nodal]
    for (i, j, k), section in b.columns.items():
        half = 25 * area_and_inertias(section)[0] * b.heights[k - 1] / 2
        pieces += [down((i, j, k), "G1", half), down((i, j, k - 1), "G1", half)]
    for span, kind, force, z in b.points:
        centre = b.at(span[1:])[:2] + z * np.eye(2)[span[0]]
        pieces.append(Piece(kind, span[3], force, centre, points=[(span, force, z)]))
    for bay, slab in b.bays.items():
        sides = np.array([b.bays_x[bay[0]], b.bays_y[bay[1]]])
        for kind, q in slab[1].items() if slab else ():
            lines = [(span, q * sides[slab[0]] / 2) for span in edges(bay, 1 - slab[0])]
            centre = b.at(bay)[:2] + sides / 2
            piece = Piece(kind, bay[2], q * sides.prod(), centre, sides @ sides / 12, lines)
            pieces.append(piece if kind[0] == "G" else replace(piece, bay=bay))
    for span, (depth, loads, parapet) in b.balconies.items():
        axis, size, side = span[0], b.length(span), b.outer_side(span)
        out = side * np.eye(3)[1 - axis]
        bay = beside(span)[side > 0]
        parts = [(kind, q * depth, depth / 2, depth) for kind, q in loads.items()]
        for kind, q, arm, width in [*parts, ("G2", parapet, depth, 0)]:
            centre = middle(span) + arm * out[:2]
            piece = Piece(kind, span[3], q * size, centre, (size**2 + width**2) / 12)
            if b.bays[bay] and b.bays[bay][0] != axis:  # the joists behind are a lever
                [far] = set(edges(bay, axis)) - {span}
                lift = q * arm / b.length((1 - axis, *bay))
                piece.lines = [(span, q + lift), (far, -lift)]
            else:
                torque = np.cross(arm * out, [0, 0, -q * size / 2])
                piece.lines = [(span, q)]
                piece.nodal = [(node, (0, 0, 0, *torque)) for node in ends(span)]
            pieces.append(piece)
    return pieces


def spectrum(b, state, period, q=1.0):
    """In m/s2, on soil C."""
    ag, f0, _ = HAZARD[state]
    ag *= b.hazard
    t_c, t_d = corner_period(state), 4 * ag + 1.6
    top = ag * min(max(1.7 - 0.6 * f0 * ag, 1), 1.5) * f0 / q
    if period < t_c / 3:
        return G * top * (3 * period / t_c + (1 - 3 * period / t_c) * q / f0)
    value = top * min(1, t_c / period, t_c * t_d / period**2)
    return G * (max(value, 0.2 * ag) if q > 1 else value)


def corner_period(state):
    return 1.05 * HAZARD[state][2] ** 0.67


def outline(b, floor):
    """A floor's overall sizes, and their middle."""
    points = np.array([b.at(node)[:2] for node in b.columns if node[2] == floor])
    return np.ptp(points, axis=0), (points.min(axis=0) + points.max(axis=0)) / 2


class Model:
    """The building in OpenSees, which holds one model at a time.

    A solution is a dictionary of arrays: `columns` and `beams`, the twelve global end forces of
    each; `drifts`, along X and Y at each column; `shears`, along X and Y in each storey;
    `floors`, the offsets and the turn of each.
    """

    def __init__(self, b):
        self.b, self.pieces = b, takedown(b)
        self.floors = range(1, len(b.heights) + 1)
        self.masses = []
        for k in self.floors:
            own = [(p.weight * PSI_2[p.kind] / G, p) for p in self.pieces if p.floor == k]
            mass = sum(m for m, _ in own)
            centre = sum(m * p.centre for m, p in own) / mass
            inertia = sum(m * (p.spread + np.sum((p.centre - centre) ** 2)) for m, p in own)
            self.masses.append((mass, centre, inertia))
        self.diagonal = np.array([(m, m, inertia) for m, _, inertia in self.masses])

    def wind(self, axis):
        """On each floor, in zone 3 and exposure III, with the pressure at the top all the way down."""
        top = sum(self.b.heights)
        log = math.log(max(top, 5) / 0.1)
        pressure = 0.625e-3 * 27**2 * 0.2**2 * log * (7 + log)
        ratio = min(top / min(outline(self.b, k)[0][axis] for k in self.floors), 5)
        leeward = 0.3 + 0.2 * ratio if ratio < 1 else 0.5 + 0.05 * (ratio - 1)
        pressure *= min(0.7 + 0.1 * ratio, 0.8) + leeward
        forces = np.zeros((len(self.floors), 3))
        for k, height in enumerate(self.b.heights, 1):
            sizes, middle = outline(self.b, k)
            f_x, f_y = pressure * sizes[1 - axis] * height / 2 * np.eye(2)[axis]
            for floor in {max(k - 2, 0), k - 1}:
                x, y = middle - self.masses[floor][1]
                forces[floor] += f_x, f_y, x * f_y - y * f_x
        return forces

    def build(self, cracked=False, second_order=False, modulus=E):
        b = self.b
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        nodes = [*b.columns, *((i, j, 0) for i, j, k in b.columns if k == 1)]
        self.tags = {node: tag for tag, node in enumerate(nodes, 100)}
        for node, tag in self.tags.items():
            ops.node(tag, *b.at(node))
            if node[2] == 0:
                ops.fix(tag, *[1] * 6)
        for k, (mass, centre, inertia) in enumerate(self.masses, 1):
            ops.node(k, *centre, float(sum(b.heights[:k])))
            ops.fix(k, 0, 0, 1, 1, 1, 0)
            ops.mass(k, mass, mass, 0, 0, 0, inertia)
            ops.rigidDiaphragm(3, k, *(tag for n, tag in self.tags.items() if n[2] == k))
        ops.geomTransf("PDelta" if second_order else "Linear", 1, 1, 0, 0)
        ops.geomTransf("Linear", 2, 0, 0, 1)
        of_beams, of_columns = b.cracked if cracked else (1, 1)
        self.members = {member: tag for tag, member in enumerate([*b.columns, *b.beams], 1)}
        for member, tag in self.members.items():
            if member in b.columns:
                area, along_x, along_y = area_and_inertias(b.columns[member])
                pair = (*member[:2], member[2] - 1), member
                rest = along_x * of_columns, along_y * of_columns, 1
            else:
                area, flat, upright = area_and_inertias(b.beams[member])
                pair, rest = ends(member), (upright * of_beams, flat, 2)
            joined = [self.tags[n] for n in pair]
            ops.element("elasticBeamColumn", tag, *joined, area, modulus, E / 2.4, 1e-14, *rest)
        ops.timeSeries("Constant", 1)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.test("NormDispIncr", 1e-10, 50)
        ops.algorithm("Newton" if second_order else "Linear")
        ops.integrator("LoadControl", 1)
        ops.analysis("Static")
        return self

    def solve(self, factor=lambda piece: 0, forces=()):
        """Under each load times its factor, and (Fx, Fy, Mz) at each floor's centre of mass."""
        ops.pattern("Plain", 1, 1)
        lines = defaultdict(float)
        for piece in self.pieces:
            if f := factor(piece):
                for span, q in piece.lines:
                    lines[span] += f * q
                for span, force, z in piece.points:
                    where = z / self.b.length(span)
                    ops.eleLoad(
                        "-ele", self.members[span], "-type", "-beamPoint", 0, -f * force, where
                    )
                for node, six in piece.nodal:
                    ops.load(self.tags[node], *(float(f * v) for v in six))
        for span, q in lines.items():
            ops.eleLoad("-ele", self.members[span], "-type", "-beamUniform", 0, -float(q))
        for k, (x, y, z) in enumerate(forces, 1):
            ops.load(k, float(x), float(y), 0, 0, 0, float(z))
        assert ops.analyze(1) == 0
        found = np.array([ops.eleForce(tag) for tag in self.members.values()])
        moved = {node: np.array(ops.nodeDisp(tag)[:2]) for node, tag in self.tags.items()}
        floors = np.array([ops.nodeDisp(k) for k in self.floors])[:, [0, 1, 5]]
        ops.remove("loadPattern", 1)
        ops.reset()
        columns, storey = found[: len(self.b.columns)], np.array([n[2] for n in self.b.columns])
        return {
            "columns": columns,
            "beams": found[len(columns) :],
            "drifts": np.array([moved[i, j, k] - moved[i, j, k - 1] for i, j, k in self.b.columns]),
            "shears": np.array([columns[storey == k, 6:8].sum(axis=0) for k in self.floors]),
            "floors": floors,
        }

    def moment_of_loads(self, span, z):
        """Of the loads [2.5.7] between a span's start and `z`, about `z`."""
        return sum(
            PSI_2[piece.kind]
            * (
                sum(q * z**2 / 2 for s, q in piece.lines if s == span)
                + sum(force * max(z - at, 0) for s, force, at in piece.points if s == span)
            )
            for piece in self.pieces
        )

    def vibrate(self):
        """Finds the periods, the shares of mass, and each mode's effects for a unit acceleration."""
        self.build(cracked=True)
        count = 3 * len(self.floors)
        self.periods = 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", count))
        shapes = np.array(
            [
                [np.take(ops.nodeEigenvector(k, mode + 1), [0, 1, 5]) for k in self.floors]
                for mode in range(count)
            ]
        )
        flat = shapes.reshape(count, -1)  # modes of one period do not come orthogonal
        products = flat * self.diagonal.ravel() @ flat.T
        shapes = np.linalg.solve(np.linalg.cholesky(products), flat).reshape(shapes.shape)
        self.factors = (shapes * self.diagonal).sum(axis=1)[:, :2]
        self.shares = self.factors**2 / self.diagonal[:, 0].sum()
        self.build(cracked=True)
        self.modal = [self.solve(forces=shape * self.diagonal) for shape in shapes]
        lever = self.diagonal[:, 0] * list(accumulate(self.b.heights))
        lever *= self.diagonal[:, 0].sum() / lever.sum()
        widths = np.array([outline(self.b, k)[0] for k in self.floors])
        self.pushed = [self.solve(forces=np.outer(lever, np.eye(3)[axis])) for axis in (0, 1)]
        self.twisted = [
            self.solve(forces=np.outer(0.05 * widths[:, 1 - axis] * lever, [0, 0, 1]))
            for axis in (0, 1)
        ]
        return self

    def main_period(self, axis):
        return self.periods[self.shares[:, axis].argmax()]

    def cqc(self, effect, axis, state, q):
        """The modal value of `effect`, a function of a solution, with no eccentricity."""
        sizes = self.factors[:, axis] * [spectrum(self.b, state, t, q) for t in self.periods]
        each = np.array([size * effect(s) for size, s in zip(sizes, self.modal, strict=True)])
        beta = self.periods[:, None] / self.periods
        rho = 0.02 * beta**1.5 / ((1 + beta) * ((1 - beta) ** 2 + 0.01 * beta))
        return np.sqrt(np.abs(np.einsum("i...,ij,j...->...", each, rho, each)))

    def eccentric(self, effect, axis, state, q):
        return np.abs(effect(self.twisted[axis])) * spectrum(
            self.b, state, self.main_period(axis), q
        )

    def lateral(self, effect, axis, state, q):
        """The lateral force method's counterpart of `cqc`."""
        period = self.main_period(axis)
        share = 0.85 if period < 2 * corner_period(state) and len(self.floors) > 2 else 1
        return np.abs(effect(self.pushed[axis])) * share * spectrum(self.b, state, period, q)

    def seismic(self, effect, state, q, method=None, amplified=(1, 1)):
        """The larger of the two combinations [7.3.10], eccentricity included."""
        x, y = (
            factor
            * (
                (method or self.cqc)(effect, axis, state, q)
                + self.eccentric(effect, axis, state, q)
            )
            for axis, factor in enumerate(amplified)
        )
        return np.maximum(x + 0.3 * y, y + 0.3 * x)

    def theta(self, axis):
        """[7.3.3] in each storey, from the drift at the centre of the mass on it."""
        q, period, t_c = self.b.q, self.main_period(axis), corner_period("SLV")
        ductility = q if period >= t_c else min(1 + (q - 1) * t_c / period, 5 * q - 4)

        def at_centres(solution):
            below = np.vstack([np.zeros(3), solution["floors"][:-1]])
            shifts = np.diff([centre for _, centre, _ in self.masses[:1] + self.masses], axis=0)
            turning = below[:, 2] * (shifts[:, 0] if axis else -shifts[:, 1])
            return solution["floors"][:, axis] - below[:, axis] - turning

        drifts = ductility * self.cqc(at_centres, axis, "SLV", q)
        shears = self.cqc(lambda s: s["shears"][:, axis], axis, "SLV", q)
        above = G * np.cumsum(self.diagonal[::-1, 0])[::-1]
        return above * drifts / (shears * self.b.heights)
