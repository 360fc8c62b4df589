"""The figures that a study file describes, drawn from the study's own equations and table."""

import textwrap

import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wabah.cases.table import CaseTable
from wabah.figures.legend import legend_below
from wabah.figures.style import COLOURS, GREY, line_style, new_figure, number_axis, styled
from wabah.figures.time_axes import size_label, time_label
from wabah.language.translation import Translator
from wabah.models.model import DAYS_IN, Model
from wabah.studies.study_file import Drawing, Study
from wabah.studies.study_run import StudyRun
from wabah.tables.series import ACTIVE, CASES, DEATHS, RECOVERED, VACCINATED

_MARKERS = "os^Dv"


def study_figures(
    study: Study, model: Model, cases: CaseTable | None, tr: Translator
) -> dict[str, Figure]:
    return {
        name: _figure(StudyRun(study, model, drawing, ("figures", name)), drawing, cases, tr)
        for name, drawing in study.figures.items()
    }


@styled()
def _figure(run: StudyRun, drawing: Drawing, cases: CaseTable | None, tr: Translator) -> Figure:
    figure = new_figure(4.2 if drawing.x else 3.6)
    axes = figure.subplots()
    formulas = [run.parse(text, (*run.place, "lines")) for text in drawing.lines]
    if drawing.x:
        _phase_portrait(
            axes, run, drawing, [run.parse(drawing.x, (*run.place, "x")), *formulas], tr
        )
    else:
        _curves(axes, run, drawing, formulas)
        _table_points(axes, run, drawing, cases, tr)
        axes.set_xlabel(time_label(run.model.time_unit, tr))
        axes.set_ylabel(size_label(run.values["N"], tr))
        axes.margins(x=0.015)
    number_axis(axes.xaxis, tr)
    number_axis(axes.yaxis, tr)
    # A label that starts with _ would be hidden by matplotlib's own search for labels.
    handles = [line for line in axes.lines if line.get_gid()]
    labels = [str(line.get_gid()) for line in handles]
    legend_below(figure, handles, labels, columns=6, handlelength=3)
    title = f"{run.study.title}: {drawing.title.in_language(tr.language)}"
    heading = textwrap.wrap(title, 78)
    if drawing.lines and (run.study.illustrative or run.assumed):
        heading.append(tr("Simulated from illustrative values"))
    figure.suptitle("\n".join(heading))
    return figure


def _curves(axes: Axes, run: StudyRun, drawing: Drawing, formulas: list[sympy.Expr]) -> None:
    if not formulas:
        return
    times = run.curve_times()
    states = run.simulate(times)
    for index, (text, formula) in enumerate(zip(drawing.lines, formulas, strict=True)):
        axes.plot(times, run.along(formula, states, times), gid=text, **line_style(index))


def _table_points(
    axes: Axes, run: StudyRun, drawing: Drawing, cases: CaseTable | None, tr: Translator
) -> None:
    labels = {
        ACTIVE: tr("Table: ill"),
        CASES: tr("Table: confirmed"),
        RECOVERED: tr("Table: recovered"),
        DEATHS: tr("Table: deaths"),
        VACCINATED: tr("Table: vaccinated"),
    }
    for index, series in enumerate(drawing.points):
        if cases is None or series not in cases.frame:
            raise run.error("points", f"the study has no table with '{series}'. Add it to 'table'.")
        axes.plot(
            cases.frame["day"].to_numpy() / DAYS_IN[run.model.time_unit],
            cases.frame[series].to_numpy(),
            _MARKERS[index % len(_MARKERS)],
            color=COLOURS[index % len(COLOURS)],
            markersize=3.5 if len(cases.frame) > 20 else 5,
            fillstyle="none" if index % 2 else "full",
            gid=labels[series],
        )


def _phase_portrait(
    axes: Axes, run: StudyRun, drawing: Drawing, formulas: list[sympy.Expr], tr: Translator
) -> None:
    times = run.curve_times()
    starts = [
        run.start(sizes, (*run.place, "starts", index))
        for index, sizes in enumerate(drawing.starts)
    ]
    labels = {False: tr("Still infections at the end"), True: tr("Almost no infections at the end")}
    infected = [run.model.compartments.index(name) for name in run.model.infected]
    for start in starts or [run.start()]:
        states = run.simulate(times, start)
        x, y = (run.along(formula, states, times) for formula in formulas)
        ill = states[:, infected].sum(axis=1)
        fades = bool(ill[-1] < 1e-3 * ill.max())
        style = line_style(fades)
        axes.plot(
            x, y, marker=".", linewidth=1, markevery=[0], gid=labels.pop(fades, None), **style
        )
        travelled = np.cumsum(np.hypot(np.diff(x), np.diff(y)))
        middle = min(int(np.searchsorted(travelled, travelled[-1] / 3)), len(x) - 2)
        arrow = {"arrowstyle": "-|>", "color": style["color"], "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (x[middle + 1], y[middle + 1]), (x[middle], y[middle]), arrowprops=arrow)
    points = [p for kind in ("disease-free", "endemic") for p in run.points(kind) if p.feasible]
    for stability, label, face in (
        ("stable", tr("Stable equilibrium"), "black"),
        ("unstable", tr("Unstable equilibrium"), "white"),
        ("neutral", tr("Neutral equilibrium"), GREY),
    ):
        if found := [list(p.state.values()) for p in points if p.stability == stability]:
            x, y = (run.along(formula, np.array(found)) for formula in formulas)
            axes.plot(x, y, "o", color="black", markerfacecolor=face, zorder=4, gid=label)
    axes.set_xlabel(str(drawing.x))
    axes.set_ylabel(drawing.lines[0])
