# fitting/fit.py
negative binomial deviance: devians binomial negatif
quasi-Poisson deviance: devians kuasi-Poisson
relative least squares: kuadrat terkecil relatif
least squares: kuadrat terkecil
a fit: pencocokan
? lmfit leastsq with exact Jacobian, tolerance {}
: lmfit leastsq dengan matriks Jacobi eksak, toleransi {}
classical RK4: RK4 klasik

# fitting/holdout.py
? holdout_days is {}, and the table spans only {} days.
: holdout_days bernilai {}, padahal tabel hanya mencakup {} hari.
Lower holdout_days, or widen start and end.: Kurangi holdout_days, atau perlebar start dan end.
the training days hold no counts.: hari latih tidak berisi angka.
Lower holdout_days, or raise fit_days.: Kurangi holdout_days, atau tambah fit_days.

# fitting/intervals/error_sources.py
chance in transmission: keacakan dalam penularan

# fitting/notes.py
The fit ends on a bound of {=}.: Pencocokan berakhir pada batas {}.
The optimiser was still moving when it was stopped.: Optimasi belum konvergen saat dihentikan.
? "The data are far noisier than the model can explain: {} are typically off by {} %."
: "Data jauh lebih berderau daripada yang dapat dijelaskan model: {} biasanya meleset {} %."
? "The model does not describe these data: {} are typically off by {} %."
: "Model tidak menggambarkan data ini: {} biasanya meleset {} %."
? "The model does not describe these data: its active cases are off by a factor of {}, so its rates are not those of the table."
: "Model tidak menggambarkan data ini: kasus aktifnya meleset {} kali lipat, sehingga lajunya bukan laju pada tabel."
? "Let a rate change with time (varies: smooth), as the model sird_varying does, or try fewer days (fit_days)."
: "Biarkan suatu laju berubah menurut waktu (varies: smooth), seperti pada model sird_varying, atau cobalah hari yang lebih sedikit (fit_days)."
? With constant rates, a whole wave needs a limited pool of susceptible people, as in the model sird_pool.
: Dengan laju tetap, satu gelombang penuh memerlukan kelompok rentan yang terbatas, seperti pada model sird_pool.
? Let more rates vary, or try fewer days (fit_days).
: Biarkan lebih banyak laju berubah, atau cobalah hari yang lebih sedikit (fit_days).
? If the reports jump, look at the findings about the table.
: Jika laporannya melonjak, lihat temuan tentang tabelnya.
? For years of new cases, try the model sirs_seasonal or dengue.
: Untuk kasus baru selama bertahun-tahun, cobalah model sirs_seasonal atau dengue.
For one wave, try sird_varying.: Untuk satu gelombang, cobalah sird_varying.
It rests on only {} reports.: Dasarnya hanya {} laporan.
? Counts by the year cannot show whether the model is right about what lies between.
: Jumlah per tahun tidak dapat menunjukkan apakah model benar tentang kejadian di dalam tahun itu.
? It holds only with the reporting share and the starting state that the fit took.
: Nilai ini hanya berlaku untuk proporsi pelaporan dan keadaan awal yang dipakai dalam pencocokan.
The optimiser had not settled on it.: Optimasi belum konvergen pada nilai ini.
? The counts of the training days add up to {}, too few to describe an epidemic.
: Angka pada hari latih hanya berjumlah {}, terlalu sedikit untuk menggambarkan wabah.
? It holds only if the model is right, and the model misses these data.
: Hanya berlaku jika modelnya benar, padahal model meleset dari data ini.
? "The model does not follow the shape of {}: it stays too high or too low for many days in a row."
: "Model tidak mengikuti bentuk {}: nilainya terlalu tinggi atau terlalu rendah selama banyak hari berturut-turut."
Constant rates may not suit this period.: Laju yang tetap mungkin tidak sesuai untuk periode ini.
? The fit assumes {*}, which this table cannot tell.
: Pencocokan mengasumsikan {}, yang tidak dapat ditentukan dari tabel ini.
The table has only new cases.: Tabel hanya memuat kasus baru.
? The fit takes {} % of the cases to be reported, and starts from {*}.
: Pencocokan menganggap {} % kasus dilaporkan, dan dimulai dari {}.
? Other unknowns offset it exactly, so no amount of such data can tell it.
: Pengaruhnya dapat diimbangi persis oleh besaran lain, sehingga data sejenis sebanyak apa pun tidak dapat menentukannya.
? The table has no count of {}, so it was held at {}.
: Tabel tidak memuat jumlah {}, sehingga nilainya ditetapkan sebesar {}.
? The table's rows are too few or too far apart to tell it, so it was held at {}.
: Baris tabel terlalu sedikit atau terlalu berjauhan untuk menentukannya, sehingga nilainya ditetapkan sebesar {}.
? Very different values fit the data equally well.
: Nilai yang sangat berbeda sama cocoknya dengan data.
? The best value lies on a bound, so the bound decides it, not the data.
: Nilai terbaik terletak pada batas, sehingga ditentukan oleh batas itu, bukan oleh data.
A bound cuts the interval.: Selangnya terpotong oleh batas.
? The interval spans more than a factor of ten.
: Batas atas selang lebih dari sepuluh kali batas bawahnya.
? It varies, and this is its value on the last training day.
: Nilainya berubah menurut waktu, dan ini nilainya pada hari latih terakhir.
? It was free to step, and has no step within the training days.
: Nilainya boleh berubah bertahap, tetapi tidak berubah selama hari latih.
On {} it steps from {} to {}.: Pada {} nilainya berubah dari {} menjadi {}.
On day {} it steps from {} to {}.: Pada hari ke-{} nilainya berubah dari {} menjadi {}.
? It is that of the rates on the last training day.
: Nilai ini berlaku untuk laju pada hari latih terakhir.
It is undefined at the fitted values.: Tidak terdefinisi pada nilai hasil pencocokan.
At the fitted values, a first case infects nobody.: Pada nilai hasil pencocokan, kasus pertama tidak menulari siapa pun.
? It holds only if {*}, which the data do not establish.
: Hanya berlaku jika {}, yang tidak ditentukan oleh data.
? R0 belongs to the disease-free state in which the population would settle, long after any vaccination began.
: R0 berlaku untuk keadaan bebas penyakit yang akhirnya dicapai populasi, lama setelah vaksinasi (jika ada) dimulai.
? On the first fitted day, the effective R is {}.
: Pada hari pertama pencocokan, R efektif bernilai {}.
active cases: kasus aktif
confirmed cases: kasus terkonfirmasi

# fitting/search/constant.py
? "{#} observations cannot determine {} unknowns."
: "{} pengamatan tidak dapat menentukan {} besaran yang dicari."
? Give more days, lower holdout_days, or fix parameters.
: Berikan lebih banyak hari, kurangi holdout_days, atau tetapkan nilai parameter.
? the model's solution overflows from every start.
: solusi model membesar tanpa batas dari setiap titik awal.
Narrow the parameters' bounds.: Persempit batas parameternya.

# fitting/search/varying.py
? parameter '{}' varies on dates, and the table has none.
: parameter '{}' berubah menurut tanggal, padahal tabel tidak bertanggal.
? Give first_date, or write the changes as times from the first fitted day.
: Berikan first_date, atau tulis perubahannya sebagai waktu sejak hari pertama pencocokan.

# fitting/task.py
Give more days, or lower holdout_days.: Berikan lebih banyak hari, atau kurangi holdout_days.
every parameter and starting size is fixed.: semua parameter dan ukuran awal bernilai tetap.
Free one, or use a scenario.: Bebaskan salah satunya, atau pakai skenario.
? No cases were reported on the training days, so there is nothing to fit.
: Tidak ada kasus yang dilaporkan pada hari latih, sehingga tidak ada yang dapat dicocokkan.
one row cannot be fitted.: satu baris saja tidak dapat dicocokkan.
? the table has {=} on the training days, and the model '{}' observes {=}.
: tabel memuat {} pada hari latih, sedangkan model '{}' mengamati {}.
? Add a series of the table under 'observe' in the model file, or give more days.
: Tambahkan salah satu deret tabel pada 'observe' dalam berkas model, atau berikan lebih banyak hari.
the model '{}' has no parameter '{}'.: model '{}' tidak memiliki parameter '{}'.
parameter '{}' is both fixed and varies.: parameter '{}' ditetapkan sekaligus dibiarkan berubah.
Remove one of the two.: Hapus salah satunya.
? "parameter '{}': min {} is not below max {}."
: "parameter '{}': min {} tidak lebih kecil daripada max {}."
? Widen them, or give a bare number to fix it.
: Perlebar batasnya, atau berikan satu angka saja untuk menetapkannya.
parameter '{}' follows a formula.: parameter '{}' mengikuti rumus.
Give it a value to fit it.: Berikan nilai agar dapat dicocokkan.
