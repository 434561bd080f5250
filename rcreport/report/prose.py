"""The engineer's Markdown as HTML. Images come only from those that the project has loaded."""

from __future__ import annotations

from functools import cache
from typing import Any
from urllib.parse import quote, unquote

from markupsafe import Markup

from rcreport.model.prose import parser


def image_url(name: str) -> str:
    return "immagine:" + quote(name, safe="")


def _image(renderer: Any, tokens: Any, index: int, options: Any, env: Any) -> str:
    token = tokens[index]
    caption = renderer.renderInlineAsText(token.children, options, env)
    html = Markup('<span class="picture"><img src="{}" alt=""><span>{}</span></span>')
    return str(html.format(image_url(unquote(token.attrs["src"])), caption))


def _item(_renderer: Any, tokens: Any, index: int, *_: Any) -> str:
    """An item keeps its own number or sign, which may be a year, a minus or a product."""
    token = tokens[index]
    return f"""<li style="list-style-type:'{token.info}{token.markup} '">"""


@cache
def _markdown() -> Any:
    markdown = parser()
    markdown.add_render_rule("image", _image)
    markdown.add_render_rule("list_item_open", _item)
    # The report's own headings are numbered and bookmarked; the engineer's come beneath them.
    markdown.add_render_rule("heading_open", lambda *_: "<h4>")
    markdown.add_render_rule("heading_close", lambda *_: "</h4>")
    return markdown


def to_html(text: str) -> Markup:
    return Markup(f'<div class="prose">{_markdown().render(text)}</div>')
