? The partial rank correlation (PRCC) of the parameter with the outcome, over a Latin hypercube sample, with its 95 % interval.
: Korelasi peringkat parsial (PRCC) antara parameter dan keluaran, pada sampel hiperkubus Latin, beserta selang 95 %.
Global sensitivity of the model {name}: Sensitivitas global model {name}
Each parameter's PRCC with each outcome, with its 95 % interval. A pale bar is not significant.: PRCC tiap parameter terhadap tiap keluaran, beserta selang 95 %. Batang yang pucat tidak signifikan.
R0 over two parameters, with the others at their values. The dot marks the values, and a thick line R0 = 1.: R0 terhadap dua parameter, dengan parameter lain tetap. Titik menandai nilai yang dipakai, dan garis tebal menandai R0 = 1.
The run for five values of one parameter, with the others at their values.: Simulasi untuk lima nilai satu parameter, dengan parameter lain tetap.
'{count} Latin hypercube samples; each run lasts until {unit} {duration}.': '{count} sampel hiperkubus Latin; tiap simulasi berlangsung sampai {unit} ke-{duration}.'
'A positive PRCC: the outcome rises with the parameter. A star marks p < 0.05.': 'PRCC positif: keluaran naik bersama parameter. Tanda bintang berarti p < 0,05.'
Peak of the ill: Puncak kasus aktif
'{outcome}: it is undefined for this model at these values.': '{outcome}: tidak terdefinisi untuk model ini pada nilai-nilai ini.'
'{outcome}: {count} samples are left out, in which it is undefined or a rate is negative. Narrow the ranges.': '{outcome}: {count} sampel dikeluarkan, karena hasilnya tidak terdefinisi atau ada laju yang negatif. Persempit rentangnya.'
'{outcome}: it does not vary among the samples, so it has no PRCC.': '{outcome}: tidak berubah antarsampel, sehingga tidak mempunyai PRCC.'
Nobody was infected at the start, so the runs start with {share} % of the population in {name}.: Tidak ada yang terinfeksi pada awalnya, sehingga simulasi dimulai dengan {share} % populasi di {name}.
'The ranges of {names} are assumed: {share} % either way, within their bounds. A PRCC depends on the ranges.': 'Rentang {names} diasumsikan: {share} % ke atas dan ke bawah, di dalam batasnya. PRCC bergantung pada rentang.'
Lowest: Terendah
Highest: Tertinggi
? '{outcome}: the ranks explain only {share} % of it. PRCC misses an effect that is not monotone, so a small one does not show that a parameter is unimportant.'
: '{outcome}: peringkat hanya menjelaskan {share} % keragamannya. PRCC tidak menangkap pengaruh yang tidak monoton, sehingga nilai yang kecil tidak berarti parameternya tidak penting.'
The samples: Pengambilan sampel
? Each parameter's range is cut into as many equal parts as there are samples. One value is drawn from each part, and the values are paired at random, with the seed {seed}. The runs start from
: Rentang tiap parameter dibagi menjadi bagian yang sama lebar, sebanyak jumlah sampel. Dari tiap bagian diambil satu nilai, lalu nilai-nilai itu dipasangkan secara acak, dengan benih {seed}. Simulasi dimulai dari
Partial rank correlation: Korelasi peringkat parsial
? 'All values are replaced by their ranks. The ranks of one parameter, and those of the outcome, are each regressed on the ranks of the other parameters. The PRCC is the correlation of the two residuals. With n samples and k parameters, it is tested by Student''s t with n - k - 1 degrees of freedom:'
: 'Semua nilai diganti dengan peringkatnya. Peringkat satu parameter, dan peringkat keluaran, masing-masing diregresikan pada peringkat parameter lain. PRCC adalah korelasi kedua sisaannya. Dengan n sampel dan k parameter, PRCC diuji dengan uji t Student berderajat bebas n - k - 1:'
Outcome: Keluaran
2.5 % quantile: Kuantil 2,5 %
97.5 % quantile: Kuantil 97,5 %
? '{outcome}: it is the same in {share} % of the samples, as when the ill only fall, so its PRCCs understate the effects.'
: '{outcome}: nilainya sama pada {share} % sampel, misalnya bila kasus aktif hanya menurun, sehingga PRCC-nya lebih kecil daripada pengaruh sebenarnya.'
? "The exponent {name} must stay whole: between whole numbers an outcome is undefined. Leave it out of 'vary'."
: "Eksponen {name} harus tetap bulat: di antara bilangan bulat, ada keluaran yang tidak terdefinisi. Hapus dari 'vary'."
? "The exponent {name} is not varied: between whole numbers an outcome is undefined."
: "Eksponen {name} tidak divariasikan: di antara bilangan bulat, ada keluaran yang tidak terdefinisi."
