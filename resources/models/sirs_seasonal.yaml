# For years of new cases by the week or the month. Such a table tells the season and how transmission
# differs from year to year. It cannot tell the fixed values below, which are examples: set your own.
name: sirs_seasonal
description: SIRS with yearly seasons in transmission, of which only a share of the cases is reported.
illustrative: true
compartments: [S, I, R]
infected: [I]
parameters:
  beta: {value: 0.2, min: 0, max: 5, varies: smooth, description: transmission rate without the season}
  a: {value: 0.1, min: -1, max: 1, description: cosine part of the season}
  b: {value: 0, min: -1, max: 1, description: sine part of the season}
  gamma: {value: 0.1, fixed: true, description: recovery rate}
  omega: {value: 1/1095, fixed: true, description: rate of losing immunity}
  rho: {value: 0.2, fixed: true, max: 1, description: share of cases that is reported}
  s0: {value: 0.6, fixed: true, max: 1, description: share susceptible at the start}
definitions:
  season: exp(a*cos(2*pi*t/365) + b*sin(2*pi*t/365))
initial: {R: (1 - s0)*N}
flows:
  - {from: S, to: I, rate: beta*season*S*I/N, name: infection}
  - {from: I, to: R, rate: gamma*I, name: recovery}
  - {from: R, to: S, rate: omega*R, name: waning}
observe:
  confirmed: rho*cumulative(infection)
