compartments: [S, I, R]
infected: [I]
parameters: {mu: 0.02, beta: 0.5, g: 0.1, q: 0.3, p: 0.4}
flows:
  - {to: S, rate: mu*(1 - p)*N - q*mu*I}
  - {to: R, rate: p*mu*N}
  - {to: I, rate: q*mu*I}
  - {from: S, to: I, rate: beta*S*I/N}
  - {from: I, to: R, rate: g*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
