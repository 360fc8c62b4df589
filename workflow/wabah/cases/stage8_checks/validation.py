"""Runs the checks as one pandera schema over all regions, and turns failures into findings."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from itertools import pairwise

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.errors import SchemaErrors

from wabah.cases.reading import Reading
from wabah.cases.stage8_checks.anomalies import description_of, doubts_in
from wabah.cases.stage8_checks.rules import COLUMN_RULES, VALUE_RULES, FlaggedRow, Rule
from wabah.cases.trends import Counts
from wabah.config.remedies import setting
from wabah.messages import Message, joined
from wabah.tables.findings import Finding
from wabah.tables.series import COUNTS, DEATHS, RECOVERED

_SUDDEN = ("spike", "backlog", "frozen", "collapse")
# A column that is misread as a whole fails these checks too, to no purpose.
_FOLLOWS_FROM = {
    "swapped": {"daily_mismatch"},
    "active_is_total": {"active_mismatch"},
    "total_is_daily": {"falling_total", "unreported", "daily_mismatch", *_SUDDEN},
}
_WHOLE_COLUMN = (*_FOLLOWS_FROM, "daily_is_total")


def validate(
    by_name: Mapping[str, Counts], headers: Mapping[str, str], dated: bool, reading: Reading
) -> dict[str, list[Finding]]:
    """Each region's findings. One call for all regions, since pandera costs time by the check."""
    if not (regions := list(by_name.values())):
        return {}
    names = [name for name in regions[0] if not name.startswith(("text ", "row"))]
    table = pd.DataFrame({name: np.concatenate([r[name] for r in regions]) for name in names})
    bounds = list(pairwise(np.cumsum([0, *(len(region["day"]) for region in regions)])))
    # Taken out once, since pandas would spend longer on it for each check than the check takes.
    columns = {name: table[name].to_numpy() for name in names}
    parts = [{name: values[start:end] for name, values in columns.items()} for start, end in bounds]
    tests = [
        (rule, series)
        for rule in (*VALUE_RULES, *COLUMN_RULES)
        for series in rule.series
        if {series, *rule.needs} <= set(names)
        and (rule.totals == "any" or (series in headers) == (rule.totals == "written"))
    ]
    schema = pa.DataFrameSchema(
        {name: pa.Column(float, nullable=True) for name in COUNTS if name in names},
        checks=[
            pa.Check(
                partial(_passes, rule, series, parts),
                name=f"{rule.check} of {series}",
                title=str(number),
                ignore_na=False,
                n_failure_cases=1,
            )
            for number, (rule, series) in enumerate(tests)
        ],
    )
    findings: list[list[Finding]] = [[] for _ in regions]
    try:
        schema.validate(table, lazy=True, inplace=True)
    except SchemaErrors as failures:
        for failure in failures.schema_errors:
            if failure.check_output is None:
                raise failure from None  # a fault of the check, not of the table
            rule, series = tests[int(failure.check.title)]
            marks = ~failure.check_output.to_numpy(bool)
            for found, counts, (start, end) in zip(findings, regions, bounds, strict=True):
                flagged_at = partial(FlaggedRow, counts, series, headers)
                found += _findings(rule, flagged_at, marks[start:end], dated, reading)
    for found, counts in zip(findings, regions, strict=True):
        found += _doubts(counts, found, reading.label, dated)
    return dict(zip(by_name, map(_without_consequences, findings), strict=True))


def _doubts(counts: Counts, found: list[Finding], file: str, dated: bool) -> list[Finding]:
    """The rows in doubt that no rule has reported."""
    reported, findings = {(item.row, item.series) for item in found if item.check in _SUDDEN}, []
    for doubt in doubts_in(counts):
        row, day, series = _place(counts, doubt.series, doubt.named, dated)
        if doubt.check in (*_SUDDEN, "copied") and (row, series) not in reported:
            message = description_of(doubt)
            findings.append(Finding("warning", doubt.check, file, row, day, series, message))
    return findings


def _place(counts: Counts, series: str, at: int, dated: bool) -> tuple[int, date | None, str]:
    """The row of the file, the date and the series that a finding names."""
    rows = counts.get(f"row {series}", counts.get(f"row new_{series}", counts["row"]))
    day = date.fromordinal(counts["day"][at]) if dated else None
    return int(rows[at]), day, "date" if series == "day" else series


def _passes(rule: Rule, series: str, regions: Sequence[Counts], table: pd.DataFrame) -> pd.Series:
    """`regions` are the table's rows, as arrays. A rule must not look from one into the next."""
    marks = [np.broadcast_to(rule.marks(own, series), len(own["day"])) for own in regions]
    return pd.Series(~np.concatenate(marks).astype(bool), table.index)


def _findings(
    rule: Rule,
    flagged_at: Callable[[int], FlaggedRow],
    marks: np.ndarray,
    dated: bool,
    reading: Reading,
) -> Iterator[Finding]:
    """One finding for each run of marked rows."""
    edges = np.flatnonzero(np.diff(marks, prepend=False, append=False))
    widespread = marks.mean() > rule.error_above and (marks.sum() > 1 or not rule.error_above)
    is_error = widespread and rule.check not in reading.options.accept
    for first, end in zip(edges[::2], edges[1::2], strict=True):
        flagged = flagged_at(first)
        counts, series = flagged.counts, flagged.series
        sentences = [rule.message(flagged)]
        if end - first > 1 and not (marks.all() and rule.check in _WHOLE_COLUMN):
            row, day, _ = _place(counts, series, end - 1, dated)
            last = day or Message("general.row", number=row)
            sentences.append(Message("findings.same_for_rows", count=end - first, last=last))
        if is_error and not rule.error_above:
            remedy = setting("accept", rule.check)
            sentences.append(Message("findings.if_table_is_right", remedy=remedy))
        place = reading.label, *_place(counts, series, first, dated)
        yield Finding("error" if is_error else "warning", rule.check, *place, joined(sentences))


def _without_consequences(findings: list[Finding]) -> list[Finding]:
    explained = {
        (check, series)
        for cause in findings
        if cause.severity == "error"
        for check in _FOLLOWS_FROM.get(cause.check, ())
        for series in ((RECOVERED, DEATHS) if cause.check == "swapped" else [cause.series])
    }
    return [finding for finding in findings if (finding.check, finding.series) not in explained]
