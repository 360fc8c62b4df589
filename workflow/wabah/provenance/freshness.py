"""Decides which results still hold. Only contents count; modification times never do."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from wabah.pipeline.job import RESULTS, Job
from wabah.provenance.code import code_of
from wabah.provenance.record import DamagedRecordError, Record, read_record, sha256_of_file


@dataclass(frozen=True)
class State:
    record: Record | None
    faults: list[str]
    """What is wrong with this job's own results."""
    follows: bool
    """It rests on a job that must run again."""

    @property
    def stale(self) -> bool:
        return bool(self.faults) or self.follows


def states_of(jobs: Mapping[str, Job]) -> dict[str, State]:
    states: dict[str, State] = {}
    checksum = cache(sha256_of_file)
    for name, job in jobs.items():
        follows = any(states[earlier].stale for earlier in job.upstream)
        try:
            record = read_record(RESULTS / name)
        except (FileNotFoundError, NotADirectoryError):
            states[name] = State(None, [f"missing: {RESULTS / name}"], follows)
            continue
        except DamagedRecordError:
            states[name] = State(None, [f"edited: {RESULTS / name}"], follows)
            continue
        sources = {
            role: {"file": source.label, "sha256": checksum(source.path)}
            for role, source in job.sources.items()
        }
        code = code_of(job.step, job.settings.get("language"))
        changes = list(input_changes(record, sources, job.settings, code))
        upstream = {key: found.digest for key in job.upstream if (found := states[key].record)}
        if upstream != record.upstream and not follows and not changes:
            changes.append("the results that it rests on changed")
        faults = [f"stale: {job}: {change}" for change in changes]
        if record.status == "failed":
            faults.append(f"failed: {job}")
        for output, recorded in record.outputs.items():
            if (found_now := sha256_of_file(RESULTS / output)) != recorded:
                faults.append(f"{'edited' if found_now else 'missing'}: {RESULTS / output}")
        states[name] = State(record, faults, follows)
    return states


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
        elif before.get("file") != now.get("file") and not before.get("outside"):
            yield f"{before.get('file')} was replaced by {now.get('file')}"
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
