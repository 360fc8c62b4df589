# Scenarios
"Illustrative values.": Nilai ilustratif.
"The model does not count deaths: its file observes none.": "Model ini tidak menghitung kematian: berkasnya tidak mengamatinya."
"The number of ill people is highest at the start.": Jumlah orang sakit paling tinggi pada awal simulasi.
"The number of ill people is highest at the end: the peak may come later.": "Jumlah orang sakit paling tinggi pada akhir simulasi: puncaknya mungkin terjadi kemudian."
? "This variant changes {names}, which the data could not determine: its difference from the baseline is no estimate."
: "Varian ini mengubah {names}, yang tidak dapat ditentukan dari data: selisihnya terhadap kondisi tanpa perubahan bukan suatu taksiran."
"The data could not determine {names}.": "Data tidak dapat menentukan {names}."
Ill at the time (dots mark the peaks): Kasus aktif (titik menandai puncak)
Cases since the start: Kasus sejak awal simulasi
Deaths since the start: Kematian sejak awal simulasi
No change: Tanpa perubahan
Simulated: Simulasi
Simulated from illustrative values: Simulasi dengan nilai ilustratif
"{kind}; bands are 95 % intervals": "{kind}; pita menunjukkan selang 95 %"
Day: Hari
Week: Minggu
Month: Bulan
Year: Tahun
Population share: Proporsi populasi
People: Orang

# Published claims
"The study prints nothing to compare with.": Studi ini tidak mencantumkan pembandingnya.
"Recomputed: {result}.": "Hasil hitung ulang: {result}."
"The result is undefined at these values.": Hasilnya tidak terdefinisi pada nilai-nilai ini.
? "The study file gives no value for {names}; the model file's was used."
: "Berkas studi tidak memberi nilai untuk {names}; nilai dari berkas model yang dipakai."
"The inequality holds.": Pertidaksamaan terpenuhi.
"The inequality does not hold.": Pertidaksamaan tidak terpenuhi.
"The gap is {gap}; {most} is allowed.": "Selisihnya {gap}; batas toleransinya {most}."
"Equal in every printed digit.": Sama pada setiap digit yang tercetak.
"The gap of {gap} is more than rounding explains.": "Selisih sebesar {gap} tidak dapat dijelaskan oleh pembulatan."
"R0 has no formula in this model.": R0 pada model ini tidak memiliki rumus tertutup.
"The formulas are algebraically equal.": Kedua rumus sama secara aljabar.
"The formulas give different values.": Kedua rumus memberi nilai yang berbeda.
? "No difference was found, but the formulas could not be proven equal."
: Tidak ditemukan perbedaan, tetapi kesamaan kedua rumus tidak dapat dibuktikan.
"The equations have no derivative at this point.": Persamaan tidak memiliki turunan di titik ini.
"The largest real part of an eigenvalue is {number}.": "Bagian real terbesar dari nilai eigen adalah {number}."
? "Zero eigenvalues that come only from conserved totals are left out."
: Nilai eigen nol yang hanya berasal dari jumlah yang kekal tidak diperhitungkan.
"Negative: {names}.": "Bernilai negatif: {names}."
"No branch of endemic points was found to leave R0 = 1.": Tidak ditemukan cabang titik endemik yang berawal di R0 = 1.
? "The table has {count} of the {needed} rows; the value is for those alone."
: "Tabel memuat {count} dari {needed} baris; nilai ini hanya untuk baris tersebut."
"The table has no value on that day.": Tabel tidak memuat nilai pada hari itu.
"The column often falls.": Nilai kolom ini sering turun.
"The column is often below the number of closed cases.": Nilai kolom ini sering di bawah jumlah kasus yang sudah selesai.
? "In {count} rows the column never falls, even on days when more cases were closed than it gained."
: "Dalam {count} baris kolom ini tidak pernah turun, bahkan pada hari ketika kasus yang selesai melebihi kenaikannya."
"The values would suit either reading.": Nilainya cocok dengan kedua tafsiran.
"The equations give no such equilibrium.": Persamaan tidak menghasilkan titik kesetimbangan tersebut.
"The curve has no such turn up to time {end}.": "Kurva tidak memiliki titik balik tersebut hingga waktu {end}."
"This needs a table with the series '{name}'.": "Ini memerlukan tabel dengan deret '{name}'."
stable: stabil
unstable: tidak stabil
neutral: netral
feasible: layak
infeasible: tidak layak
a forward bifurcation: bifurkasi maju
a backward bifurcation: bifurkasi mundur
the number who are ill: jumlah orang yang sedang sakit
a running total: jumlah kumulatif
"Table: ill": "Tabel: kasus aktif"
"Table: confirmed": "Tabel: terkonfirmasi"
"Table: recovered": "Tabel: sembuh"
"Table: deaths": "Tabel: meninggal"
"Table: vaccinated": "Tabel: divaksin"
Still infections at the end: Masih ada infeksi di akhir simulasi
Almost no infections at the end: Hampir tanpa infeksi di akhir simulasi
Stable equilibrium: Titik kesetimbangan stabil
Unstable equilibrium: Titik kesetimbangan tidak stabil
Neutral equilibrium: Titik kesetimbangan netral

# Fits
"The fit ends on a bound of {names}.": "Pencocokan berakhir pada batas {names}."
"The optimiser was still moving when it was stopped.": Optimasi belum konvergen saat dihentikan.
? "The data are far noisier than the model can explain: {series} are typically off by {percent} %."
: "Data jauh lebih berderau daripada yang dapat dijelaskan model: {series} biasanya meleset {percent} %."
? "The model does not follow the shape of {series}: it stays too high or too low for many days in a row. Constant rates may not suit this period."
: "Model tidak mengikuti bentuk {series}: nilainya terlalu tinggi atau terlalu rendah selama banyak hari berturut-turut. Laju yang tetap mungkin tidak sesuai untuk periode ini."
? "Other unknowns offset it exactly, so no amount of such data can tell it."
: Pengaruhnya dapat diimbangi persis oleh besaran lain, sehingga data sejenis sebanyak apa pun tidak dapat menentukannya.
? "The table has no count of {series}, so it was held at {value}."
: "Tabel tidak memuat jumlah {series}, sehingga nilainya ditetapkan sebesar {value}."
"Very different values fit the data equally well.": Nilai yang sangat berbeda sama cocoknya dengan data.
? "The best value lies on a bound, so the bound decides it, not the data."
: Nilai terbaik terletak pada batas, sehingga ditentukan oleh batas itu, bukan oleh data.
? "The fit assumes {assumptions}, which this table cannot tell."
: "Pencocokan mengasumsikan {assumptions}, yang tidak dapat ditentukan dari tabel ini."
"A bound cuts the interval.": Selangnya terpotong oleh batas.
"The interval spans more than a factor of ten.": Batas atas selang lebih dari sepuluh kali batas bawahnya.
"It is undefined at the fitted values.": Tidak terdefinisi pada nilai hasil pencocokan.
"At the fitted values, a first case infects nobody.": Pada nilai hasil pencocokan, kasus pertama tidak menulari siapa pun.
? "It holds only if {assumptions}, which the data do not establish."
: "Hanya berlaku jika {assumptions}, yang tidak ditentukan oleh data."
'The model does not describe these data: {series} are typically off by {percent} %.': 'Model tidak menggambarkan data ini: {series} biasanya meleset {percent} %.'
? 'The model does not describe these data: its active cases are off by a factor of {value}, so its rates are not those of the table.'
: 'Model tidak menggambarkan data ini: kasus aktifnya meleset {value} kali lipat, sehingga lajunya bukan laju pada tabel.'
It holds only if the model is right, and the model misses these data.: Hanya berlaku jika modelnya benar, padahal model meleset dari data ini.
? R0 belongs to the disease-free state in which the population would settle, long after any vaccination began. On the first fitted day, the effective R is {value}.
: R0 berlaku untuk keadaan bebas penyakit yang akhirnya dicapai populasi, lama setelah vaksinasi (jika ada) dimulai. Pada hari pertama pencocokan, R efektif bernilai {value}.
confirmed cases: kasus terkonfirmasi
recoveries: kesembuhan
vaccinations: vaksinasi
The fit that it starts from misses its data, so these numbers describe the model, not the region.: Pencocokan yang menjadi titik awalnya meleset dari data, sehingga angka ini menggambarkan model, bukan wilayahnya.
'The starting sizes add up to {total}, but the population is {population}: check their units.': 'Jumlah nilai awal {total}, sedangkan populasinya {population}: periksa satuannya.'
Cases in each week: Kasus tiap minggu
Cases in each month: Kasus tiap bulan
Cases in each year: Kasus tiap tahun
not globally stable: tidak stabil global
With rates that change with time, no such point was found.: Dengan laju yang berubah terhadap waktu, titik seperti itu tidak ditemukan.
'By spending for each case averted: {order}.': 'Menurut pengeluaran per kasus yang dicegah: {order}.'
'It could not be solved: {problem}': 'Masalah ini tidak dapat diselesaikan: {problem}'
Judged with the model's delay, fractional order or seasons.: Dinilai dengan memperhitungkan tundaan, orde fraksional, atau musim dalam model.
'Hopf points are sought only along: {names}.': 'Titik Hopf hanya dicari sepanjang: {names}.'
No such Hopf point was found, in a search that can miss one.: Titik Hopf seperti itu tidak ditemukan, tetapi pencariannya dapat melewatkan titik.
Some ranges are assumed, so only a sign can be compared.: Sebagian rentang diasumsikan, sehingga hanya tandanya yang dapat dibandingkan.
From the branching process of the first infections.: Dari proses percabangan infeksi-infeksi pertama.
Its sign is within the sampling error.: Tandanya masih dalam galat pengambilan sampel.
No branching process describes this model.: Tidak ada proses percabangan yang menggambarkan model ini.
Nobody is in {names} at the start. If that is not meant, give a starting size.: Tidak ada individu di {names} pada awalnya. Jika bukan itu maksudnya, berikan ukuran awal.
The fit lets {names} vary with time; the value of the last fitted day is held.: Dalam pencocokan, {names} berubah terhadap waktu; nilai pada hari terakhir pencocokan dipertahankan.
'It lies on a continuum of equilibria: stable, but not asymptotically so.': 'Titik ini terletak pada suatu kontinum titik kesetimbangan: stabil, tetapi tidak stabil asimtotik.'
? Here the inflow of infected, {terms}, stands in F.
: Di sini aliran masuk terinfeksi, {terms}, ditempatkan di F.
? Here infected births or other inflows, {terms}, stand in V.
: Di sini kelahiran terinfeksi atau aliran masuk lain, {terms}, ditempatkan di V.
? The model file's choice gives R0 = {r0}, on the same side of 1.
: Pilihan berkas model memberi R0 = {r0}, di sisi yang sama dari 1.
? Equal within the solver's accuracy of {most}.
: Sama dalam batas ketelitian metode numerik, yaitu {most}.
