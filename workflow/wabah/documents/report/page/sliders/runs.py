"""Where each set of sliders starts: a model's values, its starting state, and the data to draw."""

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from markupsafe import Markup

from wabah.analysis.thresholds.reproduction import next_generation
from wabah.config.fit import ModelSettings
from wabah.documents.report.answers import Answer
from wabah.documents.report.labels import Labels
from wabah.documents.report.outputs import BuildOutputs
from wabah.documents.report.page.sliders.javascript import model_object
from wabah.documents.report.page.sliders.ranges import acting, shares_of, slider_range
from wabah.errors import WabahError
from wabah.fitting.future_rates import values_on
from wabah.fitting.problem import changed_parameters
from wabah.fitting.result import Fit
from wabah.language.translation import Translator
from wabah.models.model import DAYS_IN, POPULATION, Model, Parameter, evaluate
from wabah.models.system import columns_of
from wabah.provenance.results import Row
from wabah.runs.outbreak import first_state, outbreak_duration, own_population
from wabah.scoring.ranking import JUDGED_SERIES
from wabah.tables.series import TOTALS, count_of

MOST_BYTES = 3_000_000
_TIMES_SHOWN = 200


@dataclass(frozen=True)
class Run:
    json: str = ""
    remark: str = ""
    reason: str = ""
    """Why there are no sliders."""


class SliderRuns:
    def __init__(
        self, build: BuildOutputs, models: Mapping[str, Model], is_brief: bool, tr: Translator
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
            return Run(reason=tr("No sliders: the page cannot solve delays or a fractional order."))
        # A value that follows N must be free to follow it to another population.
        given = analysis["parameters"]
        changes = {
            name: value
            for name, value in given.items()
            if not math.isclose(
                value, evaluate(model.parameters[name].value, given | {"N": analysis["population"]})
            )
        }
        values = model.values(changes, own_population(model, changes, analysis["population"]))
        try:
            start = first_state(model, values)
        except WabahError:
            return Run(
                reason=tr(
                    "No sliders: the starting sizes in its file do not suit this population. Give "
                    "it a larger one, under analyze in the config."
                )
            )
        duration = (
            model.control.duration if model.control else outbreak_duration(model, values, start)
        )
        shown = dict.fromkeys((*model.infected, *model.compartments))
        has_r0 = _threshold(analysis) is not None
        r0 = next_generation(model).basic(values) if has_r0 else math.nan
        run = {
            "scenario": f"{name}_sliders",
            "times": _short(np.linspace(0, duration, _TIMES_SHOWN + 1), 10),
            "start": _short(start, 10),
            "r0": _short([r0], 7)[0],
            "sliders": [*self._sliders(model, values, shows_observed=False).values()],
            "panels": [
                {"name": part, "title": part, "column": columns_of(model)[part]} for part in shown
            ],
        }
        remark = tr(
            "The outbreak starts from the sizes in the model's file, or else from 0.1 % infected."
        )
        if values["N"] != analysis["population"]:
            remark += " " + tr(
                "Here N is {count}, as the model's own sizes give it.",
                count=tr.number(values["N"], 6),
            )
        if has_r0 and not math.isclose(r0, analysis["r0"], rel_tol=1e-6):
            remark += " " + tr(
                "The analysis has N = {count}, so its R0 differs. To make them agree, give the "
                "population under analyze in the config.",
                count=tr.number(analysis["population"], 6),
            )
        unit = tr("The unit of time is one {unit}.", unit=self.label("unit", model.time_unit))
        return self._run(name, values, run, f"{remark} {unit}")

    def of_fit(self, answer: Answer, name: str) -> Run:
        tr, model, region = self.tr, self.models[name], answer.region
        if self.room < 0:
            return Run(reason=tr("No sliders: they were left out to keep this page small."))
        folder = f"regions/{region['folder']}/{name}"
        if not (trajectory := self.build.read_rows(f"{folder}/trajectory.csv")):
            return Run(reason=tr("No sliders: the fit has no curves."))
        fit = Fit.from_json(json.loads(self.build.read(f"{folder}/fit.json")))
        days = np.array(sorted({int(row["day"]) for row in trajectory}))
        values, unit = fit.values(model), DAYS_IN[model.time_unit]
        statuses = {item.parameter: item.status for item in fit.estimates}
        settings = self.build.records[self.build.makers[f"{folder}/fit.json"]].settings
        own = changed_parameters(model, ModelSettings(parameters=settings["parameters"]).parameters)
        courses = values_on(model, fit, (days[1:] + days[:-1]) / 2)
        varying = {item.curve.name: courses[item.curve.name][0] for item in fit.curves}
        sliders = self._sliders(model, values, True, own, statuses)
        for rate, series in varying.items():
            sliders[rate] |= self._along(own[rate], series, values[rate], sliders[rate])
        remark = tr("The fit saw no report from the shaded span.")
        if varying:
            remark += " " + tr(
                "A rate that varies keeps its shape. Its slider, like R0, gives the value on the "
                "last fitted day."
            )
        panels = self.build.json("config.json")["config"]["panels"]
        r0 = _threshold(self.build.json(f"{folder}/analysis.json"))
        run = {
            "scenario": f"{region['folder']}_{name}_sliders",
            "region": region["region"],
            "panel": region["panel"] if region["panel"] in panels else None,
            "date": trajectory[0]["date"],
            "times": _short(days / unit, 10),
            "trained": fit.last_day / unit,
            "start": _short(fit.starts[0], 10),
            "r0": None if statuses.get("R0") == "unidentifiable" else r0,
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

    def _sliders(
        self,
        model: Model,
        values: Mapping[str, float],
        shows_observed: bool,
        of_region: Mapping[str, Parameter] | None = None,
        statuses: Mapping[str, str] | None = None,
    ) -> dict[str, dict[str, Any]]:
        """Every parameter has an entry, but only one with `from` and `to` has a slider."""
        sliders: dict[str, dict[str, Any]] = {}
        moving = acting(model, shows_observed)
        for name, parameter in model.parameters.items():
            value, usual = values[name], evaluate(parameter.value, values)
            sliders[name] = {"name": name, "value": value}
            is_formula = parameter.fixed and parameter.value.free_symbols - {POPULATION}
            if is_formula and math.isclose(value, usual):
                sliders[name]["follows"] = True
            elif name in moving:
                status = (statuses or {}).get(name, "fixed")
                doubt = self.label("status", status) if status == "unidentifiable" else ""
                sliders[name]["note"] = "; ".join(
                    filter(None, [self.tr(parameter.description), doubt])
                )
                sliders[name] |= slider_range(
                    (of_region or model.parameters)[name],
                    value,
                    usual,
                    is_share=name in shares_of(model),
                    is_in_doubt=status in ("unidentifiable", "at_bound"),
                )
                # One value would lie above some of the fit's draws, and below others.
                if status != "fixed" and 1e-3 * sliders[name]["to"] < value:
                    sliders[name]["scales"] = True
        return sliders

    def _along(
        self, parameter: Parameter, series: np.ndarray, last: float, slider: Mapping[str, Any]
    ) -> dict[str, Any]:
        """For a rate that varies. Its slider scales all its values, which must stay in bounds."""
        value, note = last, slider["note"]
        if last < 1e-3 * series.max():  # A factor on next to nothing would be enormous.
            value = float(series.max())
            note = "; ".join(filter(None, [note, self.tr("at its highest")]))
        with np.errstate(all="ignore"):
            lower = value * parameter.lower / series.min() if parameter.lower > 0 else 0
            upper = value * slider.get("upper", math.inf) / series.max()
        # The margins leave room for rounding in a copied scenario.
        narrower = replace(parameter, lower=1.000001 * lower, upper=0.999999 * upper)
        own = {"value": value, "last": last, "note": note, "series": _short(series, 6)}
        reach = slider_range(narrower, value, value, is_share=False, is_in_doubt=False)
        return own | reach | {"scales": True}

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
                "name": series,
                "title": self.label.series(series, answer.period),
                "column": columns_of(model)[totals.get(series, series)],
                "observed": _short(observed, 7),
                "isCount": series in totals,
            }
            if series in TOTALS:
                panel["through"] = days.index(first), float(rows[first]["predicted"])
            panels.append(panel)
        return panels


def _threshold(analysis: Mapping[str, Any]) -> float | None:
    """R0, unless the analysis gives none or does not stand by it."""
    return analysis.get("r0") if analysis.get("r0_is_threshold", True) else None


def _short(numbers: Iterable[float], digits: int) -> list[float | None]:
    """Whole numbers lose their point, and what is no number becomes null."""
    rounded = (float(f"{number:.{digits}g}") for number in numbers)
    return [(int(x) if x.is_integer() else x) if math.isfinite(x) else None for x in rounded]
