"""The config file. Every key is described in config/README.md."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from wabah.config.backtest import ForecastSettings, HubOptions
from wabah.config.experiments import ControlOptions, SensitivityOptions
from wabah.config.fit import FitsByModel
from wabah.config.limits import Batches, FittedDays, Population
from wabah.config.scenario import ScenarioOptions
from wabah.config.schema import Schema
from wabah.config.simulation import SimulationOptions
from wabah.config.table import TableOptions
from wabah.files.shipped import MODELS, study_files, yaml_files_in
from wabah.messages import Message

DEFAULT_CONFIG = Path("config/config.yaml")
EXPERIMENTS = {
    "scenario": "scenarios",
    "simulation": "simulations",
    "control": "control",
    "sensitivity": "sensitivity",
}
"""By wildcard, the sections whose entries run a `model`, perhaps from its fit to a `region`."""


def _empty_if_none(given: Any) -> Any:
    """A heading with nothing under it."""
    return {} if given is None else given


_Entries = BeforeValidator(_empty_if_none)


def _list_or_entries(given: Any) -> Any:
    entries = dict.fromkeys(map(str, given)) if isinstance(given, list) else given
    return {k: v or {} for k, v in entries.items()} if isinstance(entries, dict) else entries


class Entry(TableOptions, FitsByModel, ForecastSettings):
    """What a region and a panel have in common."""

    source: str = ""
    models: list[str]

    @model_validator(mode="after")
    def _has_a_table(self) -> Self:
        if not (self.data or self.url):
            raise ValueError(Message("config.no_data_key"))
        return self


class Region(Entry):
    models: list[str] = ["sir", "sird", "sird_varying"]


class Panel(Entry):
    models: list[str] = ["sird"]
    fit_days: FittedDays | None = 56
    region_column: str | None = None
    exclude: list[str] = []
    populations: Annotated[dict[str, Population], _Entries] = {}
    batches: Batches = 8
    """Older configs set it. Each region is now a job of its own."""
    figures: bool = True
    map: str | None = None


READING_KEYS = (
    *(key for key in TableOptions.model_fields if key not in ("data", "repairs")),
    *("region_column", "exclude", "populations", "other_regions"),
)


class AnalysisValues(Schema):
    parameters: dict[str, float] = {}
    population: Population | None = None


class Config(Schema):
    language: Literal["en", "id"] = "en"
    regions: Annotated[dict[str, Region], _Entries] = {}
    panels: Annotated[dict[str, Panel], _Entries] = {}
    scenarios: Annotated[dict[str, ScenarioOptions], _Entries] = {}
    simulations: Annotated[dict[str, SimulationOptions], _Entries] = {}
    control: Annotated[dict[str, ControlOptions], _Entries] = {}
    sensitivity: Annotated[dict[str, SensitivityOptions], _Entries] = {}
    sbml: list[str] = []
    analyze: Annotated[dict[str, AnalysisValues] | None, BeforeValidator(_list_or_entries)] = None
    studies: list[str] | None = None
    hub: HubOptions = HubOptions()
    custom_rules: list[str] = []

    def models_to_analyze(self, project: Path = Path()) -> list[str]:
        return list(yaml_files_in(project / MODELS) if self.analyze is None else self.analyze)

    def studies_to_check(self, project: Path = Path()) -> list[str]:
        return list(study_files(project) if self.studies is None else self.studies)

    def entries(self) -> Iterator[tuple[tuple[str, str], Entry]]:
        """Each region and panel, with its place in the file."""
        yield from ((("regions", name), entry) for name, entry in self.regions.items())
        yield from ((("panels", name), entry) for name, entry in self.panels.items())

    def experiments(self) -> Iterator[tuple[tuple[str, str], Any]]:
        for section in EXPERIMENTS.values():
            yield from (((section, name), item) for name, item in getattr(self, section).items())
