# runner/build.py
Build | None: ""
name one config file.: sebutkan satu berkas konfigurasi saja.
To change its values, use --config.: Untuk mengubah nilainya, pakai --config.
give `language` to settings() and code_hash() alike: ""
_Output | None: ""
? Put the table there, or correct the key 'data'.
: Letakkan tabelnya di sana, atau perbaiki kunci 'data'.
"Its source: {=}": "Sumbernya: {}"

# runner/launch.py
see .snakemake/log: lihat .snakemake/log
Terminating processes on user request: ""

# runner/lock.py
? another run (process {}) is already building in this folder.
: proses lain (nomor {}) sedang membangun di folder ini.
? Wait for it to end, or stop it, and run again.
: Tunggu sampai selesai, atau hentikan, lalu jalankan lagi.

# runner/workers.py
a worker process died during '{}'.: sebuah proses pekerja mati saat '{}'.
If memory ran out, use fewer --cores.: Jika memori habis, kurangi --cores.

# steps/analyze.py
"{=}, figure '{}'": "{}, gambar '{}'"

# steps/context.py
"{=} is not as its job wrote it.": "{} tidak lagi seperti yang ditulis pekerjaannya."
the rule of {} does not declare {}: ""
the step '{}' met a fault in wabah ({=}).: langkah '{}' menemui kesalahan dalam wabah ({}).
? Please report it, with the step's log from logs/.
: Mohon laporkan, disertai log langkah itu dari logs/.

# steps/ingest.py
"populations: {=} has no '{}'.": "populations: {} tidak memuat '{}'."
"`populations: {REGION: N}` to the panel": "`populations: {WILAYAH: N}` pada panelnya"
"`population: N` to it": "`population: N` pada wilayahnya"
Add {} in the config.: Tambahkan {} dalam konfigurasi.

# steps/outset.py
? its region has no fit of {=} to start from.
: wilayahnya tidak memiliki pencocokan {} sebagai titik awal.
Mend that first.: Perbaiki itu dulu.

# steps/report.py
Put it there, or correct the key 'map'.: Letakkan berkasnya di sana, atau perbaiki kunci 'map'.
