"""The analysis of a model at the values of a fit."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Protocol

from wabah.analysis.summary import Analysis, FittedValues, analyze
from wabah.models.model import Model


class Fit(Protocol):
    """What is needed of `fitting.result.Fit`, which is a layer above."""

    @property
    def status(self) -> str: ...
    @property
    def estimates(self) -> Sequence[Any]: ...
    @property
    def curves(self) -> Sequence[Any]: ...
    @property
    def followers(self) -> Sequence[str]: ...
    def values(self, model: Model) -> dict[str, float]: ...


def analyze_fit(model: Model, fit: Fit, region: str = "") -> Analysis:
    """Rates that vary are taken on the last training day."""
    names = (*model.parameters, "R0")
    statuses = {item.parameter: item.status for item in fit.estimates if item.parameter in names}
    varying = [*(item.curve.name for item in fit.curves), *fit.followers]
    fitted = FittedValues(region, fit.status, statuses, [name for name in names if name in varying])
    return replace(analyze(model, fit.values(model)), fitted=fitted)
