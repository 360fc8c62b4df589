"""Stops Snakemake from deleting the files of wabah's steps, before a job and after a failed one.

A step replaces its own files, so it can keep one that was edited and pass over one that is in use.
Snakemake has no option for this, so its methods are wrapped. It still deletes the files of a user's
own rules. For every rule, a file whose time may not be set is passed over.
"""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from wabah.provenance.job import RESULTS
from wabah.provenance.job_files import withdraw_record


@cache
def leave_files_to_steps(is_step: Callable[[Any], bool]) -> None:
    from snakemake.io import _IOFile
    from snakemake.jobs import Job

    def for_steps(method: str, instead: Callable[[Any], None]) -> None:
        usual: Callable[..., Awaitable[None]] = getattr(Job, method)

        async def either(job: Any, *arguments: Any, **options: Any) -> None:
            if is_step(job.rule):
                instead(job)
            else:
                await usual(job, *arguments, **options)

        setattr(Job, method, either)

    for_steps("check_protected_output", lambda _: None)
    for_steps("remove_existing_output", _withdraw)
    for_steps("cleanup", _withdraw)
    touch = _IOFile.touch

    def touch_if_allowed(file: Any, times: Any = None) -> None:
        with suppress(PermissionError):
            touch(file, times)

    _IOFile.touch = touch_if_allowed


def _withdraw(job: Any) -> None:
    withdraw_record(Path(job.output.record).relative_to(RESULTS).as_posix())
