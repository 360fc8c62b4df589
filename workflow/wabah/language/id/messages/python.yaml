# argparse
"usage:": "penggunaan:"
"options:": "opsi:"
positional arguments: argumen posisi
show this help message and exit: tampilkan bantuan ini lalu keluar
show program's version number and exit: tampilkan nomor versi lalu keluar
"the following arguments are required: {=}": "argumen berikut wajib diberikan: {}"
"argument {=}: invalid choice: {=} (choose from {=})": "argumen {}: pilihan tidak sah: {} (pilih dari {})"
"argument {=}: not allowed with argument {=}": "argumen {}: tidak boleh bersama argumen {}"
"argument {=}: expected one argument": "argumen {}: memerlukan satu nilai"
"argument {=}: expected at least one argument": "argumen {}: memerlukan paling sedikit satu nilai"
"argument {=}:": "argumen {}:"

# The operating system
No such file or directory: Berkas atau folder tidak ditemukan
Permission denied: Akses ditolak
Is a directory: Ini folder, bukan berkas
Not a directory: Ini bukan folder
No space left on device: Ruang penyimpanan habis
File name too long: Nama berkas terlalu panjang
"[Errno {#}] {}:": "[Errno {}] {}:"

# PyYAML
mapping values are not allowed here: titik dua tidak boleh ada di sini
sequence entries are not allowed here: butir daftar tidak boleh ada di sini
"expected {=}, but found {=}": "seharusnya {}, tetapi yang ada {}"
"expected ',' or {=}, but got {=}": "seharusnya ',' atau {}, tetapi yang ada {}"
found character {=} that cannot start any token: karakter {} tidak boleh mengawali nilai
found undefined alias {=}: alias {} tidak dikenal
