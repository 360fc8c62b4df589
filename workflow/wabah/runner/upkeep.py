"""What Snakemake cannot see in results/: damaged files, and files that no rule makes any more."""

from wabah.provenance.freshness import (
    changes,
    config_key_of,
    damage,
    open_records,
    record_names,
    rests_on,
)
from wabah.provenance.job import CONFIG_RECORD
from wabah.provenance.job_files import JobFiles, remove_record
from wabah.provenance.ledger import LEDGER, record_in, was_built_here
from wabah.provenance.project import NotAskedForError, Project
from wabah.provenance.record import Record


def unsound_records(project: Project) -> list[str]:
    """Of jobs that failed, whose files were edited, or that ran elsewhere or on other results."""
    found = open_records(record_names())
    whole = {name: record for name, record in found.items() if isinstance(record, Record)}
    config = whole.get(CONFIG_RECORD)
    has_other_config = not config or bool(changes(config, project))

    def is_misjudged(name: str, record: Record) -> bool:
        if last := record_in(LEDGER, name):
            # Results were copied in, and Snakemake's metadata describes the job that ran here.
            if _inputs(last) != _inputs(record):
                return True
        elif record.step == "table" and has_other_config:
            return True  # Without metadata, Snakemake misses that a part has come or gone.
        return bool(changes(record, project))

    return [
        name
        for name, record in found.items()
        if isinstance(record, str)
        or any(damage(name, record))
        or not rests_on(name, record, whole)
        or (not was_built_here(name) and is_misjudged(name, record))
    ]


def _inputs(record: Record) -> tuple[object, ...]:
    return record.settings, record.sources, record.upstream, record.read, record.code["hash"]


def clear_superseded(project: Project, build: dict[str, Record]) -> None:
    """After a whole build: the other results of its subjects, as of a region that has turned bad.

    The results of what the config does not name stay, since another config file may.
    """
    current = {path for record in build.values() for path in record.outputs}
    others = open_records(name for name in record_names() if name not in build)
    for name, record in others.items():
        if isinstance(record, Record) and _is_named(record, project):
            files = JobFiles(name)
            files.remove(record.outputs.keys() - current)
            if not files.unwritten:
                remove_record(name)


def _is_named(record: Record, project: Project) -> bool:
    try:
        project.settings(config_key_of(record, project), record.subject, ())
    except NotAskedForError:
        return False
    return True
