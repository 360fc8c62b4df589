"""The variants of a scenario beside its baseline."""

from matplotlib.figure import Figure

from wabah.config.scenario import BASELINE
from wabah.figures.legend import legend_below
from wabah.figures.style import GREY, line_style, new_figure, styled
from wabah.figures.time_axes import TimeAxes, size_label
from wabah.language.translation import Translator
from wabah.scenarios.comparison import NEW_CASES, TOTAL_CASES, Comparison
from wabah.tables.series import ACTIVE, DEATHS


@styled()
def scenario_figure(comparison: Comparison, tr: Translator, title: str = "") -> Figure:
    """The ill with each peak marked, or the cases in each period; below them, the totals."""
    paths, outset, variants = comparison.paths, comparison.outset, comparison.variants
    by_period = {
        "week": tr("Cases in each week"),
        "month": tr("Cases in each month"),
        "year": tr("Cases in each year"),
    }
    headings = {
        NEW_CASES: by_period.get(outset.period.name, ""),
        ACTIVE: tr("Ill at the time (dots mark the peaks)"),
        TOTAL_CASES: tr("Cases since the start"),
        DEATHS: tr("Deaths since the start"),
    }
    first, *rest = (series for series in headings if series in variants[BASELINE].paths)
    rest = rest[-2:]
    styles = {name: line_style(index) for index, name in enumerate([*variants][1:])}
    styles[BASELINE] = {"color": GREY, "linewidth": 2.4}
    figure = new_figure(4.9)
    panels = figure.subplot_mosaic([[first] * len(rest), rest])  # type: ignore[list-item]
    time = TimeAxes(outset, comparison.time_unit, comparison.times[-1], tr)

    lines = {}
    shown = paths[paths["series"].isin(panels)]
    for (variant, series), path in shown.groupby(["variant", "series"], sort=False):
        x, style = time.places(path["time"].to_numpy()), styles[variant]
        style = style | {"marker": "." if series == NEW_CASES else ""}
        (lines[variant],) = panels[series].plot(x, path["value"].to_numpy(), **style)
        if path["lower"].notna().any():
            band = path[["lower", "upper"]].to_numpy().T
            panels[series].fill_between(x, *band, color=style["color"], alpha=0.15, linewidth=0)
    for name, variant in variants.items() if ACTIVE in panels else ():
        peak = time.places(variant.outcomes["peak_time"][:1]), variant.outcomes["peak"][:1]
        panels[ACTIVE].plot(*peak, "o", color=styles[name]["color"], ms=4.5, clip_on=False)
    for series, axes in panels.items():
        ticks = 6 if series == first or len(rest) == 1 else 4
        time.label(axes, headings[series], size_label(outset.values["N"], tr), ticks)

    labels = [tr("No change") if name == BASELINE else name for name in variants]
    legend_below(figure, lines.values(), labels, columns=6, handlelength=3)
    kind = tr("Simulated from illustrative values") if outset.illustrative else tr("Simulated")
    if paths["lower"].notna().any():
        kind = tr("{kind}; bands are 95 % intervals", kind=kind)
    figure.suptitle(f"{title}\n{kind}" if title else kind)
    return figure
