"""Adds an entry to a config file, and leaves the rest of its text as it is."""

import codecs
import json
import re
from typing import Any

import yaml

from wabah.config.yaml_files import YamlFile

_LONG_LINE = 10_000


def entry_text(name: str, entry: dict[str, Any], indent: int = 2) -> str:
    """The entry as it stands under its section."""
    lines = [f"{_inline(name)}:", *(f"  {key}: {_inline(value)}" for key, value in entry.items())]
    return "".join(f"{' ' * indent}{line}\n" for line in lines)


def _inline(value: Any) -> str:
    listed = yaml.safe_dump(
        [value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=_LONG_LINE
    )
    return listed.strip()[1:-1]


def with_entry(file: YamlFile, section: str, name: str, entry: dict[str, Any]) -> str:
    text, root = file.text, file.root
    newline = next(iter(re.findall(r"\r\n|\r|\n", text)), "\n")
    pairs = root.value if isinstance(root, yaml.MappingNode) else []
    at = next((n for n, (key, _) in enumerate(pairs) if key.value == section), None)
    if at is None and isinstance(root, yaml.MappingNode) and root.flow_style:
        return _in_braces(text, root, {section: {name: entry}})
    if at is None:
        margin = pairs[0][0].start_mark.column if pairs else 0
        added = f"\n{' ' * margin}{section}:\n{entry_text(name, entry, margin + 2)}"
        return _inserted(text, _end_of_document(text), added, newline)
    key, entries = pairs[at]
    is_mapping = isinstance(entries, yaml.MappingNode)
    if is_mapping and entries.flow_style and (entries.value or getattr(root, "flow_style", False)):
        return _in_braces(text, entries, {name: entry})
    next_key = re.compile(rf"(?<=[\r\n]) {{0,{key.start_mark.column}}}[^\s#]")
    following = next_key.search(text, key.end_mark.index)
    end = following.start() if following else len(text)
    # Comments at the margin belong to the next section.
    lines = text[:end].splitlines(keepends=True)
    while not lines[-1].strip() or lines[-1].startswith("#"):
        end -= len(lines.pop())
    if is_mapping and entries.value:
        added = "\n" + entry_text(name, entry, entries.value[0][0].start_mark.column)
        return _inserted(text, end, added, newline)
    text = _inserted(text, end, entry_text(name, entry, key.start_mark.column + 2), newline)
    return text[: entries.start_mark.index] + text[entries.end_mark.index :]


def _end_of_document(text: str) -> int:
    marker = re.search(r"^\.\.\.\s*$", text, re.MULTILINE)
    return marker.start() if marker else len(text)


def _inserted(text: str, at: int, lines: str, newline: str) -> str:
    before = text[:at] if not at or text[at - 1] in "\r\n" else text[:at] + newline
    return before + lines.replace("\n", newline) + text[at:]


def _in_braces(text: str, mapping: yaml.MappingNode, entries: dict[str, Any]) -> str:
    added = json.dumps(entries, ensure_ascii=False, default=str)[1:-1]
    if not mapping.value:
        at = mapping.start_mark.index + 1
        return text[:at] + added + text[at:]
    at = mapping.value[-1][1].end_mark.index
    return f"{text[:at]}, {added}{text[at:]}"


def encoded_like(original: bytes, encoding: str, text: str) -> bytes:
    """In the file's own encoding, unless that lacks one of the letters."""
    if original.startswith(codecs.BOM_UTF16_BE):
        return codecs.BOM_UTF16_BE + text.encode("utf-16-be")
    try:
        return text.encode(encoding)
    except UnicodeEncodeError:
        return text.encode("utf-8-sig")
