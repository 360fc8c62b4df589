"""The optimal cost of a control problem, and the ranking of its strategies."""

import re
from dataclasses import replace
from functools import lru_cache

import numpy as np

from wabah.config.experiments import MOST_SWEEPS
from wabah.control.conditions import optimality_system
from wabah.control.optimum import GRID_ERROR
from wabah.control.results import standing, strategy_label
from wabah.control.strategies import NO_CONTROL, Strategies, strategies_of
from wabah.errors import WabahError, suggest
from wabah.messages import Message, joined
from wabah.models.model import Model, symbol
from wabah.runs.initial_conditions import InitialConditions
from wabah.studies.checks.row import CheckResult, ClaimRow, Unanswered


def control(row: ClaimRow) -> CheckResult:
    found = _strategies(row)
    name = _named(row, found, row.claim.strategy or found.all_controls, "strategy")
    coarser = {key: replace(best, trial=best.coarser) for key, best in found.optima.items()}
    fine, coarse = (
        each.quantities(name) | {"cost_without": each.optima[NO_CONTROL].trial.cost}
        for each in (found, replace(found, optima=coarser))
    )
    formula = row.quantity({quantity: symbol(quantity) for quantity in fine})
    value, other = (row.number(formula, row.run.values | known) for known in (fine, coarse))
    note = standing(found, name) if formula.has(symbol("icer")) else None
    accuracy = float(np.fmax(abs(value - other), GRID_ERROR * abs(value)))
    return CheckResult(value, note=note, uses=row.run.model.parameters, accuracy=accuracy)


def ranking(row: ClaimRow) -> CheckResult:
    """Papers drop the strategy with the higher ICER until one is left: that with the lowest
    spending for each case averted. Doing so again for the rest ranks them all by that ratio.
    """
    found = _strategies(row)
    parts = re.split("[<,;]", row.claim.printed[0] or "")
    printed = [_named(row, found, part, "printed") for part in parts]

    def ratio(name: str) -> float:
        is_useful = name in found.ranks and found.ranks[name].standing != "averts nothing"
        return found.optima[name].trial.spending / found.averted(name) if is_useful else np.inf

    order = sorted(printed if len(printed) > 1 else found.ranks, key=ratio)
    ranked = (Message("study.ranked", strategy=strategy_label(n), ratio=ratio(n)) for n in order)
    note = Message("study.ranking", order=joined(ranked, "; "))
    return CheckResult(
        agrees=order[: len(printed)] == printed, note=note, uses=row.run.model.parameters
    )


def _named(row: ClaimRow, found: Strategies, text: str, key: str) -> str:
    parts = {part.strip() for part in text.split("+")}
    name = next((name for name in found.optima if {*name.split("+")} == parts), None)
    if name is None:
        remedy = suggest(text, found.optima)
        raise row.run.error(
            key, Message("study.unknown_strategy", name=text.strip(), remedy=remedy)
        )
    if not found.optima[name].converged:
        raise Unanswered(standing(found, name))
    return name


def _strategies(row: ClaimRow) -> Strategies:
    run = row.run
    try:
        duration = row.claim.duration or optimality_system(run.model).control.duration
    except WabahError as error:
        raise run.error("check", error.message) from None
    start = tuple(run.start())
    try:
        return _solved(run.model, tuple(run.values.items()), start, duration)
    except WabahError as error:
        raise Unanswered(Message("study.unsolved", problem=error)) from None


@lru_cache(maxsize=8)
def _solved(
    model: Model, values: tuple[tuple[str, float], ...], start: tuple[float, ...], duration: float
) -> Strategies:
    return strategies_of(
        model, InitialConditions(dict(values), np.array(start)), duration, MOST_SWEEPS
    )
