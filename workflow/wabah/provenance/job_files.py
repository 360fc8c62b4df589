"""Replaces and removes a job's results, and loses nothing that the user wrote there."""

import errno
import os
from collections.abc import Iterable

from wabah.files.atomic import write_atomically
from wabah.files.keeping import keep_beside
from wabah.provenance.record import sha256_of, sha256_of_file
from wabah.provenance.store import RecordStore

_IN_USE = (errno.EACCES, errno.EPERM, errno.EBUSY)


class JobFiles:
    """Of the job that has this record. Paths start at results/."""

    def __init__(self, store: RecordStore, record: str) -> None:
        self.store, self.record, self.unwritten = store, record, list[str]()
        noted = store.note(record)
        self.own: dict[str, list[str]] = noted.get("own", {})
        """The checksums of what wabah itself has written to each file."""
        found = store.versions(record)
        self.has_run = bool(found or noted)
        for path, checksum in (pair for one in found for pair in one.outputs.items()):
            self.own.setdefault(path, []).append(checksum)
        self.written: dict[str, str] = {}

    def write(self, path: str, content: bytes) -> str:
        """Returns the checksum. If the file is in use, the content waits for later jobs to read."""
        checksum = self.written[path] = sha256_of(content)
        self.store.waiting(path).unlink(missing_ok=True)
        if not self._put(path, content, checksum):
            write_atomically(self.store.waiting(path), content)
        return checksum

    def remove(self, paths: Iterable[str]) -> None:
        root = self.store.results.resolve()
        for path in paths:
            # A record may come from someone else's project.
            file = self.store.results / path
            if file.is_file() and file.resolve().is_relative_to(root):
                self.store.waiting(path).unlink(missing_ok=True)
                self.written.pop(path, None)
                self._put(path, None, None)
                self.store.remove_empty_folders(path)

    def save_note(self, listed: Iterable[str]) -> None:
        """Of the files that the new record does not describe."""
        own = {path: [self.written[path]] for path in self.written.keys() - set(listed)}
        own |= {path: self.own.get(path, []) for path in self.unwritten}
        if own or self.store.note(self.record):
            self.store.save_note(self.record, own, self.unwritten)

    def _put(self, path: str, content: bytes | None, checksum: str | None) -> bool:
        """With no content, the file is removed."""
        file = self.store.results / path
        is_there, found = file.exists(), sha256_of_file(file)
        try:
            if is_there and not (found and found == checksum):
                # The mode counts too, since nothing stops root.
                if not (os.access(file, os.W_OK) and file.stat().st_mode & 0o222):
                    raise PermissionError(errno.EACCES, "read-only")
                if not (found and self._is_own(path, found)):
                    self.store.add_news(path, keep_beside(file))
            if content is None or file.is_symlink():
                file.unlink(missing_ok=True)
            if content is not None and (found != checksum or not file.exists()):
                write_atomically(file, content)
        except OSError as error:
            if not is_there or error.errno not in _IN_USE:
                raise
            if path not in self.unwritten:
                self.unwritten.append(path)
                self.store.add_news(path, None)
            return False
        if checksum:
            self.own.setdefault(path, []).append(checksum)
        return True

    def _is_own(self, path: str, checksum: str) -> bool:
        if path in self.own:
            return checksum in self.own[path]
        # No record lists an empty table, or a figure that says that there is nothing to draw.
        content = (self.store.results / path).read_bytes()
        is_header = path.endswith(".csv") and len(content.splitlines()) == 1
        if content in (b"", b"null\n") or (
            self.has_run and (is_header or path.endswith((".png", ".pdf")))
        ):
            return True
        return (path, checksum) in self.store.recorded_files


def withdraw_record(store: RecordStore, record: str) -> None:
    """Before its job runs again, since a record vouches for finished files."""
    if (store.results / record).exists():
        if not store.was_built_here(record) and (files := JobFiles(store, record)).has_run:
            store.save_note(record, files.own, store.unwritten_by(record))
        (store.results / record).unlink()
