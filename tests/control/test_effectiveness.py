import numpy as np
import pytest

from wabah.control.effectiveness import ranks


def ranked(points):
    """From cases averted and spending."""
    return ranks({name: (100 - averted, spent) for name, (averted, spent) in points.items()}, 100)


def test_strong_and_extended_dominance():
    found = ranked(
        {
            "a": (10, 100),
            "b": (20, 120),
            "c": (15, 300),
            "d": (30, 420),
            "e": (-1, 5),
            "f": (20, 120),
        }
    )
    assert {name: (rank.standing, rank.against) for name, rank in found.items()} == {
        "e": ("averts nothing", None),
        "a": ("extendedly dominated", "b"),
        "c": ("dominated", "b"),
        "b": ("efficient", None),
        "f": ("dominated", "b"),
        "d": ("efficient", "b"),
    }
    assert (found["b"].icer, found["d"].icer) == (6, 30)


@pytest.mark.parametrize("seed", range(20))
def test_the_efficient_are_those_that_some_price_of_a_case_would_choose(seed):
    points = np.random.default_rng(seed).uniform(1, 100, (7, 2))
    found = ranked({str(index): tuple(point) for index, point in enumerate(points)})
    benefits = np.geomspace(1e-3, 1e5, 50_000)[:, None] * points[:, 0] - points[:, 1]
    chosen = set(benefits.argmax(axis=1)[benefits.max(axis=1) > 0])
    assert {int(name) for name, rank in found.items() if rank.standing == "efficient"} == chosen
