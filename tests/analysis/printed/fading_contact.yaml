description: Contact falls with time.
infected: [I]
parameters: {gamma: 0.1, k: 0.02, beta: 0.4}
equations:
  S: -beta*exp(-k*t)*S*I
  I: beta*exp(-k*t)*S*I - gamma*I
  R: gamma*I
