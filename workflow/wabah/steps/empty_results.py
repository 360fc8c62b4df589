"""What a declared file holds when there is nothing to put in it. No record lists it as a result."""

from collections.abc import Container
from functools import cache
from pathlib import PurePosixPath

from wabah.language.translation import Translator
from wabah.provenance.job import Job
from wabah.provenance.job_files import JobFiles
from wabah.tables.formats import FORMATS


def write_empty_results(job: Job, made: Container[str], files: JobFiles) -> None:
    for folder in job.folders:
        (files.store.results / folder).mkdir(parents=True, exist_ok=True)
    language = job.settings.get("language", "en")
    for path in job.files:
        if path not in made:
            files.write(path, _empty(PurePosixPath(path), language))


def _empty(path: PurePosixPath, language: str) -> bytes:
    if path.suffix == ".csv" and path.stem in FORMATS:
        return (",".join(FORMATS[path.stem].columns) + "\n").encode()
    if path.suffix in (".png", ".pdf"):
        return _notice(language)[path.suffix[1:]]
    return b"null\n" if path.suffix == ".json" else b""


@cache
def _notice(language: str) -> dict[str, bytes]:
    from wabah.figures.style import new_figure, render, styled

    tr = Translator(language)
    with styled():
        figure = new_figure(0.6)
        words = tr("There is nothing to draw here. The report says why.")
        figure.text(0.5, 0.5, words, ha="center", va="center")
    return render(figure)
