"""A region's recent weeks, and the forecast from its latest day."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from wabah.figures.forecast_labels import model_label, target_label
from wabah.figures.style import COLOURS, date_axis, new_figure, number_axis, styled
from wabah.forecasting.forecasts import DEFAULT
from wabah.forecasting.targets import TARGETS, as_dates, ordinals, outcomes, reports_in
from wabah.language.translation import Translator

_WEEKS_SHOWN = 5


@styled()
def fan_chart(
    frame: pd.DataFrame, latest: pd.DataFrame, region: str, tr: Translator, model: str = DEFAULT
) -> Figure:
    """`latest` holds this region's rows of the latest forecasts; `region` is the name to show."""
    forecast = latest[latest["model"] == model]
    targets = [target for target in TARGETS if target in set(forecast["target"])]
    figure = new_figure(3.0)
    if not targets:
        figure.suptitle(tr("{region}: too few reports for a forecast", region=region), y=0.55)
        return figure
    origin = forecast["reference_date"].iloc[0]
    reports, days = reports_in(frame), ordinals(frame)
    days = days[days >= origin.toordinal() - 7 * _WEEKS_SHOWN]
    for index, target in enumerate(targets):
        axes = figure.add_subplot(1, len(targets), index + 1)
        rows = forecast[forecast["target"] == target]
        seen = outcomes(reports, TARGETS.index(target), days)[0]
        axes.plot(as_dates(days), seen, ".", color="black", markersize=3.5, label=tr("Reported"))
        # The fan opens from the last report, where there is one.
        start = seen[days == origin.toordinal()]
        when = np.append(as_dates(np.full(len(start), origin.toordinal())), rows["target_end_date"])
        value, lower, upper, lower50, upper50 = (
            np.append(start, rows[column])
            for column in ("value", "lower", "upper", "lower50", "upper50")
        )
        axes.plot(
            when,
            value,
            "o-",
            color=COLOURS[0],
            markersize=3,
            markevery=slice(len(start), None),
            label=tr("Median"),
        )
        band: dict[str, Any] = {"color": COLOURS[0], "linewidth": 0}
        axes.fill_between(when, lower50, upper50, alpha=0.4, label=tr("50 % interval"), **band)
        axes.fill_between(when, lower, upper, alpha=0.15, label=tr("95 % interval"), **band)
        axes.set_title(target_label(target, tr))
        axes.set_ylim(0, max(axes.get_ylim()[1], 1))
        number_axis(axes.yaxis, tr)
        date_axis(axes, tr, most_ticks=3 if len(targets) > 1 else 6)
    figure.axes[0].set_ylabel(tr("People"))
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    figure.suptitle(
        tr(
            "{region}: forecast from {date} ({model})",
            region=region,
            date=tr.date(origin),
            model=model_label(model, tr),
        )
    )
    return figure
