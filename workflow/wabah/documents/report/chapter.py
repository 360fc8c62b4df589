"""The results chapter for Word, from the templates of the page."""

from markupsafe import Markup

from wabah.documents.report.answers import Answer, by_urgency
from wabah.documents.report.build import Build
from wabah.documents.report.sources import Numbers
from wabah.documents.report.templates import templates_for
from wabah.documents.report.word.document import word_document
from wabah.language.translation import Translator

MOST_REGIONS_IN_DETAIL = 10


class _PicturesByPath:
    def place(self, path: str, description: str, rank: int) -> Markup:
        return Markup('<img src="{}" alt="{}">').format(path, description)


def chapter(build: Build, answers: list[Answer], tr: Translator) -> bytes:
    templates = templates_for(build, answers, by_urgency(answers, MOST_REGIONS_IN_DETAIL), tr)
    numbers = Numbers(tr)
    templates.globals |= {
        "on_screen": False,
        "number": numbers.number,
        "sources": numbers,
        "gallery": _PicturesByPath(),
    }
    return word_document(templates.get_template("chapter.html").render(), build.read, tr)
