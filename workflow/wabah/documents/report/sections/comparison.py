"""How the models did on held-out reports, against each other and the baselines."""

from collections.abc import Iterator

from wabah.documents.document import Block, ColumnHead, Figure, Text, spaced
from wabah.documents.report.answers import Answer
from wabah.documents.report.sections.card import no_best_model
from wabah.documents.report.sections.parts import Report, aside, numeric, paragraph, small, table
from wabah.scoring.ranking import FEWEST_REPORTS, Contest, verdict
from wabah.tables.cells import Row


def comparison(report: Report) -> Iterator[Block]:
    tr = report.tr
    yield paragraph(
        tr(
            "Each model was fitted without the last reports of the table, and then predicted "
            "them. It is judged on active cases, or else on new cases, since running totals "
            "flatter every model. A model is useful only if it beats two baselines: repeating the "
            "last value, and extending a straight line."
        )
    )
    if judged := [(answer, answer.contest) for answer in report.answers if answer.contest]:
        if report.has_many_regions:
            yield _of_all_regions(report, judged)
        else:
            for answer, contest in judged:
                yield from _of_region(report, answer, contest)
        yield aside(
            tr(
                "MAPE is the mean error as a percentage of the reported value. The best of "
                "several models on a few reports is partly lucky: expect it to do worse on the "
                "next ones."
            )
        )
        yield aside(
            tr(
                "A fitted R0 describes the fitted days, with the measures and behaviour of that "
                "time; it is no constant of the disease. Its interval assumes that the model is "
                "right, so models can differ by more than their intervals."
            )
        )
    else:
        yield no_best_model(report)
    captions = {
        "comparison/held_out": tr("Error on held-out reports, by region and model."),
        "comparison/reproduction": tr("The latest R of each region."),
    }
    for prefix, caption in captions.items():
        yield from (Figure(stem, caption) for stem in report.build.figures(prefix))


def score_header(report: Report, metric: str) -> list[Text | ColumnHead]:
    headings, held_out = report.headings, report.tr("{metric}, held out", metric=metric.upper())
    errors = numeric(headings["training"], held_out, "n")
    return [*errors, headings["band"], headings["beats_baseline"]]


def score_cells(report: Report, row: Row) -> list[Text]:
    return [
        report.score("scores", row, "training"),
        report.score("scores", row),
        report.whole("scores", row, "n"),
        report.label("band", row["band"]),
        report.beats_baselines(row),
    ]


def _of_all_regions(report: Report, judged: list[tuple[Answer, Contest]]) -> Block:
    tr, build, label = report.tr, report.build, report.label
    models = build.values("fits", "model")
    baselines = [name for name in build.values("scores", "model") if name not in models]
    names = numeric("n", *models, *(label("baseline", name) for name in baselines))
    rows = []
    for answer, contest in judged:
        best = contest.models[0]
        alike = {column: best[column] for column in ("region", "series", "metric")}
        scores = (build.row("scores", model=name, **alike) for name in (*models, *baselines))
        rows.append(
            [
                report.region_link(answer.region),
                f"{label.series(best['series'], answer.period)}, {best['metric'].upper()}",
                report.whole("scores", best, "n"),
                *(_errors(report, score) for score in scores),
            ]
        )
    caption = tr(
        "Error on held-out reports, and in brackets on training reports. A tick marks a model "
        "that beats both baselines on at least {count} reports.",
        count=report.count(FEWEST_REPORTS),
    )
    return table(caption, [report.headings["region"], tr("Judged on"), *names], rows)


def _errors(report: Report, row: Row | None) -> Text:
    if not row:
        return "–"
    tick = "✓" if verdict(row) == "beats" else ""
    training = row["training"] and small("(", report.score("scores", row, "training"), ")")
    return spaced([tick, report.score("scores", row), training])


def _of_region(report: Report, answer: Answer, contest: Contest) -> Iterator[Block]:
    tr, build, best = report.tr, report.build, contest.models[0]
    region, rows, remarks = best["region"], [], []
    for score in contest.models:
        model = score["model"]
        fit = build.rows("fits", region=region, model=model)[-1]
        r0 = build.row("parameters", region=region, model=model, parameter="R0")
        name = spaced([model, report.status(fit)])
        rows.append([name, *score_cells(report, score), _r0(report, r0) if r0 else ""])
        if r0 and r0["value"] and r0["note"]:
            subject = tr("R0 of {model}:", model=model)
            remarks.append(paragraph(subject, report.note(r0["note"]), style="remark"))
    for score in contest.baselines:
        _, *held_out, _ = score_cells(report, score)
        rows.append([report.label("baseline", score["model"]), "", *held_out, "", ""])
    series = report.label.series(best["series"], answer.period).lower()
    header = [report.headings["model"], *score_header(report, best["metric"])]
    yield table(
        tr("{region}: error on held-out {series}", region=region, series=series),
        [*header, *numeric(tr("R0 (95 % interval)"))],
        rows,
        row_styles=[""] * len(contest.models) + ["baseline"] * len(contest.baselines),
    )
    yield from remarks


def _r0(report: Report, row: Row) -> Text:
    return spaced(
        [report.status(row), row["value"] and report.estimate("parameters", row, "ratio")]
    )
