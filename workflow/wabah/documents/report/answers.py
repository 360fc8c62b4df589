"""Gathers what a build found for each region: its assessment, and the rows that show it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from wabah.documents.report.outputs import BuildOutputs
from wabah.messages import Message, joined
from wabah.messages.stored import StoredMessages
from wabah.provenance.record import Record
from wabah.scoring.ranking import TELLING_FITS, Contest, contest
from wabah.surveillance.assessment import Assessment, assess, is_outdated
from wabah.surveillance.indicators import LatestRows, REstimate
from wabah.tables.cells import Row
from wabah.tables.periods import MONTH, PERIODS, WEEK, Period
from wabah.tables.results.forecasts import ENSEMBLE, NAIVE

_MOST_DOUBTS = 3


@dataclass(frozen=True)
class Answer:
    region: Row
    assessment: Assessment
    r: Row | None
    """The reproduction number that is shown beside the trend."""
    r_table: str
    """`reproduction` if `r` is the latest R(t), and `parameters` if it is a fitted R0."""
    effective_r_file: str
    """Set if the trend rests on the fit's effective R on its last day."""
    contest: Contest | None
    fit: Row | None
    """That of the model behind the trend, or else of the best model, or else the first made."""
    forecasts: list[Row]
    ahead: Row | None
    """The forecast of the next period: of new cases, where there is one."""
    usual: Row | None
    """The latest count beside the usual range for its time of year."""
    record: dict[str, Row]
    """By metric, the backtest of forecasts like `ahead` in this region."""
    flat_record: Row | None
    """The mean error there of repeating the last period."""
    doubts: list[Row]
    no_forecast: str
    findings: dict[str, list[Row]]
    """By check."""
    problems: list[str]

    @property
    def bearing_doubts(self) -> list[Row]:
        return bearing(self.doubts)

    @property
    def no_better_than_naive(self) -> bool:
        """In the backtest of forecasts like `ahead`."""
        own, naive = self.record.get("mae"), self.flat_record
        return bool(own and naive and float(own["value"]) >= float(naive["value"]) > 0)

    @property
    def period(self) -> Period:
        return PERIODS[self.region["period"]]

    @property
    def forecast_period(self) -> Period:
        return MONTH if self.period.months else WEEK


def answers(build: BuildOutputs, most: int | None = None) -> list[Answer]:
    """For each region whose table could be used, or for the first `most` of them."""
    files = (path for path in build.makers if path.endswith("/no_forecast.json"))
    reasons = {region: why for path in files for region, why in build.json(path).items()}
    failed = [record for record in build.records.values() if record.problems]
    regions = build.rows("regions", status="ok")[:most]
    return [_answer(build, row, reasons.get(row["region"], ""), failed) for row in regions]


def _answer(build: BuildOutputs, region: Row, no_forecast: str, failed: list[Record]) -> Answer:
    name, period = region["region"], PERIODS[region["period"]]
    fits = build.rows("fits", region=name)
    ranking = contest(build.rows("scores", region=name), fits=fits)
    status = {row["model"]: row["status"] for row in fits}
    best_first = [row["model"] for row in ranking.models] if ranking else list(status)
    best_first.sort(key=lambda model: status[model] == "failed")
    latest = LatestRows(lambda table: build.rows(table, region=name))
    indicators, r0, effective_r_file = latest.indicators(period, region["last_date"]), None, ""
    sound = [model for model in best_first if status[model] in TELLING_FITS]
    if not latest.r_t and (r0 := _fitted_r0(build, name, sound)):
        r, effective_r_file = _r_of_fit(build, region, r0)
        indicators = replace(indicators, r=r)
    checks = build.values("data_quality", "check", region=name)
    target = latest.forecast["target"] if latest.forecast else ""
    task = {"region": name, "target": target, "horizon": "1"}
    return Answer(
        region=region,
        assessment=assess(indicators),
        r=latest.r_t or r0,
        r_table="reproduction" if latest.r_t else "parameters" if r0 else "",
        effective_r_file=effective_r_file,
        contest=ranking,
        fit=build.row("fits", region=name, model=r0["model"] if r0 else [*best_first, ""][0]),
        forecasts=build.rows("forecasts", region=name, model=ENSEMBLE),
        ahead=latest.forecast,
        usual=latest.channel,
        record={row["metric"]: row for row in build.rows("backtest", model=ENSEMBLE, **task)},
        flat_record=build.row("backtest", model=NAIVE, metric="mae", **task),
        doubts=build.rows("doubts", region=name),
        no_forecast=no_forecast,
        findings={check: build.rows("data_quality", region=name, check=check) for check in checks},
        problems=problems_in(
            job for job in failed if job.subject.get("region") == region["folder"]
        ),
    )


def bearing(doubts: Iterable[Row]) -> list[Row]:
    """The rows in doubt that stand beside an answer: those of the trend, and then the latest."""
    recent = [row for row in doubts if row["bears_on"] != "history"][::-1]
    return sorted(recent, key=lambda row: row["bears_on"] != "trend")[:_MOST_DOUBTS]


def by_urgency(answers: list[Answer], most: int) -> list[Answer]:
    """Regions in no panel, those above their usual range, the growing, then the most cases ahead.

    Those that are picked keep their order.
    """

    def urgency(place: int) -> tuple[bool, bool, bool, float]:
        answer, found = answers[place], answers[place].assessment
        cases = float(answer.ahead["value"]) if answer.ahead else 0
        is_growing = found.trend == "growing" or found.possible_outbreak
        return not answer.region["panel"], found.level == "above_usual", is_growing, cases

    picked = sorted(range(len(answers)), key=urgency, reverse=True)[:most]
    return [answers[place] for place in sorted(picked)]


def failed_regions(build: BuildOutputs) -> dict[str, Message | str]:
    """Each region or panel whose table could not be used, and why."""
    found: dict[str, Message | str] = {}
    for record in build.records.values():
        if record.step == "ingest" and record.status != "done":
            restored = map(StoredMessages(record.messages).restore, record.problems)
            reasons = (problem.fields.get("reason", problem) for problem in restored)
            found[record.settings["name"]] = joined(reasons)
    failed = build.rows("regions", status="failed")
    return found | {row["region"]: row["note"] for row in failed}


def problems(build: BuildOutputs) -> list[str]:
    """What failed after the tables were read."""
    return problems_in(record for record in build.records.values() if record.step != "ingest")


def problems_in(records: Iterable[Record]) -> list[str]:
    """Each once, as it is stored. `Translator.message` words it."""
    return list(dict.fromkeys(text for record in records for text in record.problems))


def _fitted_r0(build: BuildOutputs, region: str, models: list[str]) -> Row | None:
    """That of the first model whose fit estimated it."""
    rows = (build.row("parameters", region=region, model=m, parameter="R0") for m in models)
    return next((row for row in rows if row and row["value"] and row["status"] != "fixed"), None)


def _r_of_fit(build: BuildOutputs, region: Row, r0: Row) -> tuple[REstimate, str]:
    """The effective R on the last fitted day and its file, or else R0.

    R0 alone would call an epidemic growing long after its peak.
    """
    folder = f"regions/{region['folder']}"
    path = f"{folder}/{r0['model']}/compartments.csv"
    last_day = build.read_rows(f"{folder}/training.csv")[-1]["day"]
    held_out = build.read_rows(f"{folder}/held_out.csv")
    age = int(held_out[-1]["day"]) - int(last_day) if held_out else 0
    basic = REstimate.from_row("r0", r0, age)
    for row in () if is_outdated(basic, PERIODS[region["period"]]) else build.read_rows(path):
        if (row["quantity"], row["day"]) == ("R_effective", last_day):
            return REstimate.from_row("effective_r", row, age), path
    return basic, ""
