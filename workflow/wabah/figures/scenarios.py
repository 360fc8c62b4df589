"""The variants of a scenario beside its baseline."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from wabah.config.scenario import BASELINE
from wabah.figures.labels import series_label
from wabah.figures.layout import legend_below
from wabah.figures.style import GREY, line_style, new_figure, styled
from wabah.figures.time_axes import TimeAxes, simulated_label, size_label
from wabah.language.translation import Translator
from wabah.runs.peaks import TOTAL_CASES
from wabah.scenarios.results import PERIOD_CASES, ScenarioPlotData
from wabah.tables.periods import PERIODS
from wabah.tables.series import ACTIVE, DEATHS

_MOST_PANELS = 24


def scenario_figures(data: ScenarioPlotData, tr: Translator, title: str = "") -> dict[str, Figure]:
    curves = {"curves": _curves(data, tr, title)} if data.curves[BASELINE] else {}
    return {"scenario": _outcomes(data, tr, title), **curves}


@styled()
def _outcomes(data: ScenarioPlotData, tr: Translator, title: str) -> Figure:
    """The ill with each peak marked, or the cases in each period; below them, the totals."""
    by_period = {
        "week": tr("Cases in each week"),
        "month": tr("Cases in each month"),
        "year": tr("Cases in each year"),
    }
    headings = {
        PERIOD_CASES: by_period.get(data.period, ""),
        ACTIVE: tr("Ill at the time (dots mark the peaks)"),
        TOTAL_CASES: tr("Cases since the start"),
        DEATHS: tr("Deaths since the start"),
    }
    first, *rest = (series for series in headings if series in data.paths[BASELINE])
    rest = rest[-2:]
    figure, time = new_figure(4.9), TimeAxes(data.labels, tr)
    panels = figure.subplot_mosaic([[first] * len(rest), rest])  # type: ignore[list-item]

    lines, has_bands = {}, False
    for variant, style in _styles(data).items():
        for series, path in data.paths[variant].items():
            if (axes := panels.get(series)) is None:
                continue
            x, marker = time.places(path.time), "." if series == PERIOD_CASES else ""
            (lines[variant],) = axes.plot(x, path.value, marker=marker, **style)
            if not np.isnan(path.lower).all():
                has_bands, colour = True, style["color"]
                axes.fill_between(x, path.lower, path.upper, color=colour, alpha=0.15, linewidth=0)
    for variant, style in _styles(data).items() if ACTIVE in panels else ():
        when, height = data.peaks[variant]
        x = time.places(np.array([when]))
        panels[ACTIVE].plot(x, [height], "o", color=style["color"], ms=4.5, clip_on=False)
    for series, axes in panels.items():
        ticks = 6 if series == first or len(rest) == 1 else 4
        time.label(axes, headings[series], size_label(data.labels.population, tr), ticks)
    return _finished(figure, data, lines, title, has_bands, tr)


@styled()
def _curves(data: ScenarioPlotData, tr: Translator, title: str) -> Figure:
    """A panel for each of the scenario's `curves`."""
    names = [*data.curves[BASELINE]]
    shown = names[:_MOST_PANELS]
    columns = min(len(shown), 2 if len(shown) < 7 else 3)
    rows = -(-len(shown) // columns)
    figure, time, lines = new_figure(min(1.2 + 1.7 * rows, 9)), TimeAxes(data.labels, tr), {}
    for place, name in enumerate(shown):
        axes = figure.add_subplot(rows, columns, place + 1)
        for variant, style in _styles(data).items():
            curve = data.curves[variant][name]
            (lines[variant],) = axes.plot(time.places(curve.time), curve.value, **style)
        size = "" if place % columns else size_label(data.labels.population, tr)
        time.label(axes, series_label(name, tr, PERIODS[data.period]), size, 7 - columns)
    if len(shown) < len(names):
        title += ": " + tr("{count} of {all} curves", count=len(shown), all=len(names))
    return _finished(figure, data, lines, title, False, tr)


def _styles(data: ScenarioPlotData) -> dict[str, dict[str, Any]]:
    others = {name: line_style(index) for index, name in enumerate([*data.paths][1:])}
    return {BASELINE: {"color": GREY, "linewidth": 2.4}} | others


def _finished(
    figure: Figure, data: ScenarioPlotData, lines: dict, title: str, has_bands: bool, tr: Translator
) -> Figure:
    labels = [tr("No change") if name == BASELINE else tr.given(name) for name in lines]
    legend_below(figure, lines.values(), labels, columns=6, handlelength=3)
    kind = simulated_label(data.labels, tr)
    if has_bands:
        kind = tr("{kind}; bands are 95 % intervals", kind=kind)
    figure.suptitle(f"{title}\n{kind}" if title else kind)
    return figure
