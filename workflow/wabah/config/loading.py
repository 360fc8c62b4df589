"""Reads the config file, and checks the names in it against the project's files."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from wabah.config.arguments import read_overrides, validate_arguments
from wabah.config.mistakes import Place
from wabah.config.model import ModelEntry
from wabah.config.outset import OutsetOptions
from wabah.config.project import EXPERIMENTS, Config
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, suggest, warn
from wabah.files.naming import clash_key, folder_name
from wabah.files.shipped import (
    STUDIES,
    misnamed_file,
    model_files,
    model_remedy,
    study_files,
)


def load_config(
    path: Path, project: Path = Path(), overrides: Mapping[str, Any] | None = None
) -> Config:
    """`overrides` are those of --config. They are merged into the file's entries."""
    if not path.is_file():
        raise WabahError(
            f"there is no config file {path}. Go to the project's folder, name another file "
            "with --configfile, or start a project with `wabah init FOLDER`."
        )
    file = YamlFile.read(path)
    config = file.validate(Config)
    if overrides:
        try:
            config = validate_arguments(Config, _merged(file.content, read_overrides(overrides)))
        except WabahError as error:
            raise WabahError(f"--config: {error}") from None
    models, studies = config.models_to_analyze(project), config.studies_to_check(project)
    if not any([*config.entries(), *config.experiments(), models, studies, config.sbml]):
        raise file.error((), "nothing to build. Add a region under the key 'regions'.")
    mistakes = [*_clashes(config), *_unknown_names(config, project)]
    if mistakes:
        raise WabahError("\n".join(str(file.error(*mistake)) for mistake in mistakes))
    if config.studies == [] and (left_out := study_files(project)):
        warn(
            f"{path} has `studies: []`, so these studies are not checked: {', '.join(left_out)}. "
            "To check them, delete that line."
        )
    return config


def _merged(given: Any, overrides: Any) -> Any:
    if not (isinstance(given, dict) and isinstance(overrides, dict)):
        return overrides
    entries = {str(key): value for key, value in given.items()}
    return entries | {key: _merged(entries.get(key), value) for key, value in overrides.items()}


def _clashes(config: Config) -> Iterator[tuple[Place, str]]:
    groups = [[place for place, _ in config.entries()]]
    groups += [[(part, name) for name in getattr(config, part)] for part in EXPERIMENTS.values()]
    for places in groups:
        seen: dict[str, tuple[str, str]] = {}
        for place in places:
            if (first := seen.setdefault(clash_key(place[1]), place)) != place:
                yield place, f"its results would share a folder with {'.'.join(first)}. Rename one."


def _unknown_names(config: Config, project: Path) -> Iterator[tuple[Place, str]]:
    models = _Models(project)
    for place, entry in config.entries():
        yield from models.check((*place, "forecast_model"), entry.forecast_model)
        for index, name in enumerate(entry.models):
            yield from models.check((*place, "models", index), name)
            if name in entry.models[:index]:
                yield (*place, "models", index), f"'{name}' stands twice. Remove one."
        for key, section in (("parameters", "parameters"), ("initial", "compartments")):
            for name, given in getattr(entry, key).items():
                if name in entry.models:
                    yield from models.check_names((*place, key, name), name, section, given)
                else:
                    yield (
                        (*place, key, name),
                        f"'{name}' is not among this entry's models. "
                        f"Write {key}: {{MODEL: {{NAME: VALUE}}}}. {suggest(name, entry.models)}",
                    )
    for name, values in (config.analyze or {}).items():
        yield from models.check(("analyze", name), name)
        yield from models.check_names(
            ("analyze", name, "parameters"), name, "parameters", values.parameters
        )
    for place, experiment in config.experiments():
        yield from _experiment_mistakes(place, experiment, config, models)
    for index, name in enumerate(config.sbml):
        yield from models.check(("sbml", index), name)
    for index, file in enumerate(config.custom_rules):
        if not (project / file).is_file():
            yield ("custom_rules", index), f"there is no file {file}. Correct its path."
    studies = study_files(project)
    for index, name in enumerate(config.studies or []):
        if name not in studies:
            remedy = misnamed_file(name, project / STUDIES) or suggest(name, studies)
            yield ("studies", index), f"{STUDIES} has no '{name}'. {remedy}"


def _experiment_mistakes(
    place: Place, options: Any, config: Config, models: "_Models"
) -> Iterator[tuple[Place, str]]:
    model, region = options.model, getattr(options, "region", None)
    yield from models.check((*place, "model"), model)
    for keys, section, names in _named(options):
        yield from models.check_names((*place, *keys), model, section, names)
    if panel := getattr(options, "panel", None):
        if panel not in config.panels:
            hint = str(suggest(panel, config.panels))
            yield (*place, "panel"), f"'{panel}' is not under the key 'panels'. {hint}"
        elif model not in config.panels[panel].models:
            yield (
                (*place, "model"),
                f"it is not fitted to '{panel}'. Add it to that region's models.",
            )
    elif region is not None and region not in config.regions:
        hint = str(suggest(region, config.regions))
        if config.panels:
            hint += " For a region of a panel, add 'panel'."
        yield (*place, "region"), f"'{region}' is not under the key 'regions'. {hint}"
    elif region is not None and model not in config.regions[region].models:
        yield (*place, "model"), f"it is not fitted to '{region}'. Add it to that region's models."


def _named(options: Any) -> Iterable[tuple[Place, str, Iterable[str]]]:
    """Where an entry names its model's parameters or compartments."""
    if isinstance(options, OutsetOptions):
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

    def check(self, place: Place, model: str) -> Iterator[tuple[Place, str]]:
        if model not in self.files:
            yield place, f"there is no model '{model}'. {model_remedy(model, self.project)}"
        elif (twin := self.used.setdefault(clash_key(model), model)) != model:
            yield place, f"its results would share a folder with {twin}. Rename one."
        elif model != folder_name(model) or model in ("naive", "drift"):
            yield place, f"'{model}' cannot name a model. Rename its file, as in my_model.yaml."

    def check_names(
        self, place: Place, model: str, section: str, given: Iterable[str]
    ) -> Iterator[tuple[Place, str]]:
        if not (names := list(given)):
            return
        try:
            known = self.entry(model).names(section)
        except (WabahError, KeyError):
            return  # The model's own jobs report a broken file.
        for name in names:
            if name not in known:
                yield (*place, name), f"not among the {section} of {model}. {suggest(name, known)}"
