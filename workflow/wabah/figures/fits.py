"""Fitted trajectories against the data. A trajectory is as `wabah.fitting.trajectory` gives it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wabah.figures.series_labels import series_label, shortened
from wabah.figures.style import (
    COLOURS,
    GREY,
    date_axis,
    line_style,
    new_figure,
    number_axis,
    styled,
)
from wabah.language.translation import Translator

_ORDER = ("active", "new_confirmed", "confirmed", "recovered", "deaths", "vaccinated")
_MARKERS = "osv^DPX"
# A curve that runs away may leave the frame, so that the data stay readable.
_HEADROOM = 3


@styled()
def fit_figure(trajectory: pd.DataFrame, region: str, model: str, tr: Translator) -> Figure:
    series = _reported_series([trajectory])
    figure = _grid(len(series), legend_rows=1)
    for axes, name in zip(figure.axes, series, strict=True):
        rows = trajectory[trajectory["series"] == name]
        times = _times(rows)
        _plot_reports(axes, rows, tr)
        axes.plot(times, rows["predicted"], color=COLOURS[0], label=tr("Model"))
        band: dict[str, Any] = {"color": COLOURS[0], "alpha": 0.2, "linewidth": 0}
        axes.fill_between(
            times, rows["lower"], rows["upper"], label=tr("95 % interval of the curve"), **band
        )
        _limit_height(axes, rows, name)
        _finish_axes(axes, rows, series_label(name, tr), len(series), tr)
    title = tr(
        "{region}: the model {model} against the data", region=shortened(region), model=model
    )
    return _finish(figure, title, tr("People"))


@styled()
def models_figure(
    trajectories: Mapping[str, pd.DataFrame], baselines: pd.DataFrame, region: str, tr: Translator
) -> Figure:
    """On a log scale, which shows percentage errors, and only on series that can fall."""
    series = _series_that_can_fall(list(trajectories.values()))
    figure = _grid(len(series), legend_rows=(len(trajectories) + 6) // 3, height=2.9)
    for axes, name in zip(figure.axes, series, strict=True):
        curves = list(_reported_days(trajectories, name))
        reports = curves[0][2]
        _plot_reports(axes, reports, tr)
        for index, model, rows in curves:
            axes.plot(_times(rows), rows["predicted"], label=model, **line_style(index))
        flat = baselines[(baselines["series"] == name) & (baselines["model"] == "naive")]
        if len(flat):
            held_out = _times(reports[reports["split"] == "holdout"])
            level, label = (
                np.full(len(held_out), flat["predicted"].iloc[0]),
                tr("Last value repeated"),
            )
            axes.plot(held_out, level, color=GREY, linewidth=1, label=label)
        if (positive := reports["observed"][reports["observed"] > 0]).size:
            axes.set_yscale("log")
            axes.set_ylim(positive.min() / _HEADROOM, positive.max() * _HEADROOM)
            if positive.max() < 200 * positive.min():
                axes.yaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        _finish_axes(axes, reports, series_label(name, tr), len(series), tr)
    title = tr("{region}: all models against the data", region=shortened(region))
    return _finish(figure, title, tr("People (log scale)"), columns=3)


@styled()
def residual_figure(
    trajectories: Mapping[str, pd.DataFrame], region: str, tr: Translator
) -> Figure:
    series = _series_that_can_fall(list(trajectories.values()))
    figure = _grid(len(series), legend_rows=(len(trajectories) + 3) // 3)
    for axes, name in zip(figure.axes, series, strict=True):
        for index, model, rows in _reported_days(trajectories, name):
            marks: dict[str, Any] = {
                "marker": _MARKERS[index % len(_MARKERS)],
                "markersize": 2.5,
                "linewidth": 0.7,
            }
            gaps = rows["observed"] - rows["predicted"]
            axes.plot(_times(rows), gaps, label=model, **marks, **line_style(index))
        axes.axhline(0, color=GREY, linewidth=0.8)
        _finish_axes(axes, rows, series_label(name, tr), len(series), tr)
    title = tr("{region}: residuals", region=shortened(region))
    return _finish(figure, title, tr("Reported minus model"), columns=3)


def _reported_series(trajectories: Sequence[pd.DataFrame]) -> list[str]:
    seen = {name for rows in trajectories for name in rows["series"][rows["observed"].notna()]}
    return [name for name in _ORDER if name in seen]


def _series_that_can_fall(trajectories: Sequence[pd.DataFrame]) -> list[str]:
    """Running totals flatter a model, so they are shown only where there is nothing else."""
    series = _reported_series(trajectories)
    return [name for name in series if name in _ORDER[:2]] or series[:2]


def _reported_days(
    trajectories: Mapping[str, pd.DataFrame], series: str
) -> Iterator[tuple[int, str, pd.DataFrame]]:
    for index, (model, rows) in enumerate(trajectories.items()):
        if len(rows := rows[(rows["series"] == series) & (rows["split"] != "forecast")]):
            yield index, model, rows


def _times(rows: pd.DataFrame) -> np.ndarray:
    return (
        rows["day"].to_numpy(float) if rows["date"].isna().any() else dates.date2num(rows["date"])
    )


def _grid(panels: int, legend_rows: int, height: float = 2.4) -> Figure:
    columns = 2 if panels == 4 else min(panels, 3)
    rows = -(-panels // columns)
    figure = new_figure((height if rows == 1 else 2.0 * rows) + 0.3 + 0.18 * legend_rows)
    for index in range(panels):
        figure.add_subplot(rows, columns, index + 1)
    return figure


def _plot_reports(axes: Axes, rows: pd.DataFrame, tr: Translator) -> None:
    dots: dict[str, Any] = {"color": "black", "markersize": 3.5, "zorder": 3}
    axes.plot(_times(rows), rows["observed"], ".", label=tr("Reported"), **dots)


def _limit_height(axes: Axes, rows: pd.DataFrame, series: str) -> None:
    low, high, observed = *axes.get_ylim(), rows["observed"]
    if series in _ORDER[:2]:
        axes.set_ylim(min(observed.min(), 0), min(high, max(_HEADROOM * observed.max(), 1)))
    else:
        reach = max(_HEADROOM * (observed.max() - observed.min()), 1)
        axes.set_ylim(max(low, 0), min(high, observed.min() + reach))


def _finish_axes(axes: Axes, rows: pd.DataFrame, title: str, panels: int, tr: Translator) -> None:
    if len(held_out := _times(rows[rows["split"] == "holdout"])):
        shade: dict[str, Any] = {"color": COLOURS[4], "alpha": 0.18, "linewidth": 0, "zorder": 0}
        axes.axvspan(held_out[0] - 0.5, held_out[-1] + 0.5, label=tr("Held-out days"), **shade)
    axes.set_title(title)
    axes.margins(x=0.02)
    number_axis(axes.yaxis, tr)
    if rows["date"].isna().any():
        axes.set_xlabel(tr("Day"))
        number_axis(axes.xaxis, tr)
    else:
        date_axis(axes, tr, most_ticks={1: 7, 2: 5, 4: 5}.get(panels, 3))


def _finish(figure: Figure, title: str, quantity: str, columns: int = 4) -> Figure:
    entries = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=columns)
    for axes in figure.axes:
        if (place := axes.get_subplotspec()) and place.is_first_col():
            axes.set_ylabel(quantity)
    figure.suptitle(title)
    return figure
