"""The commands and their options, with argparse made to speak Italian."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from rcreport._version import __version__
from rcreport.cli import commands
from rcreport.kinds import KINDS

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

    for run, about in (
        (commands.build, "scrive relazione di calcolo, tracce e disegni"),
        (commands.watch, "riscrive la relazione a ogni salvataggio"),
    ):
        sub = command(run, about)
        sub.add_argument(
            "-o",
            "--output",
            metavar="DIR",
            type=Path,
            help="cartella (predefinita: output/<nome del file>)",
        )
        sub.add_argument(
            "--pdfa",
            choices=("1b", "3b"),
            default="1b",
            help="con 3b il PDF contiene progetto e traccia",
        )
        sub.add_argument(
            "--pratica", action="store_true", help="aggiunge gli altri elaborati per il deposito"
        )
        sub.add_argument("--docx", action="store_true", help="aggiunge la relazione per Word")
        sub.add_argument(
            "--since",
            metavar="VECCHIO",
            type=Path,
            help="riporta le variazioni da un progetto o da una cartella",
        )
        sub.add_argument(
            "-j",
            "--jobs",
            metavar="N",
            type=int,
            choices=range(1, 33),
            help="processi (predefinito: uno per core)",
        )
        sub.add_argument("--no-cache", action="store_true", help="non usa la cache")
    check = command(commands.check, "esegue le verifiche e ne mostra gli esiti")
    check.add_argument("--json", action="store_true", help="scrive gli esiti in JSON")
    check.add_argument(
        "--all", action="store_true", help="una riga per verifica anche in un progetto grande"
    )
    design = command(
        commands.design, "riscrive il progetto con le armature scelte al posto di «auto»"
    )
    design.add_argument(
        "-o", "--output", metavar="NUOVO", type=Path, required=True, help="il file da scrivere"
    )
    explain = command(
        commands.explain, "mostra come si ottiene un valore; accetta anche una cartella di output"
    )
    explain.add_argument(
        "step", metavar="PASSO", help="un id, o un riferimento della relazione come 4:12"
    )
    audit = command(commands.audit, "ricontrolla una cartella consegnata", file=False)
    audit.add_argument("folder", metavar="DIR", type=Path, help="la cartella scritta da build")
    diff = command(commands.diff, "confronta due progetti o due cartelle di output", file=False)
    diff.add_argument("old", metavar="VECCHIO", type=Path, help="la revisione precedente")
    diff.add_argument("new", metavar="NUOVO", type=Path, help="la revisione attuale")
    new = command(commands.new, "scrive un file di partenza commentato", file=False)
    new.add_argument("kind", metavar="TIPO", choices=KINDS, help=", ".join(KINDS))
    new.add_argument("file", metavar="FILE", type=Path, help="il file da creare")
    command(commands.schema, "scrive il JSON Schema del file di progetto", file=False)
    validate = command(
        commands.validate,
        "esegue i casi di riferimento e scrive il manuale di validazione",
        file=False,
    )
    validate.add_argument(
        "-o",
        "--output",
        metavar="DIR",
        type=Path,
        default=Path("output", "validazione"),
        help="cartella (predefinita: output/validazione)",
    )
    command(commands.doctor, "controlla l'installazione", file=False)
    return root
