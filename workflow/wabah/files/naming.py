"""Turns the names in users' files into folder names and ids."""

import re
import unicodedata

_LONGEST_FOLDER_BYTES = 80
# Windows keeps these names for devices, also before a suffix.
_DEVICE = re.compile(r"^(con|prn|aux|nul|(com|lpt)[0-9¹²³])(?= *(\.|$))", re.IGNORECASE)


def folder_name(name: str) -> str:
    """The name itself where that is safe in a path and in a shell, and otherwise a likeness."""
    safe = re.sub(r"[^\w .-]", "_", unicodedata.normalize("NFC", name))
    short = safe.encode()[:_LONGEST_FOLDER_BYTES].decode(errors="ignore")
    return _DEVICE.sub(r"\g<0>_", short.strip(" .-")) or "_"


def id_part(name: str) -> str:
    return re.sub(r"[^\w.-]+", "_", name) or "_"


def clash_key(name: str) -> str:
    """Two names with one key would share an id, or a folder on a disk that ignores case."""
    return id_part(folder_name(name)).casefold()
