"""The flags of every command that takes a model."""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from typing import Any

from wabah.commands.console import tr


def add_model_arguments(parser: ArgumentParser, with_start: bool = False) -> None:
    parser.add_argument("model", metavar="MODEL", help=tr("a model's name, or a model file"))
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help=tr("a parameter's value, as in beta=0.3 or gamma=1/14; may be repeated"),
    )
    parser.add_argument(
        "--population", metavar="N", help=tr("the population; default 1, so that sizes are shares")
    )
    if with_start:
        parser.add_argument(
            "--initial",
            action="extend",
            nargs="+",
            default=[],
            metavar="NAME=SIZE",
            help=tr("starting sizes, as in I=3; the first compartment holds the rest"),
        )


def model_texts(arguments: Namespace, *flags: str) -> dict[str, Any]:
    """The model's values and the other `flags` as typed, for `validate_flags`."""
    from wabah.config.arguments import read_pairs

    changes = read_pairs(arguments.set, "--set")
    return {
        "population": arguments.population and _worked_out(arguments.population),
        "parameters": {name: _worked_out(text) for name, text in changes.items()},
        "initial": read_pairs(getattr(arguments, "initial", ()), "--initial", "NAME=SIZE"),
    } | {flag: getattr(arguments, flag) for flag in flags}


def _worked_out(text: str) -> str | float:
    """The value of arithmetic such as 1/70/365 or exp(-9). The schema reads any other text."""
    from wabah.config.typed_numbers import typed_number
    from wabah.models.arithmetic import FormulaError, parse_formula
    from wabah.models.model import evaluate

    if typed_number(text) is None:
        with suppress(FormulaError):
            return evaluate(parse_formula(text, {}), {})
    return text
