"""What Snakemake cannot see in results/: damaged files, and files that no rule makes any more."""

from wabah.provenance.freshness import (
    changes,
    config_key_of,
    damage,
    open_records,
    readable,
    rests_on,
)
from wabah.provenance.job import CONFIG_RECORD
from wabah.provenance.job_files import JobFiles
from wabah.provenance.project import NotAskedForError, Project
from wabah.provenance.record import Record


def unsound_records(project: Project) -> list[str]:
    """Of jobs that failed, whose files were edited, or that ran elsewhere or on other results."""
    store = project.store
    found = open_records(store, store.names())
    whole = readable(found)
    config = whole.get(CONFIG_RECORD)
    has_other_config = not config or bool(changes(config, project))

    def is_misjudged(name: str, record: Record) -> bool:
        if last := store.local_copy(name):
            # Results were copied in, and Snakemake's metadata describes the job that ran here.
            if _inputs(last) != _inputs(record):
                return True
        elif record.step == "table" and has_other_config:
            return True  # Without metadata, Snakemake misses that a part has come or gone.
        return bool(changes(record, project))

    unsound = dict.fromkeys(
        name
        for name, record in found.items()
        if not isinstance(record, Record)
        or any(damage(store, name, record))
        or not rests_on(name, record, whole)
        or (not store.was_built_here(name) and is_misjudged(name, record))
    )
    # What follows a table is planned once it is read, when files dated ahead would seem fresh.
    read_anew = {
        name
        for name, record in whole.items()
        if record.step == "ingest" and changes(record, project)
    }
    return [*unsound, *(name for name in whole if read_anew & whole[name].upstream.keys())]


def _inputs(record: Record) -> tuple[object, ...]:
    return record.settings, record.sources, record.upstream, record.read, record.code["hash"]


def clear_superseded(project: Project, build: dict[str, Record]) -> None:
    """After a whole build: the other results of its subjects, as of a region that has turned bad.

    The results of what the config does not name stay, since another config file may.
    """
    store = project.store
    current = {path for record in build.values() for path in record.outputs}
    others = open_records(store, (name for name in store.names() if name not in build))
    for name, record in readable(others).items():
        if _is_named(record, project):
            files = JobFiles(store, name)
            files.remove(record.outputs.keys() - current)
            if not files.unwritten:
                store.remove(name)


def _is_named(record: Record, project: Project) -> bool:
    try:
        project.settings(config_key_of(record, project), record.subject, ())
    except NotAskedForError:
        return False
    return True
