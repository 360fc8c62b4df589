compartments: [S, V, I]
infected: [I]
parameters: {mu: 0.01, beta: 0.6, g: 0.1, phi: 0.3, th: 0.002, s: 0.1}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: V, rate: phi*S}
  - {from: V, to: S, rate: th*V}
  - {from: S, to: I, rate: beta*S*I/N}
  - {from: V, to: I, rate: s*beta*V*I/N}
  - {from: I, to: S, rate: g*I}
  - {from: S, rate: mu*S}
  - {from: V, rate: mu*V}
  - {from: I, rate: mu*I}
