# Every key is described in README.md, beside this file.
language: en

regions:
  riau:
    data: resources/cases/riau.tsv
    source: >-
      Anggraini (2024). Kestabilan Model SIRS untuk Estimasi Angka Penyebaran Virus COVID-19 di
      Riau. Thesis, UIN Sultan Syarif Kasim Riau.
    population: 6493603
    # The thesis reads I(t) as the people who are ill. It is the running total of confirmed cases.
    columns: {confirmed: "Jumlah orang sakit [I(t)]"}
    # The thesis says March to May 2020. The counts are those of 1 August to 30 September 2021.
    first_date: 2021-08-01
    holdout_days: 14
    models: [sird_varying, sir, sird, seir, sirs, svir, sir_vaccine_reinfection]
    parameters:
      # Case counts cannot tell the latent period, so five days are assumed.
      seir: {sigma: 0.2}

  surabaya:
    data: resources/cases/surabaya.csv
    source: >-
      Rif'at, Hafiyusholeh, Zuhri and Simanjuntak. Analisis Laju Penyebaran COVID-19 Menggunakan
      Model Matematika Epidemiologi SIR dan Runge-Kutta Orde Empat di Kota Surabaya.
    population: 2904751
    # "Infected total" is a running total too: 2,600 people are ill on the first day, not 67,191.
    columns: {confirmed: Infected total}
    # Only days 0 to 4 and day 30 are printed, so day 30 is the one held-out row.
    holdout_days: 14
    models: [sir]

scenarios:
  riau_contact:
    model: sird
    region: riau
    days: 60
    source: From the fit to Riau, on its last fitted day. The size of each cut is an example.
    variants:
      Contact cut by 25 %: [{cut_contact: 0.25}]
      Contact cut by 50 %: [{cut_contact: 0.5}]
      Cut by 50 % from 1 October: [{start: 2021-10-01, cut_contact: 0.5}]
  south_sulawesi_vaccination:
    model: svir
    population: 1
    initial: {S: 0.7512006513, V: 0.3199830374, I: 0.0122969824, R: 0.0120376084}
    duration: 100
    source: >-
      Starting shares and rates as printed by Irwan, Alwi and Susrianti; the shares add up to 1.0955.
      Coverage is raised through the vaccination rate rho. Efficacy sets omega, the transmission
      rate to the vaccinated: the printed 0.005466 is 99.5 %, and 0.346 is 65.3 %.
    variants:
      Vaccinate 1 % a day: [{set: {rho: 0.01}}]
      Vaccinate 5 % a day: [{set: {rho: 0.05}}]
      Efficacy 65.3 %: [{set: {omega: 0.346}}]
  batanghari_100_months:
    model: sir_vaccine_reinfection
    population: 1
    initial: {S: 0.99, I: 0.01}
    parameters: {beta: 0.3, tau: 0.01, alpha: 0.1, mu: 0.01, delta: 0.653, gamma: 0.5}
    duration: 100
    illustrative: true
    source: >-
      The model and the 100 months of Arifaldi P. (2022). Its text at hand has no parameter values
      but an efficacy of 65.3 %, so all others are examples.
    variants:
      Coverage 80 % from month 12: [{start: 12, set: {gamma: 0.8}}]
      Coverage 80 %, efficacy 95 % from month 12: [{start: 12, set: {gamma: 0.8, delta: 0.95}}]
