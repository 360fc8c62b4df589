description: SEIR with mass action and deaths from the disease.
infected: [E, I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, d: 0.05, sigma: 0.2, beta: 0.0005}
equations:
  S: Lambda - beta*S*I - mu*S
  E: beta*S*I - (sigma + mu)*E
  I: sigma*E - (gamma + mu + d)*I
  R: gamma*I - mu*R
