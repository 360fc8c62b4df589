"""Turns YAML into values without guessing: keys are text, and a number remembers its text."""

import re
from typing import Any

import yaml

from wabah.config.limits import YAML_DEPTH, YAML_VALUES
from wabah.config.typed_numbers import typed_number
from wabah.config.yaml_commas import TYPED, is_empty, is_plain, mend_list, mend_mapping
from wabah.config.yaml_scanner import FILE_ENDING, ForgivingScanner
from wabah.errors import WabahError

TEXT, _MERGE = "tag:yaml.org,2002:str", "tag:yaml.org,2002:merge"
_WORDS = {
    "<<": _MERGE,
    **dict.fromkeys((".nan", ".inf", "-.inf"), "tag:yaml.org,2002:float"),
    **dict.fromkeys(("", "~", "null", "Null", "NULL"), "tag:yaml.org,2002:null"),
    **dict.fromkeys(("true", "True", "TRUE", "false", "False", "FALSE"), "tag:yaml.org,2002:bool"),
}
_PROSE = ("source", "citation", "description", "title", "claim", "remark", "en", "id")
_COMMENT = re.compile(r"[ \t]+(#[^\r\n\0]*)")


class MisreadError(Exception):
    """Valid YAML that cannot mean what was intended."""

    def __init__(self, line: int, problem: str) -> None:
        self.line, self.problem = line, problem


class Loader(ForgivingScanner):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.warnings: list[tuple[int, str]] = []
        self.depth = self.values = 0
        self.sizes: dict[yaml.Node, int] = {}

    def resolve(self, kind: type, value: Any, implicit: Any) -> Any:
        if kind is yaml.ScalarNode and implicit[0]:
            return _WORDS.get(value, TYPED)
        return super().resolve(kind, value, implicit)

    def compose_node(self, parent: Any, index: Any) -> Any:
        is_alias, before = self.check_event(yaml.AliasEvent), self.values
        self.depth += 1
        YAML_DEPTH.check(self.depth)
        node: Any = super().compose_node(parent, index)
        self.depth -= 1
        # An alias inside its own anchor has no size yet, and no end.
        self.values += self.sizes.get(node, YAML_VALUES.most) if is_alias else 1
        YAML_VALUES.check(self.values)
        self.sizes[node] = self.values - before
        return node

    def compose_sequence_node(self, anchor: Any) -> Any:
        node = super().compose_sequence_node(anchor)
        try:
            if node.flow_style and (warning := mend_list(node)):
                self.warnings.append((_line(node), warning))
        except WabahError as error:
            raise MisreadError(_line(node), str(error)) from None
        return node

    def compose_mapping_node(self, anchor: Any) -> Any:
        node = super().compose_mapping_node(anchor)
        if node.flow_style:
            mend_mapping(node)
        if self.depth == 1:
            _join_pasted_scenarios(node)
        seen: set[str] = set()
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                continue
            if key.value in seen:
                raise MisreadError(_line(key), f"the key '{key.value}' stands twice. Remove one.")
            if seen and node.flow_style and is_empty(value):
                raise MisreadError(
                    _line(key),
                    f"'{key.value}' has no value, or a comma has cut it off. "
                    'Put a text or formula that holds a comma in quotes: "min(a, b)".',
                )
            seen.add(key.value)
            if isinstance(value, yaml.ScalarNode):
                self._warn_of_comment(key.value, value)
                value.value = with_slashes(key.value, value.value)
        node.value = [(_as_text(key), value) for key, value in node.value]
        return node

    def _warn_of_comment(self, key: str, value: yaml.ScalarNode) -> None:
        """`Laporan #12` ends at the #. A remark after a number, or after `# `, is surely meant."""
        comment = _COMMENT.match(self.buffer, value.end_mark.index) if is_plain(value) else None
        if not comment or (key not in _PROSE and typed_number(value.value) is not None):
            return
        if re.match(r"#(\S|\s*\d)" if key in _PROSE else r"#\d", comment[1]):
            warning = (
                f"'{comment[1].strip()}' is read as a comment, so {key} is only '{value.value}'. "
                "To keep the rest, put the whole text in quotes."
            )
            self.warnings.append((value.end_mark.line + 1, warning))


def _join_pasted_scenarios(root: yaml.MappingNode) -> None:
    """The report's text starts with `scenarios:`, and may be pasted any number of times."""
    blocks = [entry for entry in root.value if entry[0].value == "scenarios"]
    filled = [value for _, value in blocks if not is_empty(value)]
    if len(blocks) < 2 or not all(isinstance(value, yaml.MappingNode) for value in filled):
        return
    entries: dict[str, tuple[yaml.Node, yaml.Node]] = {}
    for key, value in (entry for block in filled for entry in block.value):
        _, first = entries.setdefault(str(key.value), (key, value))
        if yaml.serialize(first) != yaml.serialize(value):
            raise MisreadError(_line(key), f"the key '{key.value}' stands twice. Remove one.")
    key, first = blocks[0]
    joined = yaml.MappingNode(
        "tag:yaml.org,2002:map", [*entries.values()], first.start_mark, first.end_mark
    )
    root.value = [(key, joined) if e is blocks[0] else e for e in root.value if e not in blocks[1:]]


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


def _number_or_text(_: Loader, node: yaml.Node) -> Any:
    number = typed_number(node.value) if re.match(r"[-+−(.\d]", node.value) else None
    return node.value if number is None else number


Loader.add_constructor(TYPED, _number_or_text)
