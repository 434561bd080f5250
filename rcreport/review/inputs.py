"""The differences between two projects' inputs, in the words of the files themselves."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import zip_longest

from rcreport.audit.changes import ABSENT, Change
from rcreport.audit.delivery import Delivery
from rcreport.model.project import Project
from rcreport.spec import document, values
from rcreport.spec.document import Entries, Items, Node, Text
from rcreport.spec.folder import decode
from rcreport.spec.project import entry
from rcreport.spec.tables.headers import MEASURES
from rcreport.trace.numbers import EXACT, quantity

_PLACES = re.compile(r"Source\(file=.*?, line=\d+, column=.*?\)|note=(['\"]).*?\1")
_LONGEST = 120


def _meaning(node: Node | None) -> object:
    """Equal for two spellings of one value."""
    if isinstance(node, Entries):
        return tuple(
            sorted(((values.fold(key), _meaning(value)) for key, value in node.items()), key=repr)
        )
    if isinstance(node, Items):
        return tuple(map(_meaning, node))
    return node and values.canonical(node)


def _written(node: Node | None) -> str:
    if isinstance(node, Entries):
        text = "{" + ", ".join(f"{key}: {_written(value)}" for key, value in node.items()) + "}"
    elif isinstance(node, Items):
        text = "[" + ", ".join(map(_written, node)) + "]"
    else:
        text = ABSENT if node is None else " ".join(node.split())
    return text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…"


def _name(node: Node | None) -> str:
    found = node and (entry(node, "id") or entry(node, "nome"))
    return found if isinstance(found, Text) else ""


def _pairs(old: Items, new: Items) -> Iterator[tuple[str, Node | None, Node | None]]:
    """Items are matched by their id or name where they have one, and otherwise by their content."""
    before, after = ([_name(item) or _meaning(item) for item in side] for side in (old, new))
    for _, a, a_end, b, b_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        for offset, (one, other) in enumerate(zip_longest(old[a:a_end], new[b:b_end])):
            yield (
                _name(other) or _name(one) or f"n. {(a if other is None else b) + offset + 1}",
                one,
                other,
            )


def _differences(path: list[str], old: Node | None, new: Node | None) -> Iterator[Change]:
    if _meaning(old) == _meaning(new):
        return
    if isinstance(old, Entries) and isinstance(new, Entries):
        for folded, key in {values.fold(key): key for key in (*old, *new)}.items():
            yield from _differences([*path, key], entry(old, folded), entry(new, folded))
    elif isinstance(old, Items) and isinstance(new, Items):
        for name, one, other in _pairs(old, new):
            yield from _differences([*path, name], one, other)
    else:
        yield Change(
            " › ".join(path[1:] if path[:1] == ["elementi"] else path), _written(old), _written(new)
        )


def tree_of(project: Project | Delivery) -> Node:
    return document.parse(decode(project.files[project.file], project.file), project.file)[0]


def _from_files(project: Project) -> dict[str, str]:
    """Each force that comes from a table in another file."""
    return {
        f"{element.id} › {row} › {key}": quantity(datum.value, MEASURES[key].unit, EXACT)
        for element in project.elements
        for row, key, datum in element.given_forces()
        if datum and datum.source and datum.source.file != project.file
    }


def input_changes(old: Project, new: Project) -> list[Change]:
    def substance(project: Project) -> str:
        return _PLACES.sub(
            "",
            repr(
                (
                    project.heading,
                    project.site,
                    project.elements,
                    project.notes,
                    project.images,
                    project.templates,
                )
            ),
        )

    if substance(old) == substance(new):
        return []
    changes = list(_differences([], tree_of(old), tree_of(new)))
    before, after = _from_files(old), _from_files(new)
    changes += [
        Change(name, before.get(name, ABSENT), after.get(name, ABSENT))
        for name in before | after
        if before.get(name) != after.get(name)
    ]
    others = {*old.images, *new.images, *(f for p in (old, new) for f, _ in p.templates.values())}
    return changes + _file_changes(old, new, others)


def text_changes(old: Project | Delivery, new: Project | Delivery) -> list[Change]:
    """For projects that cannot both be read: their keys, and which of their other files differ."""
    others = {*old.files, *new.files} - {old.file, new.file}
    return [*_differences([], tree_of(old), tree_of(new)), *_file_changes(old, new, others)]


def _file_changes(
    old: Project | Delivery, new: Project | Delivery, names: Iterable[str]
) -> list[Change]:
    return [
        Change(
            name,
            "presente" if name in old.files else ABSENT,
            "modificato" if name in new.files else ABSENT,
        )
        for name in sorted(names)
        if old.files.get(name) != new.files.get(name)
    ]
