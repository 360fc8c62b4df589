"""The `wabah` command. Only the chosen command's module is imported, so that help is instant."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from wabah import __version__
from wabah.commands.console import Parser, console
from wabah.errors import WabahError

COMMANDS = {
    "init": "write a working project into a folder",
    "add": "add a table's region, or its panel of regions, to the config",
    "run": "build the project in the current folder",
    "check": "read a case table, print it in canonical form, and report its flaws",
    "analyze": "derive R0, equilibria and stability from a model",
    "simulate": "run a model from a given start, by its equations or by chance",
    "control": "solve a model's optimal control problem",
    "sensitivity": "show which parameters matter most, over their whole ranges",
    "convert": "write a model as SBML, or an SBML model as YAML",
    "explain": "show where one number came from",
    "verify": "check that every result matches its record and is up to date",
    "diff": "show which numbers differ between two results folders, and why",
    "export": "write the project and its results as an RO-Crate",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    with console(words):
        return _carry_out(words)


def _carry_out(words: list[str]) -> int:
    parser = Parser(
        prog="wabah", description="Fit, analyse and forecast compartmental epidemic models."
    )
    parser.add_argument("--version", action="version", version=f"wabah {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if words[:1] == [name]:
            import_module(f"wabah.commands.{name}").add_arguments(command)
    arguments, unknown = parser.parse_known_args(words)
    if "passed_on" in arguments:
        arguments.passed_on = unknown
    elif unknown:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    try:
        return int(import_module(f"wabah.commands.{arguments.command}").run(arguments))
    except BrokenPipeError:
        # The reader, such as `head`, has left; Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (WabahError, OSError) as error:
        print(f"wabah: error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
