# config/arguments.py
write {=}.: tulis {}.
"'{}' is given twice.": "'{}' diberikan dua kali."
Give it once.: Berikan sekali saja.

# config/backtest.py
not given: ""
Shorten it.: Perpendek.
a hub cannot take '{}' here.: hub tidak dapat menerima '{}' di sini.
first ({}) is after last ({}).: first ({}) jatuh sesudah last ({}).
Swap them.: Tukar keduanya.
"{=} and {=} set the same thing.": "{} dan {} mengatur hal yang sama."
Keep one of them.: Pakai salah satu saja.
Write an address with an @.: Tulis alamat yang memuat @.
Write it as OWNER/NAME.: Tulis sebagai PEMILIK/NAMA.
Name a place, such as Asia/Jakarta.: Sebutkan suatu tempat, misalnya Asia/Jakarta.

# config/fit.py
? write smooth, steps, never, or the dates of the changes, as in [2021-07-03].
: tulis smooth, steps, never, atau tanggal-tanggal perubahannya, misalnya [2021-07-03].
these go by model.: nilai ini ditulis per model.
"Write {MODEL: {NAME: VALUE}}.": "Tulis {MODEL: {NAMA: NILAI}}."

# config/limits.py
Ask for fewer.: Kurangi jumlahnya.
more than 1e15: lebih dari 1e15
the limit is {#} {}, and this needs {}.: batasnya {} {}, sedangkan ini memerlukan {}.
days ahead: hari ke depan
days of a table: hari dalam satu tabel
rows of a file: baris dalam satu berkas
"Give the number of the row, or its date.": Berikan nomor barisnya, atau tanggalnya.
changes of a rate: perubahan laju
periods ahead: periode ke depan
periods between reference dates: periode antartanggal acuan
Check the number's digits.: Periksa banyaknya digit angka itu.
as a seed: untuk seed
Choose a smaller number.: Pilih angka yang lebih kecil.
units of time: satuan waktu
Shorten the duration.: Perpendek durasinya.
solver steps: langkah penyelesaian
? Take a longer step, or a shorter span of time.
: Perbesar langkahnya, atau perpendek rentang waktunya.
changes in a variant: perubahan dalam satu varian
values in one result: nilai dalam satu hasil
Ask for fewer runs, or a shorter time.: Kurangi ulangannya, atau perpendek waktunya.
steps in all: langkah seluruhnya
Merge some, or use fewer groups.: Gabungkan sebagian, atau kurangi kelompoknya.
Write some as numbers.: Tulis sebagian sebagai angka.
control variables: variabel kontrol
Name its parts under 'definitions'.: Beri nama bagian-bagiannya pada 'definitions'.
characters in a formula: karakter dalam satu rumus
levels of brackets in a formula: tingkat tanda kurung dalam satu rumus
? terms in a formula with its definitions written out
: suku dalam satu rumus setelah definisinya dijabarkan
Simplify it.: Sederhanakan.
bytes in a YAML file: bita dalam satu berkas YAML
Check that this is the right file.: Pastikan berkasnya benar.
? values in a YAML file with its aliases written out
: nilai dalam satu berkas YAML setelah aliasnya dijabarkan
Use fewer.: Kurangi jumlahnya.
levels of nesting in a YAML file: tingkat bersarang dalam satu berkas YAML
Check the brackets.: Periksa tanda kurungnya.

# config/loading.py
? Go to the project's folder, name another file with --configfile, or start a project with `wabah init FOLDER`.
: Masuklah ke folder proyek, sebutkan berkas lain dengan --configfile, atau mulai proyek dengan `wabah init FOLDER`.
nothing to build.: tidak ada yang dapat dibangun.
Add a region under the key 'regions'.: Tambahkan wilayah pada kunci 'regions'.
its results would share a folder with {=}.: hasilnya akan menempati folder yang sama dengan {}.
"'{}' stands twice.": "'{}' tertulis dua kali."
Remove one.: Hapus salah satunya.
"'{}' is not among this entry's models.": "'{}' tidak termasuk model pada entri ini."
"Write {=}: {MODEL: {NAME: VALUE}}.": "Tulis {}: {MODEL: {NAMA: NILAI}}."
there is no file {=}.: berkas {} tidak ada.
Correct its path.: Perbaiki lokasinya.
"{=} has no '{}'.": "{} tidak memuat '{}'."
"'{}' is not under the key 'regions'.": "'{}' tidak ada pada kunci 'regions'."
it is not fitted to '{}'.: model ini tidak dicocokkan dengan '{}'.
Add it to that region's models.: Tambahkan ke models wilayah itu.
there is no model '{}'.: tidak ada model '{}'.
"'{}' cannot name a model.": "'{}' tidak dapat menjadi nama model."
Rename its file, as in my_model.yaml.: Ganti nama berkasnya, misalnya model_saya.yaml.
not among the {} of {=}.: tidak termasuk {} model {}.

# config/mistakes.py
"Further mistakes, not listed: {}.": "Kesalahan lain yang tidak ditampilkan: {}."
unknown key.: kunci tidak dikenal.
the key '{}' is missing.: kunci '{}' belum ada.
Add it.: Tambahkan.
the list is too short.: daftarnya terlalu pendek.
Add the missing values.: Tambahkan nilai yang kurang.
the value is missing.: nilainya belum ada.
Give one, or remove the key.: Isi nilainya, atau hapus kuncinya.
expected a list, as in [{=}].: seharusnya berupa daftar, misalnya [{}].
"{=} is not allowed.": "{} tidak diperbolehkan."
"{=} is too small.": "{} terlalu kecil."
Give a number above {}.: Berikan angka di atas {}.
Give a number from {} up.: Berikan angka mulai dari {}.
"{=} is too large.": "{} terlalu besar."
Give a number below {}.: Berikan angka di bawah {}.
Give a number up to {}.: Berikan angka paling besar {}.
there are too few entries.: entrinya terlalu sedikit.
Give at least {}.: Berikan paling sedikit {}.
there are too many entries.: entrinya terlalu banyak.
Give at most {}.: Berikan paling banyak {}.
expected a whole number, not {=}.: seharusnya bilangan bulat, bukan {}.
expected a number of ordinary size, not {=}.: seharusnya angka berukuran wajar, bukan {}.
expected text, not {=}.: seharusnya teks, bukan {}.
Put it in quotes.: Apit dengan tanda petik.
expected true or false, not {=}.: seharusnya true atau false, bukan {}.
"{=} is not a date.": "{} bukan tanggal."
Write it as YYYY-MM-DD.: Tulis sebagai YYYY-MM-DD.
? "{=} does not have the form that this key needs."
: "{} tidak sesuai dengan bentuk yang diperlukan kunci ini."
See config/README.md.: Lihat config/README.md.
"{=} lacks a space after the colon.": "{} tidak diberi spasi setelah titik dua."
"expected 'key: value' entries, not {=}.": "seharusnya entri 'kunci: nilai', bukan {}."

# config/model.py
"'{}' is not allowed.": "'{}' tidak diperbolehkan."
Give a number, as in 0.3 or 1/14.: Berikan angka, misalnya 0,3 atau 1/14.
min is above max.: min lebih besar daripada max.
the file {=} was not read.: berkas {} tidak dibaca.
Load the model from its own file.: Muat model dari berkasnya sendiri.
? there are {} groups, so 'contacts' needs {} rows of {} numbers.
: ada {} kelompok, sehingga 'contacts' memerlukan {} baris berisi {} angka.
? give each parameter {} values, one for each group.
: berikan {} nilai untuk setiap parameter, satu per kelompok.
the shares add up to {}.: jumlah proporsinya {}.
Let them add up to 1, or give numbers of people.: Buat jumlahnya 1, atau berikan jumlah orang.
? "'equations' replaces 'compartments' and 'flows'."
: "'equations' menggantikan 'compartments' dan 'flows'."
Keep one form.: Pakai satu bentuk saja.
? give 'compartments' and 'flows', or else 'equations'.
: berikan 'compartments' dan 'flows', atau 'equations'.

# config/model_tables.py
Put it beside the model file.: Letakkan di samping berkas model.
this is no CSV file.: ini bukan berkas CSV.
Save the table as CSV.: Simpan tabel sebagai CSV.
Write the table into it.: Tulis tabelnya ke dalam berkas itu.
? give each group one row, with its name and its share.
: berikan satu baris untuk setiap kelompok, berisi nama dan proporsinya.
? there are {} groups, so it needs {} rows of {} numbers.
: ada {} kelompok, sehingga diperlukan {} baris berisi {} angka.
? its groups are {=}, and those of 'shares' are {=}.
: kelompoknya adalah {}, sedangkan pada 'shares' adalah {}.
Use the same names in both.: Pakai nama yang sama pada keduanya.

# config/outset.py
? give either 'duration' (in the model's time unit), 'days' or 'periods'.
: "berikan salah satu: 'duration' (dalam satuan waktu model), 'days', atau 'periods'."
"'{}' comes from the fit of the region.": "'{}' berasal dari pencocokan wilayah."
Remove it, or remove 'region'.: Hapus kunci itu, atau hapus 'region'.
"'periods' are those of a region's table.": "'periods' adalah periode pada tabel suatu wilayah."
Use 'duration' or 'days'.: Pakai 'duration' atau 'days'.

# config/project.py
the key 'data' is missing.: kunci 'data' belum ada.
Add the path of the case table.: Tambahkan lokasi tabel kasusnya.

# config/scenario.py
"{} is no share.": "{} bukan proporsi."
Write 0 to 1, such as 0.25 for 25 %.: Tulis 0 sampai 1, misalnya 0,25 untuk 25 %.
this changes nothing.: ini tidak mengubah apa pun.
Add 'set' or 'cut_contact'.: Tambahkan 'set' atau 'cut_contact'.
"'{}' names the unchanged run.": "'{}' adalah nama simulasi tanpa perubahan."
Choose another name.: Pilih nama lain.
"'{}' has no change.": "'{}' tidak memuat perubahan."
"Add one, as in [{cut_contact: 0.25}].": "Tambahkan satu, misalnya [{cut_contact: 0.25}]."
? give either 'region', or 'population' and 'initial'.
: berikan 'region', atau 'population' dan 'initial'.

# config/schema.py
expected a number, not true or false.: seharusnya angka, bukan true atau false.

# config/sensitivity.py
a range has two ends.: rentang memiliki dua ujung.
Write [0.1, 0.5], or 0.1:0.5 in a flag.: Tulis [0.1, 0.5], atau 0.1:0.5 pada opsi perintah.
the range does not rise.: rentangnya tidak naik.
Write the lower end first.: Tulis ujung bawahnya lebih dulu.
? a contour needs two different parameters, as in [beta, gamma].
: kontur memerlukan dua parameter yang berbeda, misalnya [beta, gamma].

# config/simulation.py
the solver {=} is stochastic.: metode {} bersifat stokastik.
Give the number of runs.: Berikan banyaknya ulangan (runs).
runs are stochastic, and take no step.: ulangan bersifat stokastik, dan tidak memakai step.
Their solver is exact or tau-leaping.: Metodenya exact atau tau-leaping.
the adaptive solver chooses its own steps.: metode adaptive memilih langkahnya sendiri.
Leave the step out.: Hilangkan step.

# config/table.py
"'{}' is not a series.": "'{}' bukan nama deret."
"'{}' is not a check.": "'{}' bukan nama pemeriksaan."
expected an http:// or https:// address.: seharusnya alamat http:// atau https://.
Name a file under `data`.: Tuliskan berkas pada `data`.
? expected 64 hexadecimal digits, as `sha256sum FILE` prints them.
: seharusnya 64 digit heksadesimal, seperti yang dicetak `sha256sum FILE`.
"'{}' is no encoding.": "'{}' bukan nama pengodean."
Try utf-8 or cp1252.: Coba utf-8 atau cp1252.
start ({}) is after end ({}).: start ({}) jatuh sesudah end ({}).
? url needs sha256, so that every run reads the same table.
: url memerlukan sha256, agar tabel yang dibaca selalu sama.

# config/typed_dates.py
"{=} has two readings, {} and {}.": "{} dapat dibaca dengan dua cara, yaitu {} dan {}."
The second was taken.: Yang kedua dipakai.
Write the one you mean.: Tulis yang Anda maksud.
"{=} is neither a date nor a time.": "{} bukan tanggal maupun waktu."
Write YYYY-MM-DD, or a number from 0 up.: Tulis YYYY-MM-DD, atau angka mulai dari 0.

# config/typed_numbers.py
"Write the first without thousands marks: {=}.": "Tulis yang pertama tanpa pemisah ribuan: {}."
Write the second as {}.: Tulis yang kedua sebagai {}.
"{=} is no number.": "{} bukan angka."
Write it as in 0.25, 0,25, 1/14 or 6493603.: Tulis seperti 0,25 atau 0.25 atau 1/14 atau 6493603.

# config/yaml_commas.py
this list is read as {=}.: daftar ini dibaca sebagai {}.
If you mean {=}, write it so.: Jika maksud Anda {}, tulislah demikian.

# config/yaml_files.py
"{=}, line {#}": "{}, baris {}"
this is not plain text.: ini bukan teks biasa.
Save the file as UTF-8.: Simpan berkas sebagai UTF-8.
a value does not suit its !! tag.: ada nilai yang tidak sesuai dengan tag !!-nya.
Remove the tag.: Hapus tag itu.
"not valid YAML: the line has no colon.": "bukan YAML yang sah: baris ini tidak memuat titik dua."
"Write it as 'key: value'.": "Tulis sebagai 'kunci: nilai'."
"not valid YAML: a quote is not closed.": "bukan YAML yang sah: ada tanda petik yang tidak ditutup."
Close it.: Tutup tanda itu.
? "not valid YAML: the bracket of line {} is still open."
: "bukan YAML yang sah: tanda kurung pada baris {} masih terbuka."
"not valid YAML: the line holds a tab.": "bukan YAML yang sah: baris ini memuat tab."
Use spaces in its place.: Ganti dengan spasi.
not valid YAML ({}).: bukan YAML yang sah ({}).
? Check the indentation and the brackets, and quote text that holds ':', ',' or '#'.
: Periksa indentasi dan tanda kurung, lalu apit teks yang memuat ':', ',', atau '#' dengan tanda petik.

# config/yaml_loader.py
the key '{}' stands twice.: kunci '{}' tertulis dua kali.
? "'{}' has no value, or a comma has cut it off."
: "'{}' tidak memiliki nilai, atau terpotong oleh koma."
? "Put a text or formula that holds a comma in quotes: \"min(a, b)\"."
: "Apit teks atau rumus yang memuat koma dengan tanda petik: \"min(a, b)\"."
? "'{}' is read as a comment, so {=} is only '{}'."
: "'{}' dibaca sebagai komentar, sehingga {} hanya berisi '{}'."
? To keep the rest, put the whole text in quotes.
: Agar sisanya ikut terbaca, apit seluruh teks dengan tanda petik.

# errors.py
Did you mean {}?: Mungkin maksud Anda {}?
There is none to choose from.: Tidak ada pilihan.
"Choose from: {=}{=}": "Pilih dari: {}{}"

# files/shipped.py
there is no model or model file '{}'.: tidak ada model atau berkas model '{}'.
Your own model goes in {=}/NAME.yaml.: Letakkan model Anda sendiri di {}/NAMA.yaml.
There is a file {=}.: Yang ada adalah berkas {}.
Rename it to {=}.yaml.: Ganti namanya menjadi {}.yaml.
? this list can be read as {=} or as {=}.
: daftar ini dapat dibaca sebagai {} atau sebagai {}.
Write the one that you mean.: Tulislah yang Anda maksud.
