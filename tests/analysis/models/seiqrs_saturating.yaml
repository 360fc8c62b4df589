description: Isolation, waning immunity and a force of infection that saturates.
infected: [E, I, Q]
parameters:
  {Lambda: 10, mu: 0.02, beta: 0.004, a: 0.01, sigma: 0.2, gamma: 0.1, q: 0.05, d: 0.01, rho: 0.1, xi: 0.02}
equations:
  S: Lambda - beta*S*I/(1 + a*I) - mu*S + xi*R
  E: beta*S*I/(1 + a*I) - (sigma + mu)*E
  I: sigma*E - (gamma + q + d + mu)*I
  Q: q*I - (rho + mu)*Q
  R: gamma*I + rho*Q - (mu + xi)*R
