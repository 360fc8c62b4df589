"""The model's equations and values."""

from wabah.analysis.derivation.document import Document, Math
from wabah.analysis.derivation.meanings import (
    time_unit,
)
from wabah.analysis.derivation.notation import (
    latex_equations,
    latex_name,
    latex_number,
)
from wabah.analysis.derivation.worksheet import Worksheet
from wabah.language.translation import Translator
from wabah.models.model import Model

_MOST_COLUMNS = 8


def equations(sheet: Worksheet) -> None:
    page, tr, model, values = sheet.page, sheet.tr, sheet.model, sheet.analysis.values
    page.step(tr("The model"))
    page.say(tr("Each compartment gains the flows that enter it and loses those that leave it."))
    show_equations(page, model, tr)
    if model.order is not None:
        page.say(
            tr("The derivatives are Caputo's, of the order {order}."), order=sheet.math(model.order)
        )
    page.say(
        tr(
            "The numbers below use these values. The unit of time is one {unit}.",
            unit=time_unit(sheet.analysis, tr),
        )
    )
    rows = [
        [
            Math(latex_name(name)),
            Math(sheet.number(values[name], digits=8)),
            tr(parameter.description),
            _origin(sheet, name),
        ]
        for name, parameter in model.parameters.items()
    ]
    population = tr("population at the start") if "N" in model.definitions else tr("population")
    rows.append([Math("N"), Math(sheet.number(values["N"])), population, ""])
    page.table([tr("Parameter"), tr("Value"), tr("Meaning"), ""], rows)


def show_equations(page: Document, model: Model, tr: Translator) -> None:
    """The groups' shares and contacts are symbols, with a table of their values."""
    shown = model.lettered() if model.lettered else model
    page.show(*latex_equations(shown))
    if shown is model:
        return
    share, contact = (
        x.name.split("_")[0] for x in (shown.groups[0].share, shown.groups[0].contacts[0])
    )
    page.say(
        tr(
            "{share} is group i's share of N. One person of group i has {contact} contacts "
            "with group j."
        ),
        share=Math(latex_name(f"{share}_i")),
        contact=Math(latex_name(f"{contact}_i_j")),
    )
    fitting = len(model.groups) if len(model.groups) <= _MOST_COLUMNS else 0
    titles = [f"{share}_i", *(f"{contact}_i_{j}" for j in range(1, fitting + 1))]
    rows = [
        [
            f"{i}. {group.name}",
            Math(latex_number(float(group.size), tr, 12)),
            *(Math(latex_number(float(x), tr)) for x in (group.share, *group.contacts[:fitting])),
        ]
        for i, group in enumerate(model.groups, 1)
    ]
    page.table([tr("Group i"), tr("Size"), *(Math(latex_name(title)) for title in titles)], rows)
    if not fitting:
        page.say(tr("The contacts are too many for a page. They stand in the model file."))


def _origin(sheet: Worksheet, name: str) -> str:
    tr, fitted = sheet.tr, sheet.analysis.fitted
    status = fitted.statuses.get(name, "fixed") if fitted else "fixed"
    if status == "fixed":
        return tr("illustrative") if name in sheet.analysis.illustrative else ""
    doubts = {"unidentifiable": tr("not told by the data"), "at_bound": tr("on a bound")}
    if status in doubts:
        return doubts[status]
    return tr("on the last training day") if fitted and name in fitted.varying else tr("fitted")
