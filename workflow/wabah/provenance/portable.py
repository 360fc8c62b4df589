"""The files from which a project can be built again somewhere else."""

from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import Any

import yaml

from wabah.pipeline.config import DEFAULT_CONFIG
from wabah.pipeline.job import Source
from wabah.pipeline.plan import Plan, config_label
from wabah.provenance.record import sha256_of_file
from wabah.steps.table_file import DOWNLOADS
from wabah.yaml_files import YamlFile


def portable_inputs(plan: Plan) -> dict[str, Path | bytes]:
    """Each file's place in the copy, and its origin or content.

    The config is also config/config.yaml. A table from outside the project moves inside, and
    the file that names it is rewritten; every other file is copied as it is.
    """
    files: dict[str, Path | bytes] = {}
    moved: dict[Path, list[tuple[list[str], str]]] = {}
    for job in plan.jobs.values():
        for role, source in job.sources.items():
            if source.path.is_file():
                files[place := _place(source)] = source.path
                if role == "cases" and place != source.path.as_posix():
                    study = job.sources.get("study")
                    keys = ["table"] if study else job.config_key.split(".", 1)
                    naming = study.path if study else plan.config_file
                    moved.setdefault(naming, []).append((keys, place))
    for place in (config_label(plan.config_file), DEFAULT_CONFIG.as_posix()):
        files[place] = plan.config_file
    files |= {path.as_posix(): path for path in _downloads(plan)}
    return {
        place: _rewritten(file, moved[file]) if isinstance(file, Path) and moved.get(file) else file
        for place, file in files.items()
    }


def _place(source: Source) -> str:
    if not source.outside:
        return source.label
    # Two such files may share a name.
    checksum = sha256_of_file(source.path) or ""
    return f"resources/cases/{checksum[:8]}/{PurePosixPath(source.label).name}"


def _downloads(plan: Plan) -> Iterator[Path]:
    for job in plan.jobs.values():
        if job.settings.get("url"):
            yield from filter(Path.is_file, (DOWNLOADS / job.settings["sha256"]).rglob("*"))


def _rewritten(path: Path, tables: list[tuple[list[str], str]]) -> bytes:
    """Changes only the paths, and so keeps the comments and the digits as they were printed."""
    file = YamlFile.parse(text := path.read_text(encoding="utf-8-sig"), str(path))
    spans = {}
    for keys, place in tables:
        node: Any = file.root
        for key in (*keys, "data"):
            node = next(value for name, value in node.value if name.value == key)
        # An anchor in front of the path must stay, for the aliases that use it.
        written = text[node.start_mark.index : node.end_mark.index]
        anchor = written.split()[0] + " " if written.startswith("&") else ""
        quoted = yaml.safe_dump(place, default_style='"', width=10**6).strip()
        spans[node.start_mark.index, node.end_mark.index] = anchor + quoted
    for (start, end), replacement in sorted(spans.items(), reverse=True):
        text = text[:start] + replacement + "\n" * text[start:end].endswith("\n") + text[end:]
    return text.encode()
