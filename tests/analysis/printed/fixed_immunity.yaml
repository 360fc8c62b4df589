description: SIRS in which immunity lasts a fixed time.
infected: [I]
parameters: {gamma: 1, tau: 3, beta: 3}
equations:
  S: gamma*I(t - tau) - beta*S*I
  I: beta*S*I - gamma*I
  R: gamma*I - gamma*I(t - tau)
