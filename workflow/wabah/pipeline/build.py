"""Hands the plan to Snakemake's rules.

Snakemake schedules the jobs, but judges staleness by modification times. So a job that is current
by its record has all its inputs marked `ancient`, and a stale one has an input that is always new.
"""

import os
import sys
import threading
import uuid
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from wabah.atomic import write_atomically
from wabah.errors import WabahError
from wabah.pipeline.config import DEFAULT_CONFIG
from wabah.pipeline.job import RESULTS, Job
from wabah.pipeline.plan import make_plan
from wabah.pipeline.summary import print_summary
from wabah.pipeline.workers import Workers
from wabah.pipeline.workspace import (
    LAST_CONFIG,
    WORKSPACE,
    clear_superseded,
    note_superseded,
    take_lock,
)
from wabah.provenance.freshness import State, states_of
from wabah.steps.table_file import missing_table

CONFIG_VARIABLE = "WABAH_CONFIG"
"""Carries the choice of config file to jobs that run as processes of their own."""

_ALWAYS_NEW = WORKSPACE / "this-run"
_NOT_MADE = b"wabah did not make this file, and removes it when the build ends.\n"


class Build:
    """`leads` is false where Snakemake has started a process to run some jobs of another."""

    def __init__(self, config_file: Path, leads: bool) -> None:
        self.plan, self.leads = make_plan(config_file), leads
        self.jobs = {
            (job.step, *sorted(job.wildcards.items())): job for job in self.plan.jobs.values()
        }
        self.cores, self.reports_progress, self.done = 1, False, 0
        self.finishes_itself = False
        self.workflow: Any = None
        self.failure: OSError | None = None
        self.turn = threading.Lock()
        self.states: dict[str, State] = {}
        if leads:
            self._require_a_table()
            take_lock()
            os.environ[CONFIG_VARIABLE] = str(config_file)
            self.states = states_of(self.plan.jobs)
        self.stale = {name: state for name, state in self.states.items() if state.stale}

    def _require_a_table(self) -> None:
        """With no table at all, a build would only replace the last results with empty ones."""
        missing = []
        for job in self.plan.jobs.values():
            if job.step == "ingest":
                if job.settings["url"] or (source := job.sources["cases"]).path.is_file():
                    return
                message = missing_table(str(source.path), job.settings["source"])
                missing.append(f"{self.plan.config_file}: {job.config_key}: {message}")
        if missing:
            raise WabahError("\n".join(missing))

    def prepare(self) -> None:
        records = [state.record for state in self.stale.values() if state.record]
        note_superseded(output for record in records for output in record.outputs)
        write_atomically(_ALWAYS_NEW, uuid.uuid4().hex.encode())
        now = _ALWAYS_NEW.stat().st_mtime
        for path in (RESULTS / name for name in self.stale):
            if path.exists() and path.stat().st_mtime > now - 2:
                os.utime(path, (now - 2, now - 2))

    def targets(self) -> list[str]:
        return [str(RESULTS / name) for name in self.plan.jobs]

    def inputs(self, step: str) -> Callable[[Any], list[Any]]:
        """A rule's input function: the raw files, and the records of the jobs that come before."""
        from snakemake.io import ancient

        def of(wildcards: Any) -> list[Any]:
            job = self.jobs.get((step, *sorted(wildcards.items())))
            if job is None:
                sys.exit(f"wabah: error: {self.plan.config_file} asks for no such result.")
            earlier = [str(RESULTS / name) for name in job.upstream]
            # Snakemake would read braces in a path as a wildcard.
            raw = [str(s.path) for s in job.sources.values() if s.path.is_file()]
            untimed = [path for path in raw if not {"{", "}"} & set(path)]
            if job.record in self.stale:
                return [str(_ALWAYS_NEW), *earlier, *map(ancient, untimed)]
            # What follows a job that the user forces must run too.
            if self.workflow.dag_settings.forcerun:
                return [*earlier, *map(ancient, untimed)]
            return list(map(ancient, [*earlier, *untimed]))

        return of

    @cached_property
    def workers(self) -> Workers:
        return Workers(self.cores)

    def run(self, outputs: Sequence[str], logs: Sequence[str]) -> None:
        """Runs the job whose record is the last of `outputs`."""
        job = self.plan.jobs[Path(outputs[-1]).relative_to(RESULTS).as_posix()]
        with self.turn:
            workers = self.workers
        try:
            workers.run(job, Path(logs[0]))
            # Snakemake wants every file that a rule names. One that was not made has a stand-in
            # until the build ends, so that a bad table does not stop the other regions.
            for path in map(Path, outputs):
                if not path.exists():
                    write_atomically(path, _NOT_MADE)
        except OSError as error:
            self.failure = self.failure or error
            raise
        self._report(job)

    def _report(self, job: Job) -> None:
        with self.turn:
            self.done += 1
            if self.reports_progress:
                print(f"[{self.done}/{len(self.stale)}] {job}", file=sys.stderr, flush=True)

    @property
    def was_executed(self) -> bool:
        """False after options such as --dag or --lint, which build nothing."""
        return bool(self.workflow and self.workflow.execution_settings and not self.workflow.dryrun)

    def on_start(self) -> None:
        write_atomically(LAST_CONFIG, str(self.plan.config_file).encode())

    def on_success(self) -> None:
        """`wabah run` finishes the build itself; under plain Snakemake, this hook does."""
        if not self.finishes_itself and self.finish():
            sys.exit(1)

    def finish(self) -> int:
        """Clears up and prints the summary. Returns the exit status."""
        states = states_of(self.plan.jobs) if self.stale or self.done else self.states
        records = [state.record for state in states.values() if state.record]
        clear_superseded(output for record in records for output in record.outputs)
        for folder in {job.folder for job in self.plan.jobs.values()}:
            for path in filter(Path.is_file, (RESULTS / folder).glob("*.*")):
                if path.stat().st_size == len(_NOT_MADE) and path.read_bytes() == _NOT_MADE:
                    path.unlink()
        return print_summary(self.plan, states, brief=states is self.states)


@cache
def open_build(config_file: Path, leads: bool) -> Build:
    return Build(config_file, leads)


def build_for(workflow: Any) -> Build:
    """The build that a Snakefile carries out; `wabah run` has already opened it."""
    settings, leads = workflow.config_settings, bool(workflow.is_main_process)
    chosen = [*settings.configfiles] or [os.environ.get(CONFIG_VARIABLE, DEFAULT_CONFIG)]
    try:
        if settings.config or len(chosen) > 1:
            raise WabahError(
                "every setting comes from one config file, so that it is on record. Copy the "
                "file, change the copy, and name it with --configfile."
            )
        build = open_build(Path(chosen[0]), leads)
        if leads:
            build.prepare()
    except WabahError as error:
        sys.exit(f"wabah: error: {error}")
    build.workflow = workflow
    if leads:
        build.cores = workflow.resource_settings.cores or 1
    return build
