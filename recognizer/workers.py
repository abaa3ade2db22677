"""Worker processes whose crash costs one task and no more.

A ProcessPoolExecutor fails every task when one process dies, and cannot stop a running one. So
each thread of an ordinary executor drives a process of its own. This module imports nothing
heavy: a worker sets its limits before any numerical library is loaded.
"""

from __future__ import annotations

import ctypes
import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

Result = TypeVar("Result")

# Seconds between looks at whether the work was called off.
_GLANCE = 0.1
# A polite worker gives way to the window, which would otherwise lag while every core reads.
_NICENESS = 5
# Each worker may take 1.5 GB, and a laptop has 8.
_MOST_BY_DEFAULT = 4
# Pages are read side by side. One thread each also keeps sums, and so readings, repeatable.
_THREAD_LIMITS = (
    "MKL_NUM_THREADS",
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "OPENCV_FOR_THREADS_NUM",
    "VECLIB_MAXIMUM_THREADS",
)
# oneDNN and its wrapper in torch each keep a kernel for the last 1,024 shapes of input, and every
# page has new shapes. Strewn among the freed images, the kernels kept the heap growing.
_KERNEL_CACHES = {"ONEDNN_PRIMITIVE_CACHE_CAPACITY": "0", "LRU_CACHE_CAPACITY": "1"}
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


class WorkerError(Exception):
    """The task raised an error, killed its process or ran out of time."""


class CalledOffError(Exception):
    pass


def default_workers() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MOST_BY_DEFAULT)


def limit_threads() -> None:
    """Call it before a numerical library is loaded. Idle threads of theirs spin."""
    os.environ.update(dict.fromkeys(_THREAD_LIMITS, "1"))


def collect_rarely() -> None:
    """A book is millions of tuples and no cycles; the usual threshold doubles an export's time."""
    gc.set_threshold(200_000)


def describe(error: Exception) -> str:
    """An unforeseen error, in one line."""
    if isinstance(error, MemoryError):
        return "there is not enough memory"
    return " ".join(f"{type(error).__name__}: {error}".split())


class Worker:
    """One process, started on first use and again after it dies. For one thread at a time."""

    def __init__(self, called_off: threading.Event, patience: float, polite: bool = False) -> None:
        self._called_off = called_off
        self._polite = polite
        self._patience = patience
        self._running: tuple[BaseProcess, Connection] | None = None

    def call(self, task: Callable[[], Result]) -> Result:
        """The result of a picklable task."""
        if self._called_off.is_set():
            raise CalledOffError
        if self._running is not None and not self._running[0].is_alive():
            self.stop()
        process, pipe = self._running = self._running or _start(self._polite)
        try:
            pipe.send(task)
            self._wait(pipe)
            result: Result
            result, failure = pipe.recv()
        except (EOFError, OSError) as error:
            process.join(timeout=1)
            code = process.exitcode
            self.stop()
            raise WorkerError(f"the reading process crashed (exit code {code})") from error
        if failure:
            raise WorkerError(failure)
        return result

    def stop(self) -> None:
        if self._running is not None:
            process, pipe = self._running
            self._running = None
            process.kill()
            process.join()
            process.close()
            pipe.close()

    def _wait(self, pipe: Connection) -> None:
        # Glances are counted, not the clock, so a laptop may sleep in the middle of a page.
        for _ in range(round(self._patience / _GLANCE)):
            if pipe.poll(_GLANCE):
                return
            if self._called_off.is_set():
                raise CalledOffError
        self.stop()
        raise WorkerError(f"reading took more than {self._patience:g} seconds")


def _start(polite: bool) -> tuple[BaseProcess, Connection]:
    # Spawned everywhere, as on Windows and macOS: Qt and torch do not survive a fork.
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs, polite), daemon=True)
    process.start()
    theirs.close()
    return process, ours


def _serve(pipe: Connection, polite: bool) -> None:
    # Ctrl+C reaches every process of the terminal; the parent alone acts on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if polite and hasattr(os, "nice"):
        os.nice(_NICENESS)
    limit_threads()
    os.environ.update(_KERNEL_CACHES)
    _keep_freed_memory()
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    # The first task loads the libraries, whose 200,000 objects no collection need walk.
    gc.disable()
    with suppress(EOFError, OSError):
        _answer(pipe)
        gc.freeze()
        while True:
            _answer(pipe)
            gc.collect()


def _keep_freed_memory() -> None:
    """Otherwise glibc hands each large array back to the system, which must clear it again."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 512 << 20)


def _answer(pipe: Connection) -> None:
    task = pipe.recv_bytes()
    reply: tuple[Any, str]
    try:
        reply = pickle.loads(task)(), ""
    except Exception as error:
        reply = None, describe(error)
    pipe.send(reply)


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)
