"""`tipo: telaio`. Groups of beams or columns are read in order, the later overriding the earlier."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, product
from typing import Annotated, Any

from pydantic import Field

from rcreport.errors import Problem, quoted, refusal
from rcreport.model.beam import Beam, Span, Support, support_name
from rcreport.model.column import Column
from rcreport.model.frame import Base, Frame, StoreyForce
from rcreport.model.loads import EndMoment, Load, Nature, Point
from rcreport.model.section import Flange, Outline, Shape
from rcreport.model.settings import Choice, Settings
from rcreport.ntc.actions import WIND
from rcreport.spec import limits
from rcreport.spec.beam import Lengths, refuse_idle_loads
from rcreport.spec.beam_steel import build_bars, build_zones
from rcreport.spec.column import reinforcement
from rcreport.spec.element import Context, StructureSpec, cover_for
from rcreport.spec.fields import (
    OneOrMany,
    Size,
    Spec,
    Switch,
    collected,
    one_of,
)
from rcreport.spec.frame_groups import BeamsSpec, ColumnsSpec, FrameLoadSpec, OverhangsSpec, setting
from rcreport.spec.frame_origin import shifting
from rcreport.spec.loads import ExtentSpec, among, refuse_mixed_psi
from rcreport.spec.reinforcement import CoverKey
from rcreport.trace import Datum


class FrameSpec(StructureSpec):
    campate: Annotated[Lengths, Field(max_length=limits.BAYS)]
    piani: Annotated[Lengths, Field(max_length=limits.STOREYS)]
    sbalzi: OverhangsSpec | None = None
    base: (
        Annotated[list[Annotated[Choice[Base], one_of(Base, appoggio=Base.PINNED)]], OneOrMany()]
        | None
    ) = None
    controventato: Switch = Choice(False)
    copriferro: CoverKey
    peso_proprio: Switch = Choice(True)
    interasse: Size | None = None
    travi: Annotated[list[BeamsSpec], OneOrMany()]
    pilastri: Annotated[list[ColumnsSpec], OneOrMany()]
    carichi: Annotated[list[FrameLoadSpec], Field(max_length=limits.ALONG_A_BEAM)] = Field(
        default=[]
    )

    def _floors(self, spec: Spec) -> list[int]:
        return among(spec.__dict__["piani"], len(self.piani), "il piano", spec)

    def _lines(self, names: list[str] | None, spec: Spec) -> list[int]:
        known = [support_name(line) for line in range(len(self.campate) + 1)]
        for name in names or ():
            if name.upper() not in known:
                raise refusal(
                    spec.source, f"il filo {quoted(name)} non esiste: vanno da A a {known[-1]}"
                )
        return [i for i, name in enumerate(known) if not names or name in map(str.upper, names)]

    def _required(self, groups: Sequence[Spec], key: str, member: str) -> Any:
        value = setting(groups, key, member)
        if value is None:
            section = "travi" if member.startswith("T") else "pilastri"
            raise refusal(self.at(section), f"{section}: a {member} manca «{key}»")
        return value

    def _column(self, settings: Settings, storey: int, line: int) -> Column:
        name = f"P{support_name(line)}{storey}"
        groups = [
            g for g in self.pilastri if storey in self._floors(g) and line in self._lines(g.fili, g)
        ]
        shaft = self._required(groups, "sezione", name).build()
        return Column(
            id=f"{self.id}.{name}",
            source=groups[-1].source,
            settings=settings,
            shaft=shaft,
            cover=cover_for(setting(groups, "copriferro", name) or self.copriferro, settings),
            height=self.piani[storey - 1],
            lengths=(None, setting(groups, "l0_fuori_piano", name)),
            **reinforcement(
                shaft, self._required(groups, "barre", name), self._required(groups, "staffe", name)
            ),
        )

    def _outline(self, groups: Sequence[BeamsSpec], name: str, bay: int) -> Outline:
        own = [g for g in groups if bay in among(g.campate, len(self.campate), "la campata", g)]
        outline: Outline = self._required(own, "sezione", name).build()
        if band := setting(own, "fascia_piena", name):
            if outline.shape is not Shape.RECTANGLE or band.spessore.value >= outline.h.value:
                raise refusal(
                    band.source, "fascia_piena vuole una trave rettangolare più alta del solaio"
                )
            width = Datum(
                outline.web.value + 2 * band.sporgenza.value,
                band.source,
                "anima più le due sporgenze",
            )
            outline = replace(outline, top=Flange(width, band.spessore))
        return outline

    def _loads(self, floor: int, axes: list[float], first: int) -> list[Load]:
        """`first` is the index of the first column's axis: 1 behind a left overhang."""
        found = []
        for spec in self.carichi:
            if spec.H or floor not in self._floors(spec):
                continue
            if spec.fili:
                assert spec.F
                places = (
                    Datum(axes[first + line], spec.source) for line in self._lines(spec.fili, spec)
                )
                found += [
                    Load(spec.nome or "", spec.source, spec.action, Point(spec.F, z))
                    for z in places
                ]
            else:
                found.append(spec.build(axes, axes[first : first + len(self.campate) + 1]))
            if isinstance(found[-1].size, EndMoment):
                raise refusal(
                    spec.source,
                    "in un telaio i momenti alle estremità vengono dall'analisi: togli M",
                )
        return found

    def _beam(self, settings: Settings, floor: int, columns: Sequence[Column]) -> Beam:
        name, groups = f"T{floor}", [g for g in self.travi if floor in self._floors(g)]
        spans = [
            Span(length, self._outline(groups, name, bay))
            for bay, length in enumerate(self.campate, 1)
        ]
        supports, widths = [Support.PIN] * len(columns), [column.shaft.h for column in columns]
        hanging = self.sbalzi if self.sbalzi and floor in self._floors(self.sbalzi) else None
        if hanging and hanging.sx:
            spans, supports, widths = (
                [Span(hanging.sx, spans[0].outline), *spans],
                [Support.FREE, *supports],
                [Datum(0.0), *widths],
            )
        if hanging and hanging.dx:
            spans, supports, widths = (
                [*spans, Span(hanging.dx, spans[-1].outline)],
                [*supports, Support.FREE],
                [*widths, Datum(0.0)],
            )
        axes, first = (
            [0.0, *accumulate(span.length.value for span in spans)],
            int(supports[0] is Support.FREE),
        )
        beam = Beam(
            id=f"{self.id}.{name}",
            source=groups[-1].source,
            settings=settings,
            spans=tuple(spans),
            supports=Choice(tuple(supports), self.source),
            support_widths=tuple(widths),
            first_axis=first,
            cover=cover_for(setting(groups, "copriferro", name) or self.copriferro, settings),
            self_weight=self.peso_proprio,
            loads=tuple(self._loads(floor, axes, first)),
            spacing=self.interasse,
            zones=build_zones(self._required(groups, "staffe", name), axes),
            **build_bars(self._required(groups, "barre", name), axes),
        )
        refuse_idle_loads(beam)
        return beam

    def _bases(self) -> Choice[tuple[Base, ...]]:
        count = len(self.campate) + 1
        bases = tuple(choice.value for choice in self.each("base", self.base, count, "filo"))
        if set(bases) == {Base.ROLLER} and not self.controventato.value:
            message = "base: il telaio è labile, su soli carrelli può traslare; blocca una base"
            raise refusal(self.at("base"), message)
        return Choice(bases, self.at("base")) if bases else Choice((Base.FIXED,) * count)

    def _refuse_misplaced(self, spec: FrameLoadSpec) -> None:
        windy = spec.tipo.value is Nature.Q and spec.action.family == WIND
        faults = {
            "una forza orizzontale H vuole «tipo: Q» e «categoria: vento», e viceversa": bool(
                spec.H
            )
            != windy,
            "H agisce sul piano intero: togli z e fili": bool(spec.H and (spec.z or spec.fili)),
            "fili vale solo per una forza F, al posto di z": bool(
                spec.fili and (spec.z or not spec.F)
            ),
            "in un telaio controventato le forze orizzontali vanno ai controventi: togli H, o "
            "«controventato»": bool(spec.H and self.controventato.value),
        }
        self._floors(spec)
        if found := [message for message, fault in faults.items() if fault]:
            raise refusal(spec.source, found[0])

    def _refuse_unused(self) -> None:
        groups: list[BeamsSpec | ColumnsSpec] = [*self.travi, *self.pilastri]
        for group in groups:
            kinds = (
                ["T"]
                if isinstance(group, BeamsSpec)
                else [f"P{support_name(n)}" for n in self._lines(group.fili, group)]
            )
            names = {f"{kind}{floor}" for kind in kinds for floor in self._floors(group)}
            for key in ("barre", "staffe"):
                value = getattr(group, key)
                if isinstance(value, dict) and (
                    unknown := [n for n in value if n.upper() not in names]
                ):
                    raise refusal(
                        group.at(key),
                        f"{key}: l'asta {quoted(unknown[0])} non fa parte di questo gruppo",
                    )
            if (
                isinstance(group, BeamsSpec)
                and group.campate
                and group.model_fields_set & {"barre", "staffe", "copriferro"}
            ):
                message = (
                    "con «campate» si cambia solo la sezione: il resto vale per tutto il piano"
                )
                raise refusal(group.source, message)

    def _shifting(self) -> Iterator[Problem]:
        """z starts at each floor's own left end, so one line may mean two places."""
        if not self.sbalzi:
            return
        uses: list[tuple[ExtentSpec, list[int]]] = [
            (spec, self._floors(spec)) for spec in self.carichi
        ]
        for floor, key in product(range(1, len(self.piani) + 1), ("barre", "staffe")):
            given = setting([g for g in self.travi if floor in self._floors(g)], key, f"T{floor}")
            items = given if isinstance(given, list) else []
            uses += [(item, [floor]) for item in items if isinstance(item, ExtentSpec)]
        yield from shifting(self.sbalzi, self._floors(self.sbalzi), uses)

    def build(self, context: Context) -> Frame:
        settings, floors = self.own_settings(context), range(1, len(self.piani) + 1)
        collected(self.carichi, self._refuse_misplaced)
        refuse_mixed_psi(self.carichi)
        if not (self.carichi or self.peso_proprio.value):
            raise refusal(self.source, "il telaio non ha carichi")
        lines = range(len(self.campate) + 1)
        columns = collected(
            floors, lambda floor: tuple(self._column(settings, floor, line) for line in lines)
        )
        beams = collected(floors, lambda floor: self._beam(settings, floor, columns[floor - 1]))
        self._refuse_unused()
        context.doubts += self._shifting()
        wind = [
            StoreyForce(f - 1, s.action, s.H) for s in self.carichi if s.H for f in self._floors(s)
        ]
        return Frame(
            id=self.id,
            source=self.source,
            settings=settings,
            in_full=self.in_full([*beams, *(column for row in columns for column in row)]),
            beams=tuple(beams),
            columns=tuple(columns),
            bases=self._bases(),
            braced=self.controventato,
            self_weight=self.peso_proprio,
            wind=tuple(wind),
        )
