"""The config file. Every key is described in config/README.md."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, NonNegativeFloat, PositiveFloat, model_validator

from wabah.cases.options import TableOptions
from wabah.errors import WabahError, suggest
from wabah.fitting.options import FitOptions, ParameterChanges
from wabah.forecasting.options import BacktestOptions
from wabah.naming import clash_key, folder_name
from wabah.scenarios.options import ScenarioOptions
from wabah.shipped import MODELS, STUDIES, model_files, study_files, yaml_files_in
from wabah.yaml_files import Place, Schema, YamlFile

DEFAULT_CONFIG = Path("config/config.yaml")


def _names_as_keys(given: Any) -> Any:
    """A heading with nothing under it is empty, and a region may be called 3171."""
    if isinstance(given, dict):
        return {str(name): entry for name, entry in given.items()}
    return {} if given is None else given


def _list_or_entries(given: Any) -> Any:
    entries = dict.fromkeys(map(str, given)) if isinstance(given, list) else given
    return {k: v or {} for k, v in entries.items()} if isinstance(entries, dict) else entries


def _by_model(given: Any) -> Any:
    if isinstance(given, dict) and not all(isinstance(item, dict) for item in given.values()):
        raise ValueError("these go by model. Write {MODEL: {NAME: VALUE}}.")
    return given


class Entry(TableOptions):
    """What a region and a panel have in common."""

    source: str = ""
    models: list[str]
    holdout_days: int | None = Field(None, ge=0)
    fit_days: int | None = Field(None, ge=2)
    forecast_days: int = Field(28, ge=0, le=36500)
    parameters: Annotated[dict[str, ParameterChanges], BeforeValidator(_by_model)] = {}
    initial: Annotated[dict[str, dict[str, NonNegativeFloat]], BeforeValidator(_by_model)] = {}
    fit: FitOptions = FitOptions()
    forecast_model: str = "sird"
    backtest: BacktestOptions = BacktestOptions()

    @model_validator(mode="after")
    def _has_a_table(self) -> Self:
        if not (self.data or self.url):
            raise ValueError("the key 'data' is missing. Add the path of the case table.")
        return self


class Region(Entry):
    models: list[str] = ["sir", "sird"]


class Panel(Entry):
    models: list[str] = ["sird"]
    fit_days: int | None = Field(56, ge=2)
    region_column: str | None = None
    exclude: list[str] = []
    populations: Annotated[dict[str, PositiveFloat], BeforeValidator(_names_as_keys)] = {}
    batches: int = Field(8, ge=1, le=1000)
    figures: bool = True


class AnalysisValues(Schema):
    parameters: dict[str, float] = {}
    population: float = Field(1, gt=0)


class Config(Schema):
    language: Literal["en", "id"] = "en"
    regions: Annotated[dict[str, Region], BeforeValidator(_names_as_keys)] = {}
    panels: Annotated[dict[str, Panel], BeforeValidator(_names_as_keys)] = {}
    scenarios: Annotated[dict[str, ScenarioOptions], BeforeValidator(_names_as_keys)] = {}
    analyze: Annotated[dict[str, AnalysisValues] | None, BeforeValidator(_list_or_entries)] = None
    studies: list[str] | None = None

    def models_to_analyze(self, project: Path = Path()) -> list[str]:
        return list(yaml_files_in(project / MODELS) if self.analyze is None else self.analyze)

    def studies_to_check(self, project: Path = Path()) -> list[str]:
        return list(study_files(project) if self.studies is None else self.studies)

    def entries(self) -> Iterator[tuple[tuple[str, str], Entry]]:
        """Each region and panel, with its place in the file."""
        yield from ((("regions", name), entry) for name, entry in self.regions.items())
        yield from ((("panels", name), entry) for name, entry in self.panels.items())


def load_config(path: Path, project: Path = Path()) -> Config:
    if not path.is_file():
        raise WabahError(
            f"there is no config file {path}. Go to the project's folder, name another file "
            "with --configfile, or start a project with `wabah init FOLDER`."
        )
    file = YamlFile.read(path)
    config = file.validate(Config)
    models, studies = config.models_to_analyze(project), config.studies_to_check(project)
    if not any([config.regions, config.panels, config.scenarios, models, studies]):
        raise file.error((), "nothing to build. Add a region under the key 'regions'.")
    mistakes = [*_clashes(config), *_unknown_names(config, project)]
    if mistakes:
        raise WabahError("\n".join(str(file.error(*mistake)) for mistake in mistakes))
    return config


def _clashes(config: Config) -> Iterator[tuple[Place, str]]:
    groups = [place for place, _ in config.entries()], [("scenarios", s) for s in config.scenarios]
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
    for name, scenario in config.scenarios.items():
        yield from _scenario_mistakes(("scenarios", name), scenario, config, models)
    studies = study_files(project)
    for index, name in enumerate(config.studies or []):
        if name not in studies:
            yield ("studies", index), f"{STUDIES} has no '{name}'. {suggest(name, studies)}"


def _scenario_mistakes(
    place: Place, scenario: ScenarioOptions, config: Config, models: "_Models"
) -> Iterator[tuple[Place, str]]:
    model, region = scenario.model, scenario.region
    yield from models.check((*place, "model"), model)
    yield from models.check_names((*place, "parameters"), model, "parameters", scenario.parameters)
    yield from models.check_names((*place, "initial"), model, "compartments", scenario.initial)
    for variant, changes in scenario.variants.items():
        for index, change in enumerate(changes):
            where = (*place, "variants", variant, index, "set")
            yield from models.check_names(where, model, "parameters", change.set)
    if region is not None and region not in config.regions:
        hint = suggest(region, config.regions)
        yield (*place, "region"), f"'{region}' is not under the key 'regions'. {hint}"
    elif region is not None and model not in config.regions[region].models:
        yield (*place, "model"), f"it is not fitted to '{region}'. Add it to that region's models."


class _Models:
    """The names in model files, read without the algebra, so that a mistake shows at once."""

    def __init__(self, project: Path) -> None:
        self.files = model_files(project)

    def check(self, place: Place, model: str) -> Iterator[tuple[Place, str]]:
        if model not in self.files:
            yield (
                place,
                f"there is no model '{model}'. {suggest(model, self.files)} "
                f"Your own model goes in {MODELS}/NAME.yaml.",
            )
        elif model != folder_name(model) or model in ("naive", "drift"):
            yield place, f"'{model}' cannot name a model. Rename its file, as in my_model.yaml."

    def check_names(
        self, place: Place, model: str, section: str, given: Iterable[str]
    ) -> Iterator[tuple[Place, str]]:
        if not (names := list(given)):
            return
        try:
            known = [str(name) for name in YamlFile.read(self.files[model]).content[section]]
        except (WabahError, KeyError, TypeError):
            return  # The model's own step reports a broken file.
        for name in names:
            if name not in known:
                yield (*place, name), f"not among the {section} of {model}. {suggest(name, known)}"
