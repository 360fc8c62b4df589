description: SIS in a changing population.
infected: [I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, d: 0.05, beta: 0.5}
definitions: {N: S + I}
equations:
  S: Lambda - beta*S*I/N - mu*S + gamma*I
  I: beta*S*I/N - (gamma + mu + d)*I
