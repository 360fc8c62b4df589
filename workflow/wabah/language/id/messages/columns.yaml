# cases/stage3_layout/named_sums.py
"columns.{=}: '{}' names a column twice.": "columns.{}: '{}' menyebut satu kolom dua kali."
Name each once.: Sebutkan tiap kolom sekali saja.

# cases/stage3_layout/unnamed_columns.py
? The table has no dates, so its counts were taken for those of the whole year {=}, going by the title or the name of the sheet or file.
: Tabel tidak memuat tanggal, sehingga angkanya dianggap angka sepanjang tahun {}, menurut judul atau nama lembar atau berkas.
If that is wrong, add a column of dates.: Jika itu keliru, tambahkan kolom tanggal.

# cases/stage4_calendar/timeline.py
? the table has a row for each place, but no column says when.
: tabel memuat satu baris untuk tiap tempat, tetapi tidak ada kolom yang menyatakan waktunya.
? Add a column 'year', and one for the month or the week if the counts are not a whole year's.
: Tambahkan kolom 'tahun', serta kolom bulan atau minggu jika angkanya bukan untuk setahun penuh.
If a column has dates, name it with {}.: Jika ada kolom yang berisi tanggal, sebutkan dengan {}.

# cases/stage4_calendar/weeks.py
? the table does not show which calendar numbers its weeks, and in {=} the two are six days apart.
: tabel tidak menunjukkan kalender yang dipakai untuk nomor minggunya, padahal pada {} kedua kalender berselisih enam hari.
The weeks were read as `{=}`.: Minggunya dibaca sebagai `{}`.
? For weeks from Sunday to Saturday, as in SKDR, set {}.
: Untuk minggu dari hari Minggu sampai Sabtu, seperti pada SKDR, atur {}.

# cases/stage6_columns/active_column.py
? "'{}' may be each period's new cases, or the people ill now."
: "'{}' dapat berarti kasus baru tiap periode, atau orang yang sedang sakit."
For new cases, set {}.: Untuk kasus baru, atur {}.
For the people ill now, set {}.: Untuk orang yang sedang sakit, atur {}.
If it counts each period's new cases, set {}.: Jika isinya kasus baru tiap periode, atur {}.

# cases/stage6_columns/questions.py
? "'{}' was taken for a mark on the rows of '{}', not for a count."
: "'{}' dianggap penanda pada baris-baris '{}', bukan jumlah."
? "'{}' holds only 0 or 1, so it may be a mark that says what '{}' counts."
: "'{}' hanya berisi 0 atau 1, jadi mungkin merupakan penanda tentang apa yang dihitung '{}'."
To read the rows without the mark, set {}.: Untuk membaca baris tanpa penanda itu, atur {}.
To read the rows with it, set {}.: Untuk membaca baris dengan penanda itu, atur {}.
If both columns hold counts, set {}.: Jika kedua kolom berisi jumlah, atur {}.
no column of cases was recognised.: tidak ada kolom kasus yang dikenali.
Name it with {}.: Sebutkan kolomnya dengan {}.
To read the table without cases, set {}.: Untuk membaca tabel tanpa kasus, atur {}.
"'{}' counts fewer cases than '{}'.": "'{}' memuat lebih sedikit kasus daripada '{}'."
"'{}' may count only some of the cases.": "'{}' mungkin hanya memuat sebagian kasus."
To add up the columns, set {}.: Untuk menjumlahkan kolom-kolomnya, atur {}.
To read one alone, set {}.: Untuk membaca satu kolom saja, atur {}.
? If the cases are split over several columns, add them up with {}.
: Jika kasusnya terbagi ke beberapa kolom, jumlahkan dengan {}.
the table has columns for several diseases.: tabel memuat kolom untuk beberapa penyakit.
