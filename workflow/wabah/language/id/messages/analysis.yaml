# analysis/derivation/meanings.py
no proof: ""
no region: ""

# analysis/thresholds/
no state: ""
no slope: ""
no period: ""
NextGeneration | None: ""

# analysis/derivation/plain_text.py
zero row: baris nol
leading zero: nol di awal baris

# analysis/derivation/records.py
"fit: {=}": "pencocokan: {}"
"unidentifiable: {=}": "tidak teridentifikasi: {}"
in the wholly susceptible start: pada awal yang seluruhnya rentan
of the hosts: dari inang
out of reach: tidak terjangkau
R0 is 1 at this value: R0 bernilai 1 pada nilai ini
feasible, {}: layak, {}
infeasible, {}: tidak layak, {}
(stable for a given population): (stabil untuk populasi tertentu)
factor on all infection flows: faktor pada semua aliran infeksi
no threshold: tidak ada ambang
its modulus: modulusnya
neither forward nor backward: bukan maju maupun mundur

# analysis/dynamics.py
? a rate of the model '{}' is no real number at these values.
: salah satu laju model '{}' bukan bilangan real pada nilai-nilai ini.
? Look for a division by a parameter that is zero.
: Periksa apakah ada pembagian dengan parameter yang bernilai nol.

# analysis/summary.py
? "the model '{}': '{}' is not a finite number at these values."
: "model '{}': '{}' bukan bilangan hingga pada nilai-nilai ini."
Look for a division by zero in its formula.: Periksa apakah ada pembagian dengan nol dalam rumusnya.
? the model '{}' does not say how many are in {=} when nobody is infected, and R0 depends on that.
: model '{}' tidak menyebutkan isi {} saat tidak ada yang terinfeksi, padahal R0 bergantung padanya.
? "Give each size in the model file, as in 'initial: {{}: 2*N}', or add births and deaths that fix it."
: "Berikan setiap ukuran dalam berkas model, misalnya 'initial: {{}: 2*N}', atau tambahkan kelahiran dan kematian yang menentukannya."
? the model '{}' has rates that change with time, and also a delay or a fractional order.
: model '{}' memiliki laju yang berubah menurut waktu, sekaligus waktu tunda atau orde fraksional.
The analysis supports each alone.: Analisis hanya mendukung masing-masing secara terpisah.
It can still be simulated.: Model ini tetap dapat disimulasikan.
? the model '{}' has both a delay and a fractional order.
: model '{}' memiliki waktu tunda sekaligus orde fraksional.
? the fractional order must be above 0 and at most 1.
: orde fraksional harus di atas 0 dan paling besar 1.
Change its value.: Ubah nilainya.
a delay is negative at these values.: ada waktu tunda yang negatif pada nilai-nilai ini.
Give it a value from 0 up.: Berikan nilai mulai dari 0.

# analysis/symbolic/formulas.py
no real number of ordinary size: ""

# analysis/symbolic/signs.py
no interval is known for this function: ""
