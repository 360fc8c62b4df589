"""Says in words what each number is, and what each step does."""

from collections.abc import Mapping

from wabah.language.translation import Translator


def definition(table: str, row: Mapping[str, str], column: str, tr: Translator) -> str:
    """Rows of one kind share their sentence, so that the report can hold each once."""
    meaning = {
        "regions": tr("The size of the region and of its table, as read."),
        "data_quality": tr("The row of the raw file at which a check found a flaw."),
        "repairs": tr("A reported count that the repair policy set aside or changed."),
        "fits": tr("The loss at the best fit to the training days."),
        "parameters": _parameter(row, tr),
        "scores": tr("Measured on the held-out days, which the fit never saw."),
        "reproduction": tr(
            "R(t): the people that one case infects on that day, from the next-generation matrix "
            "of the model, with a transmission rate that changes over time."
        ),
        "forecasts": tr(
            "The median of the forecast, made from the days up to the reference date. Its "
            "intervals come from past errors, over all the regions of the panel."
        ),
        "backtest": tr("Measured on past forecasts, each made without any later data."),
        "leaderboard": tr("Measured on all past forecasts of all regions and horizons."),
        "calibration": tr("The share of past outcomes inside the central interval of this level."),
        "analysis": _analysis(row.get("quantity", ""), tr),
        "scenarios": tr(
            "From a simulation of the model, with the variant's changes from their date on. "
            "What is averted is the baseline's value less the variant's."
        ),
        "claims": tr("Recomputed from the study's own equations, values and table."),
    }[table]
    parts = _column(column, tr), _metric(row.get("metric", ""), tr), meaning
    return " ".join(part for part in parts if part)


def _column(column: str, tr: Translator) -> str:
    return {
        "lower": tr("The lower end of the 95 % interval of what follows."),
        "upper": tr("The upper end of the 95 % interval of what follows."),
        "lower50": tr("The lower end of the 50 % interval of what follows."),
        "upper50": tr("The upper end of the 50 % interval of what follows."),
        "n": tr("The number of points behind what follows."),
        "points": tr("The number of points behind what follows."),
    }.get(column, "")


def _metric(metric: str, tr: Translator) -> str:
    return {
        "mape": tr(
            "MAPE: the mean of |reported - predicted| / reported, in percent, without zeros."
        ),
        "mae": tr("MAE: the mean of |reported - predicted|."),
        "rmse": tr("RMSE: the root of the mean of (reported - predicted) squared."),
        "wis": tr("WIS: the mean weighted interval score of the 23 quantiles."),
        "rel_wis": tr("The weighted interval score, divided by that of repeating last week."),
        "rel_log_wis": tr(
            "The weighted interval score of log(1 + count), divided by that of repeating last week."
        ),
        "cover50": tr("The share of outcomes inside the 50 % interval."),
        "cover95": tr("The share of outcomes inside the 95 % interval."),
    }.get(metric, "")


def _parameter(row: Mapping[str, str], tr: Translator) -> str:
    status = row.get("status")
    if status == "fixed":
        return tr("Not estimated: the model file or the config fixes it.")
    if status in ("unidentifiable", "failed"):
        return tr("The training days cannot determine it, so no value is given.")
    if row.get("parameter") == "R0":
        return tr(
            "R0: the spectral radius of the next-generation matrix at the fitted parameters. "
            "Its interval comes from the profile likelihood."
        )
    return tr(
        "The value that fits the training days best. "
        "Its interval comes from the profile likelihood."
    )


def _analysis(quantity: str, tr: Translator) -> str:
    first, *rest = quantity.split(".")
    matrix = tr("An entry of F, V or K = F V^-1 at the disease-free state.")
    given = tr("A value from the model file or the config.")
    by_start = (
        {
            "R0": tr("R0: the spectral radius of the next-generation matrix F V^-1."),
            "R0_at_start": tr("The spectral radius of F V^-1 in a wholly susceptible population."),
            "herd_immunity_threshold": tr("The share that must be immune for R to fall to 1."),
            "critical_vaccination_coverage": tr(
                "The herd-immunity threshold, divided by the vaccine's efficacy."
            ),
            "sensitivity": tr("The relative change of R0 for a relative change of the parameter."),
            "critical_value": tr("The value of the parameter at which R0 is 1."),
            "bifurcation": tr("A point at which the branches of equilibria meet or turn."),
        }
        | dict.fromkeys("FVK", matrix)
        | dict.fromkeys(("parameter", "population"), given)
    )
    if first in by_start:
        return by_start[first]
    if len(rest) < 2:
        return tr("The size of a compartment at an equilibrium, where no compartment changes.")
    return {
        "polynomial": tr("A coefficient of the Jacobian's characteristic polynomial."),
        "routh": tr("An entry in the first column of the Routh-Hurwitz table."),
    }.get(rest[0], tr("Part of an eigenvalue of the Jacobian at an equilibrium."))


def purpose(step: str, tr: Translator) -> str:
    return {
        "ingest": tr("reads and validates the raw table"),
        "split": tr("sets the held-out days apart, then repairs the training days"),
        "model": tr("checks the model file"),
        "fit": tr("fits the model to the training days"),
        "simulate": tr("runs the fitted model forward"),
        "score": tr("scores the held-out days"),
        "reproduction": tr("fits a changing transmission rate, with lmfit and RK4"),
        "refit": tr("repairs and refits at each reference date, with lmfit and RK4"),
        "forecast": tr("combines the forecasters and scores the backtest"),
        "analyze": tr("derives R0, equilibria and stability"),
        "scenario": tr("simulates the scenario's variants"),
        "study": tr("recomputes the study's claims"),
        "table": tr("joins the parts of a table"),
    }.get(step, tr("presents earlier results"))
