"""`tipo: soletta`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Annotated, Any, ClassVar

from pydantic import Field

from rcreport.errors import Problem, quoted, refusal, warning
from rcreport.model.beam import BarRun, Span, Support
from rcreport.model.loads import Load
from rcreport.model.section import Face, Layer, Outline, Pitched
from rcreport.model.settings import Choice
from rcreport.model.slab import STRIP, Slab
from rcreport.spec import limits, plausibility, values
from rcreport.spec.beam import Length, Lengths, refuse_idle_loads
from rcreport.spec.document import Entries, Text
from rcreport.spec.element import Context, ElementSpec, cover_for
from rcreport.spec.fields import (
    FIRST,
    SECOND,
    Auto,
    OneOrMany,
    Reads,
    Spec,
    Switch,
    collected,
    given,
    is_auto,
    measured,
    one_of,
    or_auto,
    told_apart,
)
from rcreport.spec.loads import ExtentSpec, LoadSpec, refuse_mixed_psi
from rcreport.spec.reinforcement import FACE, CoverKey, read_pitched
from rcreport.spec.site import Slope
from rcreport.spec.writing import Value, bar_text
from rcreport.trace import Datum

_STEEPEST = 60.0


def _mat(text: Text) -> Pitched:
    bars = read_pitched(text)
    if not 50 <= bars.pitch.value <= 500:
        raise ValueError(f"{quoted(text)}: in una soletta il passo va da 5 a 50 cm")
    return bars


_MAT = Reads(_mat, {"type": "string", "examples": ["Ø12/20 cm"]})
Mat = Annotated[Pitched, _MAT]
DistributionKey = Annotated[Pitched | Choice[None], or_auto(_MAT)]
Thickness = Annotated[Datum, measured(values.LENGTH, 5, 100)]
Slopes = Annotated[list[Slope], OneOrMany()]
Rise = Annotated[Datum, measured(values.LENGTH, 0, 30)]
ParapetHeight = Annotated[Datum, measured(values.DISTANCE, 0, 3)]
_Reach = Annotated[Datum, measured(values.LENGTH, 0, 500)]
_SUPPORT = one_of(Support, cerniera=Support.PIN, carrello=Support.PIN)
NOT_OF_A_SLAB = {
    "sezione": "una soletta è calcolata per un metro di larghezza: indica «spessore»",
    "interasse": "una soletta è calcolata per un metro di larghezza",
    "staffe": "una soletta non ha staffe",
}


class MatRunSpec(ExtentSpec):
    lato: Annotated[Choice[Face], FACE]
    barre: Mat
    gancio_sx: _Reach | None = None
    gancio_dx: _Reach | None = None


class SlabMatsSpec(Spec):
    """Barre su tutta la soletta."""

    sup: Mat | None = None
    inf: Mat | None = None


def _is_by_face(node: Any) -> bool:
    return isinstance(node, Entries) and not any(MatRunSpec.key_for(key) for key in node)


_Runs = Annotated[
    list[MatRunSpec], Field(min_length=1, max_length=limits.ALONG_A_BEAM), OneOrMany()
]
_Given = Annotated[
    Annotated[SlabMatsSpec, FIRST] | Annotated[_Runs, SECOND], told_apart(_is_by_face)
]
MatsKey = Annotated[Annotated[Auto, FIRST] | Annotated[_Given, SECOND], told_apart(is_auto)]


def stretches(
    spec: Spec, lengths: Sequence[Datum], thickness: Datum, slopes: Sequence[Datum] | None
) -> dict[str, Any]:
    """The fields of a slab that give its shape."""
    slopes, source = list(slopes or [Datum(0.0)]), spec.at("inclinazione")
    if len(slopes) not in (1, len(lengths)):
        wanted = f"serve un solo valore, oppure uno per tratto ({len(lengths)})"
        raise refusal(source, f"inclinazione: {wanted}, non {len(slopes)}")
    if any(abs(b.value - a.value) > _STEEPEST for a, b in pairwise(slopes)):
        raise refusal(source, "inclinazione: due tratti vicini differiscono di oltre 60°")
    return {
        "is_joist": True,
        "spans": tuple(Span(length, Outline(Datum(STRIP), thickness)) for length in lengths),
        "slopes": tuple(slopes * (len(lengths) // len(slopes))),
        "spacing": Datum(STRIP),
        "zones": (),
        "bars": None,
    }


def on_its_ends(count: int) -> tuple[Support, ...]:
    """The supports of `count` stretches that span as one."""
    return (Support.PIN, *[Support.FREE] * (count - 1), Support.PIN)


def reinforced(slab: Slab, spec: Spec, key: MatsKey, across: DistributionKey | None) -> Slab:
    """The slab with the bars that its keys give. Refuses keys that would have no effect."""
    if slab.rise and not slab.is_sloping:
        raise refusal(spec.at("alzata"), "alzata vale solo per una rampa: manca «inclinazione»")
    if slab.parapet and not slab.tips:
        message = "altezza_parapetto vale solo per la punta di uno sbalzo: indica «vincoli»"
        raise refusal(spec.at("altezza_parapetto"), message)
    slab = replace(slab, distribution=across if isinstance(across, Pitched) else None)
    if isinstance(key, SlabMatsSpec):
        if not (key.sup or key.inf):
            raise refusal(key.source, "mancano le barre: scrivi per esempio {inf: Ø12/20 cm}")
        key = [
            MatRunSpec.model_construct(source=bars.source, lato=Choice(face), barre=bars)
            for face, bars in ((Face.BOTTOM, key.inf), (Face.TOP, key.sup))
            if bars and bars.source
        ]
    if not isinstance(key, list):
        return slab
    axes = [slab.developed[node] for node in slab.named_nodes]

    def run(item: tuple[int, MatRunSpec]) -> BarRun:
        number, each = item
        layer = Layer(str(number), each.source, each.barre, None, each.lato.value, 1, "pos.")
        return BarRun(layer, *each.extent(axes, "della barra"), (each.gancio_sx, each.gancio_dx))

    return replace(slab, bars=tuple(collected(enumerate(key, 1), run)))


class SlabSpec(ElementSpec):
    instead_of: ClassVar = {
        **NOT_OF_A_SLAB,
        "sbalzo": "uno sbalzo ha «vincoli: [incastro, libero]»",
        "parapetto": "indica «altezza_parapetto», e il suo peso tra i carichi, come F sulla punta",
    }

    spessore: Thickness
    copriferro: CoverKey
    campate: Lengths
    inclinazione: Slopes | None = None
    vincoli: list[Annotated[Choice[Support], _SUPPORT]] | None = None
    larghezza_appoggi: Annotated[list[_Reach], OneOrMany()] | None = None
    larghezza: Length | None = None
    alzata: Rise | None = None
    altezza_parapetto: ParapetHeight | None = None
    peso_proprio: Switch | None = None
    carichi: Annotated[list[LoadSpec], Field(max_length=limits.ALONG_A_BEAM)] = Field(default=[])
    barre: MatsKey
    ripartizione: DistributionKey | None = None

    def _supports(self) -> Choice[tuple[Support, ...]]:
        count, source = len(self.campate), self.at("vincoli")
        if self.vincoli is None:
            return Choice(on_its_ends(count))
        supports = tuple(choice.value for choice in self.vincoli)
        if len(supports) != count + 1:
            raise refusal(
                source,
                f"vincoli: con {count} tratti ne servono {count + 1}, non {len(supports)}; "
                "un nodo senza appoggio è «libero»",
            )
        if Support.FIXED not in supports and supports.count(Support.PIN) < 2:
            raise refusal(source, "vincoli: la soletta è labile; servono due appoggi o un incastro")
        return Choice(supports, source)

    def build(self, context: Context) -> Slab:
        axes = [0.0, *accumulate(length.value for length in self.campate)]
        settings = context.settings(self)
        refuse_mixed_psi(self.carichi)
        slab = Slab(
            id=self.id,
            source=self.source,
            settings=settings,
            supports=self._supports(),
            support_widths=self.each(
                "larghezza_appoggi", self.larghezza_appoggi, len(axes), "nodo"
            ),
            cover=cover_for(self.copriferro, settings, slab=True),
            loads=tuple(collected(self.carichi, lambda load: load.build(axes))),
            rise=self.alzata,
            width=self.larghezza,
            parapet=self.altezza_parapetto,
            **stretches(self, self.campate, self.spessore, self.inclinazione),
            **given(self_weight=self.peso_proprio),
        )
        if not (slab.loads or slab.self_weight.value):
            raise refusal(self.source, "la soletta non ha carichi")
        refuse_idle_loads(slab)
        return reinforced(slab, self, self.barre, self.ripartizione)


def of_room_loads(loads: Iterable[Load]) -> Iterator[Problem]:
    """On a balcony or a common stair, which carry more than the rooms that they serve."""
    for load in loads:
        if load.category in ("A", "B1", "B2", "C1"):
            finding = f"la categoria {load.category} è quella degli ambienti interni"
            heavier = "C2" if load.category == "C1" else f"{load.category[0]} scale e balconi"
            advice = f"per balconi e scale comuni la Tab. 3.1.II dà i valori di «{heavier}»"
            yield warning(load.source, finding, advice)


def doubts(slab: Slab) -> Iterator[Problem]:
    yield from plausibility.unusual(slab.thickness, "uno spessore", 8, 50, "cm")
    yield from plausibility.unusual(slab.cover, "un copriferro", 10, 100, "mm")
    yield from plausibility.of_loads(slab.loads)
    if not slab.loads:
        yield warning(slab.source, f"{slab.id} non porta che il peso proprio", "manca «carichi»?")
    if slab.tips or slab.is_sloping:
        yield from of_room_loads(slab.loads)
    if slab.is_sloping and slab.rise is None:
        finding = f"il peso dei gradini di {slab.id} non è aggiunto"
        yield warning(slab.source, finding, "indica «alzata», che vale 0 cm se è già nei carichi")
    if len(slab.spans) > 1 and not (slab.supports.source or slab.is_sloping):
        finding = f"{slab.id} appoggia solo alle due estremità"
        yield warning(slab.source, finding, "per gli appoggi intermedi indica «vincoli»")


def slab_keys(slab: Slab) -> dict[str, Value]:
    """The reinforcement that a slab has, as the values of its keys."""
    if not slab.bars:
        return {}
    bars = [bar_text(bar, slab.developed[-1] - 1e-6) for bar in slab.bars]
    return {"barre": bars, "ripartizione": str(slab.distribution)}
