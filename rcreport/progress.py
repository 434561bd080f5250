"""A long calculation tells how far it has come to whoever listens, and is the same if nobody does."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Listener = Callable[[str, int, int], None]  # what is counted, how many are done, and of how many
_LISTENER: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextlib.contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    token = _LISTENER.set(listener)
    try:
        yield
    finally:
        _LISTENER.reset(token)


def counted(what: str, items: Iterable[T]) -> Iterator[T]:
    listener, listed = _LISTENER.get(), list(items)
    for done, item in enumerate(listed, 1):
        yield item
        if listener and len(listed) > 1:
            listener(what, done, len(listed))
