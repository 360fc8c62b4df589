"""The names that a model file has declared so far, and its formulas in them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import sympy

from wabah.config.limits import LimitError
from wabah.config.mistakes import KeyPath
from wabah.config.yaml_files import YamlFile
from wabah.messages import Message
from wabah.models.arithmetic import NAME, FormulaError, Lookup, checked_size, parse_formula
from wabah.models.model import POPULATION, TIME, Delay


class Scope:
    def __init__(self, file: YamlFile) -> None:
        self.file = file
        self.names: dict[str, sympy.Expr] = {"N": POPULATION}
        self.states: set[sympy.Symbol] = set()
        self.delays: dict[sympy.Symbol, Delay] = {}
        self.total: sympy.Expr = POPULATION
        """What N stands for in rates."""

    @contextmanager
    def at(self, *place: str | int) -> Iterator[None]:
        """Gives a mistake its file and line."""
        try:
            yield
        except (FormulaError, LimitError) as error:
            raise self.file.error(place, error.message) from None

    def declare(self, name: str, meaning: sympy.Expr, place: KeyPath) -> None:
        if not NAME.fullmatch(name):
            raise self.file.error(place, Message("models.bad_name", name=name))
        if name == "N":
            raise self.file.error(place, Message("models.population_declared"))
        if name in self.names:
            raise self.file.error(place, Message("models.name_in_use", name=name))
        self.names[name] = meaning

    def formula(
        self, text: str, place: KeyPath, lookups: Mapping[str, Lookup] | None = None
    ) -> sympy.Expr:
        """N is still a symbol in it: see `written_out`."""
        with self.at(*place):
            return parse_formula(text, self.names, lookups, self._at_time)

    def present(
        self, text: str, place: KeyPath, lookups: Mapping[str, Lookup] | None = None
    ) -> sympy.Expr:
        """A formula that is no rate, with N written out."""
        formula = self.formula(text, place, lookups)
        if formula.free_symbols & self.delays.keys():
            raise self.file.error(place, Message("models.delay_outside_rate"))
        return self.written_out(formula, place)

    def written_out(self, formula: sympy.Expr, place: KeyPath) -> sympy.Expr:
        with self.at(*place):
            return checked_size(formula.xreplace({POPULATION: self.total}))

    def _at_time(self, meaning: sympy.Expr, moment: sympy.Expr) -> sympy.Expr | None:
        """I(t) and I(t - tau), as papers print them. None if `moment` is neither."""
        lag = TIME - moment
        if lag == 0:
            return meaning
        meaning = meaning.xreplace({POPULATION: self.total})
        changing = {TIME, *self.states, *self.delays}
        if lag.has(TIME) or not meaning.free_symbols & changing:
            return None
        if lag.free_symbols & changing or meaning.free_symbols & self.delays.keys():
            raise FormulaError(Message("models.fixed_delays_only"))
        if lag.could_extract_minus_sign() and not lag.is_Add:
            raise FormulaError(Message("models.future_delay"))
        states = sorted(meaning.free_symbols & self.states, key=str)
        delays = {state: Delay(state.name, lag) for state in states}
        self.delays |= {delay.symbol: delay for delay in delays.values()}
        return meaning.xreplace({TIME: moment} | {s: delay.symbol for s, delay in delays.items()})
