"""Any input gives a result or an Italian refusal; one beyond the limits is refused before it is worked."""

import contextlib
import io
import json
import random
import re

import openpyxl
import pytest
from support import PROJECTS, ROOT, beam, load, refusal, section, text_of
from test_force_files import project, workbook

import rcreport
from rcreport.spec import limits

LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]\n" for i in range(1, 12)
)


@pytest.mark.parametrize(
    "text",
    [
        LAUGHS,
        "a: " + "[" * 5000 + "]" * 5000,
        "#" * (limits.FILE_BYTES + 1),
        text_of(beam(campate=["1 m"] * (limits.SPANS + 1))),
        text_of(*[{"tipo": "x"}] * (limits.ELEMENTS + 1)),
        text_of(section(id="x" * 10_000)),
    ],
    ids=["aliases", "nesting", "size", "spans", "elements", "name"],
)
def test_beyond_a_limit(text):
    assert any("limite" in problem.message for problem in refusal(text))


def test_tables_beyond_a_limit():
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = "M [kNm]", 1
    book.save(buffer)
    for data in (
        buffer.getvalue(),
        "M [kNm]\n" + "1\n" * limits.ROWS,
        "M [kNm]\n" + "1\n" * (limits.COMBINATIONS + 1),
    ):
        text, files = project(data)
        assert "limite" in refusal(text, **files)[0].message


PIECES = [
    *"0-.,:[]{}&*!|>'\"#%@`\\\t\n ",
    "1e308",
    "auto",
    "nan",
    "Ø",
    "\0",
    "9" * 30,
    "²",
    "٣",
    "null",
    "<<: ",
    "0 m",
    "100 m",
    "1 mm",
    "-1",
    "[]",
    "{}",
    "libero",
    "incastro",
]


def mutated(text, rng):
    """A character changed, a line lost or repeated, or a whole value or number replaced."""
    lines, kind = text.split("\n"), rng.random()
    if kind < 0.2:
        line = rng.randrange(len(lines))
        return "\n".join(
            lines[:line] + rng.choice([[], [lines[line], rng.choice(lines)]]) + lines[line + 1 :]
        )
    if kind < 0.4:
        place = rng.randrange(len(text))
        return text[:place] + rng.choice(PIECES) + text[place + rng.randrange(3) :]
    pattern, choices = (
        (r"(?<=: )[^,\n{}\[\]]+", PIECES)
        if kind < 0.6
        else (r"\d+", ["0", "1", "2", "3", "7", "12", "40", "99", "400", "5000"])
    )
    found = rng.choice(list(re.finditer(pattern, text)) or [re.match("", text)])
    return text[: found.start()] + rng.choice(choices) + text[found.end() :]


def survives(text, **files):
    with contextlib.suppress(rcreport.InputError):
        json.dumps(rcreport.check(load(text, **files)).as_dict(), allow_nan=False)
        return 1
    return 0


SEEDS = {
    path.stem: path.read_text("utf-8")
    for path in PROJECTS.glob("*.yaml")
    if path.stem not in ("palazzina", "telaio")
}
SEEDS["telaio"] = "".join(
    (ROOT / "templates/modelli" / f"{name}.yaml").read_text("utf-8")
    for name in ("inizio", "telaio")
)
# Every key of the example, on one bay and one storey.
for whole, part in (
    ("[4.5 m, 4 m]", "[4.5 m]"),
    ("[3.2 m, 3 m]", "[3.2 m]"),
    ("piani: 2", "piani: 1"),
):
    SEEDS["edificio"] = SEEDS["edificio"].replace(whole, part)


@pytest.mark.parametrize("name", sorted(SEEDS))
def test_mutated_projects(name):
    rng, clean = random.Random(name), re.sub(r" *#.*", "", SEEDS[name])
    assert 0 < sum(survives(mutated(clean, rng)) for _ in range(40)) < 40


def test_mutated_tables():
    rng, clean = (
        random.Random(0),
        "Titolo\nnome;N [kN];M;V\n;;kNm;kN\nuno;1.250,5;-20,5;40\ndue;0;11;7\n",
    )
    book, read = workbook([["M [kNm]"], [80]]), 0
    for _ in range(500):
        text, files = project(mutated(mutated(clean, rng), rng))
        read += survives(text, **files)
    for _ in range(200):
        damaged = bytearray(book)
        damaged[rng.randrange(len(book))] = rng.randrange(256)
        text, files = project(bytes(damaged))
        read += survives(text, **files)
    assert 0 < read < 700


def test_random_bytes():
    rng = random.Random(0)
    assert sum(survives(rng.randbytes(rng.randrange(60))) for _ in range(500)) == 0
