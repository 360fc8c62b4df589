# The model of Rif'at, Hafiyusholeh, Zuhri and Simanjuntak (Surabaya), whose theta is beta here.
name: sir
description: Susceptible, infected and recovered, with births and natural deaths.
compartments: [S, I, R]
infected: [I]
parameters:
  beta: {value: 0.3, min: 0, max: 5, description: transmission rate}
  gamma: {value: 0.1, min: 0, max: 2, description: recovery rate}
  mu: {value: 0.00004, fixed: true, description: birth and natural death rate}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: I, rate: beta*S*I/N, name: infection}
  - {from: I, to: R, rate: gamma*I, name: recovery}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
observe:
  active: I
  confirmed: cumulative(infection)
  recovered: cumulative(recovery)
