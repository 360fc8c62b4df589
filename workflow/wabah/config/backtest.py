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

DEFAULT_ORIGINS = 12
NOT_GIVEN = "not given"

_Text = Annotated[str, Field(min_length=1), Limit(200, "characters", "Shorten it.")]
_ZONE = r"(Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|US)/[\w/-]+"
_UTC = "Atlantic/Reykjavik"


def _like(pattern: str, remedy: str) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(f"a hub cannot take '{text}' here. {remedy}")
        return text

    return AfterValidator(check)


def _real_zone(name: str) -> str:
    """Only a warning, since a config that names no real zone must still open."""
    zones = {zone for zone in available_timezones() if re.fullmatch(_ZONE, zone)}
    if name in zones or not zones:  # A bare system may have no list.
        return name
    places = {zone.rpartition("/")[2].casefold(): zone for zone in sorted(zones)}
    close = get_close_matches(name.rpartition("/")[2].casefold(), places, 1, 0.8)
    remedy = (
        suggest(places[close[0]], [places[close[0]]])
        if close
        else "Write an IANA name: Asia/Jakarta for WIB, Asia/Makassar for WITA and Bali, or "
        "Asia/Jayapura for WIT."
    )
    warn(f"hub.timezone: '{name}' is no time zone, so the hub keeps UTC. {remedy}")
    return _UTC


class BacktestOptions(Schema):
    first: date | None = Field(
        None,
        description="The first reference date to score. By default, the last "
        f"{DEFAULT_ORIGINS} reference dates up to `last` are scored.",
    )
    last: date | None = Field(
        None,
        description="The last reference date to score. By default, a week or a month before the "
        "data end.",
    )
    every: PeriodsBetween | None = Field(
        None,
        description="The table's periods between reference dates. By default, a week or a month.",
    )
    horizon: Horizon | None = Field(
        None,
        description="How far ahead to forecast: 4 weeks for a daily or weekly table, and 3 months "
        "for a monthly one.",
    )
    every_days: PeriodsBetween | None = Field(None, description="`every`, in days.")
    horizon_weeks: Horizon | None = Field(None, description="`horizon`, in weeks.")

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if self.first and self.last and self.first > self.last:
            raise ValueError(f"first ({self.first}) is after last ({self.last}). Swap them.")
        for key, twin in (("every", "every_days"), ("horizon", "horizon_weeks")):
            if getattr(self, key) and getattr(self, twin):
                raise ValueError(f"{key} and {twin} set the same thing. Keep one of them.")
        return self


class ForecastSettings(Schema):
    """The keys of a region or a panel that its forecasts depend on."""

    forecast_model: str = "sird"
    backtest: BacktestOptions = BacktestOptions()


class HubOptions(Schema):
    """Who stands behind the forecast hubs. The defaults are placeholders, which hubverse needs."""

    maintainer: _Text = Field(NOT_GIVEN, description="The office or team that runs the hub.")
    contact: _Text = Field(NOT_GIVEN, description="The person to ask about it.")
    email: Annotated[_Text, _like(r"[^@\s]+@[^@\s]+", "Write an address with an @.")] = Field(
        "not-given@example.invalid", description="That person's address."
    )
    repository: Annotated[_Text, _like(r"[\w.-]+/[\w.-]+", "Write it as OWNER/NAME.")] = Field(
        "not-given/not-given", description="The hub's repository on GitHub, as OWNER/NAME."
    )
    timezone: Annotated[
        _Text, _like(_ZONE, "Name a place, such as Asia/Jakarta."), AfterValidator(_real_zone)
    ] = Field(
        _UTC,
        description="Such as Asia/Jakarta. The default keeps UTC, for which hubverse has no name.",
    )
