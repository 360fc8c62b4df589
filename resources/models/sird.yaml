name: sird
description: Susceptible, infected, recovered and dead, in a closed population.
compartments: [S, I, R, D]
infected: [I]
parameters:
  beta: {value: 0.3, min: 0, max: 5, description: transmission rate}
  gamma: {value: 0.1, min: 0, max: 2, description: recovery rate}
  delta: {value: 0.004, min: 0, max: 1, description: death rate from the disease}
flows:
  - {from: S, to: I, rate: beta*S*I/N, name: infection}
  - {from: I, to: R, rate: gamma*I, name: recovery}
  - {from: I, to: D, rate: delta*I, name: death}
observe:
  active: I
  confirmed: cumulative(infection)
  recovered: cumulative(recovery)
  deaths: cumulative(death)
