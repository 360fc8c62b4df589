"""The `wabah` command. Only the chosen command's module is imported, so that help is instant."""

import gettext
import os
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from wabah import __version__
from wabah.commands.console import console, print_error, tr
from wabah.errors import WabahError, system_error
from wabah.messages.catalogue import LANGUAGES, LOCALE, compiled


def commands() -> dict[str, str]:
    """Each is a module of this package, with `add_arguments` and `run`."""
    return {
        "init": tr("write a working project into a folder"),
        "add": tr("add a table's region, or its panel of regions, to the config"),
        "run": tr("build the project in the current folder"),
        "check": tr("read a case table, print it in canonical form, and report its flaws"),
        "analyze": tr("derive R0, equilibria and stability from a model"),
        "simulate": tr("run a model from a given start, by its equations or by random events"),
        "control": tr("solve a model's optimal control problem"),
        "sensitivity": tr("show which parameters matter most, over their whole ranges"),
        "convert": tr("write a model as SBML, or an SBML model as YAML"),
        "explain": tr("show where one number came from"),
        "verify": tr("check that every result matches its record and is up to date"),
        "diff": tr("show which numbers differ between two results folders, and why"),
        "export": tr("write the project and its results as an RO-Crate"),
    }


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    with console(words) as language:
        with _argparse_in(language):
            arguments = _parsed(words)
        return _carry_out(arguments)


def command_parser(name: str) -> ArgumentParser:
    """One command's description and flags."""
    return _parsers(name)[1][name]


def _parsers(chosen: str) -> tuple[ArgumentParser, dict[str, ArgumentParser]]:
    """Of `wabah` itself and of each command. Only the chosen one has its flags."""
    description = tr("Fit, analyse and forecast compartmental epidemic models.")
    parser = _with_language(ArgumentParser(prog="wabah", description=description))
    parser.add_argument(
        "--version", action="version", version=f"wabah {__version__}", help=tr("show the version")
    )
    parsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    by_name = {}
    for name, summary in commands().items():
        command = parsers.add_parser(
            name, help=summary, description=summary, allow_abbrev=False, conflict_handler="resolve"
        )
        by_name[name] = _with_language(command)
        if name == chosen:
            import_module(f"wabah.commands.{name}").add_arguments(command)
    return parser, by_name


def _with_language(parser: ArgumentParser) -> ArgumentParser:
    parser.add_argument(
        "--language",
        choices=LANGUAGES,
        default=SUPPRESS,
        help=tr("the language of all messages; default: as in the project's config"),
    )
    return parser


def _parsed(words: list[str]) -> Namespace:
    parser, _ = _parsers("".join(words[:1]))
    arguments, unknown = parser.parse_known_args(words)
    if "passed_on" in arguments:
        arguments.passed_on = unknown
    elif unknown:
        parser.error(tr("unrecognized arguments: {words}", words=" ".join(unknown)))
    return arguments


def _carry_out(arguments: Namespace) -> int:
    try:
        return int(import_module(f"wabah.commands.{arguments.command}").run(arguments))
    except BrokenPipeError:
        # The reader, such as `head`, has left; Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (WabahError, OSError) as error:
        print_error(error.message if isinstance(error, WabahError) else system_error(error))
        return 1
    except KeyboardInterrupt:
        return 130


@contextmanager
def _argparse_in(language: str) -> Iterator[None]:
    """argparse asks gettext for its own words, and gettext looks for a compiled file."""
    if language == "en":
        yield
        return
    domain, outer = gettext.textdomain(), os.environ.get("LANGUAGE")
    with TemporaryDirectory() as folder:
        file = Path(folder, language, "LC_MESSAGES", "argparse.mo")
        file.parent.mkdir(parents=True)
        file.write_bytes(compiled(LOCALE / language / "argparse.po"))
        gettext.bindtextdomain(gettext.textdomain("argparse"), folder)
        os.environ["LANGUAGE"] = language
        try:
            yield
        finally:
            gettext.textdomain(domain)
            os.environ.pop("LANGUAGE")
            os.environ.update({} if outer is None else {"LANGUAGE": outer})
