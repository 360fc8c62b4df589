"""Finds the encoding of a text file."""

import codecs
import re

from wabah.config.remedies import setting
from wabah.messages import Message

_SAMPLE_BYTES = 1 << 16
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def encoding_of(content: bytes, given: str | None, notes: list[Message]) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    if given:
        return given
    start = content[:4096]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > len(start) / 4:
            return encoding
    if content.isascii():
        return "utf-8"
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) >= 2 * broken:
        return "utf-8"
    encoding = _code_page(content)
    notes.append(Message("cases.not_utf8", encoding=encoding, remedy=setting("encoding", "NAME")))
    return encoding


def _code_page(content: bytes) -> str:
    # Detectors guess wildly from a few accents, so they are asked only about whole foreign words.
    foreign = re.findall(rb"[^\r\n]{0,40}[\x80-\xff]{4}[^\r\n]*", content[:_SAMPLE_BYTES])
    if foreign:
        from charset_normalizer import from_bytes

        if best := from_bytes(b"\n".join(foreign)).best():
            return "cp1252" if best.encoding.startswith("utf") else best.encoding
    return "cp1252"
