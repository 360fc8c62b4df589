"""Decodes a file that a user saved from a text editor."""

import codecs

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def decoded(source: bytes) -> tuple[str, str]:
    """The text and its encoding. Notepad saves UTF-8, UTF-16, or cp1252, which it calls ANSI."""
    marked = [name for mark, name in _BYTE_ORDER_MARKS.items() if source.startswith(mark)]
    if not marked and 0 in source[:2]:
        marked = ["utf-16-le" if source[0] else "utf-16-be"]
    for encoding in (*marked, "utf-8", "cp1252"):
        try:
            return source.decode(encoding), encoding
        except UnicodeDecodeError:
            continue
    return source.decode("latin-1"), "latin-1"
