"""Lets one run at a time build in a folder."""

import os
import shutil
from contextlib import suppress
from functools import cache
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from wabah.errors import WabahError
from wabah.files.atomic import PARTIAL_SUFFIX
from wabah.files.workspace import WORKSPACE
from wabah.provenance.job import RESULTS

_OWNER = WORKSPACE / "lock-owner"


@cache
def take_lock() -> BaseFileLock:
    """Holds the project until this process ends, however it ends."""
    WORKSPACE.mkdir(exist_ok=True)
    lock = FileLock(WORKSPACE / "lock", thread_local=False)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        owner = "unknown"
        with suppress(OSError):
            owner = _OWNER.read_text(encoding="utf-8")
        raise WabahError(
            f"another run (process {owner}) is already building in this folder. Wait for it to "
            "end, or stop it, and run again."
        ) from None
    _OWNER.write_text(str(os.getpid()), encoding="utf-8")
    # No run is alive, so whatever is locked or half written belongs to a dead one.
    for leftover in ("locks", "backups"):
        shutil.rmtree(Path(".snakemake", leftover), ignore_errors=True)
    for folder in (RESULTS, WORKSPACE):
        for partial in folder.rglob(f".*{PARTIAL_SUFFIX}"):
            partial.unlink(missing_ok=True)
    return lock
