"""Follows the guides, and takes their pictures: python docs/tools/pictures.py [GUIDE ...]

It saves each file and runs each command that a guide prints, in a temporary folder. It needs the
environment of `./run test`, and chromium, soffice and Poppler's programs on the PATH.
"""

import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Page, sync_playwright

GUIDES = Path(__file__).resolve().parents[1] / "guides"
BLOCK = re.compile(r"(?:`([\w/.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)
WIDTH = 1000


def blocks(guide: str) -> list[tuple[str, str, str]]:
    """The file name (if the guide gives one), the language and the text of each block."""
    return BLOCK.findall((GUIDES / f"{guide}.md").read_text("utf-8"))


def follow(guide: str, folder: Path) -> Iterator[Path]:
    """Pauses after each build, and gives its results folder."""
    shutil.copytree(GUIDES / "tables", folder, dirs_exist_ok=True)
    for name, language, text in blocks(guide):
        if name:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, "utf-8")
        for line in text.splitlines() if language == "sh" else ():
            print(f"$ {line}", flush=True)
            program, *words = (word for word in shlex.split(line) if word != "--open")
            if program == "cd":
                folder /= words[0]
                continue
            start = [sys.executable, "-m", "wabah"] if program == "wabah" else [program]
            subprocess.run([*start, *words], cwd=folder, stdin=subprocess.DEVNULL, check=True)
            if words[0] == "run":
                yield folder / "results"


def save(name: str, picture: Path | bytes | Image.Image) -> None:
    """Small, with a palette, since the pictures are kept in git."""
    if not isinstance(picture, Image.Image):
        picture = Image.open(BytesIO(picture) if isinstance(picture, bytes) else picture)
    picture = picture.convert("RGB")
    picture.thumbnail((WIDTH, WIDTH), Image.Resampling.LANCZOS)
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3, dither=Image.Dither.NONE).save(
        GUIDES / f"pictures/{name}.png", optimize=True
    )


@contextmanager
def report(results: Path) -> Iterator[Page]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page(viewport={"width": WIDTH, "height": 1000}, offline=True)
        page.goto((results / "report.html").as_uri())
        # The top bar would cover a part of the page that is scrolled into view.
        page.locator("nav").evaluate("bar => bar.remove()")
        yield page


def chapter_pages(results: Path, phrases: tuple[str, str]) -> Image.Image:
    """Side by side, the first page of the Word chapter with each phrase."""
    folder = results.parent
    profile = f"-env:UserInstallation={(folder / 'office').as_uri()}"
    for command in (
        ["soffice", profile, "--headless", "--convert-to", "pdf", "results/report.docx"],
        ["pdftotext", "report.pdf"],
    ):
        subprocess.run(command, cwd=folder, check=True)
    texts = (folder / "report.txt").read_text("utf-8").split("\f")
    for phrase in phrases:
        page = next(str(number) for number, text in enumerate(texts, 1) if phrase in text)
        command = ["pdftoppm", "-png", "-f", page, "-l", page, "report.pdf", "page"]
        subprocess.run(command, cwd=folder, check=True)
    left, right = map(Image.open, sorted(folder.glob("page-*.png")))
    both = Image.new("RGB", (2 * left.width + 30, left.height + 20), "grey")
    both.paste(left, (10, 10))
    both.paste(right, (left.width + 20, 10))
    return both


def health_office(folder: Path) -> None:
    builds = follow("health-office", folder)
    with report(next(builds)) as page:
        save("answer", page.locator("article.card").screenshot())
    *_, results = builds
    with report(results) as page:
        save("districts", page.locator("#overview").screenshot())


def panduan(folder: Path) -> None:
    for results in follow("panduan", folder):
        with report(results) as page:
            save("jawaban", page.locator("article.card").screenshot())


def student(folder: Path) -> None:
    (results,) = follow("student", folder)
    save("flows", results / "models/dengue/flows.png")
    save("fit", results / "regions/town/dengue/fit.png")
    save("scenario", results / "scenarios/protection/scenario.png")
    save("controls", results / "control/town/controls.png")
    save("chapter", chapter_pages(results, ("the parameters of dengue", "next-generation matrix")))


def reviewer(folder: Path) -> None:
    *_, results = follow("reviewer", folder)
    save("riau-models", results / "regions/riau/models.png")
    with report(results) as page:
        claims = page.locator("#claims table", has_text="Most people wore masks")
        claims.evaluate("table => table.closest('details')?.setAttribute('open', '')")
        save("claims", claims.screenshot())
        page.locator('data[data-id="parameter.riau.sird_varying.R0"]:visible').first.click()
        save("source", page.locator("#source").screenshot())


def python(folder: Path) -> None:
    list(follow("python", folder))
    names: dict = {}
    with chdir(folder / "example"):
        for _, language, text in blocks("python"):
            if language == "python":
                exec(text, names)
    names["figure"].savefig(folder / "fit.png", dpi=150)
    save("python-fit", folder / "fit.png")


PICTURES = {
    "health-office": health_office,
    "panduan": panduan,
    "student": student,
    "reviewer": reviewer,
    "python": python,
}

if __name__ == "__main__":
    for guide in sys.argv[1:] or PICTURES:
        with TemporaryDirectory() as scratch:
            PICTURES[guide](Path(scratch))
