"{region}: too few reports for a forecast": "{region}: laporan terlalu sedikit untuk prakiraan"
"{region}: too few reports to estimate R(t)": "{region}: laporan terlalu sedikit untuk menaksir R(t)"
"{name}: too few reports for a backtest": "{name}: laporan terlalu sedikit untuk uji balik"
"{region}: forecast from {date} ({model})": "{region}: prakiraan dari {date} ({model})"
"{region}: effective reproduction number": "{region}: bilangan reproduksi efektif"
"{name}: coverage of the forecast intervals in the backtest": "{name}: cakupan selang prakiraan dalam uji balik"
"{name}: WIS relative to no change (lower is better)": "{name}: WIS relatif terhadap prakiraan tanpa perubahan (makin kecil makin baik)"
Reported: Dilaporkan
Median: Median
Estimate: Taksiran
People: Orang
50 % interval: Selang 50 %
95 % interval: Selang 95 %
Above 1, the epidemic grows: Di atas 1, wabah meluas
Stated interval (%): Selang yang dinyatakan (%)
Outcomes inside (%): Hasil di dalam selang (%)
As stated: Sesuai pernyataan
On counts: Pada jumlah
On the log scale: Pada skala log
New cases a week: Kasus baru per minggu
Deaths a week: Kematian per minggu
Active cases: Kasus aktif
No change: Tanpa perubahan
Straight line: Garis lurus
Constant transmission: Penularan tetap
Varying transmission: Penularan berubah
Growth regression: Regresi pertumbuhan
Ensemble: Ensambel
New cases a month: Kasus baru per bulan
Deaths a month: Kematian per bulan
As in earlier years: Seperti tahun-tahun lalu
Unchecked growth: Pertumbuhan tak terhambat
Seasonal regression: Regresi musiman
Usual for the time of year: Lazim pada musim ini
Above the usual: Di atas kelaziman
"The forecaster's share in the latest ensemble, by the past scores of all members.": "Bobot metode ini dalam ensambel terbaru, menurut skor semua anggota pada masa lalu."
"The endemic channel: the median and the quartiles of the same time of year, in up to seven earlier years.": "Kanal endemis: median dan kuartil pada waktu yang sama dalam setahun, dari paling banyak tujuh tahun sebelumnya."
"A forecast needs reports that span the last 14 days, at most 14 days apart.": "Prakiraan memerlukan laporan yang mencakup 14 hari terakhir, berjarak paling lama 14 hari."
A forecast needs confirmed cases, deaths or active cases.: Prakiraan memerlukan kasus terkonfirmasi, kematian, atau kasus aktif.
In doubt: Diragukan
"Row {row}": "Baris {row}"
No trend is given, as the newest rows are in doubt.: Tren tidak diberikan, karena baris terbaru diragukan.
If the jump is real, cases have risen sharply. Check it at once.: Jika lonjakan itu nyata, kasus telah naik tajam. Segera periksa.
? In this region's backtest, such forecasts of {target} were off by {error} on average (n = {n}).
: Dalam uji balik wilayah ini, prakiraan {target} seperti ini rata-rata meleset {error} (n = {n}).
? Repeating the last {period} was off by {error}.
: Mengulang {period} terakhir meleset {error}.
? The 95 % interval held {share} of the outcomes.
: Selang 95 % memuat {share} dari hasil sebenarnya.
? These errors are of that fit, and not of the forecast above.
: Galat ini milik pencocokan tersebut, bukan milik prakiraan di atas.
? Earlier counts in doubt were left out, the last at row {row}. They are in {file}.
: Angka terdahulu yang diragukan tidak dipakai, terakhir pada baris {row}. Daftarnya ada di {file}.
? "A row in doubt: its count, and the count that was expected."
: "Baris yang diragukan: angkanya, dan angka yang diharapkan."
Rows in doubt count there as reported.: Di sana, baris yang diragukan dihitung seperti yang dilaporkan.
