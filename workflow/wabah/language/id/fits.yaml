Model: Model
95 % interval of the curve: Selang 95 % kurva
"{region}: the model {model} against the data": "{region}: model {model} dibandingkan dengan data"
"{region}: all models against the data": "{region}: semua model dibandingkan dengan data"
"{region}: residuals": "{region}: sisaan"
Last value repeated: Nilai terakhir diulang
People (log scale): Orang (skala log)
Reported minus model: Laporan dikurangi model
Held-out days: Hari uji
New cases a day: Kasus baru per hari
Confirmed, in total: Total terkonfirmasi
Recovered, in total: Total sembuh
Deaths, in total: Total meninggal
Vaccinated, in total: Total divaksin
Beats both baselines: Mengungguli kedua pembanding
Does not: Tidak mengungguli
Baseline: Pembanding
Error on held-out reports (MAPE, %; lower is better): Galat pada laporan uji (MAPE, %; makin kecil makin baik)
R with its 95 % interval; above 1, the epidemic grows: R dengan selang 95 %; di atas 1, wabah membesar
The latest effective reproduction number: Bilangan reproduksi efektif terkini
Lower, on too few reports: Lebih kecil, tetapi laporan terlalu sedikit
95 % interval of the reports: Selang 95 % laporan
Held-out weeks: Minggu uji
Held-out months: Bulan uji
Held-out years: Tahun uji
New cases a month: Kasus baru per bulan
New cases a year: Kasus baru per tahun
Step: Perubahan
Your table: Tabel Anda
? Its value on the last training day, in a fit whose rates vary. Its interval comes from refits under random errors.
: Nilainya pada hari latih terakhir, dalam pencocokan dengan laju yang berubah. Selangnya berasal dari pencocokan ulang dengan galat acak.
Effective R: R efektif
New cases: Kasus baru
