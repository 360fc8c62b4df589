"""What a computing step stores is exactly what its drawing step reads."""

import json
from dataclasses import dataclass
from datetime import date

import numpy as np
import pytest

from wabah.documents.document import from_json
from wabah.messages import Message
from wabah.steps.stored_values import as_type, read_for_drawing, store_for_drawing


class Files(dict):
    """The methods of a step's context that are used."""

    read, write = dict.__getitem__, dict.__setitem__
    own = input = str


@dataclass(frozen=True)
class Values:
    note: Message
    day: date | None
    ends: dict[str, tuple[float, float]]
    arrays: list[np.ndarray]


def refuse(word):
    raise ValueError(f"{word} is no JSON")


def test_values_come_back_exactly_from_strict_json():
    grid = np.array([[0.1, np.nan, -np.inf], [1 / 3, 5e-324, 7]])
    arrays = [grid, grid.T[::2], np.arange(3), np.empty((0, 4))]
    # A user may name a variant or a parameter like the keys of a stored message.
    ends = {"date": (np.float64(1 / 3), np.inf), "code": (-0.0, 2.0)}
    note = Message("control.singular_arc", name="u", share=12.5).at("model.yaml", line=3)
    files = Files()
    store_for_drawing(files, {"remarks": [note]}, Values(note, date(2021, 9, 16), ends, arrays))
    json.loads(files["values.json"], parse_constant=refuse)
    texts, content = read_for_drawing(files)
    assert texts == {"remarks": [note]}
    found = as_type(content, Values)
    assert (found.note, found.day, found.ends) == (note, date(2021, 9, 16), ends)
    for read, written in zip(found.arrays, arrays, strict=True):
        np.testing.assert_array_equal(read, written, strict=True)


def test_a_stored_file_can_make_no_object_of_its_own_choice():
    named = {"$class": "pathlib.Path"}
    files = Files({"values.json": json.dumps({"plot_data": named})})
    assert read_for_drawing(files) == ({}, named)
    pointers = {"$array": {"type": "|O", "shape": [1], "base64": "AAAAAAAAAAA="}}
    with pytest.raises(ValueError, match="OBJECT array"):
        read_for_drawing(Files({"values.json": json.dumps({"plot_data": pointers})}))
    with pytest.raises(KeyError, match="Path"):
        from_json({"type": "Path"})
