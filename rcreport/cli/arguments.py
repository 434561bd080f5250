"""The commands and their options, with argparse made to speak Italian."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from rcreport._version import __version__
from rcreport.cli import commands

_PHRASES = {
    "usage:": "uso:",
    "positional arguments:": "argomenti:",
    "options:": "opzioni:",
    "the following arguments are required": "mancano gli argomenti",
    "unrecognized arguments": "argomenti sconosciuti",
    "expected one argument": "manca il valore",
    "ignored explicit argument": "non vuole il valore",
    "invalid choice": "scelta non valida",
    "invalid int value": "non è un numero intero",
    "choose from": "scegli tra",
    "argument ": "argomento ",
}


def _italian(text: str) -> str:
    for english, italian in _PHRASES.items():
        text = text.replace(english, italian)
    return text


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(add_help=False, allow_abbrev=False, **options)
        self.add_argument("-h", "--help", action="help", help="mostra questo aiuto")

    def format_help(self) -> str:
        return _italian(super().format_help())

    def error(self, message: str) -> NoReturn:
        sys.stderr.write(_italian(f"{self.format_usage()}{self.prog}: errore: {message}\n"))
        raise SystemExit(2)


def parser() -> argparse.ArgumentParser:
    root = _Parser(prog="rcreport", description="Verifiche del cemento armato secondo le NTC 2018.")
    root.add_argument(
        "--version", action="version", version=f"rcreport {__version__}", help="mostra la versione"
    )
    group = root.add_subparsers(metavar="COMANDO", required=True, prog="rcreport")

    def command(
        run: Callable[[argparse.Namespace], int], about: str, *, file: bool = True
    ) -> _Parser:
        sub = group.add_parser(run.__name__, help=about, description=about)
        sub.set_defaults(run=run)
        if file:
            sub.add_argument("file", metavar="FILE", type=Path, help="il file di progetto")
        return sub

    build = command(commands.build, "scrive la relazione di calcolo e la sua traccia")
    build.add_argument(
        "-o",
        "--output",
        metavar="DIR",
        type=Path,
        help="cartella (predefinita: output/<nome del file>)",
    )
    check = command(commands.check, "esegue le verifiche e ne mostra gli esiti")
    check.add_argument("--json", action="store_true", help="scrive gli esiti in JSON")
    design = command(
        commands.design, "riscrive il progetto con le armature scelte al posto di «auto»"
    )
    design.add_argument(
        "-o", "--output", metavar="NUOVO", type=Path, required=True, help="il file da scrivere"
    )
    command(commands.doctor, "controlla l'installazione", file=False)
    return root
