import numpy as np
import pytest

from wabah.models.solver import TangentRun


@pytest.fixture
def rk4_with_derivatives():
    """A run as (time, column), and its derivatives as (direction, time, column)."""

    def run(solver, start, constants, times, step, start_shifts, constant_shifts):
        tangent = TangentRun(solver, times, step, *constant_shifts.shape[:2])
        rows = tangent(start, constants, start_shifts, constant_shifts)
        shape = len(times), tangent.row_length // 2
        places = tangent.places(*np.indices(shape).reshape(2, -1))
        found = rows.take(places).reshape(-1, *shape)
        return found[0], found[1:]

    return run
