# The model of Arifaldi P. (2022, Batanghari, Lampung), whose rates are per month. Of its values
# only the efficacy survives, in its references.
name: sir_vaccine_reinfection
description: SIR in which a vaccine lowers transmission and the recovered can be infected again.
time_unit: month
illustrative: true
compartments: [S, I, R]
infected: [I]
parameters:
  beta: {value: 0.13, min: 0, max: 150, description: transmission rate}
  alpha: {value: 0.1, min: 0, max: 60, description: recovery rate}
  tau: {value: 0.5, min: 0, max: 30, description: reinfection rate}
  gamma: {value: 0.5, min: 0, max: 1, description: vaccine coverage}
  delta: {value: 0.653, fixed: true, max: 1, description: vaccine efficacy}
  mu: {value: 0.01, fixed: true, description: birth and natural death rate}
definitions:
  sigma: 1 - delta*gamma
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: I, rate: beta*sigma*S*I/N, name: infection}
  - {from: R, to: I, rate: tau*I*R/N, name: reinfection}
  - {from: I, to: R, rate: alpha*I, name: recovery}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
observe:
  active: I
  confirmed: cumulative(infection) + cumulative(reinfection)
  recovered: cumulative(recovery)
