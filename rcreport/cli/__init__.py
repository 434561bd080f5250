"""The command line: arguments in; Italian messages and an exit status out."""

from __future__ import annotations

import io
import os
import sys
import traceback
from collections.abc import Sequence

from rcreport.cli.arguments import parser
from rcreport.errors import InputError, InstallationError

REFUSED, BROKEN, INTERRUPTED = 2, 3, 130
_LISTED = 200


def _refuse(error: InputError) -> None:
    for problem in error.problems[:_LISTED]:
        print(f"{problem.source}: errore: {problem.message}", file=sys.stderr)
    if len(error.problems) > _LISTED:
        print(f"Sono elencati i primi {_LISTED} errori.", file=sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = parser().parse_args(argv)
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        _refuse(error)
        return REFUSED
    except KeyboardInterrupt:
        print("Interrotto.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN
    except InstallationError as error:
        print(error, file=sys.stderr)
        return BROKEN
    except ImportError as error:
        print(
            f"Installazione incompleta: manca {error.name}. Esegui «rcreport doctor».",
            file=sys.stderr,
        )
        return BROKEN
    except Exception as error:
        if os.environ.get("RCREPORT_DEBUG"):
            traceback.print_exc()
        print(
            f"Errore interno di rcreport, non dovuto ai dati: {type(error).__name__}: {error}\n"
            "Per i dettagli da allegare a una segnalazione imposta RCREPORT_DEBUG=1.",
            file=sys.stderr,
        )
        return BROKEN
    return status
