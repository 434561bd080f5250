"""A chapter cut into pieces that are laid out apart."""

from rcreport.report import prose
from rcreport.report.layout import Part


def page(body):
    return Part(f"<html><head></head><body>{body}</body></html>", "p {}")


def test_each_piece_is_a_whole_page_and_an_empty_one_is_dropped():
    whole = page("<p>uno</p><!--TAGLIO--><p>due</p><!--TAGLIO-->\n")
    assert whole.pieces() == [page("<p>uno</p>"), page("<p>due</p>")]


def test_a_note_cannot_cut_its_chapter():
    whole = page(prose.to_html("uno\n\n<!--TAGLIO-->\n\ndue"))
    assert whole.pieces() == [whole]
