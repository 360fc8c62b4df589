description: Hosts grow logistically, and incidence saturates in them.
infected: [I]
parameters: {r: 0.5, K: 100, a: 0.05, mu: 0.2, beta: 0.014}
equations:
  S: r*S*(1 - S/K) - beta*S*I/(1 + a*S)
  I: beta*S*I/(1 + a*S) - mu*I
