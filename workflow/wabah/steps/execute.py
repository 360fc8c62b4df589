"""Runs one job and writes its record last, so that a record vouches for finished files."""

import logging
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from wabah.errors import WabahWarning
from wabah.messages import Message
from wabah.provenance.code import code_of, release
from wabah.provenance.job import Job
from wabah.provenance.record import Record, sha256_of_file
from wabah.provenance.store import RecordStore
from wabah.steps.context import BlockedError, Context, log
from wabah.steps.empty_results import write_empty_results


def execute(job: Job, store: RecordStore) -> list[Message]:
    """Bad input fails only this job, and its record says why. A fault of the disk is raised.

    Returns the warnings that the user should see.
    """
    # Hashed before they are read: a file that changes meanwhile makes the result stale.
    sources = {
        role: {"file": item.label, "sha256": sha256_of_file(item.path), "outside": item.outside}
        for role, item in job.sources.items()
    }
    code = code_of(job.step, job.settings.get("language")) | release()
    context, status = Context(job, store), "failed"
    with _logged(job, store.paths.root / job.log) as warned:
        try:
            with context.attempt(_subject(context)):
                import_module(code["module"]).run(context)
                status = "done"
        except BlockedError:
            status = "blocked"
        for problem in context.problems:
            log.error("%s", problem)
        log.info(
            "%s; read %d files, wrote %d", status, *map(len, (context.files_read, context.outputs))
        )
    problems = list(map(context.messages.store, context.problems))
    record = Record(
        step=job.step,
        subject=job.wildcards,
        code=code,
        config_key=job.config_key,
        settings=job.settings,
        sources=sources,
        upstream={name: found.digest for name, found in context.upstream.items()},
        read=context.files_read,
        outputs=context.outputs if status == "done" else {},
        status=status,
        problems=problems,
        messages=context.messages.values,
    )
    context.files.remove(context.files.own.keys() - {*record.outputs, *job.files})
    write_empty_results(job, record.outputs, context.files)
    context.files.save_note(record.outputs)
    store.save(job.record, record)
    return warned


def _subject(context: Context) -> str:
    """What a problem is listed under."""
    job = context.job
    if "region" not in job.wildcards or not (found := context.named("region.json")):
        return job.config_key or str(job)
    _, *others = job.wildcards.values()
    return ", ".join([context.read_json(found[0])["name"], *others])


@contextmanager
def _logged(job: Job, log_file: Path) -> Iterator[list[Message]]:
    log_file.parent.mkdir(parents=True, exist_ok=True)
    handler = logging.FileHandler(log_file, "w", encoding="utf-8", errors="replace")
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    # A log that does not fit on the disk must not bury the error of the result that does not.
    log.propagate = logging.raiseExceptions = False
    log.info("%s, with %s", job, job.settings)
    started = time.perf_counter()
    warned: list[Message] = []

    def show(message: Warning | str, *_: object, **__: object) -> None:
        log.warning("%s", message)
        if isinstance(message, WabahWarning):
            warned.append(message.message)

    try:
        with warnings.catch_warnings():
            warnings.showwarning = show
            yield warned
        log.info("took %.2f s", time.perf_counter() - started)
    finally:
        log.removeHandler(handler)
        handler.close()
