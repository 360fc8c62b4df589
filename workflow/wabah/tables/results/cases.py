"""The tables of what was read."""

from wabah.messages import Message
from wabah.tables.series import COUNTS
from wabah.tables.table import DATE_IF_KNOWN, INDEX, NAME, NOTE, VALUE, VALUE_IF_ANY, Table, one_of

CANONICAL = {
    "day": INDEX,
    "date": DATE_IF_KNOWN,
    **dict.fromkeys(COUNTS, VALUE_IF_ANY),
    "incomplete": VALUE_IF_ANY,
    "row": INDEX,
}

TABLES = (
    Table("cases", CANONICAL),
    Table(
        "regions",
        {
            "region": NAME,
            "panel": NOTE,
            "folder": NAME,
            "population": VALUE_IF_ANY,
            "first_date": DATE_IF_KNOWN,
            "last_date": DATE_IF_KNOWN,
            "days": VALUE_IF_ANY,
            "rows": VALUE_IF_ANY,
            "status": one_of("ok", "failed"),
            "note": NOTE,
            "period": NOTE,
        },
        "region",
        ("region",),
        lambda row: Message("definition.region_size"),
    ),
    Table(
        "data_quality",
        {
            "region": NAME,
            "severity": one_of("error", "warning"),
            "check": NAME,
            "file": NAME,
            "row": VALUE,
            "date": DATE_IF_KNOWN,
            "series": NOTE,
            "message": NAME,
        },
        "finding",
        ("region", "check", "series", "row"),
        lambda row: Message("definition.finding_row"),
    ),
)
