"""`wabah sensitivity`: the PRCC of each parameter with R0, and with a run's peak and total."""

import json
from argparse import ArgumentParser, Namespace

from wabah.commands.model_flags import add_model_arguments, model_texts
from wabah.commands.outputs import add_output_arguments, print_table, save_figures

_FLAGS = {
    "duration": ("T", "of each run, in the model's time unit"),
    "spread": ("SHARE", "how far a parameter without a range varies either way; default 0.25"),
    "samples": ("K", "the size of the Latin hypercube; default 1000"),
    "seed": ("S", "of the Latin hypercube; default 1"),
    "sweep": ("NAME", "the parameter whose curves are drawn; default: the strongest"),
}


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser, with_start=True)
    parser.add_argument(
        "--vary",
        action="extend",
        nargs="+",
        default=[],
        metavar="NAME[=LOW:HIGH]",
        help="the parameters to vary, as in beta=0.1:0.5 gamma; default: all",
    )
    for name, (value, meaning) in _FLAGS.items():
        parser.add_argument(f"--{name}", metavar=value, help=meaning)
    parser.add_argument(
        "--contour", nargs=2, metavar="NAME", help="of R0; default: the strongest two parameters"
    )
    add_output_arguments(parser)


def run(arguments: Namespace) -> int:
    from wabah.config.arguments import read_pairs, validate_flags
    from wabah.config.experiments import SensitivityOptions
    from wabah.language.messages import console_language
    from wabah.language.translation import Translator
    from wabah.models.model_file import load_model
    from wabah.sensitivity import records
    from wabah.sensitivity.derivation import derivation
    from wabah.sensitivity.sampling import global_sensitivity

    words = (word if "=" in word else f"{word}=" for word in arguments.vary)
    ranges = read_pairs(words, "--vary", "NAME=LOW:HIGH")
    texts = model_texts(arguments) | {"vary": {name: ends or None for name, ends in ranges.items()}}
    texts |= {key: getattr(arguments, key) for key in ("model", "contour", *_FLAGS)}
    options, tr = validate_flags(SensitivityOptions, texts), Translator(console_language.get())
    found = global_sensitivity(load_model(arguments.model), options)
    if arguments.json:
        print(json.dumps(records.as_json(found), indent=2))
    elif arguments.derivation:
        print(derivation(found, tr)[arguments.derivation], end="")
    else:
        table = records.table(found, tr)
        print(tr("Global sensitivity of the model {name}", name=found.model.name))
        print(records.description(found, tr))
        print_table(table)
        print(records.legend(tr), *records.remarks(found, tr), sep="\n")
    if arguments.figures:
        from wabah.figures.global_sensitivity import sensitivity_figures

        save_figures(sensitivity_figures(found, tr), arguments.figures)
    return 0
