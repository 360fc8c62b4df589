"""Each forecaster's backtest score against that of forecasting no change."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from wabah.figures.forecast_labels import model_label, target_label
from wabah.figures.legend import legend_below
from wabah.figures.style import COLOURS, GREY, new_figure, styled
from wabah.language.translation import Translator

_LONGEST_BAR = 1.6
_SHORTEST_LABELLED_BAR = 0.4


@styled()
def leaderboard_figure(table: pd.DataFrame, name: str, tr: Translator) -> Figure:
    """`table` is as `leaderboard` gives it; `name` is that of the panel or region."""
    figure = new_figure(3.9)
    metrics = {"rel_wis": tr("On counts"), "rel_log_wis": tr("On the log scale")}
    table = table[table["metric"].isin(list(metrics))]
    if table.empty:
        figure.suptitle(tr("{name}: too few reports for a backtest", name=name), y=0.55)
        return figure
    models = table.groupby("model")["value"].mean().sort_values(kind="stable").index
    targets, places = table["target"].unique(), np.arange(len(models))
    for index, target in enumerate(targets):
        axes = figure.add_subplot(1, len(targets), index + 1)
        for order, (metric, label) in enumerate(metrics.items()):
            rows = table[(table["target"] == target) & (table["metric"] == metric)]
            values = rows.set_index("model")["value"].reindex(models).to_numpy()
            heights, colour = places + 0.4 * order - 0.2, COLOURS[4 * order]
            axes.barh(heights, np.minimum(values, _LONGEST_BAR), 0.38, color=colour, label=label)
            for height, value in zip(heights, values, strict=True):
                if np.isfinite(value):
                    text = tr.separators(f"{value:,.2f}") + (" →" if value > _LONGEST_BAR else "")
                    inside = value > _SHORTEST_LABELLED_BAR
                    left = 0.03 if inside else value + 0.03
                    ink = "white" if inside and not order else "black"
                    axes.text(left, height, text, va="center_baseline", size=7, color=ink)
        axes.axvline(1, color=GREY, linestyle="--", linewidth=1)
        axes.set(xlim=(0, _LONGEST_BAR), xticks=[0, 1], ylim=(len(models) - 0.5, -0.5), yticks=[])
        axes.set_title(target_label(target, tr))
    figure.axes[0].set_yticks(places, [model_label(model, tr) for model in models])
    legend_below(figure, *axes.get_legend_handles_labels(), columns=2)
    figure.suptitle(tr("{name}: WIS relative to no change (lower is better)", name=name))
    return figure
