"""A result table: its name, ids, columns and meanings, and its pandera schema.

pandera loads only when a schema is used, so that a command which just looks up an id starts fast.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from wabah.messages import Message
from wabah.tables.cells import Row

if TYPE_CHECKING:
    from pandera.pandas import DataFrameSchema


@dataclass(frozen=True)
class Column:
    kind: Literal["text", "number", "date"]
    blank: bool = False
    """A cell may be empty."""
    optional: bool = False
    """The column may be absent. In a table with ids it is then written empty."""
    choices: tuple[str, ...] = ()
    traced: bool = False
    """Its numbers have ids."""


NAME, NOTE = Column("text"), Column("text", blank=True, optional=True)
DATE, DATE_IF_KNOWN = Column("date"), Column("date", blank=True, optional=True)
INDEX = Column("number")
"""A number that places a row, such as a day or a horizon."""
VALUE = Column("number", blank=True, traced=True)
VALUE_IF_ANY = Column("number", blank=True, optional=True, traced=True)
INTERVAL = {"value": VALUE, "lower": VALUE, "upper": VALUE}


def one_of(*choices: str, blank: bool = False) -> Column:
    return Column("text", blank, choices=choices)


@dataclass(frozen=True, eq=False)
class Table:
    """Every file NAME.csv that a step writes. With a `prefix`, its rows have ids, and all those
    files are joined in results/tables/.
    """

    name: str
    fields: Mapping[str, Column]
    prefix: str = ""
    keys: tuple[str, ...] = ()
    """A row's id is the prefix and these cells, joined by dots."""
    meaning: Callable[[Row], Message | None] = lambda row: None
    """What a row's number is. Rows of one kind share a sentence, which the report holds once."""

    @cached_property
    def columns(self) -> tuple[str, ...]:
        return ("id",) * bool(self.prefix) + tuple(self.fields)

    @cached_property
    def numbers(self) -> tuple[str, ...]:
        """The first is what the row's id stands for; another is named as ID:COLUMN."""
        return tuple(name for name, column in self.fields.items() if column.traced)

    def of_kind(self, kind: str) -> list[str]:
        return [name for name, column in self.fields.items() if column.kind == kind]

    @cached_property
    def schema(self) -> "DataFrameSchema":
        import pandera.pandas as pa

        # pandera's own date type counts nanoseconds, which do not reach back to 1666.
        as_dates = pa.Parser(lambda cells: cells.astype("datetime64[s]"))
        columns = {
            name: pa.Column(
                float if column.kind == "number" else None,
                pa.Check.isin(column.choices + ("",) * column.blank) if column.choices else None,
                nullable=column.blank,
                required=not column.optional,
                coerce=column.kind == "number",
                parsers=as_dates if column.kind == "date" else None,
            )
            for name, column in self.fields.items()
        }
        return pa.DataFrameSchema(columns, strict=True, name=self.name)
