"""Processes that stay for the whole build, since importing the libraries outlasts most jobs."""

import gc
import multiprocessing
import os
import sys
import threading
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from queue import Empty, LifoQueue
from typing import Any

from wabah.errors import warn
from wabah.files.workspace import WORKSPACE
from wabah.provenance.job import Job

# One thread a process and one hash seed: results must not depend on the machine's cores or on luck.
_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "PYTHONHASHSEED": "0",
    "MPLBACKEND": "agg",
    "ARROW_DEFAULT_MEMORY_POOL": "system",  # Arrow's own keeps what a large job has freed.
}
_MANY_INPUTS = 2000
"""The documents of so large a build need the memory that a used worker holds."""


class Workers:
    """As many as Snakemake runs jobs at once. Each starts when it is first needed."""

    def __init__(self) -> None:
        self.idle = LifoQueue[Any]()

    def warm_up(self) -> None:
        """Lets one load the libraries while Snakemake plans."""
        self.idle.put(_start("pandera.pandas", "scipy.integrate", "sympy", "matplotlib.figure"))

    def run(self, job: Job, log_file: Path) -> None:
        worker = None
        with suppress(Empty):
            worker = self.idle.get_nowait()
        if worker and len(job.inputs) > _MANY_INPUTS:
            worker.close()
            worker = None
        worker = worker or _start()
        try:
            worker.send((job, log_file))
            answer = worker.recv()
        except (EOFError, ConnectionError):
            raise OSError(
                f"a worker process died during '{job}'. If memory ran out, use fewer --cores."
            ) from None
        self.idle.put(worker)
        if isinstance(answer, Exception):
            raise answer
        for doubt in answer:
            warn(doubt)


def collect_rarely() -> None:
    """Collecting after every 700 objects takes a fifth of the time of imports and algebra."""
    gc.set_threshold(100_000, 10, 10)


def _start(*libraries: str) -> Any:
    os.environ.update(_ENVIRONMENT)
    os.environ.setdefault("WABAH_CACHE", str(WORKSPACE.resolve() / "cache"))
    spawn = multiprocessing.get_context("spawn")
    ours, theirs = spawn.Pipe()
    spawn.Process(target=_serve, args=[theirs, libraries], daemon=True).start()
    theirs.close()
    return ours


def _serve(connection: Any, libraries: tuple[str, ...]) -> None:
    collect_rarely()
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(KeyboardInterrupt, EOFError, ConnectionError):
        for library in libraries:
            import_module(library)
        execute = import_module("wabah.steps.execute").execute
        modules = 0
        while True:
            job, log_file = connection.recv()
            try:
                answer = execute(job, log_file)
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
