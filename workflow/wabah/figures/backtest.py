"""A backtest's two figures: each forecaster's score, and the coverage of its intervals."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator

from wabah.figures.labels import model_label, target_label
from wabah.figures.layout import legend_below
from wabah.figures.panels import empty_figure, panel_figure
from wabah.figures.style import COLOURS, GREY, line_style, styled
from wabah.figures.ticks import PlainLabels
from wabah.language.translation import Translator

_LONGEST_BAR = 1.6
_SHORTEST_LABELLED_BAR = 0.4


@styled()
def leaderboard_figure(table: pd.DataFrame, name: str, tr: Translator) -> Figure:
    """`table` is as `leaderboard` gives it; `name` is that of the panel or region."""
    metrics = {"rel_wis": tr("On counts"), "rel_log_wis": tr("On the log scale")}
    table = table[table["metric"].isin(list(metrics))]
    if table.empty:
        return empty_figure(3.9, tr("{name}: too few reports for a backtest", name=name))
    models = table.groupby("model")["value"].mean().sort_values(kind="stable").index
    scores = table.set_index(["target", "metric", "model"])["value"].to_dict()
    targets, places, bars = table["target"].unique(), np.arange(len(models)), {}
    figure = panel_figure(3.9, len(targets), len(targets))
    for axes, target in zip(figure.axes, targets, strict=True):
        for order, (metric, label) in enumerate(metrics.items()):
            values = [scores.get((target, metric, model), np.nan) for model in models]
            bars[label] = _bars(axes, places + 0.4 * order - 0.2, values, not order, tr)
        axes.axvline(1, color=GREY, linestyle="--", linewidth=1)
        axes.set(xlim=(0, _LONGEST_BAR), ylim=(len(models) - 0.5, -0.5))
        axes.set_title(target_label(target, tr))
        _set_ticks(axes.xaxis, {0: "0", 1: "1"})
        names = [model_label(model, tr) for model in models] if target == targets[0] else []
        _set_ticks(axes.yaxis, dict(enumerate(names)))
    legend_below(figure, bars.values(), bars, columns=2)
    figure.suptitle(tr("{name}: WIS relative to no change (lower is better)", name=name))
    return figure


def _bars(
    axes: Axes, heights: np.ndarray, values: Sequence[float], is_dark: bool, tr: Translator
) -> PolyCollection:
    """Horizontal and labelled. One artist draws them all, which is faster than `barh`."""
    corners = []
    for height, value in zip(heights, values, strict=True):
        if np.isfinite(value):
            end, low, high = min(value, _LONGEST_BAR), height - 0.19, height + 0.19
            corners.append([(0, low), (end, low), (end, high), (0, high)])
            text = tr.separators(f"{value:,.2f}") + (" →" if value > _LONGEST_BAR else "")
            inside = value > _SHORTEST_LABELLED_BAR
            left, ink = 0.03 if inside else value + 0.03, "white" if inside and is_dark else "black"
            axes.text(left, height, text, va="center_baseline", size=7, color=ink, in_layout=False)
    bars = PolyCollection(corners, facecolor=COLOURS[0 if is_dark else 4], linewidth=0)
    axes.add_collection(bars, autolim=False)
    return bars


@styled()
def calibration_figure(table: pd.DataFrame, name: str, tr: Translator) -> Figure:
    """`table` is as `calibration` gives it; `name` is that of the panel or region."""
    if table.empty:
        return empty_figure(3.8, tr("{name}: too few reports for a backtest", name=name))
    targets, models = table["target"].unique(), list(table["model"].unique())[::-1]
    percents, lines = 100 * table[["level", "value"]].to_numpy(), {}
    rows_of = table.groupby(["target", "model"]).indices
    figure = panel_figure(3.8, len(targets), len(targets))
    for axes, target in zip(figure.axes, targets, strict=True):
        (ideal,) = axes.plot([0, 100], [0, 100], color=GREY, linewidth=0.6)
        for order, model in enumerate(models):
            (lines[model_label(model, tr)],) = axes.plot(
                *percents[rows_of.get((target, model), [])].T,
                linewidth=1 if order else 2,
                zorder=2 if order else 3,
                **line_style(order),
            )
        axes.set(xlim=(0, 100), ylim=(0, 101))
        axes.set(title=target_label(target, tr), xlabel=tr("Stated interval (%)"))
        for axis in (axes.xaxis, axes.yaxis):
            _set_ticks(axis, {0: "0", 50: "50", 100: "100"})
    lines[tr("As stated")] = ideal
    figure.axes[0].set_ylabel(tr("Outcomes inside (%)"))
    legend_below(figure, lines.values(), lines, columns=3)
    figure.suptitle(tr("{name}: coverage of the forecast intervals in the backtest", name=name))
    return figure


def _set_ticks(axis: Axis, labels: dict[int, str]) -> None:
    axis.set_major_locator(FixedLocator(list(labels)))
    axis.set_major_formatter(PlainLabels(lambda value, _: labels.get(round(value), "")))
