"""Finds the raw case table of a region, a panel or a study."""

from pathlib import Path

from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.steps.context import Context


def table_file(context: Context, options: TableOptions) -> tuple[Path, str]:
    """The file and its label. With both `data` and `url`, a local file spares the download."""
    local = context.job.sources.get("cases")
    if options.url and not (local and local.path.is_file()):
        from wabah.cases.download import fetch

        path = fetch(options, context.paths.downloads)
        return path, path.name
    assert local
    if not local.path.is_file():
        raise WabahError(Message("cases.no_data_file", file=local.label))
    return local.path, local.label
