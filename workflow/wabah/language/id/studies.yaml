# Scenarios
"Illustrative values.": Nilai ilustratif.
"The model does not count deaths from the disease.": Model ini tidak menghitung kematian akibat penyakit.
"The number of ill people is highest at the start.": Jumlah orang sakit paling tinggi pada awal simulasi.
"The number of ill people is highest at the end: the peak may come later.": "Jumlah orang sakit paling tinggi pada akhir simulasi: puncaknya mungkin terjadi kemudian."
? "This variant changes {names}, which the data could not determine: its difference from the baseline is no estimate."
: "Varian ini mengubah {names}, yang tidak dapat ditentukan dari data: selisihnya terhadap kondisi tanpa perubahan bukan suatu taksiran."
"The data could not determine {names}.": "Data tidak dapat menentukan {names}."
Ill at the time (dots mark the peaks): Kasus aktif (titik menandai puncak)
Cases since the start: Kasus sejak awal simulasi
Deaths since the start: Kematian sejak awal simulasi
No change: Tanpa perubahan
Simulated: Simulasi
Simulated from illustrative values: Simulasi dengan nilai ilustratif
"{kind}; bands are 95 % intervals": "{kind}; pita menunjukkan selang 95 %"
Day: Hari
Week: Minggu
Month: Bulan
Year: Tahun
Population share: Proporsi populasi
People: Orang
