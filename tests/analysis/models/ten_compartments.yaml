compartments: [S, V, E, A, I, Q, H, T, R, D]
infected: [E, A, I, Q, H, T]
parameters: {mu: 0.00004, Lambda: mu*N, beta: 0.9, eta_A: 0.5, eta_H: 0.1, rho: 0.003, omega: 0.005, e: 0.7, sigma: 0.2, p: 0.6, q: 0.1, h: 0.03, h_Q: 0.02, t: 0.05, gamma_A: 0.14, gamma_I: 0.1, gamma_Q: 0.1, gamma_H: 0.07, gamma_T: 0.06, delta_H: 0.01, delta_T: 0.04, xi: 0.004}
definitions:
  lambda: beta*(I + eta_A*A + eta_H*H)/(S + V + E + A + I + Q + H + T + R)
flows:
  - {to: S, rate: Lambda}
  - {from: S, to: V, rate: rho*S}
  - {from: V, to: S, rate: omega*V}
  - {from: S, to: E, rate: lambda*S}
  - {from: V, to: E, rate: (1 - e)*lambda*V}
  - {from: E, to: I, rate: p*sigma*E}
  - {from: E, to: A, rate: (1 - p)*sigma*E}
  - {from: I, to: Q, rate: q*I}
  - {from: I, to: H, rate: h*I}
  - {from: Q, to: H, rate: h_Q*Q}
  - {from: H, to: T, rate: t*H}
  - {from: A, to: R, rate: gamma_A*A}
  - {from: I, to: R, rate: gamma_I*I}
  - {from: Q, to: R, rate: gamma_Q*Q}
  - {from: H, to: R, rate: gamma_H*H}
  - {from: T, to: R, rate: gamma_T*T}
  - {from: H, to: D, rate: delta_H*H}
  - {from: T, to: D, rate: delta_T*T}
  - {from: R, to: S, rate: xi*R}
  - {from: S, rate: mu*S}
  - {from: V, rate: mu*V}
  - {from: E, rate: mu*E}
  - {from: A, rate: mu*A}
  - {from: I, rate: mu*I}
  - {from: Q, rate: mu*Q}
  - {from: H, rate: mu*H}
  - {from: T, rate: mu*T}
  - {from: R, rate: mu*R}
