compartments: [S, I1, I2, R]
infected: [I1, I2]
parameters: {beta1: 0.3, beta2: 0.5, gamma1: 0.1, gamma2: 0.2, mu: 0.01}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: I1, rate: beta1*S*I1/N}
  - {from: S, to: I2, rate: beta2*S*I2/N}
  - {from: I1, to: R, rate: gamma1*I1}
  - {from: I2, to: R, rate: gamma2*I2}
  - {from: S, rate: mu*S}
  - {from: I1, rate: mu*I1}
  - {from: I2, rate: mu*I2}
  - {from: R, rate: mu*R}
