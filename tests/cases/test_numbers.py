import numpy as np
import pytest

from wabah.cases.vocabulary.numbers import read_numbers

NAN = np.nan


def numbers(cells, decimal_mark=None):
    return read_numbers(np.array(cells, object), decimal_mark)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["998", "1.234", "1.234.567"], [998, 1234, 1234567]),
        (["998", "1,234", "12,34,567"], [998, 1234, 1234567]),
        (["998,0", "1.234,0", "1.240"], [998, 1234, 1240]),
        (["1,234.0", "1.5e3", "1,6E+03"], [1234, 1500, 1600]),
        (["1 234", "1\xa0234", "1'234", "+12", "12*", "12 orang"], [1234] * 3 + [12] * 3),
        (["-3", "\u22123", "(3)"], [-3, -3, -3]),
        (["990.0", "998.0", "1.01", "1.025", "1.2"], [990, 998, 1010, 1025, 1200]),
        (["12", "12.5", "13"], [12, 12.5, 13]),
        (["0.125", "1.234", "2.5"], [0.125, 1.234, 2.5]),
        (["1234,567", "1,234"], [1234.567, 1.234]),
        (["", "-", "n/a", "NaN", "#N/A", "0"], [NAN] * 5 + [0]),
    ],
)
def test_ways_to_write_a_count(cells, expected):
    column = numbers(cells)
    np.testing.assert_array_equal(column.values, expected)
    assert not column.unreadable.any()


@pytest.mark.parametrize("cell", ["1O5", "12 13", "inf", "#DIV/0!", "<5", "12%", "1.2.3", "\xb2"])
def test_what_is_no_count_is_not_guessed_at(cell):
    column = numbers(["10", cell])
    assert list(column.unreadable) == [False, True]
    assert np.isnan(column.values[1])


def test_a_lost_digit_does_not_turn_thousands_into_fractions():
    column = numbers(["1.201", "1.215", "1.23", "1.244", "1.260"])
    np.testing.assert_array_equal(column.values, [1201, 1215, NAN, 1244, 1260])
    assert column.unreadable[2]


@pytest.mark.parametrize("cells", [["1.5", "1.234", "2.25"], ["12", "12.125", "13"]])
def test_a_column_with_signs_of_both_is_asked_about(read, refusal, cells):
    content = "day,active\n" + "".join(f"{day},{cell}\n" for day, cell in enumerate(cells))
    assert f"row 3: '{cells[1]}'" in refusal(content)
    assert "decimal_mark" in refusal(content)
    assert list(read(content, decimal_mark=".").frame["active"]) == [float(c) for c in cells]


def test_a_dash_is_nil_among_small_counts_and_no_report_among_large(read):
    cases = read("day,total cases,total deaths,new_recovered\n0,-,-,2\n1,900,1,-\n2,950,-,1\n")
    np.testing.assert_array_equal(cases.frame["confirmed"], [NAN, 900, 950])
    np.testing.assert_array_equal(cases.frame["deaths"], [0, 1, NAN])
    np.testing.assert_array_equal(cases.frame["recovered"], [2, 2, 3])
