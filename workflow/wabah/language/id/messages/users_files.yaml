# cases/without_people.py
patient no: ""
No copy without them gives the same counts.: Tidak ada salinan tanpa data itu yang memberikan jumlah kasus yang sama.
? Its counts cannot be read without the column '{}'.
: Jumlah kasusnya tidak dapat dibaca tanpa kolom '{}'.

# commands/export.py, commands/verify.py
? pack a list of patients whole, with its names and other unused columns
: kemas daftar pasien seutuhnya, dengan nama dan kolom lain yang tidak dipakai
"the build is incomplete: {=} is missing.": "pembangunan belum lengkap: {} tidak ada."
? "The build is incomplete: some of its results are missing."
: "Pembangunan belum lengkap: sebagian hasilnya tidak ada."

# commands/file_news.py
? "{=} could not be written, so it is still the old file."
: "{} tidak dapat ditulis, sehingga isinya masih yang lama."
? Close it in Word, Excel or the program that has it open.
: Tutup berkas itu di Word, Excel, atau program yang sedang membukanya.
If it is read-only, make it writable.: Jika berkas itu hanya-baca, izinkan penulisannya.
Then run `wabah run` again.: Lalu jalankan `wabah run` lagi.

# commands/patient_copies.py
? It is downloaded, so no copy can take its place.
: Tabel itu diunduh, sehingga tidak dapat diganti dengan salinan.
? "{=} may hold personal details, so nothing was exported."
: "{} mungkin memuat data pribadi, sehingga tidak ada yang diekspor."
Put a table without such details in its place.: Gantilah dengan tabel tanpa data pribadi.
? If all of it may be published, add --all-columns.
: Jika seluruh isinya boleh diterbitkan, tambahkan --all-columns.
"{=} may name people.": "{} mungkin memuat nama orang."
"{=} is packed whole.": "{} disertakan utuh."
Check that it names no people.: Pastikan tidak ada nama orang di dalamnya.
"Columns and sheets that are not used: {=}": "Kolom dan lembar yang tidak dipakai: {}"
? The crate holds a copy with only what is used.
: Crate memuat salinan yang hanya berisi bagian yang dipakai.
"Columns kept: {=}": "Kolom yang disertakan: {}"
"Columns and sheets left out: {=}": "Kolom dan lembar yang tidak disertakan: {}"

# config/loading.py
? "{=} has `studies: []`, so these studies are not checked: {=}."
: "{} memuat `studies: []`, sehingga studi berikut tidak diperiksa: {}."
To check them, delete that line.: Untuk memeriksanya, hapus baris itu.

# files/keeping.py
"{=} was not as wabah wrote it.": "{} berbeda dari yang ditulis wabah."
Your version is kept as {=}.: Versi Anda disimpan sebagai {}.

# provenance/freshness.py
"not written: {}": "tidak ditulis: {}"
