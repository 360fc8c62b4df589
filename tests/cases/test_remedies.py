"""Every refusal's remedy, followed as it is printed, gives the right table."""

import json
import re

import pytest
import yaml

from office_tables import printed_remedies
from wabah.cases.reader import read_cases
from wabah.config.remedies import TableSetting, remedies_in, settings_of
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Place
from wabah.messages.stored import from_json, to_json

RISING, WAVY = [212, 260, 301, 377], [30, 12, 41, 9, 27, 18]


def yearly(header, counts):
    return "\n".join([f"tahun,{header}", *(f"{2018 + n},{c}" for n, c in enumerate(counts))])


def daily(header, *columns):
    rows = enumerate(zip(*columns, strict=True), 13)
    return "\n".join([f"date,{header}", *(f"2021-08-{n},{','.join(map(str, r))}" for n, r in rows)])


def split(header, parts):
    rows = [f"{2018 + n},{label},{c * k}" for n, c in enumerate(WAVY) for label, k in parts.items()]
    return "\n".join([f"tahun,{header},kasus", *rows])


PATIENTS = """
    tanggal,umur,trombosit,hasil
    2024-02-07,24,90000,Positif
    2024-02-07,31,180000,Negatif
    2024-02-09,8,75000,Positif
    """
SINCE_JANUARY = [f"{2022 + n // 12},{n % 12 + 1},{2 ** (n % 12)}" for n in range(15)]
LATE = [f"{2022 if day > 20 else 2021}-08-{day:02},{day}" for day in range(1, 24)]

# The table, the remedy to take at each refusal, and the last total of cases.
REFUSALS = {
    "rising counts": (yearly("kasus", RISING), [0], sum(RISING)),
    "rising totals": (yearly("kasus", RISING), [1], 377),
    "rising, headed total": (yearly("total kasus", RISING), [0], sum(RISING)),
    "an unknown header": (yearly("x", WAVY), [0], sum(WAVY)),
    "an unknown header over rising counts": (yearly("x", RISING), [0, 0], sum(RISING)),
    "an unknown header over daily counts": (daily("x", WAVY * 2), [0], 2 * sum(WAVY)),
    "a code before the counts": (daily("kode,jumlah", [14] * 4, RISING), [0], 377),
    "two columns": (daily("positif,konfirmasi", RISING, range(4)), [0], 377),
    "two diseases": (yearly("kasus dbd,kasus malaria", [f"{n},{n + 1}" for n in WAVY]), [0], 137),
    "two places": (
        daily("Positif (Kota A),Positif (Kota B),Aktif (Kota B)", RISING, *[range(4)] * 2),
        [0],
        377,
    ),
    "one of several regions": (split("kota", {"A": 1, "B": 2}), [0], sum(WAVY)),
    "the sum of several regions": (split("kota", {"A": 1, "B": 2}), [1], 3 * sum(WAVY)),
    "a sum among them": (split("kota", {"A": 1, "B": 2, "Nusa": 3}), [1], 3 * sum(WAVY)),
    "one of several diseases": (split("penyakit", {"DBD": 1, "TB": 2}), [0], sum(WAVY)),
    "a name with signs": (split('"Kab/Kota: nama"', {"A (x)": 1, "B": 2}), [0], sum(WAVY)),
    "ages that overlap": (split("umur", {"<5": 1, "0-14": 2}), [0], 2 * sum(WAVY)),
    "months across": (
        "Kasus dan kematian\nTahun,Jan,Feb,Mar,Apr,Mei,Jun\n2022,30,12,41,9,27,18",
        [0],
        sum(WAVY),
    ),
    "days across": (
        "Kota," + ",".join(f"2021-08-{n}" for n in range(13, 25)) + "\nA," + str(WAVY * 2)[1:-1],
        [0, 0],
        2 * sum(WAVY),
    ),
    "since January": ("\n".join(["tahun,bulan,kasus", *SINCE_JANUARY]), [0], 2048 + 4),
    "hidden counts": (daily("new cases", ["<5", 7, "1 to 4", 12, "<5"]), [0], 25),
    "patients": (PATIENTS, [1, 0], 2),
    "all patients": (PATIENTS, [1, 1], 3),
    "the order of dates": ("date,kasus baru\n01/01/2021,5\n01/02/2021,9\n01/03/2021,2", [0], 16),
    "the decimal mark": ("date;confirmed\n2021-08-13;1.5\n2021-08-14;1.625", [0], 1625),
    "a date that stands twice": (
        "date,new cases\n2021-08-13,5\n2021-08-13,6\n2021-08-14,1\n2021-08-14,2",
        [0],
        8,
    ),
    "a year without reports": ("\n".join(["date,new cases", *LATE]), [0], 276),
}


def refusals(said):
    return "\n".join(line for line in said.splitlines() if not line.startswith(("note:", "warn")))


@pytest.mark.parametrize("name", REFUSALS)
def test_a_remedy_gives_the_right_table(write, check, name):
    content, choices, total = REFUSALS[name]
    path, flags, settings = write(content, "data.csv"), [], {}
    for choice in choices:
        status, _, said = check(path, *flags)
        assert status == 1
        remedy = printed_remedies(refusals(said))[choice]
        flags = [*remedy] if remedy[0] == "--column" and flags[:1] == remedy[:1] else flags + remedy
        settings |= yaml.safe_load(re.findall(r"`([^`]+)` \(--", refusals(said))[choice])
    status, table, said = check(path, *flags)
    assert (status, table["confirmed"].iloc[-1]) == (0, total), said
    in_config = read_cases(path, TableOptions(**settings)).require_usable()
    assert in_config.frame["confirmed"].iloc[-1] == total


def test_a_refusal_holds_its_remedies_as_values_also_after_it_was_stored(read):
    with pytest.raises(WabahError) as refused:
        read(split('"Kab/Kota: nama"', {"A (x)": 1, "B": 2}))
    stored = from_json(json.loads(json.dumps(to_json(refused.value.message))))
    assert stored.place == Place(file="cases.csv")
    assert [*map(settings_of, remedies_in(stored))] == [
        [TableSetting("where", "A (x)", entry="Kab/Kota: nama")],
        [TableSetting("sum_over", "Kab/Kota: nama")],
    ]


@pytest.mark.parametrize("name", REFUSALS)
def test_a_refusal_in_indonesian_has_the_same_remedies_and_no_english(write, check, name):
    path = write(REFUSALS[name][0], "data.csv")
    english, indonesian = (check(path, "--language", code)[2] for code in ("en", "id"))
    assert printed_remedies(indonesian) == printed_remedies(english) != []
    assert not re.findall(r"(?i)\b(?:the|is|was|with|or|and|set|row|error|note)\b", indonesian)
