"""The subset of Markdown that the engineer's paragraphs may use.

Engineers write sums in them, so a sign is markup only where it cannot be arithmetic. HTML, links,
entities and backslashes stay plain text.
"""

from __future__ import annotations

import re
from functools import cache
from typing import TYPE_CHECKING
from urllib.parse import unquote

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_inline import StateInline

_OPENING, _CLOSING = '([«“"', '.,;:!?)]»”"'
_JOINING = "'’/-–—"
_COMPARISON = re.compile(r">[ \t]*(?:=|[-+−]?[0-9]+(?![0-9]|[.)] ))")


def _neighbours(text: str, start: int, end: int) -> tuple[str, str]:
    """The characters on each side of some marks, past any other marks of emphasis."""
    while start and text[start - 1] in "*_":
        start -= 1
    while end < len(text) and text[end] in "*_":
        end += 1
    return text[start - 1] if start else " ", text[end : end + 1] or " "


def _emphasis(state: StateInline, silent: bool) -> bool:
    """Only round whole words: `b*h*25` and `2*(a+b)*3` are products."""
    from markdown_it.rules_inline import emphasis

    start, known = state.pos, len(state.delimiters)
    if not emphasis.tokenize(state, silent):
        return False
    nearby = max(start - 8, 0)
    before, after = _neighbours(
        state.src[nearby : state.pos + 8], start - nearby, state.pos - nearby
    )
    opens = (before.isspace() or before in _OPENING + _JOINING) and after not in ".,;:)]»”"
    closes = (after.isspace() or after in _CLOSING + _JOINING) and before not in "([«“"
    if before == after == '"':
        opens = closes = False
    for mark in state.delimiters[known:]:
        mark.open, mark.close = mark.open and opens, mark.close and closes
    return True


def _code(state: StateInline, silent: bool) -> bool:
    """A backtick after a letter is an accent."""
    from markdown_it.rules_inline import backtick

    return not state.src[state.pos - 1 : state.pos].isalnum() and backtick(state, silent)


def _quotation(state: StateBlock, line: int, last: int, silent: bool) -> bool:
    """`> 25 mm` is a comparison."""
    from markdown_it.rules_block import blockquote

    start = state.bMarks[line] + state.tShift[line]
    return not _COMPARISON.match(state.src, start) and blockquote(state, line, last, silent)


def parser() -> MarkdownIt:
    from markdown_it import MarkdownIt

    markdown = MarkdownIt("zero", {"maxNesting": 10})
    markdown.inline.ruler.at("emphasis", _emphasis)
    markdown.inline.ruler.at("backticks", _code)
    markdown.block.ruler.at("blockquote", _quotation, {"alt": ["paragraph", "blockquote", "list"]})
    blocks = ["list", "heading", "blockquote", "table"]
    return markdown.enable([*blocks, "emphasis", "backticks", "image", "newline"])


@cache
def _shared() -> MarkdownIt:
    return parser()


def image_names(text: str) -> list[str]:
    tokens = (child for token in _shared().parse(text) for child in token.children or ())
    return [unquote(str(token.attrs["src"])) for token in tokens if token.type == "image"]
