"""Brings a table from elsewhere into the project, so that the project stands by itself."""

from contextlib import suppress
from pathlib import Path

from wabah.errors import WabahError
from wabah.files.atomic import write_atomically
from wabah.files.naming import folder_name

_CASES = Path("resources/cases")


def place_in_project(table: Path, project: Path, name: str) -> Path:
    """Where the table is, or where its copy goes. It keeps its name, which may state the year."""
    if table.resolve().is_relative_to(project.resolve()):
        return table.resolve().relative_to(project.resolve())
    for place in (_CASES / table.name, _CASES / folder_name(name) / table.name):
        if not (project / place).exists() or (project / place).read_bytes() == table.read_bytes():
            return place
    raise WabahError(f"{project / place} holds another table. Rename {table}, or move that one.")


def keep_copy(table: Path, place: Path) -> None:
    if not place.exists():
        write_atomically(place, table.read_bytes())
        # A list of patients may be private. Its owner can always add rows to the copy.
        with suppress(OSError):
            place.chmod(place.stat().st_mode & (table.stat().st_mode | 0o600))
        print(f"Copied the table to {place}. Put new rows into that copy.")
