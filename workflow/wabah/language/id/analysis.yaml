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
? R0 is undefined at these values. It needs a disease-free state, infections that end, and rates that
  are not negative and have a slope where nobody is infected.
: R0 tidak terdefinisi pada nilai-nilai ini. R0 memerlukan keadaan bebas penyakit, infeksi yang berakhir,
  serta laju yang tidak negatif dan dapat diturunkan saat tidak ada yang terinfeksi.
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
