"""What both rules need to know: which rates spread infection, and how many are infected."""

import numpy as np

from wabah.fitting.reproduction import effective_r
from wabah.fitting.result import Fit
from wabah.models.model import Model
from wabah.models.simulate import Paths

_FEW = 5


def effects_on_r(model: Model, fit: Fit) -> list[int]:
    """Whether each curve raises R (1), lowers it (-1), or has no part in it."""
    day = np.array([fit.last_day])
    logs = [item.logs_on(day)[:1] for item in fit.curves]

    def r(raised: int) -> float:
        moved = [log + (index == raised) for index, log in enumerate(logs)]
        values = fit.values_with(model, moved, slice(1))
        return float(effective_r(model, values, fit.ends[:1, None], day)[0, 0])

    return [int(np.sign(np.nan_to_num(r(index) - r(-1)))) for index in range(len(logs))]


def log_infected(paths: Paths) -> np.ndarray:
    """(run, time). A few are added, since one or two more tell nothing."""
    people = [name for name in paths.model.infected if name in paths.model.people]
    infected = np.sum([paths[name] for name in people or paths.model.infected], axis=0)
    return np.log(np.fmax(infected, 0) + _FEW)


def infected_so_far(model: Model, fit: Fit) -> np.ndarray:
    """`log_infected` on the fit's own days."""
    logs = [item.logs_on((fit.days[1:] + fit.days[:-1]) / 2) for item in fit.curves]
    return log_infected(fit.run(model, logs, fit.starts, fit.days))
