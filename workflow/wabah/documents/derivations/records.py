"""An analysis for programs to read: as JSON, and as a table of one number a row."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
import sympy

from wabah.analysis.bifurcation.diagram import INFECTION_FACTOR
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.notation import latex, latex_equations, text
from wabah.analysis.stability.criteria import Sector
from wabah.analysis.summary import Analysis
from wabah.analysis.thresholds.herd_immunity import EFFICACIES
from wabah.documents.derivations.notes import notes
from wabah.documents.derivations.warnings import warnings
from wabah.documents.document import given
from wabah.messages import Message, joined

_FACTOR_NAME = Message("quantity.infection_factor")
_NO_THRESHOLD = Message("quantity.no_threshold")
_STABILITIES = {
    "stable": Message("quantity.stable"),
    "unstable": Message("quantity.unstable"),
    "neutral": Message("quantity.neutral"),
}
_REPAIRS: dict[str | None, Message | str] = {
    "zero row": Message("quantity.zero_row"),
    "leading zero": Message("quantity.leading_zero"),
    None: "",
}
_DIRECTIONS = {
    "forward": Message("quantity.forward"),
    "backward": Message("quantity.backward"),
    None: Message("quantity.no_direction"),
}


def as_json(analysis: Analysis, english: Callable[[Message], str] = str) -> dict[str, Any]:
    """What `wabah analyze --json` prints. A step's `english` also stores each message's value."""
    model, generation, herd = analysis.model, analysis.generation, analysis.herd_immunity
    formula, diagram, seasons = analysis.r0_formula, analysis.bifurcation, analysis.seasons
    verdicts, cautions = analysis.global_stability.verdicts, warnings(analysis)
    document = {
        "model": model.name,
        "time_unit": model.time_unit,
        "population": analysis.values["N"],
        "parameters": {name: analysis.values[name] for name in model.parameters},
        "illustrative": bool(analysis.illustrative),
        "equations": dict(zip(model.compartments, model.equations, strict=True)),
        "r0": analysis.r0,
        "r0_is_threshold": analysis.is_threshold,
        "r0_formula": formula,
        "r0_at_start": analysis.r0_at_start,
        "period": seasons and seasons.period,
        "r0_of_mean_rates": seasons and seasons.r0_of_mean_rates,
        "floquet_multipliers": seasons
        and seasons.disease_free
        and seasons.disease_free.multipliers,
        "next_generation": {
            "infected": model.infected,
            **dict(zip("FVK", analysis.matrices, strict=True)),
            "F_formula": generation.F.tolist(),
            "V_formula": generation.V.tolist(),
        },
        "herd_immunity_threshold": herd.threshold,
        "critical_vaccination_coverage": [
            {"efficacy": efficacy, "coverage": herd.coverage(efficacy)} for efficacy in EFFICACIES
        ],
        "sensitivity": {item.parameter: item.index for item in analysis.sensitivities},
        "critical_values": {item.parameter: item.critical for item in analysis.sensitivities},
        "equilibria": [
            {"label": label, **_equilibrium(equilibrium)}
            for label, equilibrium in zip(analysis.labels, analysis.equilibria, strict=True)
        ],
        "bifurcation": diagram
        and {
            "parameter": diagram.parameter,
            "critical_value": diagram.critical,
            "direction": diagram.direction,
            "fold": diagram.fold and vars(diagram.fold),
        },
        "hopf": [
            vars(point)
            | {"parameter": None if point.parameter == INFECTION_FACTOR else point.parameter}
            for point in analysis.hopf
        ],
        "global_stability": {kind: found.word for kind, found in verdicts.items()},
        "global_stability_reasons": {
            kind: english(found.reason) for kind, found in verdicts.items()
        },
        "latex": {
            "equations": latex_equations(model),
            "r0": None if formula is None else latex(model, formula),
            "F": latex(model, generation.F),
            "V": latex(model, generation.V),
        },
        "warnings": list(map(english, cautions)),
        "notes": list(map(english, [*cautions, *notes(analysis)])),
    }
    if fitted := analysis.fitted:
        document["fit"] = vars(fitted)
    return _strict(document)


def _equilibrium(equilibrium: Equilibrium) -> dict[str, Any]:
    linear, criterion = equilibrium.linear, equilibrium.criterion
    routh = equilibrium.routh
    return {
        "kind": equilibrium.kind,
        "state": equilibrium.state,
        "formula": equilibrium.formula,
        "feasible": equilibrium.feasible,
        "isolated": equilibrium.isolated,
        "stability": equilibrium.stability,
        "reduced_stability": equilibrium.reduced_stability,
        "eigenvalues": equilibrium.eigenvalues,
        "jacobian": linear and linear.jacobian,
        "characteristic_polynomial": linear and linear.polynomial,
        "critical_order": criterion.critical_order if isinstance(criterion, Sector) else None,
        "routh_hurwitz": routh
        and {
            "table": [[*map(float, row.entries)] for row in routh.rows],
            "sign_changes": routh.right,
            "on_axis": routh.on_axis,
        },
    }


def _strict(item: Any) -> Any:
    """Formulas become text, and NaN and infinity become null."""
    if isinstance(item, float):
        return float(item) + 0.0 if math.isfinite(item) else None
    if isinstance(item, Mapping):
        return {key: _strict(value) for key, value in item.items()}
    if isinstance(item, list | tuple | np.ndarray):
        return [_strict(value) for value in item]
    if isinstance(item, sympy.Basic):
        return text(item)
    if isinstance(item, complex):
        return [_strict(item.real), _strict(item.imag)]
    return item


def rows(analysis: Analysis) -> list[dict[str, Any]]:
    """What is undefined has no row."""
    labels = [Message("analysis.illustrative_values")] * bool(analysis.illustrative)
    if fitted := analysis.fitted:
        if fitted.status != "ok":
            labels.append(Message("quantity.fit_status", status=fitted.status))
        if names := fitted.named("unidentifiable"):
            labels.append(Message("quantity.unidentifiable", names=names))
    return [
        {"quantity": key, "value": float(value) + 0.0, "note": joined([note, *labels], "; ")}
        for key, value, note in _numbers(analysis)
        if math.isfinite(value)
    ]


def _numbers(analysis: Analysis) -> Iterator[tuple[str, float, Message | str]]:
    model, herd = analysis.model, analysis.herd_immunity
    formula = "" if analysis.r0_formula is None else text(analysis.r0_formula)
    yield "R0", analysis.r0, formula if analysis.is_threshold else _NO_THRESHOLD
    yield "R0_at_start", analysis.r0_at_start, Message("quantity.susceptible_start")
    of_hosts = Message("quantity.of_hosts") if herd.has_vectors else ""
    yield "herd_immunity_threshold", herd.threshold, of_hosts
    for efficacy in EFFICACIES:
        coverage = herd.coverage(efficacy)
        key = f"critical_vaccination_coverage.efficacy{100 * efficacy:.0f}"
        yield key, coverage, Message("quantity.out_of_reach") if coverage > 1 else ""
    yield "population", analysis.values["N"], ""
    for name, parameter in model.parameters.items():
        meaning = parameter.description and given(parameter.description)
        yield f"parameter.{name}", analysis.values[name], meaning
    for letter, matrix in zip("FVK", analysis.matrices, strict=True):
        for (i, j), entry in np.ndenumerate(matrix):
            yield f"{letter}.{model.infected[i]}.{model.infected[j]}", entry, ""
    for item in analysis.sensitivities:
        yield f"sensitivity.{item.parameter}", item.index, ""
        yield f"critical_value.{item.parameter}", item.critical, Message("quantity.critical_value")
    for label, equilibrium in zip(analysis.labels, analysis.equilibria, strict=True):
        verdict = _verdict(equilibrium)
        for name, size in equilibrium.state.items():
            yield f"{label}.{name}", size, verdict
        for place, root in enumerate(equilibrium.eigenvalues, 1):
            yield f"{label}.eigenvalue{place}.real", root.real, ""
            yield f"{label}.eigenvalue{place}.imaginary", root.imag, ""
        if linear := equilibrium.linear:
            for place, coefficient in enumerate(linear.polynomial[1:], 1):
                yield f"{label}.polynomial.a{place}", coefficient, ""
        for row in equilibrium.routh.rows if equilibrium.routh else ():
            yield f"{label}.routh.power{row.power}", float(row.entries[0]), _REPAIRS[row.repair]
        if isinstance(equilibrium.criterion, Sector):
            yield f"critical_order.{label}", equilibrium.criterion.critical_order, ""
    for place, point in enumerate(analysis.hopf, 1):
        varied = _FACTOR_NAME if point.parameter == INFECTION_FACTOR else point.parameter
        for key, number in (("value", point.value), ("R0", point.r0), ("period", point.period)):
            yield f"hopf.{place}.{key}", number, varied
    if seasons := analysis.seasons:
        yield "period", seasons.period, ""
        yield "R0_of_mean_rates", seasons.r0_of_mean_rates, _NO_THRESHOLD
        multipliers = seasons.disease_free.multipliers if seasons.disease_free else ()
        for place, multiplier in enumerate(multipliers, 1):
            yield f"floquet_multiplier.{place}", abs(multiplier), Message("quantity.modulus")
    if diagram := analysis.bifurcation:
        varied = diagram.parameter or _FACTOR_NAME
        note = joined([varied, _DIRECTIONS[diagram.direction]], "; ")
        yield "bifurcation.critical_value", diagram.critical, note
        if diagram.fold:
            yield "bifurcation.fold.value", diagram.fold.value, varied
            yield "bifurcation.fold.R0", diagram.fold.r0, ""
            yield "bifurcation.fold.infected", diagram.fold.infected, ""


def _verdict(equilibrium: Equilibrium) -> Message:
    stability = _STABILITIES[equilibrium.stability]
    if equilibrium.stability == "neutral" and equilibrium.is_attracting:
        stability = Message("quantity.stable_for_population")
    if equilibrium.feasible:
        return joined([Message("quantity.feasible"), stability], ", ")
    return joined([Message("quantity.infeasible"), stability], ", ")
