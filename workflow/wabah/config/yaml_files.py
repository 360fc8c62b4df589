"""Reads the YAML files that users write, so that every mistake is reported with its line."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from wabah.config.limits import YAML_BYTES
from wabah.config.mistakes import KeyPath, SchemaT, refusal, warn_of_thousands
from wabah.config.yaml_loader import TEXT, composed, constructed
from wabah.errors import WabahError, system_reason, warn
from wabah.files.decoding import decoded
from wabah.messages import Message, Place, verbatim

_YAML_TOKEN = re.compile(r"""'.+?'|".+?"|<.+?>""")


@dataclass(frozen=True)
class YamlFile:
    label: str
    content: Any
    root: yaml.Node | None
    text: str
    """As decoded. The nodes' marks count its characters."""
    encoding: str

    @classmethod
    def read(cls, path: Path, label: str | None = None) -> "YamlFile":
        label = label or str(path)
        try:
            YAML_BYTES.check(path.stat().st_size, label)
            return cls.parse(path.read_bytes(), label)
        except OSError as error:
            mistake = Message("config.unreadable", reason=system_reason(error))
            raise WabahError(mistake.at(label)) from None

    @classmethod
    def parse(cls, source: str | bytes, label: str) -> "YamlFile":
        """Doubts, such as a # inside a citation, are issued as `WabahWarning`."""
        YAML_BYTES.check(len(source), label)
        text, encoding = (source, "utf-8") if isinstance(source, str) else decoded(source)
        try:
            root, warnings = composed(text, label)
            file = cls(label, constructed(root), root, text, encoding)
        except WabahError:
            raise
        except yaml.MarkedYAMLError as error:
            line, mistake = _syntax_error(error)
            raise WabahError(mistake.at(label, line=line)) from None
        except yaml.reader.ReaderError as error:
            line = text.count("\n", 0, error.position) + 1
            raise WabahError(Message("config.not_plain_text").at(label, line=line)) from None
        except (ValueError, LookupError, AttributeError):
            raise WabahError(Message("config.bad_tag").at(label)) from None
        for warning in warnings:
            warn(warning)
        return file

    def error(self, path: KeyPath, message: Message) -> WabahError:
        """An error that names this file, and the line and key at `path`."""
        return WabahError(message.at(**vars(self._place(path))))

    def validate(self, schema: type[SchemaT]) -> SchemaT:
        """The content as `schema`, or one error that lists every mistake."""
        content = self.content
        while True:
            try:
                valid = schema.model_validate(content)
            except ValidationError as failure:
                if not self._take_words_as_text(failure):
                    raise refusal(failure, schema, self._place) from None
                content = constructed(self.root)
            else:
                warn_of_thousands(content, self._place)
                return valid

    def _take_words_as_text(self, failure: ValidationError) -> bool:
        """Null and TRUE cannot remember their text as numbers do, so they are read again."""
        paths = (error["loc"] for error in failure.errors() if error["type"] == "string_type")
        nodes = (self._find(path)[0] for path in paths)
        words = [n for n in nodes if n and n.tag.endswith((":null", ":bool")) and n.value]
        for node in words:
            node.tag = TEXT
        return bool(words)

    def _place(self, path: KeyPath) -> Place:
        _, line, key = self._find(path)
        return Place(self.label, line, key=key or None)

    def _find(self, path: KeyPath) -> tuple[yaml.Node | None, int, str]:
        node, line, keys = self.root, 1, []
        for key in path:
            if isinstance(node, yaml.MappingNode):
                entries = [entry for entry in node.value if entry[0].value == str(key)]
                if not entries:
                    continue
                marker, node = entries[-1]
            elif isinstance(node, yaml.SequenceNode) and key in range(len(node.value)):
                marker = node = node.value[key]
            else:
                continue
            line = marker.start_mark.line + 1
            if isinstance(node, yaml.ScalarNode) and node.value and node.start_mark.line == line:
                line += 1  # The value stands below its key.
            keys.append(f"[{key}]" if isinstance(key, int) else f".{key}")
        return node, line, "".join(keys).lstrip(".")


def _syntax_error(error: yaml.MarkedYAMLError) -> tuple[int, Message]:
    """The line and the remedy. PyYAML notices some mistakes only lines after they were made.

    Its errors have no codes, so they are told apart by its words.
    """
    context, problem = error.context or "", error.problem or ""
    noticed = error.problem_mark.line + 1 if error.problem_mark else 1
    begun = error.context_mark.line + 1 if error.context_mark else noticed
    if "simple key" in context:
        return begun, Message("config.no_colon")
    if "quoted scalar" in context:
        return begun, Message("config.open_quote")
    if "flow" in context and (noticed > begun or "stream end" in problem):
        return noticed, Message("config.open_bracket", begun=begun)
    if "'\\t'" in problem:
        return noticed, Message("config.tab")
    return noticed, Message("config.invalid_yaml", problem=_problem(problem))


def _problem(words: str) -> Message:
    """PyYAML's words for a slip of the hand, as a message. Its rarer ones stay English."""
    *wanted, found = _YAML_TOKEN.findall(words) or [""]
    return {
        "mapping values are not allowed here": Message("config.colon_not_allowed"),
        "sequence entries are not allowed here": Message("config.item_not_allowed"),
        "expected _, but found _": Message("config.unexpected", wanted=wanted, found=found),
        "expected _ or _, but got _": Message("config.neither", wanted=wanted, found=found),
        "expected the node content, but found _": Message("config.no_content", found=found),
        "found character _ that cannot start any token": Message("config.bad_start", found=found),
        "found undefined alias _": Message("config.unknown_alias", found=found),
    }.get(_YAML_TOKEN.sub("_", words)) or verbatim(words)
