"""The lines of the figures that a study file describes, from its own equations and table."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import sympy

from wabah.cases.table import CaseTable
from wabah.messages import Message, joined
from wabah.models.model import DAYS_IN, Model
from wabah.runs.initial_conditions import RunLabels
from wabah.studies.study_file import POINTS, Drawing, Study
from wabah.studies.study_run import StudyRun


@dataclass(frozen=True)
class Line:
    name: str
    x: np.ndarray
    y: np.ndarray


@dataclass(frozen=True)
class PhasePortraitLines:
    x_label: str
    y_label: str
    trajectories: list[Line]
    """Each is named "persists" or "dies_out"."""
    equilibria: list[Line]
    """Named by their stability."""


@dataclass(frozen=True)
class StudyPlotData:
    """Of one figure: a phase portrait, or else curves and the table's points over time."""

    title: Message
    labels: RunLabels
    phase_portrait: PhasePortraitLines | None = None
    curves: list[Line] = field(default_factory=list)
    points: list[Line] = field(default_factory=list)


def study_plot_data(
    study: Study, model: Model, cases: CaseTable | None
) -> dict[str, StudyPlotData]:
    return {
        name: _plot_data(StudyRun(study, model, drawing, ("figures", name)), drawing, cases)
        for name, drawing in study.figures.items()
    }


def _plot_data(run: StudyRun, drawing: Drawing, cases: CaseTable | None) -> StudyPlotData:
    formulas = [run.parse(text, (*run.place, "lines")) for text in drawing.lines]
    title = joined([run.study.title, drawing.title.message], ": ")
    illustrative = bool(drawing.lines and (run.study.illustrative or run.assumed))
    labels = RunLabels(run.model.name, run.model.time_unit, run.values["N"], illustrative)
    if drawing.x:
        axes = [run.parse(drawing.x, (*run.place, "x")), *formulas]
        trajectories, equilibria = _trajectories(run, drawing, axes), _equilibria(run, axes)
        portrait = PhasePortraitLines(drawing.x, drawing.lines[0], [*trajectories], [*equilibria])
        return StudyPlotData(title, labels, portrait)
    curves = []
    if formulas:
        states = run.simulate(times := run.curve_times())
        named = zip(drawing.lines, formulas, strict=True)
        curves = [Line(text, times, run.along(formula, states, times)) for text, formula in named]
    return StudyPlotData(title, labels, None, curves, [*_table_points(run, drawing, cases)])


def _table_points(run: StudyRun, drawing: Drawing, cases: CaseTable | None) -> Iterator[Line]:
    for series in drawing.points:
        if cases is None or series not in cases.frame:
            raise run.error("points", Message("study.no_points", series=series))
        times = cases.frame["day"].to_numpy() / DAYS_IN[run.model.time_unit]
        yield Line(series, times, cases.frame[series].to_numpy(float))


def _trajectories(run: StudyRun, drawing: Drawing, axes: list[sympy.Expr]) -> Iterator[Line]:
    times = run.curve_times()
    starts = [run.start(sizes, (*run.place, "starts", i)) for i, sizes in enumerate(drawing.starts)]
    infected = [run.model.compartments.index(name) for name in run.model.infected]
    for start in starts or [run.start()]:
        states = run.simulate(times, start)
        ill = states[:, infected].sum(axis=1)
        fate = "dies_out" if ill[-1] < 1e-3 * ill.max() else "persists"
        yield Line(fate, *(run.along(formula, states, times) for formula in axes))


def _equilibria(run: StudyRun, axes: list[sympy.Expr]) -> Iterator[Line]:
    points = [point for kind in POINTS for point in run.points(kind) if point.feasible]
    for stability in ("stable", "unstable", "neutral"):
        if states := [list(p.state.values()) for p in points if p.stability == stability]:
            yield Line(stability, *(run.along(formula, np.array(states)) for formula in axes))
