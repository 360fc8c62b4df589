"""Tables that are named by `url` and `sha256`: downloaded once, and verified on every use."""

from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

from wabah.cases.options import TableOptions
from wabah.errors import WabahError

TIMEOUT_SECONDS = 60


def fetch(options: TableOptions, cache_folder: Path) -> Path:
    import pooch

    assert options.url and options.sha256
    name = PurePosixPath(unquote(urlsplit(options.url).path)).name or "table"
    try:
        return Path(
            pooch.retrieve(options.url, options.sha256, name, cache_folder / options.sha256)
        )
    except (OSError, ValueError) as error:
        raise WabahError(f"{options.url}: {error}") from None
