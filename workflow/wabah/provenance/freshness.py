"""Checks records against the files and the project. Only contents count, and no file's time."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import PurePosixPath
from typing import Any

import yaml

from wabah.files.workspace import RESULTS
from wabah.messages import Message
from wabah.provenance.code import code_of
from wabah.provenance.job import DOCUMENT_RECORDS, LAST_RECORD, RECORD_SUFFIX, job_name
from wabah.provenance.project import NotAskedForError, Project
from wabah.provenance.record import DamagedRecordError, Record, sha256_of_file
from wabah.provenance.store import RecordStore

Records = dict[str, Record | Message]
"""By name, each record or else what is wrong with its file."""


def open_records(store: RecordStore, names: Iterable[str]) -> Records:
    records: Records = {}
    for name in names:
        try:
            records[name] = store.read(name)
        except (FileNotFoundError, NotADirectoryError):
            records[name] = Message("freshness.missing", path=_shown(name))
        except DamagedRecordError:
            records[name] = Message("freshness.edited", path=_shown(name))
    return records


def readable(records: Records) -> dict[str, Record]:
    return {name: record for name, record in records.items() if isinstance(record, Record)}


def last_build(store: RecordStore) -> Records:
    """The records of the last whole build. If none ended, all that there are."""
    at_the_top = (path.name for path in store.results.glob(f"*{RECORD_SUFFIX}"))
    documents = open_records(store, [*DOCUMENT_RECORDS, *at_the_top])
    last = documents[LAST_RECORD]
    earlier = last.upstream if isinstance(last, Record) else store.names()
    return open_records(store, earlier) | documents


def missing_files(store: RecordStore, records: Records) -> list[str]:
    """The records and results that a whole build would have."""
    return [
        _shown(path)
        for name, record in records.items()
        for path in (*(record.outputs if isinstance(record, Record) else ()), name)
        if not (store.results / path).exists()
    ]


def faults_of(records: Records, project: Project) -> dict[str, list[Message]]:
    """What is wrong with each of these jobs' results. Nothing else is hashed."""
    faults = {
        name: [record]
        if isinstance(record, Message)
        else [*damage(project.store, name, record), *changes(record, project)]
        for name, record in records.items()
    }
    whole = readable(records)
    for name, record in whole.items():
        if not faults[name] and not rests_on(name, record, whole):
            faults[name] = [_stale(record, Message("freshness.upstream_changed"))]
    return faults


def rests_on(name: str, record: Record, records: Mapping[str, Record]) -> bool:
    """An earlier job may have run again, if it wrote the same bytes."""
    again = [
        found
        for earlier, digest in record.upstream.items()
        if (found := records.get(earlier)) and found.digest != digest
    ]
    if name == LAST_RECORD:
        return not again
    now = {path: sha for earlier in again for path, sha in earlier.outputs.items()}
    return all(now.get(path, sha) == sha for path, sha in record.read.items())


def is_failure(fault: Message) -> bool:
    """The job ran on today's inputs, so another run would fail alike."""
    return fault.code == "freshness.failed"


def damage(store: RecordStore, name: str, record: Record) -> Iterator[Message]:
    """The job failed, or its files are no longer as it wrote them."""
    if record.status == "failed":
        yield Message("freshness.failed", job=job_name(record.step, record.subject))
    unwritten = store.unwritten_by(name)
    yield from (Message("freshness.not_written", path=_shown(output)) for output in unwritten)
    for output, recorded in record.outputs.items():
        if output in unwritten:
            continue
        if (found := sha256_of_file(store.results / output)) is None:
            yield Message("freshness.missing", path=_shown(output))
        elif found != recorded:
            yield Message("freshness.edited", path=_shown(output))


def changes(record: Record, project: Project) -> list[Message]:
    """How the project's raw files, config and code differ from those that the job had."""
    try:
        key = config_key_of(record, project)
        settings = project.settings(key, record.subject, record.settings)
    except NotAskedForError as error:
        return [_stale(record, error.cause)]
    kinds = dict.fromkeys(role.partition(":")[0] for role in record.sources)
    sources = {
        role: {"file": source.label, "sha256": project.checksum(source.path)}
        for role, source in project.sources(key, record.subject, kinds).items()
    }
    code = code_of(record.step, settings.get("language"))
    return [_stale(record, change) for change in input_changes(record, sources, settings, code)]


def config_key_of(record: Record, project: Project) -> str:
    return record.config_key if "region" in record.subject else project.key_of(record.subject)


def _stale(record: Record, cause: Message) -> Message:
    return Message("freshness.stale", job=job_name(record.step, record.subject), cause=cause)


def _shown(name: str) -> str:
    return (RESULTS / name).as_posix()


def input_changes(
    record: Record,
    sources: Mapping[str, Mapping[str, Any]],
    settings: Mapping[str, Any],
    code: Mapping[str, Any],
) -> Iterator[Message]:
    """How a job's own inputs differ from those in its record."""
    for role in dict.fromkeys([*sources, *record.sources]):
        before, now = record.sources.get(role, {}), sources.get(role, {})
        if before.get("sha256") != now.get("sha256"):
            label = now.get("file") or before["file"]
            if not before.get("sha256"):
                yield Message("freshness.file_new", file=label)
            elif now.get("sha256"):
                yield Message("freshness.file_changed", file=label)
            else:
                yield Message("freshness.file_gone", file=label)
        elif (old := before.get("file", "")) != (new := now.get("file", "")) and (
            # A table from outside may move, but its name may state its year.
            not before.get("outside") or PurePosixPath(old).name != PurePosixPath(new).name
        ):
            yield Message("freshness.file_replaced", old=old, new=new)
    for key, before, now in _differences(record.settings, settings):
        where = f" ({record.config_key})" if record.config_key else ""
        yield Message("freshness.setting_changed", key=key + where, before=before, now=now)
    if record.code["hash"] != code["hash"]:
        yield Message("freshness.code_changed", module=code["module"])
    for package, before, now in _differences(record.code["packages"], code["packages"]):
        yield Message("freshness.package_changed", package=package, before=before, now=now)


def _differences(before: Any, now: Any, *keys: str) -> Iterator[tuple[str, Any, Any]]:
    if isinstance(before, dict) and isinstance(now, dict):
        for key in dict.fromkeys([*now, *before]):
            yield from _differences(before.get(key), now.get(key), *keys, key)
        if before.keys() == now.keys() and list(before) != list(now):
            # The order of regions and of variants is the order of their rows.
            yield ".".join(keys), _named(list(before)), _named(list(now))
    elif before != now:
        yield ".".join(keys), _named(before), _named(now)


def _named(value: Any) -> Message | str:
    """A list or a truth value is written as in the config."""
    if isinstance(value, list | bool):
        typed = yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, width=10**6)
        return typed.strip()[1:-1]
    if value is None:
        return Message("freshness.none")
    return Message("freshness.entries") if isinstance(value, dict) else str(value)
