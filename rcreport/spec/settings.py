"""The keys `materiali`, `ambiente` and `opzioni`, of the project and of each element."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from rcreport.errors import Problem, quoted, refusal, suggestion, warning
from rcreport.model.settings import Choice, Concrete, Detail, Factors, Law, Options, Settings, Steel
from rcreport.ntc import materials
from rcreport.ntc.durability import ENVIRONMENT_OF, EXPOSURES, severity
from rcreport.ntc.shear import COT_THETA_RANGE
from rcreport.spec import values
from rcreport.spec.document import Entries, Text, entries_at, items_at, text_at
from rcreport.spec.fields import OneOrMany, Reads, Spec, given, measured, one_of, or_auto, pure
from rcreport.spec.reinforcement import DIAMETER_SIGN, Cover, Diameter
from rcreport.trace import Datum
from rcreport.trace.numbers import EXACT, number

_CLASSES = {f"C{f_ck}/{r_ck}": f_ck for f_ck, r_ck in materials.CONCRETE_CLASSES.items()}
_NO_CONFIDENCE = (
    "il fattore di confidenza non è previsto, perché le costruzioni esistenti (cap. 8) non sono "
    "trattate; toglilo e indica in fck o fyk la resistenza già ridotta"
)


def _concrete_class(text: Text) -> Choice[str]:
    name = re.sub(r"\s", "", text).upper()
    if name not in _CLASSES:
        same = [known for known in _CLASSES if known.split("/")[0] == name.split("/")[0]]
        fix = f"forse intendevi {same[0]}" if same else suggestion(name, _CLASSES)
        raise ValueError(f"{quoted(text)} non è una classe di resistenza: {fix}")
    return Choice(name, text.source)


class ConcreteSpec(Spec):
    short_form = "C25/30"
    instead_of = dict.fromkeys(("fc", "lc", "fattore_di_confidenza"), _NO_CONFIDENCE)

    classe: Annotated[Choice[str], Reads(_concrete_class, {"examples": list(_CLASSES)})] | None = (
        None
    )
    fck: Annotated[Datum, measured(values.STRESS, 8, 90)] | None = None
    Rck: Annotated[Datum, measured(values.STRESS, 10, 105)] | None = None
    gamma_c: Annotated[Datum, pure(1, 3)] | None = None
    alpha_cc: Annotated[Datum, pure(0.5, 1)] | None = None
    inerte: Annotated[Datum, measured(values.SMALL_LENGTH, 4, 63)] | None = None
    consistenza: Annotated[Choice[str], one_of(("S1", "S2", "S3", "S4", "S5"))] | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        cubic = re.fullmatch(r"r_?ck\s*=?\s*(.+)", text, re.IGNORECASE)
        if not cubic:
            return entries_at({"classe": text}, text.source)
        digits, unit = values.split(cubic[1])
        return entries_at({"Rck": f"{digits} {unit or 'MPa'}"}, text.source)

    @model_validator(mode="after")
    def _one_strength(self) -> Self:
        if len(given(a=self.classe, b=self.fck, c=self.Rck)) != 1:
            raise ValueError("serve una, e una sola, tra le chiavi classe, fck e Rck")
        return self

    def build(self) -> Concrete:
        if self.classe:
            name, strength = (
                self.classe.value,
                Datum(_CLASSES[self.classe.value], self.classe.source),
            )
        else:
            typed = self.Rck or self.fck
            assert typed
            name, strength = f"{'Rck' if self.Rck else 'fck'} {number(typed.value, EXACT)}", typed
        factors = given(gamma_c=self.gamma_c, alpha_cc=self.alpha_cc, aggregate=self.inerte)
        return Concrete(
            name, strength, self.Rck is not None, consistency=self.consistenza, **factors
        )


def _grade(text: Text) -> Choice[str]:
    known = {name.casefold(): name for name in materials.STEEL_GRADES}
    name = re.sub(r"\s", "", text).casefold()
    if name not in known:
        fix = suggestion(text, known.values())
        raise ValueError(
            f"{quoted(text)} non è un acciaio previsto: {fix}; "
            "per un altro acciaio indica lo snervamento, come {fyk: 375 MPa}"
        )
    return Choice(known[name], text.source)


class SteelSpec(Spec):
    short_form = "B450C"
    instead_of = ConcreteSpec.instead_of

    classe: (
        Annotated[Choice[str], Reads(_grade, {"examples": list(materials.STEEL_GRADES)})] | None
    ) = None
    fyk: Annotated[Datum, measured(values.STRESS, 200, 700)] | None = None
    Es: Annotated[Datum, measured(values.STRESS, 150_000, 250_000)] | None = None
    gamma_s: Annotated[Datum, pure(1, 2)] | None = None
    eps_su: Annotated[Datum, pure(0.005, 0.2)] | None = None

    @classmethod
    def spelled_out(cls, text: Text) -> Entries:
        return entries_at({"classe": text}, text.source)

    @model_validator(mode="after")
    def _one_strength(self) -> Self:
        if (self.classe is None) == (self.fyk is None):
            raise ValueError("serve una, e una sola, tra le chiavi classe e fyk")
        return self

    def build(self) -> Steel:
        others = given(E_s=self.Es, gamma_s=self.gamma_s, eps_su=self.eps_su)
        if self.fyk:
            return Steel(f"fyk {number(self.fyk.value, EXACT)}", self.fyk, **others)
        assert self.classe
        name, source = self.classe
        others |= given(sizes=materials.STEEL_SIZES.get(name))
        return Steel(name, Datum(materials.STEEL_GRADES[name], source), **others)


class MaterialsSpec(Spec):
    calcestruzzo: ConcreteSpec | None = None
    acciaio: SteelSpec | None = None


_Pair = Annotated[list[Annotated[Datum, pure(0, 3)]], Field(min_length=2, max_length=2)]


class GammaSpec(Spec):
    """Coefficienti parziali delle azioni: [favorevole, sfavorevole]."""

    G1: _Pair | None = None
    G2: _Pair | None = None
    Q: _Pair | None = None

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        for name, (low, high) in given(G1=self.G1, G2=self.G2, Q=self.Q).items():
            if low.value > high.value or high.value < 1:
                raise ValueError(
                    f"{name} vuole prima il coefficiente favorevole, poi quello sfavorevole, "
                    "che è il maggiore e non è minore di 1"
                )
        return self


def _diameters(text: Text) -> Datum:
    count = re.sub(f" *({DIAMETER_SIGN}|diametri)$", "", text, flags=re.IGNORECASE)
    datum: Datum = pure(20, 200).reader(text_at(count, text.source))
    return datum


DetailField = Annotated[Choice[Detail], one_of(Detail)]
_Catalogue = Annotated[list[Diameter], Field(min_length=1, max_length=20), OneOrMany()]


class OptionsSpec(Spec):
    legame: Annotated[Choice[Law], one_of(Law)] | None = None
    cot_theta: Annotated[Datum | Choice[None], or_auto(pure(*COT_THETA_RANGE))] | None = None
    n: Annotated[Datum, pure(4, 30)] | None = None
    gamma: GammaSpec | None = None
    aderenza: Annotated[Choice[str], one_of(("auto", "buona", "scarsa"))] | None = None
    ancoraggio: (
        Annotated[Datum | Choice[None], or_auto(Reads(_diameters, {"examples": ["40Ø"]}))] | None
    ) = None

    viscosita: Annotated[Datum, pure(0, 6)] | None = None
    alpha_e: Annotated[Datum, pure(4, 30)] | None = None
    limite_freccia: Annotated[Datum, pure(250, 2000)] | None = None
    tolleranza_copriferro: Annotated[Datum, measured(values.SMALL_LENGTH, 0, 30)] | None = None
    dettaglio: DetailField | None = None
    diametri: _Catalogue | None = None
    diametri_staffe: _Catalogue | None = None
    copriferro_di_calcolo: Cover | None = None

    def over(self, options: Options) -> Options:
        changes: dict[str, Any] = given(law=self.legame, modular_ratio=self.n, bond=self.aderenza)
        changes |= given(
            sizing_cover=self.copriferro_di_calcolo,
            creep=self.viscosita,
            alpha_e=self.alpha_e,
            sag_ratio=self.limite_freccia,
            cover_tolerance=self.tolleranza_copriferro,
            detail=self.dettaglio,
        )
        for name, sizes in given(
            diameters=self.diametri, stirrup_diameters=self.diametri_staffe
        ).items():
            changes[name] = Choice(tuple(sorted({size.value for size in sizes})), sizes[0].source)
        if self.ancoraggio:
            changes["anchorage"] = self.ancoraggio if isinstance(self.ancoraggio, Datum) else None
        if self.cot_theta:
            changes["cot_theta"] = Choice(self.cot_theta.value, self.cot_theta.source)
        if self.gamma:
            pairs = given(gamma_g1=self.gamma.G1, gamma_g2=self.gamma.G2, gamma_q=self.gamma.Q)
            changes |= {name: Factors(*pair) for name, pair in pairs.items()}
        return replace(options, **changes)


def _parted(node: Any) -> Any:
    """`XC4 + XD1` and `XC4, XD1` are lists."""
    if not isinstance(node, Text):
        return node
    parts = re.split("[+,;/]", node)
    return items_at([text_at(part.strip(), node.source) for part in parts], node.source)


_Exposures = Annotated[
    list[Annotated[Choice[str], one_of(ENVIRONMENT_OF)]],
    Field(min_length=1, max_length=len(ENVIRONMENT_OF)),
    OneOrMany(),
    BeforeValidator(_parted),
]


class SettingsSpec(Spec):
    materiali: MaterialsSpec | None = None
    ambiente: _Exposures | None = None
    opzioni: OptionsSpec | None = None

    def dropped_factors(self, project: SettingsSpec) -> Iterator[Problem]:
        """An element's material replaces the project's whole, which may come as a surprise."""
        for name in ("calcestruzzo", "acciaio"):
            own, general = (getattr(level.materiali, name, None) for level in (self, project))
            if not (own and general):
                continue
            lost = general.model_fields_set - own.model_fields_set
            if keys := sorted(lost & {"gamma_c", "alpha_cc", "inerte", "consistenza", "gamma_s"}):
                finding = f"questo {name} sostituisce per intero quello del progetto"
                advice = f"per non tornare ai valori predefiniti ripeti {', '.join(keys)}"
                yield warning(own.source, finding, advice)

    def settings(self, project: SettingsSpec, options: Options, life: Datum) -> Settings:
        """This element's settings: its own keys, then the project's, then the defaults."""
        concrete = steel = None
        for level in (project, self):
            if level.materiali:
                concrete = level.materiali.calcestruzzo or concrete
                steel = level.materiali.acciaio or steel
            if level.opzioni:
                options = level.opzioni.over(options)
        if concrete is None or steel is None:
            missing = "calcestruzzo: C25/30" if concrete is None else "acciaio: B450C"
            raise refusal(
                self.source, f"manca un materiale: in «materiali» scrivi, per esempio, «{missing}»"
            )
        stated = self.ambiente or project.ambiente or [Choice("ordinario")]
        environment = max(stated, key=lambda choice: severity(choice.value))
        classes = tuple(dict.fromkeys(c.value for c in stated if c.value not in EXPOSURES))
        return Settings(concrete.build(), steel.build(), environment, options, life, classes)
