compartments: [Sh, Eh, Ih, Rh, Sv, Ev, Iv]
infected: [Eh, Ih, Ev, Iv]
parameters: {mu: 0.00004, b: 0.5, bh: 0.4, bv: 0.4, nh: 0.2, nv: 0.1, g: 0.14, A: 5000, mv: 0.07}
flows:
  - {to: Sh, rate: mu*N}
  - {from: Sh, to: Eh, rate: b*bh*Sh*Iv/N}
  - {from: Eh, to: Ih, rate: nh*Eh}
  - {from: Ih, to: Rh, rate: g*Ih}
  - {to: Sv, rate: A}
  - {from: Sv, to: Ev, rate: b*bv*Sv*Ih/N}
  - {from: Ev, to: Iv, rate: nv*Ev}
  - {from: Sv, rate: mv*Sv}
  - {from: Ev, rate: mv*Ev}
  - {from: Iv, rate: mv*Iv}
  - {from: Sh, rate: mu*Sh}
  - {from: Eh, rate: mu*Eh}
  - {from: Ih, rate: mu*Ih}
  - {from: Rh, rate: mu*Rh}
