"""The results chapter for Word, from the templates of the page."""

from markupsafe import Markup

from wabah.language.translation import Translator
from wabah.report.answers import Answer, by_urgency
from wabah.report.build import Build
from wabah.report.sources import Numbers
from wabah.report.templates import templates_for
from wabah.report.word.document import word_document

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
