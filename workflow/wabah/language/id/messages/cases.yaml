# cases/download.py
the download failed ({}).: pengunduhan gagal ({}).
? Check `url` and the connection, or download the file yourself and name it under `data`.
: Periksa `url` dan sambungan internet, atau unduh sendiri berkasnya lalu tuliskan pada `data`.
? the file's SHA-256 is {=}, not {=}, so it was not kept.
: SHA-256 berkas ini {}, bukan {}, sehingga berkas tidak disimpan.
If the table was meant to change, update `sha256`.: Jika tabelnya memang berubah, perbarui `sha256`.

# cases/stage1_bytes/encoding.py
The text is not UTF-8 and was read as {=}.: Teksnya bukan UTF-8 dan dibaca sebagai {}.
If names look wrong, set {}.: Jika nama-nama tampak salah, atur {}.

# cases/stage1_bytes/size_limit.py
? the table is larger than the limit of {} MB (unpacked).
: ukuran tabel melebihi batas {} MB (setelah diekstrak).
Save just the regions and columns that you need.: Simpan hanya wilayah dan kolom yang diperlukan.

# cases/stage1_bytes/unpacking.py
Check the path.: Periksa lokasi berkasnya.
there is no such file.: berkas tidak ditemukan.
the file's SHA-256 is {=}, not {=}.: SHA-256 berkas ini {}, bukan {}.
the file is damaged, cut short or has a password ({}).: berkas rusak, terpotong, atau bersandi ({}).
Save or fetch it again.: Simpan atau unduh ulang.
? a sheet reaches to the cell {=}, over the limit of {} cells.
: ada lembar yang mencapai sel {}, melebihi batas {} sel.
? Clear the cells outside the table, or save it as CSV.
: Kosongkan sel di luar tabel, atau simpan sebagai CSV.
the archive holds {} tables, not one ({=}).: arsip berisi {} tabel, bukan satu ({}).
Unpack it and name the table that you mean.: Ekstrak arsipnya, lalu sebutkan tabel yang dimaksud.
Read {=} from the archive.: Berkas {} dibaca dari arsip.

# cases/stage2_grid/json_files.py
the JSON holds no list of records.: JSON ini tidak berisi daftar rekaman.
? "Write it as [{\"date\": \"2024-01-31\", \"cases\": 5}]."
: "Tulis seperti [{\"date\": \"2024-01-31\", \"cases\": 5}]."
The JSON holds {} records.: JSON ini berisi {} rekaman.
The first is called row 2.: Yang pertama disebut baris 2.
the JSON is damaged or cut short ({}).: JSON ini rusak atau terpotong ({}).
Fetch it again.: Unduh ulang.

# cases/stage2_grid/text_files.py
? this is not a table but a web page, PDF or another kind of file.
: ini bukan tabel, melainkan halaman web, PDF, atau jenis berkas lain.
? Save the table as CSV, TSV, xlsx, xls, ods, JSON or parquet.
: Simpan tabel sebagai CSV, TSV, xlsx, xls, ods, JSON, atau parquet.
? a quotation mark (") opens a cell and is not closed, so the rows after it would be lost.
: tanda petik (") membuka sebuah sel tetapi tidak ditutup, sehingga baris sesudahnya akan hilang.
Remove it or close it.: Hapus atau tutup tanda itu.

# cases/stage2_grid/typed_files.py
the workbook cannot be opened ({}).: buku kerja tidak dapat dibuka ({}).
? If it is damaged or has a password, save it again without one, or save the sheet as CSV.
: Jika rusak atau bersandi, simpan ulang tanpa sandi, atau simpan lembarnya sebagai CSV.
"sheet: there is no sheet '{}'.": "sheet: tidak ada lembar '{}'."
the parquet file is damaged ({}).: berkas parquet rusak ({}).
Write it again.: Tulis ulang berkasnya.

# cases/stage3_layout/broken_rows.py
there are more cells than the header has.: jumlah sel melebihi jumlah judul kolom.
? Put quotes round cells that hold the separator, as in "1,234", or give every column a header.
: Apit sel yang memuat pemisah dengan tanda petik, seperti "1,234", atau beri judul pada setiap kolom.
? a second header has other columns than the first.
: ada baris judul kedua yang kolomnya berbeda dari yang pertama.
? Keep one table in the file, or give both parts the same columns.
: Simpan satu tabel saja dalam berkas, atau samakan kolom kedua bagiannya.

# cases/stage3_layout/header_rows.py
the file is empty.: berkas kosong.
? It needs a header row and a row for each date.
: Diperlukan satu baris judul dan satu baris untuk setiap tanggal.
no header row was found.: baris judul tidak ditemukan.
? Above the counts, add one such as 'date,confirmed,recovered,deaths', with commas, semicolons or tabs between the cells.
: Di atas angka-angkanya, tambahkan baris seperti 'tanggal,positif,sembuh,meninggal', dengan koma, titik koma, atau tab di antara sel.
column {=}: kolom {}
no rows follow the header.: tidak ada baris di bawah judul.
Add the counts.: Tambahkan angkanya.

# cases/stage3_layout/merged_cells.py
? Empty cells under '{}' were read as the cell above them.
: Sel kosong di bawah '{}' dibaca sama dengan sel di atasnya.

# cases/stage3_layout/other_years.py
? A season such as {} is dated by the year in which it begins.
: Musim seperti {} diberi tanggal menurut tahun dimulainya.
? The rows of each '{}' run through New Year, the first from {} into {}.
: Baris pada setiap '{}' melewati pergantian tahun; yang pertama dari {} ke {}.
? "'{}' holds seasons such as {}, and the order of the rows does not show where New Year falls."
: "'{}' berisi musim seperti {}, dan urutan baris tidak menunjukkan letak pergantian tahun."
? If '{}' counts from each season's start, date the first row with {}.
: Jika '{}' dihitung dari awal setiap musim, berikan tanggal baris pertamanya dengan {}.
Otherwise write calendar years in '{}'.: Jika tidak, tuliskan tahun kalender di '{}'.
? The periods were numbered straight through, from one '{}' to the next.
: Periode dinomori berurutan, dari satu '{}' ke yang berikutnya.

# cases/stage3_layout/parts_across.py
? The columns {} are parts of one count, and were summed.
: Kolom {} adalah bagian dari satu jumlah, dan dijumlahkan.

# cases/stage3_layout/patient_lists.py
one case a row: ""
Patients are counted on their '{}'.: Pasien dihitung menurut '{}'.
For another date, set {}.: Untuk tanggal yang lain, atur {}.
? The table lists patients, so each row counts as one case.
: Tabel ini berupa daftar pasien, sehingga setiap baris dihitung satu kasus.
new cases: kasus baru
? the table lists patients, and some have '{}' under '{}'.
: tabel ini berupa daftar pasien, dan sebagian berisi '{}' pada '{}'.
? Keep the cases with {}, or count them all with {}.
: Ambil kasusnya saja dengan {}, atau hitung semuanya dengan {}.

# cases/stage3_layout/periods_across.py
The table has a column for each period.: Tabel ini memiliki satu kolom untuk setiap periode.
? Nothing says what the cells count, so they were taken for cases.
: Tidak ada keterangan tentang isi sel, sehingga dianggap jumlah kasus.
If not, set {}.: Jika bukan, atur {}.
? the table has a column for each period, but does not say what its cells count.
: tabel memiliki satu kolom untuk setiap periode, tetapi tidak menyebutkan apa yang dihitung.
Set {}, or new_confirmed, deaths and so on.: Atur {}, atau new_confirmed, deaths, dan seterusnya.
no counts stand below the row of dates.: tidak ada angka di bawah baris tanggal.
Add them.: Tambahkan angkanya.

# cases/stage3_layout/picking.py
"{#} columns are headed '{}'.": "{} kolom berjudul '{}'."
Rename one.: Ganti nama salah satunya.
there is no column '{}'.: tidak ada kolom '{}'.
no row has '{}' in the column '{}'.: tidak ada baris dengan '{}' pada kolom '{}'.
Row {} has {} under '{}', and was left out.: Baris {} berisi {} pada '{}', dan diabaikan.
If it means '{}', correct it.: Jika maksudnya '{}', perbaiki.

# cases/stage3_layout/places_across.py
"Not used: {}.": "Tidak dipakai: {}."
"no columns of places were found among: {}.": "tidak ada kolom wilayah di antara: {}."
Head each with its place's name alone.: Beri setiap kolom judul berupa nama wilayahnya saja.
? the table has a column for each place, but does not say what its cells count.
: tabel ini memiliki satu kolom untuk setiap wilayah, tetapi tidak menyebutkan apa yang dihitung.
If each column is a place, set {}.: Jika setiap kolom adalah satu wilayah, atur {}.

# cases/stage3_layout/series_down.py
The column '{}' names the series of each row.: Kolom '{}' menyebutkan deret pada setiap baris.

# cases/stage3_layout/side_by_side.py
? The table stands in {} blocks side by side, which were joined.
: Tabel terbagi menjadi {} blok yang berdampingan, dan blok-blok itu digabungkan.

# cases/stage3_layout/tables.py
Sheet '{}' is the only one with a case table.: Hanya lembar '{}' yang berisi tabel kasus.
The sheets {} were joined.: Lembar {} digabungkan.
Each numbers its own rows.: Nomor barisnya mengikuti lembar masing-masing.
? "none of its sheets look like case tables: {}."
: "tidak satu pun lembarnya tampak seperti tabel kasus: {}."
Choose one with {}.: Pilih satu dengan {}.
"{#} of its sheets look like case tables: {}.": "{} lembarnya tampak seperti tabel kasus: {}."

# cases/stage3_layout/titles.py
The counts were taken for {=}, going by '{}'.: Angkanya dianggap {}, berdasarkan '{}'.
"{} cases": ""
cumulative {}: ""
total {}: ""

# cases/stage3_layout/unnamed_columns.py
? The year, {}, was taken from the title or the name of the sheet or file.
: Tahunnya, {}, diambil dari judul, nama lembar, atau nama berkas.
If it is wrong, set {}.: Jika keliru, atur {}.

# cases/stage4_calendar/dates.py
? Numbers such as '{}' were read as spreadsheet dates ({}).
: Angka seperti '{}' dibaca sebagai tanggal lembar kerja ({}).
? Numbers such as '{}' were read as Unix times, in UTC ({}).
: Angka seperti '{}' dibaca sebagai waktu Unix, dalam UTC ({}).
? A month such as '{}' is dated on its last day ({}).
: Bulan seperti '{}' diberi tanggal hari terakhirnya ({}).
? A period such as '{}' is dated on its last day ({}).
: Periode seperti '{}' diberi tanggal hari terakhirnya ({}).
? The number in '{}' was read as a year, going by the spacing.
: Angka dalam '{}' dibaca sebagai tahun, berdasarkan jarak antartanggal.
no other order gives real dates: urutan lain tidak menghasilkan tanggal yang sah
? the date '{}' can be read {=} or {=}, and nothing in the column shows which.
: tanggal '{}' dapat dibaca {} atau {}, dan isi kolom tidak menunjukkan mana yang benar.
Set {} or {}.: Atur {} atau {}.
? "the dates mix two orders: '{}' in row {} and '{}' in row {}."
: "tanggal ditulis dalam dua urutan: '{}' pada baris {} dan '{}' pada baris {}."
? Write them all as YYYY-MM-DD, or set {} to leave out the rows in the other order.
: Tulis semuanya sebagai YYYY-MM-DD, atau atur {} untuk mengabaikan baris dengan urutan yang lain.
"Dates were read {=}: {}.": "Tanggal dibaca {}: {}."
the names of the weekdays show it: nama harinya menunjukkan demikian
? the spacing of the dates decides it; if that is wrong, set {}
: jarak antartanggal menentukannya; jika keliru, atur {}
? only then are the rows in order; if that is wrong, set {}
: hanya dengan begitu barisnya berurutan; jika keliru, atur {}
? Day and month are swapped in {} dates up to the 12th, as a spreadsheet in another language does; the spacing of the dates shows it.
: Hari dan bulan tertukar pada {} tanggal sampai tanggal 12, seperti yang terjadi pada lembar kerja berbahasa lain; hal ini terlihat dari jarak antartanggal.
"'{}' in row {} was read as {}.": "'{}' pada baris {} dibaca sebagai {}."
If that is wrong, set {}.: Jika keliru, atur {}.
dates such as '{}' have no year.: tanggal seperti '{}' tidak memuat tahun.
Give the first one in full with {}.: Berikan tanggal pertamanya secara lengkap dengan {}.
? The dates have no year, and were taken to begin in {}.
: Tanggal tidak memuat tahun, dan dianggap dimulai pada {}.

# cases/stage4_calendar/day_numbers.py
the column '{}' holds no whole day numbers.: kolom '{}' tidak berisi nomor hari yang bulat.
If it holds dates, set {}.: Jika isinya tanggal, atur {}.
"'{}' numbers periods of {} days.": "'{}' menomori periode sepanjang {} hari."
? "`end` is a date, but the table has only day numbers."
: "`end` berupa tanggal, padahal tabel hanya memuat nomor hari."
Date its first day with {}.: Berikan tanggal hari pertamanya dengan {}.
? The table has no dates; its first day was taken to be {}.
: Tabel tidak memuat tanggal; hari pertamanya dianggap {}.
the table would end after the year 9999.: tabel akan berakhir sesudah tahun 9999.
Check {=}.: Periksa {}.
Row {} has no number, and was taken for {}.: Baris {} tidak bernomor, dan dianggap {}.

# cases/stage4_calendar/periods.py
? The rows lie about {} days apart, which is more than the period.
: Jarak antarbaris sekitar {} hari, lebih panjang daripada periodenya.
Rows of one period were summed.: Baris-baris dalam satu periode dijumlahkan.
? If the first or the last period is incomplete, leave it out with `start` or `end`.
: Jika periode pertama atau terakhir belum lengkap, keluarkan dengan `start` atau `end`.
? Each row is dated on its period's last day, so {} became {}.
: Setiap baris diberi tanggal hari terakhir periodenya, sehingga {} menjadi {}.
To keep the dates as written, set {}.: Agar tanggal tetap seperti tertulis, atur {}.
? The dates are the weeks' first days, so the row of {} is dated six days later.
: Tanggal yang tertulis adalah awal minggu, sehingga baris {} diberi tanggal enam hari kemudian.
If they are the last days, set {}.: Jika itu akhir minggu, atur {}.
? Dates such as {} were taken for the weeks' last days.
: Tanggal seperti {} dianggap sebagai hari terakhir minggunya.
If they are the first days, set {}.: Jika itu hari pertamanya, atur {}.

# cases/stage4_calendar/timeline.py
? "no column of dates or day numbers was found among: {}."
: "kolom tanggal atau nomor hari tidak ditemukan di antara: {}."
? Name it with {} or {}; week, month and year are named likewise.
: Sebutkan dengan {} atau {}; week, month, dan year disebutkan dengan cara yang sama.
? The weeks are numbered within each month, so they were summed by month.
: Minggu dinomori dalam setiap bulan, sehingga dijumlahkan per bulan.
? "'{}' in the column '{}' is not a date, nor is any cell below it."
: "'{}' pada kolom '{}' bukan tanggal, begitu pula semua sel di bawahnya."
? Check date_order, which is {}, or name another column with {}.
: Periksa date_order, yang kini bernilai {}, atau sebutkan kolom lain dengan {}.
? Write dates as YYYY-MM-DD, or name another column with {}.
: Tulis tanggal sebagai YYYY-MM-DD, atau sebutkan kolom lain dengan {}.

# cases/stage4_calendar/weeks.py
? Week {} of {} was read as an ISO week, which ends on Sunday {}.
: Minggu ke-{} tahun {} dibaca sebagai minggu ISO, yang berakhir pada hari Minggu {}.
For weeks from Sunday to Saturday, set {}.: Untuk minggu dari hari Minggu sampai Sabtu, atur {}.
? Week {} of {} was read as an epidemiological week, which ends on Saturday {}.
: Minggu ke-{} tahun {} dibaca sebagai minggu epidemiologi, yang berakhir pada hari Sabtu {}.
For weeks from Monday to Sunday, set {}.: Untuk minggu dari hari Senin sampai Minggu, atur {}.
? The calendar has no week {}, so each was added to the week before it.
: Kalender tidak memiliki minggu {}, sehingga masing-masing digabungkan dengan minggu sebelumnya.

# cases/stage5_rows/misdated_rows.py
? "{} is far from the dates around it, so the row is left out."
: "{} jauh dari tanggal di sekitarnya, sehingga baris ini diabaikan."
Check its year and month.: Periksa tahun dan bulannya.
? rows {} to {} are dated {} to {}, but the rows beside them put their start in {}.
: baris {} sampai {} bertanggal {} sampai {}, padahal baris di sekitarnya menunjukkan bahwa awalnya jatuh pada {}.
Correct their year.: Perbaiki tahunnya.
If the table is right, set {}.: Jika tabelnya memang benar, atur {}.

# cases/stage5_rows/panels.py
"no column of regions was found among: {}.": "kolom wilayah tidak ditemukan di antara: {}."
Name it with `region_column`.: Sebutkan dengan `region_column`.
? "{#} rows, from row {}, have no '{}' and were left out."
: "{} baris, mulai baris {}, tidak memuat '{}' dan diabaikan."
no region is left in '{}'.: tidak ada wilayah yang tersisa pada '{}'.
Check `exclude`.: Periksa `exclude`.

# cases/stage5_rows/regions.py
none of these rows has a readable date.: tidak satu pun baris ini memuat tanggal yang terbaca.
? "sum_over: '{}' names different series, which cannot be added up."
: "sum_over: '{}' menyebutkan deret yang berbeda, yang tidak dapat dijumlahkan."
? the age groups '{}' and '{}' under '{}' overlap, so they were not summed.
: kelompok umur '{}' dan '{}' pada '{}' tumpang tindih, sehingga tidak dijumlahkan.
? dates repeat because the column '{}' has {} different values ({=}).
: tanggal berulang karena kolom '{}' memiliki {} nilai berbeda ({}).
? If they are parts of one whole, add them up with {}.
: Jika semuanya bagian dari satu keseluruhan, jumlahkan dengan {}.
? "'{}' has several values ({=}), which were read as one region."
: "'{}' memiliki beberapa nilai ({}), yang dibaca sebagai satu wilayah."
To keep one, set {}.: Untuk memakai salah satunya, atur {}.

# cases/stage5_rows/stray_rows.py
? "'{}' is not a date or a day, so the row is left out."
: "'{}' bukan tanggal atau nomor hari, sehingga baris ini diabaikan."
Correct it.: Perbaiki.
? the date or day is blank, so the row is left out.
: tanggal atau nomor harinya kosong, sehingga baris ini diabaikan.
The row is left out.: Baris ini diabaikan.

# cases/stage6_columns/active_column.py
"'{}' was not taken for active: {}.": "'{}' tidak dipakai sebagai active: {}."
it is the daily change in active cases: isinya perubahan harian kasus aktif
? it does not follow confirmed less recovered and deaths
: isinya tidak sesuai dengan terkonfirmasi dikurangi sembuh dan meninggal
it leaves out those in isolation: isinya tidak mencakup orang yang diisolasi
? "'{}' was taken for a daily count, as the other columns are."
: "'{}' dianggap jumlah harian, seperti kolom lainnya."
If it is the people ill now, set {}.: Jika isinya orang yang sedang sakit, atur {}.
? "'{}' is a running total, not the people ill now: it keeps rising although most of them have recovered."
: "'{}' adalah jumlah kumulatif, bukan orang yang sedang sakit: nilainya terus naik walaupun sebagian besar sudah sembuh."
It was taken for confirmed.: Kolom ini dipakai sebagai confirmed.
"'{}' was taken for the people ill now.": "'{}' dianggap sebagai orang yang sedang sakit."
If it counts all cases so far, set {}.: Jika isinya semua kasus sejauh ini, atur {}.

# cases/stage6_columns/candidates.py
"'{}' holds no numbers, and was not used.": "'{}' tidak berisi angka, dan tidak dipakai."

# cases/stage6_columns/choice.py
"columns.{=}: the column '{}' holds no numbers.": "columns.{}: kolom '{}' tidak berisi angka."
Name another.: Sebutkan yang lain.
"Not used: {=}{=}.": "Tidak dipakai: {}{}."
taken for a running total, since {}.: dianggap jumlah kumulatif, karena {}.
taken for each period's count, since {}.: dianggap jumlah per periode, karena {}.
taken for a daily count, since {}.: dianggap jumlah harian, karena {}.
? "no column of counts was recognised among: {}."
: "tidak ada kolom jumlah kasus yang dikenali di antara: {}."
? Name one with {}; the series are {=}, and new_confirmed and so on for each period's count.
: Sebutkan satu dengan {}; deretnya adalah {}, serta new_confirmed dan seterusnya untuk jumlah per periode.
If each row is a patient, set {}.: Jika setiap baris adalah seorang pasien, atur {}.
"'{}' rises by '{}', so it is {=}.": "'{}' bertambah sebesar '{}', sehingga dipakai sebagai {}."

# cases/stage6_columns/evidence.py
? If the second continues the first, move its rows below the others.
: Jika kolom kedua melanjutkan yang pertama, pindahkan barisnya ke bawah baris yang lain.
Otherwise, rename one.: Jika tidak, ganti nama salah satunya.
two columns are headed '{}'.: dua kolom berjudul '{}'.
the columns '{}' and '{}' could both hold {=}.: kolom '{}' dan '{}' sama-sama mungkin berisi {}.
Choose with {}.: Pilih dengan {}.

# cases/stage6_columns/kinds.py
that is what the name stands for: itulah arti namanya
"`counts` says so": "`counts` menyatakan demikian"
the values rise and fall: nilainya naik turun
the values keep rising: nilainya terus naik
the other columns are of that kind: kolom lainnya berjenis sama
both readings give the same totals: kedua cara baca memberikan jumlah yang sama
? "'{}' rises through each year, so it may count from the start of the year."
: "'{}' naik sepanjang setiap tahun, sehingga mungkin dihitung sejak awal tahun."
If so, set {}.: Jika benar, atur {}.
If it is each period's own count, set {}.: Jika isinya jumlah per periode, atur {}.
? neither the header nor the values of '{}' show whether it is each period's own count or a running total.
: judul maupun nilai '{}' tidak menunjukkan apakah isinya jumlah per periode atau jumlah kumulatif.
Set {} for counts of any period, or {}.: Atur {} untuk jumlah per periode apa pun, atau {}.

# cases/stage7_series/assembly.py
blank {}: ""
these rows hold no counts.: baris-baris ini tidak berisi angka.
Check `where` and `columns`.: Periksa `where` dan `columns`.
? "no counts lie between start ({}) and end ({}): they run from {} to {}."
: "tidak ada angka antara start ({}) dan end ({}): datanya dari {} sampai {}."
Change start or end.: Ubah start atau end.
not set: tidak diatur

# cases/stage7_series/cells.py
? "'{}' can be a fraction or a number in the thousands, and its column has signs of both."
: "'{}' dapat berarti bilangan desimal atau ribuan, dan kolomnya menunjukkan tanda keduanya."
Counts are whole: Jumlah kasus selalu bulat
? Counts are whole, so '{}' was read as thousands.
: Jumlah kasus selalu bulat, sehingga '{}' dibaca sebagai ribuan.
If it is a fraction, set {}.: Jika itu bilangan desimal, atur {}.
? A dash was read as 0 in {=}, which has small counts but no zeros.
: Tanda hubung dibaca sebagai 0 pada {}, yang berisi angka kecil tetapi tanpa nol.
? "In {=}, {} hidden counts were filled in: '{}' was read as {}."
: "Pada {}, {} angka yang disamarkan telah diisi: '{}' dibaca sebagai {}."
unreadable {}: ""
hidden {}: ""
text {}: ""
row {#}: baris {}

# cases/stage7_series/series.py
? The totals of {=} begin anew each year, and were joined into one.
: Jumlah kumulatif {} dimulai lagi setiap tahun, dan disambung menjadi satu.
? The totals of {=} are summed from the table's first row, so anything earlier is not in them.
: Jumlah kumulatif {} dihitung mulai baris pertama tabel, sehingga kejadian sebelumnya tidak termasuk.
these rows hold only sums.: baris-baris ini hanya berisi jumlah total.
Check `where`.: Periksa `where`.

# cases/stage7_series/wholes.py
? Under '{}', '{}' is the total of the others, and was used.
: Pada '{}', '{}' adalah total dari yang lain, dan itulah yang dipakai.
"The {} parts under '{}' were summed: {=}.": "Sebanyak {} bagian pada '{}' dijumlahkan: {}."
? under '{}', '{}' bears the name of the whole place and is larger than the others together.
: pada '{}', '{}' memakai nama seluruh wilayah dan lebih besar daripada gabungan yang lain.
If it is their total, set {}.: Jika itu totalnya, atur {}.
If it is one of the parts, set {}.: Jika itu salah satu bagiannya, atur {}.

# cases/stage8_checks/column_rules.py
each rises by the other's daily column: masing-masing bertambah sebesar kolom harian yang lain
the last row has {} deaths and {} recovered: baris terakhir memuat {} meninggal dan {} sembuh
"'{}' and '{}' look swapped: {}.": "'{}' dan '{}' tampak tertukar: {}."
? "'{}' is a running total (cumulative), not the people ill now: it keeps rising and still includes those who have recovered or died."
: "'{}' adalah jumlah kumulatif, bukan orang yang sedang sakit: nilainya terus naik dan masih mencakup yang sudah sembuh atau meninggal."
Set {} instead.: Sebagai gantinya, atur {}.
? "'{}' never falls, so it may be a running total (cumulative) rather than the people ill now."
: "'{}' tidak pernah turun, sehingga mungkin berisi jumlah kumulatif, bukan orang yang sedang sakit."
? "'{}' rises and falls, so it is no running total."
: "'{}' naik turun, sehingga bukan jumlah kumulatif."
If it is a daily count, set {}.: Jika isinya jumlah harian, atur {}.
? "'{}' never falls, so it may be a running total rather than a daily count."
: "'{}' tidak pernah turun, sehingga mungkin berisi jumlah kumulatif, bukan jumlah harian."

# cases/stage8_checks/validation.py
"{#} of {#}": "{} dari {}"
row new_{}: ""
The same holds for {} rows, up to {}.: Hal yang sama berlaku untuk {} baris, sampai {}.

# cases/stage8_checks/value_rules.py
? the total is 0 after {}, so it has probably stopped being reported.
: jumlah kumulatif menjadi 0 setelah {}, sehingga kemungkinan tidak dilaporkan lagi.
Leave such cells blank.: Biarkan sel seperti itu kosong.
? recoveries are 0 throughout, so they are probably not reported, and active is unknown.
: jumlah sembuh selalu 0, sehingga kemungkinan tidak dilaporkan, dan kasus aktif tidak diketahui.
? the cell is blank; the running total goes on without this count.
: sel kosong; jumlah kumulatif diteruskan tanpa angka ini.
the cell is blank, and is treated as not reported.: sel kosong, dan dianggap tidak dilaporkan.
? "duplicate date: it stands again in row {} with other counts, so the counts that differ are left blank."
: "tanggal ganda: muncul lagi pada baris {} dengan angka lain, sehingga angka yang berbeda dikosongkan."
? Keep one row a date, pick a region with `where`, or set {}.
: Sisakan satu baris per tanggal, pilih wilayah dengan `where`, atau atur {}.
? "duplicate date: it also stands in row {}, which is left out."
: "tanggal ganda: muncul juga pada baris {}, yang diabaikan."
"'{}' is not a number, and is left blank.": "'{}' bukan angka, dan dikosongkan."
? Correct it, or check `decimal_mark` and `columns`.
: Perbaiki, atau periksa `decimal_mark` dan `columns`.
? "'{}' is a small count that the publisher hid, and is left blank."
: "'{}' adalah angka kecil yang disamarkan penerbitnya, dan dikosongkan."
? To count the middle of its range, set {}; the other choices are low, high and blank.
: Untuk memakai nilai tengah rentangnya, atur {}; pilihan lainnya low, high, dan blank.
? the periods before this one have no row, so the running total lacks their counts.
: periode-periode sebelum ini tidak memiliki baris, sehingga angkanya tidak masuk jumlah kumulatif.
? If there were none, or this row includes them, all is well.
: Jika memang tidak ada kasus, atau baris ini sudah mencakupnya, tidak ada masalah.
the count is negative ({}).: angkanya negatif ({}).
"{#} is above the population of {}.": "{} melebihi jumlah penduduk, yaitu {}."
Check the count and `population`.: Periksa angka itu dan `population`.
the running total falls from {} to {}.: jumlah kumulatif turun dari {} menjadi {}.
? "{#} is a spike, far out of line with the rows around it."
: "{} adalah lonjakan, jauh menyimpang dari baris di sekitarnya."
Check for a mistyped digit.: Periksa apakah ada angka yang salah ketik.
? "a spike: the total rises from {} to {}, over 5 times any rise nearby."
: "lonjakan: jumlah kumulatif naik dari {} menjadi {}, lebih dari 5 kali kenaikan mana pun di sekitarnya."
? Check for a mistyped digit or a late batch of reports.
: Periksa apakah ada salah ketik atau laporan yang terlambat masuk sekaligus.
? "a backlog: after days without reports, the total jumps from {} to {}."
: "laporan menumpuk: setelah beberapa hari tanpa laporan, jumlah kumulatif melonjak dari {} menjadi {}."
? recovered plus deaths ({}) exceed confirmed ({}).
: sembuh ditambah meninggal ({}) melebihi terkonfirmasi ({}).
? the total goes from {} to {}, which disagrees with the {} of the daily column '{}'.
: jumlah kumulatif berubah dari {} menjadi {}, tidak sesuai dengan angka {} pada kolom harian '{}'.
The total is used.: Yang dipakai adalah jumlah kumulatif.
? active is {}, but confirmed less recovered and deaths is {}.
: kasus aktif tertulis {}, padahal terkonfirmasi dikurangi sembuh dan meninggal adalah {}.

# cases/stage7_series/incomplete.py
? "'{}' has no count here, but it had {} % of the recent total."
: "'{}' tidak punya angka di sini, padahal belakangan ini menyumbang {} % dari total."
So the period is incomplete.: Jadi periode ini belum lengkap.
? Add its count, or leave the period out with `end`.
: Tambahkan angkanya, atau keluarkan periode ini dengan `end`.
The same holds for {} dates.: Hal yang sama berlaku untuk {} tanggal.
the rows stop here, before their period ends.: baris berhenti di sini, sebelum periodenya berakhir.
Leave it out with `end`.: Keluarkan periode ini dengan `end`.

# commands/check.py
read each of its regions: baca setiap wilayahnya
leave out one region of a panel; may be repeated: keluarkan satu wilayah dari panel; boleh diulang
--exclude and --populations are for a panel.: --exclude dan --populations hanya untuk panel.
Add --region-column.: Tambahkan --region-column.

# The ledger, and findings about rows
? "To go on without them, set {}."
: "Untuk melanjutkan tanpa angka itu, atur {}."
? "the counts under '{}' are in no period."
: "angka di bawah '{}' tidak masuk ke periode mana pun."
? "If this column is a period, write its header like the others."
: "Jika kolom ini sebuah periode, tulis judulnya seperti yang lain."
? "{} counts are not in the series, and are no totals of other rows."
: "{} angka tidak masuk ke deret, dan bukan total dari baris lain."
? "Check the labels of their rows, `where` and `sum_over`."
: "Periksa label barisnya, `where`, dan `sum_over`."
? "Cells with a count under '{}': {}."
: "Sel berisi angka di bawah '{}': {}."
"Rows of patients: {}.": "Baris pasien: {}."
? The column '{}' (sum {}) is not in the series.
: Kolom '{}' (jumlah {}) tidak masuk dalam deret.
? "Columns that were not used: {=}."
: "Kolom yang tidak dipakai: {}."
? "Sheets that were not used: {=}."
: "Lembar yang tidak dipakai: {}."
? "Used in the series: {}."
: "Dipakai dalam deret: {}."
? "Totals of other rows: {}."
: "Total dari baris lain: {}."
? "Within a total that was used: {}."
: "Tercakup dalam total yang dipakai: {}."
? "Left out by `where`: {}."
: "Dikeluarkan oleh `where`: {}."
? "Left out by `exclude`: {}."
: "Dikeluarkan oleh `exclude`: {}."
? "Without a region: {}."
: "Tanpa wilayah: {}."
? "In other regions: {}."
: "Di wilayah lain: {}."
? "Before `start` or after `end`: {}."
: "Sebelum `start` atau setelah `end`: {}."
? "Left out as duplicates: {}."
: "Dikeluarkan karena ganda: {}."
? "Without a date: {}."
: "Tanpa tanggal: {}."
? "In flawed rows: {}."
: "Di baris yang cacat: {}."
? "Hidden or unreadable: {}."
: "Disamarkan atau tidak terbaca: {}."
? "Left out because another part is blank: {}."
: "Dikeluarkan karena bagian lain kosong: {}."
? "Not accounted for: {}."
: "Tidak terlacak: {}."
? "this row covers another period than the other rows, so it is left out."
: "baris ini mencakup periode yang berbeda dari baris lain, sehingga dikeluarkan."
? "To keep only one kind of row, set {}."
: "Untuk memakai satu jenis baris saja, atur {}."
? "this is the only row of its year, and its count looks like the whole year's, so it is left out."
: "ini satu-satunya baris pada tahunnya, dan angkanya tampak seperti angka setahun, sehingga dikeluarkan."
? "If it is one month's, add the other months as blank rows."
: "Jika itu angka satu bulan, tambahkan bulan lainnya sebagai baris tanpa angka."
? "'{}' under '{}' was taken for another spelling of '{}', so its population counts once."
: "'{}' di bawah '{}' dianggap ejaan lain dari '{}', sehingga penduduknya dihitung sekali."
? "Correct the name."
: "Perbaiki namanya."
? "the column '{}' names {} diseases ({=})."
: "kolom '{}' memuat {} penyakit ({})."
? "the total '{}' is {} and was used, but its parts add up to {}."
: "total '{}' bernilai {} dan dipakai, padahal jumlah bagian-bagiannya {}."
? "Correct it, or delete it so that the parts are summed."
: "Perbaiki, atau hapus agar bagian-bagiannya dijumlahkan."
? "under '{}', the rows with '{}' have about as many cases as the others together, or more."
: "di bawah '{}', baris dengan '{}' memuat kasus kira-kira sebanyak gabungan baris lain, atau lebih."
? "this row has the same '{}' and date as row {}, and both are counted."
: "baris ini memiliki '{}' dan tanggal yang sama dengan baris {}, dan keduanya dihitung."
? "Rows that repeat an earlier one: {}."
: "Baris yang mengulang baris sebelumnya: {}."
? "If a patient was entered twice, delete one of the rows."
: "Jika pasien tercatat dua kali, hapus salah satu barisnya."
? "'{}' may be another spelling of '{}', but was read as a region of its own."
: "'{}' mungkin ejaan lain dari '{}', tetapi dibaca sebagai wilayah tersendiri."
? "If they are one place, give them one name."
: "Jika keduanya satu tempat, samakan namanya."
? "the counts of '{}' stop at {}, but other regions go on to {}."
: "angka '{}' berhenti pada {}, padahal wilayah lain berlanjut sampai {}."
? "Its results are older than theirs."
: "Hasilnya lebih lama daripada hasil wilayah lain."
? "first, last or sum: what counts where a date stands twice"
: "first, last, atau sum: apa yang dihitung jika satu tanggal muncul dua kali"
? "ledger: {}"
: "neraca: {}"
? "{} (sum {})"
: "{} (jumlah {})"
This count was read from {=}: Angka ini dibaca dari {}
? If a later row replaces an earlier one, set {}.
: Jika baris yang belakangan menggantikan baris sebelumnya, atur {}.
? "'{}' is the total of the other regions, and was left out."
: "'{}' adalah total dari wilayah lain, dan tidak dipakai."
? "Under '{}', these are sums of the rows next to them, and were left out: {=}."
: "Pada '{}', yang berikut adalah jumlah dari baris-baris di dekatnya, dan tidak dipakai: {}."
? Empty cells under '{}' were read as the sum of its parts.
: Sel kosong di bawah '{}' dibaca sebagai jumlah bagian-bagiannya.
? "'{}' is {}, which is not the sum of the rows above it."
: "'{}' bernilai {}, yang bukan jumlah baris-baris di atasnya."
? "'{}' is {}, but the periods of this row add up to {}."
: "'{}' bernilai {}, padahal jumlah periode di baris ini {}."
Check whether a cell is empty or mistyped.: Periksa apakah ada sel yang kosong atau salah ketik.
this row stands above the header.: baris ini berada di atas judul kolom.
Move the header to the top of the table.: Pindahkan judul kolom ke bagian paling atas tabel.
? under '{}', '{}' is named like a total, but is not the sum of other rows.
: pada '{}', '{}' bernama seperti total, tetapi bukan jumlah baris-baris lain.
To read it alone, set {}.: Untuk membaca baris itu saja, atur {}.
Otherwise, delete its rows.: Jika tidak, hapus baris-barisnya.
It was not used.: Nilai itu tidak dipakai.
Check whether a row is missing or mistyped.: Periksa apakah ada baris yang hilang atau salah ketik.
? "'{}' may be the total of the other regions."
: "'{}' mungkin total dari wilayah lain."
If so, leave it out with `exclude`.: Jika ya, keluarkan dengan `exclude`.

# cases/stage7_series/cells.py
In {}, '{}' was read as a missing count.: Pada {}, '{}' dibaca sebagai angka yang tidak ada.
If it is a correction, write it as '{}.0'.: Jika itu koreksi, tulislah sebagai '{}.0'.

# cases/accounts.py
If the column holds each period's own count, set {}.: Jika kolom itu berisi angka tiap periode, atur {}.
