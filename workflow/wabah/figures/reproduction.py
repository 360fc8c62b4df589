"""A region's effective reproduction number over time."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from wabah.figures.margins import set_margins
from wabah.figures.style import COLOURS, GREY, date_axis, new_figure, number_axis, styled
from wabah.forecasting.frequency import WEEKLY, as_dates, ordinals
from wabah.language.translation import Translator


@styled()
def reproduction_figure(table: pd.DataFrame, region: str, tr: Translator) -> Figure:
    """`table` is as `reproduction_over_time` gives it."""
    figure = new_figure(2.9)
    if table.empty:
        figure.suptitle(tr("{region}: too few reports to estimate R(t)", region=region), y=0.55)
        return figure
    days = ordinals(table)
    # No line is drawn across periods that have no estimate.
    between = np.diff(days)
    gaps = np.flatnonzero(between > max(WEEKLY.longest_gap, 2.3 * between.min(initial=31))) + 1
    when = as_dates(np.insert(days, gaps, days[gaps] - 1))
    value, lower, upper = (
        np.insert(table[column].to_numpy(), gaps, np.nan) for column in ("value", "lower", "upper")
    )
    axes = figure.add_subplot()
    axes.plot(when, value, color=COLOURS[0], label=tr("Estimate"))
    axes.fill_between(
        when, lower, upper, color=COLOURS[0], alpha=0.2, linewidth=0, label=tr("95 % interval")
    )
    axes.axhline(
        1, color=GREY, linestyle="--", linewidth=1, label=tr("Above 1, the epidemic grows")
    )
    # A few very uncertain weeks must not flatten all the others.
    top = max(min(np.nanmax(upper), 1.5 * np.nanquantile(upper, 0.9)), np.nanmax(value))
    axes.set(ylim=(0, 1.05 * max(top, 1.2)), ylabel="R(t)", xmargin=0)
    figure.suptitle(tr("{region}: effective reproduction number", region=region))
    number_axis(axes.yaxis, tr)
    date_axis(axes, tr, most_ticks=7)
    handles, labels = axes.get_legend_handles_labels()
    set_margins(figure, dict(zip(labels, handles, strict=True)), columns=3)
    return figure
