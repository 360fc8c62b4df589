"""Finds the sentences that the source can show, by its syntax tree.

`python tests/source_messages.py` lists those without Indonesian, as lines for
workflow/wabah/language/id/messages/, and the entries there that no source uses.
"""

import ast
import json
import re
from functools import cache
from itertools import groupby, product
from pathlib import Path

import jinja2
import yaml

import wabah
from wabah.files.shipped import MODELS, ROOT
from wabah.language.catalogue import catalogue

PACKAGE = Path(wabah.__file__).parent
GAP = "{}"
# Their texts go through `tr`, are words to recognise in tables, or are files in English.
NOT_MESSAGES = ("language/", "figures/", "documents/", "cases/vocabulary/", "provenance/crate.py")
# A text of theirs is a message even if `tr` knows it too.
ONLY_MESSAGES = ("cases/", "commands/", "config/", "fitting/", "models/")
NOT_SHOWN_CALLS = {
    "tr", "compile", "match", "fullmatch", "search", "sub", "findall", "split", "Field", "Table",
    "RuntimeError", "TypeError", "AssertionError", "NotImplementedError", "info", "Formatter",
}  # fmt: skip
SENTENCE_END = re.compile(r"(?<=[^ .][.?])\s+(?=[A-Z{`'])|\n|  +")
LABEL = r"(wabah|error|warning|row \{\}|\{\}, line \{\}):( |$)"
PLACE = re.compile(rf"^(\{{\}}[,:;]? ?(?=[A-Z{{])|{LABEL}|\{{\}}[:;.] |\W )*")
PATTERN_OR_LATEX = re.compile(r"\(\?:|\\[A-Za-z]")
CODE = re.compile(r"`[^`]*`|(?<!\w)--?[\w-]+|\S*[_/=\\<]\S*|\w+\(")


def called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None)


def tr_sentences(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and node.args and called(node) == "tr":
            yield from (text for text in texts(node.args[0]) if text != GAP)


def template_sentences(source):
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        if getattr(call.node, "name", None) == "tr" and hasattr(call.args[0], "value"):
            yield call.args[0].value


def texts(node):
    """Every text that an expression can give, with a gap for what only the run knows."""
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.IfExp(body=first, orelse=second):
            return list(dict.fromkeys(texts(first) + texts(second)))
        case ast.FormattedValue(value=ast.IfExp() as choice):
            short = all(" " not in text.strip() for text in texts(choice))
            return texts(choice) if short else [GAP]
        case ast.JoinedStr(values=parts):
            return ["".join(pieces) for pieces in product(*map(texts, parts))]
        case ast.BinOp(op=ast.Add(), left=left, right=right):
            return ["".join(pieces) for pieces in product(texts(left), texts(right))]
    return [GAP]


def messages(node):
    """The texts below a node, but for docstrings, patterns and what `tr` translates."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Call) and called(node) in NOT_SHOWN_CALLS:
        return
    if isinstance(node, ast.Assert | ast.arg):
        return
    if isinstance(node, ast.Compare):
        calls = [part for part in ast.walk(node) if isinstance(part, ast.NamedExpr)]
        yield from (message for call in calls for message in messages(call))
        return
    is_text = isinstance(node, ast.Constant | ast.JoinedStr | ast.BinOp)
    if is_text:
        yield from texts(node)
    for child in inner_expressions(node) if is_text else ast.iter_child_nodes(node):
        yield from messages(child)


def inner_expressions(node):
    is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add)
    for child in ast.iter_child_nodes(node):
        if (is_sum or isinstance(node, ast.JoinedStr)) and texts(child) != [GAP]:
            if not isinstance(child, ast.FormattedValue):
                yield from inner_expressions(child)
        else:
            yield child


def sentences(message):
    """A message's templates: its sentences, without the places and asides that stand round them."""
    if PATTERN_OR_LATEX.search(message):
        return
    for part in SENTENCE_END.split(plain_gaps(message)):
        sentence = re.sub(r"(?<=[.?])(\{\})+$|:$", "", PLACE.sub("", part.strip()))
        if " " in sentence and re.search(r"(?<![\w.])[A-Za-z][a-z]+\b", CODE.sub("", sentence)):
            yield sentence


def plain_gaps(template):
    return re.sub(r"\{(?:[a-z_0-9]*(?::[^{} ]*)?|[#*=])\}", GAP, template)


@cache
def sources(pattern):
    paths = sorted(PACKAGE.rglob(pattern))
    return {path.relative_to(PACKAGE).as_posix(): path.read_text("utf-8") for path in paths}


def message_templates(source, translated=()):
    found = (message for message in messages(ast.parse(source)) if message not in translated)
    return [sentence for message in found for sentence in sentences(message)]


@cache
def message_sentences():
    """Each template, with the first file that has it."""
    found = {}
    for name, source in sources("*.py").items():
        if not name.startswith(NOT_MESSAGES):
            known = {} if name.startswith(ONLY_MESSAGES) else catalogue("id")
            for template in message_templates(source, known):
                found.setdefault(template, name)
    return found


def missing():
    known = {plain_gaps(english) for english in catalogue("id/messages")}
    return {text: name for text, name in message_sentences().items() if text not in known}


def unused():
    """Lone words and the messages of Python itself have files of their own."""
    files = (PACKAGE / "language/id/messages").glob("*.yaml")
    written = [path for path in files if path.stem not in ("words", "python")]
    entries = [english for path in written for english in yaml.safe_load(path.read_bytes())]
    return [english for english in entries if plain_gaps(english) not in message_sentences()]


def model_descriptions():
    """Of the shipped models and their parameters."""
    for path in sorted((ROOT / MODELS).glob("*.yaml")):
        model = yaml.safe_load(path.read_bytes())
        for entry in (model, *model["parameters"].values()):
            if isinstance(entry, dict) and "description" in entry:
                yield entry["description"]


def scenario_words():
    """The sources and the variants' names in the example's config."""
    for scenario in yaml.safe_load((ROOT / "config/config.yaml").read_bytes())[
        "scenarios"
    ].values():
        yield from (scenario["source"], *scenario["variants"])


def unused_by_tr():
    """Entries of id/*.yaml that no text of the source, the page or a shipped file could ask for."""
    trees = map(ast.parse, sources("*.py").values())
    used = {text for tree in trees for node in ast.walk(tree) for text in texts(node)}
    used |= {text for source in sources("*.html").values() for text in template_sentences(source)}
    shipped = [path.read_text("utf-8") for path in ROOT.glob("resources/*/*.yaml")]
    others = " ".join([*sources("*.html").values(), *shipped])
    used |= {*model_descriptions(), *scenario_words()}
    return [english for english in catalogue("id") if english not in used and english not in others]


if __name__ == "__main__":
    for name, group in groupby(missing(), missing().get):
        print(
            f"# {name}", *(f"{json.dumps(text, ensure_ascii=False)}:" for text in group), sep="\n"
        )
    print(*(f"# unused: {english}" for english in unused() + unused_by_tr()), sep="\n")
