"""A worked line's markup as native equations (OMML).

The markup of `report/markup.py` holds the whole structure of a formula, so the equation has the
very digits, signs and brackets of the PDF.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rcreport.report.word.source import Element, classes, contents, escaped

_SIGNS = (" + ", " − ", " · ", " = ")
_TOKEN = re.compile(r"( [-+−·=] |; |[()|·/−])")
_BREAKS = ((" = ",), ("; ",), (" + ", " − "), (" · ", "/"))
_CHARACTER = 2.1  # millimetres, at the 12 points in which LibreOffice sets every equation
_TOLERATED = 1.1  # that estimate is generous
_UPRIGHT = '<m:rPr><m:nor/></m:rPr><w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_MATH = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'


class _Atom(NamedTuple):
    """Either `text` that is still to be set, or finished `xml`."""

    text: str = ""
    xml: str = ""
    width: float = 0


def _run(text: str, upright: bool) -> str:
    style = _UPRIGHT if upright else _MATH
    return f'<m:r>{style}</w:rPr><m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _width(atoms: Iterable[_Atom]) -> float:
    return sum(atom.width for atom in atoms)


def _set(atoms: list[_Atom]) -> str:
    """A sign between two terms is an operator; numbers, units and names are upright text."""
    pieces, text = [], ""
    for index, atom in enumerate(atoms):
        operator = atom.text in _SIGNS and 0 < index < len(atoms) - 1
        if atom.xml or operator:
            pieces += [_run(text, True) if text else "", atom.xml or _run(atom.text[1], False)]
            text = ""
        else:
            text += atom.text
    return "".join(pieces) + (_run(text, True) if text or not pieces else "")


def _flat(element: Element) -> Iterator[Element | str]:
    for item in contents(element):
        if isinstance(item, str) or item.tag in ("i", "sub", "sup") or is_built(item):
            yield item
        else:
            yield from _flat(item)


def _tokens(element: Element) -> Iterator[Element | str]:
    for is_text, items in groupby(_flat(element), lambda item: isinstance(item, str)):
        if is_text:
            yield from filter(None, _TOKEN.split("".join(items).replace("=\u00a0", "= ")))
        else:
            yield from items


def is_built(element: Element) -> bool:
    """Whether it is a fraction or a root, which plain text cannot show."""
    return "root" in classes(element) or ("frac" in classes(element) and len(element) == 2)


def _built(element: Element, before: list[_Atom]) -> _Atom:
    """An index or an exponent takes the last of `before` as its base."""
    if element.tag == "i":
        return _Atom(xml=_run(element.text_content(), False), width=1.2)
    if is_built(element) and "root" not in classes(element):
        top, bottom = (_atoms(side) for side in element)
        xml = f"<m:f><m:num>{_set(top)}</m:num><m:den>{_set(bottom)}</m:den></m:f>"
        return _Atom(xml=xml, width=max(_width(top), _width(bottom)))
    inner = _atoms(element)
    if element.tag not in ("sub", "sup"):
        bare = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
        return _Atom(xml=f"<m:rad>{bare}<m:e>{_set(inner)}</m:e></m:rad>", width=_width(inner) + 2)
    base, tag = [before.pop()] if before else [], element.tag
    script = f"<m:e>{_set(base)}</m:e><m:{tag}>{_set(inner)}</m:{tag}>"
    name = f"m:s{tag.title()}"
    return _Atom(xml=f"<{name}>{script}</{name}>", width=_width(base) + 0.7 * _width(inner))


def _bracketed(inner: list[_Atom], pair: str, widest: float) -> list[_Atom]:
    """Brackets that grow with what they hold, unless that is too wide for one equation."""
    if _width(inner) > widest - 4:
        return [_Atom(pair[0], width=1), *inner, _Atom(pair[1], width=1)]
    signs = f'<m:dPr><m:begChr m:val="{pair[0]}"/><m:endChr m:val="{pair[1]}"/></m:dPr>'
    return [_Atom(xml=f"<m:d>{signs}<m:e>{_set(inner)}</m:e></m:d>", width=_width(inner) + 1.5)]


def _in_line(element: Element, widest: float) -> list[_Atom]:
    """A fraction with a slash, or a root with brackets, so that it can be broken."""
    if "root" in classes(element):
        return [_Atom("√", width=1), *_bracketed(_atoms(element, widest), "()", widest)]
    top, bottom = (_bracketed(_atoms(side, widest), "()", widest) for side in element)
    return [*top, _Atom("/", width=1), *bottom]


def _atoms(parent: Element, widest: float = math.inf) -> list[_Atom]:
    atoms: list[_Atom] = []
    opened: list[int] = []
    for token in _tokens(parent):
        if not isinstance(token, str):
            built = _built(token, atoms)
            too_wide = is_built(token) and built.width > widest * _TOLERATED
            atoms += _in_line(token, widest) if too_wide else [built]
            continue
        pair = atoms[opened[-1]].text + token if opened else ""
        if pair == "()" or (pair == "||" and not _TOKEN.fullmatch(atoms[-1].text.strip(")"))):
            start = opened.pop()
            atoms[start:] = _bracketed(atoms[start + 1 :], pair, widest)
        else:
            opened += [len(atoms)] * (token in "(|")
            atoms.append(_Atom(token, width=len(token) - token.count(" ") / 2))
    return atoms


def _split(atoms: list[_Atom], levels: Sequence[Sequence[str]], widest: float) -> list[list[_Atom]]:
    """Lines that fit, broken before the signs of the first level that is enough."""
    if _width(atoms) <= widest or not levels:
        return [atoms]
    terms: list[list[_Atom]] = []
    for atom in atoms:
        if not terms or atom.text in levels[0]:
            terms.append([])
        terms[-1].append(atom)
    lines: list[list[_Atom]] = []
    for term in terms:
        if lines and _width(lines[-1] + term) <= widest:
            lines[-1] += term
        else:
            lines += _split(term, levels[1:], widest)
    return lines


def displayed(element: Element, room: float) -> list[str]:
    """What `element` holds as an equation for each line, since LibreOffice cannot break one."""
    widest = room / _CHARACTER
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return [
        f"<m:oMathPara>{left}<m:oMath>{_set(atoms)}</m:oMath></m:oMathPara>"
        for atoms in _split(_atoms(element, widest), _BREAKS, widest)
    ]


def lone(element: Element) -> str:
    """A fraction or a root in the middle of a sentence."""
    return f"<m:oMath>{_built(element, []).xml}</m:oMath>"
