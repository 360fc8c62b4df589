"""The optimal strategies as tables, as JSON, as notes, and as the data of their figures."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import sympy

from wabah.analysis.notation import text
from wabah.analysis.symbolic.formulas import with_plain_signs
from wabah.control.effectiveness import Rank
from wabah.control.strategies import NO_CONTROL, Strategies
from wabah.messages import Message, joined, verbatim
from wabah.models.counting import infected_people
from wabah.runs.initial_conditions import RunLabels

_SINGULAR_SHARE = 0.03
_MOST_PANELS = 9


@dataclass(frozen=True)
class ControlPlotData:
    labels: RunLabels
    times: np.ndarray
    controls: dict[str, np.ndarray]
    """All used together."""
    descriptions: dict[str, str]
    infected: dict[str, np.ndarray]
    """By strategy."""
    compartments: dict[str, tuple[np.ndarray, np.ndarray]]
    """With no control, and with all."""
    ranks: dict[str, Rank]
    averted_and_spent: dict[str, tuple[float, float]]


def control_plot_data(found: Strategies) -> ControlPlotData:
    model, controls = found.model, found.paths(found.all_controls)["controls"]
    states = {name: found.paths(name)["states"] for name in found.optima}
    shown = model.compartments if len(model.compartments) <= _MOST_PANELS else model.infected
    return ControlPlotData(
        labels=found.problem.start.labels(model, found.problem.duration),
        times=found.times,
        controls=controls,
        descriptions={name: model.parameters[name].description for name in controls},
        infected={
            strategy: np.asarray(sum(paths[name] for name in infected_people(model)))
            for strategy, paths in states.items()
        },
        compartments={
            name: (states[NO_CONTROL][name], states[found.all_controls][name])
            for name in shown[:_MOST_PANELS]
        },
        ranks=found.ranks,
        averted_and_spent={
            name: (found.averted(name), found.optima[name].trial.spending) for name in found.ranks
        },
    )


def strategy_label(name: str | None) -> Message:
    if name is None or name == NO_CONTROL:
        return Message("control.none")
    return verbatim(name.replace("+", " + "))


def standing(found: Strategies, name: str) -> Message | None:
    """How a strategy compares with the others."""
    if name == NO_CONTROL:
        return None
    if (rank := found.ranks.get(name)) is None:
        return Message("control.not_ranked")
    if rank.standing == "efficient" and rank.against is None:
        return Message("control.cheapest")
    other = strategy_label(rank.against)
    return {
        "averts nothing": Message("control.averts_nothing"),
        "dominated": Message("control.dominated", other=other),
        "extendedly dominated": Message("control.extendedly_dominated", other=other),
        "efficient": Message("control.icer_against", other=other),
    }[rank.standing]


def standings(found: Strategies) -> list[Message]:
    return [joined([strategy_label(n), standing(found, n)], ": ") for n in found.in_order[1:]]


def notes(found: Strategies) -> list[Message]:
    return [*found.problem.start.caveats(), *solution_notes(found)]


def solution_notes(found: Strategies) -> Iterator[Message]:
    problem, paths = found.problem, found.paths(found.all_controls)["controls"]
    yield from found.model.notes
    for (name, path), lower, upper in zip(paths.items(), *problem.bounds, strict=True):
        between = np.abs((path - lower) / (upper - lower) - 0.5) < 0.49
        is_linear = problem.conditions.characterisations[name].kind == "linear"
        if is_linear and between.mean() > _SINGULAR_SHARE:
            yield Message("control.singular_arc", name=name, share=100 * between.mean())
    if all(optimum.trial.spending == 0 for optimum in found.optima.values()):
        yield Message("control.no_spending")


def quantities_frame(found: Strategies) -> pd.DataFrame:
    rows, caveats = [], list(found.problem.start.caveats())
    for name in found.in_order:
        for quantity, value in found.quantities(name).items():
            has_standing = quantity == "icer" or not found.optima[name].converged
            note = joined([standing(found, name) if has_standing else None, *caveats])
            rows.append((name, quantity, value, note))
    return pd.DataFrame(rows, columns=["strategy", "quantity", "value", "note"])


def paths_frame(found: Strategies) -> pd.DataFrame:
    """strategy, kind, name, time, value. `kind` is control, state or adjoint."""
    return pd.concat(
        pd.DataFrame(
            {"strategy": strategy, "kind": kind[:-1], "name": name, "time": found.times, "value": x}
        )
        for strategy in found.in_order
        for kind, paths in found.paths(strategy).items()
        for name, x in paths.items()
    ).reset_index(drop=True)


def strategy_rows(found: Strategies) -> list[dict[str, Any]]:
    return [
        {
            "strategy": name,
            **{key: None if math.isnan(x) else x for key, x in found.quantities(name).items()},
            "standing": (rank := found.ranks.get(name)) and rank.standing,
            "against": rank and rank.against,
            "converged": found.optima[name].converged,
        }
        for name in found.in_order
    ]


def as_json(found: Strategies) -> dict[str, Any]:
    """What `wabah control --json` prints, and control.json holds."""
    conditions, start = found.problem.conditions, found.problem.start
    best = found.optima[found.all_controls]
    paths = found.paths(found.all_controls) | {"states_without": found.paths(NO_CONTROL)["states"]}
    adjoints = zip(conditions.adjoints, conditions.adjoint_equations, strict=True)
    return {
        "model": found.model.name,
        "parameters": {n: x for n, x in start.values.items() if n not in paths["controls"]},
        "duration": found.problem.duration,
        "cost": best.trial.cost,
        "cost_without": found.optima[NO_CONTROL].trial.cost,
        "converged": best.converged,
        "sweeps": best.sweeps,
        "hamiltonian": text(conditions.hamiltonian),
        "adjoint_equations": {adjoint.name: _plain(change) for adjoint, change in adjoints},
        "characterisation": {
            name: {"kind": item.kind, "slope": _plain(item.slope), "formula": _plain(item.formula)}
            for name, item in conditions.characterisations.items()
        },
        "strategies": strategy_rows(found),
        "notes": list(map(str, notes(found))),
        "initial": dict(zip(found.model.compartments, start.state.tolist(), strict=True)),
        "paths": {"time": found.times.tolist()}
        | {kind: {name: path.tolist() for name, path in of.items()} for kind, of in paths.items()},
    }


def _plain(formula: sympy.Expr | None) -> str | None:
    return None if formula is None else text(with_plain_signs(formula))
