"""Checks a proof of global stability without its code: by differentiating, and by simulating."""

import math

import numpy as np
import sympy
from pytest import approx
from scipy.integrate import odeint
from sympy.printing.pycode import PythonCodePrinter

from wabah.analysis.global_stability.comparison import Comparison
from wabah.analysis.global_stability.dulac import Dulac
from wabah.analysis.global_stability.volterra import G, Volterra
from wabah.analysis.symbolic.signs import starred
from wabah.models.model import symbol


def check_proofs(analysis, random, starts=3):
    """Returns how many there were."""
    found = analysis.global_stability
    proved = [verdict for verdict in found.verdicts.values() if verdict.proof]
    for verdict in proved:
        check = _Check(analysis, verdict, random)
        check.inequality()
        changes = check.function(map(check.equations.get, check.names))
        for _ in range(starts):
            check.simulation(changes)
    assert len(proved) <= 1
    return len(proved)


class _Check:
    def __init__(self, analysis, verdict, random):
        self.analysis, self.proof, self.random = analysis, verdict.proof, random
        self.region, self.equilibrium = analysis.global_stability.region, verdict.equilibrium
        self.names = list(self.region.equations)
        self.numbers = {symbol(name): sympy.Float(x) for name, x in analysis.values.items()}
        self.numbers |= {
            symbol(f"{name}*"): sympy.Float(x) for name, x in self.equilibrium.state.items()
        }
        self.equations = dict(zip(analysis.model.states, analysis.model.equations, strict=True))

    def function(self, formulas):
        formulas = sympy.Tuple(*formulas).xreplace(self.numbers)
        printer = PythonCodePrinter({"fully_qualified_modules": False, "order": "none"})
        return sympy.lambdify([self.names], list(formulas), "math", printer, docstring_limit=0)

    def point(self, settled):
        """Often close to an edge or a corner of the region."""
        sizes = {}
        for total in self.region.totals:
            shares = self.random.dirichlet(np.full(len(total.members), 0.4)) + 1e-6
            is_full = total.law == "conserved" or (settled and total.settles)
            size = float(total.bound.xreplace(self.numbers))
            size *= 1 if is_full else self.random.uniform(0.02, 1)
            sizes |= dict(zip(total.members, size * shares / shares.sum(), strict=True))
        return np.array([sizes[name] for name in self.names])

    def inequality(self):
        proof, equations, caps = self.proof, self.equations, []
        if isinstance(proof, Comparison):
            linear = proof.matrix * sympy.Matrix(proof.infected)
            true = [equations[x] - part for x, part in zip(proof.infected, linear, strict=True)]
            claimed, is_exact = [-part for part in proof.shortfalls], True
            caps = [size - name for part in proof.ceilings for name, size in part.sizes.items()]
        elif isinstance(proof, Dulac):
            plane = {x: equations[x].xreplace(proof.implied) for x in proof.equations}
            true = [sum((proof.multiplier * change).diff(x) for x, change in plane.items())]
            claimed, is_exact = [proof.divergence], True
        else:
            named = {}
            if total := proof.total:
                size = sum(self.equilibrium.state[name.name] for name in total.members)
                self.numbers[starred(total.name)], named[total.name] = sympy.Float(size), total.size
            if isinstance(proof, Volterra):
                exact = {name: sympy.Rational(x) for name, x in self.numbers.items() if x.is_finite}
                weights = proof.weights_at(exact)
                assert min(weights.values()) > 0
                for weight, formula in proof.formulas.items():
                    assert float(formula.xreplace(self.numbers)) == approx(weights[weight])
                named |= weights
            function, derivative = (
                part.replace(G, lambda u: u - 1 - sympy.log(u)).xreplace(named)
                for part in (proof.function, proof.derivative)
            )
            true = [sum(function.diff(x) * equations[x] for x in self.names)]
            claimed, is_exact, caps = [derivative], proof.is_exact, []
            assert self.function([function])(self.point(True))[0] > 0
        true, claimed, caps = map(self.function, (true, claimed, caps))
        for point in (self.point(True) for _ in range(40)):
            actual, stated = np.array(true(point)), np.array(claimed(point))
            rounding = 1e-7 * np.abs(stated) + 1e-12 * point.max()
            assert (
                np.abs(actual - stated) if is_exact else actual - stated
            ).max() <= rounding.max()
            assert min(caps(point), default=0) < 0 or (stated <= rounding).all()

    def simulation(self, changes):
        """In logarithms where a compartment lasts, so that an infection survives any trough."""
        start = self.point(False)
        goal = np.array([self.equilibrium.state[name.name] for name in self.names])
        lasts = goal > 0
        ill = lasts & np.isin([name.name for name in self.names], self.analysis.model.infected)

        kinds, infected = (
            list(zip(lasts.tolist(), ill.tolist(), strict=True)),
            np.flatnonzero(ill).tolist(),
        )

        def state(mixed):
            mixed = mixed.tolist()
            # So few infected grow at the same relative rates as a few more would.
            lift = max(-100 - max((mixed[index] for index in infected), default=-100), 0)
            return [
                math.exp(min(max(x + lift * is_ill, -600), 200)) if is_log else x
                for x, (is_log, is_ill) in zip(mixed, kinds, strict=True)
            ]

        def slopes(mixed, _):
            sizes = state(mixed)
            rows = zip(changes(sizes), sizes, kinds, strict=True)
            return [change / size if is_log else change for change, size, (is_log, _) in rows]

        slowest = min(-root.real for root in self.equilibrium.eigenvalues if root)
        times, floor = [0, 100 / slowest, 400 / slowest], np.where(lasts, 1e-7, 1e-12 * start.max())
        first = np.where(lasts, np.log(start), start)
        path = odeint(slopes, first, times, rtol=1e-7, atol=floor, h0=1e-9, mxstep=10**6)
        end = np.array(state(path[-1]))
        assert end == approx(goal, rel=1e-3, abs=1e-8 * goal.max()), (start, end, goal)
