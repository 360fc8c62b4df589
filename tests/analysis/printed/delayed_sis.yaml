description: SIS whose infected crowd each other after a delay, as in the equation of Hutchinson.
infected: [I]
parameters: {gamma: 0.2, tau: 2, beta: 0.7}
equations:
  S: gamma*I - beta*S(t - tau)*I
  I: beta*S(t - tau)*I - gamma*I
