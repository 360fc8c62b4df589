"""What a run prints when it ends."""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from wabah.documents.report.answers import bearing, why_no_forecast
from wabah.provenance.freshness import faults_of, last_build
from wabah.provenance.job import RESULTS
from wabah.provenance.record import Record
from wabah.runner.build import Build
from wabah.runner.upkeep import clear_superseded
from wabah.scoring.ranking import FEWEST_REPORTS, JUDGED_SERIES, contest, verdict
from wabah.tables.cells import Row, rows_in
from wabah.tables.series import ACTIVE, CASES

_MOST_REGIONS = 6
_COUNTED = {CASES: "new cases", ACTIVE: "active cases"}


def finish(build: Build) -> int:
    """Clears up, and prints the summary. Returns the exit status: 1 if a part failed."""
    found = last_build()
    records = {name: record for name, record in found.items() if isinstance(record, Record)}
    # If a whole build found nothing to do, every file was hashed a moment ago.
    is_known = build.progress.shown and not build.has_begun
    faults = [] if is_known else list(faults_of(found, build.project).values())
    if any(not fault.startswith("failed") for of_job in faults for fault in of_job):
        print(
            "Some results are missing or stale. `wabah verify` lists them; `wabah run` builds them."
        )
    else:
        if build.has_begun:
            clear_superseded(build.project, records)
            print("\n".join(["", *_findings(records), ""]))
        page, chapter, tables = (
            RESULTS / name for name in ("report.html", "report.docx", "tables")
        )
        print(f"Open {page}. The chapter for Word is {chapter}, and the tables are in {tables}.")
        if build.has_begun and (example := next(iter(_rows("parameters")), None)):
            print(f"To trace a number, give its id: wabah explain {example['id']}")
    if problems := dict.fromkeys(text for record in records.values() for text in record.problems):
        sys.stdout.flush()
        print(
            f"\nwabah: error: these parts of {build.project.config_file} failed:", file=sys.stderr
        )
        for problem in problems:
            print("  " + problem.replace("\n", "\n    "), file=sys.stderr)
    return int(bool(problems))


def _rows(table: str, **cells: str) -> list[Row]:
    rows = rows_in((RESULTS / "tables" / f"{table}.csv").read_bytes())
    return [row for row in rows if cells.items() <= row.items()]


def _findings(records: Mapping[str, Record]) -> Iterator[str]:
    made = (path for record in records.values() for path in record.outputs)
    reasons = why_no_forecast(made, lambda path: (RESULTS / path).read_bytes())
    regions, scores = _rows("regions", status="ok"), _rows("scores")
    fits = _rows("fits")
    r0 = {(row["region"], row["model"]): row for row in _rows("parameters", parameter="R0")}
    warnings = Counter(row["region"] for row in _rows("data_quality"))
    next_period = _rows("forecasts", model="ensemble", horizon="1")
    ahead = {row["region"]: row for row in next_period if row["target"].endswith("inc case")}
    doubts = defaultdict[str, list[Row]](list)
    for doubt in _rows("doubts"):
        doubts[doubt["region"]].append(doubt)
    for name in (row["region"] for row in regions[:_MOST_REGIONS]):
        own = [row for row in scores if row["region"] == name]
        yield f"{name}: " + "\n  ".join(
            _best_model(own, [row for row in fits if row["region"] == name], r0)
        )
        if row := ahead.get(name):
            value, lower, upper = (f"{float(row[key]):,.0f}" for key in ("value", "lower", "upper"))
            end = row["target_end_date"]
            yield (
                f"  Forecast for the month to {end}: {value} new cases "
                f"(95 % interval {lower} to {upper})."
                if row["target"].startswith("mo")
                else f"  Forecast for the week to {end}: {value} new cases "
                f"(95 % interval {lower} to {upper})."
            )
        elif reason := reasons.get(name):
            yield f"  {reason}"
        for doubt in bearing(doubts[name]):
            series = _COUNTED.get(doubt["series"], doubt["series"])
            place = ", ".join(filter(None, (doubt["row"], doubt["date"], series)))
            yield f"  In doubt, row {place}: {doubt['message']}"
        if warnings[name]:
            yield f"  Findings about its data, in tables/data_quality.csv: {warnings[name]}."
    if len(regions) > _MOST_REGIONS:
        yield f"The report has {len(regions) - _MOST_REGIONS} more regions."
    if doubted := [r["region"] for r in regions[_MOST_REGIONS:] if bearing(doubts[r["region"]])]:
        names = ", ".join(doubted[:_MOST_REGIONS]) + ", ..." * (len(doubted) > _MOST_REGIONS)
        yield f"Others with rows in doubt, in tables/doubts.csv: {names}"
    if doubtful := [row for row in fits if row["status"] != "ok"]:
        listed = [f"{row['region']} {row['model']} ({row['status']})" for row in doubtful]
        more = ", ..." if len(listed) > _MOST_REGIONS else "."
        yield f"Fits to treat with care: {', '.join(listed[:_MOST_REGIONS])}{more}"
    if verdicts := Counter(row["verdict"] for row in _rows("claims") if row["printed"]):
        counts = ", ".join(f"{count} '{verdict}'" for verdict, count in sorted(verdicts.items()))
        yield f"Results that the studies print: {counts}."


def _best_model(
    scores: list[Row], fits: list[Row], r0: Mapping[tuple[str, str], Row]
) -> Iterator[str]:
    if (ranking := contest(scores, fits=fits)) is None:
        yield "no model was scored on held-out active or new cases."
        return
    best = ranking.models[0]
    model, described = best["model"], _describe(r0[best["region"], best["model"]])
    if any(float(row["value"]) < float(best["value"]) for row in ranking.models):
        yield f"{model} did best among the fits that follow the data. {described}"
    elif len(ranking.models) > 1:
        yield f"{model} did best on held-out days. {described}"
    else:
        yield f"{model} is the only model scored. {described}"
    for series in JUDGED_SERIES:
        if rivals := contest(scores, [series]):
            yield from (
                _score(row, rivals.baselines[0]) for row in rivals.models if row["model"] == model
            )


def _score(row: Mapping[str, str], baseline: Mapping[str, str]) -> str:
    unit, metric, count = " %" * (row["metric"] == "mape"), row["metric"].upper(), row["n"]
    error, rival = (f"{float(score['value']):.1f}{unit}" for score in (row, baseline))
    measured = (
        f"{metric} on active cases: {error} (n = {count})."
        if row["series"] == ACTIVE
        else f"{metric} on new cases: {error} (n = {count})."
    )
    name = baseline["model"]
    judged = {
        "beats": f"That beats the baseline ({name}, {rival}).",
        "too_few": f"The baseline ({name}) has {rival}, but under {FEWEST_REPORTS} reports "
        "cannot tell which is better.",
        "does_not_beat": f"That does not beat the baseline ({name}, {rival}).",
    }
    return f"{measured} {judged[verdict(row)]}"


def _describe(r0: Row) -> str:
    if not r0["value"]:
        return "The data cannot tell its R0."
    value, lower, upper = (float(r0[key] or "nan") for key in ("value", "lower", "upper"))
    words = f"Its R0 is {value:.3g}"
    if r0["lower"] and r0["upper"]:
        open_question = ", so it may be above or below 1" if lower < 1 < upper else ""
        words += f" (95 % interval {lower:.3g} to {upper:.3g}{open_question})"
    return f"{words}. {r0['note']}" if r0["status"] == "conditional" else f"{words}."
