"""Every sentence that the source translates has its Indonesian, with the same gaps."""

import ast
from collections import defaultdict
from pathlib import Path
from string import Formatter

import jinja2
import pytest
import yaml

import wabah
from wabah.cases.findings import CHECKS
from wabah.fitting.notes import SENTENCES, SERIES_WORDS
from wabah.language.translation import catalogue

PACKAGE = Path(wabah.__file__).parent


def python_sentences(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and node.args:
            name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            if name == "tr":
                first = node.args[0]
                choices = [first.body, first.orelse] if isinstance(first, ast.IfExp) else [first]
                yield from (item.value for item in choices if isinstance(item, ast.Constant))


def template_sentences(source):
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        if getattr(call.node, "name", None) == "tr":
            yield call.args[0].value


def sentences_by_file():
    found = {
        "cases/findings.py": list(CHECKS.values()),
        "fitting/notes.py": [*SENTENCES, *SERIES_WORDS.values()],
    }
    for pattern, sentences in (("*.py", python_sentences), ("*.html", template_sentences)):
        for path in sorted(PACKAGE.rglob(pattern)):
            name = path.relative_to(PACKAGE).as_posix()
            found[name] = [*found.get(name, []), *sentences(path.read_text("utf-8"))]
    return found


def gaps(sentence):
    return {name for _, name, _, _ in Formatter().parse(sentence) if name is not None}


@pytest.mark.parametrize(
    ("sentences", "source"),
    [
        (python_sentences, "f'{self.tr(\"a {b}\", b=1)}' + tr(name) + str('c')"),
        (template_sentences, "{{ table([tr('a {b}', b=1)], other('c')) }}"),
    ],
)
def test_sentences_are_found(sentences, source):
    assert list(sentences(source)) == ["a {b}"]


def test_every_sentence_has_its_indonesian():
    found = sentences_by_file()
    assert found["provenance/definitions.py"] and found["report/page/answer.html"]
    known = catalogue("id")
    missing = [f"{name}: {text}" for name in found for text in found[name] if text not in known]
    assert not missing, "\n".join(missing)


def test_a_translation_has_the_gaps_of_its_sentence():
    pairs = catalogue("id").items()
    # Unquoted, YAML reads yes and no as truth values.
    assert [pair for pair in pairs if not all(isinstance(text, str) for text in pair)] == []
    assert [english for english, indonesian in pairs if gaps(english) != gaps(indonesian)] == []


def test_no_two_files_translate_a_sentence_differently():
    translations = defaultdict(dict)
    for path in sorted((PACKAGE / "language/id").glob("*.yaml")):
        for english, indonesian in yaml.safe_load(path.read_bytes()).items():
            translations[english][indonesian] = path.name
    assert {english: found for english, found in translations.items() if len(found) > 1} == {}
