title: Batanghari, Lampung
citation: >-
  Arifaldi P. (2022). Dinamika Perkembangan Kasus Wabah COVID-19 dengan Vaksinasi Menggunakan Model
  Susceptible, Infected, dan Recovered (SIR). Thesis, Universitas Lampung.
model: sir_vaccine_reinfection
population: 1
# The text at hand lacks the results chapter. Only the efficacy is from it, from its references.
illustrative: true
parameters: {beta: 0.3, tau: 0.01, alpha: 0.1, mu: 0.01, delta: 0.653, gamma: 0.5}
initial: {S: 0.99, I: 0.01, R: 0}
duration: 100

figures:
  curves:
    title: {en: "S, I and R over 100 months", id: "S, I dan R selama 100 bulan"}
    lines: [S, I, R]
  phase_portrait:
    title:
      en: With strong reinfection, the start decides the outcome although R0 < 1
      id: Dengan reinfeksi yang kuat, nilai awal menentukan hasilnya meskipun R0 < 1
    parameters: &strong_reinfection {beta: 0.13, tau: 0.5}
    duration: 1000
    x: S
    lines: I
    starts:
      - {S: 0.99, I: 0.01}
      - {S: 0.8, I: 0.0001, R: 0.1999}
      - {S: 0.94, I: 0.06}
      - {S: 0.8, I: 0.2}
      - {S: 0.55, I: 0.45}
      - {S: 0.2, I: 0.8}
      - {S: 0.5, I: 0.01, R: 0.49}
      - {S: 0.1, I: 0.01, R: 0.89}

claims:
  disease_free:
    claim: {en: Disease-free point, id: Titik bebas penyakit}
    check: formula
    at: disease-free
    of: [S, I, R]
    printed: [1, 0, 0]
  r0_formula:
    claim: {en: Formula of R0, id: Rumus R0}
    check: formula
    of: R0
    printed: beta*sigma/(alpha + mu)
  r0:
    claim: {en: Basic reproduction number, id: Bilangan reproduksi dasar}
    of: R0
  endemic:
    claim: {en: Endemic point, id: Titik endemik}
    at: endemic
    of: [S, I, R]
  endemic_stability:
    claim: {en: The endemic point when R0 > 1, id: Titik endemik saat R0 > 1}
    check: stability
    at: endemic
    printed: stable
  endemic_formula:
    claim: {en: Formula of the endemic point, id: Rumus titik endemik}
    remark:
      en: The formula in the text at hand seems garbled, as S and R stand in their own formulas.
      id: Rumus pada naskah yang tersedia tampaknya rusak, karena S dan R muncul dalam rumusnya sendiri.
  disease_free_stability:
    claim: {en: The disease-free point when R0 < 1, id: Titik bebas penyakit saat R0 < 1}
    check: stability
    at: disease-free
    parameters: *strong_reinfection
    printed: stable
    remark:
      en: The stability is local, as the thesis says. A large outbreak need not die out.
      id: Kestabilannya lokal, seperti disebutkan dalam skripsi. Wabah yang besar belum tentu menghilang.

  bifurcation_below:
    claim:
      en: Bifurcation at R0 = 1, with tau 1 % below (alpha + mu)^2 / alpha
      id: Bifurkasi di R0 = 1, dengan tau 1 % di bawah (alpha + mu)^2 / alpha
    check: bifurcation
    parameters: {tau: 0.99*(alpha + mu)^2/alpha}
  bifurcation_above:
    claim:
      en: Bifurcation at R0 = 1, with tau 1 % above (alpha + mu)^2 / alpha
      id: Bifurkasi di R0 = 1, dengan tau 1 % di atas (alpha + mu)^2 / alpha
    check: bifurcation
    parameters: {tau: 1.01*(alpha + mu)^2/alpha}
  reinfection_r0:
    claim: {en: R0 with strong reinfection, id: R0 dengan reinfeksi yang kuat}
    of: R0
    parameters: *strong_reinfection
  upper_endemic:
    claim: {en: Upper endemic point with R0 < 1, id: Titik endemik atas saat R0 < 1}
    at: endemic
    of: [S, I, R]
    parameters: *strong_reinfection
  upper_endemic_stability:
    claim: {en: Stability of the upper endemic point, id: Kestabilan titik endemik atas}
    check: stability
    at: endemic
    parameters: *strong_reinfection
  lower_endemic:
    claim: {en: Lower endemic point with R0 < 1, id: Titik endemik bawah saat R0 < 1}
    at: endemic
    number: 2
    of: [S, I, R]
    parameters: *strong_reinfection
  lower_endemic_stability:
    claim: {en: Stability of the lower endemic point, id: Kestabilan titik endemik bawah}
    check: stability
    at: endemic
    number: 2
    parameters: *strong_reinfection

  projection:
    claim: {en: The next 100 months, id: Seratus bulan ke depan}
    printed: stable
    remark: &no_values
      en: The text at hand has neither the data nor the parameter values.
      id: Naskah yang tersedia tidak memuat data maupun nilai parameternya.
  mape:
    claim: {en: "MAPE, in %", id: "MAPE, dalam %"}
    printed: 2.8
    remark: *no_values
