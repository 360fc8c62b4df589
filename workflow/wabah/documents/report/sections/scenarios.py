"""What each scenario's variants change."""

from collections.abc import Iterator, Mapping
from typing import Any

from wabah.documents.document import Block, Collapsible, Text, spaced
from wabah.documents.report.sections.parts import Report, day, numeric, paragraph, small, table
from wabah.messages import Message
from wabah.tables.cells import Row


def scenarios(report: Report) -> Iterator[Block]:
    yield paragraph(
        report.tr(
            "A scenario shows what the model does when a value is changed. It is not a forecast."
        )
    )
    for folder, record in report.build.done("scenario").items():
        name, options = record.settings["name"], record.settings["scenario"]
        wording = report.build.json(f"{folder}/wording.json")
        yield Collapsible(
            name,
            list(_scenario(report, folder, name, options)),
            is_open=True,
            style="subject",
            badges=report.illustrative(wording.get("illustrative")),
            description=spaced([options["model"], options["region"]], ", "),
        )


def _scenario(
    report: Report, folder: str, name: str, options: Mapping[str, Any]
) -> Iterator[Block]:
    tr, rows = report.tr, report.build.rows("scenarios", scenario=name)
    yield paragraph(_baseline(report, options))
    yield paragraph(tr(options["source"] or ""), style="quoted")
    caption = tr("{scenario}: each variant beside no change.", scenario=name)
    yield from report.figure(f"{folder}/scenario", caption)
    caption = tr("{scenario}: further curves of each variant.", scenario=name)
    yield from report.figure(f"{folder}/curves", caption)
    unit = report.build.json(f"{folder}/wording.json").get("time_unit")
    sentences = [
        tr("{scenario}: the outcome of each variant.", scenario=name),
        unit and tr("The unit of time is one {unit}.", unit=report.label("unit", unit)),
        tr("Sizes are shares of the population.") if options["population"] == 1 else "",
        tr("95 % intervals are in brackets.") if any(row["lower"] for row in rows) else "",
    ]
    yield _outcomes(report, spaced(sentences), rows)
    yield from _remarks(report, rows)


def _baseline(report: Report, options: Mapping[str, Any]) -> Text:
    tr = report.tr
    if options.get("replay"):
        return tr("No change is the fit itself, from its first day.")
    if not options["region"]:
        return tr("No change keeps the given values for the whole run. It is not a fit to reports.")
    if options.get("initial"):
        return tr(
            "No change is a new outbreak from the given sizes. It does not follow the region's "
            "reports."
        )
    return tr("No change starts where the fit ends, on its last fitted day.")


def _outcomes(report: Report, caption: Text, rows: list[Row]) -> Block:
    cells = {
        (row["variant"], row["quantity"]): spaced(
            [report.estimate("scenarios", row), small(day(row["date"]))]
        )
        for row in rows
        if row["quantity"] != "peak_averted"
    }
    variants, quantities = map(dict.fromkeys, zip(*cells, strict=True))
    lines = (
        [report.label("variant", variant), *(cells.get((variant, q), "–") for q in quantities)]
        for variant in variants
    )
    names = numeric(*(report.label("quantity", quantity) for quantity in quantities))
    return table(caption, [report.headings["variant"], *names], lines, "stacked")


def _remarks(report: Report, rows: list[Row]) -> Iterator[Block]:
    """Each once, with the variants of which it is true, unless it is true of all."""
    variants: dict[Message, dict[str, None]] = {}
    for row in (row for row in rows if row["note"]):
        note = report.translator.stored.restore(row["note"])
        for remark in note.fields.get("parts", [note]):
            variants.setdefault(remark, {})[row["variant"]] = None
    every = {row["variant"] for row in rows}
    for remark, some in variants.items():
        names = "; ".join(report.label("variant", variant) for variant in some)
        subject = "" if set(some) == every else f"{names}:"
        yield paragraph(subject, report.note(remark), style="remark")
