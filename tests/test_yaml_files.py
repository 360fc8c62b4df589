"""What has one meaning is read, and what has two gets a message with both, on its own line."""

import warnings
from datetime import date

import pytest

from wabah.config.project import Config
from wabah.config.scenario import ScenarioOptions
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, WabahWarning


def config(text):
    return YamlFile.parse(text, "my.yaml").validate(Config)


def region(*lines):
    """The given lines are lines 4 and on."""
    body = "".join(f"    {line}\n" for line in ("data: a.csv", *lines))
    return config(f"regions:\n  a:\n{body}").regions["a"]


def content(text):
    return YamlFile.parse(text, "my.yaml").content


@pytest.mark.parametrize(
    ("line", "key", "value"),
    [
        ("holdout_days: 014", "holdout_days", 14),
        ("holdout_days: 08", "holdout_days", 8),
        ("population: 6.493.603", "population", 6493603),
        ("population: 2,904,751", "population", 2904751),
        ("population: 250 000", "population", 250000),
        ("population: 6_493_603", "population", 6493603),
        ("population: 1.234,5", "population", 1234.5),
        ("population: 6,5e6", "population", 6.5e6),
        ("population:6493603", "population", 6493603),
        ("population:\u00a06493603", "population", 6493603),
        ("population:\t6493603\t", "population", 6493603),
        ("population : \u00a06493603\u00a0", "population", 6493603),
        ("where: {Kode: 14.10, Desa: 0101}", "where", {"Kode": "14.10", "Desa": "0101"}),
        ("where: {Aktif: TRUE, Kota: Null}", "where", {"Aktif": "TRUE", "Kota": "Null"}),
        ("where: {2021: 12:30, NO: 1e3}", "where", {"2021": "12:30", "NO": "1e3"}),
        ("where:{Kode:14,10}", "where", {"Kode": "14,10"}),
        ("where: {Jam 10:30: a}", "where", {"Jam 10:30": "a"}),
        ("initial: {sir: {I: 13,5, R: 0.125}}", "initial", {"sir": {"I": 13.5, "R": 0.125}}),
        ("first_date: 25/8/2021", "first_date", date(2021, 8, 25)),
        ("first_date: 1 Agustus 2021", "first_date", date(2021, 8, 1)),
        ("first_date: 2021/8/1", "first_date", date(2021, 8, 1)),
        ("first_date: Null", "first_date", None),
        ("decimal_mark: ,", "decimal_mark", ","),
        ("date_order: Day-First", "date_order", "day-first"),
        ("source:https://example.org/a", "source", "https://example.org/a"),
        ("source:\n      doi:10.1000/182", "source", "doi:10.1000/182"),
        (r"source: D:\laporan\a.xlsx", "source", r"D:\laporan\a.xlsx"),
        (r'columns: {confirmed: "Jumlah\nkasus"}', "columns", {"confirmed": "Jumlah\nkasus"}),
    ],
)
def test_one_meaning_is_read(line, key, value):
    assert getattr(region(line, "fit_days: 20"), key) == value


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("0,1", 0.1),
        ("0,125", 0.125),
        ("1,5E-05", 0.000015),
        ("1/14", 1 / 14),
        ("1 / 5,2", 1 / 5.2),
        ("1/(70*365)", 1 / 25550),
        ("2,5 x 10^-3", 0.0025),
        ("25 %", 0.25),
        ("1.250", 1.25),
        ("010", 10),
    ],
)
@pytest.mark.parametrize(
    "form", ["parameters: {sir: {gamma: #, beta: 1}}", "parameters:\n     sir:\n      gamma: #"]
)
def test_a_rate_is_read_in_any_form(form, typed, value):
    gamma = region(form.replace("#", typed)).parameters["sir"]["gamma"]
    assert (gamma.value, gamma.fixed) == (pytest.approx(value), True)


@pytest.mark.parametrize(
    ("line", "readings"),
    [
        ("initial: {sird: {I: 13.686}}", "13686 and 13.686"),
        ("initial: {sird: {I: 13,686}}", "13686 and 13.686"),
        ("forecast_days: 1.000", "1000 and 1"),
        ("fit: {starts: '1.000'}", "1000 and 1"),
        ("population: 250.000", "250000 and 250. .*without thousands marks: 250000"),
        ("parameters: {sir: {beta: 1,250}}", "1250 and 1.25"),
        ("first_date: 01/08/2021", "2021-01-08 and 2021-08-01"),
    ],
)
def test_two_readings_are_both_named(line, readings):
    with pytest.raises(WabahError, match=f"my.yaml, line 5: .*two readings, {readings}"):
        region("source: x", line)


def test_a_starting_size_is_doubted_only_where_the_population_has_room_for_it():
    def scenario(population):
        text = f"model: sir\ndays: 9\ninitial: {{I: 1.000}}\npopulation: {population}"
        return YamlFile.parse(text, "my.yaml").validate(ScenarioOptions)

    assert scenario(1).initial == scenario(100).initial == {"I": 1}
    with pytest.raises(WabahError, match=r"line 3: initial.I: 1.000 has two readings"):
        scenario(250000)


def test_each_remedy_gives_its_reading():
    with pytest.raises(WabahError, match=r"marks: 13686. Write the second as 13.6860."):
        region("initial: {sir: {I: 13.686}}")
    assert region("initial: {sir: {I: 13.6860}}").initial["sir"]["I"] == 13.686


def test_names_are_the_text_as_typed():
    names = ["14.10", "14.1", "0101", "Null", "true", "1e3"]
    regions = "".join(f"  {name}: {{data: a.csv}}\n" for name in names)
    panel = f"panels: {{p: {{data: a.csv, exclude: [{', '.join(names)}]}}}}"
    read = config(f"regions:\n{regions}{panel}")
    assert list(read.regions) == read.panels["p"].exclude == names


@pytest.mark.parametrize(
    ("typed", "path"),
    [
        (r"resources\cases\kampar.csv", "resources/cases/kampar.csv"),
        (r'"resources\cases\kampar.csv"', "resources/cases/kampar.csv"),
        (r'"data\new\table.xlsx"', "data/new/table.xlsx"),
        (r'"C:\Users\Ani\x"', "C:/Users/Ani/x"),
        (r'"data\\a.csv"', "data/a.csv"),
        (r"'data\a.csv'", "data/a.csv"),
        (r'"caf\xE9.csv"', "café.csv"),
    ],
)
def test_a_windows_path_is_the_file(typed, path):
    assert config(f"regions:\n  a:\n    data: {typed}").regions["a"].data == path


@pytest.mark.parametrize(
    ("typed", "items"),
    [
        ("[0,25, 0,75]", [0.25, 0.75]),
        ("[0,25; 0,75; 3]", [0.25, 0.75, 3]),
        ("[[2,5; 1,5], [0.5, 10,05]]", [[2.5, 1.5], [0.5, 10.05]]),
        ("[2,5, 1,5]", [2.5, 1.5]),
        ("[0,5, 1,5]", [0.5, 1.5]),
        ("[0,1, 1,5]", [0.1, 1.5]),
        ("[0,25, 2,5]", [0.25, 2.5]),
        ("[[12,5, 0,3], [0,3, 8,2]]", [[12.5, 0.3], [0.3, 8.2]]),
        ("[1,000,000, 5]", [1000000, 5]),
        ("[1/2,5, 0,1, 1/4]", [0.4, 0.1, 0.25]),
        ("[1,2,3]", [1, 2, 3]),
        ("[[10,2], [2,5]]", [[10, 2], [2, 5]]),
        ("[0.5,0.3]", [0.5, 0.3]),
        ("[3171,3172]", [3171, 3172]),
        ("[1,100,200]", [1, 100, 200]),
        ("[I1,2*I2]", ["I1", "2*I2"]),
    ],
)
@pytest.mark.filterwarnings("error")
def test_commas_in_a_list(typed, items):
    assert content(f"a: {typed}") == {"a": items}


@pytest.mark.parametrize(
    ("typed", "items", "other"),
    [
        ("[0,5]", [0, 5], "[0.5]"),
        ("[10,30, [1]]", [10, 30, [1]], "[10.30, ...]"),
        ("[0,5, 1]", [0.5, 1], "[0, 5, 1]"),
        ("[0,5, 10]", [0.5, 10], "[0, 5, 10]"),
        ("[0,7, 14]", [0.7, 14], "[0, 7, 14]"),
        ("[0,1, 2,5]", [0.1, 2.5], "[0, 1, 2, 5]"),
        ("[2,5, 1,8]", [2.5, 1.8], "[2, 5, 1, 8]"),
        ("[5,10, 20]", [5, 10, 20], "[5.10, 20]"),
        ("[11,12, 13,14]", [11, 12, 13, 14], "[11.12, 13.14]"),
    ],
)
def test_a_list_with_two_readings_is_warned_of(typed, items, other):
    with pytest.warns(WabahWarning, match=r"my.yaml, line 2: this list is read as") as caught:
        assert content(f"\na: {typed}") == {"a": items}
    assert f"If you mean {other}" in str(caught[0].message)


@pytest.mark.parametrize(
    ("typed", "apart", "together"),
    [
        ("[7,14, 21,28]", "[7, 14, 21, 28]", "[7.14, 21.28]"),
        ("{b: [0.5, 10,25]}", "[0.5, 10, 25]", "[0.5, 10.25]"),
        ("[0,30, 60,90]", "[0, 30, 60, 90]", "[0.30, 60.90]"),
        ("[100,200, 300,400]", "[100, 200, 300, 400]", "[100.200, 300.400]"),
        ("[7,14,\n  21,28]", "[7, 14, 21, 28]", "[7.14, 21.28]"),
    ],
)
def test_a_list_with_two_likely_readings_is_refused_with_both(typed, apart, together):
    with pytest.raises(WabahError, match=r"my.yaml, line 2: ") as refusal:
        content(f"\na: {typed}")
    assert f"as {apart} or as {together}." in str(refusal.value)


def test_a_hash_inside_a_citation_is_warned_of():
    with pytest.warns(WabahWarning, match=r"line 4: '#12 Dinkes' is read as a comment"):
        assert region("source: Laporan #12 Dinkes").source == "Laporan"
    with warnings.catch_warnings(action="error"):
        region("source: Laporan # checked", "fit_days: 14 #2 weeks", "sheet: 'a #1' #2")


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_notepads_encodings_are_read(encoding):
    text = "regions:\r\n  a:\r\n    data: a.csv\r\n    source: Café – “laporan”\r\n"
    file = YamlFile.parse(text.encode(encoding), "my.yaml")
    assert file.validate(Config).regions["a"].source == "Café – “laporan”"
    assert (file.text, file.encoding) == (text, encoding)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("where: {a: One, two}", "'two' has no value, or a comma has cut it off"),
        ("population 6493603", "the line has no colon"),
        ("population: many", "'many' is no number"),
        ("population: 1/0", "'1/0' is no number"),
        ("population: true", "expected a number"),
        ("holdout_days: 1,5", "expected a whole number"),
        ("holdout_days: 1:30", "'1:30' is no number"),
        ("source: 'open", "a quote is not closed"),
        ("\tsheet: a", "holds a tab"),
        ("sheet: \x07", "not plain text"),
        ("data: b.csv", "'data' stands twice"),
        ("first_date: 0", "is not a date"),
    ],
)
def test_a_mistake_is_blamed_on_its_own_line(line, message):
    with pytest.raises(WabahError, match=f"my.yaml, line 4: .*{message}"):
        region(line, "fit_days: 20")


def test_a_lone_entry_without_its_space_is_blamed_on_its_own_line():
    with pytest.raises(WabahError, match=r"line 5: .*lacks a space after the colon"):
        region("fit:", "  starts:3")
    assert region("fit:", "  starts:3", "  seed:4").fit.seed == 4


def test_plain_numbers_and_explicit_gaps_pass():
    text = "population: 1.0\nbeta: 1.250\nmore: {a: 1, b: null, c: ''}"
    assert content(text) == {"population": 1, "beta": 1.25, "more": {"a": 1, "b": None, "c": ""}}


@pytest.mark.parametrize(
    "text",
    [
        "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60)),
        "a0: &a0 {x: 1}\n"
        + "".join(f"a{n + 1}: &a{n + 1} {{<<: [*a{n}, *a{n}]}}\n" for n in range(60)),
        "a: &a [*a]",
        "a: " + "[" * 5000,
        "#" * 2_000_001,
    ],
    ids=["aliases", "merges", "endless", "deep", "long"],
)
def test_a_file_past_a_limit_is_refused(text):
    with pytest.raises(WabahError, match=r"my.yaml.*the limit is"):
        content(text)


@pytest.mark.parametrize(("typed", "value"), [("50.000", 50), ("13.686", 13.686), ("2.500", 2.5)])
def test_a_parameter_that_looks_like_thousands_is_kept_with_both_readings(typed, value):
    both = rf"line 4: .*K: {typed} has two readings, {typed.replace('.', '')} and {value}\."
    with pytest.warns(WabahWarning, match=both):
        entry = region(f"parameters: {{sir: {{K: {typed}}}}}")
    assert entry.parameters["sir"]["K"].value == value


@pytest.mark.parametrize("typed", ["1.667", "0.125", "13.6860", "50000"])
def test_an_ordinary_parameter_gets_no_warning(typed):
    with warnings.catch_warnings(action="error"):
        entry = region(f"parameters: {{sir: {{K: {typed}}}}}")
    assert entry.parameters["sir"]["K"].value == float(typed)


def refused(text):
    with pytest.raises(WabahError) as refusal:
        config(text)
    return refusal.value.message


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("a: {b: 1, b: 2}\nc: [1\n", "config.key_twice"),
        ("a: {b: min(1, x)}}\n", "config.key_without_value"),
        ("a: [0,30, 60,90]\nb: 1\nc: %\n", "config.two_lists"),
    ],
)
def test_a_mistake_is_not_hidden_by_broken_syntax_after_it(text, code):
    message = refused(text)
    assert (message.code, message.place.line) == (code, 1)


@pytest.mark.parametrize(
    ("text", "english", "indonesian"),
    [
        ("a: {}}", "expected <block end>, but found '}'", "<block end>, tetapi yang ada '}'"),
        ("a: [[b] c]", "expected ',' or ']', but got '<scalar>'", "seharusnya ',' atau ']', tet"),
        ("a: ]", "expected the node content, but found ']'", "ada nilai, tetapi yang ada ']'"),
        ("a: %b", "found character '%' that cannot start", "karakter '%' tidak boleh mengawali"),
        ("a: *b", "found undefined alias 'b'", "alias 'b' tidak dikenal"),
        ("a: b: c", "mapping values are not allowed here", "titik dua tidak boleh ada di sini"),
        ("a: 1\n---\n", "but found another document", "but found another document"),
    ],
)
def test_broken_syntax_is_told_in_each_language(text, english, indonesian):
    message = refused(text)
    assert english in message.text("en")
    assert indonesian in message.text("id")


def test_in_indonesian_the_second_reading_has_a_decimal_comma():
    words = refused("regions: {a: {data: a.csv, population: 13.686}}").text("id")
    assert "yaitu 13686 dan 13,686." in words
    assert words.endswith("sebagai 13,6860.")
    assert region("population: 13,6860").population == 13.686
