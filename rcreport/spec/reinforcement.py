"""Bars and stirrups as they are written: `2Ø12+1Ø14`, `Ø8/20 cm`."""

from __future__ import annotations

import math
import re
from typing import Annotated

from rcreport.errors import quoted, refusal
from rcreport.model.section import Bars, Face, Pitched, Stirrups
from rcreport.model.settings import Choice
from rcreport.spec import limits, values
from rcreport.spec.document import Entries, Text, entries_at, text_at
from rcreport.spec.fields import Reads, Spec, given, measured, one_of, or_auto, pure
from rcreport.trace import Datum

DIAMETER_SIGN = r"(?:[ØøφΦϕ⌀∅]|fi)"
_SIZE = r"[0-9]{1,2}(?:[.,][0-9]+)?"
_GROUP = re.compile(rf"([0-9]{{1,4}}) *{DIAMETER_SIGN} *({_SIZE})(?: *mm)?", re.IGNORECASE)
_STIRRUPS = re.compile(
    rf"(?:1 *)?{DIAMETER_SIGN} *({_SIZE})(?: *mm)? */ *([^ ]+(?: *[cm]?m)?)"
    r"(?:[ ,]+(?:a +)?([0-9.,]+) *(?:bracci|br\.?))?",
    re.IGNORECASE,
)
_DIAMETER = measured(values.SMALL_LENGTH, 4, 50)
_PITCH = measured(values.LENGTH, 2, 200)


def _diameter(text: Text) -> Datum:
    signed = re.fullmatch(rf"{DIAMETER_SIGN} *({_SIZE})(?: *mm)?", text, re.IGNORECASE)
    datum: Datum = _DIAMETER.reader(text_at(f"{signed[1]} mm", text.source) if signed else text)
    return datum


def _refuse_pitch(text: Text) -> None:
    """A slab's bars are given by their number in its width."""
    if found := len(text) <= limits.VALUE_CHARACTERS and _STIRRUPS.fullmatch(text):
        count = math.floor(1000 / _pitch(text_at(found[2], text.source)).value + 1e-9)
        raise ValueError(
            f"{quoted(text)}: serve il numero delle barre nella larghezza della sezione; "
            f"per una soletta larga 100 cm scrivi {max(count, 1)}Ø{found[1]}"
        )


def read_bars(text: Text) -> Bars:
    _refuse_pitch(text)
    groups = []
    for part in text[: limits.VALUE_CHARACTERS + 1].split("+"):
        found = _GROUP.fullmatch(part.strip())
        if not found or len(text) > limits.VALUE_CHARACTERS:
            raise ValueError(f"{quoted(text)} non descrive delle barre: scrivi 4Ø18 o 2Ø12+1Ø14")
        groups.append((int(found[1]), _diameter(text_at(f"Ø{found[2]}", text.source)).value))
    counts = [count for count, _ in groups]
    if min(counts) < 1 or sum(counts) > limits.BARS_IN_A_ROW:
        raise ValueError(
            f"{quoted(text)}: le barre di una fila vanno da 1 a {limits.BARS_IN_A_ROW}"
        )
    return Bars(tuple(groups), text.source)


def read_pitched(text: Text) -> Pitched:
    found = len(text) <= limits.VALUE_CHARACTERS and _STIRRUPS.fullmatch(text)
    if not found or found[3]:
        raise ValueError(f"{quoted(text)} non dà diametro e passo delle barre: scrivi Ø12/20 cm")
    diameter = _diameter(text_at(f"Ø{found[1]}", text.source))
    return Pitched.of(diameter.value, _pitch(text_at(found[2], text.source)))


def _pitch(text: Text) -> Datum:
    """A bare pitch is in cm up to 35 and in mm from 60; in between it could be either."""
    digits, unit = values.split(text)
    note = ""
    if not unit:
        size = values.to_float(digits)
        if 35 < size < 60:
            raise ValueError(f"il passo {quoted(text)} è ambiguo: scrivi {digits} cm o {digits} mm")
        unit = "cm" if size <= 35 else "mm"
        note = f"«{digits}» senza unità, letto in {unit}"
    datum: Datum = _PITCH.reader(text_at(f"{digits} {unit}", text.source))
    return datum._replace(note=note)


def _angle(text: Text) -> Datum:
    bare = re.sub(r" *(°|º|gradi)$", "", text, flags=re.IGNORECASE)
    datum: Datum = pure(45, 90).reader(text_at(bare, text.source))
    return datum


BarsField = Annotated[Bars, Reads(read_bars, {"type": "string", "examples": ["4Ø18", "2Ø12+1Ø14"]})]
Diameter = Annotated[Datum, Reads(_diameter, {"type": "string", "examples": ["16 mm", "Ø16"]})]
STEEL_AREA = measured(values.AREA, 1, 1e6)
SteelArea = Annotated[Datum, STEEL_AREA]
FACE = one_of(Face, superiore=Face.TOP, inferiore=Face.BOTTOM)
_COVER = measured(values.COVER, 1, 200)
Cover = Annotated[Datum, _COVER]
CoverKey = Annotated[Datum | Choice[None], or_auto(_COVER)]


Pitch = Annotated[Datum, Reads(_pitch, {"type": ["string", "number"]})]


class StirrupsSpec(Spec):
    short_form = "Ø8/20 cm"

    diametro: Diameter
    passo: Pitch
    bracci: Annotated[Datum, pure(1, 100)] | None = None
    inclinazione: Annotated[Datum, Reads(_angle, {"type": ["string", "number"]})] | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        found = len(text) <= limits.VALUE_CHARACTERS and _STIRRUPS.fullmatch(text)
        if not found:
            raise ValueError(f"{quoted(text)} non descrive delle staffe: scrivi Ø8/20 cm")
        keys = given(diametro=f"Ø{found[1]}", passo=found[2], bracci=found[3])
        return entries_at(keys, text.source)

    def build(self) -> Stirrups:
        others = given(legs=self.bracci, angle=self.inclinazione)
        return Stirrups(self.diametro, self.passo, **others)


def refuse_unfit_hoops(stirrups: Stirrups) -> None:
    """A dissipative member needs closed hoops that carry a shear of either sign."""
    if (source := stirrups.angle.source) and stirrups.angle.value != 90:
        raise refusal(source, "staffe: con il sisma il taglio si inverte: togli «inclinazione»")
    if (source := stirrups.legs.source) and stirrups.legs.value < 2:
        raise refusal(
            source, "staffe: le zone dissipative vogliono staffe chiuse, a due o più bracci"
        )
