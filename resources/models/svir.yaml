# The model and values of Irwan, Alwi and Susrianti (South Sulawesi). The study fixes the contact
# rate at 1 - rho; the factor beta lets it be fitted, and beta = 1 is the study's.
name: svir
description: SIR with a vaccinated stage that leads to immunity.
compartments: [S, V, I, R]
infected: [I]
parameters:
  beta: {value: 1, min: 0, max: 5, description: transmission rate}
  alpha: {value: 0.035714, min: 0, max: 2, description: recovery rate}
  gamma: {value: 0.022067, min: 0, max: 1, description: death rate from the disease}
  rho: {value: 0.002198, min: 0, max: 0.1, needs: vaccinated, description: vaccination rate}
  omega: {value: 0.005466, fixed: true, description: transmission rate to the vaccinated}
  delta: {value: 0.0714286, fixed: true, description: rate at which the vaccinated become immune}
  mu: {value: 0.00075, fixed: true, description: birth and natural death rate}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: V, rate: rho*S, name: vaccination}
  - {from: S, to: I, rate: beta*(1 - rho)*S*I/N, name: infection}
  - {from: V, to: I, rate: omega*V*I/N, name: breakthrough}
  - {from: V, to: R, rate: delta*V, name: immunity}
  - {from: I, to: R, rate: alpha*I, name: recovery}
  - {from: I, rate: gamma*I, name: death}
  - {from: S, rate: mu*S}
  - {from: V, rate: mu*V}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
observe:
  active: I
  confirmed: cumulative(infection) + cumulative(breakthrough)
  recovered: cumulative(recovery)
  deaths: cumulative(death)
  vaccinated: cumulative(vaccination)
