"""Where a project keeps its results and its working state."""

import os
from dataclasses import dataclass
from pathlib import Path

import platformdirs

RESULTS = Path("results")
"""The folder's name within a project, as the rules and the messages write it."""


@dataclass(frozen=True)
class ProjectPaths:
    """`root` is made absolute, so the paths hold wherever the process goes."""

    root: Path

    def __post_init__(self) -> None:
        object.__setattr__(self, "root", self.root.resolve())

    @property
    def results(self) -> Path:
        return self.root / RESULTS

    @property
    def workspace(self) -> Path:
        """All of it can be deleted between runs."""
        return self.root / ".wabah"

    @property
    def downloads(self) -> Path:
        return self.workspace / "downloads"

    @property
    def last_config(self) -> Path:
        """Holds the path of the last build's config file."""
        return self.workspace / "last-config"

    @property
    def snakemake(self) -> Path:
        return self.root / ".snakemake"

    def relative(self, path: Path) -> Path:
        """From the root, if the path starts there."""
        return path.relative_to(self.root) if path.is_relative_to(self.root) else path


def cache_folder() -> Path:
    return Path(os.environ.get("WABAH_CACHE") or platformdirs.user_cache_dir("wabah"))
