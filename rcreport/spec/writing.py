"""The project file written back with bars in place of `auto`, and all else as the user left it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rcreport.model.beam import BarRun, Beam
from rcreport.model.column import Column
from rcreport.model.section import Stirrups
from rcreport.spec import document, values
from rcreport.spec.document import Entries
from rcreport.spec.fields import is_auto
from rcreport.spec.frame_groups import is_by_member
from rcreport.spec.project import entry
from rcreport.trace import Datum

# One value, the items of a list, or either of those for each member of a frame.
Value = str | list[str] | Mapping[str, "Value"]


class _Edit(NamedTuple):
    start: int
    end: int
    text: str


def _plain(value: float) -> str:
    return f"{value:.4f}".rstrip("0").rstrip(".")


def _metres(z: float) -> str:
    return f"{_plain(z / 1000)} m"


def stirrups_text(stirrups: Stirrups) -> str:
    diameter, pitch, legs, _ = stirrups.sizes
    return f"Ø{_plain(diameter)}/{_plain(pitch / 10)} cm" + (
        f" a {_plain(legs)} bracci" if legs != 2 else ""
    )


def bar_text(bar: BarRun, length: float) -> str:
    layer = bar.layer
    keys = [f"lato: {layer.face}", f"barre: {layer.steel}"]
    keys += [f"fila: {layer.row}"] * (layer.row > 1)
    keys += [f"da: {_metres(bar.start.value)}"] * (bar.start.value > 0)
    keys += [f"a: {_metres(bar.end.value)}"] * (bar.end.value < length)
    hooks = zip(("sx", "dx"), bar.hooks, strict=True)
    keys += [f"gancio_{side}: {_plain(hook.value / 10)} cm" for side, hook in hooks if hook]
    return f"{{{', '.join(keys)}}}"


def beam_keys(beam: Beam) -> dict[str, Value]:
    """The reinforcement that a beam has, as the values of its keys."""
    keys: dict[str, Value] = {}
    if beam.bars:
        web = [f"{{lato: parete, barre: {beam.web_bars}}}"] if beam.web_bars else []
        keys["barre"] = [bar_text(bar, beam.length) for bar in beam.bars] + web
    if beam.zones:
        zones = [
            f"{{staffe: {stirrups_text(s)}, da: {_metres(a)}, a: {_metres(b)}}}"
            for s, a, b in beam.zones
        ]
        keys["staffe"] = zones if len(zones) > 1 else stirrups_text(beam.zones[0].stirrups)
    return keys


def column_keys(column: Column) -> dict[str, Value]:
    keys: dict[str, Value] = {}
    if cage := column.cage:
        counts = {
            "lato_b": cage.along_b,
            "lato_h": cage.along_h,
            "legature_b": cage.ties_b,
            "legature_h": cage.ties_h,
        }
        size = _plain(cage.diameter.value)
        parts: dict[str, object] = {"diametro": f"{size} mm", **counts}
        if any(cage.thinner):
            parts = {"spigoli": f"4Ø{size}", **counts}
            for key, thinner in zip(("lato_b", "lato_h"), cage.thinner, strict=True):
                between = counts[key] - 2
                parts[key] = between and f"{between}Ø{_plain((thinner or cage.diameter).value)}"
        listed = ", ".join(f"{key}: {value}" for key, value in parts.items() if value)
        keys["barre"] = f"{{{listed}}}" if cage.along_h else str(cage)
    if column.stirrups:
        keys["staffe"] = _ties_text(column, column.stirrups)
    return keys


def _ties_text(column: Column, stirrups: Stirrups) -> str:
    if not (column.critical_pitch or column.joint_hoops):
        return stirrups_text(stirrups)
    diameter, pitch, legs, _ = stirrups.sizes
    keys = [
        f"diametro: {_plain(diameter)} mm",
        f"passo: {_plain(pitch / 10)} cm",
        f"bracci: {_plain(legs)}",
    ]
    if column.critical_pitch:
        keys.append(f"passo_critico: {_plain(column.critical_pitch.value / 10)} cm")
    if column.joint_hoops:
        keys.append(f"nodo: {stirrups_text(column.joint_hoops)}")
    return f"{{{', '.join(keys)}}}"


def _flow(value: Value, indent: int) -> str:
    """In brackets, an item a line: valid wherever a value may stand."""
    if isinstance(value, str):
        return value
    margin = "\n" + " " * (indent + 2)
    if isinstance(value, list):
        return f"[{margin}{f',{margin}'.join(value)}]"
    return (
        f"{{{margin}"
        + f",{margin}".join(f"{k}: {_flow(v, indent + 2)}" for k, v in value.items())
        + "}"
    )


def _block(value: Value, indent: int) -> str:
    margin = "\n" + " " * (indent + 2)
    if isinstance(value, str):
        return f" {value}"
    if isinstance(value, list):
        return "".join(f"{margin}- {item}" for item in value)
    return "".join(f"{margin}{key}:{_block(item, indent + 2)}" for key, item in value.items())


def _belongs(member: str, group: Entries) -> bool:
    """Whether a group's `piani` and `fili` take in a member such as T2 or PB2."""
    line = member.rstrip("0123456789")
    for key, own in (("piani", member[len(line) :]), ("fili", line[1:])):
        if (node := entry(group, key)) is not None:
            listed = ",".join(node if isinstance(node, list) else [node]).upper().split(",")
            if own not in (item.strip().lstrip("0") for item in listed):
                return False
    return True


def groups_of(node: Entries, key: str) -> list[Entries]:
    """The groups under a key of a structure, where one may stand for a list."""
    found = entry(node, key)
    return found if isinstance(found, list) else [found] if found else []


class Rewrite:
    """Edits to a project's text, each replacing one value and leaving comments where they are."""

    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self.root, _ = document.parse(text, name)
        self._line_starts = [0, *(i + 1 for i, character in enumerate(text) if character == "\n")]
        self._edits: dict[tuple[int, str], _Edit] = {}

    @property
    def elements(self) -> Sequence[Entries]:
        found: Sequence[Entries] = entry(self.root, "elementi")
        return found

    def _offset(self, mark: tuple[int, int]) -> int:
        return self._line_starts[mark[0]] + mark[1]

    def replace_auto(self, node: Entries, keys: Mapping[str, Value]) -> None:
        for key, value in keys.items():
            if is_auto(entry(node, key)):
                self.set(node, key, value)

    def fix_cover(self, nodes: Iterable[Entries], covers: Iterable[Datum | None]) -> None:
        """All the members of an element have the same automatic cover."""
        chosen = next((cover for cover in covers if cover and cover.designed), None)
        for node in nodes:
            self.replace_auto(node, {"copriferro": f"{chosen.value:g} mm"} if chosen else {})

    def replace_auto_by_member(
        self, groups: Sequence[Entries], members: Mapping[str, Mapping[str, Value]]
    ) -> None:
        """In a frame's groups, each `auto` becomes the values of the members it stood for."""
        for key in ("barre", "staffe"):
            left = dict(members)
            for group in reversed(groups):
                node = entry(group, key)
                if is_by_member(node):
                    for name in node:
                        if key in (own := left.pop(name.upper(), {})):
                            self.replace_auto(node, {values.fold(name): own[key]})
                elif node is not None:
                    own_members = {n: left.pop(n) for n in list(left) if _belongs(n, group)}
                    if chosen := {
                        name: keys.get(key, "auto") for name, keys in own_members.items()
                    }:
                        self.replace_auto(group, {key: chosen})

    def set(self, node: Entries, key: str, value: Value) -> None:
        first = next(iter(node.spans.values())).key
        indent = first[1]
        span = next((span for typed, span in node.spans.items() if values.fold(typed) == key), None)
        if span is None:  # inherited through `<<`: the mapping gets a key of its own
            start = end = self._offset(first)
            text = (
                f"{key}: {_flow(value, indent)}, "
                if node.flow
                else f"{key}:{_block(value, indent)}\n{' ' * indent}"
            )
        else:
            start, end = self._offset(span.start), self._offset(span.end)
            text = _flow(value, indent)
            if not (node.flow or isinstance(value, str)):
                comment = self.text[end:].partition("\n")[0]
                start -= self.text[start - 1] == " "
                end, text = end + len(comment), comment + _block(value, indent)
        self._edits[start, key] = _Edit(start, end, text)

    def result(self) -> str:
        text = self.text
        for edit in sorted(self._edits.values(), reverse=True):
            text = text[: edit.start] + edit.text + text[edit.end :]
        return text
