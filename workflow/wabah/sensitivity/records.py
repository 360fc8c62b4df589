"""An exploration as JSON, as rows and in sentences."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from wabah.language.translation import Translator
from wabah.sensitivity.outcomes import PEAK, R0, TOTAL
from wabah.sensitivity.sampling import SEEDED_SHARE, GlobalSensitivity

SIGNIFICANT = 0.05
_WELL_EXPLAINED = 0.7
_MANY_TIES = 0.2


def outcome_labels(tr: Translator) -> dict[str, str]:
    return {R0: "R0", PEAK: tr("Peak of the ill"), TOTAL: tr("Total cases")}


def spread(results: np.ndarray) -> np.ndarray:
    """The median, and the ends of the middle 95 %."""
    kept = results[np.isfinite(results)]
    return np.quantile(kept, [0.5, 0.025, 0.975]) if len(kept) else np.full(3, np.nan)


def outcome_remarks(found: GlobalSensitivity, outcome: str, tr: Translator) -> Iterator[str]:
    name, results = outcome_labels(tr)[outcome], found.results[outcome]
    missing, explained = int((~np.isfinite(results)).sum()), found.correlations[outcome].explained
    if missing == len(results):
        yield tr("{outcome}: it is undefined for this model at these values.", outcome=name)
        return
    if missing:
        yield tr(
            "{outcome}: {count} samples are left out, in which it is undefined or a rate is "
            "negative. Narrow the ranges.",
            outcome=name,
            count=tr.number(missing),
        )
    if np.isnan(explained):
        yield tr("{outcome}: it does not vary among the samples, so it has no PRCC.", outcome=name)
    elif (tied := _most_tied(results)) > _MANY_TIES:
        yield tr(
            "{outcome}: it is the same in {share} % of the samples, as when the ill only fall, so "
            "its PRCCs understate the effects.",
            outcome=name,
            share=tr.number(100 * tied, 2),
        )
    elif explained < _WELL_EXPLAINED:
        yield tr(
            "{outcome}: the ranks explain only {share} % of it. PRCC misses an effect that is "
            "not monotone, so a small one does not show that a parameter is unimportant.",
            outcome=name,
            share=tr.number(100 * explained, 2),
        )


def _most_tied(results: np.ndarray) -> float:
    return np.unique(results[np.isfinite(results)], return_counts=True)[1].max() / len(results)


def remarks(found: GlobalSensitivity, tr: Translator) -> Iterator[str]:
    yield from found.outcomes.start.caveats(tr)
    yield from map(tr.message, found.model.notes)
    if found.seeded:
        yield tr(
            "Nobody was infected at the start, so the runs start with {share} % of the population "
            "in {name}.",
            share=tr.number(100 * SEEDED_SHARE),
            name=found.seeded,
        )
    if spread_out := [name for name in found.ranges if not found.options.vary.get(name)]:
        yield tr(
            "The ranges of {names} are assumed: {share} % either way, within their bounds. A PRCC "
            "depends on the ranges.",
            names=", ".join(spread_out),
            share=tr.number(100 * found.options.spread),
        )
    for name in found.whole:
        if name in found.ranges:
            yield tr(
                "The exponent {name} must stay whole: between whole numbers an outcome is "
                "undefined. Leave it out of 'vary'.",
                name=name,
            )
        else:
            yield tr(
                "The exponent {name} is not varied: between whole numbers an outcome is undefined.",
                name=name,
            )
    for outcome in found.results:
        yield from outcome_remarks(found, outcome, tr)


def description(found: GlobalSensitivity, tr: Translator) -> str:
    return tr(
        "{count} Latin hypercube samples; each run lasts until {unit} {duration}.",
        count=tr.number(found.options.samples),
        unit=tr(found.model.time_unit),
        duration=tr.number(found.outcomes.duration, 6),
    )


def table(found: GlobalSensitivity, tr: Translator) -> list[list[str]]:
    """In words and rounded numbers, with the header first."""
    lines = [[tr("Parameter"), tr("Lowest"), tr("Highest"), *outcome_labels(tr).values()]]
    for index, (name, ends) in enumerate(found.ranges.items()):
        cells = [
            tr.separators(f"{item.value[index]:+.3f}").replace("+nan", "–")
            + ("*" if item.p_value[index] < SIGNIFICANT else " ")
            for item in found.correlations.values()
        ]
        lines.append([name, *(tr.number(end, 4) for end in ends), *cells])
    return lines


def legend(tr: Translator) -> str:
    return tr("A positive PRCC: the outcome rises with the parameter. A star marks p < 0.05.")


def rows(found: GlobalSensitivity) -> list[dict[str, Any]]:
    tr = Translator()
    caveats = list(found.outcomes.start.caveats(tr))
    return [
        {"parameter": name, "outcome": outcome}
        | {key: float(getattr(item, key)[index]) for key in ("value", "lower", "upper", "p_value")}
        | {"note": " ".join([*outcome_remarks(found, outcome, tr), *caveats])}
        for index, name in enumerate(found.ranges)
        for outcome, item in found.correlations.items()
    ]


def as_json(found: GlobalSensitivity) -> dict[str, Any]:
    def by_outcome(key: str) -> dict[str, dict[str, float]]:
        return {
            outcome: dict(zip(found.ranges, getattr(item, key), strict=True))
            for outcome, item in found.correlations.items()
        }

    start = found.outcomes.start
    content = {
        "model": found.model.name,
        "parameters": start.values,
        "initial": dict(zip(found.model.compartments, start.state, strict=True)),
        "duration": found.outcomes.duration,
        "samples": found.options.samples,
        "seed": found.options.seed,
        "ranges": found.ranges,
        "prcc": by_outcome("value"),
        "p_value": by_outcome("p_value"),
        "outcomes": {
            outcome: dict(zip(("median", "lower", "upper"), spread(results), strict=True))
            for outcome, results in found.results.items()
        },
        "notes": list(remarks(found, Translator())),
        "contour": found.contour and asdict(found.contour),
        "sweep": {"time": found.outcomes.times} | asdict(found.sweep),
    }
    # NaN, which JSON lacks, becomes null.
    return json.loads(json.dumps(content, default=np.ndarray.tolist), parse_constant=lambda _: None)
