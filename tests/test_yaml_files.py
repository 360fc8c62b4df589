"""Valid YAML that cannot mean what its author intended."""

import pytest

from wabah.errors import WabahError
from wabah.scenarios.options import ScenarioOptions
from wabah.yaml_files import YamlFile


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("parameters: {beta: 0,5, gamma: 0.2}", "'5' has no value, or a comma has cut it off"),
        ("claims: {a: {claim: One, two, of: R0}}", "'two' has no value"),
        ("population: 250.000", "without thousands marks: 250000"),
        ("population: 2,904,751", "without thousands marks: 2904751"),
        ("populations: {Bali: 4.300.000}", "without thousands marks: 4300000"),
        ("duration: 0,5", "'0,5' is no number. Write decimals with a point"),
    ],
)
def test_marks_in_numbers_and_texts_are_named(line, message):
    with pytest.raises(WabahError, match=f"my.yaml, line 2: .*{message}"):
        YamlFile.parse(f"model: sir\n{line}\n", "my.yaml").validate(ScenarioOptions)


def test_plain_numbers_and_explicit_gaps_pass():
    text = "population: 1.0\nbeta: 1.250\nmore: {a: 1, b: null, c: ''}"
    more = {"a": 1, "b": None, "c": ""}
    assert YamlFile.parse(text, "my.yaml").content == {"population": 1, "beta": 1.25, "more": more}
