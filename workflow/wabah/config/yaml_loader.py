"""Turns YAML into values without guessing: keys are text, and a number remembers its text."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from wabah.config.typed_numbers import typed_number
from wabah.config.yaml_commas import TYPED, is_empty, is_plain, mend_list, mend_mapping
from wabah.config.yaml_scanner import FILE_ENDING, ForgivingComposer
from wabah.errors import WabahError, located
from wabah.messages import Message

TEXT, _MERGE = "tag:yaml.org,2002:str", "tag:yaml.org,2002:merge"
_WORDS = {
    "<<": _MERGE,
    **dict.fromkeys((".nan", ".inf", "-.inf"), "tag:yaml.org,2002:float"),
    **dict.fromkeys(("", "~", "null", "Null", "NULL"), "tag:yaml.org,2002:null"),
    **dict.fromkeys(("true", "True", "TRUE", "false", "False", "FALSE"), "tag:yaml.org,2002:bool"),
}
_PROSE = ("source", "citation", "description", "title", "claim", "remark", "en", "id")
_COMMENT = re.compile(r"[ \t]+(#[^\r\n\0]*)")


def composed(text: str, file: str) -> tuple[yaml.Node | None, list[Message]]:
    """The text's tree of nodes, and warnings of what may not be read as it was meant."""
    warnings: list[Message] = []

    def mend(node: Any, is_root: bool) -> None:
        if isinstance(node, yaml.MappingNode):
            warnings.extend(_read_mapping(node, is_root, text, file))
        elif node.flow_style:
            with located(file, line=_line(node)):
                if warning := mend_list(node):
                    warnings.append(warning.at(file, line=_line(node)))

    composer = ForgivingComposer(text, file, lambda value: _WORDS.get(value, TYPED), mend)
    return composer.get_single_node(), warnings


def constructed(root: yaml.Node | None) -> Any:
    return _Constructor("").construct_document(root) if root else {}


def _read_mapping(node: yaml.MappingNode, is_root: bool, text: str, file: str) -> Iterator[Message]:
    """Mends it in place, refuses what cannot be meant, and yields warnings."""
    if node.flow_style:
        mend_mapping(node)
    if is_root:
        _join_pasted_scenarios(node, file)
    seen: set[str] = set()
    for key, value in node.value:
        if not isinstance(key, yaml.ScalarNode):
            continue
        if key.value in seen:
            raise _key_twice(key, file)
        if seen and node.flow_style and is_empty(value):
            mistake = Message("config.key_without_value", key=key.value)
            raise WabahError(mistake.at(file, line=_line(key)))
        seen.add(key.value)
        if isinstance(value, yaml.ScalarNode):
            if warning := _cut_by_comment(key.value, value, text):
                yield warning.at(file, line=value.end_mark.line + 1)
            value.value = with_slashes(key.value, value.value)
    node.value = [(_as_text(key), value) for key, value in node.value]


def _cut_by_comment(key: str, value: yaml.ScalarNode, text: str) -> Message | None:
    """`Laporan #12` ends at the #. A remark after a number, or after `# `, is surely meant."""
    comment = _COMMENT.match(text, value.end_mark.index) if is_plain(value) else None
    if not comment or (key not in _PROSE and typed_number(value.value) is not None):
        return None
    if not re.match(r"#(\S|\s*\d)" if key in _PROSE else r"#\d", comment[1]):
        return None
    return Message("config.read_as_comment", comment=comment[1].strip(), key=key, value=value.value)


def _join_pasted_scenarios(root: yaml.MappingNode, file: str) -> None:
    """The report's text starts with `scenarios:`, and may be pasted any number of times."""
    blocks = [entry for entry in root.value if entry[0].value == "scenarios"]
    filled = [value for _, value in blocks if not is_empty(value)]
    if len(blocks) < 2 or not all(isinstance(value, yaml.MappingNode) for value in filled):
        return
    entries: dict[str, tuple[yaml.Node, yaml.Node]] = {}
    for key, value in (entry for block in filled for entry in block.value):
        _, first = entries.setdefault(str(key.value), (key, value))
        if yaml.serialize(first) != yaml.serialize(value):
            raise _key_twice(key, file)
    (key, first), position = blocks[0], root.value.index(blocks[0])
    whole = yaml.MappingNode(root.tag, [*entries.values()], first.start_mark, first.end_mark)
    root.value = [entry for entry in root.value if entry not in blocks]
    root.value.insert(position, (key, whole))


def _key_twice(key: yaml.Node, file: str) -> WabahError:
    return WabahError(Message("config.key_twice", key=key.value).at(file, line=_line(key)))


def with_slashes(key: str, value: Any) -> Any:
    """A Windows path, in the form that every system opens."""
    if not (isinstance(value, str) and "\\" in value) or key in _PROSE:
        return value
    return value.replace("\\", "/") if key == "data" or FILE_ENDING.search(value) else value


def _line(node: yaml.Node) -> int:
    return int(node.start_mark.line) + 1


def _as_text(key: yaml.Node) -> yaml.Node:
    """A region may be called 14.10, 0101 or Null."""
    if not isinstance(key, yaml.ScalarNode) or key.tag == _MERGE:
        return key
    return yaml.ScalarNode(TEXT, key.value, key.start_mark, key.end_mark, key.style)


class _Constructor(yaml.SafeLoader):
    """Its own class, so that the tag of typed values is added to no other loader."""


def _number_or_text(_: yaml.SafeLoader, node: yaml.Node) -> Any:
    number = typed_number(node.value) if re.match(r"[-+−(.\d]", node.value) else None
    return node.value if number is None else number


_Constructor.add_constructor(TYPED, _number_or_text)
