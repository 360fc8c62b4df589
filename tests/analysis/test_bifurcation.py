import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize_scalar


@pytest.mark.parametrize(("factor", "direction"), [(0.99, "forward"), (1.01, "backward")])
def test_reinfection_turns_the_bifurcation_at_the_known_rate(analysed, factor, direction):
    diagram = analysed("sir_vaccine_reinfection", tau=factor * 0.11**2 / 0.1).bifurcation
    assert (diagram.parameter, diagram.direction) == ("beta", direction)
    assert diagram.critical == approx(0.11 / (1 - 0.653 * 0.5))
    assert (diagram.fold is not None) == (direction == "backward")


def test_the_backward_branch_and_its_fold(analysed):
    def r0_at(ill):
        susceptible = 1 - ill - 0.1 * ill / (0.01 + 0.5 * ill)
        return 0.01 * (1 / susceptible - 1) / ill / 0.11

    diagram = analysed("sir_vaccine_reinfection").bifurcation
    (branch,) = diagram.branches
    lowest = minimize_scalar(r0_at, bounds=(0.01, 0.7), options={"xatol": 1e-10})
    assert branch.r0 == approx(r0_at(branch.infected))
    assert (diagram.fold.r0, diagram.fold.infected) == approx((lowest.fun, lowest.x), rel=1e-5)
    clear = np.abs(branch.infected - lowest.x) > 1e-4
    assert (branch.stable == (branch.infected > lowest.x))[clear].all()


def test_the_forward_branch_of_sir(analysed):
    diagram = analysed("sir").bifurcation
    (branch,) = diagram.branches
    assert branch.infected == approx(0.00004 * (branch.r0 - 1) / branch.value, abs=1e-12)
    assert branch.stable.all()
    assert (branch.r0.min(), diagram.fold) == (approx(1, abs=1e-3), None)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("tuberculosis", "p"), ("saturating_treatment", "a"), ("leaky_vaccine", "s")],
)
def test_other_backward_bifurcations_vanish_with_their_cause(analysed, name, cause):
    assert analysed(name).bifurcation.direction == "backward"
    for factor, count in ((0.9999, 0), (1.0001, 2)):
        beside = analysed(name, beta=factor * analysed(name).bifurcation.fold.value)
        assert sum(item.kind == "endemic" and item.feasible for item in beside.equilibria) == count
    assert analysed(name, **{cause: 0}).bifurcation.direction == "forward"


@pytest.mark.parametrize("name", ["sird", "sidarthe", "imported", "relapse"])
def test_there_is_no_diagram_without_an_endemic_branch_or_a_threshold(analysed, name):
    assert analysed(name).bifurcation is None


@pytest.mark.parametrize(
    ("name", "beta", "r0"),
    [
        ("allee", 2 * 0.32 / 120, 5 / 3),  # S* is halfway between A and K.
        ("logistic_hosts", 0.2 * (1 + 0.05 * 40) / 40, 1.25),  # S* is (K - 1/a)/2.
    ],
)
def test_hopf_points_match_closed_forms(analysed, name, beta, r0):
    (point,) = analysed(f"printed/{name}").hopf
    assert (point.parameter, point.value, point.r0) == ("beta", approx(beta), approx(r0))


def test_stability_turns_at_each_hopf_point_however_far_from_the_given_values(analysed):
    def leading(beta):
        return analysed("printed/quarantine_adjusted", beta=beta).equilibria[-1].eigenvalues[0]

    first, second = analysed("printed/quarantine_adjusted").hopf
    assert leading(0.999 * first.value).real < 0 < leading(1.001 * first.value).real
    assert leading(0.999 * second.value).real > 0 > leading(1.001 * second.value).real
    assert second.period == approx(2 * np.pi / leading(second.value).imag)
    assert analysed("seir").hopf == []
