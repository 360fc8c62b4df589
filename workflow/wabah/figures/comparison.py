"""Regions side by side. Many regions run over several pages."""

import textwrap
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from wabah.figures.labels import series_label, shortened
from wabah.figures.layout import legend_below
from wabah.figures.style import COLOURS, GREY, new_figure, number_axis, styled
from wabah.language.translation import Translator
from wabah.scoring.ranking import BASELINES, JUDGED_SERIES, verdict

_REGIONS_A_PAGE = 40
_ROW_INCHES = 0.19
_SHADES = {"beats": "#9ECAE8", "too_few": "#F7F0B5", "does_not_beat": "#F6C49B", "": "#E8E8E8"}


def error_grid(scores: pd.DataFrame, tr: Translator) -> Iterator[Figure]:
    """Each model's held-out MAPE in each region, shaded by whether it beats both baselines."""
    mape = scores[(scores["metric"] == "mape") & scores["value"].notna()]
    present = list(mape["series"].unique())
    series = [name for name in JUDGED_SERIES if name in present] or present[:1]
    mape = mape[mape["series"].isin(series)].fillna({"beats_baseline": ""})
    verdicts = [row["beats_baseline"] and verdict(row) for _, row in mape.iterrows()]
    mape = mape.assign(verdict=verdicts)
    models = sorted(mape["model"].unique(), key=lambda model: model in BASELINES)
    # Side by side where the models are few, and otherwise one above the other.
    most = _REGIONS_A_PAGE // (1 if len(models) <= 4 else 2)
    for regions in _pages(mape["region"].unique(), most):
        yield _error_page(mape, regions, models, series, tr)


@styled()
def _error_page(
    mape: pd.DataFrame, regions: list[str], models: list[str], series: list[str], tr: Translator
) -> Figure:
    stacked = len(series) if len(models) > 4 else 1
    row_inches = 0.32 if len(regions) < 8 else _ROW_INCHES
    figure = new_figure(0.7 + stacked * (0.65 + row_inches * len(regions)))
    for index, name in enumerate(series):
        axes = figure.add_subplot(stacked, len(series) // stacked, index + 1)
        shades = np.full((len(regions), len(models)), np.nan)
        for row in mape[(mape["series"] == name) & mape["region"].isin(regions)].itertuples():
            y, x = regions.index(row.region), models.index(row.model)
            shades[y, x] = list(_SHADES).index(row.verdict)
            text = tr.number(row.value) if row.value < 1e5 else f"> {tr.number(1e5)}"
            axes.text(x, y, text, ha="center", va="center_baseline", size=8)
        colours = ListedColormap(list(_SHADES.values()))
        columns, rows = (np.arange(count + 1) - 0.5 for count in shades.shape[::-1])
        axes.pcolormesh(
            columns, rows, shades, cmap=colours, vmin=0, vmax=3, edgecolors="white", lw=1
        )
        width = max(8, 76 * stacked // len(series) // len(models) + 2)
        baselines = {"naive": tr("Last value repeated"), "drift": tr("Straight line")}
        names = [_wrapped(baselines.get(model, model), width) for model in models]
        axes.set_xticks(range(len(models)), names)
        _name_rows(axes, regions if stacked > 1 or index == 0 else [], len(regions))
        axes.tick_params(length=0)
        axes.spines[:].set_visible(False)
        axes.set_title(series_label(name, tr))
    labels = (
        tr("Beats both baselines"),
        tr("Lower, on too few reports"),
        tr("Does not"),
        tr("Baseline"),
    )
    handles = [Patch(color=colour) for colour in _SHADES.values()]
    legend_below(figure, handles, labels, columns=4)
    figure.suptitle(tr("Error on held-out reports (MAPE, %; lower is better)"))
    return figure


def reproduction_ranking(estimates: pd.DataFrame, tr: Translator) -> Iterator[Figure]:
    """Each region's latest R(t), highest first."""
    latest = estimates.dropna(subset="value").groupby("region").tail(1)
    latest = latest.sort_values("value", ascending=False, kind="stable").set_index("region")
    if len(latest) > 1:
        for regions in _pages(latest.index, _REGIONS_A_PAGE):
            yield _ranking_page(latest.loc[regions], tr)


@styled()
def _ranking_page(latest: pd.DataFrame, tr: Translator) -> Figure:
    figure = new_figure(1.1 + _ROW_INCHES * len(latest))
    axes, places = figure.add_subplot(), np.arange(len(latest))
    axes.hlines(places, latest["lower"], latest["upper"], color=COLOURS[0], linewidth=1.2)
    axes.plot(latest["value"], places, "o", color=COLOURS[0], markersize=4)
    axes.axvline(1, color=GREY, linestyle="--", linewidth=1)
    axes.set_xlim(0, 1.05 * max(min(latest["upper"].max(), 2 * latest["value"].max()), 1.2))
    axes.set_xlabel(tr("R with its 95 % interval; above 1, the epidemic grows"))
    number_axis(axes.xaxis, tr)
    _name_rows(axes, list(latest.index), len(latest))
    days = axes.secondary_yaxis("right")
    days.set_yticks(places, [tr.date(day) for day in latest["date"]], color=GREY)
    days.tick_params(length=0)
    days.spines["right"].set_visible(False)
    figure.suptitle(tr("The latest effective reproduction number"))
    return figure


def _wrapped(name: str, width: int) -> str:
    """Lines end at a space or an underscore, unless a word is far too long for its column."""
    spaced = name.replace("_", "_ ")
    too_long = max(map(len, spaced.split())) > 1.3 * width
    return textwrap.fill(spaced, width, break_long_words=too_long).replace("_ ", "_")


def _name_rows(axes: Axes, regions: list[str], count: int) -> None:
    axes.set_yticks(range(len(regions)), [shortened(name, 28) for name in regions])
    axes.set_ylim(count - 0.5, -0.5)


def _pages(regions: Sequence[str], most: int) -> list[list[str]]:
    if not (pages := -(-len(regions) // most)):
        return []
    return [part.tolist() for part in np.array_split(np.array(regions, object), pages)]
