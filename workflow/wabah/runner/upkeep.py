"""What Snakemake cannot see in results/: damaged files, and files that no rule makes any more."""

from wabah.provenance.freshness import (
    changes,
    config_key_of,
    damage,
    open_records,
    record_names,
    rests_on,
)
from wabah.provenance.ledger import remove_results, was_built_here
from wabah.provenance.project import NotAskedForError, Project
from wabah.provenance.record import Record


def unsound_records(project: Project) -> list[str]:
    """Of jobs that failed, whose files were edited, or that ran elsewhere or on other results."""
    found = open_records(record_names())
    whole = {name: record for name, record in found.items() if isinstance(record, Record)}
    return [
        name
        for name, record in found.items()
        if isinstance(record, str)
        or any(damage(record))
        or not rests_on(name, record, whole)
        or (not was_built_here(name) and changes(record, project))
    ]


def clear_superseded(project: Project, build: dict[str, Record]) -> None:
    """After a whole build: the other results of its subjects, as of a region that has turned bad.

    The results of what the config does not name stay, since another config file may.
    """
    current = {path for record in build.values() for path in record.outputs}
    others = open_records(name for name in record_names() if name not in build)
    for name, record in others.items():
        if isinstance(record, Record) and _is_named(record, project):
            remove_results([*(path for path in record.outputs if path not in current), name])


def _is_named(record: Record, project: Project) -> bool:
    try:
        project.settings(config_key_of(record, project), record.subject, ())
    except NotAskedForError:
        return False
    return True
