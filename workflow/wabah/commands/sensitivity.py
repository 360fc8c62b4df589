"""`wabah sensitivity`: the PRCC of each parameter with R0, and with a run's peak and total."""

import json
from argparse import ArgumentParser, Namespace

from wabah.commands import outputs
from wabah.commands.console import tr, translator
from wabah.commands.model_flags import add_model_arguments, model_texts
from wabah.messages import Message


def _flags() -> dict[str, tuple[str, str]]:
    return {
        "duration": ("T", tr("how long each run lasts, in the model's time unit")),
        "spread": (
            "SHARE",
            tr("how far a parameter without a range varies either way; default 0.25"),
        ),
        "samples": ("K", tr("the size of the Latin hypercube; default 1000")),
        "seed": ("S", tr("the random seed of the sample; default 1")),
        "sweep": ("NAME", tr("the parameter whose curves are drawn; default: the strongest")),
    }


def add_arguments(parser: ArgumentParser) -> None:
    add_model_arguments(parser, with_start=True)
    parser.add_argument(
        "--vary",
        action="extend",
        nargs="+",
        default=[],
        metavar="NAME[=LOW:HIGH]",
        help=tr("the parameters to vary, as in beta=0.1:0.5 gamma; default: all"),
    )
    for name, (value, meaning) in _flags().items():
        parser.add_argument(f"--{name}", metavar=value, help=meaning)
    contour = tr("the two parameters of the contour plot of R0; default: the strongest two")
    parser.add_argument("--contour", nargs=2, metavar="NAME", help=contour)
    outputs.add_output_arguments(parser)


def run(arguments: Namespace) -> int:
    from wabah.config.arguments import read_pairs, validate_flags
    from wabah.config.experiments import SensitivityOptions
    from wabah.documents.derivations.global_sensitivity import (
        prcc_table,
        sample_description,
        sensitivity_derivation,
    )
    from wabah.models.model_file import load_model
    from wabah.sensitivity import results
    from wabah.sensitivity.sampling import global_sensitivity

    words = (word if "=" in word else f"{word}=" for word in arguments.vary)
    ranges = read_pairs(words, "--vary", "NAME=LOW:HIGH")
    texts = model_texts(arguments, "model", "contour", *_flags())
    texts["vary"] = {name: ends or None for name, ends in ranges.items()}
    options = validate_flags(SensitivityOptions, texts)
    found = global_sensitivity(load_model(arguments.model), options)
    if arguments.json:
        print(json.dumps(results.as_json(found), indent=2))
    elif arguments.derivation:
        outputs.print_derivation(sensitivity_derivation(found), arguments.derivation)
    else:
        title = Message("global_sensitivity.title", name=found.model.name)
        table = prcc_table(found)  # First, so that a mistake in the options leaves no heading.
        outputs.print_messages(title, sample_description(found))
        outputs.print_table(table)
        outputs.print_messages(Message("global_sensitivity.legend"), *results.notes(found))
    if arguments.figures:
        from wabah.figures.global_sensitivity import sensitivity_figures

        figures = sensitivity_figures(results.sensitivity_plot_data(found), translator())
        outputs.save_figures(figures, arguments.figures)
    return 0
