"""The variants of a scenario beside its baseline."""

from typing import Any

from matplotlib.figure import Figure

from wabah.config.scenario import BASELINE
from wabah.figures.legend import legend_below
from wabah.figures.series_labels import series_label
from wabah.figures.style import GREY, line_style, new_figure, styled
from wabah.figures.time_axes import TimeAxes, size_label
from wabah.language.translation import Translator
from wabah.scenarios.comparison import PERIOD_CASES, TOTAL_CASES, ScenarioComparison
from wabah.tables.periods import DAY
from wabah.tables.series import ACTIVE, DEATHS

_MOST_PANELS = 24


@styled()
def scenario_figure(comparison: ScenarioComparison, tr: Translator, title: str = "") -> Figure:
    """The ill with each peak marked, or the cases in each period; below them, the totals."""
    paths, start, variants = comparison.paths, comparison.start, comparison.variants
    by_period = {
        "week": tr("Cases in each week"),
        "month": tr("Cases in each month"),
        "year": tr("Cases in each year"),
    }
    headings = {
        PERIOD_CASES: by_period.get(start.period.name, ""),
        ACTIVE: tr("Ill at the time (dots mark the peaks)"),
        TOTAL_CASES: tr("Cases since the start"),
        DEATHS: tr("Deaths since the start"),
    }
    first, *rest = (series for series in headings if series in variants[BASELINE].paths)
    rest = rest[-2:]
    figure, styles = new_figure(4.9), _styles(comparison)
    panels = figure.subplot_mosaic([[first] * len(rest), rest])  # type: ignore[list-item]
    time = TimeAxes(start, comparison.time_unit, comparison.times[-1], tr)

    lines = {}
    shown = paths[paths["series"].isin(panels)]
    for (variant, series), path in shown.groupby(["variant", "series"], sort=False):
        x, style = time.places(path["time"].to_numpy()), styles[variant]
        style = style | {"marker": "." if series == PERIOD_CASES else ""}
        (lines[variant],) = panels[series].plot(x, path["value"].to_numpy(), **style)
        if path["lower"].notna().any():
            band = path[["lower", "upper"]].to_numpy().T
            panels[series].fill_between(x, *band, color=style["color"], alpha=0.15, linewidth=0)
    for name, variant in variants.items() if ACTIVE in panels else ():
        peak = time.places(variant.outcomes["peak_time"][:1]), variant.outcomes["peak"][:1]
        panels[ACTIVE].plot(*peak, "o", color=styles[name]["color"], ms=4.5, clip_on=False)
    for series, axes in panels.items():
        ticks = 6 if series == first or len(rest) == 1 else 4
        time.label(axes, headings[series], size_label(start.values["N"], tr), ticks)

    return _titled(figure, comparison, lines, title, paths["lower"].notna().any(), tr)


@styled()
def curves_figure(comparison: ScenarioComparison, tr: Translator, title: str = "") -> Figure:
    """A panel for each of the scenario's `curves`."""
    names, start = [*comparison.variants[BASELINE].curves], comparison.start
    shown = names[:_MOST_PANELS]
    columns = min(len(shown), 2 if len(shown) < 7 else 3)
    rows = -(-len(shown) // columns)
    figure, lines = new_figure(min(1.2 + 1.7 * rows, 9)), {}
    time = TimeAxes(start, comparison.time_unit, comparison.times[-1], tr)
    period = start.period if start.replay or len(comparison.period_ends) else DAY
    for place, name in enumerate(shown):
        axes = figure.add_subplot(rows, columns, place + 1)
        for variant, style in _styles(comparison).items():
            curve = comparison.variants[variant].curves[name]
            (lines[variant],) = axes.plot(
                time.places(curve.index.to_numpy()), curve.to_numpy(), **style
            )
        size = "" if place % columns else size_label(start.values["N"], tr)
        time.label(axes, series_label(name, tr, period), size, 7 - columns)
    if len(shown) < len(names):
        title += ": " + tr("{count} of {all} curves", count=len(shown), all=len(names))
    return _titled(figure, comparison, lines, title, False, tr)


def _styles(comparison: ScenarioComparison) -> dict[str, dict[str, Any]]:
    others = {name: line_style(index) for index, name in enumerate([*comparison.variants][1:])}
    return {BASELINE: {"color": GREY, "linewidth": 2.4}} | others


def _titled(
    figure: Figure,
    comparison: ScenarioComparison,
    lines: dict,
    title: str,
    has_bands: bool,
    tr: Translator,
) -> Figure:
    labels = [tr("No change") if name == BASELINE else tr.given(name) for name in lines]
    legend_below(figure, lines.values(), labels, columns=6, handlelength=3)
    is_example = comparison.start.illustrative
    kind = tr("Simulated from illustrative values") if is_example else tr("Simulated")
    if has_bands:
        kind = tr("{kind}; bands are 95 % intervals", kind=kind)
    figure.suptitle(f"{title}\n{kind}" if title else kind)
    return figure
