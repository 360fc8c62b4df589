"""Analysis from Python."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from wabah.config.arguments import validate_arguments
from wabah.config.project import AnalysisValues
from wabah.documents.derivations.records import as_json
from wabah.models.model_file import load_model
from wabah.models.start import checked_values
from wabah.runs.model_analysis import analyze_model
from wabah.runs.outbreak import population_or_own


def analyze(
    model: str | Path,
    parameters: Mapping[str, float] | None = None,
    population: float | None = None,
) -> dict[str, Any]:
    """R0, equilibria and stability, as `wabah analyze --json` prints them."""
    changes = {} if parameters is None else dict(parameters)
    values = {"parameters": changes, "population": population}
    given, system = validate_arguments(AnalysisValues, values), load_model(model)
    size = population_or_own(system, given.parameters, given.population)
    checked_values(system, given.parameters, size)
    return as_json(analyze_model(system, given.parameters, size))
