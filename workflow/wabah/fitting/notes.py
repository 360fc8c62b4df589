"""What a fit can say about itself. Results hold the English; a report translates it."""

from wabah.tables.series import ACTIVE, CASES, DEATHS, RECOVERED, VACCINATED

ENDS_ON_BOUNDS = "The fit ends on a bound of {names}."
STILL_MOVING = "The optimiser was still moving when it was stopped."
SCATTERED = (
    "The data are far noisier than the model can explain: {series} are typically off by "
    "{percent} %."
)
MISSES = "The model does not describe these data: {series} are typically off by {percent} %."
MISSES_ACTIVE = (
    "The model does not describe these data: its active cases are off by a factor of {value}, so "
    "its rates are not those of the table."
)
REMEDY = (
    "Let a rate change with time (varies: smooth), as the model sird_varying does, or try fewer "
    "days (fit_days). With constant rates, a whole wave needs a limited pool of susceptible "
    "people, as in the model sird_pool."
)
REMEDY_VARYING = (
    "Let more rates vary, or try fewer days (fit_days). If the reports jump, look at the findings "
    "about the table."
)
REMEDY_SEASONS = (
    "For years of new cases, try the model sirs_seasonal or dengue. For one wave, try sird_varying."
)
FEW_REPORTS = "It rests on only {value} reports."
BY_THE_YEAR = "Counts by the year cannot show whether the model is right about what lies between."
IF_START_RIGHT = "It holds only with the reporting share and the starting state that the fit took."
IF_SETTLED = "The optimiser had not settled on it."
FEW_CASES = "The counts of the training days add up to {value}, too few to describe an epidemic."
IF_MODEL_RIGHT = "It holds only if the model is right, and the model misses these data."
WRONG_SHAPE = (
    "The model does not follow the shape of {series}: it stays too high or too low for many days "
    "in a row. Constant rates may not suit this period."
)
ASSUMES = "The fit assumes {assumptions}, which this table cannot tell."
ONLY_CASES = (
    "The table has only new cases. The fit takes {percent} % of the cases to be reported, and "
    "starts from {assumptions}."
)
CONFOUNDED = "Other unknowns offset it exactly, so no amount of such data can tell it."
HELD = "The table has no count of {series}, so it was held at {value}."
TOO_FEW = "The table's rows are too few or too far apart to tell it, so it was held at {value}."
FLAT = "Very different values fit the data equally well."
ON_BOUND = "The best value lies on a bound, so the bound decides it, not the data."
CUT = "A bound cuts the interval."
WIDE = "The interval spans more than a factor of ten."
LAST_DAY = "It varies, and this is its value on the last training day."
NO_STEP = "It was free to step, and has no step within the training days."
STEP_ON_DATE = "On {date} it steps from {before} to {after}."
STEP_ON_DAY = "On day {day} it steps from {before} to {after}."
R0_LAST_DAY = "It is that of the rates on the last training day."
R0_UNDEFINED = "It is undefined at the fitted values."
R0_ZERO = "At the fitted values, a first case infects nobody."
R0_CONDITIONAL = "It holds only if {assumptions}, which the data do not establish."
R0_SETTLED = (
    "R0 belongs to the disease-free state in which the population would settle, long after any "
    "vaccination began. On the first fitted day, the effective R is {value}."
)

SERIES_WORDS = {
    ACTIVE: "active cases",
    CASES: "confirmed cases",
    RECOVERED: "recoveries",
    DEATHS: "deaths",
    VACCINATED: "vaccinations",
}


def series_words(*series: str) -> str:
    return ", ".join(SERIES_WORDS[name] for name in series)
