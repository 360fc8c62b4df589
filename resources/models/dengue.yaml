# For years of dengue cases by the week or the month. Such a table tells the season and how biting
# differs from year to year. It cannot tell the fixed values below, which are examples: set your own.
# There is one strain, so omega stands for the return of risk through the other serotypes.
name: dengue
description: Dengue between people and mosquitoes, with yearly seasons in biting.
illustrative: true
compartments: [Sh, Ih, Rh, Sv, Iv]
infected: [Ih, Iv]
parameters:
  beta: {value: 0.1, min: 0, max: 2, varies: smooth, description: infective bites of one mosquito a day}
  a: {value: 0.1, min: -1, max: 1, description: cosine part of the season}
  b: {value: 0, min: -1, max: 1, description: sine part of the season}
  m: {value: 2, fixed: true, description: mosquitoes for each person}
  gamma: {value: 1/7, fixed: true, description: recovery rate}
  nu: {value: 1/14, fixed: true, description: birth and death rate of mosquitoes}
  mu: {value: 1/(70*365), fixed: true, description: birth and death rate of people}
  omega: {value: 1/1825, fixed: true, description: rate of losing immunity}
  rho: {value: 0.1, fixed: true, max: 1, description: share of cases that is reported}
  s0: {value: 0.6, fixed: true, max: 1, description: share susceptible at the start}
definitions:
  biting: beta*exp(a*cos(2*pi*t/365) + b*sin(2*pi*t/365))
initial: {Rh: (1 - s0)*N, Sv: m*N}
flows:
  - {to: Sh, rate: mu*N}
  - {from: Sh, to: Ih, rate: biting*Sh*Iv/N, name: infection}
  - {from: Ih, to: Rh, rate: gamma*Ih, name: recovery}
  - {from: Rh, to: Sh, rate: omega*Rh, name: waning}
  - {from: Sh, rate: mu*Sh}
  - {from: Ih, rate: mu*Ih}
  - {from: Rh, rate: mu*Rh}
  - {to: Sv, rate: nu*m*N}
  - {from: Sv, to: Iv, rate: biting*Sv*Ih/N, name: uptake}
  - {from: Sv, rate: nu*Sv}
  - {from: Iv, rate: nu*Iv}
observe:
  confirmed: rho*cumulative(infection)
