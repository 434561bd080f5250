"""The bar schedule (distinta): cut lengths and weights, traced."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from rcreport.trace import Formula, Step, Trace

STEEL_DENSITY = 7850.0
RING = "staffa circolare"
STOCK_LENGTH = 12_000.0
CENTIMETRE = 10.0
CUT_LENGTH = Formula("L = z_b - z_a + sum(l)", "m", "Lunghezza di taglio")
STIRRUP_HOOK = Formula("l_u = max(10 * phi, 70 * mm)", "mm", "Uncino")
INNER_SIZE = Formula("l = b - 2 * c", "mm", "Lato della staffa")
SLANTED_SIZE = Formula("l = (b - 2 * c) / sin(alpha)", "mm", "Lato della staffa inclinata")
HOOP_LENGTH = Formula("L = 2 * (l_1 + l_2 + l_u)", "m", "Sviluppo della staffa")
TIE_LENGTH = Formula("L = l + 2 * l_u", "m", "Sviluppo della legatura")
WEIGHT = Formula("P = n * L * rho * pi * phi ** 2 / 4", "kg", "Peso")
WEIGHT_OF_AREA = Formula("P = L * rho * A", "kg", "Peso")
TOTAL_WEIGHT = Formula("P_s = sum(P)", "kg", "Peso dell'acciaio")
VOLUME = Formula("V_c = sum(A * L)", "m3", "Volume del calcestruzzo")
INCIDENCE = Formula("i_s = P_s / V_c", "kg/m3", "Incidenza dell'acciaio")


def whole(length: float, *, up: bool = True) -> float:
    """A length in whole centimetres."""
    count = round(length / CENTIMETRE, 6)
    return CENTIMETRE * (math.ceil(count) if up else math.floor(count))


def _rounded(t: Trace, step: Step, value: float, symbol: str) -> Step:
    """`step` itself if rounding has left it as it was."""
    if math.isclose(value, step.value, abs_tol=1e-5):
        return step
    way = "eccesso" if value > step.value else "difetto"
    return t.result(value, symbol, step.unit, f"{step.title}, al centimetro per {way}", [step])


def shortened(t: Trace, length: Step, symbol: str) -> Step:
    """Down to the centimetre, where a longer piece would lose its cover."""
    return _rounded(t, length, whole(length.value, up=False), symbol)


@dataclass(frozen=True)
class Piece:
    """A line of the schedule. `sides` are its partial lengths, for the drawing."""

    position: str
    kind: str
    count: Step | None
    diameter: Step | None
    length: Step
    weight: Step
    sides: tuple[float, ...] = ()


class Schedule:
    def __init__(self, trace: Trace) -> None:
        self.trace = trace.scope("distinta")
        self.pieces: list[Piece] = []
        self.density = self.trace.lookup(
            STEEL_DENSITY, "rho_s", "kg/m3", "Densità dell'acciaio", ""
        )
        self._concrete: list[tuple[Step, Step]] = []

    def cut(self, length: Step, symbol: str) -> Step:
        """`length`, up to the next centimetre."""
        return _rounded(self.trace, length, whole(length.value), symbol)

    def add(
        self,
        position: str,
        kind: str,
        count: Step,
        diameter: Step,
        length: Step,
        sides: Sequence[float] = (),
    ) -> Piece:
        """The piece is cut to the next centimetre, as is each of `sides` if they make it up."""
        cut = whole(length.value)
        if sides and math.isclose(sum(sides), length.value):
            sides = [whole(side) for side in sides]
            cut = sum(sides)
        length = _rounded(self.trace, length, cut, f"L_t,{len(self.pieces) + 1}")
        given = {"n": count, "L": length, "rho": self.density, "phi": diameter}
        weight = self.trace.apply(
            WEIGHT, f"P_{len(self.pieces) + 1}", f"Peso, pos. {position}", **given
        )
        self.pieces.append(Piece(position, kind, count, diameter, length, weight, tuple(sides)))
        return self.pieces[-1]

    def add_area(self, position: str, area: Step, length: Step) -> None:
        given = {"L": length, "rho": self.density, "A": area}
        weight = self.trace.apply(
            WEIGHT_OF_AREA, f"P_{len(self.pieces) + 1}", f"Peso, pos. {position}", **given
        )
        self.pieces.append(Piece(position, "armatura data per area", None, None, length, weight))

    def add_stirrups(
        self,
        position: int,
        count: int,
        diameter: Step,
        sides: Sequence[Step],
        basis: Sequence[Step],
    ) -> None:
        """Closed stirrups with two `sides`, or cross-ties with one. Sides round down, for the cover."""
        t, name = self.trace.scope(f"pos{position}"), "staffa" if len(sides) == 2 else "legatura"
        hook = t.apply(STIRRUP_HOOK, phi=diameter)
        hook = _rounded(t, hook, whole(hook.value), "l_u,t")
        sides = [
            _rounded(t, side, whole(side.value, up=False), f"l_t,{number}")
            for number, side in enumerate(sides, 1)
        ]
        if len(sides) == 2:
            length = t.apply(HOOP_LENGTH, l_1=sides[0], l_2=sides[1], l_u=hook)
        else:
            length = t.apply(TIE_LENGTH, l=sides[0], l_u=hook)
        number = t.result(count, "n", "", f"Numero di pezzi, pos. {position}", basis)
        self.add(
            str(position), name, number, diameter, length, [step.value for step in (*sides, hook)]
        )

    def continued(self, trace: Trace) -> Schedule:
        """The same pieces and concrete, open to more."""
        other = Schedule(trace)
        other.pieces, other._concrete = list(self.pieces), list(self._concrete)
        return other

    def add_concrete(self, area: Step, length: Step) -> None:
        self._concrete.append((area, length))

    @property
    def next_position(self) -> int:
        return len({piece.position for piece in self.pieces}) + 1

    def as_list(self) -> list[dict[str, str | float | None]]:
        """For the JSON, in mm and kg."""
        return [
            {
                "posizione": piece.position,
                "tipo": piece.kind,
                "numero": round(piece.count.value) if piece.count else None,
                "diametro": piece.diameter.value if piece.diameter else None,
                "lunghezza": piece.length.value,
                "peso": piece.weight.shown,
            }
            for piece in self.pieces
        ]

    @cached_property
    def totals(self) -> tuple[Step, Step, Step]:
        """Weight of steel, volume of concrete, and their ratio."""
        t, (areas, lengths) = self.trace, zip(*self._concrete, strict=True)
        weight = t.apply(TOTAL_WEIGHT, P=[piece.weight for piece in self.pieces])
        volume = t.apply(VOLUME, A=areas, L=lengths)
        return weight, volume, t.apply(INCIDENCE, P_s=weight, V_c=volume)
