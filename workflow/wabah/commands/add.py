"""`wabah add`: puts a table's region, or its panel of regions, into the config."""

import warnings
from argparse import ArgumentParser, Namespace
from pathlib import Path

from wabah.commands.console import tr
from wabah.commands.table_entry import add_entry_flags, keep_copy, new_entry, place_in_project
from wabah.commands.table_flags import file_help
from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.naming import clash_key
from wabah.messages import Message


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help=file_help())
    folder, config = tr("the project's folder"), tr("the config file; default: config/config.yaml")
    parser.add_argument("-d", "--directory", metavar="DIR", type=Path, default=Path(), help=folder)
    parser.add_argument("--configfile", metavar="FILE", type=Path, help=config)
    add_entry_flags(parser)


def run(arguments: Namespace) -> int:
    from wabah.config.editing import encoded_like, entry_text, with_entry
    from wabah.config.project import DEFAULT_CONFIG, Config
    from wabah.config.yaml_files import YamlFile

    project: Path = arguments.directory
    path = project / (arguments.configfile or DEFAULT_CONFIG)
    if not path.is_file():
        raise WabahError(Message("cases.no_config", file=path))
    file = YamlFile.read(path)
    before = Config() if file.content is None else file.validate(Config)
    entry = new_entry(arguments.file, arguments)
    for (section, name), _ in before.entries():
        if clash_key(name) == clash_key(entry.name):
            raise WabahError(Message("cases.entry_exists", file=path, section=section, name=name))
    place = place_in_project(arguments.file, project, entry.name)
    settings = {"data": place.as_posix(), **entry.settings}
    text = with_entry(file, entry.section, entry.name, settings)
    shown = f"{entry.section}:\n{entry_text(entry.name, settings)}"

    try:
        with warnings.catch_warnings(action="ignore"):
            after = YamlFile.parse(text, str(path)).validate(Config).model_dump()
        is_sound = after[entry.section].pop(entry.name, None) and after == before.model_dump()
    except WabahError:
        is_sound = False
    if not is_sound:
        raise WabahError(Message("cases.cannot_add", file=path, entry=shown))
    print(*entry.description, sep="\n")
    keep_copy(arguments.file, project / place)
    write_atomically(path.resolve(), encoded_like(path.read_bytes(), file.encoding, text))
    print(tr("Added to {file}:", file=path), shown, tr("To build it:"), "  wabah run", sep="\n")
    return 0
