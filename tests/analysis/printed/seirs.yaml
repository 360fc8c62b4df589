description: SEIRS with births.
infected: [E, I]
parameters: {mu: 0.02, gamma: 0.1, xi: 0.03, sigma: 0.2, beta: 0.5}
equations:
  S: mu*N - beta*S*I/N - mu*S + xi*R
  E: beta*S*I/N - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - (mu + xi)*R
