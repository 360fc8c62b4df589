"""The section on a model's equations and values."""

from wabah.analysis.notation import latex_equations, latex_name
from wabah.analysis.summary import Analysis
from wabah.documents.derivations.builder import Builder
from wabah.documents.derivations.interpretation import TIME_UNITS
from wabah.documents.document import Document, Text, formula, given, latex_number
from wabah.messages import Message
from wabah.models.model import Model

_MOST_COLUMNS = 8
_HEADER = (
    Message("derivation.parameter"),
    Message("derivation.value"),
    Message("derivation.meaning"),
    "",
)


def model_section(builder: Builder) -> None:
    page, model, values = builder.page, builder.model, builder.analysis.values
    page.section(Message("derivation.model"))
    page.paragraph(Message("derivation.gains_and_losses"))
    show_equations(page, model)
    if model.order is not None:
        page.paragraph(Message("derivation.caputo", order=builder.inline(model.order)))
    page.paragraph(Message("derivation.values_used", unit=TIME_UNITS[model.time_unit]))
    rows = [
        [
            formula(latex_name(name)),
            formula(latex_number(values[name], digits=8)),
            given(parameter.description),
            _origin(builder.analysis, name),
        ]
        for name, parameter in model.parameters.items()
    ]
    population = Message("derivation.population")
    if "N" in model.definitions:
        population = Message("derivation.starting_population")
    rows.append([formula("N"), formula(latex_number(values["N"])), population, ""])
    page.table(_HEADER, rows)


def show_equations(page: Document, model: Model) -> None:
    """The groups' shares and contacts are symbols, with a table of their values."""
    shown = model.with_group_symbols() if model.with_group_symbols else model
    page.equations(*latex_equations(shown))
    if shown is model:
        return
    share, contact = (
        x.name.split("_")[0] for x in (shown.groups[0].share, shown.groups[0].contacts[0])
    )
    one, other = (formula(latex_name(name)) for name in (f"{share}_i", f"{contact}_i_j"))
    page.paragraph(Message("derivation.group_symbols", share=one, contact=other))
    columns = len(model.groups) if len(model.groups) <= _MOST_COLUMNS else 0
    titles = [f"{share}_i", *(f"{contact}_i_{j}" for j in range(1, columns + 1))]
    rows: list[list[Text]] = [
        [
            f"{i}. {group.name}",
            formula(latex_number(float(group.size), 12)),
            *(formula(latex_number(float(x))) for x in (group.share, *group.contacts[:columns])),
        ]
        for i, group in enumerate(model.groups, 1)
    ]
    header = [Message("derivation.group"), Message("derivation.group_size")]
    page.table([*header, *(formula(latex_name(title)) for title in titles)], rows)
    if not columns:
        page.paragraph(Message("derivation.too_many_contacts"))


def _origin(analysis: Analysis, name: str) -> Message | str:
    fitted = analysis.fitted
    if fitted is None or (status := fitted.statuses.get(name, "fixed")) == "fixed":
        return Message("derivation.value_illustrative") if name in analysis.illustrative else ""
    if status == "unidentifiable":
        return Message("derivation.value_unidentifiable")
    if status == "at_bound":
        return Message("derivation.value_at_bound")
    if name in fitted.varying:
        return Message("derivation.value_on_last_day")
    return Message("derivation.value_fitted")
