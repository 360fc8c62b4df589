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
from wabah.provenance.record import sha256_of
from wabah.shipped import PACKAGE, ROOT

_IMPORT = re.compile(r"^\s*(?:from ([\w.]+) import (\([^)]*\)|.*)|import ([\w.]+))", re.MULTILINE)
_LANGUAGES = PACKAGE / "language"
_DISTRIBUTIONS = {"yaml": "pyyaml", "PIL": "pillow"}


@cache
def code_of(step: str, language: str | None) -> dict[str, Any]:
    """A hash of the step's module and all that it imports from wabah, and the packages used.

    Translations count only for a job that writes in their language.
    """
    files, packages, waiting = set[Path](), set[str](), [f"wabah.steps.{step}"]
    while waiting:
        module = waiting.pop()
        top, *inner = module.split(".")
        path = PACKAGE.joinpath(*inner).with_suffix(".py")
        if top != "wabah":
            packages.add(top)
        elif inner and path not in files and path.is_file():
            files.update([path, *_data_beside(path.parent)])
            waiting += _imports(path)
    files = {p for p in files if p.parent.parent != _LANGUAGES or p.parent.name == language}
    listing = sorted((path.relative_to(PACKAGE).as_posix(), _sha256(path)) for path in files)
    names = sorted(_DISTRIBUTIONS.get(name, name) for name in packages - sys.stdlib_module_names)
    return {
        "module": f"wabah.steps.{step}",
        "hash": sha256_of(json.dumps(listing).encode()),
        "packages": {name: version for name in names if (version := _version(name))},
    }


@cache
def release() -> dict[str, Any]:
    """Recorded for the reader. A new commit makes nothing stale; changed code does."""
    return {"version": __version__, "commit": _commit(), "python": platform.python_version()}


@cache
def _imports(path: Path) -> list[str]:
    modules = []
    for module, names, whole in _IMPORT.findall(path.read_text(encoding="utf-8")):
        modules += [whole or module, *(f"{module}.{name}" for name in re.findall(r"\w+", names))]
    return modules


@cache
def _data_beside(folder: Path) -> list[Path]:
    """Templates and translations: the folders in a package that are no package themselves."""
    return [
        path
        for inner in folder.iterdir()
        if inner.is_dir() and inner.name[0].isalpha() and not (inner / "__init__.py").exists()
        for path in inner.rglob("[!.]*")
        if path.is_file()
    ]


@cache
def _sha256(path: Path) -> str:
    return sha256_of(path.read_bytes())


@cache
def _version(distribution: str) -> str | None:
    try:
        return metadata.version(distribution)
    except metadata.PackageNotFoundError:
        return None


def _commit() -> str | None:
    """A wheel carries its commit; a checkout is asked."""
    if (stamp := ROOT / "COMMIT").is_file():
        return stamp.read_text().strip()
    if not (ROOT / ".git").exists():
        return None
    command = ["git", "describe", "--always", "--abbrev=40", "--exclude=*", "--dirty"]
    try:
        answer = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    except OSError:
        return None
    return answer.stdout.strip() or None
