"""Fitted trajectories against the data. A trajectory is as `wabah.fitting.trajectory` gives it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wabah.figures.labels import held_out_label, series_label, shortened
from wabah.figures.layout import set_margins
from wabah.figures.panels import legend_entries, panel_figure, shade
from wabah.figures.style import COLOURS, GREY, date_axis, line_style, number_axis, styled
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
    curves, varying = _records(trajectory), list(rates["parameter"].unique()[:-1])
    series = _reported_series([curves])
    shown = [*varying[:_MOST_RATES], R_EFFECTIVE] if varying else []
    figure = _grid(len(series) + len(shown), legend_rows=2)
    for axes, name in zip(figure.axes, series, strict=False):
        rows = curves[curves["series"] == name]
        _plot_reports(axes, rows, tr)
        _plot_curve(axes, rows, "predicted", tr)
        band = rows["time"], rows["prediction_lower"], rows["prediction_upper"]
        label = tr("95 % interval of the reports")
        axes.fill_between(*band, label=label, **shade(COLOURS[5], 0.18))
        _limit_height(axes, rows, name)
        _finish_axes(axes, rows, series_label(name, tr, period), period, tr)
    if shown:
        values = _records(rates.merge(trajectory[["day", "split"]].drop_duplicates(), on="day"))
        for axes, name in zip(figure.axes[len(series) :], shown, strict=True):
            rows = values[values["parameter"] == name]
            _plot_rate(axes, rows, tr)
            _finish_axes(axes, rows, tr("Effective R") if name == R_EFFECTIVE else name, period, tr)
    region = shortened(region)
    title = tr("{region}: the model {model} against the data", region=region, model=model)
    return _finish(figure, title, tr("People"), figure.axes[: len(series)])


@styled()
def models_figure(
    trajectories: Mapping[str, pd.DataFrame],
    baselines: pd.DataFrame,
    period: Period,
    region: str,
    tr: Translator,
) -> Figure:
    """On a log scale, which shows percentage errors, and only on series that can fall."""
    curves = {model: _records(table) for model, table in trajectories.items()}
    series = _series_that_can_fall(curves.values())
    figure = _grid(len(series), legend_rows=(len(curves) + 6) // 3, height=2.9)
    for axes, name in zip(figure.axes, series, strict=True):
        by_model = list(_reported_days(curves, name))
        reports = by_model[0][2]
        _plot_reports(axes, reports, tr)
        for index, model, rows in by_model:
            axes.plot(rows["time"], rows["predicted"], label=model, **line_style(index))
        naive = baselines[(baselines["series"] == name) & (baselines["model"] == "naive")]
        if len(naive):
            held_out = reports["time"][reports["split"] == "holdout"]
            level = np.full(len(held_out), naive["predicted"].iloc[0])
            axes.plot(held_out, level, color=GREY, linewidth=1, label=tr("Last value repeated"))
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
    curves = {model: _records(table) for model, table in trajectories.items()}
    series = _series_that_can_fall(curves.values())
    figure = _grid(len(series), legend_rows=(len(curves) + 3) // 3)
    for axes, name in zip(figure.axes, series, strict=True):
        for index, model, rows in _reported_days(curves, name):
            look: dict[str, Any] = line_style(index) | {"marker": _MARKERS[index % len(_MARKERS)]}
            residuals = rows["observed"] - rows["predicted"]
            axes.plot(rows["time"], residuals, label=model, markersize=2.5, linewidth=0.7, **look)
        axes.axhline(0, color=GREY, linewidth=0.8)
        _finish_axes(axes, rows, series_label(name, tr, period), period, tr)
    title = tr("{region}: residuals", region=shortened(region))
    return _finish(figure, title, tr("Reported minus model"), figure.axes)


def _records(table: pd.DataFrame) -> np.ndarray:
    """As a structured array, which is far quicker to slice and plot. `time` is the place on x."""
    columns = {name: table[name].to_numpy() for name in table.columns}
    dated = not pd.isna(columns["date"]).any()
    columns["time"] = dates.date2num(columns["date"]) if dated else columns["day"].astype(float)
    kinds = [(name, column.dtype) for name, column in columns.items()]
    return np.asarray(np.rec.fromarrays(list(columns.values()), kinds))


def _reported_series(trajectories: Iterable[np.ndarray]) -> list[str]:
    seen = {name for rows in trajectories for name in rows["series"][~np.isnan(rows["observed"])]}
    return [name for name in _ORDER if name in seen]


def _series_that_can_fall(trajectories: Iterable[np.ndarray]) -> list[str]:
    """Running totals flatter a model, so they are shown only where there is nothing else."""
    series = _reported_series(trajectories)
    return [name for name in series if name in JUDGED_SERIES] or series[:2]


def _reported_days(
    trajectories: Mapping[str, np.ndarray], series: str
) -> Iterator[tuple[int, str, np.ndarray]]:
    for index, (model, rows) in enumerate(trajectories.items()):
        if len(rows := rows[(rows["series"] == series) & (rows["split"] != "forecast")]):
            yield index, model, rows


def _grid(panels: int, legend_rows: int, height: float = 2.4) -> Figure:
    columns = 2 if panels == 4 else min(max(panels, 1), 3)
    rows = -(-panels // columns)
    row_height = height if rows == 1 else 2.0 if rows == 2 else 1.75
    return panel_figure(row_height * rows + 0.3 + 0.18 * legend_rows, panels, columns, xmargin=0.02)


def _plot_reports(axes: Axes, rows: np.ndarray, tr: Translator) -> None:
    size, label = 3.5 if len(rows) < 150 else 2, tr("Reported")
    axes.plot(rows["time"], rows["observed"], "k.", label=label, markersize=size, zorder=3)


def _plot_curve(axes: Axes, rows: np.ndarray, column: str, tr: Translator) -> None:
    times, label = rows["time"], tr("95 % interval of the curve")
    axes.plot(times, rows[column], color=COLOURS[0], label=tr("Model"))
    axes.fill_between(times, rows["lower"], rows["upper"], label=label, **shade(COLOURS[0], 0.25))


def _plot_rate(axes: Axes, rows: np.ndarray, tr: Translator) -> None:
    _plot_curve(axes, rows, "value", tr)
    if is_r := rows["parameter"][0] == R_EFFECTIVE:
        axes.axhline(1, color=GREY, linewidth=0.8)
    trained = rows[rows["split"] == "train"]
    highest = np.fmax.reduce(trained["value"], initial=0)
    axes.set_ylim(0, max(min(axes.get_ylim()[1], 1.6 * highest), 1.2 * is_r) or 1)
    steps = trained[1:][np.diff(trained["value"]) != 0]
    # A smooth rate changes in every period.
    if len(steps) < len(trained) / 2 and not is_r:
        for time, day, date in steps[["time", "day", "date"]].tolist():
            axes.axvline(time, color=COLOURS[1], linewidth=0.8, linestyle="--", label=tr("Step"))
            if len(steps) <= _MOST_DATED_STEPS:
                when = tr.date(date) if date else tr.number(day, 6)
                place: dict[str, Any] = {"rotation": 90, "ha": "left", "va": "top", "size": 7}
                axes.annotate(
                    when, (time, 1), (2, 0), ("data", "axes fraction"), "offset points", **place
                )


def _limit_height(axes: Axes, rows: np.ndarray, series: str) -> None:
    low, high = axes.get_ylim()
    least, most = np.nanmin(rows["observed"]), np.nanmax(rows["observed"])
    if series in JUDGED_SERIES:
        axes.set_ylim(min(least, 0), min(high, max(_HEADROOM * most, 1)))
    else:
        axes.set_ylim(max(low, 0), min(high, least + max(_HEADROOM * (most - least), 1)))


def _finish_axes(axes: Axes, rows: np.ndarray, title: str, period: Period, tr: Translator) -> None:
    if len(held_out := rows["time"][rows["split"] == "holdout"]):
        edges = held_out[0] - period.days / 2, held_out[-1] + period.days / 2
        axes.axvspan(*edges, label=held_out_label(period, tr), zorder=0, **shade(COLOURS[4], 0.18))
    axes.set_title(title)
    number_axis(axes.yaxis, tr)
    if np.isnat(rows["date"]).any():
        axes.set_xlabel(tr("Day"))
        number_axis(axes.xaxis, tr)
    else:
        date_axis(axes, tr, most_ticks={1: 7, 2: 5, 4: 5}.get(len(axes.figure.axes), 3))


def _finish(figure: Figure, title: str, quantity: str, counts: Sequence[Axes]) -> Figure:
    for axes in counts:
        if (place := axes.get_subplotspec()) and place.is_first_col():
            axes.set_ylabel(quantity)
    figure.suptitle(title, y=1 - 0.04 / figure.get_figheight())
    set_margins(figure, legend_entries(figure), columns=3)
    return figure
