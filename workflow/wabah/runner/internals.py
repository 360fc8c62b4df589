"""Every use of Snakemake that its manual does not promise, each with its reason.

pyproject.toml bounds Snakemake's version for the sake of this file.
"""

import logging
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from snakemake.io import _IOFile
from snakemake.jobs import Job


class Internals:
    """The Snakefile's `workflow` object, which alone knows how it is being run."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow

    @property
    def config_files(self) -> list[Path]:
        """`config` has their values already merged, and parsed by other rules than wabah's."""
        return list(self._workflow.config_settings.configfiles)

    @property
    def overrides(self) -> dict[str, Any]:
        return dict(self._workflow.config_settings.config)

    @property
    def rules(self) -> list[Any]:
        """`rules` in a Snakefile finds one by name, but cannot list them."""
        return list(self._workflow.rules)

    @property
    def is_main_process(self) -> bool:
        """False inside a cluster's job, which reads the Snakefile too."""
        return bool(self._workflow.is_main_process)

    @property
    def is_local(self) -> bool:
        return bool(self._workflow.local_exec)

    @property
    def executes(self) -> bool:
        """False with options such as --dry-run, --dag or --lint."""
        return bool(self._workflow.execution_settings and not self._workflow.dryrun)

    @property
    def stops_early(self) -> bool:
        until = self._workflow.dag_settings.until
        return bool(until) and "all" not in until

    def job_count(self) -> int:
        """Only a logger plugin is told this, and that must be an installed package."""
        dag = self._workflow.dag
        return len(dag) - sum(job.rule.norun for job in tuple(dag.targetjobs))

    def force(self, files: Iterable[str]) -> None:
        """As --forcerun does, which would also make each a target that the config must name."""
        self._workflow.dag.forcefiles.update(files)

    def plan_until(self, await_checkpoint: Callable[[], object]) -> None:
        """Snakemake drops the jobs of --until that follow a checkpoint."""
        dag = self._workflow.dag
        dag.targetrules = dag.targetrules | {r for r in self.rules if r.name in dag.untilrules}
        # While the checkpoint is awaited, the call raises, and `all` stays to plan what follows.
        dag.untilrules.add("all")
        await_checkpoint()
        dag.untilrules.remove("all")

    def run_all_in_this_process(self) -> None:
        """`localrules:` takes only names that are written out, and a user may add rules."""
        self._workflow.localrules(*(rule.name for rule in self.rules))

    def accept_inputs_dated_ahead(self) -> None:
        """No option stops Snakemake from failing on one, as from another time zone."""

        async def accept(*_: object) -> None:
            pass

        self._workflow.dag.check_output_mtime = accept

    def lift_rate_limit(self) -> None:
        """No option removes it, and at any rate its timers multiply until they fill a core."""
        self._workflow.scheduler.job_rate_limiter = None

    def leave_files_to_steps(self, rules: Iterable[Any], withdraw: Callable[[str], None]) -> None:
        """Before a job of these rules, and after a failed one, only `withdraw(record)` is called.

        Snakemake would delete the job's files, and stop at a read-only one. `update()` does not
        help: it copies each file, and puts the copy back over what the user has done since.
        """
        _wrap_removal()
        _allow_shared_folders()
        for rule in rules:
            rule.withdraw_record = withdraw


def is_interruption(record: logging.LogRecord) -> bool:
    """Snakemake catches Ctrl-C, and only this line of its log tells it from a failure."""
    return str(record.msg).startswith("Terminating processes on user request")


@cache
def _allow_shared_folders() -> None:
    """A step's `directory()` may hold another job's output, since Snakemake does not clear it."""
    from snakemake.dag import DAG  # It cannot be the first of Snakemake's modules to be imported.

    usual = DAG.check_directory_outputs

    def check_other_jobs(dag: Any) -> None:
        jobs = [job for job in dag.jobs if not hasattr(job.rule, "withdraw_record")]
        usual(SimpleNamespace(jobs=jobs))

    DAG.check_directory_outputs = check_other_jobs


@cache
def _wrap_removal() -> None:
    def for_steps(method: str, withdraws: bool) -> None:
        usual: Callable[..., Awaitable[None]] = getattr(Job, method)

        async def either(job: Any, *arguments: Any, **options: Any) -> None:
            if not hasattr(job.rule, "withdraw_record"):
                await usual(job, *arguments, **options)
            elif withdraws:
                job.rule.withdraw_record(str(job.output.record))

        setattr(Job, method, either)

    for_steps("check_protected_output", withdraws=False)
    for_steps("remove_existing_output", withdraws=True)
    for_steps("cleanup", withdraws=True)
    touch = _IOFile.touch

    def touch_if_allowed(file: Any, times: Any = None) -> None:
        """Snakemake touches each output, which Windows refuses for a file that is open."""
        with suppress(PermissionError):
            touch(file, times)

    _IOFile.touch = touch_if_allowed
