"""Lets PyYAML pass the slips of a hand-typed file. Positions stay those of the text.

PyYAML has no option for this, and rewriting the text first would need a second scanner. So this
file, and no other, overrides its undocumented methods. pyproject.toml bounds its version.
"""

import re
from collections.abc import Callable
from typing import Any

import yaml

from wabah.config.limits import YAML_DEPTH, YAML_VALUES
from wabah.errors import located

FILE_ENDING = re.compile(r"\.(?:[ct]sv|txt|xls[xm]?|ods|parquet|(?:geo)?json|ya?ml|xml)$", re.I)

_ODD_SPACES = "\u00a0\u2007\u2009\u200b\u202f\u3000\ufeff"
_KEY = re.compile(r"[^\s:#,\[\]{}][^:#,\[\]{}\r\n]{0,200}(?=:[^ \t\r\n\0])")
_COLON_AHEAD = {
    "": re.compile(r"(?:(?! #)[^\r\n])*?:[\s\0]"),
    "{": re.compile(r"(?:(?! #)[^\r\n,}])*?:[\s\0{\[]"),
}
_ENCLOSED = re.compile(r"""(\{[^\r\n]*\}|\[[^\r\n]*\]|"[^"\r\n]*"|'[^'\r\n]*')\s*[\r\n\0#,}]""")
_NEXT_KEY = re.compile(r"[^\r\n]*(?:[\r\n]+[^\S\r\n]*#[^\r\n]*)*\s*[\r\n]([^\S\r\n]*)\w+:(?!//)")
_SIGNED_FORMULA = re.compile(r"- [^\r\n#:]*[*/]")
_BRACKETED_FORMULA = re.compile(r"\[[^\r\n#:,]*\] *[-+*/^]")
_QUOTED = re.compile(r'"([^"\r\n]*\\[^"\r\n]*[^"\r\n\\])"')
_LETTER_ESCAPE = r'\\(?:[\\/"]|x[0-9A-Fa-f]{2}|u[0-9A-Fa-f]{4}|U00[0-9A-Fa-f]{6})'
_CONTROL_ESCAPE = r"\\[0abtnvfre N_LP\t]"


class _Scanner(yaml.SafeLoader):
    """Reads `key:value`, tabs and no-break spaces after a colon, and "C:\\data\\new.csv"."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.brackets = [""]
        self.bare_colon = -1

    def scan_to_next_token(self) -> None:
        super().scan_to_next_token()
        while self.peek() in _ODD_SPACES or (self.peek() == "\t" and not self._indents_a_key()):
            self.forward()
            super().scan_to_next_token()

    def _indents_a_key(self) -> bool:
        """A tab there has no agreed width, so it stays an error."""
        before = self.buffer[self.index - self.column : self.index]
        after = self.buffer[self.index : self.index + 200].lstrip(" \t")
        return not (self.flow_level or before.strip() or after.startswith(tuple("#\r\n\0")))

    def fetch_flow_collection_start(self, token: Any) -> None:
        self.brackets.append(self.peek())
        super().fetch_flow_collection_start(token)

    def fetch_flow_collection_end(self, token: Any) -> None:
        del self.brackets[max(len(self.brackets) - 1, 1) :]
        super().fetch_flow_collection_end(token)

    def check_block_entry(self) -> bool:
        return self.peek(1) in _ODD_SPACES or bool(super().check_block_entry())

    def fetch_block_entry(self) -> None:
        is_value = self.flow_level or not self.allow_simple_key
        if is_value and _SIGNED_FORMULA.match(self.buffer, self.index):
            self.fetch_plain()  # As in `S: - beta*S*I`.
        else:
            super().fetch_block_entry()

    def fetch_flow_sequence_start(self) -> None:
        if not self.flow_level and _BRACKETED_FORMULA.match(self.buffer, self.index):
            self.fetch_plain()  # As in `I: [beta*S - gamma]*I`.
        else:
            super().fetch_flow_sequence_start()

    def check_value(self) -> bool:
        return self.index == self.bare_colon or bool(super().check_value())

    def fetch_flow_entry(self) -> None:
        if self.flow_level:
            super().fetch_flow_entry()
        else:
            self.fetch_plain()  # As in `decimal_mark: ,`.

    def scan_plain(self) -> yaml.ScalarToken:
        if key := self._key_before_a_bare_colon():
            token = self._take(len(key), key.rstrip(), None)
            self.bare_colon = self.index
            return token
        token = super().scan_plain()
        token.value = token.value.strip(_ODD_SPACES + " ")
        return token

    def _key_before_a_bare_colon(self) -> str | None:
        bracket, start = self.brackets[-1], self.possible_simple_keys.get(self.flow_level)
        if bracket == "[" or start is None or start.index != self.index:
            return None
        if not (key := _KEY.match(self.buffer, self.index)):
            return None
        value = key.end() + 1
        if self.buffer[value] in _ODD_SPACES or _ENCLOSED.match(self.buffer, value):
            return key.group() if " " not in key.group() or self.column <= self.indent else None
        if _COLON_AHEAD[bracket].match(self.buffer, value):
            return None  # The key itself holds a colon.
        if bracket or self.column == self.indent or self.indent < 0:
            return key.group()
        # The first line under a heading may also be a text, such as doi:10.1000/182.
        following = _NEXT_KEY.match(self.buffer, value)
        return key.group() if following and len(following[1]) == self.column else None

    def scan_flow_scalar(self, style: str) -> yaml.ScalarToken:
        if quoted := _QUOTED.match(self.buffer, self.index):
            unknown = re.sub(_LETTER_ESCAPE, "", quoted[1])
            if not FILE_ENDING.search(quoted[1]):
                unknown = re.sub(_CONTROL_ESCAPE, "", unknown)
            if "\\" in unknown:
                return self._take(len(quoted[0]), quoted[1], style)
        token: yaml.ScalarToken = super().scan_flow_scalar(style)
        return token

    def _take(self, length: int, value: str, style: str | None) -> yaml.ScalarToken:
        start = self.get_mark()
        self.forward(length)
        return yaml.ScalarToken(value, style is None, start, self.get_mark(), style)


class ForgivingComposer(_Scanner):
    """Composes nodes within the limits of a file.

    `tag_of` tags each unquoted value. `mend` gets each list and mapping as soon as it ends, with
    whether it is the root, so that its mistakes come before those of the text after it.
    """

    def __init__(
        self, text: str, file: str, tag_of: Callable[[str], str], mend: Callable[[Any, bool], None]
    ) -> None:
        super().__init__(text)
        self.file, self.tag_of, self.mend = file, tag_of, mend
        self.depth = self.values = 0
        self.sizes: dict[yaml.Node, int] = {}

    def resolve(self, kind: type, value: Any, implicit: Any) -> Any:
        if kind is yaml.ScalarNode and implicit[0]:
            return self.tag_of(value)
        return super().resolve(kind, value, implicit)

    def compose_node(self, parent: Any, index: Any) -> Any:
        is_alias, before = self.check_event(yaml.AliasEvent), self.values
        self.depth += 1
        self._check_limits()
        node: Any = super().compose_node(parent, index)
        self.depth -= 1
        if isinstance(node, yaml.CollectionNode) and not is_alias:
            self.mend(node, not self.depth)
        # An alias inside its own anchor has no size yet, and no end.
        self.values += self.sizes.get(node, YAML_VALUES.most) if is_alias else 1
        self._check_limits()
        self.sizes[node] = self.values - before
        return node

    def _check_limits(self) -> None:
        if self.depth > YAML_DEPTH.most or self.values > YAML_VALUES.most:
            with located(self.file, line=self.line + 1):
                YAML_DEPTH.check(self.depth)
                YAML_VALUES.check(self.values)
