"""The keys of a building that apply to some of its floors, lines, nodes or bays."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from rcreport.model.loads import Line, Nature
from rcreport.model.settings import Choice
from rcreport.ntc.actions import WIND
from rcreport.spec import limits
from rcreport.spec.beam import Length, Lengths
from rcreport.spec.beam_steel import BarsKey, StirrupsKey
from rcreport.spec.building.columns import PostCageKey, PostShaftSpec
from rcreport.spec.column import TiesKey
from rcreport.spec.document import Entries
from rcreport.spec.fields import (
    Name,
    Numbers,
    OneOrMany,
    Size,
    Spec,
    Switch,
    measured,
    one_of,
    pure,
)
from rcreport.spec.frame_groups import ByMember
from rcreport.spec.loads import LoadSpec
from rcreport.spec.outline import OutlineSpec
from rcreport.spec.reinforcement import Cover, CoverKey
from rcreport.spec.slab import (
    NOT_OF_A_SLAB,
    DistributionKey,
    MatsKey,
    ParapetHeight,
    Rise,
    Slopes,
    Thickness,
)
from rcreport.spec.values import LENGTH
from rcreport.trace import Datum

Names = Annotated[list[Name], Field(min_length=1, max_length=limits.GROUPS), OneOrMany()]
ON_A_BEAM = (
    "un pilastro in falso, poggiato su una trave, non è rappresentato: ogni pilastro scende "
    "fino alla base"
)
HINGES = dict.fromkeys(
    ("base", "vincoli", "cerniere", "svincoli"),
    "le basi sono incastrate e i nodi rigidi; cerniere e svincoli, che possono rendere labile "
    "la struttura, non sono rappresentati",
)
_HORIZONTAL = "in un edificio non si danno forze orizzontali: vento e sisma vengono da «sito»"
_BY_BAYS = "travi e pilastri esistono dove delimitano un campo: usa «assente» in «solai»"


def _raise_first(faults: dict[str, object]) -> None:
    if found := [message for message, fault in faults.items() if fault]:
        raise ValueError(found[0])


class PostsSpec(Spec):
    instead_of: ClassVar = {
        **HINGES,
        **dict.fromkeys(("in_falso", "su_trave"), ON_A_BEAM),
        "assente": f"{ON_A_BEAM}; {_BY_BAYS}",
        "fili": "in un edificio i pilastri si scelgono con «nodi», come [A1, A2]",
    }

    nodi: Names | None = None
    piani: Numbers | None = None
    sezione: PostShaftSpec | None = None
    copriferro: CoverKey | None = None
    barre: ByMember[PostCageKey] | None = None
    staffe: ByMember[TiesKey] | None = None


class GirdersSpec(Spec):
    instead_of: ClassVar = {**HINGES, "assente": _BY_BAYS}

    fili: Names | None = None
    piani: Numbers | None = None
    campate: Numbers | None = None
    sezione: OutlineSpec | None = None
    copriferro: CoverKey | None = None
    barre: ByMember[BarsKey] | None = None
    staffe: ByMember[StirrupsKey] | None = None

    @model_validator(mode="after")
    def _whole_beams(self) -> Self:
        if self.campate and self.model_fields_set & {"barre", "staffe", "copriferro"}:
            raise ValueError(
                "con «campate» si cambia solo la sezione: il resto vale per tutta la trave"
            )
        return self


class WeightSpec(LoadSpec):
    """Un carico verticale, al suo valore caratteristico."""

    instead_of = dict.fromkeys(("h", "hx", "hy", "fx", "fy"), _HORIZONTAL)

    @model_validator(mode="after")
    def _is_a_weight(self) -> Self:
        _raise_first(
            {
                _HORIZONTAL: self.action.family == WIND,
                "un carico di tipo SLU non dà la massa sismica: indica G1, G2 e Q": self.tipo.value
                is Nature.FACTORED,
                "in un edificio i momenti vengono dall'analisi: togli M": self.M,
            }
        )
        return self

    @property
    def is_by_the_metre(self) -> bool:
        return bool(self.q and isinstance(self.q[0], Line))

    @property
    def is_placed(self) -> bool:
        return bool(self.model_fields_set & {"da", "a", "z", "campate"})


class AreaLoadSpec(WeightSpec):
    @model_validator(mode="after")
    def _covers_the_floor(self) -> Self:
        if self.F or self.is_by_the_metre or self.is_placed:
            raise ValueError(
                "qui serve un carico in kN/m² su tutto il campo; forze e carichi in kN/m vanno "
                "nei «carichi» dell'edificio, o nel «parapetto» di un balcone"
            )
        return self


class ParapetSpec(WeightSpec):
    @model_validator(mode="after")
    def _runs_along_the_edge(self) -> Self:
        if not self.is_by_the_metre or self.is_placed or len(self.q or ()) > 1:
            raise ValueError("qui serve un carico uniforme in kN/m, su tutto il bordo")
        return self


class BuildingLoadSpec(WeightSpec):
    fili: Names | None = None
    perimetro: Switch | None = None
    nodi: Names | None = None
    piani: Numbers | None = None

    @model_validator(mode="after")
    def _has_a_place(self) -> Self:
        _raise_first(
            {
                "qui serve q in kN/m, o F: i carichi di superficie vanno in «solai» o in "
                "«balconi»": not (self.F or self.is_by_the_metre),
                "nodi vale solo per una forza F, senza fili, perimetro e z": self.nodi
                and (not self.F or self.fili or self.perimetro or self.z),
                "una forza F vuole «nodi», oppure «fili» e z": self.F and not (self.nodi or self.z),
                "z, da e a si misurano lungo un filo: indica «fili»": (self.z or self.da or self.a)
                and not self.fili,
            }
        )
        return self


class RibSpec(Spec):
    """I travetti di un solaio o di un balcone."""

    instead_of: ClassVar = {
        **dict.fromkeys(
            ("campate", "vincoli", "larghezza_appoggi"),
            "in un edificio luci e appoggi dei travetti vengono dalla pianta",
        ),
        "carichi": "i carichi vanno accanto a «travetto», non al suo interno",
        "staffe": "un travetto non ha staffe",
    }

    sezione: OutlineSpec
    interasse: Size | None = None
    fasce_piene: Annotated[Datum, measured(LENGTH, 0, 1000)] | None = None
    semincastro: Annotated[Datum, pure(0, 1)] | None = None
    copriferro: CoverKey | None = None
    copriferro_laterale: Cover | None = None
    peso_proprio: Switch | None = None
    barre: ByMember[BarsKey]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        outline = self.sezione.build()
        ribbed = outline.top and not outline.bottom
        _raise_first(
            {
                "l'interasse è minore della larghezza b della sezione": self.spacing.value
                < outline.width,
                "le fasce piene vogliono una sezione a T": self.fasce_piene and not ribbed,
                "copriferro_laterale è quello verso i blocchi: vale solo per un travetto a "
                "T": self.copriferro_laterale and not ribbed,
            }
        )
        return self

    @property
    def spacing(self) -> Datum:
        return self.interasse or Datum(self.sezione.build().width)


_AreaLoads = Annotated[
    list[AreaLoadSpec], Field(min_length=1, max_length=limits.LAYERS), OneOrMany()
]


class FloorsSpec(Spec):
    campi: Names | None = None
    piani: Numbers | None = None
    orditura: Annotated[Choice[str], one_of("xy")] | None = None
    carichi: _AreaLoads | None = None
    travetto: RibSpec | None = None
    assente: Switch | None = None
    vuoto: Switch | None = None

    @model_validator(mode="after")
    def _nothing_idle(self) -> Self:
        for key in ("assente", "vuoto"):
            others = sorted(self.model_fields_set - {key, "campi", "piani"})
            if (switch := getattr(self, key)) and switch.value and others:
                raise ValueError(f"un campo {key} non ha solaio: togli {', '.join(others)}")
        return self

    @property
    def removes(self) -> bool:
        return bool(self.assente and self.assente.value)


class SolidSpec(Spec):
    instead_of: ClassVar = {
        **NOT_OF_A_SLAB,
        **dict.fromkeys(
            ("vincoli", "larghezza_appoggi"),
            "in un edificio gli appoggi sono le travi della pianta",
        ),
    }

    spessore: Thickness
    copriferro: CoverKey | None = None
    peso_proprio: Switch | None = None
    barre: ByMember[MatsKey]
    ripartizione: DistributionKey | None = None


class BalconySlabSpec(SolidSpec):
    """La soletta piena di un balcone."""

    altezza_parapetto: ParapetHeight | None = None


class StairSpec(SolidSpec):
    """Una scala che attraversa un campo vuoto, da una trave a quella di fronte."""

    campo: Name
    direzione: Annotated[Choice[str], one_of("xy")]
    piani: Numbers | None = None
    campate: Lengths
    inclinazione: Slopes
    alzata: Rise | None = None
    larghezza: Length | None = None
    carichi: Annotated[list[WeightSpec], Field(min_length=1, max_length=limits.LAYERS), OneOrMany()]

    @property
    def axis(self) -> int:
        return "xy".index(self.direzione.value)


class BalconySpec(Spec):
    filo: Name
    da: Name | None = None
    a: Name | None = None
    piani: Numbers | None = None
    luce: Length
    carichi: _AreaLoads
    parapetto: Annotated[list[ParapetSpec], Field(max_length=limits.LAYERS), OneOrMany()] = Field(
        default=[]
    )
    travetto: RibSpec | None = None
    soletta: BalconySlabSpec | None = None

    @model_validator(mode="after")
    def _one_structure(self) -> Self:
        if self.travetto and self.soletta:
            raise ValueError("un balcone ha «travetto» oppure «soletta», non entrambi")
        return self


def last_with(groups: Sequence[Spec], key: str) -> Spec:
    """The group whose value of a key prevails."""
    return next(group for group in reversed(groups) if getattr(group, key) is not None)


def node_of(spec: Spec) -> Entries:
    """The mapping that was read: one and the same wherever a YAML alias repeats it."""
    node: Entries = spec.__dict__["_node"]
    return node
