"""Analysis from Python."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from wabah.analysis.derivation.records import as_json
from wabah.analysis.summary import analyze as analyze_model
from wabah.config.arguments import validate_arguments
from wabah.config.project import AnalysisValues
from wabah.models.model_file import load_model
from wabah.models.values import checked_values
from wabah.runs.analysed_values import population_or_own


def analyze(
    model: str | Path,
    parameters: Mapping[str, float] | None = None,
    population: float | None = None,
) -> dict[str, Any]:
    """R0, equilibria and stability, as `wabah analyze --json` prints them."""
    values = {
        "parameters": {} if parameters is None else dict(parameters),
        "population": population,
    }
    given, system = validate_arguments(AnalysisValues, values), load_model(model)
    size = population_or_own(system, given.parameters, given.population)
    return as_json(analyze_model(system, checked_values(system, given.parameters, size)))
