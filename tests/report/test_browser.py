import hashlib

import pytest

from report.pages import MARKUP, NOTE


def test_a_click_on_a_number_shows_its_source(shipped, open_report):
    page = open_report(shipped)
    page.locator('[data-id="parameter.riau.sird.R0"]').first.click()
    shown = page.locator("dialog[open]").inner_text()
    (row,) = shipped.rows("parameters", id="parameter.riau.sird.R0")
    raw = hashlib.sha256((shipped / "resources/cases/riau.tsv").read_bytes()).hexdigest()
    for expected in (
        "wabah explain parameter.riau.sird.R0",
        row["value"],
        "spectral radius",
        "fit riau sird",
        "Commit",
        "Code hash",
        "holdout_days: 14",
        "fit.riau.sird",
        "lmfit",
        "Repairs",
        raw,
        "Anggraini (2024)",
        "2–48 (47 in all",
    ):
        assert expected in shown


def test_the_keyboard_opens_and_closes_a_source(awkward, open_report):
    page = open_report(awkward)
    number = page.locator('[data-id^="rt.Large."][data-id$=":upper"]').first
    number.press("Enter")
    shown = page.locator("dialog[open]").inner_text()
    assert "Batas atas selang 95" in shown
    assert NOTE in shown
    page.keyboard.press("Escape")
    assert page.locator("dialog[open]").count() == 0
    assert number.evaluate("button => button === document.activeElement")


def test_tables_sort_by_value_in_indonesian_too(awkward, open_report):
    table = open_report(awkward).locator(".overview")
    heading = table.get_by_role("button", name="Kasus baru minggu berikutnya")

    def column():
        return [text.split()[0] for text in table.locator("td:nth-child(4)").all_inner_texts()]

    given = [text for text in column() if text != "–"]
    rising = sorted(given, key=lambda text: int(text.replace(".", "")))
    assert rising not in (given, sorted(given), sorted(given, key=float))
    heading.click()
    assert column() == [*rising, "–"]
    heading.click()
    assert column() == [*reversed(rising), "–"]


def test_a_region_is_found_and_opened(awkward, open_report):
    page = open_report(awkward)
    page.locator("#find").fill("larg")
    assert page.locator(".overview tbody th:visible").all_inner_texts() == ["Large"]
    page.locator(".overview tbody th a:visible").click()
    page.locator("#jump").select_option(label=MARKUP)
    assert page.locator(".on-request[open] h3").all_inner_texts() == [MARKUP, "Large"]


def test_equations_are_typeset(shipped, open_report):
    fraction = open_report(shipped).locator("#model-sir mfrac").first
    above, below = (part.bounding_box() for part in fraction.locator("> *").all())
    assert above["y"] + above["height"] <= below["y"]


@pytest.mark.parametrize("name", ["shipped", "awkward"])
def test_nothing_is_wider_than_a_phone(name, request, open_report):
    page = open_report(request.getfixturevalue(name), 360)
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


@pytest.mark.parametrize("name", ["shipped", "awkward"])
def test_printing_unfolds_the_page_and_it_fits_the_paper(name, request, open_report):
    page = open_report(request.getfixturevalue(name), 672)  # A4, less the margins
    folded = page.locator("details:not([open], .on-request)")
    before = folded.count()
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert before > folded.count() == 0
    assert not page.locator("nav").is_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 672
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert folded.count() == before
