"""The record that a job writes beside its results, as docs/reference/provenance.md has it."""

import hashlib
import json
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path
from typing import Any

from wabah.errors import WabahError
from wabah.messages import Message

FORMAT = 1


class DamagedRecordError(WabahError):
    pass


def sha256_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def sha256_of_file(path: Path) -> str | None:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return None


@dataclass(frozen=True)
class Record:
    """It holds no time and no absolute path. Paths of results start at results/."""

    step: str
    subject: dict[str, str]
    code: dict[str, Any]
    config_key: str
    settings: dict[str, Any]
    sources: dict[str, dict[str, Any]]
    upstream: dict[str, str]
    read: dict[str, str] = field(default_factory=dict)
    outputs: dict[str, str] = field(default_factory=dict)
    status: str = "done"
    """done, failed, or blocked by an earlier failure."""
    problems: list[str] = field(default_factory=list)
    messages: dict[str, Any] = field(default_factory=dict)
    """The code and fields of each English message in `problems` and in the job's files."""

    @cached_property
    def digest(self) -> str:
        return sha256_of(json.dumps(self._content(), sort_keys=True).encode())

    def _content(self) -> dict[str, Any]:
        content = {item.name: getattr(self, item.name) for item in fields(self)}
        # So the digest of a record without this key stays as it was.
        return {key: value for key, value in content.items() if value or key != "messages"}

    def to_bytes(self) -> bytes:
        content = {"format_version": FORMAT, **self._content(), "digest": self.digest}
        return (json.dumps(content, indent=1) + "\n").encode()


def read_record(path: Path) -> Record:
    """Raises FileNotFoundError if there is none."""
    try:
        content = json.loads(path.read_bytes())
        version, digest = content.pop("format_version"), content.pop("digest")
        if version > FORMAT:
            raise WabahError(Message("results.newer_record", version=version).at(path))
        record = Record(**content)
        if record.digest == digest and version == FORMAT:
            return record
    except (ValueError, TypeError, KeyError, AttributeError):
        pass
    raise DamagedRecordError(Message("results.damaged_record").at(path))
