"""One run of the workflow: its project, and the way from a rule's job to a worker."""

import os
import sys
from collections.abc import Iterable
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from wabah.config.project import DEFAULT_CONFIG
from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.workspace import LAST_CONFIG
from wabah.provenance.code import code_of
from wabah.provenance.job import RESULTS, Job
from wabah.provenance.project import Project, source_at
from wabah.runner.lock import take_lock
from wabah.runner.progress import Progress
from wabah.runner.removal import leave_files_to_steps
from wabah.runner.upkeep import unsound_records
from wabah.runner.workers import Workers

CONFIG_VARIABLE = "WABAH_CONFIG"
"""Names the config file to the Snakefile. Snakemake's own option would parse it by other rules."""

_INSIDE = f"{RESULTS}/"


class Build:
    """`wabah run` makes one before it starts Snakemake; otherwise the Snakefile does."""

    current: "Build | None" = None
    project: Project
    workflow: Any = None
    has_begun = False

    def __init__(self, is_led_by_command: bool = False) -> None:
        Build.current, self.is_led_by_command = self, is_led_by_command
        self.unsound: list[str] = []
        self.progress, self.workers = Progress(), Workers()
        self.failure: OSError | None = None
        self.declaration = cache(self._declaration)

    def open(self, workflow: Any) -> None:
        given = workflow.config_settings
        chosen = [*given.configfiles] or [os.environ.get(CONFIG_VARIABLE, DEFAULT_CONFIG)]
        try:
            if len(chosen) > 1:
                raise WabahError("name one config file. To change its values, use --config.")
            self.project = Project(Path(chosen[0]), given.config)
            if workflow.is_main_process:
                _require_a_table(self.project)
                take_lock()
                self.unsound = [_INSIDE + name for name in unsound_records(self.project)]
        except WabahError as error:
            sys.exit(f"wabah: error: {error}")
        self.workflow = workflow
        leave_files_to_steps(is_step)

    @property
    def was_executed(self) -> bool:
        """False after options such as --dag or --lint, which build nothing."""
        return bool(self.workflow and self.workflow.execution_settings and not self.workflow.dryrun)

    def begin(self) -> None:
        write_atomically(LAST_CONFIG, str(self.project.config_file).encode())
        self.has_begun = True
        self.workflow.dag.check_output_mtime = _accept_any_time
        if self.workflow.local_exec:
            # Its timers multiply with every job, until they keep a core busy.
            self.workflow.scheduler.job_rate_limiter = None
        self.progress.begin(self._total())

    def run(
        self, key: str, wildcards: Any, inputs: Any, outputs: Any, params: Any, log: Any
    ) -> None:
        subject = dict(sorted(wildcards.items(), key=lambda pair: pair[0] == "model"))
        step = params.code["module"].rpartition(".")[2]
        settings = params.get("settings", {})
        if params.code != code_of(step, settings.get("language")):
            raise ValueError(f"{step}: give `language` to settings() and code_hash() alike")
        kinds = dict.fromkeys(role.partition(":")[0] for role in params.get("sources", {}))
        made = {path: found.record for path in inputs if (found := self.declaration(path))}
        declared = [path for path in outputs if path != outputs.record]
        folders = [
            path for path in declared if (found := self.declaration(path)) and found.is_folder
        ]
        job = Job(
            step=step,
            wildcards=subject,
            config_key=key,
            settings=settings,
            sources=self.project.sources(key, subject, kinds),
            inputs=dict(zip(_inside(made), _inside(made.values()), strict=True)),
            files=_inside(path for path in declared if path not in folders),
            folders=_inside([*folders, *filter(None, [params.get("folder")])]),
            record=str(outputs.record).removeprefix(_INSIDE),
        )
        try:
            self.workers.run(job, Path(str(log[0])))
        except OSError as error:
            self.failure = self.failure or error
            raise
        self.progress.advance(str(job), self._total())

    def _total(self) -> int:
        dag = self.workflow.dag
        return len(dag) - sum(job.rule.norun for job in tuple(dag.targetjobs))

    @cached_property
    def _patterns(self) -> list[tuple[Any, Any, str]]:
        from snakemake.io import strip_wildcard_constraints as plain

        return [
            (path.regex(), path, plain(str(rule.output.record)))
            for rule in filter(is_step, self.workflow.rules)
            for path in rule.output
        ]

    def _declaration(self, path: str) -> "_Output | None":
        for regex, pattern, record in self._patterns:
            if match := regex.match(path):
                return _Output(
                    record.format(**match.groupdict()), bool(pattern.flags.get("directory"))
                )
        return None


def is_step(rule: Any) -> bool:
    """Whether it runs one of wabah's steps. A user's rule may have a `code` of its own."""
    code = rule.params.get("code")
    return isinstance(code, dict) and str(code.get("module")).startswith("wabah.steps.")


class _Output(NamedTuple):
    record: str
    is_folder: bool


async def _accept_any_time(*_: object) -> None:
    """Snakemake would stop at an input that is dated ahead, as one from another time zone is."""


def _inside(paths: Iterable[str]) -> tuple[str, ...]:
    return tuple(str(path).removeprefix(_INSIDE) for path in paths)


def _require_a_table(project: Project) -> None:
    """With no table at all, a build would only replace the last results with empty ones."""
    missing = []
    for key, entry in project.entries.items():
        if entry.url or (path := source_at(str(entry.data)).path).is_file():
            return
        missing.append(
            f"{project.config_file}: {key}: there is no file {path}. Put the table there, or "
            "correct the key 'data'." + (f" Its source: {entry.source}" if entry.source else "")
        )
    if missing:
        raise WabahError("\n".join(missing))
