"""A step's only way to files, so that its record lists all that it read and wrote."""

import json
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from wabah.errors import WabahError
from wabah.files.workspace import RESULTS
from wabah.messages import Message
from wabah.messages.stored import StoredMessages
from wabah.provenance.job import Job
from wabah.provenance.job_files import JobFiles
from wabah.provenance.record import sha256_of
from wabah.provenance.store import RecordStore

log = logging.getLogger("wabah")


class ChangedResultError(OSError):
    """Stops the build, as a full disk does: what follows would rest on an unrecorded file."""


class BlockedError(Exception):
    """An earlier job could not make a file that this one needs, and has said why."""


class Context:
    """Paths of results start at results/."""

    def __init__(self, job: Job, store: RecordStore) -> None:
        self.job, self.settings, self.paths, self._store = job, job.settings, store.paths, store
        self.upstream = {name: store.read(name) for name in dict.fromkeys(job.inputs.values())}
        self.inputs: dict[str, str] = {}
        """The checksum of each input that its job did make."""
        for path, name in job.inputs.items():
            made = self.upstream[name].outputs
            self.inputs |= made if path == name else {path: made[path]} if path in made else {}
        self.files_read: dict[str, str] = {}
        self.outputs: dict[str, str] = {}
        self.problems: list[Message] = []
        self.messages = StoredMessages()
        """Of the files that it writes."""
        self.files = JobFiles(store, job.record)

    def named(self, file_name: str) -> list[str]:
        """The earlier jobs' results that have this name, in the order of the rule's input."""
        return [path for path in self.inputs if path.rpartition("/")[2] == file_name]

    def input(self, file_name: str) -> str:
        """The path of the one input that has this name."""
        (path,) = (path for path in self.job.inputs if path.rpartition("/")[2] == file_name)
        return path

    def read(self, path: str) -> bytes:
        if path in self.job.inputs and path not in self.inputs:
            raise BlockedError
        content = self._store.latest(path).read_bytes()
        if sha256_of(content) != self.inputs[path]:
            raise ChangedResultError(Message("project.changed_result", path=RESULTS / path))
        self.files_read[path] = self.inputs[path]
        return content

    def read_json(self, path: str) -> Any:
        return json.loads(self.read(path))

    def write(self, path: str, content: bytes) -> None:
        if not self.job.declares(path):
            raise ValueError(f"the rule of {self.job.step} does not declare {path}")
        self.outputs[path] = self.files.write(path, content)

    def write_json(self, path: str, content: Any) -> None:
        """NaN and infinity, which JSON lacks, become null. A message is written in English."""
        strict = json.loads(json.dumps(content, default=self._plain), parse_constant=lambda _: None)
        self.write(path, (json.dumps(strict, indent=1) + "\n").encode())

    def own(self, file_name: str) -> str:
        """A path beside the job's record."""
        return f"{self.job.folder}/{file_name}".lstrip("/")

    @contextmanager
    def attempt(self, subject: Message | str) -> Iterator[None]:
        """A failure inside is noted as a problem of `subject`, and the rest goes on."""
        try:
            yield
        except WabahError as error:
            self.problems.append(Message("general.problem", subject=subject, reason=error.message))
        except (OSError, MemoryError, BlockedError):
            raise
        except Exception as error:
            log.exception("%s", subject)
            fault = Message("general.fault", step=self.job.step, kind=type(error).__name__)
            self.problems.append(Message("general.problem", subject=subject, reason=fault))

    @cached_property
    def upstream_messages(self) -> StoredMessages:
        """Of the files that it may read."""
        return StoredMessages(*(record.messages for record in self.upstream.values()))

    def _plain(self, item: Any) -> Any:
        if isinstance(item, Message):
            return self.messages.store(item)
        return item.tolist() if hasattr(item, "tolist") else str(item)
