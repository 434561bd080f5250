"""The one place where the user's files are opened and decoded."""

from __future__ import annotations

import codecs
import os
import posixpath
import re
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path

from rcreport.errors import Source, quoted, refusal
from rcreport.files import cause
from rcreport.spec import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\ue000\ufffe\uffff]")
_SPACES = re.compile("[\u00a0\u2007\u2009\u202f]")


class Folder:
    """Files by name, from a directory or from the copies in a trace. Keeps what it has read."""

    def __init__(self, origin: Path | Mapping[str, bytes]) -> None:
        self.origin = origin
        self.files: dict[str, bytes] = {}

    def notice(self, name: str) -> None:
        """Called before a file or folder is looked for, found or not."""

    def read(self, name: str, asked_at: Source) -> bytes:
        self.notice(name)
        if name not in self.files:
            try:
                data = self._fetch(name)
            except (OSError, ValueError) as error:
                why = cause(error) if isinstance(error, OSError) else "nome non valido"
                raise refusal(asked_at, f"impossibile leggere {quoted(name)}: {why}") from error
            if len(data) > limits.FILE_BYTES:
                megabytes = limits.FILE_BYTES // 10**6
                raise refusal(asked_at, f"{quoted(name)} supera il limite di {megabytes} MB")
            if len(data) + sum(map(len, self.files.values())) > limits.PROJECT_BYTES:
                megabytes = limits.PROJECT_BYTES // 10**6
                raise refusal(asked_at, f"i file del progetto superano in tutto {megabytes} MB")
            self.files[name] = data
        return self.files[name]

    def inside(self, name: str, asked_at: Source) -> str:
        """The name in normal form; refused unless it lies within the project's folder."""
        normal = posixpath.normpath(name.replace("\\", "/"))
        escapes = (
            normal.startswith(("/", "../")) or normal == ".." or ":" in normal or "\0" in normal
        )
        if isinstance(self.origin, Path) and not escapes:
            escapes = not Path(os.path.realpath(self.origin / normal)).is_relative_to(
                self.origin.resolve()
            )
        if escapes:
            raise refusal(asked_at, f"{quoted(name)} non è nella cartella del progetto: copialo lì")
        return normal

    def listing(self, folder: str) -> list[str]:
        """The files beneath a folder, but for hidden ones; one more than the limit if there are more."""
        self.notice(folder)
        names: Iterable[str] = (
            self.origin
            if not isinstance(self.origin, Path)
            else (
                path.relative_to(self.origin).as_posix()
                for path in (self.origin / folder).rglob("*")
                if path.is_file()
            )
        )
        found = (name for name in names if name.startswith(f"{folder}/") and "/." not in name)
        return sorted(islice(found, limits.TEMPLATES + 1))

    def _fetch(self, name: str) -> bytes:
        if not isinstance(self.origin, Path):
            if name not in self.origin:
                raise FileNotFoundError(2, name)
            return self.origin[name]
        path = self.origin / name.replace("\\", "/")
        if path.exists() and not (path.is_file() or path.is_dir()):
            raise ValueError(name)  # a device or a pipe could block for ever
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # "Ã" before a symbol is an accented letter in UTF-8: the file is that, but damaged.
        return "utf-8" if re.search(b"\xc3[\x80-\xbf]", data) else "cp1252"
    return "utf-8"


def decode(data: bytes, name: str) -> str:
    """UTF-8, UTF-16 or Windows-1252 as text with plain spaces and line feeds."""
    try:
        text = data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        message = "codifica non riconosciuta: salva il file come testo UTF-8"
        raise refusal(Source(name, line), message) from error
    text = _SPACES.sub(" ", re.sub(r"\r+\n?(?<=\n)|\r", "\n", text)).rstrip("\x1a")
    if found := _CONTROL.search(text):
        line = text.count("\n", 0, found.start()) + 1
        message = (
            f"carattere non stampabile (U+{ord(found[0]):04X}): il file non è di testo semplice"
        )
        raise refusal(Source(name, line), message)
    return text
