import numpy as np
import pytest

from wabah.fitting.extrapolation import Feedback, extrapolate


def growing(trend, powers, lags=(0, 2), strength=1.0, depletion=0.0):
    """One run, whose state is the log of the infected. It changes by the one rate's log a day."""
    rule = Feedback(
        np.full((1, 1, 200), trend),
        lags,
        np.array([powers]),
        np.array([strength]),
        lambda later, earlier: (later - earlier)[:, 0],
        past=[np.zeros((1, 1))],
    )
    logs, states = extrapolate(
        lambda states: rule(states, depletion),
        lambda _, logs, state: state + logs.T,
        np.zeros((1, 1)),
        200,
    )
    return logs[0, 0], states[0, :, 0]


def test_a_response_to_a_rise_levels_it_off_as_in_the_closed_form():
    _, states = growing(0.1, [-0.25, 0])
    assert states == pytest.approx(0.1 / 0.25 * (1 - 0.75 ** np.arange(201)))


def test_the_first_term_ignores_a_fall_and_the_others_come_late():
    assert growing(-0.1, [-0.25, 0])[0] == pytest.approx(-0.1)
    logs, states = growing(-0.1, [0, -0.2])
    assert logs[:5] == pytest.approx([-0.1, -0.1, -0.1, -0.08, -0.06])
    assert states[-1] == pytest.approx(-0.1 / 0.2)


def test_strength_scales_the_response_and_the_depletion_alike():
    _, states = growing(0.1, [-0.25, 0], strength=0.5, depletion=0.04)
    assert states[-1] == pytest.approx((0.1 - 0.5 * 0.04) / (0.5 * 0.25))
