title: Surabaya
citation: >-
  Rif'at, Hafiyusholeh, Zuhri and Simanjuntak. Analisis Laju Penyebaran COVID-19 Menggunakan Model
  Matematika Epidemiologi SIR dan Runge-Kutta Orde Empat di Kota Surabaya.
model: sir
population: 2904751
parameters: {beta: 0.45, gamma: 0.61, mu: 0.00048828}
definitions: {theta: beta}
initial: {S: 2772969, I: 67191, R: 64591}
duration: 30
# The paper states no step. Its data are daily.
rk4_step: 1
table:
  data: resources/cases/surabaya.csv
  columns: {confirmed: Infected total, recovered: Recovery}

figures:
  curves:
    title:
      en: I and R from equations 1 to 3, beside the six printed rows
      id: I dan R dari persamaan 1 sampai 3, beserta enam baris yang tercetak
    lines: [I, R]
    points: [confirmed, recovered]
  printed_births:
    title:
      en: I and R with the printed births of 1,307,137.95 a day
      id: I dan R dengan kelahiran tercetak sebesar 1.307.137,95 per hari
    lines: [I, R]
    equations: &printed_births
      S: 1307137.95 - theta*S*I/N - mu*S

claims:
  births:
    claim: {en: "Births a day, mu N", id: "Kelahiran per hari, mu N"}
    of: mu*N
    printed: 1307137.95
    remark:
      en: Theta seems to have been used in place of mu.
      id: Tampaknya theta terpakai sebagai ganti mu.
  births_as_theta_n:
    claim: {en: The printed births beside theta N, id: Kelahiran tercetak dibandingkan theta N}
    of: theta*N
    printed: 1307137.95
  r0:
    claim: {en: Basic reproduction number, id: Bilangan reproduksi dasar}
    of: R0
  starting_sum:
    claim: {en: The starting sizes add up to N, id: Jumlah nilai awal sama dengan N}
    of: S + I + R
    at: 0
    printed: 2904751
  infected_column:
    claim:
      en: The column "Infected total" counts the people who are ill
      id: Kolom "Infected total" memuat jumlah orang yang sedang sakit
    check: column
    series: confirmed
    printed: active
  ill_day_0:
    claim: {en: People ill on day 0, id: Orang sakit pada hari ke-0}
    check: table
    of: confirmed - recovered
    at: 0
    printed: 67191
    remark:
      en: The printed value includes the recovered. The table gives no deaths to subtract.
      id: Nilai tercetak mencakup orang yang sudah sembuh. Tabel tidak memuat kematian untuk dikurangkan.

  disease_free:
    claim: {en: Disease-free point, id: Titik bebas penyakit}
    check: formula
    at: disease-free
    of: [S, I, R]
    printed: [N, 0, 0]
  disease_free_stability:
    claim: {en: Stability of the disease-free point, id: Kestabilan titik bebas penyakit}
    check: stability
    at: disease-free
    printed: stable
  disease_free_jacobian:
    claim:
      en: Jacobian at the disease-free point, row 2, column 2
      id: Matriks Jacobi di titik bebas penyakit, baris 2, kolom 2
    check: formula
    at: disease-free
    of: rate(I)
    by: I
    printed: -(mu + gamma)
    remark: &dropped_theta
      en: The printed Jacobian lacks the term theta S / N.
      id: Matriks Jacobi yang tercetak tidak memuat suku theta S / N.
  disease_free_spectrum:
    claim: {en: At the disease-free point, id: Di titik bebas penyakit}
    at: disease-free
    of: [eigenvalue(1), eigenvalue(2), eigenvalue(3)]
    # The paper prints the double eigenvalue once.
    printed: [-0.00048828, -0.00048828, -0.61048828]
    remark: *dropped_theta

  endemic_formula:
    claim: {en: Formula of the endemic point, id: Rumus titik endemik}
    check: formula
    at: endemic
    of: [S, I, R]
    printed:
      - N*(mu + gamma)/theta
      - mu*N/(mu + gamma) - mu*N/theta
      - gamma*N/(mu + gamma) - N/theta
    remark:
      en: The second term lacks a factor gamma.
      id: Suku kedua tidak memuat faktor gamma.
  endemic:
    claim: {en: Endemic point, id: Titik endemik}
    at: endemic
    of: [S, I, R]
    printed: [0.394e7, 828.57, 3.55e6]
    remark:
      en: The printed values look like those of the printed formulas without their minus signs.
      id: Nilai tercetak tampak seperti hasil rumus tercetak tanpa tanda minusnya.
  endemic_feasibility:
    claim: {en: No size at the endemic point is negative, id: Titik endemik tidak memuat nilai negatif}
    check: feasibility
    at: endemic
    printed: feasible
  endemic_stability:
    claim: {en: Stability of the endemic point, id: Kestabilan titik endemik}
    check: stability
    at: endemic
    printed: unstable
  endemic_spectrum:
    claim: {en: At the endemic point, id: Di titik endemik}
    at: endemic
    of: [eigenvalue(1), eigenvalue(2), eigenvalue(3)]
    printed: [0.00063, -0.00048828, 0]
    remark:
      en: The printed values seem to come from the diagonal of the Jacobian, which is not triangular.
      id: Nilai tercetak tampaknya berasal dari diagonal matriks Jacobi, yang bukan matriks segitiga.

  day_30:
    claim: {en: Day 30, id: Hari ke-30}
    at: 30
    of: [S, I, R]
    printed: [null, 1.517e6, 3.346e5]
    remark: &no_step
      en: The paper does not state its step, but an exact solution is as far off.
      id: Makalah tidak menyebutkan ukuran langkahnya, tetapi solusi eksak sama jauhnya.
  day_30_printed_births:
    claim: {en: Day 30 with the printed births, id: Hari ke-30 dengan kelahiran tercetak}
    equations: *printed_births
    at: 30
    of: [S, I, R]
    printed: [null, 1.517e6, 3.346e5]
    remark: *no_step
  mape_i:
    claim: {en: "MAPE of I, in %", id: "MAPE I, dalam %"}
    check: mape
    of: I
    series: confirmed
    rows: 31
    printed: 2.63121
  mape_r:
    claim: {en: "MAPE of R, in %", id: "MAPE R, dalam %"}
    check: mape
    of: R
    series: recovered
    rows: 31
    printed: 9.5539
  accuracy:
    claim: {en: "The model is accurate: MAPE under 10 %", id: "Model tergolong akurat: MAPE di bawah 10 %"}
    remark:
      en: >-
        This needs the rows that are not printed. The paper's equation 11 takes the absolute value
        outside the sum, so errors of opposite sign cancel; the usual MAPE is never smaller.
      id: >-
        Ini memerlukan baris yang tidak tercetak. Persamaan 11 pada makalah mengambil nilai mutlak
        di luar penjumlahan, sehingga galat yang berlawanan tanda saling meniadakan; MAPE yang lazim
        tidak pernah lebih kecil.
