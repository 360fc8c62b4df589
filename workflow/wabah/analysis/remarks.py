"""What an analysis means and where it stops, in sentences that all its readers share."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from wabah.analysis.equilibria import Equilibrium
from wabah.analysis.notation import text
from wabah.analysis.structure import populations
from wabah.language.translation import Translator
from wabah.models.model import symbol

if TYPE_CHECKING:
    from wabah.analysis.summary import Analysis


def remarks(analysis: "Analysis", tr: Translator) -> list[str]:
    """The cautions that belong with this analysis."""
    return [*_on_values(analysis, tr), *_on_r0(analysis, tr), *_on_equilibria(analysis, tr)]


def _on_values(analysis: "Analysis", tr: Translator) -> Iterator[str]:
    model = analysis.model
    if analysis.illustrative:
        yield tr(
            "The values of {names} are illustrative, not measured, and so is every number that "
            "follows from them.",
            names=", ".join(analysis.illustrative),
        )
    for flow in model.flows:
        if flow.source and flow.rate != 0 and not flow.rate.has(symbol(flow.source)):
            yield tr(
                "The flow out of {name} at the rate {rate} does not stop when {name} is empty, so "
                "{name} can turn negative. Check that rate.",
                name=flow.source,
                rate=text(flow.rate),
            )
    first, *others = populations(model)
    given = [name for group in others for name in group if name in model.initial]
    if given and first[0] not in model.initial and not analysis.herd_immunity.has_vectors:
        yield tr(
            "{others} is counted on top of N. If it is a part of N, give {first} under 'initial' "
            "too.",
            others=", ".join(given),
            first=first[0],
        )


def _on_r0(analysis: "Analysis", tr: Translator) -> Iterator[str]:
    model, origin = analysis.model, analysis.generation.at(analysis.values).origin
    if origin.imported:
        yield tr(
            "R0 is undefined: {names} gains people even when nobody is infected, so there is no "
            "disease-free state.",
            names=", ".join(origin.imported),
        )
    elif math.isnan(analysis.r0):
        yield tr(
            "R0 is undefined at these values. It needs a disease-free state, infections that end, "
            "and rates that are not negative and have a slope where nobody is infected."
        )
    elif analysis.r0_formula is None:
        yield tr("No formula of a readable size was found for R0, so it is computed numerically.")
    if origin.unsettled:
        yield tr(
            "Without the disease the population of {names} settles only if births equal deaths. "
            "R0 is taken at its starting size.",
            names=", ".join(origin.unsettled),
        )
    if analysis.unlisted:
        yield tr(
            "Infection also arises from {names}, as it does from a latent stage, a relapse or the "
            "environment. R0 leaves that out and is no threshold. List {names} under 'infected'.",
            names=", ".join(analysis.unlisted),
        )
    fed = [flow.target for flow in model.flows if not flow.source and flow.target in model.infected]
    if fed and analysis.r0 > 0:
        yield tr(
            "The flow into {names} from no compartment counts as a transition, in V. Authors who "
            "count it as new infection print another formula for R0, which crosses 1 at the same "
            "values.",
            names=", ".join(dict.fromkeys(map(str, fed))),
        )
    if abs(analysis.r0_at_start - analysis.r0) > 1e-6 * analysis.r0:
        yield tr(
            "R0 belongs to the state in which the population settles without the disease. In a "
            "wholly susceptible population of N = {population}, the reproduction number is "
            "{number}.",
            population=tr.number(analysis.values["N"], 6),
            number=tr.number(analysis.r0_at_start, 6),
        )
    if analysis.herd_immunity.has_vectors and analysis.r0 > 0:
        yield tr(
            "Host to vector and vector to host each count as one generation. Authors who count "
            "the whole cycle print the square of this R0; both cross 1 together. The "
            "herd-immunity threshold is for immunising the hosts ({names}) alone.",
            names=", ".join(analysis.herd_immunity.hosts),
        )


def _on_equilibria(analysis: "Analysis", tr: Translator) -> Iterator[str]:
    found = analysis.equilibria
    if any(not item.isolated and item.kind == "disease-free" for item in found):
        yield tr(
            "The disease-free state is not unique. The one shown is reached from a wholly "
            "susceptible start."
        )
    if any(not item.isolated and item.kind == "endemic" for item in found):
        yield tr("The endemic equilibria form a continuum, of which one point is shown.")
    if not analysis.complete:
        yield tr("Endemic equilibria were sought by a numerical search, which can miss one.")
    growing = [n for n in analysis.model.compartments if any(e.state[n] == math.inf for e in found)]
    if growing:
        yield tr(
            "{names} only counts people and keeps growing; the equilibrium is that of the other "
            "compartments.",
            names=", ".join(growing),
        )
    persists = any(item.kind == "endemic" and is_attracting(item) for item in found)
    if analysis.r0 < 1 and persists and not analysis.unlisted:
        yield tr(
            "R0 is below 1, yet a stable endemic equilibrium exists: a large outbreak can persist."
        )


def is_attracting(equilibrium: Equilibrium) -> bool:
    """Feasible, and stable once conserved totals and tallies are set aside."""
    linear = equilibrium.linear
    return equilibrium.feasible and linear is not None and linear.reduced_stability == "stable"


def r0_meaning(analysis: "Analysis", tr: Translator) -> str:
    if math.isnan(analysis.r0):
        return tr("R0 is undefined here; see the notes.")
    if analysis.unlisted:
        return tr("This R0 misses a route of infection; see the notes.")
    if math.isclose(analysis.r0, 1, rel_tol=1e-12):
        return tr("R0 is 1: the model is at its threshold.")
    if analysis.r0 > 1:
        return tr("R0 is above 1: a few cases grow into an outbreak.")
    return tr("R0 is below 1: a few cases die out.")


def title(equilibrium: Equilibrium, tr: Translator) -> str:
    if equilibrium.kind == "disease-free":
        return tr("Disease-free equilibrium")
    return tr("Endemic equilibrium")


def verdict(equilibrium: Equilibrium, tr: Translator) -> str:
    linear = equilibrium.linear
    if linear is None:
        stability = tr("Undecided: the equations have no derivative here.")
    elif equilibrium.stability == "stable":
        stability = tr("Locally stable: every eigenvalue has a negative real part.")
    elif equilibrium.stability == "unstable":
        stability = tr("Unstable: an eigenvalue has a positive real part.")
    elif linear.reduced_stability == "stable":
        stability = tr(
            "Neutral, but locally stable for a given population: each zero eigenvalue comes from "
            "a conserved total or from a compartment that only counts."
        )
    else:
        stability = tr("Neutral: the largest real part of an eigenvalue is zero.")
    if equilibrium.feasible:
        return stability
    negative = ", ".join(name for name, size in equilibrium.state.items() if size < 0)
    return tr("Infeasible: negative in {names}.", names=negative) + " " + stability


def herd_meaning(analysis: "Analysis", tr: Translator) -> str:
    herd = analysis.herd_immunity
    if analysis.unlisted:
        return r0_meaning(analysis, tr)
    if not herd.threshold > 0:
        return tr("No further immunity is needed to keep a few cases from spreading.")
    return tr(
        "A few cases stop spreading once {share} % of those who can still be infected are immune. "
        "The critical vaccination coverage is this share divided by the vaccine's efficacy; above "
        "100 % that vaccine alone is not enough.",
        share=tr.number(100 * herd.threshold, 4),
    )


def bifurcation_meaning(analysis: "Analysis", tr: Translator) -> list[str]:
    diagram = analysis.bifurcation
    if diagram is None:
        return []
    name = diagram.parameter or tr("a factor on all infection flows")
    sentences = [
        tr("R0 is 1 where {name} is {value}.", name=name, value=tr.number(diagram.critical, 6))
    ]
    if diagram.direction == "forward":
        sentences.append(
            tr("The bifurcation is forward: the endemic branch leaves towards R0 above 1.")
        )
    elif diagram.direction == "backward":
        sentences.append(
            tr("The bifurcation is backward: the endemic branch leaves towards R0 below 1.")
        )
    else:
        sentences.append(tr("Second derivatives do not decide the direction of the bifurcation."))
    if diagram.fold:
        sentences.append(
            tr(
                "Endemic equilibria exist down to R0 = {r0}, where {name} is {value}: to end the "
                "disease, R0 must fall below that.",
                r0=tr.number(diagram.fold.r0, 6),
                name=name,
                value=tr.number(diagram.fold.value, 6),
            )
        )
    return sentences


def heading(subject: str, analysis: "Analysis", tr: Translator) -> str:
    """A figure's title, which says so if the values are only examples."""
    words = f"{subject}: {analysis.model.name}"
    if not math.isnan(analysis.r0):
        words += f", R₀ = {tr.number(analysis.r0, 4)}"
    note = f"({tr('illustrative values')})" if analysis.illustrative else ""
    return textwrap.fill(words, 75) + ("\n" if len(words + note) > 75 and note else " ") + note


def sizes_of(names: Sequence[str], analysis: "Analysis", tr: Translator) -> str:
    """An axis label for the sum of these compartments."""
    # With births that are no multiple of N, sizes are numbers even where N is 1.
    susceptible = analysis.generation.state(analysis.values)[0]
    in_shares = analysis.values["N"] == 1 and not susceptible > 1 + 1e-9
    total = textwrap.fill(" + ".join(names), 40)
    unit = tr("(population share)") if in_shares else tr("(number)")
    return total + ("\n" if len(total) > 18 else " ") + unit


def time_unit(analysis: "Analysis", tr: Translator) -> str:
    units = {"day": tr("day"), "week": tr("week"), "month": tr("month"), "year": tr("year")}
    return units[analysis.model.time_unit]
