"""Where each set of sliders starts: a model's values, its starting state, and the data to draw."""

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup

from wabah.errors import WabahError
from wabah.fitting.course import values_on
from wabah.fitting.result import Fit
from wabah.language.translation import Translator
from wabah.models.model import DAYS_IN, POPULATION, Model, Parameter, evaluate
from wabah.models.start import starting_state
from wabah.models.system import columns_of
from wabah.provenance.results import Row
from wabah.report.answers import Answer
from wabah.report.build import Build
from wabah.report.labels import Labels
from wabah.report.sliders.javascript import model_object
from wabah.scoring.ranking import JUDGED_SERIES
from wabah.tables.series import TOTALS, count_of

MOST_BYTES = 3_000_000
_REACH = 3
"""A slider goes up to this many times its starting value. Its field takes any value."""
_FIRST_INFECTED = 0.001
_DURATIONS = {"day": 200, "week": 104, "month": 100, "year": 50}
_TIMES_SHOWN, _MOST_PANELS = 200, 8


@dataclass(frozen=True)
class Run:
    json: str = ""
    remark: str = ""
    reason: str = ""
    """Why there are no sliders."""


class SliderRuns:
    def __init__(
        self, build: Build, models: Mapping[str, Model], is_brief: bool, tr: Translator
    ) -> None:
        self.build, self.models, self.tr, self.label = build, models, tr, Labels(tr)
        self.values: dict[str, list[dict[str, float]]] = {}
        self.room, self.is_brief = MOST_BYTES, is_brief

    def script(self) -> str:
        """Defines each model that a run has named."""
        objects = (model_object(self.models[name], self.values[name]) for name in self.values)
        return "const MODELS = [\n" + ",\n".join(objects) + "];"

    def of_model(self, name: str, analysis: Mapping[str, Any]) -> Run:
        """At the values of its analysis, from a few infected people."""
        tr, model = self.tr, self.models[name]
        if model.ordinary is not model:
            return Run(reason=tr("the page cannot solve delays or a fractional order."))
        values = model.values(analysis["parameters"], analysis["population"])
        infected = [name for name in model.infected if name in model.people] or model.infected
        seeded = any(name in model.initial for name in model.infected)
        try:
            few = {} if seeded else {infected[-1]: _FIRST_INFECTED * values["N"]}
            start = starting_state(model, values, few)
        except WabahError:
            return Run(reason=tr("the starting sizes in its file do not suit this population."))
        duration = model.control.duration if model.control else _DURATIONS[model.time_unit]
        shown = list(dict.fromkeys((*model.infected, *model.compartments)))[:_MOST_PANELS]
        run = {
            "scenario": f"{name}_sliders",
            "times": _short(np.linspace(0, duration, _TIMES_SHOWN + 1), 10),
            "start": _short(start, 10),
            "sliders": [self._slider(parameter, values) for parameter in model.parameters.values()],
            "panels": [{"title": part, "column": columns_of(model)[part]} for part in shown],
        }
        remark = tr(
            "The outbreak starts from the sizes in the model's file, or else from 0.1 % infected."
        )
        unit = tr("The unit of time is one {unit}.", unit=self.label("unit", model.time_unit))
        return self._run(name, values, run, f"{remark} {unit}")

    def of_fit(self, answer: Answer, name: str) -> Run:
        tr, model, region = self.tr, self.models[name], answer.region
        if self.room < 0:
            return Run(reason=tr("they were left out to keep this page small."))
        folder = f"regions/{region['folder']}/{name}"
        if not (trajectory := self.build.read_rows(f"{folder}/trajectory.csv")):
            return Run(reason=tr("the fit has no curves."))
        fit = Fit.from_json(json.loads(self.build.read(f"{folder}/fit.json")))
        days = np.array(sorted({int(row["day"]) for row in trajectory}))
        values, unit = fit.values(model), DAYS_IN[model.time_unit]
        unknown = {item.parameter for item in fit.estimates if item.status == "unidentifiable"}
        sliders = {
            p: self._slider(model.parameters[p], values, p in unknown) for p in model.parameters
        }
        remark = tr("The fit saw no report from the shaded span.")
        if fit.curves:
            courses = values_on(model, fit, (days[1:] + days[:-1]) / 2)
            for varying in (item.curve.name for item in fit.curves):
                sliders[varying]["course"] = _short(courses[varying][0], 6)
            remark += " " + tr(
                "A rate that varies keeps its shape. Its slider, like R0, gives the value on the "
                "last fitted day."
            )
        run = {
            "scenario": f"{region['folder']}_{name}_sliders",
            "date": trajectory[0]["date"],
            "times": _short(days / unit, 10),
            "trained": fit.last_day / unit,
            "start": _short(fit.starts[0], 10),
            "sliders": list(sliders.values()),
            "panels": self._panels(model, trajectory, days.tolist(), answer),
        }
        return self._run(name, values, run, remark)

    def _run(self, name: str, values: dict[str, float], run: dict[str, Any], remark: str) -> Run:
        self.values.setdefault(name, []).append(values)
        place = list(self.values).index(name)
        text = json.dumps(
            run | {"model": name, "script": place, "population": values["N"]}, separators=(",", ":")
        )
        self.room -= len(text)
        # Escaped for an attribute in single quotes, where JSON's own quotes can stay.
        for sign in "&'<":
            text = text.replace(sign, f"\\u{ord(sign):04x}")
        return Run(Markup(text), remark)

    def _slider(
        self, parameter: Parameter, values: Mapping[str, float], unknown: bool = False
    ) -> dict[str, Any]:
        """A fixed parameter that is a formula of others follows them, and has no slider."""
        value, formula = values[parameter.name], parameter.value
        is_formula = parameter.fixed and formula.free_symbols - {POPULATION}
        if is_formula and math.isclose(value, evaluate(formula, values)):
            return {"name": parameter.name, "value": value, "follows": True}
        lower, upper = min(parameter.lower, value), max(parameter.upper, value)
        reach = _REACH * abs(value) or 1
        doubt = self.label("status", "unidentifiable") if unknown else ""
        return {
            "name": parameter.name,
            "note": "; ".join(filter(None, [self.tr(parameter.description), doubt])),
            "value": value,
            "from": max(lower, -reach),
            "to": min(upper, reach),
            **{end: x for end, x in (("lower", lower), ("upper", upper)) if math.isfinite(x)},
        }

    def _panels(
        self, model: Model, trajectory: list[Row], days: list[int], answer: Answer
    ) -> list[dict[str, Any]]:
        """One a reported series; of many regions, only those that models are judged on."""
        reports: dict[str, dict[int, Row]] = {series: {} for series in JUDGED_SERIES}
        for row in trajectory:
            if row["observed"]:
                reports.setdefault(row["series"], {})[int(row["day"])] = row
        reported = [series for series in reports if reports[series]]
        judged = [series for series in reported if series in JUDGED_SERIES]
        totals, panels = {count_of(total): total for total in TOTALS}, []
        for series in judged if judged and self.is_brief else reported:
            rows, first = reports[series], min(reports[series])
            observed = (float(rows[day]["observed"]) if day in rows else math.nan for day in days)
            panel = {
                "title": self.label.series(series, answer.period),
                "column": columns_of(model)[totals.get(series, series)],
                "observed": _short(observed, 7),
                "isCount": series in totals,
            }
            if series in TOTALS:
                panel["through"] = days.index(first), float(rows[first]["predicted"])
            panels.append(panel)
        return panels


def _short(numbers: Iterable[float], digits: int) -> list[float | None]:
    """Whole numbers lose their point, and what is no number becomes null."""
    rounded = (float(f"{number:.{digits}g}") for number in numbers)
    return [(int(x) if x.is_integer() else x) if math.isfinite(x) else None for x in rounded]
