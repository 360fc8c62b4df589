"""Finds the flows of a model that is given as equations: a loss here that is a gain there."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import product

import sympy

from wabah.config.limits import FLOWS
from wabah.models.model import TIME, Flow, Model, evaluate, symbol
from wabah.models.powers import factor_terms

_ALL = 1 + 1e-9


@dataclass(eq=False)
class _Term:
    compartment: str
    rate: sympy.Expr
    """Without its sign."""
    factors: set[sympy.Expr]
    size: float
    parts: list[sympy.Expr] = field(default_factory=list)
    """What flows between compartments already account for."""
    used: float = 0.0


class EquationSplitter:
    """`outline` is the model without its flows."""

    def __init__(self, outline: Model, equations: Mapping[str, sympy.Expr]) -> None:
        self.equations = equations
        self.present = outline.undelayed
        self.states = {*outline.states, *self.present}
        self.infected = set(map(symbol, outline.infected))
        # Signs are read near the file's values, with few people: there 1 - p and N - I are above 0.
        # An exponent stays as it is, as only a whole one gives a negative base a power.
        powers = sympy.Tuple(*equations.values()).atoms(sympy.Pow)
        exponents = {name.name for power in powers for name in power.exp.free_symbols}
        values = {
            name: value if name in exponents else 0.999 * value or 1e-3
            for name, value in outline.values().items()
        }
        self.probe = values | {state.name: 1e-6 for state in self.states} | {"N": 1.0}
        self.probe.setdefault(TIME.name, 0.123)
        brackets = Counter(
            bracket
            for formula in equations.values()
            for bracket in {self._normal(part) for part in _brackets(formula)}
        )
        self.shared = {bracket for bracket, count in brackets.items() if count > 1}

    def flows(self) -> list[Flow]:
        """One for each term, none yet marked as a new infection."""
        kinds: dict[sympy.Expr, tuple[list[_Term], list[_Term]]] = defaultdict(lambda: ([], []))
        count = 0
        sides = {name: sympy.Add(*self.terms(formula)) for name, formula in self.equations.items()}
        terms = (term for side in sides.values() for term in sympy.Add.make_args(side))
        losses = {self._kind(term) for term in terms if term.as_coeff_Mul()[0].is_negative}
        for name, side in sides.items():
            if symbol(name) in self.infected:
                side = sympy.Add(*(self._by_class(t, losses) for t in sympy.Add.make_args(side)))
            for rate in sympy.Add.make_args(side):
                FLOWS.check((count := count + 1) / 2)
                if rate == 0:
                    continue
                is_gain = not rate.as_coeff_Mul()[0].is_negative
                rate = rate if is_gain else -rate
                now = rate.xreplace(self.present)
                factors = set(sympy.Mul.make_args(now.as_coeff_Mul()[1])) - {sympy.S.One}
                term = _Term(name, rate, factors, evaluate(now, self.probe))
                kinds[self._kind(rate)][is_gain].append(term)
        return [flow for both in kinds.values() for flow in _matched(*both)]

    def _kind(self, rate: sympy.Expr) -> sympy.Expr:
        factors = sympy.Mul.make_args(rate.xreplace(self.present))
        return sympy.Mul(*(part for part in factors if part.free_symbols & self.states))

    def _by_class(self, term: sympy.Expr, losses: set[sympy.Expr]) -> sympy.Expr:
        """In b*(S + I1)*I2 the bracket is no total: S and I1 each lose their own part."""
        if term.as_coeff_Mul()[0].is_positive and self._kind(term) not in losses:
            for bracket in (part for part in sympy.Mul.make_args(term) if part.is_Add):
                parts = [term / bracket * member for member in bracket.args]
                is_contact = set(bracket.args) <= self.states and (term / bracket).has(*self.states)
                if is_contact and any(self._kind(part) in losses for part in parts):
                    return sympy.Add(*(self._by_class(part, losses) for part in parts))
        return term

    def terms(self, formula: sympy.Expr) -> list[sympy.Expr]:
        """Multiplied out, but for brackets that belong together, such as (1 - p)."""
        if formula.is_Add:
            return [term for part in formula.args for term in self.terms(part)]
        choices, count = [], 1
        for factor in sympy.Mul.make_args(formula):
            if not factor.is_Add:
                choices.append([factor])
            elif self._stays_whole(factor):
                whole = self._normal(factor)
                choices += [[factor.args[0] / _like(factor.args[0], whole)], [whole]]
            else:
                choices.append(self.terms(factor))
            FLOWS.check(count := count * len(choices[-1]))
        return [sympy.Mul(*factors) for factors in product(*choices)]

    def _normal(self, bracket: sympy.Expr) -> sympy.Expr:
        """The same for 1 - p, p - 1 and 2 - 2*p."""
        number = bracket.as_coeff_Add()[0]
        scaled = bracket / number if number else bracket.primitive()[1]
        return -scaled if evaluate(scaled, self.probe) < 0 else scaled

    def _stays_whole(self, bracket: sympy.Expr) -> bool:
        members = set(bracket.args)
        if members <= self.states:
            return bool(members & self.infected and members - self.infected)  # a total
        if any(part.has(TIME) and not part.free_symbols & self.states for part in members):
            return not bracket.free_symbols & self.states
        if len({part.could_extract_minus_sign() for part in members}) == 1:
            return False
        is_share = bracket.as_coeff_Add()[0] != 0 and not bracket.free_symbols & self.states
        return is_share or self._normal(bracket) in self.shared


def _like(term: sympy.Expr, bracket: sympy.Expr) -> sympy.Expr:
    """The bracket's term that differs from `term` only by a number."""
    return next(part for part in bracket.args if part.as_coeff_Mul()[1] == term.as_coeff_Mul()[1])


def _brackets(formula: sympy.Expr) -> Iterable[sympy.Expr]:
    return (part for term in formula.atoms(sympy.Mul) for part in term.args if part.is_Add)


def _matched(losses: list[_Term], gains: list[_Term]) -> list[Flow]:
    """Equal terms first, then gains that are a share of a loss, then the reverse."""
    losses = sorted(losses, key=lambda loss: not loss.rate.has(symbol(loss.compartment)))
    flows = []

    def move(loss: _Term, gain: _Term, part: _Term, whole: _Term) -> None:
        is_equal = part.rate == whole.rate
        if loss.compartment != gain.compartment and not part.parts and (is_equal or whole.size > 0):
            share = 1.0 if is_equal else part.size / whole.size
            if whole.used + share <= _ALL:
                flows.append(Flow(loss.compartment, gain.compartment, part.rate, None, False))
                part.parts.append(part.rate)
                whole.parts.append(part.rate)
                part.used, whole.used = 1.0, whole.used + share

    for loss, gain in product(losses, gains):
        if loss.rate == gain.rate:
            move(loss, gain, gain, loss)
    # A share of a loss moves on only if its compartment is among the loss's factors.
    own = [loss for loss in losses if loss.rate.has(symbol(loss.compartment))]
    for loss, gain in product(sorted(own, key=lambda loss: -len(loss.factors)), gains):
        if loss.factors <= gain.factors:
            move(loss, gain, gain, loss)
    for loss, gain in product(own, gains):
        if gain.factors <= loss.factors:
            move(loss, gain, loss, gain)
    for term in (*gains, *losses):
        rest = term.rate - sympy.Add(*term.parts)
        if rest != 0 and (not term.parts or sympy.expand(rest, multinomial=False) != 0):
            source, target = (None, term.compartment) if term in gains else (term.compartment, None)
            flows.append(Flow(source, target, rest, None, False))
    return flows


def merged(flows: Iterable[Flow]) -> tuple[Flow, ...]:
    """One flow for the terms that differ only in their rate. Inflows come first, outflows last."""
    rates: dict[Flow, list[sympy.Expr]] = defaultdict(list)
    for flow in sorted(flows, key=lambda flow: (bool(flow.source), not flow.target)):
        rates[replace(flow, rate=sympy.S.Zero)].append(flow.rate)
    return tuple(replace(flow, rate=_sum(parts)) for flow, parts in rates.items())


def _sum(rates: list[sympy.Expr]) -> sympy.Expr:
    """What a flow left of a term stays a difference, so that the equation has the term again."""
    is_plain = len(rates) > 1 and not any(rate.is_Add for rate in rates)
    return factor_terms(sympy.Add(*rates)) if is_plain else sympy.Add(*rates)
