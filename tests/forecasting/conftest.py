import json
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import pytest

from wabah.cases.observations import Observations
from wabah.config.backtest import BacktestOptions
from wabah.config.table import RepairPolicy
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.refits import Refits, refit_region
from wabah.forecasting.schedule import Schedule, plan_schedule
from wabah.forecasting.summaries import result_tables
from wabah.forecasting.transmission.reproduction import reproduction_over_time
from wabah.models.model_file import load_model
from wabah.tables.periods import DAY, MONTH, WEEK

SIRD = load_model("sird")


def _table(daily_cases, random=None):
    """Simulated reports from Monday 2021-01-04: cases close after 12 days, 1 in 40 by death."""
    new = np.asarray(daily_cases, float)
    new = random.poisson(new * random.gamma(20, 1 / 20, len(new))) if random else new
    confirmed = pd.Series(new.cumsum().round(), dtype=float)
    closed = confirmed.shift(12, fill_value=0)
    return pd.DataFrame(
        {
            "day": np.arange(len(new)),
            "date": pd.date_range("2021-01-04", periods=len(new)),
            "confirmed": confirmed,
            "recovered": closed - closed // 40,
            "deaths": closed // 40,
            "active": confirmed - closed,
        }
    )


def _counted(counts, period):
    """A table of new cases, as the reader gives it, from January 2011. NaN is a blank."""
    counts = pd.Series(counts, dtype=float)
    spacing = {"week": "W-SAT", "month": "ME", "year": "YE"}[period.name]
    dates = pd.date_range("2011-01-01", periods=len(counts), freq=spacing)
    frame = pd.DataFrame({"day": (dates - dates[0]).days, "date": dates})
    return Observations(frame.assign(confirmed=counts.cumsum(), new_confirmed=counts), 5e6, period)


def _seasons(period, years, sizes):
    """Simulated counts that peak each year in early April, in good years and bad."""
    random, time = np.random.default_rng(2), np.arange(years * period.per_year) / period.per_year
    swing = np.interp(time, np.arange(years + 1), random.normal(0, 0.3, years + 1))
    usual = np.exp(1.2 * np.sin(2 * np.pi * time) + swing)
    return {
        name: _counted(random.poisson(size * usual * random.gamma(30, 1 / 30, len(time))), period)
        for name, size in sizes.items()
    }


def _stages(tables, model=SIRD, population=5e6, policy=None, **backtest):
    """As the pipeline runs them, through JSON and bytes. A bare frame is a daily table."""
    tables = {
        name: table if isinstance(table, Observations) else Observations(table, population, DAY)
        for name, table in tables.items()
    }
    stored = json.dumps(plan_schedule(tables.values(), BacktestOptions(**backtest)).to_json())
    schedule, policy = Schedule.from_json(json.loads(stored)), policy or RepairPolicy()
    made = {name: refit_region(table, model, schedule, policy) for name, table in tables.items()}
    refits = {name: Refits.from_bytes(found.to_bytes()) for name, found in made.items()}
    reasons = {name: found.reason.code for name, found in made.items() if found.reason}
    return Stages(tables, schedule, policy, refits, reasons)


@dataclass
class Stages:
    """The later stages are run when a test first asks for them."""

    tables: dict
    schedule: Schedule
    policy: RepairPolicy
    refits: dict
    reasons: dict

    @cached_property
    def forecasts(self):
        if any(len(found.origins) for found in self.refits.values()):
            return forecast_panel(self.tables, self.refits, self.schedule)
        return None

    @cached_property
    def results(self):
        return result_tables(self.forecasts, self.tables, self.schedule, self.policy)


def _reproduction(frame, model=SIRD, period=DAY):
    return reproduction_over_time(Observations(frame, 5e6, period), model, RepairPolicy())


@pytest.fixture(scope="session")
def counted():
    return _counted


@pytest.fixture(scope="session")
def stages():
    return _stages


@pytest.fixture(scope="session")
def reproduction():
    return _reproduction


@pytest.fixture(scope="session")
def months():
    return _seasons(MONTH, 9, {"A": 300, "=B": 80, "C": 20, "D": 6})


@pytest.fixture(scope="session")
def weeks():
    return _seasons(WEEK, 4, {"A": 100})


@pytest.fixture(scope="session")
def monthly(months):
    return _stages(months, first="2015-12-31")


@pytest.fixture(scope="session")
def table():
    return _table


@pytest.fixture(scope="session")
def forecast():
    return lambda *tables, **options: _stages(*tables, **options).forecasts


@pytest.fixture(scope="session")
def waves():
    """Five regions of different sizes through two waves, in 30 weeks."""
    random, day = np.random.default_rng(5), np.arange(210)
    return {
        name: _table(size * np.exp(1.5 * np.sin(day / 18 + random.normal(0, 0.2))), random)
        for name, size in {"A": 400, 'B, "north"': 150, "C": 60, "Dé": 30, "E": 8}.items()
    }


@pytest.fixture(scope="session")
def daily(waves):
    return _stages(waves, first="2021-02-28")


@pytest.fixture(scope="session")
def backtest(daily):
    return daily.forecasts
