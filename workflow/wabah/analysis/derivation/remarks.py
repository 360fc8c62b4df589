"""Where an analysis stops: the cautions that all its readers share."""

import math
import re
from collections.abc import Iterator

import sympy

from wabah.analysis.derivation.meanings import absence_meaning
from wabah.analysis.derivation.notation import text
from wabah.analysis.summary import Analysis
from wabah.analysis.symbolic.formulas import value_at
from wabah.analysis.symbolic.steady_form import exponents_of_infected
from wabah.analysis.symbolic.structure import divisors, is_large, populations, with_all_infected
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.language.translation import Translator
from wabah.models.model import POPULATION, symbol

_POPULATION_NAME = re.compile(r"N(_\w+|[a-zA-Z\d])?")


def remarks(analysis: Analysis, tr: Translator) -> list[str]:
    """All cautions, beginning with the `warnings`."""
    kinds = (_on_values, _on_time, _on_r0, _on_equilibria)
    return [
        *warnings(analysis, tr),
        *map(tr.message, analysis.model.notes),
        *(note for kind in kinds for note in kind(analysis, tr)),
    ]


def warnings(analysis: Analysis, tr: Translator) -> list[str]:
    """What must be read before any number."""
    kinds = (_on_balance, _on_population, _on_unlisted, _on_threshold, _on_fit)
    return [warning for kind in kinds for warning in kind(analysis, tr)]


def _on_balance(analysis: Analysis, tr: Translator) -> Iterator[str]:
    for item in analysis.unbalanced:
        gain = tr(
            "{name} gains {term}, which no compartment loses.",
            name=item.gainer,
            term=text(item.gain),
        )
        if item.loss is not None:
            gain += " " + tr(
                "{name} loses {term}, which goes nowhere.", name=item.loser, term=text(item.loss)
            )
        advice = tr(
            "If people are meant to move from one compartment to another, write the same term in "
            "both equations. Every result here is for the equations as typed."
        )
        yield f"{gain} {advice}"


def _on_threshold(analysis: Analysis, tr: Translator) -> Iterator[str]:
    if analysis.is_threshold or analysis.unlisted or math.isnan(analysis.r0):
        return
    if analysis.r0 < 1:
        yield tr(
            "R0 is below 1, yet the disease-free state is unstable. Something that R0 leaves out "
            "moves the model away from it, such as a delayed loss, or a population that does not "
            "stay there even without the disease. Simulate the model to see what a few cases do."
        )
    else:
        yield tr(
            "R0 is above 1, yet the disease-free state is stable, so R0 is no threshold here. "
            "Simulate the model to see what a few cases do."
        )


def _on_population(analysis: Analysis, tr: Translator) -> Iterator[str]:
    """A constant that divides the infections, where the total that it stands for is another."""
    model, values, generation = analysis.dynamics.model, analysis.values, analysis.generation
    state = dict(zip(model.compartments, generation.state(values), strict=True))
    groups = [model.people, *populations(model)]
    totals = {
        total: group
        for group in ([name for name in group if state[name] < math.inf] for group in groups)
        if (total := sum(map(state.__getitem__, group))) > 0
    }
    start = sympy.Add(*(generation.origin.start[name] for name in model.people))
    for name in filter(_POPULATION_NAME.fullmatch, divisors(model)) if totals else ():
        size = values[name]
        first = next(iter(totals))
        total = first if name == "N" else min(totals, key=lambda total: abs(total - size))
        # A file may start with a part of N on purpose.
        is_part = name == "N" and start.has(POPULATION)
        expected = (size, value_at(start, analysis.dynamics.point)) if is_part else (size,)
        if not any(math.isclose(total, other, rel_tol=0.01) for other in expected):
            yield tr(
                "Without the disease the population settles at {total}, and not at "
                "{name} = {size}, by which infections are divided. That distorts R0 and all that "
                "follows from it. Give {name} that size, or if it is meant as the changing total, "
                "define it in the model file: 'definitions: {definition}'.",
                total=tr.number(total, 5),
                name=name,
                size=tr.number(size, 5),
                definition=f"{{{name}: {' + '.join(totals[total])}}}",
            )


def _on_unlisted(analysis: Analysis, tr: Translator) -> Iterator[str]:
    if analysis.unlisted:
        warning = tr(
            "Infection also arises from {names}, as it does from a latent stage, a relapse or the "
            "environment. R0 leaves that out and is no threshold. List {names} under 'infected'.",
            names=", ".join(analysis.unlisted),
        )
        r0 = next_generation(with_all_infected(analysis.dynamics.simplest)).basic(analysis.values)
        yield f"{warning} {tr('R0 is then {r0}.', r0=tr.number(r0, 6))}" if r0 >= 0 else warning


def _on_fit(analysis: Analysis, tr: Translator) -> Iterator[str]:
    if (fitted := analysis.fitted) is None:
        return
    if fitted.region:
        yield tr("The values are those of the fit to {region}.", region=fitted.region)
    if fitted.status == "not_converged":
        yield tr("The fit did not converge, so no number here can be relied on.")
    elif fitted.status not in ("ok", "at_bound"):
        yield tr(
            "The fit is poor. The numbers here describe the fitted curve, and not the epidemic."
        )
    if names := fitted.named("unidentifiable"):
        yield tr(
            "The data cannot tell {names}. Other values fit as well, and would change every "
            "number here that depends on them.",
            names=", ".join(names),
        )
    if names := fitted.named("at_bound"):
        yield tr(
            "The fit ends on a bound of {names}. The bound, and not the data, sets that value.",
            names=", ".join(names),
        )
    if fitted.varying:
        yield tr(
            "The fit lets {names} change with time. The analysis holds each at its value on the "
            "last training day, and says what would follow if it stayed there.",
            names=", ".join(fitted.varying),
        )


def _on_time(analysis: Analysis, tr: Translator) -> Iterator[str]:
    model, steady = analysis.model, analysis.dynamics.model
    if seasons := analysis.seasons:
        yield tr(
            "The rates repeat with a period of {period}, so R0 is the periodic one, from Floquet "
            "multipliers. The mean rates would give {mean}, which is no threshold.",
            period=tr.number(seasons.period, 6),
            mean=tr.number(seasons.r0_of_mean_rates, 6),
        )
        if analysis.generation.origin.is_seasonal:
            yield tr("The disease-free population follows the seasons, and is no fixed state.")
    elif steady.depends_on_time and analysis.generation.cycle(analysis.values) is None:
        yield tr(
            "The rates change with time and do not repeat, so there is no R0. To analyse one "
            "moment, write its rates as constants."
        )
        if not math.isnan(analysis.r0_at_start):
            yield tr(
                "With the rates of time 0, the reproduction number of a wholly susceptible "
                "population is {number}.",
                number=tr.number(analysis.r0_at_start, 6),
            )
    if model.delays:
        yield tr(
            "For R0 and the equilibria, each earlier size is the present one, and a stage of "
            "fixed length is left at the steady rate that gives it the same size. Stability comes "
            "from the delayed equations themselves."
        )
    if model.order is not None:
        yield tr(
            "The fractional order leaves the equilibria and R0 as in the ordinary equations. It "
            "changes only their stability."
        )


def _on_values(analysis: Analysis, tr: Translator) -> Iterator[str]:
    model = analysis.model
    if analysis.illustrative:
        yield tr(
            "The values of {names} are illustrative, not measured, and so is every number that "
            "follows from them.",
            names=", ".join(analysis.illustrative),
        )
    if exponents := exponents_of_infected(model):
        yield tr(
            "The analysis takes each exponent of the infected ({names}) as a number. Its formulas "
            "hold only for that number, and R0 has no sensitivity index for it.",
            names=", ".join(exponents),
        )
    in_rates = sympy.Tuple(*(flow.rate for flow in model.flows))
    moving = (model.parameters[item.parameter] for item in analysis.sensitivities if item.index)
    in_values = sympy.Tuple(*(parameter.value for parameter in moving))
    idle = (item.parameter for item in analysis.sensitivities if item.index == 0)
    if names := [n for n in idle if in_values.has(symbol(n)) and not in_rates.has(symbol(n))]:
        yield tr(
            "The sensitivity index of {names} is 0 because the parameters that are worked out "
            "from it keep their values. To let them follow, move them to 'definitions'.",
            names=", ".join(names),
        )
    for flow in model.flows:
        if flow.source and flow.rate != 0 and not flow.rate.has(symbol(flow.source), *model.delays):
            yield tr(
                "The flow out of {name} at the rate {rate} does not stop when {name} is empty, so "
                "{name} can turn negative. Check that rate.",
                name=flow.source,
                rate=text(flow.rate),
            )
    first = model.compartments[0]
    given = [
        name for name in model.compartments if name in model.initial and name not in model.people
    ]
    if given and first not in model.initial and not analysis.herd_immunity.has_vectors:
        yield tr(
            "{others} is counted on top of N. If it is a part of N, give {first} under 'initial' "
            "too.",
            others=", ".join(given),
            first=first,
        )


def _on_r0(analysis: Analysis, tr: Translator) -> Iterator[str]:
    model, origin = analysis.model, analysis.generation.at(analysis.values).origin
    if analysis.dynamics.model.depends_on_time and not analysis.generation.cycle(analysis.values):
        return
    if origin.imported:
        yield tr(
            "R0 is undefined: {names} gains people even when nobody is infected, so there is no "
            "disease-free state.",
            names=", ".join(origin.imported),
        )
    elif math.isnan(analysis.r0):
        yield from _without_r0(analysis, tr)
    elif analysis.r0_formula is None and not analysis.seasons:
        yield tr("No formula of a readable size was found for R0, so it is computed numerically.")
    if origin.unsettled:
        yield tr(
            "Without the disease the population of {names} settles only if births equal deaths. "
            "R0 is taken at its starting size.",
            names=", ".join(origin.unsettled),
        )
    if analysis.is_resplit:
        yield tr(
            "The usual choice of new infections gives no R0 at these values, as the infected "
            "multiply even without them. So here all births, shedding and growth of the infected "
            "count as new infections too, in F. This replaces any other choice."
        )
    if analysis.herd_immunity.threshold > 0 and not analysis.herd_immunity.is_proportional:
        yield tr(
            "In this model, R does not fall in proportion to the susceptible. So the herd-immunity "
            "threshold is not 1 - 1/R0. It is the level that, put into the model, stops a few "
            "cases from growing."
        )
    inflows = (f for f in analysis.dynamics.simplest.flows if not (f.source or f.is_infection))
    fed = [flow.target for flow in inflows if flow.target in model.infected and flow.rate != 0]
    if fed and analysis.r0 > 0:
        yield tr(
            "The flow into {names} from no compartment counts as a transition, in V. Authors who "
            "count it as new infection print another formula for R0, which crosses 1 at the same "
            "values.",
            names=", ".join(dict.fromkeys(map(str, fed))),
        )
    # A population of 1 is the default, and says nothing of a model whose sizes are numbers.
    is_meant = (
        analysis.values["N"] != 1 or not max(analysis.generation.state(analysis.values)) > 1 + 1e-9
    )
    differs = abs(analysis.r0_at_start - analysis.r0) > 1e-6 * analysis.r0
    if is_meant and differs and not analysis.seasons:
        yield tr(
            "R0 belongs to the state in which the population settles without the disease. In a "
            "wholly susceptible population of N = {population}, the reproduction number is "
            "{number}.",
            population=tr.number(analysis.values["N"], 6),
            number=tr.number(analysis.r0_at_start, 6),
        )
    herd = analysis.herd_immunity
    if herd.reservoirs and analysis.is_threshold and herd.threshold != 0:
        yield tr(
            "People do not infect {names}, so making people immune does not stop the infection "
            "there. For herd immunity, the same share is made immune in each of: {susceptible}.",
            names=", ".join(herd.reservoirs),
            susceptible=", ".join(herd.susceptible or model.compartments[:1]),
        )
    if herd.has_vectors and analysis.r0 > 0:
        yield tr(
            "Host to vector and vector to host each count as one generation. Authors who count "
            "the whole cycle print the square of this R0; both cross 1 together. The "
            "herd-immunity threshold is for immunising the hosts ({names}) alone.",
            names=", ".join(analysis.herd_immunity.hosts),
        )


def _without_r0(analysis: Analysis, tr: Translator) -> Iterator[str]:
    generation = analysis.generation.at(analysis.values)
    flaw = generation.flaw(analysis.values)
    if flaw is None:
        if not analysis.unlisted:
            yield tr("R0 is undefined: no divisor of F gives a largest Floquet multiplier of 1.")
        return
    names = ", ".join(flaw.names)
    exits = [
        flow.rate
        for flow in analysis.dynamics.simplest.flows
        if flow.source in flaw.names and flow.target not in flaw.names and flow.rate != 0
    ]
    if flaw.kind == "endless" and exits:
        yield tr(
            "R0 is undefined: people leave {names} only by contact, at the rate {rate}. Near the "
            "disease-free state there is nobody for that contact, so a first case never ends. "
            "The eigenvalues of that state tell whether a few cases grow.",
            names=names,
            rate=text(sympy.Add(*exits)),
        )
        return
    yield {
        "no state": tr(
            "R0 is undefined: without the disease the population does not settle at these "
            "values, so there is no disease-free state."
        ),
        "no slope": tr(
            "R0 is undefined: a rate in the equation of {names} has no slope where nobody is "
            "infected. A root of a compartment, or a division by zero, does that.",
            names=names,
        ),
        "negative": tr(
            "R0 is undefined: at these values a flow into {names} is negative, or takes people "
            "from it even when it is empty. Check the signs in its equation, and that no share "
            "is above 1.",
            names=names,
        ),
        "endless": tr(
            "R0 is undefined: it needs infections that end, and at these values nobody leaves "
            "{names}.",
            names=names,
        ),
        "growing": tr(
            "R0 is undefined: at these values {names} grows even without new infections. Check "
            "that no rate of leaving it is negative.",
            names=names,
        ),
    }[flaw.kind]


def _on_equilibria(analysis: Analysis, tr: Translator) -> Iterator[str]:
    found = analysis.equilibria
    if any(not item.isolated and item.kind == "disease-free" for item in found):
        yield tr(
            "The disease-free state is not unique. The one shown is reached from a wholly "
            "susceptible start."
        )
    if any(not item.isolated and item.kind == "endemic" for item in found):
        yield tr("The endemic equilibria form a continuum, of which one point is shown.")
    if is_large(analysis.model):
        yield absence_meaning(analysis, tr)
    elif not analysis.complete and not analysis.dynamics.model.depends_on_time:
        yield tr("Endemic equilibria were sought by a numerical search, which can miss one.")
    growing = [n for n in analysis.model.compartments if any(e.state[n] == math.inf for e in found)]
    if growing:
        yield tr(
            "{names} only counts people and keeps growing; the equilibrium is that of the other "
            "compartments.",
            names=", ".join(growing),
        )
    persists = any(item.kind == "endemic" and item.is_attracting for item in found)
    if analysis.r0 < 1 and persists and analysis.is_threshold:
        yield tr(
            "R0 is below 1, yet a stable endemic equilibrium exists: a large outbreak can persist."
        )
