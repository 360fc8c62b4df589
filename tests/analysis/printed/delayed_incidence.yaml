description: SIR in which infection acts after a delay.
infected: [I]
parameters: {mu: 0.02, gamma: 0.1, tau: 5, beta: 0.5}
equations:
  S: mu - beta*S*I(t - tau) - mu*S
  I: beta*S*I(t - tau) - (gamma + mu)*I
  R: gamma*I - mu*R
