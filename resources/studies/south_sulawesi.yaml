title: Sulawesi Selatan
citation: >-
  Irwan, Alwi and Susrianti. Simulasi Model SVIR (Susceptible, Vaccinated, Infected, Recovered)
  Pada Kasus Covid-19.
model: svir
population: 1
parameters:
  beta: 1
  omega: 0.005466
  alpha: 0.035714
  rho: 0.002198
  delta: 0.0714286
  gamma: 0.022067
  mu: 0.00075
# The paper has no beta: its contact rate is 1 - rho.
constants: [beta]
initial: {S: 0.7512006513, V: 0.3199830374, I: 0.0122969824, R: 0.0120376084}
duration: 600

figures:
  curves:
    title:
      en: The four shares, from the printed values
      id: Keempat proporsi, dari nilai yang tercetak
    lines: [S, V, I, R]

claims:
  r0_formula:
    claim: {en: Formula of R0, id: Rumus R0}
    check: formula
    of: R0
    printed: >-
      (mu*delta - mu*rho*delta + mu^2 - mu^2*rho + mu*rho*omega)
      / (alpha*rho*delta + mu*rho*delta + rho*gamma*delta + alpha*mu*rho + mu^2*rho + mu*rho*gamma
      + alpha*mu*delta + mu^2*delta + mu*gamma*delta + alpha*mu^2 + mu^3 + mu^2*gamma)
  r0:
    claim: {en: Basic reproduction number, id: Bilangan reproduksi dasar}
    of: R0
    printed: 0.2322121298
    remark:
      en: The printed value is near the reciprocal, so the fraction may have been inverted.
      id: Nilai tercetak dekat dengan kebalikannya, sehingga pecahannya mungkin terbalik.
  r0_reciprocal:
    claim: {en: The printed R0 beside 1 / R0, id: R0 tercetak dibandingkan 1 / R0}
    of: 1/R0
    printed: 0.2322121298
  dies_out:
    claim: {en: "R0 is below 1, so the disease dies out", id: "R0 di bawah 1, sehingga penyakit menghilang"}
    of: R0
    printed: < 1

  disease_free_formula:
    claim: {en: Formula of the disease-free point, id: Rumus titik bebas penyakit}
    check: formula
    at: disease-free
    of: [S, V, I, R]
    printed:
      - mu/(rho + mu)
      - mu*rho/((rho + mu)*(delta + mu))
      - 0
      - delta*rho/(rho*delta + rho*mu + mu*delta + mu^2)
  disease_free:
    claim: {en: Disease-free point, id: Titik bebas penyakit}
    at: disease-free
    of: [S, V, I, R]
  disease_free_stability:
    claim: {en: Stability of the disease-free point, id: Kestabilan titik bebas penyakit}
    check: stability
    at: disease-free
    printed: stable
  disease_free_eigenvalue:
    claim:
      en: The largest eigenvalue at the disease-free point is negative
      id: Nilai eigen terbesar di titik bebas penyakit negatif
    at: disease-free
    of: eigenvalue(1)
    printed: < 0

  endemic_formula:
    claim: {en: Formula of the endemic point, id: Rumus titik endemik}
    check: formula
    at: endemic
    of: [S, V, R]
    printed:
      - mu/((1 - rho)*I + rho + mu)
      - rho*mu/((omega*I + delta + mu)*((1 - rho)*I + rho + mu))
      - >-
        (alpha*(omega*I + delta + mu)*((1 - rho)*I + rho + mu) + delta*rho*mu)
        / (mu*(omega*I + delta + mu)*((1 - rho)*I + rho + mu))
    remark:
      en: The term with alpha lacks a factor I, which may have been lost from the text at hand.
      id: Suku dengan alpha tidak memuat faktor I, yang mungkin hilang dari naskah yang tersedia.
  endemic:
    claim: {en: Endemic point, id: Titik endemik}
    at: endemic
    of: [S, V, I, R]
  endemic_stability:
    claim: {en: Stability of the endemic point, id: Kestabilan titik endemik}
    check: stability
    at: endemic
    printed: stable
  endemic_spectrum:
    claim: {en: At the endemic point, id: Di titik endemik}
    at: endemic
    of: [eigenvalue(1), eigenvalue(2), eigenvalue(3), eigenvalue(4), imaginary(2)]
    printed: [< 0, < 0, < 0, < 0, null]

  starting_sum:
    claim: {en: The starting shares add up to 1, id: Jumlah proporsi awal sama dengan 1}
    of: S + V + I + R
    at: 0
    printed: 1
    remark:
      en: The paper defines them as shares of N. The groups in its data may overlap.
      id: Makalah mendefinisikannya sebagai proporsi dari N. Kelompok dalam datanya mungkin tumpang tindih.
  day_100:
    claim: {en: Day 100, id: Hari ke-100}
    at: 100
    of: [S, V, I, R]

  # The paper reads these times off its figure: to about 5 days in the first 50, and after that to
  # the nearest 50. Hence the tolerances.
  s_trough_1:
    claim: {en: Day of the first trough of s, id: Hari lembah pertama kurva s}
    check: trough
    of: S
    number: 1
    printed: 25
    tolerance: 5
  s_peak_1:
    claim: {en: Day of the first peak of s, id: Hari puncak pertama kurva s}
    check: peak
    of: S
    number: 1
    printed: 250
    tolerance: 25
  s_trough_2:
    claim: {en: Day of the second trough of s, id: Hari lembah kedua kurva s}
    check: trough
    of: S
    number: 2
    printed: 350
    tolerance: 25
  s_peak_2:
    claim: {en: Day of the second peak of s, id: Hari puncak kedua kurva s}
    check: peak
    of: S
    number: 2
    printed: 500
    tolerance: 25
  i_peak_1:
    claim: {en: Day of the first peak of i, id: Hari puncak pertama kurva i}
    check: peak
    of: I
    number: 1
    printed: 20
    tolerance: 5
  i_peak_2:
    claim: {en: Day of the second peak of i, id: Hari puncak kedua kurva i}
    check: peak
    of: I
    number: 2
    printed: 300
    tolerance: 25
  r_peak_1:
    claim: {en: Day of the first peak of r, id: Hari puncak pertama kurva r}
    check: peak
    of: R
    number: 1
    printed: 100
    tolerance: 25
  r_peak_2:
    claim: {en: Day of the second peak of r, id: Hari puncak kedua kurva r}
    check: peak
    of: R
    number: 2
    printed: 400
    tolerance: 25
