"""What users write under `backtest` and `hub`."""

import re
from datetime import date
from difflib import get_close_matches
from typing import Annotated, Self
from zoneinfo import available_timezones

from pydantic import AfterValidator, Field, model_validator

from wabah.config.limits import Horizon, Limit, PeriodsBetween
from wabah.config.schema import Schema
from wabah.errors import suggest, warn
from wabah.messages import Message

DEFAULT_ORIGINS = 12
NOT_GIVEN = "not given"

_Text = Annotated[
    str, Field(min_length=1), Limit(200, Message("limits.characters"), Message("config.shorten"))
]
_ZONE = r"(Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|US)/[\w/-]+"
_UTC = "Atlantic/Reykjavik"


def _like(pattern: str, remedy: Message) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(Message("config.hub_refuses", text=text, remedy=remedy))
        return text

    return AfterValidator(check)


def _real_zone(name: str) -> str:
    """Only a warning, since a config that names no real zone must still open."""
    zones = {zone for zone in available_timezones() if re.fullmatch(_ZONE, zone)}
    if name in zones or not zones:  # A bare system may have no list.
        return name
    places = {zone.rpartition("/")[2].casefold(): zone for zone in sorted(zones)}
    close = get_close_matches(name.rpartition("/")[2].casefold(), places, 1, 0.8)
    nearest = [places[place] for place in close]
    remedy = suggest(nearest[0], nearest) if close else Message("config.write_iana_name")
    warn(Message("config.no_time_zone", name=name, remedy=remedy))
    return _UTC


class BacktestOptions(Schema):
    first: date | None = None
    last: date | None = None
    every: PeriodsBetween | None = None
    horizon: Horizon | None = None
    every_days: PeriodsBetween | None = None
    horizon_weeks: Horizon | None = None

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if self.first and self.last and self.first > self.last:
            raise ValueError(Message("config.first_after_last", first=self.first, last=self.last))
        for key, twin in (("every", "every_days"), ("horizon", "horizon_weeks")):
            if getattr(self, key) and getattr(self, twin):
                raise ValueError(Message("config.same_setting", key=key, twin=twin))
        return self


class ForecastSettings(Schema):
    """The keys of a region or a panel that its forecasts depend on."""

    forecast_model: str = "sird"
    backtest: BacktestOptions = BacktestOptions()


class HubOptions(Schema):
    """Who stands behind the forecast hubs. The defaults are placeholders, which hubverse needs."""

    maintainer: _Text = NOT_GIVEN
    contact: _Text = NOT_GIVEN
    email: Annotated[_Text, _like(r"[^@\s]+@[^@\s]+", Message("config.write_email"))] = (
        "not-given@example.invalid"
    )
    repository: Annotated[_Text, _like(r"[\w.-]+/[\w.-]+", Message("config.write_repository"))] = (
        "not-given/not-given"
    )
    timezone: Annotated[
        _Text, _like(_ZONE, Message("config.name_time_zone")), AfterValidator(_real_zone)
    ] = _UTC
