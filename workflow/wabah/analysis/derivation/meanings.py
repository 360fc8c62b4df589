"""What each result means, in sentences that the derivation, the terminal and the figures share."""

import math

from wabah.analysis.bifurcation.diagram import CONTACT
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.global_stability.verdicts import Verdict
from wabah.analysis.stability.criteria import DelayRoots, Multipliers, Sector
from wabah.analysis.summary import Analysis
from wabah.analysis.symbolic.structure import MOST_COMPARTMENTS, is_large
from wabah.language.translation import Translator


def r0_meaning(analysis: Analysis, tr: Translator) -> str:
    if math.isnan(analysis.r0):
        return tr("R0 is undefined here; see the notes.")
    if analysis.unlisted:
        return tr("This R0 misses a route of infection; see the notes.")
    if not analysis.is_threshold:
        return tr("This R0 does not tell whether a few cases die out; see the notes.")
    if math.isclose(analysis.r0, 1, rel_tol=1e-12):
        return tr("R0 is 1: the model is at its threshold.")
    if analysis.r0 > 1:
        return tr("R0 is above 1: a few cases grow into an outbreak.")
    return tr("R0 is below 1: a few cases die out.")


def title(equilibrium: Equilibrium, tr: Translator) -> str:
    if equilibrium.kind == "disease-free":
        return tr("Disease-free equilibrium")
    return tr("Endemic equilibrium")


def absence_meaning(analysis: Analysis, tr: Translator) -> str:
    """Why no endemic equilibrium is shown; empty if one is."""
    if is_large(analysis.model):
        return tr(
            "Equilibria are sought only in models of up to {count} compartments.",
            count=MOST_COMPARTMENTS,
        )
    if analysis.dynamics.model.depends_on_time:
        return tr("With rates that change with time, no endemic equilibrium is sought.")
    if any(item.kind == "endemic" for item in analysis.equilibria):
        return ""
    return tr("No endemic equilibrium was found at these values.")


def verdict(equilibrium: Equilibrium, analysis: Analysis, tr: Translator) -> str:
    stability = _stability(equilibrium, analysis, tr)
    if equilibrium.feasible:
        return stability
    negative = ", ".join(name for name, size in equilibrium.state.items() if size < 0)
    return tr("Infeasible: negative in {names}.", names=negative) + " " + stability


def _stability(equilibrium: Equilibrium, analysis: Analysis, tr: Translator) -> str:
    criterion, stability = equilibrium.criterion, equilibrium.stability
    if isinstance(criterion, Multipliers):
        return floquet_verdict(criterion, tr)
    if equilibrium.reduced_stability is None:
        if analysis.dynamics.model.depends_on_time:
            return tr("Undecided: the rates change with time, and do not repeat.")
        if analysis.model.delays:
            return tr("Undecided: the roots of the characteristic equation could not be found.")
        return tr("Undecided: the equations have no derivative here.")
    if stability == "neutral" and equilibrium.reduced_stability == "stable":
        return tr(
            "Neutral, but locally stable for a given population: each zero eigenvalue comes from "
            "a conserved total or from a compartment that only counts."
        )
    if isinstance(criterion, Sector):
        order = tr.number(criterion.critical_order, 6)
        if stability == "stable" and criterion.critical_order <= 1:
            return tr(
                "Locally stable at this order, and at every order below {order}.", order=order
            )
        if stability == "unstable" and criterion.angle:
            return tr("Unstable at this order, but stable at orders below {order}.", order=order)
        if stability == "neutral":
            return tr("Neutral: an eigenvalue lies on the edge of the stable sector.")
    if isinstance(criterion, DelayRoots):
        return {
            "stable": tr("Locally stable: every root has a negative real part."),
            "unstable": tr("Unstable: a root has a positive real part."),
            "neutral": tr("Neutral: the largest real part of a root is zero."),
        }[stability]
    return {
        "stable": tr("Locally stable: every eigenvalue has a negative real part."),
        "unstable": tr("Unstable: an eigenvalue has a positive real part."),
        "neutral": tr("Neutral: the largest real part of an eigenvalue is zero."),
    }[stability]


def floquet_verdict(found: Multipliers, tr: Translator) -> str:
    return {
        "stable": tr("Locally stable: every Floquet multiplier has a modulus below 1."),
        "unstable": tr("Unstable: a Floquet multiplier has a modulus above 1."),
        "neutral": tr("Neutral: the largest modulus of a Floquet multiplier is 1."),
    }[found.reduced_stability]


def global_meaning(found: Verdict, tr: Translator) -> str:
    return tr.message(found.reason)


def herd_meaning(analysis: Analysis, tr: Translator) -> str:
    herd = analysis.herd_immunity
    if math.isnan(herd.threshold):
        return tr(
            "In these equations no level of immunity is enough: a few cases still grow when nearly "
            "all of the susceptible are immune. Infected births or a reservoir can do that, and "
            "so can dividing the infections by a total that leaves out the immune."
        )
    if herd.threshold == 0:
        return tr("No further immunity is needed to keep a few cases from spreading.")
    meaning = tr(
        "A few cases stop spreading once {share} % of those who can still be infected are immune. "
        "The critical vaccination coverage is this share divided by the vaccine's efficacy; above "
        "100 % that vaccine alone is not enough.",
        share=tr.number(100 * herd.threshold, 4),
    )
    if {*herd.susceptible} <= {*analysis.model.people}:
        return meaning
    several = tr(
        "That share must be immune in each of {names}. If one of them cannot be vaccinated, it "
        "may not be enough.",
        names=", ".join(herd.susceptible),
    )
    return f"{meaning} {several}"


def bifurcation_meaning(analysis: Analysis, tr: Translator) -> list[str]:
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


def hopf_meaning(analysis: Analysis, tr: Translator) -> list[str]:
    sentences = []
    for point in analysis.hopf:
        sentences.append(
            tr(
                "There is a Hopf point where {name} is {value} and R0 is {r0}: oscillations "
                "about an endemic equilibrium there change between fading and growing.",
                name=tr("a factor on all infection flows")
                if point.parameter == CONTACT
                else point.parameter,
                value=tr.number(point.value, 6),
                r0=tr.number(point.r0, 6),
            )
        )
        if not math.isnan(point.period):
            period = tr.number(point.period, 4)
            sentences.append(tr("Their period is {period}.", period=period))
    return sentences


def time_unit(analysis: Analysis, tr: Translator) -> str:
    units = {"day": tr("day"), "week": tr("week"), "month": tr("month"), "year": tr("year")}
    return units[analysis.model.time_unit]
