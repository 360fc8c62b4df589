"""Writes a `Model` as a model file, with its flows and its groups spelt out."""

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

import sympy
import yaml

from wabah.models.arithmetic import formula_text
from wabah.models.infections import mark_infections
from wabah.models.model import Model, Parameter, symbol
from wabah.models.start import starting_sizes


def with_values(model: Model, changes: Mapping[str, float], sizes: Mapping[str, float]) -> Model:
    """The model whose file would hold these values and starting sizes."""
    parameters = dict(model.parameters)
    for name, value in changes.items():
        old = parameters[name]
        bounds = {"lower": min(old.lower, value), "upper": max(old.upper, value)}
        parameters[name] = replace(old, value=exact_decimal(value), **bounds)  # type: ignore[arg-type]
    start = starting_sizes(model, {name: exact_decimal(size) for name, size in sizes.items()})
    # Without its strata, a file cannot tell which compartments hold the rest of each group.
    given = {*model.initial, *sizes} if not model.groups else {n for n in start if start[n] != 0}
    return replace(model, parameters=parameters, initial={n: start[n] for n in start if n in given})


def exact_decimal(number: float) -> sympy.Expr:
    """The decimal that the number prints as."""
    return sympy.Rational(repr(float(number)))


def abbreviated(model: Model, formula: sympy.Expr, before: str | None = None) -> sympy.Expr:
    """With the parts that the file defines named again. `before` keeps to earlier definitions."""
    names = list(model.definitions)
    for name in reversed(names[: names.index(before)] if before else names):
        if not model.definitions[name].is_Atom:
            named = formula.subs(model.definitions[name], symbol(name))
            formula = min(formula, named, key=sympy.count_ops)
    return formula


def entry_of(model: Model) -> dict[str, Any]:
    """The keys of the file."""

    def text(formula: sympy.Expr) -> str | float:
        return _plain(abbreviated(model, formula))

    variables = model.control.variables if model.control else ()
    flows = [
        _given({"from": flow.source, "to": flow.target, "rate": text(flow.rate), "name": flow.name})
        for flow in model.flows
    ]
    infections = {
        name: sympy.Add(*(f.rate for f in model.flows if f.is_infection and f.target == name))
        for name in model.infected
    }
    is_usual = tuple(mark_infections(model, False)[0]) == model.flows
    entry = {
        "name": model.name,
        "description": model.description,
        "time_unit": model.time_unit,
        "illustrative": model.illustrative,
        "compartments": list(model.compartments),
        "infected": list(model.infected),
        "parameters": {n: _parameter(p) for n, p in model.parameters.items() if n not in variables},
        "definitions": {
            name: _plain(part if name == "N" else abbreviated(model, part, name))
            for name, part in model.definitions.items()
        },
        "initial": {name: _plain(size) for name, size in model.initial.items()},
        "flows": flows,
        "new_infections": {} if is_usual else {n: text(f) for n, f in infections.items() if f != 0},
        "observe": {series: text(formula) for series, formula in model.observe.items()},
        "caputo_order": None if model.order is None else _plain(model.order),
        "control": model.control
        and {
            "variables": {
                name: {"min": model.parameters[name].lower, "max": model.parameters[name].upper}
                for name in variables
            },
            "cost": text(model.control.cost),
            "final_cost": text(model.control.final_cost),
            "duration": model.control.duration,
        },
    }
    return _given(entry) | {"parameters": entry["parameters"]}


def yaml_text(entry: Mapping[str, Any]) -> str:
    options = {"sort_keys": False, "allow_unicode": True, "width": math.inf}
    return str(yaml.safe_dump(dict(entry), default_flow_style=None, **options))  # type: ignore[call-overload]


def _parameter(item: Parameter) -> dict[str, Any]:
    varies = list(item.varies) if isinstance(item.varies, tuple) else item.varies
    return _given(
        {
            "value": _plain(item.value),
            "min": item.lower or None,
            "max": item.upper if math.isfinite(item.upper) else None,
            "fixed": item.fixed,
            "needs": item.needs,
            "varies": varies,
            "description": item.description,
        }
    )


def _given(entry: dict[str, Any]) -> dict[str, Any]:
    return {key: item for key, item in entry.items() if item or type(item) in (int, float)}


def _plain(formula: sympy.Expr) -> str | float:
    """A decimal as a number. One such as 1.125 would read as a count with a thousands mark."""
    if formula.is_Integer:
        return int(formula)
    if formula.is_Rational and exact_decimal(number := float(formula)) == formula:
        is_doubtful = Decimal(repr(number)).as_tuple().exponent == -3 and abs(number) >= 1
        return f"{number}0" if is_doubtful else number
    return formula_text(formula)
