"""`wabah simulate`: one model's curves as CSV, deterministic or by chance."""

import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from wabah.commands.model_flags import add_model_arguments, model_texts

if TYPE_CHECKING:
    from wabah.models.extinction import Extinction

_FEWEST_RUNS = 10
"""Fewer say nothing of a chance."""
_FLAGS = {
    "duration": ("T", "how long to simulate, in the model's time unit"),
    "every": ("T", "the time between rows; default 1"),
    "runs": ("K", "simulate by chance, K times"),
    "seed": ("S", "of the runs; default 1"),
    "solver": ("NAME", "adaptive, rk4, heun or euler; with --runs, exact or tau-leaping"),
    "step": ("H", "of a solver with fixed steps; default: the time between rows"),
}


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser, with_start=True)
    for name, (value, meaning) in _FLAGS.items():
        parser.add_argument(f"--{name}", metavar=value, help=meaning, required=name == "duration")


def run(arguments: Namespace) -> int:
    from wabah.config.arguments import validate_flags
    from wabah.config.simulation import RunOptions
    from wabah.errors import warn
    from wabah.models.model_file import load_model
    from wabah.models.simulation import run_simulation

    texts = model_texts(arguments) | {name: getattr(arguments, name) for name in _FLAGS}
    options = validate_flags(RunOptions, texts)
    if arguments.seed and not options.runs:
        warn("--seed changes nothing without --runs.")
    simulation = run_simulation(load_model(arguments.model), options)
    simulation.table.to_csv(sys.stdout, index=False, float_format="%.12g", lineterminator="\n")
    if simulation.extinction and simulation.extinction.runs >= _FEWEST_RUNS:
        print(_dying_out(simulation.extinction), file=sys.stderr)
    for note in simulation.notes:
        warn(note)
    return 0


def _dying_out(found: "Extinction") -> str:
    lower, upper = found.interval
    lines = [
        f"Chance of dying out early: {found.chance:.4g}, 95 % interval {lower:.3g} to {upper:.3g}.",
        f"That is {found.died_out} of {found.runs} runs, each with under {found.minor} infections.",
        "No branching process describes this model."
        if found.branching is None
        else f"The branching process gives {found.branching:.4g}.",
    ]
    return "\n".join(lines)
