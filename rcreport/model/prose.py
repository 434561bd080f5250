"""The subset of Markdown that the engineer's paragraphs may use. HTML and links stay plain text."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING
from urllib.parse import unquote

if TYPE_CHECKING:
    from markdown_it import MarkdownIt


def parser() -> MarkdownIt:
    from markdown_it import MarkdownIt

    allowed = [
        "list",
        "heading",
        "blockquote",
        "table",
        "emphasis",
        "backticks",
        "image",
        "escape",
        "newline",
    ]
    return MarkdownIt("zero", {"maxNesting": 10}).enable(allowed)


@cache
def _shared() -> MarkdownIt:
    return parser()


def image_names(text: str) -> list[str]:
    tokens = (child for token in _shared().parse(text) for child in token.children or ())
    return [unquote(str(token.attrs["src"])) for token in tokens if token.type == "image"]
