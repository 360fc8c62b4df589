"""A region's effective reproduction number over time."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from wabah.figures.layout import set_margins
from wabah.figures.panels import empty_figure, legend_entries, panel_figure, shade
from wabah.figures.style import COLOURS, GREY, date_axis, number_axis, styled
from wabah.forecasting.frequency import WEEKLY, as_dates, ordinals
from wabah.language.translation import Translator

_HEIGHT = 2.9


@styled()
def reproduction_figure(table: pd.DataFrame, region: str, tr: Translator) -> Figure:
    """`table` is as `reproduction_over_time` gives it."""
    if table.empty:
        reason = tr("{region}: too few reports to estimate R(t)", region=region)
        return empty_figure(_HEIGHT, reason)
    days = ordinals(table)
    # No line is drawn across periods that have no estimate.
    between = np.diff(days)
    gaps = np.flatnonzero(between > max(WEEKLY.longest_gap, 2.3 * between.min(initial=31))) + 1
    when = as_dates(np.insert(days, gaps, days[gaps] - 1))
    value, lower, upper = (
        np.insert(table[column].to_numpy(), gaps, np.nan) for column in ("value", "lower", "upper")
    )
    figure = panel_figure(_HEIGHT, panels=1, columns=1)
    (axes,) = figure.axes
    axes.plot(when, value, color=COLOURS[0], label=tr("Estimate"))
    axes.fill_between(when, lower, upper, label=tr("95 % interval"), **shade(COLOURS[0], 0.2))
    threshold = tr("Above 1, the epidemic grows")
    axes.axhline(1, color=GREY, linestyle="--", linewidth=1, label=threshold)
    # A few very uncertain weeks must not flatten all the others.
    top = max(min(np.nanmax(upper), 1.5 * np.nanquantile(upper, 0.9)), np.nanmax(value))
    axes.set(ylim=(0, 1.05 * max(top, 1.2)), ylabel="R(t)", xmargin=0)
    figure.suptitle(tr("{region}: effective reproduction number", region=region))
    number_axis(axes.yaxis, tr)
    date_axis(axes, tr, most_ticks=7)
    set_margins(figure, legend_entries(figure), columns=3)
    return figure
