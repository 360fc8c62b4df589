compartments: [S, I]
infected: [I]
parameters: {beta: 0.5}
flows:
  - {from: S, to: I, rate: beta*S*I/N}
