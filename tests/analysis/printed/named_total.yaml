description: The total is a parameter, and not what births and deaths make it.
infected: [I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, N_h: 500, beta: 0.5}
equations:
  S: Lambda - beta*S*I/N_h - mu*S
  I: beta*S*I/N_h - (gamma + mu)*I
  R: gamma*I - mu*R
