"""How each forecaster did on past dates, over all the regions of a panel."""

from collections.abc import Iterator

from wabah.documents.document import Block, Collapsible, Text, spaced
from wabah.documents.report.sections.parts import (
    Report,
    bold,
    bullets,
    caution,
    numeric,
    paragraph,
    table,
)
from wabah.tables.results.forecasts import ENSEMBLE

_METRICS = ("rel_wis", "rel_log_wis", "mape", "mae", "cover50", "cover95")
_MOST_OPEN = 4
_FEW_FORECASTS = 100


def backtest(report: Report) -> Iterator[Block]:
    yield paragraph(
        report.tr(
            "Forecasts were made from past dates, each without any later data, and compared with "
            "what was then reported. The weighted interval score (WIS) measures the error of a "
            "whole forecast, intervals included. A relative WIS below 1 is better than repeating "
            "the last count."
        )
    )
    panels = {
        folder: record.settings["name"]
        for folder, record in report.build.done("forecast").items()
        if report.build.rows("leaderboard", panel=record.settings["name"])
    }
    for folder, panel in panels.items():
        blocks = list(_panel(report, folder, panel))
        yield Collapsible(panel, blocks, is_open=len(panels) <= _MOST_OPEN, style="subject")


def _panel(report: Report, folder: str, panel: str) -> Iterator[Block]:
    tr, targets = report.tr, report.build.values("leaderboard", "target", panel=panel)
    yield bullets(filter(None, (spaced(_summary(report, panel, target)) for target in targets)))
    counts = report.build.values("leaderboard", "n", panel=panel)
    if max(float(n or 0) for n in counts) < _FEW_FORECASTS:
        yield caution(tr("These are few forecasts, and they overlap, so this is weak evidence."))
    caption = tr("{name}: each forecaster against repeating the last count.", name=panel)
    yield from report.figure(f"{folder}/leaderboard", caption)
    yield from (_leaderboard(report, panel, target) for target in targets)
    caption = tr(
        "{name}: how often each interval held the outcome. On the diagonal, it is as wide as it "
        "should be.",
        name=panel,
    )
    yield from report.figure(f"{folder}/calibration", caption)


def _summary(report: Report, panel: str, target: str) -> Iterator[Text]:
    relative, covered, seasonal = (
        report.build.row("leaderboard", panel=panel, model=model, target=target, metric=metric)
        for model, metric in ((ENSEMBLE, "rel_wis"), (ENSEMBLE, "cover95"), ("seasonal", "rel_wis"))
    )
    if not (relative and covered):
        return
    tr = report.tr
    wis, n = report.score("leaderboard", relative), report.whole("leaderboard", relative, "n")
    yield bold(report.label("target", target), ".")
    if relative["value"] and float(relative["value"]) < 1:
        yield tr(
            "The ensemble beat repeating the last count: its relative WIS is {wis} (n = {n}).",
            wis=wis,
            n=n,
        )
    else:
        yield tr(
            "The ensemble did not beat repeating the last count: its relative WIS is {wis} "
            "(n = {n}).",
            wis=wis,
            n=n,
        )
    if seasonal and seasonal["value"]:
        yield tr(
            "That of the seasonal baseline is {wis}.", wis=report.score("leaderboard", seasonal)
        )
    share = report.score("leaderboard", covered)
    yield tr("The ensemble's 95 % interval held {share} of the outcomes.", share=share)


def _leaderboard(report: Report, panel: str, target: str) -> Block:
    tr, build, label, rows, styles = report.tr, report.build, report.label, [], []
    for row in build.rows("leaderboard", panel=panel, target=target, metric="wis"):
        alike = {"panel": panel, "model": row["model"], "target": target}
        scores = (build.row("leaderboard", metric=metric, **alike) for metric in _METRICS)
        rows.append(
            [
                label("forecaster", row["model"]),
                *(report.score("leaderboard", score) for score in scores),
                report.whole("leaderboard", row, "n"),
                report.number("weights", build.row("weights", **alike), "share"),
            ]
        )
        styles.append("chosen" if row["model"] == ENSEMBLE else "")
    caption = tr(
        "{name}: each forecaster in the backtest of {target}",
        name=panel,
        target=label("target", target).lower(),
    )
    names = numeric(*(label("metric", metric) for metric in _METRICS), "n", tr("Weight"))
    return table(caption, [tr("Forecaster"), *names], rows, row_styles=styles)
