"""Processes that stay for the whole build, since importing the libraries outlasts most jobs.

On Linux one process imports them while Snakemake starts, and each worker is a fork of it. Windows
cannot fork, and macOS cannot do so safely, so there each worker imports them itself.
"""

import atexit
import gc
import multiprocessing
import os
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from importlib import import_module
from queue import Empty, LifoQueue
from typing import Any

from wabah.errors import warn
from wabah.files.workspace import ProjectPaths
from wabah.messages import Message
from wabah.provenance.job import Job
from wabah.provenance.store import RecordStore

# One thread a process and one hash seed: results must not depend on the machine's cores or on luck.
_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "PYTHONHASHSEED": "0",
    "PYTHONSAFEPATH": "1",  # A user's own random.py must not be imported for the library's.
    "MPLBACKEND": "agg",
    "ARROW_DEFAULT_MEMORY_POOL": "system",  # Arrow's own keeps what a large job has freed.
}
_PRELOAD = "wabah.steps.preload"
_MANY_INPUTS = 2000
"""The documents of so large a build need the memory that a used worker holds."""
_STARTING = threading.Lock()


class Workers:
    """As many as Snakemake runs jobs at once. Each starts when it is first needed."""

    def __init__(self, paths: ProjectPaths) -> None:
        self.paths, self._idle = paths, LifoQueue[Any]()

    def warm_up(self) -> None:
        """Has the libraries load while Snakemake starts and plans."""
        if not _start_fork_server():
            for _ in range(2):
                self._idle.put(self._start(preload=True))

    def run(self, job: Job) -> None:
        worker = None
        with suppress(Empty):
            worker = self._idle.get_nowait()
        if worker and len(job.inputs) > _MANY_INPUTS:
            worker.close()
            worker = None
        worker = worker or self._start()
        try:
            worker.send(job)
            answer = worker.recv()
        except (EOFError, ConnectionError):
            raise OSError(Message("build.worker_died", job=str(job))) from None
        self._idle.put(worker)
        if isinstance(answer, Exception):
            raise answer
        for warning in answer:
            warn(warning)

    def close(self) -> None:
        while not self._idle.empty():
            self._idle.get().close()

    def _start(self, preload: bool = False) -> Any:
        context: Any = multiprocessing.get_context(
            "forkserver" if _start_fork_server() else "spawn"
        )
        cache = os.environ.get("WABAH_CACHE") or str(self.paths.workspace / "cache")
        ours, theirs = context.Pipe()
        with _STARTING, environment(_ENVIRONMENT):
            arguments = [theirs, self.paths, cache, preload]
            context.Process(target=_serve, args=arguments, daemon=True).start()
        theirs.close()
        return ours


def collect_rarely() -> None:
    """Collecting after every 700 objects takes a fifth of the time of imports and algebra."""
    gc.set_threshold(100_000, 10, 10)
    # The collections at exit would take half a second, to free what the system frees anyway.
    atexit.register(gc.freeze)


@contextmanager
def environment(variables: Mapping[str, str]) -> Iterator[None]:
    """Sets them for the processes that start inside."""
    outer = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables.keys() - outer.keys():
            del os.environ[name]
        os.environ.update(outer)


def _start_fork_server() -> bool:
    """Returns at once, and says whether there is one. It knows no project, and serves them all."""
    if sys.platform != "linux" or not hasattr(os, "fork"):
        return False
    from multiprocessing import forkserver

    try:
        with _STARTING, environment(_ENVIRONMENT):
            forkserver.set_forkserver_preload([_PRELOAD, __name__])
            forkserver.ensure_running()
    except OSError:
        return False  # It needs a socket file, which a long or a network path does not allow.
    return True


def _serve(connection: Any, paths: ProjectPaths, cache: str, preload: bool) -> None:
    collect_rarely()
    os.environ["WABAH_CACHE"] = cache
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(KeyboardInterrupt, EOFError, ConnectionError):
        if preload:
            import_module(_PRELOAD)
        execute, store = import_module("wabah.steps.execute").execute, RecordStore(paths)
        modules = 0
        while True:
            job = connection.recv()
            try:
                answer = execute(job, store)
            except Exception as failure:
                answer = failure
            connection.send(answer)
            # Figures are large, and only a collection frees them.
            gc.collect()
            # What a job has imported stays, so later collections need not visit it.
            if len(sys.modules) > modules:
                modules = len(sys.modules)
                gc.freeze()


def _die_with_parent() -> None:
    """After kill -9, no orphan may go on writing into the next run's results."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
