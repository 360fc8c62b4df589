"""The names of series, regions, forecast targets and forecasters, as readers see them."""

from wabah.language.translation import Translator
from wabah.tables.periods import Period
from wabah.tables.series import ACTIVE, CASES, DEATHS, RECOVERED, VACCINATED, count_of


def series_label(series: str, tr: Translator, period: Period | None = None) -> str:
    new_cases = {
        "day": tr("New cases a day"),
        "week": tr("New cases a week"),
        "month": tr("New cases a month"),
        "year": tr("New cases a year"),
    }
    return {
        ACTIVE: tr("Active cases"),
        count_of(CASES): new_cases[period.name] if period else tr("New cases"),
        count_of(RECOVERED): tr("New recoveries"),
        count_of(DEATHS): tr("New deaths"),
        count_of(VACCINATED): tr("New vaccinations"),
        "population": tr("Population"),
        CASES: tr("Confirmed, in total"),
        RECOVERED: tr("Recovered, in total"),
        DEATHS: tr("Deaths, in total"),
        VACCINATED: tr("Vaccinated, in total"),
    }.get(series, series)


def held_out_label(period: Period, tr: Translator) -> str:
    return {
        "day": tr("Held-out days"),
        "week": tr("Held-out weeks"),
        "month": tr("Held-out months"),
        "year": tr("Held-out years"),
    }[period.name]


def shortened(name: str, longest: int = 32) -> str:
    return name if len(name) <= longest else name[: longest - 1] + "…"


def target_label(target: str, tr: Translator) -> str:
    return {
        "wk inc case": tr("New cases a week"),
        "wk inc death": tr("Deaths a week"),
        "mo inc case": tr("New cases a month"),
        "mo inc death": tr("Deaths a month"),
        "active": tr("Active cases"),
    }[target]


def model_label(model: str, tr: Translator) -> str:
    return {
        "naive": tr("No change"),
        "drift": tr("Straight line"),
        "seasonal": tr("As in earlier years"),
        "trend": tr("Unchecked growth"),
        "constant": tr("Constant transmission"),
        "varying": tr("Varying transmission"),
        "regression": tr("Growth regression"),
        "endemic": tr("Seasonal regression"),
        "ensemble": tr("Ensemble"),
    }.get(model, model)
