"""What a fit can say about itself. Results hold the English; a report translates it."""

import re

from wabah.language.translation import Translator

ENDS_ON_BOUNDS = "The fit ends on a bound of {names}."
STILL_MOVING = "The optimiser was still moving when it was stopped."
SCATTERED = (
    "The data are far noisier than the model can explain: {series} is typically off by {percent} %."
)
WRONG_SHAPE = (
    "The model does not follow the shape of {series}: it stays too high or too low for many days "
    "in a row. Constant rates may not suit this period."
)
ASSUMES = "The fit assumes {assumptions}, which this table cannot tell."
CONFOUNDED = "Other unknowns offset it exactly, so no amount of such data can tell it."
HELD = "The table has no {series} series, so it was held at {value}."
FLAT = "Very different values fit the data equally well."
ON_BOUND = "The best value lies on a bound, so the bound decides it, not the data."
CUT = "A bound cuts the interval."
WIDE = "The interval spans more than a factor of ten."
R0_UNDEFINED = "It is undefined at the fitted values."
R0_ZERO = "The best fit has no transmission at all."
R0_CONDITIONAL = "It holds only if {assumptions}, which the data do not establish."

SENTENCES = [text for name, text in list(globals().items()) if name.isupper()]


def translated_note(note: str, tr: Translator) -> str:
    """A note of a fit or an estimate in the reader's language. An error stays as it is."""
    for sentence in SENTENCES:
        pattern = re.sub(r"\\{(\w+)\\}", r"(?P<\1>.+?)", re.escape(sentence)) + "(?= |$)"
        for match in list(re.finditer(pattern, note)):
            note = note.replace(match.group(), tr(sentence, **match.groupdict()))
    return note
