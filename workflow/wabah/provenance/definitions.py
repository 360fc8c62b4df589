"""Says in words what each number is, and what each step does."""

from wabah.language.translation import Translator
from wabah.tables.cells import Row
from wabah.tables.formats import TABLES


def definition(table: str, row: Row, column: str, tr: Translator) -> str:
    meaning = _own_meaning(column, tr) or TABLES[table].meaning(row, tr)
    parts = _column(column, tr), _metric(row.get("metric", ""), tr), meaning
    return " ".join(part for part in parts if part)


def _own_meaning(column: str, tr: Translator) -> str:
    """Of a column that is not about its row's main number."""
    return {
        "training": tr("Measured on the training days, which the fit saw."),
        "training_error": tr("How far the curve typically is from the training data, in percent."),
        "observed": tr("The count that was reported for the period."),
        "years": tr("The number of earlier years behind the usual range."),
        "p_value": tr("The chance of so strong a correlation if the parameter had no effect."),
    }.get(column, "")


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
        "rel_wis": tr("The weighted interval score, divided by that of repeating the last count."),
        "rel_log_wis": tr(
            "The weighted interval score of log(1 + count), divided by that of repeating the "
            "last count."
        ),
        "cover50": tr("The share of outcomes inside the 50 % interval."),
        "cover95": tr("The share of outcomes inside the 95 % interval."),
    }.get(metric, "")


def purpose(step: str, tr: Translator) -> str:
    return {
        "ingest": tr("reads and validates the raw table"),
        "cases": tr("takes the region's rows from the table as read"),
        "schedule": tr("sets the reference dates that the regions share"),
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
        "control": tr("solves the optimal control problem"),
        "sensitivity": tr("runs the model over the ranges of its parameters"),
        "simulation": tr("runs the model from the given start"),
        "sbml": tr("writes the model as SBML"),
        "analyze_fit": tr("derives R0, equilibria and stability at the fitted values"),
        "study": tr("recomputes the study's claims"),
        "table": tr("joins the parts of a table"),
    }.get(step, tr("presents earlier results"))
