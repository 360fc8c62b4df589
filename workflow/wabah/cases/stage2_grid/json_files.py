"""Reads JSON: finds the records in it, however deep they lie."""

import json
import re
from typing import Any

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, grid_of
from wabah.cases.stage2_grid.typed_files import cell_text
from wabah.cases.vocabulary.date_cells import date_cell
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, meaning_of, names_series, names_value
from wabah.cases.vocabulary.numbers import is_number
from wabah.errors import WabahError
from wabah.messages import Message

JsonObject = dict[str, Any]
_MOST_COLUMNS = 5_000


def is_json(start: str) -> bool:
    return bool(re.match(r"""\s*(?:\{|\[\s*[\[{"\]])""", start))


def read_json(text: str, reading: Reading) -> Grid:
    """Rows are numbered as in a CSV file of the records: the first record is row 2."""
    try:
        records = _records(_parsed(text))
    except RecursionError:
        records = []
    names = list(dict.fromkeys(name for record in records for name in record))
    if not 0 < len(names) <= _MOST_COLUMNS:
        raise WabahError(Message("cases.no_json_records"))
    reading.note(Message("cases.json_records", count=len(records)))
    rows = ([_text(record.get(name)) for name in names] for record in records)
    return grid_of(enumerate([[_text(name) for name in names], *rows], 1))


def _text(value: object) -> str:
    text = "" if value is None else cell_text(value, exact=True)
    return text.encode("utf-8", "replace").decode("utf-8")  # JSON can escape half a character


def _parsed(text: str) -> Any:
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data" or "\n" not in text.strip():
                raise
            return json.loads(f"[{','.join(filter(str.strip, text.splitlines()))}]")
    except ValueError as error:
        raise WabahError(Message("cases.damaged_json", error=error)) from None


def _records(node: Any) -> list[JsonObject]:
    """The longest table at or below this node; the one with times in it, if there are several."""
    if isinstance(node, list):
        if node and all(isinstance(item, list) for item in node):
            return _under(node[0], node[1:])
        items = [item for item in node if isinstance(item, dict)]
        return [record for item in items for record in _within(item) or [_flat(item)]]
    return _within(node, outermost=True) if isinstance(node, dict) else []


def _within(node: JsonObject, outermost: bool = False) -> list[JsonObject]:
    own = _flat(node)
    if not outermost and _has_time(own) and not any(map(_holds_records, node.values())):
        return []
    if table := _by_date(node) or _by_column(node):
        return table
    tables = {key: table for key, value in node.items() if (table := _records(value))}
    if not tables:
        return []
    timed = {key: table for key, table in tables.items() if _has_time(table[0])}
    if not timed and not outermost and not _has_time(own):
        return []
    if len(timed) > 1 and len({frozenset(table[0]) for table in timed.values()}) == 1:
        header = "series" if any(map(names_series, timed)) else "place"
        return [{header: key, **record} for key, table in timed.items() for record in table]
    longest = max((timed or tables).values(), key=len)
    # Numbers beside a list are its sums or today's, and no part of each record.
    shared = {
        key: value
        for key, value in own.items()
        if (_is_time(key) and not timed)
        or _role(key) == "population"
        or (isinstance(value, str) and not is_number(value) and not _is_time(key))
    }
    return [shared | record for record in longest]


def _by_date(node: JsonObject) -> list[JsonObject]:
    """{"2024-01-31": 5}, {"2024-01-31": {"cases": 5}}, or {"cases": {"2024-01-31": 5}}."""
    if _has_dates_for_keys(node):
        return [
            {"date": day, **(_flat(value) if isinstance(value, dict) else {"value": value})}
            for day, value in node.items()
        ]
    series = {k: v for k, v in node.items() if _role(k) and _has_dates_for_keys(v)}
    days = dict.fromkeys(day for values in series.values() for day in values)
    return [_flat({"date": day, **{k: v.get(day) for k, v in series.items()}}) for day in days]


def _by_column(node: JsonObject) -> list[JsonObject]:
    """{"date": [...], "cases": [...]}, or a list of names beside a list of rows."""
    lists = {key: value for key, value in node.items() if isinstance(value, list) and value}
    names = lists.get("columns") or lists.get("fields") or lists.get("headers")
    for rows in lists.values():
        if names and all(isinstance(row, list) for row in rows):
            return _under(
                [n.get("id", n.get("name")) if isinstance(n, dict) else n for n in names], rows
            )
    columns = {key: value for key, value in lists.items() if not isinstance(value[0], dict | list)}
    columns |= {
        key: list(value.values())
        for key, value in node.items()
        if isinstance(value, dict) and list(value)[:2] == ["0", "1"]
    }
    if _has_time(columns) and len({len(values) for values in columns.values()}) == 1:
        return _under(list(columns), [list(row) for row in zip(*columns.values(), strict=True)])
    return []


def _under(names: list[Any], rows: list[list[Any]]) -> list[JsonObject]:
    return [_flat(dict(zip(map(str, names), row, strict=False))) for row in rows]


def _flat(node: JsonObject) -> JsonObject:
    """Wrappers such as {"attributes": {...}} and {"value": 5} add nothing to a name."""
    record = {}
    for key, value in node.items():
        if isinstance(value, dict):
            wraps = key in ("attributes", "properties", "fields", "data")
            for inner, cell in _flat(value).items():
                lone = len(value) == 1 and names_value(inner) and not meaning_of(inner)
                record[key if lone else inner if wraps else f"{key} {inner}"] = cell
        elif not isinstance(value, list):
            record[key] = value
    return record


def _holds_records(value: Any) -> bool:
    if isinstance(value, dict):
        return _has_dates_for_keys(value) or any(map(_holds_records, value.values()))
    return isinstance(value, list) and len(value) > 1 and isinstance(value[0], dict)


def _has_dates_for_keys(node: Any) -> bool:
    keys = list(node) if isinstance(node, dict) else []
    return len(keys) > 1 and all(date_cell(k).form or re.fullmatch(r"(19|20)\d\d", k) for k in keys)


def _has_time(record: JsonObject) -> bool:
    dated = (date_cell(v).form == "iso" for v in record.values() if isinstance(v, str))
    return any(map(_is_time, record)) or any(dated)


def _is_time(key: str) -> bool:
    return _role(key) in CALENDAR_ROLES


def _role(key: str) -> str:
    return meaning.role if (meaning := meaning_of(key)) else ""
