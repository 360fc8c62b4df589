"""Each model's analysis, at its own values or at those fitted to a region."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from wabah.documents.derivations.model import show_equations
from wabah.documents.document import (
    Badge,
    Block,
    Collapsible,
    Document,
    Equations,
    Section,
    Styled,
    Text,
    Widget,
    spaced,
)
from wabah.documents.report.sections.derivation import derivation, with_captions
from wabah.documents.report.sections.parts import (
    Report,
    Style,
    bold,
    bullets,
    numeric,
    paragraph,
    small,
    table,
)
from wabah.files.naming import id_part
from wabah.messages import Message
from wabah.models.model import Model
from wabah.tables.cells import Row

Json = Mapping[str, Any]


def models(report: Report, by_name: Mapping[str, Model]) -> Iterator[Block]:
    yield paragraph(
        report.tr(
            "Everything here is derived from the model's file. The numbers use the values in that "
            "file or in the config, not the fitted ones, so they describe no region."
        )
    )
    for place, (folder, record) in enumerate(report.build.done("analyze").items()):
        name, analysis = record.subject["model"], report.build.json(f"{folder}/analysis.json")
        yield Collapsible(
            name,
            list(_model(report, folder, name, by_name.get(name))),
            f"model-{id_part(name)}",
            is_open=not place,
            style="subject",
            badges=report.illustrative(analysis["illustrative"]),
            description=report.build.json(f"{folder}/wording.json").get("description", ""),
        )


def _model(report: Report, folder: str, name: str, model: Model | None) -> Iterator[Block]:
    tr, analysis = report.tr, report.build.json(f"{folder}/analysis.json")
    restore = report.translator.stored.restore
    warnings = list(map(restore, analysis["warnings"]))
    yield from report.notes(warnings, "caution")
    caption = tr("{model}: the compartments, and the flows between them.", model=name)
    yield from report.figure(f"{folder}/flows", caption)
    if report.on_screen:  # The chapter has these formulas in the derivation.
        yield from _formulas(report, analysis, model)
    remarks = [note for note in map(restore, analysis["notes"]) if note not in warnings]
    yield from AnalysisResults(report, "analysis", {"model": name}, analysis, name).blocks(remarks)
    captions = {
        "sensitivity": tr(
            "{model}: the change of R0, in percent, when a parameter rises by 1 %.", model=name
        ),
        "bifurcation": tr("{model}: the equilibria as transmission changes.", model=name),
        "phase_portrait": tr("{model}: paths from several starting states.", model=name),
    }
    for stem, caption in captions.items():
        yield from report.figure(f"{folder}/{stem}", caption)
    yield Widget("model_sliders", [name])
    yield from derivation(report, folder, name)


def _formulas(report: Report, analysis: Json, model: Model | None) -> Iterator[Block]:
    tr, latex = report.tr, analysis["latex"]
    if model and model.groups:
        show_equations(page := Document(model.name), model)
        yield Section(tr("Equations"), list(with_captions(page.blocks, model.name)))
    else:
        yield Section(tr("Equations"), [Equations(latex["equations"], is_compact=True)])
    meaning = paragraph(
        tr("F holds the new infections and V the other transitions, at the disease-free state."),
        tr(
            "The rates repeat, so R0 is what F must be divided by for the largest Floquet "
            "multiplier to be 1."
        )
        if analysis["period"]
        else tr("R0 is the spectral radius of F V⁻¹."),
    )
    lines = [f"F = {latex['F']}", f"V = {latex['V']}"]
    lines += [f"R_0 = {latex['r0']}"] if latex["r0"] else []
    yield Section(tr("The basic reproduction number"), [meaning, Equations(lines, is_compact=True)])


def parameter_name(report: Report, model: str, name: str) -> Text:
    """With the description that the model's file gives it."""
    row = report.build.row("analysis", model=model, quantity=f"parameter.{name}")
    note = report.translator.stored.restore(row["note"] if row else "")
    parts = note.fields.get("parts", [note])
    return spaced([name, small(*(part for part in parts if part.code == "document.given"))])


def rate_unit(report: Report, analysis: Json) -> Text:
    return report.tr("Rates are per {unit}.", unit=report.label("unit", analysis["time_unit"]))


@dataclass(frozen=True)
class AnalysisResults:
    """What an analysis found. Its numbers are the rows of the table `source` with these `cells`."""

    report: Report
    source: str
    cells: Mapping[str, str]
    analysis: Json
    subject: str

    def blocks(
        self, remarks: Sequence[Message] = (), unknown: Collection[str] = ()
    ) -> Iterator[Block]:
        """The data could not tell the `unknown` parameters."""
        if self.analysis["r0"] is not None:
            yield paragraph(*self._thresholds())
        yield from self.report.notes(remarks, "remark")
        yield self._parameters(unknown)
        if self.analysis["equilibria"]:
            yield self._equilibria()
        yield bullets(self._stability())

    def _row(self, quantity: str) -> Row | None:
        return self.report.build.row(self.source, quantity=quantity, **self.cells)

    def _value(self, quantity: str, style: Style = 4) -> Text:
        return self.report.number(self.source, self._row(quantity), style)

    def _thresholds(self) -> Iterator[Text]:
        tr = self.report.tr
        yield tr("At the values below, R0 is {r0}.", r0=self._value("R0"))
        if self.analysis["herd_immunity_threshold"]:
            share = self._value("herd_immunity_threshold", "share")
            yield tr("The herd-immunity threshold is {share}.", share=share)

    def _parameters(self, unknown: Collection[str]) -> Block:
        report, tr, value = self.report, self.report.tr, self._value
        rows = [
            [
                parameter_name(report, self.cells["model"], name),
                tr("no estimate") if name in unknown else value(f"parameter.{name}"),
                value(f"sensitivity.{name}", 3),
                value(f"critical_value.{name}"),
            ]
            for name in self.analysis["parameters"]
        ]
        rows.append([("N ", small(tr("population"))), value("population"), "", ""])
        names = numeric(report.headings["value"], tr("Sensitivity of R0"), tr("R0 is 1 at"))
        subject = tr("{model}: the parameters, and how R0 depends on them.", model=self.subject)
        caption = subject, " ", rate_unit(report, self.analysis)
        return table(caption, [report.headings["parameter"], *names], rows)

    def _equilibria(self) -> Block:
        tr = self.report.tr
        header = tr("Equilibrium"), tr("Local stability"), tr("State"), tr("Eigenvalues")
        rows = map(self._equilibrium, self.analysis["equilibria"])
        return table(f"{self.subject}: {tr('Equilibria').lower()}", header, rows)

    def _equilibrium(self, point: Json) -> list[Text]:
        report, tr, label = self.report, self.report.tr, point["label"]
        infeasible = "" if point["feasible"] else Badge(tr("infeasible"), "failed")
        is_held = point["stability"] == "neutral" and point["reduced_stability"] == "stable"
        held = small(tr("but stable for a given population")) if is_held else ""
        sizes = ((name, " = ", self._value(f"{label}.{name}")) for name in point["state"])
        count = len(point["eigenvalues"])
        eigenvalues = (self._complex(f"{label}.eigenvalue{n}") for n in range(1, count + 1))
        return [
            spaced([report.label("equilibrium", point["kind"]), infeasible]),
            spaced([report.badge("stability", point["stability"]), held]),
            tuple(Styled(line, "whole") for line in sizes),
            tuple(Styled(line, "whole") for line in eigenvalues),
        ]

    def _complex(self, name: str) -> Text:
        real, row = self._value(f"{name}.real", 3), self._row(f"{name}.imaginary")
        if not (imaginary := float(row["value"] or 0) if row else 0):
            return real
        sign = " +" if imaginary > 0 else " "
        return real, sign, self.report.number(self.source, row), Styled("i", "italic")

    def _stability(self) -> Iterator[Text]:
        tr = self.report.tr
        for kind, reason in self.analysis["global_stability_reasons"].items():
            if kind == "disease-free":
                title = tr("Global stability of the disease-free state.")
            else:
                title = tr("Global stability of the endemic state.")
            yield bold(title), " ", self.report.note(reason)
        for number, point in enumerate(self.analysis["hopf"], 1):
            yield tr(
                "There is a Hopf point where {parameter} is {value} and R0 is {r0}. The "
                "oscillations there have a period of {period}.",
                parameter=point["parameter"] or tr("the factor on all new infections"),
                value=self._value(f"hopf.{number}.value"),
                r0=self._value(f"hopf.{number}.R0"),
                period=self._value(f"hopf.{number}.period", 3),
            )
