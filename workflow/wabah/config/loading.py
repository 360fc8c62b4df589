"""Reads the config file, and checks the names in it against the project's files."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from wabah.config.arguments import read_overrides, validate_arguments
from wabah.config.experiments import ExperimentOptions
from wabah.config.mistakes import KeyPath
from wabah.config.model import ModelEntry
from wabah.config.project import EXPERIMENTS, Config
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, located, suggest, warn
from wabah.files.naming import clash_key, folder_name
from wabah.files.shipped import STUDIES, misnamed_file, model_files, model_remedy, study_files
from wabah.messages import Message, joined

_Mistakes = Iterator[tuple[KeyPath, Message]]


def load_config(
    path: Path, project: Path = Path(), overrides: Mapping[str, Any] | None = None
) -> Config:
    """`overrides` are those of --config. They are merged into the file's entries."""
    if not path.is_file():
        raise WabahError(Message("config.no_config_file", path=path))
    file = YamlFile.read(path)
    config = file.validate(Config)
    if overrides:
        with located("--config"):
            config = validate_arguments(Config, _merged(file.content, read_overrides(overrides)))
    models, studies = config.models_to_analyze(project), config.studies_to_check(project)
    if not any([*config.entries(), *config.experiments(), models, studies, config.sbml]):
        raise file.error((), Message("config.nothing_to_build"))
    mistakes = [*_clashes(config), *_unknown_names(config, project)]
    if mistakes:
        raise WabahError(joined((file.error(*mistake).message for mistake in mistakes), "\n"))
    if config.studies == [] and (left_out := study_files(project)):
        warn(Message("config.studies_left_out", path=path, left_out=left_out))
    return config


def _merged(given: Any, overrides: Any) -> Any:
    if not (isinstance(given, dict) and isinstance(overrides, dict)):
        return overrides
    entries = {str(key): value for key, value in given.items()}
    return entries | {key: _merged(entries.get(key), value) for key, value in overrides.items()}


def _clashes(config: Config) -> _Mistakes:
    groups = [[place for place, _ in config.entries()]]
    groups += [[(part, name) for name in getattr(config, part)] for part in EXPERIMENTS.values()]
    for places in groups:
        seen: dict[str, tuple[str, str]] = {}
        for place in places:
            if (first := seen.setdefault(clash_key(place[1]), place)) != place:
                yield place, Message("config.shared_folder", other=".".join(first))


def _unknown_names(config: Config, project: Path) -> _Mistakes:
    models = _Models(project)
    for place, entry in config.entries():
        yield from models.check((*place, "forecast_model"), entry.forecast_model)
        for index, name in enumerate(entry.models):
            yield from models.check((*place, "models", index), name)
            if name in entry.models[:index]:
                yield (*place, "models", index), Message("config.stands_twice", name=name)
        for key, section in (("parameters", "parameters"), ("initial", "compartments")):
            for name, given in getattr(entry, key).items():
                if name in entry.models:
                    yield from models.check_names((*place, key, name), name, section, given)
                else:
                    hint = suggest(name, entry.models)
                    mistake = Message("config.not_entrys_model", name=name, key=key, hint=hint)
                    yield (*place, key, name), mistake
    for name, values in (config.analyze or {}).items():
        yield from models.check(("analyze", name), name)
        path = ("analyze", name, "parameters")
        yield from models.check_names(path, name, "parameters", values.parameters)
    for place, experiment in config.experiments():
        yield from _experiment_mistakes(place, experiment, config, models)
    for index, name in enumerate(config.sbml):
        yield from models.check(("sbml", index), name)
    for index, file in enumerate(config.custom_rules):
        if not (project / file).is_file():
            yield ("custom_rules", index), Message("config.no_rules_file", file=file)
    studies = study_files(project)
    for index, name in enumerate(config.studies or []):
        if name not in studies:
            remedy = misnamed_file(name, project / STUDIES) or suggest(name, studies)
            mistake = Message("config.no_study", folder=STUDIES, name=name, remedy=remedy)
            yield ("studies", index), mistake


def _experiment_mistakes(
    place: KeyPath, options: Any, config: Config, models: "_Models"
) -> _Mistakes:
    model, region = options.model, getattr(options, "region", None)
    yield from models.check((*place, "model"), model)
    for keys, section, names in _named(options):
        yield from models.check_names((*place, *keys), model, section, names)
    if panel := getattr(options, "panel", None):
        if panel not in config.panels:
            hint = suggest(panel, config.panels)
            yield (*place, "panel"), Message("config.no_panel", panel=panel, suggestion=hint)
        elif model not in config.panels[panel].models:
            yield (*place, "model"), Message("config.not_fitted", name=panel)
    elif region is not None and region not in config.regions:
        hint = suggest(region, config.regions)
        if config.panels:
            hint = joined([hint, Message("config.add_panel_key")])
        yield (*place, "region"), Message("config.no_region", region=region, suggestion=hint)
    elif region is not None and model not in config.regions[region].models:
        yield (*place, "model"), Message("config.not_fitted", name=region)


def _named(options: Any) -> Iterable[tuple[KeyPath, str, Iterable[str]]]:
    """Where an entry names its model's parameters or compartments."""
    if isinstance(options, ExperimentOptions):
        return options.named()
    return [
        (["parameters"], "parameters", options.parameters),
        (["initial"], "compartments", options.initial),
    ]


class _Models:
    """The names in model files, read without the algebra, so that a mistake shows at once."""

    def __init__(self, project: Path) -> None:
        self.project = project
        self.files, self.used = model_files(project), dict[str, str]()
        self.entry = cache(lambda model: YamlFile.read(self.files[model]).validate(ModelEntry))

    def check(self, place: KeyPath, model: str) -> _Mistakes:
        if model not in self.files:
            remedy = model_remedy(model, self.project)
            yield place, Message("config.no_model", model=model, remedy=remedy)
        elif (twin := self.used.setdefault(clash_key(model), model)) != model:
            yield place, Message("config.shared_folder", other=twin)
        elif model != folder_name(model) or model in ("naive", "drift"):
            yield place, Message("config.bad_model_name", model=model)

    def check_names(
        self, place: KeyPath, model: str, section: str, given: Iterable[str]
    ) -> _Mistakes:
        if not (names := list(given)):
            return
        try:
            known = self.entry(model).names(section)
        except (WabahError, KeyError):
            return  # The model's own jobs report a broken file.
        for name in (name for name in names if name not in known):
            hint = suggest(name, known)
            if section == "parameters":
                yield (*place, name), Message("config.not_a_parameter", model=model, hint=hint)
            else:
                yield (*place, name), Message("config.not_a_compartment", model=model, hint=hint)
