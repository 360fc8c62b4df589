compartments: [S, I, R]
infected: [I]
parameters: {A: 16, mu: 0.1, beta: 0.01, k: 0.01, g: 0.01, e: 0.2, r: 2, a: 2}
flows:
  - {to: S, rate: A}
  - {from: S, to: I, rate: beta*S*I/(1 + k*I)}
  - {from: I, to: R, rate: g*I + r*I/(1 + a*I)}
  - {from: I, rate: e*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
