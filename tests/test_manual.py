"""Every example in the README and in docs/ runs, and the pages name what the program has.

A `yaml` block is a project, some of its top-level keys, or a list of elements. A block with a
file name after its language is saved under that name. In a `console` block each line that follows
a command must be in its output, with … standing for anything. `sh` blocks are left to `.ci/run`,
and `text` blocks are illustrations. A building is only read.
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import corpus
import pytest
from support import PROJECTS, ROOT, section, text_of

import rcreport
from rcreport.cli import main
from rcreport.cli.arguments import parser
from rcreport.kinds.starters import schema_text

PAGES = {
    path.name: (path, path.read_text("utf-8"))
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}
HEAD = "formato: 1\nprogetto: {titolo: Prova}\n"
MATERIALS = "materiali: {calcestruzzo: C25/30, acciaio: B450C}\n"


def run_yaml(text):
    if text.startswith("- "):
        text = f"{HEAD}{MATERIALS}elementi:\n{text}"
    elif "formato:" not in text:
        elements = text_of(section(copriferro="auto")).partition("elementi:")[2]
        text = f"{HEAD}{MATERIALS * ('materiali:' not in text)}{text}elementi:{elements}"
    Path("esempio.yaml").write_text(text, "utf-8")
    project = rcreport.load("esempio.yaml")
    assert project.warnings == ()
    if "tipo: edificio" not in text:  # too long to check here
        assert rcreport.check(project).passed, text


def run_console(text, capsys):
    for entry in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, *expected = entry.splitlines()
        program, *arguments = shlex.split(command)
        assert (program, main(arguments)) == ("rcreport", int(arguments[0] == "diff"))
        printed = capsys.readouterr().out
        for line in expected:
            assert re.search(".*".join(re.escape(p.strip()) for p in line.split("…")), printed), (
                line
            )


@pytest.mark.parametrize("page", [name for name, (_, text) in PAGES.items() if "```" in text])
def test_examples_run(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(PROJECTS, tmp_path / "projects")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```(\w*) ?(.*)\n((?s:.*?))^```$", PAGES[page][1], re.MULTILINE)
    for language, name, text in blocks:
        assert language in ("yaml", "csv", "console", "python", "sh", "text")
        if name:
            Path(name).write_text(text, "utf-8")
        if language == "yaml":
            run_yaml(text)
        elif language == "console":
            run_console(text, capsys)
        elif language == "python":  # apart, since a new formula joins the program's own
            subprocess.run([sys.executable, "-c", text], check=True)


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    path, text = PAGES[page]
    for target in re.findall(r"\]\(([^)]+)\)", re.sub(r"`[^`\n]+`", "", text)):
        name, _, anchor = target.partition("#")
        linked = path.parent / name if name else path
        assert linked.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]


def words_in_code(*pages):
    spans = re.findall(r"`([^`\n]+)`", "".join(PAGES[page][1] for page in pages))
    return set(re.findall(r"[\w-]+", " ".join(spans)))


def test_every_key_is_in_the_reference():
    schema = json.loads(schema_text())
    keys = {k for node in [schema, *schema["$defs"].values()] for k in node.get("properties", ())}
    assert (
        keys
        - words_in_code(
            "buildings.md",
            "project-file.md",
            "input.md",
            "force-tables.md",
            "foundations.md",
            "seismic-columns.md",
            "site.md",
            "slabs.md",
        )
        == set()
    )


def test_every_command_and_rule_is_described():
    commands = re.findall(r"^    (\w+) ", parser().format_help(), re.MULTILINE)
    assert {"build", "doctor"} <= set(commands) <= words_in_code("commands.md")
    rules = {check.rule.name for element in corpus.elements() for check in element.checks}
    assert rules - words_in_code("theory.md", "seismic-columns.md") == set()
