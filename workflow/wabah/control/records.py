"""The strategies as JSON, as tables and in sentences."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from wabah.analysis.derivation.notation import text
from wabah.analysis.symbolic.formulas import with_plain_signs
from wabah.control.strategies import NO_CONTROL, Strategies
from wabah.language.translation import Translator

_SINGULAR_SHARE = 0.03


def quantities(found: Strategies, name: str) -> dict[str, float]:
    trial, rank = found.optima[name].trial, found.ranks.get(name)
    return {
        "cost": trial.cost,
        "cases": trial.infections,
        "cases_averted": found.averted(name),
        "spending": trial.spending,
        "icer": rank.icer if rank else math.nan,
    }


def in_order(found: Strategies) -> list[str]:
    """No control, and then by cases averted, as ICERs are read."""
    return list(dict.fromkeys([NO_CONTROL, *found.ranks, *found.optima]))


def quantity_labels(tr: Translator) -> dict[str, str]:
    return {
        "cost": tr("Cost J"),
        "cases": tr("Cases"),
        "cases_averted": tr("Cases averted"),
        "spending": tr("Spending"),
        "icer": tr("ICER"),
    }


def strategy_label(name: str | None, tr: Translator) -> str:
    return tr("No control") if name in (None, NO_CONTROL) else str(name).replace("+", " + ")


def standing(found: Strategies, name: str, tr: Translator) -> str:
    if name == NO_CONTROL:
        return ""
    if (rank := found.ranks.get(name)) is None:
        return tr("The sweep did not converge, so this is no optimum, and it is not ranked.")
    other = strategy_label(rank.against, tr)
    if rank.standing == "averts nothing":
        return tr("It averts no cases.")
    if rank.standing == "dominated":
        return tr(
            "Dominated: {other} averts at least as many cases, and spends no more.", other=other
        )
    if rank.standing == "extendedly dominated":
        return tr("Extendedly dominated: {other} averts more, at a lower ICER.", other=other)
    if rank.against is None:
        return tr("The lowest spending for each case averted.")
    return tr("Its ICER is against {other}.", other=other)


def standings(found: Strategies, tr: Translator) -> list[str]:
    return [
        f"{strategy_label(name, tr)}: {standing(found, name, tr)}" for name in in_order(found)[1:]
    ]


def remarks(found: Strategies, tr: Translator) -> list[str]:
    return [*found.problem.start.caveats(tr), *own_remarks(found, tr)]


def own_remarks(found: Strategies, tr: Translator) -> Iterator[str]:
    problem = found.problem
    yield from map(tr.message, found.model.notes)
    paths = found.paths(found.together)["controls"]
    for (name, path), lower, upper in zip(paths.items(), *problem.bounds, strict=True):
        between = np.abs((path - lower) / (upper - lower) - 0.5) < 0.49
        is_linear = problem.conditions.characterisations[name].kind == "linear"
        if is_linear and between.mean() > _SINGULAR_SHARE:
            yield tr(
                "{name} is not bang-bang: for {share} % of the time it lies between its bounds, "
                "on a singular arc. The cost is accurate, but the path there only on average.",
                name=name,
                share=tr.number(100 * between.mean(), 2),
            )
    if all(optimum.trial.spending == 0 for optimum in found.optima.values()):
        yield tr("Nothing is spent on the controls, so the ICERs tell nothing.")


def rows(found: Strategies) -> list[dict[str, Any]]:
    tr = Translator()

    def note(name: str, quantity: str) -> str:
        is_told = quantity == "icer" or not found.optima[name].converged
        own = standing(found, name, tr) if is_told else ""
        return " ".join([own, *found.problem.start.caveats(tr)]).strip()

    return [
        {"strategy": name, "quantity": quantity, "value": value, "note": note(name, quantity)}
        for name in in_order(found)
        for quantity, value in quantities(found, name).items()
    ]


def as_json(found: Strategies) -> dict[str, Any]:
    conditions, start = found.problem.conditions, found.problem.start
    best, names = found.optima[found.together], found.model.compartments
    paths = found.paths(found.together) | {"states_without": found.paths(NO_CONTROL)["states"]}
    return {
        "model": found.model.name,
        "parameters": {n: x for n, x in start.values.items() if n not in paths["controls"]},
        "duration": found.problem.duration,
        "cost": best.trial.cost,
        "cost_without": found.optima[NO_CONTROL].trial.cost,
        "converged": best.converged,
        "sweeps": best.sweeps,
        "hamiltonian": text(conditions.hamiltonian),
        "adjoint_equations": {
            adjoint.name: text(with_plain_signs(change))
            for adjoint, change in zip(
                conditions.adjoints, conditions.adjoint_equations, strict=True
            )
        },
        "characterisation": {
            name: {
                "kind": item.kind,
                "slope": text(with_plain_signs(item.slope)),
                "formula": None if item.formula is None else text(with_plain_signs(item.formula)),
            }
            for name, item in conditions.characterisations.items()
        },
        "strategies": strategies(found),
        "notes": remarks(found, Translator()),
        "initial": dict(zip(names, start.state.tolist(), strict=True)),
        "paths": {"time": found.times.tolist()}
        | {kind: {name: path.tolist() for name, path in of.items()} for kind, of in paths.items()},
    }


def strategies(found: Strategies) -> list[dict[str, Any]]:
    return [_strategy(found, name) for name in in_order(found)]


def _strategy(found: Strategies, name: str) -> dict[str, Any]:
    rank = found.ranks.get(name)
    return {
        "strategy": name,
        **{key: None if math.isnan(x) else x for key, x in quantities(found, name).items()},
        "standing": rank and rank.standing,
        "against": rank and rank.against,
        "converged": found.optima[name].converged,
    }


def table(found: Strategies, tr: Translator) -> list[list[str]]:
    """In words and rounded numbers, with the header first."""
    return [[tr("Strategy"), *quantity_labels(tr).values()]] + [
        [strategy_label(name, tr), *(tr.number(x, 6) for x in quantities(found, name).values())]
        for name in in_order(found)
    ]
