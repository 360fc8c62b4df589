"""The working state of a project in .wabah/: who is building, and what is left to clear away."""

import fcntl
import json
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from wabah.atomic import PARTIAL_SUFFIX, write_atomically
from wabah.errors import WabahError
from wabah.pipeline.job import RESULTS

WORKSPACE = Path(".wabah")
LAST_CONFIG = WORKSPACE / "last-config"
_SUPERSEDED = WORKSPACE / "superseded.json"


@cache
def take_lock() -> None:
    """Holds the project until this process ends, however it ends."""
    WORKSPACE.mkdir(exist_ok=True)
    lock = os.open(WORKSPACE / "lock", os.O_RDWR | os.O_CREAT, 0o666)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        owner = os.read(lock, 20).decode(errors="replace").strip() or "unknown"
        os.close(lock)
        raise WabahError(
            f"another run (process {owner}) is already building in this folder. Wait for it to "
            "end, or stop it, and run again."
        ) from None
    os.write(lock, f"{os.getpid():<20}".encode())
    # No run is alive, so whatever is locked or half written belongs to a dead one.
    for leftover in ("locks", "incomplete"):
        shutil.rmtree(Path(".snakemake", leftover), ignore_errors=True)
    for folder in (RESULTS, WORKSPACE):
        for partial in folder.rglob(f".*{PARTIAL_SUFFIX}"):
            partial.unlink(missing_ok=True)


def note_superseded(outputs: Iterable[str]) -> None:
    """Remembers the files of jobs that will run again, since their records are about to go."""
    if paths := sorted({*_superseded(), *outputs}):
        write_atomically(_SUPERSEDED, json.dumps(paths).encode())


def clear_superseded(current: Iterable[str]) -> None:
    """Removes the files that their job no longer makes. A user's own files are never listed."""
    root = RESULTS.resolve()
    for name in set(_superseded()) - set(current):
        path = RESULTS / name
        # A record may come from someone else's project.
        if path.is_file() and path.resolve().is_relative_to(root):
            path.unlink()
            with suppress(OSError):
                os.removedirs(path.parent)
    _SUPERSEDED.unlink(missing_ok=True)


def _superseded() -> list[str]:
    try:
        return list(json.loads(_SUPERSEDED.read_bytes()))
    except (FileNotFoundError, ValueError):
        return []
