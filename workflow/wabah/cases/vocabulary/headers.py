"""What a header means, in Indonesian or English."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from wabah.tables.series import ACTIVE, CASES, DEATHS, RECOVERED, SERIES, VACCINATED

Kind = Literal["daily", "total"]
# Words that may mean the people ill now, or something else.
IN_CARE, INFECTED = "in care", "infected"
CALENDAR_ROLES = ("date", "day", "week", "month", "quarter", "year")
COUNT_ROLES = (*SERIES, IN_CARE, INFECTED)

# Earlier roles win: "kasus meninggal" is deaths, and "confirmed deaths" too.
_ROLE_WORDS = {
    "date": "date dates tanggal tgl tangal datetime timestamp waktu time periode period "
    "periodid periodname periodcode",
    DEATHS: "deaths death dead died deceased fatalities killed meninggal kematian mati wafat",
    RECOVERED: "recovered recoveries recovery recover recovers cured discharged healed "
    "sembuh kesembuhan pulih",
    VACCINATED: "vaccinated vaccination vaccinations vaccine vaccines vaksin vaksinasi "
    "divaksin tervaksin divaksinasi tervaksinasi",
    ACTIVE: "active aktif",
    IN_CARE: "dirawat perawatan rawat",
    INFECTED: "infected infectious infective sick ill sakit terinfeksi infeksi terjangkit",
    CASES: "confirmed confirm positive positives positif konfirmasi terkonfirmasi "
    "infections incidence cases case kasus penderita notifications",
    "population": "population populasi penduduk pop popdata",
    "region": "location lokasi region wilayah daerah province provinsi propinsi prov kabupaten "
    "kab kota kabkota kecamatan kelurahan desa puskesmas city regency district state county "
    "country negara entity place kec kel pkm distrik subdistrict village municipality "
    "organisationunitname orgunitname",
    "week": "week weeks minggu pekan epiweek eweek weekofyear "
    "isoweek mmwrweek yearweek weeknum woy wk mg mgg semana",
    "month": "month months bulan bln yearmonth mes",
    "quarter": "quarter triwulan kuartal tw semester",
    "year": "year years tahun thn yr epiyear isoyear mmwryear ano anio",
    "day": "day days hari",
}
_CUMULATIVE = (
    "cumulative cum cumul kumulatif komulatif kumulasi akumulasi akumulatif kum running ytd"
)
_DISEASES = (
    "covid corona dbd dengue dhf berdarah tb tbc tuberkulosis tuberculosis malaria influenza flu "
    "campak measles diare cholera kolera chikungunya leptospirosis difteri pneumonia ispa plague"
)
# The names of each, for telling one disease's column from another's.
_NAMES_OF_DISEASES = (
    "covid corona, dbd dengue dhf dd dss, tb tbc tuberkulosis tuberculosis, malaria, influenza flu "
    "ili, campak measles, diare diarrhea diarrhoea awd, cholera kolera, chikungunya cikungunya, "
    "leptospirosis, difteri diphtheria, pneumonia pnemonia ispa ari, plague pes, tifoid typhoid "
    "tifus, disentri dysentery, pertusis pertussis, afp polio, ghpr rabies, antraks anthrax, "
    "tetanus, hepatitis jaundice, hfmd, meningitis, hiv aids, kusta leprosy, zika, mpox, rubella, "
    "mumps gondongan, varicella varisela chickenpox cacar, sifilis syphilis, filariasis, rsv, "
    "ebola, frambusia yaws, skabies scabies, cacingan kecacingan, konjungtivitis, trachoma, "
    "gonore gonorrhea, lassa, marburg, nipah, lyme, chagas, typhus, mers, norovirus, rotavirus"
)
_DISEASE_ENDING = re.compile(r"(?!diagn|progn)[a-z]{3,}(?:osis|iasis|itis)|[a-z]+pox")
_DAILY = (
    "new daily weekly monthly baru harian mingguan bulanan penambahan tambahan pertambahan "
    "tambah increase incidence today yearly annual tahunan"
)
_FILLER = (
    "jumlah jml jlh banyak banyaknya number num no count counts of the in to by data orang jiwa "
    "pasien patients people persons individu yang di dalam masih sedang telah sudah dunia ke "
    "reported report reporting rep laporan lapor pelaporan dilaporkan current currently "
    "virus demam nama name t n total totals"
)
_SUBGROUPS = (
    "inap jalan male female laki perempuan pria wanita anak lansia age usia umur impor imported "
    "lokal asymptomatic"
)
# Beside a word for cases, these name the rest of them: "Kasus Non Balita", "Kasus Tanpa Gejala".
_OTHER_GROUPS = r"\b(?:non|tanpa gejala|tidak bergejala|rumah sakit)\b"
# Words that make a column something other than a count of all cases.
_OTHER = (
    "per rate ratio rasio percent percentage pct persen persentase tingkat laju growth factor "
    "density kepadatan million juta thousand ribu ribuan smoothed average avg mean rata rerata ma "
    "cfr excess suspek suspect suspected probable probabel odp pdp otg kontak negatif negative "
    "test tests tes tested spesimen icu rumah hospital hosp isolasi zone level iso code "
    "kode id predicted prediksi forecast model estimasi estimated target sasaran booster "
    "symptoms gejala non tidak belum not kemarin yesterday lahir birth susceptible rentan "
    f"sehat exposed terpapar reproduction hujan rain rainy {_SUBGROUPS}"
)
_PHRASES = {
    r"\b(?:s d|sd|sampai|hingga)(?: dengan)? (?:hari|minggu|bulan) ini\b|\bto date\b": "kumulatif",
    r"\bper ?(?:hari|day|minggu|week|bulan|month|tahun|year)\b": "harian",
    r"\b(?:hari|minggu|bulan) ini\b": "harian",
    r"\bsaat ini\b|\bcovid ?19\b|\b[sirdv] t\b|\b(?:dd|mm|yy|yyyy)\b|^per\b": "",
    r"\b(?:dosis|dose) (?:1|i|pertama)\b|\bfirst dose\b|(?<=vaksinasi) 1\b|(?<=vaksin) 1\b": "",
    r"\biso (week|year)\b|\b(minggu|pekan|tahun|week|year) iso\b": r"\1\2",
    r"\bangka (?:kematian|kesembuhan)\b": "rate",
    r"\b(total|new|daily|cum)(cases|deaths|confirmed|recovered)\b": r"\1 \2",
}
_SECOND_BEST = {"vaccinations", "weekly", "monthly", "mingguan", "bulanan"}
_VALUE_HEADERS = (
    "value values nilai jumlah jml count total n number cases kasus banyaknya frekuensi kejadian "
    "countvalue"
)
NO_COUNT = re.compile(
    r"(?i)(?<![a-z])(?:id|nomor|kode|code|rt|rw|lat|latitude|long?|longitude|lng|hp|telp|umur|usia"
    r"|age)(?![a-z])|^no\W*$|^no\W+(?!of)|^#?$"
)
_WEEK = r"(?:weeks?|wk|years?|minggu|pekan|mgg?|tahun)"
_CALENDARS = {
    "iso": rf"\biso ?(?:8601 )?{_WEEK}|\b{_WEEK} iso\b",
    "epi": rf"\b(?:epi(?:d[a-z]*)?|cdc) ?{_WEEK}|\b(?:weeks?|minggu|pekan|mgg?) (?:ke )?epi(?:d|\b)"
    r"|\bsem(?:ana)? epi"
    rf"|\b(?:mmwr|eweek)|^(?:\d+ ?|{_WEEK} (?:ke )?)?(?:me|ew|se)(?: ke| no)?[ \d]*$",
}
_LETTERS = {"t": "day", "i": INFECTED, "r": RECOVERED, "d": DEATHS, "n": "population"}
_ROLES = {role: set(words.split()) for role, words in _ROLE_WORDS.items()}
_KNOWN = set(f"{_CUMULATIVE} {_DAILY} {_FILLER} {_DISEASES}".split()).union(*_ROLES.values())


@dataclass(frozen=True)
class Meaning:
    role: str
    kind: Kind | None
    sure: bool  # every word of the header is understood
    letter: bool = False  # a compartment's letter, as in I or R(t)
    # "Total" may also be a sum over places or sexes, whereas "cumulative" is one over time.
    merely_total: bool = False
    qualifier: frozenset[str] = frozenset()  # the words that may name a place
    names_place: bool = False  # they surely do, as in "Kota Sari" or "(Jakarta)"


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Text without the differences that people do not mean: case, spacing, accents, a stop."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("\u2019", "'"))
    visible = (c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join("".join(visible).replace("_", " ").split()).rstrip(".:")


def is_among(header: str, names: Iterable[str]) -> bool:
    """Whether one of the names is this header, as `folded` compares them."""
    return folded(header) in map(folded, names)


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning | None:
    if "%" in header or len(header) > 200:
        return None
    text = folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-zA-Z])(?=\d)", " ", header))
    if letter := re.fullmatch(r"([tirdn]) ?(?:\(t\))?", text):
        return Meaning(_LETTERS[letter[1]], None, sure=False, letter=True)
    text = " ".join(re.findall(r"[^\W_]+", text))
    for phrase, plain in _PHRASES.items():
        text = re.sub(phrase, plain, text)
    words = set(text.split())
    roles = [role for role in _ROLES if words & _ROLES[role]]
    if not roles or words.intersection(_OTHER.split()):
        return None
    if len({DEATHS, RECOVERED, VACCINATED, ACTIVE}.intersection(roles)) > 1:
        return None
    kind: Kind | None = None
    if cumulative := bool(words.intersection(_CUMULATIVE.split())):
        kind = "total"
    elif words.intersection(_DAILY.split()):
        kind = "daily"
    elif words & {"total", "totals"}:
        kind = "total"
    role = CASES if roles[0] == INFECTED and (kind or CASES in roles) else roles[0]
    if role == "region" and kind:
        return None
    # Doses and weekly sums give way to a column of people, or of days, where there is one.
    qualifier = frozenset((words - _KNOWN) | (words & _ROLES["region"]))
    bracketed = words_of(" ".join(re.findall(r"\(([A-Z][a-z][^)]*)\)", header)))
    return Meaning(
        role,
        kind,
        sure=words <= _KNOWN and not words & _SECOND_BEST,
        merely_total=kind == "total" and not cumulative,
        qualifier=qualifier,
        names_place=bool(qualifier & (_ROLES["region"] | {"nasional", "national", *bracketed})),
    )


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", folded(text))


def calendar_in(text: str) -> str:
    """The value of `weeks` that a header, a title or a week's label names; "" for none."""
    plain = " ".join(words_of(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)))
    return next((name for name, form in _CALENDARS.items() if re.search(form, plain)), "")


def names_series(text: str) -> bool:
    meaning = meaning_of(text)
    return meaning is not None and meaning.role in COUNT_ROLES


def names_disease(text: str) -> bool:
    return bool(set(words_of(text)).intersection(_DISEASES.split()))


def diseases_in(text: str) -> set[str]:
    words = set(words_of(folded(text).replace("demam berdarah", "dbd")))
    words = {word.rstrip("0123456789") for word in words}
    known = {names for names in _NAMES_OF_DISEASES.split(", ") if words.intersection(names.split())}
    return known or {word for word in words if _DISEASE_ENDING.fullmatch(word)}


def names_some_cases(header: str) -> bool:
    """Cases of any group, such as "Kasus Impor", or just the group."""
    words = words_of(header)
    rest = [word for word in words if word not in _SUBGROUPS.split() and word != "rawat"]
    meaning = meaning_of(re.sub(_OTHER_GROUPS, "", " ".join(rest)))
    is_group = bool(words) and not rest and not NO_COUNT.search(header)
    return is_group or bool(meaning and meaning.role == CASES)


def names_unknown_group(header: str) -> bool:
    """The cases whose sex or age was not recorded."""
    rest, found = re.subn(r"\b(?:unknown|unk|other|tidak diketahui|lainnya)\b", "", folded(header))
    return bool(found) and (not rest.strip() or names_some_cases(rest))


def are_counted_apart(header: str, other: str) -> bool:
    """As health offices count relapses beside new cases, and hospitals' beside clinics'."""
    pairs = (
        ("baru|new", "kambuh|relaps"),
        ("pne?umonia", "pne?umonia berat"),
        ("puskesmas|pkm", "rumah sakit"),
    )
    return any(re.search(a, folded(header)) and re.search(b, folded(other)) for a, b in pairs)


def names_number(header: str) -> bool:
    """Such as "Value" or "Number reported", which do not say what they count."""
    words = set(words_of(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)))
    values = set(_VALUE_HEADERS.split()) - _ROLES[CASES] | {"banyak"}
    return bool(words & values) and words <= values.union(_FILLER.split())


def names_all_cases(header: str) -> bool:
    return not {"semua", "seluruh", "seluruhnya", "keseluruhan", "all"}.isdisjoint(words_of(header))


def names_rate(text: str) -> bool:
    rates = r"\b(?:rate|ir|cfr|persen\w*|percent\w*|per 10+|angka kesakitan)\b"
    return "%" in text or bool(re.search(rates, " ".join(words_of(text))))


def names_value(header: str) -> bool:
    """A header that says no more than that the column holds the table's numbers."""
    return folded(header) in _VALUE_HEADERS.split()


def spelt_out(labels: list[str]) -> dict[str, str]:
    """Health offices head their columns P (or K) and M, for penderita (kasus) and meninggal."""
    letters = {folded(label): label for label in labels}
    cases = [letters[letter] for letter in "pk" if letter in letters]
    if "m" not in letters or len(cases) != 1 or "l" in letters:
        return {}
    return {cases[0]: "penderita", letters["m"]: "meninggal"}
