"""The files from which a project can be built again somewhere else."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import yaml

from wabah.config.mistakes import KeyPath
from wabah.config.project import DEFAULT_CONFIG
from wabah.config.yaml_files import YamlFile
from wabah.provenance.job import Source
from wabah.provenance.project import Project
from wabah.provenance.record import sha256_of, sha256_of_file


class Substitute(NamedTuple):
    """What the copy holds in place of a table."""

    content: bytes
    suffix: str


def portable_inputs(
    project: Project, substitutes: Mapping[Path, Substitute] | None = None
) -> dict[str, Path | bytes]:
    """Each file's place in the copy, and its origin or content.

    The config is also config/config.yaml. A file from outside the project moves inside, and
    the file that names it is rewritten; every other file is copied as it is.
    """
    files: dict[str, Path | bytes] = {}
    moved: dict[Path, list[tuple[KeyPath, str]]] = {}
    for source, naming, keys in _sources(project):
        if source.path.is_file():
            place = _place(source)
            if naming and (other := (substitutes or {}).get(source.path.resolve())):
                place += "" if place.lower().endswith(other.suffix) else other.suffix
                files[place] = other.content
                checksum = (*keys[:-1], "sha256"), sha256_of(other.content)
                moved.setdefault(naming, []).append(checksum)
            else:
                files[place] = source.path
            if naming and place != project.paths.relative(source.path).as_posix():
                moved.setdefault(naming, []).append((keys, place))
    for place in (project.config_label, DEFAULT_CONFIG.as_posix()):
        files[place] = project.root / project.config_file
    for entry in project.entries.values():
        if entry.url:
            downloaded = filter(
                Path.is_file, (project.paths.downloads / str(entry.sha256)).rglob("*")
            )
            files |= {project.paths.relative(path).as_posix(): path for path in downloaded}
    return {
        place: _rewritten(file, moved[file]) if isinstance(file, Path) and file in moved else file
        for place, file in files.items()
    }


def override_words(project: Project) -> list[str]:
    """The options of `wabah run` that give the overrides again."""
    pairs = [
        f"{key}={value if isinstance(value, str) else json.dumps(value)}"
        for key, value in project.overrides.items()
    ]
    return ["--config", *pairs] if pairs else []


def _sources(project: Project) -> Iterator[tuple[Source, Path | None, KeyPath]]:
    """Each raw file, and where its path is written, if it is."""
    config_file = project.root / project.config_file
    for kind, keys in project.keys.items():
        for folder, key in keys.items():
            kinds = ["model", "study", *["cases"] * (kind in ("panel", "study"))]
            sources = project.sources(key, {kind: folder}, kinds)
            if table := sources.pop("cases", None):
                if study := sources.get("study"):
                    yield table, study.path, ("table", "data")
                else:
                    yield table, config_file, (*key.split(".", 1), "data")
            yield from ((source, None, ()) for source in sources.values())
    for role, source in project.sources("", {}, ["map"]).items():
        yield source, config_file, ("panels", role.partition(":")[2], "map")
    for index, file in enumerate(project.config.custom_rules):
        yield project.source_at(file), config_file, ("custom_rules", index)


def _place(source: Source) -> str:
    if not source.outside:
        return source.label
    # Two such files may share a name.
    checksum = sha256_of_file(source.path) or ""
    return f"resources/cases/{checksum[:8]}/{PurePosixPath(source.label).name}"


def _rewritten(path: Path, tables: list[tuple[KeyPath, str]]) -> bytes:
    """Changes only the values that are there, and keeps the comments and the digits as typed."""
    file = YamlFile.read(path)
    text, spans = file.text, {}
    for keys, place in tables:
        node: Any = file.root
        for key in keys:
            is_list = isinstance(node, yaml.SequenceNode)
            node = node and (
                node.value[key] if is_list else {k.value: v for k, v in node.value}.get(key)
            )
        if node is None or not node.value:
            continue
        # An anchor in front of the path must stay, for the aliases that use it.
        written = text[node.start_mark.index : node.end_mark.index]
        anchor = written.split()[0] + " " if written.startswith("&") else ""
        quoted = yaml.safe_dump(place, default_style='"', width=10**6).strip()
        spans[node.start_mark.index, node.end_mark.index] = anchor + quoted
    for (start, end), replacement in sorted(spans.items(), reverse=True):
        text = text[:start] + replacement + "\n" * text[start:end].endswith("\n") + text[end:]
    return text.encode()
