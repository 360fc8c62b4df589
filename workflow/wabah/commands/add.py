"""`wabah add`: puts a table's region, or its panel of regions, into the config."""

import warnings
from argparse import ArgumentParser, Namespace
from pathlib import Path

from wabah.commands.table_copy import keep_copy, place_in_project
from wabah.commands.table_entry import add_entry_flags, new_entry
from wabah.commands.table_flags import FILE_KINDS
from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.naming import clash_key


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help=FILE_KINDS)
    parser.add_argument(
        "-d", "--directory", metavar="DIR", type=Path, default=Path(), help="the project's folder"
    )
    parser.add_argument(
        "--configfile", metavar="FILE", type=Path, help="default: config/config.yaml"
    )
    add_entry_flags(parser)


def run(arguments: Namespace) -> int:
    from wabah.config.editing import encoded_like, entry_text, with_entry
    from wabah.config.project import DEFAULT_CONFIG, Config
    from wabah.config.yaml_files import YamlFile

    project: Path = arguments.directory
    path = project / (arguments.configfile or DEFAULT_CONFIG)
    if not path.is_file():
        raise WabahError(
            f"there is no config file {path}. Go to the project's folder, or start a project "
            "with `wabah init FOLDER --from FILE`."
        )
    file = YamlFile.read(path)
    before = Config() if file.content is None else file.validate(Config)
    entry = new_entry(arguments.file, arguments)
    for (section, name), _ in before.entries():
        if clash_key(name) == clash_key(entry.name):
            raise WabahError(f"{path} already has {section}.{name}. Choose another with --name.")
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
        raise WabahError(f"{path} has a form that cannot be added to. Add this by hand:\n{shown}")
    print(*entry.description, sep="\n")
    keep_copy(arguments.file, project / place)
    write_atomically(path.resolve(), encoded_like(path.read_bytes(), file.encoding, text))
    print(f"Added to {path}:")
    print(shown)
    print("To build it:\n  wabah run")
    return 0
