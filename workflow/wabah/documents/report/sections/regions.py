"""Each region in detail: its forecast, its fits, their errors, and how its table was read."""

from collections.abc import Iterator

from wabah.documents.document import Block, Collapsible, ColumnHead, Styled, Text, Widget, spaced
from wabah.documents.report.answers import Answer
from wabah.documents.report.sections.card import card, doubts
from wabah.documents.report.sections.comparison import score_cells, score_header
from wabah.documents.report.sections.derivation import derivation, derivation_files
from wabah.documents.report.sections.models import AnalysisResults, parameter_name, rate_unit
from wabah.documents.report.sections.parts import (
    Header,
    Report,
    Style,
    anchor,
    aside,
    bullets,
    caution,
    day,
    file,
    numeric,
    paragraph,
    settings_text,
    table,
)
from wabah.tables.cells import Row
from wabah.tables.results.forecasts import ENSEMBLE, NAIVE


def regions(report: Report) -> Iterator[Block]:
    tr, has_many = report.tr, report.has_many_regions
    if not report.is_in_full:
        yield aside(
            tr(
                "With this many regions, each one's scores and backtest are left to {scores} and "
                "{backtest}.",
                scores=file("tables/scores.csv"),
                backtest=file("tables/backtest.csv"),
            )
        )
    if len(report.detailed) < len(report.answers):
        yield aside(
            tr(
                "Only {count} of the {all} regions are shown in detail here. The others' results "
                "are in {folder}.",
                count=report.count(len(report.detailed)),
                all=report.count(len(report.answers)),
                folder="results/regions/",
            )
        )
    for answer in report.detailed:
        yield Collapsible(
            answer.region["region"],
            list(_Region(report, answer).blocks()),
            anchor("region", answer.region),
            is_open=not has_many,
            style="subject on-request" if has_many else "subject",
            badges=report.badge("direction", answer.assessment.trend),
        )


class _Region:
    def __init__(self, report: Report, answer: Answer) -> None:
        self.report, self.answer, self.build, self.tr = report, answer, report.build, report.tr
        self.name, self.folder = answer.region["region"], f"regions/{answer.region['folder']}"
        self.is_scored = bool(self.build.rows("scores", region=self.name))

    def blocks(self) -> Iterator[Block]:
        report, answer, tr, name = self.report, self.answer, self.tr, self.name
        if report.has_many_regions:
            yield from card(report, answer)
        if answer.forecasts:
            caption = tr("{region}: recent reports and the forecast.", region=name)
            yield from report.figure(f"{self.folder}/forecast", caption, rank=1)
            yield self._forecasts()
            yield from () if report.has_many_regions else doubts(report, answer)
        caption = tr("{region}: R over time. Above 1, the epidemic grows.", region=name)
        yield from report.figure(f"{self.folder}/reproduction", caption, rank=2)
        caption = tr("{region}: every model against the data.", region=name)
        yield from self._fit_figure("models", caption, rank=3)
        for fit in self.build.rows("fits", region=name):
            title = tr("Fit and parameters of {model}", model=fit["model"])
            blocks = list(self._fit(fit))
            yield Collapsible(title, blocks, is_open=fit == answer.fit, badges=report.status(fit))
        caption = tr(
            "{region}: reported minus model. Long runs on one side show a shape that the model "
            "misses.",
            region=name,
        )
        if residuals := report.figure(f"{self.folder}/residuals", caption, rank=5):
            yield Collapsible(tr("Residuals"), residuals)
        if report.is_in_full and self.is_scored:
            yield Collapsible(report.titles["scores"], [self._scores()])
        if report.is_in_full and self.build.rows("backtest", region=name):
            yield Collapsible(tr("The ensemble's backtest in this region"), [self._backtest()])
        title = tr("The data, and how they were read")
        yield Collapsible(title, list(self._data()), anchor("data", answer.region))

    def _fit_figure(self, stem: str, caption: Text, rank: int) -> list[Block]:
        shaded = self.tr("No fit saw the shaded span.") if self.is_scored else ""
        return self.report.figure(f"{self.folder}/{stem}", spaced([caption, shaded]), rank)

    def _forecasts(self) -> Block:
        report, forecasts = self.report, self.answer.forecasts
        cells = {(row["target_end_date"], row["target"]): row for row in forecasts}
        ends, targets = map(dict.fromkeys, zip(*cells, strict=True))
        names = numeric(*(report.label("target", target) for target in targets))
        rows = (
            [
                day(end),
                *(report.estimate("forecasts", cells.get((end, t)), "people") for t in targets),
            ]
            for end in ends
        )
        caption = self.tr(
            "{region}: the ensemble's forecast from {date}, as median and 95 % interval",
            region=self.name,
            date=day(forecasts[0]["reference_date"]),
        )
        return table(caption, [report.headings["target_end_date"], *names], rows)

    def _fit(self, fit: Row) -> Iterator[Block]:
        report, tr, model, is_main = self.report, self.tr, fit["model"], fit == self.answer.fit
        if not (report.has_many_regions and is_main):  # Its card has the note.
            yield caution(report.note(fit["note"]))
        if fit["training_error"]:
            yield paragraph(
                tr(
                    "On the reports that it was fitted to, the curve is typically {error} off.",
                    error=report.number("fits", fit, "percent", "training_error"),
                )
            )
        yield self._parameters(model)
        caption = tr("{region}: {model} against the data.", region=self.name, model=model)
        yield from self._fit_figure(f"{model}/fit", caption, rank=3 if is_main else 4)
        if fit["status"] != "failed" and (report.is_in_full or is_main):
            yield Widget("fit_sliders", [self.name, model])
        yield from self._analysis(model, is_main)

    def _parameters(self, model: str) -> Block:
        report, tr, headings = self.report, self.tr, self.report.headings
        analysis = self.build.json(f"models/{model}/analysis.json")
        subject = tr("{region}: the parameters of {model}.", region=self.name, model=model)
        values = numeric(headings["value"], tr("95 % interval"))
        rows = self.build.rows("parameters", region=self.name, model=model)
        return table(
            spaced([subject, rate_unit(report, analysis) if analysis else ""]),
            [headings["parameter"], *values, ColumnHead(headings["note"], "text")],
            (self._parameter(row, analysis.get("illustrative", False)) for row in rows),
            "parameters",
        )

    def _parameter(self, row: Row, has_illustrative_values: bool) -> list[Text]:
        report, model, name, status = self.report, row["model"], row["parameter"], row["status"]
        style: Style = "ratio" if name == "R0" else 4 if status == "fixed" else 3
        value: Text = report.number("parameters", row, style)
        interval = (row["lower"] or row["upper"]) and report.interval("parameters", row, style)
        if status in ("unidentifiable", "failed"):
            value, interval = report.traced("parameters", row, self.tr("no estimate")), ""
        default = self.build.row("analysis", model=model, quantity=f"parameter.{name}")
        is_default = status == "fixed" and default and row["value"] == default["value"]
        notes = [
            report.status(row),
            report.illustrative(has_illustrative_values and is_default),
            "" if status == "failed" else report.note(row["note"]),
        ]
        return [parameter_name(report, model, name), value, interval, spaced(notes)]

    def _analysis(self, model: str, is_main: bool) -> Iterator[Block]:
        report, folder, subject = self.report, f"{self.folder}/{model}", f"{self.name}, {model}"
        cells = {"region": self.name, "model": model}
        unknown = self.build.values("parameters", "parameter", status="unidentifiable", **cells)
        if f"{folder}/analysis.json" not in self.build.makers or "R0" in unknown:
            return
        if not report.is_in_full or (report.has_many_regions and not is_main):
            yield derivation_files(report, folder)
            return
        analysis = self.build.json(f"{folder}/analysis.json")
        findings = AnalysisResults(report, "fitted_analysis", cells, analysis, subject)
        blocks = [
            *report.notes(analysis["warnings"], "caution"),
            *findings.blocks(unknown=unknown),
        ]
        if is_main and not report.has_many_regions:
            blocks += derivation(report, folder, subject)
        else:
            blocks.append(derivation_files(report, folder))
        yield Collapsible(self.tr("Analysis of {model} at the fitted values", model=model), blocks)

    def _scores(self) -> Block:
        report, headings, rows, styles = self.report, self.report.headings, [], []
        models = self.build.values("fits", "model", region=self.name)
        for row in self.build.rows("scores", region=self.name, metric="mape"):
            alike = {column: row[column] for column in ("region", "model", "series")}
            others = (self.build.row("scores", metric=name, **alike) for name in ("mae", "rmse"))
            is_model = row["model"] in models
            rows.append(
                [
                    row["model"] if is_model else report.label("baseline", row["model"]),
                    report.label.series(row["series"], self.answer.period),
                    *score_cells(report, row),
                    *(report.score("scores", other) for other in others),
                ]
            )
            styles.append("" if is_model else "baseline")
        errors = *score_header(report, "mape"), *numeric("MAE", "RMSE")
        header = headings["model"], headings["series"], *errors
        return table(self._caption("scores"), header, rows, row_styles=styles)

    def _backtest(self) -> Block:
        report, tr, rows = self.report, self.tr, []
        shown = (ENSEMBLE, "mape"), (ENSEMBLE, "wis"), (NAIVE, "wis"), (ENSEMBLE, "cover95")
        for row in self.build.rows("backtest", region=self.name, model=ENSEMBLE, metric="wis"):
            alike = {column: row[column] for column in ("region", "target", "horizon")}
            scores = (self.build.row("backtest", model=m, metric=x, **alike) for m, x in shown)
            rows.append(
                [
                    report.label("target", row["target"]),
                    row["horizon"],
                    *(report.score("backtest", score) for score in scores),
                    report.whole("backtest", row, "n"),
                ]
            )
        naive, covered = tr("WIS of repeating the last count"), report.label("metric", "cover95")
        names = numeric(report.headings["horizon"], "MAPE", "WIS", naive, covered, "n")
        caption = tr("{region}: the ensemble's backtest", region=self.name)
        return table(caption, [report.headings["target"], *names], rows)

    def _data(self) -> Iterator[Block]:
        report, tr = self.report, self.tr
        reading = self.build.json(f"{self.folder}/reading.json")
        population = report.whole("regions", self.answer.region, "population")
        yield paragraph(
            (report.headings["population"], ": ", population, "."),
            (tr("Columns"), ": ", Styled(settings_text(reading["columns"]), "code")),
        )
        yield bullets(map(report.note, reading["notes"]))
        if self.answer.findings:
            yield from self._findings()
        else:
            yield paragraph(tr("The checks found no flaw."))
        if repairs := self.build.rows("repairs", region=self.name):
            yield paragraph(
                tr(
                    "Counts that were set aside or changed before fitting and scoring: {count}. "
                    "They are in {file}.",
                    count=report.count(len(repairs)),
                    file=file("tables/repairs.csv"),
                )
            )

    def _findings(self) -> Iterator[Block]:
        report, headings, findings = self.report, self.report.headings, self.answer.findings
        most = 3 if report.is_in_full else 1
        header: Header = [
            headings["check"],
            headings["date"],
            *numeric(headings["row"]),
            headings["series"],
            ColumnHead(headings["message"], "text"),
        ]
        rows = (
            [
                report.label("check", check),
                day(row["date"]),
                report.whole("data_quality", row, "row"),
                report.label("series", row["series"]),
                report.note(row["message"]),
            ]
            for check, found in findings.items()
            for row in found[-most:]
        )
        yield table(self._caption("data_quality"), header, rows)
        if max(map(len, findings.values())) > most:
            every = file("tables/data_quality.csv")
            yield aside(
                self.tr("These are the latest of each kind. All are in {file}.", file=every)
            )

    def _caption(self, name: str) -> str:
        return f"{self.name}: {self.report.titles[name].lower()}"
