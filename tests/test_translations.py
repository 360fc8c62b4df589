"""Every sentence that users can see has its Indonesian, with the same gaps."""

from collections import defaultdict
from string import Formatter

import pytest
import yaml

import source_messages
from source_messages import PACKAGE, model_descriptions, sources, template_sentences, tr_sentences
from wabah.language.catalogue import catalogue
from wabah.language.templates import GAP
from wabah.tables.findings import CHECKS


def sentences_by_file():
    found = {"tables/findings.py": list(CHECKS.values()), "models": list(model_descriptions())}
    for pattern, sentences in (("*.py", tr_sentences), ("*.html", template_sentences)):
        for name, source in sources(pattern).items():
            found[name] = [*found.get(name, []), *sentences(source)]
    return found


def gaps(sentence):
    return {name for _, name, _, _ in Formatter().parse(sentence) if name is not None}


@pytest.mark.parametrize(
    ("sentences", "source"),
    [
        (tr_sentences, "f'{self.tr(\"a {b}\", b=1)}' + tr(name) + str('c')"),
        (template_sentences, "{{ table([tr('a {b}', b=1)], other('c')) }}"),
    ],
)
def test_sentences_are_found(sentences, source):
    assert list(sentences(source)) == ["a {b}"]


def test_messages_are_found():
    source = '''
def check(file, rows):
    """Not shown."""
    notes.append(tr("Not a message.") + re.sub("not one", "", "x"))
    raise WabahError(f"{file}: row {rows}: it has {rows:g} rows. Add one. {hint('Or two.')}")
'''
    assert source_messages.message_templates(source) == ["it has {} rows.", "Add one.", "Or two."]


def test_every_sentence_has_its_indonesian():
    found = sentences_by_file()
    assert found["provenance/definitions.py"] and found["documents/report/page/answer.html"]
    known = catalogue("id")
    missing = [f"{name}: {text}" for name in found for text in found[name] if text not in known]
    assert not missing, "\n".join(missing)


def test_every_message_has_its_indonesian():
    """`python tests/source_messages.py` lists what to add and what to remove."""
    assert source_messages.missing() == {}
    assert source_messages.unused() == []


def test_a_translation_has_the_gaps_of_its_sentence():
    pairs = catalogue("id").items()
    assert [english for english, indonesian in pairs if gaps(english) != gaps(indonesian)] == []


def test_a_translated_message_takes_each_gap_once():
    for english, indonesian in catalogue("id/messages").items():
        taken = [int(gap or n) for n, gap in enumerate(GAP.findall(indonesian), 1)]
        assert not indonesian or sorted(taken) == [*range(1, len(GAP.findall(english)) + 1)]


@pytest.mark.parametrize("folder", ["id", "id/messages"])
def test_no_two_files_translate_a_sentence_differently(folder):
    translations = defaultdict(dict)
    for path in sorted((PACKAGE / "language" / folder).glob("*.yaml")):
        for english, indonesian in yaml.load(path.read_bytes(), yaml.BaseLoader).items():
            translations[english][indonesian] = path.name
    assert {english: found for english, found in translations.items() if len(found) > 1} == {}
