"""PeriodicAnalysis, delays and fractional orders."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import lambertw

from wabah.analysis.plot_data import phase_portrait
from wabah.analysis.stability.spectrum import characteristic_roots
from wabah.analysis.summary import analyze
from wabah.analysis.thresholds.floquet import cycle_of
from wabah.documents.derivations.records import as_json
from wabah.errors import WabahError
from wabah.models.model_file import parse_model


def analysis_of(equations, parameters, more=""):
    text = f"{{infected: [I], parameters: {{{parameters}}}, equations: {{{equations}}}, {more}}}"
    model = parse_model(text, "test.yaml")
    return analyze(model, model.values())


def endemic(analysis):
    (item,) = (item for item in analysis.equilibria if item.kind == "endemic" and item.feasible)
    return item


def test_r0_with_seasonal_vectors_against_scipy(analysed):
    pace = 2 * math.pi / 365

    def multiplier(r0):
        def changes(t, w):
            wave = (0.07 * math.sin(pace * t) - pace * math.cos(pace * t)) / (0.07**2 + pace**2)
            vectors = 0.14 / 0.07 + 0.14 * 0.8 * wave
            return (
                np.array([[-0.1, 0.05 / r0], [0.1 * vectors / r0, -0.07]]) @ w.reshape(2, 2)
            ).ravel()

        end = solve_ivp(changes, (0, 365), np.eye(2).ravel(), rtol=1e-9, atol=1e-30).y[:, -1]
        return np.abs(np.linalg.eigvals(end.reshape(2, 2))).max()

    analysis = analysed("printed/seasonal_vectors")
    assert analysis.r0 == approx(brentq(lambda r0: multiplier(r0) - 1, 1, 1.3, xtol=1e-9), rel=1e-6)
    assert abs(analysis.seasons.disease_free.multipliers[0]) == approx(multiplier(1), rel=1e-5)
    assert (analysis.seasons.period, analysis.equilibria) == (approx(365), [])
    assert analysis.herd_immunity.threshold == approx(1 - 1 / analysis.r0**2)


def test_the_seasonal_seir_dies_out_though_its_mean_rates_would_not(analysed):
    printed = as_json(analysed("printed/seasonal_seir"))
    assert (printed["period"], printed["r0_of_mean_rates"]) == approx((12, 1.05437), rel=1e-5)
    (free,) = printed["equilibria"]
    assert (free["stability"], free["routh_hurwitz"], free["eigenvalues"]) == ("stable", None, [])
    assert printed["sensitivity"]["beta"] == approx(1)
    assert printed["critical_values"]["beta"] == approx(0.53 / 0.978383)


def test_with_one_infected_class_the_periodic_r0_is_the_ratio_of_the_means():
    force = "b*(1 + cos(2*pi*t/7)/2)*(1 + sin(2*pi*t/28))^2*S*I"
    analysis = analysis_of(f"S: g*I - {force}, I: {force} - g*I", "b: 0.2, g: 0.1")
    assert (analysis.r0, analysis.seasons.period) == approx((3, 28))


def test_waves_without_a_common_period_have_no_cycle():
    assert cycle_of([1, math.sqrt(2)]) is None
    assert cycle_of([2 * math.pi / 7, 2 * math.pi / 365]).period == approx(7 * 365)


@pytest.mark.parametrize(("a", "b", "lag"), [(0, -1, 1), (-0.5, -2, 3), (-0.3, 0.5, 40)])
def test_the_rightmost_root_is_lamberts(a, b, lag):
    roots = characteristic_roots(np.array([[a]], float), {lag: np.array([[b]], float)})
    expected = a + lambertw(b * lag * math.exp(-a * lag)) / lag
    assert max(roots, key=lambda root: (round(root.real, 9), root.imag)) == approx(expected)


def test_the_critical_delay_of_hutchinsons_equation(analysed):
    # Near the equilibrium, i'(t) = -(beta - gamma) i(t - tau).
    analysis = analysed("printed/delayed_sis")
    by_contact, by_delay = analysis.hopf
    assert (by_contact.parameter, by_contact.value) == ("beta", approx(0.2 + math.pi / 4))
    assert (by_delay.parameter, by_delay.value) == ("tau", approx(math.pi))
    assert by_delay.period == approx(4 * math.pi)
    assert endemic(analysis).reduced_stability == "stable"
    assert endemic(analysed("printed/delayed_sis", tau=3.2)).stability == "unstable"
    assert analysed("printed/delayed_sis", tau=0).hopf[-1].value == approx(math.pi)


def test_a_stage_of_fixed_length_holds_all_who_entered_within_it(analysed):
    analysis = analysed("printed/fixed_immunity")
    assert endemic(analysis).state == approx({"S": 1 / 3, "I": 1 / 6, "R": 3 / 6})
    (hopf,) = analysis.hopf
    ill, root = (2 / 3) / (1 + hopf.value), 2j * math.pi / hopf.period
    assert root + 3 * ill * (1 + (1 - np.exp(-root * hopf.value)) / root) == approx(0, abs=1e-7)
    state = endemic(analysed("printed/fixed_latency")).state
    assert state["E"] == approx(0.5 * state["S"] * state["I"] * (1 - math.exp(-0.1)) / 0.02)
    assert (
        as_json(analysed("printed/fixed_latency"))["equilibria"][1]["formula"]["S"]
        == "(gamma + mu)*exp(mu*tau)/beta"
    )
    assert analysed("printed/fixed_latency", tau=0).r0 == approx(0.5 / 0.12)


def test_a_fixed_infectious_period_gives_r0_its_length():
    late = "b*S(t - tau)*I(t - tau)"
    analysis = analysis_of(f"S: -b*S*I, I: b*S*I - {late}, R: {late}", "b: 0.5, tau: 6")
    assert (analysis.r0, analysis.equilibria[0].stability) == (approx(3), "unstable")


def test_a_fractional_order_widens_the_stable_sector(analysed):
    # The Jacobian is [[trace, -mu], [beta I, 0]].
    healthy = 0.32 / 0.0058
    trace = 0.2 * healthy * (1 / 20 + 1 / 100 - 2 * healthy / 2000)
    product = 0.32 * 0.2 * (1 - healthy / 100) * (healthy / 20 - 1)
    critical = 2 / math.pi * math.acos(trace / 2 / math.sqrt(product))
    analysis = analysed("printed/fractional_allee")
    item = endemic(analysis)
    assert item.eigenvalues[0].real > 0 and item.stability == "stable" and item.routh is None
    assert (item.criterion.critical_order, analysis.hopf[-1].value) == approx((critical, critical))
    assert endemic(analysed("printed/fractional_allee", alpha=0.95)).stability == "unstable"
    assert phase_portrait(analysis) is None


def test_a_delay_beside_seasons_is_refused_by_name():
    force = "b*(2 + cos(t))*S*I(t - 2)"
    with pytest.raises(WabahError, match="change with time, and also a delay"):
        analysis_of(f"S: -{force}, I: {force} - I", "b: 1")
