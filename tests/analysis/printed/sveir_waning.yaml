description: An imperfect vaccine that wanes.
infected: [E, I]
parameters: {Lambda: 20, mu: 0.02, gamma: 0.1, d: 0.05, sigma: 0.2, v: 0.05, omega: 0.01, e: 0.2, beta: 0.001}
equations:
  S: Lambda - beta*S*I - (mu + v)*S + omega*V
  V: v*S - e*beta*V*I - (mu + omega)*V
  E: beta*S*I + e*beta*V*I - (sigma + mu)*E
  I: sigma*E - (gamma + mu + d)*I
  R: gamma*I - mu*R
