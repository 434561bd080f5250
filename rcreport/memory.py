"""Tracing and layout make many objects and free few, so searching them for garbage is wasted."""

from __future__ import annotations

import atexit
import contextlib
import gc
from collections.abc import Iterator


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@contextlib.contextmanager
def last_work() -> Iterator[None]:
    """For what a command does just before it ends: not searched afterwards either, nor at exit."""
    with collector_paused():
        yield
        gc.freeze()
        gc.unfreeze()  # into the oldest generation, which is seldom searched
    atexit.register(gc.freeze)
