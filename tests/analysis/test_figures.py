from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from wabah.analysis.phase_plane import PhasePlane
from wabah.analysis.plot_data import analysis_plot_data, phase_portrait
from wabah.figures.analysis import bifurcation_figure, phase_portrait_figure, sensitivity_figure
from wabah.figures.flow_diagram import flow_diagram
from wabah.figures.style import styled
from wabah.language.translation import Translator


def figure_of(draw, analysis):
    values = analysis_plot_data(analysis)
    if draw is phase_portrait_figure:
        values = replace(values, phase_portrait=phase_portrait(analysis))
    return draw(analysis.model, values, Translator("id"))


@pytest.mark.parametrize(
    "name", ["sirs", "svir", "ten_compartments", "dengue", "tuberculosis", "sidarthe", "odd_names"]
)
def test_a_flow_diagram_has_every_arrow_and_no_overlapping_labels(analysed, name):
    analysis = analysed(name)
    figure = flow_diagram(analysis.model, Translator("id"))
    (axes,) = figure.axes
    assert len(axes.lines) == len({(flow.source, flow.target) for flow in analysis.model.flows})
    with styled():
        boxes = [label.get_window_extent() for label in axes.texts]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


@pytest.mark.parametrize("draw", [bifurcation_figure, phase_portrait_figure, sensitivity_figure])
@pytest.mark.parametrize("name", ["sir_vaccine_reinfection", "odd_names"])
def test_a_figure_fits_its_page(analysed, draw, name):
    figure = figure_of(draw, analysed(name, 6493603))
    with styled():
        figure.draw_without_rendering()
        drawn = figure.get_tightbbox()
    assert all(figure.bbox_inches.padded(0.01).contains(*corner) for corner in drawn.corners())
    assert ("ilustratif" in figure.get_suptitle()) == (name != "odd_names")


def test_a_figure_with_nothing_to_show_is_none(analysed):
    assert figure_of(bifurcation_figure, analysed("sird")) is None
    assert figure_of(sensitivity_figure, analysed("imported")) is None


def test_paths_of_a_closed_epidemic_keep_its_invariant(analysed):
    paths = PhasePlane(analysed("sird")).whole().paths
    assert len(paths) == 10
    for susceptible, ill in (path.T for path in paths):
        assert np.ptp(susceptible + ill - np.log(susceptible) * 0.104 / 0.3) < 1e-3
        assert ill[-1] < 1e-3


def test_paths_show_both_outcomes_of_a_bistable_model(analysed):
    paths = PhasePlane(analysed("sir_vaccine_reinfection")).whole().paths
    assert {round(abs(path[-1, 1]), 3) for path in paths} == {0, 0.658}
