"""The model's equations and values."""

from wabah.analysis.derivation.document import Math
from wabah.analysis.derivation.meanings import (
    time_unit,
)
from wabah.analysis.derivation.notation import (
    latex_equations,
    latex_name,
)
from wabah.analysis.derivation.worksheet import Worksheet


def equations(sheet: Worksheet) -> None:
    page, tr, model, values = sheet.page, sheet.tr, sheet.model, sheet.analysis.values
    page.step(tr("The model"))
    page.say(tr("Each compartment gains the flows that enter it and loses those that leave it."))
    page.show(*latex_equations(model))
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


def _origin(sheet: Worksheet, name: str) -> str:
    tr, fitted = sheet.tr, sheet.analysis.fitted
    status = fitted.statuses.get(name, "fixed") if fitted else "fixed"
    if status == "fixed":
        return tr("illustrative") if name in sheet.analysis.illustrative else ""
    doubts = {"unidentifiable": tr("not told by the data"), "at_bound": tr("on a bound")}
    if status in doubts:
        return doubts[status]
    return tr("on the last training day") if fitted and name in fitted.varying else tr("fitted")
