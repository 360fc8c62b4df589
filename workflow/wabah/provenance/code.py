"""Identifies the code that a step runs, without importing it."""

import json
import platform
import re
import subprocess
import sys
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from wabah import __version__
from wabah.files.shipped import PACKAGE, ROOT
from wabah.messages.catalogue import LOCALE
from wabah.provenance.record import sha256_of

_IMPORT = re.compile(r"^\s*(?:from ([\w.]+) import (\([^)]*\)|.*)|import ([\w.]+))", re.MULTILINE)
_DISTRIBUTIONS = {
    "yaml": "pyyaml",
    "PIL": "pillow",
    "docx": "python-docx",
    "libsbml": "python-libsbml",
    "markdown_it": "markdown-it-py",
}


@cache
def code_of(step: str, language: str | None) -> dict[str, Any]:
    """A hash of the step's module and all that it imports from wabah, and the packages used.

    Catalogues count only for a job that is given a language, so no wording recomputes a number.
    """
    catalogues = [LOCALE / name for name in ("en", language)] if language else []
    listing = {_listed(path) for folder in catalogues for path in folder.rglob("*.po")}
    reached = modules_of(step)
    listing.update(file for module in reached for file in _files(module))
    packages = {module.partition(".")[0] for module in reached} - {"wabah"}
    names = sorted(_DISTRIBUTIONS.get(name, name) for name in packages - sys.stdlib_module_names)
    return {
        "module": f"wabah.steps.{step}",
        "hash": sha256_of(json.dumps(sorted(listing)).encode()),
        "packages": {name: version for name in names if (version := _version(name))},
    }


def modules_of(step: str) -> set[str]:
    """The step's own, and all that it imports through wabah's modules."""
    reached, waiting = set[str](), {f"wabah.steps.{step}"}
    while waiting:
        reached |= waiting
        waiting = {name for module in waiting for name in _imports(module)} - reached
    return reached


@cache
def release() -> dict[str, Any]:
    """Recorded for the reader. A new commit makes nothing stale; changed code does."""
    return {"version": __version__, "commit": _commit(), "python": platform.python_version()}


@cache
def _path(module: str) -> Path | None:
    """Of one of wabah's own modules."""
    if not module.startswith("wabah."):
        return None
    place = PACKAGE.joinpath(*module.split(".")[1:])
    return next(filter(Path.is_file, [place.with_suffix(".py"), place / "__init__.py"]), None)


@cache
def _imports(module: str) -> set[str]:
    """What `from package import name` brings may be a module too."""
    if (path := _path(module)) is None:
        return set()
    found = set[str]()
    for source, names, whole in _IMPORT.findall(path.read_text(encoding="utf-8")):
        found.add(whole or source)
        if (inner := _path(source)) and inner.name == "__init__.py":
            found.update(f"{source}.{name}" for name in re.findall(r"\w+", names))
    return found


@cache
def _files(module: str) -> list[tuple[str, str]]:
    if (path := _path(module)) is None:
        return []
    return [_listed(file) for file in (path, *_data_beside(path.parent))]


@cache
def _data_beside(folder: Path) -> list[Path]:
    """Templates and fonts: the folders in a package that are no package themselves."""
    return [
        path
        for inner in folder.iterdir()
        if inner.is_dir() and inner.name[0].isalpha() and not (inner / "__init__.py").exists()
        if inner != LOCALE
        for path in inner.rglob("[!.]*")
        if path.is_file()
    ]


@cache
def _listed(path: Path) -> tuple[str, str]:
    return path.relative_to(PACKAGE).as_posix(), sha256_of(path.read_bytes())


@cache
def _version(distribution: str) -> str | None:
    try:
        return metadata.version(distribution)
    except metadata.PackageNotFoundError:
        return None


def _commit() -> str | None:
    """A wheel carries its commit; a checkout is asked."""
    if (stamp := ROOT / "COMMIT").is_file():
        return stamp.read_text(encoding="utf-8").strip()
    if not (ROOT / ".git").exists():
        return None
    command = ["git", "describe", "--always", "--abbrev=40", "--exclude=*", "--dirty"]
    try:
        answer = subprocess.run(
            command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False
        )
    except OSError:
        return None
    return answer.stdout.strip() or None
