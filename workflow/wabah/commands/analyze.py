"""`wabah analyze`: R0, equilibria and stability of one model."""

import json
from argparse import ArgumentParser, Namespace

from wabah.commands.console import translator
from wabah.commands.model_flags import add_model_arguments, model_texts
from wabah.commands.outputs import add_print_arguments, print_derivation
from wabah.errors import warn


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser)
    add_print_arguments(parser)


def run(arguments: Namespace) -> int:
    from wabah.config.arguments import validate_flags
    from wabah.config.simulation import ModelValues
    from wabah.documents.derivations.analysis import analysis_derivation
    from wabah.documents.derivations.plain_text import plain_text
    from wabah.documents.derivations.records import as_json
    from wabah.documents.derivations.warnings import warnings
    from wabah.models.model_file import load_model
    from wabah.models.start import checked_values
    from wabah.runs.model_analysis import analyze_model

    model, given = load_model(arguments.model), validate_flags(ModelValues, model_texts(arguments))
    checked_values(model, given.parameters, given.population)
    population = given.population if arguments.population else None
    analysis = analyze_model(model, given.parameters, population)
    if not arguments.json and not arguments.derivation:
        print(plain_text(analysis, translator()))
        return 0
    for warning in warnings(analysis):  # The output goes to a file, where they could be missed.
        warn(warning)
    if arguments.json:
        print(json.dumps(as_json(analysis), indent=2, allow_nan=False))
    else:
        print_derivation(analysis_derivation(analysis), arguments.derivation)
    return 0
