name: seir
description: SIR with a latent stage. A case is confirmed when it becomes infectious.
compartments: [S, E, I, R]
infected: [E, I]
parameters:
  beta: {value: 0.3, min: 0, max: 5, description: transmission rate}
  sigma: {value: 0.2, min: 0.02, max: 2, description: rate of becoming infectious}
  gamma: {value: 0.1, min: 0, max: 2, description: recovery rate}
  mu: {value: 0.00004, fixed: true, description: birth and natural death rate}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: E, rate: beta*S*I/N, name: infection}
  - {from: E, to: I, rate: sigma*E, name: onset}
  - {from: I, to: R, rate: gamma*I, name: recovery}
  - {from: S, rate: mu*S}
  - {from: E, rate: mu*E}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
observe:
  active: I
  confirmed: cumulative(onset)
  recovered: cumulative(recovery)
