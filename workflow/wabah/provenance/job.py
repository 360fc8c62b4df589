"""One job of a rule, as its step sees it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

RECORD_SUFFIX = ".provenance.json"
CONFIG_RECORD, LAST_RECORD = f"config{RECORD_SUFFIX}", f"report{RECORD_SUFFIX}"
"""The report follows all jobs but the other documents, so its record lists a whole build."""
DOCUMENT_RECORDS = (LAST_RECORD, f"chapter{RECORD_SUFFIX}")


@dataclass(frozen=True)
class Source:
    """A file that wabah did not make. Results name it by `label`, which is never absolute."""

    label: str
    path: Path
    """Absolute."""
    outside: bool = False
    """It lies outside the project, so another machine may hold it elsewhere."""
    is_shipped: bool = False


@dataclass(frozen=True)
class Job:
    """Paths of results start at results/."""

    step: str
    """The module of `wabah.steps` that does the work."""
    wildcards: dict[str, str]
    config_key: str
    settings: dict[str, Any]
    """Plain JSON values."""
    sources: dict[str, Source]
    inputs: dict[str, str]
    """Each result that it may read, and that result's record. A record stands for all it lists."""
    files: tuple[str, ...]
    folders: tuple[str, ...]
    """Where it may also write files that its rule cannot list."""
    record: str
    log: str
    """From the project's root."""

    @property
    def folder(self) -> str:
        return self.record.rpartition("/")[0]

    def declares(self, path: str) -> bool:
        return path in self.files or path.startswith(tuple(f"{top}/" for top in self.folders))

    def __str__(self) -> str:
        return job_name(self.step, self.wildcards)


def job_name(step: str, wildcards: dict[str, str]) -> str:
    return " ".join([step, *wildcards.values()])
