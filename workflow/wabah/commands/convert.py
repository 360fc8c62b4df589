"""`wabah convert`: a model file as SBML, and SBML as a model file."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from wabah.commands.console import tr
from wabah.commands.model_flags import add_model_arguments, model_texts
from wabah.errors import WabahError, located
from wabah.messages import Message

if TYPE_CHECKING:
    from wabah.models.model import Model


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser, with_start=True)
    parser.add_argument(
        "--to", choices=("yaml", "sbml"), required=True, help=tr("the form to print")
    )
    parser.add_argument(
        "--infected",
        default="",
        metavar="A,B",
        help=tr("the infected species of an SBML file; default: found from its reactions"),
    )


def run(arguments: Namespace) -> int:
    from wabah.config.arguments import validate_flags
    from wabah.config.simulation import ModelValues
    from wabah.models.sbml.export import to_sbml
    from wabah.models.start import checked_values, starting_state, warn_if_uninfected
    from wabah.models.writing import entry_of, with_values, yaml_text

    given = validate_flags(ModelValues, model_texts(arguments))
    model = _read(arguments.model, arguments.infected.replace(",", " ").split())
    values = checked_values(model, given.parameters, given.population)
    model = with_values(model, given.parameters, given.initial)
    if arguments.to == "yaml":
        text = yaml_text(entry_of(model))
    else:
        warn_if_uninfected(model, starting_state(model, values))
        text = to_sbml(model, given.population)
    # Both forms are UTF-8, whatever the console's code page.
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode())
    return 0


def _read(name: str, infected: list[str]) -> "Model":
    from wabah.files.decoding import decoded
    from wabah.files.shipped import find_model
    from wabah.models.model_file import is_sbml, load_model, parse_model
    from wabah.models.sbml.reading import from_sbml

    path = find_model(name, Path())
    if not is_sbml(path):
        if infected:
            raise WabahError(Message("sbml.infected_flag"))
        return load_model(name)
    with located(path):
        text = from_sbml(decoded(path.read_bytes())[0], infected)
    return parse_model(text, tr("{path}, as a model file", path=str(path)))
