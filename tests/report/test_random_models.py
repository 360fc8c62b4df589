"""R0, stability, herd immunity, simulation and the page's solver, held to each other and to SciPy.

The models are seeded, and each is tried at its file's values and at others.
"""

import json
import math
from collections import Counter
from contextlib import contextmanager
from importlib.resources import files

import numpy as np
from pytest import approx

from paper_models import PERIOD, PaperModel, Truth
from wabah.analysis.dynamics import Dynamics
from wabah.analysis.stability.criteria import multipliers
from wabah.analysis.stability.spectrum import growth_rates
from wabah.analysis.summary import analyze
from wabah.analysis.thresholds.herd_immunity import herd_immunity
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.analysis.unbalanced import unbalanced_terms
from wabah.documents.report.page.sliders.javascript import model_object
from wabah.models.model_file import parse_model
from wabah.models.simulate import simulate

MODELS = 300
LOGISTIC_MODELS = 30
SEEDS_ANALYSED = range(4, 12)
TIMES = np.linspace(0, PERIOD, 3)


def check_r0(model, values, truth):
    general, growth = next_generation(model), truth.dominant[0]
    r0, state = general.basic(values), general.state(values)
    assert state == approx(truth.free)
    assert (r0 > 1) == (growth > 0)
    assert truth.growth_divided_by(r0) == approx(0, abs=1e-6)
    if not truth.is_forced:
        assert general.effective(values, np.array([state]))[0] == approx(r0)
    return r0


def check_stability(model, values, truth, r0):
    dynamics = Dynamics(model, values)
    if truth.is_forced:
        cycle, states, _ = next_generation(model).through_cycle(values)
        assert multipliers(dynamics, cycle, states).stability == (
            "unstable" if r0 > 1 else "stable"
        )
    else:
        largest = growth_rates(model, dynamics, truth.free, values)[0].real
        assert largest == approx(truth.dominant[0]) if r0 > 1 else largest < 0


def check_herd_immunity(model, values, truth, r0):
    chosen = next_generation(model).at(values)
    matrix = chosen.matrices(values, truth.free)[2, 0]
    check_level(herd_immunity(chosen, values, r0, matrix).threshold, truth)


def check_level(level, truth):
    if math.isnan(level):
        assert truth.growth_with_immune(1) > 0
    else:
        assert truth.growth_with_immune(level) == approx(0, abs=1e-6)


def check_simulation(model, values, truth, r0):
    starts = np.array([truth.seeded(0.01), truth.seeded(1e-7)])
    outbreak, few = simulate(model, values, starts, TIMES).states
    assert approx(truth.path(starts[0], TIMES), rel=1e-5, abs=1e-8) == outbreak.T
    before, *_, after = few[:, truth.paper.places] @ truth.dominant[1]
    assert (after > before) == (r0 > 1)
    return outbreak


def on_the_page(model, first, values, start):
    """A call of the page's solver, whose sliders were moved from the `first` values."""
    run = {
        "times": TIMES.tolist(),
        "start": start.tolist(),
        "population": values["N"],
        "sliders": [{"value": first[name]} for name in model.parameters],
        "panels": [{"column": column} for column in range(len(start))],
    }
    return run, [values[name] for name in model.parameters]


@contextmanager
def blamed_on(paper):
    try:
        yield
    except Exception as error:
        error.add_note(paper.text)
        raise


def test_the_whole_analysis_of_a_random_model_agrees():
    other_splits = 0
    for seed in SEEDS_ANALYSED:
        paper = PaperModel(seed)
        with blamed_on(paper):
            model, truth = parse_model(paper.text, "paper.yaml"), Truth(paper, paper.parameters)
            found = analyze(model, model.values(population=paper.size))
            assert found.is_threshold
            assert truth.growth_divided_by(found.r0) == approx(0, abs=1e-6)
            if found.r0 > 1:
                check_level(found.herd_immunity.threshold, truth)
            other_splits += found.uses_other_split
    assert other_splits


def test_random_models_agree_with_scipy_and_the_page(request):
    seen, pages = Counter(), []
    for seed in range(MODELS + LOGISTIC_MODELS):
        paper = PaperModel(seed, is_logistic=seed >= MODELS)
        with blamed_on(paper):
            model = parse_model(paper.text, "paper.yaml")
            assert not unbalanced_terms(model)
            first = model.values(population=paper.size)
            script = model_object(model, [first])
            for changes in (paper.parameters, paper.moved()):
                values, truth = model.values(changes, paper.size), Truth(paper, changes)
                r0 = check_r0(model, values, truth)
                check_stability(model, values, truth, r0)
                if r0 > 1:
                    check_herd_immunity(model, values, truth, r0)
                path = check_simulation(model, values, truth, r0)
                pages.append((seed, script, on_the_page(model, first, values, path[0]), r0, path))
                seen.update([*paper.traits, "grows" if r0 > 1 else "dies out"])
                seen["other split"] += next_generation(model).at(values).model is not model
    assert min(seen.values()) >= 10 and len(seen) == 27, seen

    page = request.getfixturevalue("browser").new_page()
    page.add_script_tag(
        content=files("wabah.documents.report").joinpath("page/assets/solver.js").read_text("utf-8")
    )
    calls = ",\n".join(f"[{script}, ...{json.dumps(call)}]" for _, script, call, *_ in pages)
    found = page.evaluate(f"[{calls}].map((c) => [reproductionNumber(...c), curvesOf(...c)])")
    page.close()
    for (seed, _, _, r0, path), (shown, curves) in zip(pages, found, strict=True):
        assert shown == approx(r0, rel=1e-4), seed
        assert np.array(curves) == approx(path.T, rel=1e-4, abs=1e-8), seed
