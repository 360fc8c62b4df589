import pytest

from wabah.cases.reader import read_panel
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import joined

RIGHT = [[110, 5], [125, 9], [140, 16]]
LAYOUTS = {
    "titles, notes and a sum": """
        DINAS KESEHATAN, PROVINSI RIAU
        Data kasus COVID-19;;;
        Tanggal cetak;5 Oktober 2021

        ;No;Tanggal;Positif;;Sembuh
        ;(1);(2);(3);;(4)
        ;1;13/08/2021;110;;5
        ;;Agustus
        ;2;14/08/2021;125;;9
        ;No;Tanggal;Positif;;Sembuh
        ;3;15/08/2021;140;;16
        ;;Jumlah;375;;30
        Sumber: dinkes, 2021
        """,
    "merged headers": """
        Tanggal,Positif,,Sembuh,
        ,Baru,Total,Baru,Total
        2021-08-13,10,110,1,5
        2021-08-14,15,125,4,9
        2021-08-15,15,140,7,16
        """,
    "three lines of header": """
        No,Tanggal,Kasus COVID-19,,,
        ,,Positif,,Sembuh,
        ,,Baru,Total,Baru,Total
        1,2021-08-13,10,110,1,5
        2,2021-08-14,15,125,4,9
        3,2021-08-15,15,140,7,16
        """,
    "days on their side": """
        Hari ke,1,2,3
        Positif,110,125,140
        Sembuh,5,9,16
        """,
    "merged region": """
        Provinsi,Tanggal,Positif,Sembuh
        Aceh,2021-08-13,1,0
        ,2021-08-14,2,0
        Riau,2021-08-13,110,5
        ,2021-08-14,125,9
        ,2021-08-15,140,16
        """,
    "merged date": """
        Tanggal,Provinsi,Positif,Sembuh
        2021-08-13,Aceh,1,0
        ,Riau,110,5
        2021-08-14,Aceh,1,0
        ,RIAU ,125,9
        2021-08-15,Aceh,1,0
        ,Riau,140,16
        """,
    "on its side": """
        Tanggal,13/08/2021,14/08/2021,15/08/2021,Total
        Positif,110,125,140,375
        Sembuh,5,9,16,30
        """,
    "wide with regions and series": """
        Provinsi,Status,8/13/21,8/14/21,8/15/21
        Aceh,Positif,1,2,3
        ,Sembuh,0,0,1
        Riau,Positif,110,125,140
        ,Sembuh,5,9,16
        """,
    "spellings that differ": """
        Provinsi,Status,8/13/21,8/14/21,8/15/21
        Aceh,SEMBUH,0,0,1
        Riau.,Positif,110,125,140
        RIAU,Sembuh,5,9,16
        """,
    "dates merged over series": """
        Provinsi,13 Agu 2021,,14 Agu 2021,,15 Agu 2021,
        ,Positif,Sembuh,Positif,Sembuh,Positif,Sembuh
        Aceh,1,0,2,0,3,1
        Riau,110,5,125,9,140,16
        """,
    "a row for each series": """
        date,type,value
        2021-08-13,confirmed,110
        2021-08-13,recovered,5
        2021-08-14,recovered,9
        2021-08-14,confirmed,125
        2021-08-15,confirmed,140
        2021-08-15,recovered,16
        """,
    "spaces": """
        date        confirmed  recovered
        2021-08-13        110          5
        2021-08-14        125          9
        2021-08-15        140         16
        """,
    "markdown": """
        | date | confirmed | recovered |
        |---|---|---|
        | 2021-08-13 | 110 | 5 |
        | 2021-08-14 | 125 | 9 |
        | 2021-08-15 | 140 | 16 |
        """,
    "remarks with commas and line breaks": """
        sep=,
        date,confirmed,recovered,remark
        2021-08-13,110,5,late, from the lab
        2021-08-14,125,9,"two
        lines"
        2021-08-15,140,16
        2021-08-16,,,
        """,
}
PANEL = """
    tanggal,provinsi,total kasus,penduduk
    2021-08-13,Riau,110,6000
    2021-08-13,Kepulauan Riau,20,2000
    2021-08-13,Indonesia,130,8000
    2021-08-13,Aceh,,
    2021-08-14,Riau,125,6000
    2021-08-14,Kepulauan Riau,21,2000
    2021-08-14,Indonesia,146,8000
    ,Sumber: dinkes
    """
WIDE = """
    Province/State,Country/Region,Lat,Long,1/22/20,1/23/20,1/24/20
    ,Malaysia,4.2,101.9,0,1,3
    ,Indonesia,-0.78,113.9,2,4,9
    """


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout):
    where = {"provinsi": "riau"} if "Aceh" in LAYOUTS[layout] else {}
    cases = read(LAYOUTS[layout], where=where, first_date="2021-08-13")
    assert cases.frame[["confirmed", "recovered"]].to_numpy().tolist() == RIGHT
    assert str(cases.frame["date"][0].date()) == "2021-08-13"
    assert cases.findings == []


def test_rows_are_those_of_the_file(read):
    assert list(read(LAYOUTS["titles, notes and a sum"]).frame["row"]) == [7, 9, 11]
    assert list(read(LAYOUTS["remarks with commas and line breaks"]).frame["row"]) == [3, 4, 6]
    (finding,) = read(LAYOUTS["on its side"].replace(",9,", ",x,")).findings
    assert (finding.row, finding.series, str(finding.date)) == (3, "recovered", "2021-08-14")


def test_a_wide_file_must_say_what_it_counts(read, refusal):
    where = {"Country/Region": "Indonesia"}
    assert "wide_series" in refusal(WIDE, "data.csv", where=where)
    daily = read(WIDE, where=where, wide_series="new_confirmed")
    assert list(daily.frame["confirmed"]) == [2, 6, 15]
    named = read(WIDE, "time_series_covid19_deaths_global.csv", where=where)
    assert list(named.frame["deaths"]) == [2, 4, 9]


def test_many_regions_need_where(read, refusal):
    assert 'where: {provinsi: "Aceh"}' in refusal(PANEL)
    assert "Did you mean 'Riau'" in refusal(PANEL, where={"provinsi": "Riua"})
    assert "Did you mean 'provinsi'" in refusal(PANEL, where={"propinsi": "Riau"})
    assert list(read(PANEL, where={"provinsi": "Riau"}).frame["confirmed"]) == [110, 125]


def test_a_row_with_a_misspelt_region_is_mentioned(read):
    rows = [f"2021-08-{day},{'Raiu' if day == 15 else 'Riau'},{day}" for day in range(11, 20)]
    cases = read("\n".join(["date,province,new_cases", *rows]), where={"province": "Riau"})
    assert "Row 6 has 'Raiu'" in str(joined(cases.notes))


@pytest.mark.parametrize("region_column", ["provinsi", None])
def test_one_bad_region_does_not_lose_the_others(write, region_column):
    panel = read_panel(write(PANEL), TableOptions(), region_column, ["indonesia"], "cases.csv")
    assert list(panel) == ["Aceh", "Kepulauan Riau", "Riau"]
    assert isinstance(panel["Aceh"], WabahError)
    assert str(panel["Aceh"]).startswith("cases.csv, Aceh")
    assert (list(panel["Riau"].frame["confirmed"]), panel["Riau"].population) == ([110, 125], 6000)


def test_regions_that_write_in_ways_of_their_own(write):
    content = """
        date;region;total cases
        13/08/2021;Riau;1.110
        14/08/2021;Riau;1.125
        08/13/2021;Aceh;7
        08/14/2021;Aceh;9
        08/13/2021;Bali;1.5
        08/14/2021;Bali;1.625
        """
    panel = read_panel(write(content), TableOptions(), "region", [])
    assert list(panel["Riau"].frame["date"]) == list(panel["Aceh"].frame["date"])
    assert list(panel["Riau"].frame["confirmed"]) == [1110, 1125]
    assert "decimal_mark" in str(panel["Bali"])


def test_a_misspelt_exclusion_is_refused(write):
    with pytest.raises(WabahError, match=r"exclude.*Did you mean 'Indonesia'"):
        read_panel(write(PANEL), TableOptions(), None, ["Indonesa"])


def test_an_unquoted_thousands_comma_does_not_shift_counts(read):
    cases = read("""
        date,confirmed,recovered
        2021-08-13,990,5
        2021-08-14,1,005,9
        2021-08-15,"1,020",16
        """)
    assert list(cases.frame["confirmed"]) == [990, 1020]
    assert [(f.check, f.row) for f in cases.findings] == [("unreadable", 3)]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "empty"),
        ("date,confirmed\n", "no rows follow"),
        ("2021-08-13,110\n2021-08-14,125\n", "no header row"),
        ("No,positif\n1,110\n2,125\n", 'columns: {day: "HEADER"}'),
        ("date,confirmed\nkemarin,110\n", "row 2: 'kemarin'"),
        ('date,cases,note\n2021-08-13,1,"a\n2021-08-14,2,b\n', "row 2: a quotation mark"),
        ("date,cases,deaths\n2021-08-13,9,1\ndate,deaths,cases\n2021-08-14,1,12\n", "row 3: a sec"),
        ("<html><table><tr><td>1", "web page"),
    ],
)
def test_refusals_name_the_cause(refusal, content, said):
    assert said in refusal(content)


def test_a_window_without_rows(refusal):
    message = refusal(LAYOUTS["spaces"], start="2022-01-01")
    assert "from 2021-08-13 to 2021-08-15" in message
