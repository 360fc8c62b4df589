"""Lists the files that travel with the package. The wheel's build hook reads this module too."""

from collections.abc import Iterable
from pathlib import Path

# The tables are named one by one, so that a table that a user has downloaded is never passed on.
EXAMPLE = (
    "config/README.md",
    "config/config.yaml",
    "config/dengue.yaml",
    "config/indonesia.yaml",
    "resources/cases/README.md",
    "resources/cases/riau.tsv",
    "resources/cases/simulated_dengue.csv",
    "resources/cases/surabaya.csv",
    "resources/models/*.yaml",
    "resources/notebooks/*.ipynb",
    "resources/studies/*.yaml",
)
_WORKFLOW = ("Snakefile", "profiles/*/*.yaml", "workflow/rules/*.smk")
_PACKAGING = (
    "COMMIT",
    "LICENSE",
    "README.md",
    "envs/*.*",
    "hatch_build.py",
    "pyproject.toml",
    "run",
    "run.cmd",
)


def shipped_files(
    root: Path, patterns: Iterable[str] = (*EXAMPLE, *_WORKFLOW, *_PACKAGING)
) -> list[Path]:
    return [path for pattern in patterns for path in sorted(root.glob(pattern))]
