"""Tables that are named by `url` and `sha256`: downloaded once, and verified on every use."""

import hashlib
import re
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit
from urllib.request import Request, urlopen

from wabah.cases.stage1_bytes import read_within_limit, require_within_limit
from wabah.config.table import TableOptions
from wabah.errors import WabahError, located
from wabah.files.atomic import write_atomically
from wabah.messages import Message

TIMEOUT_SECONDS = 60


def fetch(options: TableOptions, cache_folder: Path) -> Path:
    assert options.url and options.sha256
    name = PurePosixPath(unquote(urlsplit(options.url).path)).name
    name = re.sub(r"[^\w.-]+", "_", name)[-100:].strip(".") or "table"
    path = cache_folder / options.sha256 / name
    if path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == options.sha256:
        return path
    with located(options.url):
        content = _download(options.url)
        if (found := hashlib.sha256(content).hexdigest()) != options.sha256:
            raise WabahError(Message("cases.download_checksum", found=found, wanted=options.sha256))
    write_atomically(path, content)
    return path


def _download(url: str) -> bytes:
    try:
        request = Request(url, headers={"User-Agent": "wabah"})
        with urlopen(request, timeout=TIMEOUT_SECONDS) as response:
            require_within_limit(int(response.headers.get("Content-Length", 0)))
            return read_within_limit(response)
    except (OSError, HTTPException, ValueError) as error:
        raise WabahError(Message("cases.download_failed", error=error)) from None
