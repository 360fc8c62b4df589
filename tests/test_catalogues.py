"""Every message and sentence has its words in each language, and the core holds none of them."""

import ast
import re
from collections import Counter

import pytest

from source_wording import (
    called,
    calls_in,
    entries,
    example_words,
    gaps,
    literals,
    sentences,
    template_sentences,
    trees,
    words_of,
)

SHOWING = ("commands/", "documents/", "figures/", "language/")
"""Only these may hold sentences."""
ENGLISH_BY_DESIGN = {
    "cases/vocabulary/": "words to recognise in tables",
    "cases/stage3_layout/patient_lists.py": "the header of a column that it makes",
    "config/typed_dates.py": "the names of months",
    "config/yaml_files.py": "PyYAML's errors, which have no codes",
    "runner/internals.py": "Snakemake's notice of an interruption, which has no code",
    "forecasting/hub.py": "a hub's metadata",
    "forecasting/forecasters/registry.py": "a hub's metadata",
    "provenance/crate.py": "an RO-Crate's metadata",
    "steps/empty_results.py": "it draws a figure",
}
FOR_PROGRAMMERS = {
    "ValueError",
    "AssertionError",
    "LookupError",
    "NotImplementedError",
    "RuntimeError",
    "TypeError",
}
PROSE = re.compile(r"\b[A-Za-z']+(?: [a-z']+){3}")


def message_calls():
    return [(name, *call) for name, tree in trees().items() for call in calls_in(tree, "Message")]


def prose_in(node):
    """The texts of four words or more, but for docstrings and errors that only a bug can raise."""
    if isinstance(node, ast.Expr | ast.Assert) and not isinstance(
        getattr(node, "value", None), ast.Call | ast.Yield
    ):
        return
    if isinstance(node, ast.Call) and called(node) in FOR_PROGRAMMERS:
        return
    if isinstance(node, ast.Constant) and isinstance(node.value, str) and PROSE.search(node.value):
        yield node.value
    for child in ast.iter_child_nodes(node):
        yield from prose_in(child)


def test_the_search_finds_calls_and_prose():
    tree = ast.parse('''
def check(rows):
    """This is only a docstring."""
    warn(Message("a.b" if rows else "a.c", n=1), self.tr("D {e}", **more))
    raise WabahError(f"the table has only {rows} rows")
''')
    assert list(calls_in(tree, "Message")) == [("a.b", {"n"}), ("a.c", {"n"})]
    assert list(calls_in(tree, "tr")) == [("D {e}", None)]
    assert list(prose_in(tree)) == ["the table has only "]
    assert list(template_sentences("{{ f([tr('a {b}', b=1)], other('c')) }}")) == ["a {b}"]


@pytest.mark.parametrize("language", ["en", "id"])
def test_every_message_has_words_whose_gaps_it_fills(language):
    known = words_of(language, "messages")
    assert len(message_calls()) > 1000
    assert [(name, code) for name, code, _ in message_calls() if code not in known] == []
    given = [(code, fields) for _, code, fields in message_calls() if fields is not None]
    assert [code for code, fields in given if gaps(*known[code]) - fields] == []


def test_a_message_stands_in_its_topics_file_with_the_same_gaps_in_each_language():
    english, indonesian = words_of("en", "messages"), words_of("id", "messages")
    assert english.keys() == indonesian.keys()
    # That one chooses between the two texts that a study file gives.
    unlike = [code for code in english if gaps(*english[code]) != gaps(*indonesian[code])]
    assert unlike == ["study.localized_text"]
    for language in ("en", "id"):
        assert all(code.startswith(f"{file}.") for code, file, _ in entries(language, "messages"))


def test_every_sentence_has_its_indonesian_once_with_the_same_gaps():
    known = words_of("id", "sentences")
    assert [(name, text) for text, name in sentences().items() if text not in known] == []
    assert [text for text, forms in known.items() if gaps(text) != gaps(*forms)] == []
    uses = Counter(text for text, _, _ in entries("id", "sentences"))
    assert [text for text, count in uses.items() if count > 1] == []


def test_no_entry_is_unused():
    used = {*literals(), *sentences(), *example_words(), "general.and", "general.or"}
    assert (words_of("en", "messages") | words_of("id", "sentences")).keys() - used == set()


def test_the_core_holds_no_sentence():
    exempt = (*SHOWING, *ENGLISH_BY_DESIGN)
    core = {name: tree for name, tree in trees().items() if not name.startswith(exempt)}
    assert {name: found for name, tree in core.items() if (found := [*prose_in(tree)])} == {}
