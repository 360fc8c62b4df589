"""The largest table that is read."""

import io

from wabah.errors import WabahError

LIMIT_BYTES = 500_000_000


def require_within_limit(size: int) -> None:
    if size > LIMIT_BYTES:
        raise WabahError(
            f"the table is larger than the limit of {LIMIT_BYTES / 1e6:g} MB (unpacked). "
            "Save just the regions and columns that you need."
        )


def read_within_limit(stream: io.BufferedIOBase) -> bytes:
    content = io.BytesIO()
    while block := stream.read(1 << 22):
        content.write(block)
        require_within_limit(content.tell())
    return content.getvalue()
