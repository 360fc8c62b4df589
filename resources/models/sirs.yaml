# The model of Anggraini (2024, Riau). No parameter values survive in the text at hand.
name: sirs
description: SIR with waning immunity, recruitment and deaths from the disease.
illustrative: true
compartments: [S, I, R]
infected: [I]
parameters:
  beta: {value: 0.2, min: 0, max: 5, description: transmission rate}
  gamma: {value: 0.12, min: 0, max: 2, description: recovery rate}
  theta: {value: 0.004, min: 0, max: 1, description: death rate from the disease}
  xi: {value: 1/180, min: 0, max: 0.1, description: rate of losing immunity}
  mu: {value: 0.00004, fixed: true, description: natural death rate}
  alpha: {value: mu*N, fixed: true, description: people recruited per unit of time}
flows:
  - {to: S, rate: alpha}
  - {from: S, to: I, rate: beta*S*I/N, name: infection}
  - {from: I, to: R, rate: gamma*I, name: recovery}
  - {from: I, rate: theta*I, name: death}
  - {from: R, to: S, rate: xi*R, name: waning}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
observe:
  active: I
  confirmed: cumulative(infection)
  recovered: cumulative(recovery)
  deaths: cumulative(death)
