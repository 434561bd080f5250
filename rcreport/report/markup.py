"""Formulas and symbols as HTML and CSS, so that they stay searchable text."""

from __future__ import annotations

import re

from markupsafe import Markup, escape

from rcreport.trace import notation, units
from rcreport.trace.notation import Notation, Typeset

_WIDEST_FRACTION = 80  # characters; a wider one is written with a slash, so that it can wrap
_SUPERSCRIPTS = {"⁴": "<sup>4</sup>", "⁻¹": "<sup>−1</sup>"}  # which the text face lacks
_UPRIGHT = re.compile(r"^(cot|Δ|Σ|Ø)")


class Html(Notation):
    def symbol(self, symbol: str) -> Typeset:
        letter, subscript = notation.symbol_parts(symbol)
        *upright, italic = _UPRIGHT.split(letter)
        text = "".join(upright) + (f"<i>{escape(italic)}</i>" if italic else "")
        text += f"<sub>{escape(subscript)}</sub>" if subscript else ""
        return Typeset(text, width=1.2 * len(letter) + 0.68 * len(subscript))

    def plain(self, text: str) -> str:
        text = text.replace("<", "&lt;").replace(">", "&gt;")
        for character, markup in _SUPERSCRIPTS.items():
            text = text.replace(character, markup)
        return text

    def raised(self, base: Typeset, exponent: Typeset) -> Typeset:
        text = f"{base.text}<sup>{exponent.text}</sup>"
        if base.text.startswith("cot<i>"):
            text = f"cot<sup>{exponent.text}</sup>{base.text.removeprefix('cot')}"
        return (
            super()
            .raised(base, exponent)
            ._replace(text=text, width=base.width + 0.7 * exponent.width, tall=base.tall)
        )

    def fraction(self, top: Typeset, bottom: Typeset) -> Typeset:
        slashed, width = self.slashed(top, bottom), max(top.width, bottom.width) + 1
        if width > _WIDEST_FRACTION:
            return slashed
        text = f'<span class="frac"><span>{top.text}</span><span class="den">{bottom.text}</span></span>'
        return slashed._replace(text=text, width=width, tall=True, level=notation.POWER)

    def root(self, inner: Typeset) -> Typeset:
        return Typeset(f'√<span class="root">{inner.text}</span>', notation.POWER, inner.width + 4)

    def brackets(self, inner: Typeset, pair: str = "()") -> Typeset:
        piece = super().brackets(inner, pair)
        if not inner.tall:
            return piece
        left, right = (f'<span class="tall">{bracket}</span>' for bracket in pair)
        return piece._replace(text=f"{left}{inner.text}{right}", width=piece.width + 1.5)


HTML = Html()


def symbol(name: str) -> Markup:
    return Markup(HTML.symbol(name).text)


def unit(name: str) -> Markup:
    return Markup(HTML.plain(units.printed(name)))


def prose(text: str) -> Markup:
    """The program's own text, with `$f_cd$` set as a symbol. Never for the user's."""
    parts = text.split("$")
    return Markup("").join(symbol(p) if i % 2 else escape(p) for i, p in enumerate(parts))


def short_clause(clause: str) -> str:
    """A clause for the margin, where the NTC goes without saying."""
    return (
        clause.removeprefix("NTC 2018 ")
        .replace("Circ. 7/2019", "Circ.")
        .replace("EN 1992-1-1", "EC2")
    )
