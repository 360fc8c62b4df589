"""Tables that are named by `url` and `sha256`: downloaded once, and verified on every use."""

import hashlib
import re
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit
from urllib.request import Request, urlopen

from wabah.cases.stage1_bytes.size_limit import read_within_limit, require_within_limit
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.files.atomic import write_atomically

TIMEOUT_SECONDS = 60


def fetch(options: TableOptions, cache_folder: Path) -> Path:
    assert options.url and options.sha256
    name = PurePosixPath(unquote(urlsplit(options.url).path)).name
    name = re.sub(r"[^\w.-]+", "_", name)[-100:].strip(".") or "table"
    path = cache_folder / options.sha256 / name
    if path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == options.sha256:
        return path
    try:
        content = _download(options.url)
    except WabahError as error:
        raise WabahError(f"{options.url}: {error}") from None
    except (OSError, HTTPException, ValueError) as error:
        raise WabahError(
            f"{options.url}: the download failed ({error}). Check `url` and the connection, or "
            "download the file yourself and name it under `data`."
        ) from None
    if (found := hashlib.sha256(content).hexdigest()) != options.sha256:
        raise WabahError(
            f"{options.url}: the file's SHA-256 is {found}, not {options.sha256}, so it was not "
            "kept. If the table was meant to change, update `sha256`."
        )
    write_atomically(path, content)
    return path


def _download(url: str) -> bytes:
    request = Request(url, headers={"User-Agent": "wabah"})
    with urlopen(request, timeout=TIMEOUT_SECONDS) as response:
        require_within_limit(int(response.headers.get("Content-Length", 0)))
        return read_within_limit(response)
