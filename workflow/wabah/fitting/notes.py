"""What a fit can say about itself. Results hold the English; a report translates it."""

import re

from wabah.language.translation import Translator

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
    "Try fewer days (fit_days). A whole wave needs a limited pool of susceptible people, as in "
    "the model sird_pool."
)
IF_MODEL_RIGHT = "It holds only if the model is right, and the model misses these data."
WRONG_SHAPE = (
    "The model does not follow the shape of {series}: it stays too high or too low for many days "
    "in a row. Constant rates may not suit this period."
)
ASSUMES = "The fit assumes {assumptions}, which this table cannot tell."
CONFOUNDED = "Other unknowns offset it exactly, so no amount of such data can tell it."
HELD = "The table has no count of {series}, so it was held at {value}."
FLAT = "Very different values fit the data equally well."
ON_BOUND = "The best value lies on a bound, so the bound decides it, not the data."
CUT = "A bound cuts the interval."
WIDE = "The interval spans more than a factor of ten."
R0_UNDEFINED = "It is undefined at the fitted values."
R0_ZERO = "The best fit has no transmission at all."
R0_CONDITIONAL = "It holds only if {assumptions}, which the data do not establish."
R0_SETTLED = (
    "R0 belongs to the disease-free state in which the population would settle, long after any "
    "vaccination began. On the first fitted day, the effective R is {value}."
)

SENTENCES = [text for name, text in list(globals().items()) if name.isupper()]

SERIES_WORDS = {
    "active": "active cases",
    "confirmed": "confirmed cases",
    "recovered": "recoveries",
    "deaths": "deaths",
    "vaccinated": "vaccinations",
}


def series_words(*series: str) -> str:
    return ", ".join(SERIES_WORDS[name] for name in series)


def translated_note(note: str, tr: Translator) -> str:
    """A note of a fit or an estimate in the reader's language. An error stays as it is."""
    if tr.language == "en":
        return note
    for sentence in SENTENCES:
        pattern = re.sub(r"\\{(\w+)\\}", r"(?P<\1>.+?)", re.escape(sentence)) + "(?= |$)"
        for match in list(re.finditer(pattern, note)):
            gaps = {name: _gap(name, text, tr) for name, text in match.groupdict().items()}
            note = note.replace(match.group(), tr(sentence, **gaps))
    return note


def _gap(name: str, english: str, tr: Translator) -> str:
    items = english.split(", ")
    if name == "series":
        return ", ".join(map(tr, items))
    # Beside decimal commas, a list needs another mark.
    return english if name == "names" else "; ".join(map(tr.separators, items))
