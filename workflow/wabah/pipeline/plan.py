"""Lists the jobs that a config asks for. Snakemake, `wabah run` and `wabah verify` all use it."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from wabah.cases.options import TableOptions
from wabah.errors import WabahError
from wabah.naming import folder_name
from wabah.pipeline.config import AnalysisValues, Config, Entry, Panel, load_config
from wabah.pipeline.job import Job, Source
from wabah.shipped import MODELS, model_files, study_files
from wabah.steps.table_formats import TABLES
from wabah.yaml_files import YamlFile

_TABLE_KEYS = (set(TableOptions.model_fields) - {"data", "repairs"}) | {"source"}
_PANEL_KEYS = {"region_column", "exclude", "populations"}


@dataclass(frozen=True)
class Plan:
    config_file: Path
    config: Config
    jobs: dict[str, Job]
    """By record; each comes after those that it depends on."""


def make_plan(config_file: Path) -> Plan:
    """For the project in the current folder."""
    config = load_config(config_file)
    planner = _Planner(config)
    for (section, name), entry in config.entries():
        planner.entry(section, name, entry)
    planner.analyses()
    planner.scenarios()
    planner.studies()
    planner.results(config_file)
    return Plan(config_file, config, planner.jobs)


def source_at(given: str | Path) -> Source:
    path = Path(os.path.expanduser(given))  # noqa: PTH111 (Path's own fails on "~name.csv")
    if path.is_absolute():
        inside = [place for place in (path, path.resolve()) if place.is_relative_to(Path.cwd())]
        if not inside:
            return Source(path.name, path, outside=True)
        path = inside[0].relative_to(Path.cwd())
    label = os.path.normpath(path)
    return Source(label, path, outside=Path(label).parts[:1] == ("..",))


def config_label(config_file: Path) -> str:
    source = source_at(config_file)
    return source.path.name if source.outside else source.label


class _Planner:
    def __init__(self, config: Config) -> None:
        self.config, self.jobs = config, dict[str, Job]()
        self.language = {"language": config.language}
        self.model_files = model_files()

    def add(self, job: Job) -> str:
        self.jobs[job.record] = job
        return job.record

    def records(self, steps: Iterable[str], **wildcards: str) -> tuple[str, ...]:
        wanted = set(steps)
        return tuple(
            record
            for record, job in self.jobs.items()
            if job.step in wanted and wildcards.items() <= job.wildcards.items()
        )

    def model_source(self, name: str) -> Source:
        path = self.model_files[name]
        return Source((MODELS / path.name).as_posix(), path)

    def model(self, name: str) -> str:
        folder, sources = folder_name(name), {"model": self.model_source(name)}
        return self.add(Job("model", f"models/{folder}", {"model": folder}, sources=sources))

    def entry(self, section: str, name: str, entry: Entry) -> None:
        """A region is worked on by itself, and a panel in batches of its regions."""
        folder, is_panel = folder_name(name), isinstance(entry, Panel)
        whole = Job(
            "ingest",
            f"{section}/{folder}",
            {section.removesuffix("s"): folder},
            f"{section}.{name}",
        )
        settings = {"name": name, **_values(entry, *_TABLE_KEYS, *_PANEL_KEYS)}
        if is_panel:
            settings["other_regions"] = list(self.config.regions)
        earlier_panels = tuple(r for r in self.records(["ingest"]) if r.startswith("panels/"))
        sources = {"cases": source_at(entry.data)} if entry.data else {}
        ingest = self.add(
            replace(whole, settings=settings, sources=sources, gathers=earlier_panels)
        )
        batches = [replace(whole, needs=(ingest,))]
        if isinstance(entry, Panel):
            batches = [
                replace(
                    batches[0],
                    folder=f"{whole.folder}/batches/{number}",
                    wildcards={"panel": folder, "batch": str(number)},
                    settings={"batch": [number, entry.batches]},
                )
                for number in range(1, entry.batches + 1)
            ]
        draws = not isinstance(entry, Panel) or entry.figures
        for batch in batches:
            self.fits(batch, entry, draws)
        pooled = replace(whole, folder=f"panels/{folder}", wildcards={"panel": folder})
        pooled = replace(pooled, settings={"name": name}, needs=(ingest,))
        self.forecasts(pooled, batches, entry, draws)

    def then(self, base: Job, step: str, settings: dict[str, Any], *needs: str, **more: Any) -> str:
        """A job on the same regions as `base`."""
        settings, needs = base.settings | settings, (*base.needs, *needs)
        return self.add(replace(base, step=step, settings=settings, needs=needs, **more))

    def fits(self, batch: Job, entry: Entry, draws: bool) -> None:
        split = self.then(batch, "split", _values(entry, "holdout_days", "fit_days", "repairs"))
        simulations = []
        for name in entry.models:
            model, given = self.model(name), _values(entry, "fit", "parameters", "initial")
            one = replace(
                batch,
                folder=f"{batch.folder}/{name}",
                wildcards=batch.wildcards | {"model": name},
            )
            given |= {key: given[key].get(name, {}) for key in ("parameters", "initial")}
            fit = self.then(one, "fit", given, split, model)
            simulations.append(
                self.then(one, "simulate", _values(entry, "forecast_days"), split, model, fit)
            )
            if draws:
                self.then(one, "draw_fit", self.language, simulations[-1])
        listed = {"models": entry.models}
        score = self.then(batch, "score", listed, split, gathers=tuple(simulations))
        if draws:
            self.then(
                batch, "draw_region", listed | self.language, score, gathers=tuple(simulations)
            )

    def forecasts(self, pooled: Job, batches: list[Job], entry: Entry, draws: bool) -> None:
        model = self.model(entry.forecast_model)
        given = _values(entry, "forecast_model", "repairs")
        backtest = _values(entry, "backtest")
        members = [self.then(batch, "refit", given | backtest, model) for batch in batches]
        forecast = self.then(pooled, "forecast", backtest, *members)
        self.then(pooled, "draw_backtest", self.language, forecast)
        for batch in batches:
            reproduction = self.then(batch, "reproduction", given, model)
            if draws:
                self.then(batch, "draw_forecast", self.language, gathers=(forecast, reproduction))

    def analyses(self) -> None:
        """Every fitted model is analysed, and by default every model file of the project too."""
        config = self.config
        fitted = [name for _, entry in config.entries() for name in entry.models]
        for name in dict.fromkeys([*fitted, *config.models_to_analyze()]):
            values = (config.analyze or {}).get(name, AnalysisValues())
            model = self.jobs[self.model(name)]
            settings = values.model_dump(mode="json") | self.language
            key = f"analyze.{name}"
            self.then(model, "analyze", settings, model.record, sources={}, config_key=key)

    def scenarios(self) -> None:
        for name, scenario in self.config.scenarios.items():
            needs: tuple[str, ...] = (self.model(scenario.model),)
            if scenario.region is not None:
                region = folder_name(scenario.region)
                needs += self.records(["ingest", "split"], region=region)
                needs += self.records(["fit"], region=region, model=scenario.model)
            given = {"name": name, "scenario": scenario.model_dump(mode="json"), **self.language}
            folder = folder_name(name)
            wildcards, key = {"scenario": folder}, f"scenarios.{name}"
            self.add(Job("scenario", f"scenarios/{folder}", wildcards, key, given, needs=needs))

    def studies(self) -> None:
        files = study_files()
        for name in self.config.studies_to_check():
            sources = {"study": source_at(files[name]), **self.study_sources(files[name])}
            folder, settings = folder_name(name), {"name": name, **self.language}
            self.add(Job("study", f"studies/{folder}", {"study": folder}, "", settings, sources))

    def study_sources(self, path: Path) -> dict[str, Source]:
        sources = {}
        try:
            study = YamlFile.read(path).content
            sources["model"] = self.model_source(str(study["model"]))
            sources["cases"] = source_at(study["table"]["data"])
        except (WabahError, KeyError, TypeError):
            pass  # It has no table, or a mistake that its own step reports.
        return sources

    def results(self, config_file: Path) -> None:
        resolved = self.config.model_dump(mode="json")
        for (section, name), entry in self.config.entries():
            resolved[section][name]["data"] = entry.data and Path(entry.data).name
        settings = {"file": config_label(config_file), "config": resolved}
        self.add(Job("config", "", settings=settings))
        for name, table in TABLES.items():
            parts = self.records([table.step])
            self.add(Job("table", "tables", {"table": name}, gathers=parts, record_name=name))
        tables = self.records(["table"])
        compared = tuple(
            record
            for name in ("scores", "reproduction")
            for record in self.records(["table"], table=name)
        )
        self.add(Job("draw_comparison", "comparison", settings=self.language, needs=compared))
        self.add(Job("typeset", "tables/export", settings=self.language, needs=tables))
        self.add(Job("report", "", settings=self.language, gathers=tuple(self.jobs)))


def _values(entry: Entry, *keys: str) -> dict[str, Any]:
    return entry.model_dump(mode="json", include=set(keys))
