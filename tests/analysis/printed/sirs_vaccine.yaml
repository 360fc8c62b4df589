description: SIRS in which the susceptible are vaccinated.
infected: [I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, v: 0.02, xi: 0.03, beta: 0.0005}
equations:
  S: Lambda - beta*S*I - (mu + v)*S + xi*R
  I: beta*S*I - (gamma + mu)*I
  R: gamma*I + v*S - (mu + xi)*R
