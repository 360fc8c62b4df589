"""Tells the kind of a file by its content rather than its name."""

from wabah.cases.stage1_bytes.encoding import encoding_of
from wabah.cases.stage2_grid.grid import Sheets
from wabah.cases.stage2_grid.json_files import is_json, read_json
from wabah.cases.stage2_grid.text_files import HeaderScore, read_text
from wabah.cases.stage2_grid.typed_files import read_parquet, read_workbook
from wabah.config.table import TableOptions
from wabah.messages import Message


def read_sheets(
    content: bytes, options: TableOptions, header_score: HeaderScore, notes: list[Message]
) -> Sheets:
    """`header_score` says how good a header some lines have, which shows a text's separator."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return read_workbook(content, options.sheet)
    if content.startswith(b"PAR1"):
        return {"": lambda _: read_parquet(content)}
    encoding = encoding_of(content, options.encoding, notes)
    if is_json(content[:4096].decode(encoding, "replace")):
        return {"": lambda _: read_json(content.decode(encoding, "replace"), notes)}
    return {"": lambda _: read_text(content, encoding, header_score)}
