"""Random models as papers print them, and what is true of each, by NumPy and SciPy alone."""

import random
from collections import defaultdict
from functools import cached_property

import numpy as np
import yaml
from scipy.integrate import solve_ivp

PERIOD = 20
POPULATION = 1000


class PaperModel:
    """`new` has the terms that a paper counts as new infections. `bred` has the other gains that
    the infected bring about: they join those only where V would otherwise be no M-matrix.
    """

    def __init__(self, seed, is_logistic=False):
        self.random, self.traits, self.parameters = random.Random(seed), set(), {}
        self.sides, self.new, self.bred = defaultdict(list), defaultdict(list), defaultdict(list)
        self.infected, self.susceptible = [], ["S"]
        self.size = 1 if self.has("shares", 0.4) else POPULATION
        self.over = "" if self.size == 1 else "/N"
        self.has_total = self.size > 1 and self.has("changing total", 0.3)
        self.births = self.number("mu", 0.01, 0.05) if self.size == 1 else "Lambda"
        if self.size > 1:
            self.parameters["Lambda"] = round(self.size * self.number_of("mu", 0.01, 0.05), 6)
        self.sides["S"] += [self.births, "-mu*S"]
        self.sides["R"].append("-mu*R")
        self.people = ["S", "R"]
        if self.has("vaccine", 0.15):
            self.susceptible.append("V")
            self.move("S", "V", self.number("nu", 0.005, 0.05) + "*S")
            self.person("V")
        if self.has("waning", 0.2):
            self.move("R", "S", self.number("omega", 0.01, 0.1) + "*R")
        self.strain("1")
        extra = self.random.choice(["strains", "strains", "reservoir", "water", "vectors", "", ""])
        if extra:
            self.traits.add(extra)
            getattr(self, extra)()
        if is_logistic:
            self.logistic_births()
        self.names = list(self.sides)
        self.places = [self.names.index(name) for name in self.infected]

    def has(self, trait, chance):
        if found := self.random.random() < chance:
            self.traits.add(trait)
        return found

    def number_of(self, name, low, high):
        drawn = float(f"{low * (high / low) ** self.random.random():.3g}")
        return self.parameters.setdefault(name, drawn)

    def number(self, name, low, high):
        self.number_of(name, low, high)
        return name

    def move(self, source, target, rate):
        self.sides[source].append(f"-{rate}")
        self.sides[target].append(rate)

    def person(self, name):
        self.people.append(name)
        self.sides[name].append(f"-mu*{name}")

    def gain(self, name, rate, kind):
        self.sides[name].append(rate)
        kind[name].append(rate)

    def infect(self, source, target, rate):
        self.sides[source].append(f"-{rate}")
        self.gain(target, rate, self.new)

    def strain(self, k, also=()):
        """`also` are the infected of another strain whom this one takes over."""
        ill = first = f"I{k}"
        if self.has("latent", 0.35):
            first = f"E{k}"
            self.move(first, ill, self.number(f"k{k}", 0.05, 0.5) + f"*{first}")
        stages = list(dict.fromkeys([first, ill]))
        recovery = self.number(f"g{k}", 0.05, 0.3)
        if self.has("relapse", 0.12):
            stages.append(f"T{k}")
            self.move(ill, f"T{k}", f"{recovery}*{ill}")
            self.move(f"T{k}", ill, self.number(f"c{k}", 0.005, 0.05) + f"*T{k}")
        else:
            self.move(ill, "R", f"{recovery}*{ill}")
        for name in stages:
            self.infected.append(name)
            self.person(name)
        force = self.force(k, ill)
        if also:
            for name in ("S", *also):
                self.sides[name].append(f"-{force}*{name}")
            self.gain(first, f"{force}*({' + '.join(['S', *also])})", self.new)
        elif self.has("saturating in S", 0.08):
            self.infect("S", first, f"{force}*S/(1 + {self.number('h', 0.3, 3)}*S{self.over})")
        else:
            self.infect("S", first, f"{force}*S")
            if self.has("reduction", 0.1):
                cut = f"{self.number('u', 0.1, 0.3)}*{force}*S"
                self.sides["S"].append(cut)
                self.gain(first, f"-{cut}", self.new)
        if "V" in self.susceptible:
            self.infect("V", first, f"{self.number('leak', 0.05, 0.3)}*{force}*V")
        if self.has("infected births", 0.15):
            self.infect("S", first, f"{self.number(f'p{k}', 0.1, 0.3)}*mu*{ill}")
        elif self.has("births of their own", 0.12):
            self.gain(first, f"{self.number(f'q{k}', 0.02, 0.3)}*{ill}", self.bred)

    def force(self, k, ill):
        force = f"{self.number(f'beta{k}', 0.04, 0.8)}*{ill}{self.over}"
        if self.has("saturating", 0.12):
            force += f"/(1 + {self.number('a', 0.5, 5)}*{ill}{self.over})"
        elif self.has("power", 0.08):
            force += f"*(1 + {ill}{self.over})^{self.number('w', 0.5, 1.5)}"
        elif self.has("power of a negative", 0.06):
            self.parameters["n"] = 2
            force += f"*(0.5 + ({ill}{self.over} - 0.7)^n)"
        if self.has("forcing", 0.08):
            force += f"*(1 + {self.number('swing', 0.1, 0.3)}*cos(2*pi*t/{PERIOD}))"
        elif self.has("forcing by a power", 0.05):
            self.parameters["n"] = 2
            force += f"*(0.2 + cos(2*pi*t/{PERIOD})^n)"
        return force

    def strains(self):
        self.strain("2", self.infected[:1] if self.has("superinfection", 0.6) else ())
        if self.has("resistance", 0.4):
            self.move("I1", "I2", self.number("m", 0.005, 0.05) + "*I1")

    def reservoir(self):
        """Animals, as the share that is infected."""
        first = self.infected[0]
        self.infected.append("z")
        self.infect("S", first, self.number("spill", 0.01, 0.2) + "*S*z")
        self.gain("z", self.number("b", 0.03, 0.4) + "*(1 - z)*z", self.new)
        self.sides["z"].append(f"-{self.number('d', 0.05, 0.2)}*z")

    def water(self):
        first = self.infected[0]
        self.infected.append("B")
        self.infect("S", first, self.number("drink", 0.02, 0.3) + f"*S*B/({self.size} + B)")
        self.gain("B", self.number("xi", 0.05, 0.5) + "*I1", self.bred)
        self.sides["B"].append(f"-{self.number('d', 0.1, 0.4)}*B")
        if self.has("growth in water", 0.5):
            self.gain("B", self.number("r", 0.05, 0.5) + f"*B*(1 - B/{self.size})", self.bred)

    def vectors(self):
        first = self.infected[0]
        self.infected.append("Y")
        death = self.number("d", 0.05, 0.2)
        self.sides["X"] += [self.number("A", 0.05 * self.size, 0.3 * self.size), f"-{death}*X"]
        self.sides["Y"].append(f"-{death}*Y")
        self.infect("X", "Y", self.number("bite", 0.05, 0.4) + f"*X*I1{self.over}")
        if self.has("infected eggs", 0.4):
            self.infect("X", "Y", f"{self.number('eggs', 0.1, 0.3)}*{death}*Y")
        self.infect("S", first, self.number("sting", 0.05, 0.4) + f"*S*Y{self.over}")

    def logistic_births(self):
        """They slow with crowding, and equal deaths at the population's size."""
        self.traits.add("logistic births")
        total, growth = f"({' + '.join(self.people)})", self.number("rho", 0.01, 0.1)
        self.sides["S"][0] = f"mu*{total} + {growth}*{total}*(1 - {total}/{self.size})"

    @property
    def text(self):
        entry = {"infected": self.infected, "parameters": self.parameters}
        if self.has_total:
            entry["definitions"] = {"N": " + ".join(self.people)}
        entry["equations"] = {name: _sum(terms) for name, terms in self.sides.items()}
        return yaml.safe_dump(entry, sort_keys=False, width=1000)

    def moved(self):
        """Other values, as a slider, a sweep or a fit would give. They keep the population."""
        kept = ("mu", "Lambda", "n")
        return {
            name: value if name in kept else value * 3 ** self.random.uniform(-1, 1)
            for name, value in self.parameters.items()
        }


def _sum(terms):
    return " + ".join(terms).replace("+ -", "- ") or "0"


class Truth:
    """A paper's model at some values."""

    def __init__(self, paper, values):
        self.paper, self.values = paper, values
        self.is_forced = bool(paper.traits & {"forcing", "forcing by a power"})
        self.changes = self._function(paper.sides)
        vaccinated = values.get("nu", 0) / (values.get("nu", 0) + values["mu"])
        sizes = {"S": paper.size * (1 - vaccinated), "V": paper.size * vaccinated}
        sizes["X"] = values.get("A", 0) / values.get("d", 1)
        self.free = np.array([sizes.get(name, 0.0) for name in paper.names])

    def _function(self, terms):
        paper = self.paper
        rows = ", ".join(f"{_sum(terms.get(name, []))} + 0*S" for name in paper.names)
        total = " + ".join(paper.people) if paper.has_total else paper.size
        source = f"lambda t, {', '.join(paper.names)}: (lambda N: [{rows}])({total})"
        function = eval(source.replace("^", "**"), {"cos": np.cos, "pi": np.pi, **self.values})
        return lambda t, state: np.array(function(t, *state))

    def _slopes(self, function, state):
        """By the infected, as a function of time. A complex step is exact to rounding."""
        places = self.paper.places
        shifted = state[:, None] + 1e-30j * np.eye(len(state))[:, places]
        return lambda t: function(t, shifted).imag[places] / 1e-30

    def _dominant(self, matrix):
        """The growth rate of x' = matrix(t) x, and the weights of a sum that grows just so."""
        size = len(self.paper.places)
        if self.is_forced:

            def slope(t, x):
                return (matrix(t) @ x.reshape(size, size)).ravel()

            run = solve_ivp(
                slope, (0, PERIOD), np.eye(size).ravel(), "DOP853", rtol=1e-8, atol=1e-12
            )
            roots, vectors = np.linalg.eig(run.y[:, -1].reshape(size, size).T)
            rates = np.log(np.abs(roots) + 1e-300) / PERIOD
        else:
            roots, vectors = np.linalg.eig(matrix(0).T)
            rates = roots.real
        return rates.max(), np.abs(vectors[:, rates.argmax()])

    @cached_property
    def dominant(self):
        return self._dominant(self._slopes(self.changes, self.free))

    def growth_with_immune(self, share):
        state, names = self.free.copy(), self.paper.names
        for name in self.paper.susceptible:
            state[names.index("R")] += share * state[names.index(name)]
            state[names.index(name)] *= 1 - share
        return self._dominant(self._slopes(self.changes, state))[0]

    def growth_divided_by(self, number):
        """With the new infections divided by a number. It is zero if, and only if, that is R0."""
        whole, new, bred = (
            self._slopes(function, self.free)
            for function in (self.changes, *map(self._function, (self.paper.new, self.paper.bred)))
        )
        outruns = np.linalg.eigvals(whole(0) - new(0)).real.max() > 0
        return self._dominant(lambda t: whole(t) + (1 / number - 1) * (new(t) + outruns * bred(t)))[
            0
        ]

    def seeded(self, share):
        state = self.free.copy()
        for name, place in zip(self.paper.infected, self.paper.places, strict=True):
            state[place] = share * (1 if name == "z" else self.paper.size)
        return state

    def path(self, start, times):
        span = times[0], times[-1]
        return solve_ivp(self.changes, span, start, "DOP853", times, rtol=1e-9, atol=1e-12).y
