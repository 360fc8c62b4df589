# config/scenario.py and scenarios/
'''{}'' stands under both ''set'' and ''scale''.': '''{}'' tercantum di ''set'' sekaligus di ''scale''.'
'''initial'' holds only at the scenario''s start.': '''initial'' hanya berlaku pada awal skenario.'
Remove 'start'.: Hapus 'start'.
'''replay'' runs a region''s fit as it is.': '''replay'' menjalankan hasil pencocokan suatu wilayah apa adanya.'
Give 'region', and move 'initial' and 'parameters' into a variant, as 'initial' and 'set'.: Isi 'region', lalu pindahkan 'initial' dan 'parameters' ke sebuah varian, sebagai 'initial' dan 'set'.
the model has no curve '{}'.: model tidak memiliki kurva '{}'.
this rate varies in the fit, so one value would both raise and lower it.: laju ini berubah-ubah dalam pencocokan, sehingga satu nilai akan menaikkan sekaligus menurunkannya.
Give a factor under 'scale', such as 1.2 for a fifth more.: Berikan faktor di bawah 'scale', misalnya 1.2 untuk seperlima lebih besar.
this factor gives {}, which is outside {} to {}.: faktor ini menghasilkan {}, di luar rentang {} sampai {}.
Take a factor nearer to 1, or widen min and max in the model file.: Pakai faktor yang lebih dekat ke 1, atau perlebar min dan max dalam berkas model.
'''panel'' needs one of its regions.': '''panel'' memerlukan salah satu wilayahnya.'
Add 'region'.: Tambahkan 'region'.
the panel has no usable region '{}'.: panel tidak memiliki wilayah '{}' yang dapat dipakai.
'''{}'' is not under the key ''panels''.': '''{}'' tidak ada di bawah kunci ''panels''.'
For a region of a panel, add 'panel'.: Untuk wilayah dalam sebuah panel, tambahkan 'panel'.
