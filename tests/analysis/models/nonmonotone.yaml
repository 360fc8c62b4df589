compartments: [S, I, R]
infected: [I]
parameters: {b: 1, mu: 0.2, k: 0.2, a: 4, g: 0.15, xi: 0.3}
flows:
  - {to: S, rate: b}
  - {from: S, to: I, rate: k*S*I/(1 + a*I^2)}
  - {from: I, to: R, rate: g*I}
  - {from: R, to: S, rate: xi*R}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
