"""Finds the messages and sentences that the source asks for, and those that the catalogues hold."""

import ast
from functools import cache
from pathlib import Path
from string import Formatter

import jinja2
import yaml
from babel.messages.pofile import read_po

import wabah
from wabah.files.shipped import MODELS, ROOT
from wabah.messages.catalogue import LOCALE

PACKAGE = Path(wabah.__file__).parent


@cache
def trees():
    """The syntax tree of each module, by its path in the package."""
    paths = sorted(PACKAGE.rglob("*.py"))
    return {path.relative_to(PACKAGE).as_posix(): ast.parse(path.read_bytes()) for path in paths}


def called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None)


def texts(node):
    """What a literal, or a choice between literals, can be."""
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.IfExp(body=first, orelse=second):
            return texts(first) + texts(second)
    return []


def calls_in(tree, name):
    """Each literal that `name` is called on, with the names of its fields; None with `**`."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and node.args and called(node) == name:
            fields = {keyword.arg for keyword in node.keywords}
            yield from ((text, None if None in fields else fields) for text in texts(node.args[0]))


def template_sentences(source):
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        if getattr(call.node, "name", None) == "tr" and hasattr(call.args[0], "value"):
            yield call.args[0].value


@cache
def sentences():
    """Each sentence that `tr` is called on, with a file that has it."""
    found = {text: name for name, tree in trees().items() for text, _ in calls_in(tree, "tr")}
    for path in sorted(PACKAGE.rglob("*.html")):
        name = path.relative_to(PACKAGE).as_posix()
        found |= dict.fromkeys(template_sentences(path.read_text("utf-8")), name)
    return found | dict.fromkeys(model_descriptions(), "resources/models")


@cache
def literals():
    """Every text of the source, since a code or a sentence may reach its call in a variable."""
    return {text for tree in trees().values() for node in ast.walk(tree) for text in texts(node)}


def model_descriptions():
    """Of the shipped models and their parameters."""
    for path in sorted((ROOT / MODELS).glob("*.yaml")):
        model = yaml.safe_load(path.read_bytes())
        for entry in (model, *model["parameters"].values()):
            if isinstance(entry, dict) and "description" in entry:
                yield entry["description"]


def example_words():
    """The sources and the variants' names in the example's config, and what its studies print."""
    config = yaml.safe_load((ROOT / "config/config.yaml").read_bytes())
    for scenario in config["scenarios"].values():
        yield from (scenario["source"], *scenario["variants"])
    for path in sorted(ROOT.glob("resources/studies/*.yaml")):
        claims = yaml.safe_load(path.read_bytes())["claims"].values()
        yield from (claim["printed"] for claim in claims if isinstance(claim.get("printed"), str))


@cache
def entries(language, folder):
    """Each code or sentence, with its file and its forms: singular first."""
    found = []
    for path in sorted((LOCALE / language / folder).glob("*.po")):
        with path.open("rb") as stream:
            for entry in filter(lambda entry: entry.id, read_po(stream, abort_invalid=True)):
                key, forms = (entry.id[0], entry.string) if entry.pluralizable else (entry.id, None)
                found.append((key, path.stem, forms or (entry.string,)))
    return found


def words_of(language, folder):
    return {key: forms for key, _, forms in entries(language, folder)}


def gaps(*forms):
    return {name for form in forms for _, name, _, _ in Formatter().parse(form) if name is not None}
