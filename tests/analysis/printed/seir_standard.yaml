description: SEIR in a changing population.
infected: [E, I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, d: 0.05, sigma: 0.2, beta: 0.5}
definitions: {N: S + E + I + R}
equations:
  S: Lambda - beta*S*I/N - mu*S
  E: beta*S*I/N - (sigma + mu)*E
  I: sigma*E - (gamma + mu + d)*I
  R: gamma*I - mu*R
