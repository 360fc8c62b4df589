"""The standard series of a case table, and what each one means."""

CASES, RECOVERED, DEATHS, VACCINATED = "confirmed", "recovered", "deaths", "vaccinated"
ACTIVE = "active"

TOTALS = (CASES, RECOVERED, DEATHS, VACCINATED)
"""Running totals. Their rise over a period is that period's count."""
LEVELS = (ACTIVE,)
"""People in a state on the period's last day."""
SERIES = (*TOTALS, *LEVELS)

ACTIVE_BALANCE = {CASES: 1, RECOVERED: -1, DEATHS: -1}
"""The active cases are the sum of these totals, each with its sign."""


def count_of(total: str) -> str:
    """The name of a total's count in each period."""
    return f"new_{total}"


NEW_CASES, NEW_DEATHS = count_of(CASES), count_of(DEATHS)
COUNTS = (*SERIES, *map(count_of, TOTALS))
ROLES = ("date", "day", "week", "month", "year", *COUNTS, "population")
