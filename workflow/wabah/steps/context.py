"""A step's only way to files, so that its record lists all that it read and wrote."""

import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import Any

from wabah.atomic import write_atomically
from wabah.errors import WabahError
from wabah.pipeline.job import RESULTS, Job
from wabah.provenance.record import Record, sha256_of

log = logging.getLogger("wabah")


class ChangedResultError(OSError):
    """Stops the build, as a full disk does: what follows would rest on an unrecorded file."""


class Context:
    """Paths of results start at results/."""

    def __init__(self, job: Job, upstream: Mapping[str, Record]) -> None:
        self.job, self.settings, self.upstream = job, job.settings, upstream
        self.inputs = {p: sha for found in upstream.values() for p, sha in found.outputs.items()}
        self.files_read: dict[str, str] = {}
        self.outputs: dict[str, str] = {}
        self.problems: list[str] = []

    def named(self, file_name: str) -> list[str]:
        """The earlier jobs' results that have this name, in the order of the plan."""
        return [path for path in self.inputs if PurePosixPath(path).name == file_name]

    def read(self, path: str) -> bytes:
        content = (RESULTS / path).read_bytes()
        if sha256_of(content) != self.inputs[path]:
            raise ChangedResultError(f"{RESULTS / path} changed during the build. Run it again.")
        self.files_read[path] = self.inputs[path]
        return content

    def read_json(self, path: str) -> Any:
        return json.loads(self.read(path))

    def write(self, path: str, content: bytes) -> None:
        write_atomically(RESULTS / path, content)
        self.outputs[path] = sha256_of(content)

    def write_json(self, path: str, content: Any) -> None:
        """NaN and infinity, which JSON lacks, become null."""
        strict = json.loads(json.dumps(content, default=_plain), parse_constant=lambda _: None)
        self.write(path, (json.dumps(strict, indent=1) + "\n").encode())

    def own(self, file_name: str) -> str:
        """A path beside the job's record."""
        return f"{self.job.folder}/{file_name}".lstrip("/")

    @contextmanager
    def attempt(self, subject: str) -> Iterator[None]:
        """A failure inside is noted as a problem of `subject`, and the rest goes on."""
        try:
            yield
        except WabahError as error:
            self.problems.append(f"{subject}: {error}")
        except (OSError, MemoryError):
            raise
        except Exception as error:
            log.exception("%s", subject)
            self.problems.append(
                f"{subject}: the step '{self.job.step}' met a fault in wabah "
                f"({type(error).__name__}). Please report it, with the step's log from logs/."
            )


def _plain(item: Any) -> Any:
    return item.tolist() if hasattr(item, "tolist") else str(item)
