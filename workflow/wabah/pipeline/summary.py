"""What a run prints when it ends."""

import csv
import sys
from collections import Counter
from collections.abc import Iterator, Mapping

from wabah.pipeline.job import RESULTS
from wabah.pipeline.plan import Plan
from wabah.provenance.freshness import State

_MOST_REGIONS = 6
Row = dict[str, str]


def print_summary(plan: Plan, states: Mapping[str, State], brief: bool) -> int:
    """Returns the exit status: 1 if something could not be built."""
    records = [state.record for state in states.values() if state.record]
    problems = list(dict.fromkeys(problem for record in records for problem in record.problems))
    faults = (fault for state in states.values() for fault in state.faults)
    if any(not fault.startswith("failed") for fault in faults):
        print(
            "Some results are missing or stale. `wabah verify` lists them; `wabah run` builds them."
        )
    else:
        if not brief:
            print("\n".join(["", *_findings(), ""]))
        print(f"Open {RESULTS / 'report.html'}. The tables are in {RESULTS / 'tables'}/.")
        if not brief and (example := next(iter(_rows("parameters")), None)):
            print(f"To trace a number, give its id: wabah explain {example['id']}")
    if problems:
        sys.stdout.flush()
        print(f"\nwabah: error: these parts of {plan.config_file} failed:", file=sys.stderr)
        for problem in problems:
            print("  " + problem.replace("\n", "\n    "), file=sys.stderr)
    return int(bool(problems))


def _rows(table: str, **cells: str) -> list[Row]:
    try:
        with (RESULTS / "tables" / f"{table}.csv").open(encoding="utf-8", newline="") as stream:
            return [row for row in csv.DictReader(stream) if cells.items() <= row.items()]
    except FileNotFoundError:
        return []


def _findings() -> Iterator[str]:
    regions, scores = _rows("regions", status="ok"), _rows("scores", metric="mape")
    r0 = {(row["region"], row["model"]): row for row in _rows("parameters", parameter="R0")}
    warnings = Counter(row["region"] for row in _rows("data_quality"))
    next_week = _rows("forecasts", model="ensemble", target="wk inc case", horizon="1")
    ahead = {row["region"]: row for row in next_week}
    for name in (row["region"] for row in regions[:_MOST_REGIONS]):
        own = [row for row in scores if row["region"] == name]
        yield f"{name}: " + "\n  ".join(_best_model(own, r0))
        if row := ahead.get(name):
            value, lower, upper = (f"{float(row[key]):,.0f}" for key in ("value", "lower", "upper"))
            yield (
                f"  Forecast for the week to {row['target_end_date']}: {value} new cases "
                f"(95 % interval {lower} to {upper})."
            )
        if warnings[name]:
            yield f"  Findings about its data, in tables/data_quality.csv: {warnings[name]}."
    if len(regions) > _MOST_REGIONS:
        yield f"The report has {len(regions) - _MOST_REGIONS} more regions."
    if doubtful := [row for row in _rows("fits") if row["status"] != "ok"]:
        listed = [f"{row['region']} {row['model']} ({row['status']})" for row in doubtful]
        more = ", ..." if len(listed) > _MOST_REGIONS else "."
        yield f"Fits to treat with care: {', '.join(listed[:_MOST_REGIONS])}{more}"
    if verdicts := Counter(row["verdict"] for row in _rows("claims") if row["printed"]):
        counts = ", ".join(f"{count} '{verdict}'" for verdict, count in sorted(verdicts.items()))
        yield f"Results that the studies print: {counts}."


def _best_model(scores: list[Row], r0: Mapping[tuple[str, str], Row]) -> Iterator[str]:
    """Judged on the series that can fall, since running totals flatter every model."""
    labels = {"active": "active cases", "new_confirmed": "daily new cases"}
    ranked = sorted(
        (row for row in scores if row["series"] in labels and row["value"]),
        key=lambda row: (row["series"], float(row["value"])),
    )
    judged = [row for row in ranked if row["beats_baseline"]]
    if not judged:
        yield "no model was scored on held-out active or new cases."
        return
    model = judged[0]["model"]
    rivals = len({row["model"] for row in judged}) > 1
    standing = "did best on held-out days" if rivals else "is the only model scored"
    yield f"{model} {standing}. {_describe(r0[judged[0]['region'], model])}"
    for row in (row for row in judged if row["model"] == model):
        rival = next(r for r in ranked if r["series"] == row["series"] and not r["beats_baseline"])
        verdict = "beats" if row["beats_baseline"] == "yes" else "does not beat"
        yield (
            f"MAPE on {labels[row['series']]}: {float(row['value']):.1f} % (n = {row['n']}), "
            f"which {verdict} the baseline ({rival['model']}, {float(rival['value']):.1f} %)."
        )


def _describe(r0: Row) -> str:
    if not r0["value"]:
        return "The data cannot tell its R0."
    value, lower, upper = (float(r0[key] or "nan") for key in ("value", "lower", "upper"))
    words = f"Its R0 is {value:.3g}"
    if r0["lower"] and r0["upper"]:
        open_question = ", so it may be above or below 1" if lower < 1 < upper else ""
        words += f" (95 % interval {lower:.3g} to {upper:.3g}{open_question})"
    return f"{words}. {r0['note']}" if r0["status"] == "conditional" else f"{words}."
