compartments: [S, E, I, A, R]
infected: [E, I, A]
parameters: {beta: 0.5, eta: 0.4, sigma: 0.2, p: 0.6, gamma: 0.1, gamma_A: 0.15, mu: 0.001}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: E, rate: beta*S*(I + eta*A)/N}
  - {from: E, to: I, rate: p*sigma*E}
  - {from: E, to: A, rate: (1 - p)*sigma*E}
  - {from: I, to: R, rate: gamma*I}
  - {from: A, to: R, rate: gamma_A*A}
  - {from: S, rate: mu*S}
  - {from: E, rate: mu*E}
  - {from: I, rate: mu*I}
  - {from: A, rate: mu*A}
  - {from: R, rate: mu*R}
