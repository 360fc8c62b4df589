description: SEIR with births, in two groups.
infected: [E, I]
parameters: {mu: 0.02, gamma: 0.1, sigma: 0.2, beta: 0.03}
strata:
  shares: {child: 0.25, adult: 0.75}
  contacts: [[12, 6], [2, 7]]
equations:
  S: mu*N - beta*S*I/N - mu*S
  E: beta*S*I/N - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - mu*R
