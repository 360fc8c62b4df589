# api/display.py
there is no language '{}'.: tidak ada bahasa '{}'.
Choose en or id.: Pilih en atau id.

# api/figure_choice.py
there is no figure '{}'.: tidak ada gambar '{}'.

# api/fitting.py
"there is no fit to analyse: {}": "tidak ada hasil pencocokan untuk dianalisis: {}"
"there is no fit to draw: {}": "tidak ada hasil pencocokan untuk digambar: {}"

# api/forecasting.py
there is no region '{}'.: tidak ada wilayah '{}'.
the table has no rows.: tabel tidak berisi baris.

# api/frames.py
the table gives no population.: tabel tidak memuat jumlah penduduk.
Pass population=N.: Berikan population=N.
cases must be a DataFrame.: cases harus berupa DataFrame.
Read a file first, as with pandas.read_csv.: Baca dulu berkasnya, misalnya dengan pandas.read_csv.

# commands/add.py
the project's folder: folder proyek
"default: config/config.yaml": "bawaan: config/config.yaml"
there is no config file {=}.: berkas konfigurasi {} tidak ada.
? Go to the project's folder, or start a project with `wabah init FOLDER --from FILE`.
: Masuklah ke folder proyek, atau mulai proyek dengan `wabah init FOLDER --from FILE`.
"{=} already has {=}.{=}.": "{} sudah memuat {}.{}."
Choose another with --name.: Pilih nama lain dengan --name.
"{=} has a form that cannot be added to.": "{} ditulis dalam bentuk yang tidak dapat ditambahi."
Add this by hand: Tambahkan sendiri entri ini
Added to {}: Ditambahkan ke {}
To build it: Untuk membangunnya
wabah run: ""

# commands/analyze.py
print the results as JSON: cetak hasil sebagai JSON
? print the worked derivation, in Markdown or LaTeX
: cetak penurunan lengkapnya, dalam Markdown atau LaTeX

# commands/asking.py
? Type the number of your choice, or nothing to stop
: Ketik nomor pilihan Anda, atau kosongkan untuk berhenti
Type a number from 1 to {}.: Ketik angka dari 1 sampai {}.
? Type what stands for {=} in {}, or nothing to stop
: Ketik pengganti {} dalam {}, atau kosongkan untuk berhenti
stopped, and nothing was written.: dihentikan, dan tidak ada yang ditulis.

# commands/check.py
? The exit status is 1 if the table has errors, and 0 if it has only warnings.
: Status keluarnya 1 jika tabel mengandung galat, dan 0 jika hanya ada peringatan.

# commands/cli.py
write a working project into a folder: buat proyek siap pakai dalam sebuah folder
? add a table's region, or its panel of regions, to the config
: tambahkan wilayah, atau panel wilayah, dari sebuah tabel ke konfigurasi
build the project in the current folder: bangun proyek di folder ini
? read a case table, print it in canonical form, and report its flaws
: baca tabel kasus, cetak dalam bentuk baku, dan laporkan masalahnya
? derive R0, equilibria and stability from a model
: turunkan R0, titik kesetimbangan, dan kestabilan suatu model
? run a model from a given start, by its equations or by chance
: jalankan model dari keadaan awal tertentu, secara deterministik atau stokastik
solve a model's optimal control problem: selesaikan masalah kontrol optimal suatu model
? show which parameters matter most, over their whole ranges
: tunjukkan parameter yang paling berpengaruh, pada seluruh rentangnya
? write a model as SBML, or an SBML model as YAML
: tulis model sebagai SBML, atau model SBML sebagai YAML
show where one number came from: tunjukkan asal-usul sebuah angka
? check that every result matches its record and is up to date
: periksa bahwa setiap hasil sesuai dengan rekamannya dan mutakhir
? show which numbers differ between two results folders, and why
: tunjukkan angka yang berbeda antara dua folder hasil, beserta sebabnya
write the project and its results as an RO-Crate: tulis proyek beserta hasilnya sebagai RO-Crate
? Fit, analyse and forecast compartmental epidemic models.
: Pencocokan, analisis, dan prakiraan dengan model epidemi kompartemen.
wabah {}: ""
"unrecognized arguments: {=}": "argumen tidak dikenal: {}"

# commands/console.py
? "of all messages; default: as in the project's config"
: "bahasa semua pesan; bawaan: sesuai konfigurasi proyek"

# commands/control.py
? "in the model's time unit; default: as in the model file"
: "dalam satuan waktu model; bawaan: seperti dalam berkas model"
the most sweeps from one start; default 2000: sapuan terbanyak dari satu titik awal; bawaan 2000

# commands/convert.py
the form to print: bentuk yang dicetak
? "the infected species of an SBML file; default: found from its reactions"
: "spesies terinfeksi dalam berkas SBML; bawaan: ditentukan dari reaksinya"
--infected is for an SBML file.: --infected hanya untuk berkas SBML.
Edit 'infected' in a model file.: Pada berkas model, sunting 'infected'.
"{=}, as a model file": "{}, sebagai berkas model"

# commands/diff.py
a results folder, or its project: folder hasil, atau proyeknya
list every number, however many: tampilkan semua angka, berapa pun banyaknya
print every difference as JSON: cetak semua perbedaan sebagai JSON
"Cause: {}": "Sebab: {}"
? and {} more that start with '{}'; --all lists them
: dan {} lagi yang berawalan '{}'; --all menampilkannya
"{#} numbers differ.": "{} angka berbeda."
No number differs.: Tidak ada angka yang berbeda.
(no row): (tidak ada baris)

# commands/explain.py
? from a table's first column; ID:COLUMN for another number in that row; or the path of a file in results/
: dari kolom pertama sebuah tabel; ID:KOLOM untuk angka lain pada baris itu; atau lokasi berkas dalam results/
print the chain as JSON: cetak rantai asal-usulnya sebagai JSON
no step of the last build made {=}.: tidak ada langkah pada pembangunan terakhir yang membuat {}.
"it is not known whether this is up to date: {}": "tidak diketahui apakah hasil ini mutakhir: {}"
"`wabah run` mends it.": "`wabah run` memperbaikinya."

# commands/export.py
? a new folder, or a new .zip file; default crate.zip
: folder baru, atau berkas .zip baru; bawaan crate.zip
? "the title of the work; default: the project folder's name"
: "judul karya; bawaan: nama folder proyek"
the terms of reuse, best as a URL: ketentuan penggunaan ulang, sebaiknya berupa URL
"{=} already exists.": "{} sudah ada."
"Name another place: wabah export OUT.": "Sebutkan tempat lain: wabah export OUT."
? only results that are up to date are exported, and here {}.
: hanya hasil yang mutakhir yang diekspor, sedangkan di sini {}.
Run `wabah run` first.: Jalankan dulu `wabah run`.
Wrote {=}, with {} files.: "{} telah ditulis, berisi {} berkas."
Its README says how to rebuild.: README di dalamnya menjelaskan cara membangun ulang.

# commands/init.py
Every key is described in README.md, beside this file.: ""
"`wabah add FILE` adds another table.": ""
"language: en": ""
made if it does not exist: dibuat jika belum ada
? "make a project of this table, not the example: {}"
: "buat proyek dari tabel ini, bukan proyek contoh: {}"
"{=} is a file.": "{} adalah berkas."
? Name a folder, or one that does not exist yet.
: Sebutkan sebuah folder, atau nama yang belum dipakai.
Kept {=}, which was already there.: "{} sudah ada, dan tidak diubah."
Wrote {#} files.: "{} berkas telah ditulis."
To build the project: Untuk membangun proyek
cd {}: ""
"{=} says how to read a table.": "{} mengatur cara membaca tabel."
Name the table with --from FILE.: Sebutkan tabelnya dengan --from FILE.
"{=} already holds a project.": "{} sudah berisi proyek."
? Name another folder, or go to this one and add the table with `wabah add FILE`.
: Sebutkan folder lain, atau masuk ke folder ini lalu tambahkan tabel dengan `wabah add FILE`.
The entry in {}: Entri dalam {}

# commands/last_build.py
"default: the one of the last build": "bawaan: yang dipakai pada pembangunan terakhir"

# commands/model_flags.py
a model's name, or a model file: nama model, atau berkas model
? a parameter's value, as in beta=0.3 or gamma=1/14; may be repeated
: nilai parameter, misalnya beta=0,3 atau gamma=1/14; boleh diulang
default 1, so that sizes are shares: bawaan 1, sehingga ukuran berupa proporsi
? starting sizes, as in I=3; the first compartment holds the rest
: ukuran awal, misalnya I=3; sisanya masuk kompartemen pertama

# commands/outputs.py
also write the figures, as PNG and PDF: tulis juga gambarnya, sebagai PNG dan PDF

# commands/run.py
? replaces config/config.yaml; the two are not merged
: menggantikan config/config.yaml; keduanya tidak digabung
"a number, or all; default: up to {}": "sebuah angka, atau all; bawaan: paling banyak {}"
list what would run, and why: tampilkan apa yang akan dijalankan, beserta sebabnya
"`slurm`, or a Snakemake profile of your own": "`slurm`, atau profil Snakemake Anda sendiri"
? changes values of the config for this build, and puts them on record
: mengubah nilai konfigurasi untuk pembangunan ini, dan merekamnya
as --config language=...: sama dengan --config language=...
open the report when it is built: buka laporan setelah selesai dibangun
? Any other option, and any target, goes to Snakemake.
: Opsi lain, dan target apa pun, diteruskan ke Snakemake.
"`wabah run` goes on from here.": "`wabah run` akan melanjutkan dari sini."
? The build stopped, and its finished results are kept.
: Pembangunan berhenti, dan hasil yang sudah selesai tetap disimpan.
Mend the cause and run `wabah run` again.: Perbaiki penyebabnya, lalu jalankan lagi `wabah run`.
? "Nothing to be done: every result is up to date."
: "Tidak ada yang perlu dikerjakan: semua hasil sudah mutakhir."
give a number from 1 up, or all, not '{}': berikan angka mulai dari 1, atau all, bukan '{}'

# commands/sensitivity.py
of each run, in the model's time unit: lama setiap simulasi, dalam satuan waktu model
? how far a parameter without a range varies either way; default 0.25
: seberapa jauh parameter tanpa rentang divariasikan ke kedua arah; bawaan 0,25
the size of the Latin hypercube; default 1000: ukuran sampel hiperkubus Latin; bawaan 1000
of the Latin hypercube; default 1: seed untuk hiperkubus Latin; bawaan 1
? "the parameter whose curves are drawn; default: the strongest"
: "parameter yang kurvanya digambar; bawaan: yang paling berpengaruh"
? "the parameters to vary, as in beta=0.1:0.5 gamma; default: all"
: "parameter yang divariasikan, misalnya beta=0.1:0.5 gamma; bawaan: semua"
? "of R0; default: the strongest two parameters"
: "kontur R0; bawaan: dua parameter yang paling berpengaruh"

# commands/simulate.py
how long to simulate, in the model's time unit: lama simulasi, dalam satuan waktu model
the time between rows; default 1: jarak waktu antarbaris; bawaan 1
simulate by chance, K times: simulasikan secara stokastik, sebanyak K ulangan
of the runs; default 1: seed untuk ulangan; bawaan 1
? adaptive, rk4, heun or euler; with --runs, exact or tau-leaping
: adaptive, rk4, heun, atau euler; dengan --runs, exact atau tau-leaping
? "of a solver with fixed steps; default: the time between rows"
: "langkah bagi metode berlangkah tetap; bawaan: jarak waktu antarbaris"
--seed changes nothing without --runs.: --seed tidak berpengaruh tanpa --runs.
? "Chance of dying out early: {}, 95 % interval {} to {}."
: "Peluang punah dini: {}, selang 95 % {} sampai {}."
? That is {} of {} runs, each with under {} infections.
: Itu berarti {} dari {} ulangan, masing-masing dengan kurang dari {} infeksi.
? No branching process describes this model.
: Tidak ada proses percabangan yang menggambarkan model ini.
The branching process gives {}.: Proses percabangan memberikan {}.

# commands/summary.py
Some results are missing or stale.: Sebagian hasil belum ada atau sudah usang.
? "`wabah verify` lists them; `wabah run` builds them."
: "`wabah verify` menampilkannya; `wabah run` membangunnya."
Open {=}.: Buka {}.
? The chapter for Word is {=}, and the tables are in {=}.
: Bab untuk Word ada di {}, dan tabel-tabelnya di {}.
? "To trace a number, give its id: wabah explain {=}"
: "Untuk menelusuri sebuah angka, berikan id-nya: wabah explain {}"
these parts of {=} failed: bagian-bagian berikut dari {} gagal
inc case: ""
? "Forecast for the month to {}: {} new cases (95 % interval {} to {})."
: "Prakiraan untuk bulan yang berakhir {}: {} kasus baru (selang 95 % {} sampai {})."
? "Forecast for the week to {}: {} new cases (95 % interval {} to {})."
: "Prakiraan untuk minggu yang berakhir {}: {} kasus baru (selang 95 % {} sampai {})."
? "Findings about its data, in tables/data_quality.csv: {}."
: "Temuan tentang datanya, dalam tables/data_quality.csv: {}."
The report has {} more regions.: Laporan memuat {} wilayah lainnya.
"Fits to treat with care: {=}{=}": "Pencocokan yang perlu dicermati: {}{}"
"Results that the studies print: {}.": "Hasil yang tercetak dalam studi: {}."
? no model was scored on held-out active or new cases.
: tidak ada model yang dinilai pada kasus aktif atau kasus baru di hari uji.
? "{=} did best among the fits that follow the data."
: "{} paling baik di antara pencocokan yang mengikuti data."
"{=} did best on held-out days.": "{} paling baik pada hari uji."
"{=} is the only model scored.": "{} adalah satu-satunya model yang dinilai."
"{=} on active cases: {*} (n = {}).": "{} pada kasus aktif: {} (n = {})."
"{=} on new cases: {*} (n = {}).": "{} pada kasus baru: {} (n = {})."
That beats the baseline ({=}, {*}).: Ini mengungguli pembanding ({}; {}).
? The baseline ({=}) has {*}, but under {} reports cannot tell which is better.
: Pembanding ({}) mencapai {}, tetapi kurang dari {} laporan tidak cukup untuk menentukan mana yang lebih baik.
That does not beat the baseline ({=}, {*}).: Ini tidak mengungguli pembanding ({}; {}).
The data cannot tell its R0.: R0-nya tidak dapat ditentukan dari data.
Its R0 is {#}: R0-nya {}
so it may be above or below 1: sehingga dapat berada di atas atau di bawah 1
(95 % interval {#} to {#}{}): (selang 95 % {} sampai {}{})

# commands/table_copy.py
"{=} holds another table.": "{} berisi tabel lain."
Rename {=}, or move that one.: Ganti nama {}, atau pindahkan tabel itu.
Copied the table to {=}.: Tabel disalin ke {}.
Put new rows into that copy.: Masukkan baris baru ke salinan itu.

# commands/table_entry.py
? "of the region or panel; default: from --where or the file"
: "nama wilayah atau panel; bawaan: dari --where atau nama berkas"
make a panel of its regions: buat panel dari wilayah-wilayah pada kolom ini
? people in one region of a panel; may be repeated
: jumlah penduduk satu wilayah dalam panel; boleh diulang
? Type another value for {}, or nothing to stop
: Ketik nilai lain untuk {}, atau kosongkan untuk berhenti
"{=} gives no population.": "{} tidak memuat jumlah penduduk."
Set {}.: Atur {}.
To fit each by itself, set {}.: Untuk mencocokkan masing-masing secara terpisah, atur {}.
"'{}' names only sums.": "'{}' hanya berisi nama jumlah total."
? "{=} gives no population for {} of its {} regions."
: "{} tidak memuat jumlah penduduk untuk {} dari {} wilayahnya."
? Give each its own, as in --populations "{}=N", or all the same with {}.
: Berikan untuk masing-masing, misalnya --populations "{}=N", atau satu nilai untuk semua dengan {}.
? To read one region or their sum, use --where or --sum-over.
: Untuk membaca satu wilayah atau jumlahnya, pakai --where atau --sum-over.
"regions: {}, under '{}'": "wilayah: {}, pada '{}'"
"this region will be left out: {}": "wilayah ini akan diabaikan: {}"
each region was given the population {}.: setiap wilayah diberi jumlah penduduk {}.
? If that is the whole place's, read their sum with {}.
: Jika itu penduduk seluruh daerah, baca jumlahnya dengan {}.
"rows: {#}, from {} to {}": "baris: {}, dari {} sampai {}"
"last total of {=}: {}": "jumlah kumulatif terakhir {}: {}"
The report will list all {} warnings.: Laporan akan memuat seluruh {} peringatan.

# commands/table_flags.py
CSV, TSV, xlsx, xls, ods, JSON or parquet: CSV, TSV, xlsx, xls, ods, JSON, atau parquet
keep the rows of one region; may be repeated: pakai baris dari satu wilayah saja; boleh diulang
? name a series' column, as in confirmed=Positif; may be repeated
: sebutkan kolom suatu deret, misalnya confirmed=Positif; boleh diulang
? add up the rows that this column splits; may be repeated
: jumlahkan baris-baris yang dipisahkan kolom ini; boleh diulang
? count this check's errors as warnings; may be repeated
: anggap galat dari pemeriksaan ini sebagai peringatan; boleh diulang
? people in the region, where the table does not say
: jumlah penduduk wilayah, jika tidak ada dalam tabel
? the workbook's sheet, by name or by number from 1
: lembar buku kerja, menurut nama atau nomor mulai dari 1
first date to keep, as YYYY-MM-DD: tanggal pertama yang dipakai, sebagai YYYY-MM-DD
last date to keep: tanggal terakhir yang dipakai
? date of the first day, for a table without dates or years
: tanggal hari pertama, untuk tabel tanpa tanggal atau tanpa tahun
? day-first, month-first or year-first
: day-first (hari dulu), month-first (bulan dulu), atau year-first (tahun dulu)
? "'.' or ','; the other mark then groups thousands"
: "'.' atau ','; tanda yang lain menjadi pemisah ribuan"
of a text file, such as cp1252: pengodean berkas teks, misalnya cp1252
? daily (for any period), total, year-to-date, or patients (a row each)
: daily (per periode apa pun), total (kumulatif), year-to-date (sejak awal tahun), atau patients (satu pasien per baris)
? day, week, month or year; shorter rows are summed into it
: day, week, month, atau year; baris yang lebih pendek dijumlahkan ke periode itu
? "first or last: which day of its week a weekly row's date is"
: "first atau last: tanggal baris mingguan adalah awal atau akhir minggunya"
? iso (Monday to Sunday) or epi (Sunday to Saturday), for numbered weeks
: iso (Senin sampai Minggu) atau epi (Minggu sampai Sabtu), untuk minggu bernomor
? "low, middle, high or blank: what stands for a count such as <5"
: "low, middle, high, atau blank: pengganti angka seperti <5"
? what the cells count, in a table with a column a date
: apa yang dihitung, pada tabel dengan satu kolom per tanggal
"column: {=} <- '{}'": "kolom: {} <- '{}'"
"period: {}": "periode: {}"
"note: {}": "catatan: {}"

# commands/verify.py
? also build everything again in a scratch folder, and compare the numbers
: bangun juga semuanya di folder sementara, lalu bandingkan angkanya
"{=} holds no results.": "{} tidak berisi hasil."
Build them with `wabah run`.: Bangun dengan `wabah run`.
"failed: {}": "gagal: {}"
? "Not checked: the results of {} jobs that were no part of the last whole build, such as those in {=}."
: "Tidak diperiksa: hasil {} pekerjaan yang bukan bagian dari pembangunan lengkap terakhir, misalnya yang ada di {}."
No table holds them.: Hasil itu tidak dimuat dalam tabel mana pun.
? "{#} of {} jobs must run again, and those that follow them: `wabah run`."
: "{} dari {} pekerjaan harus dijalankan ulang, beserta yang bergantung padanya: `wabah run`."
? All {} results match their records and are up to date.
: Semua {} hasil sesuai dengan rekamannya dan mutakhir.
