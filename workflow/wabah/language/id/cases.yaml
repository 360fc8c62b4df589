Cell that cannot be read: Sel yang tidak terbaca
Blank cell: Sel kosong
Date that stands twice: Tanggal ganda
Date far from its neighbours: Tanggal yang jauh dari tanggal di sekitarnya
Days missing among daily counts: Ada hari yang hilang dalam jumlah harian
Negative count: Jumlah negatif
Count above the population: Jumlah melebihi penduduk
Running total that falls: Jumlah kumulatif yang turun
Sudden spike: Lonjakan mendadak
Backlog after days without reports: Laporan menumpuk setelah beberapa hari tanpa laporan
Zero written for a missing report: Nol ditulis untuk laporan yang tidak ada
Recovered plus deaths above confirmed: Sembuh ditambah meninggal melebihi terkonfirmasi
Total that disagrees with its daily column: Jumlah kumulatif tidak sesuai dengan kolom hariannya
Active cases that disagree with the totals: Kasus aktif tidak sesuai dengan jumlah kumulatif
Deaths and recoveries look swapped: Kolom meninggal dan sembuh tampak tertukar
Active cases that may be a running total: Kasus aktif yang mungkin jumlah kumulatif
Running total that is really a daily count: Jumlah kumulatif yang sebenarnya jumlah harian
Daily count that may be a running total: Jumlah harian yang mungkin jumlah kumulatif
Small count that the publisher hid: Angka kecil yang disamarkan penerbit
Rows with the wrong year: Baris dengan tahun yang salah
Period in which a summed part has no row: Periode tanpa baris untuk salah satu bagian yang dijumlahkan
Part spelt in two ways: Bagian yang ditulis dengan dua ejaan
Patient listed twice: Pasien yang tercatat dua kali
Region without the newest period: Wilayah tanpa periode terbaru
Row of a longer period among the others: Baris dengan periode lebih panjang di antara baris lain
Weeks that may be ISO or epidemiological: Minggu yang mungkin minggu ISO atau minggu epidemiologi
Counts that are not accounted for: Jumlah yang belum terjelaskan
Part that may be a total: Bagian yang mungkin merupakan total
Total that differs from the sum of its parts: Total yang berbeda dari jumlah bagiannya
Count that repeats unchanged: Jumlah yang berulang tanpa berubah
Reports that suddenly stop: Laporan yang tiba-tiba berhenti
Count far below those before it: Jumlah yang jauh di bawah sebelumnya
