import numpy as np
import pytest
from scipy import stats

from wabah.api.experiments import simulate as run
from wabah.errors import WabahError
from wabah.models.extinction import extinction_probability
from wabah.models.model_file import load_model, parse_model
from wabah.models.simulate import simulate
from wabah.models.solvers.stochastic import Stochastic

DOUBLING = {"beta": 0.5, "gamma": 0.2, "delta": 0.05}


def with_flow(flow):
    flows = f"flows: [{{from: S, to: I, rate: 0*S*I}}, {flow}]"
    return parse_model(f"compartments: [S, I]\ninfected: [I]\nparameters: {{k: 1}}\n{flows}", "m")


def last(model, start, end, runs, k=1.0):
    return simulate(model, {"k": k, "N": 1}, start, [0, end], Stochastic(runs))["S"][:, -1]


def agrees(sample, distribution):
    """Spread over each whole number, a sample of a discrete distribution is uniform."""
    share = np.random.default_rng(0).random(len(sample))
    uniform = distribution.cdf(sample - 1) + share * distribution.pmf(sample)
    return stats.kstest(uniform, "uniform").pvalue > 0.001


@pytest.mark.parametrize("mean", [3, 9.5, 12, 80, 1e4, 1e10])
def test_arrivals_are_poisson(mean):
    assert agrees(last(with_flow("{to: S, rate: k}"), [0, 0], 1, 40_000, mean), stats.poisson(mean))


@pytest.mark.parametrize("size", [20, 5000])
def test_survivors_are_binomial(size):
    sample = last(with_flow("{from: S, rate: k*S}"), [size, 0], 2, 4000)
    assert agrees(sample, stats.binom(size, np.exp(-2)))


def test_a_rate_may_depend_on_time():
    sample = last(with_flow("{from: S, rate: (1 + cos(t))*S}"), [100, 0], 1, 4000)
    assert agrees(sample, stats.binom(100, np.exp(-1 - np.sin(1))))


def test_a_negative_rate_runs_its_flow_backwards_and_nothing_falls_below_zero():
    assert set(last(with_flow("{to: S, rate: 50 - S}"), [80, 0], 30, 20)) == {50}
    assert set(last(with_flow("{from: S, rate: 1000}"), [800, 0], 3, 20)) == {0}


def test_leaping_agrees_with_exact_runs():
    def totals(solver, seed):
        given = {"population": 30_000, "initial": {"I": 20}, "parameters": DOUBLING}
        paths = run("sird", 60, every=30, runs=400, solver=solver, seed=seed, **given).paths
        assert (paths.states.sum(axis=-1) == 30_000).all()
        assert (paths["confirmed"] == 29_980 - paths["S"]).all()
        return paths["I"][:, 1], paths["S"][:, 2]

    for exact, leaped in zip(totals("exact", 1), totals("tau-leaping", 2), strict=True):
        assert stats.ks_2samp(exact, leaped).pvalue > 0.001


def test_a_large_population_follows_the_equations():
    given = {"population": 1e9, "initial": {"I": 1e6}, "parameters": DOUBLING, "every": 10}
    mean = run("sird", 60, runs=20, **given).paths["I"].mean(axis=0)
    np.testing.assert_allclose(mean, run("sird", 60, **given).paths["I"][0], rtol=0.003)


def test_three_infected_at_an_r0_of_two_die_out_once_in_eight():
    given = {"population": 1e6, "initial": {"I": 3}, "parameters": DOUBLING}
    found = run("sird", 300, every=300, runs=4000, **given).extinction
    assert found.branching == pytest.approx(1 / 8) and found.undecided == 0
    assert found.chance == pytest.approx(1 / 8, abs=0.016)
    assert found.interval == pytest.approx(stats.binomtest(found.died_out, 4000).proportion_ci())


def test_the_branching_value_of_hosts_and_vectors_is_bartletts():
    model = parse_model(
        """
infected: [I, Y]
parameters: {a: 0.3, b: 0.5, g: 0.1, m: 0.2}
equations: {S: -a*S*Y/N, I: a*S*Y/N - g*I, X: m*Y - b*X*I/N, Y: b*X*I/N - m*Y}
""",
        "ross.yaml",
    )
    by_host, by_vector = 0.5 * 2 / 0.1, 0.3 / 0.2
    host = (1 + by_vector) / (by_vector * (1 + by_host))
    vector = (1 + by_host) / (by_host * (1 + by_vector))
    start = {"S": 999, "I": 1, "X": 1998, "Y": 2}
    chance = extinction_probability(model, model.values(population=1000), start)
    assert chance == pytest.approx(host * vector**2)


def test_no_branching_value_is_given_where_cases_are_imported():
    model = load_model("tests/analysis/models/imported.yaml")
    assert extinction_probability(model, model.values(), {"S": 99, "I": 1, "R": 0}) is None


def test_a_seed_gives_the_same_runs_however_many_follow():
    def rows(runs, seed):
        return run("seir", 50, population=1e5, initial={"I": 5}, runs=runs, seed=seed).paths.rows

    assert (rows(2, 7) == rows(5, 7)[:2]).all() and (rows(2, 7) != rows(2, 8)).any()


def test_a_run_that_explodes_is_an_error():
    with pytest.raises(WabahError, match="grows without bound"):
        last(with_flow("{to: S, rate: S^2}"), [10, 0], 5, 1)
