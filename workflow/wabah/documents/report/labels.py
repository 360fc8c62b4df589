"""The tables' names, codes and numbers as readers see them. An unknown code stands for itself."""

import math
from collections.abc import Callable

from wabah.figures.labels import model_label, series_label, target_label
from wabah.language.translation import Translator
from wabah.tables.findings import CHECKS
from wabah.tables.periods import Period

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def table_titles(tr: Translator) -> dict[str, str]:
    return {
        "regions": tr("Regions and their tables"),
        "data_quality": tr("Findings about the data"),
        "repairs": tr("Repairs to the data"),
        "doubts": tr("Rows in doubt"),
        "fits": tr("Fits"),
        "parameters": tr("Parameters, with 95 % intervals"),
        "scores": tr("Errors on held-out reports"),
        "reproduction": tr("R(t), with 95 % intervals"),
        "forecasts": tr("Forecasts, with 95 % and 50 % intervals"),
        "channel": tr("The usual range for the time of year"),
        "backtest": tr("Backtest by region and horizon"),
        "leaderboard": tr("Backtest over all regions and horizons"),
        "calibration": tr("Coverage of the forecast intervals"),
        "weights": tr("Weights in the ensemble"),
        "analysis": tr("R0, equilibria and stability"),
        "fitted_analysis": tr("R0, equilibria and stability at the fitted values"),
        "scenarios": tr("Scenarios"),
        "control": tr("Optimal control"),
        "sensitivity": tr("Global sensitivity"),
        "simulations": tr("Simulations"),
        "claims": tr("Published claims"),
    }


def column_titles(tr: Translator) -> dict[str, str]:
    return {
        "region": tr("Region"),
        "panel": tr("Panel"),
        "population": tr("Population"),
        "first_date": tr("First date"),
        "last_date": tr("Last date"),
        "period": tr("Period"),
        "days": tr("Days"),
        "rows": tr("Rows"),
        "status": tr("Status"),
        "note": tr("Note"),
        "severity": tr("Severity"),
        "check": tr("Finding"),
        "file": tr("File"),
        "row": tr("Row"),
        "date": tr("Date"),
        "series": tr("Series"),
        "message": tr("Details"),
        "before": tr("Reported"),
        "after": tr("Used"),
        "usual": tr("Expected"),
        "treatment": tr("Treatment"),
        "bears_on": tr("Bears on"),
        "day": tr("Day"),
        "split": tr("Part"),
        "model": tr("Model"),
        "loss": tr("Loss"),
        "points": tr("Points"),
        "parameter": tr("Parameter"),
        "value": tr("Value"),
        "lower": tr("Lower"),
        "upper": tr("Upper"),
        "lower50": tr("Lower, 50 %"),
        "upper50": tr("Upper, 50 %"),
        "training": tr("On training reports"),
        "training_error": tr("Training error (%)"),
        "metric": tr("Measure"),
        "band": tr("Lewis band"),
        "beats_baseline": tr("Beats both baselines"),
        "target": tr("Target"),
        "horizon": tr("Periods ahead"),
        "reference_date": tr("Made from"),
        "target_end_date": tr("Period ending"),
        "level": tr("Level"),
        "quantity": tr("Quantity"),
        "scenario": tr("Scenario"),
        "variant": tr("Variant"),
        "problem": tr("Problem"),
        "strategy": tr("Strategy"),
        "exploration": tr("Analysis"),
        "outcome": tr("Outcome"),
        "p_value": "p",
        "simulation": tr("Simulation"),
        "observed": tr("Reported"),
        "years": tr("Earlier years"),
        "above": tr("Above the usual range"),
        "study": tr("Study"),
        "claim": tr("Claim"),
        "printed": tr("Printed"),
        "verdict": tr("Verdict"),
    }


class Labels:
    """Call it with a column's name and one of its cells."""

    def __init__(self, tr: Translator) -> None:
        self.tr, self.codes = tr, _codes(tr)

    def series(self, series: str, period: Period) -> str:
        return series_label(series, self.tr, period)

    def __call__(self, column: str, code: str) -> str:
        named: dict[str, Callable[[str, Translator], str]]
        named = {"series": series_label, "target": target_label, "forecaster": model_label}
        if column in named:
            return named[column](code, self.tr)
        # The catalogue also holds the words that studies print, such as "stable".
        plain = self.tr(code) if column == "printed" else code
        plain = self.tr.given(code) if column == "variant" else plain
        return self.codes.get(column, {}).get(code, plain)


def _codes(tr: Translator) -> dict[str, dict[str, str]]:
    return {
        "check": {check: tr.message(title) for check, title in CHECKS.items()},
        "severity": {"error": tr("error"), "warning": tr("warning")},
        "treatment": {"kept": tr("kept"), "set_aside": tr("set aside")},
        "bears_on": {
            "trend": tr("Trend"),
            "forecast": tr("Forecast"),
            "history": tr("Earlier periods"),
        },
        "split": {"train": tr("training"), "holdout": tr("held out")},
        "beats_baseline": {"yes": tr("yes"), "no": tr("no")},
        "score": {"beats": tr("yes"), "too_few": tr("too few reports"), "does_not_beat": tr("no")},
        "baseline": {"naive": tr("Last value repeated"), "drift": tr("Straight line")},
        "variant": {"baseline": tr("No change")},
        "unit": {"day": tr("day"), "week": tr("week"), "month": tr("month"), "year": tr("year")},
        "direction": {
            "growing": tr("Growing"),
            "shrinking": tr("Shrinking"),
            "unclear": tr("Cannot tell"),
        },
        "status": {
            "ok": tr("ok"),
            "fixed": tr("fixed, not estimated"),
            "unidentifiable": tr("the data cannot tell"),
            "conditional": tr("conditional"),
            "at_bound": tr("on a bound"),
            "poor_fit": tr("misses the data"),
            "not_converged": tr("not converged"),
            "failed": tr("failed"),
        },
        "band": {
            "accurate": tr("accurate"),
            "good": tr("good"),
            "fair": tr("fair"),
            "poor": tr("poor"),
        },
        "metric": {
            "mape": "MAPE (%)",
            "mae": "MAE",
            "rmse": "RMSE",
            "wis": "WIS",
            "rel_wis": tr("Relative WIS"),
            "rel_log_wis": tr("Relative WIS, log scale"),
            "cover50": tr("Inside the 50 % interval"),
            "cover95": tr("Inside the 95 % interval"),
        },
        "quantity": {
            "peak": tr("Ill at the peak"),
            "peak_new_cases": tr("Most cases in one period"),
            "peak_time": tr("Time to the peak"),
            "total_cases": tr("Total cases"),
            "deaths": tr("Deaths"),
            "peak_averted": tr("Peak lowered by"),
            "cases_averted": tr("Cases averted"),
            "deaths_averted": tr("Deaths averted"),
        },
        "verdict": {
            "agrees": tr("agrees"),
            "differs": tr("differs"),
            "cannot be checked": tr("cannot be checked"),
        },
        "equilibrium": {"disease-free": tr("Disease-free"), "endemic": tr("Endemic")},
        "stability": {"stable": tr("stable"), "unstable": tr("unstable"), "neutral": tr("neutral")},
        "printed": {
            "not stable": tr("not stable"),
            "active": tr("active"),
            "confirmed": tr("confirmed"),
            "feasible": tr("feasible"),
            "infeasible": tr("infeasible"),
            "forward": tr("forward"),
            "backward": tr("backward"),
            "running total": tr("running total"),
        },
        "input": {
            "case table": tr("Raw case table"),
            "model file": tr("Model file"),
            "study file": tr("Study file"),
        },
    }


def number_text(value: float, style: str | int, tr: Translator) -> str:
    """`style` is people, percent, share, ratio, or a count of significant digits."""
    if style == "share":
        return number_text(100 * value, "percent", tr)
    if style == "percent":
        plain = 1 <= abs(value) < 100
        return f"{_decimals(value, 1, tr) if plain else number_text(value, 2, tr)}\u00a0%"
    if style == "people" and abs(value) < 1e12:
        return _decimals(value, 0, tr)
    if style == "ratio" and 0.005 < value < 100:
        # The side of 1 on which it lies is the answer, so rounding must not hide it.
        places = next((p for p in range(2, 8) if round(value, p) != 1), 2)
        return _decimals(value, places, tr)
    mantissa, exponent = scientific(value, style if isinstance(style, int) else 3, tr)
    mantissa = mantissa.replace("-", "−")
    return f"{mantissa}\u00a0×\u00a010{exponent.translate(_RAISED)}" if exponent else mantissa


def scientific(value: float, digits: int, tr: Translator) -> tuple[str, str]:
    """The digits, and the power of ten if one is needed."""
    mantissa, _, exponent = tr.number(value, digits).partition("e")
    return mantissa, exponent and str(int(exponent))


def _decimals(value: float, places: int, tr: Translator) -> str:
    if not math.isfinite(value):
        return tr.number(value)
    return tr.separators(f"{round(value, places) + 0.0:,.{places}f}").replace("-", "−")
