"""The four studies' models, against values from an independent SciPy and SymPy calculation."""

import sympy
from pytest import approx

from wabah.models.model import symbol


def sizes(equilibrium):
    return list(equilibrium.state.values())


def test_surabaya_has_an_infeasible_endemic_point(analysed):
    analysis = analysed("sir", 2904751, beta=0.45, gamma=0.61, mu=0.00048828)
    free, endemic = analysis.equilibria
    assert analysis.r0 == approx(0.7371149)
    assert (sizes(free), free.stability) == ([2904751, 0, 0], "stable")
    assert free.eigenvalues == approx([-0.00048828, -0.00048828, -0.16048828])
    assert sizes(endemic) == approx([3940703.2, -828.574, -1035123.6])
    assert (endemic.feasible, endemic.stability) == (False, "unstable")
    assert endemic.eigenvalues == approx([0.00867417, -0.00048828, -0.00903409], abs=1e-8)


def test_riau_in_numbers_and_in_closed_form(analysed):
    analysis = analysed("sirs", 6493603, alpha=250)
    endemic = analysis.equilibria[1]
    assert analysis.r0 == approx(1.5518957)
    assert sizes(endemic) == approx([4027332.58, 18152.286, 389286.518])
    assert endemic.stability == "stable"
    names = ["alpha", "beta", "gamma", "theta", "xi", "mu", "N"]
    alpha, beta, gamma, theta, xi, mu, n = map(symbol, names)
    k = mu + theta + gamma
    ill = (alpha * beta - mu * n * k) * (mu + xi) / (beta * (k * (mu + xi) - xi * gamma))
    assert sympy.cancel(analysis.r0_formula - alpha * beta / (mu * n * k)) == 0
    assert sympy.cancel(endemic.formula["S"] - n * k / beta) == 0
    assert sympy.cancel(endemic.formula["I"] - ill) == 0


def test_south_sulawesi(analysed):
    analysis = analysed("svir")
    free, endemic = (item for item in analysis.equilibria if item.feasible)
    assert analysis.r0 == approx(4.3377513)
    assert sizes(free) == approx([0.25440977, 0.00774735, 0, 0.73784288], abs=1e-8)
    assert (free.eigenvalues[0], free.stability) == (approx(0.19536192), "unstable")
    assert sizes(endemic) == approx([0.05865016, 0.00178470, 0.00986136, 0.63955614], abs=1e-8)
    pair = -0.00639314 + 0.02313101j
    assert endemic.eigenvalues == approx([-0.00075, pair, pair.conjugate(), -0.07223392], abs=1e-8)


def test_batanghari_above_the_threshold(analysed):
    analysis = analysed("sir_vaccine_reinfection", beta=0.3, tau=0.01)
    _, endemic = (item for item in analysis.equilibria if item.feasible)
    assert analysis.r0 == approx(1.8368182)
    assert sizes(endemic) == approx([0.52304770, 0.04513098, 0.43182132], abs=1e-8)
    assert endemic.stability == "stable"


def test_batanghari_is_endemic_below_the_threshold(analysed):
    analysis = analysed("sir_vaccine_reinfection")
    _, lower, upper = analysis.equilibria
    assert analysis.r0 == approx(0.7959545)
    assert [item.stability for item in analysis.equilibria] == ["stable", "unstable", "stable"]
    assert sizes(lower) == approx([0.93613456, 0.00779196, 0.05607348], abs=1e-8)
    assert sizes(upper) == approx([0.14790564, 0.65799412, 0.19410024], abs=1e-8)
