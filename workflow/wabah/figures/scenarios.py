"""The variants of a scenario beside its baseline."""

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wabah.figures.style import GREY, date_axis, line_style, new_figure, number_axis, styled
from wabah.language.translation import Translator
from wabah.models.model import DAYS_IN
from wabah.scenarios.comparison import Comparison
from wabah.scenarios.options import BASELINE


@styled()
def scenario_figure(comparison: Comparison, tr: Translator, title: str = "") -> Figure:
    """The ill with each peak marked, and below them the cases and deaths since the start."""
    paths = comparison.paths
    headings = {
        "active": tr("Ill at the time (dots mark the peaks)"),
        "total_cases": tr("Cases since the start"),
        "deaths": tr("Deaths since the start"),
    }
    totals = [name for name in ("total_cases", "deaths") if (paths["series"] == name).any()]
    variants = list(paths["variant"].unique())
    styles = {name: line_style(index) for index, name in enumerate(variants[1:])}
    styles[BASELINE] = {"color": GREY, "linewidth": 2.4}
    figure = new_figure(4.9)
    panels = figure.subplot_mosaic([["active"] * len(totals), totals])  # type: ignore[list-item]

    lines = {}
    for (variant, series), path in paths.groupby(["variant", "series"], sort=False):
        x, style = _positions(path["time"].to_numpy(), comparison), styles[variant]
        (lines[variant],) = panels[series].plot(x, path["value"].to_numpy(), **style)
        if path["lower"].notna().any():
            band = path[["lower", "upper"]].to_numpy().T
            panels[series].fill_between(x, *band, color=style["color"], alpha=0.15, linewidth=0)
    found = comparison.table.set_index(["variant", "quantity"])["value"]
    for variant in variants:
        x = _positions(np.array([found[variant, "peak_time"]]), comparison)
        colour = styles[variant]["color"]
        panels["active"].plot(x, [found[variant, "peak"]], "o", color=colour, ms=4.5, clip_on=False)
    for series, axes in panels.items():
        axes.set_title(headings[series], loc="left")
        _label_axes(axes, comparison, tr, wide=series == "active" or len(totals) == 1)

    labels = [tr("No change") if name == BASELINE else name for name in variants]
    figure.legend(
        list(lines.values()),
        labels,
        loc="outside lower center",
        ncols=max(1, min(len(labels), 100 // (max(map(len, labels)) + 10))),
        handlelength=3,
    )
    kind = tr("Simulated from illustrative values") if comparison.illustrative else tr("Simulated")
    if paths["lower"].notna().any():
        kind = tr("{kind}; bands are 95 % intervals", kind=kind)
    figure.suptitle(f"{title}\n{kind}" if title else kind)
    return figure


def time_label(time_unit: str, tr: Translator) -> str:
    return {"day": tr("Day"), "week": tr("Week"), "month": tr("Month"), "year": tr("Year")}[
        time_unit
    ]


def size_label(population: float, tr: Translator) -> str:
    return tr("Population share") if population == 1 else tr("People")


def _positions(times: np.ndarray, comparison: Comparison) -> np.ndarray:
    if comparison.first_day is None:
        return times
    return dates.date2num(comparison.first_day) + times * DAYS_IN[comparison.time_unit]


def _label_axes(axes: Axes, comparison: Comparison, tr: Translator, wide: bool) -> None:
    axes.margins(x=0.01)
    axes.set_ylim(bottom=0)
    axes.set_ylabel(size_label(comparison.population, tr))
    number_axis(axes.yaxis, tr)
    if comparison.first_day is None:
        axes.set_xlabel(time_label(comparison.time_unit, tr))
        number_axis(axes.xaxis, tr)
    else:
        date_axis(axes, tr, most_ticks=6 if wide else 4)
