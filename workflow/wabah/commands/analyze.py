"""`wabah analyze`: R0, equilibria and stability of one model."""

import json
from argparse import ArgumentParser, Namespace

from wabah.commands.model_flags import add_model_arguments, model_texts
from wabah.commands.outputs import add_print_arguments
from wabah.errors import warn


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser)
    add_print_arguments(parser)


def run(arguments: Namespace) -> int:
    from wabah.analysis.derivation.plain_text import plain_text
    from wabah.analysis.derivation.records import as_json
    from wabah.analysis.derivation.remarks import warnings
    from wabah.analysis.derivation.worked import derivation
    from wabah.analysis.summary import analyze
    from wabah.config.arguments import validate_flags
    from wabah.config.simulation import ModelValues
    from wabah.language.messages import console_language
    from wabah.language.translation import Translator
    from wabah.models.model_file import load_model
    from wabah.models.values import checked_values
    from wabah.runs.analysed_values import population_or_own

    model, given = load_model(arguments.model), validate_flags(ModelValues, model_texts(arguments))
    values = checked_values(model, given.parameters, given.population)
    if not arguments.population:
        values = model.values(given.parameters, population_or_own(model, given.parameters, None))
    analysis = analyze(model, values)
    tr = Translator(console_language.get())
    if not arguments.json and not arguments.derivation:
        print(plain_text(analysis, tr))
        return 0
    for warning in warnings(analysis, tr):  # The output goes to a file, where they could be missed.
        warn(warning)
    if arguments.json:
        print(json.dumps(as_json(analysis), indent=2, allow_nan=False))
    else:
        print(derivation(analysis, tr)[arguments.derivation], end="")
    return 0
