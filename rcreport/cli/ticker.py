"""Progress as plain text on standard error, for work that has kept the user waiting."""

from __future__ import annotations

import sys
import time

QUIET_SECONDS = 3.0


class Ticker:
    """A line now and then."""

    def __init__(self) -> None:
        self.last = time.monotonic()

    def __call__(self, what: str, done: int, known: int) -> None:
        if time.monotonic() - self.last >= QUIET_SECONDS:
            print(f"{what}: {done} su {known}", file=sys.stderr, flush=True)
            self.last = time.monotonic()
