"""The public Python API, for notebooks. It is described in docs/reference/api.md.

It calls the code that the pipeline calls, and so gives the same numbers, but keeps no records.
"""

from wabah.api.analysis import analyze
from wabah.api.experiments import (
    ControlResult,
    SensitivityResult,
    SimulationResult,
    control,
    sensitivity,
    simulate,
)
from wabah.api.fitting import FitResult, fit
from wabah.api.forecasting import ForecastResult, forecast
from wabah.errors import WabahError

__all__ = [
    "ControlResult",
    "FitResult",
    "ForecastResult",
    "SensitivityResult",
    "SimulationResult",
    "WabahError",
    "analyze",
    "control",
    "fit",
    "forecast",
    "sensitivity",
    "simulate",
]
