"""The answers with which the report opens: a card for each region, or one table of many."""

from collections.abc import Iterator, Sequence

from wabah.documents.document import (
    Badge,
    Block,
    Inset,
    Link,
    Section,
    Sortable,
    Terms,
    Text,
    Widget,
    spaced,
)
from wabah.documents.report.answers import Answer, failed_regions, problems
from wabah.documents.report.sections.card import card
from wabah.documents.report.sections.parts import (
    Header,
    Report,
    anchor,
    aside,
    bold,
    bullets,
    day,
    numeric,
    paragraph,
    small,
    table,
)
from wabah.messages import Message

TRENDS = ("growing", "unclear", "shrinking")
_MOST_NAMED = 40


def overview(report: Report, own_problems: Sequence[Message]) -> Iterator[Block]:
    """`own_problems` arose in writing the report itself."""
    tr = report.tr
    yield from _failures(report, own_problems)
    yield Widget("panel_maps")
    if not report.answers:
        yield paragraph(tr("No region has results."))
        return
    if report.has_many_regions:
        yield from (_tallies(report), Widget("search"), _table(report))
    else:
        for answer in report.answers:
            trend = report.badge("direction", answer.assessment.trend)
            title = report.region_link(answer.region), " ", trend
            yield Inset([Section(title, card(report, answer))], "card")
    yield aside(
        tr(
            "R is the number of people that one case infects. A region is called growing or "
            "shrinking only if the whole 95 % interval of R is above or below 1. All of this "
            "describes reported cases, up to the last day in each table."
        ),
        tr("Reports that come late or in batches can distort R."),
        tr(
            "How far R lies from 1 depends on how long people stay infectious. Where recoveries "
            "are not reported steadily, that time comes from the model file."
        ),
    )
    yield aside(
        tr(
            "The forecast is that of an ensemble of several methods, and the backtest judges it. "
            "The best model is a separate fit, judged on the last reports of the table, which it "
            "never saw."
        )
    )


def _failures(report: Report, own_problems: Sequence[Message]) -> Iterator[Block]:
    tr, failed = report.tr, failed_regions(report.build).items()
    lists = {
        tr("No answer for these regions"): bullets(
            (bold(name), ": ", report.note(reason)) for name, reason in failed
        ),
        tr("These parts could not be built"): bullets(
            report.note(problem) for problem in (*problems(report.build), *own_problems)
        ),
    }
    if any(found.items for found in lists.values()):
        yield Inset([Section(title, [x]) for title, x in lists.items() if x.items], "failures")


def _tallies(report: Report) -> Block:
    tr, answers = report.tr, report.answers
    groups = {
        report.badge("direction", trend): [a for a in answers if a.assessment.trend == trend]
        for trend in TRENDS
    }
    if any(answer.usual for answer in answers):
        above = [answer for answer in answers if answer.assessment.level == "above_usual"]
        groups[Badge(tr("Above the usual range"), "above")] = above
    if doubted := [answer for answer in answers if answer.assessment.in_doubt]:
        groups[Badge(tr("In doubt"), "unclear")] = doubted
    tallies = (Section(title, [_tally(report, those)]) for title, those in groups.items())
    return Terms(list(tallies), "answer tally")


def _tally(report: Report, those: list[Answer]) -> Block:
    count, total = report.count(len(those)), report.count(len(report.answers))
    share = bold(report.tr("{count} of {all} regions", count=count, all=total))
    named = those if len(those) <= _MOST_NAMED else []
    names = spaced((report.region_link(answer.region) for answer in named), ", ")
    return paragraph(spaced([share, names], ": "))


def _table(report: Report) -> Block:
    tr, headings = report.tr, report.headings
    period, *others = {answer.forecast_period.name for answer in report.answers}
    ahead = tr("New cases next {period}", period=report.label("unit", period))
    header: Header = [
        headings["region"],
        tr("Trend"),
        *numeric("R", tr("New cases in the next period") if others else ahead),
        tr("Best model"),
        headings["beats_baseline"],
        *numeric(tr("Data warnings")),
    ]
    rows = (_row(report, answer) for answer in report.answers)
    return table(tr("Each region's latest answers, with 95 % intervals"), header, rows, "overview")


def _row(report: Report, answer: Answer) -> tuple[Text, ...]:
    region, source = answer.region, answer.r_table
    cases = answer.ahead if answer.ahead and answer.ahead["target"].endswith("case") else None
    count = sum(map(len, answer.findings.values()))
    warnings: Text = report.count(count)
    if region["region"] in report.detailed_names:
        warnings = Link(warnings, f"#{anchor('data', region)}")
    return (
        (report.region_link(region), Widget("sparkline", [region["region"]])),
        Sortable(spaced(_trend(report, answer)), str(TRENDS.index(answer.assessment.trend))),
        ("R0 " if source == "parameters" else "", report.estimate(source, answer.r, "ratio")),
        report.estimate("forecasts", cases, "people"),
        *_best_model(report, answer),
        Sortable(warnings, str(count)),
    )


def _trend(report: Report, answer: Answer) -> Iterator[Text]:
    tr, found = report.tr, answer.assessment
    yield report.badge("direction", found.trend)
    if answer.r and answer.r_table == "reproduction":
        yield small(day(answer.r["date"]))
    elif answer.effective_r_file:
        yield small(tr("by the effective R"))
    for row in answer.bearing_doubts[:1]:
        place = tr("Row {row}", row=report.whole("doubts", row, "row"))
        yield small(bold(place, ": ", report.label("check", row["check"]).lower()))
    if found.forecast_disagrees:
        yield small(tr("forecast disagrees"))
    if found.level == "above_usual":
        yield small(bold(tr("Above the usual range").lower()))


def _best_model(report: Report, answer: Answer) -> tuple[Text, Text]:
    if not answer.contest:
        return "–", "–"
    best = answer.contest.models[0]
    error, points = report.score("scores", best), report.whole("scores", best, "n")
    details = small(best["metric"].upper(), " ", error, ", n\u00a0=\u00a0", points)
    return Sortable((best["model"], " ", details), best["model"]), report.beats_baselines(best)
