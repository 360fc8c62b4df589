# The structure and values of SIDARTHE (Giordano and others 2020). E and H are the dead and the healed.
compartments: [S, I, D, A, R, T, H, E]
infected: [I, D, A, R, T]
parameters: {alpha: 0.57, beta: 0.011, gamma: 0.456, delta: 0.011, epsilon: 0.171, theta: 0.371, zeta: 0.125, eta: 0.125, mu: 0.017, nu: 0.027, tau: 0.01, lambda: 0.034, rho: 0.034, kappa: 0.017, xi: 0.017, sigma: 0.017}
flows:
  - {from: S, to: I, rate: S*(alpha*I + beta*D + gamma*A + delta*R)/N}
  - {from: I, to: D, rate: epsilon*I}
  - {from: I, to: A, rate: zeta*I}
  - {from: I, to: H, rate: lambda*I}
  - {from: D, to: R, rate: eta*D}
  - {from: D, to: H, rate: rho*D}
  - {from: A, to: R, rate: theta*A}
  - {from: A, to: T, rate: mu*A}
  - {from: A, to: H, rate: kappa*A}
  - {from: R, to: T, rate: nu*R}
  - {from: R, to: H, rate: xi*R}
  - {from: T, to: H, rate: sigma*T}
  - {from: T, to: E, rate: tau*T}
