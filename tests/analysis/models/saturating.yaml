compartments: [S, I, R]
infected: [I]
parameters: {beta: 0.3, gamma: 0.1, mu: 0.01, k: 2, h: 0.5}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: I, rate: beta*S*I/(N + h*S + k*I)}
  - {from: I, to: R, rate: gamma*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
