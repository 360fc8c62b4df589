compartments: [S, I, R]
infected: [I]
parameters: {mu: 0.02, beta: 0.1, g: 0.1, c: 0.05}
flows:
  - {to: S, rate: mu*N}
  - {from: R, to: I, rate: c*R}
  - {from: S, to: I, rate: beta*S*I/N}
  - {from: I, to: R, rate: g*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
