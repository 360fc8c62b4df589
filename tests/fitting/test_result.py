"""A `Fit` with any number of draws, from any fitter and any release."""

import json
import tarfile

import numpy as np
import pytest
from scipy import stats

from simulated import sird_table, with_daily_noise
from wabah.cases.observations import Observations
from wabah.files.shipped import ROOT
from wabah.fitting.fit import fit_model
from wabah.fitting.result import Estimate, Fit, Likelihood, band
from wabah.fitting.trajectory import Projection
from wabah.messages import verbatim
from wabah.models.model_file import load_model


def runs_around(centre, draws):
    return np.vstack([np.full(draws.shape[1], centre), draws])


@pytest.mark.parametrize("count", [39, 40, 79, 100, 1000])
def test_a_band_holds_a_further_draw_95_times_in_100(count):
    draws = np.random.default_rng(count).uniform(size=(count, 2000))
    lower, upper = band(runs_around(0.5, draws))
    wanted = stats.mstats.mquantiles(draws[:, :20], [0.025, 0.975], alphap=0, betap=0, axis=0)
    assert np.array([lower[:20], upper[:20]]) == pytest.approx(np.array(wanted), rel=1e-12)
    # Of a uniform draw, the chance to fall inside is the width.
    assert np.mean(upper - lower) == pytest.approx(0.95, abs=0.003)


def test_of_79_draws_the_ends_are_the_second_lowest_and_the_second_highest():
    draws = np.random.default_rng(1).permutation(np.arange(1.0, 80))
    assert band(np.append(40, draws)) == (2, 78)


@pytest.mark.parametrize("count", [0, 1, 38])
def test_too_few_draws_leave_a_band_open(count):
    lower, upper = band(runs_around(1.0, np.ones((count, 3))))
    assert (lower == 0).all() and np.isnan(upper).all()


@pytest.mark.parametrize(("count", "most"), [(79, 1), (100, 1), (399, 9)])
def test_a_band_is_open_where_too_many_draws_overflow(count, most):
    draws = np.ones((count, 2))
    draws[:most, 0] = draws[: most + 1, 1] = np.nan
    assert np.array_equal(band(runs_around(1.0, draws)), [[1, 0], [1, np.nan]], equal_nan=True)


def test_another_fitter_needs_only_its_own_points():
    """It draws from a normal approximation, so the band of a rate is known."""
    table = with_daily_noise(sird_table(1e6, 500, days=30), np.random.default_rng(1))
    training, model, spread = Observations(table, 1e6), load_model("sird"), {}

    def by_normal_draws(problem):
        objective = problem.objective()
        objective.size = 1e10
        best = objective.minimise(objective.space.guess)
        covariance = objective.covariance(best.point)
        spread.update(centre=best.point[0], sd=covariance[0, 0] ** 0.5)
        draws = np.random.default_rng(1).multivariate_normal(best.point, covariance, 1500)
        series = {item.series: {"points": len(item.value)} for item in objective.points}
        likelihood = Likelihood(verbatim("Poisson"), best.loss, series)
        fit = Fit("ok", (), [Estimate("beta", best.point[0])], likelihood)
        return problem.with_draws(fit, objective, np.vstack([best.point, draws]))

    fit = stored(fit_model(training, model, fitter=by_normal_draws))
    ends = (np.array(band(fit.constants[:, 0])) - spread["centre"]) / spread["sd"]
    assert ends == pytest.approx([-1.96, 1.96], abs=0.2)
    curves = Projection(model, fit, training, training.with_frame(table[:0]), 10).trajectory()
    active, truth = curves.query("series == 'active'"), sird_table(1e6, 500, days=40)["active"]
    assert active["predicted"].to_numpy() == pytest.approx(truth, rel=0.05)
    assert ((active["lower"] < active["predicted"]) & (active["predicted"] < active["upper"])).all()


def as_written(fit):
    text = json.dumps(fit.to_json(), default=lambda x: x.tolist() if hasattr(x, "ndim") else str(x))
    return json.loads(text, parse_constant=lambda _: None)


def stored(fit):
    return Fit.from_json(as_written(fit))


@pytest.mark.parametrize("release", sorted((ROOT / "tests/releases").glob("*.tar.xz")))
def test_the_fits_of_an_earlier_release_open_and_keep_their_content(release):
    with tarfile.open(release) as archive:
        files = [json.load(archive.extractfile(m)) for m in archive if m.name.endswith("/fit.json")]
    assert files
    for old in files:
        new = as_written(Fit.from_json(old))
        assert old.pop("method").items() <= new["method"].items()
        assert old.items() <= new.items()
