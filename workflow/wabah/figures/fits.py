"""Fitted trajectories against the data. A trajectory is as `wabah.fitting.trajectory` gives it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wabah.figures.legend import legend_below
from wabah.figures.series_labels import held_out_label, series_label, shortened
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
from wabah.scoring.ranking import JUDGED_SERIES
from wabah.tables.periods import Period
from wabah.tables.results.fits import R_EFFECTIVE
from wabah.tables.series import TOTALS

_ORDER = (*JUDGED_SERIES, *TOTALS)
_MOST_RATES, _MOST_DATED_STEPS = 6, 4
_MARKERS = "osv^DPX"
# A curve that runs away may leave the frame, so that the data stay readable.
_HEADROOM = 3


@styled()
def fit_figure(
    trajectory: pd.DataFrame,
    rates: pd.DataFrame,
    period: Period,
    region: str,
    model: str,
    tr: Translator,
) -> Figure:
    """Each series, and where rates vary, each of them and the effective R."""
    series, varying = _reported_series([trajectory]), list(rates["parameter"].unique()[:-1])
    shown = [*varying[:_MOST_RATES], R_EFFECTIVE] if varying else []
    figure = _grid(len(series) + len(shown), legend_rows=2)
    for axes, name in zip(figure.axes, series, strict=False):
        rows = trajectory[trajectory["series"] == name]
        _plot_reports(axes, rows, tr)
        _plot_curve(axes, rows, "predicted", tr)
        axes.fill_between(
            _times(rows),
            rows["prediction_lower"],
            rows["prediction_upper"],
            label=tr("95 % interval of the reports"),
            **_shade(COLOURS[5], 0.18),
        )
        _limit_height(axes, rows, name)
        _finish_axes(axes, rows, series_label(name, tr, period), period, tr)
    splits = trajectory[["day", "split"]].drop_duplicates()
    for axes, name in zip(figure.axes[len(series) :], shown, strict=True):
        rows = rates[rates["parameter"] == name].merge(splits, on="day")
        _plot_rate(axes, rows, tr)
        _finish_axes(axes, rows, tr("Effective R") if name == R_EFFECTIVE else name, period, tr)
    title = tr(
        "{region}: the model {model} against the data", region=shortened(region), model=model
    )
    return _finish(figure, title, tr("People"), figure.axes[: len(series)])


def _plot_curve(axes: Axes, rows: pd.DataFrame, column: str, tr: Translator) -> None:
    times, label = _times(rows), tr("95 % interval of the curve")
    axes.plot(times, rows[column], color=COLOURS[0], label=tr("Model"))
    axes.fill_between(times, rows["lower"], rows["upper"], label=label, **_shade(COLOURS[0], 0.25))


def _plot_rate(axes: Axes, rows: pd.DataFrame, tr: Translator) -> None:
    _plot_curve(axes, rows, "value", tr)
    if is_r := rows["parameter"].iloc[0] == R_EFFECTIVE:
        axes.axhline(1, color=GREY, linewidth=0.8)
    trained = rows[rows["split"] == "train"]
    highest = np.nan_to_num(trained["value"].max())
    axes.set_ylim(0, max(min(axes.get_ylim()[1], 1.6 * highest), 1.2 * is_r) or 1)
    changes = trained[1:][np.diff(trained["value"]) != 0]
    # A smooth rate changes in every period.
    if len(changes) < len(trained) / 2 and not is_r:
        for time, (_, row) in zip(_times(changes), changes.iterrows(), strict=True):
            axes.axvline(time, color=COLOURS[1], linewidth=0.8, linestyle="--", label=tr("Step"))
            if len(changes) <= _MOST_DATED_STEPS:
                when = tr.number(row["day"], 6) if pd.isna(row["date"]) else tr.date(row["date"])
                place: dict[str, Any] = {"rotation": 90, "ha": "left", "va": "top", "size": 7}
                axes.annotate(
                    when, (time, 1), (2, 0), ("data", "axes fraction"), "offset points", **place
                )


def _shade(colour: str, opacity: float) -> dict[str, Any]:
    return {"color": colour, "alpha": opacity, "linewidth": 0}


@styled()
def models_figure(
    trajectories: Mapping[str, pd.DataFrame],
    baselines: pd.DataFrame,
    period: Period,
    region: str,
    tr: Translator,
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
        _finish_axes(axes, reports, series_label(name, tr, period), period, tr)
    title = tr("{region}: all models against the data", region=shortened(region))
    return _finish(figure, title, tr("People (log scale)"), figure.axes)


@styled()
def residual_figure(
    trajectories: Mapping[str, pd.DataFrame], period: Period, region: str, tr: Translator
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
        _finish_axes(axes, rows, series_label(name, tr, period), period, tr)
    title = tr("{region}: residuals", region=shortened(region))
    return _finish(figure, title, tr("Reported minus model"), figure.axes)


def _reported_series(trajectories: Sequence[pd.DataFrame]) -> list[str]:
    seen = {name for rows in trajectories for name in rows["series"][rows["observed"].notna()]}
    return [name for name in _ORDER if name in seen]


def _series_that_can_fall(trajectories: Sequence[pd.DataFrame]) -> list[str]:
    """Running totals flatter a model, so they are shown only where there is nothing else."""
    series = _reported_series(trajectories)
    return [name for name in series if name in JUDGED_SERIES] or series[:2]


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
    columns = 2 if panels == 4 else min(max(panels, 1), 3)
    rows = -(-panels // columns)
    figure = new_figure(
        (height if rows == 1 else (2.0 if rows == 2 else 1.75) * rows) + 0.3 + 0.18 * legend_rows
    )
    for index in range(panels):
        figure.add_subplot(rows, columns, index + 1)
    return figure


def _plot_reports(axes: Axes, rows: pd.DataFrame, tr: Translator) -> None:
    dots: dict[str, Any] = {
        "color": "black",
        "markersize": 3.5 if len(rows) < 150 else 2,
        "zorder": 3,
    }
    axes.plot(_times(rows), rows["observed"], ".", label=tr("Reported"), **dots)


def _limit_height(axes: Axes, rows: pd.DataFrame, series: str) -> None:
    low, high, observed = *axes.get_ylim(), rows["observed"]
    if series in JUDGED_SERIES:
        axes.set_ylim(min(observed.min(), 0), min(high, max(_HEADROOM * observed.max(), 1)))
    else:
        reach = max(_HEADROOM * (observed.max() - observed.min()), 1)
        axes.set_ylim(max(low, 0), min(high, observed.min() + reach))


def _finish_axes(
    axes: Axes, rows: pd.DataFrame, title: str, period: Period, tr: Translator
) -> None:
    if len(held_out := _times(rows[rows["split"] == "holdout"])):
        edges = held_out[0] - period.days / 2, held_out[-1] + period.days / 2
        axes.axvspan(*edges, label=held_out_label(period, tr), zorder=0, **_shade(COLOURS[4], 0.18))
    axes.set_title(title)
    axes.margins(x=0.02)
    number_axis(axes.yaxis, tr)
    if rows["date"].isna().any():
        axes.set_xlabel(tr("Day"))
        number_axis(axes.xaxis, tr)
    else:
        date_axis(axes, tr, most_ticks={1: 7, 2: 5, 4: 5}.get(len(axes.figure.axes), 3))


def _finish(figure: Figure, title: str, quantity: str, counts: Sequence[Axes]) -> Figure:
    entries = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    legend_below(figure, entries.values(), entries, columns=3)
    for axes in counts:
        if (place := axes.get_subplotspec()) and place.is_first_col():
            axes.set_ylabel(quantity)
    figure.suptitle(title)
    return figure
