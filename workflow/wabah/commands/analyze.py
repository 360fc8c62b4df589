"""`wabah analyze`: R0, equilibria and stability of one model."""

import json
import math
import sys
from argparse import ArgumentParser, Namespace

from wabah.errors import WabahError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="a model's name, or a model file")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a parameter's value, as in beta=0.3 or gamma=1/14; may be repeated",
    )
    parser.add_argument(
        "--population", metavar="N", default="1", help="default 1, so that sizes are shares"
    )
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the results as JSON")
    output.add_argument(
        "--derivation",
        choices=("md", "tex"),
        help="print the worked derivation, in Markdown or LaTeX",
    )
    parser.add_argument("--language", choices=("en", "id"), help="of the derivation; default en")


def run(arguments: Namespace) -> int:
    from wabah.analysis.derivation import derivation
    from wabah.analysis.plain_text import plain_text
    from wabah.analysis.summary import analyze
    from wabah.language.translation import Translator
    from wabah.models.model_file import load_model

    if arguments.language and not arguments.derivation:
        raise WabahError("--language is for the derivation. Add --derivation md, or leave it out.")
    model = load_model(arguments.model)
    population = _number(arguments.population, f"--population {arguments.population}")
    if population <= 0:
        raise WabahError(f"--population {arguments.population}: give a number above 0.")
    changes = dict(map(_change, arguments.set))
    values = model.values(changes, population)
    for name, value in changes.items():
        parameter = model.parameters[name]
        if value < min(parameter.lower, 0):
            raise WabahError(
                f"--set {name}={value:g}: the value is below the parameter's min of "
                f"{parameter.lower:g}. Raise it, or lower min in the model file."
            )
        if not parameter.lower <= value <= parameter.upper:
            print(
                f"wabah: warning: {name} = {value:g} is outside the model file's range, "
                f"{parameter.lower:g} to {parameter.upper:g}.",
                file=sys.stderr,
            )
    analysis = analyze(model, values)
    if arguments.json:
        print(json.dumps(analysis.as_json(), indent=2, allow_nan=False))
    elif arguments.derivation:
        tr = Translator(arguments.language or "en")
        print(derivation(analysis, tr)[arguments.derivation], end="")
    else:
        print(plain_text(analysis))
    return 0


def _change(setting: str) -> tuple[str, float]:
    name, equals, value = (part.strip() for part in setting.partition("="))
    if not equals or not name:
        raise WabahError(f"--set {setting}: write NAME=VALUE, as in --set beta=0.3.")
    if name == "N":
        raise WabahError(f"--set {setting}: N is the population. Write --population {value}.")
    return name, _number(value, f"--set {setting}")


def _number(text: str, place: str) -> float:
    from wabah.models.arithmetic import FormulaError, parse_formula
    from wabah.models.model import evaluate

    try:
        number = evaluate(parse_formula(text, {}), {})
    except FormulaError:
        number = math.nan
    if not math.isfinite(number):
        raise WabahError(
            f"{place}: '{text}' is not a number. Write it as in 0.25, 1/14 or 6493603, with a "
            "decimal point and no thousands separator."
        )
    return number
