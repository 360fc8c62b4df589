"""The analysis of a model at given or at fitted values, for steps, commands and the API alike."""

from collections.abc import Mapping
from dataclasses import replace

from wabah.analysis.summary import Analysis, FittedValues, analyze
from wabah.fitting.result import Fit
from wabah.models.model import Model
from wabah.runs.outbreak import population_or_own


def analyze_model(model: Model, changes: Mapping[str, float], population: float | None) -> Analysis:
    """At the model file's values, with these changes."""
    return analyze(model, model.values(changes, population_or_own(model, changes, population)))


def analyze_fit(model: Model, fit: Fit, region: str = "") -> Analysis:
    """Rates that vary are taken on the last training day."""
    names = (*model.parameters, "R0")
    statuses = {item.parameter: item.status for item in fit.estimates if item.parameter in names}
    varying = [*(item.curve.name for item in fit.curves), *fit.followers]
    fitted = FittedValues(region, fit.status, statuses, [name for name in names if name in varying])
    return replace(analyze(model, fit.values(model)), fitted=fitted)
