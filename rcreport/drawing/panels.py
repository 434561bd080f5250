"""What is drawn of each element, as framed panels: its drawings to scale and its bar schedule."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rcreport.drawing.ink import Ink, ink_of, lettered, paragraphs, table
from rcreport.drawing.packing import PanelGroup, Put, packed
from rcreport.drawing.scene import Canvas, Item, Label
from rcreport.drawing.sheets import Sheet, cm
from rcreport.trace.numbers import fixed, number

_GAP, _PADDING = 6.0, 4.0
_STACK = 205.0  # mm: what the smallest sheet takes under a heading
_WIDTHS = (378.0, 552.0, 799.0)  # what the standard sheets take within a panel
_UNDRAWN = "Senza disegno esecutivo: è una sezione isolata, o le sue barre non sono tutte definite."


class ScheduleLine(NamedTuple):
    """A line of a bar schedule, in mm and kg. Steel known by its area has no count or diameter."""

    position: str
    kind: str
    pieces: float
    diameter: float
    length: float
    weight: float


class Subject(NamedTuple):
    """An element to be drawn. `one` and `series` name its kind, as "trave" and "travi".

    `place` is given if it stands for several: it is then built so many `times`, or for so many
    metres if it is `by_the_metre`. `materials` are (series, text), its members' too; `failed` are
    the ids that do not pass in its whole structure.
    """

    id: str
    owner: str
    one: str
    series: str
    place: str
    sheets: tuple[Sheet, ...]
    cuts: tuple[ScheduleLine, ...]
    materials: tuple[tuple[str, str], ...]
    failed: tuple[str, ...]
    times: float = 1
    by_the_metre: bool = False

    @property
    def weight(self) -> float:
        return self.times * sum(cut.weight for cut in self.cuts)


class Panel(NamedTuple):
    """Panels of one `series` share their sheets. `names` are the elements that it shows."""

    series: str
    names: tuple[str, ...]
    group: PanelGroup
    materials: tuple[tuple[str, str], ...]
    failed: tuple[str, ...]


def mandrel(diameter: float) -> float:
    """The least diameter of a bend that does not harm the bar: EC2 Table 8.1N."""
    return diameter * (4 if diameter <= 16 else 7)


def _kg(weight: float) -> str:
    return fixed(weight, 1)


def _times(like: Sequence[Subject]) -> str:
    count = sum(subject.times for subject in like)
    unit = "m" if like[0].by_the_metre else "elemento" if count == 1 else "elementi"
    return f"{number(count, 6)} {unit}"


def _schedule(like: Sequence[Subject]) -> Ink:
    cuts, is_repeated = like[0].cuts, bool(like[1:] or like[0].times != 1)
    rows = [["Pos.", "Tipo", "n.", "Ø", "L [cm]", "Mandrino", "kg"]]
    for position, kind, pieces, diameter, length, weight in cuts:
        count, size, bend = (number(x) if x else "" for x in (pieces, diameter, mandrel(diameter)))
        rows.append([position, kind, count, size, cm(length), bend, _kg(weight)])
    total = sum(cut.weight for cut in cuts)
    rows.append(["", "totale", "", "", "", "", _kg(total)])
    if is_repeated:
        rows.append(["", f"per {_times(like)}", "", "", "", "", _kg(sum(s.weight for s in like))])
    return table("Distinta (Ø e mandrino in mm)", rows, 2, 1 + is_repeated)


def _by_diameter(title: str, subjects: Sequence[Subject]) -> Ink:
    lengths: dict[float, float] = defaultdict(float)
    weights: dict[float, float] = defaultdict(float)
    for subject in subjects:
        for cut in subject.cuts:
            lengths[cut.diameter] += subject.times * cut.pieces * cut.length
            weights[cut.diameter] += subject.times * cut.weight
    rows = [["Diametro", "Sviluppo [m]", "Peso [kg]"]]
    for size, weight in sorted(weights.items()):
        named = [f"Ø{number(size)}", fixed(lengths[size] / 1e3, 1)] if size else ["per area", ""]
        rows.append([*named, _kg(weight)])
    rows.append(["totale", "", _kg(sum(weights.values()))])
    return table(title, rows, 1)


def _summary(title: str, subjects: Sequence[Subject]) -> PanelGroup:
    heading = [("Riepilogo dell'acciaio", 11.0, "title")]
    return _framed([PanelGroup.of(_by_diameter(title, subjects))], heading)


def _captioned(ink: Ink, sheet: Sheet, left: float, right: float, titled: bool) -> Ink:
    width, texts = max(right - left, 86.0), list(ink.texts)
    caption = [(f"{sheet.title} – scala 1:{sheet.scale}", 8.5, "title")] * titled
    if lines := paragraphs((left, 0), width, caption):
        texts += paragraphs((left, ink.box[3] + 2 - lines[-1].box[1]), width, caption)
    for note in sheet.note.splitlines():
        bottom = min([ink.box[1] - 1, *(text.box[1] for text in texts)])
        texts += paragraphs((left, bottom - 0.8), width, [(note, 7.0, "text")])
    return ink_of(ink.items, texts, sheet.scale)


def _stacks(sheets: Sequence[Sheet]) -> Iterator[tuple[Sheet, PanelGroup]]:
    """Drawings of one width stay one under the other, so that bars line up with their elevation."""
    runs: list[list[tuple[Sheet, Ink]]] = []
    for sheet in sheets:
        ink, last = lettered(sheet.scene, sheet.scale), runs[-1] if runs else []
        alike = last and (last[0][0].scene.width, last[0][0].series) == (
            sheet.scene.width,
            sheet.series,
        )
        if not alike or sum(each.height + 10 for _, each in last) + ink.height > _STACK:
            runs.append([])
        runs[-1].append((sheet, ink))
    for run in runs:
        left, right = min(ink.box[0] for _, ink in run), max(ink.box[2] for _, ink in run)
        puts, depth = [], 0.0
        for index, (sheet, ink) in enumerate(run):
            titled = not index or run[index - 1][0][:2] != sheet[:2]
            whole = _captioned(ink, sheet, left, right, titled)
            puts.append(Put(-left, -depth - whole.box[3], whole))
            depth += whole.height + 4
        width = max(put.ink.box[2] for put in puts) - left
        yield run[0][0], PanelGroup(width, depth - 4, tuple(puts))


def _framed(groups: Sequence[PanelGroup], heading: Sequence[tuple[str, float, str]]) -> PanelGroup:
    """In the arrangement that wastes least, of those that the narrowest possible sheet takes."""
    widest = max(group.width for group in groups)
    most = next((width for width in _WIDTHS if width >= widest), widest)
    widths = [widest, most, *(min(widest + _GAP + group.width, most) for group in groups)]
    body = min(
        (packed(groups, width, _GAP) for width in widths),
        key=lambda group: (group.height > _STACK and group.height, group.width * group.height),
    )
    head = ink_of([], paragraphs((_PADDING, -_PADDING), max(body.width, 60.0), heading))
    top = head.box[1] - 3 if head.texts else -_PADDING
    width, height = max(body.width, head.width) + 2 * _PADDING, body.height - top + _PADDING
    frame = Canvas()
    frame.box(0, 0, width, -height, "rule")
    return PanelGroup(
        width, height, (Put(0, 0, ink_of(frame.items, head.texts)), *body.at(_PADDING, top))
    )


def _essence(item: Item) -> object:
    """Like members may differ in the names of their supports, and in where a section is marked."""
    if isinstance(item, Label) and item.style == "title":
        return item.text if item.text.isdecimal() else item.at
    return None if item.style == "force" else item


def _look(subject: Subject) -> object:
    drawn = [(*s[:2], s.note, *map(_essence, s.scene.items)) for s in subject.sheets]
    cuts = tuple(cut._replace(weight=round(cut.weight, 6)) for cut in subject.cuts)
    fails = subject.id in subject.failed
    return subject.series, subject.place, subject.materials, fails, cuts, tuple(drawn)


def _merged(sheets: Sequence[Sheet]) -> Sheet:
    """One drawing for like ones, with the names of them all."""
    items: list[Item] = []
    for first, *others in zip(*(sheet.scene.items for sheet in sheets), strict=True):
        names = (i.text for i in (first, *others) if isinstance(i, Label))
        named = isinstance(first, Label) and first._replace(text=" / ".join(dict.fromkeys(names)))
        items.append(named or first)
    return sheets[0]._replace(scene=replace(sheets[0].scene, items=items))


def _title(owner: str, series: str) -> str:
    return f"{owner} – " * bool(owner) + series[:1].upper() + series[1:]


def _of_like(like: Sequence[Subject], drawn_elsewhere: bool) -> Panel:
    first, names = like[0], tuple(subject.id for subject in like)
    sheets = [_merged(same) for same in zip(*(subject.sheets for subject in like), strict=True)]
    groups = [group for _, group in _stacks(sheets)]
    if not sheets and not (drawn_elsewhere and first.cuts):
        groups.append(PanelGroup.of(ink_of([], paragraphs((0, 0), 80, [(_UNDRAWN, 7.0, "text")]))))
    if first.cuts:
        groups.append(PanelGroup.of(_schedule(like)))
    kind = first.series if like[1:] else first.one
    heading = [(f"{kind.capitalize()} {', '.join(names)}", 11.0 if sheets else 9.0, "title")]
    if first.place:
        one = "un metro di larghezza" if first.by_the_metre else "un solo elemento"
        place = f"Vale per: {first.place}; in tutto {_times(like)}. La distinta è di {one}."
        heading.append((place, 8.0, "text"))
    if first.id in first.failed:
        heading.append(("NON VERIFICATO: vedi la relazione di calcolo", 9.0, "warning"))
    title = _title(first.owner, first.series)
    return Panel(title, names, _framed(groups, heading), first.materials, first.failed)


def _of_structure(subject: Subject) -> Iterator[Panel]:
    for sheet, group in _stacks(subject.sheets):
        own = tuple(each for each in subject.materials if each[0] == sheet.series)
        title = _title(subject.id, sheet.series or subject.one)
        yield Panel(title, (), _framed([group], []), own or subject.materials, subject.failed)


def panels_of(subjects: Sequence[Subject]) -> list[Panel]:
    """Of an element and any of its members. Like members are drawn once."""
    head, *members = subjects
    if not (members or any(sheet.series for sheet in head.sheets)):
        return [_of_like([head], False)]
    found, drawn = list(_of_structure(head)), {sheet.series for sheet in head.sheets}
    for series in dict.fromkeys(member.series for member in members):
        own, alike = [m for m in members if m.series == series], defaultdict(list)
        for member in own:
            alike[_look(member)].append(member)
        found += [_of_like(like, series in drawn) for like in alike.values()]
        if own[1:] and all(member.cuts for member in own):
            found.append(found[-1]._replace(names=(), group=_summary(series.capitalize(), own)))
    if len({member.series for member in members}) > 1 and all(member.cuts for member in members):
        found.append(found[0]._replace(names=(), group=_summary("Tutta la struttura", members)))
    return found
