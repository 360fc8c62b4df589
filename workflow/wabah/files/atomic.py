"""Writing a file so that a reader, or a crash, never meets half of it."""

import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

PARTIAL_SUFFIX = ".wabah-partial"


def write_atomically(path: Path, content: bytes) -> None:
    """A file that is there keeps its mode and owner, and a link still leads to it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    target = path.resolve() if path.is_symlink() else path
    partial = target.with_name(f".{uuid.uuid4().hex}{PARTIAL_SUFFIX}")
    try:
        with partial.open("wb") as stream:
            # Some file systems have no modes, and Windows has no owners to set.
            with suppress(OSError, AttributeError):
                before = target.stat()
                shutil.copymode(target, partial)
                os.chown(partial, before.st_uid, before.st_gid)
            stream.write(content)
        partial.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with suppress(OSError):
            partial.unlink()
