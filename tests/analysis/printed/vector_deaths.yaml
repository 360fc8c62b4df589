description: Malaria that kills, which can bifurcate backward.
infected: [I_h, I_v]
parameters: {Lambda_h: 10, Lambda_v: 1000, mu_h: 0.01, mu_v: 0.1, d: 0.2, gamma: 0.01, beta_v: 0.05, beta: 0.03}
definitions: {N: S_h + I_h}
equations:
  S_h: Lambda_h - beta*S_h*I_v/N - mu_h*S_h + gamma*I_h
  I_h: beta*S_h*I_v/N - (gamma + mu_h + d)*I_h
  S_v: Lambda_v - beta_v*S_v*I_h/N - mu_v*S_v
  I_v: beta_v*S_v*I_h/N - mu_v*I_v
