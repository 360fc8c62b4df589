description: SIR in which the recovered live longest.
infected: [I]
parameters: {Lambda: 5, mu_S: 0.02, mu_I: 0.03, mu_R: 0.01, gamma: 0.1, beta: 0.002}
equations:
  S: Lambda - beta*S*I - mu_S*S
  I: beta*S*I - (gamma + mu_I)*I
  R: gamma*I - mu_R*R
