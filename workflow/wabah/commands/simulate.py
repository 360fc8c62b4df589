"""`wabah simulate`: one model's curves as CSV, deterministic or stochastic."""

import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from wabah.commands.console import tr
from wabah.commands.model_flags import add_model_arguments, model_texts
from wabah.errors import warn
from wabah.messages import Message

if TYPE_CHECKING:
    from wabah.models.extinction import Extinction

_FEWEST_RUNS = 10
"""Fewer cannot estimate the probability of dying out."""


def _flags() -> dict[str, tuple[str, str]]:
    return {
        "duration": ("T", tr("how long to simulate, in the model's time unit")),
        "every": ("T", tr("the time between rows; default 1")),
        "runs": ("K", tr("make K stochastic runs")),
        "seed": ("S", tr("the random seed of the runs; default 1")),
        "solver": ("NAME", tr("adaptive, rk4, heun or euler; with --runs, exact or tau-leaping")),
        "step": ("H", tr("the step of a fixed-step solver; default: the time between rows")),
    }


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser, with_start=True)
    for name, (value, meaning) in _flags().items():
        parser.add_argument(f"--{name}", metavar=value, help=meaning, required=name == "duration")


def run(arguments: Namespace) -> int:
    from wabah.config.arguments import validate_flags
    from wabah.config.simulation import RunOptions
    from wabah.models.model_file import load_model
    from wabah.models.simulation import run_simulation

    options = validate_flags(RunOptions, model_texts(arguments, *_flags()))
    if arguments.seed and not options.runs:
        warn(Message("experiment.seed_without_runs"))
    simulation = run_simulation(load_model(arguments.model), options)
    simulation.table.to_csv(sys.stdout, index=False, float_format="%.12g", lineterminator="\n")
    if simulation.extinction and simulation.extinction.runs >= _FEWEST_RUNS:
        print(*_extinction_lines(simulation.extinction), sep="\n", file=sys.stderr)
    for note in simulation.notes:
        warn(note)
    return 0


def _extinction_lines(found: "Extinction") -> list[str]:
    lower, upper = found.interval
    return [
        tr(
            "Chance of dying out early: {chance:.4g}, 95 % interval {lower:.3g} to {upper:.3g}.",
            chance=found.chance,
            lower=lower,
            upper=upper,
        ),
        tr(
            "That is {died_out} of {runs} runs, each with under {minor} infections.",
            died_out=found.died_out,
            runs=found.runs,
            minor=found.minor,
        ),
        tr("No branching process describes this model.")
        if found.branching is None
        else tr("The branching process gives {chance:.4g}.", chance=found.branching),
    ]
