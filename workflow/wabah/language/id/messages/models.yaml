# models/arithmetic.py
? Use numbers, names, + - * / ^, brackets and the functions {=}.
: Pakai angka, nama, + - * / ^, tanda kurung, dan fungsi {}.
a power is too large.: ada pangkat yang terlalu besar.
too many powers stand inside each other.: terlalu banyak pangkat bersarang.
Use smaller exponents.: Pakai eksponen yang lebih kecil.
Keep exponents within {}.: Pakai eksponen paling besar {}.
"'{}' in '{}' is not arithmetic.": "'{}' dalam '{}' bukan aritmetika."
"{=} is out of range.": "{} di luar jangkauan."
Use a number of ordinary size.: Pakai angka berukuran wajar.
unknown symbol '{}'.: simbol '{}' tidak dikenal.
"'{}' holds a comma.": "'{}' memuat koma."
Write decimals with a point.: Tulis desimal dengan titik.
"'{}' is not arithmetic.": "'{}' bukan aritmetika."
"{=}() takes one name, as in {=}(infection).": "{}() menerima satu nama, misalnya {}(infection)."
To multiply, write {=}*(...).: Untuk mengalikan, tulis {}*(...).
the function '{}' is not allowed.: fungsi '{}' tidak diperbolehkan.
"{=}() takes {} argument(s), not {}.": "{}() menerima {} argumen, bukan {}."
? Write every product with *, and close every bracket.
: Tulis setiap perkalian dengan *, dan tutup setiap tanda kurung.
a number has too many digits.: ada angka dengan digit terlalu banyak.
Use numbers of ordinary size.: Pakai angka berukuran wajar.
"'{}' is not a real number.": "'{}' bukan bilangan real."
Look for a division by zero.: Periksa apakah ada pembagian dengan nol.
"{=} is no real number of ordinary size.": "{} bukan bilangan real berukuran wajar."
Change it.: Ubah nilainya.
? Only rates, definitions, observed series and costs can depend on time.
: Hanya laju, definisi, deret teramati, dan biaya yang boleh bergantung pada waktu.
Did you mean '{}'?: Mungkin maksud Anda '{}'?
Or declare it, before the place where it is used.: Atau deklarasikan dulu sebelum dipakai.
? exp() of this is no real number of ordinary size.
: exp() dari nilai ini bukan bilangan real berukuran wajar.

# models/counting.py
no flow has the name '{}'.: tidak ada aliran bernama '{}'.
several flows are named '{}'.: beberapa aliran bernama '{}'.
Give this one its own name.: Beri aliran ini nama tersendiri.

# models/infections.py
The term {=} of {=} is taken as a new infection.: Suku {} pada {} dianggap infeksi baru.
? Another choice changes R0, but not the side of 1 that it lies on.
: Pilihan lain mengubah R0, tetapi tidak mengubah apakah R0 di atas atau di bawah 1.
? "To choose, give each infected compartment's new infections in the model file, as in new_infections: {{=}: FORMULA}."
: "Untuk memilih, tuliskan infeksi baru setiap kompartemen terinfeksi dalam berkas model, misalnya new_infections: {{}: RUMUS}."
The term {=} of {=} is not taken as a new infection.: Suku {} pada {} tidak dianggap infeksi baru.
"{=} is no flow here, nor a sum of flows.": "{} bukan aliran di sini, dan bukan jumlah aliran."
"Choose from: {=}.": "Pilih dari: {}."

# models/model.py
? the model '{}' has a delay, which {} does not support.
: model '{}' memiliki waktu tunda, yang tidak didukung oleh {}.
Such a model can be simulated and analysed.: Model seperti ini dapat disimulasikan dan dianalisis.
? For the rest, make the delay a compartment.
: Untuk keperluan lain, jadikan waktu tunda itu sebuah kompartemen.
? the model '{}' is of fractional order, which {} does not support.
: model '{}' berorde fraksional, yang tidak didukung oleh {}.
For the rest, remove 'caputo_order'.: Untuk keperluan lain, hapus 'caputo_order'.

# models/model_file.py
"{=} is SBML.": "{} berformat SBML."
? "Make it a model file: wabah convert {=} --to yaml"
: "Ubah menjadi berkas model: wabah convert {} --to yaml"
? a fractional order with a delay is not supported.
: orde fraksional bersama waktu tunda tidak didukung.
Keep one.: Pakai salah satu saja.
N is defined by itself.: N didefinisikan dengan dirinya sendiri.
Write it as in S + I + R.: Tulis seperti S + I + R.
unknown compartment '{}'.: kompartemen '{}' tidak dikenal.
min is not below max.: min tidak lebih kecil daripada max.
"Widen them, or set fixed: true.": "Perlebar batasnya, atau atur fixed: true."
the value {=} is outside {} to {}.: nilai {} berada di luar {} sampai {}.
Change either.: Ubah salah satunya.
only a fitted number can vary.: hanya angka yang dicocokkan yang boleh berubah menurut waktu.
Remove 'varies', or free the parameter.: Hapus 'varies', atau bebaskan parameternya.
? "'{}' is the first compartment, so susceptible."
: "'{}' adalah kompartemen pertama, sehingga dianggap rentan."
Reorder the compartments or equations.: Ubah urutan kompartemen atau persamaannya.
every compartment is infected.: semua kompartemen terinfeksi.
? Add the susceptible as the first, and write their name wherever a formula has the rest of a total, such as N - I or 1 - x.
: Tambahkan kompartemen rentan sebagai yang pertama, lalu tuliskan namanya di setiap rumus yang memuat sisa dari suatu total, seperti N - I atau 1 - x.
no term brings new infections into {=}.: tidak ada suku yang membawa infeksi baru ke {}.
? Check 'infected', or add one, as in beta*{=}*{=}/N.
: Periksa 'infected', atau tambahkan satu, misalnya beta*{}*{}/N.
? there is no infection flow, from an uninfected into an infected compartment.
: tidak ada aliran infeksi, dari kompartemen tak terinfeksi ke kompartemen terinfeksi.
? "Add one, as in {from: {=}, to: {=}, rate: beta*{=}*{=}/N}."
: "Tambahkan satu, misalnya {from: {}, to: {}, rate: beta*{}*{}/N}."
? give 'from', 'to' or both, and let them differ.
: berikan 'from', 'to', atau keduanya, dengan isi yang berbeda.
"'{}' is not among the infected.": "'{}' tidak termasuk kompartemen terinfeksi."
unknown parameter '{}'.: parameter '{}' tidak dikenal.
? give each group a number, as in [0.2, 1/14].
: berikan satu angka untuk setiap kelompok, misalnya [0.2, 1/14].

# models/runge_kutta.py
the step must be positive, and the times in order: ""
expected {} constants, for one or every run and interval: ""

# models/sbml/document.py
the SBML package '{}' is not supported.: paket SBML '{}' tidak didukung.
Flatten the model first.: Ratakan (flatten) modelnya lebih dulu.
"line {#}: this is not valid SBML: {=}.": "baris {}: ini bukan SBML yang sah: {}."
the file holds no SBML model.: berkas ini tidak berisi model SBML.
? this SBML model has {}, which a model file cannot express.
: model SBML ini memuat {}, yang tidak dapat dinyatakan dalam berkas model.
? Take that out; a scenario can change parameters from a time on.
: Hilangkan bagian itu; skenario dapat mengubah parameter mulai waktu tertentu.
the XML is nested too deeply.: XML ini bersarang terlalu dalam.
"line {#}: this is not valid XML.": "baris {}: ini bukan XML yang sah."
Export it again.: Ekspor ulang.
algebraic rules: aturan aljabar
fast reactions: reaksi cepat
reactions without a kinetic law: reaksi tanpa hukum kinetika
conversion factors: faktor konversi
computed volumes: volume terhitung
computed stoichiometries: stoikiometri terhitung
the annotation: anotasinya
? the file's unit of time is no day, week, month or year.
: satuan waktu berkas ini bukan hari, minggu, bulan, atau tahun.
Check 'time_unit', set to day.: Periksa 'time_unit', yang diisi day.

# models/sbml/export.py
? the model '{}' is of fractional order, which SBML cannot express.
: model '{}' berorde fraksional, yang tidak dapat dinyatakan dalam SBML.
? Remove 'caputo_order' to export the ordinary model.
: Hapus 'caputo_order' untuk mengekspor model biasanya.
libsbml refuses {} = {}: ""

# models/sbml/mathml.py
a rule or a reaction has no formula.: ada aturan atau reaksi tanpa rumus.
Give it one.: Berikan rumusnya.
"'{}' in a formula is not supported.": "'{}' dalam rumus tidak didukung."
? Write it with arithmetic, exp, log, sin, cos, min and max.
: Tulis dengan aritmetika, exp, log, sin, cos, min, dan max.

# models/sbml/reading.py
its formulas are nested too deeply.: rumusnya bersarang terlalu dalam.
Simplify them.: Sederhanakan.
no reaction looks like an infection.: tidak ada reaksi yang tampak seperti infeksi.
Name the infected with --infected.: Sebutkan spesies yang terinfeksi dengan --infected.
"taken as infected: {=}.": "dianggap terinfeksi: {}."
To choose, give --infected.: Untuk memilih sendiri, berikan --infected.
? "'{}' stands for a reaction in a formula, which is not supported."
: "'{}' mewakili suatu reaksi dalam rumus, dan ini tidak didukung."
only fixed delays are supported.: hanya waktu tunda tetap yang didukung.
Write one as in I(t - tau).: Tulis seperti I(t - tau).
"'{}' has no value.": "'{}' tidak memiliki nilai."

# models/scope.py
"'{}' is no name.": "'{}' bukan nama yang sah."
Use letters, digits and _, with a letter first.: Pakai huruf, angka, dan _, diawali huruf.
? N is the population, which a region's config or --population gives.
: N adalah jumlah penduduk, yang diberikan oleh konfigurasi wilayah atau --population.
Remove it here.: Hapus dari sini.
? "For a total that changes, write 'definitions: {N: S + I + R}'."
: "Untuk total yang berubah, tulis 'definitions: {N: S + I + R}'."
the name '{}' is already in use.: nama '{}' sudah dipakai.
Choose another.: Pilih yang lain.
only a rate can have a delay.: hanya laju yang boleh memiliki waktu tunda.
a rate cannot depend on the future.: laju tidak boleh bergantung pada masa depan.
Write I(t - tau).: Tulis I(t - tau).

# models/simulate.py
the solver {=}: metode {}

# models/simulation.py
"{=} falls to {}, below 0.": "{} turun menjadi {}, di bawah 0."
? Check the rates and the step, and that the starting sizes suit any delay.
: Periksa laju dan langkahnya, serta apakah ukuran awal sesuai dengan waktu tundanya.
? "Runs that end neither extinct nor past {} infections: {}."
: "Ulangan yang berakhir tanpa punah dan tanpa melewati {} infeksi: {}."
Simulate for longer to settle them.: Perpanjang simulasinya agar hasilnya pasti.
the solution overflows at this step.: solusinya membesar tanpa batas pada langkah sebesar ini.
Take a shorter step, or the adaptive solver.: Perkecil langkahnya, atau pakai metode adaptive.
? a stochastic run counts whole individuals, and these sizes are shares.
: simulasi stokastik menghitung individu utuh, sedangkan ukuran ini berupa proporsi.
? Give the population and the starting sizes in people.
: Berikan jumlah penduduk dan ukuran awal dalam satuan orang.

# models/solver.py
this solver: metode ini
? "the model '{}' cannot be integrated from these values: its solution grows without bound or is undefined."
: "model '{}' tidak dapat diintegralkan dari nilai-nilai ini: solusinya membesar tanpa batas atau tidak terdefinisi."
Check the rates and the start.: Periksa laju dan keadaan awalnya.

# models/solvers/delayed.py
the solver of delays: metode untuk waktu tunda
the delay in {=} is {}.: waktu tunda pada {} adalah {}.
Give one from 0 up.: Berikan nilai mulai dari 0.

# models/solvers/fractional.py
the solver of fractional order: metode untuk orde fraksional
the Caputo order is {}.: orde Caputo-nya {}.
Give one above 0, and at most 1.: Berikan nilai di atas 0, dan paling besar 1.

# models/solvers/memory.py
the times must rise: ""
? at the shortest step that fits in memory, sizes are still uncertain by {} of their largest value.
: pada langkah terkecil yang muat dalam memori, ketidakpastian ukurannya masih {} dari nilai terbesarnya.
Simulate a shorter time.: Perpendek waktu simulasinya.
Check the rates, the start and the step.: Periksa laju, keadaan awal, dan langkahnya.
"{=} cannot change during a run.": "{} tidak boleh berubah selama simulasi."
Give it one value.: Berikan satu nilai saja.

# models/solvers/stochastic.py
a stochastic run: simulasi stokastik
? a run of the model '{}' grows without bound or is undefined.
: salah satu ulangan model '{}' membesar tanpa batas atau tidak terdefinisi.
? these runs take more events than the limit allows.
: ulangan-ulangan ini memerlukan kejadian melebihi batas.
? Ask for fewer runs or a shorter time, and for large counts leave the solver at tau-leaping.
: Kurangi ulangannya atau perpendek waktunya, dan untuk jumlah besar pakai metode tau-leaping.

# models/start.py
"{=} would start at {}.": "{} akan dimulai dari {}."
? Give starting sizes from 0 up that add up to no more than the population of {}, and both in the same unit.
: Berikan ukuran awal mulai dari 0, yang jumlahnya tidak melebihi penduduk sebanyak {}, dalam satuan yang sama.
? the starting sizes add up to {}, and the population is {}.
: jumlah ukuran awal adalah {}, sedangkan jumlah penduduk {}.
? Give both in the same unit, or leave {=} out to hold the rest.
: Berikan keduanya dalam satuan yang sama, atau hilangkan {} agar menampung sisanya.
nobody is infected at the start.: tidak ada yang terinfeksi pada awalnya.
Give a starting size, as in {=}=3.: Berikan ukuran awal, misalnya {}=3.
the model '{}' has no compartment '{}'.: model '{}' tidak memiliki kompartemen '{}'.

# models/strata.py
the name '{}' would stand twice.: nama '{}' akan muncul dua kali.
Rename a group.: Ganti nama salah satu kelompok.
? "{=} differs by group, so only rates and starting sizes can use it."
: "{} berbeda antarkelompok, sehingga hanya boleh dipakai dalam laju dan ukuran awal."
Take it out of other values, series and costs.: Keluarkan dari nilai lain, deret, dan biaya.
? The contacts between groups balance only if rows and columns are swapped.
: Kontak antarkelompok hanya seimbang jika baris dan kolomnya ditukar.
? A row holds the contacts that one person of its group has with each group; check 'contacts'.
: Satu baris berisi kontak seorang anggota kelompok itu dengan setiap kelompok; periksa 'contacts'.

# models/values.py
N is the population.: N adalah jumlah penduduk.
Write --population {=}.: Tulis --population {}.
"{=} is no real number at these values.": "{} bukan bilangan real pada nilai-nilai ini."
Change them.: Ubah nilainya.
? "{=}={}: the value is below the parameter's min of {}."
: "{}={}: nilainya di bawah min parameter, yaitu {}."
Raise it, or lower min in the model file.: Naikkan nilainya, atau turunkan min dalam berkas model.
? "{=} = {} is outside the model file's range, {} to {}."
: "{} = {} berada di luar rentang pada berkas model, yaitu {} sampai {}."
# models/powers.py
? Where {=} is below 0, {=} may be no real number.
: Bila {} di bawah 0, {} mungkin bukan bilangan real.
? To count it as 0 there, write max(0, {=}).
: Agar di sana dihitung sebagai 0, tulis max(0, {}).
? "{=} is not fitted: it must stay whole, because {=} can be negative."
: "{} tidak diestimasi: nilainya harus tetap bulat, karena {} dapat bernilai negatif."
# models/agreement.py
? wabah's compiled code gives {} for {=} at a test point, where the formula gives {}.
: kode terkompilasi wabah memberi {} untuk {} di sebuah titik uji, padahal rumusnya memberi {}.
So the model is not run.: Karena itu model tidak dijalankan.
? "This is a fault in wabah: write the formula in another way, and please report it."
: "Ini kesalahan wabah: tulis rumusnya dengan cara lain, dan mohon laporkan."
