"""The largest table that is read."""

from wabah.errors import WabahError

LIMIT_BYTES = 500_000_000


def require_within_limit(size: int) -> None:
    if size > LIMIT_BYTES:
        raise WabahError(
            f"the table is larger than the limit of {LIMIT_BYTES / 1e6:g} MB (unpacked). "
            "Save just the regions and columns that you need."
        )
