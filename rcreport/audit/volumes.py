"""The steps of a long trace, cut into files that a filing portal accepts."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterator, Sequence

UPLOAD_LIMIT = 20_000_000  # bytes: the lowest cap known among the regional portals
NAME = re.compile(r"traccia-[1-9]\d*\.json")
_BETWEEN, _OPEN, _CLOSE = b",\n", b"[\n", b"\n]\n"

# A compressed block of steps, one a line, and a range of its text.
Piece = tuple[bytes, int, int]


def _text(pieces: Sequence[Piece]) -> Iterator[bytes]:
    for index, (block, start, end) in enumerate(pieces):
        yield _BETWEEN * bool(index) + zlib.decompress(block)[start:end]


class Volume:
    """Its text is made afresh each time that it is read, so that a whole trace is never held."""

    def __init__(self, opening: bytes = _OPEN, closing: bytes = _CLOSE) -> None:
        self.opening, self.closing = opening, closing
        self.pieces: list[Piece] = []
        self.size = len(opening) + len(closing)

    def add(self, block: bytes, start: int, end: int) -> None:
        self.size += end - start + len(_BETWEEN) * bool(self.pieces)
        self.pieces.append((block, start, end))

    def __iter__(self) -> Iterator[bytes]:
        yield self.opening
        yield from _text(self.pieces)
        yield self.closing


def whole(opening: bytes, blocks: Sequence[bytes], closing: bytes) -> Volume:
    volume = Volume(opening, closing)
    for block in blocks:
        volume.add(block, 0, len(zlib.decompress(block)))
    return volume


def cut(blocks: Sequence[bytes]) -> dict[str, Volume]:
    """By name and in order. Only a single step can make one pass the limit."""
    volumes = [Volume()]
    for block in blocks:
        text, start = zlib.decompress(block), 0
        while start < len(text):
            last = volumes[-1]
            end = start + max(UPLOAD_LIMIT - last.size - len(_BETWEEN), 0)
            end = len(text) if end >= len(text) else text.rfind(_BETWEEN, start, end)
            if end < 0 and last.pieces:
                volumes.append(Volume())
                continue
            if end < 0 and (end := text.find(_BETWEEN, start)) < 0:
                end = len(text)
            last.add(block, start, end)
            start = end + len(_BETWEEN)
    return {f"traccia-{n}.json": volume for n, volume in enumerate(volumes, 1)}
