compartments: [S, V, I, R]
infected: [I]
parameters: {beta: 0.5, g: 0.1, v: 0.01}
flows:
  - {from: S, to: V, rate: v*S}
  - {from: S, to: I, rate: beta*S*I/N}
  - {from: I, to: R, rate: g*I}
