"""Decides what can be said of each region. The page puts it into words."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from wabah.provenance.results import Row
from wabah.report.build import Build

Direction = Literal["growing", "shrinking", "unclear"]

FEW_POINTS = 7
"""A score on fewer reports than this is called weak evidence."""

# Running totals flatter every model. MAPE has no value where every report is zero.
_YARDSTICKS = [(s, metric) for metric in ("mape", "mae") for s in ("active", "new_confirmed")]
_OLDEST_R_DAYS = 14
_TELLING_FITS = ("ok", "at_bound")


@dataclass(frozen=True)
class Contest:
    """The scores of one series and metric, the lowest error first."""

    models: list[Row]
    baselines: list[Row]


@dataclass(frozen=True)
class Trend:
    direction: Direction = "unclear"
    table: str = ""
    """`reproduction` if `r` is the latest R(t), and `parameters` if it is a fitted R0."""
    r: Row | None = None
    effective_r_file: str = ""
    """Set if the fit's effective R on its last day decided the direction."""
    outdated: bool = False


@dataclass(frozen=True)
class Answer:
    region: Row
    trend: Trend
    contest: Contest | None
    fit: Row | None
    """That of the model behind the trend, or else of the best model, or else the first made."""
    forecasts: list[Row]
    forecast_disagrees: bool
    """The forecast of new cases moves against the trend."""
    no_recent_cases: bool
    no_forecast: str
    findings: dict[str, list[Row]]
    """By check."""
    problems: list[str]


def direction(r: Row) -> Direction:
    """Only an interval that lies wholly on one side of 1 decides."""
    if r["lower"] and float(r["lower"]) > 1:
        return "growing"
    return "shrinking" if r["upper"] and float(r["upper"]) < 1 else "unclear"


def latest_trend(r: Row, last_date: str) -> Trend:
    """An R(t) from long before the table's end says nothing about now."""
    age = date.fromisoformat(last_date) - date.fromisoformat(r["date"])
    if age.days > _OLDEST_R_DAYS:
        return Trend("unclear", "reproduction", r, outdated=True)
    return Trend(direction(r), "reproduction", r)


def contradicts(forecast: Row, naive: Row, trend: Direction) -> bool:
    """Whether the forecast's 50 % interval lies on the other side of last week's count."""
    if trend == "growing":
        return float(forecast["upper50"]) < float(naive["value"])
    return trend == "shrinking" and float(forecast["lower50"]) > float(naive["value"])


def contest(scores: list[Row], models: list[str]) -> Contest | None:
    for yardstick in _YARDSTICKS:
        rows = [row for row in scores if (row["series"], row["metric"]) == yardstick]
        ranked = sorted((row for row in rows if row["value"]), key=lambda row: float(row["value"]))
        fitted = [row for row in ranked if row["model"] in models]
        baselines = [row for row in ranked if row["model"] not in models]
        if fitted and baselines:
            return Contest(fitted, baselines)
    return None


def answers(build: Build) -> list[Answer]:
    """For each region whose table could be used."""
    reasons = {
        region: reason
        for folder in build.done("forecast")
        for region, reason in build.json(f"{folder}/no_forecast.json").items()
    }
    known = problems(build)
    return [_answer(build, row, reasons, known) for row in build.rows("regions", status="ok")]


def failed_regions(build: Build) -> dict[str, str]:
    """Each region or panel whose table could not be used, and why."""
    unread = {
        record.settings["name"]: " ".join(record.problems).removeprefix(f"{record.config_key}: ")
        for record in build.records.values()
        if record.step == "ingest" and record.status != "done"
    }
    return unread | {row["region"]: row["note"] for row in build.rows("regions", status="failed")}


def problems(build: Build) -> list[str]:
    """What failed after the tables were read."""
    later = (record for record in build.records.values() if record.step != "ingest")
    return list(dict.fromkeys(problem for record in later for problem in record.problems))


def _answer(build: Build, region: Row, reasons: dict[str, str], known: list[str]) -> Answer:
    name = region["region"]
    models = build.values("fits", "model", region=name)
    ranking = contest(build.rows("scores", region=name), models)
    best_first = [row["model"] for row in ranking.models] if ranking else list(models)
    status = {row["model"]: row["status"] for row in build.rows("fits", region=name)}
    best_first.sort(key=lambda model: status[model] == "failed")
    trend = _trend(build, region, [m for m in best_first if status[m] in _TELLING_FITS])
    shown = trend.r["model"] if trend.r and trend.table == "parameters" else [*best_first, ""][0]
    ahead, flat = (
        build.row("forecasts", region=name, model=model, target="wk inc case", horizon="1")
        for model in ("ensemble", "naive")
    )
    checks = build.values("data_quality", "check", region=name)
    return Answer(
        region=region,
        trend=trend,
        contest=ranking,
        fit=build.row("fits", region=name, model=shown),
        forecasts=build.rows("forecasts", region=name, model="ensemble"),
        forecast_disagrees=bool(ahead and flat and contradicts(ahead, flat, trend.direction)),
        no_recent_cases=bool(flat and float(flat["value"]) == 0),
        no_forecast=reasons.get(name, ""),
        findings={check: build.rows("data_quality", region=name, check=check) for check in checks},
        problems=[text for text in known if text.startswith((f"{name}: ", f"{name}, "))],
    )


def _trend(build: Build, region: Row, models: list[str]) -> Trend:
    name, folder = region["region"], f"regions/{region['folder']}"
    if estimates := [row for row in build.rows("reproduction", region=name) if row["value"]]:
        return latest_trend(estimates[-1], region["last_date"])
    for model in models:
        r0 = build.row("parameters", region=name, model=model, parameter="R0")
        if r0 and r0["value"] and r0["status"] != "fixed":
            # R0 alone would call an epidemic growing long after its peak.
            path = f"{folder}/{model}/compartments.csv"
            last_day = build.file_rows(f"{folder}/training.csv")[-1]["day"]
            for row in build.file_rows(path):
                if (row["quantity"], row["day"]) == ("R_effective", last_day):
                    return Trend(direction(row), "parameters", r0, path)
            return Trend(direction(r0), "parameters", r0)
    return Trend()
