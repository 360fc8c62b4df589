compartments: [S, I, R]
infected: [I]
parameters: {beta: 0.3, gamma: 0.1, mu: 0.01, r: 0.25, c: 0.002}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: I, rate: beta*S*I/N}
  - {from: I, to: R, rate: "gamma*I + min(r*I, c*N)"}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
