"""The two ways a run is refused: bad input, or a broken installation."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple


class Source(NamedTuple):
    """A place in one of the user's files. Line 0 is the file as a whole."""

    file: str
    line: int = 0
    column: str = ""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}, colonna {self.column}" if self.column else place


@dataclass(frozen=True)
class Problem:
    """An error or a warning about the input, in Italian.

    A warning's `finding` is what the report says of it, where `message` also gives advice that is
    meant for the terminal. The report leaves out one whose finding is empty.
    """

    source: Source
    message: str
    finding: str | None = None

    @property
    def reported(self) -> str:
        return self.message if self.finding is None else self.finding

    def __str__(self) -> str:
        return f"{self.source}: {self.message}"


class InputError(Exception):
    """The input is refused; `problems` holds every cause found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda p: p.source[:2]))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class InstallationError(Exception):
    """The machine lacks something the program needs; the message says how to get it."""


def refusal(source: Source, message: str) -> InputError:
    return InputError([Problem(source, message)])


def warning(source: Source, finding: str, advice: str) -> Problem:
    return Problem(source, f"{finding}: {advice}", finding)


def quoted(text: str) -> str:
    """The user's text, short and printable, for a message."""
    clean = "".join(c if c.isprintable() else " " for c in text[:61])
    return f"«{clean[:60]}…»" if len(clean) > 60 else f"«{clean}»"


def suggestion(word: str, known: Iterable[str]) -> str:
    """The likely fix for a mistyped word, or else the list of valid ones."""
    names = {name.casefold(): name for name in known}
    close = get_close_matches(word.casefold()[:60], names, n=1, cutoff=0.7)
    if close:
        return f"forse intendevi {names[close[0]]}"
    return "puoi usare " + ", ".join(names.values())
