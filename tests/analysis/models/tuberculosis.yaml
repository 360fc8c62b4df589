compartments: [S, E, I, T]
infected: [E, I]
parameters: {Lambda: 417, mu: 0.0167, beta: 1.5, p: 0.4, k: 0.005, r: 2, s: 0.9, d: 0.1}
flows:
  - {to: S, rate: Lambda}
  - {from: S, to: E, rate: beta*S*I/(S + E + I + T)}
  - {from: E, to: I, rate: k*E + p*beta*E*I/(S + E + I + T)}
  - {from: I, to: T, rate: r*I}
  - {from: T, to: E, rate: s*beta*T*I/(S + E + I + T)}
  - {from: I, rate: d*I}
  - {from: S, rate: mu*S}
  - {from: E, rate: mu*E}
  - {from: I, rate: mu*I}
  - {from: T, rate: mu*T}
