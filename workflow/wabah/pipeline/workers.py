"""Processes that stay for the whole build, since importing the libraries outlasts most jobs."""

import gc
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from wabah.pipeline.job import Job
from wabah.pipeline.workspace import WORKSPACE
from wabah.steps.execute import execute

# One thread a process and one hash seed: results must not depend on the machine's cores or on luck.
_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "PYTHONHASHSEED": "0",
    "MPLBACKEND": "agg",
}


class Workers:
    def __init__(self, most: int) -> None:
        os.environ.update(_ENVIRONMENT)
        os.environ.setdefault("WABAH_CACHE", str(WORKSPACE.resolve() / "cache"))
        self.pool = ProcessPoolExecutor(most, multiprocessing.get_context("spawn"), _start)

    def run(self, job: Job, log_file: Path) -> None:
        try:
            self.pool.submit(execute, job, log_file).result()
        except BrokenProcessPool:
            raise OSError(
                f"a worker process died during '{job}'. If memory ran out, use fewer --cores."
            ) from None


def _start() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Collecting after every 700 objects takes a fifth of the time that imports and algebra need.
    gc.set_threshold(100_000, 10, 10)
    threading.Thread(target=_die_with_parent, daemon=True).start()


def _die_with_parent() -> None:
    """After kill -9, no orphan may go on writing into the next run's results."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
