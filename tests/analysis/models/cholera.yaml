compartments: [S, I, R, B]
infected: [I, B]
parameters: {mu: 0.0001, a: 0.5, K: 1000, beta: 0.05, g: 0.2, xi: 10, d: 0.33}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: I, rate: a*S*B/(K + B) + beta*S*I/N}
  - {from: I, to: R, rate: g*I}
  - {to: B, rate: xi*I}
  - {from: B, rate: d*B}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
