"""What a run prints when it ends."""

import sys
from collections import Counter
from collections.abc import Iterator

from wabah.commands.console import print_error, tr, translator
from wabah.documents.report.answers import Answer, answers, bearing, problems_in
from wabah.documents.report.labels import Labels
from wabah.documents.report.outputs import BuildOutputs
from wabah.files.workspace import RESULTS
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.messages.stored import StoredMessages
from wabah.provenance.freshness import faults_of, is_failure, last_build, readable
from wabah.provenance.results import Results
from wabah.runner.build import Build
from wabah.runner.upkeep import clear_superseded
from wabah.scoring.ranking import FEWEST_REPORTS, JUDGED_SERIES, contest, verdict
from wabah.surveillance.indicators import is_of_cases
from wabah.tables.cells import Row
from wabah.tables.series import ACTIVE, CASES, DEATHS

_MOST_REGIONS = 6


def finish(build: Build) -> int:
    """Clears up, and prints the summary. Returns the exit status: 1 if a part failed."""
    found, folder = last_build(build.project.store), build.project.paths.results
    records = readable(found)
    stored = StoredMessages(*(record.messages for record in records.values()))
    words = Translator(translator().language, stored)
    # If a whole build found nothing to do, every file was hashed a moment ago.
    is_known = build.progress.shown and not build.has_begun
    faults = [] if is_known else list(faults_of(found, build.project).values())
    if any(not is_failure(fault) for of_job in faults for fault in of_job):
        print(
            tr(
                "Some results are missing or stale. `wabah verify` lists them; `wabah run` "
                "builds them."
            )
        )
    elif build.has_begun:
        clear_superseded(build.project, records)
        results = BuildOutputs(Results(folder), records, lambda path: (folder / path).read_bytes())
        print("", *summary_lines(results, words), "", _where_to_look(), sep="\n")
        for row in results.rows("parameters")[:1]:
            print(tr("To trace a number, give its id: wabah explain {id}", id=row["id"]))
    else:
        print(_where_to_look())
    if problems := problems_in(records.values()):
        sys.stdout.flush()
        print(file=sys.stderr)
        print_error(Message("summary.parts_failed", config=build.project.config_file))
        for problem in map(words.message, problems):
            print("  " + problem.replace("\n", "\n    "), file=sys.stderr)
    return int(bool(problems))


def _where_to_look() -> str:
    return tr(
        "Open {page}. The chapter for Word is {chapter}, and the tables are in {tables}.",
        page=str(RESULTS / "report.html"),
        chapter=str(RESULTS / "report.docx"),
        tables=str(RESULTS / "tables"),
    )


def summary_lines(results: BuildOutputs, tr: Translator) -> Iterator[str]:
    """The first regions in full, and then what needs care in the others."""
    for answer in answers(results, _MOST_REGIONS):
        first, *details = (*_best_model(answer, results, tr), *_outlook(answer, tr))
        yield f"{answer.region['region']}: {first}"
        yield from (f"  {line}" for line in details)
    others = [row["region"] for row in results.rows("regions", status="ok")[_MOST_REGIONS:]]
    if others:
        yield tr.message(Message("summary.more_regions", count=len(others)))
    if doubted := [name for name in others if bearing(results.rows("doubts", region=name))]:
        yield tr("Others with rows in doubt, in tables/doubts.csv: {names}", names=_few(doubted))
    fits = [row for row in results.rows("fits") if row["status"] != "ok"]
    if names := [f"{row['region']} {row['model']} ({row['status']})" for row in fits]:
        yield tr("Fits to treat with care: {names}", names=_few(names, end="."))
    if verdicts := Counter(row["verdict"] for row in results.rows("claims") if row["printed"]):
        label = Labels(tr)
        counts = [f"{n} '{label('verdict', code)}'" for code, n in sorted(verdicts.items())]
        yield tr("Results that the studies print: {counts}.", counts=counts)


def _few(names: list[str], end: str = "") -> str:
    return ", ".join(names[:_MOST_REGIONS]) + (", ..." if names[_MOST_REGIONS:] else end)


def _outlook(answer: Answer, tr: Translator) -> Iterator[str]:
    """The assessment, the forecast, and what is in doubt."""
    yield " ".join(map(tr.message, answer.assessment.statements))
    if (row := answer.ahead) and is_of_cases(row):
        gaps = {"end": row["target_end_date"], **_interval(row)}
        if answer.forecast_period.months:
            yield tr(
                "Forecast for the month to {end}: {value:,.0f} new cases "
                "(95 % interval {lower:,.0f} to {upper:,.0f}).",
                **gaps,
            )
        else:
            yield tr(
                "Forecast for the week to {end}: {value:,.0f} new cases "
                "(95 % interval {lower:,.0f} to {upper:,.0f}).",
                **gaps,
            )
        if answer.no_better_than_naive:
            yield tr(
                "In the backtest, such forecasts were no better than repeating the last count."
            )
    elif answer.no_forecast:
        yield tr.message(answer.no_forecast)
    counted = {CASES: tr("new cases"), DEATHS: tr("deaths"), ACTIVE: tr("active cases")}
    for doubt in answer.bearing_doubts:
        cells = doubt["row"], doubt["date"], counted.get(doubt["series"], doubt["series"])
        place, message = list(filter(None, cells)), tr.message(doubt["message"])
        yield tr("In doubt, row {place}: {message}", place=place, message=message)
    if count := sum(map(len, answer.findings.values())):
        yield tr("Findings about its data, in tables/data_quality.csv: {count}.", count=count)


def _best_model(answer: Answer, results: BuildOutputs, tr: Translator) -> Iterator[str]:
    if answer.contest is None:
        yield tr("no model was scored on held-out active or new cases.")
        return
    region, model = answer.region["region"], answer.contest.models[0]["model"]
    standing = {
        "best_of_sound": tr("{model} did best among the fits that follow the data.", model=model),
        "best": tr("{model} did best on held-out days.", model=model),
        "only": tr("{model} is the only model scored.", model=model),
    }[answer.contest.standing]
    r0 = results.row("parameters", region=region, model=model, parameter="R0")
    yield f"{standing} {_r0(r0, tr)}"
    for series in JUDGED_SERIES:
        if rivals := contest(results.rows("scores", region=region), [series]):
            own = (row for row in rivals.models if row["model"] == model)
            yield from (_score(row, rivals.baselines[0], tr) for row in own)


def _score(row: Row, baseline: Row, tr: Translator) -> str:
    unit = " %" * (row["metric"] == "mape")
    error, rival = (tr.separators(f"{float(one['value']):.1f}") + unit for one in (row, baseline))
    own = {"metric": row["metric"].upper(), "error": error, "count": row["n"]}
    measured = (
        tr("{metric} on active cases: {error} (n = {count}).", **own)
        if row["series"] == ACTIVE
        else tr("{metric} on new cases: {error} (n = {count}).", **own)
    )
    other = {"name": baseline["model"], "error": rival}
    judged = {
        "beats": tr("That beats the baseline ({name}, {error}).", **other),
        "too_few": tr(
            "The baseline ({name}) has {error}. With fewer than {fewest} reports, we cannot tell "
            "which is better.",
            fewest=FEWEST_REPORTS,
            **other,
        ),
        "does_not_beat": tr("That does not beat the baseline ({name}, {error}).", **other),
    }
    return f"{measured} {judged[verdict(row)]}"


def _r0(row: Row | None, tr: Translator) -> str:
    if not row or not row["value"]:
        return tr("The data cannot tell its R0.")
    r0 = _interval(row)
    if not (row["lower"] and row["upper"]):
        words = tr("Its R0 is {value:.3g}.", **r0)
    elif r0["lower"] < 1 < r0["upper"]:
        words = tr(
            "Its R0 is {value:.3g} (95 % interval {lower:.3g} to {upper:.3g}, so it may be above "
            "or below 1).",
            **r0,
        )
    else:
        words = tr("Its R0 is {value:.3g} (95 % interval {lower:.3g} to {upper:.3g}).", **r0)
    return f"{words} {tr.message(row['note'])}" if row["status"] == "conditional" else words


def _interval(row: Row) -> dict[str, float]:
    return {key: float(row[key] or "nan") for key in ("value", "lower", "upper")}
