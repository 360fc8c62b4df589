compartments: [S1, I1, S2, I2, S3, I3]
infected: [I1, I2, I3]
parameters: {beta: 0.5, e: 0.1, gamma1: 0.1, gamma2: 0.15, gamma3: 0.2}
initial: {S1: N/2, S2: N/4, S3: N/4}
flows:
  - {from: S1, to: I1, rate: S1*(beta*I1 + e*(I1 + I2 + I3))/N}
  - {from: I1, to: S1, rate: gamma1*I1}
  - {from: S2, to: I2, rate: S2*(beta*I2 + e*(I1 + I2 + I3))/N}
  - {from: I2, to: S2, rate: gamma2*I2}
  - {from: S3, to: I3, rate: S3*(beta*I3 + e*(I1 + I2 + I3))/N}
  - {from: I3, to: S3, rate: gamma3*I3}
