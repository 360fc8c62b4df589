"""A region's recent periods, their usual range, and the forecast from its latest day."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wabah.cases.observations import Observations
from wabah.figures.labels import model_label, target_label
from wabah.figures.layout import set_margins
from wabah.figures.panels import empty_figure, legend_entries, panel_figure, shade
from wabah.figures.style import COLOURS, GREY, date_axis, number_axis, styled
from wabah.forecasting.frequency import MONTHLY, WEEKLY, as_dates
from wabah.forecasting.targets import outcomes, reporting_days, series_in
from wabah.language.translation import Translator
from wabah.tables.periods import DAY
from wabah.tables.results.forecasts import ENSEMBLE

_DAILY_WEEKS_SHOWN = 5
_HEIGHT = 3.0


@styled()
def fan_chart(
    table: Observations, latest: pd.DataFrame, channel: pd.DataFrame, region: str, tr: Translator
) -> Figure:
    """`latest` and `channel` hold this region's rows of those tables; `region` is its name."""
    forecast = latest[latest["model"] == ENSEMBLE]
    if forecast.empty:
        return empty_figure(_HEIGHT, tr("{region}: too few reports for a forecast", region=region))
    made, origin = set(forecast["target"]), forecast["reference_date"].iloc[0]
    frequency = WEEKLY if made <= set(WEEKLY.targets) and not table.period.months else MONTHLY
    targets = [target for target in frequency.targets if target in made]
    # Half a year of weeks, or a year of months, shows the season.
    shown = 12 if frequency == MONTHLY else 26
    if table.period == DAY and channel.empty:
        shown = _DAILY_WEEKS_SHOWN
    series, first = series_in(table), frequency.shift(origin.toordinal(), -shown)
    days = (days := reporting_days(series))[days >= first]
    seen = outcomes(series, days, frequency)[0]
    figure = panel_figure(_HEIGHT, len(targets), len(targets))
    for axes, target in zip(figure.axes, targets, strict=True):
        reported = seen[frequency.targets.index(target)]
        dots: dict[str, Any] = {"color": "black", "ms": 3.5, "zorder": 3, "clip_on": False}
        axes.plot(as_dates(days), reported, ".", label=tr("Reported"), **dots)
        _fan(axes, forecast[forecast["target"] == target], reported[-1], tr)
        if len(usual := channel[channel["target"] == target]):
            _channel(axes, usual[usual["date"] >= as_dates(first)], tr)
        axes.set_title(target_label(target, tr))
        axes.set_ylim(0, max(axes.get_ylim()[1], 1))
        number_axis(axes.yaxis, tr)
        date_axis(axes, tr, most_ticks=3 if len(targets) > 1 else 6)
    figure.axes[0].set_ylabel(tr("People"))
    legend = legend_entries(figure)
    set_margins(figure, legend, columns=4 if len(legend) == 4 else 3)
    made_by = {"date": tr.date(origin), "model": model_label(ENSEMBLE, tr)}
    figure.suptitle(tr("{region}: forecast from {date} ({model})", region=region, **made_by))
    return figure


def _fan(axes: Axes, rows: pd.DataFrame, last_report: float, tr: Translator) -> None:
    """It opens from the last report, where there is one."""
    when = np.append(rows["reference_date"].to_numpy()[:1], rows["target_end_date"])
    value, lower, upper, lower50, upper50 = (
        np.append(last_report, rows[column])
        for column in ("value", "lower", "upper", "lower50", "upper50")
    )
    ahead = slice(1, None)
    axes.plot(when, value, "o-", color=COLOURS[0], ms=3, markevery=ahead, label=tr("Median"))
    axes.fill_between(when, lower50, upper50, label=tr("50 % interval"), **shade(COLOURS[0], 0.4))
    axes.fill_between(when, lower, upper, label=tr("95 % interval"), **shade(COLOURS[0], 0.15))


def _channel(axes: Axes, rows: pd.DataFrame, tr: Translator) -> None:
    band = rows["date"].to_numpy(), rows["lower"], rows["upper"]
    axes.fill_between(*band, label=tr("Usual for the time of year"), zorder=0, **shade(GREY, 0.2))
    if len(high := rows[rows["observed"] > rows["upper"]]):
        when, label = high["date"].to_numpy(), tr("Above the usual")
        axes.plot(when, high["observed"], "^", color=COLOURS[1], ms=4, zorder=4, label=label)
