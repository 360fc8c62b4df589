compartments: [Rentan, Terpapar, Sakit_berat, Sembuh]
infected: [Terpapar, Sakit_berat]
parameters: {β: 0.5, laju_sembuh: 0.1, σ_1: 0.2, mu: 0.01, é_: 1}
name: "a $x$ & <b>_50%"
flows:
  - {to: Rentan, rate: mu*N}
  - {from: Rentan, to: Terpapar, rate: é_*β*Rentan*Sakit_berat/N}
  - {from: Terpapar, to: Sakit_berat, rate: σ_1*Terpapar}
  - {from: Sakit_berat, to: Sembuh, rate: laju_sembuh*Sakit_berat}
  - {from: Rentan, rate: mu*Rentan}
  - {from: Terpapar, rate: mu*Terpapar}
  - {from: Sakit_berat, rate: mu*Sakit_berat}
  - {from: Sembuh, rate: mu*Sembuh}
