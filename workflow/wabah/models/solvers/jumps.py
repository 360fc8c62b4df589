"""The machine code of one stochastic run: single events where counts are small, leaps elsewhere.

A channel is one direction of a flow. It is scarce while it changes a small compartment on which
some rate depends. Scarce channels always fire one event at a time, by Gillespie's direct method.
The others leap: Poisson counts at the rates of the leap's expected midpoint.
"""

import math

from llvmlite import ir

from wabah.models.machine_code import INDEX, point_function
from wabah.models.solvers.draws import Draws
from wabah.models.solvers.routine import Array, Number, Routine
from wabah.models.system import System

LARGEST_TURNOVER = 0.05
"""The share of a compartment that may enter it, or leave it, in one leap."""
SLOTS = 4
"""What an event changes: the compartments that it leaves and enters, and two running totals."""
_EVENTS_BETWEEN_CHECKS = 100
_LARGEST_RATE = 1e18


def write(module: ir.Module, system: System) -> None:
    """`system.changes` are the channels' rates. One state more takes the unused slots."""
    _Run(module, system).write()


class _Run:
    def __init__(self, module: ir.Module, system: System) -> None:
        self.rates_at = point_function(module, "rates", system, system.changes)
        self.outputs_at = point_function(module, "outputs", system, system.outputs)
        self.size, self.channels = len(system.states), len(system.changes)
        self.width = self.size + len(system.outputs)
        self.go = go = Routine(module, "run", 4, 2, 6)
        self.intervals, self.stride, *stream = go.indices
        self.slices, self.places, self.amounts, self.few, self.times, *rest = go.arrays
        self.constants, self.rows, self.steps_left = rest
        self.draws = Draws(go, *stream)
        self.state, self.middle, self.gain, self.loss = (go.array(self.size + 1) for _ in range(4))
        self.rates, self.scarce, self.leaping = (go.array(self.channels) for _ in range(3))
        self.time, self.work = go.variable(0), go.variable(self.steps_left.now)

    def write(self) -> None:
        go = self.go
        self.copy(self.rows, self.state)
        self.state[self.size] = 0
        go.call(self.outputs_at, self.rows, self.constants, self.rows + self.size, self.times[0])
        with go.each(self.intervals) as interval:
            self.values = self.constants + interval * self.stride
            self.time.now = begin = self.times[interval]
            count = Number(go.code, go.code.sitofp(self.slices[interval].value, begin.value.type))
            span, end = (self.times[interval + 1] - begin) / count, go.variable(begin)
            with go.each(self.slices[interval]):
                end.now += span
                self.end, self.moment = end.now, end.now - span * 0.5
                with go.repeat() as stop:
                    stop.unless(self.time.now < self.end)
                    stop.unless(self.work.now > 0)
                    self.advance()
            row = self.rows + (interval + 1) * self.width
            self.copy(self.state, row)
            go.call(self.outputs_at, row, self.values, row + self.size, self.times[interval + 1])
        self.steps_left.now = self.work.now
        go.code.ret_void()

    def advance(self) -> None:
        go = self.go
        total = self.update_rates(self.state)
        scarce, longest = self.plan()
        span = go.math("minnum", longest, self.end - self.time.now)
        # A leap costs about as much as a few events a channel.
        in_a_leap = (total - scarce) * go.math("minnum", span, go.real(1) / scarce)
        with go.code.if_else(in_a_leap > 2 * self.channels + 4) as (leap, events):
            with leap:
                self.leap(span, scarce)
            with events:
                self.single_events(total)
        self.work.now -= self.channels

    def update_rates(self, state: Array) -> Number:
        self.go.call(self.rates_at, state, self.values, self.rates, self.moment)
        total = self.go.variable(0)
        with self.go.each(self.channels) as channel:
            total.now += self.rates[channel]
        self.work.now = self.go.choose(total.now < _LARGEST_RATE, self.work.now, math.nan)
        return total.now

    def plan(self) -> tuple[Number, Number]:
        """Sorts the channels. Gives the scarce ones' total rate, and the longest leap."""
        go = self.go
        scarce, longest = go.variable(0), go.variable(math.inf)
        with go.each(self.size + 1) as index:
            self.gain[index] = self.loss[index] = 0
        with go.each(self.channels) as channel:
            source, target = (self.places[channel * SLOTS + slot] for slot in (0, 1))
            is_scarce = go.code.or_(*(self.state[end] < self.few[end] for end in (source, target)))
            self.scarce[channel] = go.choose(is_scarce, self.rates[channel], 0)
            self.leaping[channel] = rate = go.choose(is_scarce, 0, self.rates[channel])
            scarce.now += self.scarce[channel]
            self.loss[source] += rate
            self.gain[target] += rate
        with go.each(self.size) as index, go.when(self.few[index] > 0):
            turnover = go.math("maxnum", self.gain[index], self.loss[index])
            allowed = self.state[index] * LARGEST_TURNOVER / turnover
            longest.now = go.math("minnum", longest.now, allowed)
        return scarce.now, longest.now

    def single_events(self, first_total: Number) -> None:
        go = self.go
        total, count = go.variable(first_total), go.variable(0)
        with go.repeat() as stop:
            self.time.now = go.math("minnum", self.time.now + self.wait(total.now), self.end)
            stop.unless(self.time.now < self.end)
            self.fire(self.pick(self.rates, total.now), go.real(1))
            count.now += 1
            stop.unless(count.now < _EVENTS_BETWEEN_CHECKS)
            total.now = self.update_rates(self.state)
        self.work.now -= count.now

    def leap(self, longest: Number, scarce: Number) -> None:
        go = self.go
        wait = self.wait(scarce)
        span = go.math("minnum", longest, wait)
        with go.each(self.size) as index:
            drift = self.gain[index] - self.loss[index]
            self.middle[index] = self.state[index] + drift * span * 0.5
        self.update_rates(self.middle)
        with go.when(wait < longest):
            self.fire(self.pick(self.scarce, scarce), go.real(1))
        with go.each(self.channels) as channel, go.when(self.leaping[channel] > 0):
            source = self.places[channel * SLOTS]
            most = go.choose(source < self.size, self.state[source], math.inf)
            mean = go.math("minnum", self.rates[channel] * span, _LARGEST_RATE)
            self.fire(channel, go.math("minnum", self.draws.poisson(mean), most))
        self.time.now = go.choose(span < self.end - self.time.now, self.time.now + span, self.end)

    def wait(self, total: Number) -> Number:
        return self.draws.exponential() / total

    def pick(self, rates: Array, total: Number) -> Number:
        """Without a branch, which a random choice would make the processor mispredict."""
        go = self.go
        mark, below, chosen = self.draws.uniform() * total, go.variable(0), go.variable(0, INDEX)
        with go.each(self.channels - 1) as channel:
            below.now += rates[channel]
            chosen.now += Number(go.code, go.code.zext(mark >= below.now, INDEX))
        return chosen.now

    def fire(self, channel: Number, count: Number) -> None:
        for slot in range(SLOTS):
            place = channel * SLOTS + slot
            self.state[self.places[place]] += self.amounts[place] * count

    def copy(self, source: Array, target: Array) -> None:
        with self.go.each(self.size) as index:
            target[index] = source[index]
