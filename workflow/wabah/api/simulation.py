"""A model's curves, from Python."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.api.display import Displayed
from wabah.config.arguments import validate_arguments
from wabah.config.simulation import RunOptions
from wabah.language.translation import Translator
from wabah.models.model_file import load_model
from wabah.models.simulation import Simulation, run_simulation

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class SimulationResult(Simulation, Displayed):
    """`table` is what `wabah simulate` prints, and `summary` what the pipeline reports.
    `notes` are the command's warnings.

    For stochastic runs, `extinction` has the `chance` of dying out early, its `interval`, and its
    `branching` value.
    """

    def _figure(self, tr: Translator) -> "Figure":
        from wabah.figures.simulation import simulation_figure

        return simulation_figure(self, tr)

    def _summary(self) -> Mapping[str, object]:
        return {"notes": " ".join(self.notes), "summary": self.summary}


def simulate(
    model: str | Path,
    duration: float,
    *,
    population: float = 1,
    initial: Mapping[str, float] | None = None,
    parameters: Mapping[str, float] | None = None,
    every: float = 1,
    runs: int | None = None,
    seed: int = 1,
    solver: str | None = None,
    step: float | None = None,
) -> SimulationResult:
    """As `wabah simulate`. With `runs` it is stochastic."""
    given = {
        "duration": duration,
        "population": population,
        "initial": initial or {},
        "parameters": parameters or {},
        "every": every,
        "runs": runs,
        "seed": seed,
        "solver": solver,
        "step": step,
    }
    found = run_simulation(load_model(model), validate_arguments(RunOptions, given))
    return SimulationResult(found.model, found.values, found.solver, found.paths)
