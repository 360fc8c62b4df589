"""A copy of the last record of each job that ran here, kept beside Snakemake's own metadata.

Snakemake can judge only what it built in this folder. The copies tell those results from ones that
came from elsewhere, and name the files that a job wrote before Snakemake removed its record.
"""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.provenance.job import RESULTS
from wabah.provenance.record import Record, read_record

_LEDGER = Path(".snakemake/wabah")


def enter(name: str, record: Record) -> None:
    write_atomically(_LEDGER / name, record.to_bytes())


def files_of(name: str) -> list[str]:
    try:
        return list(read_record(_LEDGER / name).outputs)
    except (OSError, WabahError):
        return []


def was_built_here(name: str) -> bool:
    try:
        return (_LEDGER / name).read_bytes() == (RESULTS / name).read_bytes()
    except OSError:
        return False


def remove_results(names: Iterable[str]) -> None:
    root = RESULTS.resolve()
    for path in (RESULTS / name for name in names):
        # A record may come from someone else's project.
        if path.is_file() and path.resolve().is_relative_to(root):
            path.unlink()
            with suppress(OSError):
                os.removedirs(path.parent)
