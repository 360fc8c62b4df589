description: A share of the exposed never shows symptoms, and nobody becomes immune.
infected: [E, I, A]
parameters:
  {Lambda: 10, mu: 0.02, beta: 0.001, eta: 0.5, sigma: 0.2, p: 0.6, gamma: 0.1, rho: 0.15, d: 0.01}
equations:
  S: Lambda - beta*S*(I + eta*A) - mu*S + gamma*I + rho*A
  E: beta*S*(I + eta*A) - (sigma + mu)*E
  I: p*sigma*E - (gamma + d + mu)*I
  A: (1 - p)*sigma*E - (rho + mu)*A
