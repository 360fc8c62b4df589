description: SEIR in which each death is replaced by a birth.
infected: [E, I]
parameters: {mu: 0.02, gamma: 0.1, sigma: 0.2, beta: 0.5}
definitions: {N: S + E + I + R}
equations:
  S: mu*N - beta*S*I/N - mu*S
  E: beta*S*I/N - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - mu*R
