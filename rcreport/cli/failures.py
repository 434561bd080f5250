"""Turns whatever stops a command into an Italian message and an exit status."""

from __future__ import annotations

import os
import sys
import traceback
from collections.abc import Callable

from rcreport.errors import InputError, InstallationError

REFUSED, BROKEN = 2, 3
_LISTED = 200


def guarded(run: Callable[[], int]) -> int:
    try:
        status = run()
        sys.stdout.flush()
    except InputError as error:
        lines = [
            f"{problem.source}: errore: {problem.message}" for problem in error.problems[:_LISTED]
        ]
        lines += [f"Sono elencati i primi {_LISTED} errori."] * (len(error.problems) > _LISTED)
        print("\n".join(lines), file=sys.stderr, flush=True)
        return REFUSED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN
    except InstallationError as error:
        message = str(error)
    except ImportError as error:
        message = f"Installazione incompleta: manca {error.name}. Esegui «rcreport doctor»."
    except Exception as error:
        if os.environ.get("RCREPORT_DEBUG"):
            traceback.print_exc()
        message = (
            f"Errore interno di rcreport, non dovuto ai dati: {type(error).__name__}: {error}\n"
            "Per i dettagli da allegare a una segnalazione imposta RCREPORT_DEBUG=1."
        )
    else:
        return status
    print(message, file=sys.stderr, flush=True)
    return BROKEN
