"""A project: its paths, its lock, and its config values and raw files as each job sees them.

A rule picks its `params` from these, and a record is checked against the same.
"""

import os
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from wabah.config.loading import load_config
from wabah.config.model_tables import named_files
from wabah.config.project import DEFAULT_CONFIG, EXPERIMENTS, AnalysisValues, Panel
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError
from wabah.files.lock import locked
from wabah.files.naming import folder_name
from wabah.files.shipped import MODELS, model_files, study_files
from wabah.files.workspace import ProjectPaths
from wabah.messages import Message
from wabah.provenance.job import CONFIG_RECORD, Source
from wabah.provenance.record import sha256_of_file
from wabah.provenance.store import RecordStore

Subject = Mapping[str, str]
"""A job's wildcards."""


class NotAskedForError(WabahError):
    """The config names no such region, model or other subject."""

    def __init__(self, cause: Message) -> None:
        super().__init__(Message("project.sentence", clause=cause))
        self.cause = cause


class Project:
    """The project in `root` as it is when opened. Open it again to see later changes.

    `config_file` starts at the root. A config key is SECTION.NAME, as in regions.riau.
    """

    def __init__(
        self,
        root: Path,
        config_file: Path = DEFAULT_CONFIG,
        overrides: Mapping[str, Any] | None = None,
    ) -> None:
        self.config_file, self.overrides = config_file, dict(overrides or {})
        self.config = config = load_config(root / config_file, root, self.overrides)
        self.paths = ProjectPaths(root)
        self.root, self.store = self.paths.root, RecordStore(self.paths)
        self.model_files, self.study_files = model_files(self.root), study_files(self.root)
        self.entries = {".".join(place): entry for place, entry in config.entries()}
        fitted = [name for entry in self.entries.values() for name in entry.models]
        named = {
            "model": ("analyze", [*fitted, *config.models_to_analyze(self.root)]),
            "sbml": ("sbml", config.sbml),
            "study": ("studies", config.studies_to_check(self.root)),
            **{kind: (section, getattr(config, section)) for kind, section in EXPERIMENTS.items()},
        }
        self.keys = {
            "panel": {folder_name(name): f"{part}.{name}" for (part, name), _ in config.entries()},
            **{
                kind: {folder_name(name): f"{section}.{name}" for name in names}
                for kind, (section, names) in named.items()
            },
        }
        """By wildcard, the config key of each folder. A single region is a panel of one."""
        self.checksum, self._values = cache(sha256_of_file), cache(self._values_at)
        self._study, self._tables_of = cache(self._study_at), cache(named_files)

    @classmethod
    def as_last_built(cls, root: Path, config_file: Path | None = None) -> "Project":
        """With the config file and the overrides that are on record."""
        paths = ProjectPaths(root)
        candidates, overrides = [], {}
        # Results hold no absolute paths, so only this machine knows a file outside the project.
        with suppress(OSError):
            candidates.append(Path(paths.last_config.read_text(encoding="utf-8")))
        with suppress(OSError, WabahError):
            settings = RecordStore(paths).read(CONFIG_RECORD).settings
            label, overrides = settings["file"], settings.get("overrides", {})
            candidates = [path for path in candidates if _config_label(paths.root, path) == label]
            candidates.append(Path(label))
        found = (path for path in candidates if (root / path).is_file())
        return cls(root, config_file or next(found, DEFAULT_CONFIG), overrides)

    def lock(self) -> AbstractContextManager[None]:
        return locked(self.paths)

    @property
    def config_label(self) -> str:
        return _config_label(self.root, self.config_file)

    def source_at(self, given: str | Path) -> Source:
        return _source_at(self.root, given)

    def key_of(self, subject: Subject) -> str:
        """A panel's region goes by its panel."""
        for kind, folder in subject.items():
            if kind in self.keys:
                if folder not in self.keys[kind]:
                    raise self.no_such_result(folder)
                return self.keys[kind][folder]
        return ""

    def no_such_result(self, name: str) -> NotAskedForError:
        return NotAskedForError(
            Message("project.no_such_result", config=self.config_file, name=name)
        )

    def settings(self, key: str, subject: Subject, wanted: Iterable[str]) -> dict[str, Any]:
        values = self._values(key, subject.get("model"))
        return {name: values[name] for name in wanted if name in values}

    def _values_at(self, key: str, model: str | None) -> dict[str, Any]:
        section, _, name = key.partition(".")
        values = {"name": name, "language": self.config.language}
        if not key:
            return values | self._whole_config()
        if section in ("regions", "panels"):
            return values | self._entry_values(key, model)
        if section == "analyze":
            given = (self.config.analyze or {}).get(name, AnalysisValues())
            return values | given.model_dump(mode="json")
        for kind in (kind for kind, part in EXPERIMENTS.items() if part == section):
            values[kind] = getattr(self.config, section)[name].model_dump(mode="json")
        return values

    def _entry_values(self, key: str, model: str | None) -> dict[str, Any]:
        if (entry := self.entries.get(key)) is None:
            raise NotAskedForError(
                Message("project.no_such_entry", config=self.config_file, key=key)
            )
        values = entry.model_dump(mode="json") | {"hub": self.config.hub.model_dump(mode="json")}
        if isinstance(entry, Panel):
            values["usual_window"] = "fit_days" not in entry.model_fields_set
            values["other_regions"] = list(self.config.regions)
        if model is not None:
            if model not in entry.models:
                raise NotAskedForError(
                    Message("project.no_such_fit", config=self.config_file, model=model, key=key)
                )
            values |= {name: values[name].get(model, {}) for name in ("parameters", "initial")}
        return values

    def _whole_config(self) -> dict[str, Any]:
        whole = self.config.model_dump(mode="json")
        # Results hold no absolute path.
        for (section, name), _ in self.config.entries():
            given = whole[section][name]
            given |= {key: Path(given[key]).name for key in ("data", "map") if given.get(key)}
        whole["custom_rules"] = [self.source_at(file).label for file in whole["custom_rules"]]
        return {
            "file": self.config_label,
            "overrides": self.overrides,
            "config": whole,
            "analyzed": list(self.keys["model"]),
            "studies": list(self.keys["study"]),
        }

    def sources(self, key: str, subject: Subject, kinds: Iterable[str]) -> dict[str, Source]:
        """By role. A role is its kind, or KIND:NAME where a job has several of a kind."""
        section, _, name = key.partition(".")
        found: dict[str, Source] = {}
        for kind in kinds:
            if kind == "cases" and (data := self._table(key)):
                found[kind] = self.source_at(data)
            elif kind == "model":
                found |= self._model_sources(kind, subject.get("model") or self._model(key))
            elif kind == "models":
                for model in self.keys["model"]:
                    found |= self._model_sources(f"{kind}:{model}", model)
            elif kind == "study" and section == "studies":
                found[kind] = self.source_at(self.study_files[name])
            elif kind == "map":
                maps = {panel: entry.map for panel, entry in self.config.panels.items()}
                found |= {
                    f"map:{panel}": self.source_at(file) for panel, file in maps.items() if file
                }
        return found

    def _table(self, key: str) -> str | None:
        if key in self.entries:
            return self.entries[key].data
        data = self.study_table(key.partition(".")[2]).get("data")
        return str(data) if data else None

    def study_table(self, name: str) -> dict[str, Any]:
        table = self._study(name).get("table")
        return table if isinstance(table, dict) else {}

    def _model(self, key: str) -> str:
        section, _, name = key.partition(".")
        if key in self.entries:
            return self.entries[key].forecast_model
        if section == "studies":
            return str(self._study(name).get("model"))
        return name if section == "sbml" else getattr(self.config, section)[name].model

    def _model_sources(self, role: str, model: str) -> dict[str, Source]:
        if (path := self.model_files.get(model)) is None:
            return {}
        label = (MODELS / path.name).as_posix()
        tables = {
            f"{role}:{table.name}": self.source_at(table)
            for table in self._tables_of(path, self.root)
        }
        return {role: Source(label, path, is_shipped=path.parent != self.root / MODELS), **tables}

    def _study_at(self, name: str) -> dict[str, Any]:
        try:
            content = YamlFile.read(self.study_files[name]).content
        except WabahError:
            return {}  # Its own step reports the mistake.
        return content if isinstance(content, dict) else {}


def _source_at(root: Path, given: str | Path) -> Source:
    path = Path(os.path.expanduser(given))  # noqa: PTH111 (Path's own fails on "~name.csv")
    if path.is_absolute():
        inside = [place for place in (path, path.resolve()) if place.is_relative_to(root)]
        if not inside:
            return Source(path.name, path, outside=True)
        path = inside[0].relative_to(root)
    label = Path(os.path.normpath(path))
    return Source(label.as_posix(), root / path, outside=label.parts[:1] == ("..",))


def _config_label(root: Path, config_file: Path) -> str:
    source = _source_at(root, config_file)
    return source.path.name if source.outside else source.label
