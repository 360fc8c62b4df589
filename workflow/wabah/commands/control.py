"""`wabah control`: the optimal controls of one model, and each strategy's cost-effectiveness."""

import json
from argparse import ArgumentParser, Namespace

from wabah.commands import outputs
from wabah.commands.console import tr, translator
from wabah.commands.model_flags import add_model_arguments, model_texts
from wabah.messages import Message


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser, with_start=True)
    duration = tr("how long the control lasts, in the model's time unit; default: as in its file")
    parser.add_argument("--duration", metavar="T", help=duration)
    parser.add_argument(
        "--sweeps", metavar="K", help=tr("the most sweeps from one start; default 2000")
    )
    outputs.add_output_arguments(parser)


def run(arguments: Namespace) -> int:
    from wabah.config.arguments import validate_flags
    from wabah.config.experiments import ControlOptions
    from wabah.control import results
    from wabah.control.strategies import solve_control
    from wabah.documents.derivations.control import control_derivation, strategies_table
    from wabah.models.model_file import load_model

    options = validate_flags(ControlOptions, model_texts(arguments, "model", "duration", "sweeps"))
    found = solve_control(load_model(arguments.model), options)
    if arguments.json:
        print(json.dumps(results.as_json(found), indent=2, allow_nan=False))
    elif arguments.derivation:
        outputs.print_derivation(control_derivation(found), arguments.derivation)
    else:
        outputs.print_messages(Message("control.title", name=found.model.name))
        outputs.print_table(strategies_table(found))
        outputs.print_messages(*results.standings(found), *results.notes(found))
    if arguments.figures:
        from wabah.figures.control import control_figures

        figures = control_figures(results.control_plot_data(found), translator())
        outputs.save_figures(figures, arguments.figures)
    return 0
