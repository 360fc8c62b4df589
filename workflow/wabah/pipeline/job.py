"""One piece of work, and everything that its results depend on."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

RESULTS = Path("results")
RECORD_SUFFIX = ".provenance.json"


@dataclass(frozen=True)
class Source:
    """A file that wabah did not make. Results name it by `label`, which is never absolute."""

    label: str
    path: Path
    outside: bool = False
    """It lies outside the project, so another machine may hold it elsewhere."""


@dataclass(frozen=True)
class Job:
    step: str
    """The module of `wabah.steps` that does the work."""
    folder: str
    """Where its record goes, under results/."""
    wildcards: dict[str, str] = field(default_factory=dict)
    config_key: str = ""
    settings: dict[str, Any] = field(default_factory=dict)
    """Plain JSON values."""
    sources: dict[str, Source] = field(default_factory=dict)
    needs: tuple[str, ...] = ()
    """The records of the jobs without which this one cannot run."""
    gathers: tuple[str, ...] = ()
    """The records of the jobs whose results it takes if they have any."""
    record_name: str = ""

    @property
    def record(self) -> str:
        return f"{self.folder}/{self.record_name or self.step}{RECORD_SUFFIX}".lstrip("/")

    @property
    def upstream(self) -> tuple[str, ...]:
        return (*self.needs, *self.gathers)

    def __str__(self) -> str:
        return " ".join([self.step, *self.wildcards.values()])
