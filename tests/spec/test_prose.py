"""The engineer's text is printed as typed, and markup round whole words still works."""

import html
import re

import pytest

from rcreport.report.prose import to_html


def printed(text):
    marked = re.sub(r"""<li style="list-style-type:'(.*?)'">""", r"\1", str(to_html(text)))
    return html.unescape(re.sub("<[^>]*>", "", marked)).split()


@pytest.mark.parametrize(
    "text",
    [
        "Peso proprio g = 0,3*0,5*25 = 3,75 kN/m",
        "b*h*25 e q * L * L",
        "2*(a+b)*3 e (a+b)*(c+d)*(e+f)",
        "b*h**3/12 + a**2",
        "f_cd … f_yd, f_{cd} e (a)_x con y_",
        "M* e N*, nota (*) e nota (*)",
        "q *L*L e d'*b*h",
        r"C:\modelli\*.sdb, \\studio\_vecchi\(1)",
        "riga\\\nseguente",
        "&amp; &#916; &lt; a&b",
        "e` vero che e` cosi`",
        "secondo le NTC\n\n2018. Segue il testo\n7. e altro",
        "3) terzo\n5) quinto",
        "M = 50\n- 20\n+ 5\n* 1,5",
        "copriferro\n> 25 mm\n>= 3",
    ],
)
def test_text_stays_as_typed(text):
    assert printed(text) == text.split()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("**forte**, e *corsivo*.", "<strong>forte</strong>, e <em>corsivo</em>."),
        ("(_due parole_)", "(<em>due parole</em>)"),
        ("l'*acciaio*", "<em>acciaio</em>"),
        ("***tutto***", "<em><strong>tutto</strong></em>"),
        ("**g = 0,3*0,5*25**", "<strong>g = 0,3*0,5*25</strong>"),
        ("**-5 kN** e **Nota:** sì", "<strong>-5 kN</strong> e <strong>Nota:</strong>"),
        ("il file `a*b*`", "<code>a*b*</code>"),
        ("> citazione", "<blockquote>"),
        ("| a | b |\n|-|-|\n| 2*3*4 | *x* |", "<td>2*3*4</td>\n<td><em>x</em></td>"),
    ],
)
def test_markup_round_whole_words(text, expected):
    assert expected in to_html(text)
