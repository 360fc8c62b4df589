title: Riau
citation: >-
  Anggraini (2024). Kestabilan Model SIRS untuk Estimasi Angka Penyebaran Virus COVID-19 di Riau.
  Thesis, UIN Sultan Syarif Kasim Riau.
model: sirs
population: 6493603
# The text at hand lacks the results chapter, and with it the parameter values.
illustrative: true
parameters: {alpha: 250, beta: 0.2, theta: 0.004, mu: 0.00004, gamma: 0.12, xi: 1/180}
definitions: {k: mu + theta + gamma}
table:
  data: resources/cases/riau.tsv
  columns:
    confirmed: Jumlah orang sakit [I(t)]
    recovered: Jumlah orang sembuh [R(t)]
    deaths: Jumlah pasien meninggal

figures:
  table:
    title:
      en: The thesis's table, with its column I(t) read as confirmed cases
      id: Tabel tugas akhir, dengan kolom I(t) dibaca sebagai kasus terkonfirmasi
    points: [confirmed, recovered, active, deaths]

claims:
  disease_free:
    claim: {en: Disease-free point, id: Titik bebas penyakit}
    check: formula
    at: disease-free
    of: [S, I, R]
    printed: [alpha/mu, 0, 0]
  r0_formula:
    claim: {en: Formula of R0, id: Rumus R0}
    check: formula
    of: R0
    printed: alpha*beta/(mu*N*k)
  endemic_formula:
    claim: {en: Formula of the endemic point, id: Rumus titik endemik}
    check: formula
    at: endemic
    of: [S, I, R]
    printed:
      - k/beta
      - (alpha*beta*(mu + xi) - N*mu*k*(mu + xi))/(k*(mu + xi)*beta - xi*gamma*N)
      # The text has mu with a subscript 3 here, which it defines nowhere.
      - gamma*I/(mu + xi)
    remark:
      en: A factor N seems to have been lost from S, or put in place of beta in the denominator of I.
      id: Faktor N tampaknya hilang dari S, atau tertulis sebagai ganti beta pada penyebut I.
  r0:
    claim: {en: Basic reproduction number, id: Bilangan reproduksi dasar}
    of: R0
  endemic:
    claim: {en: Endemic point, id: Titik endemik}
    at: endemic
    of: [S, I, R]
  disease_free_stability:
    claim: {en: The disease-free point when R0 < 1, id: Titik bebas penyakit saat R0 < 1}
    check: stability
    at: disease-free
    parameters: {beta: 0.1}
    printed: stable
  endemic_stability:
    claim: {en: The endemic point when R0 > 1, id: Titik endemik saat R0 > 1}
    check: stability
    at: endemic
    printed: stable

  infected_column:
    claim:
      en: The column I(t) counts the people who are ill
      id: Kolom I(t) memuat jumlah orang yang sedang sakit
    check: column
    series: confirmed
    printed: active
  ill_day_0:
    claim: {en: People ill on day 0, id: Orang sakit pada hari ke-0}
    check: table
    of: confirmed - recovered - deaths
    at: 0
    printed: 98310
    remark: &includes_closed
      en: The printed value includes those who have recovered or died.
      id: Nilai tercetak mencakup orang yang sudah sembuh atau meninggal.
  ill_day_60:
    claim: {en: People ill on day 60, id: Orang sakit pada hari ke-60}
    check: table
    of: confirmed - recovered - deaths
    at: 60
    printed: 127362
    remark: *includes_closed
  susceptible_day_0:
    claim: {en: The column S(t) on day 0, id: Kolom S(t) pada hari ke-0}
    check: table
    of: N - confirmed
    at: 0
    printed: 6313295
    remark:
      en: I(t) includes the recovered, so N - I - R subtracts them twice.
      id: I(t) sudah mencakup orang yang sembuh, sehingga N - I - R mengurangkannya dua kali.
  susceptible_as_n_i_r:
    claim:
      en: The column S(t) on day 0 beside N - I(t) - R(t)
      id: Kolom S(t) pada hari ke-0 dibandingkan N - I(t) - R(t)
    check: table
    of: N - confirmed - recovered
    at: 0
    printed: 6313295
  period:
    claim: {en: The period of the table, id: Periode tabel}
    printed: March to May 2020
    remark:
      en: >-
        The table has no dates. Its daily increases are closest to Riau's from 1 August to
        30 September 2021 in the national series (covid19.go.id, compiled by Hendratno), which has
        far fewer cases by May 2020. That series is not shipped.
      id: >-
        Tabel tidak memuat tanggal. Kenaikan hariannya paling dekat dengan data Riau 1 Agustus sampai
        30 September 2021 pada deret nasional (covid19.go.id, dihimpun oleh Hendratno), yang mencatat
        jauh lebih sedikit kasus hingga Mei 2020. Deret itu tidak disertakan.
