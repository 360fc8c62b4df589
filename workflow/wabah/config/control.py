"""One entry under the config key `control`; also the flags of `wabah control`."""

from pydantic import Field

from wabah.config.limits import Iterations
from wabah.config.outset import OutsetOptions

MOST_SWEEPS = 2000


class ControlOptions(OutsetOptions):
    sweeps: Iterations = Field(
        MOST_SWEEPS, description="The most sweeps from one start, on one grid."
    )
