"""For `wabah export`: the project's tables that list people, without the people."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from wabah.cases.without_people import unused_words, without_people
from wabah.commands.console import tr
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.provenance.portable import Substitute
from wabah.provenance.project import Project


def patient_copies(project: Project, show: Callable[[str], None] = print) -> dict[Path, Substitute]:
    """By the path of each such table. Shows what each copy holds, and what is packed unused."""
    readings: dict[Path, list[TableOptions]] = {}
    for path, options in _tables(project):
        readings.setdefault(path.resolve(), []).append(options)
    copies = {}
    for path, of_file in readings.items():
        try:
            copy = without_people(path, of_file)
            if copy and path.is_relative_to(project.paths.downloads.resolve()):
                if copy.is_needed:
                    raise WabahError(Message("cases.is_downloaded"))
                copy = None
        except WabahError as error:
            raise WabahError(Message("cases.not_exported", file=path.name, reason=error)) from None
        if copy:
            notice = tr(
                "{file} may name people. The crate holds a copy with only what is used.",
                file=path.name,
            )
            show(notice)
            if copy.kept:
                show("  " + tr("Columns kept: {names}", names=copy.kept))
            if copy.left_out:
                show("  " + tr("Columns and sheets left out: {names}", names=copy.left_out))
            copies[path] = Substitute(copy.content, copy.suffix)
            continue
        with suppress(WabahError):
            if unused := unused_words(path, of_file):
                show(tr("{file} is packed whole. Check that it names no people.", file=path.name))
                show("  " + tr("Columns and sheets that are not used: {names}", names=unused))
    return copies


def _tables(project: Project) -> Iterator[tuple[Path, TableOptions]]:
    studies = filter(None, map(project.study_table, project.config.studies_to_check(project.root)))
    for options in (*project.entries.values(), *map(TableOptions.model_validate, studies)):
        if options.data and (path := project.source_at(options.data).path).is_file():
            yield path, options
        if options.url:
            downloaded = (project.paths.downloads / str(options.sha256)).rglob("*")
            yield from ((path, options) for path in downloaded if path.is_file())
