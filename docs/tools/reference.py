"""Fills the generated blocks of the reference: python docs/tools/reference.py

A block stands between `<!-- generated: KIND NAME -->` and `<!-- end -->`. Its names, defaults and
limits come from wabah's code, and its descriptions from descriptions.yaml.
"""

import argparse
import dataclasses
import inspect
import re
from collections.abc import Collection, Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import yaml
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from wabah import api
from wabah.commands.cli import command_parser, commands
from wabah.config import limits
from wabah.config.model import ModelEntry
from wabah.config.project import Config
from wabah.studies.study_file import Study
from wabah.tables.findings import CHECKS
from wabah.tables.formats import FORMATS

ROOT = Path(__file__).parents[2]
DESCRIPTIONS = yaml.safe_load(Path(__file__).with_name("descriptions.yaml").read_bytes())
FILE_SCHEMAS = {"config": Config, "model": ModelEntry, "study": Study}
BLOCK = re.compile(r"(<!-- generated: (\w+) ?([\w ]*) -->\n).*?(<!-- end -->)", re.DOTALL)


class MismatchError(Exception):
    """The code and descriptions.yaml do not name the same things."""


def require_same(what: str, in_code: Collection[str], described: Collection[str]) -> None:
    if missing := sorted({*in_code} - {*described}):
        raise MismatchError(f"{what}: describe {missing} in docs/tools/descriptions.yaml.")
    if surplus := sorted({*described} - {*in_code}):
        raise MismatchError(f"{what}: remove {surplus} from docs/tools/descriptions.yaml.")


def markdown_table(headings: list[str], rows: list[list[str]]) -> str:
    """A column with nothing in it is left out."""
    kept = [index for index in range(len(headings)) if any(row[index] for row in rows)]
    head, *body = (
        "| " + " | ".join(row[index].replace("|", r"\|") for index in kept) + " |"
        for row in (headings, *rows)
    )
    return "\n".join([head, "|---" * len(kept) + "|", *body])


def with_choices(description: str, choices: Collection[str]) -> str:
    """Adds the allowed values, unless the description names them all."""
    if all(f"`{choice}`" in description for choice in choices):
        return description
    return f"{description} One of {', '.join(f'`{choice}`' for choice in choices)}."


# Keys of config, model and study files


def parts_of(annotation: Any) -> Iterator[Any]:
    yield annotation
    for part in get_args(annotation):
        yield from parts_of(part)


def fields_by_place(schema: type[BaseModel], place: str) -> dict[str, dict[str, FieldInfo]]:
    """The keys that may stand at each place, such as `config.regions.backtest`."""
    fields = {field.alias or name: field for name, field in schema.model_fields.items()}
    found = {place: fields}
    for key, field in fields.items():
        for part in parts_of(field.annotation):
            if get_origin(part) is None and isinstance(part, type) and issubclass(part, BaseModel):
                found |= fields_by_place(part, f"{place}.{key}")
    return found


FIELDS = {
    place: fields
    for name, schema in FILE_SCHEMAS.items()
    for place, fields in fields_by_place(schema, name).items()
}


def default_of(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    default = field.get_default(call_default_factory=True)
    if isinstance(default, BaseModel) or default in (None, "", [], (), {}):
        return ""
    if isinstance(default, list):
        return f"`[{', '.join(default)}]`"
    return f"`{default}`" if isinstance(default, str) else f"`{default!s}`".lower()


def keys(group: str) -> str:
    described = DESCRIPTIONS["keys"][group]
    rows = []
    for key, description in described["keys"].items():
        field = FIELDS[described["at"][0]][key]
        literals = (part for part in parts_of(field.annotation) if get_origin(part) is Literal)
        choices = [choice for literal in literals for choice in get_args(literal)]
        rows.append([f"`{key}`", default_of(field), with_choices(description, choices)])
    return markdown_table(["Key", "Default", "Meaning"], rows)


def require_described_keys() -> None:
    described: dict[str, list[str]] = {}
    for group in DESCRIPTIONS["keys"].values():
        for place in group["at"]:
            described.setdefault(place, []).extend(group["keys"])
    require_same("sections", FIELDS, described)
    for place, fields in FIELDS.items():
        require_same(place, fields, described[place])


# Commands and flags


def arguments_of(parser: argparse.ArgumentParser) -> list[argparse.Action]:
    # argparse has no public list of arguments, and its printed help differs between Pythons.
    return [action for action in parser._actions if action.dest != "help"]


def sentence(text: str) -> str:
    text = re.sub(r"; default:? ", ". Default: ", text.replace("%%", "%")).replace("<", r"\<")
    return text[0].upper() + text[1:] + "." * (not text.endswith("."))


def flag_row(action: argparse.Action) -> list[str]:
    value = action.metavar or "|".join(action.choices or [action.dest.upper()])
    if action.nargs == 0:
        value = ""
    elif action.nargs in ("*", "+"):
        value += " ..."
    elif isinstance(action.nargs, int):
        value = " ".join([value] * action.nargs)
    spellings = [f"`{f'{flag} {value}'.strip()}`" for flag in action.option_strings or [""]]
    if not action.help:
        raise MismatchError(f"{spellings[0]}: give this flag a help text.")
    required = " Required." if action.required and action.option_strings else ""
    return [", ".join(spellings), sentence(action.help) + required]


@cache
def shared_flags() -> dict[str, list[list[str]]]:
    """The flags that are listed once, for all the commands that take them."""
    check, init, add = (
        [flag_row(action) for action in arguments_of(command_parser(name))]
        for name in ("check", "init", "add")
    )
    every = [row for row in check if row[0].startswith("`--language")]
    reading = [row for row in check if row in init and row in add]
    return {"every": every, "reading": [row for row in reading if row not in every]}


def flags(name: str) -> str:
    shared = shared_flags()
    if name in shared:
        return markdown_table(["Flag", "Meaning"], shared[name])
    parser = command_parser(name)
    rows = [row for row in map(flag_row, arguments_of(parser)) if row not in shared["every"]]
    notes = [parser.epilog] if parser.epilog else []
    if all(row in rows for row in shared["reading"]):
        rows = [row for row in rows if row not in shared["reading"]]
        notes.insert(0, "It also takes the [flags for reading a table](#reading-a-table).")
    return "\n\n".join([markdown_table(["Argument", "Meaning"], rows), *notes])


def all_commands(_: str) -> str:
    return "\n\n".join(
        f"## wabah {name}\n\n{sentence(summary)}\n\n{flags(name)}"
        for name, summary in commands().items()
    )


# Result tables, checks and limits


def result_table(name: str) -> str:
    table, described = FORMATS[name], DESCRIPTIONS["tables"][name]
    own = described.get("columns", {})
    meanings = {key: text for key, text in DESCRIPTIONS["columns"].items() if key in table.fields}
    meanings |= own
    require_same(f"{name}.csv", table.fields, meanings)
    rows = [
        [f"`{key}`", with_choices(meanings[key], column.choices)]
        for key, column in table.fields.items()
    ]
    about = described["about"]
    if table.prefix:
        about += f"\n\nId: `{'.'.join([table.prefix, *map(str.upper, table.keys)])}`"
    return f"### {name}.csv\n\n{about}\n\n{markdown_table(['Column', 'Meaning'], rows)}"


def tables(kind: str) -> str:
    require_same("tables", FORMATS, DESCRIPTIONS["tables"])
    used = {key for table in FORMATS.values() for key in table.fields}
    require_same("shared columns", used & {*DESCRIPTIONS["columns"]}, DESCRIPTIONS["columns"])
    names = [n for n in DESCRIPTIONS["tables"] if bool(FORMATS[n].prefix) == (kind == "with ids")]
    return "\n\n".join(map(result_table, names))


def checks(_: str) -> str:
    require_same("checks", CHECKS, DESCRIPTIONS["checks"])
    rows = [
        [f"`{name}`", check["finds"], check.get("error", "")]
        for name, check in DESCRIPTIONS["checks"].items()
    ]
    return markdown_table(["Check", "What it finds", "When it is an error"], rows)


def size_limits(_: str) -> str:
    found = {name: one for name, one in vars(limits).items() if isinstance(one, limits.Limit)}
    require_same("limits", found, DESCRIPTIONS["limits"])
    rows = [[what, f"{found[name].most:,}"] for name, what in DESCRIPTIONS["limits"].items()]
    return markdown_table(["What", "At most"], rows)


# The Python API


def call_of(name: str) -> str:
    """The signature, without the types."""
    signature = inspect.signature(getattr(api, name))
    bare = [one.replace(annotation=one.empty) for one in signature.parameters.values()]
    return f"api.{name}{inspect.Signature(bare)}"


def attributes_of(result: type) -> list[str]:
    fields = [field.name for field in dataclasses.fields(result)]
    computed = inspect.getmembers(result, lambda one: isinstance(one, property | cached_property))
    return [name for name in (*fields, *dict(computed)) if not name.startswith("_")]


def public_api(_: str) -> str:
    require_same("wabah.api", api.__all__, DESCRIPTIONS["api"])
    sections = []
    for name, described in DESCRIPTIONS["api"].items():
        member, parts = getattr(api, name), [f"## `{name}`"]
        if not isinstance(member, type):
            parts.append(f"`{call_of(name)}`")
        parts.append(described["about"].strip())
        if dataclasses.is_dataclass(member):
            named = [*described["fields"], *described.get("internal", [])]
            require_same(name, attributes_of(member), named)
            rows = [[f"`{field}`", text] for field, text in described["fields"].items()]
            parts.append(markdown_table(["Attribute", "Meaning"], rows))
        sections.append("\n\n".join(parts))
    return "\n\n".join(sections)


# Pages

WRITERS = {
    "keys": keys,
    "flags": flags,
    "commands": all_commands,
    "tables": tables,
    "checks": checks,
    "limits": size_limits,
    "api": public_api,
}


def filled(page: str) -> str:
    return BLOCK.sub(lambda block: f"{block[1]}\n{WRITERS[block[2]](block[3])}\n\n{block[4]}", page)


def config_readme(page: str) -> str:
    """The copy of the config's page that new projects get, where there is no docs/ folder."""
    title, text = re.sub(r"<!--.*?-->\n\n?", "", page).split("\n\n", 1)
    text = re.sub(r"\]\(\.\./", "](docs/", text)
    text = re.sub(r"\]\((?!#|docs/|http)", "](docs/reference/", text).replace(
        "](docs/", "](../docs/"
    )
    origin = "This page is a copy of docs/reference/config.md. Its links lead into wabah's source."
    return f"{title}\n\n{origin}\n\n{text}"


def pages() -> dict[Path, str]:
    """What each page of the reference should hold."""
    require_described_keys()
    paths = sorted((ROOT / "docs/reference").glob("*.md"))
    found = {path: filled(path.read_text("utf-8")) for path in paths}
    shown = re.findall(r"<!-- generated: keys (.*?) -->", "".join(found.values()))
    require_same("groups of keys on the pages", shown, DESCRIPTIONS["keys"])
    return found | {
        ROOT / "config/README.md": config_readme(found[ROOT / "docs/reference/config.md"])
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8", newline="\n")
