"""The names of series and regions, for readers."""

from wabah.language.translation import Translator


def series_label(series: str, tr: Translator) -> str:
    return {
        "active": tr("Active cases"),
        "new_confirmed": tr("New cases a day"),
        "confirmed": tr("Confirmed, in total"),
        "recovered": tr("Recovered, in total"),
        "deaths": tr("Deaths, in total"),
        "vaccinated": tr("Vaccinated, in total"),
    }.get(series, series)


def shortened(name: str, longest: int = 32) -> str:
    return name if len(name) <= longest else name[: longest - 1] + "…"
