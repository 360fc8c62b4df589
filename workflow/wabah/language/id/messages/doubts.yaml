# cases/doubts.py
The answer rests on these counts.: Jawaban bertumpu pada angka ini.
The answer leaves these counts out.: Jawaban tidak memakai angka ini.
? "If they are right, set {=}."
: "Jika angka itu benar, atur {}."
? "repairs.trust: {=} matches no row, so it changes nothing."
: "repairs.trust: {} tidak cocok dengan baris mana pun, sehingga tidak mengubah apa-apa."
? Give the date or the row as the message about the doubt does.
: Tulis tanggal atau barisnya seperti pada pesan tentang baris yang diragukan.

# cases/stage8_checks/doubts.py
? "the count is {#}, where about {#} was expected."
: "jumlahnya {}, padahal yang diharapkan sekitar {}."
? "{#} rows from here count {#}, where about {#} was expected."
: "{} baris mulai dari sini berjumlah {}, padahal yang diharapkan sekitar {}."
? It may be a mistyped digit, a late batch, or a real outbreak.
: Ini mungkin salah ketik, laporan terlambat yang masuk sekaligus, atau wabah yang nyata.
It may correct earlier reports.: Ini mungkin koreksi atas laporan sebelumnya.
nothing has changed since the row before.: tidak ada yang berubah sejak baris sebelumnya.
The reports may be missing.: Laporannya mungkin belum masuk.
A part of the sum has no row.: Salah satu bagian yang dijumlahkan tidak memiliki baris.
? this row makes up for the rows before it, which had few or no reports.
: baris ini menyusulkan laporan untuk baris sebelumnya, yang laporannya sedikit atau tidak ada.
? every count from here is the same as the one before.
: setiap jumlah mulai dari sini sama dengan jumlah sebelumnya.
They may be copies.: Angkanya mungkin hanya disalin.
The reports may be incomplete.: Laporannya mungkin belum lengkap.

# cases/stage8_checks/value_rules.py
? "If each row has cases of its own, set {}."
: "Jika setiap baris memuat kasusnya sendiri, atur {}."

# commands/summary.py
"In doubt, row {}: {}": "Diragukan, baris {}: {}"
? "Others with rows in doubt, in tables/doubts.csv: {=}"
: "Wilayah lain dengan baris yang diragukan, di tables/doubts.csv: {}"

# forecasting/refits.py
? A forecast needs recent reports, and the newest rows have been in doubt for too long.
: Prakiraan memerlukan laporan terbaru, sedangkan baris terbaru sudah terlalu lama diragukan.
