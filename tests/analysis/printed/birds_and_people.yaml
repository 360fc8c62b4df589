description: West Nile virus. People are listed first, and infect nobody.
infected: [I_h, I_b, I_v]
parameters: {mu: 0.01, gamma: 0.1, m: 0.1, c: 0.05, beta_h: 0.01, beta_b: 0.4, beta: 0.3}
equations:
  S_h: mu - beta_h*S_h*I_v - mu*S_h
  I_h: beta_h*S_h*I_v - (gamma + mu)*I_h
  S_b: c - beta*S_b*I_v - c*S_b
  I_b: beta*S_b*I_v - (gamma + c)*I_b
  S_v: m - beta_b*S_v*I_b - m*S_v
  I_v: beta_b*S_v*I_b - m*I_v
