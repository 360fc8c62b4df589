"""What each result of an analysis means, for the derivation and the terminal alike."""

import math
from collections.abc import Iterator

from wabah.analysis.bifurcation.diagram import INFECTION_FACTOR
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.stability.criteria import DelayRoots, Multipliers, Sector
from wabah.analysis.summary import Analysis
from wabah.analysis.symbolic.structure import MOST_COMPARTMENTS, is_large
from wabah.messages import Message, joined

TIME_UNITS = {
    "day": Message("interpretation.day"),
    "week": Message("interpretation.week"),
    "month": Message("interpretation.month"),
    "year": Message("interpretation.year"),
}
EQUILIBRIUM_NAMES = {
    "disease-free": Message("derivation.disease_free_equilibrium"),
    "endemic": Message("derivation.endemic_equilibrium"),
}
_FACTOR_NAME = Message("interpretation.infection_factor")
_DIRECTIONS = {
    "forward": Message("interpretation.forward"),
    "backward": Message("interpretation.backward"),
    None: Message("interpretation.direction_undecided"),
}


def r0_meaning(analysis: Analysis) -> Message:
    if math.isnan(analysis.r0):
        return Message("interpretation.r0_undefined")
    if analysis.unlisted:
        return Message("interpretation.r0_misses_route")
    if not analysis.is_threshold:
        return Message("interpretation.r0_no_threshold")
    if math.isclose(analysis.r0, 1, rel_tol=1e-12):
        return Message("interpretation.r0_at_one")
    if analysis.r0 > 1:
        return Message("interpretation.r0_above_one")
    return Message("interpretation.r0_below_one")


def absence_meaning(analysis: Analysis) -> Message | None:
    """Why no endemic equilibrium is shown; None if one is."""
    if is_large(analysis.model):
        return Message("interpretation.too_large_for_equilibria", count=MOST_COMPARTMENTS)
    if analysis.dynamics.model.depends_on_time:
        return Message("interpretation.endemic_not_sought")
    if any(item.kind == "endemic" for item in analysis.equilibria):
        return None
    return Message("interpretation.endemic_not_found")


def stability_meaning(equilibrium: Equilibrium, analysis: Analysis) -> Message:
    stability = _stability(equilibrium, analysis)
    if equilibrium.feasible:
        return stability
    negative = [name for name, size in equilibrium.state.items() if size < 0]
    return joined([Message("interpretation.infeasible", names=negative), stability])


def _stability(equilibrium: Equilibrium, analysis: Analysis) -> Message:
    criterion, stability = equilibrium.criterion, equilibrium.stability
    if isinstance(criterion, Multipliers):
        return floquet_meaning(criterion)
    if equilibrium.reduced_stability is None:
        if analysis.dynamics.model.depends_on_time:
            return Message("interpretation.undecided_time")
        if analysis.model.delays:
            return Message("interpretation.undecided_delay")
        return Message("interpretation.undecided_derivative")
    if stability == "neutral" and equilibrium.reduced_stability == "stable":
        return Message("interpretation.stable_for_population")
    if isinstance(criterion, Sector):
        order = criterion.critical_order
        if stability == "stable" and order <= 1:
            return Message("interpretation.order_stable", order=order)
        if stability == "unstable" and criterion.angle:
            return Message("interpretation.order_unstable", order=order)
        if stability == "neutral":
            return Message("interpretation.order_neutral")
    if isinstance(criterion, DelayRoots):
        return {
            "stable": Message("interpretation.roots_stable"),
            "unstable": Message("interpretation.roots_unstable"),
            "neutral": Message("interpretation.roots_neutral"),
        }[stability]
    return {
        "stable": Message("interpretation.eigenvalues_stable"),
        "unstable": Message("interpretation.eigenvalues_unstable"),
        "neutral": Message("interpretation.eigenvalues_neutral"),
    }[stability]


def floquet_meaning(found: Multipliers) -> Message:
    return {
        "stable": Message("interpretation.floquet_stable"),
        "unstable": Message("interpretation.floquet_unstable"),
        "neutral": Message("interpretation.floquet_neutral"),
    }[found.reduced_stability]


def herd_meaning(analysis: Analysis) -> Message:
    herd = analysis.herd_immunity
    if math.isnan(herd.threshold):
        return Message("interpretation.immunity_never_enough")
    if herd.threshold == 0:
        return Message("interpretation.immunity_not_needed")
    meaning = Message("interpretation.herd_immunity_threshold", share=100 * herd.threshold)
    if {*herd.susceptible} <= {*analysis.model.people}:
        return meaning
    return joined([meaning, Message("interpretation.immunity_in_each", names=herd.susceptible)])


def bifurcation_meaning(analysis: Analysis) -> list[Message]:
    diagram = analysis.bifurcation
    if diagram is None:
        return []
    name = diagram.parameter or _FACTOR_NAME
    critical = Message("interpretation.critical_value", name=name, value=diagram.critical)
    sentences = [critical, _DIRECTIONS[diagram.direction]]
    if fold := diagram.fold:
        sentences.append(Message("interpretation.fold", r0=fold.r0, name=name, value=fold.value))
    return sentences


def hopf_meaning(analysis: Analysis) -> Iterator[Message]:
    for point in analysis.hopf:
        name = _FACTOR_NAME if point.parameter == INFECTION_FACTOR else point.parameter
        yield Message("interpretation.hopf", name=name, value=point.value, r0=point.r0)
        if not math.isnan(point.period):
            yield Message("interpretation.hopf_period", period=point.period)
