"""What a user can say about a case table, in the config or as flags of `wabah check`."""

import codecs
import re
from datetime import date
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from wabah.config.limits import Population, RowNumber
from wabah.config.schema import Schema
from wabah.errors import suggest
from wabah.messages import Message
from wabah.tables.findings import CHECKS
from wabah.tables.periods import PeriodName
from wabah.tables.series import COUNTS, ROLES

Treatment = Literal["drop", "keep"]


class RepairPolicy(Schema):
    """Which values are set aside before fitting. No repair invents a value."""

    spike: Treatment = Field(
        "drop",
        description="A value far out of line with both neighbours, as from a mistyped digit.",
    )
    unreported: Treatment = Field(
        "drop", description="A running total written as 0 after it was above 0, or never reported."
    )
    impossible: Treatment = Field("drop", description="A count below 0 or above the population.")
    backlog: Treatment = Field(
        "keep", description="Totals that stood still for days before a backlog was reported."
    )
    falling: Treatment = Field("keep", description="Totals that a later, lower total has revised.")
    trust: tuple[RowNumber | date, ...] = Field(
        (), description="Dates, or rows of the file, whose counts are right though they look wrong."
    )

    @field_validator("trust", mode="before")
    @classmethod
    def _one_or_more(cls, rows: object) -> object:
        return rows if isinstance(rows, list | tuple) else [rows]


class TableOptions(Schema):
    data: str | None = Field(None, description="Path of the table.")
    url: str | None = Field(None, description="Where to download the table from; needs `sha256`.")
    sha256: str | None = Field(None, description="The checksum that the table must have.")
    sheet: str | None = Field(None, description="Name of the workbook's sheet, or its number.")
    columns: dict[str, str] = Field(
        {}, description='series: header, where it is not recognised; "" leaves a series out.'
    )
    where: dict[str, str] = Field(
        {}, description="header: value; picks rows from a file with many regions."
    )
    population: Population | None = Field(None, description="People in the region.")
    start: date | None = Field(None, description="First date to keep.")
    end: date | None = Field(None, description="Last date to keep.")
    first_date: date | None = Field(
        None, description="Date of the first day, for a table with day numbers or without years."
    )
    date_order: Literal["day-first", "month-first", "year-first"] | None = Field(
        None, description="How to read dates such as 01/02/21, where the column does not show it."
    )
    decimal_mark: Literal[".", ","] | None = Field(
        None, description="The decimal mark; the other mark then groups thousands."
    )
    encoding: str | None = Field(None, description="Encoding of a text file, such as cp1252.")
    counts: Literal["daily", "total", "year-to-date", "patients"] | None = Field(
        None, description="What the counts are, where a header leaves it open; daily is per period."
    )
    sum_over: tuple[str, ...] = Field(
        (), description="Headers of columns that split a period into parts, which are summed."
    )
    hidden: Literal["low", "middle", "high", "blank"] | None = Field(
        None, description="What stands for a small count that the publisher hid, such as <5."
    )
    period: PeriodName | None = Field(
        None, description="The period of a row. Rows of a shorter period are summed into it."
    )
    dated_on: Literal["first", "last"] | None = Field(
        None, description="Which day of its week the date of a weekly row is."
    )
    weeks: Literal["iso", "epi"] | None = Field(
        None, description="Numbered weeks end on Sunday (iso) or on Saturday (epi)."
    )
    wide_series: str | None = Field(
        None, description="The series in a file with a column a date, where no cell names it."
    )
    duplicates: Literal["first", "last", "sum"] | None = Field(
        None, description="Which row counts where a date stands twice, or `sum` for both."
    )
    accept: tuple[str, ...] = Field(
        (), description="Checks whose errors count as warnings, for a table known to be right."
    )
    repairs: RepairPolicy = Field(RepairPolicy(), description="Which values are set aside.")

    @field_validator("columns")
    @classmethod
    def _known_series(cls, columns: dict[str, str]) -> dict[str, str]:
        for role in columns:
            _require_series(role, ROLES)
        return columns

    @field_validator("counts", mode="before")
    @classmethod
    def _any_period(cls, kind: object) -> object:
        return "daily" if kind in ("new", "weekly", "monthly", "yearly") else kind

    @field_validator("sum_over", "accept", mode="before")
    @classmethod
    def _one_or_more(cls, names: object) -> object:
        return [names] if isinstance(names, str) else names

    @field_validator("wide_series")
    @classmethod
    def _known_count(cls, series: str | None) -> str | None:
        if series is not None:
            _require_series(series, COUNTS)
        return series

    @field_validator("accept")
    @classmethod
    def _known_checks(cls, checks: tuple[str, ...]) -> tuple[str, ...]:
        for check in checks:
            if check not in CHECKS:
                hint = suggest(check, CHECKS)
                raise ValueError(Message("cases.not_a_check", name=check, suggestion=hint))
        return checks

    @field_validator("url")
    @classmethod
    def _web_address(cls, url: str | None) -> str | None:
        if url is not None and not re.match(r"https?://[^/\[\s]", url, re.IGNORECASE):
            raise ValueError(Message("cases.not_a_url"))
        return url

    @field_validator("sha256")
    @classmethod
    def _checksum(cls, checksum: str | None) -> str | None:
        if checksum is not None and not re.fullmatch(r"[0-9a-fA-F]{64}", checksum):
            raise ValueError(Message("cases.not_a_checksum"))
        return checksum and checksum.lower()

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, encoding: str | None) -> str | None:
        try:
            if encoding is not None:
                "".encode(codecs.lookup(encoding).name)
        except LookupError:
            raise ValueError(Message("cases.not_an_encoding", name=encoding)) from None
        return encoding

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.start and self.end and self.start > self.end:
            raise ValueError(Message("cases.start_after_end", start=self.start, end=self.end))
        if self.url and not self.sha256:
            raise ValueError(Message("cases.url_needs_checksum"))
        return self


def _require_series(name: str, known: tuple[str, ...]) -> None:
    if name not in known:
        raise ValueError(Message("cases.not_a_series", name=name, suggestion=suggest(name, known)))
