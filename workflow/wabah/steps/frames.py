"""DataFrames as CSV files that read back exactly."""

from collections import Counter
from io import BytesIO

import pandas as pd

from wabah.naming import id_part
from wabah.steps.context import Context
from wabah.steps.table_formats import TABLES

_DATES = ("date", "reference_date", "target_end_date")
# A region may be called NA or 3171.
_NAMES = dict.fromkeys(("region", "panel", "folder", "model", "variant", "scenario", "study"), str)


def write_frame(context: Context, path: str, frame: pd.DataFrame) -> None:
    text = frame.to_csv(index=False, lineterminator="\n", date_format="%Y-%m-%d")
    context.write(path, text.encode(errors="replace"))


def read_frame(context: Context, path: str) -> pd.DataFrame:
    frame = pd.read_csv(
        BytesIO(context.read(path)),
        dtype=_NAMES,
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
    )
    for column in frame.columns.intersection(_DATES):
        frame[column] = pd.to_datetime(frame[column], format="%Y-%m-%d").astype("datetime64[s]")
    return frame


def write_part(
    context: Context, table: str, folder: str, rows: pd.DataFrame, **in_ids: dict[str, str]
) -> None:
    """Writes rows of a table, with their ids. `in_ids` respells a column's cells there."""
    form = TABLES[table]
    rows = rows.reindex(columns=list(dict.fromkeys([*form.columns, *form.keys])))
    parts = [
        [id_part(in_ids.get(key, {}).get(cell, cell)) for cell in rows[key].astype(str).fillna("")]
        for key in form.keys
    ]
    seen, ids = Counter[str](), []
    for cells in zip(*parts, strict=True):
        seen[name := ".".join([form.prefix, *cells])] += 1
        ids.append(name if seen[name] == 1 else f"{name}~{seen[name]}")
    write_frame(context, f"{folder}/{table}.csv", rows.assign(id=ids)[list(form.columns)])
