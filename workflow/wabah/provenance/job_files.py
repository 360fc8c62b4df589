"""Replaces and removes a job's results, and loses nothing that the user wrote there."""

import errno
import json
import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from wabah.files.atomic import write_atomically
from wabah.files.keeping import keep_beside
from wabah.files.workspace import WORKSPACE
from wabah.provenance.job import RECORD_SUFFIX, RESULTS
from wabah.provenance.ledger import LEDGER, record_in, was_built_here
from wabah.provenance.record import sha256_of, sha256_of_file

_NEWS = WORKSPACE / "file-news"
"""A line for each file that was kept or not written. It outlasts a killed run."""
_IN_USE = (errno.EACCES, errno.EPERM, errno.EBUSY)


class JobFiles:
    """Of the job that has this record. Paths start at results/."""

    def __init__(self, record: str) -> None:
        self.record, self.unwritten = record, list[str]()
        noted = _note(record)
        self.own: dict[str, list[str]] = noted.get("own", {})
        """The checksums of what wabah itself has written to each file."""
        found = [*filter(None, (record_in(folder, record) for folder in (LEDGER, RESULTS)))]
        self.has_run = bool(found or noted)
        for path, checksum in (pair for one in found for pair in one.outputs.items()):
            self.own.setdefault(path, []).append(checksum)
        self.written: dict[str, str] = {}

    def write(self, path: str, content: bytes) -> str:
        """Returns the checksum. If the file is in use, the content waits for later jobs to read."""
        checksum = self.written[path] = sha256_of(content)
        _waiting(path).unlink(missing_ok=True)
        if not self._put(path, content, checksum):
            write_atomically(_waiting(path), content)
        return checksum

    def remove(self, paths: Iterable[str]) -> None:
        root = RESULTS.resolve()
        for path in paths:
            # A record may come from someone else's project.
            if (file := RESULTS / path).is_file() and file.resolve().is_relative_to(root):
                _waiting(path).unlink(missing_ok=True)
                self.written.pop(path, None)
                self._put(path, None, None)
                with suppress(OSError):
                    os.removedirs(file.parent)

    def save_note(self, listed: Iterable[str]) -> None:
        """Of the files that the new record does not describe."""
        own = {path: [self.written[path]] for path in self.written.keys() - set(listed)}
        own |= {path: self.own.get(path, []) for path in self.unwritten}
        _save_note(self.record, own, self.unwritten)

    def _put(self, path: str, content: bytes | None, checksum: str | None) -> bool:
        """With no content, the file is removed."""
        file = RESULTS / path
        is_there, found = file.exists(), sha256_of_file(file)
        try:
            if is_there and not (found and found == checksum):
                # The mode counts too, since nothing stops root.
                if not (os.access(file, os.W_OK) and file.stat().st_mode & 0o222):
                    raise PermissionError(errno.EACCES, "read-only")
                if not (found and self._is_own(path, found)):
                    _tell(path, keep_beside(file))
            if content is None or file.is_symlink():
                file.unlink(missing_ok=True)
            if content is not None and (found != checksum or not file.exists()):
                write_atomically(file, content)
        except OSError as error:
            if not is_there or error.errno not in _IN_USE:
                raise
            if path not in self.unwritten:
                self.unwritten.append(path)
                _tell(path, None)
            return False
        if checksum:
            self.own.setdefault(path, []).append(checksum)
        return True

    def _is_own(self, path: str, checksum: str) -> bool:
        if path in self.own:
            return checksum in self.own[path]
        # No record lists an empty table, or a figure that says that there is nothing to draw.
        content = (RESULTS / path).read_bytes()
        is_header = path.endswith(".csv") and len(content.splitlines()) == 1
        if content in (b"", b"null\n") or (
            self.has_run and (is_header or path.endswith((".png", ".pdf")))
        ):
            return True
        return (path, checksum) in _on_any_record(RESULTS.resolve())


@cache
def _on_any_record(results: Path) -> set[tuple[str, str]]:
    """Each path with its checksum. In an earlier release, another job may have written a file."""
    files = results.rglob(f"*{RECORD_SUFFIX}")
    records = (record_in(file.parent, file.name) for file in files)
    return {pair for record in records if record for pair in record.outputs.items()}


def withdraw_record(record: str) -> None:
    """Before its job runs again, since a record vouches for finished files."""
    if (RESULTS / record).exists():
        if not was_built_here(record) and (files := JobFiles(record)).has_run:
            _save_note(record, files.own, unwritten_by(record))
        (RESULTS / record).unlink()


def remove_record(record: str) -> None:
    (RESULTS / record).unlink()
    with suppress(OSError):
        os.removedirs((RESULTS / record).parent)


def unwritten_by(record: str) -> list[str]:
    """The files that were in use when the job last ran."""
    return list(_note(record).get("unwritten", []))


def latest(path: str) -> Path:
    """Where a result's content is, also while its own file cannot be written."""
    return waiting if (waiting := _waiting(path)).is_file() else RESULTS / path


def take_news() -> list[tuple[Path, Path | None]]:
    """Each file with the place where it was kept, or with None if it could not be written."""
    try:
        lines = _NEWS.read_text(encoding="utf-8").splitlines()
    except FileNotFoundError:
        return []
    _NEWS.unlink()
    pairs = map(json.loads, dict.fromkeys(lines))
    return [(RESULTS / path, kept and Path(kept)) for path, kept in pairs]


def _tell(path: str, kept: Path | None) -> None:
    WORKSPACE.mkdir(exist_ok=True)
    with _NEWS.open("a", encoding="utf-8") as stream:
        stream.write(json.dumps([path, kept and str(kept)]) + "\n")


def _waiting(path: str) -> Path:
    return LEDGER / f"{sha256_of(path.encode())}.waiting"


def _note(record: str) -> dict[str, Any]:
    try:
        return dict(json.loads((LEDGER / f"{record}.files").read_bytes()))
    except (OSError, ValueError):
        return {}


def _save_note(record: str, own: dict[str, list[str]], unwritten: list[str]) -> None:
    note = json.dumps({"own": own, "unwritten": unwritten})
    write_atomically(LEDGER / f"{record}.files", note.encode())
