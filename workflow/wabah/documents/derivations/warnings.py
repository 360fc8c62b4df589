"""The warnings that a reader must see before any number of an analysis."""

import math
import re
from collections.abc import Iterator

import sympy

from wabah.analysis.notation import text
from wabah.analysis.summary import Analysis
from wabah.analysis.symbolic.formulas import value_at
from wabah.analysis.symbolic.structure import divisors, populations, with_all_infected
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.messages import Message, joined
from wabah.models.model import POPULATION

_POPULATION_NAME = re.compile(r"N(_\w+|[a-zA-Z\d])?")


def warnings(analysis: Analysis) -> list[Message]:
    kinds = (_on_balance, _on_population, _on_unlisted, _on_threshold, _on_fit)
    return [warning for kind in kinds for warning in kind(analysis)]


def _on_balance(analysis: Analysis) -> Iterator[Message]:
    for item in analysis.unbalanced:
        sentences = [Message("caution.unbalanced_gain", name=item.gainer, term=text(item.gain))]
        if item.loss is not None:
            loss = Message("caution.unbalanced_loss", name=item.loser, term=text(item.loss))
            sentences.append(loss)
        yield joined([*sentences, Message("caution.unbalanced_advice")])


def _on_threshold(analysis: Analysis) -> Iterator[Message]:
    if analysis.is_threshold or analysis.unlisted or math.isnan(analysis.r0):
        return
    if analysis.r0 < 1:
        yield Message("caution.unstable_below_one")
    else:
        yield Message("caution.stable_above_one")


def _on_population(analysis: Analysis) -> Iterator[Message]:
    """A constant that divides the infections, where the total that it stands for is another."""
    model, values, generation = analysis.dynamics.model, analysis.values, analysis.generation
    state = dict(zip(model.compartments, generation.state(values), strict=True))
    groups = [model.people, *populations(model)]
    totals = {
        total: group
        for group in ([name for name in group if state[name] < math.inf] for group in groups)
        if (total := sum(map(state.__getitem__, group))) > 0
    }
    start = sympy.Add(*(generation.dfe.start[name] for name in model.people))
    for name in filter(_POPULATION_NAME.fullmatch, divisors(model)) if totals else ():
        size = values[name]
        first = next(iter(totals))
        total = first if name == "N" else min(totals, key=lambda total: abs(total - size))
        # A file may start with a part of N on purpose.
        is_part = name == "N" and start.has(POPULATION)
        expected = (size, value_at(start, analysis.dynamics.point)) if is_part else (size,)
        if not any(math.isclose(total, other, rel_tol=0.01) for other in expected):
            fix = f"{{{name}: {' + '.join(totals[total])}}}"
            yield Message("caution.wrong_total", total=total, name=name, size=size, fix=fix)


def _on_unlisted(analysis: Analysis) -> Iterator[Message]:
    if analysis.unlisted:
        warning = Message("caution.unlisted_infected", names=analysis.unlisted)
        r0 = next_generation(with_all_infected(analysis.dynamics.simplest)).basic(analysis.values)
        yield joined([warning, Message("caution.r0_with_unlisted", r0=r0) if r0 >= 0 else None])


def _on_fit(analysis: Analysis) -> Iterator[Message]:
    if (fitted := analysis.fitted) is None:
        return
    if fitted.region:
        yield Message("caution.fitted_values", region=fitted.region)
    if fitted.status == "not_converged":
        yield Message("caution.fit_not_converged")
    elif fitted.status not in ("ok", "at_bound"):
        yield Message("caution.poor_fit")
    if names := fitted.named("unidentifiable"):
        yield Message("caution.unidentifiable", names=names)
    if names := fitted.named("at_bound"):
        yield Message("caution.at_bound", names=names)
    if fitted.varying:
        yield Message("caution.varying_rates", names=fitted.varying)
