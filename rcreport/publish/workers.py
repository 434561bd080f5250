"""Runs jobs in worker processes, unless the cache has their result already.

loky starts its workers by spawning, as Windows and macOS need, without importing the caller's
script again; they stay warm between builds.
"""

from __future__ import annotations

import contextlib
import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, Generic, TypeVar

from rcreport.errors import InstallationError
from rcreport.publish.cache import Cache

T = TypeVar("T")
Progress = Callable[[int, int], None]  # jobs done, jobs known
_MOST_WORKERS = 8
_IDLE_SECONDS = 3600


def _start_worker(parent: int) -> None:
    """The parent deals with Ctrl-C. A worker whose parent has gone ends by itself."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=follow, daemon=True).start()


def _warm_up() -> None:
    from rcreport.report.installation import import_weasyprint

    with contextlib.suppress(InstallationError):  # the first real job will report it
        import_weasyprint()


def default_count() -> int:
    import loky

    chosen = os.environ.get("RCREPORT_JOBS", "")
    return (
        int(chosen)
        if chosen.isdecimal() and int(chosen)
        else min(int(loky.cpu_count()), _MOST_WORKERS)
    )


class Job(Generic[T]):
    def __init__(self, finish: Callable[[], T]) -> None:
        self._finish = finish
        self._found: list[T] = []

    def result(self) -> T:
        if not self._found:
            self._found.append(self._finish())
        return self._found[0]


class Workers:
    """With a `count` of one, jobs run in this process, each when its result is asked for."""

    def __init__(self, count: int | None, cached: bool, progress: Progress | None) -> None:
        self.count, self.progress = count or default_count(), progress
        self.cache = Cache() if cached else None
        self._pool: Any = None
        self._done = self._known = 0

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if failure and self._pool:
            self._pool.shutdown(kill_workers=True)
        if self.cache:
            self.cache.trim()

    def _submit(self, function: Callable[..., T], *arguments: Any) -> Future[T]:
        import loky

        first = self._pool is None
        if first:
            single = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1")
            self._pool = loky.get_reusable_executor(
                self.count,
                timeout=_IDLE_SECONDS,
                initializer=_start_worker,
                initargs=(os.getpid(),),
                env=single,
            )
        future: Future[T] = self._pool.submit(function, *arguments)
        if first:
            self._pool.submit(_warm_up)
        return future

    def start(self, key: str, function: Callable[..., T], *arguments: Any) -> Job[T]:
        if self.cache and (found := self.cache.get(key)) is not None:
            return Job(lambda: found)
        future = self._submit(function, *arguments) if self.count > 1 else None
        self._known += 1

        def finish() -> T:
            value = future.result() if future else function(*arguments)
            if self.cache:
                self.cache.put(key, value)
            self._done += 1
            if self.progress:
                self.progress(self._done, self._known)
            return value

        return Job(finish)
