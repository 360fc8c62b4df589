"""The largest table that is read."""

import io

from wabah.errors import WabahError
from wabah.messages import Message

LIMIT_BYTES = 500_000_000


def require_within_limit(size: int) -> None:
    if size > LIMIT_BYTES:
        raise WabahError(Message("cases.too_large", megabytes=LIMIT_BYTES / 1e6))


def read_within_limit(stream: io.BufferedIOBase) -> bytes:
    content = io.BytesIO()
    while block := stream.read(1 << 22):
        content.write(block)
        require_within_limit(content.tell())
    return content.getvalue()
