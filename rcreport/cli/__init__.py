"""The command line: arguments in; Italian messages and an exit status out."""

from __future__ import annotations

import io
import sys
from collections.abc import Sequence

from rcreport.cli.arguments import parser
from rcreport.cli.failures import guarded
from rcreport.cli.ticker import Ticker
from rcreport.progress import listening

INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Redirected, Windows would use its local code page, which has no Greek letters.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    arguments = parser().parse_args(argv)
    try:
        with listening(Ticker()):
            return guarded(lambda: arguments.run(arguments))
    except KeyboardInterrupt:
        print("Interrotto.", file=sys.stderr)
        return INTERRUPTED
