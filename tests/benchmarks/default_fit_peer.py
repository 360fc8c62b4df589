"""wabah's default job for `sird`, written the usual way: lmfit around one of SciPy's integrators.

It takes each series' noise and the critical value from wabah, and so is spared their estimation.
"""

import lmfit
import numpy as np
from scipy.integrate import odeint, solve_ivp
from scipy.special import xlogy

STARTS, CANDIDATES, DRAWS = 6, 240, 79
TOTALS = ("confirmed", "recovered", "deaths")


def changes(_, state, beta, gamma, delta, population):
    new = beta * state[0] * state[1] / population
    return -new, new - (gamma + delta) * state[1], gamma * state[1], delta * state[1]


def with_solve_ivp(start, days, rates):
    return solve_ivp(changes, days[[0, -1]], start, t_eval=days, args=rates, rtol=1e-8).y.T


def with_odeint(start, days, rates):
    return odeint(changes, start, days, args=rates, tfirst=True)


class Job:
    """A point is beta, gamma, delta and the log of the first infected."""

    def __init__(self, integrate, table, population, noise, critical):
        self.integrate, self.population, self.critical = integrate, population, critical
        self.first, self.days = table.iloc[0], table["day"].to_numpy(float)
        self.observed = np.r_[np.diff(table[list(TOTALS)].T).ravel(), self.first["active"]]
        series = [noise[name] for name in (*TOTALS, "active")]
        lengths = [item["points"] for item in series]
        self.size = np.repeat([item["size"] for item in series], lengths)
        self.weight = np.repeat([item["variance_inflation"] ** -0.5 for item in series], lengths)
        self.bounds = [(0, 5), (0, 2), (0, 1), (np.log(1e-3), np.log(population))]

    def path(self, point, days):
        past = np.exp(point[3]), self.first["recovered"], self.first["deaths"]
        start = [self.population - sum(past), *past]
        return self.integrate(start, days, (*point[:3], self.population))

    def residuals(self, point):
        path, seen, size = self.path(point, self.days), self.observed, self.size
        rises = np.diff(path, axis=0)
        mean = np.maximum(np.r_[-rises[:, 0], rises[:, 2], rises[:, 3], path[0, 1]], 1e-9)
        half = xlogy(seen, seen / mean) + (seen + size) * np.log1p((mean - seen) / (seen + size))
        return np.sign(mean - seen) * np.sqrt(2 * np.abs(half)) * self.weight

    def minimise(self, start, tolerance, pinned=None, shift=0, to_point=np.array):
        parameters = lmfit.Parameters()
        for index, (value, (lower, upper)) in enumerate(zip(start, self.bounds, strict=True)):
            parameters.add(f"x{index}", value, vary=index != pinned, min=lower, max=upper)

        def residuals(now):
            return self.residuals(to_point([*now.valuesdict().values()])) + shift

        found = lmfit.minimize(residuals, parameters, ftol=tolerance, xtol=tolerance)
        return np.array([*found.params.valuesdict().values()]), found

    def best(self, random):
        guess, shares = (
            np.r_[0.3, 0.1, 0.004, np.log(self.first["active"])],
            random.random((CANDIDATES, 4)),
        )
        candidates = np.c_[[5, 2, 1] * 1e-3 ** shares[:, :3], guess[3] + 3 * (shares[:, 3] - 0.5)]
        losses = [(self.residuals(point) ** 2).sum() for point in candidates]
        starts = [guess, *candidates[np.argsort(losses)[: STARTS - 1]]]
        point, _ = min((self.minimise(start, 1e-4) for start in starts), key=lambda f: f[1].chisqr)
        return self.minimise(point, 1e-8)

    def interval(self, best, index, to_point=np.array):
        """Secant steps on the root of the added loss, from the ends of the Wald interval."""
        point, found = self.minimise(best, 1e-4, to_point=to_point)
        ridge, ends = found.covar[index] / found.covar[index, index], []
        for sign in (-1, 1):
            reach, root = (
                sign * self.critical * np.sqrt(found.covar[index, index] / found.redchi),
                0,
            )
            while abs(root / self.critical - 1) > 0.02:
                probe = self.minimise(point + ridge * reach, 1e-5, index, to_point=to_point)[1]
                root = np.sqrt(probe.chisqr - found.chisqr)
                reach *= self.critical / root
            ends.append(point[index] + reach)
        return [point[index], *ends]

    def run(self, last_day):
        """(beta, gamma, delta and R0; value, lower and upper), and the band of each compartment."""
        random = np.random.default_rng(1)
        best, _ = self.best(random)
        estimates = [self.interval(best, index) for index in range(3)]
        with_r0 = np.r_[best[0] / best[1:3].sum(), best[1:]]
        estimates.append(self.interval(with_r0, 0, lambda x: np.r_[x[0] * (x[1] + x[2]), x[1:]]))
        shifts = self.critical / 1.96 * random.normal(size=(DRAWS, len(self.observed)))
        draws = [self.minimise(best, 1e-4, shift=shift)[0] for shift in shifts]
        runs = [self.path(point, np.arange(last_day + 1.0)) for point in draws]
        return np.array(estimates), np.quantile(runs, [0.025, 0.975], axis=0)
