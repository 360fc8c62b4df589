"""What a header means, in Indonesian or English."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

Kind = Literal["daily", "total"]
TIME_ROLES = ("date", "day", "week", "month", "year")

# Earlier roles win: "kasus meninggal" is deaths, and "confirmed deaths" too.
_ROLE_WORDS = {
    "date": "date dates tanggal tgl tangal datetime timestamp waktu time periode period",
    "deaths": "deaths death dead died deceased fatalities meninggal kematian mati wafat",
    "recovered": "recovered recoveries recovery recover recovers cured discharged healed "
    "sembuh kesembuhan pulih",
    "vaccinated": "vaccinated vaccination vaccinations vaccine vaccines vaksin vaksinasi "
    "divaksin tervaksin divaksinasi tervaksinasi",
    "active": "active aktif",
    "in care": "dirawat perawatan rawat",
    "infected": "infected infectious infective sick ill sakit terinfeksi infeksi terjangkit",
    "confirmed": "confirmed confirm positive positives positif konfirmasi terkonfirmasi "
    "infections incidence cases case kasus penderita",
    "population": "population populasi penduduk pop popdata",
    "region": "location lokasi region wilayah daerah province provinsi propinsi prov kabupaten "
    "kab kota kabkota kecamatan kelurahan desa puskesmas city regency district state county "
    "country negara entity",
    "week": "week weeks minggu pekan epiweek",
    "month": "month bulan bln",
    "year": "year tahun thn",
    "day": "day days hari",
}
_CUMULATIVE = "cumulative cum cumul kumulatif komulatif kumulasi akumulasi akumulatif kum running"
_DAILY = (
    "new daily weekly monthly baru harian mingguan bulanan penambahan tambahan pertambahan "
    "tambah increase incidence today"
)
_FILLER = (
    "jumlah jml jlh banyak banyaknya number num no count counts of the in to by data orang jiwa "
    "pasien patients people persons individu yang di dalam masih sedang telah sudah dunia ke "
    "reported report reporting rep laporan lapor pelaporan dilaporkan current currently covid "
    "corona virus dbd dengue nama name t n total totals"
)
# Words that make a column something other than a count of all cases.
_OTHER = (
    "per rate ratio rasio percent percentage pct persen persentase tingkat laju growth factor "
    "density kepadatan million juta thousand ribu ribuan smoothed average avg mean rata rerata ma "
    "cfr excess suspek suspect suspected probable probabel odp pdp otg kontak negatif negative "
    "test tests tes tested spesimen icu rumah hospital hosp inap jalan isolasi male female laki "
    "perempuan pria wanita anak lansia age usia umur impor imported lokal zone level iso code "
    "kode id predicted prediksi forecast model estimasi estimated target sasaran booster "
    "symptoms gejala non tidak belum not kemarin yesterday lahir birth susceptible rentan "
    "sehat exposed terpapar reproduction"
)
_PHRASES = {
    r"\b(?:s d|sd|sampai|hingga)(?: dengan)? (?:hari|minggu|bulan) ini\b|\bto date\b": "kumulatif",
    r"\bper ?(?:hari|day|minggu|week|bulan|month)\b|\b(?:hari|minggu|bulan) ini\b": "harian",
    r"\bsaat ini\b|\bcovid ?19\b|\b[sirdv] t\b|\b(?:dd|mm|yy|yyyy)\b|^per\b": "",
    r"\b(?:dosis|dose) (?:1|i|pertama)\b|\bfirst dose\b|(?<=vaksinasi) 1\b|(?<=vaksin) 1\b": "",
    r"\b(total|new|daily|cum)(cases|deaths|confirmed|recovered)\b": r"\1 \2",
}
_SECOND_BEST = {"vaccinations", "weekly", "monthly", "mingguan", "bulanan"}
_LETTERS = {"t": "day", "i": "infected", "r": "recovered", "d": "deaths", "n": "population"}
_ROLES = {role: set(words.split()) for role, words in _ROLE_WORDS.items()}
_KNOWN = set(f"{_CUMULATIVE} {_DAILY} {_FILLER}".split()).union(*_ROLES.values())


@dataclass(frozen=True)
class Meaning:
    role: str
    kind: Kind | None
    sure: bool  # every word of the header is understood
    letter: bool = False  # a compartment's letter, as in I or R(t)


def folded(text: str) -> str:
    """Text without the differences that people do not mean: case, spacing, accents, a stop."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("\u2019", "'"))
    visible = (c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join("".join(visible).replace("_", " ").split()).rstrip(".:")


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
    if len({"deaths", "recovered", "vaccinated", "active"}.intersection(roles)) > 1:
        return None
    kind: Kind | None = None
    if words.intersection(_CUMULATIVE.split()):
        kind = "total"
    elif words.intersection(_DAILY.split()):
        kind = "daily"
    elif words & {"total", "totals"}:
        kind = "total"
    role = "confirmed" if roles[0] == "infected" and (kind or "confirmed" in roles) else roles[0]
    if role == "region" and kind:
        return None
    # Doses and weekly sums give way to a column of people, or of days, where there is one.
    return Meaning(role, kind, sure=words <= _KNOWN and not words & _SECOND_BEST)
