"""A chain as text for the terminal."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from wabah.language.messages import shown

_MOST_LISTED = 8


def chain_text(chain: Mapping[str, Any]) -> str:
    return "\n".join(_lines(chain))


def _lines(chain: Mapping[str, Any]) -> Iterator[str]:
    if "id" in chain:
        yield f"{chain['id']} = {'no value' if chain['value'] is None else chain['value']}"
        yield _wrapped(chain["definition"], 2)
        yield _wrapped(f"Its row in results/{chain['file']}: {_pairs(chain['row'], 'id')}", 2)
    else:
        yield f"results/{chain['file']}"
    if own := chain.get("own_rows"):
        yield f"\nThis count was read from {own['file']}"
        yield from _rows(own)
    if chain["overrides"]:
        yield _wrapped(f"Built with --config: {_pairs(chain['overrides'])}", 2)
    yield "\nSteps, the last first"
    shown = set()
    for step in chain["steps"]:
        # The batches of a panel differ only in their regions.
        subject = [name for key, name in step["subject"].items() if key != "batch"]
        if (title := " ".join([step["step"], *subject])) not in shown:
            shown.add(title)
            yield f"  {title}: {step['purpose']}"
            yield from _step(step, chain["config_file"])
    for fit in chain["fits"]:
        yield f"\nThe fit {fit['id']}: {fit['status']}. {fit['note']}".rstrip()
        yield _wrapped(_pairs(fit["method"]), 2)
        for row in fit["parameters"]:
            yield f"  {row['id']} = {row['value'] or 'no value'} ({row['status']})"
    yield f"\nRepairs: {len(chain['repairs']) or 'none'}"
    for row in chain["repairs"][:_MOST_LISTED]:
        outcome = f"became {row['after']}" if row["after"] else "was set aside"
        yield f"  {row['id']}: {row['before']} {outcome} ({row['check']}) {row['date']}".rstrip()
    if len(chain["repairs"]) > _MOST_LISTED:
        yield "  The rest are in results/tables/repairs.csv, and in --json."
    yield "\nInputs"
    for source in chain["inputs"]:
        yield from _input(source)


def _step(step: Mapping[str, Any], config_file: str) -> Iterator[str]:
    code = step["code"]
    yield f"    record    results/{step['record']}"
    yield f"    code      wabah {code['version']}, commit {code['commit'] or 'unknown'}"
    yield f"              {code['module']}, code hash {code['hash']}"
    packages = (f"{name} {version}" for name, version in code["packages"].items())
    yield _wrapped(f"packages  {', '.join(['Python ' + code['python'], *packages])}", 4, 14)
    if settings := _pairs(step["settings"]):
        place = ", ".join(filter(None, [config_file, step["config_key"]]))
        yield _wrapped(f"config    {place}: {settings}", 4, 14)


def _input(source: Mapping[str, Any]) -> Iterator[str]:
    yield f"  {source['kind']} {source['file']}" + " (outside the project)" * source.get(
        "outside", 0
    )
    yield f"    SHA-256   {source['sha256']}"
    if source["kind"] != "model file":
        citation = source["citation"] or "none given; add the key 'source' to the config"
        yield _wrapped(f"citation  {citation}", 4, 14)
    if columns := source.get("columns"):
        yield _wrapped(f"columns   {_pairs(columns)}", 4, 14)
    yield from _rows(source)
    for line in source.get("ledger", {}).get("lines", []):
        yield _wrapped(f"ledger    {line}", 4, 14)


def _rows(source: Mapping[str, Any]) -> Iterator[str]:
    if source.get("rows"):
        runs = [
            f"{first}" if first == last else f"{first}-{last}" for first, last in source["rows"]
        ]
        more = ", ... (all are in --json)" if len(runs) > _MOST_LISTED else ""
        dates = ", {} to {}".format(*source["dates"]) if source["dates"] else ""
        count = f"{source['row_count']} rows{dates}"
        yield _wrapped(f"rows used {', '.join(runs[:_MOST_LISTED])}{more} ({count})", 4, 14)


def _pairs(entries: Mapping[str, Any], *left_out: str) -> str:
    return ", ".join(
        f"{key}={{{_pairs(value)}}}" if isinstance(value, dict) else f"{key}={value}"
        for key, value in entries.items()
        if key not in left_out and value not in (None, "", {}, [])
    )


def _wrapped(text: str, indent: int, hanging: int = 0) -> str:
    return textwrap.fill(
        shown(text),
        100,
        initial_indent=" " * indent,
        subsequent_indent=" " * (hanging or indent),
        break_long_words=False,
        break_on_hyphens=False,
    )
