"""Decides what can be said of each region. The page puts it into words."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from wabah.documents.report.build import Build
from wabah.provenance.results import Row
from wabah.scoring.ranking import TELLING_FITS, Contest, contest
from wabah.tables.periods import DAY, MONTH, PERIODS, WEEK, Period

Direction = Literal["growing", "shrinking", "unclear"]

_OLDEST_R_DAYS = 14
_MOST_DOUBTS = 3


@dataclass(frozen=True)
class Trend:
    direction: Direction = "unclear"
    table: str = ""
    """`reproduction` if `r` is the latest R(t), and `parameters` if it is a fitted R0."""
    r: Row | None = None
    effective_r_file: str = ""
    """Set if the fit's effective R on its last day decided the direction."""
    outdated: bool = False
    in_doubt: bool = False
    """The newest rows are in doubt, so no direction is told."""


@dataclass(frozen=True)
class Answer:
    region: Row
    trend: Trend
    contest: Contest | None
    fit: Row | None
    """That of the model behind the trend, or else of the best model, or else the first made."""
    forecasts: list[Row]
    ahead: Row | None
    """The forecast that stands for all: of the next period's new cases, where there is one."""
    usual: Row | None
    """The latest count beside the usual range for its time of year."""
    record: dict[str, Row]
    """By metric, the backtest of forecasts like `ahead` in this region."""
    flat_record: Row | None
    """The mean error there of repeating the last period."""
    doubts: list[Row]
    forecast_disagrees: bool
    """The forecast of new cases moves against the trend."""
    no_recent_cases: bool
    no_forecast: str
    findings: dict[str, list[Row]]
    """By check."""
    problems: list[str]

    @property
    def is_above_usual(self) -> bool:
        return self.usual is not None and self.usual["above"].lower() in ("true", "yes")

    @property
    def bearing_doubts(self) -> list[Row]:
        return bearing(self.doubts)

    @property
    def rests_on_a_jump(self) -> bool:
        """The newest rows may be an outbreak, though no trend is told."""
        newest = (row for row in self.doubts if row["bears_on"] == "trend")
        return any((row["check"], row["treatment"]) == ("spike", "kept") for row in newest)

    @property
    def period(self) -> Period:
        return period_of(self.region)

    @property
    def forecast_period(self) -> Period:
        return MONTH if self.period.months else WEEK


def bearing(doubts: Iterable[Row]) -> list[Row]:
    """The rows in doubt that stand beside an answer: the weightiest, and then the latest."""
    recent = [row for row in doubts if row["bears_on"] != "history"][::-1]
    return sorted(recent, key=lambda row: row["bears_on"] != "trend")[:_MOST_DOUBTS]


def period_of(region: Row) -> Period:
    return PERIODS[region["period"]]


def direction(r: Row) -> Direction:
    """Only an interval that lies wholly on one side of 1 decides."""
    if r["lower"] and float(r["lower"]) > 1:
        return "growing"
    return "shrinking" if r["upper"] and float(r["upper"]) < 1 else "unclear"


def latest_trend(r: Row, last_date: str, period: Period = DAY) -> Trend:
    """An R(t) from long before the table's end says nothing about now."""
    age = date.fromisoformat(last_date) - date.fromisoformat(r["date"])
    if _is_outdated(age.days, period):
        return Trend("unclear", "reproduction", r, outdated=True)
    return Trend(direction(r), "reproduction", r)


def _is_outdated(days: int, period: Period) -> bool:
    return days > _OLDEST_R_DAYS and period.count(days) > 1


def contradicts(forecast: Row, naive: Row, trend: Direction) -> bool:
    """Whether the forecast's 50 % interval lies on the other side of the last period's count."""
    if trend == "growing":
        return float(forecast["upper50"]) < float(naive["value"])
    return trend == "shrinking" and float(forecast["lower50"]) > float(naive["value"])


def answers(build: Build) -> list[Answer]:
    """For each region whose table could be used."""
    reasons, known = why_no_forecast(build.makers, build.read), problems(build)
    return [_answer(build, row, reasons, known) for row in build.rows("regions", status="ok")]


def why_no_forecast(results: Iterable[str], read: Callable[[str], bytes]) -> dict[str, str]:
    """By region, from the paths of a build's results. A run's summary gives the same reasons."""
    files = (path for path in results if path.endswith("/no_forecast.json"))
    return {region: why for path in files for region, why in json.loads(read(path)).items()}


def by_urgency(answers: list[Answer], most: int) -> list[Answer]:
    """Regions in no panel, those above their usual range, the growing, then the most cases ahead.

    Those that are picked keep their order.
    """

    def urgency(place: int) -> tuple[bool, bool, bool, float]:
        answer = answers[place]
        cases = float(answer.ahead["value"]) if answer.ahead else 0
        is_growing = answer.trend.direction == "growing" or answer.rests_on_a_jump
        return not answer.region["panel"], answer.is_above_usual, is_growing, cases

    picked = sorted(range(len(answers)), key=urgency, reverse=True)[:most]
    return [answers[place] for place in sorted(picked)]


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
    ranking = contest(build.rows("scores", region=name), fits=build.rows("fits", region=name))
    best_first = [row["model"] for row in ranking.models] if ranking else list(models)
    status = {row["model"]: row["status"] for row in build.rows("fits", region=name)}
    best_first.sort(key=lambda model: status[model] == "failed")
    trend = _trend(build, region, [m for m in best_first if status[m] in TELLING_FITS])
    doubts = build.rows("doubts", region=name)
    if any(row["bears_on"] == "trend" for row in doubts):
        trend = replace(trend, direction="unclear", in_doubt=True)
    shown = trend.r["model"] if trend.r and trend.table == "parameters" else [*best_first, ""][0]
    next_period = build.rows("forecasts", region=name, model="ensemble", horizon="1")
    ahead = min(next_period, key=lambda row: not row["target"].endswith("case"), default=None)
    cases = ahead["target"] if ahead and ahead["target"].endswith("case") else ""
    flat = build.row("forecasts", region=name, model="naive", target=cases, horizon="1")
    seasons = build.rows("channel", region=name, target=ahead["target"]) if ahead else []
    checks = build.values("data_quality", "check", region=name)
    latest = next((row for row in reversed(seasons) if row["observed"]), None)
    task = {"region": name, "target": ahead["target"] if ahead else "", "horizon": "1"}
    return Answer(
        region=region,
        trend=trend,
        contest=ranking,
        fit=build.row("fits", region=name, model=shown),
        forecasts=build.rows("forecasts", region=name, model="ensemble"),
        ahead=ahead,
        usual=latest if latest and latest["above"] else None,
        record={row["metric"]: row for row in build.rows("backtest", model="ensemble", **task)},
        flat_record=build.row("backtest", model="naive", metric="mae", **task),
        doubts=doubts,
        forecast_disagrees=bool(ahead and flat and contradicts(ahead, flat, trend.direction)),
        no_recent_cases=bool(flat and float(flat["value"]) == 0 and not trend.in_doubt),
        no_forecast=reasons.get(name, ""),
        findings={check: build.rows("data_quality", region=name, check=check) for check in checks},
        problems=[text for text in known if text.startswith((f"{name}: ", f"{name}, "))],
    )


def _trend(build: Build, region: Row, models: list[str]) -> Trend:
    name, folder = region["region"], f"regions/{region['folder']}"
    if estimates := [row for row in build.rows("reproduction", region=name) if row["value"]]:
        return latest_trend(estimates[-1], region["last_date"], period_of(region))
    for model in models:
        r0 = build.row("parameters", region=name, model=model, parameter="R0")
        if r0 and r0["value"] and r0["status"] != "fixed":
            # R0 alone would call an epidemic growing long after its peak.
            path = f"{folder}/{model}/compartments.csv"
            last_day = build.read_rows(f"{folder}/training.csv")[-1]["day"]
            held_out = [row["day"] for row in build.read_rows(f"{folder}/held_out.csv")]
            if held_out and _is_outdated(int(held_out[-1]) - int(last_day), period_of(region)):
                return Trend("unclear", "parameters", r0, outdated=True)
            for row in build.read_rows(path):
                if (row["quantity"], row["day"]) == ("R_effective", last_day):
                    return Trend(direction(row), "parameters", r0, path)
            return Trend(direction(r0), "parameters", r0)
    return Trend()
