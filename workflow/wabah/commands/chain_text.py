"""A chain of provenance as text for the terminal."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from wabah.language.translation import Translator

_MOST_LISTED = 8
_LABEL_WIDTH = 10


def chain_text(chain: Mapping[str, Any], tr: Translator) -> str:
    return "\n".join(_lines(chain, tr))


def _lines(chain: Mapping[str, Any], tr: Translator) -> Iterator[str]:
    if "id" in chain:
        yield f"{chain['id']} = {tr('no value') if chain['value'] is None else chain['value']}"
        yield _wrapped(tr.message(chain["definition"]))
        row = _pairs({key: tr.message(cell) for key, cell in chain["row"].items() if key != "id"})
        yield _wrapped(tr("Its row in results/{file}: {row}", file=chain["file"], row=row))
    else:
        yield f"results/{chain['file']}"
    if own := chain.get("own_rows"):
        yield "\n" + tr("This count was read from {file}", file=own["file"])
        yield from _rows(own, tr)
    if chain["overrides"]:
        yield _wrapped(tr("Built with --config: {values}", values=_pairs(chain["overrides"])))
    yield "\n" + tr("Steps, the last first")
    shown = set()
    for step in chain["steps"]:
        # The batches of a panel differ only in their regions.
        subject = [name for key, name in step["subject"].items() if key != "batch"]
        if (title := " ".join([step["step"], *subject])) not in shown:
            shown.add(title)
            yield f"  {title}: {tr.message(step['purpose'])}"
            yield from _step(step, chain["config_file"], tr)
    for fit in chain["fits"]:
        heading = tr("The fit {id}: {status}.", id=fit["id"], status=fit["status"])
        yield f"\n{heading} {tr.message(fit['note'])}".rstrip()
        yield _wrapped(_pairs(fit["method"]))
        for row in fit["parameters"]:
            yield f"  {row['id']} = {row['value'] or tr('no value')} ({row['status']})"
    yield from _repairs(chain["repairs"], tr)
    yield "\n" + tr("Inputs")
    for source in chain["inputs"]:
        yield from _input(source, tr)


def _step(step: Mapping[str, Any], config_file: str, tr: Translator) -> Iterator[str]:
    code = step["code"]
    release = f"wabah {code['version']}, commit {code['commit'] or tr('unknown')}"
    packages = (f"{name} {version}" for name, version in code["packages"].items())
    yield _labelled(tr("record"), f"results/{step['record']}", is_wrapped=False)
    yield _labelled(tr("code"), release, is_wrapped=False)
    module = tr("{module}, code hash {hash}", module=code["module"], hash=code["hash"])
    yield _labelled("", module, is_wrapped=False)
    yield _labelled(tr("packages"), ", ".join([f"Python {code['python']}", *packages]))
    if settings := _pairs(step["settings"]):
        place = ", ".join(filter(None, [config_file, step["config_key"]]))
        yield _labelled(tr("config"), f"{place}: {settings}")


def _repairs(rows: list[dict[str, str]], tr: Translator) -> Iterator[str]:
    yield "\n" + (tr("Repairs: {count}", count=len(rows)) if rows else tr("Repairs: none"))
    for row in rows[:_MOST_LISTED]:
        if row["after"]:
            outcome = tr("{before} became {after}", before=row["before"], after=row["after"])
        else:
            outcome = tr("{before} was set aside", before=row["before"])
        yield f"  {row['id']}: {outcome} ({row['check']}) {row['date']}".rstrip()
    if len(rows) > _MOST_LISTED:
        yield "  " + tr("The rest are in results/tables/repairs.csv, and in --json.")


def _input(source: Mapping[str, Any], tr: Translator) -> Iterator[str]:
    outside = f" {tr('(outside the project)')}" if source.get("outside") else ""
    kinds = {
        "study file": tr("study file"),
        "model file": tr("model file"),
        "map": tr("map"),
        "case table": tr("case table"),
    }
    yield f"  {kinds[source['kind']]} {source['file']}{outside}"
    yield _labelled("SHA-256", source["sha256"])
    if source["kind"] != "model file":
        citation = source["citation"] or tr("none given; add the key 'source' to the config")
        yield _labelled(tr("citation"), citation)
    if columns := source.get("columns"):
        yield _labelled(tr("columns"), _pairs(columns))
    yield from _rows(source, tr)
    for line in source.get("ledger", {}).get("lines", []):
        yield _labelled(tr("ledger"), tr.message(line))


def _rows(source: Mapping[str, Any], tr: Translator) -> Iterator[str]:
    if not source.get("rows"):
        return
    runs = [f"{first}" if first == last else f"{first}-{last}" for first, last in source["rows"]]
    listed = runs[:_MOST_LISTED] + [tr("... (all are in --json)")] * (len(runs) > _MOST_LISTED)
    extent = tr("{count} rows", count=source["row_count"])
    if dates := source["dates"]:
        extent += ", " + tr("{first} to {last}", first=dates[0], last=dates[1])
    yield _labelled(tr("rows used"), f"{', '.join(listed)} ({extent})")


def _pairs(entries: Mapping[str, Any]) -> str:
    return ", ".join(
        f"{key}={{{_pairs(value)}}}" if isinstance(value, dict) else f"{key}={value}"
        for key, value in entries.items()
        if value not in (None, "", {}, [])
    )


def _labelled(label: str, text: str, is_wrapped: bool = True) -> str:
    line = f"{label:<{_LABEL_WIDTH - 1}} {text}"
    return _wrapped(line, 4, 4 + _LABEL_WIDTH) if is_wrapped else f"    {line}"


def _wrapped(text: str, indent: int = 2, hanging: int = 2) -> str:
    return textwrap.fill(
        text,
        100,
        initial_indent=" " * indent,
        subsequent_indent=" " * hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )
