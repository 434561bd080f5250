"""How a kind of element appears in the report."""

from __future__ import annotations

from typing import NamedTuple


class Printing(NamedTuple):
    """`template` names its file in `templates/elementi/`, and any that it has in `strutture/`,
    `aste/` (what a structure's members say of it), `metodo/`, `limiti/`, `controlli/` and `confronti/`.

    A `compact` chapter quotes the values that a check takes from elsewhere, and does not work them.
    One that is not `drawn` leaves its working drawings, and its members', out of the report.
    """

    template: str
    one: str
    many: str
    compact: bool = True
    drawn: bool = True
