"""Stops symbolic work that takes too long, in whichever thread it runs."""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from sympy.core.random import seed

Result = TypeVar("Result")

SECONDS = 10.0
"""CPU time, so that a busy machine gets the same results. Size limits nearly always act first."""


class TooHard(Exception):
    """Symbolic work was given up."""


class _Expired(BaseException):
    """No Exception, which SymPy would catch in places."""


def attempt(work: Callable[[], Result], seconds: float | None = None) -> Result | None:
    """The result of `work`, or None if it raises TooHard or uses up its CPU time."""
    seed(0)  # SymPy factors by random trials, whose luck would decide the time taken.
    worker = threading.get_ident()
    clock = _cpu_clock(worker)
    deadline = clock() + (SECONDS if seconds is None else seconds)
    finished, lock = threading.Event(), threading.Lock()
    running = [True]

    def interrupt(exception: object) -> None:
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(worker), exception)

    def watch() -> None:
        while not finished.wait(0.1):
            with lock:
                if running[0] and clock() > deadline:
                    interrupt(ctypes.py_object(_Expired))

    # A signal would reach only the main thread, and a child process is not always allowed.
    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        try:
            return work()
        finally:
            running[0] = False
            with lock:  # Waits for an interruption that is on its way, and so receives it here.
                pass
    except (TooHard, _Expired):
        return None
    finally:
        finished.set()
        watcher.join()


def _cpu_clock(thread: int) -> Callable[[], float]:
    if not hasattr(time, "pthread_getcpuclockid"):
        return time.process_time
    clock = time.pthread_getcpuclockid(thread)
    return lambda: time.clock_gettime(clock)
