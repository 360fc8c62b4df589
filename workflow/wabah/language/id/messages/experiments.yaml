# control/conditions.py
the model '{}' has no control problem.: model '{}' tidak memiliki masalah kontrol.
? "Add one to its file, as in 'control: {variables: {u: {max: 0.1}}, cost: I + 500*u^2, duration: 100}', and use u in a rate."
: "Tambahkan ke berkasnya, misalnya 'control: {variables: {u: {max: 0.1}}, cost: I + 500*u^2, duration: 100}', lalu pakai u dalam suatu laju."
optimal control: kontrol optimal
? "the model '{}': the control '{}' is in no rate, so it changes nothing."
: "model '{}': kontrol '{}' tidak muncul dalam laju mana pun, sehingga tidak berpengaruh."
Use it in a rate, or remove it.: Pakai dalam suatu laju, atau hapus.
? "the model '{}': 'final_cost' holds a control, which has no value at a single instant."
: "model '{}': 'final_cost' memuat kontrol, yang tidak bernilai pada satu saat saja."
Move that term to 'cost'.: Pindahkan suku itu ke 'cost'.

# control/effectiveness.py
extendedly dominated: terdominasi secara diperluas
averts nothing: tidak mencegah apa pun

# control/optimum.py
? "the model '{}' cannot be followed over {} units of time in {} steps: a rate is too fast for so long a run, or a rate or the cost is undefined."
: "model '{}' tidak dapat diikuti selama {} satuan waktu dalam {} langkah: ada laju yang terlalu cepat untuk waktu selama itu, atau laju atau biayanya tidak terdefinisi."
? Shorten the duration, lower a control's max, or look for a division by zero.
: Perpendek durasinya, turunkan max suatu kontrol, atau periksa apakah ada pembagian dengan nol.

# control/passes.py
(before the end): ""
(total {}): ""

# control/strategies.py
"'{}' is a control, whose values are solved for.": "'{}' adalah kontrol, yang nilainya dicari."
Change its min and max in the model file.: Ubah min dan max-nya dalam berkas model.
? nobody is infected at the start, so there is nothing to control.
: tidak ada yang terinfeksi pada awalnya, sehingga tidak ada yang perlu dikendalikan.
? Give a starting size, as in --initial {=}=10 or under 'initial' in the model file.
: Berikan ukuran awal, misalnya --initial {}=10 atau pada 'initial' dalam berkas model.
? "the forward-backward sweep did not converge: after {} sweeps the cost is {}, and the controls do not yet minimise the Hamiltonian."
: "sapuan maju-mundur tidak konvergen: setelah {} sapuan biayanya {}, dan kontrolnya belum meminimumkan Hamiltonian."
? The optimum may lie on a corner of min() or max(), which the sweep does not support.
: Optimumnya mungkin terletak pada sudut min() atau max(), yang tidak didukung metode sapuan.
? Use a smooth form, such as a*b/(a + b) for min(a, b).
: Pakai bentuk yang mulus, misalnya a*b/(a + b) untuk min(a, b).
Allow more sweeps, or shorten the duration.: Izinkan lebih banyak sapuan, atau perpendek durasinya.
? A cost that is concave in a control may have no optimum, but only ever faster switching.
: Biaya yang konkaf terhadap kontrol bisa tidak memiliki optimum, melainkan hanya peralihan yang makin cepat.
? Give each control a convex cost, such as B*u^2.
: Beri setiap kontrol biaya yang konveks, misalnya B*u^2.

# exploration/explore.py
? "{#} samples cannot tell {} parameters apart."
: "{} sampel tidak cukup untuk membedakan {} parameter."
Take at least {}, and better 1000.: Ambil paling sedikit {}, sebaiknya 1000.

# exploration/ranges.py
? no parameter has a value to vary around.
: tidak ada parameter yang memiliki nilai untuk divariasikan.
Give their ranges.: Berikan rentangnya.
"'{}' has no range around {}.": "'{}' tidak memiliki rentang di sekitar {}."
Give one under 'vary'.: Berikan rentangnya pada 'vary'.

# runs/outset.py
a run needs a fitted start if and only if it names a region: ""
"{} is outside {} to {}.": "{} berada di luar {} sampai {}."
? Write a share as 0.8, not 80, or widen min and max in the model file.
: Tulis proporsi sebagai 0,8, bukan 80, atau perlebar min dan max dalam berkas model.

# scenarios/comparison.py
Give a starting size.: Berikan ukuran awal.

# scenarios/schedule.py
the scenario has ended by then, after {} {}s.: skenario sudah berakhir saat itu, setelah {} {}.
? Start the change earlier, or simulate for longer.
: Mulai perubahan lebih awal, atau perpanjang simulasinya.
the scenario has no dates.: skenario ini tidak bertanggal.
? Write a time, or give the scenario a start date.
: Tulis waktu, atau berikan tanggal start pada skenario.
"{} is before the scenario starts.": "{} jatuh sebelum skenario dimulai."
Write {} or a later date.: Tulis {} atau tanggal sesudahnya.

# studies/checks/chance.py
"'{}' is not among the parameters that vary.": "'{}' tidak termasuk parameter yang divariasikan."
Add it to 'vary'.: Tambahkan ke 'vary'.
the chance of dying out: peluang punah
? chance needs whole numbers of the infected.
: simulasi stokastik memerlukan jumlah terinfeksi yang bulat.
Give them so.: Berikan bilangan bulat.

# studies/checks/equilibria.py

# studies/checks/quantities.py
an eigenvalue is compared as a number.: nilai eigen dibandingkan sebagai angka.
"Use 'check: value'.": "Pakai 'check: value'."

# studies/checks/reported.py
running total: jumlah kumulatif

# studies/checks/row.py
? rate() does not support a delay, except at an equilibrium.
: rate() tidak mendukung waktu tunda, kecuali pada titik kesetimbangan.
"{=}() needs a point.": "{}() memerlukan sebuah titik."
"Add 'at: endemic', say.": "Tambahkan, misalnya, 'at: endemic'."
give {=}() a number, 1 to {}.: berikan {}() sebuah angka, 1 sampai {}.
write the name of one parameter or compartment.: tulis nama satu parameter atau kompartemen.
this never changes.: besaran ini tidak pernah berubah.
Write a compartment, such as I.: Tulis sebuah kompartemen, misalnya I.
Write a series.: Tulis sebuah deret.
Add 'at'.: Tambahkan 'at'.
"'{}' has no value here.": "'{}' tidak memiliki nilai di sini."

# studies/checks/strategies.py
there is no strategy '{}'.: tidak ada strategi '{}'.

# studies/experiment.py
? R0 needs to know which terms of {=}' are new infections.
: R0 perlu mengetahui suku mana dari {}' yang merupakan infeksi baru.
? Write the paper's equations as a model file, and name it under 'model'.
: Tulis persamaan makalah itu sebagai berkas model, lalu sebutkan pada 'model'.
a curve needs an end.: kurva memerlukan titik akhir.
Add 'duration'.: Tambahkan 'duration'.
that takes too many steps.: langkahnya terlalu banyak.
Take a longer step.: Perbesar langkahnya.
the solver {=} needs a step.: metode {} memerlukan langkah.
Add 'step'.: Tambahkan 'step'.
a step needs its solver.: step memerlukan metodenya.
"Add 'solver: rk4', say.": "Tambahkan, misalnya, 'solver: rk4'."

# studies/given.py
"'{}' is in use already, or is no name.": "'{}' sudah dipakai, atau bukan nama yang sah."
a simulation needs a starting state.: simulasi memerlukan keadaan awal.
Add 'initial'.: Tambahkan 'initial'.
? Look for a circle of formulas or a division by zero.
: Periksa apakah ada rumus yang saling merujuk atau pembagian dengan nol.
the model '{}' has no {} '{}'.: model '{}' tidak memiliki {} '{}'.
Write a number for it.: Tulis angka untuknya.

# studies/printed.py
"'{}' is no number.": "'{}' bukan angka."
? Write it with a decimal point and no thousands mark, as in 1418.33, 3.94e6 or '< 1'.
: Tulis dengan titik desimal dan tanpa pemisah ribuan, misalnya 1418.33, 3.94e6, atau '< 1'.
"For a formula, add 'check: formula'.": "Untuk rumus, tambahkan 'check: formula'."

# studies/study_file.py
Write {=} or a time from 0 up.: Tulis {} atau waktu mulai dari 0.
"'rk4_step' stands for 'solver' and 'step'.": "'rk4_step' menggantikan 'solver' dan 'step'."
the check '{}': pemeriksaan '{}'
a claim without 'check' or 'of': klaim tanpa 'check' atau 'of'
? "say what to recompute, as in 'of: R0' or 'check: stability', or give a 'remark' on why it cannot be checked."
: "sebutkan apa yang dihitung ulang, misalnya 'of: R0' atau 'check: stability', atau berikan 'remark' tentang mengapa tidak dapat diperiksa."
"{} needs the key '{}'.": "{} memerlukan kunci '{}'."
"{} does not use '{}'.": "{} tidak memakai '{}'."
Remove it, or change 'check'.: Hapus kunci itu, atau ubah 'check'.
? "'printed' needs one entry for each of 'of'."
: "'printed' memerlukan satu entri untuk setiap isi 'of'."
Write null for a gap.: Tulis null untuk yang tidak ada.
"{} is not made at a time.": "{} tidak dilakukan pada suatu waktu."
"Write 'at: {}', say.": "Tulis, misalnya, 'at: {}'."
"{} needs a day under 'at'.": "{} memerlukan nomor hari pada 'at'."
The first row is day 0.: Baris pertama adalah hari 0.
"'{}' is not a result of {}.": "'{}' bukan hasil dari {}."
the figure is empty.: gambarnya kosong.
Add 'lines' or 'points'.: Tambahkan 'lines' atau 'points'.
? a phase portrait has one entry in 'lines', and no 'points'.
: potret fase memiliki satu entri pada 'lines', dan tanpa 'points'.
"'starts' belongs to a phase portrait.": "'starts' hanya untuk potret fase."
Add 'x', or use 'initial'.: Tambahkan 'x', atau pakai 'initial'.
Add the table's path.: Tambahkan lokasi tabelnya.
use only letters, digits, _ and - in a name.: pakai hanya huruf, angka, _, dan - dalam nama.
two rows get the key '{}'.: dua baris mendapat kunci '{}'.
Rename or split it.: Ganti namanya atau pisahkan.
