from itertools import accumulate

import numpy as np
import pytest

from wabah.cases.trends import trend_of
from wabah.cases.vocabulary.headers import meaning_of

DAILY = [5, 8, 3, 12, 9, 15, 4, 11, 20, 7]
TOTAL = list(accumulate(DAILY))


def table(**columns):
    rows = enumerate(zip(*columns.values(), strict=True), 1)
    lines = [f"2021-08-{day:02}," + ",".join(map(str, cells)) for day, cells in rows]
    return "\n".join(["date," + ",".join(columns), *lines])


@pytest.mark.parametrize(
    ("header", "role", "kind"),
    [
        ("KONFIRMASI", "confirmed", None),
        ("Total Cases", "confirmed", "total"),
        ("TotalCases", "confirmed", "total"),
        ("Total Kasus Harian", "confirmed", "daily"),
        ("Kasus s.d. hari ini", "confirmed", "total"),
        ("Kasus per hari", "confirmed", "daily"),
        ("Infected total", "confirmed", "total"),
        ("new_deaths", "deaths", "daily"),
        ("Kasus Meninggal Dunia (orang)", "deaths", None),
        ("jumlah_sembuh_kum", "recovered", "total"),
        ("Positif Aktif", "active", None),
        ("Dalam Perawatan", "in care", None),
        ("Vaksin Dosis 1", "vaccinated", None),
        ("Jumlah penduduk [N]", "population", None),
        ("Populasi sembuh", "recovered", None),
        ("Tanggal (dd/mm/yyyy)", "date", None),
        ("Kabupaten/Kota", "region", None),
    ],
)
def test_known_headers(header, role, kind):
    meaning = meaning_of(header)
    assert (meaning.role, meaning.kind, meaning.sure) == (role, kind, True)


@pytest.mark.parametrize(
    "header",
    ["Total Cases per Million", "Case Fatality Rate", "new_cases_smoothed", "Sembuh (%)", "Rt",
     "Kasus Suspek", "PDP Meninggal", "Population Density", "Rumah Sakit", "Sembuh + Meninggal"],
)  # fmt: skip
def test_headers_of_other_things(header):
    assert meaning_of(header) is None


@pytest.mark.parametrize("values", [DAILY, TOTAL])
@pytest.mark.parametrize("header", ["kasus", "confirmed"])
def test_the_values_say_daily_or_total(read, header, values):
    cases = read(table(**{header: values}))
    assert list(cases.frame["confirmed"]) == TOTAL
    assert ("daily count" if values is DAILY else "running total") in str(cases.notes[0])


def test_noisy_counts_are_never_taken_for_the_other_kind():
    random = np.random.default_rng(4)
    for _ in range(300):
        days, level = np.arange(random.integers(20, 90)), 10 ** random.uniform(0.5, 4)
        mean = level * np.exp(-(((days - random.uniform(0, len(days))) / 25) ** 2))
        daily = random.negative_binomial(10, 10 / (10 + mean)).astype(float)
        total = 50 + daily.cumsum()
        total[random.choice(days, 3)] *= [10, 0.1, 0]
        assert not trend_of([daily]).like_total or daily.sum() < 10
        assert not trend_of([total]).like_daily


def test_a_smooth_wave_is_daily(read):
    wave = [round(1000 * np.exp(-(((day - 22) / 9) ** 2))) for day in range(30)]
    assert read(table(kasus=wave)).frame["confirmed"].iloc[-1] == sum(wave)


def test_a_sparse_column_follows_its_neighbours(read):
    deaths = [0, 0, 0, 0, 0, 0, 0, 0, 1, 1]
    assert read(table(positif=DAILY, meninggal=deaths)).frame["deaths"].iloc[-1] == 2
    assert read(table(positif=TOTAL, meninggal=deaths)).frame["deaths"].iloc[-1] == 1


def test_a_column_that_shows_neither_is_asked_about(read, refusal):
    content = table(kasus=[100, 99, 103, 101, 104, 102])
    assert "`counts: daily`" in refusal(content)
    assert read(content, counts="daily").frame["confirmed"].iloc[-1] == 609


def test_daily_counts_before_start_are_in_the_total(read):
    assert read(table(new_cases=DAILY), start="2021-08-04").frame["confirmed"][0] == TOTAL[3]


def test_a_total_without_a_name_is_known_by_its_rises(read):
    cases = read(table(kasus_baru=DAILY, Kumulatif=[500 + n for n in TOTAL]))
    assert cases.frame["confirmed"][0] == 505


def test_two_columns_for_one_series(read, refusal):
    content = table(positif=TOTAL, konfirmasi=[2 * n for n in TOTAL])
    assert 'columns: {confirmed: "positif"}' in refusal(content)
    assert read(content, columns={"confirmed": "KONFIRMASI"}).frame["confirmed"][0] == 10
    assert "Did you mean 'positif'" in refusal(content, columns={"confirmed": "positf"})


def test_parts_are_not_taken_for_the_whole(refusal):
    assert "no column of counts" in refusal(table(kasus_utara=TOTAL, kasus_selatan=TOTAL))


def test_a_series_can_be_left_out(read):
    cases = read(table(positif=TOTAL, sembuh=[0] * 10), columns={"recovered": ""})
    assert list(cases.frame) == ["day", "date", "confirmed", "row"]


def test_active_cases(read):
    recovered = [0, 0, 0, *TOTAL[:-3]]
    active = [a - b for a, b in zip(TOTAL, recovered, strict=True)]
    totals = {"positif": TOTAL, "sembuh": recovered}
    for extra in (
        {},
        {"dirawat": active},
        {"dirawat": [n // 4 for n in active]},
        {"aktif": np.diff(active, prepend=0)},
    ):
        assert list(read(table(**totals, **extra)).frame["active"]) == active
    assert list(read(table(dirawat=active)).frame) == ["day", "date", "active", "row"]
    assert "active" not in read(table(positif=TOTAL, meninggal=[0] * 10)).frame


def test_r_is_recovered_only_beside_i(read):
    assert "recovered" not in read(table(cases=TOTAL, R=[1.1] * 10)).frame
    assert list(read(table(S=TOTAL[::-1], I=DAILY, R=TOTAL)).frame["recovered"]) == TOTAL


def test_population(read):
    content = table(positif=TOTAL, penduduk=["6.493.603", *[""] * 9])
    assert read(content).population == 6493603
    assert read(content, population=1000).population == 1000
