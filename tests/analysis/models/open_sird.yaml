compartments: [S, I, R, D]
infected: [I]
parameters: {beta: 0.3, gamma: 0.1, mu: 0.01, delta: 0.02}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: I, rate: beta*S*I/(S + I + R)}
  - {from: I, to: R, rate: gamma*I}
  - {from: I, to: D, rate: delta*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
