description: Mosquitoes hatch with the rains.
infected: [I_h, I_v]
parameters: {gamma: 0.1, mu_v: 0.07, A: 0.14, a: 0.8, beta_v: 0.1, beta: 0.05}
equations:
  S_h: gamma*I_h - beta*S_h*I_v
  I_h: beta*S_h*I_v - gamma*I_h
  S_v: A*(1 + a*sin(2*pi*t/365)) - beta_v*S_v*I_h - mu_v*S_v
  I_v: beta_v*S_v*I_h - mu_v*I_v
