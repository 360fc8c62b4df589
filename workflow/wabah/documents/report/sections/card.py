"""One region's answers, in plain words."""

from collections.abc import Iterator

from wabah.documents.document import Block, Link, Section, Terms, Text, Widget, spaced
from wabah.documents.report.answers import Answer
from wabah.documents.report.sections.parts import (
    Report,
    anchor,
    aside,
    bold,
    bullets,
    caution,
    day,
    file,
    paragraph,
    small,
)
from wabah.messages import Message
from wabah.scoring.ranking import FEWEST_REPORTS, Contest, verdict
from wabah.tables.cells import Row


def card(report: Report, answer: Answer) -> list[Block]:
    tr = report.tr
    terms = {
        tr("In doubt"): doubts(report, answer),
        tr("Trend"): _trend(report, answer),
        tr("Season"): _season(report, answer),
        tr("Forecast"): _forecast(report, answer),
        tr("Best model"): _best_model(report, answer),
        tr("Data"): _data(report, answer),
        tr("Not built"): report.notes(answer.problems, "caution"),
    }
    sections = (Section(title, list(blocks)) for title, blocks in terms.items())
    chart = Widget("small_chart", [answer.region["region"]])
    return [chart, Terms([section for section in sections if section.blocks], "answer")]


def doubts(report: Report, answer: Answer) -> Iterator[Block]:
    tr = report.tr
    series = {"confirmed": tr("new cases"), "deaths": tr("deaths"), "active": tr("active cases")}
    for row in answer.bearing_doubts:
        number = tr("Row {row}", row=report.whole("doubts", row, "row"))
        place = spaced([number, day(row["date"]), series[row["series"]]], ", ")
        yield caution(bold(place, ":"), report.note(row["message"]))


def _trend(report: Report, answer: Answer) -> Iterator[Block]:
    tr, found, r, table = report.tr, answer.assessment, answer.r, answer.r_table
    sentences: list[Text | None] = [_reason(report, answer)]
    if r:
        value = report.number(table, r, "ratio"), _interval(report, table, r)
        if table == "reproduction":
            sentences.insert(0, tr("On {date}, R was {r}.", date=day(r["date"]), r=value))
        else:
            fit = tr("The fit of {model} has an R0 of {r}.", model=bold(r["model"]), r=value)
            sentences += [fit, report.note(r["note"])]
    yield paragraph(bold(found.trend_statement), *sentences)
    yield from map(caution, found.cautions)


def _reason(report: Report, answer: Answer) -> Text | None:
    """Where it names the effective R, a page traces that name to its file."""
    reason, path = answer.assessment.reason, answer.effective_r_file
    if not (reason and path):
        return reason
    return tuple(
        Widget("effective_r", [path], piece) if isinstance(piece, Message) else piece
        for piece in reason.pieces(report.translator.language)
    )


def _interval(report: Report, table: str, row: Row) -> Text:
    if not (row["lower"] and row["upper"]):
        return ""
    return " (", report.tr("95 % interval").lower(), ": ", report.interval(table, row, "ratio"), ")"


def _season(report: Report, answer: Answer) -> Iterator[Block]:
    if (row := answer.usual) and (statement := answer.assessment.level_statement):
        yield paragraph(
            bold(statement) if answer.assessment.level == "above_usual" else statement,
            report.tr(
                "{target}, up to {date}: {count}. From {years} earlier years, the usual range is "
                "{range}.",
                target=report.label("target", row["target"]),
                date=day(row["date"]),
                count=report.whole("channel", row, "observed"),
                range=report.interval("channel", row, "people"),
                years=report.whole("channel", row, "years"),
            ),
        )


def _forecast(report: Report, answer: Answer) -> Iterator[Block]:
    tr, period = report.tr, report.label("unit", answer.forecast_period.name)
    if not (rows := [row for row in answer.forecasts if row["horizon"] == "1"]):
        yield paragraph(tr("None."), report.note(answer.no_forecast))
        return
    yield paragraph(
        tr(
            "The ensemble's forecast for the {period} that ends on {date}, with 95 % intervals:",
            period=period,
            date=day(rows[0]["target_end_date"]),
        )
    )
    yield bullets((_count_ahead(report, row) for row in rows), "figures")
    yield from _backtest(report, answer, period)


def _count_ahead(report: Report, row: Row) -> Text:
    tr = report.tr
    one, several = {
        "case": (tr("new case"), tr("new cases")),
        "death": (tr("death"), tr("deaths")),
        "active": (tr("active case"), tr("active cases")),
    }[row["target"].split()[-1]]
    name = one if round(float(row["value"] or 0)) == 1 else several
    interval = small("(", report.interval("forecasts", row, "people"), ")")
    return spaced([bold(report.whole("forecasts", row)), name, interval])


def _backtest(report: Report, answer: Answer, period: str) -> Iterator[Block]:
    tr, own, naive = report.tr, answer.record.get("mae"), answer.flat_record
    if not (own and naive):
        yield caution(tr("No backtest has scored such forecasts here."))
        return
    yield paragraph(
        tr(
            "In this region's backtest, such forecasts of {target} were off by {error} on average "
            "(n = {n}).",
            target=report.label("target", own["target"]).lower(),
            error=report.score("backtest", own),
            n=report.whole("backtest", own, "n"),
        ),
        tr(
            "Repeating the last {period} was off by {error}.",
            period=period,
            error=report.score("backtest", naive),
        ),
        tr(
            "The 95 % interval held {share} of the outcomes.",
            share=report.score("backtest", answer.record.get("cover95")),
        ),
        tr("Rows in doubt count there as reported.") if answer.bearing_doubts else "",
    )
    if answer.no_better_than_naive:
        yield caution(
            tr(
                "In the backtest, such forecasts were no better than repeating the last {period}.",
                period=period,
            )
        )


def no_best_model(report: Report) -> Block:
    return paragraph(
        report.tr(
            "No model was scored on held-out active or new cases, so none can be called best."
        )
    )


def _best_model(report: Report, answer: Answer) -> Iterator[Block]:
    tr = report.tr
    if contest := answer.contest:
        best = contest.models[0]
        yield paragraph(
            _standing(report, answer, contest),
            _against_baseline(report, contest),
            *_other_errors(report, best),
        )
        if answer.forecasts:
            yield aside(tr("These errors are of that fit, and not of the forecast above."))
        if float(best["n"]) < FEWEST_REPORTS:
            yield caution(tr("With so few held-out reports, this may be chance."))
    else:
        yield no_best_model(report)
    if answer.fit and answer.fit["note"]:
        yield caution((bold(answer.fit["model"]), ":"), report.note(answer.fit["note"]))


def _standing(report: Report, answer: Answer, contest: Contest) -> Text:
    tr, best = report.tr, contest.models[0]
    gaps = {
        "model": bold(best["model"]),
        "series": report.label.series(best["series"], answer.period).lower(),
        "metric": best["metric"].upper(),
        "error": report.score("scores", best),
        "n": report.whole("scores", best, "n"),
    }
    if contest.standing == "best_of_sound":
        return tr(
            "Of the fits that follow the data, {model} did best on held-out {series}, with a "
            "{metric} of {error} (n = {n}).",
            **gaps,
        )
    if contest.standing == "best":
        return tr(
            "{model} did best on held-out {series}, with a {metric} of {error} (n = {n}).", **gaps
        )
    return tr(
        "{model}, the only model scored, has a {metric} of {error} on held-out {series} (n = {n}).",
        **gaps,
    )


def _against_baseline(report: Report, contest: Contest) -> Text:
    tr, baseline = report.tr, contest.baselines[0]
    gaps = {
        "baseline": report.label("baseline", baseline["model"]).lower(),
        "error": report.score("scores", baseline),
    }
    match verdict(contest.models[0]):
        case "too_few":
            return tr("The better baseline has a larger error ({baseline}: {error}).", **gaps)
        case "beats":
            return tr("That beats the better baseline ({baseline}: {error}).", **gaps)
    return bold(tr("That does not beat the baseline ({baseline}: {error}).", **gaps))


def _other_errors(report: Report, best: Row) -> Iterator[Text]:
    tr = report.tr
    if best["band"] == "poor":
        yield tr("An error of this size is poor.")
    if best["training"]:
        error = report.score("scores", best, "training")
        yield tr("On the reports that it was fitted to, its error is {error}.", error=error)
    alike = {column: best[column] for column in ("region", "model", "metric")}
    if (new := report.build.row("scores", series="new_confirmed", **alike)) and new != best:
        error = report.score("scores", new)
        if verdict(new) == "beats":
            yield tr("On new cases its error is {error}, which beats both baselines.", error=error)
        elif new["beats_baseline"] == "no":
            yield tr(
                "On new cases its error is {error}, which does not beat the baseline.", error=error
            )


def _data(report: Report, answer: Answer) -> Iterator[Block]:
    tr, region, period = report.tr, answer.region, answer.period.name
    rows = report.whole("regions", region, "rows")
    if period == "day":
        days = report.whole("regions", region, "days")
        extent = tr("{rows} reports over {days} days", rows=rows, days=days)
    else:
        extent = tr(
            "{rows} reports, one a {period}", rows=rows, period=report.label("unit", period)
        )
    first, last = day(region["first_date"]), day(region["last_date"])
    dates = first and tr("{lower} to {upper}", lower=first, upper=last)
    flawless = "" if answer.findings else tr("The checks found no flaw.")
    yield paragraph((spaced([extent, dates], ", "), "."), flawless)
    if answer.findings:
        counts = (
            f"{report.label('check', check).lower()} ({report.count(len(found))})"
            for check, found in answer.findings.items()
        )
        link = Link(tr("Warnings"), f"#{anchor('data', region)}")
        yield caution((link, ":"), "; ".join(counts) + ".")
    shown = answer.bearing_doubts
    if earlier := [r for r in answer.doubts if r["treatment"] == "set_aside" and r not in shown]:
        yield paragraph(
            tr(
                "Earlier counts in doubt were left out, the last at row {row}. They are in {file}.",
                row=report.whole("doubts", earlier[-1], "row"),
                file=file("tables/doubts.csv"),
            )
        )
