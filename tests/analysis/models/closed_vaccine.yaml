compartments: [S, V, I, R]
infected: [I]
parameters: {beta: 0.5, gamma: 0.1, rho: 0.01, omega: 0.02, e: 0.8}
flows:
  - {from: S, to: V, rate: rho*S}
  - {from: V, to: S, rate: omega*V}
  - {from: S, to: I, rate: beta*S*I/N}
  - {from: V, to: I, rate: (1 - e)*beta*V*I/N}
  - {from: I, to: R, rate: gamma*I}
