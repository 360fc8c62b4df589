"""`wabah control`: the optimal controls of one model, and each strategy's cost-effectiveness."""

import json
from argparse import ArgumentParser, Namespace

from wabah.commands.model_flags import add_model_arguments, model_texts
from wabah.commands.outputs import add_output_arguments, print_table, save_figures

_FLAGS = {
    "duration": ("T", "in the model's time unit; default: as in the model file"),
    "sweeps": ("K", "the most sweeps from one start; default 2000"),
}


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser, with_start=True)
    for name, (value, meaning) in _FLAGS.items():
        parser.add_argument(f"--{name}", metavar=value, help=meaning)
    add_output_arguments(parser)


def run(arguments: Namespace) -> int:
    from wabah.config.arguments import validate_flags
    from wabah.config.experiments import ControlOptions
    from wabah.control import records
    from wabah.control.derivation import derivation
    from wabah.control.strategies import solve_control
    from wabah.language.messages import console_language
    from wabah.language.translation import Translator
    from wabah.models.model_file import load_model

    texts = model_texts(arguments) | {key: getattr(arguments, key) for key in ("model", *_FLAGS)}
    options, tr = validate_flags(ControlOptions, texts), Translator(console_language.get())
    found = solve_control(load_model(arguments.model), options)
    if arguments.json:
        print(json.dumps(records.as_json(found), indent=2, allow_nan=False))
    elif arguments.derivation:
        print(derivation(found, tr)[arguments.derivation], end="")
    else:
        print(tr("Optimal control of the model {name}", name=found.model.name))
        print_table(records.table(found, tr))
        print(*records.standings(found, tr), *records.remarks(found, tr), sep="\n")
    if arguments.figures:
        from wabah.figures.control import control_figures

        save_figures(control_figures(found, tr), arguments.figures)
    return 0
