"""Finds the raw case table of a region, a panel or a study."""

from pathlib import Path

from wabah.cases.options import TableOptions
from wabah.errors import WabahError
from wabah.steps.context import Context

DOWNLOADS = Path(".wabah/downloads")


def missing_table(label: str, source: str) -> str:
    origin = f" Its source: {source}" if source else ""
    return f"there is no file {label}. Put the table there, or correct the key 'data'.{origin}"


def table_file(context: Context, options: TableOptions) -> tuple[Path, str]:
    """The file and its label. With both `data` and `url`, a local file spares the download."""
    local = context.job.sources.get("cases")
    if options.url and not (local and local.path.is_file()):
        from wabah.cases.download import fetch

        path = fetch(options, DOWNLOADS)
        return path, path.name
    assert local
    if not local.path.is_file():
        raise WabahError(missing_table(local.label, context.settings.get("source", "")))
    return local.path, local.label
