description: An open population whose last stage is infected, infects nobody and is never left.
infected: [I, C]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, beta: 0.0005}
equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - (gamma + mu)*I
  C: gamma*I
