# For a whole wave. With everyone susceptible and every case reported, sird can end a wave only by
# infecting much of the population. Here p stands for all that ends one sooner: cases that are never
# confirmed, earlier immunity and changed behaviour. It is no measure of any one of them.
name: sird_pool
description: SIRD in which a wave can reach only a share of the population.
compartments: [S, I, R, D]
infected: [I]
parameters:
  beta: {value: 0.3, min: 0, max: 5, description: transmission rate}
  gamma: {value: 0.1, min: 0, max: 2, description: recovery rate}
  delta: {value: 0.004, min: 0, max: 1, description: death rate from the disease}
  p: {value: 0.05, min: 0.00001, max: 1, description: share within reach at the start}
initial: {S: p*N}
flows:
  - {from: S, to: I, rate: beta*S*I/(p*N), name: infection}
  - {from: I, to: R, rate: gamma*I, name: recovery}
  - {from: I, to: D, rate: delta*I, name: death}
observe:
  active: I
  confirmed: cumulative(infection)
  recovered: cumulative(recovery)
  deaths: cumulative(death)
