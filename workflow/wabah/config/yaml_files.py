"""Reads the YAML files that users write, so that every mistake is reported with its line."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from wabah.config.limits import YAML_BYTES, LimitError
from wabah.config.mistakes import Place, refusal, warn_of_thousands
from wabah.config.yaml_loader import TEXT, Loader, MisreadError
from wabah.errors import WabahError, warn
from wabah.files.decoding import decoded

SchemaT = TypeVar("SchemaT", bound=BaseModel)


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
            raise WabahError(f"{label}: {error.strerror}. Check the path.") from None

    @classmethod
    def parse(cls, source: str | bytes, label: str) -> "YamlFile":
        """Doubts, such as a # inside a citation, are issued as `WabahWarning`."""
        YAML_BYTES.check(len(source), label)
        text, encoding = (source, "utf-8") if isinstance(source, str) else decoded(source)
        try:
            loader = Loader(text)
            root = loader.get_single_node()
            file = cls(label, _content(root), root, text, encoding)
        except MisreadError as error:
            raise WabahError(f"{label}, line {error.line}: {error.problem}") from None
        except LimitError as error:
            raise WabahError(f"{label}, line {loader.line + 1}: {error}") from None
        except yaml.MarkedYAMLError as error:
            raise WabahError(f"{label}, line {_syntax_error(error)}") from None
        except yaml.reader.ReaderError as error:
            line = text.count("\n", 0, error.position) + 1
            raise WabahError(
                f"{label}, line {line}: this is not plain text. Save the file as UTF-8."
            ) from None
        except (ValueError, LookupError, AttributeError):
            raise WabahError(
                f"{label}: a value does not suit its !! tag. Remove the tag."
            ) from None
        for line, warning in loader.warnings:
            warn(f"{label}, line {line}: {warning}")
        return file

    def error(self, place: Place, message: str) -> WabahError:
        """An error that names this file, and the line and key at `place`."""
        return WabahError(self._name(place) + message)

    def validate(self, schema: type[SchemaT]) -> SchemaT:
        """The content as `schema`, or one error that lists every mistake."""
        content = self.content
        while True:
            try:
                valid = schema.model_validate(content)
            except ValidationError as failure:
                if not self._take_words_as_text(failure):
                    raise refusal(failure, schema, self._name) from None
                content = _content(self.root)
            else:
                warn_of_thousands(content, self._name)
                return valid

    def _take_words_as_text(self, failure: ValidationError) -> bool:
        """Null and TRUE cannot remember their text as numbers do, so they are read again."""
        places = (error["loc"] for error in failure.errors() if error["type"] == "string_type")
        nodes = (self._find(place)[0] for place in places)
        words = [n for n in nodes if n and n.tag.endswith((":null", ":bool")) and n.value]
        for node in words:
            node.tag = TEXT
        return bool(words)

    def _name(self, place: Place) -> str:
        _, line, path = self._find(place)
        return f"{self.label}, line {line}: {path + ': ' if path else ''}"

    def _find(self, place: Place) -> tuple[yaml.Node | None, int, str]:
        node, line, keys = self.root, 1, []
        for key in place:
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


def _content(root: yaml.Node | None) -> Any:
    return Loader("").construct_document(root) if root else {}


def _syntax_error(error: yaml.MarkedYAMLError) -> str:
    """The line and the remedy. PyYAML notices some mistakes only lines after they were made."""
    context, problem = error.context or "", error.problem or ""
    noticed = error.problem_mark.line + 1 if error.problem_mark else 1
    begun = error.context_mark.line + 1 if error.context_mark else noticed
    if "simple key" in context:
        return f"{begun}: not valid YAML: the line has no colon. Write it as 'key: value'."
    if "quoted scalar" in context:
        return f"{begun}: not valid YAML: a quote is not closed. Close it."
    if "flow" in context and (noticed > begun or "stream end" in problem):
        return f"{noticed}: not valid YAML: the bracket of line {begun} is still open. Close it."
    if "'\\t'" in problem:
        return f"{noticed}: not valid YAML: the line holds a tab. Use spaces in its place."
    return (
        f"{noticed}: not valid YAML ({problem}). Check the indentation and the brackets, "
        "and quote text that holds ':', ',' or '#'."
    )
