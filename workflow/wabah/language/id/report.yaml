# Definitions of numbers
The size of the region and of its table, as read.: Ukuran wilayah dan tabelnya, sebagaimana terbaca.
? The row of the raw file at which a check found a flaw.
: Baris berkas mentah tempat pemeriksaan menemukan masalah.
? A reported count that the repair policy set aside or changed.
: Jumlah terlapor yang disisihkan atau diubah menurut kebijakan perbaikan.
? The loss at the best fit to the training days.
: Nilai fungsi kerugian pada pencocokan terbaik terhadap hari latih.
? The value that fits the training days best. Its interval comes from the profile likelihood.
: Nilai yang paling cocok dengan hari latih. Selangnya berasal dari likelihood profil.
? "Not estimated: the model file or the config fixes it."
: "Tidak ditaksir: nilainya ditetapkan oleh berkas model atau konfigurasi."
? The training days cannot determine it, so no value is given.
: Hari latih tidak dapat menentukannya, sehingga nilainya tidak diberikan.
? "R0: the spectral radius of the next-generation matrix at the fitted parameters. Its interval comes from the profile likelihood."
: "R0: radius spektral matriks generasi berikutnya pada parameter hasil pencocokan. Selangnya berasal dari likelihood profil."
? Measured on the held-out days, which the fit never saw.
: Diukur pada hari uji, yang sama sekali tidak dipakai dalam pencocokan.
? "R(t): the people that one case infects on that day, from the next-generation matrix of the model, with a transmission rate that changes over time."
: "R(t): banyaknya orang yang ditulari satu kasus pada hari itu, dari matriks generasi berikutnya, dengan laju penularan yang berubah menurut waktu."
? The median of the forecast, made from the days up to the reference date. Its intervals come from past errors, over all the regions of the panel.
: Median prakiraan, yang dibuat dari data sampai tanggal acuan. Selangnya berasal dari galat masa lalu di semua wilayah dalam panel.
? Measured on past forecasts, each made without any later data.
: Diukur pada prakiraan masa lalu, yang masing-masing dibuat tanpa data sesudahnya.
? Measured on all past forecasts of all regions and horizons.
: Diukur pada semua prakiraan masa lalu untuk semua wilayah dan horizon.
? The share of past outcomes inside the central interval of this level.
: Proporsi hasil masa lalu yang berada di dalam selang tengah pada tingkat ini.
? From a simulation of the model, with the variant's changes from their date on. What is averted is the baseline's value less the variant's.
: Dari simulasi model, dengan perubahan varian yang berlaku sejak tanggalnya. Jumlah yang dicegah adalah nilai tanpa perubahan dikurangi nilai varian.
? Recomputed from the study's own equations, values and table.
: Dihitung ulang dari persamaan, nilai, dan tabel studi itu sendiri.
The lower end of the 95 % interval of what follows.: Batas bawah selang 95 % untuk besaran berikut.
The upper end of the 95 % interval of what follows.: Batas atas selang 95 % untuk besaran berikut.
The lower end of the 50 % interval of what follows.: Batas bawah selang 50 % untuk besaran berikut.
The upper end of the 50 % interval of what follows.: Batas atas selang 50 % untuk besaran berikut.
The number of points behind what follows.: Banyaknya titik yang mendasari besaran berikut.
? "MAPE: the mean of |reported - predicted| / reported, in percent, without zeros."
: "MAPE: rata-rata |laporan - prediksi| / laporan, dalam persen, tanpa laporan bernilai nol."
"MAE: the mean of |reported - predicted|.": "MAE: rata-rata |laporan - prediksi|."
? "RMSE: the root of the mean of (reported - predicted) squared."
: "RMSE: akar dari rata-rata kuadrat (laporan - prediksi)."
? "WIS: the mean weighted interval score of the 23 quantiles."
: "WIS: rata-rata skor selang terbobot dari 23 kuantil."
? The weighted interval score, divided by that of repeating the last count.
: Skor selang terbobot, dibagi skor prakiraan yang mengulang jumlah terakhir.
? The weighted interval score of log(1 + count), divided by that of repeating the last count.
: Skor selang terbobot dari log(1 + jumlah), dibagi skor prakiraan yang mengulang jumlah terakhir.
The share of outcomes inside the 50 % interval.: Proporsi hasil yang berada di dalam selang 50 %.
The share of outcomes inside the 95 % interval.: Proporsi hasil yang berada di dalam selang 95 %.
? An entry of F, V or K = F V^-1 at the disease-free state.
: Satu entri F, V, atau K = F V^-1 pada keadaan bebas penyakit.
A value from the model file or the config.: Nilai dari berkas model atau konfigurasi.
? "R0: the spectral radius of the next-generation matrix F V^-1."
: "R0: radius spektral matriks generasi berikutnya F V^-1."
? The spectral radius of F V^-1 in a wholly susceptible population.
: Radius spektral F V^-1 pada populasi yang seluruhnya rentan.
The share that must be immune for R to fall to 1.: Proporsi yang harus kebal agar R turun menjadi 1.
? The herd-immunity threshold, divided by the vaccine's efficacy.
: Ambang kekebalan kelompok, dibagi efikasi vaksin.
? The relative change of R0 for a relative change of the parameter.
: Perubahan relatif R0 terhadap perubahan relatif parameter.
The value of the parameter at which R0 is 1.: Nilai parameter yang membuat R0 sama dengan 1.
? A point at which the branches of equilibria meet or turn.
: Titik tempat cabang-cabang kesetimbangan bertemu atau berbalik.
? The size of a compartment at an equilibrium, where no compartment changes.
: Ukuran kompartemen pada titik kesetimbangan, yaitu saat tidak ada kompartemen yang berubah.
? Part of an eigenvalue of the Jacobian at an equilibrium.
: Bagian dari nilai eigen matriks Jacobi pada titik kesetimbangan.
? A coefficient of the Jacobian's characteristic polynomial.
: Koefisien polinomial karakteristik matriks Jacobi.
? An entry in the first column of the Routh-Hurwitz table.
: Satu entri pada kolom pertama tabel Routh-Hurwitz.
? The effective R of the fitted model, on each day, with its 95 % interval.
: R efektif model hasil pencocokan pada setiap hari, dengan selang 95 %.

# What each step does
reads and validates the raw table: membaca dan memvalidasi tabel mentah
? sets the held-out days apart, then repairs the training days
: memisahkan hari uji, lalu memperbaiki hari latih
checks the model file: memeriksa berkas model
fits the model to the training days: mencocokkan model dengan hari latih
runs the fitted model forward: menjalankan model hasil pencocokan ke depan
scores the held-out days: menilai prediksi pada hari uji
? fits a changing transmission rate, with lmfit and RK4
: mencocokkan laju penularan yang berubah, dengan lmfit dan RK4
? repairs and refits at each reference date, with lmfit and RK4
: memperbaiki data dan mencocokkan ulang pada setiap tanggal acuan, dengan lmfit dan RK4
? combines the forecasters and scores the backtest
: menggabungkan metode prakiraan dan menilai uji balik
derives R0, equilibria and stability: menurunkan R0, titik kesetimbangan, dan kestabilan
simulates the scenario's variants: menyimulasikan varian-varian skenario
recomputes the study's claims: menghitung ulang klaim studi
joins the parts of a table: menggabungkan bagian-bagian tabel
presents earlier results: menyajikan hasil sebelumnya

# The panel that a number opens
Where this came from: Asal angka ini
Close: Tutup
It stands in {file}.: Tercantum di {file}.
Steps, the last first: Langkah, dari yang terakhir
Inputs: Masukan
Record: Rekaman
Config: Konfigurasi
Code: Kode
Commit: Commit
unknown: tidak diketahui
Code hash: Hash kode
Packages: Paket
The fit that it rests on: Pencocokan yang mendasarinya
Method: Metode
Parameters: Parameter
"{before} became {after}.": "{before} menjadi {after}."
"{before} was set aside.": "{before} disisihkan."
There are {count} in all, in {file}.: Seluruhnya ada {count}, di {file}.
? Made for each window of days, by the policy in the config above.
: Dilakukan untuk setiap rentang hari, menurut kebijakan dalam konfigurasi di atas.
Citation: Sitasi
? None given. Add the key 'source' to the config.
: Tidak diberikan. Tambahkan kunci 'source' pada konfigurasi.
Rows used: Baris yang dipakai
"{count} in all": seluruhnya {count}
Raw case table: Tabel kasus mentah
Model file: Berkas model
Study file: Berkas studi

# Tables
Regions and their tables: Wilayah dan tabelnya
Findings about the data: Temuan pada data
Repairs to the data: Perbaikan data
Fits: Pencocokan model
Parameters, with 95 % intervals: Parameter, dengan selang 95 %
R(t), with 95 % intervals: R(t), dengan selang 95 %
Forecasts, with 95 % and 50 % intervals: Prakiraan, dengan selang 95 % dan 50 %
Backtest by region and horizon: Uji balik menurut wilayah dan horizon
Backtest over all regions and horizons: Uji balik untuk semua wilayah dan horizon
Coverage of the forecast intervals: Cakupan selang prakiraan
R0, equilibria and stability: R0, titik kesetimbangan, dan kestabilan
Scenarios: Skenario
Published claims: Klaim publikasi
Contents: Isi
Sheet: Lembar
Errors on held-out reports: Galat pada laporan uji
The usual range for the time of year: Rentang lazim menurut waktu dalam tahun
Optimal control: Kontrol optimal
Global sensitivity: Sensitivitas global
Simulations: Simulasi
? R0, equilibria and stability at the fitted values
: R0, titik kesetimbangan dan kestabilan pada nilai hasil pencocokan
Weights in the ensemble: Bobot dalam ensambel

# Columns
Region: Wilayah
Panel: Panel
Population: Penduduk
First date: Tanggal pertama
Last date: Tanggal terakhir
Days: Hari
Rows: Baris
Status: Status
Note: Catatan
Severity: Tingkat
Finding: Temuan
File: Berkas
Date: Tanggal
Series: Deret
Details: Rincian
Used: Dipakai
Part: Bagian
Loss: Kerugian
Points: Titik
Lower: Batas bawah
Upper: Batas atas
Lower, 50 %: Batas bawah, 50 %
Upper, 50 %: Batas atas, 50 %
Measure: Ukuran
Lewis band: Kategori Lewis
Target: Sasaran
Made from: Tanggal acuan
Level: Tingkat
Quantity: Besaran
Scenario: Skenario
Variant: Varian
Study: Studi
Claim: Klaim
Printed: Tercetak
Verdict: Kesimpulan
Period: Periode
On training reports: Pada laporan latih
Training error (%): Galat latih (%)
Periods ahead: Periode ke depan
Period ending: Akhir periode
'{metric}, held out': '{metric}, data uji'
Problem: Masalah
Strategy: Strategi
Analysis: Analisis
Outcome: Keluaran
Simulation: Simulasi
Earlier years: Tahun sebelumnya

# Cells
error: kesalahan
warning: peringatan
training: latih
held out: uji
"yes": ya
"no": tidak
Growing: Meluas
Shrinking: Mereda
Cannot tell: Belum pasti
ok: baik
fixed, not estimated: ditetapkan, tidak ditaksir
the data cannot tell: tak dapat ditentukan dari data
conditional: bersyarat
on a bound: pada batas
not converged: tidak konvergen
failed: gagal
accurate: sangat akurat
good: baik
fair: cukup
poor: buruk
Relative WIS: WIS relatif
Relative WIS, log scale: WIS relatif, skala log
Inside the 50 % interval: Di dalam selang 50 %
Inside the 95 % interval: Di dalam selang 95 %
Ill at the peak: Kasus aktif saat puncak
Time to the peak: Waktu hingga puncak
Total cases: Total kasus
Deaths: Kematian
Peak lowered by: Penurunan puncak
Cases averted: Kasus yang dicegah
Deaths averted: Kematian yang dicegah
agrees: sesuai
differs: berbeda
cannot be checked: tidak dapat diperiksa
Disease-free: Bebas penyakit
Endemic: Endemik
too few reports: laporan terlalu sedikit
Most cases in one period: Kasus terbanyak dalam satu periode
proved: terbukti
not proved: belum terbukti

# The page
Epidemic report: Laporan wabah
Answers: Ringkasan
Model comparison: Perbandingan model
Regions: Wilayah
Models: Model
Backtest: Uji balik
Files: Berkas
Go to a region: Pilih wilayah
"latest data: {date}": "data terakhir: {date}"
? Click an underlined number to see where it came from, and a column's heading to sort by it.
: Klik angka bergaris bawah untuk melihat asalnya, dan klik judul kolom untuk mengurutkan.
Notes marked EN exist only in English.: Catatan bertanda EN hanya tersedia dalam bahasa Inggris.
? Left out to keep this page small. It is in {file}.
: Gambar tidak disertakan agar halaman ini tetap kecil. Gambarnya ada di {file}.
? These lie beside this page, in the results folder. The workbook {file} holds every table.
: Berkas-berkas ini ada di folder results, bersama halaman ini. Buku kerja {file} memuat semua tabel.
? Built by wabah {version} from {config}. The command wabah verify checks that no result has changed since.
: Dibuat oleh wabah {version} dari {config}. Perintah wabah verify memeriksa bahwa tidak ada hasil yang berubah sejak itu.
'{file} is a results chapter for Word.': '{file} adalah bab hasil untuk Word.'
Derivation: Penurunan

# Answers
No answer for these regions: Tidak ada hasil untuk wilayah berikut
These parts could not be built: Bagian berikut tidak dapat dibuat
"{count} of {all} regions": "{count} dari {all} wilayah"
Find a region: Cari wilayah
by the effective R: menurut R efektif
Data warnings: Peringatan data
No region has results.: Tidak ada wilayah yang memiliki hasil.
? R is the number of people that one case infects. A region is called growing or shrinking only if the whole 95 % interval of R is above or below 1. All of this describes reported cases, up to the last day in each table.
: R adalah banyaknya orang yang ditulari satu kasus. Wabah disebut meluas atau mereda hanya jika seluruh selang 95 % R berada di atas atau di bawah 1. Semua ini menggambarkan kasus yang dilaporkan, sampai hari terakhir pada setiap tabel.
Reports that come late or in batches can distort R.: Laporan yang terlambat atau menumpuk dapat membuat R meleset.
? The forecast of new cases points the other way, so treat this with care.
: Prakiraan kasus baru menunjukkan arah sebaliknya, jadi sikapi hasil ini dengan hati-hati.
forecast disagrees: prakiraan berlawanan
Trend: Tren
Forecast: Prakiraan
Best model: Model terbaik
Data: Data
Not built: Gagal dibuat
The epidemic is growing.: Wabah sedang meluas.
The epidemic is shrinking.: Wabah sedang mereda.
? The data cannot tell whether the epidemic is growing or shrinking.
: Data belum dapat memastikan apakah wabah meluas atau mereda.
No estimate of R could be made.: R tidak dapat ditaksir.
On {date}, R was {r}: Pada {date}, R bernilai {r}
The interval includes 1.: Selang itu memuat 1.
effective R: R efektif
? On the last fitted day, the whole interval of the {effective_r} is above 1.
: Pada hari latih terakhir, seluruh selang {effective_r} berada di atas 1.
? On the last fitted day, the whole interval of the {effective_r} is below 1.
: Pada hari latih terakhir, seluruh selang {effective_r} berada di bawah 1.
? On the last fitted day, the {effective_r} may be on either side of 1.
: Pada hari latih terakhir, {effective_r} bisa di atas maupun di bawah 1.
The fit of {model} has an R0 of {r}: Pencocokan {model} menghasilkan R0 sebesar {r}
new cases: kasus baru
deaths: kematian
active cases: kasus aktif
? No backtest has scored such forecasts here.
: Prakiraan seperti ini belum dinilai dengan uji balik di sini.
None.: Tidak ada.
? "{model} did best on held-out {series}, with a {metric} of {error} (n = {n})."
: "{model} paling baik memprediksi {series} pada hari uji, dengan {metric} {error} (n = {n})."
? "{model}, the only model scored, has a {metric} of {error} on held-out {series} (n = {n})."
: "{model}, satu-satunya model yang dinilai, memiliki {metric} {error} untuk {series} pada hari uji (n = {n})."
? "That beats the better baseline ({baseline}: {error})."
: "Hasil itu mengungguli pembanding terbaik ({baseline}: {error})."
? "That does not beat the baseline ({baseline}: {error})."
: "Hasil itu tidak mengungguli pembanding ({baseline}: {error})."
An error of this size is poor.: Galat sebesar ini tergolong buruk.
? With so few held-out reports, this may be chance.
: Karena laporan uji sangat sedikit, hasil ini mungkin kebetulan.
? No model was scored on held-out active or new cases, so none can be called best.
: Tidak ada model yang dinilai pada kasus aktif atau kasus baru di hari uji, sehingga tidak ada yang dapat disebut terbaik.
"{rows} reports over {days} days": "{rows} laporan dalam {days} hari"
"{lower} to {upper}": "{lower} s.d. {upper}"
The checks found no flaw.: Pemeriksaan tidak menemukan masalah.
Warnings: Peringatan
? No new case was reported in the last {period}.
: Tidak ada kasus baru yang dilaporkan pada {period} terakhir.
Season: Musim
? The latest count is above the usual range for the time of year.
: Jumlah terakhir berada di atas rentang lazim untuk waktu yang sama pada tahun-tahun sebelumnya.
? The latest count is not above the usual range for the time of year.
: Jumlah terakhir tidak melampaui rentang lazim untuk waktu yang sama pada tahun-tahun sebelumnya.
? '{target}, up to {date}: {count}. From {years} earlier years, the usual range is {range}.'
: '{target}, hingga {date}: {count}. Menurut {years} tahun sebelumnya, rentang lazimnya {range}.'
? 'The ensemble''s forecast for the {period} that ends on {date}, with 95 % intervals:'
: 'Prakiraan ensambel untuk {period} yang berakhir pada {date}, dengan selang 95 %:'
? In the backtest, such forecasts were no better than repeating the last {period}.
: Dalam uji balik, prakiraan seperti ini tidak lebih baik daripada mengulang {period} terakhir.
? On the reports that it was fitted to, its error is {error}.
: Pada laporan yang dipakai untuk mencocokkannya, galatnya {error}.
? 'The better baseline has a larger error ({baseline}: {error}).'
: 'Galat pembanding terbaik lebih besar ({baseline}: {error}).'
? On new cases its error is {error}, which beats both baselines.
: Untuk kasus baru galatnya {error}, dan mengungguli kedua pembanding.
? On new cases its error is {error}, which does not beat the baseline.
: Untuk kasus baru galatnya {error}, dan tidak mengungguli pembanding.
'{rows} reports, one a {period}': '{rows} laporan, satu per {period}'
Above the usual range: Di atas rentang lazim
? Each region's latest answers, with 95 % intervals
: Hasil terkini setiap wilayah, dengan selang 95 %
New cases next {period}: Kasus baru {period} berikutnya
New cases in the next period: Kasus baru periode berikutnya
? The forecast is that of an ensemble of several methods, and the backtest judges it. The best model is a separate fit, judged on the last reports of the table, which it never saw.
: Prakiraan berasal dari ensambel beberapa metode dan dinilai dengan uji balik. Model terbaik adalah pencocokan tersendiri, yang dinilai pada laporan-laporan terakhir tabel yang tidak dipakainya.
? The fitted reports end too long before the table does.
: Laporan latih berakhir terlalu lama sebelum akhir tabel.
? Of the fits that follow the data, {model} did best on held-out {series}, with a {metric} of {error} (n = {n}).
: Di antara pencocokan yang mengikuti data, {model} paling baik memprediksi {series} pada data uji, dengan {metric} {error} (n = {n}).

# Model comparison
Judged on: Dinilai pada
"{region}: error on held-out {series}": "{region}: galat {series} pada hari uji"
R0 (95 % interval): R0 (selang 95 %)
The latest R of each region.: R terkini setiap wilayah.
? 'Each model was fitted without the last reports of the table, and then predicted them. It is judged on active cases, or else on new cases, since running totals flatter every model. A model is useful only if it beats two baselines: repeating the last value, and extending a straight line.'
: 'Setiap model dicocokkan tanpa laporan-laporan terakhir tabel (data uji), lalu memprediksinya. Model dinilai pada kasus aktif, atau jika tidak ada, pada kasus baru, karena jumlah kumulatif membuat semua model tampak baik. Model hanya berguna jika mengungguli dua pembanding: mengulang nilai terakhir dan meneruskan garis lurus.'
? Error on held-out reports, and in brackets on training reports. A tick marks a model that beats both baselines on at least {count} reports.
: Galat pada laporan uji, dan dalam kurung pada laporan latih. Tanda centang menunjukkan model yang mengungguli kedua pembanding pada sedikitnya {count} laporan.
? 'MAPE is the mean error as a percentage of the reported value. The best of several models on a few reports is partly lucky: expect it to do worse on the next ones.'
: 'MAPE adalah rata-rata galat dalam persen dari nilai yang dilaporkan. Model yang terbaik pada sedikit laporan sebagian unggul karena kebetulan: hasilnya pada laporan berikutnya cenderung lebih buruk.'
? Error on held-out reports, by region and model.
: Galat pada laporan uji, menurut wilayah dan model.

# Regions
no estimate: tanpa taksiran
Columns: Kolom
? These are the latest of each kind. All are in {file}.
: Ini temuan terbaru dari setiap jenis. Semuanya ada di {file}.
? "Counts that were set aside or changed before fitting and scoring: {count}. They are in {file}."
: "Angka yang disisihkan atau diubah sebelum pencocokan dan penilaian: {count}. Daftarnya ada di {file}."
? With this many regions, each one's scores and backtest are left to {scores} and {backtest}.
: Karena wilayahnya banyak, galat dan uji balik setiap wilayah hanya dimuat di {scores} dan {backtest}.
"{region}: recent reports and the forecast.": "{region}: laporan terkini dan prakiraan."
? "{region}: R over time. Above 1, the epidemic grows."
: "{region}: R dari waktu ke waktu. Di atas 1, wabah meluas."
? "{region}: every model against the data."
: "{region}: semua model dibandingkan dengan data."
Fit and parameters of {model}: Pencocokan dan parameter {model}
? "{region}: {model} against the data."
: "{region}: {model} dibandingkan dengan data."
Residuals: Sisaan
? "{region}: reported minus model. Long runs on one side show a shape that the model misses."
: "{region}: laporan dikurangi model. Deretan panjang di satu sisi menunjukkan pola yang tidak tertangkap model."
The ensemble's backtest in this region: Uji balik ensambel di wilayah ini
The data, and how they were read: Data dan cara pembacaannya
? '{region}: the ensemble''s forecast from {date}, as median and 95 % interval'
: '{region}: prakiraan ensambel dari {date}, berupa median dan selang 95 %'
'{region}: the parameters of {model}.': '{region}: parameter {model}.'
'{region}: the ensemble''s backtest': '{region}: uji balik ensambel'
WIS of repeating the last count: WIS jika mengulang jumlah terakhir
? Only {count} of the {all} regions are shown in detail here. The others' results are in {folder}.
: Hanya {count} dari {all} wilayah yang dirinci di sini. Hasil wilayah lainnya ada di {folder}.
No fit saw the shaded span.: Rentang yang diarsir tidak dipakai dalam pencocokan.
Analysis of {model} at the fitted values: Analisis {model} pada nilai hasil pencocokan
? On the reports that it was fitted to, the curve is typically {error} off.
: Pada laporan yang dipakai untuk mencocokkannya, kurva biasanya meleset {error}.

# Models
? Everything here is derived from the model's file. The numbers use the values in that file or in the config, not the fitted ones, so they describe no region.
: Semua di bagian ini diturunkan dari berkas model. Angkanya memakai nilai dalam berkas itu atau dalam konfigurasi, bukan hasil pencocokan, sehingga tidak menggambarkan wilayah mana pun.
Equilibrium: Titik kesetimbangan
State: Keadaan
Eigenvalues: Nilai eigen
but stable for a given population: tetapi stabil untuk populasi tertentu
? "{model}: the compartments, and the flows between them."
: "{model}: kompartemen dan aliran di antaranya."
Equations: Persamaan
At the values below, R0 is {r0}.: Dengan nilai-nilai di bawah, R0 bernilai {r0}.
The herd-immunity threshold is {share}.: Ambang kekebalan kelompoknya {share}.
Rates are per {unit}.: Laju dinyatakan per {unit}.
R0 is 1 at: R0 = 1 pada
? "{model}: the change of R0, in percent, when a parameter rises by 1 %."
: "{model}: perubahan R0, dalam persen, jika suatu parameter naik 1 %."
? "{model}: the equilibria as transmission changes."
: "{model}: titik kesetimbangan saat penularan berubah."
"{model}: paths from several starting states.": "{model}: lintasan dari beberapa keadaan awal."
? '{model}: the parameters, and how R0 depends on them.'
: '{model}: parameter dan pengaruhnya terhadap R0.'
? F holds the new infections and V the other transitions, at the disease-free state.
: F memuat infeksi baru dan V memuat perpindahan lainnya, pada keadaan bebas penyakit.
R0 is the spectral radius of F V⁻¹.: R0 adalah radius spektral F V⁻¹.
? The rates repeat, so R0 is what F must be divided by for the largest Floquet multiplier to be 1.
: Lajunya berulang, sehingga R0 adalah pembagi F yang membuat pengali Floquet terbesar bernilai 1.
Global stability of the disease-free state.: Kestabilan global keadaan bebas penyakit.
Global stability of the endemic state.: Kestabilan global keadaan endemik.
? There is a Hopf point where {parameter} is {value} and R0 is {r0}. The oscillations there have a period of {period}.
: Terdapat titik Hopf saat {parameter} bernilai {value} dan R0 bernilai {r0}. Osilasi di titik itu berperiode {period}.
the factor on all new infections: faktor pada semua infeksi baru
? The worked derivation is in {markdown} and {latex}.
: Penurunan lengkapnya ada di {markdown} dan {latex}.

# Scenarios
? A scenario shows what the model does when a value is changed. It is not a forecast.
: Skenario menunjukkan perilaku model jika suatu nilai diubah. Skenario bukan prakiraan.
? "{scenario}: each variant beside no change."
: "{scenario}: setiap varian dibandingkan dengan keadaan tanpa perubahan."
The unit of time is one {unit}.: Satuan waktunya adalah {unit}.
Sizes are shares of the population.: Ukuran dinyatakan sebagai proporsi populasi.
95 % intervals are in brackets.: Selang 95 % ada dalam kurung.
'{scenario}: the outcome of each variant.': '{scenario}: hasil setiap varian.'

# The backtest
? These are few forecasts, and they overlap, so this is weak evidence.
: Prakiraan ini sedikit dan saling tumpang tindih, sehingga buktinya lemah.
Forecaster: Metode
? "{name}: how often each interval held the outcome. On the diagonal, it is as wide as it should be."
: "{name}: seberapa sering setiap selang memuat hasil sebenarnya. Pada garis diagonal, lebar selang sudah tepat."
? Forecasts were made from past dates, each without any later data, and compared with what was then reported. The weighted interval score (WIS) measures the error of a whole forecast, intervals included. A relative WIS below 1 is better than repeating the last count.
: Prakiraan dibuat dari tanggal-tanggal di masa lalu, masing-masing tanpa data sesudahnya, lalu dibandingkan dengan laporan yang kemudian masuk. Skor selang terbobot (WIS) mengukur galat seluruh prakiraan, termasuk selangnya. WIS relatif di bawah 1 berarti lebih baik daripada mengulang jumlah terakhir.
? 'The ensemble beat repeating the last count: its relative WIS is {wis} (n = {n}).'
: 'Ensambel lebih baik daripada mengulang jumlah terakhir: WIS relatifnya {wis} (n = {n}).'
? 'The ensemble did not beat repeating the last count: its relative WIS is {wis} (n = {n}).'
: 'Ensambel tidak lebih baik daripada mengulang jumlah terakhir: WIS relatifnya {wis} (n = {n}).'
That of the seasonal baseline is {wis}.: WIS relatif pembanding musiman adalah {wis}.
? The ensemble's 95 % interval held {share} of the outcomes.
: Selang 95 % ensambel memuat {share} dari hasil sebenarnya.
? '{name}: each forecaster against repeating the last count.'
: '{name}: setiap metode dibandingkan dengan mengulang jumlah terakhir.'
? '{name}: each forecaster in the backtest of {target}'
: '{name}: setiap metode dalam uji balik {target}'
Weight: Bobot

# Published claims
? Each study was rerun from its own equations, values and table. Where it gives no values, illustrative ones are used and marked. What it prints is copied as it stands.
: Setiap studi dihitung ulang dari persamaan, nilai, dan tabelnya sendiri. Jika nilainya tidak diberikan, dipakai nilai ilustratif yang diberi tanda. Angka yang tercetak disalin apa adanya, dengan titik sebagai tanda desimal.
"Model: {model}": "Model: {model}"
Recomputed: Hitung ulang
? "{study}: a figure that the study describes, drawn anew."
: "{study}: gambar yang diuraikan dalam studi, dibuat ulang."
new case: kasus baru
death: kematian
active case: kasus aktif
'R0 of {model}:': 'R0 {model}:'
misses the data: meleset dari data
? A fitted R0 describes the fitted days, with the measures and behaviour of that time; it is no constant of the disease. Its interval assumes that the model is right, so models can differ by more than their intervals.
: R0 hasil pencocokan menggambarkan hari-hari yang dicocokkan, dengan kebijakan dan perilaku saat itu; R0 ini bukan tetapan penyakitnya. Selangnya mengasumsikan model benar, sehingga selisih antarmodel dapat melebihi selangnya.
Since then there have been too few reports to estimate it.: Sejak itu laporannya terlalu sedikit untuk menaksirnya.
How far R lies from 1 depends on how long people stay infectious. Where recoveries are not reported steadily, that time comes from the model file.: Jarak R dari 1 bergantung pada lamanya seseorang menularkan. Jika kesembuhan tidak dilaporkan secara teratur, lama itu diambil dari berkas model.

# Small charts and maps
The fit of {model}: Pencocokan {model}
Usual range: Rentang lazim
No value: Tidak ada nilai
'{panel}: the trend': '{panel}: tren'
'{target}: the forecast for each 100,000 people': '{target}: prakiraan per 100.000 penduduk'
'{lower} or more': '{lower} atau lebih'
? The rate is each region's next forecast, as in the table, divided by its population.
: Angka ini adalah prakiraan periode berikutnya untuk setiap wilayah, seperti pada tabel, dibagi jumlah penduduknya.
? 'No shape on the map has the name of these regions: {names}.'
: 'Wilayah berikut tidak ditemukan namanya pada peta: {names}.'
? 'No region with results has the name of these shapes: {names}.'
: 'Nama berikut ada pada peta, tetapi tidak ada wilayahnya dalam hasil: {names}.'

# Sliders
? The outbreak starts from the sizes in the model's file, or else from 0.1 % infected.
: Wabah dimulai dari ukuran awal pada berkas model, atau jika tidak ada, dari 0,1 % terinfeksi.
? The fit saw no report from the shaded span.
: Laporan pada rentang yang diarsir tidak dipakai dalam pencocokan.
? the page cannot solve delays or a fractional order.
: halaman ini tidak dapat menyelesaikan model dengan waktu tunda atau orde fraksional.
they were left out to keep this page small.: penggeser tidak dimuat agar halaman ini tetap kecil.
the fit has no curves.: pencocokan ini tidak memiliki kurva.
'No sliders:': 'Tanpa penggeser:'
Try other values: Coba nilai lain
not on record: tidak tercatat
R0 has no formula at these values.: R0 tidak memiliki rumus pada nilai-nilai ini.
? The equations cannot be solved at these values.
: Persamaan tidak dapat diselesaikan pada nilai-nilai ini.
Reset: Kembalikan
Copy as a scenario: Salin sebagai skenario
Copied.: Tersalin.
? 'Values from sliders are not on record: they have no id, and wabah explain does not know them. The dashed curve is the one before any change.'
: 'Nilai dari penggeser tidak tercatat: tidak memiliki id dan tidak dikenal oleh wabah explain. Kurva putus-putus adalah kurva sebelum ada perubahan.'
? A rate that varies keeps its shape. Its slider, like R0, gives the value on the last fitted day.
: Laju yang berubah tetap pada bentuknya. Penggesernya, seperti R0, menunjukkan nilai pada hari latih terakhir.

# The Word chapter
'Ids: {ids}': 'Id: {ids}'
Table: Tabel
Figure: Gambar
otherwise: untuk lainnya
Results: Hasil
? Each number is followed by its id, as hidden text, which the ¶ button shows. The grey lines list these ids, and wabah explain ID traces one to the raw data.
: Setiap angka diikuti id-nya sebagai teks tersembunyi, yang tampak dengan tombol ¶. Baris abu-abu mendaftar id tersebut, dan wabah explain ID menelusurinya sampai ke data mentah.
'The table of {name} is from: {source}': 'Tabel {name} bersumber dari: {source}'
Rows in doubt: Baris yang diragukan
Expected: Diharapkan
Treatment: Perlakuan
Bears on: Berpengaruh pada
kept: dipertahankan
set aside: disisihkan
Earlier periods: Periode sebelumnya
not stable: tidak stabil
active: kasus aktif
confirmed: kasus terkonfirmasi
'Only the regions that match “{text}” are shown: {count} of {all}.': 'Hanya wilayah yang cocok dengan “{text}” yang ditampilkan: {count} dari {all}.'
No region matches “{text}”. Try a part of its name.: Tidak ada wilayah yang cocok dengan “{text}”. Coba sebagian namanya.
Choose a region, then press Enter: Pilih wilayah, lalu tekan Enter
Paste all of this at the end of {file}, even if it has scenarios already. Then wabah run puts both curves on record.: Tempelkan seluruh teks ini di akhir {file}, meskipun di sana sudah ada skenario. Setelah itu wabah run mencatat kedua kurva.
Type a number from {lower} to {upper}, as in 0.25, 5e-3 or 1/7. The curves use {value}.: Ketik angka dari {lower} sampai {upper}, misalnya 0,25 atau 5e-3 atau 1/7. Kurva memakai {value}.
the starting sizes in its file do not suit this population. Give it a larger one, under analyze in the config.: ukuran awal dalam berkasnya tidak cocok dengan populasi ini. Beri populasi yang lebih besar, di bawah analyze dalam konfigurasi.
Here N is {count}, as the model's own sizes give it.: Di sini N adalah {count}, sesuai ukuran dalam model itu sendiri.
? The analysis has N = {count}, so its R0 differs. To make them agree, give the population under analyze in the config.
: Analisis memakai N = {count}, sehingga R0-nya berbeda. Agar keduanya sama, isi population di bawah analyze dalam konfigurasi.
at its highest: pada nilai tertingginya
'{scenario}: further curves of each variant.': '{scenario}: kurva lain dari setiap varian.'
No change is the fit itself, from its first day.: Simulasi tanpa perubahan adalah hasil pencocokan itu sendiri, sejak hari pertamanya.
'{count} of {all} curves': '{count} dari {all} kurva'
'The baseline is not the fit: it has other values of {names}.': 'Simulasi tanpa perubahan bukan hasil pencocokan: nilai {names} di dalamnya berbeda.'
'This variant both lowers and raises {name}: it takes {low} to {high}, and the baseline holds {held}.': 'Varian ini menurunkan sekaligus menaikkan {name}: nilainya {low} sampai {high}, sedangkan pada simulasi tanpa perubahan tetap {held}.'
This variant takes {name} from the baseline's {held} to {value}.: Varian ini mengubah {name} dari {held} pada simulasi tanpa perubahan menjadi {value}.
eigenvalue: nilai eigen
imaginary: bagian imajiner
The groups' shares and contacts are in the table with the equations.: Proporsi dan kontak setiap kelompok ada pada tabel yang menyertai persamaan.
New recoveries: Kesembuhan baru
New deaths: Kematian baru
New vaccinations: Vaksinasi baru
No change keeps the given values for the whole run. It is not a fit to reports.: Simulasi tanpa perubahan memakai nilai yang diberikan dari awal sampai akhir. Ini bukan hasil pencocokan pada laporan.
No change is a new outbreak from the given sizes. It does not follow the region's reports.: Simulasi tanpa perubahan adalah wabah baru dari ukuran awal yang diberikan. Kurvanya tidak mengikuti laporan wilayah ini.
No change starts where the fit ends, on its last fitted day.: Simulasi tanpa perubahan dimulai dari akhir pencocokan, yaitu hari terakhir yang dicocokkan.
This scenario was copied from the sliders of an older report. Its baseline is not the fit, so nothing averted is given. Copy it again from the new report.: Skenario ini disalin dari penggeser pada laporan lama. Simulasi tanpa perubahannya bukan hasil pencocokan, sehingga jumlah yang dicegah tidak diberikan. Salin lagi dari laporan yang baru.
'The fitted {name} is uncertain, and the new value lies within its interval: it may be a rise or a fall. Use scale for a change in one direction.': 'Nilai {name} hasil pencocokan tidak pasti, dan nilai barunya berada di dalam selangnya: bisa berarti naik, bisa turun. Gunakan scale untuk perubahan satu arah.'
