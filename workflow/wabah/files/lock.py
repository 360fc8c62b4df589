"""Lets one run at a time build in a project."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from wabah.errors import WabahError
from wabah.files.atomic import PARTIAL_SUFFIX
from wabah.files.workspace import ProjectPaths
from wabah.messages import Message


@contextmanager
def locked(paths: ProjectPaths) -> Iterator[None]:
    """The system releases the lock if the process dies."""
    from filelock import FileLock, Timeout

    paths.workspace.mkdir(exist_ok=True)
    lock = FileLock(paths.workspace / "lock", thread_local=False)
    owner_file = paths.workspace / "lock-owner"
    try:
        lock.acquire(blocking=False)
    except Timeout:
        owner = "?"
        with suppress(OSError):
            owner = owner_file.read_text(encoding="utf-8")
        raise WabahError(Message("project.locked", process=owner)) from None
    try:
        owner_file.write_text(str(os.getpid()), encoding="utf-8")
        _clear_leftovers(paths)
        yield
    finally:
        lock.release()


def _clear_leftovers(paths: ProjectPaths) -> None:
    """No run is alive, so whatever is locked or half written belongs to a dead one."""
    for leftover in ("locks", "backups"):
        shutil.rmtree(paths.snakemake / leftover, ignore_errors=True)
    for folder in (paths.results, paths.workspace):
        for partial in folder.rglob(f".*{PARTIAL_SUFFIX}"):
            partial.unlink(missing_ok=True)
