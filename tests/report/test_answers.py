import pytest

from wabah.documents.report.labels import number_text
from wabah.language.translation import Translator


@pytest.mark.parametrize(
    ("value", "style", "english", "indonesian"),
    [
        (1234567.8, "people", "1,234,568", "1.234.568"),
        (-0.2, "people", "0", "0"),
        (0.7046, "ratio", "0.70", "0,70"),
        (1.0004, "ratio", "1.0004", "1,0004"),
        (0.998, "ratio", "0.998", "0,998"),
        (1.0, "ratio", "1.00", "1,00"),
        (0.9556, "share", "95.6 %", "95,6 %"),
        (1297.2, "percent", "1,297 %", "1.297 %"),
        (-2.2445e-6, 3, "−2.24 × 10⁻⁶", "−2,24 × 10⁻⁶"),
        (float("inf"), "people", "∞", "∞"),
    ],
)
def test_numbers_are_written_for_the_reader(value, style, english, indonesian):
    written = [number_text(value, style, Translator(language)) for language in ("en", "id")]
    assert [text.replace("\u00a0", " ") for text in written] == [english, indonesian]
