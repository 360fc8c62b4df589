compartments: [S1, I1, R1, S2, I2, R2]
infected: [I1, I2]
parameters: {b11: 0.6, b12: 0.2, b21: 0.1, b22: 0.3, gamma: 0.1, xi: 0.01, p: 0.3}
initial: {S1: p*N, S2: (1 - p)*N}
flows:
  - {from: S1, to: I1, rate: S1*(b11*I1 + b12*I2)/N}
  - {from: S2, to: I2, rate: S2*(b21*I1 + b22*I2)/N}
  - {from: I1, to: R1, rate: gamma*I1}
  - {from: I2, to: R2, rate: gamma*I2}
  - {from: R1, to: S1, rate: xi*R1}
  - {from: R2, to: S2, rate: xi*R2}
