"""Opens the gettext catalogues of `wabah/locale/`. Each is read when it is first needed."""

from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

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
    """A message's words with their gaps, in English if the language lacks them."""
    for tried in (language, "en"):
        found = catalogue(tried, f"messages/{code.partition('.')[0]}")
        words = found.ngettext(code, code, 1 if count == 1 else 2)
        if (words := found.gettext(code) if words == code else words) != code:
            return words
    return None
