# Worked derivations
Analysis of the model {name}: Analisis model {name}
The model: Model
Each compartment gains the flows that enter it and loses those that leave it.: Setiap kompartemen bertambah
  oleh aliran yang masuk dan berkurang oleh aliran yang keluar.
The numbers below use these values. The unit of time is one {unit}.: Perhitungan di bawah memakai nilai-nilai
  berikut. Satuan waktunya adalah {unit}.
illustrative: ilustratif
population: populasi
Parameter: Parameter
Value: Nilai
Meaning: Arti
Equilibria: Titik kesetimbangan
At an equilibrium every derivative is zero. It is feasible if no compartment is negative.: Pada titik
  kesetimbangan semua turunan bernilai nol. Titik itu layak jika tidak ada kompartemen yang negatif.
'With the infected compartments at zero, these equations are left:': 'Jika kompartemen terinfeksi bernilai
  nol, tersisa persamaan berikut:'
No endemic equilibrium was found at these values.: Tidak ditemukan titik kesetimbangan endemik pada nilai-nilai
  ini.
'Another root of the same equation gives:': 'Akar lain dari persamaan yang sama memberikan:'
'Eliminating the other compartments leaves one equation in {name}:': 'Setelah kompartemen lain dieliminasi,
  tersisa satu persamaan dalam {name}:'
'One of its roots gives:': 'Salah satu akarnya memberikan:'
'No formula of a readable size was found. In numbers:': 'Tidak ditemukan rumus yang cukup ringkas. Secara
  numerik:'
'Solving with the infected compartments not all zero gives:': 'Penyelesaian dengan kompartemen terinfeksi
  yang tidak semuanya nol adalah:'
'The solution is:': 'Penyelesaiannya adalah:'
It is feasible.: Titik ini layak.
It is infeasible.: Titik ini tidak layak.
The basic reproduction number: Bilangan reproduksi dasar
? 'The equations of the infected compartments ({names}) are split into new infections and all other transitions
  (van den Driessche and Watmough 2002):'
: 'Persamaan kompartemen terinfeksi ({names}) dipisahkan menjadi infeksi baru dan semua perpindahan lainnya
  (van den Driessche dan Watmough 2002):'
'Differentiate both by the infected compartments, and put in the disease-free state:': 'Turunkan keduanya
  terhadap kompartemen terinfeksi, lalu substitusikan keadaan bebas penyakit:'
'R0 is the spectral radius of the next-generation matrix, which is the largest modulus of its eigenvalues:': 'R0
  adalah radius spektral matriks generasi berikutnya, yaitu modulus terbesar dari nilai-nilai eigennya:'
Local stability: Kestabilan lokal
The Jacobian holds the derivative of each equation (row) by each compartment (column), in the order {names}.: Matriks
  Jacobi berisi turunan setiap persamaan (baris) terhadap setiap kompartemen (kolom), dengan urutan {names}.
'It is too wide for the page. Its entries that are not zero are:': 'Matriks ini terlalu lebar untuk halaman.
  Entri yang tidak nol adalah:'
'In numbers, the characteristic polynomial and its roots, the eigenvalues, are:': 'Secara numerik, polinomial
  karakteristik dan akar-akarnya, yaitu nilai eigen, adalah:'
'In symbols, the characteristic polynomial is:': 'Secara simbolik, polinomial karakteristiknya adalah:'
'By the Routh-Hurwitz criterion, every root has a negative real part exactly when:': 'Menurut kriteria
  Routh-Hurwitz, semua akar memiliki bagian real negatif jika dan hanya jika:'
? 'In the Routh-Hurwitz table each change of sign down the first column is one root with a positive real
  part. Changes of sign: {right}. Roots on the imaginary axis: {axis}.'
: 'Pada tabel Routh-Hurwitz, setiap pergantian tanda di kolom pertama menunjukkan satu akar dengan bagian
  real positif. Pergantian tanda: {right}. Akar pada sumbu imajiner: {axis}.'
Row: Baris
(a) This row was zero. The derivative of the row above replaces it.: (a) Baris ini semula nol dan diganti
  dengan turunan baris di atasnya.
(b) This row began with k zeros. The same row, moved k places left and multiplied by (-1)^k, was added to it.: (b)
  Baris ini semula diawali k buah nol. Baris yang sama, setelah digeser k tempat ke kiri dan dikalikan
  (-1)^k, ditambahkan padanya.
Sensitivity of R0: Sensitivitas R0
A rise of 1 % in a parameter changes R0 by about its index, in percent. The other parameters keep their values.: Kenaikan
  suatu parameter sebesar 1 % mengubah R0 kira-kira sebesar indeksnya, dalam persen. Nilai parameter lain
  tetap.
Formula: Rumus
Index: Indeks
Value at which R0 = 1: Nilai saat R0 = 1
Herd immunity: Kekebalan kelompok
Efficacy (%): Efikasi (%)
Critical coverage (%): Cakupan kritis (%)
Bifurcation: Bifurkasi
The direction at R0 = 1 follows from the centre manifold (Castillo-Chavez and Song 2004).: Arah bifurkasi
  pada R0 = 1 ditentukan dengan teori manifold pusat (Castillo-Chavez dan Song 2004).
Notes: Catatan

# Remarks
The values of {names} are illustrative, not measured, and so is every number that follows from them.: Nilai
  {names} bersifat ilustratif, bukan hasil pengukuran; demikian pula setiap angka yang diturunkan darinya.
? The flow out of {name} at the rate {rate} does not stop when {name} is empty, so {name} can turn negative.
  Check that rate.
: Aliran keluar dari {name} dengan laju {rate} tidak berhenti saat {name} kosong, sehingga {name} dapat
  menjadi negatif. Periksa laju itu.
'{others} is counted on top of N. If it is a part of N, give {first} under ''initial'' too.': '{others}
  dihitung di luar N. Jika merupakan bagian dari N, cantumkan juga {first} pada ''initial''.'
'R0 is undefined: {names} gains people even when nobody is infected, so there is no disease-free state.': 'R0
  tidak terdefinisi: {names} bertambah meskipun tidak ada yang terinfeksi, sehingga tidak ada keadaan
  bebas penyakit.'
That holds only for the equations as typed, which have a gain from nowhere.: Hal itu hanya berlaku untuk
  persamaan seperti yang diketik, yang memuat pertambahan tanpa asal.
This R0 does not tell whether a few cases die out; see the notes.: R0 ini tidak menunjukkan apakah beberapa
  kasus akan hilang; lihat catatan.
? 'In these equations no level of immunity is enough: a few cases still grow when nearly all of the susceptible
  are immune. Infected births or a reservoir can do that, and so can dividing the infections by a total
  that leaves out the immune.'
: 'Dalam persamaan ini tidak ada tingkat kekebalan yang cukup: beberapa kasus tetap berkembang meskipun
  hampir semua yang rentan sudah kebal. Penyebabnya dapat berupa kelahiran terinfeksi, reservoir, atau
  infeksi yang dibagi dengan total yang tidak memuat orang kebal.'
'{name} gains {term}, which no compartment loses.': '{name} bertambah sebesar {term}, padahal tidak ada
  kompartemen yang berkurang sebesar itu.'
'{name} loses {term}, which goes nowhere.': '{name} berkurang sebesar {term}, yang tidak masuk ke mana
  pun.'
? If people are meant to move from one compartment to another, write the same term in both equations.
  Every result here is for the equations as typed.
: Jika maksudnya orang berpindah dari satu kompartemen ke kompartemen lain, tulis suku yang sama pada
  kedua persamaan. Semua hasil di sini berlaku untuk persamaan seperti yang diketik.
? R0 is below 1, yet the disease-free state is unstable. Something that R0 leaves out moves the model
  away from it, such as a delayed loss, or a population that does not stay there even without the disease.
  Simulate the model to see what a few cases do.
: R0 di bawah 1, tetapi keadaan bebas penyakit tidak stabil. Ada hal di luar R0 yang menjauhkan model
  dari keadaan itu, misalnya pengurangan yang tertunda, atau populasi yang tidak menetap di sana meskipun
  tanpa penyakit. Simulasikan model untuk melihat perkembangan beberapa kasus.
? R0 is above 1, yet the disease-free state is stable, so R0 is no threshold here. Simulate the model
  to see what a few cases do.
: R0 di atas 1, tetapi keadaan bebas penyakit stabil, sehingga R0 bukan ambang di sini. Simulasikan model
  untuk melihat perkembangan beberapa kasus.
? The usual choice of new infections gives no R0 at these values, as the infected multiply even without
  them. So here all births, shedding and growth of the infected count as new infections too, in F. This
  replaces any other choice.
: Pilihan infeksi baru yang biasa tidak menghasilkan R0 pada nilai-nilai ini, karena yang terinfeksi bertambah
  bahkan tanpanya. Maka di sini semua kelahiran, pelepasan patogen, dan pertumbuhan yang terinfeksi juga
  dihitung sebagai infeksi baru, dalam F. Ini menggantikan pilihan lain.
? In this model, R does not fall in proportion to the susceptible. So the herd-immunity threshold is
  not 1 - 1/R0. It is the level that, put into the model, stops a few cases from growing.
: Pada model ini, R tidak turun sebanding dengan jumlah yang rentan. Karena itu ambang kekebalan kelompok
  bukan 1 - 1/R0. Ambang itu adalah tingkat yang, jika dimasukkan ke dalam model, menghentikan
  pertambahan kasus.
'R0 is undefined: no divisor of F gives a largest Floquet multiplier of 1.': 'R0 tidak terdefinisi: tidak
  ada pembagi F yang membuat pengali Floquet terbesar bernilai 1.'
? 'R0 is undefined: people leave {names} only by contact, at the rate {rate}. Near the disease-free state
  there is nobody for that contact, so a first case never ends. The eigenvalues of that state tell whether
  a few cases grow.'
: 'R0 tidak terdefinisi: orang keluar dari {names} hanya melalui kontak, dengan laju {rate}. Di dekat
  keadaan bebas penyakit tidak ada orang untuk kontak itu, sehingga kasus pertama tidak pernah berakhir.
  Nilai eigen keadaan itu menunjukkan apakah beberapa kasus berkembang.'
'R0 is undefined: without the disease the population does not settle at these values, so there is no disease-free state.': 'R0
  tidak terdefinisi: tanpa penyakit populasi tidak menetap pada nilai-nilai ini, sehingga tidak ada keadaan
  bebas penyakit.'
? 'R0 is undefined: a rate in the equation of {names} has no slope where nobody is infected. A root of
  a compartment, or a division by zero, does that.'
: 'R0 tidak terdefinisi: suatu laju dalam persamaan {names} tidak memiliki turunan ketika tidak ada yang
  terinfeksi. Penyebabnya dapat berupa akar dari suatu kompartemen, atau pembagian dengan nol.'
? 'R0 is undefined: at these values a flow into {names} is negative, or takes people from it even when
  it is empty. Check the signs in its equation, and that no share is above 1.'
: 'R0 tidak terdefinisi: pada nilai-nilai ini suatu aliran ke {names} bernilai negatif, atau mengambil
  orang darinya meskipun kosong. Periksa tanda dalam persamaannya, dan pastikan tidak ada proporsi di
  atas 1.'
'R0 is undefined: it needs infections that end, and at these values nobody leaves {names}.': 'R0 tidak
  terdefinisi: R0 memerlukan infeksi yang berakhir, sedangkan pada nilai-nilai ini tidak ada yang keluar
  dari {names}.'
'R0 is undefined: at these values {names} grows even without new infections. Check that no rate of leaving it is negative.': 'R0
  tidak terdefinisi: pada nilai-nilai ini {names} bertambah bahkan tanpa infeksi baru. Pastikan tidak
  ada laju keluar yang negatif.'
No formula of a readable size was found for R0, so it is computed numerically.: Tidak ditemukan rumus
  R0 yang cukup ringkas, sehingga R0 dihitung secara numerik.
Without the disease the population of {names} settles only if births equal deaths. R0 is taken at its starting size.: Tanpa
  penyakit, populasi {names} hanya setimbang jika kelahiran sama dengan kematian. R0 dihitung pada ukuran
  awalnya.
? Infection also arises from {names}, as it does from a latent stage, a relapse or the environment. R0
  leaves that out and is no threshold. List {names} under 'infected'.
: Infeksi juga timbul dari {names}, seperti halnya dari tahap laten, kekambuhan, atau lingkungan. R0 tidak
  mencakupnya sehingga bukan nilai ambang. Cantumkan {names} pada 'infected'.
? The flow into {names} from no compartment counts as a transition, in V. Authors who count it as new
  infection print another formula for R0, which crosses 1 at the same values.
: Aliran ke {names} yang tidak berasal dari kompartemen mana pun dihitung sebagai perpindahan, dalam V.
  Penulis yang menghitungnya sebagai infeksi baru memperoleh rumus R0 lain, yang melewati 1 pada nilai
  parameter yang sama.
? R0 belongs to the state in which the population settles without the disease. In a wholly susceptible
  population of N = {population}, the reproduction number is {number}.
: R0 berlaku untuk keadaan yang dicapai populasi tanpa penyakit. Pada populasi N = {population} yang seluruhnya rentan,
  bilangan reproduksinya adalah {number}.
? Host to vector and vector to host each count as one generation. Authors who count the whole cycle print
  the square of this R0; both cross 1 together. The herd-immunity threshold is for immunising the hosts
  ({names}) alone.
: Penularan dari inang ke vektor dan dari vektor ke inang masing-masing dihitung satu generasi. Penulis
  yang menghitung satu siklus penuh memperoleh kuadrat dari R0 ini; keduanya melewati 1 bersamaan. Ambang
  kekebalan kelompok berlaku untuk imunisasi inang ({names}) saja.
The disease-free state is not unique. The one shown is reached from a wholly susceptible start.: Keadaan
  bebas penyakit tidak tunggal. Yang ditampilkan adalah keadaan yang dicapai dari awal yang seluruhnya
  rentan.
The endemic equilibria form a continuum, of which one point is shown.: Titik kesetimbangan endemik membentuk
  suatu kontinum; hanya satu titik yang ditampilkan.
Endemic equilibria were sought by a numerical search, which can miss one.: Titik kesetimbangan endemik
  dicari secara numerik, sehingga mungkin ada yang terlewat.
'{names} only counts people and keeps growing; the equilibrium is that of the other compartments.': '{names}
  hanya mencatat jumlah orang dan terus bertambah; kesetimbangan berlaku untuk kompartemen lainnya.'
'R0 is below 1, yet a stable endemic equilibrium exists: a large outbreak can persist.': 'R0 kurang dari
  1, tetapi ada titik kesetimbangan endemik yang stabil: wabah yang besar dapat bertahan.'
R0 is undefined here; see the notes.: R0 tidak terdefinisi di sini; lihat catatan.
This R0 misses a route of infection; see the notes.: R0 ini melewatkan satu jalur infeksi; lihat catatan.
'R0 is 1: the model is at its threshold.': 'R0 sama dengan 1: model berada tepat pada ambangnya.'
'R0 is above 1: a few cases grow into an outbreak.': 'R0 lebih dari 1: beberapa kasus berkembang menjadi
  wabah.'
'R0 is below 1: a few cases die out.': 'R0 kurang dari 1: beberapa kasus akan hilang dengan sendirinya.'
Disease-free equilibrium: Titik kesetimbangan bebas penyakit
Endemic equilibrium: Titik kesetimbangan endemik
'Undecided: the equations have no derivative here.': 'Tidak dapat ditentukan: persamaan tidak memiliki
  turunan di titik ini.'
'Locally stable: every eigenvalue has a negative real part.': 'Stabil asimtotik lokal: semua nilai eigen
  memiliki bagian real negatif.'
'Unstable: an eigenvalue has a positive real part.': 'Tidak stabil: ada nilai eigen dengan bagian real
  positif.'
? 'Neutral, but locally stable for a given population: each zero eigenvalue comes from a conserved total
  or from a compartment that only counts.'
: 'Netral, tetapi stabil lokal untuk ukuran populasi tertentu: setiap nilai eigen nol berasal dari jumlah
  yang kekal atau dari kompartemen yang hanya mencatat.'
'Neutral: the largest real part of an eigenvalue is zero.': 'Netral: bagian real terbesar dari nilai eigen
  adalah nol.'
'Infeasible: negative in {names}.': 'Tidak layak: {names} bernilai negatif.'
No further immunity is needed to keep a few cases from spreading.: Tidak diperlukan kekebalan tambahan
  untuk mencegah beberapa kasus menyebar.
? A few cases stop spreading once {share} % of those who can still be infected are immune. The critical
  vaccination coverage is this share divided by the vaccine's efficacy; above 100 % that vaccine alone
  is not enough.
: Beberapa kasus berhenti menyebar setelah {share} % dari mereka yang masih dapat terinfeksi menjadi kebal.
  Cakupan vaksinasi kritis adalah proporsi ini dibagi efikasi vaksin; di atas 100 %, vaksin itu saja tidak
  cukup.
a factor on all infection flows: faktor pengali semua aliran infeksi
R0 is 1 where {name} is {value}.: R0 sama dengan 1 saat {name} bernilai {value}.
'The bifurcation is forward: the endemic branch leaves towards R0 above 1.': 'Terjadi bifurkasi maju:
  cabang endemik mengarah ke R0 lebih dari 1.'
'The bifurcation is backward: the endemic branch leaves towards R0 below 1.': 'Terjadi bifurkasi mundur:
  cabang endemik mengarah ke R0 kurang dari 1.'
Second derivatives do not decide the direction of the bifurcation.: Turunan kedua tidak menentukan arah
  bifurkasi.
'Endemic equilibria exist down to R0 = {r0}, where {name} is {value}: to end the disease, R0 must fall below that.': 'Titik
  kesetimbangan endemik masih ada hingga R0 = {r0}, saat {name} bernilai {value}: agar penyakit berakhir,
  R0 harus turun di bawah nilai itu.'

# Figures
illustrative values: nilai ilustratif
(population share): (proporsi populasi)
(number): (jumlah)
day: hari
week: minggu
month: bulan
year: tahun
Orange boxes are infected; orange arrows are new infections.: Kotak jingga adalah kompartemen terinfeksi;
  panah jingga adalah infeksi baru.
Flow diagram: Diagram alir
Disease-free, stable: Bebas penyakit, stabil
Disease-free, unstable: Bebas penyakit, tidak stabil
Endemic, stable: Endemik, stabil
Endemic, unstable: Endemik, tidak stabil
Endemic below R₀ = 1, down to {r0}: Endemik di bawah R₀ = 1, hingga {r0}
At the given values: Pada nilai yang diberikan
R₀, changed through {name}: R₀, diubah melalui {name}
Forward bifurcation: Bifurkasi maju
Backward bifurcation: Bifurkasi mundur
From starts across the population: Dari berbagai keadaan awal
Near the endemic equilibrium: Di sekitar titik endemik
Phase portrait: Potret fase
Change of R₀ in % when the parameter rises by 1 %: Perubahan R₀ dalam % jika parameter naik 1 %
Sensitivity: Sensitivitas

# Descriptions in the shipped model files
Susceptible, infected and recovered, with births and natural deaths.: Rentan, terinfeksi, dan sembuh,
  dengan kelahiran dan kematian alami.
transmission rate: laju penularan
recovery rate: laju kesembuhan
birth and natural death rate: laju kelahiran dan kematian alami
Susceptible, infected, recovered and dead, in a closed population.: Rentan, terinfeksi, sembuh, dan meninggal,
  dalam populasi tertutup.
death rate from the disease: laju kematian akibat penyakit
SIR with a latent stage. A case is confirmed when it becomes infectious.: SIR dengan tahap laten. Kasus
  terkonfirmasi saat mulai menularkan.
rate of becoming infectious: laju menjadi infeksius
SIR with waning immunity, recruitment and deaths from the disease.: SIR dengan kekebalan yang memudar,
  rekrutmen, dan kematian akibat penyakit.
rate of losing immunity: laju hilangnya kekebalan
natural death rate: laju kematian alami
people recruited per unit of time: rekrutmen per satuan waktu
SIR with a vaccinated stage that leads to immunity.: SIR dengan tahap tervaksinasi yang berlanjut menjadi
  kebal.
vaccination rate: laju vaksinasi
transmission rate to the vaccinated: laju penularan pada yang tervaksinasi
rate at which the vaccinated become immune: laju yang tervaksinasi menjadi kebal
SIR in which a vaccine lowers transmission and the recovered can be infected again.: SIR dengan vaksin
  yang menurunkan penularan; yang sembuh dapat terinfeksi kembali.
reinfection rate: laju infeksi ulang
vaccine coverage: cakupan vaksinasi
vaccine efficacy: efikasi vaksin
SIRD in which a wave can reach only a share of the population.: SIRD dengan gelombang yang hanya dapat menjangkau sebagian penduduk.
share within reach at the start: proporsi yang terjangkau pada awal

# Global stability, seasons, delays, fitted values and the terminal
A value of the region's fit, on its last training day.: Nilai dari pencocokan wilayah ini, pada hari latih
  terakhirnya.
A point at which oscillations change between fading and growing.: Titik tempat osilasi beralih antara
  meredam dan membesar.
The fractional order below which the equilibrium is stable.: Orde fraksional yang di bawahnya titik kesetimbangan
  itu stabil.
The time after which the rates repeat.: Selang waktu hingga laju-laju berulang.
The spectral radius of F V^-1 for the means of F and V.: Radius spektral F V^-1 untuk rata-rata F dan
  V.
How much a small disturbance grows in one period.: Seberapa besar gangguan kecil tumbuh dalam satu periode.
Hopf point, R₀ = {r0}: Titik Hopf, R₀ = {r0}
population at the start: populasi awal
none: tidak ada
Read this first: Baca ini lebih dahulu
Model {name}: Model {name}
Values (illustrative): Nilai (ilustratif)
Values: Nilai
Basic reproduction number: Bilangan reproduksi dasar
Global stability: Kestabilan global
where {name} = {formula}: dengan {name} = {formula}
A rise of 1 % in a parameter changes R0 by about its index, in percent.: Kenaikan parameter sebesar 1
  % mengubah R0 kira-kira sebesar indeksnya, dalam persen.
'sign changes: {count}': 'perubahan tanda: {count}'
--derivation md shows the proof, and the region in which it holds.: --derivation md menampilkan buktinya,
  beserta daerah berlakunya.
'At the disease-free state, for the infected {names}:': 'Pada keadaan bebas penyakit, untuk kompartemen
  terinfeksi {names}:'
F (new infections): F (infeksi baru)
V (transitions): V (perpindahan)
'R0 is the number at which F/R0 - V has a largest Floquet multiplier of 1:': 'R0 adalah bilangan yang
  membuat pengali Floquet terbesar dari F/R0 - V bernilai 1:'
'R0 is the spectral radius of F V^-1:': 'R0 adalah radius spektral F V^-1:'
Floquet multipliers of the disease-free solution: Pengali Floquet dari solusi bebas penyakit
where {name} is a root of {equation}, with: dengan {name} akar dari {equation}, dan
Rightmost roots: Akar-akar paling kanan
Characteristic polynomial: Polinomial karakteristik
(replaces a zero row): (menggantikan baris nol)
(replaces a leading zero): (menggantikan nol di awal baris)
Routh-Hurwitz first column: Kolom pertama Routh-Hurwitz
efficacy: efikasi
coverage: cakupan
With rates that change with time, no endemic equilibrium is sought.: Jika laju berubah terhadap waktu,
  titik kesetimbangan endemik tidak dicari.
'Globally stable: proved by the conditions of Castillo-Chavez.': 'Stabil global: terbukti dengan syarat
  Castillo-Chavez.'
'Globally stable: proved by Dulac''s criterion.': 'Stabil global: terbukti dengan kriteria Dulac.'
'Globally stable: proved by a Lyapunov function.': 'Stabil global: terbukti dengan fungsi Lyapunov.'
'Undecided: the rates change with time, and do not repeat.': 'Tidak dapat ditentukan: laju berubah terhadap
  waktu dan tidak berulang.'
'Undecided: the roots of the characteristic equation could not be found.': 'Tidak dapat ditentukan: akar-akar
  persamaan karakteristik tidak berhasil ditemukan.'
Locally stable at this order, and at every order below {order}.: Stabil lokal pada orde ini, dan pada
  setiap orde di bawah {order}.
Unstable at this order, but stable at orders below {order}.: Tidak stabil pada orde ini, tetapi stabil
  pada orde di bawah {order}.
'Neutral: an eigenvalue lies on the edge of the stable sector.': 'Netral: ada nilai eigen yang terletak
  pada batas sektor stabil.'
'Locally stable: every Floquet multiplier has a modulus below 1.': 'Stabil lokal: modulus setiap pengali
  Floquet kurang dari 1.'
'Unstable: a Floquet multiplier has a modulus above 1.': 'Tidak stabil: ada pengali Floquet yang modulusnya
  lebih dari 1.'
'Neutral: the largest modulus of a Floquet multiplier is 1.': 'Netral: modulus terbesar pengali Floquet
  adalah 1.'
'Not proved: none of the methods tried gives a proof. It may still hold.': 'Belum terbukti: tidak satu
  pun metode yang dicoba menghasilkan bukti. Sifat itu mungkin tetap berlaku.'
'Not proved: no bounded region was found that solutions never leave.': 'Belum terbukti: tidak ditemukan
  daerah terbatas yang tidak pernah ditinggalkan solusi.'
'Not proved: the proofs need local stability, which is undecided here.': 'Belum terbukti: buktinya memerlukan
  kestabilan lokal, yang di sini tidak dapat ditentukan.'
'Not proved: the proofs do not carry over to rates that change with time.': 'Belum terbukti: buktinya
  tidak berlaku untuk laju yang berubah terhadap waktu.'
'Not proved: the proofs do not carry over to a model with a delay.': 'Belum terbukti: buktinya tidak berlaku
  untuk model dengan waktu tunda.'
'Not proved: the proofs do not carry over to a fractional order.': 'Belum terbukti: buktinya tidak berlaku
  untuk orde fraksional.'
? 'There is a Hopf point where {name} is {value} and R0 is {r0}: oscillations about an endemic equilibrium
  there change between fading and growing.'
: 'Terdapat titik Hopf saat {name} bernilai {value} dan R0 bernilai {r0}: di sana osilasi di sekitar titik
  kesetimbangan endemik beralih antara meredam dan membesar.'
'Locally stable: every root has a negative real part.': 'Stabil lokal: bagian real setiap akar negatif.'
'Unstable: a root has a positive real part.': 'Tidak stabil: ada akar yang bagian realnya positif.'
'Neutral: the largest real part of a root is zero.': 'Netral: bagian real terbesar dari akar-akarnya nol.'
'Not globally stable: there is no such feasible equilibrium.': 'Tidak stabil global: tidak ada titik kesetimbangan
  layak semacam itu.'
'Not globally stable: it is not even locally stable.': 'Tidak stabil global: secara lokal pun titik ini
  tidak stabil.'
'Not globally stable: it is one of a continuum of equilibria, and the start decides at which a solution ends.': 'Tidak
  stabil global: titik ini salah satu dari suatu kontinum titik kesetimbangan, dan nilai awal menentukan
  tempat solusi berakhir.'
'Not globally stable: some solutions end at another equilibrium.': 'Tidak stabil global: sebagian solusi
  berakhir di titik kesetimbangan lain.'
Their period is {period}.: Periodenya {period}.
The values are those of the fit to {region}.: Nilai-nilainya berasal dari pencocokan pada {region}.
The fit did not converge, so no number here can be relied on.: Pencocokan tidak konvergen, sehingga tidak
  ada angka di sini yang dapat diandalkan.
The data cannot tell {names}. Other values fit as well, and would change every number here that depends on them.: Data
  tidak dapat menentukan {names}. Nilai lain sama cocoknya, dan akan mengubah setiap angka di sini yang
  bergantung padanya.
The fit ends on a bound of {names}. The bound, and not the data, sets that value.: Pencocokan berakhir
  pada batas {names}. Nilai itu ditentukan oleh batasnya, bukan oleh data.
? The fit lets {names} change with time. The analysis holds each at its value on the last training day,
  and says what would follow if it stayed there.
: Pencocokan membiarkan {names} berubah terhadap waktu. Analisis ini menahan masing-masing pada nilainya
  di hari latih terakhir, dan menunjukkan akibatnya jika nilai itu tetap.
? The rates repeat with a period of {period}, so R0 is the periodic one, from Floquet multipliers. The
  mean rates would give {mean}, which is no threshold.
: Laju-laju berulang dengan periode {period}, sehingga R0 di sini adalah R0 periodik, dari pengali Floquet.
  Laju rata-rata akan memberikan {mean}, yang bukan ambang.
? For R0 and the equilibria, each earlier size is the present one, and a stage of fixed length is left
  at the steady rate that gives it the same size. Stability comes from the delayed equations themselves.
: Untuk R0 dan titik kesetimbangan, setiap ukuran terdahulu disamakan dengan ukuran sekarang, dan tahap
  yang lamanya tetap ditinggalkan dengan laju tetap yang memberinya ukuran yang sama. Kestabilan ditentukan
  dari persamaan tundaan itu sendiri.
The fractional order leaves the equilibria and R0 as in the ordinary equations. It changes only their stability.: Orde
  fraksional tidak mengubah titik kesetimbangan dan R0 dari persamaan biasa. Yang berubah hanya kestabilannya.
? 'Without the disease the population settles at {total}, and not at {name} = {size}, by which infections
  are divided. That distorts R0 and all that follows from it. Give {name} that size, or if it is meant
  as the changing total, define it in the model file: ''definitions: {definition}''.'
: 'Tanpa penyakit, populasi menetap pada {total}, bukan pada {name} = {size} yang menjadi pembagi infeksi.
  Akibatnya R0 dan semua turunannya menyimpang. Berilah {name} ukuran itu, atau jika {name} dimaksudkan
  sebagai total yang berubah, definisikan dalam berkas model: ''definitions: {definition}''.'
The fit is poor. The numbers here describe the fitted curve, and not the epidemic.: Hasil pencocokannya
  buruk. Angka-angka di sini menggambarkan kurva hasil pencocokan, bukan wabahnya.
The disease-free population follows the seasons, and is no fixed state.: Populasi bebas penyakit mengikuti
  musim, dan bukan keadaan yang tetap.
The rates change with time and do not repeat, so there is no R0. To analyse one moment, write its rates as constants.: Laju
  berubah terhadap waktu dan tidak berulang, sehingga R0 tidak ada. Untuk menganalisis satu saat tertentu,
  tulislah laju pada saat itu sebagai konstanta.
With the rates of time 0, the reproduction number of a wholly susceptible population is {number}.: Dengan
  laju pada waktu 0, bilangan reproduksi dalam populasi yang seluruhnya rentan adalah {number}.
R0 is then {r0}.: R0 kemudian menjadi {r0}.
'Every solution in {region} tends to this set, which is invariant too:': 'Setiap solusi dalam {region}
  menuju himpunan berikut, yang juga invarian:'
'Write the equations of the infected as their linearisation, less a remainder (Castillo-Chavez, Feng and Huang 2002):': 'Tulis
  persamaan kompartemen terinfeksi sebagai linearisasinya dikurangi suatu sisa (Castillo-Chavez, Feng,
  dan Huang 2002):'
'On the set, no factor or term of the remainder is negative:': 'Pada himpunan itu, tidak ada faktor atau
  suku dari sisa tersebut yang negatif:'
? '{matrix} has no negative entry off its diagonal, and it is stable because R0 is below 1. So the weights
  {weights} are positive, and give a linear Lyapunov function:'
: '{matrix} tidak memiliki entri negatif di luar diagonalnya, dan stabil karena R0 kurang dari 1. Jadi
  bobot {weights} positif, dan menghasilkan fungsi Lyapunov linear:'
? So the infected die out. Without them the equations are linear, and lead to {point}. As {point} is also
  locally stable, it attracts every solution in {region}.
: Jadi yang terinfeksi akan habis. Tanpa mereka persamaannya linear dan menuju {point}. Karena {point}
  juga stabil lokal, titik ini menarik setiap solusi dalam {region}.
? The equations of any other compartments are then linear, and they follow. No solution that holds an
  infection which can spread ends at the disease-free state, as R0 is above 1. As {point} is also locally
  stable, it attracts every such solution in {region}.
: Persamaan kompartemen lainnya, jika ada, kemudian menjadi linear, sehingga ikut konvergen. Karena R0
  lebih dari 1, solusi yang memuat infeksi yang dapat menular tidak berakhir pada keadaan bebas penyakit.
  Karena {point} juga stabil lokal, titik ini menarik setiap solusi semacam itu dalam {region}.
'Take this Lyapunov function, of Volterra''s kind:': 'Ambil fungsi Lyapunov bertipe Volterra berikut:'
? 'Differentiate, and put in the equations of the equilibrium. The constants and the logarithms cancel,
  and the weights remove each term that could be positive:'
: 'Turunkan, lalu substitusikan persamaan titik kesetimbangan. Konstanta dan logaritmanya saling meniadakan,
  dan bobotnya menghilangkan setiap suku yang dapat bernilai positif:'
'Write the susceptible as the rest of the total, and take this Lyapunov function (Vargas-De-León 2011):': 'Tulis
  kompartemen rentan sebagai sisa dari total, lalu ambil fungsi Lyapunov berikut (Vargas-De-León 2011):'
? 'Differentiate, and put in the equations of the equilibrium. The weights cancel the mixed terms of the
  infected, and leave a negative definite form:'
: 'Turunkan, lalu substitusikan persamaan titik kesetimbangan. Bobotnya meniadakan suku campuran kompartemen
  terinfeksi, dan menyisakan bentuk definit negatif:'
'On it, two equations depend on no others:': 'Pada himpunan itu, dua persamaan tidak bergantung pada yang
  lain:'
'With the multiplier {multiplier}, their divergence is negative:': 'Dengan pengali {multiplier}, divergensinya
  negatif:'
? By Dulac's criterion there is no closed orbit, and {point} is the only equilibrium with infection. By
  the Poincaré-Bendixson theorem these two compartments tend there.
: Menurut kriteria Dulac tidak ada orbit tertutup, dan {point} adalah satu-satunya titik kesetimbangan
  dengan infeksi. Menurut teorema Poincaré-Bendixson, kedua kompartemen ini menuju ke sana.
'On it:': 'Pada himpunan itu:'
'These linear bounds are stable, and each rises with the other compartments. By comparison, the set narrows to:': 'Batas-batas
  linear ini stabil, dan masing-masing naik bersama kompartemen lainnya. Menurut teorema perbandingan,
  himpunan itu menyempit menjadi:'
A star marks a size at {point}. The function {g} is zero at 1, and else positive.: Tanda bintang menyatakan
  ukuran pada {point}. Fungsi {g} bernilai nol di 1, dan positif di tempat lain.
The derivative stays zero only where these compartments are as at {point}. By LaSalle's principle they tend there.: Turunannya
  tetap nol hanya jika kompartemen-kompartemen ini sama seperti pada {point}. Menurut prinsip LaSalle,
  semuanya menuju ke sana.
? 'The weights balance the flows among the infected. They are positive by the matrix-tree theorem (Shuai
  and van den Driessche 2013):'
: 'Bobot-bobot ini menyeimbangkan aliran antarkompartemen terinfeksi. Semuanya positif menurut teorema
  matriks-pohon (Shuai dan van den Driessche 2013):'
The inequality uses that the total rises no faster than its inflow.: Ketaksamaan ini memakai fakta bahwa
  total tidak naik lebih cepat daripada aliran masuknya.
? A saturating force of infection changes in the same direction as its compartment, but by a smaller factor.
  So each difference of two {g} above is not negative.
: Daya infeksi yang jenuh berubah searah dengan kompartemennya, tetapi dengan faktor yang lebih kecil.
  Jadi setiap selisih dua {g} di atas tidak negatif.
The inequality uses that the total falls no faster than the disease can kill.: Ketaksamaan ini memakai
  fakta bahwa total tidak turun lebih cepat daripada kematian akibat penyakit.
Positivity and boundedness: Kepositifan dan keterbatasan
'Add up the equations of {total}:': 'Jumlahkan persamaan-persamaan untuk {total}:'
Nothing depends on {names}, which only counts. It is left out here and in the proofs of global stability.: Tidak
  ada yang bergantung pada {names}, yang hanya mencacah. Kompartemen itu diabaikan di sini dan dalam bukti
  kestabilan global.
No bound was found for {names}.: Tidak ditemukan batas untuk {names}.
'So no solution leaves this bounded region:': 'Jadi tidak ada solusi yang meninggalkan daerah terbatas
  berikut:'
? 'A compartment cannot turn negative if its rate of change is not negative where it is empty. With the
  others not negative, and within the bounds below:'
: 'Suatu kompartemen tidak dapat menjadi negatif jika laju perubahannya tidak negatif saat kompartemen
  itu kosong. Dengan kompartemen lain tidak negatif dan berada dalam batas di bawah:'
It was not shown that {names} cannot turn negative.: Tidak berhasil ditunjukkan bahwa {names} tidak dapat
  menjadi negatif.
So {name} keeps its starting size, {bound}.: Jadi {name} tetap sebesar ukuran awalnya, {bound}.
So {name} tends to {bound}, and never crosses it.: Jadi {name} menuju {bound}, dan tidak pernah melintasinya.
So {name}, unless it is zero, tends to {bound}, and never crosses it.: Jadi {name}, kecuali jika nol,
  menuju {bound}, dan tidak pernah melintasinya.
So {name} never rises past {bound}, and falls while it is above that.: Jadi {name} tidak pernah naik melampaui
  {bound}, dan turun selama berada di atasnya.
So {name} never exceeds its starting size, {bound}.: Jadi {name} tidak pernah melebihi ukuran awalnya,
  {bound}.
'The signs above rest on the following, which holds at these values:': 'Tanda-tanda di atas bergantung
  pada syarat berikut, yang dipenuhi pada nilai-nilai ini:'
? These repeat with the period {period}. R0 is the number at which the largest Floquet multiplier of the
  following equation is 1 (Wang and Zhao 2008). The multipliers are the eigenvalues of the matrix that
  takes its solutions one period on.
: Keduanya berulang dengan periode {period}. R0 adalah bilangan yang membuat pengali Floquet terbesar
  dari persamaan berikut bernilai 1 (Wang dan Zhao 2008). Pengali itu adalah nilai eigen matriks yang
  memajukan solusinya satu periode.
? 'With delays the characteristic equation is no polynomial, and the Routh-Hurwitz table does not apply.
  {present} holds the slopes of the equations by the present sizes, and {earlier} those by the sizes {lag}
  earlier, in the order {names}:'
: 'Dengan waktu tunda, persamaan karakteristiknya bukan polinomial, dan tabel Routh-Hurwitz tidak berlaku.
  {present} memuat turunan persamaan terhadap ukuran sekarang, dan {earlier} turunannya terhadap ukuran
  {lag} sebelumnya, dengan urutan {names}:'
'The roots with the largest real parts are:': 'Akar-akar dengan bagian real terbesar adalah:'
? 'Under a fractional order the Routh-Hurwitz table does not apply. An equilibrium is stable if the argument
  of every eigenvalue exceeds the order times {angle} (Matignon 1996):'
: 'Pada orde fraksional, tabel Routh-Hurwitz tidak berlaku. Titik kesetimbangan stabil jika argumen setiap
  nilai eigen melebihi orde dikali {angle} (Matignon 1996):'
? 'The Jacobian changes with time, so its eigenvalues decide nothing. Along the disease-free solution,
  its largest Floquet multipliers are:'
: 'Matriks Jacobi berubah terhadap waktu, sehingga nilai eigennya tidak menentukan apa pun. Sepanjang
  solusi bebas penyakit, pengali Floquet terbesarnya adalah:'
not told by the data: tidak ditentukan oleh data
on the last training day: pada hari latih terakhir
fitted: hasil pencocokan
The derivatives are Caputo's, of the order {order}.: Turunannya adalah turunan Caputo berorde {order}.
Take the invariant set {region}.: Ambil himpunan invarian {region}.
Equilibria are sought only in models of up to {count} compartments.: Titik kesetimbangan hanya dicari
  pada model dengan paling banyak {count} kompartemen.
'Not proved: the model is too large for the proofs.': 'Belum terbukti: model ini terlalu besar untuk dibuktikan.'
? 'People do not infect {names}, so making people immune does not stop the infection there. For herd immunity,
  the same share is made immune in each of: {susceptible}.'
: 'Manusia tidak menulari {names}, sehingga kekebalan manusia tidak menghentikan infeksi di sana. Untuk kekebalan
  kelompok, proporsi yang sama dibuat kebal di masing-masing: {susceptible}.'
? That share must be immune in each of {names}. If one of them cannot be vaccinated, it may not be enough.
: Proporsi itu harus kebal di masing-masing {names}. Jika salah satunya tidak dapat divaksinasi, proporsi itu
  mungkin tidak cukup.
? The analysis takes each exponent of the infected ({names}) as a number. Its formulas hold only for that number,
  and R0 has no sensitivity index for it.
: Analisis ini memperlakukan setiap eksponen kompartemen terinfeksi ({names}) sebagai bilangan. Rumusnya hanya
  berlaku untuk bilangan itu, dan R0 tidak memiliki indeks sensitivitas terhadapnya.
? The sensitivity index of {names} is 0 because the parameters that are worked out from it keep their values.
  To let them follow, move them to 'definitions'.
: Indeks sensitivitas {names} bernilai 0 karena parameter yang dihitung darinya tetap pada nilainya. Agar
  parameter itu ikut berubah, pindahkan ke 'definitions'.
