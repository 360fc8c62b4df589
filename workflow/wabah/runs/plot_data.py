"""The plain values from which the figure of a simulation is drawn."""

from dataclasses import dataclass

import numpy as np

from wabah.models.counting import INFECTIONS
from wabah.models.extinction import Extinction
from wabah.models.simulation import Simulation
from wabah.runs.initial_conditions import RunLabels
from wabah.tables.series import ACTIVE

MOST_LINES = 12
"""In one panel. Beyond that, the groups of a compartment are added up."""
_RUNS_DRAWN = 40
_MOST_TIMES = 2000


@dataclass(frozen=True)
class CurveWithInterval:
    """`lower` and `upper` hold 95 % of the runs, and are NaN where there is only one."""

    time: np.ndarray
    value: np.ndarray
    lower: np.ndarray
    upper: np.ndarray


@dataclass(frozen=True)
class StochasticRuns:
    ill: CurveWithInterval
    first_runs: np.ndarray
    """The number ill, as (run, time)."""
    outbreak_sizes: np.ndarray
    extinction: Extinction


@dataclass(frozen=True)
class SimulationPlotData:
    """A deterministic simulation has curves, and a stochastic one has `runs`."""

    labels: RunLabels
    times: np.ndarray
    infected: dict[str, np.ndarray]
    others: dict[str, np.ndarray]
    uninfected_compartments: int
    runs: StochasticRuns | None


def simulation_plot_data(simulation: Simulation) -> SimulationPlotData:
    model, paths = simulation.model, simulation.paths
    count = len(paths.times)
    rows = np.linspace(0, count - 1, min(count, _MOST_TIMES)).round().astype(int)
    times, population = paths.times[rows], max(simulation.values["N"], paths.states.max() // 2)
    labels = RunLabels(model.name, model.time_unit, population, model.illustrative)
    if simulation.extinction:
        ill = CurveWithInterval(times, *(part[rows] for part in simulation.curve(ACTIVE)))
        first_runs, sizes = paths[ACTIVE][:_RUNS_DRAWN, rows], paths[INFECTIONS][:, -1]
        runs = StochasticRuns(ill, first_runs, sizes, simulation.extinction)
        return SimulationPlotData(labels, times, {}, {}, 0, runs)

    def curves(names: list[str]) -> dict[str, np.ndarray]:
        parts, groups = {name: [name] for name in names}, model.groups
        if groups and len(names) > MOST_LINES:
            whole = [name for name, own in groups[0].compartments.items() if own in names]
            parts = {name: [group.compartments[name] for group in groups] for name in whole}
        return {
            label: np.asarray(sum(paths[name][0, rows] for name in members))
            for label, members in parts.items()
        }

    others = [name for name in model.compartments if name not in model.infected]
    return SimulationPlotData(
        labels, times, curves(list(model.infected)), curves(others), len(others), None
    )
