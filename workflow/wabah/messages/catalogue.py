"""Opens the gettext catalogues of `wabah/locale/`. Each is read when it is first needed."""

from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path
from string import Formatter

LOCALE = Path(__file__).parents[1] / "locale"
LANGUAGES = ("en", "id")


@cache
def catalogue(language: str, pattern: str) -> NullTranslations:
    """The .po files of a language that match `pattern`, as one."""
    whole = NullTranslations()
    for path in sorted((LOCALE / language).glob(f"{pattern}.po")):
        whole.add_fallback(GNUTranslations(BytesIO(compiled(path))))
    return whole


def compiled(path: Path) -> bytes:
    """A .po file in gettext's binary format."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    with path.open("rb") as source, BytesIO() as binary:
        write_mo(binary, read_po(source))
        return binary.getvalue()


def template(code: str, language: str, count: object = None) -> str | None:
    """A message's words with their gaps, in English if the language has no sound ones."""
    for tried in (language, "en"):
        found = catalogue(tried, f"messages/{code.partition('.')[0]}")
        words = found.ngettext(code, code, 1 if count == 1 else 2)
        words = found.gettext(code) if words == code else words
        if words != code and gaps_in(words) is not None:
            return words
    return None


@cache
def gaps_in(words: str) -> set[str] | None:
    """Their names, or None if the braces do not match."""
    try:
        return {name for _, name, _, _ in Formatter().parse(words) if name}
    except ValueError:
        return None
