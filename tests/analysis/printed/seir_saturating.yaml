description: SEIR with saturating incidence.
infected: [E, I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, sigma: 0.2, a: 0.01, beta: 0.0005}
equations:
  S: Lambda - beta*S*I/(1 + a*I) - mu*S
  E: beta*S*I/(1 + a*I) - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - mu*R
