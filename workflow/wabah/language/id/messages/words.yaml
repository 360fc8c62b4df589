# Lone words, which count only as a whole line or gap, and the labels that open a line.
"error:": "galat:"
"warning:": "peringatan:"
"wabah: interrupted.": "wabah: dihentikan."
"line {#}:": "baris {}:"
and: dan
or: atau
to: sampai
day: hari
week: minggu
month: bulan
year: tahun
days: hari
weeks: minggu
months: bulan
years: tahun
date: tanggal
events: kejadian (event)
constraints: kendala
characters: karakter
none: tidak ada
unknown: tidak diketahui
recoveries: kesembuhan
deaths: kematian
vaccinations: vaksinasi
stable: stabil
unstable: tidak stabil
neutral: netral

# What the limits count
starts: titik awal
batches: kumpulan
individuals: individu
runs: ulangan
samples: sampel
iterations: iterasi
variants: varian
compartment: kompartemen
compartments: kompartemen
groups: kelompok
parameters: parameter
definitions: definisi
flows: aliran

# wabah explain
Inputs: Masukan
"record    {=}": "rekaman   {}"
"code      wabah {=}, commit {}": "kode      wabah {}, commit {}"
"{=} = no value": "{} = tanpa nilai"
"model file {=}": "berkas model {}"
"study file {=}": "berkas studi {}"
"case table {=}": "tabel kasus {}"
"packages  {=}": "paket     {}"
"config    {=}": "konfig.   {}"
"citation  {}": "sitasi    {}"
"ledger    {}": "neraca    {}"
"columns   {=}": "kolom     {}"
