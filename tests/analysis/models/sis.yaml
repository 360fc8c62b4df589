compartments: [S, I]
infected: [I]
parameters: {beta: 0.5, g: 0.1}
flows:
  - {from: S, to: I, rate: beta*S*I/N}
  - {from: I, to: S, rate: g*I}
