"""One run of the workflow: its project, and the way from a rule's job to a worker."""

from collections.abc import Iterable
from contextlib import ExitStack
from contextvars import ContextVar
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from snakemake.io import is_flagged, strip_wildcard_constraints

from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.workspace import RESULTS
from wabah.messages import Message, joined
from wabah.provenance.job import Job
from wabah.provenance.job_files import withdraw_record
from wabah.provenance.project import Project
from wabah.runner.internals import Internals
from wabah.runner.progress import Progress
from wabah.runner.upkeep import unsound_records
from wabah.runner.workers import Workers

CONFIG_VARIABLE = "WABAH_CONFIG"
"""Names the config file to the Snakefile. Snakemake's own option would parse it by other rules."""
LAUNCHED = ContextVar["Build | None"]("launched", default=None)
"""Hands a build to the Snakefile while `launch` runs it, since a Snakefile takes no arguments."""

_INSIDE = f"{RESULTS}/"


class Build:
    """`launch` makes one before it starts Snakemake; under plain `snakemake` the Snakefile does."""

    project: Project
    workflow: Internals

    def __init__(self, workers: Workers, shows_progress: bool = False) -> None:
        self.workers, self.progress = workers, Progress(shows_progress)
        self.is_open = self.has_begun = self.has_failed = self.was_interrupted = False
        self.unsound: list[str] = []
        self.refusal: WabahError | None = None
        """A mistake in the config or in a target."""
        self.cause: OSError | str | None = None
        """Of a failure, where Snakemake has not shown it."""
        self._held, self._output = ExitStack(), cache(self._output_at)

    def open(self, workflow: Internals, config_file: Path) -> None:
        """Called by the Snakefile, for which Snakemake has entered the project's folder."""
        config_file, *others = workflow.config_files or [config_file]
        if others:
            raise WabahError(Message("build.one_config_file"))
        self.project, self.workflow = Project(Path(), config_file, workflow.overrides), workflow
        if workflow.is_main_process:
            _require_a_table(self.project)
            self._held.enter_context(self.project.lock())
            self.unsound = unsound_records(self.project)
        self.is_open = True

    def adopt_steps(self) -> None:
        """Called once all the rules are read."""
        store = self.project.store
        self.workflow.leave_files_to_steps(
            filter(is_step, self.workflow.rules),
            lambda record: withdraw_record(store, record.removeprefix(_INSIDE)),
        )

    def close(self) -> None:
        self.progress.end()
        self.workers.close()
        self._held.close()

    @property
    def was_executed(self) -> bool:
        return self.is_open and self.workflow.executes

    def force(self, records: Iterable[str]) -> None:
        self.workflow.force(_INSIDE + name for name in records)

    def begin(self) -> None:
        write_atomically(self.project.paths.last_config, str(self.project.config_file).encode())
        self.has_begun = True
        self.workflow.accept_inputs_dated_ahead()
        if self.workflow.is_local:
            self.workflow.lift_rate_limit()
        self.progress.begin(self.workflow.job_count())

    def run(
        self, key: str, wildcards: Any, inputs: Any, outputs: Any, params: Any, log: Any
    ) -> None:
        subject = dict(sorted(wildcards.items(), key=lambda pair: pair[0] == "model"))
        kinds = dict.fromkeys(role.partition(":")[0] for role in params.sources)
        made = {path: found.record for path in inputs if (found := self._output(path))}
        declared = [path for path in outputs if path != outputs.record]
        folders = [path for path in declared if (found := self._output(path)) and found.is_folder]
        shared = [outputs.record.rpartition("/")[0]] if params.shares_folder else []
        job = Job(
            step=params.code["module"].rpartition(".")[2],
            wildcards=subject,
            config_key=key,
            settings=params.settings,
            sources=self.project.sources(key, subject, kinds),
            inputs=dict(zip(_inside(made), _inside(made.values()), strict=True)),
            files=_inside(path for path in declared if path not in folders),
            folders=_inside([*folders, *shared]),
            record=str(outputs.record).removeprefix(_INSIDE),
            log=str(log[0]),
        )
        try:
            self.workers.run(job)
        except OSError as error:
            self.cause = self.cause or error
            raise
        self.progress.advance(str(job), self.workflow.job_count())

    @cached_property
    def _patterns(self) -> list[tuple[Any, "_Output"]]:
        return [
            (path.regex(), _Output(record, is_flagged(path, "directory")))
            for rule in filter(is_step, self.workflow.rules)
            for record in [strip_wildcard_constraints(str(rule.output.record))]
            for path in rule.output
        ]

    def _output_at(self, path: str) -> "_Output | None":
        for regex, output in self._patterns:
            if match := regex.match(path):
                return output._replace(record=output.record.format(**match.groupdict()))
        return None


def is_step(rule: Any) -> bool:
    """Whether it runs one of wabah's steps. A user's rule may have a `code` of its own."""
    code = rule.params.get("code")
    return isinstance(code, dict) and str(code.get("module")).startswith("wabah.steps.")


class _Output(NamedTuple):
    """A file or folder that a step's rule declares."""

    record: str
    is_folder: bool


def _inside(paths: Iterable[str]) -> tuple[str, ...]:
    return tuple(str(path).removeprefix(_INSIDE) for path in paths)


def _require_a_table(project: Project) -> None:
    """With no table at all, a build would only replace the last results with empty ones."""
    missing = []
    for key, entry in project.entries.items():
        if entry.url or (path := project.source_at(str(entry.data)).path).is_file():
            return
        problem = Message("build.no_table", path=project.paths.relative(path))
        source = entry.source and Message("build.table_source", source=entry.source)
        missing.append(joined([problem, source]).at(project.config_file, key=key))
    if missing:
        raise WabahError(joined(missing, "\n"))
