"""A copy of the last record of each job that ran here, kept beside Snakemake's own metadata.

Snakemake can judge only what it built in this folder. The copies tell those results from ones that
came from elsewhere, and name the files that a job wrote before its record was removed.
"""

from pathlib import Path

from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.provenance.job import RESULTS
from wabah.provenance.record import Record, read_record

LEDGER = Path(".snakemake/wabah")


def enter(name: str, record: Record) -> None:
    write_atomically(LEDGER / name, record.to_bytes())


def record_in(folder: Path, name: str) -> Record | None:
    try:
        return read_record(folder / name)
    except (OSError, WabahError):
        return None


def was_built_here(name: str) -> bool:
    try:
        return (LEDGER / name).read_bytes() == (RESULTS / name).read_bytes()
    except OSError:
        return False
