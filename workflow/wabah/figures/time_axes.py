"""The titles and axes of figures of runs. Time is in dates where the start has one."""

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wabah.figures.style import date_axis, new_figure, number_axis
from wabah.language.translation import Translator
from wabah.messages import Message
from wabah.models.model import DAYS_IN
from wabah.runs.initial_conditions import RunLabels


def time_label(time_unit: str, tr: Translator) -> str:
    labels = {"day": tr("Day"), "week": tr("Week"), "month": tr("Month"), "year": tr("Year")}
    return labels[time_unit]


def size_label(population: float, tr: Translator) -> str:
    return tr("Population share") if population == 1 else tr("People")


def simulated_label(labels: RunLabels, tr: Translator) -> str:
    return tr("Simulated from illustrative values") if labels.illustrative else tr("Simulated")


def titled_figure(title: Message, labels: RunLabels, height: float, tr: Translator) -> Figure:
    """The title says so if the values are illustrative."""
    figure, words = new_figure(height), tr.message(title)
    figure.suptitle(f"{words}\n{simulated_label(labels, tr)}" if labels.illustrative else words)
    return figure


class TimeAxes:
    def __init__(self, labels: RunLabels, tr: Translator) -> None:
        self._first_day, self._unit, self._tr = labels.first_day, labels.time_unit, tr

    def places(self, times: np.ndarray) -> np.ndarray:
        if self._first_day is None:
            return times
        return dates.date2num(self._first_day) + times * DAYS_IN[self._unit]

    def label(self, axes: Axes, heading: str, size: str = "", most_ticks: int = 6) -> None:
        """Call it after plotting."""
        axes.set_title(heading, loc="left")
        axes.margins(x=0.01)
        axes.set_ylim(bottom=min(0, axes.dataLim.y0))
        axes.set_ylabel(size)
        number_axis(axes.yaxis, self._tr)
        if self._first_day is None:
            axes.set_xlabel(time_label(self._unit, self._tr))
            number_axis(axes.xaxis, self._tr)
        else:
            date_axis(axes, self._tr, most_ticks)
