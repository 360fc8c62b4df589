"""Words for the parts of a whole: sexes, ages, places within places, and their total."""

import re
from itertools import pairwise

from wabah.cases.vocabulary.headers import folded, words_of

SUMMARY = re.compile(
    # "Rata" before another word begins the name of a village.
    r"\b(?:(?:sub)?total|jumlah|jml|sum|rata(?! (?!rata)[a-z])|rerata|average|mean|median|maks"
    r"|max|min)\b",
    re.I,
)
QUARTER = re.compile(
    r"\b(?:triwulan|tribulan|caturwulan|kuartal|quarter|semester|(?:tw|smt|q)\W?[\div]+\b)", re.I
)
_SUBTOTAL = r"(?:sub\W?)?(?:total|jumlah|jml|jlh)"
_RATE = (
    r"angka kesakitan|(?:incidence|fatality) rate|per 100\W?000|persentase|^(?:ir|cfr)\W*$"
    r"|(?<!\d)(?<!\d )%"  # "90-94%" names a group
)
WHOLE = (
    r"(?:grand )?total|jumlah|jml|jlh|sum|semua|seluruhnya|keseluruhan|all|both|overall"
    r"|l ?[+&] ?p|lp|laki[- ]laki (?:\+|&|dan) perempuan|m ?\+ ?f"
)
SEX = r"laki[- ]laki|laki|perempuan|pria|wanita|lk|pr|l|p|females?|males?|women|men"
_UNIT = r"(?: ?(?:tahun|thn|th|years?|yrs?|y|bulan|bln|hari|hr)\b)?"
AGE = rf"(?:[<>\u2264\u2265]=? ?\d\d?|\d\d? ?(?:-|\u2013|to|s\W?d) ?\d\d?|\d\d ?\+){_UNIT}"

_PERIOD_WORDS = {
    1: "day daily hari harian",
    7: "week weekly minggu mingguan",
    30: "month monthly bulan bulanan",
    91: "quarter quarterly triwulan triwulanan",
    365: "year yearly annual tahun tahunan",
}
PERIOD_LENGTHS = {word: days for days, words in _PERIOD_WORDS.items() for word in words.split()}

_PLACES = (
    "country negara",
    "province provinsi propinsi prov state",
    "kabupaten kab kota kabkota regency city county district municipality",
    "kecamatan kec distrik subdistrict",
    "puskesmas pkm",
    "kelurahan kel desa village",
)


def is_whole(label: str) -> bool:
    text = " ".join(word for word in folded(label).split() if place_level(word) is None)
    words = r"(?: (?:sexes|umur|usia|total|semua|seluruhnya|keseluruhan|kasus|cases))?"
    return bool(
        re.fullmatch(f"(?:{WHOLE}){words}|(?:semua|seluruh|all)(?!.*(?:other|lain))(?: .*)?", text)
    )


def names_total(label: str) -> bool:
    """Of all or of some, as "Sub Total Utara" and "Utara Total" are."""
    text = folded(label)
    is_named = is_whole(label) or re.search(rf"^{_SUBTOTAL}\b|\b{_SUBTOTAL}$", text)
    return bool(is_named) and not re.search(_RATE, text)


def names_sum(label: str) -> bool:
    """A row that is worked out from others: their total, their mean or their rate."""
    return names_total(label) or bool(SUMMARY.fullmatch(label) or re.search(_RATE, folded(label)))


def is_unnamed(label: str) -> bool:
    """As programs write a missing name. Case matters, since Nan is a province of Thailand."""
    forms = r"[-\u2013?]*|NA|#?N/A|n/a|NaN|nan|NULL|null|None|<NA>|\(blank\)"
    return bool(re.fullmatch(forms, label))


def names_country(label: str) -> bool:
    return folded(label) in ("nasional", "national", "nationwide", "indonesia")


def names_age(header: str) -> bool:
    words = {"age", "ages", "agegroup", "umur", "usia", "edad", "idade", "etaria"}
    return bool(words.intersection(words_of(header)))


def names_sex_or_age(header: str) -> bool:
    sex = re.search(r"\b(?:sexo?|gender|(?:jenis)?kelamin|jk|l/p)\b", folded(header))
    return bool(sex) or names_age(header)


def are_sexes(labels: list[str]) -> bool:
    parts = {folded(label) for label in labels if label and not is_whole(label)}
    return parts == {"m", "f"} or (len(parts) == 2 and all(re.fullmatch(SEX, p) for p in parts))


def are_ages(labels: list[str]) -> bool:
    parts = [folded(label) for label in labels if label and not is_whole(label)]
    return len(parts) > 1 and all(re.fullmatch(AGE, part) for part in parts)


def overlapping_ages(labels: list[str]) -> tuple[str, str] | None:
    """Two age groups that share more than a bound, as <5 and 0-14 do."""
    spans = sorted((span, label) for label in labels if (span := _age_span(folded(label))))
    for (one, younger), (other, older) in pairwise(spans):
        if other[0] < one[1]:
            return younger, older
    return None


def _age_span(label: str) -> tuple[int, int] | None:
    if not re.fullmatch(AGE, label) or re.search("b[ul]|h[ar]", label.replace("tahun", "")):
        return None
    ages = [int(number) for number in re.findall(r"\d+", label)]
    if len(ages) == 2:
        return ages[0], ages[1]
    return (0, ages[0]) if label[0] in "<\u2264" else (ages[0], 200)


def place_level(header: str) -> int | None:
    """0 for a country, and more for each smaller kind of place."""
    words = set(words_of(re.sub(r"(?i)sub\W", "sub", header)))
    levels = [level for level, names in enumerate(_PLACES) if words.intersection(names.split())]
    return max(levels, default=None)
