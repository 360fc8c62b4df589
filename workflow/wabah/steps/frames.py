"""DataFrames as CSV files that meet their table's schema, and read back exactly."""

from collections import Counter
from collections.abc import Callable
from functools import cache, lru_cache
from io import BytesIO
from pathlib import PurePosixPath

import pandas as pd

from wabah.files.naming import id_part
from wabah.messages import Message
from wabah.steps.context import Context
from wabah.tables.cells import as_cell, as_typed
from wabah.tables.formats import FORMATS


def write_frame(context: Context, path: str, frame: pd.DataFrame, name: str = "") -> None:
    """The file's name says which table it is, unless `name` does."""
    table = FORMATS[name or PurePosixPath(path).stem]
    frame = _in_english(context, frame)
    if len(frame):
        table.schema.validate(frame.drop(columns="id") if table.prefix else frame)
    texts = {
        name: _respelt(frame[name], as_cell) for name in table.of_kind("text") if name in frame
    }
    text = frame.assign(**texts).to_csv(index=False, lineterminator="\n", date_format="%Y-%m-%d")
    context.write(path, text.encode(errors="replace"))


def _in_english(context: Context, frame: pd.DataFrame) -> pd.DataFrame:
    store = cache(context.messages.store)
    worded = {
        name: [store(cell) if isinstance(cell, Message) else cell for cell in column]
        for name, column in frame.items()
        if column.dtype == object and any(isinstance(cell, Message) for cell in column)
    }
    return frame.assign(**worded) if worded else frame


def read_frame(context: Context, path: str) -> pd.DataFrame:
    return _parsed(context.read(path), PurePosixPath(path).stem)


def read_shared_frame(context: Context, path: str) -> pd.DataFrame:
    """For a table that each region's job reads: a worker parses it once. Do not change it."""
    return _parsed_once(context.read(path), PurePosixPath(path).stem)


def _parsed(content: bytes, name: str) -> pd.DataFrame:
    table = FORMATS[name]
    # A region may be called NA or 3171.
    frame = pd.read_csv(
        BytesIO(content),
        dtype=dict.fromkeys(table.of_kind("text"), str),
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
    )
    for column in filter(frame.__contains__, table.of_kind("text") if b"'" in content else ()):
        frame[column] = _respelt(frame[column], as_typed)
    for column in filter(frame.__contains__, table.of_kind("date")):
        frame[column] = frame[column].astype("datetime64[s]")
    return frame


_parsed_once = lru_cache(maxsize=4)(_parsed)


def write_part(
    context: Context, name: str, folder: str, rows: pd.DataFrame, **in_ids: dict[str, str]
) -> None:
    """Writes rows of a table, with their ids. `in_ids` respells a column's cells there."""
    table = FORMATS[name]
    absent = [key for key, column in table.fields.items() if column.optional and key not in rows]
    rows = rows.reindex(
        columns=[*rows, *absent] if len(rows) else list({*table.fields, *table.keys})
    )
    parts = [
        [id_part(in_ids.get(key, {}).get(cell, cell)) for cell in rows[key].astype(str).fillna("")]
        for key in table.keys
    ]
    seen, ids = Counter[str](), []
    for cells in zip(*parts, strict=True):
        seen[plain := ".".join([table.prefix, *cells])] += 1
        ids.append(plain if seen[plain] == 1 else f"{plain}~{seen[plain]}")
    write_frame(context, f"{folder}/{name}.csv", rows.assign(id=ids)[list(table.columns)])


def _respelt(column: pd.Series, spell: Callable[[str], str]) -> pd.Series:
    texts = (text for text in column.unique() if isinstance(text, str))
    changes = {text: spelt for text in texts if (spelt := spell(text)) != text}
    return column.replace(changes) if changes else column
