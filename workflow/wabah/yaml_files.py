"""Reads the YAML files that users write, so that every mistake is reported with its line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from wabah.errors import WabahError, suggest

Place = Sequence[str | int]
SchemaT = TypeVar("SchemaT", bound=BaseModel)

_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[., ]\d{3})+")


class Schema(BaseModel):
    """Base of everything that users write: unknown keys are errors."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True
    )


class _Loader(yaml.SafeLoader):
    """YAML 1.1 reads `1e-5` as text and `no` or `on` as booleans; users mean neither."""

    yaml_implicit_resolvers = {  # noqa: RUF012
        first: [(tag, form) for tag, form in forms if not tag.endswith((":bool", ":timestamp"))]
        for first, forms in yaml.SafeLoader.yaml_implicit_resolvers.items()
    }

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    problem = f"the key '{key.value}' stands twice"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:bool", re.compile(r"^(?:[Tt]rue|TRUE|[Ff]alse|FALSE)$"), list("tTfF")
)
_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?\d+\.?\d*[eE][-+]?\d+$"), list("-+0123456789")
)


@dataclass(frozen=True)
class YamlFile:
    label: str
    content: Any
    root: yaml.Node | None

    @classmethod
    def read(cls, path: Path, label: str | None = None) -> "YamlFile":
        label = label or str(path)
        try:
            return cls.parse(path.read_bytes(), label)
        except OSError as error:
            raise WabahError(f"{label}: {error.strerror}. Check the path.") from None

    @classmethod
    def parse(cls, text: str | bytes, label: str) -> "YamlFile":
        try:
            loader = _Loader(text)
            root = loader.get_single_node()
            file = cls(label, loader.construct_document(root) if root else {}, root)
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            raise WabahError(
                f"{label}, line {line}: not valid YAML: {error.problem}. Check the indentation "
                "(spaces, no tabs) and brackets, and quote text that holds ':', ',' or '#'."
            ) from None
        except yaml.YAMLError:
            raise WabahError(f"{label}: not UTF-8 text. Save the file as UTF-8.") from None
        for mistake in _misread(root, (), set()):
            raise file.error(*mistake)
        return file

    def error(self, place: Place, message: str) -> WabahError:
        """An error that names this file, and the line and key at `place`."""
        node, line, keys = self.root, 1, []
        for key in place:
            if isinstance(node, yaml.MappingNode):
                entries = {name.value: (name, value) for name, value in node.value}
                if str(key) not in entries:
                    continue
                marker, node = entries[str(key)]
            elif isinstance(node, yaml.SequenceNode) and isinstance(key, int):
                marker = node = node.value[key]
            else:
                continue
            line = marker.start_mark.line + 1
            keys.append(f"[{key}]" if isinstance(key, int) else f".{key}")
        path = "".join(keys).lstrip(".")
        return WabahError(f"{self.label}, line {line}: {path + ': ' if path else ''}{message}")

    def validate(self, schema: type[SchemaT]) -> SchemaT:
        """The content as `schema`, or one error that lists every mistake."""
        try:
            return schema.model_validate(self.content)
        except ValidationError as failure:
            mistakes = [
                str(self.error(error["loc"], _describe(dict(error), schema)))
                for error in failure.errors()
            ]
            raise WabahError("\n".join(dict.fromkeys(mistakes))) from None


def validate_arguments(schema: type[SchemaT], given: dict[str, Any]) -> SchemaT:
    """The same checks and remedies, for the arguments of a Python call."""
    try:
        return schema.model_validate(given)
    except ValidationError as failure:
        mistakes = [
            ": ".join(filter(None, [".".join(map(str, e["loc"])), _describe(dict(e), schema)]))
            for e in failure.errors()
        ]
        raise WabahError("\n".join(mistakes)) from None


def _misread(node: yaml.Node | None, place: Place, seen: set[int]) -> Iterator[tuple[Place, str]]:
    """Valid YAML that cannot mean what was intended."""
    if id(node) in seen:
        return
    seen.add(id(node))
    if isinstance(node, yaml.SequenceNode):
        for index, item in enumerate(node.value):
            yield from _misread(item, (*place, index), seen)
    elif isinstance(node, yaml.MappingNode):
        for index, (key, value) in enumerate(node.value):
            # Inside { }, what follows the comma of 0,3 or min(a, b) is read as a key of its own.
            if index and node.flow_style and value.value == "" and value.tag.endswith(":null"):
                problem = (
                    f"'{key.value}' has no value, or a comma has cut it off. Write decimals with a "
                    'point, and put a text or formula that holds a comma in quotes: "min(a, b)".'
                )
                yield (*place, key.value), problem
            yield from _misread(value, (*place, key.value), seen)
    elif node and _GROUPED.fullmatch(node.value) and {"population", "populations"} & {*place[-2:]}:
        # 250.000 people would be read as 250.
        digits = re.sub(r"\D", "", node.value)
        yield place, f"write {node.value} without thousands marks: {digits}."


def _describe(error: dict[str, Any], schema: type[BaseModel]) -> str:
    place, given = error["loc"], error["input"]
    match error["type"]:
        case "extra_forbidden":
            return f"unknown key. {suggest(str(place[-1]), _keys_at(schema, place[:-1]), 40)}"
        case "missing":
            return f"the key '{place[-1]}' is missing. Add it."
        case "model_type" | "dict_type":
            return f"expected 'key: value' entries, not {given!r}."
        case "list_type" | "tuple_type":
            return f"expected a list, as in [{given}]."
        case "literal_error":
            choices = re.findall(r"'([^']*)'", error["ctx"]["expected"]) or [
                error["ctx"]["expected"]
            ]
            return f"{given!r} is not allowed. {suggest(str(given), choices)}"
        case "float_parsing" | "int_parsing":
            return f"{given!r} is no number. Write decimals with a point, and no thousands marks."
        case "value_error":
            return str(error["ctx"]["error"])
        case kind if kind.startswith("date"):
            return f"{given!r} is not a date. Write it as YYYY-MM-DD."
    return f"{error['msg']}, not {given!r}."


def _keys_at(schema: type[BaseModel], place: Place) -> list[str]:
    fields = _fields(schema)
    for key in place:
        if key in fields and (inner := _schema_in(fields[str(key)])):
            fields = _fields(inner)
    return list(fields)


def _fields(schema: type[BaseModel]) -> dict[str, Any]:
    return {field.alias or name: field.annotation for name, field in schema.model_fields.items()}


def _schema_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_schema_in, get_args(annotation))), None)
