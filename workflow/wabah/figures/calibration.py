"""How often outcomes fell inside the forecast intervals."""

import pandas as pd
from matplotlib.figure import Figure

from wabah.figures.forecast_labels import model_label, target_label
from wabah.figures.legend import legend_below
from wabah.figures.style import GREY, line_style, new_figure, styled
from wabah.language.translation import Translator


@styled()
def calibration_figure(table: pd.DataFrame, name: str, tr: Translator) -> Figure:
    """`table` is as `calibration` gives it; `name` is that of the panel or region."""
    figure = new_figure(3.8)
    if table.empty:
        figure.suptitle(tr("{name}: too few reports for a backtest", name=name), y=0.55)
        return figure
    targets, models = table["target"].unique(), list(table["model"].unique())[::-1]
    lines = {}
    for index, target in enumerate(targets):
        axes = figure.add_subplot(1, len(targets), index + 1)
        (ideal,) = axes.plot([0, 100], [0, 100], color=GREY, linewidth=0.6)
        for order, model in enumerate(models):
            rows = table[(table["target"] == target) & (table["model"] == model)]
            (lines[model_label(model, tr)],) = axes.plot(
                100 * rows["level"],
                100 * rows["value"],
                linewidth=1 if order else 2,
                zorder=2 if order else 3,
                **line_style(order),
            )
        axes.set(xlim=(0, 100), ylim=(0, 101), xticks=[0, 50, 100], yticks=[0, 50, 100])
        axes.set(title=target_label(target, tr), xlabel=tr("Stated interval (%)"))
    lines[tr("As stated")] = ideal
    figure.axes[0].set_ylabel(tr("Outcomes inside (%)"))
    legend_below(figure, lines.values(), lines, columns=3)
    figure.suptitle(tr("{name}: coverage of the forecast intervals in the backtest", name=name))
    return figure
