"""The CSV files that a model file names under `strata`, and the model with them written in."""

import csv
import json
from collections.abc import Iterator
from pathlib import Path

import yaml

from wabah.config.limits import GROUPS, YAML_BYTES
from wabah.config.typed_numbers import typed_number
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError
from wabah.files.decoding import decoded
from wabah.messages import Message

_Cells = list[list[str]]


def named_files(model: Path, project: Path = Path()) -> list[Path]:
    """Those that exist. A broken model file names none: reading the model reports it."""
    try:
        # Every build asks this of every model, and few have groups.
        if "strata" not in decoded(model.read_bytes())[0]:
            return []
        found = [path for _, _, path in _tables(YamlFile.read(model), model, project)]
    except (WabahError, OSError):
        return []
    return [path for path in found if path.is_file()]


def self_contained(model: Path, project: Path = Path(), label: str | None = None) -> bytes:
    """The file, with each table's numbers in place of its name. Every line keeps its number."""
    file = YamlFile.read(model, label)
    tables = list(_tables(file, model, project))
    if not tables:
        return model.read_bytes()
    shares, edits = file.content["strata"].get("shares"), []
    for key, node, path in tables:
        try:
            rows = _rows(path)
            if key == "shares":
                shares = _shares(rows)
            groups = list(map(str, shares)) if isinstance(shares, dict) else []
            numbers = shares if key == "shares" else _contacts(rows, groups)
        except WabahError as error:
            raise file.error(("strata", key), error.message.at(node.value)) from None
        edits.append((node.start_mark.index, node.end_mark.index, numbers))
    text = file.text
    for start, end, numbers in sorted(edits, key=lambda edit: -edit[0]):
        text = text[:start] + json.dumps(numbers, ensure_ascii=False) + text[end:]
    return text.encode()


def _tables(file: YamlFile, model: Path, project: Path) -> Iterator[tuple[str, yaml.Node, Path]]:
    """A name is looked for beside the model file, and then in the project."""
    for key in ("shares", "contacts"):
        node = _entry(_entry(file.root, "strata"), key)
        if isinstance(node, yaml.ScalarNode) and node.value:
            name = node.value.replace("\\", "/")
            beside = model.parent / name
            yield key, node, beside if beside.is_file() else project / name


def _entry(node: yaml.Node | None, key: str) -> yaml.Node | None:
    entries = node.value if isinstance(node, yaml.MappingNode) else []
    return next((value for name, value in entries if name.value == key), None)


def _rows(path: Path) -> _Cells:
    if not path.is_file():
        raise WabahError(Message("config.no_strata_file"))
    YAML_BYTES.check(path.stat().st_size)
    text = decoded(path.read_bytes())[0]
    delimiter = next((mark for mark in "\t;" if mark in text), ",")
    try:
        cells = list(csv.reader(text.splitlines(), delimiter=delimiter))
    except csv.Error:
        raise WabahError(Message("config.not_csv")) from None
    rows = [[cell.strip() for cell in row] for row in cells if any(map(str.strip, row))]
    GROUPS.check(len(rows) - 1)
    if not rows:
        raise WabahError(Message("config.empty_strata_file"))
    return rows


def _shares(rows: _Cells) -> dict[str, str]:
    """A row a group, under an optional header; or the groups in one row, above their shares."""
    if len(rows) == 2 and (len(rows[0]) > 2 or all(map(_is_number, rows[1]))):
        rows = [list(pair) for pair in zip(*rows, strict=False)]
    rows = rows if _is_number(rows[0][-1]) else rows[1:]
    shares = {row[0]: row[1] for row in rows if len(row) == 2}
    if len(shares) != len(rows):
        raise WabahError(Message("config.shares_rows"))
    return shares


def _contacts(rows: _Cells, groups: list[str]) -> _Cells:
    """Rows and columns with the groups' names may stand in any order."""
    count = len(groups)
    header, body = (rows[0][-count:], rows[1:]) if len(rows) == count + 1 else (groups, rows)
    if len(body) != count or {len(row) for row in body} not in ({count}, {count + 1}):
        raise WabahError(Message("config.contacts_file_shape", count=count))
    labels = [row[0] for row in body] if len(body[0]) > count else header
    for names in (header, labels):
        if sorted(names) != sorted(groups):
            raise WabahError(Message("config.groups_differ", names=names, groups=groups))
    cells = {
        label: dict(zip(header, row[-count:], strict=True))
        for label, row in zip(labels, body, strict=True)
    }
    return [[cells[one][other] for other in groups] for one in groups]


def _is_number(cell: str) -> bool:
    return typed_number(cell.replace(",", ".", 1)) is not None or typed_number(cell) is not None
