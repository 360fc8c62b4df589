"""Properties of typed input: round trips, YAML's own reading, and no other error than wabah's."""

import json
import pickle
from contextlib import suppress
from datetime import date
from math import exp

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import Field

from wabah.commands.cli import main
from wabah.config.arguments import read_overrides, read_pairs, validate_arguments, validate_flags
from wabah.config.project import Config
from wabah.config.schema import Schema
from wabah.config.typed_dates import DateOrTime, read_date
from wabah.config.typed_numbers import TwoReadings, plain_numbers, read_number
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError
from wabah.files.shipped import ROOT, find_model

pytestmark = pytest.mark.filterwarnings("ignore::wabah.errors.WabahWarning")


class Inner(Schema):
    rate: float | None = None
    when: DateOrTime = 0.0


class Sample(Schema):
    count: int = 0
    population: float | None = None
    name: str = ""
    flag: bool = False
    day: date | None = None
    parameters: dict[str, float] = Field({})
    numbers: list[list[float]] = Field([])
    names: list[str] = Field([])
    either: str | float = ""
    inner: list[Inner] = Field([])


numbers = st.floats(allow_nan=False, allow_infinity=False)
# Odd spaces and backslashes are left out, since those are read anew on purpose.
letters = st.characters(exclude_categories=["Zs", "Cs", "Cf"], exclude_characters="\\")
texts = st.text(letters) | st.text("01.,:# -e[{'\"")
samples = st.fixed_dictionaries(
    {
        "count": st.integers(),
        "name": texts,
        "flag": st.booleans(),
        "day": st.none() | st.dates(),
        "parameters": st.dictionaries(texts, numbers, max_size=3),
        "numbers": st.lists(st.lists(numbers | st.integers(0, 999), max_size=4), max_size=3),
        "names": st.lists(texts, max_size=3),
        "inner": st.lists(st.fixed_dictionaries({"rate": st.none() | numbers}), max_size=2),
    }
)


def read(text):
    return YamlFile.parse(text, "my.yaml").validate(Sample)


@given(samples, st.sampled_from([True, False, None]), st.booleans(), st.integers(20, 200))
def test_what_pyyaml_writes_and_reads_keeps_its_meaning(sample, flow, unicode, width):
    text = yaml.safe_dump(sample, default_flow_style=flow, allow_unicode=unicode, width=width)
    assert read(text).model_dump(exclude_unset=True) == yaml.safe_load(text)


@given(samples)
def test_stored_settings_come_back(sample):
    settings = Sample(**sample)
    assert validate_arguments(Sample, json.loads(settings.model_dump_json())) == settings


def test_every_shipped_file_reads_as_pyyaml_reads_it():
    def same(ours, theirs):
        if isinstance(theirs, dict):
            pairs = zip(ours.items(), theirs.items(), strict=True)
            return all(same(a[0], b[0]) and same(a[1], b[1]) for a, b in pairs)
        if isinstance(theirs, list):
            return all(same(*pair) for pair in zip(ours, theirs, strict=True))
        return ours == theirs or getattr(ours, "text", ours) == str(theirs)

    paths = [*ROOT.glob("config/*.yaml"), *ROOT.glob("resources/*/*.yaml")]
    assert len(paths) > 10
    for path in paths:
        assert same(YamlFile.read(path).content, yaml.safe_load(path.read_bytes())), path


@given(st.integers(0, 10**12), st.sampled_from(".,  "), st.text("0123456789", max_size=5))
def test_a_grouped_number_is_read_rightly_or_doubted(whole, mark, decimals):
    point = "," if mark == "." else "."
    typed = f"{whole:,}".replace(",", mark) + (point + decimals if decimals else "")
    try:
        population = read(f"population: {typed}").population
    except WabahError as error:
        assert "two readings" in str(error)
        assert sum(map(typed.count, ".,")) == 1 and typed[-4] in ".,"
    else:
        assert population == float(f"{whole}.{decimals}0")


@given(st.from_regex(r"[0-9][0-9.,:/_eEx-]{0,8}[0-9]", fullmatch=True))
def test_a_code_is_its_text(code):
    assert read(f"name: {code}").name == code
    assert list(read(f"parameters:\n  {code}: 1").parameters) == [code]


@given(st.dates(date(1000, 1, 1)), st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%d %B %Y", "%Y%m%d"]))
def test_a_date_is_read_rightly_or_doubted(day, form):
    try:
        assert read_date(day.strftime(form)) == day
    except ValueError as doubt:
        assert str(day) in str(doubt) and form == "%d/%m/%Y" and day.day <= 12


PIECES = [
    *"{}[]:,;#'\"\\\t\xa0 -*&!|>?%/^.()x\n", ": ", "\n  ", "\n- ", "0", "1", "250", "e9", "<<", "a",
    "regions", "data", "population", "initial", "fit", "Null", "true", "!!int ", "!!set ", ".csv",
]  # fmt: skip


@settings(max_examples=600)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join) | st.binary(max_size=20))
def test_any_text_is_read_or_refused_in_plain_words(text):
    for source in (text, f"regions:\n  a:\n    data: a.csv\n    population: {text}"):
        with suppress(WabahError):
            YamlFile.parse(source, "my.yaml").validate(Config)


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("0,10", "0.10"),
        ("1_000", "1000"),
        ("6.493.603", "6493603"),
        ("1.250*S", "1.250*S"),
        ("0,5*S*I/(1 + 1,5E-05*I)", "0.5*S*I/(1 + 1.5E-05*I)"),
        ("exp(-0,5*t)", "exp(-0.5*t)"),
        ("min(1,5) + 2,5", "min(1,5) + 2.5"),
        ("min(0,5*I, max(I1,2))", "min(0.5*I, max(I1,2))"),
        ("max(0.5,0.25)", "max(0.5,0.25)"),
    ],
)
def test_a_formula_takes_decimal_commas(typed, plain):
    assert plain_numbers(typed) == plain


def test_a_formula_with_two_readings_is_doubted():
    with pytest.raises(TwoReadings, match=r"1250 and 1\.25"):
        plain_numbers("1,250*S")


@pytest.mark.parametrize("text", ["1/2*3", "1/8/2021", "2021-08-01", "9^9999", "1,2,3", "", "nan"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(ValueError, match="is no number"):
        read_number(text)


def test_a_date_or_a_time():
    typed = "inner: [{when: 2021-10-01}, {when: 25/10/2021}, {when: 2,5}, {when: 030}]"
    assert [i.when for i in read(typed).inner] == [date(2021, 10, 1), date(2021, 10, 25), 2.5, 30]
    with pytest.raises(WabahError, match="neither a date nor a time"):
        read("inner: [{when: 10/2021}]")


def test_values_are_plain_and_a_number_wins_over_text():
    sample = read("count: 014\neither: 0,5\nflag: ya")
    assert [type(value) for value in (sample.count, sample.either)] == [int, float]
    assert sample.flag and pickle.loads(pickle.dumps(sample)) == sample


def test_flags_are_read_as_files_are():
    pairs = read_pairs(["beta=0,3", "gamma = 1/14"], "--set")
    sample = validate_flags(Sample, {"count": "014", "day": None, "parameters": pairs})
    assert (sample.count, sample.parameters) == (14, {"beta": 0.3, "gamma": 1 / 14})
    with pytest.raises(WabahError, match=r"--population: 250\.000 has two.*\n--set b: 'x' is no"):
        validate_flags(Sample, {"population": "250.000", "parameters": {"b": "x"}})


@pytest.mark.parametrize(
    ("typed", "gamma"),
    [("0,1", 0.1), ("1/14", 1 / 14), ("1/2/7", 1 / 14), ("1 - 0,8", 0.2), ("exp(-2)", exp(-2))],
)
def test_a_flag_takes_arithmetic(typed, gamma, capsys):
    assert main(["analyze", "sir", f"--set=gamma={typed}", "--set=mu=0", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["r0"] == pytest.approx(0.3 / gamma)


def test_overrides_are_read_as_files_are():
    from snakemake.cli import parse_config

    typed = r"{a: {data: x\y.csv, fit_days: null, sheet: 01, parameters: {sir: {gamma: 0,1}}}}"
    overrides = read_overrides(parse_config([f"regions={typed}"]))
    in_a_file = YamlFile.parse(f"regions: {typed}", "my.yaml").validate(Config)
    assert validate_arguments(Config, overrides) == in_a_file
    assert in_a_file.regions["a"].parameters["sir"]["gamma"].value == 0.1


def test_a_python_number_has_one_reading():
    assert validate_arguments(Sample, {"population": 13.686}).population == 13.686


@pytest.mark.parametrize("saved_as", ["mine.yaml.txt", "Mine.YAML", "Mine.yaml", "mine.txt"])
def test_a_misnamed_model_file_is_named(tmp_path, saved_as):
    (tmp_path / "resources/models").mkdir(parents=True)
    (tmp_path / "resources/models" / saved_as).touch()
    with pytest.raises(WabahError, match=f"models/{saved_as}. Rename it to mine.yaml"):
        find_model("mine", tmp_path)
