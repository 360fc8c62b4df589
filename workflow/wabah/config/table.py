"""What a user can say about a case table, in the config or as flags of `wabah check`."""

import codecs
import re
from datetime import date
from typing import Literal, Self

from pydantic import field_validator, model_validator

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

    spike: Treatment = "drop"
    unreported: Treatment = "drop"
    impossible: Treatment = "drop"
    backlog: Treatment = "keep"
    falling: Treatment = "keep"
    trust: tuple[RowNumber | date, ...] = ()

    @field_validator("trust", mode="before")
    @classmethod
    def _one_or_more(cls, rows: object) -> object:
        return rows if isinstance(rows, list | tuple) else [rows]


class TableOptions(Schema):
    """Where a table is, and how to read it. The reference describes each key."""

    data: str | None = None
    url: str | None = None
    sha256: str | None = None
    sheet: str | None = None
    columns: dict[str, str] = {}
    where: dict[str, str] = {}
    population: Population | None = None
    start: date | None = None
    end: date | None = None
    first_date: date | None = None
    date_order: Literal["day-first", "month-first", "year-first"] | None = None
    decimal_mark: Literal[".", ","] | None = None
    encoding: str | None = None
    counts: Literal["daily", "total", "year-to-date", "patients"] | None = None
    sum_over: tuple[str, ...] = ()
    hidden: Literal["low", "middle", "high", "blank"] | None = None
    period: PeriodName | None = None
    dated_on: Literal["first", "last"] | None = None
    weeks: Literal["iso", "epi"] | None = None
    wide_series: str | None = None
    duplicates: Literal["first", "last", "sum"] | None = None
    accept: tuple[str, ...] = ()
    repairs: RepairPolicy = RepairPolicy()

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
