"""YAML text in; a tree of text, lists and mappings out, each node with its line.

The tree is built from the parser's events, so that no value is ever typed by YAML's own rules
(`030` as octal, `no` as false), a repeated key is caught, and size and depth are bounded.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import yaml

from rcreport.errors import InputError, Problem, Source, quoted, refusal
from rcreport.spec import limits
from rcreport.spec.values import fold

# A comma between digits is a decimal comma, even inside [...] or {...}; it is hidden from YAML
# behind one private character. It separates items before a bar count or a number with a point.
_HIDDEN_COMMA = "\ue000"
_DECIMAL_COMMA = re.compile(
    r"(?<=\d),(?=\d)(?!\d{1,2}\.\d)(?!\d+ ?(?:[ØøφΦϕ⌀∅]|fi))", re.IGNORECASE
)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_SYNTAX = {
    "mapping values": "due punti inattesi: controlla il rientro, o metti il testo tra virgolette",
    "cannot start any token": "carattere non ammesso: rientra con spazi, non con tabulazioni, e "
    "metti tra virgolette un testo che inizia con un simbolo",
    "tab character": "tabulazione nel rientro: usa gli spazi",
    "',' or '}'": "manca una virgola o la parentesi graffa di chiusura",
    "',' or ']'": "manca una virgola o la parentesi quadra di chiusura",
    "expected ':'": "mancano i due punti, seguiti da uno spazio, dopo la chiave",
    "end of stream": "virgolette aperte e mai chiuse",
    "nesting": f"annidamento oltre il limite di {limits.NESTING} livelli",
    "escape": "barra rovesciata tra virgolette doppie: usa le virgolette semplici",
}


class Text(str):
    __slots__ = ("source",)
    source: Source


class Items(list[Any]):
    __slots__ = ("source",)
    source: Source


class TextRange(NamedTuple):
    """Where a key stands, and where its value starts and ends, each as (line, column) from 0."""

    key: tuple[int, int]
    start: tuple[int, int]
    end: tuple[int, int]


class Entries(dict[Text, Any]):
    """A mapping. `spans` locates the entries that hold one value, for writing it back."""

    __slots__ = ("flow", "source", "spans")
    source: Source
    flow: bool
    spans: dict[str, TextRange]


Node = Text | Items | Entries


def text_at(value: str, source: Source) -> Text:
    text = Text(value)
    text.source = source
    return text


def items_at(values: list[Any], source: Source) -> Items:
    items = Items(values)
    items.source = source
    return items


def entries_at(values: dict[str, Any], source: Source) -> Entries:
    """A mapping made by the program, as if the user had typed it at `source`."""
    entries = Entries()
    entries.source, entries.flow, entries.spans = source, True, {}
    for key, value in values.items():
        typed = isinstance(value, Text) or not isinstance(value, str)
        entries[text_at(key, source)] = value if typed else text_at(value, source)
    return entries


class _Composer:
    def __init__(self, events: Iterator[Any], name: str) -> None:
        self.events, self.name = events, name
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0
        self.problems: list[Problem] = []

    def node(self, event: Any, depth: int) -> Node:
        source = Source(self.name, event.start_mark.line + 1)
        before = self.count
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise refusal(source, f"il riferimento {quoted(f'*{event.anchor}')} non è definito")
            node, size = self.anchors[event.anchor or ""]
            self._count(size, source)
            return node
        self._count(1, source)
        if event.tag:
            raise refusal(source, f"le etichette YAML come {quoted(event.tag)} non sono ammesse")
        if isinstance(event, yaml.ScalarEvent):
            if event.style == '"' and _UNPRINTABLE.search(event.value):
                raise refusal(source, f"carattere non stampabile in {quoted(event.value)}")
            node = text_at(event.value.replace(_HIDDEN_COMMA, ",").strip(), source)
        elif depth >= limits.NESTING:
            raise refusal(source, f"annidamento oltre il limite di {limits.NESTING} livelli")
        elif isinstance(event, yaml.SequenceStartEvent):
            node = items_at([self.node(e, depth + 1) for e in self._inside()], source)
        else:
            node = self._mapping(source, depth + 1)
            node.flow = bool(event.flow_style)
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - before
        return node

    def _count(self, size: int, source: Source) -> None:
        self.count += size
        if self.count > limits.NODES:
            message = f"il file supera il limite di {limits.NODES} valori, riferimenti (*) compresi"
            raise refusal(source, message)

    def _inside(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, source: Source, depth: int) -> Entries:
        entries = entries_at({}, source)
        inherited: list[Node] = []
        for event in self._inside():
            key = self.node(event, depth)
            start = next(self.events)
            value = self.node(start, depth)
            if not isinstance(key, Text):
                raise refusal(key.source, "una chiave deve essere un testo semplice")
            if not entries.spans or isinstance(value, Text):
                marks = event.start_mark, start.start_mark, start.end_mark
                entries.spans[key] = TextRange(*[(mark.line, mark.column) for mark in marks])
            if key == "<<":
                inherited += value if isinstance(value, Items) else [value]
            elif key in entries:
                first = next(k for k in entries if k == key).source.line
                message = f"chiave {quoted(key)} ripetuta (già alla riga {first}): tienine una sola"
                self.problems.append(Problem(key.source, message))
            else:
                entries[key] = value
        for other in inherited:
            if not isinstance(other, Entries):
                raise refusal(source, "«<<» vuole il riferimento a un gruppo di chiavi")
            own = set(map(fold, entries))
            entries.update({key: value for key, value in other.items() if fold(key) not in own})
        return entries


def parse(text: str, name: str) -> tuple[Node, list[Problem]]:
    """The tree, and the problems that did not stop the reading."""
    events = yaml.parse(_DECIMAL_COMMA.sub(_HIDDEN_COMMA, text), Loader=_LOADER)
    composer = _Composer(events, name)
    root = None
    try:
        for event in events:
            if isinstance(event, yaml.NodeEvent):
                node = composer.node(event, 0)
                if root and node:
                    raise refusal(
                        node.source, "il file contiene più documenti: togli la riga «---»"
                    )
                root = root or node
    except yaml.YAMLError as error:
        raise InputError([*composer.problems, _syntax_problem(error, text, name)]) from error
    if not root:
        raise refusal(Source(name, 1), "il file è vuoto")
    return root, composer.problems


def _syntax_problem(error: yaml.YAMLError, text: str, name: str) -> Problem:
    english = str(getattr(error, "problem", ""))
    why = next(
        (italian for key, italian in _SYNTAX.items() if key in english),
        "controlla rientri, due punti e parentesi",
    )
    # An unclosed bracket or quote, or a missing colon, is noticed only further on.
    late = any(key in english for key in ("',' or", "expected ':'", "end of stream"))
    mark = getattr(error, "context_mark" if late else "problem_mark", None)
    lines = text.split("\n")
    line = min(mark.line, len(lines) - 1) if mark else 0
    shown = quoted(lines[line].strip())
    return Problem(Source(name, line + 1), f"sintassi YAML non valida in {shown}: {why}")
