description: SIRS in a changing population.
infected: [I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, d: 0.05, xi: 0.03, beta: 0.5}
definitions: {N: S + I + R}
equations:
  S: Lambda - beta*S*I/N - mu*S + xi*R
  I: beta*S*I/N - (gamma + mu + d)*I
  R: gamma*I - (mu + xi)*R
