# provenance/chain.py
study file: berkas studi
model file: berkas model
case table: tabel kasus
no step made the row {=}.: tidak ada langkah yang membuat baris {}.
"`wabah run` mends the table.": "`wabah run` memperbaiki tabelnya."
? "{=} was made again after {=}, so the chain is broken."
: "{} dibuat ulang sesudah {}, sehingga rantainya terputus."
Finish the build with `wabah run`.: Selesaikan pembangunan dengan `wabah run`.
results/{=} is missing or damaged.: results/{} hilang atau rusak.

# provenance/chain_text.py
no value: tanpa nilai
"Its row in results/{=}: {}": "Barisnya dalam results/{}: {}"
"Built with --config: {=}": "Dibangun dengan --config: {}"
Steps, the last first: Langkah, dari yang terakhir
"The fit {=}: {}.": "Pencocokan {}: {}."
"Repairs: {}": "Perbaikan: {}"
became {#}: menjadi {}
was set aside: disisihkan
? The rest are in results/tables/repairs.csv, and in --json.
: Selebihnya ada dalam results/tables/repairs.csv, dan dalam --json.
wabah {=}, commit {}: wabah {}, commit {}
"{=}, code hash {=}": "{}, hash kode {}"
Python {}: ""
(outside the project): (di luar proyek)
? none given; add the key 'source' to the config
: tidak diberikan; tambahkan kunci 'source' pada konfigurasi
"... (all are in --json)": "... (selengkapnya dalam --json)"
"{#} to {#}": "{} sampai {}"
"{#} rows{}": "{} baris{}"
rows used {=}{} ({}): baris     {}{} ({})

# provenance/differences.py
a table was edited after it was made: ada tabel yang disunting setelah dibuat
only the second build has {}: hanya pembangunan kedua yang memiliki {}
only the first build has {}: hanya pembangunan pertama yang memiliki {}
no recorded input changed: tidak ada masukan terekam yang berubah

# provenance/freshness.py
"missing: {}": "hilang: {}"
"edited: {}": "disunting: {}"
the results that it rests on changed: hasil yang mendasarinya berubah
"stale: {=}: {}": "usang: {}: {}"
is gone: sudah tidak ada
"{=} was replaced by {=}": "{} diganti dengan {}"
config value {=}{=} changed from {=} to {=}: nilai konfigurasi {}{} berubah dari {} menjadi {}
the code of {=} changed: kode {} berubah
the package {=} changed from {=} to {=}: paket {} berubah dari {} menjadi {}

# provenance/project.py
"{=} asks for no such result: {=}.": "{} tidak meminta hasil seperti itu: {}."
"{=} no longer has {=}.": "{} tidak lagi memuat {}."
"{=} does not fit {=} to {=}.": "{} tidak mencocokkan {} dengan {}."

# provenance/recompute.py
Building again in a scratch folder.: Membangun ulang di folder sementara.
the new build did not finish.: pembangunan yang baru tidak selesai.
Mend the cause above, and try again.: Perbaiki penyebab di atas, lalu coba lagi.
? "differs: {=} is {=}, and recomputed {=}"
: "berbeda: {} bernilai {}, sedangkan hasil hitung ulang {}"
"differs: {}": "berbeda: {}"
"{#} results differ when recomputed.": "{} hasil berbeda setelah dihitung ulang."
"Recomputed: all agree.": "Dihitung ulang: semuanya sesuai."

# provenance/record.py
? a newer wabah wrote this record (format {}).
: rekaman ini ditulis oleh wabah yang lebih baru (format {}).
? Upgrade wabah, or move results/ away and build again.
: Perbarui wabah, atau pindahkan results/ lalu bangun ulang.
the record was edited or damaged.: rekamannya disunting atau rusak.

# provenance/results.py
? Go to the project's folder, and build them with `wabah run`.
: Masuklah ke folder proyek, lalu bangun dengan `wabah run`.
"{=} is missing or damaged.": "{} hilang atau rusak."
that row has no number '{}'.: baris itu tidak memiliki angka '{}'.
It has {=}.: "Yang ada: {}."
no number has the id '{}'.: tidak ada angka dengan id '{}'.
Ids are the first column of each table in {=}.: Id ada pada kolom pertama setiap tabel dalam {}.
Did you mean one of these?: Mungkin maksud Anda salah satu dari ini?
