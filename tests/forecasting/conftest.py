import numpy as np
import pandas as pd
import pytest

from wabah.cases.options import RepairPolicy
from wabah.forecasting.members import RegionMembers, region_members
from wabah.forecasting.options import BacktestOptions
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.schedule import plan_origins
from wabah.models.model_file import load_model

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


def _forecast(frames, model=SIRD, population=5e6, policy=None, **backtest):
    """The stages as the pipeline runs them, through bytes."""
    schedule, policy = plan_origins(frames, BacktestOptions(**backtest)), policy or RepairPolicy()
    members = {
        name: RegionMembers.from_bytes(
            region_members(frame, population, model, schedule, policy).to_bytes()
        )
        for name, frame in frames.items()
    }
    return forecast_panel(frames, dict.fromkeys(frames, population), members, schedule)


@pytest.fixture(scope="session")
def table():
    return _table


@pytest.fixture(scope="session")
def forecast():
    return _forecast


@pytest.fixture(scope="session")
def waves():
    """Five regions of different sizes through two waves, in 30 weeks."""
    random, day = np.random.default_rng(5), np.arange(210)
    return {
        name: _table(size * np.exp(1.5 * np.sin(day / 18 + random.normal(0, 0.2))), random)
        for name, size in {"A": 400, 'B, "north"': 150, "C": 60, "Dé": 30, "E": 8}.items()
    }


@pytest.fixture(scope="session")
def backtest(waves):
    return _forecast(waves, first="2021-02-28")
