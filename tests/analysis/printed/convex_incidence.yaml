description: Two contacts infect more than twice as often as one.
infected: [I]
parameters: {mu: 0.02, gamma: 0.1, v: 60, beta: 0.1}
equations:
  S: mu - beta*S*I*(1 + v*I) - mu*S
  I: beta*S*I*(1 + v*I) - (gamma + mu)*I
  R: gamma*I - mu*R
