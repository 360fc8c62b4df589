description: SEIR with a latent stage of fixed length.
infected: [E, I]
parameters: {mu: 0.02, gamma: 0.1, tau: 5, beta: 0.5}
equations:
  S: mu - beta*S*I - mu*S
  E: beta*S*I - beta*exp(-mu*tau)*S(t - tau)*I(t - tau) - mu*E
  I: beta*exp(-mu*tau)*S(t - tau)*I(t - tau) - (gamma + mu)*I
  R: gamma*I - mu*R
