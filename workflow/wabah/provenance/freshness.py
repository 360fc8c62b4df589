"""Checks records against the files and the project. Only contents count, and no file's time."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import Any

from wabah.provenance.code import code_of
from wabah.provenance.job import DOCUMENT_RECORDS, LAST_RECORD, RECORD_SUFFIX, RESULTS, job_name
from wabah.provenance.job_files import unwritten_by
from wabah.provenance.project import NotAskedForError, Project
from wabah.provenance.record import DamagedRecordError, Record, read_record, sha256_of_file

Records = dict[str, Record | str]
"""By name, each record or else what is wrong with its file."""


def record_names() -> list[str]:
    """Of all in results/, also those that the last build did not ask for."""
    found = RESULTS.rglob(f"*{RECORD_SUFFIX}")
    return sorted(path.relative_to(RESULTS).as_posix() for path in found)


def open_records(names: Iterable[str]) -> Records:
    records: Records = {}
    for name in names:
        try:
            records[name] = read_record(RESULTS / name)
        except (FileNotFoundError, NotADirectoryError):
            records[name] = f"missing: {_shown(name)}"
        except DamagedRecordError:
            records[name] = f"edited: {_shown(name)}"
    return records


def last_build() -> Records:
    """The records of the last whole build. If none ended, all that there are."""
    documents = open_records(
        [*DOCUMENT_RECORDS, *(p.name for p in RESULTS.glob(f"*{RECORD_SUFFIX}"))]
    )
    last = documents[LAST_RECORD]
    return open_records(last.upstream if isinstance(last, Record) else record_names()) | documents


def missing_files(records: Records) -> list[str]:
    """The records and results that a whole build would have."""
    return [
        _shown(path)
        for name, record in records.items()
        for path in (*(record.outputs if isinstance(record, Record) else ()), name)
        if not (RESULTS / path).exists()
    ]


def faults_of(records: Records, project: Project) -> dict[str, list[str]]:
    """What is wrong with each of these jobs' results. Nothing else is hashed."""
    faults = {
        name: [record]
        if isinstance(record, str)
        else [*damage(name, record), *changes(record, project)]
        for name, record in records.items()
    }
    whole = {name: record for name, record in records.items() if isinstance(record, Record)}
    for name, record in whole.items():
        if not faults[name] and not rests_on(name, record, whole):
            faults[name] = [_stale(record, "the results that it rests on changed")]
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


def damage(name: str, record: Record) -> Iterator[str]:
    """The job failed, or its files are no longer as it wrote them."""
    if record.status == "failed":
        yield f"failed: {job_name(record.step, record.subject)}"
    unwritten = unwritten_by(name)
    yield from (f"not written: {_shown(output)}" for output in unwritten)
    for output, recorded in record.outputs.items():
        if output not in unwritten and (found := sha256_of_file(RESULTS / output)) != recorded:
            yield f"{'edited' if found else 'missing'}: {_shown(output)}"


def changes(record: Record, project: Project) -> list[str]:
    """How the project's raw files, config and code differ from those that the job had."""
    try:
        key = config_key_of(record, project)
        settings = project.settings(key, record.subject, record.settings)
    except NotAskedForError as error:
        return [_stale(record, str(error).removesuffix("."))]
    kinds = dict.fromkeys(role.partition(":")[0] for role in record.sources)
    sources = {
        role: {"file": source.label, "sha256": project.checksum(source.path)}
        for role, source in project.sources(key, record.subject, kinds).items()
    }
    code = code_of(record.step, settings.get("language"))
    return [_stale(record, change) for change in input_changes(record, sources, settings, code)]


def config_key_of(record: Record, project: Project) -> str:
    return record.config_key if "region" in record.subject else project.key_of(record.subject)


def _stale(record: Record, cause: str) -> str:
    return f"stale: {job_name(record.step, record.subject)}: {cause}"


def _shown(name: str) -> str:
    return Path(RESULTS, name).as_posix()


def input_changes(
    record: Record,
    sources: Mapping[str, Mapping[str, Any]],
    settings: Mapping[str, Any],
    code: Mapping[str, Any],
) -> Iterator[str]:
    """How a job's own inputs differ from those in its record."""
    for role in dict.fromkeys([*sources, *record.sources]):
        before, now = record.sources.get(role, {}), sources.get(role, {})
        if before.get("sha256") != now.get("sha256"):
            label = now.get("file") or before["file"]
            yield f"{label} {'changed' if now.get('sha256') else 'is gone'}"
        elif (old := before.get("file", "")) != (new := now.get("file", "")) and (
            # A table from outside may move, but its name may state its year.
            not before.get("outside") or PurePosixPath(old).name != PurePosixPath(new).name
        ):
            yield f"{old} was replaced by {new}"
    for key, before, now in _differences(record.settings, settings):
        where = f" ({record.config_key})" if record.config_key else ""
        yield f"config value {key}{where} changed from {before} to {now}"
    if record.code["hash"] != code["hash"]:
        yield f"the code of {code['module']} changed"
    for package, before, now in _differences(record.code["packages"], code["packages"]):
        yield f"the package {package} changed from {before} to {now}"


def _differences(before: Any, now: Any, *keys: str) -> Iterator[tuple[str, Any, Any]]:
    if isinstance(before, dict) and isinstance(now, dict):
        for key in dict.fromkeys([*now, *before]):
            yield from _differences(before.get(key), now.get(key), *keys, key)
        if before.keys() == now.keys() and list(before) != list(now):
            # The order of regions and of variants is the order of their rows.
            yield ".".join(keys), list(before), list(now)
    elif before != now:
        old, new = ("(entries)" if isinstance(value, dict) else value for value in (before, now))
        yield ".".join(keys), old, new
