"""A project's records on disk, and what this machine remembers about them.

Snakemake can judge only what it built in this folder. So a copy of each job's last record is kept
beside Snakemake's own metadata. The copies tell those results from ones that came from elsewhere,
and name the files that a job wrote before its record was removed.
"""

import json
from contextlib import suppress
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.workspace import RESULTS, ProjectPaths
from wabah.provenance.job import RECORD_SUFFIX
from wabah.provenance.record import Record, read_record, sha256_of


class RecordStore:
    """Names of records and paths of results start at results/."""

    def __init__(self, paths: ProjectPaths) -> None:
        self.paths, self.results = paths, paths.results
        self._copies, self._news = paths.snakemake / "wabah", paths.workspace / "file-news"
        # All the regions of a panel rest on a few long records.
        self._read = lru_cache(maxsize=64)(lambda name, _: read_record(self.results / name))

    def names(self) -> list[str]:
        """Of all in results/, also those that the last build did not ask for."""
        found = self.results.rglob(f"*{RECORD_SUFFIX}")
        return sorted(path.relative_to(self.results).as_posix() for path in found)

    def read(self, name: str) -> Record:
        found = (self.results / name).stat()
        return self._read(name, (found.st_ino, found.st_mtime_ns, found.st_ctime_ns))

    def save(self, name: str, record: Record) -> None:
        content = record.to_bytes()
        for folder in (self._copies, self.results):
            write_atomically(folder / name, content)

    def remove(self, name: str) -> None:
        (self.results / name).unlink()
        self.remove_empty_folders(name)

    def remove_empty_folders(self, path: str) -> None:
        with suppress(OSError):
            for folder in Path(path).parents[:-1]:
                (self.results / folder).rmdir()

    def local_copy(self, name: str) -> Record | None:
        """The record of the job's last run in this folder."""
        return _readable(self._copies / name)

    def versions(self, name: str) -> list[Record]:
        """The local copy and the record itself, where they can be read."""
        return [*filter(None, [self.local_copy(name), _readable(self.results / name)])]

    def was_built_here(self, name: str) -> bool:
        try:
            return (self._copies / name).read_bytes() == (self.results / name).read_bytes()
        except OSError:
            return False

    @cached_property
    def recorded_files(self) -> set[tuple[str, str]]:
        """Each path and checksum. In an earlier release, another job may have written a file."""
        records = filter(None, (_readable(self.results / name) for name in self.names()))
        return {pair for record in records for pair in record.outputs.items()}

    def note(self, name: str) -> dict[str, Any]:
        """What the job's record does not say: `own` checksums, and `unwritten` files."""
        try:
            return dict(json.loads((self._copies / f"{name}.files").read_bytes()))
        except (OSError, ValueError):
            return {}

    def save_note(self, name: str, own: dict[str, list[str]], unwritten: list[str]) -> None:
        note = json.dumps({"own": own, "unwritten": unwritten})
        write_atomically(self._copies / f"{name}.files", note.encode())

    def unwritten_by(self, name: str) -> list[str]:
        """The files that were in use when the job last ran."""
        return list(self.note(name).get("unwritten", []))

    def waiting(self, path: str) -> Path:
        """Where a result's content waits while its own file cannot be written."""
        return self._copies / f"{sha256_of(path.encode())}.waiting"

    def latest(self, path: str) -> Path:
        return waiting if (waiting := self.waiting(path)).is_file() else self.results / path

    def add_news(self, path: str, kept: Path | None) -> None:
        """Of a file that was moved aside or not written. The news outlasts a killed run."""
        self.paths.workspace.mkdir(exist_ok=True)
        with self._news.open("a", encoding="utf-8") as stream:
            stream.write(json.dumps([path, kept and str(self.paths.relative(kept))]) + "\n")

    def take_news(self) -> list[tuple[Path, Path | None]]:
        """Each file with the place where it was kept, or with None if it could not be written."""
        try:
            lines = self._news.read_text(encoding="utf-8").splitlines()
        except FileNotFoundError:
            return []
        self._news.unlink()
        pairs = map(json.loads, dict.fromkeys(lines))
        return [(RESULTS / path, kept and Path(kept)) for path, kept in pairs]


def _readable(file: Path) -> Record | None:
    try:
        return read_record(file)
    except (OSError, WabahError):
        return None
