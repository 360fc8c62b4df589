description: SIS with mass action and deaths from the disease.
infected: [I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, d: 0.05, beta: 0.0005}
equations:
  S: Lambda - beta*S*I - mu*S + gamma*I
  I: beta*S*I - (gamma + mu + d)*I
