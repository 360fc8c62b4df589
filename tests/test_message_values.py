"""A message is a value. It is worded, in any language, only where it is shown."""

import json
import pickle
from datetime import date
from pathlib import Path

import numpy as np
import pytest

from wabah.errors import WabahError, WabahWarning, located, suggest
from wabah.messages import Message, Place, catalogue, joined, verbatim
from wabah.messages.fields import filled
from wabah.messages.stored import StoredMessages, from_json, to_json


@pytest.mark.parametrize(
    ("words", "value", "english", "indonesian"),
    [
        ("{x}", "1.5 km", "1.5 km", "1.5 km"),
        ("{x!r}", "North", "'North'", "'North'"),
        ("{x}", 2021, "2021", "2021"),
        ("{x:,.1f}", 12345.67, "12,345.7", "12.345,7"),
        ("{x:.0%}", 0.25, "25%", "25%"),
        ("{x:3digits}", 12345.6, "12,346", "12.346"),
        ("{x:3digits}", 0.123456, "0.123", "0,123"),
        ("{x:marks}", "0.5/1,000", "0.5/1,000", "0,5/1.000"),
        ("{x}", date(2021, 8, 1), "2021-08-01", "2021-08-01"),
        ("{x:long}", date(2021, 8, 1), "1 Aug 2021", "1 Agu 2021"),
        ("{x!r:and}", ["a", "b", "c"], "'a', 'b' and 'c'", "'a', 'b' dan 'c'"),
        ("{x:or .1f}", [0.5, 1.5, 2.5], "0.5, 1.5 or 2.5", "0,5; 1,5 atau 2,5"),
        ("({x})", Message("general.row", number=3), "(row 3)", "(baris 3)"),
    ],
)
def test_a_field_is_written_as_its_language_does(words, value, english, indonesian):
    assert filled(words, {"x": value}, "en") == english
    assert filled(words, {"x": value}, "id") == indonesian


def test_a_place_is_added_on_the_way_up():
    with pytest.raises(WabahError) as caught, located(Path("cases.csv")), located(row=7):
        raise WabahError(suggest("nort", ["north", "south"]))
    message = caught.value.message
    assert (message.code, message.place) == ("general.did_you_mean", Place("cases.csv", row=7))
    assert str(caught.value) == "cases.csv, row 7: Did you mean 'north'?"
    assert message.text("id") == "cases.csv, baris 7: Mungkin maksud Anda 'north'?"


def test_an_outer_place_does_not_replace_an_inner_one():
    inner = verbatim("bad").at("model.yaml", line=2, key="beta")
    outer = inner.at("config.yaml", line=9, key="models")
    assert str(outer) == "config.yaml, line 9: models: model.yaml, line 2: beta: bad"


def test_a_message_survives_json_and_another_process():
    fields = {"n": np.int64(3), "x": np.inf, "day": date(2021, 3, 1), "names": np.array(["a"])}
    message = joined([Message("general.no_choices", **fields).at("a.csv", row=2), "", "text"])
    assert from_json(json.loads(json.dumps(to_json(message), allow_nan=False))) == message
    assert pickle.loads(pickle.dumps(WabahError(message))).message == message


def test_a_stored_text_is_restored_also_inside_a_later_message():
    first, second = StoredMessages(), StoredMessages()
    cell = first.store(Message("general.no_choices"))
    assert second.store(joined([verbatim(cell)])) == cell
    later = second.store(Message("general.problem", subject="north", reason=verbatim(cell)))
    both = StoredMessages(first.values, second.values)
    assert both.restore(cell).text("id") == "Tidak ada pilihan."
    assert both.restore(later).text("id") == "north: Tidak ada pilihan."


def test_a_text_of_another_release_stays_as_it_was_written():
    stored = StoredMessages({"Gone.": {"code": "general.gone", "fields": {}}})
    stored.values["row 3"] = {"code": "general.row", "fields": {"former_name": 3}}
    assert stored.restore("row 3").text("id") == "row 3"
    assert stored.restore("Gone.").text("id") == "Gone."
    assert stored.restore("Unknown.").text("id") == "Unknown."


@pytest.mark.parametrize("kind", [WabahError, WabahWarning])
def test_the_argument_of_an_error_is_its_english(kind):
    error = kind(Message("general.row", number=3))
    assert (error.args, repr(error)) == (("row 3",), f"{kind.__name__}('row 3')")
    assert verbatim(error) == verbatim(OSError(error.message)) == error.message


def test_a_faulty_catalogue_hides_no_message(tmp_path, monkeypatch):
    for language, words in (("en", "{n:d} rows"), ("id", "{n baris")):
        (folder := tmp_path / language / "messages").mkdir(parents=True)
        (folder / "faulty.po").write_text(f'msgid "faulty.rows"\nmsgstr "{words}"\n')
    monkeypatch.setattr(catalogue, "LOCALE", tmp_path)
    assert Message("faulty.rows", n=2.5).text("id") == "2,5 rows"
    assert str(Message("faulty.absent", n=2).at("a.csv")) == "a.csv: faulty.absent(n=2)"
