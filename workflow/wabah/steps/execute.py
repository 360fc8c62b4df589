"""Runs one job and writes its record last, so that a record vouches for finished files."""

import logging
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from wabah.atomic import write_atomically
from wabah.pipeline.job import RESULTS, Job
from wabah.provenance.code import code_of, release
from wabah.provenance.record import Record, read_record, sha256_of_file
from wabah.steps.context import Context, log


def execute(job: Job, log_file: Path) -> None:
    """Bad input fails only this job, and its record says why. A fault of the disk is raised."""
    upstream = {name: read_record(RESULTS / name) for name in job.upstream}
    # Hashed before they are read: a file that changes meanwhile makes the result stale.
    sources = {
        role: {"file": item.label, "sha256": sha256_of_file(item.path), "outside": item.outside}
        for role, item in job.sources.items()
    }
    code = code_of(job.step, job.settings.get("language")) | release()
    context, status = Context(job, upstream), "blocked"
    with _logged(job, log_file):
        if all(upstream[name].status == "done" for name in job.needs):
            status = "failed"
            with context.attempt(job.config_key or str(job)):
                import_module(code["module"]).run(context)
                status = "done"
        for problem in context.problems:
            log.error("%s", problem)
        log.info(
            "%s; read %d files, wrote %d", status, *map(len, (context.files_read, context.outputs))
        )
    record = Record(
        step=job.step,
        subject=job.wildcards,
        code=code,
        config_key=job.config_key,
        settings=job.settings,
        sources=sources,
        upstream={name: found.digest for name, found in upstream.items()},
        read=context.files_read,
        outputs=context.outputs if status == "done" else {},
        status=status,
        problems=context.problems,
    )
    for unfinished in context.outputs.keys() - record.outputs.keys():
        (RESULTS / unfinished).unlink()
    write_atomically(RESULTS / job.record, record.to_bytes())


@contextmanager
def _logged(job: Job, log_file: Path) -> Iterator[None]:
    log_file.parent.mkdir(parents=True, exist_ok=True)
    handler = logging.FileHandler(log_file, "w", encoding="utf-8", errors="replace")
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    # A log that does not fit on the disk must not bury the error of the result that does not.
    log.propagate = logging.raiseExceptions = False
    log.info("%s, with %s", job, job.settings)
    started = time.perf_counter()
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: log.warning("%s", message)
            yield
        log.info("took %.2f s", time.perf_counter() - started)
    finally:
        log.removeHandler(handler)
        handler.close()
